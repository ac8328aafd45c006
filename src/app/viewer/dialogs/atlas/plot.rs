//! A scatter plot of a sample of the atlas's curves by two measures of locality, and the search for
//! the best curve by one measure.

use egui::{Align2, Pos2, Rect, Role, Sense, Stroke, StrokeKind, Ui, Vec2, emath, pos2, vec2};

use super::filters::Filters;
use crate::app::protocol::{Answer, Plotted, Slot, Task};
use crate::app::viewer::jobs::JobState;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{Palette, bold, regular};
use crate::app::viewer::widgets::{
    Button, Choice, describe, fault, hint, menu, progress, selectable,
};
use crate::engine::analysis::{MEASURES, Measure};
use crate::engine::catalog::Named;

const SAMPLE_SIZE: usize = 400;
/// The height that the dialog needs for everything but the plot.
const HEIGHT_OF_CONTROLS: f32 = 270.0;
/// How far in pixels the pointer may be from a dot and still pick it.
const PICK_RADIUS: f32 = 14.0;

/// The state of the atlas's scatter plot of locality.
pub(super) struct Plot {
    /// The measures on the x axis and the y axis.
    measures: [Measure; 2],
    /// Whether the best curve that the search found has been selected yet. It is selected only
    /// once, so that the user can then pick another.
    has_shown_best: bool,
}

impl Default for Plot {
    fn default() -> Self {
        Self { measures: [Measure::Euclidean, Measure::Box], has_shown_best: false }
    }
}

fn name_of(measure: Measure) -> &'static str {
    MEASURES[measure as usize].0
}

impl Plot {
    /// Shows the menus that choose the measure on each axis.
    pub fn menus(&mut self, ui: &mut Ui) {
        let choices = Measure::ALL.map(|measure| {
            Choice::new(measure, name_of(measure)).with_hint(MEASURES[measure as usize].1)
        });
        for (axis, measure) in ["Across", "Up"].into_iter().zip(&mut self.measures) {
            let shown = format!("{axis}: {}", name_of(*measure));
            *measure = menu(ui, axis, &shown, Some(*measure), &choices).unwrap_or(*measure);
        }
    }

    /// Shows the plot, and the search for the best curve. Returns the atlas number of the curve
    /// that was clicked, or that the search has just found.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        session: &mut Session,
        filters: &Filters,
        current: Option<u32>,
    ) -> Option<u32> {
        let numbers = filters.matches.sample(SAMPLE_SIZE, 0);
        let caption = format!(
            "A sample of {}, each measured to 1%, and the named curves. Lower is better.",
            numbers.len()
        );
        let points = match &session.jobs.want(Slot::Plot, Task::Plot { numbers }).result {
            Some(Ok(Answer::Plotted { points })) => &points[..],
            Some(Err(message)) => {
                fault(ui, message);
                &[]
            }
            _ => &[],
        };
        let clicked = self.dots(ui, points, current);
        hint(ui, &caption);
        let found = ui.horizontal_wrapped(|ui| self.best(ui, session, filters)).inner;
        clicked.or(found)
    }

    /// Shows the scatter plot of `points`, with a ring around the curve `current`. Returns the
    /// atlas number of the curve that was clicked.
    fn dots(&self, ui: &mut Ui, points: &[Plotted], current: Option<u32>) -> Option<u32> {
        let palette = Palette::of(ui);
        let height = (ui.ctx().content_rect().height() - HEIGHT_OF_CONTROLS)
            .clamp(200.0, 0.9 * ui.available_width().max(240.0));
        let (whole, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::CLICK);
        describe(&response, Role::Image, "Plot of locality");
        let area = Rect::from_min_max(whole.min + vec2(38.0, 2.0), whole.max - vec2(2.0, 18.0));
        ui.painter().rect(area, 0.0, palette.paper, palette.hairline(), StrokeKind::Outside);
        if points.is_empty() {
            return None;
        }
        let [across, up] = self.measures.map(|measure| measure as usize);
        let values: Vec<_> =
            points.iter().map(|point| pos2(point.values[across], point.values[up])).collect();
        let range = Rect::from_points(&values);
        let range = range.expand2(range.size() * 0.09 + Vec2::splat(0.01));
        let to_screen = emath::RectTransform::from_to(
            range,
            Rect::from_x_y_ranges(area.x_range(), area.bottom()..=area.top()),
        );
        paint_grid(ui, area, &to_screen);

        let dots: Vec<(Pos2, &Plotted)> =
            values.iter().map(|&value| to_screen * value).zip(points).collect();
        paint_dots(ui, area, &dots, current);
        let pointer = response.hover_pos().or(response.interact_pointer_pos())?;
        let distance = |dot: &&(Pos2, &Plotted)| dot.0.distance(pointer);
        let nearest = dots.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let &(centre, point) = nearest.filter(|dot| distance(dot) < PICK_RADIUS)?;
        ui.painter().circle_stroke(centre, 6.0, Stroke::new(1.5, palette.muted));
        response
            .on_hover_text_at_pointer(Named::InAtlas(point.number).title())
            .clicked()
            .then_some(point.number)
    }

    /// Shows the search for the best matching curve by the x axis's measure: its start button, its
    /// progress or its result. Returns the best curve's atlas number, but only in the first frame
    /// that shows the result.
    fn best(&mut self, ui: &mut Ui, session: &mut Session, filters: &Filters) -> Option<u32> {
        let measure = self.measures[0];
        let task = Task::Best { filter: filters.filter.clone(), measure };
        let job = session.jobs.get(Slot::Best).filter(|job| job.is_for(&task));
        match job.map(|job| (job.state, job.result.clone())) {
            Some((_, Some(Ok(Answer::Best { best })))) => {
                let title = Named::InAtlas(best.number).title();
                selectable(
                    ui,
                    format!("{title} is best by {}: {}.", name_of(measure), best.in_words()),
                );
                return (!std::mem::replace(&mut self.has_shown_best, true)).then_some(best.number);
            }
            Some((_, Some(Err(message)))) => fault(ui, &message),
            Some((JobState::Running, result)) => {
                if Button::new("Stop").show(ui).clicked() {
                    session.jobs.forget(Slot::Best);
                }
                progress(
                    ui,
                    if let Some(Ok(Answer::Progress { fraction })) = result {
                        fraction as f32
                    } else {
                        0.0
                    },
                    160.0,
                );
            }
            _ => {
                session.jobs.forget(Slot::Best);
                if Button::new(&format!("Find the best by {}", name_of(measure))).show(ui).clicked()
                {
                    session.jobs.start(Slot::Best, task);
                    self.has_shown_best = false;
                }
            }
        }
        None
    }
}

