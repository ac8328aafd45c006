//! Draws the path in its own order: flat curves, and anything for a plotter.

use std::io;

use glam::DVec2;

use super::{Canvas, Op, Page, Paint, banded};
use crate::export::job::Job;
use crate::scene::settings::{Colour, Plotter};
use crate::scene::{Ink, Link, Rgb};

#[derive(Clone, Copy)]
struct Point {
    at: DVec2,
    link: Link,
    tint: f32,
}

struct Pen<'a, C> {
    canvas: &'a mut C,
    ink: Ink,
    /// A plotter's one colour.
    plain: Option<Rgb>,
    width: f64,
    /// How far from a corner its rounding starts.
    rounding: f64,
    tint: f32,
    /// The unfinished path for each kind of link, and where it ends.
    paths: [(Link, Vec<Op>, DVec2); 3],
    position: DVec2,
}

pub(super) fn draw(job: &mut Job, page: &Page, canvas: &mut impl Canvas) -> io::Result<()> {
    let (scene, settings) = (job.scene, &job.scene.view.settings);
    let plain = match settings.color {
        Some(Colour::Plain(colour)) => colour,
        _ => Rgb::BLACK,
    };
    let mut pen = Pen {
        canvas,
        ink: job.ink,
        plain: settings.is_for_plotter().then_some(plain),
        width: 2.0 * page.radius * page.magnification(),
        rounding: settings.corners.unwrap_or(0.0) * scene.spacing() * page.magnification() / 2.0,
        tint: 0.0,
        paths: [Link::Departure, Link::Jump, Link::Step].map(|link| (link, Vec::new(), DVec2::NAN)),
        position: DVec2::NAN,
    };
    let mut pending: Option<Point> = None;
    job.each(|vertex, _| {
        let link = match (settings.plotter, vertex.link) {
            (Some(Plotter::On), Link::Jump | Link::Departure) => Link::Step,
            (Some(Plotter::Lift), Link::Jump | Link::Departure) => Link::None,
            (_, link) => link,
        };
        let tint = if pen.plain.is_some() { 0.0 } else { banded(vertex.tint) };
        let next = Point { at: page.see(vertex.position).at, link, tint };
        match pending.replace(next) {
            Some(point) if !(pen.plain.is_some() && pen.passes_through(point, next)) => {
                pen.reach(point, Some(next))
            }
            _ => Ok(()),
        }
    })?;
    pending.map_or(Ok(()), |point| pen.reach(point, None))?;
    pen.flush()
}

impl<C: Canvas> Pen<'_, C> {
    /// Whether `point` lies on the straight way to `next`.
    fn passes_through(&self, point: Point, next: Point) -> bool {
        let (before, after) = (point.at - self.position, next.at - point.at);
        let is_straight =
            before.perp_dot(after).abs() <= 1e-7 * before.dot(after) || after == DVec2::ZERO;
        point.link == Link::Step && next.link == Link::Step && is_straight
    }

    fn reach(&mut self, point: Point, next: Option<Point>) -> io::Result<()> {
        if point.tint != self.tint
            || self.paths.iter().any(|path| path.1.len() + 5 > C::LONGEST_PATH)
        {
            self.flush()?;
            self.tint = point.tint;
        }
        let from = std::mem::replace(&mut self.position, point.at);
        let onward = next.filter(|next| next.link == Link::Step);
        if point.link != Link::None {
            let (before, after) =
                (point.at - from, onward.map_or(DVec2::ZERO, |next| next.at - point.at));
            let cut = self.rounding.min(before.length()).min(after.length() / 2.0);
            if point.link == Link::Step && cut > 0.0 && before.perp_dot(after).abs() > 1e-6 {
                self.position = point.at + after.normalize() * cut;
                let ops = [
                    Op::Line(point.at - before.normalize() * cut),
                    Op::Bend(point.at, self.position),
                ];
                self.extend(Link::Step, from, &ops);
            } else {
                self.extend(point.link, from, &[Op::Line(point.at)]);
            }
        }
        // A cell with no step in or out shows as a dot.
        if point.link != Link::Step && onward.is_none() {
            self.extend(Link::Step, point.at, &[Op::Line(point.at)]);
        }
        Ok(())
    }

    fn extend(&mut self, link: Link, from: DVec2, ops: &[Op]) {
        if let Some((_, path, end)) = self.paths.iter_mut().find(|path| path.0 == link) {
            path.extend((path.is_empty() || *end != from).then_some(Op::Move(from)));
            path.extend_from_slice(ops);
            *end = self.position;
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        for (link, ops, _) in self.paths.iter_mut().filter(|path| !path.1.is_empty()) {
            let colour = self.plain.unwrap_or_else(|| self.ink.at(self.tint));
            self.canvas.path(ops, paint(*link, colour, self.width))?;
            ops.clear();
        }
        Ok(())
    }
}

/// Jumps are thin, and departures from a slice thin and dashed.
pub(super) fn paint(link: Link, colour: Rgb, width: f64) -> Paint {
    let dashes = (link == Link::Departure).then_some(3.0);
    Paint { dashes, butt: dashes.is_some(), ..Paint::line(colour, width * link.weight()) }
}
