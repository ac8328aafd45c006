//! Reads a table of ranges: of IP addresses, of integers, or of the bases of a genome.

mod chromosomes;
mod collector;
mod layout;
mod overruling;
mod published;
mod row;
mod signs;

use std::borrow::Cow;
use std::io::Read;

use smallvec::SmallVec;

use super::decimals::NumberReader;
use super::dialect::Top;
use super::fields::{
    Separator, Splitter, are_units, comment, is_fence, is_number, is_underline, unpadded,
    warning_of_total, warning_of_units,
};
use super::lines::Lines;
use super::survey::{Expected, Survey};
use super::text::Line;
use crate::data::dataset::{ColumnRole, RangeList, ReadOptions, Reading};
use crate::data::formats::addresses::Block;
use crate::engine::error::{Error, Result};
use collector::Collector;
use layout::Layout;
use overruling::Overruling;

/// Rows stop adding warnings when there are this many.
const MAX_NOTES: usize = 4;

/// A table that has been recognised as one of ranges, and is ready to be read.
pub(crate) struct RangeTable {
    survey: Survey,
    layout: Layout,
}

impl RangeTable {
    /// Looks at the start of a file. Returns `None` if it is not a table of ranges, and the options
    /// do not say that it is.
    pub fn recognise(start: &[u8], options: &ReadOptions) -> Result<Option<Self>> {
        let overruling = Overruling::new(&options.columns)?;
        let names = signs::usual_names().chain(overruling.names()).collect::<Vec<_>>();
        let expected =
            Expected { names: &names, decimal_mark: options.decimal_mark, are_points: false };
        let mut survey = match Survey::tidied(start, expected, tidy) {
            Ok(survey) => survey,
            Err(error) if overruling.has_roles() => return Err(error),
            Err(_) => return Ok(None),
        };
        let published = published::recognise(&options.file, start, &mut survey);
        Ok(Layout::new(&survey, published, &overruling)?.map(|layout| Self { survey, layout }))
    }

    /// Whether most of the file's first lines are rows, and not only a few of them.
    pub fn is_regular(&self) -> bool {
        self.layout.is_published || self.survey.is_regular()
    }

    /// Reads the whole file. Returns its ranges, and how it was read.
    pub fn read(self, file: impl Read) -> Result<(RangeList, Reading)> {
        let Self { survey, layout } = self;
        let numeric = layout
            .roles
            .iter()
            .filter(|(role, _)| !matches!(role, ColumnRole::Label | ColumnRole::Chromosome));
        let dialect = survey.dialect_of(&numeric.map(|&(_, column)| column).collect::<Vec<_>>())?;
        let top = dialect.top.expect("the table has been surveyed");
        let mut collector =
            Collector::new(&layout, NumberReader::new(top.separator, dialect.decimal_mark));
        let mut notes = top.warnings.clone();
        let mut splitter = Splitter::new(top.separator);
        let mut lines = Lines::new(file, false)?;
        let mut is_under_header = top.header_lines.is_some();
        while let Some(Line { number, text, .. }) = lines.next()? {
            let is_row = |text: &Cow<str>| {
                number >= top.first_line && comment(text).is_none() && !is_fence(text)
            };
            let Some(text) = tidy(&text).filter(is_row) else { continue };
            let in_line = |error: Error| error.prefixed(&format!("line {number}: "));
            let fields = fields(&text, &mut splitter, &layout).map_err(in_line)?;
            let is_empty = fields.iter().all(|field| field.is_empty());
            if is_empty
                || (std::mem::take(&mut is_under_header)
                    && belongs_to_header(number, &fields, &top, &mut notes))
            {
                continue;
            }
            check_width(&fields, &top).map_err(in_line)?;
            notes.extend(warning_of_total(number, &fields[0]).filter(|_| notes.len() < MAX_NOTES));
            collector.add(number, &fields).map_err(in_line)?;
        }
        let list = collector.finish(&mut notes)?;
        Ok((list, Reading { notes, ..layout.reading(&survey) }))
    }
}

/// Whether the line under the header only underlines it or gives its units.
fn belongs_to_header(line: usize, fields: &[Cow<str>], top: &Top, notes: &mut Vec<String>) -> bool {
    let fields: Vec<_> = fields.iter().map(Cow::to_string).collect();
    let has_units = are_units(&fields, top.header.len());
    notes.extend(has_units.then(|| warning_of_units(line)));
    has_units || is_underline(&fields)
}

/// Returns an error if a row has numbers past the header, as it does if a separator has split one.
fn check_width(fields: &[Cow<str>], top: &Top) -> Result<()> {
    let is_fixed = top.header_lines.is_some() && top.separator != Separator::Blanks;
    if is_fixed && fields.iter().skip(top.header.len()).any(|field| is_number(field)) {
        return Err(Error::invalid("this row has more fields than the header"));
    }
    Ok(())
}

/// Drops the comments of block lists and the lines that genome browsers read, and closes up `a - b`.
fn tidy(text: &str) -> Option<Cow<'_, str>> {
    let is_track = text
        .strip_prefix("track")
        .is_some_and(|rest| rest.starts_with([' ', '\t']) && rest.contains('='));
    let is_remark = text.strip_prefix(';').is_some_and(|rest| {
        rest.is_empty()
            || rest.starts_with(' ')
            || !rest.contains(|letter: char| letter == ';' || letter.is_ascii_digit())
    });
    if is_track || is_remark || text.starts_with("browser ") {
        return None;
    }
    let closed_up = text.split_once(['-', '–']).and_then(|(before, after)| {
        let (first, rest) = (before.strip_suffix(' ')?.trim(), after.trim_start());
        Block::of_address(first).and(Some(format!("{first}-{rest}")))
    });
    Some(closed_up.map_or(text.into(), Cow::Owned))
}

/// Splits a row into fields. If spaces separate them, the words of a label at the end of the row are
/// joined into one field.
fn fields<'a>(
    text: &'a str,
    splitter: &mut Splitter,
    layout: &Layout,
) -> Result<SmallVec<[Cow<'a, str>; 12]>> {
    let mut fields: SmallVec<[Cow<str>; 12]> = if text.contains('"') && !layout.is_published {
        let fields =
            splitter.split(text).ok_or_else(|| Error::invalid("its quotes do not pair up"))?;
        fields.into_iter().map(Cow::Owned).collect()
    } else if splitter.separator == Separator::Blanks {
        text.split_whitespace().map(|field| unpadded(field).into()).collect()
    } else {
        text.split([splitter.separator.as_char()]).map(|field| unpadded(field).into()).collect()
    };
    let label = layout.column(ColumnRole::Label).filter(|&label| {
        let is_last = layout.roles.iter().all(|&(_, column)| column <= label);
        splitter.separator == Separator::Blanks
            && !layout.is_published
            && is_last
            && label < fields.len()
    });
    if let Some(label) = label {
        fields[label] =
            fields[label..].join(" ").trim_start_matches(['#', ';', ' ']).to_owned().into();
    }
    Ok(fields)
}
