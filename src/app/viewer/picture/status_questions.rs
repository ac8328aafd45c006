//! The status line's buttons that ask about a time, a point or a box, and the controls of each.

use super::status_item::{ButtonKind, Item, button};
use crate::app::model::actions::{Ask, Choose, Question, Show};
use crate::app::protocol::Control;
use crate::app::viewer::session::Session;
use crate::engine::catalog::Named;
use crate::engine::words::joined;
use crate::picture::settings::{Exact, Label, Pair, Value};
use crate::picture::{Settings, View};

/// Whether the user may open and close questions, and not only move the one that a page has set.
fn has_tools(session: &Session) -> bool {
    let model = &session.model;
    session.offers(Control::Look) && model.open_tour().is_none() && !model.panels().is_presenting
}

fn is_open(session: &Session) -> bool {
    let settings = session.model.settings();
    settings.has_question() || settings.query.is_some() || session.model.panels().is_drawing_box
}

/// A button for each question that suits the curves, unless the picture is busy with something else.
pub(super) fn openers(session: &Session) -> Vec<Item> {
    let model = &session.model;
    let state = model.state();
    let is_busy = is_open(session)
        || model.panels().brush.is_some()
        || model.is_first_screen()
        || state.builder.is_some()
        || state.editor.is_some()
        || state.shows_evidence();
    let suits = |question: &Question| model.shown().views.iter().all(|view| question.suits(view));
    let opener = |question| {
        let label = match question {
            Question::Time => "Follow a time",
            Question::Point => "Pick a point",
            Question::Box => "Query a box",
        };
        button(label, ButtonKind::Plain, Ask::Open(question))
    };
    Question::ALL
        .into_iter()
        .filter(|_| has_tools(session) && !is_busy)
        .filter(suits)
        .map(opener)
        .collect()
}

/// The controls of the questions that are open.
pub(super) fn controls(session: &Session) -> Vec<Item> {
    let view = session.model.view();
    let listed = |numbers: &[Exact]| joined(numbers.iter().map(Exact::write), ", ");
    let mut items = Vec::new();
    if let Some(times) = &view.settings.at {
        items.push(Item::Field { label: "Time", text: listed(&times.0), typed: Ask::TypedTime });
        items.extend(ways_on_from_time(session, view).into_iter().filter(|_| has_tools(session)));
    }
    if let Some(point) = &view.settings.visits {
        items.extend(view.can_be_annotated().then(|| Item::Hint("Pick any corner.".into())));
        items.push(Item::Field { label: "Point", text: listed(&point.0), typed: Ask::TypedPoint });
    }
    if let Some(Pair(one, other)) = view.settings.stack {
        items.push(Item::Field {
            label: "Children",
            text: format!("{one}, {other}"),
            typed: Ask::TypedStack,
        });
    }
    items.extend(box_controls(session, view));
    if is_open(session) && has_tools(session) {
        items.push(button("Done", ButtonKind::Plain, Ask::Close));
    }
    items
}

fn ways_on_from_time(session: &Session, view: &View) -> Vec<Item> {
    let settings = &view.settings;
    let mut items = Vec::from_iter(beside(session, "snake", "Beside the snake"));
    if view.suits_squaring() && settings.compare.is_none() && settings.levels.is_none() {
        let is_on = settings.shows_squaring();
        items.push(button("Squaring", ButtonKind::Toggle(is_on), Ask::Squaring(!is_on)));
    }
    let has_bridges = settings.shows(Label::Bridges);
    if has_bridges || view.is_at_jump() {
        items.push(button(
            "Bridges",
            ButtonKind::Toggle(has_bridges),
            Show::Label(Label::Bridges, !has_bridges),
        ));
    }
    items
}

fn box_controls(session: &Session, view: &View) -> Vec<Item> {
    let Settings { cover, clusters, .. } = &view.settings;
    let is_drawing = session.model.panels().is_drawing_box;
    let Some(sides) = clusters
        .as_ref()
        .map(|sides| sides.0.clone())
        .or(cover.as_ref().map(|corners| corners.sides()))
    else {
        return Vec::from_iter(
            is_drawing.then(|| Item::Words("Drag from one point to another".into(), None)),
        );
    };
    let advice = match (view.is_flat(), is_drawing) {
        _ if view.maps_runs() => "Each cell has the colour of the box around it. Click one.",
        (true, true) => "Drag the box, or draw another.",
        (true, false) => "Drag the box.",
        (false, true) => "Drag to draw another box.",
        (false, false) => "Alt-drag to draw another box.",
    };
    let mut items = vec![
        Item::Hint(advice.into()),
        Item::Field { label: "Box", text: joined(sides, " × "), typed: Ask::TypedSides },
    ];
    items.extend(cap(session).filter(|_| clusters.is_none()).map(Item::MaxRanges));
    if !has_tools(session) {
        return items;
    }
    let views = &session.model.shown().views;
    if view.settings.file().is_none() && views.iter().all(|view| view.facts().is_cube()) {
        items.push(button(
            "Try every position",
            ButtonKind::Toggle(clusters.is_some()),
            Ask::Everywhere(clusters.is_none()),
        ));
    }
    let is_z = view.named().is_some_and(|named| named.name() == "z");
    let (name, label) = if is_z { ("butz", "Beside Hilbert") } else { ("z", "Beside Z") };
    items.extend(beside(session, name, label).filter(|_| view.facts().scale == 2.0));
    items
}

/// The cap on ranges and the highest that matters, which is the most runs that either curve has.
fn cap(session: &Session) -> Option<[u32; 2]> {
    let limit = Settings::HIGHEST_CAP as usize;
    let covers = session.model.shown().views.iter().filter_map(|view| view.cover());
    let highest =
        covers.map(|cover| cover.run_count().unwrap_or(limit).clamp(1, limit)).max()? as u32;
    Some([session.model.settings().max_ranges().min(highest), highest])
}

/// The button that sets the curve called `name` beside this one, if there is room for it.
fn beside(session: &Session, name: &str, label: &str) -> Option<Item> {
    let view = session.model.view();
    let settings = &view.settings;
    let is_alone =
        settings.compare.is_none() && !settings.shows_squaring() && settings.sides.is_none();
    let named = Named::find(name).ok().filter(|&named| Some(named) != view.named())?;
    (is_alone && view.facts().is_cube() && session.offers(Control::Compare))
        .then(|| button(label, ButtonKind::Plain, Choose::Compared(Some(named))))
}
