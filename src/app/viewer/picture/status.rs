//! The status line under the picture. It describes the picked cell, the covered box or the step at
//! the playhead, and has buttons that return to the whole curve.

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

/// The space between two items of the status line, in points.
const GAP: f32 = 10.0;

/// One piece of text or one control in the status line.
enum Item {
    /// Text, and the axis whose colour it takes if it is about one.
    Words(String, Option<usize>),
    Button(String, Action),
    /// The stepper for the `max-ranges` setting, which limits how many sections cover a box.
    MaxSections,
}

/// What a button in the status line does.
#[derive(Clone, Copy)]
enum Action {
    /// Opens the first guided example.
    Start,
    Lesson,
    Data,
    StepOut,
    CloseWitness,
    /// Clears the range, so that a chart shows all its cells again.
    WholeSection,
    /// Picks the cell with this index.
    GoTo(u128),
    /// Opens or closes the panel that explains the picked cell.
    Explain,
    CloseCell,
    CloseBox,
    Build,
    BackToCube,
}

/// Shows the status line, wrapped into rows as needed, and returns whether it has any items. `head`
/// is the cell at the playhead, if there is one.
pub(super) fn show(ui: &mut Ui, session: &mut Session, head: Option<Node>) -> bool {
    let max_width = ui.available_width();
    let mut lines: Vec<Vec<Item>> = Vec::new();
    for item in items(session, head) {
        match lines.last_mut() {
            Some(line) if width(ui, line) + GAP + item.width(ui) <= max_width => line.push(item),
            _ => lines.push(vec![item]),
        }
    }
    for line in lines.iter().rev() {
        let line_width = width(ui, line);
        if let [Item::Words(text, _)] = &line[..]
            && line_width > max_width
        {
            selectable(ui, text);
            continue;
        }
        ui.allocate_ui_with_layout(
            vec2(line_width.min(max_width), CONTROL_HEIGHT),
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

/// The items that the status line should show now, in reading order.
fn items(session: &Session, head: Option<Node>) -> Vec<Item> {
    let model = &session.model;
    let view = model.view();
    let button = |label: &str, action| Item::Button(label.into(), action);
    let mut items = if is_first_screen(session) { starting_buttons(session) } else { Vec::new() };
    if !session.builder.is_open && !session.broken_joins().is_empty() {
        items.extend([
            Item::Words(session.joins_in_words(), None),
            button("Open the builder", Action::Build),
        ]);
    }
    items.extend(exit_buttons(session));
    if let Some(corners) = &view.settings.cover {
        items.extend(covered_box(session, corners));
    } else if session.is_dragging_box {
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
        model.comparison.as_ref().map(|comparison| comparison.first_difference)
        && !model.shows_witness()
    {
        items.push(button(
            &format!("First difference at index {}", grouped(index)),
            Action::GoTo(index),
        ));
    }
    items
}

/// The buttons that the first screen offers a newcomer.
fn starting_buttons(session: &Session) -> Vec<Item> {
    let mut buttons = vec![("One-minute start", Action::Start)];
    if session.host.site != Site::Absent {
        buttons.push(("Read the lesson", Action::Lesson));
    }
    if session.offers(Control::Data) && !session.has_data_tab && !session.is_toolbar_compact {
        buttons.push(("Try your own data", Action::Data));
    }
    buttons.into_iter().map(|(label, action)| Item::Button(label.into(), action)).collect()
}

/// The buttons that leave a zoomed-out cube, a focused child, a witness or a chart's section, for
/// those that apply.
fn exit_buttons(session: &Session) -> Vec<Item> {
    let view = session.model.view();
    let mut buttons = Vec::new();
    if view.settings.outward.is_some() {
        buttons.push(("Back to one cube".into(), Action::BackToCube));
    }
    if view.settings.focus.is_some() {
        buttons.push((format!("Out of child {}", chain(view, view.focus)), Action::StepOut));
    }
    if session.model.shows_witness() {
        buttons.push(("Show the whole curve".into(), Action::CloseWitness));
    } else if view.has_chart() && view.settings.range.is_some() && view.settings.grow.is_none() {
        buttons.push(("Zoom out".into(), Action::WholeSection));
    }
    buttons.into_iter().map(|(label, action)| Item::Button(label, action)).collect()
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

/// An item that describes the step that leads to `node`, if there is one.
fn step(view: &View, node: Node) -> Option<Item> {
    let step = view.step_to(node)?;
    Some(Item::Words(format!("Step {}: {step}", view.index_in_words(node)), step.axis()))
}

/// Describes the picked cell: the user's data there if there is any, or else its index and each
/// curve's coordinates at that index.
fn picked_cell(session: &Session, node: Node) -> String {
    if let Some(datum) = session.model.view().datum_in_words(node) {
        return datum;
    }
    let has_compared = session.model.compared().is_some();
    let describe = |view: &Rc<View>| {
        let cell = coordinates(view, node)?;
        Some(if has_compared { format!("{} {cell}", view.title()) } else { cell })
    };
    let cells: Vec<_> = session.model.views.iter().filter_map(describe).collect();
    let colon = if cells.is_empty() { "" } else { ": " };
    format!("Index {}{colon}{}", session.model.view().index_in_words(node), joined(cells, ", "))
}

/// The items for a covered box: its corners, how many sections of each curve cover it, and its
/// controls.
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
    items.extend([Item::MaxSections, Item::Button("Close the box".into(), Action::CloseBox)]);
    items
}

impl Item {
    fn width(&self, ui: &Ui) -> f32 {
        match self {
            Self::Words(text, _) => text_width(ui, text, 13.0).ceil() + 1.0,
            Self::Button(label, action) => action.button(label).width(ui).ceil(),
            Self::MaxSections => stepper_width(ui, "At most").ceil(),
        }
    }

    fn show(&self, ui: &mut Ui, session: &mut Session) {
        match self {
            Self::Words(text, axis) => {
                let shade = axis
                    .map_or(session.palette().text, |axis| colour(session.ink().axis_text(axis)));
                selectable_label(ui, Label::new(RichText::new(text).color(shade)).extend(), 13.0);
            }
            Self::MaxSections => {
                let (min, max) = Settings::limits_of("max-ranges").into_inner();
                let current = session.model.settings().max_ranges();
                if let Some(chosen) =
                    stepper(ui, "the most sections", "At most", current, min as u32..=max as u32)
                {
                    session.model.edit(|settings| settings.max_ranges = Some(chosen));
                }
            }
            Self::Button(label, action) => {
                if action.button(label).show(ui).clicked() {
                    action.perform(session);
                }
            }
        }
    }
}

impl Action {
    fn button(self, label: &str) -> Button<'_> {
        let exit_button = |icon| Button::icon(icon, label).with_text(true).selected(true);
        match self {
            Self::Start => Button::new(label).primary(),
            Self::Lesson | Self::Data | Self::GoTo(_) | Self::Explain | Self::Build => {
                Button::new(label)
            }
            Self::StepOut => exit_button(Icon::Up),
            Self::CloseWitness | Self::BackToCube => exit_button(Icon::Close),
            Self::WholeSection => exit_button(Icon::Minus),
            Self::CloseCell | Self::CloseBox => Button::icon(Icon::Close, label),
        }
    }

    fn perform(self, session: &mut Session) {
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
                session.shows_cell_details = !session.shows_cell_details;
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
