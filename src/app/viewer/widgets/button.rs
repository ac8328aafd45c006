//! Buttons, and helpers that make any painted area act as a control.

use egui::response::Flags;
use egui::{
    Align2, CursorIcon, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, pos2, vec2,
};

use super::declared::declare;
use super::text::text_width;
use crate::app::protocol::accessibility::Role as AccessibleRole;
use crate::app::viewer::icons::Icon;
use crate::app::viewer::theme::{CONTROL_HEIGHT, CORNER, Palette, regular};

/// Makes `rect` a clickable button named `label`. The caller paints its contents.
pub(in crate::app::viewer) fn press_area(ui: &Ui, rect: Rect, label: &str) -> Response {
    let response = ui.interact(rect, ui.scope_id().with(label), Sense::click());
    decorate_button(ui, response, label, None)
}

/// Makes `rect` a toggle button named `label`, highlighted if `is_selected`. The caller paints its
/// contents.
pub(in crate::app::viewer) fn select_area(
    ui: &Ui,
    rect: Rect,
    label: &str,
    is_selected: bool,
) -> Response {
    let response = ui.interact(rect, ui.scope_id().with(label), Sense::click());
    decorate_button(ui, response, label, Some(is_selected))
}

/// Gives a button its accessible name, and paints its hover, selection and focus states. `selected`
/// is `None` for a button that is not a toggle.
fn decorate_button(ui: &Ui, response: Response, label: &str, selected: Option<bool>) -> Response {
    let palette = Palette::of(ui);
    response.widget_info(|| WidgetInfo {
        selected,
        ..WidgetInfo::labeled(Role::Button, ui.is_enabled(), label)
    });
    if selected == Some(true) {
        ui.painter().rect_filled(response.rect, CORNER - 1.0, palette.wash);
    } else if response.hovered() {
        ui.painter().rect_filled(response.rect, CORNER - 1.0, palette.hover);
    }
    focus_ring(ui, &response);
    response.on_hover_cursor(CursorIcon::PointingHand)
}

/// Gives an accessibility role and name to a widget that the caller paints itself.
pub(in crate::app::viewer) fn describe(response: &Response, role: Role, label: &str) {
    let is_enabled = true;
    response.widget_info(|| WidgetInfo::labeled(role, is_enabled, label));
}

/// Outlines a control while it has the keyboard focus, and scrolls it into view when it gains the
/// focus.
pub(in crate::app::viewer) fn focus_ring(ui: &Ui, response: &Response) {
    if response.has_focus() {
        let stroke = Stroke::new(2.0, Palette::of(ui).accent);
        ui.painter().rect_stroke(response.rect, CORNER - 1.0, stroke, StrokeKind::Inside);
    }
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
}

/// Allocates space for a control of the standard height, and paints its background and border.
/// Returns the control's rectangle.
pub(super) fn allocate_control(ui: &mut Ui, width: f32) -> Rect {
    let palette = Palette::of(ui);
    let (_, rect) = ui.allocate_space(vec2(width.ceil(), CONTROL_HEIGHT));
    ui.painter().rect(rect, CORNER, palette.control, palette.hairline(), StrokeKind::Inside);
    rect
}

/// A button with a label, an icon or both.
#[derive(Clone, Copy, Default)]
pub(in crate::app::viewer) struct Button<'a> {
    label: &'a str,
    icon: Option<Icon>,
    icon_only: bool,
    /// Whether the background and the border are left out.
    flat: bool,
    /// Whether the label has reduced padding.
    tight: bool,
    /// Whether the button is filled with the accent colour.
    primary: bool,
    /// Whether a toggle button is on. `None` for a button that is not a toggle.
    selected: Option<bool>,
    disabled: bool,
}

impl<'a> Button<'a> {
    pub fn new(label: &'a str) -> Self {
        Self { label, ..Self::default() }
    }

    /// Creates a flat button that shows only an icon, with `label` as its tooltip.
    pub fn icon(icon: Icon, label: &'a str) -> Self {
        Self { label, icon: Some(icon), icon_only: true, flat: true, ..Self::default() }
    }

