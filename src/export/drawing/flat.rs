//! Draws the path in the order of travel, without depth sorting: flat curves, and anything for a
//! plotter.

use std::io;

use glam::DVec2;

use super::canvas::{Canvas, Layer, Op, Paint, banded};
use super::emphasis::Emphasis;
use super::viewport::Viewport;
use crate::export::job::Job;
use crate::picture::settings::{Colour, Plotter};
use crate::picture::shading::{FADED_FLAT_LINE, Faded, HALO, gap_inset};
use crate::picture::{Connection, Ink, ObjectName, Rgb, Scene, Vertex};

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
    if emphasis.shows_faded() && !job.scene.view.settings.is_for_plotter() {
        canvas.layer(Layer::Rest);
        let mut pen = Pen::new(job, viewport, canvas).faded(FADED_FLAT_LINE);
        job.subtask(0.5, |job| {
            job.for_each_vertex(
                |vertex, _| if emphasis.hides(vertex.index) { Ok(()) } else { pen.add(vertex) },
            )
        })?;
        pen.finish()?;
        canvas.layer(Layer::Curve);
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
    object: Option<ObjectName>,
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
    /// The scene, if its children or parts are drawn as objects.
    in_objects: Option<&'a Scene>,
    plotter: Option<Plotter>,
    /// The single colour of a plotter's pen, or `None` if the drawing is not for a plotter.
    plain: Option<Rgb>,
    width: f64,
    /// The fraction of the paper's colour that is mixed into the line's.
    fading: f64,
    /// The distance from a corner at which its rounding starts, in viewport units.
    rounding: f64,
    /// Whether each step cuts a gap in what it crosses.
    cuts_gaps: bool,
    /// An unfinished path for each kind of connection, in the order in which they are painted.
    paths: [Path; 4],
    /// The tint and the object that all the unfinished paths share.
    tint: f32,
    object: Option<ObjectName>,
    position: DVec2,
    /// The vector from the pen back along the connection that it drew last, or zero if there is none.
    back: DVec2,
    /// The latest point, which is not drawn yet because its corner depends on the next point.
    pending: Option<Point>,
}

