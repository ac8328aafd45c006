//! Generates the vertices and tiles of a scene: moved, projected and tinted, a batch at a time.

pub(super) mod convex_hull;
pub(super) mod hull;
pub(super) mod hulls;
pub(super) mod motion;
pub(super) mod placer;
pub(super) mod rigid_section;
pub(super) mod stream;
