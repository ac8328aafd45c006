//! What an action is, and the copy of the state that it works on.

use std::rc::Rc;

use super::panels::Panels;
use super::shown::Shown;
use super::state::State;
use crate::engine::error::Result;
use crate::engine::words::file_name;
use crate::picture::change::Change;
use crate::picture::{Settings, View};

/// A named change of the viewer's state. The enums in `actions/` list them all.
pub(crate) trait Action: std::fmt::Debug {
    /// How the history records the action.
    fn recording(&self) -> Recording;

    /// Whether the action is meant for the picture that the user had before "Show me".
    fn leaves_evidence(&self) -> bool {
        false
    }

    /// Makes the change in `next`. After an error, which must be in the user's words, `next` is
    /// thrown away.
    fn apply(&self, next: &mut Next) -> Result<()>;
}

/// How an action appears in the undo history and the browser's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Recording {
    /// The action is an undo step.
    Step,
    /// The action is part of a drag or of typing. Actions in a row with one name share a step.
    Gesture(&'static str),
    /// The action updates the current step, as a move of the camera does.
    Amendment,
    /// The action changes only the [`Panels`].
    None,
}

/// The state that an action is making.
pub(crate) struct Next<'a> {
    /// What was on screen before the action.
    pub shown: &'a Shown,
    /// The settings that are waiting for a file, if any are.
    pub awaited: Option<&'a Settings>,
    pub state: State,
    pub panels: Panels,
    /// A sentence for the user on what the action did.
    pub notice: Option<String>,
    /// The settings that the action means as they stand, even though their values are the old ones.
    pub restated: Vec<&'static str>,
    /// Whether the file must be read even if one of its name is open, since its content may be new.
    pub rereads_file: bool,
    /// The settings to try instead, if the file does not suit those of the action.
    pub fallback: Option<Settings>,
}

impl<'a> Next<'a> {
    pub(super) fn new(
        state: State,
        panels: Panels,
        shown: &'a Shown,
        awaited: Option<&'a Settings>,
    ) -> Self {
        Self {
            shown,
            awaited,
            state,
            panels,
            notice: None,
            restated: Vec::new(),
            rereads_file: false,
            fallback: None,
        }
    }

    /// The main view before the action.
    pub fn view(&self) -> &'a Rc<View> {
        self.shown.view()
    }

    pub fn settings(&mut self) -> &mut Settings {
        &mut self.state.settings
    }

    /// The action's change of the settings so far.
    pub fn change(&self) -> Change {
        Change::between(&self.view().settings, self.state.settings.clone(), &self.restated)
    }

    /// Writes out the level, for an action that stores indices or coordinates of that level. A tree's
    /// level follows from its other settings.
    pub fn fix_level(&mut self) {
        if !self.view().is_tree() {
            self.state.settings.level = Some(self.view().level);
        }
    }

    /// Replaces all the settings but the theme, and says so if that closes the user's file.
    pub fn replace_settings(&mut self, settings: Settings) {
        let old = &self.view().settings;
        let closed = old.file().filter(|_| settings.file().is_none());
        if let Some((_, name)) = closed.filter(|(_, name)| !name.starts_with("sample:")) {
            self.notice =
                Some(format!("The file {} is closed. Undo brings it back.", file_name(name)));
        }
        self.restated = settings.given_names();
        self.state.settings = Settings { theme: old.theme, ..settings };
        self.panels.motion = None;
    }

    /// Closes the editor and the builder, for an action that shows something else.
    pub fn stop_inventing(&mut self) {
        self.state.editor = None;
        self.state.builder = None;
    }
}
