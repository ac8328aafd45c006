//! Which facets of the cube are visited in the order of a curve one dimension lower.

use serde::Serialize;

use super::symmetry::are_similar;
use crate::engine::analysis::finding::TOO_MUCH_WORK;
use crate::engine::catalog::{Entry, catalog};
use crate::engine::error::Place;
use crate::engine::notation::{
    self, Definition, Fraction, MAX_CHILDREN, Position, Rule, Transform,
};
use crate::engine::traversal::{Budget, Child, Curve, Exhausted, RuleId, START_RULE, curve_of};

/// Which facets of the cube a curve visits in the order of a named curve one dimension lower.
///
/// Facets are given as signed axes: −2 is the facet where axis 2 is lowest. Either both lists are
/// proved, or both are empty and `note` says why.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Facets {
    /// The named curve that the facets were compared with: the one that has this definition if
    /// there is one, and otherwise the one that most facets follow.
    pub lower: Option<&'static str>,
    /// The facets that are visited in the order of `lower`, up to a symmetry and direction.
    pub following: Vec<i8>,
    /// The facets that are not visited in the order of `lower`.
    pub others: Vec<i8>,
    /// Why there is no answer, if there is none.
    pub note: String,
}

impl Facets {
    /// A result with no answer. `note` says why.
    pub(super) fn unanswered(note: &str) -> Self {
        Self { note: note.into(), ..Self::default() }
    }
}

/// Finds which facets of the cube follow a named curve one dimension lower. `rules` is the number
/// of the curve's rules, which must be numbered from 0 without gaps.
pub(super) fn facets(curve: &Curve, rules: usize, budget: &mut Budget) -> Facets {
    if !curve.is_cube() || curve.dim() == 1 {
        return Facets::unanswered("defined for cubes of two dimensions and more");
    }
    best_match(curve, rules, budget).unwrap_or_else(|Exhausted| Facets::unanswered(TOO_MUCH_WORK))
}

/// Compares the facets with each candidate lower curve, and returns the result in which most
/// follow.
fn best_match(curve: &Curve, rules: usize, budget: &mut Budget) -> Result<Facets, Exhausted> {
    let boundary = boundary(curve, rules, budget)?;
    let mut compared = Vec::new();
    for (entry, lower) in candidates(curve, budget)? {
        compared.push(compare(&boundary, entry, &lower, budget)?);
    }
    let best = compared.into_iter().min_by_key(|facets| facets.others.len());
    Ok(best.unwrap_or_else(|| Facets::unanswered("no lower curve to compare with")))
}

/// The catalogue's curves, one dimension lower, to compare the facets with. If `curve` is itself in
/// the catalogue that is its own entry alone; otherwise it is every cube curve of the same scale.
fn candidates(
    curve: &Curve,
    budget: &mut Budget,
) -> Result<Vec<(&'static Entry, Curve)>, Exhausted> {
    let in_dim = |entry: &Entry, dim| {
        entry.curve(dim).ok().filter(|other| other.is_cube() && other.scale() == curve.scale())
    };
    let mut candidates = Vec::new();
    for entry in catalog() {
        let Some(lower) = in_dim(entry, curve.dim() - 1) else { continue };
        if let Some(named) = in_dim(entry, curve.dim())
            && are_similar((curve, START_RULE), (&named, START_RULE), budget)?
        {
            return Ok(vec![(entry, lower)]);
        }
        candidates.push((entry, lower));
    }
    Ok(candidates)
}

/// Divides the facets of the whole cube into those that follow the curve `lower` and those that do
/// not. `boundary` must come from [`boundary`].
fn compare(
    boundary: &Curve,
    entry: &Entry,
    lower: &Curve,
    budget: &mut Budget,
) -> Result<Facets, Exhausted> {
    let dim = boundary.dim() + 1;
    let mut facets = Facets { lower: Some(entry.name()), ..Facets::default() };
    for facet in signed_axes(dim) {
        let rule = rule_number(0, facet, dim) as RuleId;
        if are_similar((lower, START_RULE), (boundary, rule), budget)? {
            facets.following.push(facet);
        } else {
            facets.others.push(facet);
        }
    }
    Ok(facets)
}

/// Iterates over a cube's facets as signed axes: −1, 1, −2, 2 and so on.
fn signed_axes(dim: usize) -> impl Iterator<Item = i8> {
    (1..=dim as i8).flat_map(|axis| [-axis, axis])
}

/// The number of the rule of the [`boundary`] curve that describes one facet of `rule`. Each rule's
/// facets are numbered in the order of [`signed_axes`].
fn rule_number(rule: usize, facet: i8, dim: usize) -> usize {
    let axis = usize::from(facet.unsigned_abs()) - 1;
    let low_facet = 2 * (rule * dim + axis);
    if facet < 0 { low_facet } else { low_facet + 1 }
}

/// Builds a curve one dimension lower with a rule for each facet of each of `curve`'s rules, which
/// gives the order in which that facet is visited.
fn boundary(curve: &Curve, rules: usize, budget: &mut Budget) -> Result<Curve, Exhausted> {
    let dim = curve.dim();
    let children = (2 * dim * rules) as u128 * curve.children() / u128::from(curve.scale());
    if children > MAX_CHILDREN as u128 {
        return Err(Exhausted);
    }
    let mut facet_rules = Vec::new();
    for id in 0..rules as RuleId {
        for facet in signed_axes(dim) {
            budget.spend(4 * dim * curve.children() as usize)?;
            facet_rules.push(facet_rule(curve, id, facet));
        }
    }
    // A cube's facets tile, so only a limit can refuse them.
    curve_of(&Definition { shape: None, rules: facet_rules }).map_err(|_| Exhausted)
}

/// Builds the rule for one facet of rule `id`, from the children that lie against that facet.
fn facet_rule(curve: &Curve, id: RuleId, facet: i8) -> Rule {
    let axis = usize::from(facet.unsigned_abs()) - 1;
    let outermost = i32::from(facet.signum()) * (curve.scale() as i32 - 1);
    let children = (0..curve.children())
        .map(|digit| curve.child(id, digit))
        .filter(|child| child.centre[axis] == outermost)
        .map(|child| flattened(curve, &child, facet));
    Rule { name: String::new(), children: children.collect(), place: Place::START }
}

/// Projects a child that lies against a facet onto that facet, by dropping the facet's axis.
fn flattened(curve: &Curve, child: &Child, facet: i8) -> notation::Entry {
    let axis = usize::from(facet.unsigned_abs()) - 1;
    let width = 2 * i64::from(curve.scale());
    let mut centre: Vec<_> =
        child.centre.iter().map(|&ticks| Fraction::new(ticks.into(), width)).collect();
    centre.remove(axis);

    let kept = child.transform.entries().iter().filter(|entry| entry.abs() != facet.abs());
    let renumbered =
        kept.map(|&entry| if entry.abs() > facet.abs() { entry - entry.signum() } else { entry });

    let own_facet = child.transform.inverse().entries()[axis] * facet.signum();
    notation::Entry {
        position: Position::Centre(centre),
        transform: Transform::new(renumbered, child.transform.reversed),
        rule: rule_number(child.rule as usize, own_facet, curve.dim()),
        place: Place::START,
    }
}
