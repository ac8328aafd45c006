//! Binary STL, in millimetres.

use std::io::{self, Write};

use glam::DVec3;

use super::job::{Job, Output};
use super::mesh::{self, Estimate, Model, Point, RECENT_POINTS, Sink, single, triangles};
use super::writer::Writer;
use crate::scene::View;
use crate::scene::settings::Style;

pub(super) const WRITER: Writer = Writer {
    style,
    expected_bytes,
    most_cells: mesh::most_cells,
    check: mesh::check_radius,
    write,
};

/// A line cannot be printed.
fn style(view: &View) -> Style {
    if view.style == Style::Line { Style::Tube } else { view.style }
}

fn expected_bytes(job: &Job) -> f64 {
    const HEADER_BYTES: f64 = 84.0;
    const TRIANGLE_BYTES: f64 = 50.0;
    HEADER_BYTES + TRIANGLE_BYTES * Estimate::of(job.scene).triangles
}

fn write(job: &mut Job, out: &mut Output) -> io::Result<()> {
    let model = Model::new(job)?;
    write!(out, "{:80}", "wellfolded; units: millimetres")?;
    out.write_all(&model.census(job)?.triangles.to_le_bytes())?;
    model.build(job, &mut Stl { out, recent: vec![DVec3::ZERO; RECENT_POINTS], count: 0 })
}

/// STL has no numbered points: each triangle repeats its corners.
struct Stl<'a, 'b> {
    out: &'a mut Output<'b>,
    /// The latest positions, each at its number modulo the length.
    recent: Vec<DVec3>,
    count: usize,
}

impl Sink for Stl<'_, '_> {
    fn point(&mut self, point: Point) -> io::Result<()> {
        self.recent[self.count % RECENT_POINTS] = point.position;
        self.count += 1;
        Ok(())
    }

    fn face(&mut self, points: &[u32]) -> io::Result<()> {
        for triangle in triangles(points) {
            let [a, b, c] = triangle.map(|point| self.recent[point as usize % RECENT_POINTS]);
            let normal = (b - a).cross(c - a).normalize_or_zero();
            for value in [normal, a, b, c].iter().flat_map(DVec3::to_array) {
                self.out.write_all(&single(value).to_le_bytes())?;
            }
            // The triangle has no attributes.
            self.out.write_all(&[0; 2])?;
        }
        Ok(())
    }
}
