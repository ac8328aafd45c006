//! Settings checked against each other and against the path, with defaults filled in.

pub(super) mod affine;
pub(crate) mod animation;
pub(super) mod axes;
mod checks;
pub(super) mod compared;
pub(super) mod description;
pub(super) mod features;
pub(super) mod growth;
mod model;
pub(super) mod no_effect;
pub(super) mod outward;
mod partition;
pub(crate) mod pictures;
pub(super) mod section;
mod shapes;
pub(super) mod steps;
mod tree;
mod visible_range;

use std::sync::Arc;

use crate::data::dataset::Dataset;
use crate::engine::catalog::Named;
use crate::engine::error::{Error, Result};
use crate::picture::limits::{MAX_FLAT_CELLS, MAX_MESH_TILES, MAX_TILE_AXES, MAX_TILES};
use crate::picture::path::OpenPath;
use crate::picture::route::{
    CellLayer, Facts, IndexRange, Node, Outline, Route, Tiling, VertexSet,
};
use crate::picture::settings::{Colour, Label, List, Settings, Stage, Style, Theme};
use affine::Affine;
use axes::{Axes, Subject};
use features::Features;
use growth::Phase;
use partition::Partition;
use section::Section;
use steps::Step;

/// Settings that have been checked against the path and each other, with defaults filled in, so
/// that they can be drawn.
#[derive(Clone, Debug)]
pub(crate) struct View {
    pub settings: Settings,
    pub path: OpenPath,
    /// The level that the settings ask for. A scene may draw a coarser one.
    pub level: u32,
    /// The level that this picture draws, if it is one of a row made by the `levels` setting.
    /// Indices in the settings still refer to `level`.
    pub level_in_row: Option<u32>,
    /// The axis whose coordinate is this picture's time, if it is one of a row made by `squaring`.
    pub squared_axis: Option<usize>,
    /// The numbers of runs at the ends of the colour scale, if the maps of two curves share it.
    pub run_scale: Option<[u32; 2]>,
    /// The node that fills the picture. It is the whole path, unless the user stepped into a child
    /// or chose a small range of a very large path.
    pub focus: Node,
    /// The section that the `measure` setting examines, if that is set. Its bounding box then fills
    /// the picture in place of the focus.
    pub section: Option<Section>,
    /// The shape that fills the picture: the focus, or the measured section's bounding box.
    pub outline: Outline,
    /// The map that the `vertices` setting applies to the shape, if that is set.
    pub affine: Option<Affine>,
    /// The parts, unless there are none or the vertices are a user's points.
    pub partition: Option<Arc<Partition>>,
    pub axes: Axes,
    pub style: Style,
}

impl View {
    /// Checks `settings` and makes their view. It is an error if they name a data file.
    pub fn new(settings: &Settings) -> Result<Self> {
        Self::with_data(settings, None)
    }

    /// Checks `settings` and makes their view. If they name a file, `dataset` must have been read
    /// from it.
    pub fn with_data(settings: &Settings, dataset: Option<&Arc<Dataset>>) -> Result<Self> {
        settings.check_data()?;
        let view = Self::of_path(settings, OpenPath::new(settings, dataset)?)?;
        view.compared(None)?;
        Ok(view)
    }

    /// Checks `settings` against a `path` that is already open, and makes their view. The `compare`
    /// setting is not checked.
    pub fn of_path(settings: &Settings, path: OpenPath) -> Result<Self> {
        settings.check_limits()?;
        settings.check_data()?;
        let route = &*path.route;
        let deepest_in_row = settings.levels().iter().copied().max();
        let level = route.level_or_default(settings.level_of_route().or(deepest_in_row))?;
        settings.check_selection(route, level)?;
        checks::check_marks(settings, route, level)?;
        let focus = focus(settings, route, level)?;
        let affine = settings.vertices.as_ref().map(|vertices| Affine::new(vertices, route));
        let affine = affine.transpose()?;
        let stretch = path.growth.as_ref().and_then(|growth| growth.sides).map(Affine::stretching);
        let subject = Subject { settings, route, focus, level };
        let axes = Axes::new(&subject, affine.as_ref().or(stretch.as_ref()))?;
        let section = Section::new(settings, route, level)?;
        let outline = match &section {
            Some(section) => Outline::Box {
                sides: section.sides().iter().map(|side| side / section.longest_side()).collect(),
            },
            None => route.outline(focus),
        };
        let view = Self {
            settings: settings.clone(),
            style: settings.style.unwrap_or(default_style(settings, &path, &axes, level)),
            partition: Partition::of(settings, &path, level)?,
            section,
            outline,
            path,
            level,
            level_in_row: None,
            squared_axis: None,
            run_scale: None,
            focus,
            affine,
            axes,
        };
        view.check().map(|()| view)
    }

