//! Binary STL, in millimetres.

use std::io::{self, Write};

use glam::DVec3;

use crate::export::job::{Job, Output};
use crate::export::mesh::{
    self, Estimate, Kind, MAX_SEPARATED_POINTS, Model, Point, PointSeparator, RECENT_POINTS, Sink,
    to_f32, triangles,
};
use crate::export::writer::Writer;
use crate::picture::settings::Style;
use crate::picture::{Scene, View};

pub(in crate::export) const WRITER: Writer =
    Writer { style, caveat, ..mesh::writer(expected_bytes, write) };

/// The style of an STL file. A line cannot be printed, so it becomes a tube.
fn style(view: &View) -> Style {
    if view.style == Style::Line { Style::Tube } else { view.style }
}

fn expected_bytes(job: &Job) -> f64 {
    const HEADER_BYTES: f64 = 84.0;
    const TRIANGLE_BYTES: f64 = 50.0;
    HEADER_BYTES + TRIANGLE_BYTES * Estimate::of(job.scene).triangles
}

/// Whether the model is small enough for its coincident points to be made distinct.
fn can_separate_points(scene: &Scene) -> bool {
    Estimate::of(scene).points <= MAX_SEPARATED_POINTS
}

fn caveat(job: &Job) -> Option<String> {
    let view = &job.scene.view;
    let fills_its_cells = match view.style {
        Style::Tiles => view.explode() == 0.0,
        _ => {
            view.thickness() >= 1.0
                || view.settings.radius.is_some()
                || view.settings.is_through_anchors()
        }
    };
    let may_touch_itself = fills_its_cells || !view.axes.hidden.is_empty();
    let may_be_welded = may_touch_itself && !can_separate_points(job.scene);
    let welding = "where a model this large touches itself, a reader that welds its points may not find it watertight; use a lower level, or OBJ";
    mesh::caveats(job, may_be_welded.then(|| welding.into()))
}

fn write(job: &mut Job, out: &mut Output) -> io::Result<()> {
    let model = Model::in_one_piece(job)?;
    write!(out, "{:80}", "wellfolded; units: millimetres")?;
    let counts = model.counts(job)?;
    out.write_all(&counts.triangles.to_le_bytes())?;
    let is_solid = model.kind == Kind::Solid;
    let recent = vec![
        Corner::default();
        if is_solid { counts.points as usize } else { RECENT_POINTS }
            .next_power_of_two()
    ];
    let separator =
        can_separate_points(job.scene).then(|| PointSeparator::new(model.size, is_solid));
    model.build(job, &mut Stl { out, separator, recent, count: 0 })
}

/// A sink that writes STL triangles. STL has no numbered points, so each triangle repeats its
/// corners.
struct Stl<'a, 'b> {
    out: &'a mut Output<'b>,
    separator: Option<PointSeparator>,
    /// A ring buffer of the latest points, whose length is a power of two.
    recent: Vec<Corner>,
    count: usize,
}

/// A point, and its bytes in the file, which several triangles repeat.
#[derive(Clone, Copy, Default)]
struct Corner {
    position: DVec3,
    bytes: [[u8; 4]; 3],
}

impl Stl<'_, '_> {
    fn slot(&self, number: usize) -> usize {
        number & (self.recent.len() - 1)
    }
}

impl Sink for Stl<'_, '_> {
    fn point(&mut self, point: Point) -> io::Result<()> {
        let slot = self.slot(self.count);
        let position = match &mut self.separator {
            Some(separator) => separator.unique_position(point.position),
            None => point.position,
        };
        let bytes = position.to_array().map(|value| to_f32(value).to_le_bytes());
        self.recent[slot] = Corner { position, bytes };
        self.count += 1;
        Ok(())
    }

    fn face(&mut self, points: &[u32]) -> io::Result<()> {
        for triangle in triangles(points) {
            let [a, b, c] =
                triangle.map(|point| self.slot(point as usize)).map(|slot| &self.recent[slot]);
            let normal =
                (b.position - a.position).cross(c.position - a.position).normalize_or_zero();
            for value in normal.to_array() {
                self.out.write_all(&to_f32(value).to_le_bytes())?;
            }
            for corner in [a, b, c] {
                self.out.write_all(corner.bytes.as_flattened())?;
            }
            // The triangle has no attributes.
            self.out.write_all(&[0; 2])?;
        }
        Ok(())
    }
}
