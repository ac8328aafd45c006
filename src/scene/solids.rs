//! The shapes of tiles in the picture, each worked out once.

use glam::{DVec3, DVec4};
use rustc_hash::FxHashMap;

use super::projector::cube_corners;
use super::{Scene, hull};
use crate::traversal::{Shape, Tile};

/// A cube with more axes in view has too many corners to wrap.
pub(super) const MOST_VISIBLE_AXES: usize = 8;

/// A convex polyhedron, or a polygon with one face, about the point drawn for its tile.
#[derive(Clone, Debug, Default)]
pub(crate) struct Solid {
    pub corners: Vec<DVec3>,
    /// Corner numbers, anticlockwise seen from outside.
    pub faces: Vec<Vec<usize>>,
}

impl Solid {
    pub fn normal(&self, face: &[usize]) -> DVec3 {
        let crosses = edges(face).map(|(a, b)| self.corners[a].cross(self.corners[b]));
        crosses.sum::<DVec3>().normalize_or(DVec3::Z)
    }
}

/// The sides of a face.
pub(crate) fn edges(face: &[usize]) -> impl Iterator<Item = (usize, usize)> + '_ {
    face.iter().copied().zip(face.iter().copied().cycle().skip(1))
}

#[derive(Default)]
pub(super) struct Solids {
    pub all: Vec<Solid>,
    /// By the sorted offsets of a tile's vertices on the axes in view.
    numbers: FxHashMap<Vec<Vec<i64>>, u32>,
}

impl Solids {
    /// `centre` is the tile's lifted centre and `position` the point drawn for it.
    pub fn number(&mut self, scene: &Scene, tile: &Tile, centre: DVec4, position: DVec3) -> u32 {
        let placement = &scene.placement;
        let offsets = match scene.view.curve().shape(tile.rule) {
            Shape::Cube => Vec::new(),
            Shape::Polytope(shape) => {
                let turned =
                    shape.vertices.iter().map(|vertex| tile.transform.apply(vertex).to_vec());
                let mut offsets: Vec<_> = turned.collect();
                offsets.sort_unstable();
                offsets
            }
        };
        if let Some(&number) = self.numbers.get(&offsets) {
            return number;
        }
        let lifted = if offsets.is_empty() {
            cube_corners(
                centre,
                scene.projector.visible_axes().into_iter().map(|axis| placement.columns[axis]),
            )
        } else {
            let floats =
                |offset: &Vec<i64>| offset.iter().map(|&ticks| ticks as f64).collect::<Vec<_>>();
            offsets.iter().map(|offset| centre + placement.lift_offset(&floats(offset))).collect()
        };
        let points = lifted.into_iter().map(|point| placement.finish(point) - position);
        self.all.push(hull::wrap(points.collect(), placement.cell_width));
        let number = self.all.len() as u32 - 1;
        // In perspective, a tile's look depends on where it is as well.
        if scene.projector.is_linear() {
            self.numbers.insert(offsets, number);
        }
        number
    }
}
