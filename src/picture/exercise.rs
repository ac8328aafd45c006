//! The geometry that the element's exercises draw and check. Points run from 0 to 1, with y up.

use glam::DVec2;
use serde::{Deserialize, Serialize};

use super::View;
use crate::engine::blueprint::{Blueprint, Gates, Point, Pose};
use crate::engine::cold_sort::ColdSort;
use crate::engine::error::{Error, Result};
use crate::engine::notation::Transform;
use crate::engine::traversal::{Curve, Tile};
use crate::engine::words::grouped;

/// With more tiles than this, each is too small to click.
const MAX_TILES: u128 = 1024;

/// The tiles of a flat curve at one level.
#[derive(Serialize)]
pub(crate) struct Board {
    /// The corners of each tile, in the curve's order.
    tiles: Vec<Vec<[f64; 2]>>,
    children: u32,
    level: u32,
    /// The number of cells along a side.
    side: u32,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Motion {
    Stay,
    Turn,
    Mirror,
    Reverse,
}

/// A curve of one rule after one of its children has been moved.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Joining {
    definition: String,
    /// The entry and the exit of each child.
    gates: Vec<[[f64; 2]; 2]>,
    /// The children that do not end where the next begins.
    broken_joins: Vec<usize>,
    /// Whether some way to turn that child makes the curve continuous.
    is_solvable: bool,
}

impl View {
    fn flat_curve(&self) -> Result<&Curve> {
        let curve = self.route().plain_curve().filter(|curve| curve.dim() == 2);
        curve.ok_or_else(|| {
            Error::invalid("this exercise is for a curve in two dimensions that has a definition")
        })
    }

    pub fn board(&self) -> Result<Board> {
        let curve = self.flat_curve()?;
        let grid = curve.grid(self.level)?;
        if self.level == 0 || grid.last_index() >= MAX_TILES {
            return Err(Error::limit(format!(
                "this exercise is for a level from 1 that has at most {} cells",
                grouped(MAX_TILES)
            )));
        }
        let side = curve.scale().pow(self.level);
        let ticks_across = 2.0 * f64::from(side) * curve.shapes.half_cell_ticks as f64;
        let corners = |index| {
            corners_of(curve, &grid.tile(index))
                .into_iter()
                .map(|corner| corner.map(|ticks| 0.5 + ticks / ticks_across))
                .collect()
        };
        Ok(Board {
            tiles: (0..=grid.last_index()).map(corners).collect(),
            children: curve.children() as u32,
            level: self.level,
            side,
        })
    }

    /// The curve after a motion of the child at `position`.
    pub fn joining(&self, position: usize, motion: Motion) -> Result<Joining> {
        let blueprint = Blueprint::of(self.flat_curve()?).ok_or_else(|| {
            Error::invalid("this exercise is for a curve of one rule on a square or a triangle")
        })?;
        let count = blueprint.child_count();
        let present = blueprint.transforms.get(position).ok_or_else(|| {
            Error::invalid(format!("the target must be a child from 1 to {count}"))
        })?;
        let change = match motion {
            Motion::Stay => Transform::identity(2),
            Motion::Reverse => Transform::identity(2).with_direction(true),
            _ if blueprint.scheme.is_some() => present.conjugate(&Pose::FLIPPED.transform(2)),
            Motion::Turn => Transform::forwards([2, -1]),
            Motion::Mirror => Transform::forwards([-1, 2]),
        };
        let moved = blueprint.with_transform(position, change.compose(present));
        let lattice = moved.lattice();
        let across = 2.0 * f64::from(moved.scale) * lattice.half_side as f64;
        let place = |point: Point| [point[0], point[1]].map(|value| 0.5 + value as f64 / across);
        let joins_all =
            |&option: &Transform| moved.with_transform(position, option).broken_joins().is_empty();
        Ok(Joining {
            definition: moved.text()?,
            gates: moved
                .child_gates(&lattice)
                .into_iter()
                .map(|Gates { entry, exit }| [entry, exit].map(place))
                .collect(),
            broken_joins: moved.broken_joins(),
            is_solvable: moved.options(position).iter().any(joins_all),
        })
    }
}

/// The corners of a flat tile in ticks, in order round it.
fn corners_of(curve: &Curve, tile: &Tile) -> Vec<[f64; 2]> {
    let [x, y] = [0, 1].map(|axis| tile.centre[axis] as f64);
    let Some(vertices) = tile.vertices(curve) else {
        return vec![
            [x - 1.0, y - 1.0],
            [x + 1.0, y - 1.0],
            [x + 1.0, y + 1.0],
            [x - 1.0, y + 1.0],
        ];
    };
    let mut corners: Vec<_> =
        vertices.iter().map(|vertex| DVec2::new(vertex[0] as f64, vertex[1] as f64)).collect();
    let middle = corners.iter().sum::<DVec2>() / corners.len() as f64;
    corners.cold_sort_by(|a, b| (a - middle).to_angle().total_cmp(&(b - middle).to_angle()));
    corners.iter().map(DVec2::to_array).collect()
}
