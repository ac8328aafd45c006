//! Performs an action: works out the whole next state first, and only then shows and records it.

use super::actions::{Guide, TYPING};
use super::next::{Action, Next, Recording};
use super::panels::{Motion, Panels, Tab};
use super::shown::Shown;
use super::state::State;
use super::{Awaited, Edit, Model, Remark};
use crate::app::protocol::Movement;
use crate::engine::error::Result;
use crate::picture::Settings;
use crate::picture::change::{Applied, Opener};

/// The result of an action, before it has been shown.
struct Outcome {
    state: State,
    panels: Panels,
    shown: Shown,
    notice: Option<String>,
    /// The rest of the action, if it must wait for a file.
    waiting: Option<Edit>,
}

impl Model {
    /// Performs an action. If it is refused, nothing changes but the remark that says why.
    pub fn perform(&mut self, action: &dyn Action) {
        match self.outcome_of(action) {
            Ok(outcome) => self.adopt(outcome, action.recording()),
            Err(error) => self.remark = Some(Remark::Refusal(error.to_string())),
        }
    }

    /// Whether `action` would be performed, and not refused.
    pub fn allows(&self, action: &dyn Action) -> bool {
        self.outcome_of(action).is_ok()
    }

    /// Makes the next part of a drag or of typing a new undo step.
    pub fn end_gesture(&mut self) {
        self.gesture = None;
    }

    fn outcome_of(&self, action: &dyn Action) -> Result<Outcome> {
        let awaited = self.awaited.as_ref().map(|awaited| &awaited.settings);
        let after = |action: &dyn Action, state: &State, shown: &Shown| {
            outcome(action, Next::new(state.clone(), self.panels.clone(), shown, awaited))
        };
        if action.leaves_evidence() && self.state.shows_evidence() {
            let whole = after(&Guide::CloseEvidence, &self.state, &self.shown)?;
            let mut outcome = after(action, &whole.state, &whole.shown)?;
            if !outcome.state.shows_evidence() {
                outcome
                    .notice
                    .get_or_insert("The marked section is closed. Undo brings it back.".into());
            }
            return Ok(outcome);
        }
        after(action, &self.state, &self.shown)
    }

    fn adopt(&mut self, outcome: Outcome, recording: Recording) {
        let Outcome { mut state, panels, shown, notice, waiting } = outcome;
        debug_assert!(recording != Recording::None || state == self.state);
        self.panels = panels;
        if let Some(notice) = notice {
            self.remark = Some(Remark::Notice(notice));
        }
        let is_changed = state != self.state;
        let is_welcoming = matches!(self.panels.motion, Some(Motion::Welcome { .. }));
        let grows_by_itself = is_welcoming && recording == Recording::Amendment && {
            state.settings.names_that_differ(self.settings()) == ["level"]
        };
        if (is_changed && !grows_by_itself) || waiting.is_some() {
            state.is_welcome = false;
            self.panels.motion.take_if(|_| is_welcoming);
        }
        if is_changed {
            self.change_to(state, shown, recording);
        }
        if let Some(edit) = waiting {
            // The file's arrival completes the step, if the rest of the action has made one.
            let recording = if is_changed { Recording::Amendment } else { recording };
            let settings = edit.change.settings.clone();
            self.awaited =
                Some(Awaited { settings, failure: None, edit: Some(Edit { recording, ..edit }) });
        }
    }

    /// Shows a state that the user has made, and records it.
    pub(super) fn change_to(&mut self, state: State, shown: Shown, recording: Recording) {
        let is_gesture_going_on =
            matches!(recording, Recording::Gesture(name) if self.gesture == Some(name));
        let is_step = recording != Recording::Amendment && !is_gesture_going_on;
        if matches!(recording, Recording::Gesture(TYPING)) {
            // Typing replaces the text on purpose, so the text before it is no draft.
            self.state.editor = None;
        }
        let has_new_path = !state.settings.has_same_path(self.settings());
        self.awaited.take_if(|awaited| has_new_path || (is_step && !awaited.is_edit()));
        self.show(state.clone(), shown);
        if is_step {
            self.gesture = if let Recording::Gesture(name) = recording { Some(name) } else { None };
            self.history.add(self.history.position() + 1, state);
            self.report(Movement::Added);
        } else if self.awaited.as_ref().is_none_or(Awaited::is_edit) {
            self.history.put(self.history.position(), state);
            self.report(Movement::Amended);
        }
    }

    /// Brings the editor or the builder into view if `state` opens it.
    pub(super) fn reveal_what_opens(&mut self, state: &State) {
        let opens_editor = state.editor.is_some() && state.editor != self.state.editor;
        let opens_builder = state.builder.is_some() && self.state.builder.is_none();
        if opens_editor || opens_builder {
            self.panels.open(Tab::Invent);
        }
    }
}

/// Applies `action` to `next`, and reconciles the rest of the state with it.
fn outcome(action: &dyn Action, mut next: Next) -> Result<Outcome> {
    let old = next.state.clone();
    action.apply(&mut next)?;
    let change = next.change();
    let Next { mut state, panels, shown, mut notice, rereads_file, fallback, .. } = next;
    if rereads_file || change.settings.awaits_data(shown.view().path.dataset()) {
        let tour = state.tour.filter(|_| state.tour != old.tour);
        let edit = Edit {
            change,
            recording: action.recording(),
            tour,
            is_opening: rereads_file,
            fallback,
        };
        (state.settings, state.tour) = (old.settings, old.tour);
        return Ok(Outcome { state, panels, shown: shown.clone(), notice, waiting: Some(edit) });
    }
    let mut shown = shown.clone();
    if change.settings != old.settings || action.recording() == Recording::Step {
        let applied = change.apply(&shown.views, None)?;
        notice = applied.losses().or(notice);
        shown = shown_after(&shown, applied)?;
    }
    reconcile(&mut state, &old, &shown);
    Ok(Outcome { state, panels, shown, notice, waiting: None })
}

/// What is shown after a change. A flat picture drops the camera's angles, which would otherwise
/// stay in the link with no effect.
pub(super) fn shown_after(before: &Shown, Applied { views, .. }: Applied) -> Result<Shown> {
    let settings = &views[0].settings;
    if settings.camera.is_some() && views.iter().all(|view| view.is_flat()) {
        let upright = Settings { camera: None, ..settings.clone() };
        return Ok(before.with_views(Opener::new(&views, None).views(&upright)?));
    }
    Ok(before.with_views(views))
}

/// Gives `state` the settings that are `shown`, and closes what does not describe them.
pub(super) fn reconcile(state: &mut State, old: &State, shown: &Shown) {
    state.settings = shown.view().settings.clone();
    if let Some(evidence) =
        state.evidence.as_mut().filter(|new| Some(&**new) != old.evidence.as_ref())
    {
        evidence.shown = state.settings.clone();
    }
    state.forget_what_is_stale(old);
    let child_count = shown.buildable.as_ref().map(|buildable| buildable.blueprint.child_count());
    state.builder.take_if(|_| child_count.is_none());
    if let Some(builder) = &mut state.builder {
        builder.chosen.take_if(|child| Some(*child) >= child_count);
    }
}
