//! Reads a table of ranges of IP addresses or of integers, with labels or values.

use std::net::IpAddr;

use rustc_hash::FxHashMap;

use super::at_line;
use super::fields::{Separator, Splitter, comment, is_missing, is_number};
use super::lines::Lines;
use super::number::Number;
use crate::data::dataset::{AddressSpace, Range};
use crate::engine::error::{Error, Result};
use crate::engine::words::{grouped, normalised, quoted};

const MAX_RANGES: usize = 2_000_000;
/// The number of characters after which a label is cut short.
const MAX_LABEL_CHARS: usize = 60;
/// The normalised names of a column that gives the start of each range.
const START_NAMES: [&str; 7] = ["start", "first", "from", "begin", "offset", "address", "ipfrom"];
/// The normalised names of a column that gives the end of each range.
const END_NAMES: [&str; 4] = ["end", "last", "to", "ipto"];
/// The normalised names of a column that gives the length of each range.
const LENGTH_NAMES: [&str; 2] = ["length", "size"];

/// A parsed table in which each row is a range of IP addresses or of integers.
pub(crate) struct RangeTable {
    pub space: AddressSpace,
    pub ranges: Vec<Range>,
    /// The distinct labels, in order of first appearance.
    pub labels: Vec<String>,
    /// The names of all the columns other than those that give the range.
    pub offered: Vec<String>,
    /// The name of the column that the values were read from, if any.
    pub numbers_from: Option<String>,
    /// The name of the column that the labels were read from, if any.
    pub labels_from: Option<String>,
    /// Warnings for the user about how the table was read.
    pub notes: Vec<String>,
}

/// The indices of the columns that give a row's range.
#[derive(Clone, Copy)]
enum RangeColumns {
    /// One column with an address, a CIDR block such as 10.0.0.0/8, or two addresses and a dash.
    Block(usize),
    /// The column of the first address or integer, and the column of the last.
    Ends(usize, usize),
    /// The column of the first address or integer, and the column of the length.
    Length(usize, usize),
}

/// The format of a table of ranges, as detected from its first two lines.
struct Format {
    splitter: Splitter,
    header: Vec<String>,
    range_columns: RangeColumns,
}

/// The number and text of the next line that is neither blank nor a comment; `None` at the end.
fn next_line(lines: &mut Lines) -> Result<Option<(usize, String)>> {
    while let Some(line) = lines.next()? {
        if !line.text.trim_matches([' ', '\t', ',', ';']).is_empty()
            && comment(&line.text).is_none()
        {
            return Ok(Some((line.number, line.text)));
        }
    }
    Ok(None)
}

fn parse_address(text: &str) -> Option<(AddressSpace, u128)> {
    match text.trim().parse().ok()? {
        IpAddr::V4(address) => Some((AddressSpace::Ipv4, address.to_bits().into())),
        IpAddr::V6(address) => Some((AddressSpace::Ipv6, address.to_bits())),
    }
}

/// Parses an IP address, a CIDR block or two addresses joined by a dash. Returns the address space,
/// and the first and the last address.
fn parse_block(text: &str) -> Option<(AddressSpace, u128, u128)> {
    if let Some((first, prefix)) = text.split_once('/') {
        let (space, first) = parse_address(first)?;
        let all = if space == AddressSpace::Ipv4 { u32::MAX.into() } else { u128::MAX };
        let prefix = prefix.parse().ok().filter(|&prefix| prefix <= all.count_ones())?;
        let hosts = all.checked_shr(prefix).unwrap_or(0);
        return Some((space, first & !hosts, first | hosts));
    }
    let (first, last) = text.split_once(['-', '–']).unwrap_or((text, text));
    let ((space, first), (other_space, last)) = parse_address(first).zip(parse_address(last))?;
    (space == other_space).then_some((space, first, last))
}

/// Parses one end of a range: an IP address, or a hexadecimal or decimal integer.
fn parse_endpoint(text: &str) -> Result<(AddressSpace, u128)> {
    let hexadecimal =
        text.strip_prefix("0x").and_then(|digits| u128::from_str_radix(digits, 16).ok());
    match (parse_address(text), hexadecimal) {
        (Some(address), _) => Ok(address),
        (_, Some(number)) => Ok((AddressSpace::Numbers, number)),
        _ => Ok((AddressSpace::Numbers, text.parse::<Number>()?.whole()?)),
    }
}

impl RangeColumns {
    /// Finds the columns by looking for IP addresses in a row. Returns `None` if it has none.
    fn of_row(row: &[String]) -> Option<Self> {
        let first = row.iter().position(|field| parse_block(field).is_some())?;
        let has_pair = parse_address(&row[first]).is_some()
            && row.get(first + 1).is_some_and(|field| parse_address(field).is_some());
        Some(if has_pair { Self::Ends(first, first + 1) } else { Self::Block(first) })
    }

