//! Reads a column of numbers, or a table of ranges, into a dataset.

use super::{Progress, ProgressReader, truncate_notes};
use crate::data::dataset::{
    Body, ColumnRole, Content, Dataset, DatasetHead, Ranges, ReadOptions, Reading, Series,
};
use crate::data::formats::FileFormat;
use crate::data::tabular::{
    ColumnRequest, Expected, NumericColumns, OmittedRows, RangeTable, Survey, Table,
    columns_in_words,
};
use crate::engine::error::{Error, Result};
use crate::engine::words::grouped;

const MAX_NUMBERS: usize = 1 << 24;

/// Parses a file as a table of ranges if it looks like one, and otherwise as a column of numbers.
pub(super) fn load(options: ReadOptions, file: &[u8], progress: Progress) -> Result<Dataset> {
    FileFormat::of(&options.file, file)?.check_is_table()?;
    let series = match &options.columns[..] {
        [only] => only
            .split_once(':')
            .filter(|(word, _)| *word == ColumnRole::SERIES)
            .map(|(_, name)| name),
        _ => None,
    };
    let table = if series.is_some() { None } else { RangeTable::recognise(file, &options)? };
    let mut body = Body::default();
    let (content, reading) = if let Some(table) = table {
        let (list, reading) = table.read(ProgressReader::new(file, progress))?;
        (Content::Ranges(Ranges::new(list, &mut body)), reading)
    } else {
        let column =
            series.or(options.columns.first().map(String::as_str)).filter(|name| !name.is_empty());
        let (numbers, reading) = read_series(file, column, &options, progress)?;
        (Content::Series(Series::new(&numbers, &mut body)), reading)
    };
    Ok(Dataset { head: DatasetHead { options, content, reading }, body })
}

/// Parses the given column of a table, or else the likeliest. A row without a number gives NaN.
fn read_series(
    file: &[u8],
    given: Option<&str>,
    options: &ReadOptions,
    progress: Progress,
) -> Result<(Vec<f64>, Reading)> {
    let names = Vec::from_iter(given.map(String::from));
    let survey = Survey::new(
        file,
        Expected { names: &names, decimal_mark: options.decimal_mark, are_points: false },
    )?;
    let numeric = NumericColumns::new(&survey);
    let chosen = if names.is_empty() { vec![numeric.default_for_values()?] } else { names };
    let dialect = survey.dialect(&chosen)?;
    let mut table =
        Table::open(ProgressReader::new(file, progress), &ColumnRequest::reals(&chosen, &dialect))?;
    table.counts_blank_lines = true;
    let mut numbers = Vec::new();
    let mut incomplete = OmittedRows::default();
    let mut row = Vec::new();
    while let Some(line) = table.next_reals(&mut row)? {
        if numbers.len() == MAX_NUMBERS {
            let limit = grouped(MAX_NUMBERS as u128);
            return Err(Error::limit(format!("there are more values than the limit of {limit}")));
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
    notes.extend(incomplete.note("line", "no value, and an empty cell"));
    drop(table);
    let columns = survey.names();
    let reading = Reading {
        summary: format!("one value a row, from {}", columns_in_words(&chosen)),
        remedy: (given.is_none() && columns.len() > 1).then(|| "--columns chooses another".into()),
        offered: numeric.all,
        chosen,
        columns,
        notes,
        ..Reading::default()
    };
    Ok((numbers, reading))
}
