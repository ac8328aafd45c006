//! How much the viewer draws. `docs/viewer.md` lists these.

pub(super) const MOST_FLAT_CELLS: u128 = 5_000_000;
pub(super) const MOST_SOLID_CELLS: u128 = 1 << 21;
pub(super) const MOST_TILES: u128 = 1 << 18;
/// A cube with more axes in view has too many corners to wrap.
pub(super) const MOST_TILE_AXES: usize = 8;
