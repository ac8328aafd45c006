//! Draws tiles: flat ones in the order of travel, and 3D ones from far to near.

use std::io;

use glam::DVec3;

use super::canvas::{Canvas, Op, Paint, banded};
use super::emphasis::Emphasis;
use super::stacking::stack;
use super::viewport::Viewport;
use crate::engine::cold_sort::ColdSort;
use crate::export::job::Job;
use crate::picture::shading::{FADED_3D_TILE, FADED_FLAT_TILE, Faded, TILE_HAZE, daylight, haze};
use crate::picture::{Ink, Occlusion, Rgb, TileHull, Vertex};

/// The operations left free in a path for the next flat tile.
const ROOM_FOR_A_TILE: usize = 32;

pub(super) fn draw(
    job: &mut Job,
    viewport: &Viewport,
    emphasis: &Emphasis,
    canvas: &mut impl Canvas,
) -> io::Result<()> {
    let extent = job.scene.projector.extent();
    let faded = if job.scene.view.is_flat() { FADED_FLAT_TILE } else { FADED_3D_TILE };
    let mut tiles = Tiles {
        viewport,
        emphasis,
        faded,
        ink: job.ink,
        extent,
        size: job.scene.tile_size(),
        ops: Vec::new(),
    };
    if job.scene.view.is_flat() {
        tiles.draw_flat(job, canvas)
    } else {
        tiles.draw_sorted(job, canvas)
    }
}

/// The width of the outline that hides the seams between flat tiles, in pixels. A vector file has no
/// pixels, so it counts in hairlines.
const SEAM_WIDTH: f64 = 1.5;

/// The state for drawing a scene's tiles.
struct Tiles<'a> {
    viewport: &'a Viewport,
    emphasis: &'a Emphasis,
    faded: Faded,
    ink: Ink,
    /// The radius of the whole picture, which haze is measured in.
    extent: f64,
    /// The fraction of its full size that a tile is drawn at.
    size: f64,
    /// The outlines that have yet to be painted.
    ops: Vec<Op>,
}

