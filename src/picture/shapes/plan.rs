//! The ground plan of a solid: convex faces that meet edge to edge, each with a height.

use std::ops::Range;

use glam::DVec2;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::nearby::Nearby;
use crate::picture::{Ink, Rgb, Vertex};

/// Points of picture space that are nearer than this differ only by rounding.
const TOLERANCE: f64 = 5e-8;

/// The corners of a convex polygon, anticlockwise.
pub(super) type Polygon = SmallVec<[DVec2; 4]>;

/// What stands on one polygon of a plan.
#[derive(Clone, Copy)]
pub(crate) struct Face {
    /// The height above the base, as a share of the rise.
    pub share: f64,
    /// The number of the vertex whose colour the face has, or `None` for the bare plate.
    pub vertex: Option<usize>,
}

/// A corner of a face, which also stands for the edge from there to the face's next corner.
#[derive(Clone, Copy)]
pub(super) struct Corner {
    pub point: usize,
    pub face: usize,
    /// The corner whose edge is this one's, run backwards. `None` at the border of the plan.
    pub twin: Option<usize>,
}

pub(crate) struct Plan {
    /// The scene's vertices, in the order of its stream.
    pub vertices: Vec<Vertex>,
    pub points: Vec<DVec2>,
    pub faces: Vec<Face>,
    pub(super) corners: Vec<Corner>,
    /// The number of each face's first corner, and at last the number of all corners.
    starts: Vec<usize>,
}

impl Plan {
    /// Joins polygons that do not overlap. Where a corner of one lies on an edge of another, that
    /// edge gets a corner too. Corners that are nearer than `grain` become one.
    pub(super) fn new(polygons: Vec<(Polygon, Face)>, vertices: Vec<Vertex>, grain: f64) -> Self {
        let mut plan = Self {
            vertices,
            points: Vec::new(),
            faces: Vec::new(),
            corners: Vec::new(),
            starts: vec![0],
        };
        let mut known = FxHashMap::default();
        for (polygon, face) in polygons {
            let mut points: Vec<_> = polygon
                .iter()
                .map(|&point| plan.number_of(point, grain.max(TOLERANCE), &mut known))
                .collect();
            points.dedup();
            if points.len() > 1 && points.first() == points.last() {
                points.pop();
            }
            if points.len() >= 3 {
                plan.add_corners(points);
                plan.faces.push(face);
            }
        }
        plan.find_twins();
        plan.split_edges();
        plan.find_twins();
        plan
    }

    /// The number of a point, which is a new one unless a known point is in the same place.
    fn number_of(
        &mut self,
        point: DVec2,
        grain: f64,
        known: &mut FxHashMap<[i64; 2], usize>,
    ) -> usize {
        let square = |point: DVec2| (point / (4.0 * grain)).round().as_i64vec2().to_array();
        let around = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
        let mut squares = around.into_iter().map(|side| square(point + grain * DVec2::from(side)));
        squares.find_map(|square| known.get(&square).copied()).unwrap_or_else(|| {
            known.insert(square(point), self.points.len());
            self.points.push(point);
            self.points.len() - 1
        })
    }

    fn add_corners(&mut self, points: Vec<usize>) {
        let face = self.starts.len() - 1;
        self.corners.extend(points.into_iter().map(|point| Corner { point, face, twin: None }));
        self.starts.push(self.corners.len());
    }

    fn find_twins(&mut self) {
        let mut lone: FxHashMap<[usize; 2], usize> = FxHashMap::default();
        for corner in 0..self.corners.len() {
            let [from, to] = self.ends(corner);
            match lone.remove(&[to, from]) {
                Some(twin) => {
                    (self.corners[corner].twin, self.corners[twin].twin) =
                        (Some(twin), Some(corner))
                }
                None => drop(lone.insert([from, to], corner)),
            }
        }
    }

    /// Gives each edge that has no twin a corner wherever another such edge begins on it.
    fn split_edges(&mut self) {
        let lone = self.corners.iter().filter(|corner| corner.twin.is_none());
        let nearby = Nearby::numbered(
            lone.map(|corner| (self.points[corner.point], corner.point)).collect(),
        );
        let of_face = |face: usize| {
            let own: Vec<_> =
                self.corners_of(face).map(|corner| self.corners[corner].point).collect();
            let mut points = Vec::new();
            for corner in self.corners_of(face) {
                points.push(self.corners[corner].point);
                if self.corners[corner].twin.is_none() {
                    let ends = self.ends(corner).map(|point| self.points[point]);
                    points.extend(between(ends, &nearby).filter(|point| !own.contains(point)));
                }
            }
            points.dedup();
            points
        };
        let faces: Vec<_> = (0..self.faces.len()).map(of_face).collect();
        (self.corners, self.starts) = (Vec::new(), vec![0]);
        for points in faces {
            self.add_corners(points);
        }
    }

    pub(super) fn corners_of(&self, face: usize) -> Range<usize> {
        self.starts[face]..self.starts[face + 1]
    }

    pub(super) fn place(&self, corner: usize) -> DVec2 {
        self.points[self.corners[corner].point]
    }

    /// The next corner of the same face, anticlockwise.
    pub(super) fn next(&self, corner: usize) -> usize {
        let all = self.corners_of(self.corners[corner].face);
        if corner + 1 == all.end { all.start } else { corner + 1 }
    }

    fn ends(&self, corner: usize) -> [usize; 2] {
        [corner, self.next(corner)].map(|own| self.corners[own].point)
    }

    /// The face on the other side of a corner's edge.
    pub(super) fn face_beyond(&self, corner: usize) -> Option<usize> {
        Some(self.corners[self.corners[corner].twin?].face)
    }

    /// The colour of the vertex with this number, or with `None` that of the plate.
    pub fn colour(&self, vertex: Option<usize>, ink: &Ink) -> Rgb {
        vertex.map_or(ink.plate(), |number| ink.at(self.vertices[number].tint))
    }

    /// The lowest and the highest corner of the plan's bounding box.
    pub fn bounds(&self) -> [DVec2; 2] {
        let points = || self.points.iter().copied();
        [points().reduce(DVec2::min), points().reduce(DVec2::max)].map(Option::unwrap_or_default)
    }
}

/// The numbers of the points on the segment between two ends, in order, without those ends.
fn between([from, to]: [DVec2; 2], nearby: &Nearby) -> impl Iterator<Item = usize> {
    let (direction, length) = (to - from).normalize_and_length();
    let along = |point: DVec2| direction.dot(point - from);
    let mut points = nearby.within(from.min(to) - TOLERANCE, from.max(to) + TOLERANCE);
    points.retain(|&(point, _)| {
        direction.perp_dot(point - from).abs() < TOLERANCE
            && (TOLERANCE..length - TOLERANCE).contains(&along(point))
    });
    points.sort_by(|a, b| along(a.0).total_cmp(&along(b.0)));
    points.into_iter().map(|(_, number)| number)
}
