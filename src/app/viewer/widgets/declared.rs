//! What widgets say about their counterparts in the page, beyond what egui's tree holds.

use std::collections::HashMap;

use egui::accesskit::{Action, ActionData, NodeId};
use egui::{Context, Id, Popup, Rect, Response, Ui};

use crate::app::protocol::counterpart::{GroupKind, Role, Sides};

/// One frame's declarations, by their nodes in the tree.
#[derive(Clone, Default)]
pub(in crate::app::viewer) struct Declared {
    pub groups: HashMap<NodeId, (GroupKind, String)>,
    pub roles: HashMap<NodeId, Role>,
}

impl Declared {
    pub fn take(context: &Context) -> Self {
        Self::edit(context, std::mem::take)
    }

    fn edit<R>(context: &Context, change: impl FnOnce(&mut Self) -> R) -> R {
        context.data_mut(|data| change(data.get_temp_mut_or_default(Id::NULL)))
    }
}

/// Makes a group of all that is in `ui`.
pub(in crate::app::viewer) fn group(ui: &Ui, kind: GroupKind, name: &str) {
    let node = ui.unique_id().accesskit_id();
    Declared::edit(ui.ctx(), |declared| declared.groups.insert(node, (kind, name.into())));
}

pub(in crate::app::viewer) fn declare(widget: &Response, role: Role) {
    Declared::edit(&widget.ctx, |declared| declared.roles.insert(widget.id.accesskit_id(), role));
}

pub(in crate::app::viewer) fn sides(rect: Rect) -> Sides {
    [rect.left(), rect.top(), rect.right(), rect.bottom()]
}

/// Whether a menu or a dialog may lie over `ui`. A counterpart cannot go behind those, which are
/// on the canvas, so it must not show.
pub(super) fn is_covered(ui: &Ui) -> bool {
    Popup::is_any_open(ui.ctx()) || !ui.memory(|memory| memory.allows_interaction(ui.layer_id()))
}

/// The part of a widget in which its counterpart may show.
pub(super) fn visible(ui: &Ui, widget: &Response) -> Sides {
    if is_covered(ui) { Sides::default() } else { sides(widget.rect.intersect(ui.clip_rect())) }
}

/// How many steps up the user has asked of a counterpart in this frame, less those down.
pub(in crate::app::viewer) fn asked_steps(widget: &Response) -> f32 {
    let count =
        |action| widget.ctx.input(|input| input.num_accesskit_action_requests(widget.id, action));
    count(Action::Increment) as f32 - count(Action::Decrement) as f32
}

pub(in crate::app::viewer) fn asked_number(widget: &Response) -> Option<f64> {
    match asked_value(widget)? {
        ActionData::NumericValue(number) => Some(number),
        _ => None,
    }
}

pub(super) fn asked_text(widget: &Response) -> Option<String> {
    match asked_value(widget)? {
        ActionData::Value(text) => Some(text.into()),
        _ => None,
    }
}

fn asked_value(widget: &Response) -> Option<ActionData> {
    widget.ctx.input(|input| {
        input.accesskit_action_requests(widget.id, Action::SetValue).last()?.data.clone()
    })
}