impl<'a, C: Canvas> Pen<'a, C> {
    fn new<'b: 'a>(job: &Job<'b>, viewport: &'a Viewport, canvas: &'a mut C) -> Self {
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
            in_objects: C::HAS_OBJECTS.then_some(job.scene).filter(|_| !settings.is_for_plotter()),
            plotter: settings.plotter,
            plain: settings.is_for_plotter().then_some(plain),
            width: viewport.line_width(),
            fading: 0.0,
            rounding: roundness * job.scene.spacing() * viewport.magnification() / 2.0,
            cuts_gaps: job.scene.has_gaps_at_crossings() && !settings.is_for_plotter(),
            paths: [Connection::Departure, Connection::Join, Connection::Jump, Connection::Step]
                .map(empty_path),
            tint: 0.0,
            object: None,
            position: DVec2::NAN,
            back: DVec2::ZERO,
            pending: None,
        }
    }

    fn faded(self, faded: Faded) -> Self {
        Self {
            width: self.width * faded.size,
            fading: faded.paper,
            cuts_gaps: false,
            in_objects: None,
            ..self
        }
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
        let tint = if self.plain.is_some() { 0.0 } else { banded::<C>(vertex.tint, &self.ink) };
        let object = self.in_objects.and_then(|scene| scene.object_at(vertex.index));
        Point { at: self.viewport.see(vertex.position).at, connection, tint, object }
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
        if point.tint != self.tint || point.object != self.object || self.paths.iter().any(is_full)
        {
            self.flush()?;
            (self.tint, self.object) = (point.tint, point.object);
            self.canvas.object(self.object);
        }
        let from = std::mem::replace(&mut self.position, point.at);
        if self.cuts_gaps && matches!(point.connection, Connection::Step | Connection::Jump) {
            self.cut_gap(from, point)?;
        }
        self.back =
            if point.connection == Connection::None { DVec2::ZERO } else { from - point.at };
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

    /// Paints the paper's colour along the connection from `from` to `point`, over all that was drawn
    /// before it. The gap stops short of both corners.
    fn cut_gap(&mut self, from: DVec2, point: Point) -> io::Result<()> {
        let radius = self.width / 2.0;
        let inset = radius * gap_inset(self.back, point.at - from);
        let end = point.at.move_towards(from, radius.max(self.rounding));
        if from.distance(end) <= inset {
            return Ok(());
        }
        self.flush()?;
        let gap = Paint::connection(point.connection, self.ink.paper(), HALO * self.width);
        let ops = [Op::Move(from.move_towards(end, inset)), Op::Line(end)];
        self.canvas.path(&ops, Paint { butt: true, ..gap })
    }

    /// Draws a step to a corner. If the corner is rounded, the pen goes on to the end of the bend.
    fn turn(&mut self, from: DVec2, corner: DVec2, towards: DVec2) {
        if self.rounding == 0.0 {
            return self.extend(Connection::Step, from, &[Op::Line(corner)]);
        }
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::picture::settings::{Length, Size, Unit};
    use crate::picture::{Scene, Settings, View};

    /// A canvas that records each straight stroke, and whether it has the paper's colour.
    #[derive(Default)]
    struct Strokes(Vec<([DVec2; 2], f64, bool)>);

    impl Canvas for Strokes {
        const MAX_PATH_OPS: usize = 1000;

        fn path(&mut self, ops: &[Op], paint: Paint) -> io::Result<()> {
            for pair in ops.array_windows() {
                if let [Op::Move(from) | Op::Line(from), Op::Line(to)] = *pair {
                    self.0.push(([from, to], paint.width, paint.stroke == Some(Rgb::WHITE)));
                }
            }
            Ok(())
        }

        fn circle(&mut self, _: DVec2, _: f64, _: Paint) -> io::Result<()> {
            Ok(())
        }

        fn text(&mut self, _: DVec2, _: &str, _: f64, _: Rgb) -> io::Result<()> {
            Ok(())
        }
    }

    impl Strokes {
        /// Whether the last stroke that passes over a point has the paper's colour.
        fn is_blank(&self, point: DVec2) -> bool {
            let covers = |&&([from, to], width, _): &&([DVec2; 2], f64, bool)| {
                let local = ((to - from).normalize() * DVec2::new(1.0, -1.0)).rotate(point - from);
                (0.0..=from.distance(to)).contains(&local.x) && local.y.abs() <= width / 2.0
            };
            self.0.iter().rev().find(covers).is_none_or(|&(.., is_paper)| is_paper)
        }
    }

    #[test]
    fn a_later_step_cuts_a_gap_in_one_that_it_crosses_but_not_at_a_corner() {
        let settings =
            Settings::from_query("curve=beta&dim=6&level=1&projection=children").unwrap();
        let scenes = [Scene::exact(&View::new(&settings).unwrap().into(), 1.0)];
        let size = Size { width: None, side: Length(500.0, Unit::PX) };
        let mut job = Job::new(&scenes, Some(size));
        let viewport = Viewport::new(&mut job, &Default::default(), size).unwrap();
        let emphasis = Emphasis::new(&mut job).unwrap();
        let mut strokes = Strokes::default();
        draw(&mut job, &viewport, &emphasis, &mut strokes).unwrap();

        let steps: Vec<_> = strokes.0.iter().filter(|(.., is_paper)| !is_paper).collect();
        let mut crossings = 0;
        for (number, &&([from, to], width, _)) in steps.iter().enumerate() {
            let before_corner = |widths: f64| to.move_towards(from, widths * width);
            assert!(
                [0.5, 1.0, 1.5, 2.0].iter().all(|&widths| !strokes.is_blank(before_corner(widths)))
            );
            for &&([start, end], ..) in steps.iter().skip(number + 2) {
                let [own, later] = [to - from, end - start];
                let fractions =
                    [later, own].map(|side| (start - from).perp_dot(side) / own.perp_dot(later));
                if fractions.iter().all(|fraction| (0.0..1.0).contains(fraction)) {
                    let crossing = from.lerp(to, fractions[0]);
                    let beside = own * 0.8 * width / own.perp_dot(later.normalize());
                    assert!(!strokes.is_blank(crossing) && strokes.is_blank(crossing + beside));
                    crossings += 1;
                }
            }
        }
        assert!(crossings > 0);
    }
}
