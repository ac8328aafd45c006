//! A chart on screen, in place of the picture or under it. It shares the picture's timeline and
//! picked cell, and zooming it changes the `range` setting.

use std::rc::Rc;

use egui::{CursorIcon, Painter, Rect, Response, Stroke, Ui, Vec2};
use glam::DVec2;

use super::chart;
use super::gesture::{Gesture, pointer};
use crate::app::model::actions::{Aim, Drag, Show};
use crate::app::viewer::keys;
use crate::app::viewer::session::Session;
use crate::picture::chart::{Chart, Mark};
use crate::picture::route::{IndexRange, Node};
use crate::picture::settings::Stage;
use crate::picture::{Camera, Ink, View};

/// The opacity of the background colour that is painted over a chart where the playhead has not
/// reached, or outside the highlight.
const FADE_OPACITY: f32 = crate::picture::shading::FADED_CHART_OPACITY as f32;

/// A chart, with its cached marks and the state of the gestures on it.
pub(super) struct ChartPane {
    pub chart: Box<dyn Chart>,
    /// The chart's cached marks, with the size and ink that they were made for.
    drawn: Option<(Vec2, Ink, Vec<Mark>)>,
    /// The accumulated zoom factor of gestures that were too small to change the range so far.
    pending_zoom: f64,
    /// The accumulated drag that was too small to change the range so far, as a fraction of the
    /// time axis.
    pending_shift: f64,
}

fn size_of(rect: Rect) -> DVec2 {
    DVec2::new(rect.width().into(), rect.height().into())
}

impl ChartPane {
    /// Returns the pane for a view's chart, or `None` if the view has no chart. Reuses `old` unless
    /// its chart is stale.
    pub fn updated(old: Option<Self>, view: &Rc<View>) -> Option<Self> {
        let is_current = |old: &Self| {
            let before = old.chart.view();
            let has_same_zoom = !view.features().zooms_by_range
                || Camera::new(&before.settings) == Camera::new(&view.settings);
            view.invalidates(before) <= Some(Stage::Camera) && has_same_zoom
        };
        let new = || {
            Some(Self { chart: view.chart()?, drawn: None, pending_zoom: 1.0, pending_shift: 0.0 })
        };
        old.filter(is_current).or_else(new)
    }

    /// Handles one frame's input on the chart, and returns the cell under the pointer. Zooming and
    /// dragging change the range, but only in a chart whose level and cell count are the main
    /// curve's.
    pub fn handle(
        &mut self,
        ui: &Ui,
        session: &mut Session,
        response: &Response,
        takes_keys: bool,
    ) -> Option<Node> {
        let rect = response.rect;
        let axis = self.chart.time_axis(size_of(rect));
        let time = |x: f32| axis.time(f64::from(x - rect.left()));
        let is_flat = true;
        let mut gesture = Gesture::of_pointer(ui, response, is_flat);
        if takes_keys && keys::are_free(ui, session) {
            gesture = gesture.or_keys(ui, rect.center());
        }
        let view = session.model.view().clone();
        let is_in_step = self.chart.view().level == view.level
            && self.chart.view().route().last_index(view.level)
                == view.route().last_index(view.level);
        if (gesture.zoom != 1.0 || gesture.drag.x != 0.0)
            && is_in_step
            && !self.chart.indices().is_empty()
        {
            self.pending_zoom *= gesture.zoom;
            self.pending_shift += time(gesture.drag.x) - time(0.0);
            let about = time(gesture.about.x).clamp(0.0, 1.0);
            let zoom = Drag::across_chart(
                &view,
                self.chart.indices(),
                about,
                self.pending_zoom,
                self.pending_shift,
            );
            let has_moved = zoom.is_some_and(|zoom| session.act(zoom));
            // Pending movement is also dropped once it is large, which happens at a limit of the
            // range. Otherwise the user would have to undo it all before the chart moved back.
            if has_moved || self.pending_zoom.ln().abs() > 0.2 || self.pending_shift.abs() > 0.2 {
                self.pending_zoom = 1.0;
                self.pending_shift = 0.0;
            }
            return None;
        }
        let pointer = pointer(response).filter(|_| !response.dragged())?;
        let is_in_view =
            |&node: &Node| node.level <= view.level && view.route().check_node(node).is_ok();
        let node = self.chart.cell_at(time(pointer.x)).filter(is_in_view)?;
        let is_on_child =
            self.chart.has_child_numbers() && f64::from(pointer.y - rect.top()) < axis.top_left.y;
        if is_on_child {
            ui.ctx().set_cursor_icon(CursorIcon::PointingHand);
        }
        match view.child_holding(node) {
            Some(position) if response.clicked() && is_on_child => {
                session.act(Show::Child(position))
            }
            _ if response.clicked() => session.act(Aim::Pick(Some(node))),
            _ => false,
        };
        Some(node)
    }

