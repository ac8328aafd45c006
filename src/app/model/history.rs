//! Undo and redo.

use crate::picture::Settings;
use crate::picture::settings::Pace;

const MAX_STEPS: usize = 200;

/// The undo and redo stacks, which hold whole copies of the settings.
#[derive(Default)]
pub(super) struct History {
    /// The undo stack: the settings before each change, with the latest last.
    past: Vec<Settings>,
    /// The redo stack: the settings that were undone, with the next to redo last.
    future: Vec<Settings>,
    /// The names of the settings in the last change, if a drag may continue it. A further change of
    /// exactly these settings joins the same undo step.
    dragged: Vec<&'static str>,
}

impl History {
    /// Records an undo step for a change from `before` to `after`. Camera moves and picks are not
    /// recorded, and the changes of one drag share a step.
    pub fn record(&mut self, before: &Settings, after: &Settings) {
        let lasting: Vec<_> =
            after.changes_from(before).filter(|setting| setting.pace != Pace::Fleeting).collect();
        // Picking a cell makes the default level explicit, which changes nothing on screen.
        let is_level_spelt_out = before.level.is_none() && after.cell != before.cell;
        if lasting.is_empty() || (is_level_spelt_out && lasting.len() == 1) {
            return;
        }
        let names: Vec<_> = lasting.iter().map(|setting| setting.name).collect();
        if names != self.dragged {
            self.past.push(before.clone());
        }
        if self.past.len() > MAX_STEPS {
            self.past.remove(0);
        }
        self.future.clear();
        let is_gradual = lasting.iter().all(|setting| setting.pace == Pace::Gradual);
        self.dragged = if is_gradual { names } else { Vec::new() };
    }

    /// Makes the next change a separate undo step, even if it changes the same settings as the
    /// last.
    pub fn end_drag(&mut self) {
        self.dragged.clear();
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    /// Returns the settings to go back to, if there are any, and saves `current` for redo.
    pub fn undo(&mut self, current: &Settings) -> Option<Settings> {
        let earlier = self.past.pop()?;
        self.future.push(current.clone());
        self.end_drag();
        Some(earlier)
    }

    /// Returns the settings that were last undone, if there are any, and saves `current` for undo.
    pub fn redo(&mut self, current: &Settings) -> Option<Settings> {
        let later = self.future.pop()?;
        self.past.push(current.clone());
        self.end_drag();
        Some(later)
    }
}

#[cfg(test)]
mod tests {
    use crate::app::model::model;

    #[test]
    fn an_action_is_one_step_and_so_is_a_drag() {
        let mut model = model("curve=beta&dim=3&level=2");
        let mut seen = vec![model.settings().to_query()];
        model.set_dim(4);
        model.take_changed();
        seen.push(model.settings().to_query());
        for apart in [0.1, 0.2, 0.3] {
            model.edit(|settings| settings.apart = Some(apart));
            model.take_changed();
        }
        let last = model.settings().to_query();
        for query in seen.iter().rev() {
            model.undo();
            assert!(model.take_changed());
            assert_eq!(model.settings().to_query(), *query);
        }
        assert!(!model.can_undo());
        model.redo();
        model.redo();
        assert_eq!(model.settings().to_query(), last);
    }
}
