//! The messages between the HTML element, which owns a figure's settings, and its viewer.

use serde::{Deserialize, Serialize};

use super::accessibility::{Group, Operation};
use super::worker::{Answer, Task};
use crate::app::lesson::Lesson;
use crate::picture::Settings;

/// A message from the HTML element to the viewer.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "type", rename_all = "camelCase")]
pub(crate) enum Message {
    /// Gives the viewer new settings and host details. `settings` are the last valid ones, if any
    /// were. `draft` is an invalid definition for the editor to show. The viewer returns `revision`
    /// in [`Effect::Shown`].
    Configure {
        revision: u32,
        #[cfg_attr(test, ts(type = "Settings | null"))]
        settings: Option<Box<Settings>>,
        host: Host,
        draft: Option<String>,
        arrival: Arrival,
    },
    /// Gives a new viewer the history that an earlier one saved, before its first `Configure`.
    Resume { saved: String },
    /// Reports the progress or the result of the background task in `slot`.
    Job { slot: Slot, update: JobUpdate },
    /// Asks the viewer to show a short notice to the user.
    Notice { text: String },
    /// Says that the user has opened a file. If it holds a definition or settings, the page has
    /// applied them, and `taken_for` says which, as in "a definition".
    #[serde(rename_all = "camelCase")]
    File { name: String, taken_for: Option<String> },
    /// Carries one chunk of a job's binary output, which is `total` bytes long in all. The chunk
    /// itself is passed beside the JSON.
    Bytes { slot: Slot, total: usize },
    /// Reports what the user did to the accessible node with this `id`.
    Operate { id: String, operation: Operation },
    /// Passes on a key press that the focused DOM element did not use. `key` is as in a
    /// `KeyboardEvent`, and `command` means Ctrl or Meta.
    Key { key: String, shift: bool, command: bool },
    /// Says that the page displays the canvas at `factor` times its layout size, as under a CSS
    /// transform.
    Scale { factor: f32 },
}

/// Where the settings of a [`Message::Configure`] come from, which decides how they are recorded.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(crate) enum Arrival {
    /// The page has changed its figure, which is no step of the user's.
    Amendment,
    /// The settings are an undo step, as those of a dropped file are.
    Step,
    /// The browser has gone to the entry of its history at `position`.
    Address {
        position: u32,
        /// Whether the entry was made just now, and so replaces any that came after the last.
        is_new: bool,
        /// Whether the address has no settings, and so shows the first screen.
        is_bare: bool,
    },
}

/// The viewer's current entry of the history, after it has changed.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Report {
    #[cfg_attr(test, ts(type = "Settings"))]
    pub settings: Box<Settings>,
    /// The part of the entry's address after `#`. It is empty for the first screen.
    pub link: String,
    pub position: u32,
    pub movement: Movement,
}

/// How an entry has become the current one of the history.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Movement {
    /// It is a new step.
    Added,
    /// It was the current one already, and has been updated.
    Amended,
    /// Undo or redo has gone to it.
    Moved,
}

/// What the viewer knows about the page and the browser that it runs in.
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
    /// Whether the course is beside the viewer, on its site or in its file.
    #[serde(default)]
    pub has_course: bool,
}

/// Where the viewer's own web pages are served from, which decides whether links to them can work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Site {
    /// The pages are on a server that other people can reach.
    Public,
    /// The pages are on the user's own computer.
    Local,
    /// There are no pages, since the element is in a bundle, a notebook or a saved page.
    #[default]
    Absent,
}

/// A part of the user interface that the element's `controls` attribute can turn on.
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

/// A request or a report from the viewer to the HTML element.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "type", rename_all = "camelCase")]
pub(crate) enum Effect {
    /// Reports a change of the history. The element adopts its settings, unless it has had newer
    /// ones than the [`Message::Configure`] with this `revision`.
    Changed {
        report: Report,
        revision: u32,
    },
    /// Gives the keyboard focus to the accessible node with this name.
    Focus {
        name: String,
    },
    /// Reports that the [`Message::Configure`] with this `revision` is now on screen.
    Shown {
        revision: u32,
    },
    /// Cancels any background task in `slot`, and then starts `task` there, if one is given.
    Job {
        slot: Slot,
        task: Option<Task>,
    },
    /// Copies a link or HTML for the current view to the clipboard.
    Copy {
        what: Snippet,
    },
    /// Shows the browser's file picker.
    OpenFile,
    OpenCourse,
    /// Opens the page's editor of lessons, with a tour to start from if one is given.
    EditLesson {
        template: Option<Lesson>,
    },
    /// Plays these notes simultaneously.
    Sound {
        notes: Vec<Note>,
    },
    /// Has a screen reader read out `text`.
    Announce {
        text: String,
    },
    /// Reports that the element's settings cannot be shown, because their data failed to load.
    Fail {
        text: String,
    },
    /// Gives the full list of accessible nodes, after any control or text on screen has changed.
    AccessibleNodes {
        groups: Vec<Group>,
    },
}

/// A musical note that signals a change of one coordinate. The axis and the value set its pitch.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Note {
    /// The axis whose coordinate changed, counted from 0 and less than `dim`.
    pub axis: usize,
    pub dim: usize,
    /// The new coordinate, counted from the focus's first cell on this axis.
    pub coordinate: f64,
    /// The number of cells that the focus has along this axis.
    pub coordinates: f64,
}

/// A form in which the current view can be copied for sharing: a URL, or HTML that embeds it.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Snippet {
    Link,
    Element,
    Iframe,
    Command,
}

/// The name of a background job. Each slot runs one task at a time, in a worker of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) enum Slot {
    Preview,
    Download,
    Check,
    Measure,
    /// Checks the properties of the curve that the `compare` setting names.
    ComparedCheck,
    /// Measures the locality of the curve that the `compare` setting names.
    ComparedMeasure,
    Table,
    Mend,
    Open,
    Load,
    /// Indexes the atlas by properties and gates.
    PropertyIndex,
    /// Measures a sample of the atlas for its scatter plot.
    Plot,
    /// Searches the atlas for the curve with the best locality.
    Best,
    /// Searches the traversals of a simplex.
    Census,
}

/// The progress, the result or the error message of a background task.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub(crate) enum JobUpdate {
    /// A partial answer from a task that is still running.
    Progress(Answer),
    Done(Answer),
    Failed(String),
}
