//! What the viewer and the element say to each other. `web/lib/protocol.js` has the same types.

use serde::{Deserialize, Serialize};

use crate::scene::Settings;

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "camelCase")]
pub(super) enum Message {
    /// `settings` is absent if the element's are invalid; `draft` is then a faulty definition.
    Configure {
        revision: u32,
        settings: Option<Box<Settings>>,
        host: Host,
        draft: Option<String>,
    },
    Job {
        slot: Slot,
        update: JobUpdate,
    },
    Notice {
        text: String,
    },
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Host {
    pub controls: Vec<Control>,
    pub dark: bool,
    pub reduced_motion: bool,
    /// Whether the element is the whole page rather than a figure in one.
    pub is_page: bool,
    /// Whether the viewer is served by the user's own computer.
    pub is_local: bool,
}

/// The parts of the interface that the `controls` attribute can ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Control {
    Curve,
    Examples,
    Dim,
    Level,
    Projection,
    Style,
    Compare,
    Play,
    Definition,
    Editor,
    Properties,
    Slice,
    Look,
    Export,
    Share,
    Help,
}

#[derive(Serialize)]
#[serde(tag = "type", rename_all = "camelCase")]
pub(super) enum Effect {
    Settings {
        settings: Box<Settings>,
    },
    Shown {
        revision: u32,
    },
    /// Starts work in the background, ending any that the slot had. With no task, only ends it.
    Job {
        slot: Slot,
        task: Option<serde_json::Value>,
    },
    Copy {
        what: Snippet,
    },
    OpenFile,
    Announce {
        text: String,
    },
    /// The user tabbed past the last control.
    Leave,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Snippet {
    Link,
    Element,
    Iframe,
}

/// Each slot runs one task at a time, in a worker of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) enum Slot {
    Preview,
    Download,
    Check,
    Measure,
    /// The same two for the curve that is compared with.
    RivalCheck,
    RivalMeasure,
    Table,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum JobUpdate {
    /// A result so far.
    Progress(serde_json::Value),
    Done(serde_json::Value),
    Failed(String),
}
