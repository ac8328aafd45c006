//! How a route hands over its vertices.

use std::rc::Rc;

/// What is asked about each vertex.
#[derive(Clone, Debug, Default)]
pub(crate) struct Wanted {
    /// The axes to give coordinates on, from 0.
    pub axes: Vec<usize>,
    /// Whether a vertex is the centre of its tile's bounding cube, and not the tile's centroid.
    pub at_anchors: bool,
    /// The tiles' shapes, seen on this many of the first axes. Only of a route that has tiles,
    /// and not with `at_anchors`.
    pub shapes: Option<usize>,
    /// Only of a route that has cells.
    pub cells: bool,
    /// Of a route without cells: whether coordinates are its own, and not those of the frame.
    pub is_unframed: bool,
}

/// The vertices of a scope, a batch at a time.
pub(crate) trait Vertices {
    /// The next few, or none at the end. A batch is not empty, and is quick to make.
    fn next_batch(&mut self) -> Option<&Batch>;
}

/// Vertices with consecutive indices.
#[derive(Clone, Debug, Default)]
pub(crate) struct Batch {
    pub first_index: u128,
    /// How the path reaches each vertex.
    pub connections: Vec<Connection>,
    /// Of each vertex, those on the axes wanted.
    pub coordinates: Vec<f64>,
    /// How many axes are wanted.
    pub width: usize,
    /// The shape that all these tiles have, if wanted. Equal shapes should share one `Rc`.
    pub shape: Option<Rc<TileShape>>,
    /// Of each vertex, its whole coordinates on every axis, if wanted.
    pub cells: Vec<u64>,
}

impl Batch {
    pub fn new(wanted: &Wanted) -> Self {
        Self { width: wanted.axes.len(), ..Self::default() }
    }

    /// The coordinates of one of the vertices.
    #[inline]
    pub fn point(&self, number: usize) -> &[f64] {
        &self.coordinates[number * self.width..][..self.width]
    }

    /// Empties the batch, keeping its memory.
    pub fn restart(&mut self, first_index: u128) {
        self.first_index = first_index;
        self.connections.clear();
        self.coordinates.clear();
        self.cells.clear();
    }
}

/// How the path gets to a vertex from the one before. The shaders know these by number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Connection {
    /// Nothing is drawn: the path starts, or comes from out of the window.
    None,
    /// The two tiles touch.
    Step,
    /// The two tiles follow each other but do not touch.
    Jump,
    /// The path leaves the slice in between.
    Departure,
    /// A step between two children that are drawn apart. Only a scene makes this kind.
    Join,
    /// A jump that is drawn as an arc, among the guides. Only a scene makes this kind.
    Arc,
}

/// A convex tile, whose vertex of the path is the mean of its corners.
#[derive(Clone, Debug)]
pub(crate) struct TileShape {
    /// On the axes that shapes are wanted on. They are whole numbers so that the hull of their image is exact.
    pub corners: Vec<Vec<i64>>,
    /// The length of one of their units, in the frame.
    pub unit: f64,
}

impl TileShape {
    /// A cube of this width, seen on this many axes.
    pub fn cube(axes: usize, width: f64) -> Self {
        let side = |corner: usize, axis: usize| if (corner >> axis) & 1 == 1 { 1 } else { -1 };
        let corner = |corner| (0..axes).map(|axis| side(corner, axis)).collect();
        Self { corners: (0..1 << axes).map(corner).collect(), unit: width / 2.0 }
    }
}
