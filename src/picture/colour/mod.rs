//! What colour each thing has, and how it is lit.

pub(super) mod colouring;
pub(super) mod ink;
pub(super) mod occlusion;
pub(crate) mod shading;
pub(super) mod tint;
