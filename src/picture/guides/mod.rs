//! What is drawn besides the curve: the shape's edges, axis names, grid, numbers and the like.

mod arcs;
pub(super) mod arrowheads;
mod borders;
mod children;
mod compass;
mod coordinates;
mod data;
mod frame;
mod marks;
mod panels;
mod section;

pub(crate) use arcs::Arc;
pub(crate) use arrowheads::{Arrowheads, Surface};
pub(crate) use compass::Compass;
pub(crate) use marks::{Caption, CaptionKind, Depth, Dot, Line, LineKind};

use super::limits::{MAX_MESH_TILES, MAX_TILE_AXES};
use super::settings::{Label, Style};
use super::{CameraMap, Scene, Vertex, axis_name, edges};
use crate::picture::route::{Connection, IndexRange, Node, Tiling};

const MAX_AXIS_NAMES: usize = 12;
/// A picture with more cells than this gets no labels with their indices.
const MAX_NUMBERS: u128 = 1100;
/// The previous level's path is not drawn if it has more cells than this.
const MAX_PREVIOUS_CELLS: u128 = 20_000;
/// The most tiles whose edges are drawn as a grid when they lie behind each other.
const MAX_DEEP_GRID_TILES: u128 = 81;
/// The greatest zoom at which the frame is drawn. Beyond it, the frame is off screen or its lines
/// are too long to draw precisely.
const DEEPEST_FRAME_ZOOM: f64 = 1000.0;

/// The lines, captions, arcs, dots and arrows that are drawn with a scene's curve.
#[derive(Clone, Debug, Default)]
pub(crate) struct Guides {
    lines: Vec<Line>,
    captions: Vec<Caption>,
    /// The steps and joins that are shown as arcs. They are drawn behind the curve.
    pub arcs: Vec<Arc>,
    pub dots: Vec<Dot>,
    pub arrowheads: Arrowheads,
    pub compass: Option<Compass>,
    /// The first vertex of the path, if it is marked.
    pub start: Option<Vertex>,
    /// The last vertex of the path, if it is marked.
    pub finish: Option<Vertex>,
}

impl Guides {
    /// The captions that number vertices, each with its vertex's index.
    pub fn numbers(&self) -> impl Iterator<Item = (u128, &Caption)> {
        self.captions.iter().filter_map(|caption| match caption.kind {
            CaptionKind::Number { index, .. } => Some((index, caption)),
            _ => None,
        })
    }

    pub fn new(scene: &Scene) -> Self {
        let settings = &scene.view.settings;
        if !scene.view.has_space() {
            return Self::default();
        }
        let has_child_panels = scene.projector.has_child_panels();
        let mut guides = Self {
            arcs: arcs::of_steps(scene),
            arrowheads: Arrowheads::of(scene),
            compass: Compass::of(&scene.view),
            ..Self::default()
        };
        guides.add_tiles(scene);
        if settings.shows(Label::Axes) {
            match &scene.projector.panels {
                Some(panels) => guides.add_panel_frames(scene, &**panels),
                None => guides.add_frame_and_names(scene),
            }
        }
        if settings.growth().is_some() && !has_child_panels {
            guides.add_target_of_copy(scene);
        }
        if settings.shows(Label::Vertices) {
            guides.add_line_through_vertices(scene);
        }
        if settings.shows(Label::Dots) {
            guides.add_first_subcubes(scene);
        }
        if settings.shows(Label::Previous) {
            guides.add_previous(scene);
        }
        if settings.shows(Label::Numbers) && scene.cells <= MAX_NUMBERS {
            guides.add_numbers(scene);
        }
        if let Some(section) = &scene.view.section {
            guides.add_section(scene, section);
        }
        guides.add_data(scene);
        guides.add_cubes_around_origin(scene);
        guides.add_ends(scene);
        guides
    }

    /// Adds the marks at the ends of the path, or at the ends of each child when children are drawn
    /// separately.
    fn add_ends(&mut self, scene: &Scene) {
        let view = &scene.view;
        let marks_ends =
            view.settings.shows(Label::Ends) && matches!(view.style, Style::Line | Style::Tube);
        match view.settings.growth().filter(|_| !view.is_shrinking()) {
            Some(grow) if marks_ends => self.add_starts_of_copies(scene, grow),
            Some(_) => {}
            None if scene.projector.has_child_panels() && !view.is_shrinking() => {
                self.add_joins(scene, marks_ends);
            }
            None if marks_ends => {
                self.start = scene.point_at(scene.vertex_set.indices.first);
                let last = scene.point_at(scene.vertex_set.indices.last);
                self.finish = last.filter(|_| !view.settings.is_closed());
            }
            None => {}
        }
    }

    pub fn lines(
        &self,
        kind: LineKind,
        depth: Depth,
        camera_map: &CameraMap,
    ) -> impl Iterator<Item = &Line> {
        self.lines.iter().filter(move |line| line.kind == kind && line.depth(camera_map) == depth)
    }

    pub fn captions(&self, depth: Depth, camera_map: &CameraMap) -> impl Iterator<Item = &Caption> {
        self.captions.iter().filter(move |caption| caption.depth(camera_map) == depth)
    }

