//! Chooses the level and the window of cells to draw.

use std::rc::Rc;

use glam::{DVec2, Vec3Swizzles};

use super::fixed::Fixed;
use super::placement::Placement;
use super::projector::{Plane, Projector};
use super::settings::{Projection, Style};
use super::{Camera, View, half_screen};
use crate::traversal::{Grid, Selection, Shape, Walk, reach};

pub(crate) const MOST_FLAT_CELLS: u128 = 5_000_000;
const MOST_SOLID_CELLS: u128 = 1 << 21;
const MOST_TILES: u128 = 1 << 18;
/// When the level asked for is past the limit, the one shown instead is kept legible: at most
/// this many cells across the screen of a plane, or this many in all otherwise.
const LEGIBLE_CELLS_ACROSS: f64 = 140.0;
const LEGIBLE_CELLS: u128 = 40_000;
/// Up to this zoom, positions relative to the whole shape are precise enough.
const DEEPEST_WHOLE_ZOOM: f64 = 64.0;
/// A window reaches this far past the screen, so that a short pan needs no new geometry.
const WINDOW_MARGIN: f64 = 1.25;
/// In cells.
pub(super) const WINDOW_BLOCK_SIDE: u32 = 16;

/// A view at the level, and in the window, that is drawn.
#[derive(Clone, Debug)]
pub(crate) struct Scene {
    pub view: Rc<View>,
    pub grid: Grid,
    pub selection: Selection,
    pub projector: Projector,
    pub plane: Option<Plane>,
    pub window: Option<Window>,
    pub placement: Placement,
    /// How many cells are drawn. Exact unless a slice meets a range or a shape other than a cube.
    pub cells: u128,
}

/// The part of a plane that is made. Picture space is then centred on the camera and magnified
/// by its zoom, so that floats stay precise at any depth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Window {
    pub camera: Camera,
    /// Half its size, in picture space.
    pub half: DVec2,
    /// Its sides are moved out to whole tiles this many levels up, which are far quicker to make.
    pub block_depth: u32,
}

impl Scene {
    /// The level asked for, whatever it costs.
    pub fn exact(view: &Rc<View>, aspect: f64) -> Self {
        let whole = Self::new(view, view.grid.level(), None);
        let camera = Camera::new(&view.settings);
        match camera.zoom > 1.0 && whole.plane.is_some() {
            true => Self::new(view, view.grid.level(), Some(whole.window_at(camera, aspect, 1.0))),
            false => whole,
        }
    }

    /// The level asked for if it has at most `most_cells`, else a coarser one.
    pub fn within(view: &Rc<View>, camera: Camera, aspect: f64, most_cells: u128) -> Self {
        let whole = Self::new(view, view.grid.level(), None);
        let most_cells = most_cells.min(whole.most_cells());
        let fits = whole.cells <= most_cells;
        if fits && (camera.zoom <= DEEPEST_WHOLE_ZOOM || whole.plane.is_none()) {
            return whole;
        }
        let window = whole.plane.is_some().then(|| whole.window_at(camera, aspect, WINDOW_MARGIN));
        let scale = f64::from(view.curve().scale());
        let (legible_depth, budget) = match window {
            Some(_) if fits => (u32::MAX, most_cells),
            Some(_) => (
                (LEGIBLE_CELLS_ACROSS * camera.zoom).log(scale) as u32,
                most_cells.min(10 * LEGIBLE_CELLS),
            ),
            None => (u32::MAX, most_cells.min(LEGIBLE_CELLS)),
        };
        let mut level = view.grid.level().min(view.focus.level.saturating_add(legible_depth));
        loop {
            let scene = Self::new(view, level, window);
            if scene.cells <= budget || level == view.focus.level {
                return scene;
            }
            level -= 1;
        }
    }

    /// Coarse enough to be drawn at once without a GPU, for a still or a preview.
    pub fn sketch(view: View, aspect: f64) -> Self {
        let (camera, most_cells) =
            (Camera::new(&view.settings), if view.is_flat() { 70_000 } else { 4100 });
        Self::within(&view.into(), camera, aspect, most_cells)
    }

    /// The same picture with larger cells.
    pub fn coarsened(&self, level: u32) -> Self {
        Self::new(&self.view, level, self.window)
    }

    fn new(view: &Rc<View>, level: u32, window: Option<Window>) -> Self {
        let (grid, mut selection) = coarser(view, level);
        let projector = Projector::new(view, level);
        let plane = projector.plane(view);
        let mut placement = Placement::new(view, &projector, level);
        if let (Some(window), Some(plane)) = (&window, &plane) {
            let inverse = plane.matrix.inverse();
            let middle = inverse * projector.middle.xy();
            let pan = window.camera.pan;
            let centre = [pan.0 + Fixed::new(middle.x), pan.1 + Fixed::new(middle.y)];
            placement.look_at(plane, centre, window.camera.zoom);
            let half = inverse.abs() * window.half / window.camera.zoom * placement.ticks_across;
            for (&axis, half) in plane.axes.iter().zip(half.to_array()) {
                // A rim of cells beyond the window lets lines run out of it.
                let rim = 8 * i128::from(view.curve().shapes.grain);
                selection = selection.around(
                    &grid,
                    axis,
                    placement.origin[axis],
                    half.min(1e30) as i128 + rim,
                );
                selection = selection
                    .widened(view.curve().scale().pow(window.block_depth.min(level)).into());
            }
        }
        let cells = count(view, &grid, &selection);
        Self { view: view.clone(), grid, selection, projector, plane, window, placement, cells }
    }

