//! The atlas curves that differ from another in one child's transform.
//!
//! The atlas holds only one image of each curve. So a curve with one child turned may be listed
//! reversed, mirrored or rotated, and its definition then differs in other columns too. So it
//! does if the turn makes the curve symmetric, since the atlas then writes every child forwards.

use super::{Atlas, DIM, OCTANTS};
use crate::engine::blueprint::Blueprint;
use crate::engine::cold_sort::ColdSort;
use crate::engine::notation::Transform;

/// An atlas curve that is another curve moved as a whole, and then changed in one child.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Neighbour {
    /// The neighbour's number in the atlas.
    pub number: u32,
    /// The symmetry that moves the whole curve. It is the identity whenever the two definitions
    /// differ in one column.
    pub symmetry: Transform,
    /// The digit of the turned child, in the neighbour's definition.
    pub child: usize,
    /// Whether other columns change as well, in ways that leave the path as it is.
    pub is_rewritten: bool,
}

impl Atlas {
    /// The other atlas curves that turning one child of `blueprint` gives, in the order of their
    /// turned children. Empty if `blueprint` is not in the atlas.
    pub fn neighbours(blueprint: &Blueprint) -> Vec<Neighbour> {
        let Some((own, _)) = Self::find(blueprint) else { return Vec::new() };
        let mut found: Vec<Neighbour> = Vec::new();
        for child in 0..OCTANTS {
            for transform in blueprint.fitting_transforms(child) {
                let (number, symmetry) = Self::find(&blueprint.with_transform(child, transform))
                    .expect("no join is broken");
                if number != own && found.iter().all(|known| known.number != number) {
                    let symmetry = symmetry.inverse();
                    let child = if symmetry.reversed { OCTANTS - 1 - child } else { child };
                    let rewritten = Neighbour { number, symmetry, child, is_rewritten: true };
                    found.push(Neighbour::by_one_column(blueprint, number).unwrap_or(rewritten));
                }
            }
        }
        found.cold_sort_by_key(|neighbour| neighbour.child);
        found
    }
}

impl Neighbour {
    /// The atlas curve `number` as an image of `blueprint` with one column changed, if it is one.
    fn by_one_column(blueprint: &Blueprint, number: u32) -> Option<Self> {
        let listed = Atlas::get().blueprint(number).expect("the number is from the atlas");
        let mut symmetries = std::iter::once(Transform::identity(DIM)).chain(Transform::all(DIM));
        symmetries.find_map(|symmetry| {
            let image = blueprint.image(&symmetry);
            let child = (0..OCTANTS)
                .find(|&child| image.with_transform(child, listed.transforms[child]) == listed)?;
            Some(Self { number, symmetry, child, is_rewritten: false })
        })
    }

    /// Whether the neighbour's definition differs only in the turned child's column.
    pub fn is_in_place(&self) -> bool {
        self.symmetry == Transform::identity(DIM) && !self.is_rewritten
    }

    /// The way to the neighbour's definition, as in "Child 3 turned".
    pub fn change_in_words(&self) -> String {
        let is_reoriented = self.symmetry.with_direction(false) != Transform::identity(DIM);
        let lead = match (is_reoriented, self.symmetry.reversed) {
            (false, false) => "Child",
            (false, true) => "Reversed, then child",
            (true, false) => "Reoriented, then child",
            (true, true) => "Reoriented and reversed, then child",
        };
        let rest = if self.is_rewritten { ", and the others written forwards" } else { "" };
        format!("{lead} {} turned{rest}", self.child + 1)
    }
}
