//! Settings checked against each other and against the path, with defaults filled in.

pub(super) mod affine;
pub(crate) mod animation;
pub(super) mod axes;
mod checks;
pub(super) mod compared;
pub(super) mod description;
pub(super) mod features;
mod focus;
pub(super) mod growth;
mod model;
pub(super) mod no_effect;
mod nodes;
pub(super) mod outward;
mod partition;
pub(crate) mod pictures;
pub(super) mod section;
mod shapes;
pub(super) mod steps;
mod style;
mod tree;
mod visible_range;

use std::sync::Arc;

use crate::data::dataset::Dataset;
use crate::engine::catalog::Named;
use crate::engine::error::Result;
use crate::picture::path::OpenPath;
use crate::picture::route::{CellLayer, Facts, Node, Outline, Route};
use crate::picture::settings::{Colour, Label, List, Settings, Stage, Style};
use affine::Affine;
use axes::{Axes, Subject};
use features::Features;
use growth::Phase;
use partition::Partition;
use section::Section;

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
    /// Whether this is the page before an answer key, which must not say how many runs a box has.
    pub is_worksheet: bool,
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
        let focus = focus::focus_of(settings, route, level)?;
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
            style: settings.style.unwrap_or(style::default_style(settings, &path, &axes, level)),
            partition: Partition::of(settings, &path, level)?,
            section,
            outline,
            path,
            level,
            level_in_row: None,
            squared_axis: None,
            run_scale: None,
            is_worksheet: false,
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
