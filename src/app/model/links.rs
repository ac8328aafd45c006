//! Moving through the history, and taking in the settings that the element sends.
//!
//! Undo, redo, Back, Forward and a reload all end in [`Model::restore`], which is why they agree.

use super::history::History;
use super::panels::{Motion, Tab};
use super::performing::reconcile;
use super::state::{Editor, State, Tour};
use super::{Awaited, Model, Remark, tours};
use crate::app::protocol::{Arrival, Movement};
use crate::picture::change::Opener;
use crate::picture::{OpenPath, Settings};

impl Model {
    pub fn can_undo(&self) -> bool {
        self.history.earlier().is_some() || self.has_unrecorded_wait()
    }

    pub fn can_redo(&self) -> bool {
        self.history.later().is_some()
    }

    /// Goes one step back. If the latest action is still waiting for its file, only cancels that.
    pub fn undo(&mut self) {
        if self.has_unrecorded_wait() {
            self.stop_waiting();
        } else {
            self.travel(self.history.earlier());
        }
    }

    pub fn redo(&mut self) {
        self.travel(self.history.later());
    }

    fn travel(&mut self, position: Option<u32>) {
        if position.is_some_and(|position| self.history.go_to(position)) {
            self.restore();
            self.report(Movement::Moved);
        }
    }

    /// Takes the element's settings. They are `None` if it has never had valid ones. `draft` is a
    /// faulty definition, which is opened in the editor. Returns whether anything changed.
    pub fn arrive(
        &mut self,
        settings: Option<Settings>,
        draft: Option<String>,
        arrival: Arrival,
    ) -> bool {
        let is_first = !std::mem::replace(&mut self.has_started, true);
        let has_moved = matches!(arrival, Arrival::Address { position, .. } if position != self.history.position());
        let is_one_back = matches!(arrival, Arrival::Address { position, is_new: false, .. }
            if position + 1 == self.history.position());
        // A dialog would hide that the browser has changed the picture that it works on.
        let has_closed_dialog = self.panels.dialog.take_if(|_| has_moved).is_some();
        if has_closed_dialog && is_one_back {
            // People press Back to leave a dialog, so the browser is sent forward again.
            self.report(Movement::Moved);
            return true;
        }
        if let Arrival::Address { position, is_new: false, .. } = arrival
            && !is_first
            && self.history.go_to(position)
        {
            self.restore();
            if has_moved {
                self.greet();
            }
            if settings.is_some_and(|settings| settings != self.history.current().settings) {
                self.report(Movement::Amended);
            }
            return true;
        }
        let state = self.state_of_link(settings, draft, arrival);
        let here = self.history.position();
        match arrival {
            Arrival::Address { position, .. } if is_first => {
                self.history = History::starting_at(position, state);
            }
            Arrival::Address { position, is_new: true, .. } => self.history.add(position, state),
            Arrival::Address { position, .. } => self.history.put(position, state),
            _ if state == *self.history.current() => return false,
            Arrival::Step if !is_first => self.history.add(here + 1, state),
            Arrival::Step | Arrival::Amendment => self.history.put(here, state),
        }
        self.restore();
        self.greet();
        if self.history.position() != here && arrival == Arrival::Step {
            self.report(Movement::Added);
        }
        true
    }

    /// Opens the Start tab if the browser has come to the first screen. Undo does not do this, so
    /// that the control that made the change stays in view.
    fn greet(&mut self) {
        if self.state.is_welcome {
            self.panels.open(Tab::Start);
        }
    }

    /// The state that the element's settings stand for.
    fn state_of_link(
        &self,
        settings: Option<Settings>,
        draft: Option<String>,
        arrival: Arrival,
    ) -> State {
        let old = self.history.current();
        let settings = settings.unwrap_or_else(|| old.settings.clone());
        let mut state = State { settings, ..old.clone() };
        if let Arrival::Address { is_bare, .. } = arrival {
            state = State { settings: state.settings, is_welcome: is_bare, ..State::default() };
            state.tour = tours::matching(&state.settings).map(|step| Tour {
                step,
                is_open: false,
                was_opened: false,
            });
        } else if state.settings != old.settings {
            state.is_welcome = false;
            state.forget_what_is_stale(old);
        }
        if let Some(text) = draft {
            let typed = Settings { definition: Some(text.clone()), ..Settings::default() };
            state.editor = Some(Editor::typed(text, OpenPath::new(&typed, None).err()));
            state.builder = None;
            state.is_welcome = false;
        }
        state
    }

    /// Shows the history's current entry, or waits for the file that it names.
    pub(super) fn restore(&mut self) {
        let mut state = self.history.current().clone();
        self.gesture = None;
        self.awaited = None;
        self.panels.motion = None;
        self.reveal_what_opens(&state);
        if state.settings.awaits_data(self.view().path.dataset()) {
            if state.settings.file() != self.settings().file() {
                self.panels.open(Tab::Data);
            }
            if self.state == State::default() {
                self.show_curve_of(&state.settings);
            }
            self.awaited = Some(Awaited { settings: state.settings, failure: None, edit: None });
            return;
        }
        match Opener::new(&self.shown.views, None).views(&state.settings) {
            Ok(views) => {
                let shown = self.shown.with_views(views);
                reconcile(&mut state, self.history.current(), &shown);
                self.history.put(self.history.position(), state.clone());
                self.show(state, shown);
            }
            // Only the viewer can check settings against a file, and a link's may not suit it.
            Err(error) => {
                let failure = Some(error.to_string());
                self.remark = Some(Remark::Refusal(error.to_string()));
                self.awaited = Some(Awaited { settings: state.settings, failure, edit: None });
            }
        }
    }

    /// Shows only the curve that `settings` name, while their file is awaited and there is no
    /// earlier picture to keep.
    fn show_curve_of(&mut self, settings: &Settings) {
        let Settings { curve, definition, dim, theme, .. } = settings.clone();
        let alone = Settings { curve, definition, dim, theme, ..Settings::default() };
        if let Ok(views) = Opener::new(&self.shown.views, None).views(&alone) {
            let shown = self.shown.with_views(views);
            self.show(State { settings: alone, ..State::default() }, shown);
        }
    }

    /// Whether the user has neither changed the welcome's picture nor left the Start tab.
    pub fn is_first_screen(&self) -> bool {
        self.state.is_welcome && self.panels.tab == Some(Tab::Start)
    }

    /// Starts the first screen's curve again from level 1, if that screen is shown.
    pub fn grow_welcome(&mut self) {
        if self.state.is_welcome {
            self.panels.motion = Some(Motion::Welcome { waited: 0.0 });
            self.perform(&super::actions::Play::RewindWelcome);
        }
    }
}
