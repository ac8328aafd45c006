//! The range of the path's indices that is in view.

use crate::picture::route::{IndexRange, Node};
use crate::picture::{Camera, View};

impl View {
    /// The indices that a chart should show: those in the `range` setting and in the focus. If the
    /// chart is the whole picture, the camera's zoom and pan narrow them further.
    pub fn visible_range(&self) -> IndexRange {
        let section = self.settings.range.unwrap_or(IndexRange::ALL).within(self.focus_indices());
        let camera = Camera::new(&self.settings);
        if !self.features().zooms_by_range || section.is_empty() {
            return section;
        }
        let middle = 0.5 + camera.pan[0].to_f64();
        let half = 0.5 / camera.zoom;
        section.between_fractions(middle - half, middle + half)
    }

    /// The indices that the user can choose a range from: those in the `focus` setting's node, or
    /// else all. A focus that was only derived from the range does not limit them.
    pub fn reachable_indices(&self) -> IndexRange {
        let node = if self.settings.focus.is_some() { self.focus } else { Node::WHOLE };
        self.route().indices_of(node, self.level)
    }

    /// The child of the focus whose cells are exactly those of the `range` setting, if there is
    /// one.
    pub fn lone_child(&self) -> Option<Node> {
        let range = self.settings.range.filter(|range| !range.is_empty())?;
        let child = self.route().child(self.focus, self.child_holding(self.node(range.first))?)?;
        (self.route().indices_of(child, self.level) == range).then_some(child)
    }
}
