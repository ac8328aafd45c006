//! The picture area: one pane or several side by side, the footer, and what floats over them.

mod areas;
mod boxing;
mod brush;
mod cards;
mod cell;
mod chart;
mod chart_pane;
mod footer;
mod gesture;
mod input;
mod interval;
mod messages;
mod overlay;
mod overlay_painter;
mod pane;
mod screen;
mod sound;
mod status;
mod status_item;
mod status_items;
mod status_mesh;
mod status_questions;
mod turning;
mod uploaded;

use std::rc::Rc;

use egui::{Rect, Response, Role, Sense, Ui};

pub(super) use cell::coordinates;

use super::render::Gpu;
use super::session::Session;
use super::widgets::describe;
use crate::picture::route::Node;
use areas::PaneAreas;
use chart_pane::ChartPane;
use footer::Notes;
use pane::Pane;
use screen::aspect;
use sound::AxisSounds;

/// The viewer's picture area, with a pane for each of the model's pictures.
pub(super) struct Picture {
    gpu: Option<Rc<Gpu>>,
    panes: Vec<Pane>,
    /// The rectangle that the picture area fills, including its footer.
    pub area: Rect,
    /// The cell under the pointer, at the level that is drawn, and the index of its pane.
    hovered: Option<(Node, usize)>,
    notes: Notes,
    sounds: AxisSounds,
}

impl Picture {
    pub fn new(gpu: Option<Rc<Gpu>>) -> Self {
        Self {
            gpu,
            panes: Vec::new(),
            area: Rect::ZERO,
            hovered: None,
            notes: Notes::default(),
            sounds: AxisSounds::default(),
        }
    }

