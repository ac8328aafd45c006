//! Finds a table's numeric columns, and guesses which of them the user wants to read.

use super::columns::{ColumnNames, ColumnRequest, is_label_name};
use super::fields::{is_missing, is_number};
use super::table::Table;
use crate::engine::error::{Error, Result};
use crate::engine::words::normalised;

/// How many rows after the first are sampled to decide whether a column is numeric.
const SAMPLED_ROWS: usize = 30;
/// Common pairs of names for the first two axes, the likeliest first.
const AXIS_NAMES: [[&str; 2]; 9] = [
    ["x", "y"],
    ["x1", "x2"],
    ["lon", "lat"],
    ["lng", "lat"],
    ["long", "lat"],
    ["longitude", "latitude"],
    ["easting", "northing"],
    ["east", "north"],
    ["länge", "breite"],
];

/// The columns of a table that mostly hold numbers. Each is given by its name, or by its number
/// from 1 if it has no unique name that could be typed in a list of columns.
pub(crate) struct NumericColumns {
    /// All the numeric columns, from left to right.
    pub all: Vec<String>,
    /// The numeric columns that hold data, leaving out those that identify rows, such as `id`.
    data_columns: Vec<String>,
}

impl NumericColumns {
    /// Finds the numeric columns in `prefix`, which is the start of a file or all of it. Returns an
    /// error if there are none.
    pub fn new(prefix: &[u8]) -> Result<Self> {
        let named = AXIS_NAMES.iter().map(|pair| pair.map(String::from)).find_map(|pair| {
            let found = Self::read(
                prefix,
                &ColumnRequest { count: 2, names: ColumnNames::Chosen(&pair), is_real: true },
            )
            .ok()?;
            found.named_axes().is_some().then_some(found)
        });
        let by_count = |count| {
            Self::read(prefix, &ColumnRequest { count, names: ColumnNames::Axes, is_real: true })
        };
        match named.map_or_else(|| by_count(2), Ok) {
            Ok(found) if found.all.len() >= 2 => Ok(found),
            _ => by_count(1),
        }
    }

    /// Finds the numeric columns, using `request` to recognise the table's header and separator.
    fn read(prefix: &[u8], request: &ColumnRequest) -> Result<Self> {
        let mut table = Table::open(prefix, request)?;
        let mut rows =
            vec![table.next_fields()?.ok_or_else(|| Error::invalid("the table has no rows"))?.1];
        // An error further down is ignored here, and reported when the table is really read.
        rows.extend(std::iter::from_fn(|| Some(table.next_fields().ok()??.1)).take(SAMPLED_ROWS));
        let header = table.header_for(&rows[0]);
        let mut numeric = Self { all: Vec::new(), data_columns: Vec::new() };
        for column in 0..rows.iter().map(Vec::len).max().unwrap_or(0) {
            let fields =
                || rows.iter().filter_map(|row| row.get(column)).filter(|field| !is_missing(field));
            if 2 * fields().filter(|field| is_number(field)).count() <= fields().count() {
                continue;
            }
            let is_unique = |name: &&String| {
                header.iter().filter(|other| normalised(other) == normalised(name)).count() == 1
            };
            let can_be_typed = |name: &&String| {
                !normalised(name).is_empty() && !name.contains(',') && !is_number(name)
            };
            let name = header.get(column).filter(can_be_typed).filter(is_unique);
            let name = name.cloned().unwrap_or((column + 1).to_string());
            if !header.get(column).is_some_and(|name| is_label_name(name)) {
                numeric.data_columns.push(name.clone());
            }
            numeric.all.push(name);
        }
        if numeric.all.is_empty() {
            return Err(Error::invalid("the table has no column of numbers"));
        }
        Ok(numeric)
    }

    /// The column that is called `name`, or failing that has it as a word, as in "Latitude (deg)".
    fn find(&self, name: &str) -> Option<String> {
        let has_word = |column: &&String| {
            column
                .split(|letter: char| !letter.is_alphanumeric())
                .any(|word| normalised(word) == name)
        };
        let whole = self.all.iter().find(|column| normalised(column) == name);
        whole.or_else(|| self.all.iter().find(has_word)).cloned()
    }

    /// The columns that are named as coordinates, in axis order: one of [`AXIS_NAMES`], and any
    /// further axes such as z. Returns `None` if the table has no such pair.
    fn named_axes(&self) -> Option<Vec<String>> {
        let [first, second] = AXIS_NAMES
            .iter()
            .find_map(|&[a, b]| Some([self.find(a)?, self.find(b)?]).filter(|[a, b]| a != b))?;
        let later: Vec<_> = match normalised(&first).as_str() {
            "x" => ["z", "w"].iter().map_while(|name| self.find(name)).collect(),
            "x1" => (3..=crate::engine::notation::MAX_DIM)
                .map_while(|axis| self.find(&format!("x{axis}")))
                .collect(),
            _ => Vec::new(),
        };
        Some([vec![first, second], later].concat())
    }

    /// Whether the table seems to hold points, and not a single series of values.
    pub fn has_points(&self) -> bool {
        self.named_axes().is_some() || self.data_columns.len() >= 2
    }

    /// The default columns to read points from: those named as coordinates, or else all the data
    /// columns if there are three, or else the first two.
    pub fn default_for_points(&self) -> Vec<String> {
        let columns = if self.data_columns.is_empty() { &self.all } else { &self.data_columns };
        let count = if columns.len() == 3 { 3 } else { 2 };
        self.named_axes().unwrap_or_else(|| columns.iter().take(count).cloned().collect())
    }

    /// The default column to read values from: the one named "value", or else the last data column.
    pub fn default_for_values(&self) -> String {
        let last = self.data_columns.last().or(self.all.last()).expect("a column is offered");
        self.find("value").unwrap_or(last.clone())
    }
}
