//! A user's data, parsed and ready to be drawn: points, an image, or values that lie along a curve.
//!
//! A dataset is a small [`DatasetHead`] and one buffer of bytes, so that a worker can send it to the
//! viewer in chunks, with nothing left to parse.

mod body;
mod bytes;
mod column_role;
mod genome;
mod image;
mod ordered;
mod overlaps;
mod parts;
mod points;
mod range;
mod ranges;
mod real_box;
mod rows;
mod series;
mod tour;
mod values;

use serde::{Deserialize, Serialize};

pub(crate) use body::{Body, Texts};
pub(crate) use bytes::Bytes;
pub(crate) use column_role::ColumnRole;
pub(crate) use genome::Chromosome;
pub(crate) use image::Image;
pub(crate) use ordered::OrderedPoints;
pub(crate) use parts::{PartCutter, Parts};
pub(crate) use points::Points;
pub(crate) use range::{AddressSpace, Range};
pub(crate) use ranges::{RangeList, Ranges};
pub(crate) use real_box::RealBox;
pub(crate) use rows::{FeatureStyle, FileStyle, NonDataLine, RowStyle};
pub(crate) use series::Series;
pub(crate) use tour::{CurveRanking, Tour};
pub(crate) use values::{MAX_CLASSES, Offsets, Stats, Values, format_number};

/// Whether this build can read or receive a dataset. If not, the compiler drops the code that draws one.
pub(crate) const CAN_EXIST: bool = cfg!(any(feature = "data", feature = "site-viewer", test));

/// What a file is read as. Each variant is named after the setting that gives the file's name.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
pub(crate) enum Kind {
    Points,
    Values,
    Bytes,
    Image,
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
    /// The decimal mark, if the user has said which it is.
    pub decimal_mark: Option<char>,
    /// The column that gives each point's weight.
    pub weights: Option<String>,
}

impl ReadOptions {
    /// The options that leave every choice to the reader.
    pub fn new(kind: Kind, file: &str) -> Self {
        Self {
            kind,
            file: file.into(),
            columns: Vec::new(),
            bounds: None,
            decimal_mark: None,
            weights: None,
        }
    }
}

/// A dataset's metadata: how its file was read, and where in the [`Body`] its arrays are.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct DatasetHead {
    pub options: ReadOptions,
    pub content: Content,
    pub reading: Reading,
}

/// How a file was read, in the terms that the user is told and can overrule.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub(crate) struct Reading {
    /// What the file was taken for, as words that follow "read as".
    pub summary: String,
    /// How to overrule the reading, if any of it was guessed.
    pub remedy: Option<String>,
    /// The names of the columns that the user may choose from.
    pub offered: Vec<String>,
    /// The names of the columns that give the coordinates or the colours.
    pub chosen: Vec<String>,
    /// The names of all the columns of a table of values.
    pub columns: Vec<String>,
    /// What the columns of a table of ranges mean. It is empty for any other file.
    pub roles: Vec<(ColumnRole, String)>,
    /// The one family of addresses that was read, such as "ipv4", if the file may have several.
    pub family: Option<String>,
    /// Warnings for the user about how the file was read.
    pub notes: Vec<String>,
}

impl Reading {
    /// The words in `columns` that choose a family of addresses.
    pub const FAMILIES: [&str; 3] = ["ipv4", "ipv6", "asn"];

    /// What the column with this name means. The column of a plain series counts as a value.
    pub fn role_of(&self, column: &str) -> Option<ColumnRole> {
        let is_series = self.roles.is_empty() && self.chosen == [column];
        let of_ranges = self.roles.iter().find(|(_, own)| own == column).map(|&(role, _)| role);
        of_ranges.or(is_series.then_some(ColumnRole::Value))
    }

    /// The warnings for a user who does not see the reading: what was guessed, and the notes.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        let guess = self.remedy.iter().map(|remedy| format!("read as {}; {remedy}", self.summary));
        guess.chain(self.notes.iter().cloned())
    }
}

/// What a dataset holds, with the locations of its arrays in the [`Body`].
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) enum Content {
    Points(Points),
    Series(Series),
    Ranges(Ranges),
    Bytes(Bytes),
    Image(Image),
}

/// A user's file, parsed into points, values or an image.
#[derive(Debug)]
pub(crate) struct Dataset {
    pub head: DatasetHead,
    pub body: Body,
}

impl Dataset {
    /// The dataset's points, or `None` if it holds something else.
    pub fn points(&self) -> Option<&Points> {
        match &self.head.content {
            Content::Points(points) => Some(points),
            _ => None,
        }
    }

    /// The dataset's values, or `None` if it holds points or an image.
    pub fn values(&self) -> Option<&dyn Values> {
        match &self.head.content {
            _ if !CAN_EXIST => None,
            Content::Points(_) | Content::Image(_) => None,
            Content::Series(series) => Some(series),
            Content::Ranges(ranges) => Some(ranges),
            Content::Bytes(bytes) => Some(bytes),
        }
    }
}
