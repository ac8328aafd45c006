//! Draws the path in the order of travel, without depth sorting: flat curves, and anything for a
//! plotter.

use std::io;

use glam::DVec2;

use super::canvas::{Canvas, Op, Paint, banded};
use super::emphasis::Emphasis;
use super::viewport::Viewport;
use crate::export::job::Job;
use crate::picture::settings::{Colour, Plotter};
use crate::picture::shading::{FADED_FLAT_LINE, Faded};
use crate::picture::{Connection, Ink, Rgb, Vertex};

/// The most operations that one point adds to a path.
const MAX_OPS_PER_POINT: usize = 5;

/// Draws the whole path faded, if anything is faded, and then the emphasised cells over it. For a
/// plotter, draws only the emphasised cells.
pub(super) fn draw(
    job: &mut Job,
    viewport: &Viewport,
    emphasis: &Emphasis,
    canvas: &mut impl Canvas,
) -> io::Result<()> {
    if emphasis.fades_any() && !job.scene.view.settings.is_for_plotter() {
        let mut pen = Pen::new(job, viewport, canvas).faded(FADED_FLAT_LINE);
        job.subtask(0.5, |job| job.for_each_vertex(|vertex, _| pen.add(vertex)))?;
        pen.finish()?;
    }
    let mut pen = Pen::new(job, viewport, canvas);
    let mut was_emphasised = false;
    job.for_each_vertex(|vertex, _| {
        let is_emphasised = emphasis.includes_cell(vertex.index);
        let is_connected =
            std::mem::replace(&mut was_emphasised, is_emphasised) || !emphasis.fades_any();
        match (is_emphasised, is_connected) {
            (true, true) => pen.add(vertex),
            (true, false) => pen.add(&Vertex { connection: Connection::None, ..*vertex }),
            (false, _) => Ok(()),
        }
    })?;
    pen.finish()
}

/// A vertex in viewport coordinates.
#[derive(Clone, Copy)]
struct Point {
    at: DVec2,
    connection: Connection,
    tint: f32,
}

/// An unfinished vector path, which collects connections of one kind.
struct Path {
    connection: Connection,
    ops: Vec<Op>,
    end: DVec2,
}

/// Draws vertices one at a time, and gathers connections of the same kind and colour into long
/// paths.
struct Pen<'a, C> {
    canvas: &'a mut C,
    viewport: &'a Viewport,
    ink: Ink,
    plotter: Option<Plotter>,
    /// The single colour of a plotter's pen, or `None` if the drawing is not for a plotter.
    plain: Option<Rgb>,
    width: f64,
    /// The fraction of the paper's colour that is mixed into the line's.
    fading: f64,
    /// The distance from a corner at which its rounding starts, in viewport units.
    rounding: f64,
    /// An unfinished path for each kind of connection, in the order in which they are painted.
    paths: [Path; 4],
    /// The tint that all the unfinished paths share.
    tint: f32,
    position: DVec2,
    /// The latest point, which is not drawn yet because its corner depends on the next point.
    pending: Option<Point>,
}

impl<'a, C: Canvas> Pen<'a, C> {
    fn new(job: &Job, viewport: &'a Viewport, canvas: &'a mut C) -> Self {
        let settings = &job.scene.view.settings;
        let plain = match settings.color {
            Some(Colour::Plain(colour)) => colour,
            _ => Rgb::BLACK,
        };
        let roundness = settings.corners.unwrap_or(0.0);
        let empty_path = |connection| Path { connection, ops: Vec::new(), end: DVec2::NAN };
        Self {
            canvas,
            viewport,
            ink: job.ink,
            plotter: settings.plotter,
            plain: settings.is_for_plotter().then_some(plain),
            width: 2.0 * viewport.radius * viewport.magnification(),
            fading: 0.0,
            rounding: roundness * job.scene.spacing() * viewport.magnification() / 2.0,
            paths: [Connection::Departure, Connection::Join, Connection::Jump, Connection::Step]
                .map(empty_path),
            tint: 0.0,
            position: DVec2::NAN,
            pending: None,
        }
    }

    fn faded(self, faded: Faded) -> Self {
        Self { width: self.width * faded.size, fading: faded.paper, ..self }
    }

