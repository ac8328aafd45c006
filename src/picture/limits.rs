//! Limits on how much the viewer draws. `docs/viewer.md` lists them.

pub(super) const MAX_FLAT_CELLS: u128 = 5_000_000;
pub(super) const MAX_3D_CELLS: u128 = 1 << 21;
pub(super) const MAX_TILES: u128 = 1 << 18;
/// The most visible axes for which tiles are drawn. With more, a cube has too many corners to
/// compute their convex hull.
pub(super) const MAX_TILE_AXES: usize = 8;
/// The most cells drawn while `grow` is set, since the scene is then rebuilt for every frame.
pub(super) const MAX_GROWING_CELLS: u128 = 70_000;
/// In a picture with more cells than this, steps between panels and jumps on a line get no arcs.
pub(super) const MAX_CELLS_WITH_ARCS: u128 = 4100;
pub(super) const MAX_CHILD_PANELS: u128 = 1024;
/// The most children that `apart` or `grow` can move. Each needs its own placement, which is slow
/// to compute.
pub(super) const MAX_MOVED_CHILDREN: u128 = 1024;
/// The most flat tiles whose edges are drawn, as a grid or between the tiles of a mesh.
pub(super) const MAX_MESH_TILES: u128 = 6600;
/// The most cells of an outline, a fill, a wall or a terrain on the screen, which is made in one go.
pub(super) const MAX_SHAPED_CELLS: u128 = 70_000;
