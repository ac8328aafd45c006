//! Proves that the children of every rule tile its shape, or says which child is at fault.
//!
//! A rule has sᵈ children at scale 1/s, so their volumes add up. It is enough that they lie inside
//! the shape and do not overlap.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::corners;
use super::placement::Layout;
use crate::error::{Error, Result};
use crate::notation::{Definition, Position, Rule};
use crate::traversal::shape::{Budget, Contact, Exhausted, Polytope, Shape, Shapes, contact};

/// A few seconds of work: enough for any simplex traversal that can be printed.
const OPERATIONS: u64 = 1 << 27;

impl From<Exhausted> for Error {
    fn from(_: Exhausted) -> Self {
        Self::limit(
            "checking that these children tile their shape is past the limit on work; \
             use a simpler shape or a lower dimension",
        )
    }
}

pub(super) fn shapes(definition: &Definition, layout: &Layout) -> Result<Shapes> {
    let rules = || definition.rules.iter().zip(&layout.centres);
    let stray = rules().find_map(|(rule, centres)| {
        Some(&rule.children[centres.iter().position(|centre| !layout.is_cell_centre(centre))?])
    });
    let shared = rules().find_map(|(rule, centres)| Some((rule, shared_cell(centres)?)));
    let mut budget = Budget::new(OPERATIONS);
    let polytopes = match (&definition.shape, &layout.outline) {
        (Some(shape), Some(vertices)) => vec![
            Polytope::hull(vertices.clone(), &mut budget)?
                .ok_or_else(|| Error::at(shape.place, "this shape is flat: it has no volume"))?,
        ],
        _ => match (stray, shared) {
            (None, None) => return Ok(Shapes::cube(layout.scale)),
            (Some(_), Some((rule, pair))) => return Err(overlap(rule, pair)),
            (Some(child), None) => {
                let cause = "this centre is off the grid, so the definition needs a shape line";
                return Err(Error::at(child.place, cause));
            }
            (None, Some((rule, pair))) => {
                inferred(definition, layout, &mut budget)?.ok_or_else(|| overlap(rule, pair))?
            }
        },
    };
    let mut coordinates = polytopes.iter().flat_map(|polytope| polytope.vertices.iter().flatten());
    let on_grid = stray.is_none() && coordinates.all(|ticks| ticks.abs() == 1);
    for (number, (rule, centres)) in rules().enumerate() {
        let polytope = |rule: usize| &polytopes[rule.min(polytopes.len() - 1)];
        Tiling::new(rule, centres, polytope, &mut budget)?.check(
            polytope(number),
            layout,
            on_grid,
            &mut budget,
        )?;
    }
    if on_grid && shared.is_none() {
        return Ok(Shapes::cube(layout.scale));
    }
    Ok(Shapes {
        by_rule: polytopes.into_iter().map(Shape::Polytope).collect(),
        stated: definition.shape.is_some(),
        on_grid,
        grain: layout.grain,
        reach: layout
            .centres
            .iter()
            .flatten()
            .flatten()
            .map(|ticks| ticks.abs())
            .max()
            .unwrap_or(0),
    })
}

/// The first two children with the same centre.
fn shared_cell(centres: &[Vec<i32>]) -> Option<(usize, usize)> {
    let mut seen = FxHashMap::default();
    centres
        .iter()
        .enumerate()
        .find_map(|(later, centre)| Some((seen.insert(centre, later)?, later)))
}

fn overlap(rule: &Rule, (earlier, later): (usize, usize)) -> Error {
    let stays = later == earlier + 1 && rule.children[later].position == Position::Move(Vec::new());
    let hint = if stays { "; is a move such as 1 or -2 missing before it?" } else { "" };
    let cause = format!(
        "child {} overlaps child {}, which also leaves a gap{hint}",
        later + 1,
        earlier + 1
    );
    Error::at(rule.children[later].place, cause)
}

/// The shape of each rule, or none if one is flat or they differ in size.
fn inferred(
    definition: &Definition,
    layout: &Layout,
    budget: &mut Budget,
) -> Result<Option<Vec<Polytope>>> {
    let mut polytopes: Vec<Polytope> = Vec::new();
    for corners in corners::infer(definition, layout) {
        // Children share a cell, so a rule that keeps every corner cannot be right.
        let is_cube = corners.len() == 1 << layout.dim;
        match if is_cube { None } else { Polytope::hull(corners, budget)? } {
            Some(next) if polytopes.first().is_none_or(|first| spread(first) == spread(&next)) => {
                polytopes.push(next);
            }
            _ => return Ok(None),
        }
    }
    Ok(Some(polytopes))
}

