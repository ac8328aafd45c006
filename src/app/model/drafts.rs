//! The texts that the user has typed and that the editor no longer holds.
//!
//! They are kept outside the history, since a new step after undo discards what could be redone.

use serde::{Deserialize, Serialize};

use super::state::Editor;

const MAX_DRAFTS: usize = 30;

/// The user's earlier texts, the latest first.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub(super) struct Drafts(pub Vec<String>);

impl Drafts {
    /// Keeps the text of the editor `old` if the user typed it and `new` does not hold it. Returns
    /// whether it was kept.
    pub fn keep_if_lost(&mut self, old: Option<&Editor>, new: Option<&Editor>) -> bool {
        let is_lost = |old: &&Editor| new.is_none_or(|new| new.text != old.text || !new.is_typed);
        let is_worth_keeping = |old: &&Editor| old.is_typed && !old.text.trim().is_empty();
        let Some(Editor { text, .. }) = old.filter(is_lost).filter(is_worth_keeping) else {
            return false;
        };
        self.0.retain(|draft| draft != text);
        self.0.insert(0, text.clone());
        self.0.truncate(MAX_DRAFTS);
        true
    }
}
