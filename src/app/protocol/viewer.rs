//! Between the element, which owns a figure's settings, and its viewer.

use serde::{Deserialize, Serialize};

use super::counterpart::{Group, Operation};
use super::worker::{Answer, Task};
use crate::picture::Settings;

/// From the element to the viewer.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "type", rename_all = "camelCase")]
pub(crate) enum Message {
    /// `settings` are the last valid ones, if any were. `draft` is a definition with a fault.
    Configure {
        revision: u32,
        #[cfg_attr(test, ts(type = "Settings | null"))]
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
    /// A file that the user has opened, which is no definition.
    File {
        name: String,
    },
    /// A piece of the bytes that come with a job's answer, of which there are this many in all.
    Bytes {
        slot: Slot,
        total: usize,
    },
    /// `id` is that of a counterpart.
    Operate {
        id: String,
        operation: Operation,
    },
    /// A key that a counterpart had no use for, by its name in a `KeyboardEvent`.
    Key {
        key: String,
        shift: bool,
        command: bool,
    },
    /// The page shows the canvas this many times as large as it is laid out.
    Scale {
        factor: f32,
    },
}

/// The viewer's surroundings.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Host {
    pub controls: Vec<Control>,
    pub dark: bool,
    pub reduced_motion: bool,
    /// Whether the element is the whole page rather than a figure in one.
    pub is_page: bool,
    pub site: Site,
}

/// Where the viewer's own pages are, to which links would lead.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Site {
    Public,
    /// On the user's own computer.
    Local,
    /// Nowhere: the element is in a bundle, a notebook or a saved page.
    #[default]
    Absent,
}

/// The parts of the interface that the `controls` attribute can ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Control {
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
    Data,
}

/// From the viewer to the element.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "type", rename_all = "camelCase")]
pub(crate) enum Effect {
    /// What the user has made of the settings. The element takes them unless it has newer ones.
    Settings {
        #[cfg_attr(test, ts(type = "Settings"))]
        settings: Box<Settings>,
    },
    /// The configuration with this number is on screen.
    Shown {
        revision: u32,
    },
    /// Starts work in the background, ending any that the slot had. With no task, only ends it.
    Job {
        slot: Slot,
        task: Option<Task>,
    },
    Copy {
        what: Snippet,
    },
    OpenFile,
    OpenLesson,
    /// Plays these at once.
    Sound {
        notes: Vec<Note>,
    },
    Announce {
        text: String,
    },
    /// The element's settings cannot be shown, for want of their data.
    Fail {
        text: String,
    },
    /// The controls and words on screen have changed, and these are all of them.
    Counterparts {
        groups: Vec<Group>,
    },
}

/// A coordinate that has just changed, for the voice of its axis.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Note {
    /// From 0, of `dim`.
    pub axis: usize,
    pub dim: usize,
    /// The coordinate, and how many there are along the axis in view.
    pub coordinate: f64,
    pub coordinates: f64,
}

#[derive(Clone, Copy, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Snippet {
    Link,
    Element,
    Iframe,
}

/// Each slot runs one task at a time, in a worker of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) enum Slot {
    Preview,
    Download,
    Check,
    Measure,
    /// The same two for the curve that is compared with.
    ComparedCheck,
    ComparedMeasure,
    Table,
    Mend,
    Open,
    Load,
    /// The atlas's three.
    PropertyIndex,
    Plot,
    Best,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub(crate) enum JobUpdate {
    /// The answer so far.
    Progress(Answer),
    Done(Answer),
    Failed(String),
}
