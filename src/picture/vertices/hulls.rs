//! The shapes of tiles in the picture, each worked out once.

use std::rc::Rc;

use glam::{DVec3, DVec4, Vec4Swizzles};
use rustc_hash::{FxHashMap, FxHashSet};

use super::convex_hull::{Corner, wrap};
use super::hull::TileHull;
use crate::picture::projection::placement::Placement;
use crate::picture::projection::projector::in_perspective;
use crate::picture::route::{Batch, TileShape};

/// Whole-number images reach about this far: fine enough to draw by, and small enough that the
/// hull's arithmetic fits 128 bits.
const LATTICE: f64 = 16_384.0;
/// Corners are one if they differ by less than the reach of the image over this.
const SPOTS: f64 = 1e6;

pub(in crate::picture) struct TileHulls {
    /// In perspective, a tile's look depends on where it is as well as on its shape.
    is_linear: bool,
    all: Vec<TileHull>,
    /// By the address of each shape, which is held so that no other can take its place.
    known: FxHashMap<*const TileShape, (Rc<TileShape>, u32)>,
    /// The placement's columns when those were made. A piece that is turned has others.
    columns: Vec<DVec4>,
}

impl TileHulls {
    pub fn new(is_linear: bool) -> Self {
        Self { is_linear, all: Vec::new(), known: FxHashMap::default(), columns: Vec::new() }
    }

    pub fn all(&self) -> &[TileHull] {
        &self.all
    }

    /// The place in [`TileHulls::all`] of the solid for one of a batch's tiles.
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
        self.all.push(wrap(&corners(shape, centroid, placement), placement.cell_width));
        if self.is_linear {
            self.known.insert(Rc::as_ptr(shape), (shape.clone(), number));
        }
        number
    }
}

/// The corners of a tile whose centroid is lifted to `centroid`, from the point drawn for it.
fn corners(shape: &TileShape, centroid: DVec4, placement: &Placement) -> Vec<Corner> {
    let drawn = in_perspective(centroid);
    // The same projection, seen from the tile: each column is the image of one of its units.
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
    // Corners that land on one spot would be parted by the rounding.
    let mut spots = FxHashSet::default();
    corners.retain(|corner| spots.insert((corner.position / reach * SPOTS).round().as_i64vec3()));
    corners
}

fn image(columns: &[DVec4], corner: &[i64]) -> DVec4 {
    columns.iter().zip(corner).map(|(column, &units)| column * units as f64).sum()
}
