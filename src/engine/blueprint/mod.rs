//! Curves of one rule on a cube, as plain data that can be changed, mended and inferred.

mod gates;
mod infer;
mod joins;
mod mend;

use std::sync::Arc;

pub(crate) use gates::{Gates, Lattice, Point};
pub(crate) use infer::{Columns, Inference, Samples};
pub(crate) use joins::touch;
pub(crate) use mend::Mending;

use crate::engine::error::Place;
use crate::engine::notation::{Definition, Entry, Notation, Position, Rule, Transform};
use crate::engine::traversal::{Curve, START_RULE, curve_of};

/// A child's centre, in half cells from its parent's.
pub(crate) type Centre = Vec<i32>;

/// Each cell of the cube is in `order` once, and has a transform.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Blueprint {
    pub scale: u32,
    pub order: Arc<[Centre]>,
    pub transforms: Vec<Transform>,
}

/// The dimensions and scales in which joins are worked out, and so curves are built by hand.
pub(crate) const SIZES: [(usize, u32); 7] =
    [(2, 2), (2, 3), (2, 4), (2, 5), (3, 2), (3, 3), (4, 2)];

impl Blueprint {
    /// That of a curve which has one rule and one of the [`SIZES`].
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

    /// Row by row, with no child turned.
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

    pub fn with_transform(&self, child: usize, transform: Transform) -> Self {
        let mut changed = self.clone();
        changed.transforms[child] = transform;
        changed
    }

    /// With one child taken out of the order and put in again at another place.
    pub fn with_child_moved(&self, from: usize, to: usize) -> Self {
        let mut order = self.order.to_vec();
        let mut transforms = self.transforms.clone();
        let centre = order.remove(from);
        let transform = transforms.remove(from);
        order.insert(to, centre);
        transforms.insert(to, transform);
        Self { scale: self.scale, order: order.into(), transforms }
    }

    /// That of the curve which a symmetry of the cube, and perhaps a reversal, makes of this one.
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

    /// The definition in our notation.
    ///
    /// # Errors
    /// If it is past the limit on a definition's length.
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
