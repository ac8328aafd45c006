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
const WINDOW_MARGIN: f64 = 1.4;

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
                selection = clipped(&grid, selection, axis, placement.origin[axis], half);
            }
        }
        let cells = count(view, &grid, &selection);
        Self { view: view.clone(), grid, selection, projector, plane, window, placement, cells }
    }

    fn window_at(&self, camera: Camera, aspect: f64, margin: f64) -> Window {
        Window { camera, half: half_screen(aspect) * margin / self.fit(aspect) }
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
    #[cfg(feature = "export")]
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
        let (share, widest) = match (self.view.style, self.view.is_flat()) {
            (Style::Tube, _) if self.view.hidden.is_empty() => (0.4, 0.075),
            (Style::Tube, _) => (0.27, 0.045),
            (_, true) => (0.3, 0.022),
            (_, false) => (0.1, 0.012),
        };
        let panels = self.projector.panels.as_ref().map_or(1.0, |_| self.projector.radius.min(3.0));
        let usual = (self.spacing() * share).min(widest * panels);
        self.view.settings.thickness.map_or(usual, |share| self.spacing() * share) / 2.0
    }

    /// The factor by which tiles shrink about their centroids.
    pub fn tile_size(&self) -> f64 {
        1.0 - self.view.settings.explode.unwrap_or(if self.view.is_flat() { 0.08 } else { 0.25 })
    }
}

/// The grid at `level`, and the tiles of it that hold the view's cells.
fn coarser(view: &View, level: u32) -> (Grid, Selection) {
    let curve = view.curve();
    let grid = curve.grid(level).expect("a level above a valid one is valid");
    let depth = view.grid.level() - level;
    let (first, last) = view.selection.indices(&view.grid);
    let above = |index| (0..depth).fold(index, |index, _| curve.split(index).0);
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

/// Keeps the cells within `half` ticks of `centre` on one axis, and a rim around them.
fn clipped(grid: &Grid, selection: Selection, axis: usize, centre: i128, half: f64) -> Selection {
    let rim = 2 * reach(grid.curve(), 1).min(4 * i128::from(grid.curve().shapes.grain)) + 2;
    let half = half.min(1e30) as i128 + rim;
    let coordinate = |ticks: i128| (ticks - grid.extent.0[axis].0) >> grid.tick_shift();
    let low = coordinate(centre - half).max(0);
    let high = coordinate(centre + half).min(grid.max_coordinate(axis).into());
    let (low, high) = if low > high { (1, 0) } else { (low as u64, high as u64) };
    selection.within(axis + 1, low..=high)
}

fn count(view: &View, grid: &Grid, selection: &Selection) -> u128 {
    let (first, last) = selection.indices(grid);
    let in_range = last.checked_sub(first).map_or(0, |span| span.saturating_add(1));
    let Some(mut window) = selection.window(grid) else { return in_range };
    let curve = grid.curve();
    let depth = grid.level() - view.focus.level;
    let (width, reach) = (i128::from(curve.scale()).pow(depth), reach(curve, depth));
    for (side, centre) in window.0.iter_mut().zip(&view.focus.centre) {
        *side = (side.0.max(centre * width - reach), side.1.min(centre * width + reach));
    }
    let sides =
        window.0.iter().map(|(low, high)| (((high - low) >> grid.tick_shift()) + 1).max(0) as u128);
    let in_box = sides.fold(1, u128::saturating_mul);
    if curve.is_cube() {
        return in_range.min(in_box);
    }
    // A cell holds up to d! tiles. Where that bound is too coarse to use, count a sample.
    const SAMPLE: u128 = 5000;
    let bound = (1..=curve.dim() as u128).fold(in_box, u128::saturating_mul).min(in_range);
    if bound <= SAMPLE || curve.dim() <= 4 {
        return bound;
    }
    let mut walk = Walk::new(grid, selection, 0);
    let sampled = (0..SAMPLE).take_while(|_| walk.next_tile().is_some()).count() as u128;
    if sampled < SAMPLE { sampled } else { bound }
}
