//! Accessibility. eframe drops egui's widget tree on the web, so the viewer itself sends it to the
//! page, as accessible nodes. The page keeps a DOM element for each node, owns the keyboard focus,
//! and reports what the user does to those elements.

mod groups;
mod requests;

use egui::accesskit::{Action, Node};
use serde::Serialize;

use super::widgets::Declared;
use crate::app::protocol::Effect;
use crate::app::protocol::accessibility::Group;
pub(super) use requests::Requests;

/// What the viewer keeps of the last frame's widget tree, for the page and for tests.
#[derive(Default)]
pub(super) struct AccessTree {
    /// Every labelled widget in the last frame, for tests.
    pub widgets: Vec<Widget>,
    /// The groups and roles that this frame's widgets have declared, beyond what egui's tree holds.
    pub declared: Declared,
    /// The groups of accessible nodes that were last sent to the page.
    groups: Vec<Group>,
}

/// A labelled widget on screen, as tests find it.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Widget {
    label: String,
    /// Whether the widget can take the keyboard focus.
    is_control: bool,
    /// The widget's left, top, right and bottom edges, in CSS pixels.
    bounds: [f64; 4],
}

impl AccessTree {
    /// Takes the widget tree out of a frame's output. If the accessible nodes have changed, adds an
    /// effect that sends them to the page.
    pub fn update(&mut self, output: &mut egui::FullOutput, effects: &mut Vec<Effect>) {
        let Some(tree) = output.platform_output.accesskit_update.take() else { return };
        self.widgets = tree.nodes.iter().filter_map(|(_, node)| Widget::of(node)).collect();
        let groups = groups::in_tree(&tree, &self.declared);
        if groups != self.groups {
            self.groups.clone_from(&groups);
            effects.push(Effect::AccessibleNodes { groups });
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