    fn add(&mut self, vertex: &Vertex) -> io::Result<()> {
        let next = self.point(vertex);
        let Some(point) = self.pending.replace(next) else { return Ok(()) };
        // Collinear points are skipped, so that a plotter draws a straight line in one move.
        if self.plain.is_some() && self.passes_through(point, next) {
            return Ok(());
        }
        self.reach(point, Some(next))
    }

    fn finish(mut self) -> io::Result<()> {
        if let Some(last) = self.pending {
            self.reach(last, None)?;
        }
        self.flush()
    }

    /// Projects a vertex, and adapts its connection and tint to the plotter if there is one.
    fn point(&self, vertex: &Vertex) -> Point {
        let connection = match (self.plotter, vertex.connection) {
            (Some(Plotter::On), Connection::Jump | Connection::Departure | Connection::Join) => {
                Connection::Step
            }
            (Some(Plotter::Lift), Connection::Jump | Connection::Departure) => Connection::None,
            (Some(Plotter::Lift), Connection::Join) => Connection::Step,
            (_, Connection::Arc) => Connection::None,
            (_, connection) => connection,
        };
        let tint = if self.plain.is_some() { 0.0 } else { banded(vertex.tint) };
        Point { at: self.viewport.see(vertex.position).at, connection, tint }
    }

    /// Whether `point` lies on a straight line of steps from the pen's position to `next`.
    fn passes_through(&self, point: Point, next: Point) -> bool {
        let before = point.at - self.position;
        let after = next.at - point.at;
        let is_straight =
            before.perp_dot(after).abs() <= 1e-7 * before.dot(after) || after == DVec2::ZERO;
        point.connection == Connection::Step && next.connection == Connection::Step && is_straight
    }

    /// Draws the connection that leads to `point`. `next` is the point after it, if there is one.
    fn reach(&mut self, point: Point, next: Option<Point>) -> io::Result<()> {
        let is_full = |path: &Path| path.ops.len() + MAX_OPS_PER_POINT > C::MAX_PATH_OPS;
        if point.tint != self.tint || self.paths.iter().any(is_full) {
            self.flush()?;
            self.tint = point.tint;
        }
        let from = std::mem::replace(&mut self.position, point.at);
        let next_step = next.filter(|next| next.connection == Connection::Step);
        match (point.connection, next_step) {
            (Connection::None, _) => {}
            (Connection::Step, Some(next)) => self.turn(from, point.at, next.at),
            (connection, _) => self.extend(connection, from, &[Op::Line(point.at)]),
        }
        // A cell with no step in or out shows as a dot.
        if point.connection != Connection::Step && next_step.is_none() {
            self.extend(Connection::Step, point.at, &[Op::Line(point.at)]);
        }
        Ok(())
    }

    /// Draws a step to a corner. If the corner is rounded, the pen goes on to the end of the bend.
    fn turn(&mut self, from: DVec2, corner: DVec2, towards: DVec2) {
        let before = corner - from;
        let after = towards - corner;
        let cut = self.rounding.min(before.length()).min(after.length() / 2.0);
        if cut > 0.0 && before.perp_dot(after).abs() > 1e-6 {
            let bend_start = corner - before.normalize() * cut;
            self.position = corner + after.normalize() * cut;
            let bend = Op::Bend { control: corner, to: self.position };
            self.extend(Connection::Step, from, &[Op::Line(bend_start), bend]);
        } else {
            self.extend(Connection::Step, from, &[Op::Line(corner)]);
        }
    }

    /// Appends `ops` to the path for this kind of connection. They must lead from `from` to the
    /// pen's position.
    fn extend(&mut self, connection: Connection, from: DVec2, ops: &[Op]) {
        let path = self.paths.iter_mut().find(|path| path.connection == connection);
        let path = path.expect("each connection that is drawn has a path");
        if path.ops.is_empty() || path.end != from {
            path.ops.push(Op::Move(from));
        }
        path.ops.extend_from_slice(ops);
        path.end = self.position;
    }

    /// Paints all the unfinished paths, and empties them.
    fn flush(&mut self) -> io::Result<()> {
        for path in self.paths.iter_mut().filter(|path| !path.ops.is_empty()) {
            let colour =
                self.plain.unwrap_or_else(|| self.ink.of_connection(path.connection, self.tint));
            let colour = colour.mixed(self.ink.paper(), self.fading);
            self.canvas.path(&path.ops, Paint::connection(path.connection, colour, self.width))?;
            path.ops.clear();
        }
        Ok(())
    }
}
