//! Proves that the children of every rule tile its shape, or says which child is at fault.
//!
//! A rule has sᵈ children at scale 1/s, so their volumes add up. It is enough that they lie inside
//! the shape and do not overlap.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::engine::cold_sort::ColdSort;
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

/// Two children of a rule that overlap. `earlier` and `later` are their digits.
#[derive(Clone, Copy)]
pub(super) struct Overlap<'a> {
    pub rule: &'a Rule,
    pub earlier: usize,
    pub later: usize,
}

impl Overlap<'_> {
    /// The error that reports this overlap, pointing at the later child.
    pub fn error(self) -> Error {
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

/// The children of one rule as polytopes within their parent, with coinciding vertices merged.
pub(super) struct Tiling<'a> {
    rule: &'a Rule,
    centres: &'a [Vec<i32>],
    /// The distinct vertices of all the children, in the children's ticks.
    points: Vec<Vec<i128>>,
    children: Vec<PlacedChild<'a>>,
}

/// One child's polytope, moved to where it lies in its parent.
struct PlacedChild<'a> {
    shape: &'a Polytope,
    /// For each vertex of the shape, its index in [`Tiling::points`].
    vertices: Vec<usize>,
}

impl<'a> Tiling<'a> {
    /// Places each child of `rule` at its centre. `polytope` returns the shape of a rule, given the
    /// rule's number.
    pub fn new(
        rule: &'a Rule,
        centres: &'a [Vec<i32>],
        polytope: impl Fn(usize) -> &'a Polytope,
        budget: &mut Budget,
    ) -> Result<Self> {
        let mut points = Vec::new();
        let mut numbers = FxHashMap::default();
        let mut children = Vec::new();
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
            children.push(PlacedChild { shape, vertices });
        }
        Ok(Self { rule, centres, points, children })
    }

    /// Proves that the children tile `parent`, or returns an error that names a child at fault.
    /// `on_grid` says whether each child lies within one cell.
    pub fn check(
        &self,
        parent: &Polytope,
        scale: u32,
        on_grid: bool,
        budget: &mut Budget,
    ) -> Result<()> {
        let scale = i128::from(scale);
        let inside: Vec<_> = self.points.iter().map(|point| parent.holds(point, scale)).collect();
        let sticks_out = |placed: &PlacedChild| placed.vertices.iter().any(|&point| !inside[point]);
        let outside = self.children.iter().position(sticks_out);
        if outside.is_none() && self.is_face_to_face(parent, scale) {
            return Ok(());
        }
        if let Some(overlap) = self.first_overlap(on_grid, budget)? {
            return Err(overlap.error());
        }
        if let Some(child) = outside {
            let cause = format!("child {} sticks out of the shape, so it leaves a gap", child + 1);
            return Err(Error::at(self.rule.children[child].place, cause));
        }
        Ok(())
    }

    /// Whether every facet of a child either lies on the parent's boundary or is met by an equal
    /// facet from the other side.
    ///
    /// This is a quick proof that suits most tilings: the parent is then covered equally often
    /// everywhere, and so exactly once.
    fn is_face_to_face(&self, parent: &Polytope, scale: i128) -> bool {
        // For each facet, this counts how many more children lie on one side of it than on the
        // other.
        let mut balance: FxHashMap<Vec<usize>, i64> = FxHashMap::default();
        for (PlacedChild { shape, vertices }, child) in
            self.children.iter().zip(&self.rule.children)
        {
            for facet in &shape.facets {
                let mut corners: Vec<_> = facet.vertices.iter().map(|&v| vertices[v]).collect();
                corners.cold_sort();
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
        // The facets that are left unmatched must lie in facets of the parent.
        balance.keys().all(|corners| {
            let mut planes = parent.facets.iter();
            planes.any(|plane| corners.iter().all(|&p| plane.height(&self.points[p], scale) == 0))
        })
    }

    /// The first two children whose interiors overlap, if any do.
    fn first_overlap(&self, on_grid: bool, budget: &mut Budget) -> Result<Option<Overlap<'a>>> {
        let placed = |child: usize| {
            self.children[child].vertices.iter().map(|&p| &self.points[p]).collect::<Vec<_>>()
        };
        // On the grid, only tiles of the same cell can overlap.
        let mut candidates: FxHashMap<&[i32], Vec<usize>> = FxHashMap::default();
        for (later, centre) in self.centres.iter().enumerate() {
            let candidates = candidates.entry(if on_grid { centre } else { &[] }).or_default();
            for &earlier in candidates.iter() {
                if contact(&placed(earlier), &placed(later), budget)? == Contact::Overlapping {
                    return Ok(Some(Overlap { rule: self.rule, earlier, later }));
                }
            }
            candidates.push(later);
        }
        Ok(None)
    }
}