    /// Adds the grid, or over a mesh the hairlines between its tiles and the line through them.
    fn add_tiles(&mut self, scene: &Scene) {
        let view = &scene.view;
        if view.draws_mesh() {
            self.add_edges(scene, LineKind::Seam);
            self.add_path(scene, LineKind::Thread);
        } else if view.settings.shows(Label::Grid) {
            self.add_edges(scene, LineKind::Grid);
            self.add_coordinates(scene);
        }
    }

    /// Adds the edges of the tiles, at the finest level at which they can be read.
    fn add_edges(&mut self, scene: &Scene, kind: LineKind) {
        let whole = scene.without_range().filter(|_| kind == LineKind::Grid);
        let Some(tiles) = legible_tiles(whole.as_ref().unwrap_or(scene)) else { return };
        let mut stream = tiles.tiles_of(IndexRange::ALL);
        for vertex in stream.collect() {
            let hull = &stream.hulls()[vertex.hull as usize];
            // In a polyhedron, each edge belongs to two faces, once in each direction.
            let is_flat = hull.faces.len() == 1;
            let sides = hull.faces.iter().flat_map(|face| edges(face));
            for (a, b) in sides.filter(|(a, b)| is_flat || a < b) {
                let ends = [a, b].map(|corner| vertex.position + hull.corners[corner]);
                self.lines.push(Line { ends, kind });
            }
        }
    }

    /// Adds the path of the level before the one that is drawn.
    fn add_previous(&mut self, scene: &Scene) {
        if scene.level() == scene.view.focus.level || scene.projector.has_panels() {
            return;
        }
        let previous = scene.coarsened(scene.level() - 1);
        if previous.cells <= MAX_PREVIOUS_CELLS {
            self.add_path(&previous, LineKind::Previous);
        }
    }

    fn add_path(&mut self, scene: &Scene, kind: LineKind) {
        for [from, to] in scene.points_of(IndexRange::ALL).array_windows() {
            if matches!(to.connection, Connection::Step | Connection::Jump | Connection::Join) {
                let ends = [from.position, to.position];
                self.lines.push(Line { ends, kind });
            }
        }
    }

    /// Adds a caption with the index of each vertex.
    fn add_numbers(&mut self, scene: &Scene) {
        let mut vertices = scene.points_of(IndexRange::ALL);
        vertices.dedup_by_key(|vertex| vertex.index);
        for vertex in vertices {
            let node = Node { level: scene.level(), index: vertex.index };
            let text = scene.view.index_in_words(node).replace(',', "");
            let caption = if scene.view.is_tree() {
                let bounds = scene.view.route().bounds(scene.view.focus, node);
                let width = 0.8 * bounds.width * scene.view.facts().spacing;
                let at = if scene.view.settings.slice.is_some() {
                    vertex.position
                } else {
                    scene.locate(node, &bounds.centroid())
                };
                Caption { at, text, kind: CaptionKind::Number { index: vertex.index, width } }
            } else {
                let kind = CaptionKind::Number { index: vertex.index, width: scene.spacing() };
                Caption { at: vertex.position, text, kind }
            };
            self.captions.push(caption);
        }
    }

    fn add_frame_and_names(&mut self, scene: &Scene) {
        // A compass takes the place of the names, except those of a user's columns.
        let names_axes = !scene.view.has_compass() || scene.view.column_name(0).is_some();
        if scene.magnification() > DEEPEST_FRAME_ZOOM || !(names_axes || scene.has_closed_frame()) {
            return;
        }
        for ends in scene.frame() {
            let ends = ends.map(|end| scene.windowed(end));
            self.lines.push(Line { ends, kind: LineKind::Frame });
        }
        let visible = &scene.view.axes.visible;
        let has_axes = names_axes && Label::Axes.suits(&scene.view.path);
        if visible.len() > MAX_AXIS_NAMES || scene.view.affine.is_some() || !has_axes {
            return;
        }
        for &axis in visible {
            let outward = scene.axis_tip(axis);
            let kind = CaptionKind::Axis { axis, outward };
            if scene
                .view
                .section
                .as_ref()
                .is_some_and(|section| section.low[axis] == section.high[axis])
            {
                continue;
            }
            self.captions.push(Caption {
                at: scene.windowed(outward),
                text: scene.view.column_name(axis).unwrap_or(axis_name(axis)),
                kind,
            });
        }
    }
}

/// The scene at the finest level whose tiles make a legible grid, or `None` if no grid can be
/// drawn.
fn legible_tiles(scene: &Scene) -> Option<Scene> {
    let view = &scene.view;
    if view.facts().tiling == Tiling::None || view.moving_axes().len() > MAX_TILE_AXES {
        return None;
    }
    if scene.projector.has_panels() {
        // Panels of another level would be elsewhere.
        return (scene.cells <= MAX_MESH_TILES).then(|| scene.clone());
    }
    let is_plain = view.is_flat() && view.axes.hidden.is_empty();
    let max_tiles = if is_plain { MAX_MESH_TILES } else { MAX_DEEP_GRID_TILES };
    let mut tiles = scene.clone();
    while tiles.cells > max_tiles && tiles.level() > view.focus.level {
        tiles = tiles.coarsened(tiles.level() - 1);
    }
    Some(tiles)
}
