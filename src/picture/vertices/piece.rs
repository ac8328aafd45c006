//! A stretch of the path that moves as one, and is coloured by one rule.

use glam::FloatExt;

use crate::engine::notation::Transform;
use crate::picture::Scene;
use crate::picture::colour::tint::child_tint;
use crate::picture::projection::placement::Placement;
use crate::picture::route::{Connection, IndexRange, Node};
use crate::picture::settings::Colour;
use crate::picture::view::growth::Phase;

pub(in crate::picture) struct Piece {
    pub indices: IndexRange,
    pub placement: Placement,
    /// The child that it lies in, if the path is cut at its children.
    pub child: Option<Child>,
    /// Whether a gap parts it from the piece before.
    is_parted: bool,
    /// Whether that gap is drawn as nothing, or as an arc among the guides.
    is_cut_off: bool,
}

pub(in crate::picture) struct Child {
    indices: IndexRange,
    pub tint: f32,
    /// How it is turned against the focus, and the value of `grow`, while it is a growing copy.
    copy: Option<(Transform, f64)>,
}

impl Scene {
    /// The piece that holds a vertex.
    pub(in crate::picture) fn piece_at(&self, index: u128) -> Piece {
        let view = &self.view;
        let has_children = self.level() > view.focus.level;
        let is_tinted = has_children && view.settings.color == Some(Colour::Child);
        let generations = self.generations();
        let depth = generations.max(is_tinted.into());
        let vertex = Node { level: self.level(), index };
        let node =
            if depth == 0 { view.focus } else { self.holder(vertex, view.focus.level + depth) };
        let own = self.indices_of(node);
        let indices = IndexRange { last: own.last.max(index), ..own };
        let child = (depth > 0).then(|| self.child_of(node));
        let starts_child = child.as_ref().is_some_and(|child| child.indices.first == indices.first);
        let is_unjoined = view.settings.growth().is_some_and(|grow| grow <= Phase::Join.start());
        let are_children_cut_off = is_unjoined || self.projector.has_child_panels();
        Piece {
            indices,
            placement: self.placement_of(node),
            child,
            is_parted: generations > 0,
            is_cut_off: starts_child && are_children_cut_off && !view.is_shrinking(),
        }
    }

    /// A last vertex that starts no step of its own goes with the step before it.
    fn holder(&self, vertex: Node, level: u32) -> Node {
        let route = &self.view.route();
        let node = route.ancestor(vertex, level);
        let is_child = route.children(route.ancestor(node, level - 1)).holds(node.index);
        if is_child || node.index == 0 { node } else { Node { index: node.index - 1, ..node } }
    }

    fn child_of(&self, node: Node) -> Child {
        let view = &self.view;
        let child = view.route().ancestor(node, view.focus.level + 1);
        let children = view.route().children(view.focus);
        let grow = view.settings.growth().filter(|_| !view.is_shrinking());
        Child {
            indices: self.indices_of(child),
            tint: child_tint(child.index - children.first, children.count()),
            copy: grow.map(|grow| (self.turn_of(&view.route().bounds(view.focus, child)), grow)),
        }
    }
}

impl Piece {
    /// How the link to its first vertex is drawn.
    pub fn entry(&self, connection: Connection) -> Connection {
        match connection {
            _ if self.is_cut_off => Connection::None,
            Connection::Step if self.is_parted => Connection::Join,
            connection => connection,
        }
    }
}

impl Child {
    /// A copy has the whole scale, from its own start, until it is reversed and joined.
    pub fn growing_tint(&self, index: u128, final_tint: f32) -> f32 {
        let Some((turn, grow)) = self.copy else { return final_tint };
        let travelled = child_tint(index - self.indices.first, self.indices.count()).min(1.0);
        let as_copied = if turn.reversed { 1.0 - travelled } else { travelled };
        let own = as_copied.lerp(travelled, Phase::Reverse.progress(grow) as f32);
        own.lerp(final_tint, Phase::Join.progress(grow) as f32)
    }

    /// The axis that a step lies nearest to now, if it will end up along `axis`.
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