impl Tiles<'_> {
    /// Draws flat tiles in the order of travel. Consecutive tiles of one colour share a path.
    fn draw_flat<C: Canvas>(&mut self, job: &mut Job, canvas: &mut C) -> io::Result<()> {
        // This is the tint and the fading of the tiles that are still to be painted.
        let mut run = (0.0, 0.0);
        let ink = self.ink;
        // Between tiles that touch, antialiased edges would let the paper through. An outline hides
        // that, and is no wider than a tile, so that it does not hide the next one.
        let pixel = canvas.pixels().map_or(self.viewport.hairline(), |pixels| pixels.scale.recip());
        let seam = (SEAM_WIDTH * pixel).min(job.scene.spacing() * self.viewport.magnification());
        let has_seams = job.scene.view.explode() == 0.0;
        let fill = |(tint, fading)| {
            let colour = ink.at(tint).mixed(ink.paper(), fading);
            let outlined = Paint { fill: Some(colour), ..Paint::line(colour, seam) };
            if has_seams { outlined } else { Paint::filled(colour) }
        };
        let scene = job.scene;
        let mut object = None;
        job.for_each_vertex(|vertex, hulls| {
            if self.emphasis.hides(vertex.index) {
                return Ok(());
            }
            let look = (banded::<C>(vertex.tint, &ink), self.fading(vertex).paper);
            let own = C::HAS_OBJECTS.then(|| scene.object_at(vertex.index)).flatten();
            if look != run || own != object || self.ops.len() + ROOM_FOR_A_TILE > C::MAX_PATH_OPS {
                self.paint(canvas, fill(run))?;
                (run, object) = (look, own);
                canvas.object(object);
            }
            self.outline_tile(vertex, &hulls[vertex.hull as usize]);
            Ok(())
        })?;
        self.paint(canvas, fill(run))
    }

    fn draw_sorted<C: Canvas>(&mut self, job: &mut Job, canvas: &mut C) -> io::Result<()> {
        let mut stream = job.scene.stream();
        let mut vertices = stream.collect();
        vertices.retain(|vertex| !self.emphasis.hides(vertex.index));
        let samples = vertices
            .iter()
            .step_by(Occlusion::stride(vertices.len()))
            .map(|vertex| vertex.position);
        let occlusion = Occlusion::new(job.scene, vertices.len(), samples);
        let cell = job.scene.spacing() * self.viewport.magnification();
        let edge_width = self.viewport.hairline().min(cell / 40.0);
        let nearness = |vertex: &Vertex| self.viewport.nearness(vertex.position);
        let runs = stack::<C>(job.scene, self.viewport, vertices.iter().map(|vertex| vertex.index));
        for (_, run) in &runs {
            vertices[run.clone()].cold_sort_by(|a, b| nearness(a).total_cmp(&nearness(b)));
        }
        let in_order = runs
            .into_iter()
            .flat_map(|(object, run)| vertices[run].iter().map(move |vertex| (object, vertex)));
        for (count, (object, vertex)) in in_order.enumerate() {
            let hull = &stream.hulls()[vertex.hull as usize];
            canvas.object(object);
            self.draw_polyhedron(vertex, hull, edge_width, occlusion.at(vertex.position), canvas)?;
            job.report(count, vertices.len() as u128)?;
        }
        Ok(())
    }

    /// Draws the faces of a 3D tile that face the eye. A polygon is visible from both sides.
    fn draw_polyhedron(
        &mut self,
        vertex: &Vertex,
        hull: &TileHull,
        edge_width: f64,
        open_light: f64,
        canvas: &mut impl Canvas,
    ) -> io::Result<()> {
        let camera_map = &self.viewport.camera_map;
        let is_polygon = hull.faces.len() == 1;
        let haze = TILE_HAZE * haze(camera_map.see(vertex.position).depth, self.extent);
        for face in &hull.faces {
            let normal = hull.normal(face);
            let towards_eye = camera_map.towards_eye(self.corner(vertex, hull, face[0]));
            if normal.dot(towards_eye) > 1e-6 || is_polygon {
                let light = open_light * daylight(camera_map.rotation * normal);
                let lit = Rgb::BLACK.mixed(self.ink.at(vertex.tint), light);
                let fill = lit
                    .mixed(self.ink.paper(), haze)
                    .mixed(self.ink.paper(), self.fading(vertex).paper);
                let edge = Paint::line(fill.mixed(Rgb::BLACK, 0.3), edge_width);
                self.outline_face(vertex, hull, face);
                self.paint(canvas, Paint { fill: Some(fill), ..edge })?;
            }
        }
        Ok(())
    }

    /// How a vertex's tile is shrunk and faded, which is not at all if it is emphasised.
    fn fading(&self, vertex: &Vertex) -> Faded {
        if self.emphasis.includes_cell(vertex.index) {
            Faded { size: 1.0, paper: 0.0 }
        } else {
            self.faded
        }
    }

    /// The position in picture space of a corner of a tile, after any shrinking.
    fn corner(&self, vertex: &Vertex, hull: &TileHull, number: usize) -> DVec3 {
        vertex.position + hull.corners[number] * self.size * self.fading(vertex).size
    }

    fn outline_tile(&mut self, vertex: &Vertex, hull: &TileHull) {
        for face in &hull.faces {
            self.outline_face(vertex, hull, face);
        }
    }

    fn outline_face(&mut self, vertex: &Vertex, hull: &TileHull, face: &[usize]) {
        for (position, &number) in face.iter().enumerate() {
            let at = self.viewport.see(self.corner(vertex, hull, number)).at;
            self.ops.push(if position == 0 { Op::Move(at) } else { Op::Line(at) });
        }
        self.ops.push(Op::Close);
    }

    /// Paints the outlines collected so far, and clears them.
    fn paint(&mut self, canvas: &mut impl Canvas, paint: Paint) -> io::Result<()> {
        canvas.path_unless_empty(&self.ops, paint)?;
        self.ops.clear();
        Ok(())
    }
}
