//! [`Scene`], and the choice of the level and the window of cells to draw.

use std::rc::Rc;

use super::View;
use super::camera::{Camera, CameraMap, half_screen};
use super::limits::{MAX_3D_CELLS, MAX_FLAT_CELLS, MAX_GROWING_CELLS, MAX_SHAPED_CELLS, MAX_TILES};
use super::projection::fit::{Fit, unzoomed};
use super::projection::placement::{Placement, Window};
use super::projection::projector::{Plane, Projector};
use super::settings::{Settings, Style};
use crate::picture::route::{IndexRange, Node, VertexRequest, VertexSet};

/// When the requested level has too many cells to draw, the level drawn instead has at most this
/// many cells across the screen, if the picture is a plane.
const LEGIBLE_CELLS_ACROSS: f64 = 140.0;
/// The limit that replaces [`LEGIBLE_CELLS_ACROSS`] when cells show values. Such cells need no room
/// for a line, so they can be smaller.
const LEGIBLE_VALUES_ACROSS: f64 = 300.0;
/// The most cells in the window of a plane that is drawn at a coarser level than requested.
const LEGIBLE_CELLS_IN_WINDOW: u128 = 400_000;
/// The most cells in a picture without a window that is drawn at a coarser level than requested.
const LEGIBLE_CELLS: u128 = 40_000;
/// The most cells in a flat still or preview, which must be drawn at once without a GPU.
const SKETCH_CELLS_FLAT: u128 = 70_000;
/// The most cells in the preview of an image, which is darker at a coarser level.
const SKETCH_CELLS_OF_IMAGE: u128 = 400_000;
/// The most cells in a 3D still or preview.
const SKETCH_CELLS_3D: u128 = 4100;
/// Up to this zoom, positions relative to the whole shape are precise enough.
const DEEPEST_WHOLE_ZOOM: f64 = 64.0;
/// The factor by which a window is larger than the screen, so that a short pan needs no new
/// geometry.
const WINDOW_MARGIN: f64 = 1.25;

/// A view at the level, and in the window, that is drawn.
#[derive(Clone, Debug)]
pub(crate) struct Scene {
    pub view: Rc<View>,
    /// The vertices that are drawn.
    pub vertex_set: VertexSet,
    pub projector: Rc<Projector>,
    /// The plane that the picture shows, if it is a linear image of at most two axes.
    pub plane: Option<Plane>,
    /// The region of the plane that is generated, or `None` if the whole picture is.
    pub window: Option<Window>,
    pub placement: Placement,
    /// How many cells are drawn. See [`Route::count`](crate::picture::route::Route::count).
    pub cells: u128,
}

impl Scene {
    /// The scene at the requested level, however many cells it has. A plane that is zoomed in is
    /// cropped to the screen.
    pub fn exact(view: &Rc<View>, aspect: f64) -> Self {
        if let Some(vertex_set) = view.kind().chart_vertices(view) {
            return Self::of_chart(view, vertex_set);
        }
        let whole = Self::new(view, view.drawn_level(), None);
        let camera = Camera::new(&view.settings);
        if camera.zoom <= 1.0 || whole.plane.is_none() {
            return whole;
        }
        let half = half_screen(aspect) / whole.fit(aspect);
        Self::new(view, view.drawn_level(), Some(Window { camera, half, may_widen: false }))
    }

    /// The scene at the requested level if the viewer can draw that many cells, and otherwise at a
    /// coarser level.
    pub fn on_screen(view: &Rc<View>, aspect: f64) -> Self {
        Self::within(view, aspect, u128::MAX)
    }

    /// The scene at a level that is coarse enough to draw quickly, for a still or a preview.
    pub fn sketch(view: &Rc<View>, aspect: f64) -> Self {
        let max_cells = match view.axes.is_flat() {
            _ if view.settings.image.is_some() => SKETCH_CELLS_OF_IMAGE,
            true => SKETCH_CELLS_FLAT,
            false => SKETCH_CELLS_3D,
        };
        Self::within(view, aspect, max_cells)
    }

    /// Like [`Scene::on_screen`], but with at most `max_cells` cells, unless even the focus's own
    /// level has more.
    pub fn within(view: &Rc<View>, aspect: f64, max_cells: u128) -> Self {
        if let Some(vertex_set) = view.kind().chart_vertices(view) {
            return Self::of_chart(view, vertex_set);
        }
        let whole = Self::new(view, view.drawn_level(), None);
        let camera = Camera::new(&view.settings);
        let max_cells = max_cells.min(whole.max_cells());
        let fits = whole.cells <= max_cells;
        if whole.plane.is_none() {
            let legible =
                || Self::finest(view, view.drawn_level(), None, max_cells.min(LEGIBLE_CELLS));
            return if fits { whole } else { legible() };
        }
        if fits && camera.zoom <= DEEPEST_WHOLE_ZOOM {
            return whole;
        }
        let half = half_screen(aspect) * WINDOW_MARGIN / whole.fit(aspect);
        let window = Some(Window { camera, half, may_widen: true });
        if fits {
            return Self::finest(view, view.drawn_level(), window, max_cells);
        }
        let across =
            if view.path.values.is_some() { LEGIBLE_VALUES_ACROSS } else { LEGIBLE_CELLS_ACROSS };
        let legible = view.level_across(across * camera.zoom);
        Self::finest(view, legible, window, max_cells.min(LEGIBLE_CELLS_IN_WINDOW))
    }

