//! The picture: one pane, or two side by side, and what floats over them.

mod cards;
mod footer;
mod input;
mod messages;
mod overlay;
mod pane;

use std::rc::Rc;

use egui::{Align2, Rect, Sense, Ui, vec2};
use glam::DVec2;

use super::render::Gpu;
use super::session::Session;
use super::theme::bold;
use crate::scene::{Lens, Seen, View};
use pane::Pane;

pub(super) struct Picture {
    gpu: Rc<Gpu>,
    panes: Vec<Pane>,
    /// The cell under the pointer: the level that is drawn, and its index there.
    hovered: Option<(u32, u128)>,
    /// The warnings under the picture, which are a frame behind it since they decide its size.
    notes: Vec<String>,
}

/// A pane's place on screen, and the lens that fills it.
#[derive(Clone, Copy, PartialEq)]
struct Screen {
    rect: Rect,
    lens: Lens,
}

impl Screen {
    /// Points for one unit of screen space.
    fn unit(&self) -> f32 {
        self.rect.size().min_elem().max(1.0) / 2.0
    }

    fn place(&self, seen: &Seen) -> egui::Pos2 {
        self.rect.center() + vec2(seen.at.x as f32, -seen.at.y as f32) * self.unit()
    }

    fn point(&self, point: glam::DVec3) -> egui::Pos2 {
        self.place(&self.lens.see(point))
    }

    /// The nearest point that lies `margin` inside the pane, which may be too small to have one.
    fn pulled_in(&self, point: egui::Pos2, margin: f32) -> egui::Pos2 {
        let inner = self.rect.shrink(margin);
        point.max(inner.min).min(inner.max)
    }

    fn to_screen_space(self, offset: egui::Vec2) -> DVec2 {
        DVec2::new(offset.x.into(), (-offset.y).into()) / f64::from(self.unit())
    }
}

fn aspect(rect: Rect) -> f64 {
    f64::from(rect.width().max(1.0) / rect.height().max(1.0))
}

/// Divides the room between two curves and writes their titles. Returns what is left for each.
fn halves(ui: &Ui, session: &Session, room: Rect) -> Vec<Rect> {
    let (palette, is_wide) = (session.palette(), room.aspect_ratio() > 0.8);
    let (first, second) = if is_wide {
        room.split_left_right_at_fraction(0.5)
    } else {
        room.split_top_bottom_at_fraction(0.5)
    };
    let end = if is_wide { second.left_bottom() } else { second.right_top() };
    ui.painter().line_segment([second.min, end], palette.hairline());
    let titled = |(view, rect): (&Rc<View>, Rect)| {
        let place = rect.center_top() + vec2(0.0, 9.0);
        let title = ui.painter_at(rect).text(
            place,
            Align2::CENTER_TOP,
            view.title(),
            bold(13.0),
            palette.text,
        );
        rect.with_min_y(title.bottom().min(rect.bottom()))
    };
    session.model.views.iter().zip([first, second]).map(titled).collect()
}

impl Picture {
    pub fn new(gpu: Rc<Gpu>) -> Self {
        Self { gpu, panes: Vec::new(), hovered: None, notes: Vec::new() }
    }

    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) {
        ui.painter().rect_filled(ui.max_rect(), 0.0, session.palette().paper);
        self.notes = footer::notes(&self.panes);
        let room = footer::show(ui, session, &self.notes);
        self.panes.resize_with(session.model.views.len(), Pane::default);
        let rects = if self.panes.len() == 1 { vec![room] } else { halves(ui, session, room) };
        // Input comes first, so that both panes are drawn with the camera that it leaves.
        let mut hovered = None;
        for (number, (pane, &rect)) in self.panes.iter_mut().zip(&rects).enumerate() {
            let response =
                ui.interact(rect, ui.scope_id().with(number), Sense::CLICK | Sense::DRAG);
            response.widget_info(|| {
                egui::WidgetInfo::labeled(
                    egui::Role::Image,
                    true,
                    ["Picture", "Second picture"][number],
                )
            });
            hovered = hovered.or(input::handle(ui, session, pane, &response, number == 0));
        }
        self.hovered = hovered;
        let child =
            hovered.and_then(|(level, index)| session.model.view().child_holding(level, index));
        if std::mem::replace(&mut session.child_in_picture, child) != child {
            ui.ctx().request_repaint();
        }
        for ((pane, view), rect) in self.panes.iter_mut().zip(&session.model.views).zip(&rects) {
            pane.update(ui.ctx(), &self.gpu, view, session, aspect(*rect));
        }
        for (number, (pane, &rect)) in self.panes.iter().zip(&rects).enumerate() {
            overlay::paint(&ui.painter_at(rect), session, &self.gpu, (number, pane), self.hovered);
        }
        session.cells_drawn = self.panes[0].shown.as_ref().map_or(0, |shown| shown.packed.count);
        cards::show(ui, session, &mut self.panes, room, &rects, self.hovered);
        if self.notes != footer::notes(&self.panes) {
            ui.ctx().request_repaint();
        }
    }

    /// Whether the model's views are on screen.
    pub fn is_settled(&self, session: &Session) -> bool {
        self.panes.len() == session.model.views.len()
            && self.panes.iter().all(Pane::is_settled)
            && self.notes == footer::notes(&self.panes)
    }

    /// The index, at the level asked for, of the last cell that the path has reached.
    pub fn head_index(&self, session: &Session) -> Option<u128> {
        self.panes.first()?.shown.as_ref()?.head_index(session)
    }

    /// The colour of a child of the focus tile, unless none of its cells are drawn.
    pub fn child_tint(&self, position: u128) -> Option<f32> {
        self.panes.first()?.shown.as_ref()?.child_tint(position)
    }

    pub fn uploads(&self) -> u64 {
        self.panes.iter().map(|pane| pane.uploads).sum()
    }

    pub fn census(&self) -> Vec<serde_json::Value> {
        let of_pane = |shown: &pane::Shown| {
            let packed = &shown.packed;
            serde_json::json!({"cells": packed.count, "bytes": packed.bytes(), "level": packed.scene.grid.level()})
        };
        self.panes.iter().filter_map(|pane| pane.shown.as_ref()).map(of_pane).collect()
    }
}
