//! Draws the path in its own order: flat curves, and anything for a plotter.

use std::io;

use glam::DVec2;

use super::canvas::{Canvas, Op, Paint, banded};
use super::emphasis::Emphasis;
use super::page::Page;
use crate::export::job::Job;
use crate::picture::settings::{Colour, Plotter};
use crate::picture::shading::{FADED_FLAT_LINE, Faded};
use crate::picture::{Connection, Ink, Rgb, Vertex};

/// One point adds no more operations than this to a path.
const MAX_OPS_A_POINT: usize = 5;

/// What is lit lies over the whole path, faded. A plotter draws only what is lit.
pub(super) fn draw(
    job: &mut Job,
    page: &Page,
    emphasis: &Emphasis,
    canvas: &mut impl Canvas,
) -> io::Result<()> {
    if emphasis.fades_any() && !job.scene.view.settings.is_for_plotter() {
        let mut pen = Pen::new(job, page, canvas).faded(FADED_FLAT_LINE);
        job.stage(0.5, |job| job.each(|vertex, _| pen.add(vertex)))?;
        pen.finish()?;
    }
    let mut pen = Pen::new(job, page, canvas);
    let mut was_lit = false;
    job.each(|vertex, _| {
        let is_lit = emphasis.lights_cell(vertex.index);
        let is_linked = std::mem::replace(&mut was_lit, is_lit) || !emphasis.fades_any();
        match (is_lit, is_linked) {
            (true, true) => pen.add(vertex),
            (true, false) => pen.add(&Vertex { connection: Connection::None, ..*vertex }),
            (false, _) => Ok(()),
        }
    })?;
    pen.finish()
}

/// A vertex on the page.
#[derive(Clone, Copy)]
struct Point {
    at: DVec2,
    connection: Connection,
    tint: f32,
}

/// An unfinished path, of links of one kind.
struct Path {
    connection: Connection,
    ops: Vec<Op>,
    end: DVec2,
}

/// Gathers links of one kind and colour into long paths.
struct Pen<'a, C> {
    canvas: &'a mut C,
    page: &'a Page,
    ink: Ink,
    plotter: Option<Plotter>,
    /// A plotter's one colour.
    plain: Option<Rgb>,
    width: f64,
    /// How much of the paper's colour is mixed in.
    fading: f64,
    /// How far from a corner its rounding starts.
    rounding: f64,
    /// In the order that they are painted.
    paths: [Path; 4],
    /// The tint of all those paths.
    tint: f32,
    position: DVec2,
    /// The last point given. How it is drawn depends on the one after it.
    pending: Option<Point>,
}

impl<'a, C: Canvas> Pen<'a, C> {
    fn new(job: &Job, page: &'a Page, canvas: &'a mut C) -> Self {
        let settings = &job.scene.view.settings;
        let plain = match settings.color {
            Some(Colour::Plain(colour)) => colour,
            _ => Rgb::BLACK,
        };
        let roundness = settings.corners.unwrap_or(0.0);
        let empty_path = |connection| Path { connection, ops: Vec::new(), end: DVec2::NAN };
        Self {
            canvas,
            page,
            ink: job.ink,
            plotter: settings.plotter,
            plain: settings.is_for_plotter().then_some(plain),
            width: 2.0 * page.radius * page.magnification(),
            fading: 0.0,
            rounding: roundness * job.scene.spacing() * page.magnification() / 2.0,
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
        // A plotter takes a straight run in one move.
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
        Point { at: self.page.see(vertex.position).at, connection, tint }
    }

    /// Whether `point` lies on the straight way to `next`.
    fn passes_through(&self, point: Point, next: Point) -> bool {
        let before = point.at - self.position;
        let after = next.at - point.at;
        let is_straight =
            before.perp_dot(after).abs() <= 1e-7 * before.dot(after) || after == DVec2::ZERO;
        point.connection == Connection::Step && next.connection == Connection::Step && is_straight
    }

    /// Draws the link that leads to `point`.
    fn reach(&mut self, point: Point, next: Option<Point>) -> io::Result<()> {
        let is_full = |path: &Path| path.ops.len() + MAX_OPS_A_POINT > C::LONGEST_PATH;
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

    /// Adds operations that lead from `from` to the pen's position.
    fn extend(&mut self, connection: Connection, from: DVec2, ops: &[Op]) {
        let path = self.paths.iter_mut().find(|path| path.connection == connection);
        let path = path.expect("each link that is drawn has a path");
        if path.ops.is_empty() || path.end != from {
            path.ops.push(Op::Move(from));
        }
        path.ops.extend_from_slice(ops);
        path.end = self.position;
    }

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
