//! Settings checked against each other and against the path, with defaults filled in.

pub(super) mod affine;
pub(crate) mod animation;
pub(super) mod axes;
mod checks;
pub(super) mod compared;
pub(super) mod description;
pub(super) mod features;
pub(super) mod growth;
pub(super) mod idle;
pub(super) mod outward;
pub(crate) mod pictures;
pub(super) mod section;
pub(super) mod steps;
mod stretch;

use std::sync::Arc;

use crate::data::dataset::Dataset;
use crate::engine::catalog::Named;
use crate::engine::error::{Error, Result};
use crate::picture::limits::MAX_FLAT_CELLS;
use crate::picture::path::OpenPath;
use crate::picture::route::{
    CellLayer, Facts, IndexRange, Node, Outline, Route, Tiling, VertexSet,
};
use crate::picture::settings::{CellBox, Colour, Label, List, Settings, Stage, Style};
use affine::Affine;
use axes::Axes;
use features::Features;
use growth::Phase;
use section::Section;
use steps::Step;

/// Settings that can be drawn.
#[derive(Clone, Debug)]
pub(crate) struct View {
    pub settings: Settings,
    pub path: OpenPath,
    /// The level asked for. A scene may draw a coarser one.
    pub level: u32,
    /// The level of this picture, if it is one of several `levels`. Indices are still of `level`.
    pub level_in_row: Option<u32>,
    /// The part that fills the picture: the whole, unless the user stepped into a child.
    pub focus: Node,
    /// What `measure` is about. Its box then fills the picture in place of the focus.
    pub section: Option<Section>,
    /// The shape of the focus, or of that box.
    pub outline: Outline,
    pub affine: Option<Affine>,
    pub axes: Axes,
    pub style: Style,
}

impl View {
    /// The view of settings that name no file.
    pub fn new(settings: &Settings) -> Result<Self> {
        Self::with_data(settings, None)
    }

    /// The view of any settings. If they name a file, `dataset` must have been read from it.
    pub fn with_data(settings: &Settings, dataset: Option<&Arc<Dataset>>) -> Result<Self> {
        settings.check_data()?;
        let view = Self::of_path(settings, OpenPath::new(settings, dataset)?)?;
        view.compared(None)?;
        Ok(view)
    }

    /// The view of settings whose path is open already. It leaves `compare` unchecked.
    pub fn of_path(settings: &Settings, path: OpenPath) -> Result<Self> {
        settings.check_limits()?;
        settings.check_data()?;
        let route = &*path.route;
        let deepest_in_row = settings.levels().iter().copied().max();
        let level = route.level_or_default(settings.level.or(deepest_in_row))?;
        settings.check_selection(route, level)?;
        checks::check_marks(settings, route, level)?;
        let focus = focus(settings, route, level)?;
        let affine = settings.vertices.as_ref().map(|vertices| Affine::new(vertices, route));
        let affine = affine.transpose()?;
        let axes = Axes::new(settings, route.facts().dim, affine.as_ref())?;
        let section = Section::new(settings, route, level)?;
        let outline = match &section {
            Some(section) => Outline::Box {
                sides: section.sides().iter().map(|side| side / section.longest_side()).collect(),
            },
            None => route.outline(focus),
        };
        let view = Self {
            settings: settings.clone(),
            style: settings.style.unwrap_or(default_style(&path, axes.is_flat())),
            section,
            outline,
            path,
            level,
            level_in_row: None,
            focus,
            affine,
            axes,
        };
        view.check_children()?;
        view.kind().check(&view)?;
        view.check_drawable()?;
        view.check_levels()?;
        view.check_outward()?;
        view.check_against_data()?;
        Ok(view)
    }

    pub fn route(&self) -> &dyn Route {
        &*self.path.route
    }

    /// The curve's entry in the catalogue or the atlas, or `None` for a definition that was typed.
    pub fn named(&self) -> Option<Named> {
        self.path.spec.named
    }

    /// The earliest stage that has to be done again to get from an older view to this one.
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

    pub fn is_flat(&self) -> bool {
        self.axes.is_flat()
    }

    /// What the view's kind of picture declares about itself.
    pub fn features(&self) -> &Features {
        &self.axes.features
    }

    /// Whether the path is drawn in picture space, and not as a chart.
    pub fn has_space(&self) -> bool {
        self.features().has_space
    }

    pub fn shows_legend(&self) -> bool {
        self.settings.labels != Some(List(vec![Label::None]))
    }

    /// Whether values are drawn as finely as is legible, and not at one level.
    pub fn refines(&self) -> bool {
        self.path.values.is_some() && self.level == self.facts().max_level
    }

    /// The axes that are not sliced.
    pub fn free_axes(&self) -> Vec<usize> {
        (0..self.facts().dim).filter(|&axis| self.settings.slice_of(axis).is_none()).collect()
    }

    /// Whether parts of the path are moved from their places; see `vertices/pose.rs`.
    pub fn is_posed(&self) -> bool {
        self.moves_children() || self.section.is_some() || self.shrinking_cube().is_some()
    }

    /// How many cells of a level span the shape that fills the picture.
    pub fn cells_in_view(&self, level: u32) -> f64 {
        self.section
            .as_ref()
            .map_or(self.route().cells_across(self.focus, level), Section::longest_side)
    }

    /// A corner of the grid's cells, in the focus. The route has cells.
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

    /// Whether `grow` is at its first phase, in which the level before is drawn.
    pub fn is_shrinking(&self) -> bool {
        self.settings.growth().is_some_and(|grow| Phase::at(grow) == Phase::Shrink)
    }

