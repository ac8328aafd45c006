//! The line under the picture: the picked cell, the covered box or the present step, and the ways out of whatever
//! the user has singled out.

use std::rc::Rc;

use egui::{Align, Label, Layout, RichText, Ui, vec2};

use super::cell::{chain, coordinates};
use crate::app::model::examples::Step;
use crate::app::protocol::{Control, Effect, Site};
use crate::app::viewer::icons::Icon;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{CONTROL_HEIGHT, colour};
use crate::app::viewer::widgets::{
    Button, selectable, selectable_label, stepper, stepper_width, text_width,
};
use crate::engine::traversal::Difference;
use crate::engine::words::{grouped, joined};
use crate::picture::route::Node;
use crate::picture::settings::{CellBox, Pace};
use crate::picture::{Settings, View};

const GAP: f32 = 10.0;

enum Item {
    /// They have the colour of an axis, if they are about one.
    Words(String, Option<usize>),
    Button(String, Action),
    /// The stepper for `max-ranges`.
    MostSections,
}

#[derive(Clone, Copy)]
enum Action {
    Start,
    Lesson,
    Data,
    StepOut,
    CloseWitness,
    WholeSection,
    GoTo(u128),
    Explain,
    CloseCell,
    CloseBox,
    Build,
    BackToCube,
}

/// Returns whether there is anything to say. `head` is the cell that play has reached.
pub(super) fn show(ui: &mut Ui, session: &mut Session, head: Option<Node>) -> bool {
    let room = ui.available_width();
    let mut lines: Vec<Vec<Item>> = Vec::new();
    for item in items(session, head) {
        match lines.last_mut() {
            Some(line) if width(ui, line) + GAP + item.width(ui) <= room => line.push(item),
            _ => lines.push(vec![item]),
        }
    }
    for line in lines.iter().rev() {
        let line_width = width(ui, line);
        if let [Item::Words(text, _)] = &line[..]
            && line_width > room
        {
            selectable(ui, text);
            continue;
        }
        ui.allocate_ui_with_layout(
            vec2(line_width.min(room), CONTROL_HEIGHT),
            Layout::left_to_right(Align::Center),
            |ui| {
                ui.spacing_mut().item_spacing.x = GAP;
                for item in line {
                    item.show(ui, session);
                }
            },
        );
    }
    !lines.is_empty()
}

fn width(ui: &Ui, line: &[Item]) -> f32 {
    line.iter().map(|item| item.width(ui) + GAP).sum::<f32>() - GAP
}

fn items(session: &Session, head: Option<Node>) -> Vec<Item> {
    let model = &session.model;
    let view = model.view();
    let button = |label: &str, action| Item::Button(label.into(), action);
    let mut items = if is_first_screen(session) { ways_in(session) } else { Vec::new() };
    if !session.builder.is_open && !session.broken_joins().is_empty() {
        items.extend([
            Item::Words(session.joins_in_words(), None),
            button("Open the builder", Action::Build),
        ]);
    }
    items.extend(ways_out(session));
    if let Some(corners) = &view.settings.cover {
        items.extend(covered_box(session, corners));
    } else if session.is_boxing {
        let vertex = if view.path.points.is_some() { "point" } else { "cell" };
        items.push(Item::Words(format!("Drag from one {vertex} to another"), None));
    }
    if let Some(head) = head.filter(|&head| view.route().check_node(head).is_ok()) {
        items.push(
            step(view, head)
                .unwrap_or(Item::Words(format!("Index {}", view.index_in_words(head)), None)),
        );
    } else if let Some(index) = view.settings.cell {
        items.push(Item::Words(picked_cell(session, view.node(index)), None));
        items.extend(
            step(view, view.node(index))
                .filter(|_| model.compared().is_none() && view.settings.file().is_none()),
        );
        items.extend([
            button("Details", Action::Explain),
            button("Close the cell", Action::CloseCell),
        ]);
    } else if let Some(Difference::At(index @ 1..)) =
        model.comparison.as_ref().map(|comparison| comparison.first)
        && !model.shows_witness()
    {
        items.push(button(
            &format!("First difference at index {}", grouped(index)),
            Action::GoTo(index),
        ));
    }
    items
}

/// What the first screen offers.
fn ways_in(session: &Session) -> Vec<Item> {
    let mut ways = vec![("One-minute start", Action::Start)];
    if session.host.site != Site::Absent {
        ways.push(("Read the lesson", Action::Lesson));
    }
    if session.offers(Control::Data) && !session.has_data_tab && !session.is_toolbar_short {
        ways.push(("Try your own data", Action::Data));
    }
    ways.into_iter().map(|(label, action)| Item::Button(label.into(), action)).collect()
}

/// From a larger cube, a child, a witness or a section.
fn ways_out(session: &Session) -> Vec<Item> {
    let view = session.model.view();
    let mut ways = Vec::new();
    if view.settings.outward.is_some() {
        ways.push(("Back to one cube".into(), Action::BackToCube));
    }
    if view.settings.focus.is_some() {
        ways.push((format!("Out of child {}", chain(view, view.focus)), Action::StepOut));
    }
    if session.model.shows_witness() {
        ways.push(("Show the whole curve".into(), Action::CloseWitness));
    } else if view.has_chart() && view.settings.range.is_some() && view.settings.grow.is_none() {
        ways.push(("Zoom out".into(), Action::WholeSection));
    }
    ways.into_iter().map(|(label, action)| Item::Button(label, action)).collect()
}

