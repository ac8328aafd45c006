//! The definition that the user is typing, which may not be valid yet.

use crate::engine::catalog::Named;
use crate::engine::error::Error;
use crate::picture::{OpenPath, Settings};

/// The text outlives the closing of the editor, so that the user can return to it.
#[derive(Default)]
pub(in crate::app::viewer) struct Editor {
    pub is_open: bool,
    pub text: String,
    pub fault: Option<Error>,
    /// The named curve whose columns the user began to reverse.
    pub(super) origin: Option<Named>,
    /// The model's definition when the text was last brought in line with it.
    pub(super) followed: Option<String>,
}

impl Editor {
    pub fn has_fault(&self) -> bool {
        self.is_open && self.fault.is_some()
    }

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
