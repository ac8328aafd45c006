//! The frames and titles of panels.

use glam::DVec3;

use super::Guides;
use super::marks::{Caption, CaptionKind, Line, LineKind};
use crate::picture::Scene;
use crate::picture::projection::panels::{Panel, Panels};
use crate::picture::route::{Node, Outline};

impl Guides {
    /// Adds a frame and a title for each panel. A child's panel gets a fainter frame.
    pub(super) fn add_panel_frames(&mut self, scene: &Scene, panels: &dyn Panels) {
        let common_frame = scene.frame();
        for panel in panels.framed(&scene.view, scene.projector.half) {
            let Panel { middle, child, title, title_position } = panel;
            let (line_kind, kind) = match child {
                Some(_) => (LineKind::Grid, CaptionKind::Child),
                None => (LineKind::Frame, CaptionKind::Panel),
            };
            let own_frame = child.and_then(|child| edges_of_polytope(scene, child));
            for ends in own_frame.as_ref().unwrap_or(&common_frame) {
                self.lines.push(Line { ends: ends.map(|end| middle + end), kind: line_kind });
            }
            // A child's number keeps clear of a step or a ring in its panel's corner.
            let clearance = if child.is_some() { 2.0 * scene.radius() } else { 0.0 };
            let at = title_position - DVec3::new(clearance, clearance, 0.0);
            self.captions.push(Caption { at, text: title, kind });
        }
    }
}

/// The projected edges of a child, or `None` if it is a box, and so has the shape of the focus.
fn edges_of_polytope(scene: &Scene, child: Node) -> Option<Vec<[DVec3; 2]>> {
    let view = &scene.view;
    let Outline::Polytope { vertices, edges } = view.route().bounds(view.focus, child).outline
    else {
        return None;
    };
    let project = |vertex: usize| scene.projector.project(vertices[vertex].iter().copied());
    Some(edges.iter().map(|ends| ends.map(project)).collect())
}
