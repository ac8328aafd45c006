//! The points of a file that is not a table, held in memory.

use std::borrow::Cow;

use crate::data::dataset::FileStyle;

/// The features of a GeoJSON file or the vertices of a PLY file, with the numbers that were asked
/// for.
pub(crate) struct Records<'a> {
    /// What a message calls one record.
    pub noun: &'static str,
    /// The numbers of each record in turn, with NaN for any that it lacks.
    pub numbers: Vec<f64>,
    /// Each record as it is written in a sorted copy.
    pub texts: Vec<Cow<'a, [u8]>>,
    pub style: FileStyle,
    /// The names of the numbers that the user may choose from.
    pub offered: Vec<String>,
}
