//! A user's data, read and ready to be drawn: points, or values that lie along a curve.
//!
//! It is a small [`Head`] and one buffer of bytes, so that a worker can hand it to the viewer in
//! pieces, with nothing left to parse.

mod body;
mod bytes;
mod corners;
mod ordered;
mod points;
mod ranges;
mod rows;
mod series;
mod tour;
mod values;

use serde::{Deserialize, Serialize};

pub(crate) use body::{Body, Texts};
pub(crate) use bytes::Bytes;
pub(crate) use corners::Corners;
pub(crate) use ordered::OrderedPoints;
pub(crate) use points::Points;
pub(crate) use ranges::{Range, Ranges, Space};
pub(crate) use rows::{NonDataLine, RowStyle};
pub(crate) use series::Series;
pub(crate) use tour::{Ranked, Tour, part_of};
pub(crate) use values::{MAX_CLASSES, Offsets, Stats, Values, figure};

/// The setting that names a file, which says how it is read.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
pub(crate) enum Kind {
    Points,
    Values,
    Bytes,
}

/// The settings that decide what is read.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
pub(crate) struct ReadOptions {
    pub kind: Kind,
    pub file: String,
    pub columns: Vec<String>,
    /// The box that points are scaled from. Without one, it is the smallest that holds them.
    pub bounds: Option<Corners>,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Head {
    pub options: ReadOptions,
    pub content: Content,
    /// The columns that could be read, and those that were.
    pub offered: Vec<String>,
    pub chosen: Vec<String>,
    /// What the user should know of how the file was read.
    pub notes: Vec<String>,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) enum Content {
    Points(Points),
    Series(Series),
    Ranges(Ranges),
    Bytes(Bytes),
}

#[derive(Debug)]
pub(crate) struct Dataset {
    pub head: Head,
    pub body: Body,
}

impl Dataset {
    pub fn points(&self) -> Option<&Points> {
        match &self.head.content {
            Content::Points(points) => Some(points),
            _ => None,
        }
    }

    pub fn values(&self) -> Option<&dyn Values> {
        match &self.head.content {
            Content::Points(_) => None,
            Content::Series(series) => Some(series),
            Content::Ranges(ranges) => Some(ranges),
            Content::Bytes(bytes) => Some(bytes),
        }
    }
}
