//! The builder's diagram, which shows the children as numbered discs joined in their order of
//! travel. Axes beyond the second are drawn in oblique projection.

use egui::{Align2, Pos2, Rect, Shape, Stroke, Ui, Vec2, vec2};

use crate::app::viewer::session::{Draft, Session};
use crate::app::viewer::theme::{bold, colour};
use crate::app::viewer::widgets::select_area;
use crate::engine::blueprint::{Blueprint, touch};
use crate::engine::words::joined;
use crate::picture::child_tint;

const MAX_RADIUS: f32 = 15.0;
/// The greatest distance on screen between the discs of two cells that are side by side.
const MAX_STEP: f32 = 112.0;
const MIN_HEIGHT: f32 = 130.0;

/// The layout on screen of the builder's diagram, which has a disc for each child.
struct Board {
    /// The centre of each child's disc, in the order of travel.
    centres: Vec<Pos2>,
    radius: f32,
}

/// Shows the diagram of `draft`, and handles clicks on its discs. It takes the available width, and
/// at most `max_height` unless that is below [`MIN_HEIGHT`].
pub(super) fn show(ui: &mut Ui, session: &mut Session, draft: &Draft, max_height: f32) {
    let blueprint = &draft.blueprint;
    let board = Board::allocate(ui, blueprint, max_height.max(MIN_HEIGHT));
    let placed = session.builder.placed();
    board.paint_lines(ui, session, draft, placed.unwrap_or(blueprint.child_count()));
    // The discs are added in grid order, so that the keyboard's tab order stays the same when the
    // curve's order changes.
    let mut children: Vec<_> = (0..blueprint.child_count()).collect();
    children.sort_by_key(|&child| blueprint.order[child].iter().rev().collect::<Vec<_>>());
    for child in children {
        if board.disc(ui, session, blueprint, child, placed) {
            session.click_child(child);
            return;
        }
    }
}

/// The direction on screen of a step of one cell along each axis, chosen so that no two cells
/// coincide.
fn directions(blueprint: &Blueprint) -> Vec<Vec2> {
    match (blueprint.dim(), blueprint.scale) {
        (2, _) => vec![Vec2::RIGHT, Vec2::UP],
        (3, 2) => vec![Vec2::RIGHT, vec2(0.46, -0.36), Vec2::UP],
        (3, _) => vec![Vec2::RIGHT, vec2(0.34, -0.3), Vec2::UP],
        _ => vec![Vec2::RIGHT, vec2(0.46, -0.4), Vec2::UP, vec2(1.95, 0.22)],
    }
}

impl Board {
    /// Allocates space for the diagram, scaled to fit the available width and `max_height`, and
    /// places the discs in it.
    fn allocate(ui: &mut Ui, blueprint: &Blueprint, max_height: f32) -> Self {
        let directions = directions(blueprint);
        let in_steps = |centre: &Vec<i32>| {
            let offsets = centre
                .iter()
                .zip(&directions)
                .map(|(&ticks, &direction)| direction * ticks as f32 / 2.0);
            offsets.fold(Pos2::ZERO, |point, offset| point + offset)
        };
        let points: Vec<_> = blueprint.order.iter().map(in_steps).collect();
        let extent = Rect::from_points(&points).size();
        let margin = Vec2::splat(2.0 * MAX_RADIUS + 8.0);
        let step = ((vec2(ui.available_width(), max_height) - margin) / extent)
            .min_elem()
            .clamp(1.0, MAX_STEP);
        let (_, rect) = ui.allocate_space(vec2(ui.available_width(), extent.y * step + margin.y));
        let shortest = directions.iter().map(|direction| direction.length()).fold(1.0, f32::min);
        Self {
            centres: points.iter().map(|point| rect.center() + point.to_vec2() * step).collect(),
            radius: (0.42 * shortest * step).min(MAX_RADIUS),
        }
    }

    /// Paints the grid lines, and then the path through as many children as `children` says. A
    /// broken join or a jump is dashed.
    fn paint_lines(&self, ui: &Ui, session: &Session, draft: &Draft, children: usize) {
        let palette = session.palette();
        let order = &draft.blueprint.order;
        for (child, centre) in order.iter().enumerate() {
            for (other, other_centre) in order[..child].iter().enumerate() {
                let ticks: u32 = centre.iter().zip(other_centre).map(|(a, b)| a.abs_diff(*b)).sum();
                if ticks == 2 {
                    ui.painter().line_segment(
                        [self.centres[child], self.centres[other]],
                        palette.hairline(),
                    );
                }
            }
        }
        for (join, &ends) in self.centres[..children].array_windows::<2>().enumerate() {
            if session.broken_joins().contains(&join) || !touch(&order[join], &order[join + 1]) {
                ui.painter().extend(Shape::dashed_line(
                    &ends,
                    Stroke::new(2.5, palette.fault),
                    5.0,
                    4.0,
                ));
            } else {
                ui.painter().line_segment(ends, Stroke::new(3.0, palette.muted));
            }
        }
    }

    /// Shows one child's disc, and returns whether it was clicked. While the user draws a new
    /// order, `placed` is the number of children placed so far, and the others are empty circles.
    fn disc(
        &self,
        ui: &Ui,
        session: &Session,
        blueprint: &Blueprint,
        child: usize,
        placed: Option<usize>,
    ) -> bool {
        let palette = session.palette();
        let centre = self.centres[child];
        let coordinates =
            blueprint.order[child].iter().map(|ticks| (ticks + blueprint.scale as i32 - 1) / 2);
        let area = Rect::from_center_size(centre, Vec2::splat(2.0 * self.radius + 6.0));
        let is_chosen = session.builder.chosen == Some(child);
        let response =
            select_area(ui, area, &format!("Cell ({})", joined(coordinates, ", ")), is_chosen);
        if placed.is_some_and(|placed| child >= placed) {
            let last = placed.and_then(|placed| placed.checked_sub(1));
            let is_in_reach =
                last.is_none_or(|last| touch(&blueprint.order[last], &blueprint.order[child]));
            let outline =
                if is_in_reach { Stroke::new(1.6, palette.accent) } else { palette.hairline() };
            ui.painter().circle(centre, self.radius - 1.0, palette.control, outline);
            return response.clicked();
        }
        ui.ctx().accesskit_node_builder(response.id, |node| {
            node.set_description(format!("Child {}", child + 1))
        });
        let shade =
            colour(session.ink().along(child_tint(child as u128, blueprint.child_count() as u128)));
        let outline =
            if is_chosen { Stroke::new(3.0, palette.text) } else { Stroke::new(2.5, shade) };
        ui.painter().circle(
            centre,
            self.radius - 1.5,
            palette.control.lerp_to_gamma(shade, 0.22),
            outline,
        );
        let font = bold((self.radius + 1.0).min(13.0).round());
        ui.painter().text(centre, Align2::CENTER_CENTER, child + 1, font, palette.text);
        response.clicked()
    }
}
