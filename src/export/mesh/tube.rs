//! Sweeps a circle along the path, giving one closed surface for each unbroken stretch.
//!
//! Points go through two steps. [`Tube::add`] opens each hairpin into two gentler corners, and
//! `sweep` puts rings of points round each corner and joins every ring to the one before.

use std::f64::consts::{FRAC_PI_2, TAU};
use std::io;

use glam::{DQuat, DVec2, DVec3};

use super::sink::{Point, Sink};
use crate::picture::Scene;

/// The radius of a bend, in radii of the tube. Above 1, its inner side does not fold.
const BEND: f64 = 1.2;
/// The cosine of the sharpest turn that is taken as one corner. A sharper one becomes two.
const SHARPEST: f64 = -0.55;
/// A turn of fewer radians than this is not worth a bend.
const SLIGHTEST: f64 = 0.02;

/// How finely a tube is made. The more cells, the coarser.
#[derive(Clone, Copy)]
pub(super) struct Detail {
    sides: u32,
    /// Segments in a bend. With none, corners are mitred.
    bend_steps: u32,
}

impl Detail {
    pub fn of(scene: &Scene) -> Self {
        match scene.cells {
            ..=1100 => Self { sides: 16, bend_steps: 4 },
            1101..=7000 => Self { sides: 12, bend_steps: 2 },
            7001..=70_000 => Self { sides: 8, bend_steps: 0 },
            _ => Self { sides: 6, bend_steps: 0 },
        }
    }

    /// An estimate, which takes the path to turn in four cells of five.
    pub fn points_a_cell(self) -> f64 {
        f64::from(self.sides) * (1.0 + 0.8 * f64::from(self.bend_steps))
    }

    /// Segments from the equator of a round cap to its pole.
    fn cap_steps(self) -> u32 {
        self.bend_steps.max(2)
    }
}

/// The last two points of a stretch, as far as it has any.
#[derive(Clone, Copy, Default)]
struct Trail {
    before: Option<Point>,
    last: Option<Point>,
}

impl Trail {
    fn push(&mut self, point: Point) {
        self.before = self.last.replace(point);
    }
}

/// A circle of latitude on a ball of the tube's radius.
#[derive(Clone, Copy)]
struct Ring {
    centre: Point,
    /// Takes z to the ball's axis.
    frame: DQuat,
    latitude: f64,
    /// A mitre stretches the circle along this vector, by its squared length.
    stretch: DVec3,
}

impl Ring {
    /// The ball's equator, which is a cross-section of the tube.
    fn equator(centre: Point, frame: DQuat) -> Self {
        Self { centre, frame, latitude: 0.0, stretch: DVec3::ZERO }
    }
}

/// A change of direction.
#[derive(Clone, Copy)]
struct Turn {
    /// The direction before it.
    inward: DVec3,
    axis: DVec3,
    angle: f64,
}

impl Turn {
    fn between(inward: DVec3, onward: DVec3) -> Self {
        let (axis, angle) = DQuat::from_rotation_arc(inward, onward).to_axis_angle();
        Self { inward, axis, angle }
    }

    /// The rotation through a share of the turn.
    fn node(self, share: f64) -> DQuat {
        DQuat::from_axis_angle(self.axis, self.angle * share)
    }
}

pub(super) struct Tube<'a, S> {
    sink: &'a mut S,
    radius: f64,
    detail: Detail,
    /// The unit circle, a point for each side.
    circle: Vec<DVec2>,
    /// The points given to `add`.
    given: Trail,
    /// The points passed on to `sweep`.
    swept: Trail,
    /// Takes z to the direction of travel, and turns as little as it can.
    frame: DQuat,
    /// How many points the sink has had, and so the number of the next.
    count: u32,
}

impl<'a, S: Sink> Tube<'a, S> {
    pub fn new(sink: &'a mut S, radius: f64, detail: Detail) -> Self {
        let angle = |side: u32| TAU * f64::from(side) / f64::from(detail.sides);
        Self {
            sink,
            radius,
            detail,
            circle: (0..detail.sides).map(angle).map(DVec2::from_angle).collect(),
            given: Trail::default(),
            swept: Trail::default(),
            frame: DQuat::IDENTITY,
            count: 0,
        }
    }

    /// Takes the stretch on to a point, or starts one there.
    pub fn add(&mut self, next: Point) -> io::Result<()> {
        let Trail { before, last: Some(corner) } = self.given else {
            self.given.push(next);
            return Ok(());
        };
        if self.coincide(next, corner) {
            return Ok(());
        }
        self.given.push(next);
        let Some(before) = before else { return self.sweep(corner) };
        let inward = (corner.position - before.position).normalize();
        let onward = (next.position - corner.position).normalize();
        if inward.dot(onward) < SHARPEST {
            self.sweep_hairpin(corner, inward, onward)
        } else {
            self.sweep(corner)
        }
    }

    /// Closes the stretch so far, if there is one. A lone point becomes a ball.
    pub fn finish(&mut self) -> io::Result<()> {
        if let Some(last) = std::mem::take(&mut self.given).last {
            self.sweep(last)?;
        }
        let swept = std::mem::take(&mut self.swept);
        let Some(last) = swept.last else { return Ok(()) };
        if swept.before.is_none() {
            self.start_cap(last)?;
        } else {
            self.joined_ring(Ring::equator(last, self.frame))?;
        }
        self.end_cap(last)
    }

    /// Whether two points are too close for the way between them to have a direction.
    fn coincide(&self, a: Point, b: Point) -> bool {
        a.position.distance(b.position) < self.radius / 100.0
    }

