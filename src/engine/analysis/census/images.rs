//! Picks one definition among those that give the same traversal up to symmetry and reversal.
//!
//! A traversal has four images: itself, flipped, reversed, and both. It is symmetric if the last is
//! itself. Then each child may be flipped and reversed at once without any change to the path.

use crate::engine::blueprint::{Pose, SimplexTiling};

pub(super) struct Images {
    /// For each tile, the tile that the flip takes it to, and whether that flips its child too.
    flipped: Vec<(usize, bool)>,
}

impl Images {
    pub fn of(tiling: SimplexTiling) -> Self {
        let flip = Pose::FLIPPED.transform(tiling.dim);
        let image = |tile| {
            let transform = flip.conjugate(&tiling.transform_of(tile, Pose::PLAIN));
            let place = tiling.locate(&flip.apply(&tiling.centre_of(tile)), &transform);
            place
                .map(|(tile, pose)| (tile, pose.is_flipped))
                .expect("the flip is a symmetry of the tiling")
        };
        Self { flipped: (0..tiling.tile_count()).map(image).collect() }
    }

    fn flipped_order(&self, order: &[usize]) -> impl DoubleEndedIterator<Item = usize> {
        order.iter().map(|&tile| self.flipped[tile].0)
    }

    /// Whether no image of an order comes before it.
    pub fn is_first(&self, order: &[usize]) -> bool {
        let own = || order.iter().copied();
        own().le(own().rev())
            && own().le(self.flipped_order(order))
            && own().le(self.flipped_order(order).rev())
    }

    pub fn is_symmetric_order(&self, order: &[usize]) -> bool {
        self.flipped_order(order).rev().eq(order.iter().copied())
    }

    /// The poses of the image that is flipped and reversed.
    fn opposite_poses(&self, order: &[usize], poses: &[Pose]) -> impl Iterator<Item = Pose> {
        let image = |(&tile, &pose): (&usize, &Pose)| Pose {
            is_flipped: pose.is_flipped != self.flipped[tile].1,
            ..pose
        };
        order.iter().zip(poses).rev().map(image)
    }

    pub fn is_symmetric(&self, order: &[usize], poses: &[Pose]) -> bool {
        let is_alike = |(image, own): (Pose, &Pose)| {
            (image.is_flipped == own.is_flipped) == (image.is_reversed == own.is_reversed)
        };
        self.is_symmetric_order(order) && self.opposite_poses(order, poses).zip(poses).all(is_alike)
    }

    /// Whether a definition is the one that is listed, given that its order comes first.
    pub fn stands_for_its_images(&self, order: &[usize], poses: &[Pose]) -> bool {
        if self.is_symmetric(order, poses) {
            return poses.iter().all(|pose| !pose.is_reversed);
        }
        !self.is_symmetric_order(order)
            || poses.iter().copied().lt(self.opposite_poses(order, poses))
    }

    /// How many of the definitions with this order are listed.
    pub fn traversal_count(&self, order: &[usize]) -> u32 {
        let children = order.len() as u32;
        let definitions = 4_u32.pow(children);
        if !self.is_first(order) {
            0
        } else if self.is_symmetric_order(order) {
            let symmetric = 2_u32.pow(children / 2);
            symmetric + (definitions - symmetric * 2_u32.pow(children)) / 2
        } else {
            definitions
        }
    }
}
