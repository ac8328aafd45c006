//! Červený's generalised Hilbert curve, for rectangles and bricks.
//!
//! The path crosses a sub-box along its first edge. A long sub-box is cut in two across that edge.
//! Any other is cut as Hilbert's curve cuts a square: out sideways, across, and back.

use smallvec::smallvec;

use super::SplitEdges;
use super::sub_box::{Edge, Edges};

/// Moves the longest edge to the front, so that the path crosses along it. Ties go to the first.
pub(super) fn orient(edges: &mut Edges) {
    let longest = edges.iter().map(|edge| edge.length).max();
    let index =
        edges.iter().position(|edge| Some(edge.length) == longest).expect("there is an edge");
    edges[..=index].rotate_right(1);
}

/// Splits a sub-box of two or three dimensions into smaller ones, in the order of travel.
pub(super) fn split(edges: &[Edge]) -> SplitEdges {
    match *edges {
        [across, side] => split_rectangle(across, side),
        [across, side, top] => split_brick(across, side, top),
        _ => unreachable!("the curve has two or three dimensions"),
    }
}

/// Splits a rectangle into two or three smaller ones. The path crosses it along `across`.
fn split_rectangle(across: Edge, side: Edge) -> SplitEdges {
    if is_much_longer(across, side) {
        return even_halves(across).map(|half| smallvec![half, side]).into_iter().collect();
    }
    let [left, right] = across.cut(half(across));
    let [near, far] = even_halves(side);
    let parts = [[near, left], [across, far], [near.reversed(), right.reversed()]];
    parts.iter().map(|edges| Edges::from_slice(edges)).collect()
}

/// Splits a three-dimensional box into two, three or five smaller ones. The path crosses it along
/// `across`.
fn split_brick(across: Edge, side: Edge, top: Edge) -> SplitEdges {
    let [left, right] = even_halves(across);
    let [near, far] = even_halves(side);
    let [lower, upper] = even_halves(top);
    let parts: &[[Edge; 3]] = if is_much_longer(across, side) && is_much_longer(across, top) {
        &[[left, side, top], [right, side, top]]
    } else if is_longer(side, top) {
        &[[near, top, left], [across, far, top], [near.reversed(), top, right.reversed()]]
    } else if is_longer(top, side) {
        &[[lower, left, side], [across, side, upper], [lower.reversed(), right.reversed(), side]]
    } else {
        &[
            [near, lower, left],
            [top, left, far],
            [across, near.reversed(), upper.reversed()],
            [top.reversed(), right.reversed(), far],
            [near.reversed(), lower, right.reversed()],
        ]
    };
    parts.iter().map(|edges| Edges::from_slice(edges)).collect()
}

/// Whether `edge` is more than 1½ times as long as `other`.
fn is_much_longer(edge: Edge, other: Edge) -> bool {
    2 * u128::from(edge.length) > 3 * u128::from(other.length)
}

/// Whether `edge` is more than 1⅓ times as long as `other`.
fn is_longer(edge: Edge, other: Edge) -> bool {
    3 * u128::from(edge.length) > 4 * u128::from(other.length)
}

/// The length of an edge's first half. Červený halves a signed length and rounds down, so a
/// backward edge's first half is the larger.
fn half(edge: Edge) -> u64 {
    if edge.is_backwards { edge.length.div_ceil(2) } else { edge.length / 2 }
}

/// Cuts an edge roughly in half, making the first half's length even if the edge is longer than 2.
/// A sub-box of even length can be crossed without a diagonal step.
fn even_halves(edge: Edge) -> [Edge; 2] {
    let half = half(edge);
    edge.cut(if edge.length > 2 { half.next_multiple_of(2) } else { half })
}
