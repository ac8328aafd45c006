//! Opening and closing what is around the picture. The history does not record any of it.

use crate::app::model::next::{Action, Next, Recording};
use crate::app::model::panels::{Brush, Dialog, Tab};
use crate::engine::error::Result;

#[derive(Clone, Debug)]
pub(crate) enum Open {
    Tab(Tab),
    Dialog(Option<Dialog>),
    /// The text in the search box, or `None` to end the search.
    Search(Option<String>),
    /// Whether only the picture is shown.
    Presenting(bool),
    /// Whether the picked cell is explained.
    CellDetails(bool),
    /// Whether a drag on the picture draws a new box.
    BoxTool(bool),
    /// What the pointer does to cells, or `None` to put the brush away.
    Brush(Option<Brush>),
    /// Whether playback has sound.
    Sound(bool),
}

impl Action for Open {
    fn recording(&self) -> Recording {
        Recording::None
    }

    fn apply(&self, next: &mut Next) -> Result<()> {
        let has_cell = next.state.settings.cell.is_some();
        let panels = &mut next.panels;
        match self {
            Self::Tab(tab) => panels.open(*tab),
            Self::Dialog(dialog) => {
                panels.dialog = *dialog;
                // A dialog works on the picture as it is, so that must hold still.
                panels.motion.take_if(|_| dialog.is_some());
            }
            Self::Search(text) => panels.search.clone_from(text),
            Self::Presenting(is_presenting) => panels.is_presenting = *is_presenting,
            Self::CellDetails(is_open) => {
                panels.shows_cell_details = *is_open && has_cell;
                panels.search.take_if(|_| *is_open);
                panels.is_presenting = false;
            }
            Self::BoxTool(is_on) => panels.is_drawing_box = *is_on,
            Self::Brush(brush) => panels.brush = *brush,
            Self::Sound(has_sound) => panels.has_sound = *has_sound,
        }
        Ok(())
    }
}
