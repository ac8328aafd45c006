//! Proves that the children of every rule tile its shape, or says which child is at fault.
//!
//! A rule has sᵈ children at scale 1/s, so their volumes add up. It is enough that they lie inside
//! the shape and do not overlap.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::engine::error::{Error, Result};
use crate::engine::notation::{Position, Rule};
use crate::engine::traversal::shape::{Contact, Polytope, contact};
use crate::engine::traversal::{Budget, Exhausted};

impl From<Exhausted> for Error {
    fn from(_: Exhausted) -> Self {
        Self::limit(
            "checking that these children tile their shape is past the limit on work; \
             use a simpler shape or a lower dimension",
        )
    }
}

/// Two children of a rule that overlap, by their digits.
#[derive(Clone, Copy)]
pub(super) struct Overlap<'a> {
    pub rule: &'a Rule,
    pub earlier: usize,
    pub later: usize,
}

impl Overlap<'_> {
    pub fn fault(self) -> Error {
        let Self { rule, earlier, later } = self;
        let stays =
            later == earlier + 1 && rule.children[later].position == Position::Move(Vec::new());
        let hint = if stays { "; is a move such as 1 or -2 missing before it?" } else { "" };
        let cause = format!(
            "child {} overlaps child {}, which also leaves a gap{hint}",
            later + 1,
            earlier + 1
        );
        Error::at(rule.children[later].place, cause)
    }
}

/// One rule's children as solids, with equal vertices given one number.
pub(super) struct Tiling<'a> {
    rule: &'a Rule,
    centres: &'a [Vec<i32>],
    /// Every vertex once, in the children's ticks.
    points: Vec<Vec<i128>>,
    solids: Vec<Solid<'a>>,
}

/// A child in its place.
struct Solid<'a> {
    shape: &'a Polytope,
    /// For each vertex of the shape, the number of its point.
    vertices: Vec<usize>,
}

impl<'a> Tiling<'a> {
    /// `polytope` gives the shape of a rule by its number.
    pub fn new(
        rule: &'a Rule,
        centres: &'a [Vec<i32>],
        polytope: impl Fn(usize) -> &'a Polytope,
        budget: &mut Budget,
    ) -> Result<Self> {
        let mut points = Vec::new();
        let mut numbers = FxHashMap::default();
        let mut solids = Vec::new();
        for (child, centre) in rule.children.iter().zip(centres) {
            let shape = polytope(child.rule);
            budget.spend(shape.vertices.len() * shape.facets.len())?;
            let mut vertices = Vec::with_capacity(shape.vertices.len());
            for vertex in &shape.vertices {
                let axes = centre.iter().zip(child.transform.apply(vertex));
                let point: Vec<_> =
                    axes.map(|(&centre, offset)| i128::from(centre) + i128::from(offset)).collect();
                let number = numbers.entry(point).or_insert_with_key(|point| {
                    points.push(point.clone());
                    points.len() - 1
                });
                vertices.push(*number);
            }
            solids.push(Solid { shape, vertices });
        }
        Ok(Self { rule, centres, points, solids })
    }

    /// Proves that the children tile `parent`. They are `on_grid` if each lies within one cell.
    pub fn check(
        &self,
        parent: &Polytope,
        scale: u32,
        on_grid: bool,
        budget: &mut Budget,
    ) -> Result<()> {
        let scale = i128::from(scale);
        let inside: Vec<_> = self.points.iter().map(|point| parent.holds(point, scale)).collect();
        let sticks_out = |solid: &Solid| solid.vertices.iter().any(|&point| !inside[point]);
        let outside = self.solids.iter().position(sticks_out);
        if outside.is_none() && self.is_face_to_face(parent, scale) {
            return Ok(());
        }
        if let Some(overlap) = self.first_overlap(on_grid, budget)? {
            return Err(overlap.fault());
        }
        if let Some(child) = outside {
            let cause = format!("child {} sticks out of the shape, so it leaves a gap", child + 1);
            return Err(Error::at(self.rule.children[child].place, cause));
        }
        Ok(())
    }

    /// A quick proof that suits most tilings: if every inner facet is met by an equal one from the
    /// other side, the shape is covered equally often everywhere, and so exactly once.
    fn is_face_to_face(&self, parent: &Polytope, scale: i128) -> bool {
        // For each facet, how many more children lie on one side of it than on the other.
        let mut balance: FxHashMap<Vec<usize>, i64> = FxHashMap::default();
        for (Solid { shape, vertices }, child) in self.solids.iter().zip(&self.rule.children) {
            for facet in &shape.facets {
                let mut corners: Vec<_> = facet.vertices.iter().map(|&v| vertices[v]).collect();
                corners.sort_unstable();
                let normal = child.transform.apply(&facet.normal);
                let side = normal.iter().find(|&&n| n != 0).expect("a normal is not zero").signum();
                match balance.entry(corners) {
                    Entry::Occupied(met) if *met.get() == -side => {
                        met.remove();
                    }
                    unmet => *unmet.or_default() += side,
                }
            }
        }
        // The facets that are left must lie in the parent's.
        balance.keys().all(|corners| {
            let mut planes = parent.facets.iter();
            planes.any(|plane| corners.iter().all(|&p| plane.height(&self.points[p], scale) == 0))
        })
    }

    fn first_overlap(&self, on_grid: bool, budget: &mut Budget) -> Result<Option<Overlap<'a>>> {
        let solid = |child: usize| {
            self.solids[child].vertices.iter().map(|&p| &self.points[p]).collect::<Vec<_>>()
        };
        // On the grid, only tiles of the same cell can overlap.
        let mut rivals: FxHashMap<&[i32], Vec<usize>> = FxHashMap::default();
        for (later, centre) in self.centres.iter().enumerate() {
            let rivals = rivals.entry(if on_grid { centre } else { &[] }).or_default();
            for &earlier in rivals.iter() {
                if contact(&solid(earlier), &solid(later), budget)? == Contact::Overlapping {
                    return Ok(Some(Overlap { rule: self.rule, earlier, later }));
                }
            }
            rivals.push(later);
        }
        Ok(None)
    }
}
