//! A cache of the tiles' shapes in picture space, so that each is computed once.

use std::rc::Rc;

use glam::{DVec3, DVec4, Vec4Swizzles};
use rustc_hash::{FxHashMap, FxHashSet};

use super::convex_hull::{Corner, convex_hull};
use super::hull::TileHull;
use crate::picture::projection::placement::Placement;
use crate::picture::projection::projector::in_perspective;
use crate::picture::route::{Batch, TileShape};

/// The size to which a tile's image is scaled before it is rounded to integers. It is fine enough
/// to draw by, and small enough that the hull's arithmetic fits in 128 bits.
const LATTICE: f64 = 16_384.0;
/// Corners are merged if they differ by less than the size of the tile's image divided by this.
const MERGE_RESOLUTION: f64 = 1e6;

/// The numbered list of a stream's tile hulls, in which tiles that look alike share one hull.
pub(in crate::picture) struct TileHulls {
    /// Whether the projection has no perspective. In perspective, a tile's image depends on its
    /// position as well as its shape, so hulls cannot be shared.
    is_linear: bool,
    all: Vec<TileHull>,
    /// The number of each shape's hull, keyed by the shape's address. The `Rc` is kept so that the
    /// address cannot be reused.
    known: FxHashMap<*const TileShape, (Rc<TileShape>, u32)>,
    /// The placement's columns that the entries of `known` are valid for. A section of the path
    /// that is rotated has other columns.
    columns: Vec<DVec4>,
}

impl TileHulls {
    pub fn new(is_linear: bool) -> Self {
        Self { is_linear, all: Vec::new(), known: FxHashMap::default(), columns: Vec::new() }
    }

    pub fn all(&self) -> &[TileHull] {
        &self.all
    }

    /// The index in [`TileHulls::all`] of the hull of one of a batch's tiles, which is computed if
    /// it is new. The batch must have been asked for shapes.
    pub fn number(&mut self, batch: &Batch, tile: usize, placement: &Placement) -> u32 {
        let shape = batch.shape.as_ref().expect("shapes were asked for");
        if self.columns != placement.columns {
            self.known.clear();
            self.columns.clone_from(&placement.columns);
        }
        if let Some(&(_, number)) = self.known.get(&Rc::as_ptr(shape)) {
            return number;
        }
        let number = self.all.len() as u32;
        let centroid = if self.is_linear { DVec4::ZERO } else { placement.lift(batch.point(tile)) };
        self.all.push(convex_hull(&corners(shape, centroid, placement), placement.cell_width));
        if self.is_linear {
            self.known.insert(Rc::as_ptr(shape), (shape.clone(), number));
        }
        number
    }
}

/// The projected corners of a tile, measured from the point that is drawn for it. `centroid` is the
/// homogeneous image of the tile's centroid.
fn corners(shape: &TileShape, centroid: DVec4, placement: &Placement) -> Vec<Corner> {
    let drawn = in_perspective(centroid);
    // This is the projection relative to the tile: each column is the image of one of its units.
    let local = |column: &DVec4| {
        let sideways = column.xyz() - drawn * column.w;
        sideways.extend(column.w) * shape.unit / (1.0 + centroid.w)
    };
    let columns: Vec<_> = placement.columns.iter().map(local).collect();
    let images: Vec<_> = shape.corners.iter().map(|corner| image(&columns, corner)).collect();
    let mean = images.iter().sum::<DVec4>() / images.len() as f64;

    // Rounding the columns, and not the images, keeps the corners of a face exactly in one plane.
    let reach = images.iter().map(|image| image.xyz().abs().max_element()).fold(0.0, f64::max);
    let magnification = DVec3::splat(LATTICE / reach.max(f64::MIN_POSITIVE.sqrt())).extend(LATTICE);
    let rounded: Vec<_> = columns.iter().map(|column| (column * magnification).round()).collect();
    let corner = |(corner, &exact): (&Vec<i64>, &DVec4)| Corner {
        position: in_perspective(exact - mean),
        lattice: (image(&rounded, corner) + DVec4::W * LATTICE).as_i64vec4().to_array(),
    };
    let mut corners: Vec<_> = shape.corners.iter().zip(&images).map(corner).collect();
    // Duplicates are removed, since the rounding would separate corners that coincide.
    let mut seen = FxHashSet::default();
    corners.retain(|corner| {
        seen.insert((corner.position / reach * MERGE_RESOLUTION).round().as_i64vec3())
    });
    corners
}

/// The homogeneous image of a corner: the sum of the columns, weighted by its coordinates.
fn image(columns: &[DVec4], corner: &[i64]) -> DVec4 {
    columns.iter().zip(corner).map(|(column, &units)| column * units as f64).sum()
}
