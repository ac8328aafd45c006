//! Curves of one rule on a cube or a simplex, as plain data that can be changed, mended and inferred.

mod gates;
mod infer;
mod joins;
mod mend;
mod simplices;

use std::sync::Arc;

pub(crate) use gates::{Gates, Lattice, Point};
pub(crate) use infer::{Inference, LevelPath, PathColumns};
pub(crate) use mend::Mending;
pub(crate) use simplices::{Pose, Scheme, SimplexTiling, vertices_of};

use crate::engine::cold_sort::ColdSort;
use crate::engine::error::Place;
use crate::engine::notation::{Definition, Entry, Notation, Position, Rule, Transform};
use crate::engine::traversal::{Curve, START_RULE, curve_of};

/// A child's centre, measured from its parent's centre in half cells.
pub(crate) type Centre = Vec<i32>;

/// A curve of one rule, as plain data that can be edited.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Blueprint {
    pub scale: u32,
    /// How the simplex is cut into children, or `None` if the curve fills a cube.
    pub scheme: Option<Scheme>,
    /// The centres of the children, in the order of travel. For a simplex, they are those of the
    /// subcubes that hold the children. Each tile must appear once.
    pub order: Arc<[Centre]>,
    /// The transform of each child, in the same order.
    pub transforms: Vec<Transform>,
}

/// A shape, and the tiles that it is cut into.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Subdivision {
    /// A cube of this dimension and scale.
    Cube(usize, u32),
    Simplex(SimplexTiling),
}

impl Subdivision {
    /// The subdivisions for which gates and joins can be computed, and so on which curves can be
    /// built by hand.
    pub const ALL: [Self; 11] = [
        Self::Cube(2, 2),
        Self::Cube(2, 3),
        Self::Cube(2, 4),
        Self::Cube(2, 5),
        Self::Cube(3, 2),
        Self::Cube(3, 3),
        Self::Cube(4, 2),
        Self::Simplex(SimplexTiling::ALL[0]),
        Self::Simplex(SimplexTiling::ALL[1]),
        Self::Simplex(SimplexTiling::ALL[2]),
        Self::Simplex(SimplexTiling::ALL[3]),
    ];

    /// The plainest curve on these tiles.
    pub fn first_blueprint(self) -> Blueprint {
        match self {
            Self::Cube(dim, scale) => Blueprint::in_rows(dim, scale),
            Self::Simplex(tiling) => tiling.numbered(1),
        }
    }
}

impl Blueprint {
    /// The blueprint of `curve`. `None` unless it has one rule, on one of [`Subdivision::ALL`].
    pub fn of(curve: &Curve) -> Option<Self> {
        let (dim, scale) = (curve.dim(), curve.scale());
        let is_small = Subdivision::ALL.contains(&Subdivision::Cube(dim, scale));
        let digits =
            (is_small && curve.shapes.half_cell_ticks == 1).then(|| 0..curve.children())?;
        let children: Vec<_> = digits.map(|digit| curve.child(START_RULE, digit)).collect();
        let holds_children = |tiling: &SimplexTiling| {
            (tiling.dim, 2) == (dim, scale)
                && children
                    .iter()
                    .all(|child| tiling.locate(&child.centre, &child.transform).is_some())
        };
        let scheme = if curve.is_cube() {
            None
        } else {
            Some(SimplexTiling::ALL.into_iter().find(holds_children)?.scheme)
        };
        children.iter().all(|child| child.rule == START_RULE).then(|| Self {
            scale,
            scheme,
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
        Self { scale, scheme: None, order: (0..count).map(centre).collect(), transforms }
    }

    pub fn subdivision(&self) -> Subdivision {
        let dim = self.dim();
        self.scheme.map_or(Subdivision::Cube(dim, self.scale), |scheme| {
            Subdivision::Simplex(SimplexTiling { scheme, dim })
        })
    }

    /// Every transform with which `child` fills its tile.
    pub fn options(&self, child: usize) -> Vec<Transform> {
        let dim = self.dim();
        if self.scheme.is_none() {
            return Transform::all(dim);
        }
        let mut options =
            Pose::ALL.map(|pose| self.transforms[child].compose(&pose.transform(dim)));
        // The order must not depend on the present transform, or a list of them would jump about.
        options.cold_sort_by_key(|option| (option.reversed, option.entries().to_vec()));
        options.into()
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
        Self { order: order.into(), transforms, ..*self }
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
        Self { order: order.into(), transforms, ..*self }
    }

    pub fn curve(&self) -> Curve {
        curve_of(&self.definition()).expect("each tile has one child")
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
