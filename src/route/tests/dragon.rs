//! Heighway's dragon. It has children but no cells or tiles, its scale is irrational, and level k
//! has 2ᵏ + 1 vertices: the start of each segment, and the end of the last.

use std::f64::consts::SQRT_2;

use glam::DVec2;

use super::{Plain, Scan, count_by_scanning};
use crate::notation::Transform;
use crate::route::{
    Batch, Bounds, Facts, Fixed, IndexRange, Link, Outline, Part, Route, Scope, Tiling, Vertices,
    Wanted,
};

/// A dragon lies within a square this many times as wide as the segment that it grows from.
const WIDTH: f64 = 2.0;

#[derive(Debug)]
pub struct Dragon {
    facts: Facts,
}

impl Dragon {
    pub fn new() -> Self {
        let facts = Facts {
            dim: 2,
            max_level: 60,
            usual_level: 8,
            scale: SQRT_2,
            tiling: Tiling::None,
            spacing: 1.0,
        };
        Self { facts }
    }
}

/// Each segment is folded in two, to the left and to the right in turn.
fn vertex(level: u32, index: u128) -> DVec2 {
    let mut ends = [DVec2::ZERO, DVec2::X];
    if index == 1 << level {
        return ends[1];
    }
    let mut side = 1.0;
    for bit in (0..level).rev() {
        let [start, end] = ends;
        let fold = start.midpoint(end) + (end - start).perp() * side / 2.0;
        let is_second_half = (index >> bit) & 1 == 1;
        ends = if is_second_half { [fold, end] } else { [start, fold] };
        side = if is_second_half { -1.0 } else { 1.0 };
    }
    ends[0]
}

/// The middle of the segment that starts at a vertex, or the last vertex itself.
fn middle(part: Part) -> DVec2 {
    let next = (part.index + 1).min(1 << part.level);
    vertex(part.level, part.index).midpoint(vertex(part.level, next))
}

fn in_frame(frame: Part, point: DVec2) -> DVec2 {
    (point - middle(frame)) * SQRT_2.powi(frame.level as i32) / WIDTH
}

impl Route for Dragon {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn last_index(&self, level: u32) -> u128 {
        1 << level
    }

    fn indices_of(&self, part: Part, level: u32) -> IndexRange {
        if part == Part::WHOLE {
            return IndexRange { first: 0, last: self.last_index(level) };
        }
        let first = (part.index << level) >> part.level;
        let last = (((part.index + 1) << level) - 1) >> part.level;
        IndexRange { first, last: last.min(self.last_index(level)) }
    }

    fn children(&self, part: Part) -> IndexRange {
        let is_segment = part.index < self.last_index(part.level);
        if !is_segment || part.level == self.facts.max_level {
            return IndexRange::EMPTY;
        }
        IndexRange { first: 2 * part.index, last: 2 * part.index + 1 }
    }

    fn bounds(&self, frame: Part, part: Part) -> Bounds {
        Bounds {
            centre: in_frame(frame, middle(part)).to_array().map(Fixed::new).into(),
            width: WIDTH / self.cells_across(frame, part.level),
            turn: Transform::identity(2),
            outline: Outline::Box { sides: vec![1.0; 2] },
        }
    }

    fn cells_across(&self, frame: Part, level: u32) -> f64 {
        WIDTH * SQRT_2.powi((level - frame.level) as i32)
    }

    fn count(&self, scope: &Scope) -> u128 {
        count_by_scanning(self, scope)
    }

    fn vertices(&self, scope: &Scope, wanted: &Wanted) -> Box<dyn Vertices> {
        let Scope { level, frame, .. } = *scope;
        Box::new(Scan::new(scope, wanted, Batch::new(wanted), move |index| Plain {
            point: in_frame(frame, vertex(level, index)).to_array().into(),
            cell: Vec::new(),
            link: Link::Step,
        }))
    }
}