    /// Sweeps two corners in place of one, just far enough apart for both to bend.
    fn sweep_hairpin(&mut self, corner: Point, inward: DVec3, onward: DVec3) -> io::Result<()> {
        let sum = inward + onward;
        let across =
            if sum.length() > 1e-6 { sum.normalize() } else { inward.any_orthonormal_vector() };
        let step = across * self.radius * BEND * 1.05;
        self.sweep(Point { position: corner.position - step, ..corner })?;
        self.sweep(Point { position: corner.position + step, ..corner })
    }

    /// Makes the tube round the point before `next`, now that the way on from there is known.
    fn sweep(&mut self, next: Point) -> io::Result<()> {
        let Trail { before, last: Some(corner) } = self.swept else {
            self.swept.push(next);
            return Ok(());
        };
        if self.coincide(next, corner) {
            return Ok(());
        }
        self.swept.push(next);
        let onward = next.position - corner.position;
        let Some(before) = before else {
            self.frame = DQuat::from_rotation_arc(DVec3::Z, onward.normalize());
            return self.start_cap(corner);
        };
        let turn = Turn::between(self.frame * DVec3::Z, onward.normalize());
        if self.detail.bend_steps == 0 || turn.angle < SLIGHTEST {
            self.mitre(corner, turn)?;
        } else {
            let room = onward.length().min(corner.position.distance(before.position));
            self.bend(corner, turn, room)?;
        }
        self.frame = (turn.node(1.0) * self.frame).normalize();
        Ok(())
    }

    /// One ring halfway through the turn, stretched so that the tube keeps its width.
    fn mitre(&mut self, corner: Point, turn: Turn) -> io::Result<()> {
        let halfway = turn.node(0.5);
        let growth = (turn.angle / 2.0).cos().max(0.4).recip() - 1.0;
        let stretch = halfway * turn.axis.cross(turn.inward) * growth.sqrt();
        self.joined_ring(Ring { stretch, ..Ring::equator(corner, halfway * self.frame) })
    }

    /// Rings along an arc that cuts the corner. `room` is the shorter of the corner's two arms, of
    /// which the arc takes less than half.
    fn bend(&mut self, corner: Point, turn: Turn, room: f64) -> io::Result<()> {
        let tangent = (turn.angle / 2.0).tan();
        // The arc starts `lead` before the corner, at the end of a spoke from its centre, the hub.
        let lead = (self.radius * BEND * tangent).min(0.49 * room);
        let spoke = turn.inward.cross(turn.axis) * lead / tangent;
        let hub = corner.position - turn.inward * lead - spoke;
        let steps = self.detail.bend_steps;
        for step in 0..=steps {
            let rotation = turn.node(f64::from(step) / f64::from(steps));
            let centre = Point { position: hub + rotation * spoke, ..corner };
            self.joined_ring(Ring::equator(centre, rotation * self.frame))?;
        }
        Ok(())
    }

    /// Half a ball, from its pole up to and including its equator.
    fn start_cap(&mut self, centre: Point) -> io::Result<()> {
        let sides = self.detail.sides;
        let nearest_pole = self.detail.cap_steps() - 1;
        let pole = self.pole(centre, self.frame * DVec3::NEG_Z)?;
        let ring = self.ring(self.cap_ring(centre, -FRAC_PI_2, nearest_pole))?;
        for side in 0..sides {
            self.sink.face(&[pole, ring + (side + 1) % sides, ring + side])?;
        }
        for step in (0..nearest_pole).rev() {
            self.joined_ring(self.cap_ring(centre, -FRAC_PI_2, step))?;
        }
        Ok(())
    }

    /// Half a ball, from just after its equator to its pole.
    fn end_cap(&mut self, centre: Point) -> io::Result<()> {
        for step in 1..self.detail.cap_steps() {
            self.joined_ring(self.cap_ring(centre, FRAC_PI_2, step))?;
        }
        let sides = self.detail.sides;
        let pole = self.pole(centre, self.frame * DVec3::Z)?;
        let ring = pole - sides;
        for side in 0..sides {
            self.sink.face(&[ring + side, ring + (side + 1) % sides, pole])?;
        }
        Ok(())
    }

    /// The ring of a cap that is so many steps from its equator.
    fn cap_ring(&self, centre: Point, pole_latitude: f64, step: u32) -> Ring {
        let latitude = pole_latitude * f64::from(step) / f64::from(self.detail.cap_steps());
        Ring { latitude, ..Ring::equator(centre, self.frame) }
    }

    /// Adds the tip of a cap, and returns its number.
    fn pole(&mut self, centre: Point, normal: DVec3) -> io::Result<u32> {
        let position = centre.position + normal * self.radius;
        self.sink.point(Point { position, normal, ..centre })?;
        self.count += 1;
        Ok(self.count - 1)
    }

    /// Adds a ring's points, and returns the number of the first.
    fn ring(&mut self, Ring { centre, frame, latitude, stretch }: Ring) -> io::Result<u32> {
        let (rise, width) = latitude.sin_cos();
        for &around in &self.circle {
            let normal = frame * (around * width).extend(rise);
            let offset = (normal + stretch * normal.dot(stretch)) * self.radius;
            self.sink.point(Point { position: centre.position + offset, normal, ..centre })?;
        }
        self.count += self.detail.sides;
        Ok(self.count - self.detail.sides)
    }

    /// Adds a ring, and the triangles between it and the one before.
    fn joined_ring(&mut self, ring: Ring) -> io::Result<()> {
        let sides = self.detail.sides;
        let first = self.ring(ring)?;
        for side in 0..sides {
            let here = first + side;
            let next = first + (side + 1) % sides;
            self.sink.face(&[here - sides, next - sides, next])?;
            self.sink.face(&[here - sides, next, here])?;
        }
        Ok(())
    }
}