    /// Paints the chart, with its playhead, highlight, and hovered and picked cells. `head` is the
    /// cell at the playhead, or `None` if the whole path is drawn.
    pub fn paint(
        &mut self,
        painter: &Painter,
        session: &Session,
        head: Option<Node>,
        hovered: Option<Node>,
    ) {
        let rect = painter.clip_rect();
        let ink = session.ink();
        let axis = self.chart.time_axis(size_of(rect));
        let known =
            self.drawn.take().filter(|(size, known, _)| *size == rect.size() && *known == ink);
        let (.., marks) = self.drawn.insert(
            known.unwrap_or_else(|| (rect.size(), ink, self.chart.marks(size_of(rect), &ink))),
        );
        chart::paint(painter, rect.min, marks);

        let palette = session.palette();
        let view = self.chart.view();
        let heights = rect.top() + axis.top_left.y as f32..=rect.top() + axis.bottom_right.y as f32;
        let between = |[start, end]: [f64; 2]| {
            let [left, right] = [start, end].map(|time| rect.left() + axis.x(time) as f32);
            Rect::from_x_y_ranges(left..=right, heights.clone())
        };
        let time_of =
            |node: Node| view.route().check_node(node).is_ok().then(|| self.chart.time_of(node));
        let mut strong = self.highlighted_interval(session).unwrap_or([0.0, 1.0]);
        if let Some([_, end]) = head.and_then(time_of) {
            strong[1] = strong[1].min(end);
            painter.vline(
                between([end, end]).left(),
                heights.clone(),
                Stroke::new(1.5, palette.text),
            );
        }
        for faded in
            [[0.0, strong[0]], [strong[1], 1.0]].into_iter().filter(|[start, end]| start < end)
        {
            painter.rect_filled(between(faded), 0.0, palette.paper.gamma_multiply(FADE_OPACITY));
        }
        let picked = session.model.settings().cell.map(|index| view.node(index));
        for (node, opacity) in [(hovered, 0.1), (picked, 0.2)] {
            if let Some(time) = node.and_then(time_of).filter(|[start, end]| start < end) {
                let cell = between(time);
                let wide_enough =
                    cell.expand2(egui::vec2((1.0 - cell.width() / 2.0).max(0.0), 0.0));
                painter.rect_filled(wide_enough, 0.0, palette.text.gamma_multiply(opacity));
            }
        }
    }

    /// The interval of the time axis to highlight, as fractions from 0 to 1: the child pointed at,
    /// the section being dragged, or else the `highlight` setting.
    fn highlighted_interval(&self, session: &Session) -> Option<[f64; 2]> {
        let view = self.chart.view();
        if let Some(child) = session
            .child_in_definition
            .and_then(|position| view.route().child(view.focus, position))
        {
            return Some(self.chart.time_of(child));
        }
        let section =
            session.section.or(view.settings.highlight).or(session.model.settings().highlight)?;
        let IndexRange { first, last } =
            section.within(view.route().indices_of(Node::WHOLE, view.level));
        let [[start, _], [_, end]] =
            [first.min(last), last].map(|index| self.chart.time_of(view.node(index)));
        Some([start, end])
    }
}