    fn check(&self) -> Result<()> {
        self.check_children()?;
        self.kind().check(self)?;
        self.check_drawable()?;
        self.check_shape()?;
        self.check_levels()?;
        self.check_outward()?;
        self.check_against_data()?;
        self.check_questions()
    }

    pub fn route(&self) -> &dyn Route {
        &*self.path.route
    }

    /// The curve's entry in the catalogue or the atlas, or `None` for a definition that was typed.
    pub fn named(&self) -> Option<Named> {
        self.path.spec.named
    }

    /// The earliest stage of the pipeline that must be redone to get from `old` to this view, or
    /// `None` if nothing changed.
    pub fn invalidates(&self, old: &Self) -> Option<Stage> {
        let [own, other] = [self, old].map(|view| view.path.dataset().map(Arc::as_ptr));
        // A file that is read again may have changed, though its settings have not.
        if own == other {
            self.explicit_settings().invalidates(&old.explicit_settings())
        } else {
            Some(Stage::Route)
        }
    }

    pub fn facts(&self) -> &Facts {
        self.route().facts()
    }

    /// Whether the picture has no depth. A wall or a terrain has, though its curve is flat.
    pub fn is_flat(&self) -> bool {
        self.axes.is_flat() && !self.style.is_raised()
    }

    /// The features that the view's kind of picture declares.
    pub fn features(&self) -> &Features {
        &self.axes.features
    }

    /// Whether the path is drawn in picture space, and not as a chart.
    pub fn has_space(&self) -> bool {
        self.features().has_space
    }

    /// Whether the picture has a compass, as it does when its axes are too many to name on a cube.
    pub fn has_compass(&self) -> bool {
        let shows_axes = self.settings.shows(Label::Axes) && Label::Axes.suits(&self.path);
        let free_axes = self.axes.shown.len() + self.axes.hidden.len();
        self.has_space() && shows_axes && free_axes > 3
    }

    pub fn shows_legend(&self) -> bool {
        self.settings.labels != Some(List(vec![Label::None]))
    }

    /// Whether the view shows a user's values at their deepest level, and so draws them as finely
    /// as is legible instead of at one fixed level.
    pub fn refines(&self) -> bool {
        self.path.values.is_some() && self.level == self.facts().max_level
    }

    /// Whether each cell has the colour of the runs of a box around it.
    pub fn maps_runs(&self) -> bool {
        maps_runs(&self.settings, self.route(), self.level)
    }

    /// The axes that are not sliced.
    pub fn free_axes(&self) -> Vec<usize> {
        (0..self.facts().dim).filter(|&axis| self.settings.slice_of(axis).is_none()).collect()
    }

    /// Whether portions of the path are moved or scaled from where they normally lie, as by
    /// `apart`, `grow`, `measure`, `outward` or the children's panels.
    pub fn moves_nodes(&self) -> bool {
        self.moves_children() || self.section.is_some() || self.shrinking_cube().is_some()
    }

    /// The width of the shape that fills the picture, in cells of `level`. A measured section is
    /// always counted in cells of the view's own level.
    pub fn cells_in_view(&self, level: u32) -> f64 {
        self.section
            .as_ref()
            .map_or(self.route().cells_across(self.focus, level), Section::longest_side)
    }

    /// The lowest corner of `cell`, a cell of the view's level, in the coordinates of the focus.
    /// The route must have cells.
    pub fn lowest_corner(&self, cell: &[u64]) -> Vec<f64> {
        let cells = self.route().cells().expect("the route has cells");
        let corner = |(axis, &coordinate)| {
            cells.faces(self.focus, self.level, CellLayer { axis, coordinate })[0].to_f64()
        };
        cell.iter().enumerate().map(corner).collect()
    }

    fn moves_children(&self) -> bool {
        let is_moved = self.settings.apart() > 0.0 || self.settings.growth().is_some();
        is_moved || self.features().separates_children
    }

    /// Whether the `grow` animation is in its first phase, in which the level before is drawn
    /// shrinking.
    pub fn is_shrinking(&self) -> bool {
        self.settings.growth().is_some_and(|grow| Phase::at(grow) == Phase::Shrink)
    }

    /// The level that is drawn, unless a limit on the number of cells forces a coarser one.
    pub fn drawn_level(&self) -> u32 {
        self.level_in_row.unwrap_or(self.level - u32::from(self.is_shrinking()))
    }

    /// Whether the picture of `level` has a separate panel for each child of the focus. Children
    /// that are single cells share one panel.
    pub fn has_child_panels(&self, level: u32) -> bool {
        let depth = level + u32::from(self.is_shrinking()) - self.focus.level;
        self.features().separates_children && depth > 1 && self.section.is_none()
    }

