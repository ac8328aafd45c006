//! A section of the path that is moved as a whole and coloured in one way.

use glam::FloatExt;

use crate::engine::notation::Transform;
use crate::picture::Scene;
use crate::picture::colour::tint::child_tint;
use crate::picture::projection::placement::Placement;
use crate::picture::route::{Connection, IndexRange, Node};
use crate::picture::settings::Colour;
use crate::picture::view::growth::Phase;

/// Consecutive vertices that share one placement. The whole path is one such section, unless
/// children are moved or coloured separately.
pub(in crate::picture) struct RigidSection {
    pub indices: IndexRange,
    pub placement: Placement,
    /// The child of the focus that the section lies in, if the path is split at its children.
    pub child: Option<ChildColouring>,
    /// Whether a gap separates this section from the one before.
    follows_gap: bool,
    /// Whether no line is drawn across the gap before this section. The guides may draw an arc
    /// there.
    is_disconnected: bool,
}

/// What is needed to colour the vertices in one child of the focus.
pub(in crate::picture) struct ChildColouring {
    indices: IndexRange,
    pub tint: f32,
    /// The child's transform relative to the focus, and the value of `grow`, while the child is a
    /// growing copy.
    copy: Option<(Transform, f64)>,
}

impl Scene {
    /// The rigid section that holds the vertex with this index.
    pub(in crate::picture) fn rigid_section_at(&self, index: u128) -> RigidSection {
        let view = &self.view;
        let has_children = self.level() > view.focus.level;
        let is_tinted = has_children && view.settings.color == Some(Colour::Child);
        let split_depth = self.split_depth();
        let depth = split_depth.max(is_tinted.into());
        let vertex = Node { level: self.level(), index };
        let node =
            if depth == 0 { view.focus } else { self.holder(vertex, view.focus.level + depth) };
        let own = self.indices_of(node);
        let indices = IndexRange { last: own.last.max(index), ..own };
        let child = (depth > 0).then(|| self.child_of(node));
        let starts_child = child.as_ref().is_some_and(|child| child.indices.first == indices.first);
        let is_unjoined = view.settings.growth().is_some_and(|grow| grow <= Phase::Join.start());
        let are_children_disconnected = is_unjoined || self.projector.has_child_panels();
        RigidSection {
            indices,
            placement: self.placement_of(node),
            child,
            follows_gap: split_depth > 0,
            is_disconnected: starts_child && are_children_disconnected && !view.is_shrinking(),
        }
    }

    /// The ancestor of `vertex` at `level`. A final vertex that starts no step of its own is
    /// assigned to the node before it.
    fn holder(&self, vertex: Node, level: u32) -> Node {
        let route = &self.view.route();
        let node = route.ancestor(vertex, level);
        let is_child = route.children(route.ancestor(node, level - 1)).holds(node.index);
        if is_child || node.index == 0 { node } else { Node { index: node.index - 1, ..node } }
    }

    /// The colouring of the child of the focus that holds `node`.
    fn child_of(&self, node: Node) -> ChildColouring {
        let view = &self.view;
        let child = view.route().ancestor(node, view.focus.level + 1);
        let children = view.route().children(view.focus);
        let grow = view.settings.growth().filter(|_| !view.is_shrinking());
        ChildColouring {
            indices: self.indices_of(child),
            tint: child_tint(child.index - children.first, children.count()),
            copy: grow.map(|grow| (self.turn_of(&view.route().bounds(view.focus, child)), grow)),
        }
    }
}

impl RigidSection {
    /// The connection to draw into the section's first vertex, given the route's own connection.
    pub fn entry(&self, connection: Connection) -> Connection {
        match connection {
            _ if self.is_disconnected => Connection::None,
            Connection::Step if self.follows_gap => Connection::Join,
            connection => connection,
        }
    }
}

impl ChildColouring {
    /// The tint of a vertex while its child grows, or `final_tint` if it is not growing. A copy
    /// starts with the whole colour scale, is reversed if need be, and blends to `final_tint` as it
    /// joins.
    pub fn growing_tint(&self, index: u128, final_tint: f32) -> f32 {
        let Some((turn, grow)) = self.copy else { return final_tint };
        let travelled = child_tint(index - self.indices.first, self.indices.count()).min(1.0);
        let as_copied = if turn.reversed { 1.0 - travelled } else { travelled };
        let own = as_copied.lerp(travelled, Phase::Reverse.progress(grow) as f32);
        own.lerp(final_tint, Phase::Join.progress(grow) as f32)
    }

    /// The axis that a step of a growing copy now lies nearest to, if it will end up along `axis`.
    pub fn growing_axis(&self, axis: usize) -> usize {
        match self.copy {
            Some((turn, grow)) if Phase::Turn.progress(grow) < 0.5 => {
                let own = turn.targets().position(|(target, _)| target == axis);
                own.expect("a transform reaches every axis")
            }
            _ => axis,
        }
    }
}
