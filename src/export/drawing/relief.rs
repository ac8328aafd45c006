//! Draws a wall or a terrain: as polygons from far to near, or pixel by pixel with soft shadows.

use std::io;

use glam::{DVec2, DVec3, Vec3, Vec3Swizzles};

use super::canvas::{Canvas, Paint, polygon};
use super::depth_buffer::{Corner, SAMPLES, Sample, Strip};
use super::emphasis::Emphasis;
use super::pixels::{Pixels, channels};
use super::stacking::stack;
use super::viewport::Viewport;
use crate::export::job::Job;
use crate::picture::settings::Style;
use crate::picture::shading::FADED_FLAT_TILE;
use crate::picture::shapes::{Facet, Light, Plan};
use crate::picture::{Ink, Rgb};

/// About how many samples are held at once.
const SAMPLES_IN_A_STRIP: usize = 1 << 20;

pub(super) fn draw(
    job: &mut Job,
    viewport: &Viewport,
    emphasis: &Emphasis,
    canvas: &mut impl Canvas,
) -> io::Result<()> {
    let projector = &job.scene.projector;
    let plan = job.scene.plan(viewport.radius_of_shape);
    let light = Light::new(&plan, projector.heights, projector.low_side);
    let relief =
        Relief { plan, light, heights: projector.heights, viewport, emphasis, ink: job.ink };
    match canvas.pixels() {
        Some(pixels) => relief.shade(job, pixels),
        None => relief.paint(job, canvas),
    }
}

struct Relief<'a> {
    plan: Plan,
    light: Light,
    heights: [f64; 2],
    viewport: &'a Viewport,
    emphasis: &'a Emphasis,
    ink: Ink,
}

/// A facet's colour before it is lit, and the share of the paper's that is mixed in afterwards.
#[derive(Clone, Copy)]
struct Coat {
    colour: Rgb,
    fading: f64,
}

impl Relief<'_> {
    /// The facets of some faces that are turned to the eye.
    fn facets(&self, faces: impl Iterator<Item = usize>) -> Vec<Facet> {
        let is_seen = |facet: &Facet| {
            facet.normal.dot(self.viewport.camera_map.towards_eye(facet.corners[0])) > 1e-9
        };
        self.plan.facets(faces, self.heights).filter(is_seen).collect()
    }

    fn coat(&self, facet: &Facet) -> Coat {
        let is_faded = facet
            .vertex
            .is_some_and(|vertex| !self.emphasis.includes_cell(self.plan.vertices[vertex].index));
        Coat {
            colour: self.plan.colour(facet.vertex, &self.ink),
            fading: if is_faded { FADED_FLAT_TILE.paper } else { 0.0 },
        }
    }

    fn brightness(&self, facet: &Facet, point: DVec2) -> f64 {
        self.light.on_facet(point, facet.normal, self.viewport.camera_map.rotation * facet.normal)
    }

    /// Paints each facet in one colour, from far to near.
    fn paint<C: Canvas>(&self, job: &mut Job, canvas: &mut C) -> io::Result<()> {
        let scene = job.scene;
        let runs =
            stack::<C>(scene, self.viewport, self.plan.vertices.iter().map(|vertex| vertex.index));
        let mut rank_of_vertex = vec![0; self.plan.vertices.len()];
        for (rank, (_, run)) in runs.iter().enumerate() {
            rank_of_vertex[run.clone()].fill(rank);
        }
        let rank = |facet: &Facet| facet.vertex.map(|vertex| rank_of_vertex[vertex]);
        let mut facets = self.facets(self.plan.far_to_near(&self.viewport.camera_map).into_iter());
        // The plate is under everything, and nothing covers the top of a wall.
        let is_wall = scene.view.style == Style::Wall;
        facets.sort_by_key(|facet| (rank(facet), is_wall && facet.normal == DVec3::Z));
        // An outline hides the seams between facets.
        let seam =
            self.viewport.hairline().min(scene.spacing() * self.viewport.magnification() / 12.0);
        for (count, facet) in facets.iter().enumerate() {
            let Coat { colour, fading } = self.coat(facet);
            // The plate's triangles would show, if each had its own share of shadow.
            let is_unshaded = is_wall && facet.normal == DVec3::Z;
            let brightness =
                if is_unshaded { 1.0 } else { self.brightness(facet, facet.middle().xy()) };
            let colour = Rgb::BLACK.mixed(colour, brightness).mixed(self.ink.paper(), fading);
            canvas.object(rank(facet).and_then(|rank| runs[rank].0));
            let corners = facet.corners.iter().map(|&corner| self.viewport.see(corner).at);
            canvas.path(
                &polygon(corners),
                Paint { fill: Some(colour), ..Paint::line(colour, seam) },
            )?;
            job.report(count, facets.len() as u128)?;
        }
        Ok(())
    }

    /// Finds the nearest facet at several samples of each pixel, a strip of rows at a time.
    fn shade(&self, job: &mut Job, mut pixels: Pixels) -> io::Result<()> {
        let facets = self.facets(0..self.plan.faces.len());
        let coats: Vec<_> = facets.iter().map(|facet| self.coat(facet)).collect();
        let [columns, rows] = pixels.window.clone();
        let strip_height = (SAMPLES_IN_A_STRIP / (SAMPLES * SAMPLES * pixels.width)).max(1);
        let origin = DVec2::new(columns.start as f64, rows.start as f64);
        let corner = |point: DVec3| {
            let seen = self.viewport.see(point);
            // In perspective, it is these values that change evenly across the picture.
            let values = point.with_z(seen.depth) * seen.scale;
            Corner {
                at: (pixels.place(seen.at) - origin) * SAMPLES as f64,
                values,
                scale: seen.scale,
            }
        };
        let triangles = facets
            .iter()
            .enumerate()
            .flat_map(|(number, facet)| facet.triangles().map(move |own| (number, own)));
        let triangles: Vec<_> = triangles.map(|(number, own)| (number, own.map(corner))).collect();
        let paper = channels(self.ink.paper());
        for top in rows.clone().step_by(strip_height) {
            let own_rows = top - rows.start..(top + strip_height).min(rows.end) - rows.start;
            let mut strip = Strip::new(
                SAMPLES * columns.len(),
                SAMPLES * own_rows.start..SAMPLES * own_rows.end,
            );
            for (facet, corners) in &triangles {
                strip.add(*facet, corners);
            }
            for (row, column) in
                own_rows.flat_map(|row| (0..columns.len()).map(move |column| (row, column)))
            {
                let (mut sum, mut count) = (Vec3::ZERO, 0.0);
                for Sample { facet, ground, .. } in strip.samples_of(column, row) {
                    let lit = channels(coats[facet].colour)
                        * self.brightness(&facets[facet], ground) as f32;
                    (sum, count) = (sum + lit.lerp(paper, coats[facet].fading as f32), count + 1.0);
                }
                if count > 0.0 {
                    let number = (rows.start + row) * pixels.width + columns.start + column;
                    pixels.blend(number, sum / count, count / (SAMPLES * SAMPLES) as f32);
                }
            }
            job.report(top - rows.start, rows.len() as u128)?;
        }
        Ok(())
    }
}
