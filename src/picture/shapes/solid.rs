//! The closed surface of a plan: its tops, its bottoms, and the cliffs between its faces.
//!
//! Faces of the surface meet edge to edge. So a cliff's upright edge has a point at every height at
//! which another face ends on it. Where two high faces touch only at a corner, each has its own points.

use glam::{DVec2, DVec3};
use rustc_hash::FxHashMap;

use super::plan::Plan;

/// A closed mesh.
#[derive(Default)]
pub(crate) struct Solid {
    /// Each point, with the number of the plan's face whose colour it has.
    pub points: Vec<(DVec3, usize)>,
    /// The numbers of each triangle's points, anticlockwise from outside.
    pub triangles: Vec<[u32; 3]>,
}

impl Solid {
    /// The solid that stands on `floor`, and reaches the height that `top` gives for each of `faces`.
    /// `top` must give a height of at most `floor` for any other face.
    pub fn new(plan: &Plan, faces: &[usize], floor: f64, top: &dyn Fn(usize) -> f64) -> Self {
        let mut builder =
            Builder { plan, floor, top, solid: Self::default(), known: FxHashMap::default() };
        for &face in faces.iter().filter(|&&face| top(face) > floor) {
            builder.add_cap(face, top(face));
            builder.add_cap(face, floor);
            for corner in plan.corners_of(face) {
                builder.add_cliff(corner);
            }
        }
        builder.solid
    }
}

impl Plan {
    /// The number of separate pieces. Faces that share an edge are in one piece.
    pub fn piece_count(&self) -> usize {
        let mut is_reached = vec![false; self.faces.len()];
        let mut count = 0;
        for first in 0..self.faces.len() {
            count += usize::from(!is_reached[first]);
            let mut waiting = vec![first];
            while let Some(face) = waiting.pop() {
                if !std::mem::replace(&mut is_reached[face], true) {
                    waiting.extend(
                        self.corners_of(face).filter_map(|corner| self.face_beyond(corner)),
                    );
                }
            }
        }
        count
    }

    /// The corner at the same point in the next face round it, or `None` at the border of the plan.
    fn round(&self, corner: usize, turning: Turning) -> Option<usize> {
        match turning {
            Turning::Clockwise => Some(self.next(self.corners[corner].twin?)),
            Turning::Anticlockwise => {
                let all = self.corners_of(self.corners[corner].face);
                self.corners[if corner == all.start { all.end } else { corner } - 1].twin
            }
        }
    }

    /// The other corners at the same point, up to the border or once round.
    fn fan(&self, corner: usize, turning: Turning) -> impl Iterator<Item = usize> {
        let others = std::iter::successors(self.round(corner, turning), move |&own| {
            self.round(own, turning)
        });
        others.take_while(move |&own| own != corner)
    }
}

#[derive(Clone, Copy)]
enum Turning {
    Clockwise,
    Anticlockwise,
}

struct Builder<'a> {
    plan: &'a Plan,
    floor: f64,
    top: &'a dyn Fn(usize) -> f64,
    solid: Solid,
    /// The number of the point that each corner has at a height, which is given by its bits.
    known: FxHashMap<(usize, u64), u32>,
}

impl Builder<'_> {
    fn height_at(&self, corner: usize) -> f64 {
        (self.top)(self.plan.corners[corner].face).max(self.floor)
    }

    fn new_point(&mut self, place: DVec2, height: f64, face: usize) -> u32 {
        self.solid.points.push((place.extend(height), face));
        self.solid.points.len() as u32 - 1
    }

    /// The point at a corner and a height. The faces beside it share it, as far round as they reach
    /// that height.
    fn point(&mut self, corner: usize, height: f64) -> u32 {
        if let Some(&number) = self.known.get(&(corner, height.to_bits())) {
            return number;
        }
        let reaches =
            |&other: &usize| self.height_at(other) >= height && self.height_at(other) > self.floor;
        let sides = [Turning::Clockwise, Turning::Anticlockwise]
            .map(|turning| self.plan.fan(corner, turning).take_while(reaches));
        let sharing: Vec<_> = sides.into_iter().flatten().chain([corner]).collect();
        let lowest =
            sharing.iter().min_by(|&&a, &&b| self.height_at(a).total_cmp(&self.height_at(b)));
        let face = self.plan.corners[*lowest.expect("the corner is among them")].face;
        let number = self.new_point(self.plan.place(corner), height, face);
        self.known.extend(sharing.into_iter().map(|own| ((own, height.to_bits()), number)));
        number
    }

    /// Adds a face's top, or at the floor its bottom.
    fn add_cap(&mut self, face: usize, height: f64) {
        let plan = self.plan;
        let mut points: Vec<_> =
            plan.corners_of(face).map(|corner| self.point(corner, height)).collect();
        if height == self.floor {
            points.reverse();
        }
        let runs_straight_on = |corner: usize| {
            let [a, b, c] = [corner, plan.next(corner), plan.next(plan.next(corner))]
                .map(|own| plan.place(own));
            (b - a).perp_dot(c - b) < 1e-3 * (b - a).dot(c - b)
        };
        // A fan from a corner would have triangles with no area along such a side.
        if points.len() > 3 && plan.corners_of(face).any(runs_straight_on) {
            let middle = plan.corners_of(face).map(|corner| plan.place(corner)).sum::<DVec2>()
                / points.len() as f64;
            points.push(points[0]);
            points.insert(0, self.new_point(middle, height, face));
        }
        self.solid.triangles.extend(points[1..].array_windows().map(|&[b, c]| [points[0], b, c]));
    }

    /// Adds the cliff under a corner's edge, if the ground beyond it is lower.
    fn add_cliff(&mut self, corner: usize) {
        let foot = self.plan.corners[corner].twin.map_or(self.floor, |twin| self.height_at(twin));
        if foot >= self.height_at(corner) {
            return;
        }
        let left = self.upright(corner, Turning::Anticlockwise, foot);
        let right = self.upright(self.plan.next(corner), Turning::Clockwise, foot);
        let down_left = left.array_windows().map(|&[upper, lower]| [upper, lower, right[0]]);
        let down_right =
            right.array_windows().map(|&[upper, lower]| [left[left.len() - 1], lower, upper]);
        self.solid.triangles.extend(down_left.chain(down_right));
    }

    /// The points down one edge of a cliff, to its `foot`. `behind` leads round away from the cliff.
    fn upright(&mut self, corner: usize, behind: Turning, foot: f64) -> Vec<u32> {
        let mut heights = vec![self.height_at(corner)];
        for height in self
            .plan
            .fan(corner, behind)
            .map(|own| self.height_at(own))
            .take_while(|&own| own > foot)
        {
            if height < heights[heights.len() - 1] {
                heights.push(height);
            }
        }
        heights.into_iter().chain([foot]).map(|height| self.point(corner, height)).collect()
    }
}
