//! The state that undo, Back and a reload restore. It is plain data.

use serde::{Deserialize, Serialize};

use super::tours::Step;
use crate::engine::error::Error;
use crate::engine::notation::offset_of;
use crate::picture::Settings;

/// Everything that an undo step holds.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
pub(crate) struct State {
    /// The settings on screen. They are always valid.
    #[serde(with = "as_link")]
    pub settings: Settings,
    /// The definition editor, while it is open.
    pub editor: Option<Editor>,
    /// The builder, while it is open. The curve that it builds is in `settings`.
    pub builder: Option<Builder>,
    /// The name of the curve that the definition was made from by reversing children.
    pub reversed_from: Option<String>,
    pub tour: Option<Tour>,
    pub evidence: Option<Evidence>,
    /// Whether this is the first screen's picture, which the user has not changed.
    pub is_welcome: bool,
}

/// The text of a definition that is being edited.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
pub(crate) struct Editor {
    pub text: String,
    /// Why the text is not the curve on screen, if it is not.
    pub fault: Option<Fault>,
    /// Whether the user wrote the text, so that it must be kept when it is replaced.
    pub is_typed: bool,
}

/// A mistake in a definition.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
pub(crate) struct Fault {
    pub message: String,
    /// The byte of the text at which the mistake starts, if it has a place.
    pub offset: Option<usize>,
}

/// What the user is in the middle of in the builder.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize)]
pub(crate) struct Builder {
    /// The position of the child that is selected for turning.
    pub chosen: Option<usize>,
    /// How many children have been put in order, while the user is drawing a new order.
    pub placed: Option<usize>,
}

/// The user's place in a tour.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
pub(crate) struct Tour {
    pub step: Step,
    /// Whether the step's caption is shown. Otherwise the viewer only offers to go to it.
    pub is_open: bool,
    /// Whether the user has seen the tour. If not, it is only offered, since a link has its picture.
    pub was_opened: bool,
}

/// A finding that "Show me" has put in the picture.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
pub(crate) struct Evidence {
    /// What the picture shows, in words.
    pub caption: String,
    /// The settings that the user had before.
    #[serde(with = "as_link")]
    pub before: Settings,
    /// The settings that showed the finding.
    #[serde(with = "as_link")]
    pub shown: Settings,
}

impl Editor {
    /// An editor of valid text that the user did not write.
    pub fn showing(text: String) -> Self {
        Self { text, fault: None, is_typed: false }
    }

    /// An editor of the user's own text, with the `error` that it was refused for, if any.
    pub fn typed(text: String, error: Option<Error>) -> Self {
        let fault = error.map(|error| Fault {
            message: error.to_string(),
            offset: error.place().map(|place| offset_of(&text, place)),
        });
        Self { text, fault, is_typed: true }
    }
}

impl Evidence {
    /// Whether `settings` still show the sections that the caption is about.
    fn is_shown_by(&self, settings: &Settings) -> bool {
        let is_defining = |name: &&str| match *name {
            "level" | "highlight" | "measure" | "compare" | "compare-section" => true,
            "range" => settings.measure.is_some(),
            _ => false,
        };
        settings.has_same_path(&self.shown)
            && !settings.names_that_differ(&self.shown).iter().any(is_defining)
    }
}

impl State {
    /// Whether a section is shown as the evidence of a finding, by "Show me" or by a link.
    pub fn shows_evidence(&self) -> bool {
        let Settings { highlight, measure, .. } = &self.settings;
        self.evidence.is_some() || highlight.is_some() || measure.is_some()
    }

    /// Updates or closes whatever described the state `old`, and does not describe these settings.
    /// What the action itself has changed is left alone.
    pub(super) fn forget_what_is_stale(&mut self, old: &Self) {
        let [curve, old_curve] = [&self.settings, &old.settings]
            .map(|given| (&given.curve, &given.definition, given.dim));
        if curve != old_curve && self.editor == old.editor && !self.has_text_of_curve() {
            let text = self.settings.definition.clone();
            self.editor = self.editor.as_ref().and(text.map(Editor::showing));
        }
        if curve != old_curve && self.builder == old.builder {
            self.builder = self.builder.map(|builder| Builder { placed: None, ..builder });
        }
        self.reversed_from.take_if(|_| self.settings.definition.is_none());
        self.evidence.take_if(|evidence| !evidence.is_shown_by(&self.settings));
        self.tour.take_if(|tour| !tour.was_opened && !tour.step.is_shown_by(&self.settings));
        if let Some(tour) = &mut self.tour {
            tour.is_open &= tour.step.is_shown_by(&self.settings);
        }
    }

    fn has_text_of_curve(&self) -> bool {
        self.editor.as_ref().map(|editor| &editor.text) == self.settings.definition.as_ref()
    }
}

/// Saves settings as the text of a link, from which every number is read back exactly.
mod as_link {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    use crate::picture::Settings;

    pub fn serialize<S: Serializer>(settings: &Settings, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&settings.to_query())
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Settings, D::Error> {
        Settings::from_query(&String::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}
