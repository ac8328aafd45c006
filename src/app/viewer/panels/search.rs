//! The search box, and its results.

use egui::{Key, Ui};

use super::gallery::Gallery;
use super::tours;
use crate::app::model::Tab;
use crate::app::model::actions::{Choose, Guide, Open};
use crate::app::model::search::Found;
use crate::app::model::tools::Tool;
use crate::app::protocol::Control;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{Field, heading, hint, way_on};

/// The accessible name of the search box.
const NAME: &str = "Search";

/// Brings the search box into view, and puts the caret in it.
pub(in crate::app::viewer) fn begin(session: &mut Session) {
    session.act(Open::Tab(session.model.panels().tab.unwrap_or(Tab::Curves)));
    session.act(Open::Search(Some(String::new())));
    session.focus(NAME);
}

pub(in crate::app::viewer) fn field(ui: &mut Ui, session: &mut Session, is_permanent: bool) {
    let text = session.model.panels().search.as_deref().unwrap_or_default();
    let field = Field { name: NAME, text, hint: "Search curves, tools and tours", is_live: true };
    if let Some(text) = field.show(ui, ui.available_width()) {
        // Where the box is always in view, emptying it ends the search.
        session.act(Open::Search(Some(text).filter(|text| !text.is_empty() || !is_permanent)));
    }
}

/// Lists what the search has found. Enter opens the first of it.
pub(in crate::app::viewer) fn results(ui: &mut Ui, session: &mut Session, gallery: &mut Gallery) {
    let text = session.model.panels().search.clone().unwrap_or_default();
    let Found { curves, mut tools, mut tours } = Found::by(&text);
    tools.retain(|tool| session.offers(tool.control));
    tours.retain(|_| session.offers(Control::Examples));
    if curves.is_empty() && tools.is_empty() && tours.is_empty() {
        hint(ui, "Nothing here has such a name. Try “Morton”, “range query” or “3D print”.");
    }
    if !text.trim().is_empty() && ui.input(|input| input.key_pressed(Key::Enter)) {
        match (curves.first(), tools.first(), tours.first()) {
            (Some(&entry), ..) => _ = session.act(Choose::Curve(entry.into())),
            (_, Some(tool), _) => open(session, tool),
            (.., Some(&step)) => _ = session.act(Guide::Tour(step)),
            _ => {}
        }
    }
    ui.spacing_mut().item_spacing.y = 5.0;
    if !curves.is_empty() {
        heading(ui, "Curves");
        gallery.choose_among(ui, session, &curves);
    }
    if !tools.is_empty() {
        heading(ui, "Tools");
    }
    for tool in tools {
        if way_on(ui, tool.title, tool.summary) {
            open(session, tool);
        }
    }
    if !tours.is_empty() {
        heading(ui, "Tours");
    }
    for step in tours {
        tours::item(ui, session, step);
    }
}

fn open(session: &mut Session, tool: &Tool) {
    session.act(Open::Search(None));
    for action in tool.actions(&session.model) {
        session.model.perform(&*action);
    }
    session.show_remark();
}
