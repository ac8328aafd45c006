//! Curves of one rule on a cube, as plain data that can be changed, mended and inferred.

mod gates;
mod infer;
mod joins;
mod mend;

use std::sync::Arc;

pub(crate) use gates::{Gates, Lattice, Point};
pub(crate) use infer::{Inference, LevelPath, PathColumns};
pub(crate) use joins::touch;
pub(crate) use mend::Mending;

use crate::engine::error::Place;
use crate::engine::notation::{Definition, Entry, Notation, Position, Rule, Transform};
use crate::engine::traversal::{Curve, START_RULE, curve_of};

/// A child's centre, measured from its parent's centre in half cells.
pub(crate) type Centre = Vec<i32>;

/// A cube curve of one rule, as plain data that can be edited.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Blueprint {
    pub scale: u32,
    /// The centres of the children, in the order of travel. Each cell of the cube must appear once.
    pub order: Arc<[Centre]>,
    /// The transform of each child, in the same order.
    pub transforms: Vec<Transform>,
}

/// The pairs of dimension and scale for which gates and joins can be computed, and so in which
/// curves can be built by hand.
pub(crate) const SIZES: [(usize, u32); 7] =
    [(2, 2), (2, 3), (2, 4), (2, 5), (3, 2), (3, 3), (4, 2)];

impl Blueprint {
    /// The blueprint of `curve`. `None` unless it fills a cube, has one rule, and has a dimension
    /// and scale in [`SIZES`].
    pub fn of(curve: &Curve) -> Option<Self> {
        if !SIZES.contains(&(curve.dim(), curve.scale())) || !curve.is_cube() {
            return None;
        }
        let children: Vec<_> =
            (0..curve.children()).map(|digit| curve.child(START_RULE, digit)).collect();
        children.iter().all(|child| child.rule == START_RULE).then(|| Self {
            scale: curve.scale(),
            order: children.iter().map(|child| child.centre.to_vec()).collect(),
            transforms: children.iter().map(|child| child.transform).collect(),
        })
    }

    /// The blueprint that visits the cells row by row, with the identity transform for every child.
    pub fn in_rows(dim: usize, scale: u32) -> Self {
        let centre = |number: u32| {
            let coordinates = (0..dim as u32).map(|axis| number / scale.pow(axis) % scale);
            coordinates.map(|coordinate| 2 * coordinate as i32 + 1 - scale as i32).collect()
        };
        let count = scale.pow(dim as u32);
        let transforms = vec![Transform::identity(dim); count as usize];
        Self { scale, order: (0..count).map(centre).collect(), transforms }
    }

    pub fn dim(&self) -> usize {
        self.order[0].len()
    }

    pub fn child_count(&self) -> usize {
        self.order.len()
    }

    /// A copy in which `child` has this transform.
    pub fn with_transform(&self, child: usize, transform: Transform) -> Self {
        let mut changed = self.clone();
        changed.transforms[child] = transform;
        changed
    }

    /// A copy in which the child at position `from` is moved, with its transform, to position `to`.
    pub fn with_child_moved(&self, from: usize, to: usize) -> Self {
        let mut order = self.order.to_vec();
        let mut transforms = self.transforms.clone();
        let centre = order.remove(from);
        let transform = transforms.remove(from);
        order.insert(to, centre);
        transforms.insert(to, transform);
        Self { scale: self.scale, order: order.into(), transforms }
    }

    /// The blueprint of this curve's image under a symmetry of the cube, which may also reverse it.
    pub fn image(&self, symmetry: &Transform) -> Self {
        let mut order: Vec<_> =
            self.order.iter().map(|centre| symmetry.apply(centre).to_vec()).collect();
        let mut transforms: Vec<_> =
            self.transforms.iter().map(|own| symmetry.conjugate(own)).collect();
        if symmetry.reversed {
            order.reverse();
            transforms.reverse();
        }
        Self { scale: self.scale, order: order.into(), transforms }
    }

    pub fn curve(&self) -> Curve {
        curve_of(&self.definition()).expect("each cell has one child, so they tile the cube")
    }

    /// The curve's definition in the text notation.
    ///
    /// # Errors
    /// If the text would exceed the limit on a definition's length.
    pub fn text(&self) -> crate::engine::error::Result<String> {
        self.definition().print(Notation::Text)
    }

    fn definition(&self) -> Definition {
        let entry = |child: usize| Entry {
            position: Position::of_move(&self.order[child.saturating_sub(1)], &self.order[child]),
            transform: self.transforms[child],
            rule: 0,
            place: Place::START,
        };
        let children = (0..self.child_count()).map(entry).collect();
        Definition {
            shape: None,
            rules: vec![Rule { name: String::new(), children, place: Place::START }],
        }
    }
}

#[cfg(test)]
mod tests;
