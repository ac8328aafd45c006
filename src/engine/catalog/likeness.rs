//! Which named curves another is, up to a symmetry.

use super::{Named, catalog};
use crate::engine::atlas::Atlas;
use crate::engine::blueprint::Blueprint;
use crate::engine::notation::Transform;
use crate::engine::traversal::{Budget, Curve, Direction, START_RULE, similarity};

/// A few tens of milliseconds. A likeness that takes longer to prove goes unsaid.
const OPERATIONS: u64 = 1 << 22;

#[derive(Clone, Copy, Debug)]
pub(crate) struct CatalogMatch {
    pub named: Named,
    /// What takes the named curve onto the other.
    pub symmetry: Transform,
}

impl CatalogMatch {
    pub fn is_exact(&self) -> bool {
        self.symmetry == Transform::identity(self.symmetry.dim())
    }

    pub fn sentence(&self) -> String {
        let title = self.named.title();
        match (self.is_exact(), self.symmetry.reversed) {
            (true, _) => format!("It is exactly {title}."),
            (false, false) => format!("It is {title}, turned or mirrored."),
            (false, true) => format!("It is {title} backwards, up to a symmetry."),
        }
    }

    /// Those of the catalogue first, and among them the exact ones. Each is proved for all levels.
    pub fn all_of(curve: &Curve) -> Vec<Self> {
        let mut found = Vec::new();
        for (named, known) in of_like_grid(curve.dim(), curve.scale()) {
            let budget = &mut Budget::new(OPERATIONS);
            let symmetry =
                [Direction::Forwards, Direction::Backwards].into_iter().find_map(|heading| {
                    similarity((curve, START_RULE), (&known, START_RULE), heading, budget).ok()?
                });
            let symmetry = symmetry.filter(|_| known.is_cube() == curve.is_cube());
            found.extend(symmetry.map(|symmetry| Self { named, symmetry }));
        }
        found.sort_by_key(|likeness| !likeness.is_exact());
        let in_atlas = Blueprint::of(curve).and_then(|blueprint| Atlas::find(&blueprint));
        found.extend(
            in_atlas.map(|(number, symmetry)| Self { named: Named::InAtlas(number), symmetry }),
        );
        found
    }
}

/// The catalogue's curves of a dimension and a scale.
pub(crate) fn of_like_grid(dim: usize, scale: u32) -> impl Iterator<Item = (Named, Curve)> {
    let curves =
        catalog().iter().filter_map(move |entry| Some((entry.into(), entry.curve(dim).ok()?)));
    curves.filter(move |(_, curve)| curve.scale() == scale)
}
