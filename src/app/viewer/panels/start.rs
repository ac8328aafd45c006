//! The Start tab: what a space-filling curve is, and the ways on from the first screen.

use egui::{Label, RichText, Ui};

use super::tours::course_item;
use crate::app::model::actions::{Guide, Open};
use crate::app::model::tours::Step;
use crate::app::model::{Dialog, Tab};
use crate::app::protocol::Control;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::bold;
use crate::app::viewer::widgets::{Button, way_on};

const SENTENCE: &str =
    "A space-filling curve is one unbroken line that passes through every point of a square.";
/// In a panel shorter than this, the name of the viewer is left out.
const HEIGHT_FOR_NAME: f32 = 320.0;

/// Each way on, as its title, its explanation, where it leads and the control that it needs.
const WAYS_ON: [(&str, &str, Open, Control); 5] = [
    (
        "Browse the curves",
        "Hilbert, Peano, Z and many more, in any dimension.",
        Open::Tab(Tab::Curves),
        Control::Curve,
    ),
    (
        "Compare two curves",
        "See them side by side, and where they differ.",
        Open::Tab(Tab::Compare),
        Control::Compare,
    ),
    (
        "Invent a curve",
        "Build one by hand, or type its definition.",
        Open::Tab(Tab::Invent),
        Control::Editor,
    ),
    (
        "Use your own data",
        "Order points, or lay out values and bytes.",
        Open::Tab(Tab::Data),
        Control::Data,
    ),
    (
        "Make a figure or an object",
        "For a slide, a paper, a plotter, a laser or a 3D printer.",
        Open::Dialog(Some(Dialog::Export)),
        Control::Export,
    ),
];

pub(in crate::app::viewer) fn show(ui: &mut Ui, session: &mut Session) {
    if ui.available_height() > HEIGHT_FOR_NAME {
        ui.add_space(10.0);
        ui.label(RichText::new("wellfolded").font(bold(22.0)).color(session.palette().accent));
    }
    ui.add(Label::new(RichText::new(SENTENCE).size(16.0).line_height(Some(23.0))).wrap());
    ui.add_space(2.0);
    if Button::new("Take the one-minute tour").primary().show(ui).clicked() {
        session.act(Guide::Tour(Step::START));
    }
    ui.add_space(4.0);
    ui.spacing_mut().item_spacing.y = 5.0;
    for (title, explanation, action, control) in WAYS_ON {
        if session.offers(control) && way_on(ui, title, explanation) {
            session.act(action);
        }
    }
    course_item(ui, session);
    if way_on(ui, "All tools", "Everything that it can do, in one list.") {
        session.act(Open::Search(Some(String::new())));
    }
}
