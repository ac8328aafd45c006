//! Reads a column of numbers, or a table of ranges, into a dataset.

use super::{IncompleteRows, Progress, ProgressReader, truncate_notes};
use crate::data::dataset::{Body, Content, Dataset, DatasetHead, Ranges, ReadOptions, Series};
use crate::data::tabular::{ColumnNames, ColumnRequest, NumericColumns, RangeTable, Table};
use crate::engine::error::{Error, Result};
use crate::engine::words::grouped;

const MAX_NUMBERS: usize = 1 << 24;

/// Parses a file as a table of ranges if it looks like one, and otherwise as a column of numbers.
pub(super) fn load(options: ReadOptions, file: &[u8], progress: Progress) -> Result<Dataset> {
    if options.columns.len() > 1 {
        return Err(Error::invalid(format!(
            "values come from one column, not {}",
            options.columns.len()
        )));
    }
    let Some(table) = RangeTable::read(file, options.columns.first().map(String::as_str))? else {
        return load_series(options, file, progress);
    };
    let mut body = Body::default();
    let ranges = Ranges::new(
        table.space,
        table.ranges,
        &table.labels,
        table.numbers_from.is_some(),
        &mut body,
    );
    let chosen = table.numbers_from.or(table.labels_from).into_iter().collect();
    Ok(Dataset {
        head: DatasetHead {
            options,
            content: Content::Ranges(ranges),
            offered: table.offered,
            chosen,
            notes: table.notes,
        },
        body,
    })
}

/// Parses one column of a table as a [`Series`]. If the options name none, the likeliest is read.
fn load_series(options: ReadOptions, file: &[u8], progress: Progress) -> Result<Dataset> {
    let numeric = NumericColumns::new(file);
    let chosen = match &options.columns[..] {
        [] => vec![numeric.as_ref().map_err(Error::clone)?.default_for_values()],
        given => given.to_vec(),
    };
    let request = ColumnRequest { count: 1, names: ColumnNames::Chosen(&chosen), is_real: true };
    let mut table = Table::open(ProgressReader::new(file, progress), &request)?;
    let mut numbers = Vec::new();
    let mut incomplete = IncompleteRows::default();
    let mut row = Vec::new();
    while let Some(line) = table.next_reals(&mut row)? {
        if numbers.len() == MAX_NUMBERS {
            return Err(Error::limit(format!(
                "there are more values than the limit of {}",
                grouped(MAX_NUMBERS as u128)
            )));
        }
        if row[0].is_nan() {
            incomplete.add(line);
        }
        numbers.push(row[0]);
    }
    if incomplete.count == numbers.len() {
        return Err(Error::invalid("no row has a value"));
    }
    let mut notes = truncate_notes(table.take_warnings());
    notes.extend(incomplete.note("no value, and an empty cell"));
    drop(table);
    let mut body = Body::default();
    let content = Content::Series(Series::new(&numbers, &mut body));
    let offered = numeric.map_or(chosen.clone(), |numeric| numeric.all);
    Ok(Dataset { head: DatasetHead { options, content, offered, chosen, notes }, body })
}
