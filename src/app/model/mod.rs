//! The viewer's one state, with no toolkit and no browser in it.
//!
//! The panels read the [`Model`], and change it only by performing an [`Action`]. The element
//! changes it only by sending a link, or the file that a link names.

pub(crate) mod actions;
mod drafts;
mod history;
mod links;
mod next;
mod panels;
mod performing;
mod saved;
pub(crate) mod search;
mod shown;
mod state;
#[cfg(all(test, feature = "data", not(target_arch = "wasm32")))]
mod tests;
pub(crate) mod tools;
pub(crate) mod tours;
mod waiting;

use std::rc::Rc;

pub(crate) use next::Action;
pub(crate) use panels::{Brush, Dialog, Motion, Panels, Tab};
pub(crate) use shown::{Buildable, Shown};
pub(crate) use state::{Editor, State};

use crate::app::protocol::{Movement, Report};
use crate::picture::change::Change;
use crate::picture::{Camera, Settings, View};
use drafts::Drafts;
use history::History;
use next::Recording;

/// The viewer's state, with its history and all that is derived from it.
pub(crate) struct Model {
    /// The state on screen. It is the history's current entry, unless that is waiting for a file.
    state: State,
    panels: Panels,
    shown: Shown,
    history: History,
    drafts: Drafts,
    awaited: Option<Awaited>,
    /// The name of the gesture that made the current step, while it may go on.
    gesture: Option<&'static str>,
    /// Whether the history has been started by a link, or from a saved one.
    has_started: bool,
    /// What the user has not been told yet.
    remark: Option<Remark>,
    /// The changes of the history that the element has not been told of yet.
    reports: Vec<Report>,
}

/// A message to the user about the latest change.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Remark {
    /// Something that the change did, beyond what was asked.
    Notice(String),
    /// Why the change was not made.
    Refusal(String),
}

/// Settings that are waiting for their file to be read. Until then, the old picture stays.
pub(crate) struct Awaited {
    pub settings: Settings,
    /// Why the file could not be read or shown.
    pub failure: Option<String>,
    /// The rest of the action that asked for the file. `None` if the history's entry is waiting.
    edit: Option<Edit>,
}

/// The part of an action that cannot be done without a file.
struct Edit {
    change: Change,
    recording: Recording,
    /// The step of a tour that the file belongs to. Its caption must not come before its picture.
    tour: Option<state::Tour>,
    /// Whether the user has just opened the file, so that its content may choose how it is shown.
    is_opening: bool,
    /// The settings to try instead, if the file does not suit those of the change.
    fallback: Option<Settings>,
}

impl Awaited {
    /// Whether an action of the user's asked for the file, and not a link.
    pub fn is_edit(&self) -> bool {
        self.edit.is_some()
    }
}

impl Default for Model {
    fn default() -> Self {
        Self {
            state: State::default(),
            panels: Panels::default(),
            shown: Shown::default(),
            history: History::starting_at(0, State::default()),
            drafts: Drafts::default(),
            awaited: None,
            gesture: None,
            has_started: false,
            remark: None,
            reports: Vec::new(),
        }
    }
}

impl Model {
    pub fn state(&self) -> &State {
        &self.state
    }

    pub fn panels(&self) -> &Panels {
        &self.panels
    }

    pub fn shown(&self) -> &Shown {
        &self.shown
    }

    pub fn settings(&self) -> &Settings {
        &self.state.settings
    }

    /// The main curve's view.
    pub fn view(&self) -> &Rc<View> {
        self.shown.view()
    }

    /// The view of the curve that the main one is compared with, if there is one.
    pub fn compared(&self) -> Option<&Rc<View>> {
        self.shown.views.get(1)
    }

    pub fn camera(&self) -> Camera {
        Camera::new(self.settings())
    }

    pub fn awaited(&self) -> Option<&Awaited> {
        self.awaited.as_ref()
    }

    /// The settings that are waiting for a file if there are any, or else those on screen.
    pub fn wanted_settings(&self) -> &Settings {
        self.awaited.as_ref().map_or(self.settings(), |awaited| &awaited.settings)
    }

    /// The texts that the user has typed and that are no longer in the editor, the latest first.
    pub fn drafts(&self) -> &[String] {
        &self.drafts.0
    }

    /// The step of a tour whose caption is shown.
    pub fn open_tour(&self) -> Option<tours::Step> {
        self.state.tour.filter(|tour| tour.is_open).map(|tour| tour.step)
    }

    /// The discontinuous joins to mark, each as the position of the child before it. They are
    /// marked in the builder once the order is drawn, and after a named curve's child is reversed.
    pub fn broken_joins(&self) -> &[usize] {
        let is_wanted = match self.state.builder {
            Some(builder) => builder.placed.is_none(),
            None => self.state.reversed_from.is_some(),
        };
        let buildable = self.shown.buildable.as_ref().filter(|_| is_wanted);
        buildable.map_or(&[], |buildable| &buildable.broken_joins)
    }

    pub fn take_remark(&mut self) -> Option<Remark> {
        self.remark.take()
    }

    pub fn take_reports(&mut self) -> Vec<Report> {
        std::mem::take(&mut self.reports)
    }

    /// Puts `state` on screen, and keeps any typed text that it displaces.
    fn show(&mut self, state: State, shown: Shown) {
        let old = std::mem::replace(&mut self.state, state);
        self.shown = shown;
        let was_kept = self.drafts.keep_if_lost(old.editor.as_ref(), self.state.editor.as_ref());
        if was_kept && old.editor.is_some_and(|editor| editor.fault.is_some()) {
            self.remark
                .get_or_insert(Remark::Notice("Your text is kept, under Earlier texts.".into()));
        }
        // The tool stays on only while its box is there, or among points, where a box must be drawn.
        self.panels.is_drawing_box &=
            self.state.settings.cover.is_some() || self.shown.view().path.points.is_some();
        let is_busy = self.state.builder.is_some() || self.state.settings.has_question();
        self.panels.brush.take_if(|_| is_busy || !actions::Mesh::suits(self.shown.view()));
        self.panels.shows_cell_details &= self.state.settings.cell.is_some();
    }

    /// Queues a report of the history's current entry for the element.
    fn report(&mut self, movement: Movement) {
        let State { settings, is_welcome, .. } = self.history.current();
        let is_drawn = settings.file().is_none();
        let linked = if is_drawn { &self.view().explicit_settings() } else { settings };
        self.reports.push(Report {
            settings: Box::new(settings.clone()),
            link: if *is_welcome { String::new() } else { linked.to_query() },
            position: self.history.position(),
            movement,
        });
    }
}
