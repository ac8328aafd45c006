//! The long-running tasks that a web worker carries out, and the answers that it sends back.

use serde::{Deserialize, Serialize};

use crate::app::lesson::Lesson;
use crate::data::dataset::{CurveRanking, DatasetHead, Kind};
use crate::engine::analysis::census::{Inquiry, Listing};
use crate::engine::analysis::{BestCurve, Identity, Measure, Row, Sample, Summary};
use crate::engine::atlas::{Filter, PropertyIndex};
use crate::picture::Settings;

/// A long-running task for a web worker. A `format` field holds a file extension, such as `svg`.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "type", rename_all = "camelCase")]
pub(crate) enum Task {
    /// Exports a file, whose bytes are sent separately. Progress is reported as a fraction, and the
    /// final answer is [`Answer::File`].
    Export {
        format: String,
        #[cfg_attr(test, ts(type = "Settings"))]
        settings: Box<Settings>,
    },
    /// Renders a thumbnail of an export, whose RGBA bytes are sent separately.
    Preview {
        format: String,
        #[cfg_attr(test, ts(type = "Settings"))]
        settings: Box<Settings>,
    },
    /// Finds the properties of the curve that the settings name.
    Check {
        #[cfg_attr(test, ts(type = "Settings"))]
        settings: Box<Settings>,
    },
    /// Measures the locality of the curve that the settings name.
    Measure {
        #[cfg_attr(test, ts(type = "Settings"))]
        settings: Box<Settings>,
    },
    /// Checks and measures every named curve of dimension `dim`.
    Table { dim: usize },
    /// Changes a definition from the curve builder so that the curve becomes continuous.
    Mend { definition: String },
    /// Works out what an opened file holds. The answer is [`Answer::Identified`] for a path of
    /// cells, and [`Answer::Guessed`] for other data.
    Open { name: String },
    /// Reads an opened file as a path of cells, whatever it looks like.
    Identify { name: String },
    /// Reads the file that the settings name into a dataset, whose body is sent separately as
    /// bytes.
    Load {
        #[cfg_attr(test, ts(type = "Settings"))]
        settings: Box<Settings>,
    },
    /// Sorts the user's points along each named curve, and scores the resulting tours.
    Rank {
        #[cfg_attr(test, ts(type = "Settings"))]
        settings: Box<Settings>,
    },
    /// Reads a lesson's JSON, and writes its page. `has_data` says whether that will hold its files.
    #[serde(rename_all = "camelCase")]
    Lesson { json: String, has_data: bool },
    /// Builds the index of the atlas's curves by properties and gates.
    IndexAtlas,
    /// Roughly measures the locality of the atlas's named curves, and then of those with these
    /// `numbers`.
    Plot { numbers: Vec<u32> },
    /// Finds the atlas curve with the lowest `measure` among those that pass `filter`. Progress is
    /// reported as a fraction, and the final answer is [`Answer::Best`].
    Best {
        #[cfg_attr(test, ts(type = "unknown"))]
        filter: Filter,
        #[cfg_attr(test, ts(type = "unknown"))]
        measure: Measure,
    },
    /// Searches the traversals of a simplex. Progress is reported as a fraction, and the final answer
    /// is [`Answer::Census`].
    Census {
        #[cfg_attr(test, ts(type = "unknown"))]
        inquiry: Inquiry,
    },
}

/// A worker's partial or final result of a [`Task`]. Fields that only the viewer reads have the
/// TypeScript type `unknown`, since JavaScript just passes them on.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(crate) enum Answer {
    /// The fraction of the task that is done, from 0 to 1.
    Progress {
        fraction: f64,
    },
    /// The name and the media type of a finished export.
    File {
        name: String,
        media_type: String,
    },
    /// The size of an export's thumbnail in pixels, and an estimate of the full export.
    Preview {
        width: u32,
        height: u32,
        /// Facts about the full export, or the reason why it would be refused.
        #[cfg_attr(test, ts(type = "unknown"))]
        estimate: Result<Estimate, String>,
    },
    /// A curve's properties. `spread` samples distance in space against distance along the curve,
    /// and is empty until the final answer.
    Checked {
        #[cfg_attr(test, ts(type = "unknown"))]
        rows: Vec<Row>,
        #[cfg_attr(test, ts(type = "unknown"))]
        spread: Vec<Sample>,
    },
    /// The bounds on a curve's locality measures.
    Measured {
        #[cfg_attr(test, ts(type = "unknown"))]
        rows: Vec<Row>,
    },
    Table {
        #[cfg_attr(test, ts(type = "unknown"))]
        summaries: Vec<Summary>,
    },
    /// A lesson with its defaults filled in, and the HTML of its page's body.
    Lesson {
        lesson: Lesson,
        body: String,
    },
    Mended {
        definition: String,
    },
    /// Which curve an opened file of cells follows, or the reason why that could not be found.
    Identified {
        name: String,
        #[cfg_attr(test, ts(type = "unknown"))]
        identity: Result<Identity, String>,
    },
    /// The kind of data that the opened file `name` seems to hold.
    Guessed {
        #[cfg_attr(test, ts(type = "unknown"))]
        kind: Kind,
        name: String,
    },
    /// The header of a dataset that has been read. Its body is sent separately as bytes.
    Loaded {
        #[cfg_attr(test, ts(type = "unknown"))]
        head: Box<DatasetHead>,
    },
    CurveRanking {
        #[cfg_attr(test, ts(type = "unknown"))]
        ranking: Vec<CurveRanking>,
    },
    AtlasIndexed {
        #[cfg_attr(test, ts(type = "unknown"))]
        property_index: Box<PropertyIndex>,
    },
    Plotted {
        #[cfg_attr(test, ts(type = "unknown"))]
        points: Vec<Plotted>,
    },
    Best {
        #[cfg_attr(test, ts(type = "unknown"))]
        best: BestCurve,
    },
    Census {
        #[cfg_attr(test, ts(type = "unknown"))]
        listing: Listing,
    },
}

/// One point of the atlas's scatter plot: a curve, with its value of each locality measure.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Plotted {
    pub number: u32,
    /// The curve's title in the catalogue, or `None` if it is not a named curve.
    pub title: Option<String>,
    pub values: [f32; Measure::ALL.len()],
}

/// What an export would produce: its expected size in bytes, and any warnings about it.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Estimate {
    pub bytes: u64,
    /// The sides of a model or a plotted picture in millimetres, if they were measured.
    pub sides: Vec<f64>,
    /// The thickness in millimetres, if the export is of a tube, a wall or an outline to cut.
    pub thickness: Option<f64>,
    /// What may go wrong when the file is printed or cut, in sentences.
    pub advice: Vec<String>,
    /// A sentence that lists the settings that a 3D model's format ignores, if there are any.
    pub left_out: Option<String>,
    /// A warning that the file may not work as expected, such as an SVG too large for some
    /// programs.
    pub caveat: Option<String>,
}
