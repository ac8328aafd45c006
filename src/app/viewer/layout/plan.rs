//! Decides how the window is divided between the panels and the picture. The picture keeps at least
//! half of the window's area.

use egui::Vec2;

/// The height of one row of the toolbar.
pub(super) const TOOLBAR_ROW: f32 = 34.0;
pub(super) const TOOLBAR_MARGIN: i8 = 6;
pub(super) const TIMELINE_HEIGHT: f32 = 40.0;
/// A window at least this wide can have a sidebar whatever its shape.
const WIDE: f32 = 900.0;
/// The least ratio of width to height at which a window narrower than [`WIDE`] can have a sidebar.
const LANDSCAPE_ASPECT: f32 = 1.4;
const MAX_SIDEBAR_WIDTH: f32 = 300.0;
const MIN_SIDEBAR_WIDTH: f32 = 180.0;
/// In a window shorter than this, the title moves from the toolbar to the sidebar.
const HEIGHT_FOR_TITLE: f32 = 560.0;
/// The fraction of the window's area that is kept for the picture. It is a little over half, to
/// allow for rounding and for the lines between panels.
const PICTURE_FRACTION: f32 = 0.503;

/// The layout chosen for a window of one size: whether it has a sidebar, and where the title goes.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// The size of the whole window.
    size: Vec2,
    /// The width of the sidebar. `None` means that there is no sidebar, and that the tabs are in
    /// the bottom panel.
    pub sidebar_width: Option<f32>,
    pub has_title_in_sidebar: bool,
}

impl Plan {
    /// Chooses the layout for a window of `size`. `has_tabs` says whether a sidebar would have
    /// anything to hold, and `are_tabs_short` whether that would fit as well under the picture.
    pub fn new(size: Vec2, has_tabs: bool, are_tabs_short: bool) -> Self {
        let is_low = size.y < HEIGHT_FOR_TITLE;
        let rows = if is_low { 1.0 } else { 2.0 };
        let bars = rows * TOOLBAR_ROW + 2.0 * f32::from(TOOLBAR_MARGIN) + TIMELINE_HEIGHT;
        let picture_width = PICTURE_FRACTION * size.x * size.y / (size.y - bars).max(1.0);
        let width = (size.x - picture_width).floor().min(MAX_SIDEBAR_WIDTH);
        let suits_sidebar =
            size.x >= WIDE || (size.x >= LANDSCAPE_ASPECT * size.y && !are_tabs_short);
        let sidebar_width =
            (has_tabs && suits_sidebar && width >= MIN_SIDEBAR_WIDTH).then_some(width);
        Self { size, sidebar_width, has_title_in_sidebar: is_low && sidebar_width.is_some() }
    }

    /// The height that a bottom panel may take from `available`, the space still left for the
    /// picture, without making the picture too small.
    pub fn spare_height(self, available: Vec2) -> f32 {
        (available.y - PICTURE_FRACTION * self.size.x * self.size.y / available.x.max(1.0))
            .floor()
            .max(0.0)
    }

    /// Estimates [`Self::spare_height`] before any panel is placed, assuming a toolbar of two rows
    /// and a timeline.
    pub fn expected_spare_height(self) -> f32 {
        let bars = 2.0 * (TOOLBAR_ROW + f32::from(TOOLBAR_MARGIN)) + TIMELINE_HEIGHT;
        self.spare_height(self.size - egui::vec2(self.sidebar_width.unwrap_or(0.0), bars))
    }
}
