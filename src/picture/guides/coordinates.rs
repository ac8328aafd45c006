//! The numbers of the rows and the columns, which a grid for print has beside it.

use super::Guides;
use super::marks::{Caption, CaptionKind};
use crate::picture::Scene;
use crate::picture::route::{CellLayer, Tiling};
use crate::picture::settings::Theme;

/// With more rows than this, only every second, fourth or eighth one is numbered, and so on.
const MAX_NUMBERED: usize = 32;
/// How far a number stands from the grid, in widths of the grid.
const GAP: f64 = 0.028;

impl Guides {
    pub(super) fn add_coordinates(&mut self, scene: &Scene) -> Option<()> {
        let view = &scene.view;
        let is_plain =
            view.obstacle_to_shapes().is_none() && !view.moves_nodes() && scene.window.is_none();
        let has_rows = is_plain && view.facts().tiling != Tiling::OffGrid && !view.is_tree();
        let cells = view
            .route()
            .cells()
            .filter(|_| has_rows && view.settings.theme == Some(Theme::Print))?;
        let level = scene.level();
        let span = |axis: usize| {
            let (first, last) = cells.coordinates_in(view.focus, level, axis).into_inner();
            first.max(0) as u64..=(last as u64).min(cells.max_coordinate(level, axis))
        };
        let faces = |axis, coordinate| {
            cells.faces(view.focus, level, CellLayer { axis, coordinate }).map(|face| face.to_f64())
        };
        let [first, second] = [view.axes.visible[0], view.axes.visible[1]];
        for (axis, across) in [(first, second), (second, first)] {
            let count =
                usize::try_from(span(axis).end() - span(axis).start()).ok()?.checked_add(1)?;
            let step = count.div_ceil(MAX_NUMBERED).next_power_of_two();
            for coordinate in span(axis).step_by(step) {
                let [low, high] = faces(axis, coordinate);
                let mut point = vec![0.0; view.facts().dim];
                point[axis] = low.midpoint(high);
                point[across] = faces(across, *span(across).start())[0] - GAP;
                let kind = CaptionKind::Coordinate { width: (high - low) * step as f64 };
                self.captions.push(Caption {
                    at: scene.projector.project(point),
                    text: coordinate.to_string(),
                    kind,
                });
            }
        }
        Some(())
    }
}
