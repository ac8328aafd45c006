//! Finds the named curves that a given curve equals, up to a symmetry.

use super::{Named, catalog};
use crate::engine::atlas::Atlas;
use crate::engine::blueprint::Blueprint;
use crate::engine::cold_sort::ColdSort;
use crate::engine::notation::Transform;
use crate::engine::traversal::{Budget, Curve, Direction, START_RULE, similarity};

/// The budget for comparing a curve with one named curve: a few tens of milliseconds. A match that
/// takes longer to prove is not reported.
const OPERATIONS: u64 = 1 << 22;

/// A named curve that another curve equals, up to a symmetry of the cube and a direction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CatalogMatch {
    pub named: Named,
    /// The transform that maps the named curve onto the curve that was looked up.
    pub symmetry: Transform,
}

impl CatalogMatch {
    /// Whether the two curves are equal as they stand, with no rotation, mirroring or reversal.
    pub fn is_exact(&self) -> bool {
        self.symmetry == Transform::identity(self.symmetry.dim())
    }

    /// Describes the match in a sentence for the user.
    pub fn sentence(&self) -> String {
        let title = self.named.title();
        match (self.is_exact(), self.symmetry.reversed) {
            (true, _) => format!("It is exactly {title}."),
            (false, false) => format!("It is {title}, turned or mirrored."),
            (false, true) => format!("It is {title} backwards, up to a symmetry."),
        }
    }

    /// Finds the named curves that `curve` equals at all levels. Exact matches in the catalogue
    /// come first, then its other matches, and last any match in the atlas of 3D Hilbert curves.
    pub fn all_of(curve: &Curve) -> Vec<Self> {
        let mut found = Vec::new();
        for (named, known) in curves_with_dim_and_scale(curve.dim(), curve.scale()) {
            let budget = &mut Budget::new(OPERATIONS);
            let symmetry =
                [Direction::Forwards, Direction::Backwards].into_iter().find_map(|direction| {
                    similarity((curve, START_RULE), (&known, START_RULE), direction, budget).ok()?
                });
            let symmetry = symmetry.filter(|_| known.is_cube() == curve.is_cube());
            found.extend(symmetry.map(|symmetry| Self { named, symmetry }));
        }
        found.cold_sort_by_key(|candidate| !candidate.is_exact());
        let in_atlas = Blueprint::of(curve).and_then(|blueprint| Atlas::find(&blueprint));
        found.extend(
            in_atlas.map(|(number, symmetry)| Self { named: Named::InAtlas(number), symmetry }),
        );
        found
    }
}

/// The catalogue's curves that have this dimension and scale.
pub(crate) fn curves_with_dim_and_scale(
    dim: usize,
    scale: u32,
) -> impl Iterator<Item = (Named, Curve)> {
    let curves =
        catalog().iter().filter_map(move |entry| Some((entry.into(), entry.curve(dim).ok()?)));
    curves.filter(move |(_, curve)| curve.scale() == scale)
}
