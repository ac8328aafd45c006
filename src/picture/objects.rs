//! The children or parts that a file keeps apart, as groups of an SVG or objects of a model.

use std::fmt;

use super::Scene;
use super::route::Node;
use super::settings::Colour;

/// With more children or parts than this, each would be too small a thing to handle.
const MAX_OBJECTS: u128 = 4096;

/// The name of an object, such as `child-1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ObjectName {
    noun: &'static str,
    /// The object's position, from 0.
    position: u128,
}

impl fmt::Display for ObjectName {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}-{}", self.noun, self.position + 1)
    }
}

impl Scene {
    /// The object that the vertex with this index belongs to: its child if children have colours, or
    /// else its part. `None` if the path is one object.
    pub fn object_at(&self, index: u128) -> Option<ObjectName> {
        let view = &self.view;
        let node = Node { level: self.level(), index };
        if view.settings.color != Some(Colour::Child) {
            view.settings.parts.filter(|&count| u128::from(count) <= MAX_OBJECTS)?;
            return Some(ObjectName { noun: "part", position: view.part_of(node)? as u128 });
        }
        let count = view.route().children(view.focus).count();
        // The last vertex of an L-system begins no child.
        let position = view.child_holding(node).unwrap_or(count.saturating_sub(1));
        (count <= MAX_OBJECTS && node.level > view.focus.level)
            .then_some(ObjectName { noun: "child", position })
    }
}