/// The sorted squared distances between vertices, which congruent shapes share.
fn spread(polytope: &Polytope) -> Vec<i64> {
    let squared = |a: &[i64], b: &[i64]| a.iter().zip(b).map(|(a, b)| (a - b).pow(2)).sum();
    let vertices = &polytope.vertices;
    let mut all: Vec<_> =
        vertices.iter().flat_map(|a| vertices.iter().map(|b| squared(a, b))).collect();
    all.sort_unstable();
    all
}

/// One rule's children as solids, with equal vertices given one number.
struct Tiling<'a> {
    rule: &'a Rule,
    centres: &'a [Vec<i32>],
    points: Vec<Vec<i128>>,
    tiles: Vec<(&'a Polytope, Vec<usize>)>,
}

impl<'a> Tiling<'a> {
    fn new(
        rule: &'a Rule,
        centres: &'a [Vec<i32>],
        polytope: impl Fn(usize) -> &'a Polytope,
        budget: &mut Budget,
    ) -> Result<Self> {
        let mut tiling = Self { rule, centres, points: Vec::new(), tiles: Vec::new() };
        let mut numbers = FxHashMap::default();
        for (child, centre) in rule.children.iter().zip(centres) {
            let shape = polytope(child.rule);
            budget.spend(shape.vertices.len() * shape.facets.len())?;
            let vertices = shape.vertices.iter().map(|vertex| {
                let offset = child.transform.apply(vertex);
                let point = centre.iter().zip(offset).map(|(&c, o)| i128::from(c) + i128::from(o));
                *numbers.entry(point.collect::<Vec<_>>()).or_insert_with_key(|point| {
                    tiling.points.push(point.clone());
                    tiling.points.len() - 1
                })
            });
            let vertices = vertices.collect();
            tiling.tiles.push((shape, vertices));
        }
        Ok(tiling)
    }

    fn check(
        &self,
        parent: &Polytope,
        layout: &Layout,
        on_grid: bool,
        budget: &mut Budget,
    ) -> Result<()> {
        let scale = i128::from(layout.scale);
        let inside: Vec<_> = self.points.iter().map(|point| parent.holds(point, scale)).collect();
        let outside = self.tiles.iter().position(|tile| tile.1.iter().any(|&point| !inside[point]));
        if outside.is_none() && self.is_face_to_face(parent, scale) {
            return Ok(());
        }
        if let Some(pair) = self.first_overlap(on_grid, budget)? {
            return Err(overlap(self.rule, pair));
        }
        outside.map_or(Ok(()), |child| {
            let cause = format!("child {} sticks out of the shape, so it leaves a gap", child + 1);
            Err(Error::at(self.rule.children[child].place, cause))
        })
    }

    /// A quick proof that suits most tilings: if every inner facet is met by an equal one from the
    /// other side, the shape is covered equally often everywhere, and so exactly once.
    fn is_face_to_face(&self, parent: &Polytope, scale: i128) -> bool {
        let mut balance: FxHashMap<Vec<usize>, i64> = FxHashMap::default();
        for ((shape, vertices), child) in self.tiles.iter().zip(&self.rule.children) {
            for facet in &shape.facets {
                let mut corners: Vec<_> = facet.vertices.iter().map(|&v| vertices[v]).collect();
                corners.sort_unstable();
                let normal = child.transform.apply(&facet.normal);
                let side = normal.iter().find(|&&n| n != 0).map_or(0, |n| n.signum());
                match balance.entry(corners) {
                    Entry::Occupied(met) if *met.get() == -side => drop(met.remove()),
                    unmet => *unmet.or_default() += side,
                }
            }
        }
        balance.keys().all(|corners| {
            let mut planes = parent.facets.iter();
            planes.any(|plane| corners.iter().all(|&p| plane.height(&self.points[p], scale) == 0))
        })
    }

    fn first_overlap(&self, on_grid: bool, budget: &mut Budget) -> Result<Option<(usize, usize)>> {
        let solid =
            |child: usize| self.tiles[child].1.iter().map(|&p| &self.points[p]).collect::<Vec<_>>();
        // On the grid, only tiles of the same cell can overlap.
        let mut rivals: FxHashMap<&[i32], Vec<usize>> = FxHashMap::default();
        for (later, centre) in self.centres.iter().enumerate() {
            let rivals = rivals.entry(if on_grid { centre } else { &[] }).or_default();
            for &earlier in rivals.iter() {
                if contact(&solid(earlier), &solid(later), budget)? == Contact::Overlapping {
                    return Ok(Some((earlier, later)));
                }
            }
            rivals.push(later);
        }
        Ok(None)
    }
}
