//! Long work, and what a worker answers.

use serde::{Deserialize, Serialize};

use crate::data::dataset::{Head, Kind, Ranked};
use crate::engine::analysis::{BestCurve, Identity, Measure, Row, Sample, Summary};
use crate::engine::atlas::{Filter, PropertyIndex};
use crate::picture::Settings;

/// A format is named by its extension.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "type", rename_all = "camelCase")]
pub(crate) enum Task {
    /// The file comes as bytes. Answers are `Share`, and at last `File`.
    Export {
        format: String,
        #[cfg_attr(test, ts(type = "Settings"))]
        settings: Box<Settings>,
    },
    /// A small picture of an export comes as bytes of RGBA.
    Preview {
        format: String,
        #[cfg_attr(test, ts(type = "Settings"))]
        settings: Box<Settings>,
    },
    Check {
        #[cfg_attr(test, ts(type = "Settings"))]
        settings: Box<Settings>,
    },
    Measure {
        #[cfg_attr(test, ts(type = "Settings"))]
        settings: Box<Settings>,
    },
    /// Checks and measures every named curve of a dimension.
    Table { dim: usize },
    /// Makes a curve of the builder's continuous.
    Mend { definition: String },
    /// Says what a file that the user has opened is. The answer is `Identified` or `Guessed`.
    Open { name: String },
    /// Reads the file that the settings name. The dataset's body comes as bytes.
    Load {
        #[cfg_attr(test, ts(type = "Settings"))]
        settings: Box<Settings>,
    },
    /// Threads the points by every curve.
    Rank {
        #[cfg_attr(test, ts(type = "Settings"))]
        settings: Box<Settings>,
    },
    /// Sorts the atlas by properties and gates.
    IndexAtlas,
    /// Measures these curves of the atlas roughly, after those that have names.
    Plot { numbers: Vec<u32> },
    /// Answers are `Share`, and at last `Best`.
    Best {
        #[cfg_attr(test, ts(type = "unknown"))]
        filter: Filter,
        #[cfg_attr(test, ts(type = "unknown"))]
        measure: Measure,
    },
}

/// What only the viewer reads is of unknown type to JavaScript, which passes it on.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(crate) enum Answer {
    /// How much of the work is done, from 0 to 1.
    Share {
        share: f64,
    },
    File {
        name: String,
        media_type: String,
    },
    Preview {
        width: u32,
        height: u32,
        /// Or why the export would be refused.
        #[cfg_attr(test, ts(type = "unknown"))]
        estimate: Result<Estimate, String>,
    },
    Checked {
        #[cfg_attr(test, ts(type = "unknown"))]
        rows: Vec<Row>,
        #[cfg_attr(test, ts(type = "unknown"))]
        spread: Vec<Sample>,
    },
    Measured {
        #[cfg_attr(test, ts(type = "unknown"))]
        rows: Vec<Row>,
    },
    Table {
        #[cfg_attr(test, ts(type = "unknown"))]
        summaries: Vec<Summary>,
    },
    Mended {
        definition: String,
    },
    Identified {
        #[cfg_attr(test, ts(type = "unknown"))]
        identity: Result<Identity, String>,
    },
    Guessed {
        #[cfg_attr(test, ts(type = "unknown"))]
        kind: Kind,
        name: String,
    },
    Loaded {
        #[cfg_attr(test, ts(type = "unknown"))]
        head: Box<Head>,
    },
    Ranked {
        #[cfg_attr(test, ts(type = "unknown"))]
        ranking: Vec<Ranked>,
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
        leader: BestCurve,
    },
}

/// A curve of the atlas, with its value of each measure.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Plotted {
    pub number: u32,
    /// That which it has in the catalogue.
    pub title: Option<String>,
    pub values: [f32; Measure::ALL.len()],
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Estimate {
    pub bytes: u64,
    /// In millimetres, for a model that is a tube.
    pub tube_radius: Option<f64>,
    /// The settings that a model has no use for, in a sentence.
    pub left_out: Option<String>,
    /// Where the file will fall short of what its format promises.
    pub caveat: Option<String>,
}
