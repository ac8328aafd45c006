//! Which facets of the cube are visited in the order of a curve one dimension lower.

use serde::Serialize;

use super::symmetry::are_similar;
use crate::catalog::{Entry, catalog};
use crate::error::Place;
use crate::notation::{self, Definition, Fraction, MAX_CHILDREN, Position, Rule, Transform};
use crate::traversal::{Curve, RuleId, curve_of};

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
    let dim = curve.dim();
    let Some(boundary) = boundary(curve) else { return Facets::default() };
    let in_dim = |entry: &Entry, dim| {
        entry.curve(dim).ok().filter(|other| other.is_cube() && other.scale() == curve.scale())
    };
    let mut candidates: Vec<_> =
        catalog().iter().filter_map(|entry| Some((entry, in_dim(entry, dim - 1)?))).collect();
    let is_own = |(entry, _): &(&Entry, Curve)| {
        in_dim(entry, dim).is_some_and(|named| are_similar((curve, 0), (&named, 0)))
    };
    if let Some(own) = candidates.iter().position(is_own) {
        candidates = vec![candidates.swap_remove(own)];
    }
    let judge = |(entry, lower): &(&Entry, Curve)| {
        let follows = |&facet: &i8| {
            are_similar((lower, 0), (&boundary, rule_number(0, facet, dim) as RuleId))
        };
        let (following, others) = signed_axes(dim).partition(follows);
        Facets { lower: Some(entry.name()), following, others }
    };
    candidates.iter().map(judge).min_by_key(|facets| facets.others.len()).unwrap_or_default()
}

fn signed_axes(dim: usize) -> impl Iterator<Item = i8> + Clone {
    (1..=dim as i8).flat_map(|axis| [-axis, axis])
}

fn rule_number(rule: usize, facet: i8, dim: usize) -> usize {
    2 * (rule * dim + usize::from(facet.unsigned_abs()) - 1) + usize::from(facet > 0)
}

/// The order on each facet of each rule, as the rules of a curve one dimension lower.
fn boundary(curve: &Curve) -> Option<Curve> {
    let (dim, ids) = (curve.dim(), curve.rule_ids().ok()?);
    let children = (2 * dim * ids.len()) as u128 * curve.children() / u128::from(curve.scale());
    if !curve.is_cube() || dim == 1 || children > MAX_CHILDREN as u128 {
        return None;
    }
    let rule = |id: RuleId, facet: i8| {
        let (axis, outermost) =
            (facet.abs(), i32::from(facet.signum()) * (curve.scale() as i32 - 1));
        let all = (0..curve.children()).map(|digit| curve.child(id, digit));
        let entries =
            all.filter(|child| child.centre[axis as usize - 1] == outermost).map(|child| {
                let own_facet =
                    child.transform.inverse().entries()[axis as usize - 1] * facet.signum();
                let kept = child.transform.entries().iter().filter(|entry| entry.abs() != axis);
                let others = (1..).zip(&child.centre).filter(|&(other, _)| other != axis);
                notation::Entry {
                    position: Position::Centre(
                        others
                            .map(|(_, &ticks)| {
                                Fraction::new(ticks.into(), 2 * i64::from(curve.scale()))
                            })
                            .collect(),
                    ),
                    transform: Transform::new(
                        kept.map(|entry| {
                            entry - if entry.abs() > axis { entry.signum() } else { 0 }
                        }),
                        child.transform.reversed,
                    ),
                    rule: rule_number(
                        ids.iter().position(|&id| id == child.rule).unwrap_or(0),
                        own_facet,
                        dim,
                    ),
                    place: Place::START,
                }
            });
        Rule { name: String::new(), children: entries.collect(), place: Place::START }
    };
    let rules = ids.iter().flat_map(|&id| signed_axes(dim).map(move |facet| (id, facet)));
    curve_of(&Definition { shape: None, rules: rules.map(|(id, facet)| rule(id, facet)).collect() })
        .ok()
}
