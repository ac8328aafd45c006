//! The picture: one pane, or several side by side, and what floats over them.

mod canvas;
mod cards;
mod cell;
mod chart;
mod chart_pane;
mod footer;
mod gesture;
mod input;
mod messages;
mod overlay;
mod pane;
mod rooms;
mod screen;
mod shown;
mod status;
mod turning;
mod voices;

use std::rc::Rc;

use egui::{Rect, Response, Role, Sense, Ui};

pub(super) use cell::coordinates;

use super::render::Gpu;
use super::session::Session;
use super::widgets::describe;
use crate::picture::route::Node;
use chart_pane::ChartPane;
use footer::Notes;
use pane::Pane;
use rooms::Rooms;
use screen::aspect;
use voices::Voices;

/// A pane for each of the model's pictures.
pub(super) struct Picture {
    gpu: Rc<Gpu>,
    panes: Vec<Pane>,
    /// All that it takes of the window.
    pub room: Rect,
    /// The cell under the pointer, at the level that is drawn, and the number of its pane.
    hovered: Option<(Node, usize)>,
    notes: Notes,
    voices: Voices,
}

impl Picture {
    pub fn new(gpu: Rc<Gpu>) -> Self {
        Self {
            gpu,
            panes: Vec::new(),
            room: Rect::ZERO,
            hovered: None,
            notes: Notes::default(),
            voices: Voices::default(),
        }
    }

    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) {
        self.room = ui.max_rect();
        ui.painter().rect_filled(self.room, 0.0, session.palette().paper);
        self.notes = Notes::new(session, &self.panes);
        let head = self.head(session, 0);
        self.voices.follow(session, head);
        let room = footer::show(ui, session, &self.notes, head);
        self.panes.resize_with(session.model.pictures.len(), Pane::default);
        self.update_charts(session);
        let rooms = rooms::divide(ui, session, &self.panes, room);
        // Input comes first, so that both panes are drawn with the camera that it leaves.
        self.take_input(ui, session, &rooms);
        self.update_charts(session);
        self.draw_panes(ui, session, &rooms);
        cards::show(ui, session, &mut self.panes, room);
        self.name_hovered_cell(ui, session);
        if self.notes != Notes::new(session, &self.panes) {
            ui.ctx().request_repaint();
        }
    }

    fn update_charts(&mut self, session: &Session) {
        for (pane, view) in self.panes.iter_mut().zip(&session.model.pictures) {
            let old = pane.chart.take();
            pane.chart = ChartPane::updated(old, view);
        }
    }

    fn take_input(&mut self, ui: &Ui, session: &mut Session, rooms: &[Rooms]) {
        self.hovered = None;
        for (number, (pane, rooms)) in self.panes.iter_mut().zip(rooms).enumerate() {
            let is_first = number == 0;
            let interact = |rect: Rect, noun: &str| -> Response {
                let name = match number {
                    0 => noun.into(),
                    1 => format!("Second {}", noun.to_lowercase()),
                    _ => format!("{noun} {}", number + 1),
                };
                let response =
                    ui.interact(rect, ui.scope_id().with(&name), Sense::CLICK | Sense::DRAG);
                describe(&response, Role::Image, &name);
                response
            };
            let mut hovered = None;
            if let Some(rect) = rooms.picture {
                hovered = input::handle(ui, session, pane, &interact(rect, "Picture"), is_first);
            }
            if let Some((chart, rect)) = pane.chart.as_mut().zip(rooms.chart) {
                let response = interact(rect, chart.chart.name());
                hovered = hovered.or(chart.handle(
                    ui,
                    session,
                    &response,
                    is_first && rooms.picture.is_none(),
                ));
            }
            self.hovered = self.hovered.or(hovered.map(|node| (node, number)));
        }
        let view = session.model.view();
        let hovered = self.hovered.filter(|&(node, _)| view.route().check_node(node).is_ok());
        let child = hovered.and_then(|(node, _)| view.child_holding(node));
        if session.child_in_picture != child {
            session.child_in_picture = child;
            // The definition, which marks this child, has already been drawn.
            ui.ctx().request_repaint();
        }
    }

    fn draw_panes(&mut self, ui: &Ui, session: &mut Session, rooms: &[Rooms]) {
        let morphs = !session.host.reduced_motion;
        for ((pane, view), rooms) in self.panes.iter_mut().zip(&session.model.pictures).zip(rooms) {
            pane.update(ui, &self.gpu, view, rooms.picture.map_or(1.0, aspect), morphs);
        }
        let hovered = self.hovered.map(|(node, _)| node);
        for (number, rooms) in rooms.iter().enumerate() {
            let head = self.head(session, number);
            let pane = &mut self.panes[number];
            if let Some(rect) = rooms.picture {
                overlay::paint(
                    &ui.painter_at(rect),
                    session,
                    &self.gpu,
                    pane,
                    session.model.view_in_picture(number),
                    hovered,
                );
            }
            if let Some((chart, rect)) =
                pane.chart.as_mut().zip(rooms.chart.filter(Rect::is_positive))
            {
                chart.paint(&ui.painter_at(rect), session, head, hovered);
            }
        }
        session.cells_drawn = self.panes[0].shown.as_ref().map_or(0, |shown| shown.packed.count);
    }

    fn name_hovered_cell(&self, ui: &Ui, session: &Session) {
        let Some(((node, number), pointer)) = self.hovered.zip(ui.ctx().pointer_hover_pos()) else {
            return;
        };
        if let Some(view) = session.model.pictures.get(number) {
            cell::tooltip(ui, view, node, pointer);
        }
    }

    /// Whether the model's views are on screen.
    pub fn is_settled(&self, session: &Session) -> bool {
        self.panes.len() == session.model.pictures.len()
            && self.panes.iter().all(Pane::is_settled)
            && self.notes == Notes::new(session, &self.panes)
    }

    /// The cell that a pane's path has reached, unless it is all drawn.
    fn head(&self, session: &Session, number: usize) -> Option<Node> {
        let time = session.model.settings().time?;
        let shown = self.panes.get(number)?.shown.as_ref()?;
        Some(shown.scene().view.node(shown.head_index(Some(time))?))
    }

    /// The index, at the level asked for, of the last cell that the path has reached.
    pub fn head_index(&self, session: &Session) -> Option<u128> {
        self.panes.first()?.shown.as_ref()?.head_index(session.model.settings().time)
    }

    /// The colour of a child of the focus tile, unless none of its cells are drawn.
    pub fn child_tint(&self, position: u128, children: u128) -> Option<f32> {
        self.panes.first()?.shown.as_ref()?.child_tint(position, children)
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
