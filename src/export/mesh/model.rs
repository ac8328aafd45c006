//! Measures a scene, scales it to millimetres, and hands it to a [`Sink`].

use std::io;

use glam::DVec3;

use super::sink::{Bounds, MeshCounts, Object, Point, Sink};
use super::solids::{self, Solids};
use super::tile_meshes::TileMeshes;
use super::tube::{Detail, Tube};
use crate::engine::error::{Error, Result};
use crate::export::job::Job;
use crate::export::writer::{MAX_CELLS, limit_on_costly_tiles};
use crate::picture::settings::Style;
use crate::picture::{Connection, ObjectName, Rgb, Scene, TileHull, Vertex};

/// The number of steps along the colour scale in the lookup table of colours.
const TINT_STEPS: usize = 1024;

/// What a model is made of.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::export) enum Kind {
    Lines,
    /// A smooth tube along the path. Only this kind has normals at its points.
    Tube,
    Tiles,
    /// A wall or a terrain. An outline is raised to a wall, and a fill likewise.
    Solid,
}

impl Kind {
    pub fn of(scene: &Scene) -> Self {
        match scene.view.style {
            Style::Line => Self::Lines,
            Style::Tube => Self::Tube,
            Style::Tiles => Self::Tiles,
            Style::Outline | Style::Fill | Style::Wall | Style::Terrain => Self::Solid,
        }
    }
}

/// Rough counts of a model's points and triangles, found without generating it.
pub(in crate::export) struct Estimate {
    pub points: f64,
    pub triangles: f64,
}

impl Estimate {
    pub fn of(scene: &Scene) -> Self {
        let cell = match Kind::of(scene) {
            Kind::Lines => Self { points: 1.0, triangles: 0.0 },
            Kind::Tube => {
                let points = Detail::of(scene).points_per_cell();
                Self { points, triangles: 2.0 * points }
            }
            Kind::Tiles if scene.view.facts().is_cube() => Self { points: 8.0, triangles: 12.0 },
            Kind::Tiles => Self { points: 5.0, triangles: 6.0 },
            Kind::Solid => {
                let points = solids::points_per_cell(scene);
                Self { points, triangles: 2.0 * points }
            }
        };
        let cells = scene.cells as f64;
        Self { points: cell.points * cells, triangles: cell.triangles * cells }
    }
}

pub(super) fn max_cells(scene: &Scene) -> u128 {
    let usual = if Kind::of(scene) == Kind::Solid { solids::MAX_CELLS } else { MAX_CELLS };
    limit_on_costly_tiles(scene).unwrap_or(usual)
}

/// Returns an error if the `radius` setting makes the tube as thick as the whole model.
pub(super) fn check_radius(job: &Job) -> Result<()> {
    let Some(radius) = job.scene.view.settings.radius else { return Ok(()) };
    let radius = radius.millimetres();
    let size = longest_side(job);
    if 2.0 * radius >= size {
        return Err(Error::invalid(format!(
            "a radius of {radius}mm leaves no room in a model of {size}mm; use a larger size"
        )));
    }
    Ok(())
}

/// The requested length of the model's longest side, in millimetres.
pub(super) fn longest_side(job: &Job) -> f64 {
    job.size().longest().millimetres()
}

/// A scene that has been measured and scaled to millimetres, ready to be built as a mesh.
pub(in crate::export) struct Model {
    pub kind: Kind,
    /// The model's longest side, in millimetres.
    pub size: f64,
    /// The tube's radius in millimetres, or zero if the model is not a tube.
    pub radius: f64,
    /// The point of picture space that goes to the origin.
    middle: DVec3,
    /// Millimetres per unit of picture space.
    pub scale: f64,
    /// A lookup table of the colour at each step of tint, both ends included.
    colours: Vec<Rgb>,
    /// Whether each child or part is an object of its own.
    pub has_objects: bool,
    solids: Option<Solids>,
}

impl Model {
    /// The model with an object for each child or part, if the view colours those.
    pub fn in_objects(job: &mut Job) -> io::Result<Self> {
        let has_objects = job.scene.object_at(job.scene.vertex_set.indices.first).is_some();
        Self::new(job, has_objects)
    }

    pub fn in_one_piece(job: &mut Job) -> io::Result<Self> {
        Self::new(job, false)
    }

