//! The undo history. On the viewer's own page, the browser's history mirrors it entry for entry.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::state::State;

const MAX_ENTRIES: usize = 200;
/// The most bytes of JSON that are saved, which is well within what a browser stores for a page.
const MAX_SAVED_BYTES: usize = 1 << 20;

/// The states that undo and redo move between.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(super) struct History {
    /// The entries by position. There are gaps where the browser has entries that were not saved.
    entries: BTreeMap<u32, State>,
    /// The position of the current entry, which always exists.
    position: u32,
}

impl History {
    pub fn starting_at(position: u32, state: State) -> Self {
        Self { entries: BTreeMap::from([(position, state)]), position }
    }

    pub fn position(&self) -> u32 {
        self.position
    }

    pub fn current(&self) -> &State {
        &self.entries[&self.position]
    }

    /// Whether the current entry exists, which it may not in a saved history that was damaged.
    pub fn is_whole(&self) -> bool {
        self.entries.contains_key(&self.position)
    }

    /// Makes `state` the entry at `position`, and goes there. The other entries stay.
    pub fn put(&mut self, position: u32, state: State) {
        self.entries.insert(position, state);
        self.position = position;
    }

    /// Adds an entry at `position`, in place of all that could have been redone from there.
    pub fn add(&mut self, position: u32, state: State) {
        self.entries.retain(|&other, _| other < position);
        self.put(position, state);
        if self.entries.len() > MAX_ENTRIES {
            self.entries.pop_first();
        }
    }

    /// Goes to the entry at `position`. Returns whether there is one.
    pub fn go_to(&mut self, position: u32) -> bool {
        let exists = self.entries.contains_key(&position);
        if exists {
            self.position = position;
        }
        exists
    }

    /// The position that undo leads to.
    pub fn earlier(&self) -> Option<u32> {
        self.entries.range(..self.position).next_back().map(|(&position, _)| position)
    }

    /// The position that redo leads to.
    pub fn later(&self) -> Option<u32> {
        self.entries.range(self.position + 1..).next().map(|(&position, _)| position)
    }

    /// A copy with the current entry, and as many of the nearest others as can be stored.
    pub fn trimmed(&self) -> Self {
        let mut nearest_first: Vec<_> = self.entries.iter().collect();
        nearest_first.sort_by_key(|(position, _)| position.abs_diff(self.position));
        let mut entries = BTreeMap::new();
        let mut bytes = 0;
        for (&position, state) in nearest_first {
            bytes += serde_json::to_string(state).map_or(0, |json| json.len());
            if bytes > MAX_SAVED_BYTES && !entries.is_empty() {
                break;
            }
            entries.insert(position, state.clone());
        }
        Self { entries, position: self.position }
    }
}
