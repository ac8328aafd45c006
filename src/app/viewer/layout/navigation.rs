//! The buttons that choose a tab: a rail beside the panel, or a row above it.
//!
//! The tabs for what people come to do lead, and those about the current picture follow. Any that
//! do not fit are in a menu.

use egui::{Align2, Ui, Vec2, vec2};

use crate::app::model::Tab;
use crate::app::model::actions::Open;
use crate::app::protocol::Control;
use crate::app::viewer::icons::Icon;
use crate::app::viewer::panels::search;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{CONTROL_HEIGHT, regular};
use crate::app::viewer::widgets::{Button, Choice, menu_under, select_area};

const RAIL_ITEM_HEIGHT: f32 = 51.0;
/// The gap between the two groups of the rail, which has a line in its middle.
const GROUP_GAP: f32 = 13.0;
const MORE: &str = "More";

/// Every tab in order, with its title and icon.
const TABS: [(Tab, &str, Icon); 10] = [
    (Tab::Start, "Start", Icon::Home),
    (Tab::Learn, "Learn", Icon::Book),
    (Tab::Curves, "Curves", Icon::Curve),
    (Tab::Compare, "Compare", Icon::Pair),
    (Tab::Invent, "Invent", Icon::Pencil),
    (Tab::Data, "Data", Icon::Table),
    (Tab::Look, "Look", Icon::Drop),
    (Tab::Axes, "Axes", Icon::Axes),
    (Tab::Properties, "Properties", Icon::Tick),
    (Tab::Definition, "Definition", Icon::Brackets),
];

fn title_and_icon(tab: Tab) -> (&'static str, Icon) {
    let (_, title, icon) = TABS.into_iter().find(|row| row.0 == tab).expect("every tab is listed");
    (title, icon)
}

fn is_about_picture(tab: Tab) -> bool {
    matches!(tab, Tab::Look | Tab::Axes | Tab::Properties | Tab::Definition)
}

/// Whether the page enables `tab`, and the tab applies to the current path.
pub(in crate::app::viewer) fn is_offered(tab: Tab, session: &Session) -> bool {
    let offers = |control| session.offers(control);
    match tab {
        Tab::Start => session.host.is_page && offers(Control::Examples) && offers(Control::Curve),
        Tab::Learn => offers(Control::Examples),
        Tab::Curves => offers(Control::Curve),
        Tab::Compare => offers(Control::Curve) && offers(Control::Compare),
        Tab::Invent => offers(Control::Curve) && offers(Control::Editor),
        Tab::Data => offers(Control::Data),
        Tab::Look => offers(Control::Look),
        Tab::Axes => offers(Control::Slice),
        // The viewer's own page keeps the tab in its place, where it says why it is empty.
        Tab::Properties => {
            offers(Control::Properties) && (session.has_rules() || session.host.is_page)
        }
        Tab::Definition => {
            (offers(Control::Definition) || offers(Control::Editor)) && session.has_definition()
        }
    }
}

pub(super) fn offered(session: &Session) -> Vec<Tab> {
    TABS.iter().map(|row| row.0).filter(|&tab| is_offered(tab, session)).collect()
}

/// Splits `tabs` into those that get a button, and those in the menu. `fits` says whether some
/// buttons fit, with or without the menu's. The open tab always gets a button.
fn with_overflow(tabs: &[Tab], open: Tab, fits: impl Fn(&[Tab], bool) -> bool) -> [Vec<Tab>; 2] {
    let mut shown = tabs.to_vec();
    while !fits(&shown, shown.len() < tabs.len()) {
        let Some(last) = shown.iter().rposition(|&tab| tab != open) else { break };
        shown.remove(last);
    }
    let hidden = tabs.iter().copied().filter(|tab| !shown.contains(tab)).collect();
    [shown, hidden]
}

/// Shows the tabs as a column of icons with their titles.
pub(super) fn rail(ui: &mut Ui, session: &mut Session, tabs: &[Tab], open: Tab) {
    ui.spacing_mut().item_spacing = Vec2::ZERO;
    let places = ((ui.available_height() - GROUP_GAP) / RAIL_ITEM_HEIGHT) as usize;
    let [shown, hidden] =
        with_overflow(tabs, open, |shown, has_menu| shown.len() + usize::from(has_menu) <= places);
    for (number, &tab) in shown.iter().enumerate() {
        if number > 0 && is_about_picture(tab) && !is_about_picture(shown[number - 1]) {
            let (_, gap) = ui.allocate_space(vec2(ui.available_width(), GROUP_GAP));
            let line = gap.shrink2(vec2(12.0, 0.0)).x_range();
            ui.painter().hline(line, gap.center().y, session.palette().hairline());
        }
        let (title, icon) = title_and_icon(tab);
        if rail_button(ui, session, title, icon, tab == open).clicked() {
            session.act(Open::Tab(tab));
        }
    }
    if !hidden.is_empty() {
        let button = rail_button(ui, session, MORE, Icon::More, false);
        overflow_menu(ui, session, &button, &hidden);
    }
}

fn rail_button(
    ui: &mut Ui,
    session: &Session,
    title: &str,
    icon: Icon,
    is_open: bool,
) -> egui::Response {
    let palette = session.palette();
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), RAIL_ITEM_HEIGHT));
    let response = select_area(ui, rect.shrink2(vec2(0.0, 1.0)), title, is_open);
    let colour = if is_open { palette.accent } else { palette.text };
    icon.paint(ui.painter(), rect.center_top() + vec2(0.0, 17.0), colour);
    let foot = rect.center_bottom() - vec2(0.0, 7.0);
    ui.painter().text(foot, Align2::CENTER_BOTTOM, title, regular(11.0), colour);
    response
}

/// Shows the tabs as one row of titles, followed by the button that leads to the search.
pub(super) fn row(ui: &mut Ui, session: &mut Session, tabs: &[Tab], open: Tab) {
    ui.spacing_mut().item_spacing = Vec2::ZERO;
    let button =
        |tab: Tab| Button::new(title_and_icon(tab).0).flat().tight(true).selected(open == tab);
    let more = Button::new(MORE).flat().tight(true);
    let has_search = tabs.contains(&Tab::Curves);
    let width = ui.available_width() - if has_search { CONTROL_HEIGHT } else { 0.0 };
    let [shown, hidden] = with_overflow(tabs, open, |shown, has_menu| {
        let buttons = shown.iter().map(|&tab| button(tab)).chain(has_menu.then_some(more));
        buttons.map(|button| button.width(ui)).sum::<f32>() <= width
    });
    for tab in shown {
        if ui.push_id(tab as u8, |ui| button(tab).show(ui)).inner.clicked() {
            session.act(Open::Tab(tab));
        }
    }
    if !hidden.is_empty() {
        let button = ui.push_id(MORE, |ui| more.show(ui)).inner;
        overflow_menu(ui, session, &button, &hidden);
    }
    if has_search {
        ui.add_space((ui.available_width() - CONTROL_HEIGHT).max(0.0));
        if Button::icon(Icon::Search, "Find").show(ui).clicked() {
            search::begin(session);
        }
    }
}

fn overflow_menu(ui: &Ui, session: &mut Session, button: &egui::Response, hidden: &[Tab]) {
    let choices: Vec<_> =
        hidden.iter().map(|&tab| Choice::new(tab, title_and_icon(tab).0)).collect();
    if let Some(tab) = menu_under(ui, button, MORE, None, &choices) {
        session.act(Open::Tab(tab));
    }
}
