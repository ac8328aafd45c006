//! The borders round regions of a user's values, such as chromosomes, in a flat picture.
//!
//! A region is a stretch of the path, and so a few nodes of each level. Its border is where the edges
//! of those nodes do not lie against each other.

use glam::{DVec2, I64Vec2};
use num_integer::Integer;

use super::Guides;
use super::marks::{Line, LineKind};
use crate::data::dataset::Offsets;
use crate::engine::cold_sort::ColdSort;
use crate::picture::Scene;
use crate::picture::path::ValuesOnPath;
use crate::picture::route::{IndexRange, Node, Outline, Route, Tiling};

/// The most cells across the focus for which borders are drawn.
const MAX_CELLS_ACROSS: f64 = 1e6;
/// Corners are rounded to this many steps a cell, so that edges on one line are found to be so.
const STEPS_PER_CELL: f64 = 120.0;

/// An end of a node's edge.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct EdgeEnd {
    /// The edge's line, as its direction in lowest terms and its offset from the origin.
    line: ([i64; 2], i128),
    at: [i64; 2],
}

impl Guides {
    pub(super) fn add_borders(&mut self, scene: &Scene, on_path: &ValuesOnPath) {
        let view = &scene.view;
        let route = view.route();
        let cells_across = route.cells_across(view.focus, scene.level());
        let is_plain =
            view.facts().dim == 2 && view.facts().tiling != Tiling::None && !view.moves_nodes();
        if !is_plain || cells_across > MAX_CELLS_ACROSS || route.children(Node::WHOLE).is_empty() {
            return;
        }
        let steps = cells_across * STEPS_PER_CELL;
        let (values, body) = on_path.data();
        for region in values.regions(body) {
            let cells = cells_of(&region, on_path, scene.level()).within(scene.vertex_set.indices);
            let mut ends = Vec::new();
            for node in largest_nodes(route, view.focus, cells, scene.level()) {
                ends.extend(
                    edges(route, view.focus, node)
                        .into_iter()
                        .flat_map(|edge| ends_of(edge, steps)),
                );
            }
            ends.cold_sort();
            // Along a line, the border starts or stops wherever an odd number of edges end.
            let turns = ends.chunk_by(PartialEq::eq).filter(|alike| alike.len() % 2 == 1);
            let located = |alike: &[EdgeEnd]| {
                scene.locate(view.focus, &alike[0].at.map(|step| step as f64 / steps))
            };
            let turns: Vec<_> = turns.map(located).collect();
            for &ends in turns.as_chunks().0 {
                self.lines.extend(
                    [LineKind::BorderCasing, LineKind::Border].map(|kind| Line { ends, kind }),
                );
            }
        }
    }
}

/// The cells of a level that belong to a region. A cell that several share goes to the last of them.
fn cells_of(region: &Offsets, on_path: &ValuesOnPath, level: u32) -> IndexRange {
    let first = on_path.holder(*region.start(), level).index;
    if *region.end() == on_path.data().0.last_offset() {
        return IndexRange { first, last: on_path.holder(*region.end(), level).index };
    }
    let next = on_path.holder(region.end() + 1, level).index;
    next.checked_sub(1).map_or(IndexRange::EMPTY, |last| IndexRange { first, last })
}

/// The fewest nodes within `root` that make up these `cells` of `level`.
fn largest_nodes(route: &dyn Route, root: Node, cells: IndexRange, level: u32) -> Vec<Node> {
    let mut found = Vec::new();
    let mut pending = vec![root];
    while let Some(node) = pending.pop() {
        let own = route.indices_of(node, level);
        if own.within(cells) == own {
            found.push(node);
        } else if !own.within(cells).is_empty() {
            let children = route.children(node);
            pending.extend(
                (children.first..=children.last).map(|index| Node { level: node.level + 1, index }),
            );
        }
    }
    found
}

/// The edges of a flat node, in the coordinates of `frame`.
fn edges(route: &dyn Route, frame: Node, node: Node) -> Vec<[DVec2; 2]> {
    let bounds = route.bounds(frame, node);
    let placed = |corner: &[f64]| DVec2::from_slice(&bounds.to_frame(corner));
    match &bounds.outline {
        Outline::Box { sides } => {
            let [x, y] = [sides[0] / 2.0, sides[1] / 2.0];
            let corners =
                [[-x, -y], [x, -y], [x, y], [-x, y], [-x, -y]].map(|corner| placed(&corner));
            corners.array_windows().copied().collect()
        }
        Outline::Polytope { vertices, edges } => {
            edges.iter().map(|edge| edge.map(|vertex| placed(&vertices[vertex]))).collect()
        }
    }
}

fn ends_of(edge: [DVec2; 2], steps: f64) -> [EdgeEnd; 2] {
    let mut ends = edge.map(|end| (end * steps).round().as_i64vec2().to_array());
    ends.cold_sort();
    let along = I64Vec2::from(ends[1]) - I64Vec2::from(ends[0]);
    let direction = along / along.x.gcd(&along.y).max(1);
    let offset = i128::from(direction.x) * i128::from(ends[0][1])
        - i128::from(direction.y) * i128::from(ends[0][0]);
    ends.map(|at| EdgeEnd { line: (direction.to_array(), offset), at })
}
