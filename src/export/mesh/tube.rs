//! Sweeps a circle along the path, giving one closed surface for each unbroken stretch.
//!
//! Points go through two steps. [`Tube::add`] opens each hairpin into two gentler corners, and
//! `sweep` puts rings of points round each corner and joins every ring to the one before.

use std::f64::consts::{FRAC_PI_2, TAU};
use std::io;

use glam::{DMat3, DQuat, DVec2, DVec3};

use super::sink::{Object, Point, Sink};
use crate::picture::Scene;

/// The radius of a bend's centre line, in radii of the tube. It is above 1, so that the bend's
/// inner side does not fold.
const BEND_RADIUS: f64 = 1.2;
/// The cosine of the sharpest turn that is taken as one corner. A sharper one becomes two.
const SHARPEST_COSINE: f64 = -0.55;
/// The smallest turn, in radians, that is rounded into a bend. A smaller one is mitred.
const MIN_BEND_ANGLE: f64 = 0.02;

/// The resolution of a tube's mesh. The more cells a scene has, the coarser it is.
#[derive(Clone, Copy)]
pub(super) struct Detail {
    /// The number of points around the tube.
    sides: u32,
    /// The number of segments in a bend. If it is 0, corners are mitred.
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

    /// Estimates the mesh's points per cell, assuming that the path turns in four cells of five.
    pub fn points_per_cell(self) -> f64 {
        f64::from(self.sides) * (1.0 + 0.8 * f64::from(self.bend_steps))
    }

    /// The number of segments from the equator of a round cap to its pole.
    fn cap_steps(self) -> u32 {
        self.bend_steps.max(2)
    }
}

/// The latest two points of a polyline. Each is `None` until there are that many.
#[derive(Clone, Copy, Default)]
struct LastTwoPoints {
    before: Option<Point>,
    last: Option<Point>,
}

impl LastTwoPoints {
    fn push(&mut self, point: Point) {
        self.before = self.last.replace(point);
    }
}

/// One ring of the tube's points, described as a circle of latitude on a sphere of the tube's
/// radius.
#[derive(Clone, Copy)]
struct Ring {
    centre: Point,
    /// The rotation that takes z to the sphere's axis.
    frame: DQuat,
    latitude: f64,
    /// For a mitre, the direction in which the circle is stretched, by a factor of 1 plus this
    /// vector's squared length. It is zero elsewhere.
    stretch: DVec3,
}

impl Ring {
    /// The sphere's equator, which is a cross-section of the tube.
    fn equator(centre: Point, frame: DQuat) -> Self {
        Self { centre, frame, latitude: 0.0, stretch: DVec3::ZERO }
    }
}

/// The change of direction at a corner of the path.
#[derive(Clone, Copy)]
struct Turn {
    /// The unit direction of travel before the corner.
    inward: DVec3,
    /// The rotation through the whole turn.
    rotation: DQuat,
}

impl Turn {
    fn between(inward: DVec3, onward: DVec3) -> Self {
        Self { inward, rotation: DQuat::from_rotation_arc(inward, onward) }
    }

    /// The cosine of half the turn's angle.
    fn half_cosine(self) -> f64 {
        self.rotation.w.min(1.0)
    }
}

