//! The footer under the picture, where text hides nothing: the legend, notes and the status line.

use egui::{Align, Layout, Rect, Role, Sense, Ui, UiBuilder, vec2};

use super::pane::Pane;
use super::status_item::Item;
use super::{chart, status, turning};
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{describe, hint, selectable};
use crate::picture::chart::Legend;
use crate::picture::pictures::titles;
use crate::picture::questions::remarks;
use crate::picture::settings::Measure;
use crate::picture::{Phase, Section};

/// The footer's notes and legends for what the panes show. They lag one frame behind the picture,
/// since their height decides its size.
#[derive(Default, PartialEq)]
pub(super) struct Notes {
    lines: Vec<String>,
    /// What the evidence of "Show me" shows, and the answers that the pictures share.
    caption: Option<String>,
    legends: Vec<Legend>,
}

impl Notes {
    pub fn new(session: &Session, panes: &[Pane]) -> Self {
        let titles = titles(&session.model.shown().pictures);
        let of_scenes = of_scenes(panes, &titles).into_iter();
        let of_charts = panes.iter().filter_map(|pane| pane.chart.as_ref()?.chart.note());
        let mut lines: Vec<String> = Vec::new();
        let evidence =
            session.model.state().evidence.as_ref().map(|evidence| evidence.caption.clone());
        let sentences: Vec<_> =
            evidence.into_iter().chain(remarks(&session.model.shown().pictures)).collect();
        let caption = (!sentences.is_empty()).then(|| sentences.join(" "));
        let remarks = [comparison(session), explanation(session)];
        for line in of_scenes.chain(of_charts).chain(remarks.into_iter().flatten()) {
            if !lines.contains(&line) {
                lines.push(line);
            }
        }
        Self { lines, caption, legends: legends(panes, &titles) }
    }
}

/// The legends to show for all the panes together.
fn legends(panes: &[Pane], titles: &[String]) -> Vec<Legend> {
    let titled: Vec<_> = (panes.iter().zip(titles))
        .filter_map(|(pane, title)| {
            Some((title.as_str(), pane.uploaded.as_ref()?.legend.as_ref()?))
        })
        .collect();
    Legend::of_several(&titled)
}

/// Collects the notes of every pane's scene. A note that does not hold for all the panes is
/// prefixed with its pane's title.
fn of_scenes(panes: &[Pane], titles: &[String]) -> Vec<String> {
    let uploaded = || panes.iter().filter_map(|pane| pane.uploaded.as_ref());
    let mut lines = Vec::new();
    for (pane, title) in panes.iter().zip(titles) {
        for note in pane.uploaded.iter().flat_map(|uploaded| &uploaded.notes) {
            let is_of_all = uploaded().all(|other| other.notes.contains(note));
            lines.push(if is_of_all { note.clone() } else { format!("{title}: {note}") });
        }
    }
    lines
}

/// A sentence on how the two compared curves differ, unless the picture has another subject.
fn comparison(session: &Session) -> Option<String> {
    let has_other_subject =
        session.model.state().shows_evidence() || !session.model.settings().shows_differences();
    session.model.shown().comparison.as_ref().filter(|_| !has_other_subject)?.summary()
}

/// A sentence that explains what the picture shows, where that is not obvious.
fn explanation(session: &Session) -> Option<String> {
    let view = session.model.view();
    if let Some(grow) = view.settings.grow {
        return Some(Phase::at(grow).sentence(view.level, view.route().curve().is_some()));
    }
    if view.settings.outward.is_some() {
        return view.outward_in_words();
    }
    let misses_cells = |section: &Section| section.measure == Measure::Wba && section.ratio() > 1.0;
    let mut sections = session.model.shown().views.iter().filter_map(|view| view.section.as_ref());
    sections
        .any(misses_cells)
        .then(|| "Dots are the cells of the box that the section misses.".into())
}

/// Lays out the footer upwards from the bottom of `ui`. Returns the rectangle that is left above
/// it. `items` are those of the status line.
pub(super) fn show(ui: &mut Ui, session: &mut Session, notes: &Notes, items: Vec<Item>) -> Rect {
    let whole = ui.max_rect();
    let area = whole.shrink2(vec2(8.0, 4.0).min(whole.size() / 2.0));
    let layout = Layout::bottom_up(Align::Center);
    let ui = &mut ui.new_child(UiBuilder::new().id_salt("footer").max_rect(area).layout(layout));
    ui.spacing_mut().item_spacing.y = 2.0;
    let has_status = !items.is_empty();
    status::show(ui, session, items);
    let is_building =
        session.model.state().builder.is_some() && !session.model.panels().is_presenting;
    if is_building {
        turning::show(ui, session);
    }
    if let Some(caption) = &notes.caption {
        selectable(ui, caption);
    }
    for line in notes.lines.iter().rev() {
        hint(ui, line);
    }
    for legend in notes.legends.iter().rev() {
        let (rect, response) =
            ui.allocate_exact_size(vec2(area.width(), Legend::HEIGHT as f32 - 4.0), Sense::hover());
        describe(&response, Role::Label, &legend.text());
        chart::paint(
            ui.painter(),
            rect.min - vec2(0.0, 2.0),
            &legend.marks(area.width().into(), &session.ink()),
        );
    }
    let is_empty = !has_status && !is_building && *notes == Notes::default();
    if is_empty { whole } else { whole.with_max_y(ui.min_rect().top().max(whole.top())) }
}
