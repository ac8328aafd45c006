//! The state that the panels share. It is plain data, and knows nothing of how it is shown.

mod editing;
mod editor;
mod motion;

pub(super) use editor::Editor;
pub(super) use motion::Motion;

use super::jobs::Jobs;
use super::theme::Palette;
use crate::model::Model;
use crate::model::examples::{self, Step};
use crate::protocol::{Control, Effect, Host};
use crate::route::IndexRange;
use crate::scene::{Ink, Settings};

/// Which dialog is open.
#[derive(Clone, Copy)]
pub(super) enum Dialog {
    Export,
    Table,
    Share,
    Help,
}

/// What more than one part of the viewer reads or changes.
#[derive(Default)]
pub(super) struct Session {
    pub model: Model,
    pub host: Host,
    /// What the element is to do after this frame.
    pub effects: Vec<Effect>,
    pub jobs: Jobs,
    pub editor: Editor,
    pub dialog: Option<Dialog>,
    pub motion: Option<Motion>,
    /// The step of the guided example that is open.
    pub example: Option<Step>,
    /// A passing message, such as "Link copied".
    pub notice: Option<String>,
    /// The position of the child that is pointed at in the definition, and in the picture.
    pub child_in_definition: Option<u128>,
    pub child_in_picture: Option<u128>,
    /// A section that is being chosen on the timeline.
    pub section: Option<IndexRange>,
    /// Whether dragging on the picture draws a box to cover, and the cell where the drag began.
    pub is_boxing: bool,
    pub box_anchor: Option<Vec<u64>>,
    /// Whether the toolbar lacks room for all its controls.
    pub is_toolbar_short: bool,
    /// How many cells the picture has.
    pub cells_drawn: usize,
    /// Set where the editor was opened, for a narrow layout to bring it into view.
    pub reveal_editor: bool,
}

impl Session {
    /// Takes up what the element says. `draft` is a faulty definition, for the user to mend.
    pub fn configure(
        &mut self,
        settings: Option<Box<Settings>>,
        host: Host,
        draft: Option<String>,
    ) {
        self.host = host;
        if let Some(settings) = settings.filter(|settings| **settings != *self.model.settings()) {
            self.motion = None;
            self.example =
                if self.offers(Control::Examples) { examples::matching(&settings) } else { None };
            self.model.replace(*settings);
        }
        if let Some(text) = draft {
            self.editor.open_with_fault(text);
            self.reveal_editor = true;
        }
    }

    /// Whether the page has asked for this part of the interface.
    pub fn offers(&self, control: Control) -> bool {
        self.host.controls.contains(&control)
    }

    /// Whether every path shown has a definition in the paper's notation, and so has properties.
    pub fn has_rules(&self) -> bool {
        self.model.views.iter().all(|view| view.route.rules().is_some())
    }

    /// Starts the path growing, or pauses it.
    pub fn toggle_play(&mut self) {
        if self.motion == Some(Motion::Play) {
            self.motion = None;
        } else {
            self.model.set_time(self.model.settings().time.unwrap_or(0.0));
            self.motion = Some(Motion::Play);
        }
    }

    /// Moves the head of the path by whole cells.
    pub fn step(&mut self, cells: f64) {
        self.motion = None;
        let steps = self.cells_drawn.saturating_sub(1).max(1) as f64;
        let reached = (self.model.settings().time.unwrap_or(1.0) * steps).round();
        self.model.set_time((reached + cells) / steps);
    }

    /// The colours of the picture.
    pub fn ink(&self) -> Ink {
        let settings = self.model.settings();
        Ink::new(settings, settings.is_dark(self.host.dark))
    }

    /// The colours of the interface.
    pub fn palette(&self) -> Palette {
        Palette::new(self.ink().dark)
    }
}
