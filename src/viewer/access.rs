//! Accessibility. eframe drops egui's widget tree on the web, so the focused widget is announced
//! through the element, and Tab is given a way out of the canvas.

use egui::accesskit::{Node, NodeId, Toggled};
use serde::Serialize;

use super::protocol::Effect;
use super::session::Session;

#[derive(Default)]
pub(super) struct Access {
    pub widgets: Vec<Widget>,
    spoken: Option<(NodeId, String)>,
}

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
            session.effects.extend((!session.host.controls.is_empty()).then_some(Effect::Leave));
        }
    }

    pub fn update(&mut self, output: &mut egui::FullOutput, effects: &mut Vec<Effect>) {
        let Some(tree) = output.platform_output.accesskit_update.take() else { return };
        let widget = |(_, node): &(NodeId, Node)| {
            let (label, area) = (node.label().or(node.value())?.into(), node.bounds()?);
            let is_control = node.supports_action(egui::accesskit::Action::Focus);
            Some(Widget { label, is_control, bounds: [area.x0, area.y0, area.x1, area.y1] })
        };
        self.widgets = tree.nodes.iter().filter_map(widget).collect();
        let focused = tree.nodes.iter().find(|(id, _)| *id == tree.focus);
        let spoken = focused.and_then(|(id, node)| Some((*id, speech(node)?)));
        if spoken != self.spoken {
            effects.extend(spoken.iter().map(|(_, text)| Effect::Announce { text: text.clone() }));
            self.spoken = spoken;
        }
    }
}

fn speech(node: &Node) -> Option<String> {
    let state = match (node.toggled(), node.numeric_value()) {
        (Some(Toggled::True), _) => ", on".into(),
        (Some(Toggled::False), _) => ", off".into(),
        (_, Some(value)) => format!(", {value}"),
        _ => String::new(),
    };
    Some(format!("{}{state}", node.label()?))
}