    /// Finds the columns by their names, such as "start" and "end". Returns `None` if they are
    /// absent.
    fn of_header(header: &[String]) -> Option<Self> {
        let find = |names: &[&str]| {
            header.iter().position(|name| names.contains(&normalised(name).as_str()))
        };
        let start = find(&START_NAMES)?;
        find(&END_NAMES)
            .map(|end| Self::Ends(start, end))
            .or(find(&LENGTH_NAMES).map(|length| Self::Length(start, length)))
    }

    /// Whether `column` is one of the columns that give the range.
    fn includes(self, column: usize) -> bool {
        match self {
            Self::Block(only) => column == only,
            Self::Ends(first, second) | Self::Length(first, second) => {
                column == first || column == second
            }
        }
    }

    /// Parses a row's range. Returns its address space, and its first and last address.
    fn read(self, row: &[String]) -> Result<(AddressSpace, u128, u128)> {
        let field =
            |column: usize| row.get(column).ok_or_else(|| Error::invalid("this row has no range"));
        let (space, first, last) = match self {
            Self::Block(column) => {
                let text = field(column)?;
                parse_block(text).ok_or_else(|| {
                    Error::invalid(format!("{} is not an address or a block of them", quoted(text)))
                })?
            }
            Self::Ends(first, last) => {
                let ((space, first), (other_space, last)) =
                    (parse_endpoint(field(first)?)?, parse_endpoint(field(last)?)?);
                (
                    space,
                    first,
                    Some(last)
                        .filter(|_| space == other_space)
                        .ok_or_else(|| Error::invalid("its two ends are of different kinds"))?,
                )
            }
            Self::Length(first, length) => {
                let ((space, first), (_, length)) =
                    (parse_endpoint(field(first)?)?, parse_endpoint(field(length)?)?);
                let last = length.checked_sub(1).and_then(|rest| first.checked_add(rest));
                (
                    space,
                    first,
                    last.ok_or_else(|| Error::invalid("this range is empty, or past 128 bits"))?,
                )
            }
        };
        if first <= last {
            Ok((space, first, last))
        } else {
            Err(Error::invalid("this range ends before it starts"))
        }
    }
}

impl Format {
    /// Detects the format from a file's first two lines, or returns `None` if they are not those of
    /// a table of ranges.
    fn new(first: &str, second: &str) -> Option<Self> {
        let occurs = |separator: &Separator| {
            *separator == Separator::Blanks || first.contains(separator.as_char())
        };
        Separator::ALL.into_iter().filter(occurs).find_map(|separator| {
            let mut splitter = Splitter::new(separator);
            let top = splitter.split(first)?;
            if let Some(range_columns) = RangeColumns::of_row(&top) {
                return Some(Self { splitter, header: Vec::new(), range_columns });
            }
            let row = splitter.split(second)?;
            let range_columns = RangeColumns::of_row(&row)
                .or(RangeColumns::of_header(&top))
                .filter(|range_columns| range_columns.read(&row).is_ok())?;
            Some(Self { splitter, header: top, range_columns })
        })
    }

    /// Splits a row into fields. If whitespace is the separator, the words of a label at the end of
    /// the row are joined into one field.
    fn fields(&mut self, text: &str) -> Result<Vec<String>> {
        let mut fields =
            self.splitter.split(text).ok_or_else(|| Error::invalid("its quotes do not pair up"))?;
        let is_word =
            |column: &usize| !self.range_columns.includes(*column) && !is_number(&fields[*column]);
        let first_word = (0..fields.len()).find(is_word).filter(|&first| {
            !(first..fields.len()).any(|later| self.range_columns.includes(later))
        });
        if let Some(first) = first_word.filter(|_| self.splitter.separator == Separator::Blanks) {
            let label = fields.split_off(first).join(" ");
            fields.push(label);
        }
        Ok(fields)
    }

    /// A column's name, or its number from 1 if it has no name that could be typed in a list.
    fn name(&self, column: usize) -> String {
        self.header
            .get(column)
            .filter(|name| !name.is_empty() && !name.contains(','))
            .cloned()
            .unwrap_or((column + 1).to_string())
    }
}