    /// Lays out the panes and the footer in all of `ui`, handles their input, and draws them.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) {
        self.area = ui.max_rect();
        ui.painter().rect_filled(self.area, 0.0, session.palette().paper);
        self.notes = Notes::new(session, &self.panes);
        let head = self.head(session, 0);
        self.sounds.follow(session, head);
        let drawn = self.panes.first().and_then(|pane| pane.uploaded.as_ref());
        let items = status_items::list(session, head, drawn.map(|drawn| drawn.scene().level()));
        let area = footer::show(ui, session, &self.notes, items);
        self.panes.resize_with(session.model.shown().pictures.len(), Pane::default);
        self.update_charts(session);
        let area = areas::below_heading(ui, session, area);
        let areas = areas::divide(ui, session, &self.panes, area);
        // Input is handled before drawing, so that every pane is drawn with the same, updated
        // camera.
        self.take_input(ui, session, &areas);
        self.update_charts(session);
        self.draw_panes(ui, session, &areas);
        // Messages stay clear of the intervals and captions, which hold the answers.
        let bottom =
            areas[0].chart.or(areas[0].picture).map_or(area.bottom(), |rect| rect.bottom());
        cards::show(ui, session, &mut self.panes, area.with_max_y(bottom));
        self.show_cell_tooltip(ui, session);
        if self.notes != Notes::new(session, &self.panes) {
            ui.ctx().request_repaint();
        }
    }

    fn update_charts(&mut self, session: &Session) {
        for (pane, view) in self.panes.iter_mut().zip(&session.model.shown().pictures) {
            let old = pane.chart.take();
            pane.chart = ChartPane::updated(old, view);
        }
    }

    /// Handles the pointer and keys in every pane, and records the cell and child under the
    /// pointer.
    fn take_input(&mut self, ui: &Ui, session: &mut Session, areas: &[PaneAreas]) {
        self.hovered = None;
        for (number, (pane, areas)) in self.panes.iter_mut().zip(areas).enumerate() {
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
            if let Some(rect) = areas.picture {
                hovered = input::handle(ui, session, pane, &interact(rect, "Picture"), is_first);
            }
            if let Some((chart, rect)) = pane.chart.as_mut().zip(areas.chart) {
                let response = interact(rect, chart.chart.name());
                hovered = hovered.or(chart.handle(
                    ui,
                    session,
                    &response,
                    is_first && areas.picture.is_none(),
                ));
            }
            if let Some((rect, view)) =
                areas.interval.zip(session.model.shown().pictures.get(number).cloned())
            {
                interval::handle(ui, session, &view, number, rect);
            }
            self.hovered = self.hovered.or(hovered.map(|node| (node, number)));
        }
        let view = session.model.view();
        let hovered = self.hovered.filter(|&(node, _)| view.route().check_node(node).is_ok());
        let child = hovered.and_then(|(node, _)| view.child_holding(node));
        if session.child_in_picture != child {
            session.child_in_picture = child;
            // The definition panel marks this child, but has already been drawn in this frame.
            ui.ctx().request_repaint();
        }
    }

    fn draw_panes(&mut self, ui: &Ui, session: &mut Session, areas: &[PaneAreas]) {
        let morphs = !session.host.reduced_motion;
        for ((pane, view), areas) in
            self.panes.iter_mut().zip(&session.model.shown().pictures).zip(areas)
        {
            pane.update(ui, self.gpu.as_deref(), view, areas.picture.map_or(1.0, aspect), morphs);
        }
        let hovered = self.hovered.map(|(node, _)| node);
        for (number, areas) in areas.iter().enumerate() {
            let head = self.head(session, number);
            let pane = &mut self.panes[number];
            if let Some(rect) = areas.picture {
                overlay::paint(
                    &ui.painter_at(rect),
                    session,
                    self.gpu.as_ref(),
                    pane,
                    session.model.shown().view_in_picture(number),
                    hovered,
                );
            }
            if let Some((rect, view)) =
                areas.interval.zip(session.model.shown().pictures.get(number))
            {
                interval::paint(ui, session, view, rect);
            }
            if let Some((chart, rect)) =
                pane.chart.as_mut().zip(areas.chart.filter(Rect::is_positive))
            {
                chart.paint(&ui.painter_at(rect), session, head, hovered);
            }
        }
        session.cells_drawn =
            self.panes[0].uploaded.as_ref().map_or(0, |uploaded| uploaded.packed.count);
    }

    /// Shows a tooltip for the cell under the pointer, if there is one.
    fn show_cell_tooltip(&self, ui: &Ui, session: &Session) {
        let Some(((node, number), pointer)) = self.hovered.zip(ui.ctx().pointer_hover_pos()) else {
            return;
        };
        if let Some(view) = session.model.shown().pictures.get(number) {
            cell::tooltip(ui, view, node, pointer);
        }
    }

    /// Whether the screen is up to date with the model: no pane is still being generated or
    /// animating a change of level, and the footer is current.
    pub fn is_settled(&self, session: &Session) -> bool {
        self.panes.len() == session.model.shown().pictures.len()
            && self.panes.iter().all(Pane::is_settled)
            && self.notes == Notes::new(session, &self.panes)
    }

    /// The cell at the playhead in the pane `number`. `None` if there is no playhead, or nothing is
    /// drawn yet.
    fn head(&self, session: &Session, number: usize) -> Option<Node> {
        let time = session.model.settings().time?;
        let uploaded = self.panes.get(number)?.uploaded.as_ref()?;
        Some(uploaded.scene().view.node(uploaded.head_index(Some(time))?))
    }

    /// The index of the cell at the first pane's playhead, or of its last cell if there is no
    /// playhead. The index is at the view's level, even if a coarser one is drawn.
    pub fn head_index(&self, session: &Session) -> Option<u128> {
        self.panes.first()?.uploaded.as_ref()?.head_index(session.model.settings().time)
    }

    /// The tint of the focus's child at `position`, out of `children`. `None` if the first pane
    /// leaves out all that child's cells.
    pub fn child_tint(&self, position: u128, children: u128) -> Option<f32> {
        self.panes.first()?.uploaded.as_ref()?.child_tint(position, children)
    }

    /// How many times geometry has been sent to the GPU.
    pub fn uploads(&self) -> u64 {
        self.panes.iter().map(|pane| pane.uploads).sum()
    }

    /// The cell count, memory use and level of each pane, as JSON for tests and benchmarks.
    pub fn pane_counts(&self) -> Vec<serde_json::Value> {
        let mut counts = Vec::new();
        for uploaded in self.panes.iter().filter_map(|pane| pane.uploaded.as_ref()) {
            counts.push(serde_json::json!({
                "cells": uploaded.packed.count,
                "bytes": uploaded.packed.bytes(),
                "level": uploaded.packed.scene.level(),
            }));
        }
        counts
    }
}
