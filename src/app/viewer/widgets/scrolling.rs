//! Areas that scroll. They are noted, since at their edges a label may rightly be cut off.

use egui::{Context, Id, Rect, ScrollArea, Ui};
use serde::Serialize;

use super::declared::sides;

#[derive(Clone, Copy, Serialize)]
pub(in crate::app::viewer) struct Scrolling {
    /// Left, top, right and bottom.
    bounds: [f32; 4],
    /// Whether it scrolls across, and down.
    directions: [bool; 2],
}

pub(in crate::app::viewer) fn scrolled<R>(
    ui: &mut Ui,
    area: ScrollArea,
    contents: impl FnOnce(&mut Ui) -> R,
) -> R {
    let output = area.show(ui, contents);
    let room = output.inner_rect;
    let is_cut = |axis: usize| output.content_size[axis] > room.size()[axis] + 1.0;
    note_scrolling(ui, room, [is_cut(0), is_cut(1)]);
    output.inner
}

pub(in crate::app::viewer) fn note_scrolling(ui: &Ui, area: Rect, directions: [bool; 2]) {
    let bounds = sides(area);
    ui.data_mut(|data| {
        data.get_temp_mut_or_default::<Vec<Scrolling>>(Id::NULL)
            .push(Scrolling { bounds, directions })
    });
}

/// Those of this frame.
pub(in crate::app::viewer) fn take_scrolling(context: &Context) -> Vec<Scrolling> {
    context.data_mut(|data| std::mem::take(data.get_temp_mut_or_default(Id::NULL)))
}