    /// Sets whether the label is written beside the icon.
    pub fn with_text(self, shown: bool) -> Self {
        Self { icon_only: !shown, ..self }
    }

    /// Leaves out the button's background and border.
    pub fn flat(self) -> Self {
        Self { flat: true, ..self }
    }

    /// Gives the button a background and a border.
    pub fn framed(self) -> Self {
        Self { flat: false, ..self }
    }

    /// Sets whether the padding on either side of the label is reduced.
    pub fn tight(self, tight: bool) -> Self {
        Self { tight, ..self }
    }

    /// Fills the button with the accent colour, to mark it as the main action.
    pub fn primary(self) -> Self {
        Self { primary: true, flat: true, ..self }
    }

    /// Makes the button a toggle, which is highlighted while `selected` is true.
    pub fn selected(self, selected: bool) -> Self {
        Self { selected: Some(selected), ..self }
    }

    /// Sets whether the button can be pressed. One that cannot keeps its place, and fades.
    pub fn enabled(self, is_enabled: bool) -> Self {
        Self { disabled: !is_enabled, ..self }
    }

    pub fn show(self, ui: &mut Ui) -> Response {
        let id = ui.next_auto_id().with("button");
        let rect = self.allocate(ui);
        let is_primary = self.primary && !self.disabled;
        let mut response =
            decorate_button(ui, ui.interact(rect, id, Sense::click()), self.label, self.selected);
        if self.disabled {
            declare(&response, AccessibleRole::Button { is_pressed: None, is_disabled: true });
            response.flags.remove(Flags::CLICKED | Flags::FAKE_PRIMARY_CLICKED);
        }
        if is_primary {
            fill_with_accent(ui, rect, &response);
        }
        self.paint_content(ui, rect);
        if self.icon_only { response.on_hover_text(self.label) } else { response }
    }

    fn padding(&self) -> f32 {
        if self.tight { 6.0 } else { 11.0 }
    }

    /// The width that the button will take when it is shown.
    pub fn width(&self, ui: &Ui) -> f32 {
        if self.icon_only {
            return CONTROL_HEIGHT;
        }
        let before_label = if self.icon.is_some() { CONTROL_HEIGHT } else { self.padding() };
        before_label + text_width(ui, self.label, 13.0) + self.padding()
    }

    fn allocate(&self, ui: &mut Ui) -> Rect {
        let width = self.width(ui);
        if self.flat {
            let (_, rect) = ui.allocate_space(vec2(width, CONTROL_HEIGHT));
            rect
        } else {
            allocate_control(ui, width).shrink(1.0)
        }
    }

    fn paint_content(&self, ui: &Ui, rect: Rect) {
        let palette = Palette::of(ui);
        let colour = if self.disabled {
            palette.muted.gamma_multiply(0.6)
        } else if self.primary {
            palette.paper
        } else if self.selected == Some(true) {
            palette.accent
        } else {
            palette.text
        };
        if let Some(icon) = self.icon {
            let inset = if self.icon_only { rect.width() / 2.0 } else { 16.0 };
            icon.paint(ui.painter(), pos2(rect.left() + inset, rect.center().y), colour);
        }
        if !self.icon_only {
            let end = rect.right_center() - vec2(self.padding() - 0.5, 0.0);
            ui.painter().text(end, Align2::RIGHT_CENTER, self.label, regular(13.0), colour);
        }
    }
}

/// Paints the background of a primary button, leaving the focus ring visible.
fn fill_with_accent(ui: &Ui, rect: Rect, button: &Response) {
    let palette = Palette::of(ui);
    let towards_text = if button.hovered() { 0.2 } else { 0.0 };
    let fill = palette.accent.lerp_to_gamma(palette.text, towards_text);
    let ring_inset = if button.has_focus() { 3.0 } else { 0.0 };
    ui.painter().rect_filled(rect.shrink(ring_inset), CORNER, fill);
}
