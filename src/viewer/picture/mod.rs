//! The picture: one pane, or two side by side, and what floats over them.

mod canvas;
mod cards;
mod cell;
mod footer;
mod gesture;
mod input;
mod messages;
mod overlay;
mod pane;
mod screen;
mod shown;

use std::rc::Rc;

use egui::{Align2, Rect, Role, Sense, Ui, vec2};

use super::render::Gpu;
use super::session::Session;
use super::theme::bold;
use super::widgets::describe;
use crate::route::Part;
use pane::Pane;
use screen::aspect;

/// A pane for each of the model's views.
pub(super) struct Picture {
    gpu: Rc<Gpu>,
    panes: Vec<Pane>,
    /// The cell under the pointer, at the level that is drawn.
    hovered: Option<Part>,
    /// The warnings under the picture, which are a frame behind it since they decide its size.
    notes: Vec<String>,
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
        self.take_input(ui, session, &rects);
        self.draw_panes(ui, session, &rects);
        cards::show(ui, session, &mut self.panes, room);
        self.name_hovered_cell(ui, session, &rects);
        if self.notes != footer::notes(&self.panes) {
            ui.ctx().request_repaint();
        }
    }

    fn take_input(&mut self, ui: &Ui, session: &mut Session, rects: &[Rect]) {
        self.hovered = None;
        for (number, (pane, &rect)) in self.panes.iter_mut().zip(rects).enumerate() {
            let is_first = number == 0;
            let response =
                ui.interact(rect, ui.scope_id().with(number), Sense::CLICK | Sense::DRAG);
            describe(&response, Role::Image, if is_first { "Picture" } else { "Second picture" });
            let hovered = input::handle(ui, session, pane, &response, is_first);
            self.hovered = self.hovered.or(hovered);
        }
        let child = self.hovered.and_then(|part| session.model.view().child_holding(part));
        if session.child_in_picture != child {
            session.child_in_picture = child;
            // The definition, which marks this child, has already been drawn.
            ui.ctx().request_repaint();
        }
    }

    fn draw_panes(&mut self, ui: &Ui, session: &mut Session, rects: &[Rect]) {
        let morphs = !session.host.reduced_motion;
        for ((pane, view), rect) in self.panes.iter_mut().zip(&session.model.views).zip(rects) {
            pane.update(ui, &self.gpu, view, aspect(*rect), morphs);
        }
        for (number, (pane, &rect)) in self.panes.iter().zip(rects).enumerate() {
            overlay::paint(&ui.painter_at(rect), session, &self.gpu, pane, number, self.hovered);
        }
        session.cells_drawn = self.panes[0].shown.as_ref().map_or(0, |shown| shown.packed.count);
    }

    fn name_hovered_cell(&self, ui: &Ui, session: &Session, rects: &[Rect]) {
        let Some(part) = self.hovered else { return };
        let Some(pointer) = ui.ctx().pointer_hover_pos() else { return };
        let view = match (rects, &session.model.views[..]) {
            ([_, second], [_, rival]) if second.contains(pointer) => rival,
            _ => session.model.view(),
        };
        cell::tooltip(ui, view, part, pointer);
    }

    /// Whether the model's views are on screen.
    pub fn is_settled(&self, session: &Session) -> bool {
        self.panes.len() == session.model.views.len()
            && self.panes.iter().all(Pane::is_settled)
            && self.notes == footer::notes(&self.panes)
    }

    /// The index, at the level asked for, of the last cell that the path has reached.
    pub fn head_index(&self, session: &Session) -> Option<u128> {
        self.panes.first()?.shown.as_ref()?.head_index(session.model.settings().time)
    }

    /// The colour of a child of the focus tile, unless none of its cells are drawn.
    pub fn child_tint(&self, position: u128) -> Option<f32> {
        self.panes.first()?.shown.as_ref()?.child_tint(position)
    }

    /// How many times geometry has been sent to the GPU.
    pub fn uploads(&self) -> u64 {
        self.panes.iter().map(|pane| pane.uploads).sum()
    }

    /// How much each pane shows, for tests and benchmarks.
    pub fn census(&self) -> Vec<serde_json::Value> {
        let mut census = Vec::new();
        for shown in self.panes.iter().filter_map(|pane| pane.shown.as_ref()) {
            census.push(serde_json::json!({
                "cells": shown.packed.count,
                "bytes": shown.packed.bytes(),
                "level": shown.packed.scene.level(),
            }));
        }
        census
    }
}

/// Divides the room between two curves and writes their titles. Returns what is left for each.
fn halves(ui: &Ui, session: &Session, room: Rect) -> Vec<Rect> {
    let palette = session.palette();
    let is_wide = room.aspect_ratio() > 0.8;
    let (first, second) = if is_wide {
        room.split_left_right_at_fraction(0.5)
    } else {
        room.split_top_bottom_at_fraction(0.5)
    };
    let divider_end = if is_wide { second.left_bottom() } else { second.right_top() };
    ui.painter().line_segment([second.min, divider_end], palette.hairline());

    let mut rects = Vec::new();
    for (view, half) in session.model.views.iter().zip([first, second]) {
        let place = half.center_top() + vec2(0.0, 9.0);
        let painter = ui.painter_at(half);
        let title = painter.text(place, Align2::CENTER_TOP, view.title(), bold(13.0), palette.text);
        rects.push(half.with_min_y(title.bottom().min(half.bottom())));
    }
    rects
}
