//! The builder's diagram, which shows the children as numbered discs joined in their order of
//! travel. Axes beyond the second are drawn in oblique projection.

use egui::{Align2, Pos2, Rect, Shape, Stroke, Ui, Vec2, vec2};

use crate::app::model::Buildable;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{bold, colour};
use crate::app::viewer::widgets::select_area;
use crate::engine::blueprint::{Blueprint, Scheme, Subdivision, vertices_of};
use crate::engine::words::joined;
use crate::picture::child_tint;

const MAX_RADIUS: f32 = 15.0;
/// The greatest distance on screen between the discs of two cells that are side by side.
const MAX_STEP: f32 = 112.0;
const MIN_HEIGHT: f32 = 130.0;
/// About the least distance between the discs of two simplices, in steps of one cell.
const GAP_OF_SIMPLICES: f32 = 0.26;

/// The layout on screen of the builder's diagram, which has a disc for each child.
struct Board {
    /// The centre of each child's disc, in the order of travel.
    centres: Vec<Pos2>,
    radius: f32,
    /// The corners of each child, if the children are triangles.
    triangles: Vec<Vec<Pos2>>,
}

/// Shows the diagram of `draft`, and handles clicks on its discs. It takes the available width, and
/// at most `max_height` unless that is below [`MIN_HEIGHT`].
pub(super) fn show(ui: &mut Ui, session: &mut Session, draft: &Buildable, max_height: f32) {
    let blueprint = &draft.blueprint;
    let board = Board::allocate(ui, blueprint, max_height.max(MIN_HEIGHT));
    let placed = session.model.state().builder.and_then(|builder| builder.placed);
    board.paint_lines(ui, session, draft, placed.unwrap_or(blueprint.child_count()));
    // The discs are added in grid order, so that the keyboard's tab order stays the same when the
    // curve's order changes.
    let mut children: Vec<_> = (0..blueprint.child_count()).collect();
    children.sort_by_key(|&child| {
        (Vec::from_iter(blueprint.order[child].iter().rev()), tile_of(blueprint, child))
    });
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
    match (blueprint.dim(), blueprint.scale, blueprint.scheme) {
        (2, ..) => vec![Vec2::RIGHT, Vec2::UP],
        (_, _, Some(Scheme::Freudenthal)) => vec![Vec2::RIGHT, vec2(-0.6, 0.1), Vec2::UP],
        (_, _, Some(Scheme::Maehara)) => vec![Vec2::RIGHT, vec2(-0.8, 0.8), Vec2::UP],
        (3, 2, _) => vec![Vec2::RIGHT, vec2(0.46, -0.36), Vec2::UP],
        (3, ..) => vec![Vec2::RIGHT, vec2(0.34, -0.3), Vec2::UP],
        _ => vec![Vec2::RIGHT, vec2(0.46, -0.4), Vec2::UP, vec2(1.95, 0.22)],
    }
}

/// The number of the tile that a child fills, if it is a simplex.
fn tile_of(blueprint: &Blueprint, child: usize) -> Option<usize> {
    let Subdivision::Simplex(tiling) = blueprint.subdivision() else { return None };
    tiling.locate(&blueprint.order[child], &blueprint.transforms[child]).map(|(tile, _)| tile)
}

/// The name of a child's place, which does not change with the order.
fn place_in_words(blueprint: &Blueprint, child: usize) -> String {
    let coordinates =
        blueprint.order[child].iter().map(|ticks| (ticks + blueprint.scale as i32 - 1) / 2);
    tile_of(blueprint, child).map_or(format!("Cell ({})", joined(coordinates, ", ")), |tile| {
        format!("Tile {}", char::from(b'A' + tile as u8))
    })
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
        let corners = |child: usize| -> Vec<_> {
            let centre = &blueprint.order[child];
            let simplex =
                blueprint.scheme.map(|_| vertices_of(centre, &blueprint.transforms[child]));
            simplex.unwrap_or(vec![centre.clone()]).iter().map(in_steps).collect()
        };
        let corners: Vec<_> = (0..blueprint.child_count()).map(corners).collect();
        let middle = |corners: &Vec<Pos2>| {
            corners.iter().fold(Pos2::ZERO, |sum, corner| sum + corner.to_vec2())
                / corners.len() as f32
        };
        let points: Vec<_> = corners.iter().map(middle).collect();
        let are_triangles = blueprint.scheme.is_some() && blueprint.dim() == 2;
        let triangles = if are_triangles { corners } else { Vec::new() };
        let bounds = Rect::from_points(&[points.clone(), triangles.concat()].concat());
        let margin = Vec2::splat(if are_triangles { 8.0 } else { 2.0 * MAX_RADIUS + 8.0 });
        let max_step = if blueprint.scheme.is_some() { 2.0 * MAX_STEP } else { MAX_STEP };
        let step = ((vec2(ui.available_width(), max_height) - margin) / bounds.size())
            .min_elem()
            .clamp(1.0, max_step);
        let (_, rect) =
            ui.allocate_space(vec2(ui.available_width(), bounds.height() * step + margin.y));
        let shortest = match blueprint.scheme {
            Some(_) => GAP_OF_SIMPLICES,
            None => directions.iter().map(|direction| direction.length()).fold(1.0, f32::min),
        };
        let placed = |points: &Vec<Pos2>| {
            points.iter().map(|&point| rect.center() + (point - bounds.center()) * step).collect()
        };
        Self {
            centres: placed(&points),
            radius: (0.42 * shortest * step).min(MAX_RADIUS),
            triangles: triangles.iter().map(placed).collect(),
        }
    }

    /// Paints the grid lines, and then the path through as many children as `children` says. A
    /// broken join or a jump is dashed.
    fn paint_lines(&self, ui: &Ui, session: &Session, draft: &Buildable, children: usize) {
        let palette = session.palette();
        for corners in &self.triangles {
            ui.painter().add(Shape::closed_line(corners.clone(), Stroke::new(1.0, palette.muted)));
        }
        for child in (0..self.centres.len()).filter(|_| self.triangles.is_empty()) {
            for other in (0..child).filter(|&other| draft.blueprint.share_facet([child, other])) {
                ui.painter()
                    .line_segment([self.centres[child], self.centres[other]], palette.hairline());
            }
        }
        for (join, &ends) in self.centres[..children].array_windows::<2>().enumerate() {
            if session.model.broken_joins().contains(&join)
                || draft.blueprint.shared_corners([join, join + 1]) == 0
            {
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
        let area = Rect::from_center_size(centre, Vec2::splat(2.0 * self.radius + 6.0));
        let is_chosen =
            session.model.state().builder.and_then(|builder| builder.chosen) == Some(child);
        let response = select_area(ui, area, &place_in_words(blueprint, child), is_chosen);
        if placed.is_some_and(|placed| child >= placed) {
            let last = placed.and_then(|placed| placed.checked_sub(1));
            let is_in_reach = last.is_none_or(|last| blueprint.shared_corners([last, child]) > 0);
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