    fn new(job: &mut Job, has_objects: bool) -> io::Result<Self> {
        let scene = job.scene;
        let kind = Kind::of(scene);
        let size = longest_side(job);
        let Bounds { low, high } = job.subtask(0.04, bounds)?;
        let solids = (kind == Kind::Solid)
            .then(|| Solids::new(scene, size, (high - low).truncate().max_element()));
        let extent = (high - low).max_element();
        // A tube reaches its radius past the path on each side, and that counts towards the size.
        let scale;
        let radius;
        match (kind, scene.view.settings.radius) {
            (Kind::Tube, Some(stated)) => {
                radius = stated.millimetres();
                scale = (size - 2.0 * radius) / extent;
            }
            (Kind::Tube, None) => {
                scale = size / (extent + 2.0 * scene.radius());
                radius = scene.radius() * scale;
            }
            _ => {
                radius = 0.0;
                scale = size / extent;
            }
        }
        let tints = (0..=TINT_STEPS).map(|step| step as f32 / TINT_STEPS as f32);
        let mut model = Self {
            kind,
            size,
            radius,
            middle: low.midpoint(high),
            scale: if extent > 0.0 { scale } else { 1.0 },
            colours: tints.map(|tint| job.ink.at(tint)).collect(),
            has_objects,
            solids,
        };
        if kind == Kind::Tube && extent > 0.0 {
            job.subtask(0.15, |job| model.fit_tube(job, extent))?;
        }
        Ok(model)
    }

    /// Adjusts the scale and centre until the tube has the requested size. Hairpins and mitres
    /// reach farther than the radius, and bends less far, so the tube is measured as built.
    /// `extent` is the path's longest side in picture space.
    fn fit_tube(&mut self, job: &mut Job, extent: f64) -> io::Result<()> {
        const MAX_TRIES: usize = 6;
        /// The permitted error as a fraction of the size, which is far finer than any printer.
        const TOLERANCE: f64 = 1e-5;
        let has_stated_radius = job.scene.view.settings.radius.is_some();
        for _ in 0..MAX_TRIES {
            let Bounds { low, high } = self.counts(job)?.bounds;
            let built = (high - low).max_element();
            let offset = low.midpoint(high);
            if (built - self.size).abs().max(offset.length()) <= TOLERANCE * self.size {
                break;
            }
            self.middle += offset / self.scale;
            if !has_stated_radius {
                // The whole model grows in proportion, so this is exact.
                self.scale *= self.size / built;
                self.radius *= self.size / built;
                break;
            }
            self.scale = (self.scale + (self.size - built) / extent).max(self.scale / 4.0);
        }
        Ok(())
    }

    /// Counts the model's points and faces and finds its bounding box, by building it without
    /// output.
    pub fn counts(&self, job: &mut Job) -> io::Result<MeshCounts> {
        let mut counts = MeshCounts::NOTHING;
        job.subtask(0.2, |job| self.build(job, &mut counts))?;
        Ok(counts)
    }

    /// Generates the model, and passes its points and faces to `sink`.
    pub fn build(&self, job: &mut Job, sink: &mut impl Sink) -> io::Result<()> {
        match self.kind {
            Kind::Lines => self.build_lines(job, sink),
            Kind::Tube => self.build_tube(job, sink),
            Kind::Tiles => self.build_tiles(job, sink),
            Kind::Solid => {
                self.solids.iter().try_for_each(|solids| solids.build(job, self.has_objects, sink))
            }
        }
    }

    fn build_lines(&self, job: &mut Job, sink: &mut impl Sink) -> io::Result<()> {
        let mut number = 0;
        self.trace(job, |point, link| {
            let is_joined = matches!(link, Link::Joined);
            if let Link::NewObject(object) = link {
                sink.object(object)?;
            }
            sink.point(point)?;
            if is_joined {
                sink.face(&[number - 1, number])?;
            }
            number += 1;
            Ok(())
        })
    }

    fn build_tube(&self, job: &mut Job, sink: &mut impl Sink) -> io::Result<()> {
        let mut tube = Tube::new(sink, self.radius, Detail::of(job.scene));
        self.trace(job, |point, link| {
            match link {
                Link::Joined => {}
                Link::Broken => tube.finish()?,
                Link::NewObject(object) => tube.begin_object(object)?,
            }
            tube.add(point)
        })?;
        tube.finish()
    }

