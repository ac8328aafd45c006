//! A curve's gates, its entry and exit, as exact points.
//!
//! The entry is the entry of the first child, which is the image of one of the curve's own gates;
//! so too the exit. The gates therefore depend on the first and last child alone, and each of their
//! coordinates solves a short cycle of linear equations.

use arrayvec::ArrayVec;
use num_integer::Integer;

use crate::engine::notation::Transform;

const MOST_AXES: usize = 4;

/// From a cube's centre, in the units of a [`Lattice`]. Coordinates past the dimension are 0.
pub(crate) type Point = [i64; MOST_AXES];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Gates {
    pub entry: Point,
    pub exit: Point,
}

impl Gates {
    /// Those of a copy of the curve.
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

/// A unit of length so fine that every gate of one dimension and scale has whole coordinates.
#[derive(Clone, Copy)]
pub(crate) struct Lattice {
    dim: usize,
    scale: i64,
    /// Half the side of a cube. Where children are placed in their parent, it is half of theirs.
    pub half: i64,
}

/// One coordinate of a gate: 0 for the entry or 1 for the exit, and the axis.
type Unknown = (usize, usize);

/// `scale × unknown = offset + sign × next`.
struct Equation {
    unknown: Unknown,
    offset: i64,
    sign: i64,
    next: Unknown,
}

impl Lattice {
    pub fn new(dim: usize, scale: u32) -> Self {
        assert!(dim <= MOST_AXES);
        let scale = i64::from(scale);
        // A cycle runs through the axes of one gate, or of both in turn. One step may lead into it.
        let lengths = (1..=dim as u32).flat_map(|length| [length, 2 * length]);
        let denominators =
            lengths.flat_map(|length| [scale.pow(length) - 1, scale.pow(length) + 1]);
        let half = scale * denominators.fold(1, |common, denominator| common.lcm(&denominator));
        Self { dim, scale, half }
    }

    /// Those of any curve whose first and last child have these centres and transforms.
    pub fn gates(&self, centres: [&[i32]; 2], transforms: [&Transform; 2]) -> Gates {
        let equation = |(gate, axis): Unknown| {
            let transform = transforms[gate];
            let mut sources = transform.targets().enumerate();
            let (source, (_, mirror)) = sources
                .find(|(_, (target, _))| *target == axis)
                .expect("a transform reaches every axis");
            Equation {
                unknown: (gate, axis),
                offset: i64::from(centres[gate][axis]) * self.half,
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

    fn solve(&self, mut unknown: Unknown, equation: impl Fn(Unknown) -> Equation) -> i64 {
        let mut trail = ArrayVec::<Equation, { 2 * MOST_AXES }>::new();
        let cycle_start = loop {
            if let Some(place) = trail.iter().position(|earlier| earlier.unknown == unknown) {
                break place;
            }
            let step = equation(unknown);
            unknown = step.next;
            trail.push(step);
        };
        let (lead, cycle) = trail.split_at(cycle_start);
        // Round the cycle, power × value = sum + sign × value.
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
        lead.iter().rfold(in_cycle, |next, step| (step.offset + step.sign * next) / self.scale)
    }

    /// A point of the child with this centre, among the children.
    pub fn placed(&self, mut point: Point, centre: &[i32]) -> Point {
        for (value, &ticks) in point.iter_mut().zip(centre) {
            *value += i64::from(ticks) * self.half;
        }
        point
    }

    /// The other way: a point among the children, from the centre of one that holds it.
    pub fn within(&self, mut point: Point, centre: &[i32]) -> Option<Point> {
        for (value, &ticks) in point.iter_mut().zip(centre) {
            *value -= i64::from(ticks) * self.half;
        }
        point.iter().all(|value| value.abs() <= self.half).then_some(point)
    }

    /// A point of the parent, among its children.
    pub fn enlarged(&self, point: Point) -> Point {
        point.map(|value| value * self.scale)
    }

    /// How many of the cube's facets a point lies on.
    pub fn facets_at(&self, point: Point) -> usize {
        point.iter().filter(|value| value.abs() == self.half).count()
    }
}