    fn window_at(&self, camera: Camera, aspect: f64, margin: f64) -> Window {
        let has_blocks = margin > 1.0 && self.view.curve().shapes.on_grid;
        let block_depth =
            if has_blocks { WINDOW_BLOCK_SIDE.ilog(self.view.curve().scale()) } else { 0 };
        Window { camera, half: half_screen(aspect) * margin / self.fit(aspect), block_depth }
    }

    /// The most cells that the viewer draws in this style.
    pub fn most_cells(&self) -> u128 {
        let visible = self.projector.visible_axes().len();
        match self.view.style {
            // Each such tile has a solid of its own, or one of many.
            Style::Tiles if visible > 6 => 256,
            Style::Tiles if !self.projector.is_linear() => 1300,
            Style::Tiles if visible > 3 || self.view.curve().dim() > 5 => 4096,
            Style::Tiles => MOST_TILES,
            _ if self.view.is_flat() => MOST_FLAT_CELLS,
            _ => MOST_SOLID_CELLS,
        }
    }

    /// Whether tiles need so many solids that far fewer of them are drawn.
    pub fn has_costly_tiles(&self) -> bool {
        self.most_cells() < MOST_TILES
    }

    pub fn is_empty(&self) -> bool {
        Walk::new(&self.grid, &self.selection, 0).next_tile().is_none()
    }

    pub fn is_coarsened(&self) -> bool {
        self.grid.level() < self.view.grid.level()
    }

    /// The usual distance between neighbouring points, in picture space.
    pub fn spacing(&self) -> f64 {
        let (view, curve) = (&self.view, self.view.curve());
        let dim = curve.dim() as f64;
        let mut spacing = self.placement.cell_width;
        if let (Shape::Polytope(shape), true) = (curve.shape(0), curve.shapes.on_grid) {
            // Tiles per cell: exact for simplices and for prisms on a triangle.
            let is_simplex = shape.vertices.len() == curve.dim() + 1;
            let sharing =
                if is_simplex { (1..=curve.dim()).map(|n| n as f64).product() } else { 2.0 };
            spacing *= 0.85 / sharing.powf(1.0 / dim);
        }
        if !matches!(view.projection, Projection::Orthographic | Projection::Grid) {
            let picture_axes = if view.is_flat() { 2.0 } else { 3.0 };
            let crowded = (view.shown.len() + view.hidden.len()) as f64 - picture_axes;
            let depth = f64::from(self.grid.level() - view.focus.level);
            let crowding = f64::from(curve.scale()).powf(depth * crowded.max(0.0) / picture_axes);
            spacing *= (self.projector.radius / 0.87).max(1.0).min(crowding) / crowding.min(64.0);
        }
        spacing
    }

    /// The radius of the line or tube, in picture space.
    pub fn radius(&self) -> f64 {
        let view = &self.view;
        // At low levels the usual share of a cell would be a blob.
        let widest = match view.style {
            _ if view.settings.thickness.is_some() => f64::INFINITY,
            Style::Tube => 0.18 * view.thickness(),
            _ if view.is_flat() => 0.022,
            _ => 0.012,
        };
        let panels = self.projector.panels.as_ref().map_or(1.0, |_| self.projector.radius.min(3.0));
        (self.spacing() * view.thickness()).min(widest * panels) / 2.0
    }

    /// The factor by which tiles shrink about their centroids.
    pub fn tile_size(&self) -> f64 {
        1.0 - self.view.explode()
    }
}

/// The grid at `level`, and the tiles of it that hold the view's cells.
fn coarser(view: &View, level: u32) -> (Grid, Selection) {
    let curve = view.curve();
    let grid = curve.grid(level).expect("a level above a valid one is valid");
    let depth = view.grid.level() - level;
    let (first, last) = view.selection.indices(&view.grid);
    let above = |index| grid.cells_of(view.grid.level(), index).0;
    let mut selection = Selection::all().range(if first > last {
        first..=last
    } else {
        above(first)..=above(last)
    });
    for slice in view.settings.slices() {
        let width = u128::from(curve.scale()).pow(depth);
        let coordinate = (u128::from(slice.coordinate) / width) as u64;
        selection =
            selection.slice(slice.axis, coordinate.min(grid.max_coordinate(slice.axis - 1)));
    }
    (grid, selection)
}

fn count(view: &View, grid: &Grid, selection: &Selection) -> u128 {
    const SAMPLE: u128 = 5000;
    let (curve, depth) = (grid.curve(), grid.level() - view.focus.level);
    if selection.window(grid).is_none() {
        return selection.most_cells(grid);
    }
    let (width, reach) = (i128::from(curve.scale()).pow(depth), reach(curve, depth));
    let axes = view.focus.centre.iter().enumerate();
    let in_focus = axes.fold(selection.clone(), |all, (axis, centre)| {
        all.around(grid, axis, centre * width, reach)
    });
    let bound = in_focus.most_cells(grid);
    if bound <= SAMPLE || curve.is_cube() || curve.dim() <= 4 {
        return bound;
    }
    // For simplices in high dimensions the bound can be far too large, so count a sample.
    let mut walk = Walk::new(grid, selection, 0);
    let sampled = (0..SAMPLE).take_while(|_| walk.next_tile().is_some()).count() as u128;
    if sampled < SAMPLE { sampled } else { bound }
}
