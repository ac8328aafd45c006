//! The projection from the path's own dimensions to picture space.

pub(super) mod animated_transform;
pub(super) mod fit;
pub(super) mod panels;
pub(super) mod placement;
pub(super) mod projector;
