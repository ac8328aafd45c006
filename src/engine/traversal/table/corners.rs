//! Infers which corners of the cube belong to each rule's shape.
//!
//! A corner belongs to a rule's shape if some child in that corner's cell *supports* it, by having
//! a corner of its own shape there. Starting from all corners and repeatedly dropping those without
//! support leaves the shape's vertices.

use super::placement::Layout;
use crate::engine::notation::Definition;

/// For each rule, the corners of the cube that belong to its shape, as vectors of ±1.
pub(super) fn infer(definition: &Definition, layout: &Layout) -> Vec<Vec<Vec<i64>>> {
    // A rule has at least as many children as corners, so numbering them all stays cheap.
    let per_rule = 1 << layout.dim;
    // For each corner, these hold how many corners support it, and which corners it supports.
    let mut support = vec![0_u32; definition.rules.len() * per_rule];
    let mut supported = vec![Vec::new(); support.len()];
    for (parent, (rule, centres)) in definition.rules.iter().zip(&layout.centres).enumerate() {
        for (child, centre) in rule.children.iter().zip(centres) {
            if centre.iter().all(|ticks| ticks.unsigned_abs() == layout.scale - 1) {
                let corner = number(parent, centre);
                let source = number(child.rule, &child.transform.inverse().apply(centre));
                support[corner] += 1;
                supported[source].push(corner);
            }
        }
    }
    let mut dropped: Vec<_> = (0..support.len()).filter(|&corner| support[corner] == 0).collect();
    while let Some(corner) = dropped.pop() {
        for &other in &supported[corner] {
            support[other] -= 1;
            if support[other] == 0 {
                dropped.push(other);
            }
        }
    }
    let of_rule = |support: &[u32]| {
        let kept = (0..per_rule).filter(|&corner| support[corner] > 0);
        kept.map(|corner| signs(corner, layout.dim)).collect()
    };
    support.chunks(per_rule).map(of_rule).collect()
}

/// A unique number for one corner of one rule. The low bits have a one for each axis on which
/// `signs` is positive, and the rule's number lies above them.
fn number(rule: usize, signs: &[i32]) -> usize {
    let mut number = rule << signs.len();
    for (axis, &sign) in signs.iter().enumerate() {
        if sign > 0 {
            number |= 1 << axis;
        }
    }
    number
}

/// Converts the number of a corner to its vector of ±1.
fn signs(corner: usize, dim: usize) -> Vec<i64> {
    (0..dim).map(|axis| if corner & (1 << axis) == 0 { -1 } else { 1 }).collect()
}
