//! Finds the shape that each rule of a definition fills: a cube, or a stated or inferred polytope.

use rustc_hash::FxHashMap;

use super::corners;
use super::placement::Layout;
use super::tiling::{Overlap, Tiling};
use crate::engine::cold_sort::ColdSort;
use crate::engine::error::{Error, Result};
use crate::engine::notation::{Definition, Entry};
use crate::engine::traversal::Budget;
use crate::engine::traversal::shape::{Polytope, Shape, Shapes};

/// The budget for checking a definition's shapes. It is a few seconds of work, which is enough for
/// any simplex traversal that can be printed.
const OPERATIONS: u64 = 1 << 27;

/// Finds the shape of each rule, and proves that the rule's children tile it. The error says which
/// child is at fault.
pub(super) fn of(definition: &Definition, layout: &Layout) -> Result<Shapes> {
    let stray = first_off_grid(definition, layout);
    let shared = first_shared_cell(definition, layout);
    let mut budget = Budget::new(OPERATIONS);
    let polytopes = if let Some(stated) = stated(definition, layout, &mut budget)? {
        vec![stated]
    } else {
        match (stray, shared) {
            (None, None) => return Ok(Shapes::cube(layout.scale)),
            (None, Some(overlap)) => {
                inferred(definition, layout, &mut budget)?.ok_or_else(|| overlap.error())?
            }
            (Some(_), Some(overlap)) => return Err(overlap.error()),
            (Some(child), None) => {
                let cause = "this centre is off the grid, so the definition needs a shape line";
                return Err(Error::at(child.place, cause));
            }
        }
    };
    let mut coordinates = polytopes.iter().flat_map(|polytope| polytope.vertices.iter().flatten());
    let on_grid = stray.is_none() && coordinates.all(|ticks| ticks.abs() == 1);
    // A stated shape serves every rule.
    let polytope = |rule: usize| &polytopes[rule.min(polytopes.len() - 1)];
    for (number, (rule, centres)) in definition.rules.iter().zip(&layout.centres).enumerate() {
        let tiling = Tiling::new(rule, centres, polytope, &mut budget)?;
        tiling.check(polytope(number), layout.scale, on_grid, &mut budget)?;
    }
    if on_grid && shared.is_none() {
        return Ok(Shapes::cube(layout.scale));
    }
    let reach = layout.centres.iter().flatten().flatten().map(|ticks| ticks.abs()).max();
    Ok(Shapes {
        by_rule: polytopes.into_iter().map(Shape::Polytope).collect(),
        stated: definition.shape.is_some(),
        on_grid,
        half_cell_ticks: layout.half_cell_ticks,
        reach: reach.expect("a definition has children"),
    })
}

/// The first child whose centre is not the centre of a grid cell, if there is one.
fn first_off_grid<'a>(definition: &'a Definition, layout: &Layout) -> Option<&'a Entry> {
    let children = definition.rules.iter().flat_map(|rule| &rule.children);
    let mut placed = children.zip(layout.centres.iter().flatten());
    let (child, _) = placed.find(|(_, centre)| !layout.is_cell_centre(centre))?;
    Some(child)
}

/// The first two children of a rule with the same centre, which as cubes would overlap.
fn first_shared_cell<'a>(definition: &'a Definition, layout: &Layout) -> Option<Overlap<'a>> {
    for (rule, centres) in definition.rules.iter().zip(&layout.centres) {
        let mut seen = FxHashMap::default();
        for (later, centre) in centres.iter().enumerate() {
            if let Some(earlier) = seen.insert(centre, later) {
                return Some(Overlap { rule, earlier, later });
            }
        }
    }
    None
}

/// The convex hull of the vertices in the definition's `shape` line, or `None` if it has no such
/// line. Fails if the hull has no volume.
fn stated(
    definition: &Definition,
    layout: &Layout,
    budget: &mut Budget,
) -> Result<Option<Polytope>> {
    let (Some(shape), Some(vertices)) = (&definition.shape, &layout.outline) else {
        return Ok(None);
    };
    match Polytope::hull(vertices.clone(), budget)? {
        Some(hull) => Ok(Some(hull)),
        None => Err(Error::at(shape.place, "this shape is flat: it has no volume")),
    }
}

/// Infers each rule's shape as the convex hull of some corners of the cube. Returns `None` if a
/// shape has no volume or is the whole cube, or if the shapes differ in size.
fn inferred(
    definition: &Definition,
    layout: &Layout,
    budget: &mut Budget,
) -> Result<Option<Vec<Polytope>>> {
    let mut polytopes: Vec<Polytope> = Vec::new();
    for corners in corners::infer(definition, layout) {
        // Children share a cell, so a rule that keeps every corner cannot be right.
        if corners.len() == 1 << layout.dim {
            return Ok(None);
        }
        let Some(next) = Polytope::hull(corners, budget)? else { return Ok(None) };
        if polytopes.first().is_some_and(|first| distances(first) != distances(&next)) {
            return Ok(None);
        }
        polytopes.push(next);
    }
    Ok(Some(polytopes))
}

/// The sorted squared distances between all pairs of vertices. Congruent shapes have equal lists.
fn distances(polytope: &Polytope) -> Vec<i64> {
    let squared = |a: &[i64], b: &[i64]| a.iter().zip(b).map(|(a, b)| (a - b).pow(2)).sum();
    let vertices = &polytope.vertices;
    let mut all: Vec<_> =
        vertices.iter().flat_map(|a| vertices.iter().map(|b| squared(a, b))).collect();
    all.cold_sort();
    all
}
