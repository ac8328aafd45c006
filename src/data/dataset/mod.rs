//! A user's data, parsed and ready to be drawn: points, or values that lie along a curve.
//!
//! A dataset is a small [`DatasetHead`] and one buffer of bytes, so that a worker can send it to the
//! viewer in chunks, with nothing left to parse.

mod body;
mod bytes;
mod ordered;
mod points;
mod ranges;
mod real_box;
mod rows;
mod series;
mod tour;
mod values;

use serde::{Deserialize, Serialize};

pub(crate) use body::{Body, Texts};
pub(crate) use bytes::Bytes;
pub(crate) use ordered::OrderedPoints;
pub(crate) use points::Points;
pub(crate) use ranges::{AddressSpace, Range, Ranges};
pub(crate) use real_box::RealBox;
pub(crate) use rows::{NonDataLine, RowStyle};
pub(crate) use series::Series;
pub(crate) use tour::{CurveRanking, Tour, part_of};
pub(crate) use values::{MAX_CLASSES, Offsets, Stats, Values, format_number};

/// What a file is read as. Each variant is named after the setting that gives the file's name.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
pub(crate) enum Kind {
    Points,
    Values,
    Bytes,
}

/// The settings that decide which file is read, and how.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
pub(crate) struct ReadOptions {
    pub kind: Kind,
    /// The file's name.
    pub file: String,
    /// The columns to read, by name or by number from 1. If empty, they are chosen automatically.
    pub columns: Vec<String>,
    /// The box that is scaled to the unit cube. `None` stands for the points' bounding box.
    pub bounds: Option<RealBox>,
}

/// A dataset's metadata: how its file was read, and where in the [`Body`] its arrays are.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct DatasetHead {
    pub options: ReadOptions,
    pub content: Content,
    /// The names of the columns that the user may choose from.
    pub offered: Vec<String>,
    /// The names of the columns that were read.
    pub chosen: Vec<String>,
    /// Warnings for the user about how the file was read.
    pub notes: Vec<String>,
}

/// What a dataset holds, with the locations of its arrays in the [`Body`].
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) enum Content {
    Points(Points),
    Series(Series),
    Ranges(Ranges),
    Bytes(Bytes),
}

/// A user's file, parsed into points or values.
#[derive(Debug)]
pub(crate) struct Dataset {
    pub head: DatasetHead,
    pub body: Body,
}

impl Dataset {
    /// The dataset's points, or `None` if it holds values.
    pub fn points(&self) -> Option<&Points> {
        match &self.head.content {
            Content::Points(points) => Some(points),
            _ => None,
        }
    }

    /// The dataset's values, or `None` if it holds points.
    pub fn values(&self) -> Option<&dyn Values> {
        match &self.head.content {
            Content::Points(_) => None,
            Content::Series(series) => Some(series),
            Content::Ranges(ranges) => Some(ranges),
            Content::Bytes(bytes) => Some(bytes),
        }
    }
}
