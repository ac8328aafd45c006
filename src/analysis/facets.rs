//! Which facets of the cube are visited in the order of a curve one dimension lower.

use serde::Serialize;

use super::symmetry::are_similar;
use crate::catalog::{Entry, catalog};
use crate::error::Place;
use crate::notation::{self, Definition, Fraction, MAX_CHILDREN, Position, Rule, Transform};
use crate::traversal::{Child, Curve, RuleId, curve_of};

/// The facets, as signed axes: −2 is where axis 2 is lowest. Both lists are proved, and both are
/// empty if the curve fills no cube, is one-dimensional, or has too many children.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Facets {
    /// The named curve that the facets were compared with: the one that has this definition if
    /// there is one, and otherwise the one that most facets follow.
    pub lower: Option<&'static str>,
    /// The facets that follow it, up to a symmetry and direction.
    pub following: Vec<i8>,
    /// The rest.
    pub others: Vec<i8>,
}

pub(super) fn facets(curve: &Curve) -> Facets {
    let Some(boundary) = boundary(curve) else { return Facets::default() };
    let candidates = candidates(curve);
    let compared = candidates.iter().map(|(entry, lower)| compare(&boundary, entry, lower));
    compared.min_by_key(|facets| facets.others.len()).unwrap_or_default()
}

/// The named curves to compare with, one dimension lower: the curve's own, or else all that fit.
fn candidates(curve: &Curve) -> Vec<(&'static Entry, Curve)> {
    let in_dim = |entry: &Entry, dim| {
        entry.curve(dim).ok().filter(|other| other.is_cube() && other.scale() == curve.scale())
    };
    let mut candidates = Vec::new();
    for entry in catalog() {
        let Some(lower) = in_dim(entry, curve.dim() - 1) else { continue };
        if in_dim(entry, curve.dim()).is_some_and(|named| are_similar((curve, 0), (&named, 0))) {
            return vec![(entry, lower)];
        }
        candidates.push((entry, lower));
    }
    candidates
}

/// Sorts the facets of the start rule by whether they follow `lower`.
fn compare(boundary: &Curve, entry: &Entry, lower: &Curve) -> Facets {
    let dim = boundary.dim() + 1;
    let follows =
        |&facet: &i8| are_similar((lower, 0), (boundary, rule_number(0, facet, dim) as RuleId));
    let (following, others) = signed_axes(dim).partition(follows);
    Facets { lower: Some(entry.name()), following, others }
}

/// −1, 1, −2, 2 and so on.
fn signed_axes(dim: usize) -> impl Iterator<Item = i8> {
    (1..=dim as i8).flat_map(|axis| [-axis, axis])
}

/// The boundary's rule for a facet of a rule. They are numbered in the order of [`signed_axes`].
fn rule_number(rule: usize, facet: i8, dim: usize) -> usize {
    let axis = usize::from(facet.unsigned_abs()) - 1;
    let low_facet = 2 * (rule * dim + axis);
    if facet < 0 { low_facet } else { low_facet + 1 }
}

/// The order on each facet of each rule, as the rules of a curve one dimension lower.
fn boundary(curve: &Curve) -> Option<Curve> {
    let dim = curve.dim();
    let ids = curve.rule_ids().ok()?;
    let children = (2 * dim * ids.len()) as u128 * curve.children() / u128::from(curve.scale());
    if !curve.is_cube() || dim == 1 || children > MAX_CHILDREN as u128 {
        return None;
    }
    let mut rules = Vec::new();
    for &id in &ids {
        rules.extend(signed_axes(dim).map(|facet| facet_rule(curve, &ids, id, facet)));
    }
    curve_of(&Definition { shape: None, rules }).ok()
}

/// The children of rule `id` that lie against a facet, in order.
fn facet_rule(curve: &Curve, ids: &[RuleId], id: RuleId, facet: i8) -> Rule {
    let axis = usize::from(facet.unsigned_abs()) - 1;
    let outermost = i32::from(facet.signum()) * (curve.scale() as i32 - 1);
    let children = (0..curve.children())
        .map(|digit| curve.child(id, digit))
        .filter(|child| child.centre[axis] == outermost)
        .map(|child| flattened(curve, ids, &child, facet));
    Rule { name: String::new(), children: children.collect(), place: Place::START }
}

/// A child that lies against a facet, with that facet's axis left out.
fn flattened(curve: &Curve, ids: &[RuleId], child: &Child, facet: i8) -> notation::Entry {
    let axis = usize::from(facet.unsigned_abs()) - 1;
    let width = 2 * i64::from(curve.scale());
    let mut centre: Vec<_> =
        child.centre.iter().map(|&ticks| Fraction::new(ticks.into(), width)).collect();
    centre.remove(axis);

    let kept = child.transform.entries().iter().filter(|entry| entry.abs() != facet.abs());
    let renumbered =
        kept.map(|&entry| if entry.abs() > facet.abs() { entry - entry.signum() } else { entry });

    let rule = ids.iter().position(|&id| id == child.rule).expect("every rule is listed");
    let own_facet = child.transform.inverse().entries()[axis] * facet.signum();
    notation::Entry {
        position: Position::Centre(centre),
        transform: Transform::new(renumbered, child.transform.reversed),
        rule: rule_number(rule, own_facet, curve.dim()),
        place: Place::START,
    }
}