/// Whether this is the viewer's own page, on which nothing has been chosen yet.
fn is_first_screen(session: &Session) -> bool {
    let mut changes = session.model.settings().changes_from(&Settings::default());
    let is_untouched = changes.all(|setting| {
        setting.pace == Pace::Fleeting && !matches!(setting.name, "cell" | "time" | "grow")
    });
    is_untouched
        && session.host.is_page
        && session.offers(Control::Examples)
        && !session.is_presenting
}

fn step(view: &View, node: Node) -> Option<Item> {
    let step = view.step_to(node)?;
    Some(Item::Words(format!("Step {}: {step}", view.index_in_words(node)), step.axis()))
}

/// Its index, and where each curve is at that index.
fn picked_cell(session: &Session, node: Node) -> String {
    if let Some(datum) = session.model.view().datum_in_words(node) {
        return datum;
    }
    let has_compared = session.model.compared().is_some();
    let place = |view: &Rc<View>| {
        let cell = coordinates(view, node)?;
        Some(if has_compared { format!("{} {cell}", view.title()) } else { cell })
    };
    let places: Vec<_> = session.model.views.iter().filter_map(place).collect();
    let colon = if places.is_empty() { "" } else { ": " };
    format!("Index {}{colon}{}", session.model.view().index_in_words(node), joined(places, ", "))
}

/// The box, how many sections of each curve cover it, and its controls.
fn covered_box(session: &Session, CellBox(low, high): &CellBox) -> Vec<Item> {
    let cells_inside: f64 =
        low.iter().zip(high).map(|(low, high)| (high - low) as f64 + 1.0).product();
    let mut items =
        vec![Item::Words(format!("Box ({}) to ({})", joined(low, ", "), joined(high, ", ")), None)];
    for (view, cover) in session.model.views.iter().zip(&session.model.covers) {
        let plural = if cover.len() == 1 { "" } else { "s" };
        let mut text = format!("{}: {} section{plural}", view.title(), cover.len());
        if view.facts().is_cube() {
            let covered: f64 = cover.iter().map(|range| range.count() as f64).sum();
            text += &format!(", {:.0}% more cells", (covered / cells_inside - 1.0) * 100.0);
        }
        items.push(Item::Words(text, None));
    }
    items.extend([Item::MostSections, Item::Button("Close the box".into(), Action::CloseBox)]);
    items
}

impl Item {
    fn width(&self, ui: &Ui) -> f32 {
        match self {
            Self::Words(text, _) => text_width(ui, text, 13.0).ceil() + 1.0,
            Self::Button(label, action) => action.button(label).width(ui).ceil(),
            Self::MostSections => stepper_width(ui, "At most").ceil(),
        }
    }

    fn show(&self, ui: &mut Ui, session: &mut Session) {
        match self {
            Self::Words(text, axis) => {
                let shade = axis
                    .map_or(session.palette().text, |axis| colour(session.ink().axis_text(axis)));
                selectable_label(ui, Label::new(RichText::new(text).color(shade)).extend(), 13.0);
            }
            Self::MostSections => {
                let (fewest, most) = Settings::limits_of("max-ranges").into_inner();
                let current = session.model.settings().max_ranges();
                if let Some(most) = stepper(
                    ui,
                    "the most sections",
                    "At most",
                    current,
                    fewest as u32..=most as u32,
                ) {
                    session.model.edit(|settings| settings.max_ranges = Some(most));
                }
            }
            Self::Button(label, action) => {
                if action.button(label).show(ui).clicked() {
                    action.take(session);
                }
            }
        }
    }
}

impl Action {
    fn button(self, label: &str) -> Button<'_> {
        let way_out = |icon| Button::icon(icon, label).with_text(true).selected(true);
        match self {
            Self::Start => Button::new(label).primary(),
            Self::Lesson | Self::Data | Self::GoTo(_) | Self::Explain | Self::Build => {
                Button::new(label)
            }
            Self::StepOut => way_out(Icon::Up),
            Self::CloseWitness | Self::BackToCube => way_out(Icon::Close),
            Self::WholeSection => way_out(Icon::Minus),
            Self::CloseCell | Self::CloseBox => Button::icon(Icon::Close, label),
        }
    }

    fn take(self, session: &mut Session) {
        match self {
            Self::Start => session.open_example(Step::START),
            Self::Lesson => session.effects.push(Effect::OpenLesson),
            Self::Data => session.show_data_tab(),
            Self::Build => session.open_builder(),
            Self::BackToCube => session.model.set_outward(None),
            Self::StepOut => session.model.step_out(),
            Self::CloseWitness => session.model.close_witness(),
            Self::WholeSection => {
                session.model.set_section(session.model.view().reachable_indices())
            }
            Self::GoTo(index) => session.model.go_to(index),
            Self::Explain => {
                session.explains_cell = !session.explains_cell;
                session.is_presenting = false;
            }
            Self::CloseCell => session.model.edit(|settings| settings.cell = None),
            Self::CloseBox => session.model.edit(|settings| {
                settings.cover = None;
                settings.max_ranges = None;
            }),
        }
    }
}
