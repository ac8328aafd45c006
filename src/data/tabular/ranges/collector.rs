//! Collects a table's ranges, with their values, labels and chromosomes.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::chromosomes::Chromosomes;
use super::layout::Layout;
use super::row::Row;
use crate::data::dataset::{AddressSpace, ColumnRole, Range, RangeList};
use crate::data::formats::addresses::Block;
use crate::data::tabular::decimals::NumberReader;
use crate::data::tabular::fields::{is_missing, printable};
use crate::data::tabular::omitted::OmittedRows;
use crate::engine::error::{Error, Result};
use crate::engine::words::grouped;

const MAX_RANGES: usize = 1 << 22;

/// Collects a table's ranges, row by row.
pub(super) struct Collector<'a> {
    layout: &'a Layout,
    numbers: NumberReader,
    /// The kind of address of the first range.
    space: Option<AddressSpace>,
    ranges: Vec<Range>,
    /// The index of each label, in order of first appearance.
    labels: FxHashMap<String, u32>,
    chromosomes: Chromosomes,
    of_other_kinds: OmittedRows,
    empty: OmittedRows,
    without_value: OmittedRows,
}

impl<'a> Collector<'a> {
    pub fn new(layout: &'a Layout, numbers: NumberReader) -> Self {
        let [of_other_kinds, empty, without_value] = Default::default();
        let (ranges, labels, chromosomes) = Default::default();
        Self {
            layout,
            numbers,
            space: None,
            ranges,
            labels,
            chromosomes,
            of_other_kinds,
            empty,
            without_value,
        }
    }

    /// Adds the range of the row on this line.
    pub fn add(&mut self, line: usize, fields: &[Cow<str>]) -> Result<()> {
        let layout = self.layout;
        let field = |role| {
            layout.column(role).map(|column| fields.get(column).map_or("", |field| &**field))
        };
        let Block { space, first, last } = match Row::read(layout, fields, &mut self.numbers)? {
            Row::Range(block) => block,
            Row::Empty => {
                self.empty.add(line);
                return Ok(());
            }
            Row::OfAnotherKind => {
                self.of_other_kinds.add(line);
                return Ok(());
            }
            Row::Summary => return Ok(()),
        };
        if space != *self.space.get_or_insert(space) {
            return Err(Error::invalid(
                "this range is of another kind than the first; --columns ipv4 or --columns ipv6 chooses one",
            ));
        }
        let value = match field(ColumnRole::Value) {
            Some(text) if is_missing(text) || text == "." => {
                self.without_value.add(line);
                return Ok(());
            }
            Some(text) => self.numbers.finite(text)?,
            None => 1.0,
        };
        if self.ranges.len() == MAX_RANGES {
            let limit = grouped(MAX_RANGES as u128);
            return Err(Error::limit(format!("there are more ranges than the limit of {limit}")));
        }
        if let Some(name) = field(ColumnRole::Chromosome) {
            self.chromosomes.add(name, last)?;
        }
        let label = field(ColumnRole::Label).map_or(0, |text| self.label(text));
        self.ranges.push(Range { first, last, value, label });
        Ok(())
    }

    fn label(&mut self, text: &str) -> u32 {
        let count = self.labels.len() as u32;
        let known = self.labels.get(text).copied();
        known.unwrap_or_else(|| *self.labels.entry(printable(text)).or_insert(count))
    }

    /// Returns the ranges, and adds to `notes` which rows were left out.
    pub fn finish(mut self, notes: &mut Vec<String>) -> Result<RangeList> {
        let kind = self.layout.family.map_or("", |family| family.word());
        let other_kinds =
            format!("another kind of range than {kind}; --columns ipv4, ipv6 or asn chooses");
        let omitted = [
            self.of_other_kinds.note("line", &other_kinds),
            self.empty.note("line", "an empty range, and no cell"),
            self.without_value.note("line", "no value, and no cell"),
        ];
        let Some(space) = self.space.filter(|_| !self.ranges.is_empty()) else {
            let cause =
                omitted.into_iter().flatten().next().unwrap_or("the table has no rows".into());
            return Err(Error::invalid(format!("there is no range to draw: {cause}")));
        };
        notes.extend(self.numbers.warning.into_iter().chain(omitted.into_iter().flatten()));
        let mut labels = vec![String::new(); self.labels.len()];
        for (text, index) in self.labels {
            labels[index as usize] = if text.is_empty() { "No label".into() } else { text };
        }
        let chromosomes = self.chromosomes.lay_out(&mut self.ranges);
        let has_numbers = self.layout.column(ColumnRole::Value).is_some();
        Ok(RangeList { space, ranges: self.ranges, labels, has_numbers, chromosomes })
    }
}
