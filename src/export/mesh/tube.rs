//! Sweeps a circle along the path, giving one closed surface for each unbroken stretch.

use std::f64::consts::{FRAC_PI_2, TAU};
use std::io;

use glam::{DQuat, DVec2, DVec3};

use super::{Point, Sink};
use crate::scene::Scene;

/// The radius of a bend, in radii of the tube. Above 1, its inner side does not fold.
const BEND: f64 = 1.2;
/// The cosine of the sharpest turn that is taken as one corner. A sharper one becomes two.
const SHARPEST: f64 = -0.55;

#[derive(Clone, Copy)]
pub(super) struct Detail {
    sides: usize,
    /// Segments in a bend. With none, corners are mitred.
    bend_steps: u32,
}

impl Detail {
    pub fn of(scene: &Scene) -> Self {
        let (sides, bend_steps) = match scene.cells {
            ..=1100 => (16, 4),
            1101..=7000 => (12, 2),
            7001..=70_000 => (8, 0),
            _ => (6, 0),
        };
        Self { sides, bend_steps }
    }

    pub fn points_a_cell(self) -> f64 {
        self.sides as f64 * (1.0 + 0.8 * f64::from(self.bend_steps))
    }
}

pub(super) struct Tube<'a, S> {
    sink: &'a mut S,
    radius: f64,
    bend_steps: u32,
    circle: Vec<DVec2>,
    /// The last two points given, and the last two passed on once hairpins are opened.
    given: [Option<Point>; 2],
    swept: [Option<Point>; 2],
    /// Takes z to the direction of travel, and turns as little as it can.
    frame: DQuat,
    count: u32,
}

impl<'a, S: Sink> Tube<'a, S> {
    pub fn new(sink: &'a mut S, radius: f64, Detail { sides, bend_steps }: Detail) -> Self {
        let circle =
            (0..sides).map(|side| DVec2::from_angle(TAU * side as f64 / sides as f64)).collect();
        Self {
            sink,
            radius,
            bend_steps,
            circle,
            given: [None; 2],
            swept: [None; 2],
            frame: DQuat::IDENTITY,
            count: 0,
        }
    }

    pub fn add(&mut self, next: Point) -> io::Result<()> {
        let [before, Some(corner)] = self.given else {
            self.given[1] = Some(next);
            return Ok(());
        };
        if next.position.distance(corner.position) < self.radius / 100.0 {
            return Ok(());
        }
        self.given = [Some(corner), Some(next)];
        let onward = (next.position - corner.position).normalize();
        match before.map(|before| (corner.position - before.position).normalize()) {
            Some(inward) if inward.dot(onward) < SHARPEST => {
                let sum = inward + onward;
                let across = if sum.length() > 1e-6 {
                    sum.normalize()
                } else {
                    inward.any_orthonormal_vector()
                };
                let step = across * self.radius * BEND * 1.05;
                self.sweep(Point { position: corner.position - step, ..corner })?;
                self.sweep(Point { position: corner.position + step, ..corner })
            }
            _ => self.sweep(corner),
        }
    }

    /// Closes the stretch so far, if there is one. A lone point becomes a ball.
    pub fn finish(&mut self) -> io::Result<()> {
        if let [_, Some(last)] = std::mem::take(&mut self.given) {
            self.sweep(last)?;
        }
        let [before, Some(last)] = std::mem::take(&mut self.swept) else { return Ok(()) };
        if before.is_none() {
            self.open(last)?;
        } else {
            self.ring(last, self.frame, 0.0, DVec3::ZERO)?;
        }
        let steps = self.bend_steps.max(2);
        for step in 1..steps {
            self.ring(
                last,
                self.frame,
                FRAC_PI_2 * f64::from(step) / f64::from(steps),
                DVec3::ZERO,
            )?;
        }
        let (sides, pole) = (self.circle.len() as u32, self.count);
        self.pole(last, self.frame * DVec3::Z)?;
        (0..sides).try_for_each(|side| {
            self.sink.face(&[pole - sides + side, pole - sides + (side + 1) % sides, pole])
        })
    }

