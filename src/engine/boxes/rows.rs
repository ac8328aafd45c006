//! The orders `rows` and `snake`: row after row, with axis 1 running fastest. The snake turns round
//! at the end of each row.

use super::sub_box::{Edge, Edges};
use super::{Order, SplitEdges};

/// Splits a sub-box in two by halving its slowest-running edge that is longer than one cell. There
/// must be such an edge.
pub(super) fn split(order: Order, edges: &[Edge]) -> SplitEdges {
    let slowest =
        edges.iter().rposition(|edge| edge.length > 1).expect("a block of one cell is a line");
    let halves = edges[slowest].cut(edges[slowest].length / 2);
    let [earlier, mut later] = halves.map(|half| {
        let mut edges = Edges::from_slice(edges);
        edges[slowest] = half;
        edges
    });
    if order == Order::Snake {
        // The later half starts where the earlier ends, which is at the far end of each edge that
        // the earlier half has crossed an odd number of times.
        for faster in (0..slowest).rev().take_while(|faster| earlier[faster + 1].length % 2 == 1) {
            later[faster] = later[faster].reversed();
        }
    }
    [earlier, later].into_iter().collect()
}

/// The index of `cell` in the `rows` or `snake` order of a box with these sides.
pub(super) fn index(order: Order, sides: &[u64], cell: &[u64]) -> u128 {
    let mut index = 0;
    for (&side, &coordinate) in sides.iter().zip(cell).rev() {
        let runs_back = order == Order::Snake && index % 2 == 1;
        let steps = if runs_back { side - 1 - coordinate } else { coordinate };
        index = index * u128::from(side) + u128::from(steps);
    }
    index
}

/// The cell at `index` in the `rows` or `snake` order of a box with these sides.
pub(super) fn point(order: Order, sides: &[u64], mut index: u128) -> Vec<u64> {
    let coordinate = |&side: &u64| {
        let steps = (index % u128::from(side)) as u64;
        index /= u128::from(side);
        let runs_back = order == Order::Snake && index % 2 == 1;
        if runs_back { side - 1 - steps } else { steps }
    };
    sides.iter().map(coordinate).collect()
}
