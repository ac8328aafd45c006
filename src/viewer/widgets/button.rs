//! Whatever can be pressed.

use egui::{Align2, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, pos2, vec2};

use super::text_width;
use crate::viewer::icons::Icon;
use crate::viewer::theme::{CONTROL_HEIGHT, CORNER, Palette, regular};

/// Makes an area a button: names it, and paints its hover, selection and focus.
pub(in crate::viewer) fn press_area(
    ui: &Ui,
    rect: Rect,
    label: &str,
    selected: Option<bool>,
) -> Response {
    dress(ui, ui.interact(rect, ui.scope_id().with(label), Sense::click()), label, selected)
}

fn dress(ui: &Ui, response: Response, label: &str, selected: Option<bool>) -> Response {
    let (palette, rect) = (Palette::of(ui), response.rect);
    response.widget_info(|| WidgetInfo {
        selected,
        ..WidgetInfo::labeled(Role::Button, ui.is_enabled(), label)
    });
    if selected == Some(true) || response.hovered() {
        ui.painter().rect_filled(
            rect,
            CORNER - 1.0,
            if selected == Some(true) { palette.wash } else { palette.hover },
        );
    }
    focus_ring(ui, &response);
    response.on_hover_cursor(egui::CursorIcon::PointingHand)
}

pub(in crate::viewer) fn focus_ring(ui: &Ui, response: &Response) {
    if response.has_focus() {
        ui.painter().rect_stroke(
            response.rect,
            CORNER - 1.0,
            Stroke::new(2.0, Palette::of(ui).accent),
            StrokeKind::Inside,
        );
    }
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
}

/// Claims room for a control and paints its face.
pub(super) fn face(ui: &mut Ui, width: f32) -> Rect {
    let (palette, rect) =
        (Palette::of(ui), ui.allocate_space(vec2(width.ceil(), CONTROL_HEIGHT)).1);
    ui.painter().rect(rect, CORNER, palette.control, palette.hairline(), StrokeKind::Inside);
    rect
}

#[derive(Clone, Copy, Default)]
pub(in crate::viewer) struct Button<'a> {
    label: &'a str,
    icon: Option<Icon>,
    icon_only: bool,
    flat: bool,
    tight: bool,
    primary: bool,
    selected: Option<bool>,
}

impl<'a> Button<'a> {
    pub fn new(label: &'a str) -> Self {
        Self { label, ..Self::default() }
    }

    /// A flat button with only an icon. The label is its tooltip.
    pub fn icon(icon: Icon, label: &'a str) -> Self {
        Self { label, icon: Some(icon), icon_only: true, flat: true, ..Self::default() }
    }

    pub fn with_text(self, shown: bool) -> Self {
        Self { icon_only: !shown, ..self }
    }

    pub fn flat(self) -> Self {
        Self { flat: true, ..self }
    }

    pub fn tight(self, tight: bool) -> Self {
        Self { tight, ..self }
    }

    pub fn primary(self) -> Self {
        Self { primary: true, flat: true, ..self }
    }

    pub fn selected(self, selected: bool) -> Self {
        Self { selected: Some(selected), ..self }
    }

    pub fn show(self, ui: &mut Ui) -> Response {
        let palette = Palette::of(ui);
        let padding = if self.tight { 6.0 } else { 11.0 };
        let lead = if self.icon.is_some() { 30.0 } else { padding };
        let width = if self.icon_only {
            CONTROL_HEIGHT
        } else {
            lead + text_width(ui, self.label, 13.0) + padding
        };
        let id = ui.next_auto_id();
        let rect = if self.flat {
            ui.allocate_space(vec2(width, CONTROL_HEIGHT)).1
        } else {
            face(ui, width).shrink(1.0)
        };
        let response = dress(
            ui,
            ui.interact(rect, id.with("button"), Sense::click()),
            self.label,
            self.selected,
        );
        let mut colour = if self.selected == Some(true) { palette.accent } else { palette.text };
        if self.primary {
            let fill = palette
                .accent
                .lerp_to_gamma(palette.text, if response.hovered() { 0.2 } else { 0.0 });
            ui.painter().rect_filled(
                rect.shrink(if response.has_focus() { 3.0 } else { 0.0 }),
                CORNER,
                fill,
            );
            colour = palette.paper;
        }
        if let Some(icon) = self.icon {
            icon.paint(
                ui.painter(),
                pos2(rect.left() + if self.icon_only { 15.0 } else { 16.0 }, rect.center().y),
                colour,
            );
        }
        if self.icon_only {
            return response.on_hover_text(self.label);
        }
        ui.painter().text(
            rect.right_center() - vec2(padding - 0.5, 0.0),
            Align2::RIGHT_CENTER,
            self.label,
            regular(13.0),
            colour,
        );
        response
    }
}