    fn sweep(&mut self, next: Point) -> io::Result<()> {
        let [before, Some(corner)] = self.swept else {
            self.swept[1] = Some(next);
            return Ok(());
        };
        let onward = next.position - corner.position;
        if onward.length() < self.radius / 100.0 {
            return Ok(());
        }
        self.swept = [Some(corner), Some(next)];
        let Some(before) = before else {
            self.frame = DQuat::from_rotation_arc(DVec3::Z, onward.normalize());
            return self.open(corner);
        };
        let (inward, room) =
            (self.frame * DVec3::Z, onward.length().min(corner.position.distance(before.position)));
        let (axis, angle) = DQuat::from_rotation_arc(inward, onward.normalize()).to_axis_angle();
        let turned = |share: f64| DQuat::from_axis_angle(axis, angle * share);
        if self.bend_steps == 0 || angle < 0.02 {
            let stretch = (angle / 2.0).cos().max(0.4).recip() - 1.0;
            let across = turned(0.5) * axis.cross(inward) * stretch.sqrt();
            self.ring(corner, turned(0.5) * self.frame, 0.0, across)?;
        } else {
            let lead = (self.radius * BEND * (angle / 2.0).tan()).min(0.49 * room);
            let spoke = inward.cross(axis) * lead / (angle / 2.0).tan();
            let hub = corner.position - inward * lead - spoke;
            for step in 0..=self.bend_steps {
                let turn = turned(f64::from(step) / f64::from(self.bend_steps));
                self.ring(
                    Point { position: hub + turn * spoke, ..corner },
                    turn * self.frame,
                    0.0,
                    DVec3::ZERO,
                )?;
            }
        }
        self.frame = (turned(1.0) * self.frame).normalize();
        Ok(())
    }

    /// The round cap at the start, up to and including the first full ring.
    fn open(&mut self, first: Point) -> io::Result<()> {
        let (sides, pole, steps) = (self.circle.len() as u32, self.count, self.bend_steps.max(2));
        let latitude = |step: u32| -FRAC_PI_2 * f64::from(step) / f64::from(steps);
        self.pole(first, self.frame * DVec3::NEG_Z)?;
        self.ring_points(first, self.frame, latitude(steps - 1), DVec3::ZERO)?;
        (0..sides).try_for_each(|side| {
            self.sink.face(&[pole, pole + 1 + (side + 1) % sides, pole + 1 + side])
        })?;
        (0..steps - 1)
            .rev()
            .try_for_each(|step| self.ring(first, self.frame, latitude(step), DVec3::ZERO))
    }

    fn pole(&mut self, centre: Point, normal: DVec3) -> io::Result<()> {
        self.count += 1;
        self.sink.point(Point {
            position: centre.position + normal * self.radius,
            normal,
            ..centre
        })
    }

    /// A circle of latitude on the ball about `centre`. A mitre stretches it along `stretch`, by
    /// that vector's squared length.
    fn ring_points(
        &mut self,
        centre: Point,
        frame: DQuat,
        latitude: f64,
        stretch: DVec3,
    ) -> io::Result<()> {
        let (rise, width) = latitude.sin_cos();
        self.count += self.circle.len() as u32;
        self.circle.iter().try_for_each(|&around| {
            let normal = frame * (around * width).extend(rise);
            let offset = (normal + stretch * normal.dot(stretch)) * self.radius;
            self.sink.point(Point { position: centre.position + offset, normal, ..centre })
        })
    }

    /// A ring, joined to the one before.
    fn ring(
        &mut self,
        centre: Point,
        frame: DQuat,
        latitude: f64,
        stretch: DVec3,
    ) -> io::Result<()> {
        let (sides, new) = (self.circle.len() as u32, self.count);
        self.ring_points(centre, frame, latitude, stretch)?;
        (0..sides).try_for_each(|side| {
            let (here, next) = (new + side, new + (side + 1) % sides);
            self.sink.face(&[here - sides, next - sides, next])?;
            self.sink.face(&[here - sides, next, here])
        })
    }
}
