//! The definition that the user is typing, which may not be valid yet.

use crate::engine::catalog::Named;
use crate::engine::error::Error;
use crate::picture::{OpenPath, Settings};

/// The state of the definition editor. Its text is kept when it closes, so that the user can return
/// to it.
#[derive(Default)]
pub(in crate::app::viewer) struct Editor {
    pub is_open: bool,
    pub text: String,
    /// The error in `text`, if it is not a valid definition.
    pub fault: Option<Error>,
    /// The named curve that the text came from, if the user made it by reversing children.
    pub(super) origin: Option<Named>,
    /// The model's definition when the editor was last synchronised with it, to detect changes from
    /// elsewhere.
    pub(super) synced_definition: Option<String>,
}

impl Editor {
    /// Whether the editor is open and its text is invalid.
    pub fn has_fault(&self) -> bool {
        self.is_open && self.fault.is_some()
    }

    /// Opens the editor on an invalid definition, and finds the error to show for it.
    pub(super) fn open_with_fault(&mut self, text: String) {
        self.is_open = true;
        let settings = Settings { definition: Some(text.clone()), ..Settings::default() };
        self.fault = OpenPath::new(&settings, None).err();
        self.text = text;
    }

    pub(super) fn set_valid_text(&mut self, text: String) {
        self.text = text;
        self.fault = None;
    }
}