/// Builds a tube with round caps along a sequence of points, and passes its mesh to a [`Sink`].
pub(super) struct Tube<'a, S> {
    sink: &'a mut S,
    radius: f64,
    detail: Detail,
    /// The unit circle, as one point for each side of the tube.
    circle: Vec<DVec2>,
    /// The latest two points given to `add`.
    given: LastTwoPoints,
    /// The latest two points passed on to `sweep`.
    swept: LastTwoPoints,
    /// The rotation that takes z to the direction of travel. It twists as little as it can.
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
            given: LastTwoPoints::default(),
            swept: LastTwoPoints::default(),
            frame: DQuat::IDENTITY,
            count: 0,
        }
    }

    /// Ends the current tube, and makes the next a new object.
    pub fn begin_object(&mut self, object: Object) -> io::Result<()> {
        self.finish()?;
        self.sink.object(object)
    }

    /// Extends the current tube to a point, or starts a new tube there.
    pub fn add(&mut self, next: Point) -> io::Result<()> {
        let LastTwoPoints { before, last: Some(corner) } = self.given else {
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
        if inward.dot(onward) < SHARPEST_COSINE {
            self.sweep_hairpin(corner, inward, onward)
        } else {
            self.sweep(corner)
        }
    }

    /// Closes the current tube with a cap, if there is one. A lone point becomes a sphere.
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
        let step = across * self.radius * BEND_RADIUS * 1.05;
        self.sweep(Point { position: corner.position - step, ..corner })?;
        self.sweep(Point { position: corner.position + step, ..corner })
    }

    /// Builds the tube around the point before `next`, now that the direction out of that point is
    /// known.
    fn sweep(&mut self, next: Point) -> io::Result<()> {
        let LastTwoPoints { before, last: Some(corner) } = self.swept else {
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
        if self.detail.bend_steps == 0 || turn.half_cosine() > (MIN_BEND_ANGLE / 2.0).cos() {
            self.mitre(corner, turn)?;
        } else {
            let shorter_arm = onward.length().min(corner.position.distance(before.position));
            self.bend(corner, turn, shorter_arm)?;
        }
        self.frame = (turn.rotation * self.frame).normalize();
        Ok(())
    }

    /// Makes a mitred corner: one ring halfway through the turn, stretched so that the tube keeps
    /// its width.
    fn mitre(&mut self, corner: Point, turn: Turn) -> io::Result<()> {
        // Large models have only mitres, so these do without trigonometry.
        let halfway = (turn.rotation + DQuat::IDENTITY).normalize();
        let axis = turn.rotation.xyz().normalize_or_zero();
        let growth = turn.half_cosine().max(0.4).recip() - 1.0;
        let stretch = halfway * axis.cross(turn.inward) * growth.sqrt();
        self.joined_ring(Ring { stretch, ..Ring::equator(corner, halfway * self.frame) })
    }

    /// Makes a rounded corner from rings along an arc. `shorter_arm` is the length of the shorter
    /// of the corner's two segments, of which the arc takes less than half.
    fn bend(&mut self, corner: Point, turn: Turn, shorter_arm: f64) -> io::Result<()> {
        let (axis, angle) = turn.rotation.to_axis_angle();
        let tangent = (angle / 2.0).tan();
        // The arc starts `setback` before the corner. `spoke` runs from the arc's centre, `hub`, to
        // its start.
        let setback = (self.radius * BEND_RADIUS * tangent).min(0.49 * shorter_arm);
        let spoke = turn.inward.cross(axis) * setback / tangent;
        let hub = corner.position - turn.inward * setback - spoke;
        let steps = self.detail.bend_steps;
        for step in 0..=steps {
            let rotation =
                DQuat::from_axis_angle(axis, angle * (f64::from(step) / f64::from(steps)));
            let centre = Point { position: hub + rotation * spoke, ..corner };
            self.joined_ring(Ring::equator(centre, rotation * self.frame))?;
        }
        Ok(())
    }

    /// Adds the hemisphere that starts a tube, from its pole up to and including its equator.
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

    /// Adds the hemisphere that ends a tube, from just after its equator to its pole.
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

    /// The ring of a cap that is `step` steps from the equator, towards the pole at
    /// `pole_latitude`.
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
        let axes = DMat3::from_quat(frame);
        for &around in &self.circle {
            let normal = axes * (around * width).extend(rise);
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
            let next = if side + 1 == sides { first } else { here + 1 };
            self.sink.face(&[here - sides, next - sides, next])?;
            self.sink.face(&[here - sides, next, here])?;
        }
        Ok(())
    }
}