    /// The axes along which a step moves a point in the picture. During `grow` these are all the
    /// axes, since a rotating copy brings each into view.
    pub fn moving_axes(&self) -> Vec<usize> {
        match self.settings.growth() {
            Some(_) => (0..self.facts().dim).collect(),
            None => self.axes.visible.clone(),
        }
    }

    /// The axes whose coordinates are needed to draw the view: the [moving
    /// axes](Self::moving_axes), followed by those that only colours and the cut depend on.
    pub fn wanted_axes(&self) -> Vec<usize> {
        let settings = &self.settings;
        let mut axes = self.moving_axes();
        for axis in 0..self.facts().dim {
            let is_coloured =
                settings.color == Some(Colour::Axis) && settings.slice_of(axis).is_none();
            let is_cut = settings.cut.is_some_and(|cut| cut.axis == axis + 1);
            if (is_coloured || is_cut) && !axes.contains(&axis) {
                axes.push(axis);
            }
        }
        axes
    }

    /// The node with this `index` at the view's level.
    pub fn node(&self, index: u128) -> Node {
        Node { level: self.level, index }
    }

    /// The position of the child of the focus that contains `node`, or `None` if no child does.
    pub fn child_holding(&self, node: Node) -> Option<u128> {
        self.route().position_in(self.focus, node)
    }

    /// The highest cell coordinate on `axis` at the view's level, or `None` if the route has no
    /// cells or no such axis.
    pub fn max_coordinate(&self, axis: usize) -> Option<u64> {
        let cells = self.route().cells().filter(|_| axis < self.facts().dim)?;
        Some(cells.max_coordinate(self.level, axis))
    }

    /// The displacement from the cell of `from` to the cell with index `to` at the same level, or
    /// `None` if the path's tiles do not keep to a grid.
    pub fn step_between(&self, from: Node, to: u128) -> Option<Step> {
        let has_one_grid = self.facts().tiling != Tiling::OffGrid && !self.is_tree();
        let cells = self.route().cells().filter(|_| has_one_grid)?;
        Some(Step::between(&cells.cell(from), &cells.cell(Node { index: to, ..from })))
    }

    /// The step that leads to `node` from the cell before it. It is `None` for index 0, and if the
    /// path's tiles do not keep to a grid.
    pub fn step_to(&self, node: Node) -> Option<Step> {
        self.step_between(Node { index: node.index.checked_sub(1)?, ..node }, node.index)
    }

    /// The indices within the focus, at the view's level.
    pub fn focus_indices(&self) -> IndexRange {
        self.route().indices_of(self.focus, self.level)
    }

    /// The finest level, up to the view's own, at which the focus is at most `max_cells` cells
    /// wide. It is never coarser than the focus's level.
    pub fn level_across(&self, max_cells: f64) -> u32 {
        let fits = |&level: &u32| self.route().cells_across(self.focus, level) <= max_cells;
        (self.focus.level..=self.level).rev().find(fits).unwrap_or(self.focus.level)
    }

    /// The vertices of `level` that contain the cells which the view selects. `level` must lie
    /// between the focus's level and the view's.
    pub fn vertex_set(&self, level: u32) -> VertexSet {
        // While the level before shrinks, all of it is shown, since every child is a copy of all of
        // it.
        let range = self.settings.range.filter(|_| !self.is_shrinking());
        let range =
            range.unwrap_or(IndexRange::ALL).within(self.focus_indices()).within(self.revealed());
        let mut layers = Vec::new();
        for slice in self.settings.slices() {
            let cells = self.route().cells().expect("only a route with cells is sliced");
            let coordinates = cells.coordinates_at(slice.layer(), self.level, level);
            layers.push(CellLayer { coordinate: *coordinates.start(), ..slice.layer() });
        }
        let indices = self.route().range_at(range, self.level, level);
        VertexSet { level, frame: self.focus, indices, layers, window: None }
    }

    /// The width of the line or tube, as a fraction of the distance between cells.
    pub fn thickness(&self) -> f64 {
        self.settings.thickness.unwrap_or(match self.style {
            // The line of an image must be wide for its shadows to be dark.
            _ if let Some([width, height]) = self.sides_of_image() => 0.74 * width.min(height),
            Style::Outline | Style::Wall => 0.45,
            Style::Tube if self.settings.has_curve_as_backdrop() => 0.12,
            // The curve is only a backdrop, even where its cells are large.
            _ if self.settings.has_curve_as_backdrop() => {
                (0.006 * self.cells_in_view(self.drawn_level())).clamp(0.02, 0.1)
            }
            Style::Tube if self.axes.hidden.is_empty() => 0.36,
            Style::Tube => 0.27,
            _ => {
                let is_bold = self.is_flat() && self.settings.theme != Some(Theme::Print);
                let default = if is_bold { 0.3 } else { 0.1 };
                self.kind().default_line_thickness(self).unwrap_or(default)
            }
        })
    }

