//! The lanes: a chart with one horizontal lane for each axis, which plots that coordinate against
//! time. It is either the whole picture, or stands under another.

mod plot;
mod samples;

use std::rc::Rc;

use glam::DVec2;

use super::PictureKind;
use crate::engine::error::{Error, Result};
use crate::engine::words::grouped;
use crate::picture::chart::{Chart, Mark, TimeAxis};
use crate::picture::route::{IndexRange, Node, VertexSet};
use crate::picture::view::features::{Features, HiddenAxes};
use crate::picture::view::no_effect::NoEffect;
use crate::picture::{Ink, OpenPath, View};
use samples::Lanes;

/// The most coordinates that the lanes plot, over all their cells and axes.
const MAX_COORDINATES: usize = 1 << 15;
/// The most cells that the lanes plot, in any dimension.
const MAX_CELLS: usize = 4096;
/// The fewest cells that a coarser level must have in view to be shown in place of the level asked
/// for.
const MIN_COARSE_CELLS: u128 = 16;
/// The number of cells shown from the start of the range when no level has a suitable number.
const FALLBACK_CELLS: u128 = 256;

/// The kind of picture that consists only of the lanes.
pub(super) struct LanesPicture;

impl PictureKind for LanesPicture {
    fn features(&self) -> Features {
        Features {
            has_space: false,
            zooms_by_range: true,
            separates_children: false,
            hidden_axes: HiddenAxes::Charted,
            aspect: 2.2,
            // Lanes are best compared one above the other, so that their times line up.
            side_by_side_above: 2.2,
        }
    }

    fn suits(&self, path: &OpenPath) -> bool {
        path.values.is_none()
    }

    fn check(&self, view: &View) -> Result<()> {
        let settings = &view.settings;
        if settings.growth().is_some() || settings.cut.is_some() || view.section.is_some() {
            return Err(Error::invalid(
                "lanes have no space for grow, cut or measure; use another projection, with labels=lanes",
            ));
        }
        if !self.suits(&view.path) {
            return Err(Error::invalid(
                "lanes have no cells to show values in; use another projection",
            ));
        }
        Ok(())
    }

    fn no_effect_case(&self) -> Option<NoEffect> {
        let of_space =
            &["apart", "axes", "rotate", "vertices", "through", "explode", "corners", "radius"];
        Some(NoEffect::when(true, of_space, "on lanes"))
    }

    fn chart(&self, view: &Rc<View>) -> Option<Box<dyn Chart>> {
        let fills_picture = true;
        Some(Box::new(Lanes::new(view, vertex_set(view), fills_picture)))
    }

    fn chart_vertices(&self, view: &View) -> Option<VertexSet> {
        Some(vertex_set(view))
    }

    fn advice(&self, view: &View) -> Option<String> {
        let has_children = view.level > view.focus.level + 1;
        let or_click = if has_children { ", or click a child's number" } else { "" };
        Some(format!("Zoom in to read the steps{or_click}."))
    }
}

/// Makes the lanes that stand under another kind of picture.
pub(super) fn below_picture(view: &Rc<View>) -> Box<dyn Chart> {
    let fills_picture = false;
    Box::new(Lanes::new(view, vertex_set(view), fills_picture))
}

/// The vertices that the lanes plot: the range in view, at the finest level that has few enough
/// cells. If no level suits, they are the range's first cells at the view's level.
fn vertex_set(view: &View) -> VertexSet {
    let visible = view.visible_range();
    let max_cells = (MAX_COORDINATES / view.facts().dim).min(MAX_CELLS) as u128;
    let vertices_at = |level, indices| VertexSet {
        indices: view.route().range_at(indices, view.level, level),
        ..view.vertex_set(level)
    };
    for level in (view.focus.level..=view.level).rev() {
        let whole = vertices_at(level, visible);
        let count = view.route().count(&whole);
        if count <= max_cells && (level == view.level || count >= MIN_COARSE_CELLS) {
            return whole;
        }
    }
    let last = visible.first.saturating_add(FALLBACK_CELLS - 1).min(visible.last);
    vertices_at(view.level, IndexRange { last, ..visible })
}

impl Chart for Lanes {
    fn name(&self) -> &'static str {
        "Lanes"
    }

    fn view(&self) -> &Rc<View> {
        &self.view
    }

    fn default_height(&self) -> f64 {
        let count = self.axes.len() as f64;
        if self.fills_picture {
            (46.0 * count + 90.0).clamp(200.0, 760.0)
        } else {
            (24.0 * count + 76.0).clamp(110.0, 280.0)
        }
    }

    fn marks(&self, size: DVec2, ink: &Ink) -> Vec<Mark> {
        self.plot(size).marks(ink)
    }

    fn time_axis(&self, size: DVec2) -> TimeAxis {
        self.plot(size).time_axis()
    }

    fn time_of(&self, node: Node) -> [f64; 2] {
        self.interval_of(node)
    }

    fn has_child_numbers(&self) -> bool {
        self.has_children()
    }

    fn cell_at(&self, time: f64) -> Option<Node> {
        let later = self.cells.partition_point(|cell| cell.time[1] < time);
        let cell = self.cells.get(later).or(self.cells.last())?;
        Some(Node { level: self.vertex_set.level, index: cell.index })
    }

    fn indices(&self) -> IndexRange {
        self.view.route().range_at(self.vertex_set.indices, self.vertex_set.level, self.view.level)
    }

    fn note(&self) -> Option<String> {
        if self.is_coarse() {
            return Some(format!(
                "Each band is the reach of a cell of level {}.",
                self.vertex_set.level
            ));
        }
        let shown = self.vertex_set.indices;
        (shown != self.view.visible_range() && !shown.is_empty()).then(|| {
            format!("The lanes show the first {} cells of this section.", grouped(shown.count()))
        })
    }
}