    /// Calls `visit` with each point of the path. Two objects meet in the middle of their step.
    fn trace(
        &self,
        job: &mut Job,
        mut visit: impl FnMut(Point, Link) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut objects = Objects::new(job.scene, self.has_objects);
        let mut previous = Point::default();
        job.for_each_vertex(|vertex, _| {
            let point = self.point(vertex, DVec3::ZERO);
            let before = std::mem::replace(&mut previous, point);
            match (objects.beginning_at(vertex, point.colour), is_joined(vertex)) {
                (None, true) => visit(point, Link::Joined),
                (None, false) => visit(point, Link::Broken),
                (Some(object), false) => visit(point, Link::NewObject(object)),
                (Some(object), true) => {
                    let position = before.position.midpoint(point.position);
                    visit(Point { position, ..before }, Link::Joined)?;
                    visit(Point { position, ..point }, Link::NewObject(object))?;
                    visit(point, Link::Joined)
                }
            }
        })
    }

    fn build_tiles(&self, job: &mut Job, sink: &mut impl Sink) -> io::Result<()> {
        let mut meshes = TileMeshes::new(job.scene);
        let mut numbering = Numbering::default();
        let mut objects = Objects::new(job.scene, self.has_objects);
        job.for_each_vertex(|vertex, hulls| {
            if let Some(object) =
                objects.beginning_at(vertex, self.point(vertex, DVec3::ZERO).colour)
            {
                sink.object(object)?;
            }
            let mesh = meshes.of(vertex, hulls);
            for &corner in &mesh.corners {
                sink.point(self.point(vertex, corner))?;
            }
            numbering.add_faces(mesh, sink)
        })
    }

    /// The model's point for a vertex, displaced by `offset` in picture space.
    fn point(&self, vertex: &Vertex, offset: DVec3) -> Point {
        let step = (vertex.tint * TINT_STEPS as f32) as usize;
        let Rgb(colour) = self.colours[step.min(TINT_STEPS)];
        let position = (vertex.position + offset - self.middle) * self.scale;
        Point { position, normal: DVec3::ZERO, colour }
    }
}

/// How a point of the path follows the one before.
enum Link {
    Joined,
    Broken,
    NewObject(Object),
}

/// Finds the vertices at which a child or a part begins.
struct Objects<'a> {
    /// The scene, or `None` if the model is one object.
    scene: Option<&'a Scene>,
    current: Option<ObjectName>,
}

impl<'a> Objects<'a> {
    fn new(scene: &'a Scene, has_objects: bool) -> Self {
        Self { scene: has_objects.then_some(scene), current: None }
    }

    fn beginning_at(&mut self, vertex: &Vertex, colour: [u8; 3]) -> Option<Object> {
        let own = self.scene?.object_at(vertex.index)?;
        (self.current.replace(own) != Some(own)).then(|| Object { name: own.to_string(), colour })
    }
}

/// Converts each tile's own corner numbers to the numbers of the model's points, tile after tile.
#[derive(Default)]
struct Numbering {
    /// The number of the point that is the next tile's first corner.
    first_corner: u32,
    /// A buffer that is reused for each face, to save allocating it.
    face: Vec<u32>,
}

impl Numbering {
    fn add_faces(&mut self, mesh: &TileHull, sink: &mut impl Sink) -> io::Result<()> {
        for corners in &mesh.faces {
            self.face.clear();
            self.face.extend(corners.iter().map(|&corner| self.first_corner + corner as u32));
            sink.face(&self.face)?;
        }
        self.first_corner += mesh.corners.len() as u32;
        Ok(())
    }
}

/// Whether the model joins a vertex to the one before.
pub(super) fn is_joined(vertex: &Vertex) -> bool {
    matches!(
        vertex.connection,
        Connection::Step | Connection::Jump | Connection::Join | Connection::Arc
    )
}

/// The bounding box of the tiles or the path, in picture space.
pub(in crate::export) fn bounds(job: &mut Job) -> io::Result<Bounds> {
    let has_tiles = Kind::of(job.scene) == Kind::Tiles;
    let mut meshes = TileMeshes::new(job.scene);
    let mut bounds = Bounds::EMPTY;
    job.for_each_vertex(|vertex, hulls| {
        let corners =
            if has_tiles { &meshes.of(vertex, hulls).corners[..] } else { &[DVec3::ZERO] };
        for corner in corners {
            bounds.include(vertex.position + corner);
        }
        Ok(())
    })?;
    Ok(bounds)
}