    /// The fraction by which tiles are shrunk to leave gaps between them: the `explode` setting, or
    /// a default that suits the view.
    pub fn explode(&self) -> f64 {
        let is_map = self.axes.visible.len() <= 2;
        let shows_values = self.path.values.is_some() || self.maps_runs();
        self.settings.explode.unwrap_or(match shows_values {
            // The hairline of paper between tiles is drawn over them, and hides their seams.
            _ if self.draws_mesh() => 0.002,
            false if self.is_mesh() && is_map => 0.0,
            true if is_map => 0.0,
            // Flat tiles have no shading, so those of one colour that overlap would merge.
            true if self.is_flat() => 0.7,
            false if self.is_flat() => 0.08,
            _ => 0.25,
        })
    }

    /// Whether the tiles are leaves or have parts, and so are shown as one surface.
    fn is_mesh(&self) -> bool {
        self.is_tree() || self.partition.is_some()
    }

    /// Whether tiles are drawn with hairlines between them and a thin line through them.
    pub fn draws_mesh(&self) -> bool {
        let is_map = self.is_flat() && self.axes.visible.len() <= 2;
        let is_legible = || self.route().count(&self.vertex_set(self.level)) <= MAX_MESH_TILES;
        self.style == Style::Tiles && self.is_mesh() && is_map && is_legible()
    }

    /// The value of `level` to write in explicit settings. It is the view's level, unless `sides`,
    /// `outward`, a tree or a data file decides that, in which case the setting stays as it was given.
    pub fn explicit_level(&self) -> Option<u32> {
        let Settings { sides, outward, level, .. } = &self.settings;
        if sides.is_some() || outward.is_some() || self.is_tree() || self.settings.file().is_some()
        {
            *level
        } else {
            Some(self.level)
        }
    }

    /// The view's settings with `curve`, `dim` and `level` filled in where they apply, so that they
    /// identify the curve without relying on defaults.
    pub fn explicit_settings(&self) -> Settings {
        Settings {
            curve: self.named().map(Named::name),
            dim: self.named().is_some().then(|| self.route().base_dim() as u32),
            level: self.explicit_level(),
            ..self.settings.clone()
        }
    }
}

fn maps_runs(settings: &Settings, route: &dyn Route, level: u32) -> bool {
    settings.clusters.is_some() && route.facts().is_cube() && route.last_index(level) < MAX_TILES
}

fn default_style(settings: &Settings, path: &OpenPath, axes: &Axes, level: u32) -> Style {
    let route = &*path.route;
    let shows_parts =
        settings.parts.is_some() && settings.image.is_none() && axes.visible.len() <= 3;
    match path.values {
        _ if maps_runs(settings, route, level) && route.facts().dim <= MAX_TILE_AXES => {
            Style::Tiles
        }
        Some(_) if Style::Tiles.suits(path) => Style::Tiles,
        None if shows_parts && Style::Tiles.suits(path) => Style::Tiles,
        _ if axes.is_flat() => Style::Line,
        _ => Style::Tube,
    }
}

/// The node that the `focus` setting names, or the default focus if that is not set. It is an error
/// if the node does not exist at `level` or above.
fn focus(settings: &Settings, route: &dyn Route, level: u32) -> Result<Node> {
    let Some(List(chain)) = &settings.focus else {
        return Ok(default_focus(settings, route, level));
    };
    if route.children(Node::WHOLE).is_empty() {
        return Err(Error::invalid("focus needs a path made of children, and this one is not"));
    }
    if chain.len() > level as usize {
        let cause = format!("focus goes {} levels down, but the level is {level}", chain.len());
        return Err(Error::invalid(cause));
    }
    let mut node = Node::WHOLE;
    for &number in chain {
        let child = number.checked_sub(1).and_then(|position| route.child(node, position));
        let children = route.children(node).count();
        let fault = || format!("focus names child {number}, but they run from 1 to {children}");
        node = child.ok_or_else(|| Error::invalid(fault()))?;
    }
    Ok(node)
}

/// The focus to use if the `focus` setting is left out. It is normally the whole path. A range of a
/// path too large to draw would be a speck, so it is then the smallest node that contains the
/// range.
fn default_focus(settings: &Settings, route: &dyn Route, level: u32) -> Node {
    let Some(range) = settings.range.filter(|range| range.first < range.last) else {
        return Node::WHOLE;
    };
    let is_large = route.last_index(level) >= MAX_FLAT_CELLS;
    if !is_large || settings.slice.is_some() || route.children(Node::WHOLE).is_empty() {
        return Node::WHOLE;
    }
    let common_ancestor = |coarser: u32| {
        let ancestors = route.range_at(range, level, coarser);
        (ancestors.first == ancestors.last)
            .then_some(Node { level: coarser, index: ancestors.first })
    };
    (1..level).rev().find_map(common_ancestor).unwrap_or(Node::WHOLE)
}
