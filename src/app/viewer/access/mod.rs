//! Accessibility. eframe drops egui's widget tree on the web, so the viewer hands it to the page
//! itself, as counterparts. The page owns the focus, and reports what is done to them.

mod groups;
mod requests;

use egui::accesskit::{Action, Node};
use serde::Serialize;

use super::widgets::Declared;
use crate::app::protocol::Effect;
use crate::app::protocol::counterpart::Group;
pub(super) use requests::Requests;

/// What is kept of the last frame's widget tree.
#[derive(Default)]
pub(super) struct Access {
    pub widgets: Vec<Widget>,
    /// What this frame's widgets have declared.
    pub declared: Declared,
    /// What the page has been told.
    groups: Vec<Group>,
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
    /// Takes a frame's widget tree, and tells the page if it has changed.
    pub fn update(&mut self, output: &mut egui::FullOutput, effects: &mut Vec<Effect>) {
        let Some(tree) = output.platform_output.accesskit_update.take() else { return };
        self.widgets = tree.nodes.iter().filter_map(|(_, node)| Widget::of(node)).collect();
        let groups = groups::in_tree(&tree, &self.declared);
        if groups != self.groups {
            self.groups.clone_from(&groups);
            effects.push(Effect::Counterparts { groups });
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
