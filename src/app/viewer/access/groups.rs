//! Converts egui's widget tree to groups of accessible nodes.

use std::collections::HashMap;

use egui::accesskit::{Action, Node, NodeId, Role as NodeRole, Toggled, TreeUpdate};

use crate::app::protocol::accessibility::{AccessibleNode, Amount, Group, GroupKind, Role};
use crate::app::viewer::theme::CONTROL_HEIGHT;
use crate::app::viewer::widgets::Declared;

/// Returns the groups of accessible nodes in a widget tree, in the order in which the keyboard
/// reaches them. While a dialog is open, the groups behind it are left out.
pub(super) fn in_tree(tree: &TreeUpdate, declared: &Declared) -> Vec<Group> {
    let nodes = tree.nodes.iter().map(|(id, node)| (*id, node)).collect();
    let mut reader = Reader { nodes, declared, groups: Vec::new() };
    reader.visit(egui::accesskit_root_id().accesskit_id(), None);

    let mut groups = reader.groups;
    if groups.iter().any(|group| group.kind == GroupKind::Dialog) {
        groups.retain(|group| group.kind >= GroupKind::Dialog);
    }
    groups.retain(|group| !group.members.is_empty());
    groups.sort_by_key(|group| group.kind);
    for toolbar in groups.iter_mut().filter(|group| group.kind == GroupKind::Toolbar) {
        // The toolbar's actions are laid out from right to left, so the tree's order is not the
        // reading order.
        toolbar.members.sort_by_key(row_and_left);
    }
    groups
}

/// A sort key for reading order: the row of controls that a node is in, then its left edge.
fn row_and_left(member: &AccessibleNode) -> [i32; 2] {
    let [left, top, _, bottom] = member.bounds;
    [(f32::midpoint(top, bottom) / CONTROL_HEIGHT) as i32, left as i32]
}

/// Walks a widget tree, and collects its widgets into `groups`.
struct Reader<'a> {
    nodes: HashMap<NodeId, &'a Node>,
    declared: &'a Declared,
    groups: Vec<Group>,
}

impl Reader<'_> {
    /// Adds the node `id` and its descendants to the groups. `within` is the index in `groups` of
    /// the innermost group around the node; a widget outside every group is left out.
    fn visit(&mut self, id: NodeId, mut within: Option<usize>) {
        let node = self.nodes[&id];
        if node.role() == NodeRole::Tooltip {
            return;
        }
        if let Some((kind, name)) = self.declared.groups.get(&id) {
            within = Some(self.groups.len());
            self.groups.push(Group { kind: *kind, name: name.clone(), members: Vec::new() });
        } else if let Some((group, member)) = within.zip(self.accessible_node(id, node)) {
            self.groups[group].members.push(member);
        }
        for &child in node.children() {
            self.visit(child, within);
        }
    }

    /// Describes a widget for the page, or returns `None` if it has no role, name or bounds.
    fn accessible_node(&self, id: NodeId, node: &Node) -> Option<AccessibleNode> {
        let role = self.declared.roles.get(&id).cloned().or_else(|| role_of(node))?;
        let name = node.label().or(node.value()).filter(|name| !name.trim().is_empty())?;
        let description = node.description().filter(|text| !text.is_empty() && *text != name);
        let area = node.bounds()?;
        Some(AccessibleNode {
            id: id.0.to_string(),
            name: name.into(),
            description: description.map(Into::into),
            bounds: [area.x0, area.y0, area.x1, area.y1].map(|side| side as f32),
            role,
        })
    }
}

/// Derives the role of a widget that has not declared one from its AccessKit node. `None` means
/// that the widget is not exposed to the page.
fn role_of(node: &Node) -> Option<Role> {
    let is_on = node.toggled().map(|toggled| toggled == Toggled::True);
    Some(match node.role() {
        NodeRole::CheckBox => Role::Checkbox { is_checked: is_on? },
        NodeRole::Slider => {
            let amount = Amount {
                value: node.numeric_value()?,
                least: node.min_numeric_value()?,
                most: node.max_numeric_value()?,
            };
            Role::Slider { amount }
        }
        NodeRole::Image => Role::Image,
        _ if node.supports_action(Action::Click) => {
            Role::Button { is_pressed: is_on, is_disabled: node.is_disabled() }
        }
        NodeRole::Label => Role::Text,
        _ => return None,
    })
}
