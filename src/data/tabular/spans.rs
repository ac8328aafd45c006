//! Reads a table of ranges: blocks of addresses or stretches of whole numbers, with labels or values.

use std::net::IpAddr;

use rustc_hash::FxHashMap;

use super::at_line;
use super::fields::{Separator, Splitter, comment, is_missing, is_number};
use super::lines::Lines;
use super::number::Number;
use crate::data::dataset::{Range, Space};
use crate::engine::error::{Error, Result};
use crate::engine::words::{grouped, normalised, quoted};

const MAX_RANGES: usize = 2_000_000;
const LONGEST_LABEL: usize = 60;
const STARTS: [&str; 7] = ["start", "first", "from", "begin", "offset", "address", "ipfrom"];
const ENDS: [&str; 4] = ["end", "last", "to", "ipto"];
const LENGTHS: [&str; 2] = ["length", "size"];

pub(crate) struct Spans {
    pub space: Space,
    pub ranges: Vec<Range>,
    pub labels: Vec<String>,
    /// The columns besides those of the range; the one that gave the numbers; the one that gave the labels.
    pub offered: Vec<String>,
    pub numbers_from: Option<String>,
    pub labels_from: Option<String>,
    pub notes: Vec<String>,
}

/// The columns that give a row's range.
#[derive(Clone, Copy)]
enum Extent {
    /// An address, a block such as 10.0.0.0/8, or two addresses with a dash between them.
    Block(usize),
    Ends(usize, usize),
    Length(usize, usize),
}

/// What the top of the file settles.
struct Plan {
    splitter: Splitter,
    header: Vec<String>,
    extent: Extent,
}

/// The next line that is neither blank nor a comment, with its number.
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

fn address(text: &str) -> Option<(Space, u128)> {
    match text.trim().parse().ok()? {
        IpAddr::V4(address) => Some((Space::Ipv4, address.to_bits().into())),
        IpAddr::V6(address) => Some((Space::Ipv6, address.to_bits())),
    }
}

fn block(text: &str) -> Option<(Space, u128, u128)> {
    if let Some((first, prefix)) = text.split_once('/') {
        let (space, first) = address(first)?;
        let all = if space == Space::Ipv4 { u32::MAX.into() } else { u128::MAX };
        let prefix = prefix.parse().ok().filter(|&prefix| prefix <= all.count_ones())?;
        let hosts = all.checked_shr(prefix).unwrap_or(0);
        return Some((space, first & !hosts, first | hosts));
    }
    let (first, last) = text.split_once(['-', '–']).unwrap_or((text, text));
    let ((space, first), (other_space, last)) = address(first).zip(address(last))?;
    (space == other_space).then_some((space, first, last))
}

fn place(text: &str) -> Result<(Space, u128)> {
    let hexadecimal =
        text.strip_prefix("0x").and_then(|digits| u128::from_str_radix(digits, 16).ok());
    match (address(text), hexadecimal) {
        (Some(address), _) => Ok(address),
        (_, Some(number)) => Ok((Space::Numbers, number)),
        _ => Ok((Space::Numbers, text.parse::<Number>()?.whole()?)),
    }
}

impl Extent {
    fn of_row(row: &[String]) -> Option<Self> {
        let first = row.iter().position(|field| block(field).is_some())?;
        let has_pair = address(&row[first]).is_some()
            && row.get(first + 1).is_some_and(|field| address(field).is_some());
        Some(if has_pair { Self::Ends(first, first + 1) } else { Self::Block(first) })
    }

    fn of_header(header: &[String]) -> Option<Self> {
        let find = |names: &[&str]| {
            header.iter().position(|name| names.contains(&normalised(name).as_str()))
        };
        let start = find(&STARTS)?;
        find(&ENDS)
            .map(|end| Self::Ends(start, end))
            .or(find(&LENGTHS).map(|length| Self::Length(start, length)))
    }

    fn takes(self, column: usize) -> bool {
        match self {
            Self::Block(only) => column == only,
            Self::Ends(first, second) | Self::Length(first, second) => {
                column == first || column == second
            }
        }
    }

