//! Which columns of a table could be read, and which are likely to be meant.

use super::columns::{Names, Request, is_label_name};
use super::fields::{is_missing, is_number};
use super::table::Table;
use crate::engine::error::{Error, Result};
use crate::engine::words::normalised;

/// So many rows decide whether a column has numbers.
const ROWS_LOOKED_AT: usize = 30;
/// Names for the first two axes, the likeliest first.
const PAIRS: [[&str; 2]; 9] = [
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

/// The columns that hold numbers, each by its name, or where that will not do by its number.
pub(crate) struct Proposal {
    pub offered: Vec<String>,
    /// Those that do not merely number the rows.
    measured: Vec<String>,
}

impl Proposal {
    /// `top` is the beginning of a file, or all of it.
    pub fn new(top: &[u8]) -> Result<Self> {
        let named = PAIRS.iter().map(|pair| pair.map(String::from)).find_map(|pair| {
            let found =
                Self::read(top, &Request { count: 2, names: Names::Chosen(&pair), is_real: true })
                    .ok()?;
            found.named_pair().is_some().then_some(found)
        });
        let by_count =
            |count| Self::read(top, &Request { count, names: Names::Axes, is_real: true });
        match named.map_or_else(|| by_count(2), Ok) {
            Ok(found) if found.offered.len() >= 2 => Ok(found),
            _ => by_count(1),
        }
    }

    fn read(top: &[u8], request: &Request) -> Result<Self> {
        let mut table = Table::open(top, request)?;
        let mut rows =
            vec![table.next_fields()?.ok_or_else(|| Error::invalid("the table has no rows"))?.1];
        // A fault further down is left for the reading itself to name.
        rows.extend(std::iter::from_fn(|| Some(table.next_fields().ok()??.1)).take(ROWS_LOOKED_AT));
        let header = table.header_for(&rows[0]);
        let mut proposal = Self { offered: Vec::new(), measured: Vec::new() };
        for place in 0..rows.iter().map(Vec::len).max().unwrap_or(0) {
            let fields =
                || rows.iter().filter_map(|row| row.get(place)).filter(|field| !is_missing(field));
            if 2 * fields().filter(|field| is_number(field)).count() <= fields().count() {
                continue;
            }
            let is_unique = |name: &&String| {
                header.iter().filter(|other| normalised(other) == normalised(name)).count() == 1
            };
            let can_be_typed = |name: &&String| {
                !normalised(name).is_empty() && !name.contains(',') && !is_number(name)
            };
            let name = header.get(place).filter(can_be_typed).filter(is_unique);
            let name = name.cloned().unwrap_or((place + 1).to_string());
            if !header.get(place).is_some_and(|name| is_label_name(name)) {
                proposal.measured.push(name.clone());
            }
            proposal.offered.push(name);
        }
        if proposal.offered.is_empty() {
            return Err(Error::invalid("the table has no column of numbers"));
        }
        Ok(proposal)
    }

    /// The column with this name, or with it as one of its words, as in "Latitude (deg)".
    fn find(&self, name: &str) -> Option<String> {
        let has_word = |column: &&String| {
            column
                .split(|letter: char| !letter.is_alphanumeric())
                .any(|word| normalised(word) == name)
        };
        let whole = self.offered.iter().find(|column| normalised(column) == name);
        whole.or_else(|| self.offered.iter().find(has_word)).cloned()
    }

    fn named_pair(&self) -> Option<Vec<String>> {
        let [first, second] = PAIRS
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

    /// Whether the table seems to be one of points, and not a single series.
    pub fn has_points(&self) -> bool {
        self.named_pair().is_some() || self.measured.len() >= 2
    }

    /// Those named as coordinates; or else the first two, or all of three.
    pub fn for_points(&self) -> Vec<String> {
        let columns = if self.measured.is_empty() { &self.offered } else { &self.measured };
        let count = if columns.len() == 3 { 3 } else { 2 };
        self.named_pair().unwrap_or_else(|| columns.iter().take(count).cloned().collect())
    }

    /// The one named "value", or else the last.
    pub fn for_values(&self) -> String {
        let last = self.measured.last().or(self.offered.last()).expect("a column is offered");
        self.find("value").unwrap_or(last.clone())
    }
}