fn paint_grid(ui: &Ui, area: Rect, to_screen: &emath::RectTransform) {
    let palette = Palette::of(ui);
    let range = to_screen.from();
    for value in round_values(range.min.x, range.max.x) {
        let x = to_screen.transform_pos(pos2(value, 0.0)).x;
        ui.painter().vline(x, area.y_range(), palette.hairline());
        ui.painter().text(
            pos2(x, area.bottom() + 4.0),
            Align2::CENTER_TOP,
            value,
            regular(10.5),
            palette.muted,
        );
    }
    for value in round_values(range.min.y, range.max.y) {
        let y = to_screen.transform_pos(pos2(0.0, value)).y;
        ui.painter().hline(area.x_range(), y, palette.hairline());
        ui.painter().text(
            pos2(area.left() - 4.0, y),
            Align2::RIGHT_CENTER,
            value,
            regular(10.5),
            palette.muted,
        );
    }
}

/// A few evenly spaced round numbers from `low` to `high`, for the grid lines. They are spaced by
/// 1, 2 or 5 times a power of ten.
fn round_values(low: f32, high: f32) -> impl Iterator<Item = f32> {
    let steps_in_thousandths =
        (0..7).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_i32.pow(power)));
    let step = steps_in_thousandths
        .map(|step| step as f32)
        .find(|step| 7.0 * step > 1e3 * (high - low))
        .unwrap_or(1e7);
    ((1e3 * low / step).ceil() as i32..=(1e3 * high / step) as i32)
        .map(move |steps| steps as f32 * step / 1e3)
}

/// Paints a dot for each curve, and labels the named ones where a label fits. The named curves must
/// come first in `dots`, which is painted in reverse so that they end up on top.
fn paint_dots(ui: &Ui, area: Rect, dots: &[(Pos2, &Plotted)], current: Option<u32>) {
    let palette = Palette::of(ui);
    let mut labels: Vec<Rect> = Vec::new();
    for &(centre, point) in dots.iter().rev() {
        if current == Some(point.number) {
            ui.painter().circle_stroke(centre, 7.0, Stroke::new(2.0, palette.text));
        }
        let Some(title) = &point.title else {
            ui.painter().circle_filled(centre, 2.4, palette.accent.gamma_multiply(0.45));
            continue;
        };
        ui.painter().circle(centre, 4.0, palette.fault, Stroke::new(1.0, palette.paper));
        let galley = ui.painter().layout_no_wrap(title.clone(), bold(11.5), palette.text);
        let corners =
            [Align2::LEFT_BOTTOM, Align2::LEFT_TOP, Align2::RIGHT_BOTTOM, Align2::RIGHT_TOP];
        let mut rects = corners.iter().map(|corner| {
            corner.anchor_size(centre - corner.to_sign() * vec2(6.0, 1.0), galley.size())
        });
        let is_free = |rect: &Rect| {
            area.contains_rect(*rect) && labels.iter().all(|other| !other.intersects(*rect))
        };
        if let Some(rect) = rects.find(is_free) {
            labels.push(rect);
            ui.painter().galley(rect.min, galley, palette.text);
        }
    }
}