    /// The scene of a picture that is a chart of the vertices in `vertex_set`.
    fn of_chart(view: &Rc<View>, vertex_set: VertexSet) -> Self {
        Self {
            cells: view.route().count(&vertex_set),
            vertex_set: vertex_set.clone(),
            ..Self::new(view, vertex_set.level, None)
        }
    }

    /// The scene of the same view and window at `level`, which is normally a coarser one.
    pub fn coarsened(&self, level: u32) -> Self {
        Self::new(&self.view, level, self.window)
    }

    /// The same scene with all the cells that its range leaves out. `None` if it leaves out none, or
    /// if the cells are not side by side in a plane, where the others would be in the way.
    pub(super) fn without_range(&self) -> Option<Self> {
        self.view.settings.range?;
        let settings = Settings { range: None, ..self.view.settings.clone() };
        let view = Rc::new(View { settings, ..View::clone(&self.view) });
        let is_plain = view.obstacle_to_shapes().is_none() && view.section.is_none();
        is_plain.then(|| Self::new(&view, self.level(), self.window))
    }

    /// The finest scene of level `deepest` or coarser that has at most `max_cells` cells. It is
    /// never coarser than the focus's level.
    fn finest(view: &Rc<View>, deepest: u32, window: Option<Window>, max_cells: u128) -> Self {
        let mut scene = Self::new(view, deepest, window);
        while scene.cells > max_cells && scene.level() > view.focus.level {
            scene = scene.coarsened(scene.level() - 1);
        }
        scene
    }

    /// The scene at `level`. The picture must be a plane if `window` is given.
    fn new(view: &Rc<View>, level: u32, window: Option<Window>) -> Self {
        let projector = Projector::new(view, level);
        let plane = projector.plane(view);
        let mut vertex_set = view.vertex_set(level);
        let mut placement = Placement::new(view, &projector, level);
        if let (Some(window), Some(plane)) = (&window, &plane) {
            vertex_set.window = Some(window.in_focus(plane, &projector));
            placement = placement.in_window(window, plane, &projector);
        }
        let cells = view.route().count(&vertex_set);
        let projector = Rc::new(projector);
        let mut scene =
            Self { view: view.clone(), vertex_set, projector, plane, window, placement, cells };
        scene.placement.cell_width *= scene.rigid_section_scale();
        scene
    }

    /// The level that is drawn.
    pub fn level(&self) -> u32 {
        self.vertex_set.level
    }

    /// The range of indices, at the level that is drawn, that a node of any level stands for.
    pub fn indices_of(&self, node: Node) -> IndexRange {
        self.view.route().indices_of(node, self.level())
    }

    /// The most cells that the viewer draws in this scene's style and projection.
    pub fn max_cells(&self) -> u128 {
        let visible = self.view.moving_axes().len();
        let is_growing = self.view.settings.growth().is_some();
        match self.view.style {
            // With many axes or in perspective, few tiles can share a convex hull, and hulls are
            // slow to compute.
            Style::Tiles if visible > 6 => 256,
            Style::Tiles if !self.projector.is_linear() => 1300,
            Style::Tiles if visible > 3 || self.view.facts().dim > 5 || is_growing => 4096,
            Style::Tiles => MAX_TILES,
            style if style.is_shape() => MAX_SHAPED_CELLS,
            _ if is_growing => MAX_GROWING_CELLS,
            _ if self.view.is_flat() => MAX_FLAT_CELLS,
            _ => MAX_3D_CELLS,
        }
    }

    /// Whether the tiles need so many convex hulls that the limit on cells is lower than usual. The
    /// style must be tiles.
    pub fn has_costly_tiles(&self) -> bool {
        self.max_cells() < MAX_TILES
    }

    /// Whether the scene has no vertex to draw.
    pub fn is_empty(&self) -> bool {
        if self.view.settings.cut.is_none() {
            return self
                .view
                .route()
                .vertices(&self.vertex_set, &VertexRequest::default())
                .next_batch()
                .is_none();
        }
        let mut stream = self.line_of(IndexRange::ALL);
        std::iter::from_fn(|| Some(stream.next_batch()?.is_empty())).all(|is_empty| is_empty)
    }

    /// Whether the scene is drawn at a coarser level than was requested.
    pub fn is_coarsened(&self) -> bool {
        self.level() < self.view.drawn_level()
    }

    /// The factor by which the window magnifies picture space, or 1 if there is no window.
    pub fn magnification(&self) -> f64 {
        self.window.map_or(1.0, |window| window.camera.zoom)
    }

    /// Screen units per unit of picture space when the whole shape is in view, on a screen of this
    /// aspect ratio.
    pub fn fit(&self, aspect: f64) -> f64 {
        Fit::new(&self.view, &self.projector, aspect).scale
    }

    /// The map from picture space to the screen for `camera`, which need not be the camera that the
    /// scene's window was made for.
    pub fn camera_map(&self, camera: &Camera, aspect: f64) -> CameraMap {
        let fit = Fit::new(&self.view, &self.projector, aspect);
        let made_for = self.window.map_or(Camera::DEFAULT, |window| window.camera);
        let pan = camera.pan_from(&made_for) * made_for.zoom + fit.middle;
        CameraMap {
            pan: self.plane.as_ref().map_or(pan, |plane| plane.matrix * pan),
            scale: fit.scale * camera.zoom / made_for.zoom,
            ..unzoomed(&self.view, &self.projector, camera)
        }
    }
}
