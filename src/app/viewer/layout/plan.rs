//! How the window is divided. The picture keeps at least half of it.

use egui::Vec2;

pub(super) const TOOLBAR_ROW: f32 = 34.0;
pub(super) const TOOLBAR_MARGIN: i8 = 6;
pub(super) const TIMELINE_HEIGHT: f32 = 40.0;
/// Every window this wide has a side panel. A narrower one has it only if it lies on its side.
const WIDE: f32 = 900.0;
const LYING_ASPECT: f32 = 1.4;
const WIDEST_SIDE: f32 = 300.0;
const NARROWEST_SIDE: f32 = 180.0;
/// In less height than this, the title moves from the toolbar to the side panel.
const HEIGHT_FOR_TITLE: f32 = 560.0;
/// Lines between panels and rounding take a little.
const PICTURE_SHARE: f32 = 0.503;

#[derive(Clone, Copy)]
pub(super) struct Plan {
    size: Vec2,
    /// The width of the side panel, if there is one. If not, the tabs are in the sheet.
    pub side: Option<f32>,
    pub has_title_at_side: bool,
}

impl Plan {
    /// `has_tabs` is whether there is anything for a side panel to hold, and `are_tabs_short`
    /// whether that would be as well off under the picture.
    pub fn new(size: Vec2, has_tabs: bool, are_tabs_short: bool) -> Self {
        let is_low = size.y < HEIGHT_FOR_TITLE;
        let rows = if is_low { 1.0 } else { 2.0 };
        let bars = rows * TOOLBAR_ROW + 2.0 * f32::from(TOOLBAR_MARGIN) + TIMELINE_HEIGHT;
        let picture_width = PICTURE_SHARE * size.x * size.y / (size.y - bars).max(1.0);
        let width = (size.x - picture_width).floor().min(WIDEST_SIDE);
        let suits = size.x >= WIDE || (size.x >= LYING_ASPECT * size.y && !are_tabs_short);
        let side = (has_tabs && suits && width >= NARROWEST_SIDE).then_some(width);
        Self { size, side, has_title_at_side: is_low && side.is_some() }
    }

    /// How much of the `room` that is left for the picture a sheet may take from its bottom.
    pub fn spare_height(self, room: Vec2) -> f32 {
        (room.y - PICTURE_SHARE * self.size.x * self.size.y / room.x.max(1.0)).floor().max(0.0)
    }

    /// The same before any panel is placed.
    pub fn expected_spare_height(self) -> f32 {
        let bars = 2.0 * (TOOLBAR_ROW + f32::from(TOOLBAR_MARGIN)) + TIMELINE_HEIGHT;
        self.spare_height(self.size - egui::vec2(self.side.unwrap_or(0.0), bars))
    }
}
