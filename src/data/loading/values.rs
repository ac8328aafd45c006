//! Reads a column of numbers, or a table of ranges.

use super::{Gaps, Progress, Watched, few};
use crate::data::dataset::{Body, Content, Dataset, Head, Ranges, ReadOptions, Series};
use crate::data::tabular::{Names, Proposal, Request, Spans, Table};
use crate::engine::error::{Error, Result};
use crate::engine::words::grouped;

const MAX_NUMBERS: usize = 1 << 24;

pub(super) fn load(options: ReadOptions, file: &[u8], progress: Progress) -> Result<Dataset> {
    if options.columns.len() > 1 {
        return Err(Error::invalid(format!(
            "values come from one column, not {}",
            options.columns.len()
        )));
    }
    let Some(spans) = Spans::read(file, options.columns.first().map(String::as_str))? else {
        return series(options, file, progress);
    };
    let mut body = Body::default();
    let ranges = Ranges::new(
        spans.space,
        spans.ranges,
        &spans.labels,
        spans.numbers_from.is_some(),
        &mut body,
    );
    let chosen = spans.numbers_from.or(spans.labels_from).into_iter().collect();
    Ok(Dataset {
        head: Head {
            options,
            content: Content::Ranges(ranges),
            offered: spans.offered,
            chosen,
            notes: spans.notes,
        },
        body,
    })
}

fn series(options: ReadOptions, file: &[u8], progress: Progress) -> Result<Dataset> {
    let proposal = Proposal::new(file);
    let chosen = match &options.columns[..] {
        [] => vec![proposal.as_ref().map_err(Error::clone)?.for_values()],
        given => given.to_vec(),
    };
    let request = Request { count: 1, names: Names::Chosen(&chosen), is_real: true };
    let mut table = Table::open(Watched::new(file, progress), &request)?;
    let mut numbers = Vec::new();
    let mut gaps = Gaps::default();
    let mut row = Vec::new();
    while let Some(line) = table.next_reals(&mut row)? {
        if numbers.len() == MAX_NUMBERS {
            return Err(Error::limit(format!(
                "there are more values than the limit of {}",
                grouped(MAX_NUMBERS as u128)
            )));
        }
        if row[0].is_nan() {
            gaps.add(line);
        }
        numbers.push(row[0]);
    }
    if gaps.count == numbers.len() {
        return Err(Error::invalid("no row has a value"));
    }
    let mut notes = few(table.take_warnings());
    notes.extend(gaps.note("no value, and an empty cell"));
    drop(table);
    let mut body = Body::default();
    let content = Content::Series(Series::new(&numbers, &mut body));
    let offered = proposal.map_or(chosen.clone(), |proposal| proposal.offered);
    Ok(Dataset { head: Head { options, content, offered, chosen, notes }, body })
}
