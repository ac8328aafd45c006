//! What the element keeps while the viewer is stopped, and across a reload of the page.

use serde::{Deserialize, Serialize};

use super::Model;
use super::drafts::Drafts;
use super::history::History;
use super::panels::{Panels, Tab};

/// The history, the drafts, the open tab and the box tool. It lasts no longer than a browser's tab, so its format
/// may change: what cannot be read is ignored, and the address then gives the picture.
#[derive(Deserialize, Serialize)]
struct Saved {
    history: History,
    drafts: Drafts,
    tab: Option<Tab>,
    is_drawing_box: bool,
}

impl Model {
    /// The state to give to [`Model::resume`], as JSON.
    pub fn saved(&self) -> String {
        let mut drafts = self.drafts.clone();
        // The page may come back at another address, where the editor's text would be lost.
        drafts.keep_if_lost(self.state.editor.as_ref(), None);
        let Panels { tab, is_drawing_box, .. } = self.panels;
        let saved = Saved { history: self.history.trimmed(), drafts, tab, is_drawing_box };
        serde_json::to_string(&saved).expect("the state has only text and numbers as keys")
    }

    /// Goes on from where an earlier viewer was saved.
    pub fn resume(&mut self, json: &str) {
        let saved = serde_json::from_str::<Saved>(json).ok();
        let Some(saved) = saved.filter(|saved| saved.history.is_whole()) else { return };
        self.history = saved.history;
        self.drafts = saved.drafts;
        self.has_started = true;
        self.restore();
        self.panels.tab = saved.tab;
        self.panels.is_drawing_box = saved.is_drawing_box;
    }
}
