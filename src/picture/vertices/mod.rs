//! The vertices and tiles of a scene: posed, placed and tinted, a batch at a time.

pub(super) mod convex_hull;
pub(super) mod hull;
pub(super) mod hulls;
pub(super) mod piece;
pub(super) mod placer;
pub(super) mod pose;
pub(super) mod stream;
