//! Infers which corners of the cube belong to each rule's shape.
//!
//! A corner belongs if some child in that corner's cell brings a corner of its own shape there.
//! Starting from all corners and dropping those without such support leaves the shape's vertices.

use super::placement::Layout;
use crate::notation::Definition;

/// For each rule, its corners as vectors of ±1.
pub(super) fn infer(definition: &Definition, layout: &Layout) -> Vec<Vec<Vec<i64>>> {
    // A rule has at least as many children as corners, so this numbering stays small.
    let per_rule = 1 << layout.dim;
    let number = |rule: usize, signs: &[i32]| {
        signs.iter().rev().fold(rule, |number, &sign| number * 2 + usize::from(sign > 0))
    };
    let mut support = vec![0_u32; definition.rules.len() * per_rule];
    let mut supported = vec![Vec::new(); support.len()];
    for (parent, (rule, centres)) in definition.rules.iter().zip(&layout.centres).enumerate() {
        for (child, centre) in rule.children.iter().zip(centres) {
            if centre.iter().all(|ticks| ticks.unsigned_abs() == layout.scale - 1) {
                let source = number(child.rule, &child.transform.inverse().apply(centre));
                support[number(parent, centre)] += 1;
                supported[source].push(number(parent, centre));
            }
        }
    }
    let mut dropped: Vec<_> = (0..support.len()).filter(|&corner| support[corner] == 0).collect();
    while let Some(corner) = dropped.pop() {
        for &other in &supported[corner] {
            support[other] -= 1;
            dropped.extend((support[other] == 0).then_some(other));
        }
    }
    let signs =
        |corner: usize| (0..layout.dim).map(|axis| (corner >> axis & 1) as i64 * 2 - 1).collect();
    let kept = |support: &[u32]| (0..per_rule).filter(|&c| support[c] > 0).map(signs).collect();
    support.chunks(per_rule).map(kept).collect()
}