    fn read(self, row: &[String]) -> Result<(Space, u128, u128)> {
        let field =
            |column: usize| row.get(column).ok_or_else(|| Error::invalid("this row has no range"));
        let (space, first, last) = match self {
            Self::Block(column) => {
                let text = field(column)?;
                block(text).ok_or_else(|| {
                    Error::invalid(format!("{} is not an address or a block of them", quoted(text)))
                })?
            }
            Self::Ends(first, last) => {
                let ((space, first), (other_space, last)) =
                    (place(field(first)?)?, place(field(last)?)?);
                (
                    space,
                    first,
                    Some(last)
                        .filter(|_| space == other_space)
                        .ok_or_else(|| Error::invalid("its two ends are of different kinds"))?,
                )
            }
            Self::Length(first, length) => {
                let ((space, first), (_, length)) = (place(field(first)?)?, place(field(length)?)?);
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

impl Plan {
    /// From the first two lines, if they are those of a table of ranges.
    fn new(first: &str, second: &str) -> Option<Self> {
        let occurs = |separator: &Separator| {
            *separator == Separator::Blanks || first.contains(separator.letter())
        };
        Separator::ALL.into_iter().filter(occurs).find_map(|separator| {
            let mut splitter = Splitter::new(separator);
            let top = splitter.split(first)?;
            if let Some(extent) = Extent::of_row(&top) {
                return Some(Self { splitter, header: Vec::new(), extent });
            }
            let row = splitter.split(second)?;
            let extent = Extent::of_row(&row)
                .or(Extent::of_header(&top))
                .filter(|extent| extent.read(&row).is_ok())?;
            Some(Self { splitter, header: top, extent })
        })
    }

    /// Between spaces, the words of a label at the end of a row are one field.
    fn fields(&mut self, text: &str) -> Result<Vec<String>> {
        let mut fields =
            self.splitter.split(text).ok_or_else(|| Error::invalid("its quotes do not pair up"))?;
        let is_word = |column: &usize| !self.extent.takes(*column) && !is_number(&fields[*column]);
        let first_word = (0..fields.len())
            .find(is_word)
            .filter(|&first| !(first..fields.len()).any(|later| self.extent.takes(later)));
        if let Some(first) = first_word.filter(|_| self.splitter.separator == Separator::Blanks) {
            let label = fields.split_off(first).join(" ");
            fields.push(label);
        }
        Ok(fields)
    }

    fn name(&self, column: usize) -> String {
        self.header
            .get(column)
            .filter(|name| !name.is_empty() && !name.contains(','))
            .cloned()
            .unwrap_or((column + 1).to_string())
    }
}

impl Spans {
    /// None if the file is not such a table. `chosen` is the column to colour by.
    pub fn read(bytes: &[u8], chosen: Option<&str>) -> Result<Option<Self>> {
        let mut lines = Lines::new(bytes, false)?;
        let Ok(Some(first)) = next_line(&mut lines) else { return Ok(None) };
        let Ok(second) = next_line(&mut lines) else { return Ok(None) };
        let Some(mut plan) = Plan::new(&first.1, second.as_ref().map_or("", |(_, text)| text))
        else {
            return Ok(None);
        };
        let top: Vec<_> =
            plan.header.is_empty().then_some(first).into_iter().chain(second).collect();
        let row = plan.fields(&top[0].1)?;
        let (mut spans, columns) = Self::of_first_row(&plan, &row, chosen)?;

        let mut known = FxHashMap::default();
        let rest = std::iter::from_fn(|| next_line(&mut lines).transpose());
        for line in top.into_iter().map(Ok).chain(rest) {
            let (number, text) = line?;
            if spans.ranges.len() == MAX_RANGES {
                return Err(Error::limit(format!(
                    "there are more ranges than the limit of {}",
                    grouped(MAX_RANGES as u128)
                )));
            }
            plan.fields(&text)
                .and_then(|row| spans.add(plan.extent, &row, columns, &mut known))
                .map_err(|error| at_line(number, error))?;
        }
        Ok(Some(spans))
    }

    /// Also returns the columns of the numbers and of the labels.
    fn of_first_row(
        plan: &Plan,
        row: &[String],
        chosen: Option<&str>,
    ) -> Result<(Self, [Option<usize>; 2])> {
        let others: Vec<_> = (0..row.len().max(plan.header.len()))
            .filter(|&column| !plan.extent.takes(column))
            .collect();
        let has_number = |column: &usize| row.get(*column).is_some_and(|field| is_number(field));
        let is_named = |column: &&usize| {
            chosen.is_some_and(|name| {
                normalised(name) == normalised(&plan.name(**column))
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
            plan.extent.read(row).map_err(|error| error.prefixed("in the first row, "))?;
        let may_leave_end_out = space == Space::Numbers && matches!(plan.extent, Extent::Ends(..));
        let spans = Self {
            space,
            ranges: Vec::new(),
            labels: Vec::new(),
            offered: others.iter().map(|&column| plan.name(column)).collect(),
            numbers_from: columns[0].map(|column| plan.name(column)),
            labels_from: columns[1].map(|column| plan.name(column)),
            notes: may_leave_end_out
                .then(|| "each range is taken to include its end".into())
                .into_iter()
                .collect(),
        };
        Ok((spans, columns))
    }

    fn add(
        &mut self,
        extent: Extent,
        row: &[String],
        [numbers, labels]: [Option<usize>; 2],
        known: &mut FxHashMap<String, u32>,
    ) -> Result<()> {
        let (space, first, last) = extent.read(row)?;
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
                    return Err(number.fault(
                        "is unclear: its comma may stand before decimals or between thousands",
                    ));
                }
                Some(number.real()?)
                    .filter(|value| value.is_finite())
                    .ok_or_else(|| number.fault("is out of range"))?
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
            let text: String = field(column).chars().map(plain).take(LONGEST_LABEL).collect();
            *known.entry(text).or_insert_with_key(|text| {
                self.labels.push(if text.is_empty() { "No label".into() } else { text.clone() });
                self.labels.len() as u32 - 1
            })
        });
        self.ranges.push(Range { first, last, value, label });
        Ok(())
    }
}
