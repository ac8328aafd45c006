//! What a column of a table of ranges means, and how the setting `columns` says so.

use serde::{Deserialize, Serialize};

/// The meaning of a column in a table of ranges. `columns` gives it as in `start:2`.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
pub(crate) enum ColumnRole {
    Chromosome,
    /// The first address or offset, or a whole block of addresses.
    Start,
    /// The first base, when bases are counted from 1.
    Position,
    /// The end of the range, which belongs to it.
    Last,
    /// The end of the range, which does not belong to it.
    Stop,
    Length,
    /// A netmask, or the length of a prefix.
    Mask,
    Label,
    Value,
}

impl ColumnRole {
    pub const ALL: [Self; 9] = [
        Self::Chromosome,
        Self::Start,
        Self::Position,
        Self::Last,
        Self::Stop,
        Self::Length,
        Self::Mask,
        Self::Label,
        Self::Value,
    ];
    /// The word in `columns` for a column of plain values, even in a table that looks like ranges.
    pub const SERIES: &str = "series";

    /// The role's word in `columns`.
    pub fn word(self) -> &'static str {
        match self {
            Self::Chromosome => "chrom",
            Self::Start => "start",
            Self::Position => "pos",
            Self::Last => "last",
            Self::Stop => "stop",
            Self::Length => "length",
            Self::Mask => "mask",
            Self::Label => "label",
            Self::Value => "value",
        }
    }

    /// The role's name in a sentence.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Chromosome => "chromosome",
            Self::Position => "position (from 1)",
            Self::Last => "end (included)",
            Self::Stop => "end (excluded)",
            other => other.word(),
        }
    }

    /// The first of the roles that exclude each other, to which this one belongs. A range has one
    /// start, and one of an end, a length and a mask.
    pub fn group(self) -> Self {
        match self {
            Self::Position => Self::Start,
            Self::Stop | Self::Length | Self::Mask => Self::Last,
            other => other,
        }
    }
}
