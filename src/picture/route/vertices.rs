//! The types through which a route streams its vertices.

use std::rc::Rc;

/// The options of a request for vertices: which data the route is to compute for each.
#[derive(Clone, Debug, Default)]
pub(crate) struct VertexRequest {
    /// The axes to return coordinates on, in order. Axes count from 0.
    pub axes: Vec<usize>,
    /// Whether to put each vertex at the centre of its tile's bounding cube, and not at the tile's
    /// centroid.
    pub at_anchors: bool,
    /// With `Some(n)`, also return the tiles' shapes, projected onto the first n of `axes`. The
    /// route must have tiles, and `at_anchors` must be false.
    pub shapes: Option<usize>,
    /// Whether a tile may have several vertices, as a tree's leaf needs for the bends of a line.
    /// They share its index, and each is a batch of its own.
    pub bends: bool,
    /// Whether to also return each vertex's integer coordinates. The route must have cells.
    pub cells: bool,
    /// Whether to return the path's own coordinates, such as an L-system's unit steps, and not the
    /// frame's. It applies only to a route without cells.
    pub is_unframed: bool,
}

/// A stream of the vertices of a [`VertexSet`](super::VertexSet), a batch at a time.
pub(crate) trait Vertices {
    /// Returns the next batch, or `None` at the end. A batch is never empty, and is quick to
    /// compute.
    fn next_batch(&mut self) -> Option<&Batch>;
}

/// A group of vertices with consecutive indices, stored in flat arrays.
#[derive(Clone, Debug, Default)]
pub(crate) struct Batch {
    pub first_index: u128,
    /// For each vertex, how the path reaches it from the vertex before.
    pub connections: Vec<Connection>,
    /// The vertices' coordinates on the requested axes: `width` numbers for each vertex in turn.
    pub coordinates: Vec<f64>,
    /// The number of coordinates for each vertex, which is the number of requested axes.
    pub width: usize,
    /// The shape of every tile in the batch, if shapes were requested. Equal shapes should share
    /// one `Rc`.
    pub shape: Option<Rc<TileShape>>,
    /// The vertices' integer coordinates, `dim` numbers for each vertex in turn. It is empty unless
    /// cells were requested.
    pub cells: Vec<u64>,
}

impl Batch {
    pub fn new(wanted: &VertexRequest) -> Self {
        Self { width: wanted.axes.len(), ..Self::default() }
    }

    /// The coordinates of the batch's vertex with this `number`, counted from 0.
    #[inline]
    pub fn point(&self, number: usize) -> &[f64] {
        &self.coordinates[number * self.width..][..self.width]
    }

    /// Empties the batch for vertices that start at `first_index`, keeping its allocations.
    pub fn restart(&mut self, first_index: u128) {
        self.first_index = first_index;
        self.connections.clear();
        self.coordinates.clear();
        self.cells.clear();
    }
}

/// How the path reaches a vertex from the one before. The shaders rely on the variants' numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Connection {
    /// No line is drawn: the path starts here, or comes in from outside the window.
    None,
    /// The two tiles touch.
    Step,
    /// The two tiles follow each other but do not touch.
    Jump,
    /// The path leaves the slice between the two vertices.
    Departure,
    /// A step between two children that are drawn apart. Only a scene produces it, never a route.
    Join,
    /// A jump that is drawn as an arc, among the guides. Only a scene produces it, never a route.
    Arc,
}

/// The shape of a convex tile, given by its corners. The path's vertex in the tile lies at the mean
/// of the corners.
#[derive(Clone, Debug)]
pub(crate) struct TileShape {
    /// The corners' coordinates on the axes that shapes were requested on. They are integers so
    /// that the convex hull of their projection is exact.
    pub corners: Vec<Vec<i64>>,
    /// The length of one unit of `corners`, in the frame's coordinates.
    pub unit: f64,
}

impl TileShape {
    /// A cube with `axes` dimensions and the given `width`, centred on the origin.
    pub fn cube(axes: usize, width: f64) -> Self {
        let side = |corner: usize, axis: usize| if (corner >> axis) & 1 == 1 { 1 } else { -1 };
        let corner = |corner| (0..axes).map(|axis| side(corner, axis)).collect();
        Self { corners: (0..1 << axes).map(corner).collect(), unit: width / 2.0 }
    }
}
