//! The state that the panels share.

use super::dialogs::Dialog;
use super::jobs::Jobs;
use super::motion::Motion;
use super::panels::editor::Editor;
use super::protocol::{Control, Effect, Host};
use super::theme::Palette;
use crate::model::Model;
use crate::model::examples::{self, Step};
use crate::scene::settings::Theme;
use crate::scene::{Ink, Settings};

#[derive(Default)]
pub(super) struct Session {
    pub model: Model,
    pub host: Host,
    pub effects: Vec<Effect>,
    pub jobs: Jobs,
    pub editor: Editor,
    pub dialog: Option<Dialog>,
    pub motion: Option<Motion>,
    pub example: Option<Step>,
    /// A passing message, such as "Link copied".
    pub notice: Option<String>,
    /// The position of the child that is pointed at in the definition, and in the picture.
    pub child_in_definition: Option<u128>,
    pub child_in_picture: Option<u128>,
    /// The first and last index of a section that is being chosen on the timeline.
    pub section: Option<(u128, u128)>,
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
    pub fn configure(
        &mut self,
        settings: Option<Box<Settings>>,
        host: Host,
        draft: Option<String>,
    ) {
        self.host = host;
        if let Some(settings) = settings.filter(|settings| **settings != *self.model.settings()) {
            self.motion = None;
            self.example = examples::matching(&settings).filter(|_| self.offers(Control::Examples));
            self.model.replace(*settings);
        }
        if let Some(text) = draft {
            self.editor.open_with_fault(text);
            self.reveal_editor = true;
        }
    }

    pub fn offers(&self, control: Control) -> bool {
        self.host.controls.contains(&control)
    }

    pub fn ink(&self) -> Ink {
        let settings = self.model.settings();
        let dark =
            settings.theme.filter(|&theme| theme != Theme::Auto).map(|theme| theme == Theme::Dark);
        Ink::new(settings, dark.unwrap_or(self.host.dark))
    }

    pub fn palette(&self) -> Palette {
        Palette::new(self.ink().dark)
    }
}
