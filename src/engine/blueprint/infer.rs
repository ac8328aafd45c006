//! Finds the rule behind a path, given all the cells of one level in order.
//!
//! Each child's section of the path must be a transformed copy of the previous level's path, which
//! is the given path with its cells merged. In each direction, at most one symmetry can do that.

use super::{Blueprint, Centre};
use crate::engine::notation::Transform;

/// A path stored as one list of coordinates for each axis, in half cells from the centre of its
/// cube.
#[derive(Clone)]
pub(crate) struct PathColumns(pub Vec<Vec<i32>>);

/// A path that is taken to be one level of a cube curve with this scale. It must visit each cell of
/// the level exactly once.
pub(crate) struct LevelPath<'a> {
    pub path: &'a PathColumns,
    pub scale: u32,
    pub level: u32,
}

/// The result of inferring a curve of one rule from a path.
pub(crate) enum Inference {
    /// This is the only curve of one rule that produces the path.
    Decided(Blueprint),
    /// This is one of several curves that produce the path. A deeper level tells them apart.
    TooShort(Blueprint),
    /// No rule produces the path. This is the first index that does not fit.
    Mismatch(usize),
}

impl PathColumns {
    /// The number of cells in the path.
    pub fn len(&self) -> usize {
        self.0[0].len()
    }

    /// Finds the symmetry that takes `source`, walked backwards if `reversed`, onto this path. The
    /// error is the first index by which every symmetry has failed.
    pub fn symmetry_from(&self, source: &Self, reversed: bool) -> Result<Transform, usize> {
        let dim = self.0.len();
        let signed_axes: Vec<i8> = (1..=dim as i8).flat_map(|axis| [axis, -axis]).collect();
        // Each of the source's axes has a list of the signed axes that it could still go to.
        let mut images = vec![signed_axes; dim];
        for index in 0..self.len() {
            let from = if reversed { self.len() - 1 - index } else { index };
            for (options, column) in images.iter_mut().zip(&source.0) {
                let value_on = |entry: i8| self.0[usize::from(entry.unsigned_abs()) - 1][index];
                options
                    .retain(|&entry| value_on(entry) == i32::from(entry.signum()) * column[from]);
            }
            if !can_assign_all_axes(&images) {
                return Err(index);
            }
        }
        Ok(Transform::new(images.iter().map(|options| options[0]), reversed))
    }

    /// Finds a symmetry that takes `source` onto this path, trying forwards and then backwards. The
    /// error is the later of the indices at which the two directions fail.
    pub fn any_symmetry_from(&self, source: &Self) -> Result<Transform, usize> {
        let [forwards, backwards] = [false, true];
        self.symmetry_from(source, forwards).or_else(|index| {
            self.symmetry_from(source, backwards).map_err(|other| other.max(index))
        })
    }

    /// Whether the path walked backwards is a mirror image or a rotation of itself.
    fn is_symmetric(&self) -> bool {
        let reversed = true;
        self.symmetry_from(self, reversed).is_ok()
    }

    /// A coarser path, in which each `group_size` consecutive cells become one cell that is `width`
    /// times as wide. `side` is the cube's side in the original cells. The median coordinate is
    /// used, so that a stray cell is reported at its own index.
    fn merged(&self, group_size: usize, width: i32, side: i32) -> Self {
        let merge = |cells: &[i32]| {
            let median = *cells.to_vec().select_nth_unstable(group_size / 2).1;
            let coordinate = (median + side - 1) / 2 / width;
            2 * coordinate + 1 - side / width
        };
        Self(self.0.iter().map(|column| column.chunks(group_size).map(merge).collect()).collect())
    }
}

/// Whether every source axis can be given a different target axis from its list in `images`. Axes
/// that have been alike so far have the same list, so it must have a target for each of them.
fn can_assign_all_axes(images: &[Vec<i8>]) -> bool {
    let first_axis = |options: &[i8]| options.first().map(|entry| entry.abs());
    images.iter().all(|options| {
        let axes = options.chunk_by(|a, b| a.abs() == b.abs()).count();
        images.iter().filter(|other| first_axis(other) == first_axis(options)).count() <= axes
    })
}

impl LevelPath<'_> {
    /// Infers the curve of one rule that has this path at this level.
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
            let section = PathColumns(path.0.iter().zip(&centre).map(own_column).collect());
            match section.any_symmetry_from(&before) {
                // A single cell fits any symmetry.
                Ok(_) if level == 1 => transforms.push(Transform::identity(dim)),
                Ok(transform) => transforms.push(transform),
                Err(index) => return Inference::Mismatch(first + index),
            }
            order.push(centre);
        }
        let blueprint = Blueprint { scale, scheme: None, order: order.into(), transforms };
        // Where the level before is symmetric, each child fits both ways. That makes no difference
        // only if the curve is symmetric, which it is if this level is.
        if level == 1 || (before.is_symmetric() && !path.is_symmetric()) {
            Inference::TooShort(blueprint)
        } else {
            Inference::Decided(blueprint)
        }
    }
}
