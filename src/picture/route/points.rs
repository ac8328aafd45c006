//! The route through a user's points, in the order of some curve. It has one level.

use super::{
    Batch, Bounds, Connection, Facts, Fixed, IndexRange, MAX_CELLS_PAST_WINDOW, Node, Outline,
    Route, Tiling, VertexRequest, VertexSet, Vertices,
};
use crate::data::dataset::OrderedPoints;
use crate::engine::notation::{Transform, Vector};

/// The level whose vertices are the points.
const LEVEL: u32 = 1;
const MAX_BATCH_LEN: usize = 1024;

/// A route whose vertices are a user's points, sorted along a curve and joined by jumps.
#[derive(Debug)]
pub(crate) struct PointRoute {
    ordered: OrderedPoints,
    facts: Facts,
}

impl PointRoute {
    pub fn new(ordered: OrderedPoints) -> Self {
        let facts = Facts {
            dim: ordered.points().dim(),
            min_level: LEVEL,
            max_level: LEVEL,
            default_level: LEVEL,
            scale: 2.0,
            tiling: Tiling::None,
            spacing: 1.0,
            is_scattered: true,
        };
        Self { ordered, facts }
    }
}

impl Route for PointRoute {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn last_index(&self, level: u32) -> u128 {
        if level == LEVEL { self.ordered.points().count() as u128 - 1 } else { 0 }
    }

    fn indices_of(&self, node: Node, level: u32) -> IndexRange {
        if level == node.level {
            IndexRange::only(node.index)
        } else {
            IndexRange { first: 0, last: self.last_index(level) }
        }
    }

    fn children(&self, _: Node) -> IndexRange {
        IndexRange::EMPTY
    }

    fn bounds(&self, frame: Node, node: Node) -> Bounds {
        let from_middle = |fraction: f64| {
            if node == Node::WHOLE { Fixed::ZERO } else { Fixed::new(fraction - 0.5) }
        };
        Bounds {
            centre: self.ordered.point(node.index as usize).map(from_middle).collect(),
            width: self.cells_across(frame, node.level).recip(),
            turn: Transform::identity(self.facts.dim),
            angle: 0.0,
            outline: Outline::Box { sides: vec![1.0; self.facts.dim] },
        }
    }

    /// The number of cells a side of a grid with one cell for each point, as if the points were
    /// spread evenly.
    fn cells_across(&self, _: Node, level: u32) -> f64 {
        (self.last_index(level) as f64 + 1.0).powf((self.facts.dim as f64).recip())
    }

    fn count(&self, vertex_set: &VertexSet) -> u128 {
        vertex_set.indices.count()
    }

    fn vertices(&self, vertex_set: &VertexSet, wanted: &VertexRequest) -> Box<dyn Vertices> {
        Box::new(Walker {
            ordered: self.ordered.clone(),
            vertex_set: vertex_set.clone(),
            margin: f64::from(MAX_CELLS_PAST_WINDOW)
                / self.cells_across(vertex_set.frame, vertex_set.level),
            next: vertex_set.indices.first,
            kept_previous: false,
            axes: wanted.axes.clone(),
            batch: Batch::new(wanted),
        })
    }
}

/// Streams the points that are in a [`VertexSet`], a batch at a time.
struct Walker {
    ordered: OrderedPoints,
    vertex_set: VertexSet,
    /// The width of the margin around the window in which points are kept, in the frame's units.
    margin: f64,
    next: u128,
    /// Whether the point before `next` was kept, so that a line joins the two.
    kept_previous: bool,
    axes: Vec<usize>,
    batch: Batch,
}

impl Walker {
    /// The coordinates of the point with `index`, measured from the window's centre, or `None` if
    /// the point is outside the window and its margin.
    fn point_near_window(&self, index: u128) -> Option<Vector<f64>> {
        let mut point: Vector<_> =
            self.ordered.point(index as usize).map(|fraction| fraction - 0.5).collect();
        for side in self.vertex_set.window.iter().flat_map(|window| &window.sides) {
            point[side.axis] -= side.centre.to_f64();
            if point[side.axis].abs() > side.half_length + self.margin {
                return None;
            }
        }
        Some(point)
    }
}

impl Vertices for Walker {
    fn next_batch(&mut self) -> Option<&Batch> {
        self.batch.restart(self.next);
        while self.next <= self.vertex_set.indices.last
            && self.batch.connections.len() < MAX_BATCH_LEN
        {
            let point = self.point_near_window(self.next);
            // Points are joined by jumps because a jump is drawn thin, with a dot at each end.
            let connection = if std::mem::replace(&mut self.kept_previous, point.is_some()) {
                Connection::Jump
            } else {
                Connection::None
            };
            self.next += 1;
            match point {
                Some(point) => {
                    self.batch.connections.push(connection);
                    self.batch.coordinates.extend(self.axes.iter().map(|&axis| point[axis]));
                }
                None if self.batch.connections.is_empty() => self.batch.restart(self.next),
                None => break,
            }
        }
        (!self.batch.connections.is_empty()).then_some(&self.batch)
    }
}
