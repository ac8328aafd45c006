//! How much the viewer draws. `docs/viewer.md` lists these.

pub(super) const MAX_FLAT_CELLS: u128 = 5_000_000;
pub(super) const MAX_SOLID_CELLS: u128 = 1 << 21;
pub(super) const MAX_TILES: u128 = 1 << 18;
/// A cube with more axes in view has too many corners to wrap.
pub(super) const MAX_TILE_AXES: usize = 8;
/// A level that is growing is made afresh for every frame.
pub(super) const MAX_GROWING_CELLS: u128 = 70_000;
/// In a picture of more cells, steps between panels and jumps on a line get no arcs.
pub(super) const MAX_ARCHED_CELLS: u128 = 4100;
pub(super) const MAX_CHILD_PANELS: u128 = 1024;
/// Each child that `apart` or `grow` moves gets a placement of its own, which is slow to work out.
pub(super) const MAX_MOVED_CHILDREN: u128 = 1024;
