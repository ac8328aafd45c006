//! Accessibility. eframe drops egui's widget tree on the web, so the focused widget is announced
//! through the element, and Tab is given a way out of the canvas.

use egui::accesskit::{Action, Node, NodeId, Toggled};
use serde::Serialize;

use super::session::Session;
use crate::protocol::Effect;

/// What is kept of the last frame's widget tree.
#[derive(Default)]
pub(super) struct Access {
    pub widgets: Vec<Widget>,
    spoken: Option<Speech>,
}

/// What is said of the focused widget. It is said again when either part changes.
#[derive(PartialEq)]
struct Speech {
    widget: NodeId,
    text: String,
}

/// A labelled widget on screen, as tests find it.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Widget {
    label: String,
    is_control: bool,
    /// Left, top, right and bottom in CSS pixels.
    bounds: [f64; 4],
}

impl Access {
    /// An invisible last stop: focus that lands on it has run off either end of the controls.
    pub fn guard_exit(&self, ui: &egui::Ui, session: &mut Session) {
        let place = egui::Rect::from_min_size(ui.max_rect().min, egui::Vec2::ZERO);
        let stop =
            ui.interact(place, ui.scope_id().with("exit"), egui::Sense::focusable_noninteractive());
        if stop.has_focus() {
            stop.surrender_focus();
            if !session.host.controls.is_empty() {
                session.effects.push(Effect::Leave);
            }
        }
    }

    /// Takes a frame's widget tree, and announces the focused widget if it has changed.
    pub fn update(&mut self, output: &mut egui::FullOutput, effects: &mut Vec<Effect>) {
        let Some(tree) = output.platform_output.accesskit_update.take() else { return };
        self.widgets = tree.nodes.iter().filter_map(|(_, node)| Widget::of(node)).collect();
        let focused = tree.nodes.iter().find(|(id, _)| *id == tree.focus);
        let speech = focused.and_then(|(id, node)| Speech::of(*id, node));
        if speech != self.spoken {
            if let Some(speech) = &speech {
                effects.push(Effect::Announce { text: speech.text.clone() });
            }
            self.spoken = speech;
        }
    }
}

impl Widget {
    fn of(node: &Node) -> Option<Self> {
        let label = node.label().or(node.value())?;
        let area = node.bounds()?;
        Some(Self {
            label: label.into(),
            is_control: node.supports_action(Action::Focus),
            bounds: [area.x0, area.y0, area.x1, area.y1],
        })
    }
}

impl Speech {
    fn of(widget: NodeId, node: &Node) -> Option<Self> {
        let label = node.label()?;
        let text = match (node.toggled(), node.numeric_value()) {
            (Some(Toggled::True), _) => format!("{label}, on"),
            (Some(Toggled::False), _) => format!("{label}, off"),
            (_, Some(value)) => format!("{label}, {value}"),
            _ => label.into(),
        };
        Some(Self { widget, text })
    }
}