impl RangeTable {
    /// Parses a file, or returns `None` if it is not a table of ranges. `chosen` names the column
    /// to colour by, if the user chose one.
    pub fn read(bytes: &[u8], chosen: Option<&str>) -> Result<Option<Self>> {
        let mut lines = Lines::new(bytes, false)?;
        let Ok(Some(first)) = next_line(&mut lines) else { return Ok(None) };
        let Ok(second) = next_line(&mut lines) else { return Ok(None) };
        let Some(mut format) = Format::new(&first.1, second.as_ref().map_or("", |(_, text)| text))
        else {
            return Ok(None);
        };
        let top: Vec<_> =
            format.header.is_empty().then_some(first).into_iter().chain(second).collect();
        let row = format.fields(&top[0].1)?;
        let (mut table, columns) = Self::of_first_row(&format, &row, chosen)?;

        let mut known = FxHashMap::default();
        let rest = std::iter::from_fn(|| next_line(&mut lines).transpose());
        for line in top.into_iter().map(Ok).chain(rest) {
            let (number, text) = line?;
            if table.ranges.len() == MAX_RANGES {
                return Err(Error::limit(format!(
                    "there are more ranges than the limit of {}",
                    grouped(MAX_RANGES as u128)
                )));
            }
            format
                .fields(&text)
                .and_then(|row| table.add(format.range_columns, &row, columns, &mut known))
                .map_err(|error| at_line(number, error))?;
        }
        Ok(Some(table))
    }

    /// Chooses the columns from the first row. Returns a table with no ranges yet, and the indices
    /// of the column of values and the column of labels.
    fn of_first_row(
        format: &Format,
        row: &[String],
        chosen: Option<&str>,
    ) -> Result<(Self, [Option<usize>; 2])> {
        let others: Vec<_> = (0..row.len().max(format.header.len()))
            .filter(|&column| !format.range_columns.includes(column))
            .collect();
        let has_number = |column: &usize| row.get(*column).is_some_and(|field| is_number(field));
        let is_named = |column: &&usize| {
            chosen.is_some_and(|name| {
                normalised(name) == normalised(&format.name(**column))
                    || name == (**column + 1).to_string()
            })
        };
        let first_word = others.iter().copied().find(|column| !has_number(column));
        let columns = match (chosen, others.iter().find(is_named).copied()) {
            (None, _) => [others.iter().copied().find(has_number), first_word],
            (_, Some(column)) if has_number(&column) => [Some(column), first_word],
            (_, Some(column)) => [None, Some(column)],
            (Some(name), None) => {
                return Err(Error::invalid(format!(
                    "there is no column {} beside the ranges",
                    quoted(name)
                )));
            }
        };
        let (space, ..) =
            format.range_columns.read(row).map_err(|error| error.prefixed("in the first row, "))?;
        let may_leave_end_out = space == AddressSpace::Numbers
            && matches!(format.range_columns, RangeColumns::Ends(..));
        let table = Self {
            space,
            ranges: Vec::new(),
            labels: Vec::new(),
            offered: others.iter().map(|&column| format.name(column)).collect(),
            numbers_from: columns[0].map(|column| format.name(column)),
            labels_from: columns[1].map(|column| format.name(column)),
            notes: may_leave_end_out
                .then(|| "each range is taken to include its end".into())
                .into_iter()
                .collect(),
        };
        Ok((table, columns))
    }

    /// Parses a row, and appends its range. `known` maps each label seen so far to its index.
    fn add(
        &mut self,
        range_columns: RangeColumns,
        row: &[String],
        [numbers, labels]: [Option<usize>; 2],
        known: &mut FxHashMap<String, u32>,
    ) -> Result<()> {
        let (space, first, last) = range_columns.read(row)?;
        if space != self.space {
            return Err(Error::invalid(
                "this range is of another kind than the first; IPv4 and IPv6 need a file each",
            ));
        }
        let field = |column: usize| row.get(column).map_or("", String::as_str);
        let value = match numbers.map(field) {
            Some(text) if is_missing(text) => {
                return Err(Error::invalid("this range has no value"));
            }
            Some(text) => {
                let number: Number = text.parse()?;
                if number.may_be_grouped && number.decimal_mark == Some(',') {
                    return Err(number.error(
                        "is unclear: its comma may stand before decimals or between thousands",
                    ));
                }
                Some(number.real()?)
                    .filter(|value| value.is_finite())
                    .ok_or_else(|| number.error("is out of range"))?
            }
            None => 1.0,
        };
        let label = labels.map_or(0, |column| {
            let plain = |letter: char| {
                if letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}') {
                    ' '
                } else {
                    letter
                }
            };
            let text: String = field(column).chars().map(plain).take(MAX_LABEL_CHARS).collect();
            *known.entry(text).or_insert_with_key(|text| {
                self.labels.push(if text.is_empty() { "No label".into() } else { text.clone() });
                self.labels.len() as u32 - 1
            })
        });
        self.ranges.push(Range { first, last, value, label });
        Ok(())
    }
}
