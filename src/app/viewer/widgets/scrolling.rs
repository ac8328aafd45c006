//! Scroll areas. Each is recorded, so that tests can tell a label cut off by scrolling from one
//! that does not fit.

use egui::{Context, Id, Rect, ScrollArea, Ui};
use serde::Serialize;

use super::declared::sides;

/// The space that is kept for a scroll bar, so that it covers no text.
pub(in crate::app::viewer) const SCROLL_BAR_MARGIN: i8 = 7;

/// A record of one scroll area on screen, at whose edges text may rightly be cut off.
#[derive(Clone, Copy, Serialize)]
pub(in crate::app::viewer) struct ScrollRegion {
    /// The left, top, right and bottom of the area's visible part.
    bounds: [f32; 4],
    /// Whether the area scrolls horizontally, and whether it scrolls vertically.
    directions: [bool; 2],
}

/// Shows `contents` in a scroll area, and records the area. Returns the result of `contents`.
pub(in crate::app::viewer) fn scrolled<R>(
    ui: &mut Ui,
    area: ScrollArea,
    contents: impl FnOnce(&mut Ui) -> R,
) -> R {
    let output = area.show(ui, contents);
    let viewport = output.inner_rect;
    let overflows = |axis: usize| output.content_size[axis] > viewport.size()[axis] + 1.0;
    record_scrolling(ui, viewport, [overflows(0), overflows(1)]);
    output.inner
}

/// Records that `area` scrolls in this frame. `directions` says whether it does so horizontally,
/// and whether vertically.
pub(in crate::app::viewer) fn record_scrolling(ui: &Ui, area: Rect, directions: [bool; 2]) {
    let bounds = sides(area);
    ui.data_mut(|data| {
        data.get_temp_mut_or_default::<Vec<ScrollRegion>>(Id::NULL)
            .push(ScrollRegion { bounds, directions })
    });
}

/// Returns the scroll areas recorded in this frame, and clears them for the next.
pub(in crate::app::viewer) fn take_scrolling(context: &Context) -> Vec<ScrollRegion> {
    context.data_mut(|data| std::mem::take(data.get_temp_mut_or_default(Id::NULL)))
}
