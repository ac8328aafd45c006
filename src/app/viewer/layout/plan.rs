//! Decides how the window is divided between the panels and the picture.
//!
//! The picture keeps half of the window's area. It gives up more only for what the words on screen
//! refer to, such as a definition or a caption, which must not be cut off.

use egui::{Vec2, vec2};

/// The height of one row of the toolbar.
const TOOLBAR_ROW: f32 = 34.0;
pub(super) const TOOLBAR_MARGIN: i8 = 6;
pub(super) const TIMELINE_HEIGHT: f32 = 40.0;
/// The width of the column of tabs at the sidebar's edge.
pub(super) const RAIL_WIDTH: f32 = 66.0;
/// A window at least this wide can have a sidebar whatever its shape.
const WIDE: f32 = 900.0;
/// The least ratio of width to height at which a window narrower than [`WIDE`] can have a sidebar.
const LANDSCAPE_ASPECT: f32 = 1.4;
const MAX_SIDEBAR_WIDTH: f32 = 330.0;
const MIN_SIDEBAR_WIDTH: f32 = 180.0;
/// In a sidebar narrower than this, the tabs are a row above their contents, and not a rail.
const WIDTH_FOR_RAIL: f32 = 310.0;
/// The fraction of a small window's width that a tour's caption takes.
const CAPTION_FRACTION: f32 = 0.38;
/// In a window shorter than this, the title moves from the toolbar to the sidebar.
const HEIGHT_FOR_TITLE: f32 = 560.0;
/// The fraction of the window's area that is kept for the picture. It is a little over half, to
/// allow for rounding and for the lines between panels.
const PICTURE_FRACTION: f32 = 0.503;
/// In a window at least this tall, a tall definition still goes under the picture.
const HEIGHT_FOR_TALL_DEFINITION: f32 = 660.0;
/// The fraction of the height between the bars that a bottom panel may take for what it must show.
const MAX_NEEDED_FRACTION: f32 = 0.62;
/// The same fraction, for a definition that could be a tab of the sidebar instead.
const MAX_DEFINITION_FRACTION: f32 = 0.42;

/// The layout chosen for a window of one size: whether it has a sidebar, and where the title goes.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// The size of the whole window.
    size: Vec2,
    /// The width of the sidebar, with any rail. `None` means that there is no sidebar, and that the
    /// tabs are in the bottom panel.
    pub sidebar_width: Option<f32>,
    pub has_title_in_sidebar: bool,
}

impl Plan {
    /// Chooses the layout for a window of `size`. `has_tabs` says whether a sidebar would have
    /// anything to hold, and `are_tabs_short` whether that would fit as well under the picture.
    pub fn new(size: Vec2, has_tabs: bool, are_tabs_short: bool) -> Self {
        let is_low = size.y < HEIGHT_FOR_TITLE;
        let bars = bars_height(if is_low { 1.0 } else { 2.0 });
        let picture_width = PICTURE_FRACTION * size.x * size.y / (size.y - bars).max(1.0);
        let width = (size.x - picture_width).floor().min(MAX_SIDEBAR_WIDTH);
        let suits_sidebar =
            size.x >= WIDE || (size.x >= LANDSCAPE_ASPECT * size.y && !are_tabs_short);
        let sidebar_width =
            (has_tabs && suits_sidebar && width >= MIN_SIDEBAR_WIDTH).then_some(width);
        Self { size, sidebar_width, has_title_in_sidebar: is_low && sidebar_width.is_some() }
    }

    /// The layout of a tour. Its caption is beside the picture in any window that is wider than tall.
    pub fn of_tour(size: Vec2) -> Self {
        let width = (CAPTION_FRACTION * size.x).floor().clamp(MIN_SIDEBAR_WIDTH, MAX_SIDEBAR_WIDTH);
        Self {
            size,
            sidebar_width: (size.x > size.y).then_some(width),
            has_title_in_sidebar: false,
        }
    }

    pub fn has_rail(self) -> bool {
        self.sidebar_width.is_some_and(|width| width >= WIDTH_FOR_RAIL)
    }

    /// The width that is left beside the sidebar.
    pub fn main_width(self) -> f32 {
        self.size.x - self.sidebar_width.unwrap_or(0.0)
    }

    /// Whether a definition of this height goes under the picture, in a window with a sidebar.
    pub fn has_room_for_definition(self, height: f32) -> bool {
        let rows = if self.has_title_in_sidebar { 1.0 } else { 2.0 };
        let available = vec2(self.main_width(), self.size.y - bars_height(rows));
        let is_tall = self.size.y >= HEIGHT_FOR_TALL_DEFINITION;
        height <= self.spare_height(available)
            || (is_tall && height <= MAX_DEFINITION_FRACTION * available.y)
    }

    /// The height of a bottom panel whose contents could use `wanted`, and must show `needed`.
    /// `available` is the space that is still left for the picture.
    pub fn bottom_height(self, available: Vec2, needed: f32, wanted: f32) -> f32 {
        let granted = needed.min(MAX_NEEDED_FRACTION * available.y).floor();
        wanted.min(self.spare_height(available)).max(granted)
    }

    /// The height that can be taken from `available` while the picture keeps its half.
    fn spare_height(self, available: Vec2) -> f32 {
        let picture_height = PICTURE_FRACTION * self.size.x * self.size.y / available.x.max(1.0);
        (available.y - picture_height).floor().max(0.0)
    }
}

/// The height of the timeline together with a toolbar of this many rows.
fn bars_height(rows: f32) -> f32 {
    rows * TOOLBAR_ROW + 2.0 * f32::from(TOOLBAR_MARGIN) + TIMELINE_HEIGHT
}
