//! Converts what the user does to the page's accessible nodes into egui's input events.

use egui::accesskit::{Action, ActionData, ActionRequest, NodeId, TreeId};
use egui::{Context, Event, Key, Modifiers, RawInput};

use crate::app::protocol::accessibility::Operation;

/// Input from the page's accessible nodes, queued for egui's next frame.
#[derive(Default)]
pub(in crate::app::viewer) struct Requests {
    /// The events that have come since the last frame.
    events: Vec<Event>,
    /// The accessible node that has the page's keyboard focus.
    focused: Option<NodeId>,
}

impl Requests {
    /// Records an operation, such as a click, on the accessible node `id`. Fails if `id` is not a
    /// number.
    pub fn operate(&mut self, id: &str, operation: Operation) -> Result<(), String> {
        let node = NodeId(id.parse().map_err(|_| format!("no accessible node has the id {id}"))?);
        let mut ask = |action, data| self.events.push(request(node, action, data));
        match operation {
            Operation::Focus => self.focused = Some(node),
            Operation::Blur => self.focused = None,
            Operation::Click => ask(Action::Click, None),
            Operation::Increase => ask(Action::Increment, None),
            Operation::Decrease => ask(Action::Decrement, None),
            Operation::Number(number) => {
                ask(Action::SetValue, Some(ActionData::NumericValue(number)))
            }
            Operation::Text(text) => ask(Action::SetValue, Some(ActionData::Value(text.into()))),
        }
        Ok(())
    }

    /// Queues a press and release of a key, and the character that it types, if any. `name` is the
    /// key's name in a `KeyboardEvent`.
    pub fn press(&mut self, name: String, shift: bool, command: bool) {
        let modifiers = Modifiers { shift, command, ..Modifiers::NONE };
        if let Some(key) = Key::from_name(&name) {
            let stroke =
                |pressed| Event::Key { key, physical_key: None, pressed, repeat: false, modifiers };
            self.events.extend([stroke(true), stroke(false)]);
        }
        if name.chars().count() == 1 && !command {
            self.events.push(Event::Text(name));
        }
    }

    /// Moves the queued events into a frame's input, and gives egui's focus to the widget that has
    /// the page's.
    pub fn add_to_input(&mut self, context: &Context, input: &mut RawInput) {
        let own_focus = context.memory(|memory| memory.focused());
        if own_focus.map(|id| id.accesskit_id()) != self.focused {
            if let Some(id) = own_focus {
                context.memory_mut(|memory| memory.surrender_focus(id));
            }
            input.events.extend(self.focused.map(|node| request(node, Action::Focus, None)));
        }
        // eframe checks only whether the canvas has the focus, but a focused accessible node counts
        // too.
        input.focused |= self.focused.is_some();
        input.events.append(&mut self.events);
    }
}

fn request(target_node: NodeId, action: Action, data: Option<ActionData>) -> Event {
    Event::AccessKitActionRequest(ActionRequest {
        action,
        target_tree: TreeId::ROOT,
        target_node,
        data,
    })
}
