//! What the panels share: the model, the page, the background jobs, and what the pointer is doing.

use super::jobs::Jobs;
use super::theme::Palette;
use crate::app::model::actions::{Build, Open, Write};
use crate::app::model::{Action, Dialog, Model, Remark};
use crate::app::protocol::{Arrival, Control, Effect, Host, Movement};
use crate::engine::analysis::Identity;
use crate::engine::notation::Transform;
use crate::picture::route::{IndexRange, Node};
use crate::picture::settings::CellBox;
use crate::picture::{Ink, Settings};

/// The accessible name of the editor's text box.
pub(super) const DEFINITION_TEXT: &str = "Definition text";

/// A remark on screen.
pub(super) struct Message {
    pub remark: Remark,
    /// The time on egui's clock at which it disappears, or `None` until it has first been drawn.
    pub until: Option<f64>,
    /// Whether it was made in this frame, and so is about this frame's changes.
    is_new: bool,
}

impl Message {
    fn new(remark: Remark) -> Self {
        Self { remark, until: None, is_new: true }
    }
}

/// The viewer's model, with its surroundings. Only the model outlives a frame's input.
#[derive(Default)]
pub(super) struct Session {
    pub model: Model,
    /// What the element has said about the page, such as its theme and the controls to offer.
    pub host: Host,
    /// The effects for the element to carry out after this frame.
    pub effects: Vec<Effect>,
    /// The revision of the latest `Configure` message.
    pub revision: u32,
    pub jobs: Jobs,
    pub message: Option<Message>,
    /// The position of the child that the user is pointing at in the definition, or has selected in
    /// the builder.
    pub child_in_definition: Option<u128>,
    /// The position of the child that the user is pointing at in the picture.
    pub child_in_picture: Option<u128>,
    /// The section that the user is dragging out on the timeline, until the drag ends.
    pub section: Option<IndexRange>,
    pub box_drag: Option<BoxDrag>,
    /// The level of the cell on which the brush's present stroke began.
    pub brushed_level: Option<u32>,
    /// Whether the toolbar is too narrow for all its controls, so that panels must show the rest.
    pub is_toolbar_compact: bool,
    /// The number of cells drawn in the first pane.
    pub cells_drawn: usize,
    /// The result of identifying the curve in the last list of cells that the user opened.
    pub identity: Option<Result<Identity, String>>,
    /// The last file that the user opened, if it was not read as data.
    pub other_file: Option<OtherFile>,
}

/// An opened file that was not read as data, but still could be.
#[derive(Clone)]
pub(super) struct OtherFile {
    pub name: String,
    /// What it was read as, such as "a definition".
    pub taken_for: String,
}

/// A drag on the picture that draws the box or moves it.
#[derive(Clone)]
pub(super) struct BoxDrag {
    /// The cell at which the drag began.
    pub anchor: Node,
    /// The box as it was then, or `None` if a new one is being drawn.
    pub moved: Option<CellBox>,
}

impl Session {
    /// Performs an action, and shows what the model says about it. Returns whether it was accepted.
    pub fn act(&mut self, action: impl Action) -> bool {
        self.model.perform(&action);
        self.show_remark()
    }

    /// Performs an action that opens the editor, and puts the caret in its text.
    pub fn start_typing(&mut self, action: Write) {
        if self.act(action) {
            self.focus(DEFINITION_TEXT);
        }
    }

    /// Asks the page to give the keyboard focus to the control with this accessible name.
    pub fn focus(&mut self, name: &str) {
        self.effects.push(Effect::Focus { name: name.into() });
    }

    pub fn open_dialog(&mut self, dialog: Dialog) {
        self.act(Open::Dialog(Some(dialog)));
    }

    /// Shows the model's latest remark, if it has one. Returns false if that is a refusal.
    pub fn show_remark(&mut self) -> bool {
        let Some(remark) = self.model.take_remark() else { return true };
        let is_refusal = matches!(remark, Remark::Refusal(_));
        self.message = Some(Message::new(remark));
        !is_refusal
    }

    /// Tells the user something for a few seconds.
    pub fn notify(&mut self, text: impl Into<String>) {
        self.message = Some(Message::new(Remark::Notice(text.into())));
    }

    /// Tells the user why something could not be done.
    pub fn refuse(&mut self, text: impl Into<String>) {
        self.message = Some(Message::new(Remark::Refusal(text.into())));
    }

    /// Applies a `Configure` message from the element.
    pub fn configure(
        &mut self,
        settings: Option<Settings>,
        host: Host,
        draft: Option<String>,
        arrival: Arrival,
    ) {
        self.host = host;
        if !self.model.arrive(settings, draft, arrival) {
            return;
        }
        self.message = None;
        let is_new_visit = matches!(arrival, Arrival::Address { is_new: true, .. });
        if is_new_visit && !self.host.reduced_motion {
            self.model.grow_welcome();
        }
        // An embedded element warns its author in the console instead.
        let idle = self.model.view().no_effect_warnings();
        if is_new_visit && self.model.awaited().is_none() && !idle.is_empty() {
            self.notify(format!("in this link, {}", idle.join("; ")));
        }
        self.report_changes();
    }

    /// Passes the changes of the history on to the element. Returns whether there were any.
    pub fn report_changes(&mut self) -> bool {
        let reports = self.model.take_reports();
        if reports.iter().any(|report| report.movement != Movement::Amended) {
            // An older message is about the picture before.
            self.message.take_if(|message| !message.is_new);
        }
        self.show_remark();
        if let Some(message) = &mut self.message {
            message.is_new = false;
        }
        let revision = self.revision;
        let has_changes = !reports.is_empty();
        self.effects.extend(reports.into_iter().map(|report| Effect::Changed { report, revision }));
        has_changes
    }

    /// Whether the page has asked for `control` to be part of the interface.
    pub fn offers(&self, control: Control) -> bool {
        self.host.controls.contains(&control)
    }

    /// Whether every path shown has a definition in the paper's notation, and so has properties.
    pub fn has_rules(&self) -> bool {
        self.model
            .shown()
            .views
            .iter()
            .all(|view| view.route().curve().is_some() && view.settings.file().is_none())
    }

    /// Whether the main path has a definition in some notation.
    pub fn has_definition(&self) -> bool {
        let route = self.model.view().route();
        route.curve().is_some() || route.definition_text().is_some()
    }

    /// Orders or selects the child at `position`, if the builder is open.
    pub fn click_child(&mut self, position: usize) {
        if let Some(builder) = self.model.state().builder {
            self.act(Build::of_click(builder, position));
        }
    }

    /// Gives the builder's selected child a transform, and announces the state of the joins.
    pub fn turn_chosen(&mut self, transform: Transform) {
        if self.act(Build::Turn(transform)) {
            self.effects.push(Effect::Announce { text: self.joins_in_words() });
        }
    }

    /// A sentence that says which joins are broken, or that the curve is continuous.
    pub fn joins_in_words(&self) -> String {
        match self.model.broken_joins() {
            [] => "The curve is continuous.".into(),
            [join] => format!("The join from child {} to {} is broken.", join + 1, join + 2),
            joins => format!("{} joins are broken.", joins.len()),
        }
    }

    /// The colours of the picture.
    pub fn ink(&self) -> Ink {
        let settings = self.model.settings();
        Ink::new(self.model.view(), settings.is_dark(self.host.dark))
    }

    /// The colours of the interface.
    pub fn palette(&self) -> Palette {
        Palette::new(self.ink().dark)
    }
}
