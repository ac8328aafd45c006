//! A curve's gates, its entry and exit, as exact points.
//!
//! The entry is the entry of the first child, which is the image of one of the curve's own gates;
//! so too the exit. The gates therefore depend on the first and last child alone, and each of their
//! coordinates solves a short cycle of linear equations.

use arrayvec::ArrayVec;
use num_integer::Integer;

use crate::engine::notation::Transform;

/// The highest dimension in which gates are computed.
const MAX_AXES: usize = 4;

/// A point measured from a cube's centre, in the units of a [`Lattice`]. Coordinates past the
/// dimension are 0.
pub(crate) type Point = [i64; MAX_AXES];

/// The points where a curve enters and leaves its cube.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Gates {
    pub entry: Point,
    pub exit: Point,
}

impl Gates {
    /// The gates of a copy of the curve under `transform`. A reversal swaps the entry and the exit.
    pub fn turned(&self, transform: &Transform) -> Self {
        let [entry, exit] = [self.entry, self.exit].map(|point| {
            let mut image = Point::default();
            for (value, (axis, mirror)) in point.into_iter().zip(transform.targets()) {
                image[axis] = if mirror { -value } else { value };
            }
            image
        });
        if transform.reversed { Self { entry: exit, exit: entry } } else { Self { entry, exit } }
    }
}

/// A unit of length so fine that the gates of every curve of one dimension and scale have integer
/// coordinates.
#[derive(Clone, Copy)]
pub(crate) struct Lattice {
    dim: usize,
    scale: i64,
    /// Half the side of a cube, in lattice units. In a parent's coordinates, as used by
    /// [`Lattice::placed`], it is half the side of a child.
    pub half_side: i64,
}

/// Names one coordinate of a gate: the gate (0 for the entry, 1 for the exit) and the axis.
type Unknown = (usize, usize);

/// The equation `scale × unknown = offset + sign × next`, which gives one coordinate of a gate in
/// terms of another.
struct Equation {
    unknown: Unknown,
    offset: i64,
    sign: i64,
    next: Unknown,
}

impl Lattice {
    pub fn new(dim: usize, scale: u32) -> Self {
        assert!(dim <= MAX_AXES);
        let scale = i64::from(scale);
        // A cycle runs through the axes of one gate, or of both in turn. One step may lead into it.
        let lengths = (1..=dim as u32).flat_map(|length| [length, 2 * length]);
        let denominators =
            lengths.flat_map(|length| [scale.pow(length) - 1, scale.pow(length) + 1]);
        let half_side =
            scale * denominators.fold(1, |common, denominator| common.lcm(&denominator));
        Self { dim, scale, half_side }
    }

    /// The gates of any curve whose first and last child have these centres and transforms.
    pub fn gates(&self, centres: [&[i32]; 2], transforms: [&Transform; 2]) -> Gates {
        let equation = |(gate, axis): Unknown| {
            let transform = transforms[gate];
            let mut sources = transform.targets().enumerate();
            let (source, (_, mirror)) = sources
                .find(|(_, (target, _))| *target == axis)
                .expect("a transform reaches every axis");
            Equation {
                unknown: (gate, axis),
                offset: i64::from(centres[gate][axis]) * self.half_side,
                sign: if mirror { -1 } else { 1 },
                next: (gate ^ usize::from(transform.reversed), source),
            }
        };
        let mut points = [Point::default(); 2];
        for (gate, point) in points.iter_mut().enumerate() {
            for (axis, value) in point[..self.dim].iter_mut().enumerate() {
                *value = self.solve((gate, axis), equation);
            }
        }
        Gates { entry: points[0], exit: points[1] }
    }

    /// The value of one coordinate of a gate. It follows the equations from `unknown` until they
    /// form a cycle, solves the cycle, and substitutes back.
    fn solve(&self, mut unknown: Unknown, equation: impl Fn(Unknown) -> Equation) -> i64 {
        let mut chain = ArrayVec::<Equation, { 2 * MAX_AXES }>::new();
        let cycle_start = loop {
            if let Some(index) = chain.iter().position(|earlier| earlier.unknown == unknown) {
                break index;
            }
            let step = equation(unknown);
            unknown = step.next;
            chain.push(step);
        };
        let (prefix, cycle) = chain.split_at(cycle_start);
        // Substituting once round the cycle gives power × value = sum + sign × value.
        let mut sum = 0;
        let mut sign = 1;
        let mut power = 1;
        for step in cycle {
            sum = sum * self.scale + sign * step.offset;
            sign *= step.sign;
            power *= self.scale;
        }
        debug_assert_eq!(sum % (power - sign), 0);
        let in_cycle = sum / (power - sign);
        prefix.iter().rfold(in_cycle, |next, step| (step.offset + step.sign * next) / self.scale)
    }

    /// Converts a point measured from the centre of a child to one measured from the parent's
    /// centre, in the same units. `centre` is the child's, in ticks.
    pub fn placed(&self, mut point: Point, centre: &[i32]) -> Point {
        for (value, &ticks) in point.iter_mut().zip(centre) {
            *value += i64::from(ticks) * self.half_side;
        }
        point
    }

    /// The inverse of [`Lattice::placed`]: measures a point from the centre of the child at
    /// `centre`. `None` if the point is outside that child.
    pub fn relative_to_child(&self, mut point: Point, centre: &[i32]) -> Option<Point> {
        for (value, &ticks) in point.iter_mut().zip(centre) {
            *value -= i64::from(ticks) * self.half_side;
        }
        point.iter().all(|value| value.abs() <= self.half_side).then_some(point)
    }

    /// Converts a point from the parent's units to its children's, by multiplying it by the scale.
    pub fn enlarged(&self, point: Point) -> Point {
        point.map(|value| value * self.scale)
    }

    /// How many of the cube's facets a point lies on.
    pub fn facets_at(&self, point: Point) -> usize {
        point.iter().filter(|value| value.abs() == self.half_side).count()
    }
}
