//! Accessibility for the widgets. Each widget has an accessible node, a DOM element that takes
//! the focus and the input for it. This module records what that node needs beyond egui's widget
//! tree, and reads the requests that come back from it.

use std::collections::HashMap;

use egui::accesskit::{Action, ActionData, NodeId};
use egui::{Context, Id, Popup, Rect, Response, Ui};

use crate::app::protocol::accessibility::{GroupKind, Role, Sides};

/// The accessibility groups and roles that widgets have declared in one frame, by their ids in
/// egui's widget tree.
#[derive(Clone, Default)]
pub(in crate::app::viewer) struct Declared {
    /// The kind and name of each container that groups the widgets inside it.
    pub groups: HashMap<NodeId, (GroupKind, String)>,
    /// The role of each widget that egui's own tree does not describe fully.
    pub roles: HashMap<NodeId, Role>,
}

impl Declared {
    /// Returns the declarations made in this frame, and clears them for the next.
    pub fn take(context: &Context) -> Self {
        Self::edit(context, std::mem::take)
    }

    /// Applies `change` to this frame's declarations, which are kept in egui's temporary storage.
    fn edit<R>(context: &Context, change: impl FnOnce(&mut Self) -> R) -> R {
        context.data_mut(|data| change(data.get_temp_mut_or_default(Id::NULL)))
    }
}

/// Declares that all the widgets in `ui` form one named accessibility group.
pub(in crate::app::viewer) fn declare_group(ui: &Ui, kind: GroupKind, name: &str) {
    let node = ui.unique_id().accesskit_id();
    Declared::edit(ui.ctx(), |declared| declared.groups.insert(node, (kind, name.into())));
}

/// Sets the accessibility role of `widget` for this frame, overriding the role that egui gives it.
pub(in crate::app::viewer) fn declare(widget: &Response, role: Role) {
    Declared::edit(&widget.ctx, |declared| declared.roles.insert(widget.id.accesskit_id(), role));
}

/// Converts a rectangle to `[left, top, right, bottom]`.
pub(in crate::app::viewer) fn sides(rect: Rect) -> Sides {
    [rect.left(), rect.top(), rect.right(), rect.bottom()]
}

/// Whether a menu or a dialog may lie over `ui`. Those are painted on the canvas, and a DOM element
/// cannot go behind them, so the accessible nodes of `ui` must then be invisible.
pub(super) fn is_covered(ui: &Ui) -> bool {
    Popup::is_any_open(ui.ctx()) || !ui.memory(|memory| memory.allows_interaction(ui.layer_id()))
}

/// The bounds within which a widget's accessible node may be visible: the unclipped part of the
/// widget, or nothing while a menu or a dialog may cover it.
pub(super) fn visible_bounds(ui: &Ui, widget: &Response) -> Sides {
    if is_covered(ui) { Sides::default() } else { sides(widget.rect.intersect(ui.clip_rect())) }
}

/// The number of increments minus the number of decrements that the user has requested of `widget`
/// in this frame, as with the arrow keys.
pub(in crate::app::viewer) fn requested_steps(widget: &Response) -> f32 {
    let count =
        |action| widget.ctx.input(|input| input.num_accesskit_action_requests(widget.id, action));
    count(Action::Increment) as f32 - count(Action::Decrement) as f32
}

/// The number that the user has set `widget` to in this frame through its accessible node, if any.
pub(in crate::app::viewer) fn requested_number(widget: &Response) -> Option<f64> {
    match requested_value(widget)? {
        ActionData::NumericValue(number) => Some(number),
        _ => None,
    }
}

/// The text that the user has typed into the accessible node of `widget` in this frame, if any.
pub(super) fn requested_text(widget: &Response) -> Option<String> {
    match requested_value(widget)? {
        ActionData::Value(text) => Some(text.into()),
        _ => None,
    }
}

/// The data of this frame's last request to set the value of `widget`, if there was one.
fn requested_value(widget: &Response) -> Option<ActionData> {
    widget.ctx.input(|input| {
        input.accesskit_action_requests(widget.id, Action::SetValue).last()?.data.clone()
    })
}