    /// The level that is drawn if no limit is in the way.
    pub fn drawn_level(&self) -> u32 {
        self.level_in_row.unwrap_or(self.level - u32::from(self.is_shrinking()))
    }

    /// Whether the picture of a level has a panel for each child. Children that are single cells
    /// share one.
    pub fn has_child_panels(&self, level: u32) -> bool {
        let depth = level + u32::from(self.is_shrinking()) - self.focus.level;
        self.features().separates_children && depth > 1 && self.section.is_none()
    }

    /// The axes along which a step moves a point. A copy that is turning has all its axes in view.
    pub fn moving_axes(&self) -> Vec<usize> {
        match self.settings.growth() {
            Some(_) => (0..self.facts().dim).collect(),
            None => self.axes.visible.clone(),
        }
    }

    /// The moving axes, and then those that only colours and the cut depend on.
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

    /// The sections that cover the box, if there is one.
    pub fn cover(&self) -> Option<Vec<IndexRange>> {
        let CellBox(low, high) = self.settings.cover.as_ref()?;
        let most = self.settings.max_ranges() as usize;
        Some(self.route().cells()?.cover(self.level, low, high, Some(most)).ok()?.collect())
    }

    /// A cell of the level asked for.
    pub fn node(&self, index: u128) -> Node {
        Node { level: self.level, index }
    }

    /// The position of the focus's child that holds a part, if one does.
    pub fn child_holding(&self, node: Node) -> Option<u128> {
        self.route().position_in(self.focus, node)
    }

    /// The highest coordinate on an axis at the level asked for, if the route has cells and that axis.
    pub fn max_coordinate(&self, axis: usize) -> Option<u64> {
        let cells = self.route().cells().filter(|_| axis < self.facts().dim)?;
        Some(cells.max_coordinate(self.level, axis))
    }

    /// The way between two cells of a level, if the path keeps to a grid.
    pub fn step_between(&self, from: Node, to: u128) -> Option<Step> {
        let cells = self.route().cells().filter(|_| self.facts().tiling != Tiling::OffGrid)?;
        Some(Step::between(&cells.cell(from), &cells.cell(Node { index: to, ..from })))
    }

    /// Step n leads to the cell with index n, so there is no step 0.
    pub fn step_to(&self, node: Node) -> Option<Step> {
        self.step_between(Node { index: node.index.checked_sub(1)?, ..node }, node.index)
    }

    /// The indices within the focus, at the level asked for.
    pub fn focus_indices(&self) -> IndexRange {
        self.route().indices_of(self.focus, self.level)
    }

    /// The finest level, from the focus's to the one asked for, at which at most this many cells
    /// span the focus.
    pub fn level_across(&self, max_cells: f64) -> u32 {
        let fits = |&level: &u32| self.route().cells_across(self.focus, level) <= max_cells;
        (self.focus.level..=self.level).rev().find(fits).unwrap_or(self.focus.level)
    }

    /// The vertices of a level, from the focus's to the one asked for, that hold the view's cells.
    pub fn vertex_set(&self, level: u32) -> VertexSet {
        // Whatever part of the level is shown, it is copied from all of the level before.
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

    /// The width of the line or tube, as a share of the distance between cells.
    pub fn thickness(&self) -> f64 {
        self.settings.thickness.unwrap_or(match self.style {
            Style::Tube if self.axes.hidden.is_empty() => 0.36,
            Style::Tube => 0.27,
            _ => {
                let default = if self.is_flat() { 0.3 } else { 0.1 };
                self.kind().default_line_thickness(self).unwrap_or(default)
            }
        })
    }

    pub fn explode(&self) -> f64 {
        let is_map = self.axes.visible.len() <= 2;
        self.settings.explode.unwrap_or(match self.path.values {
            Some(_) if is_map => 0.0,
            // Flat tiles have no shading, so those of one colour that overlap would merge.
            Some(_) if self.is_flat() => 0.7,
            None if self.is_flat() => 0.08,
            _ => 0.25,
        })
    }

    /// None where another setting decides it.
    pub fn level_to_state(&self) -> Option<u32> {
        let Settings { sides, outward, level, .. } = &self.settings;
        if sides.is_some() || outward.is_some() || self.settings.file().is_some() {
            *level
        } else {
            Some(self.level)
        }
    }

    /// The settings as given, and the three that say which curve this is even if they were not.
    pub fn explicit_settings(&self) -> Settings {
        Settings {
            curve: self.named().map(Named::name),
            dim: self.named().is_some().then(|| self.route().base_dim() as u32),
            level: self.level_to_state(),
            ..self.settings.clone()
        }
    }
}

fn default_style(path: &OpenPath, is_flat: bool) -> Style {
    match path.values {
        Some(_) if Style::Tiles.suits(path) => Style::Tiles,
        _ if is_flat => Style::Line,
        _ => Style::Tube,
    }
}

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

/// A section of a path too large to draw whole would be a speck, so this closes in on the
/// smallest part that holds it.
fn default_focus(settings: &Settings, route: &dyn Route, level: u32) -> Node {
    let Some(range) = settings.range.filter(|range| range.first < range.last) else {
        return Node::WHOLE;
    };
    let is_large = route.last_index(level) >= MAX_FLAT_CELLS;
    if !is_large || settings.slice.is_some() || route.children(Node::WHOLE).is_empty() {
        return Node::WHOLE;
    }
    let holder = |coarser: u32| {
        let holders = route.range_at(range, level, coarser);
        (holders.first == holders.last).then_some(Node { level: coarser, index: holders.first })
    };
    (1..level).rev().find_map(holder).unwrap_or(Node::WHOLE)
}
