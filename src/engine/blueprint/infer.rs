//! Finds the rule behind a path, given all the cells of one level in order.
//!
//! Each child's stretch of the path must be the path of the level before, turned. That level is
//! the given one with its cells merged. Forwards or backwards, at most one symmetry can do it.

use super::{Blueprint, Centre};
use crate::engine::notation::Transform;

/// A path as a list of coordinates for each axis, in half cells from the centre of its cube.
#[derive(Clone)]
pub(crate) struct Columns(pub Vec<Vec<i32>>);

/// All the cells of one level of a cube, each once.
pub(crate) struct Samples<'a> {
    pub path: &'a Columns,
    pub scale: u32,
    pub level: u32,
}

pub(crate) enum Inference {
    /// Every rule that gives the path gives this curve.
    Decided(Blueprint),
    /// This is one of several curves that give the path. A deeper level tells them apart.
    TooShort(Blueprint),
    /// No rule gives the path as far as this index.
    Misfit(usize),
}

impl Columns {
    pub fn len(&self) -> usize {
        self.0[0].len()
    }

    /// The symmetry that takes `source`, walked in this direction, onto this path. If there is
    /// none, the first index by which all have failed.
    pub fn symmetry_from(&self, source: &Self, reversed: bool) -> Result<Transform, usize> {
        let dim = self.0.len();
        let signed_axes: Vec<i8> = (1..=dim as i8).flat_map(|axis| [axis, -axis]).collect();
        // For each of the source's axes, where it could still go.
        let mut images = vec![signed_axes; dim];
        for index in 0..self.len() {
            let from = if reversed { self.len() - 1 - index } else { index };
            for (options, column) in images.iter_mut().zip(&source.0) {
                let value_on = |entry: i8| self.0[usize::from(entry.unsigned_abs()) - 1][index];
                options
                    .retain(|&entry| value_on(entry) == i32::from(entry.signum()) * column[from]);
            }
            if !has_room_for_all(&images) {
                return Err(index);
            }
        }
        Ok(Transform::new(images.iter().map(|options| options[0]), reversed))
    }

    /// Forwards if it can. On failure, the later of the two directions' indices.
    pub fn any_symmetry_from(&self, source: &Self) -> Result<Transform, usize> {
        let [forwards, backwards] = [false, true];
        self.symmetry_from(source, forwards).or_else(|index| {
            self.symmetry_from(source, backwards).map_err(|other| other.max(index))
        })
    }

    fn is_symmetric(&self) -> bool {
        let reversed = true;
        self.symmetry_from(self, reversed).is_ok()
    }

    /// With each `run` of cells merged into one that is `width` times as wide. The median is
    /// taken, so that a stray cell is blamed on itself.
    fn merged(&self, run: usize, width: i32, side: i32) -> Self {
        let merge = |cells: &[i32]| {
            let median = *cells.to_vec().select_nth_unstable(run / 2).1;
            let coordinate = (median + side - 1) / 2 / width;
            2 * coordinate + 1 - side / width
        };
        Self(self.0.iter().map(|column| column.chunks(run).map(merge).collect()).collect())
    }
}

/// Axes that have been alike so far have the same options, and there must be one for each.
fn has_room_for_all(images: &[Vec<i8>]) -> bool {
    let first_axis = |options: &[i8]| options.first().map(|entry| entry.abs());
    images.iter().all(|options| {
        let axes = options.chunk_by(|a, b| a.abs() == b.abs()).count();
        images.iter().filter(|other| first_axis(other) == first_axis(options)).count() <= axes
    })
}

impl Samples<'_> {
    pub fn infer(&self) -> Inference {
        let Self { path, scale, level } = *self;
        let dim = path.0.len();
        let count = (scale as usize).pow(dim as u32);
        let side = scale.pow(level) as i32;
        let child_side = side / scale as i32;
        let before = path.merged(count, scale as i32, side);
        let pattern = path.merged(before.len(), child_side, side);

        let mut order = Vec::new();
        let mut transforms = Vec::new();
        for child in 0..count {
            let centre: Centre = pattern.0.iter().map(|column| column[child]).collect();
            let first = child * before.len();
            let own_column = |(column, ticks): (&Vec<i32>, &i32)| {
                column[first..][..before.len()]
                    .iter()
                    .map(|value| value - ticks * child_side)
                    .collect()
            };
            let stretch = Columns(path.0.iter().zip(&centre).map(own_column).collect());
            match stretch.any_symmetry_from(&before) {
                // A single cell fits any symmetry.
                Ok(_) if level == 1 => transforms.push(Transform::identity(dim)),
                Ok(transform) => transforms.push(transform),
                Err(index) => return Inference::Misfit(first + index),
            }
            order.push(centre);
        }
        let blueprint = Blueprint { scale, order: order.into(), transforms };
        // Where the level before is symmetric, each child fits both ways. That makes no difference
        // only if the curve is symmetric, which it is if this level is.
        if level == 1 || (before.is_symmetric() && !path.is_symmetric()) {
            Inference::TooShort(blueprint)
        } else {
            Inference::Decided(blueprint)
        }
    }
}
