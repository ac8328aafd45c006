//! Parses the range that one row gives.

use std::borrow::Cow;

use super::layout::Layout;
use super::overruling::Family;
use super::published::REGISTRY_TYPE;
use crate::data::dataset::{AddressSpace, ColumnRole};
use crate::data::formats::addresses::Block;
use crate::data::tabular::decimals::NumberReader;
use crate::data::tabular::fields::hexadecimal;
use crate::engine::error::{Error, Result};
use crate::engine::words::quoted;

/// What a row turns out to be.
pub(super) enum Row {
    Range(Block),
    /// A range of no length, such as the place of an insertion.
    Empty,
    /// A range of another family than the one that is drawn.
    OfAnotherKind,
    /// One of the lines with which a registry sums up its file.
    Summary,
}

impl Row {
    pub fn read(layout: &Layout, fields: &[Cow<str>], numbers: &mut NumberReader) -> Result<Self> {
        let text = |column: usize| fields.get(column).map_or("", |field| &**field);
        if layout.is_registry {
            let is_version = text(0).starts_with(|letter: char| letter.is_ascii_digit());
            match Family::ALL.into_iter().find(|family| family.word() == text(REGISTRY_TYPE)) {
                _ if is_version || text(5) == "summary" => return Ok(Self::Summary),
                Some(family) if Some(family) != layout.family => return Ok(Self::OfAnotherKind),
                _ => {}
            }
        }
        let field = |(role, column): (ColumnRole, usize)| match text(column) {
            "" => Err(Error::invalid(format!("the {} is missing", role.noun()))),
            text => Ok((role, text)),
        };
        let (start_role, start) =
            field(layout.of_group(ColumnRole::Start).expect("ranges have starts"))?;
        let extent = layout.of_group(ColumnRole::Last).map(field).transpose()?;
        let start = if layout.has_addresses && (extent.is_none() || start.contains(['.', ':', '/']))
        {
            let fault = || {
                Error::invalid(format!("{} is not an address or a block of them", quoted(start)))
            };
            Block::parse(start).ok_or_else(fault)?
        } else {
            endpoint(start, numbers)?
        };
        if layout.family.is_some_and(|family| family.space() != start.space) {
            return Ok(Self::OfAnotherKind);
        }
        let Some(mut range) =
            extent.map_or(Ok(Some(start)), |extent| extended(start, extent, numbers))?
        else {
            return Ok(Self::Empty);
        };
        if range.first > range.last {
            return Err(Error::invalid("this range ends before it starts"));
        }
        if start_role == ColumnRole::Position {
            range.first = range.first.checked_sub(1).ok_or_else(|| {
                Error::invalid(
                    "positions count from 1; for offsets from 0, give --columns start:NAME",
                )
            })?;
            range.last -= 1;
        }
        Ok(Self::Range(range))
    }
}

/// Parses one end of a range: an IP address, or a hexadecimal or decimal integer.
fn endpoint(text: &str, numbers: &mut NumberReader) -> Result<Block> {
    let integer = |value| Block::single(AddressSpace::Numbers, value);
    // Nearly every field of a long table is plain digits, which parse fastest in 64 bits.
    let plain = text.parse::<u64>().ok().map(u128::from).or_else(|| hexadecimal(text));
    match plain.map(integer).or_else(|| Block::of_address(text)) {
        Some(block) => Ok(block),
        None => numbers.number(text)?.whole().map(integer),
    }
}

/// The range from `start` as far as a field with an end, a length or a mask says. Returns `None` if
/// it is empty.
fn extended(
    start: Block,
    (role, text): (ColumnRole, &str),
    numbers: &mut NumberReader,
) -> Result<Option<Block>> {
    if role == ColumnRole::Mask {
        let fault = || {
            Error::invalid(format!("{} is not a netmask or the length of a prefix", quoted(text)))
        };
        return start.under_mask(text).map(Some).ok_or_else(fault);
    }
    let Block { space, first: number, .. } = endpoint(text, numbers)?;
    let last = match role {
        ColumnRole::Length if space != AddressSpace::Numbers => {
            return Err(Error::invalid(format!("{} is not a length", quoted(text))));
        }
        ColumnRole::Length if number == 0 => return Ok(None),
        ColumnRole::Length => {
            let highest = start.space.last_address().unwrap_or(u128::MAX);
            let last = start.first.checked_add(number - 1).filter(|&last| last <= highest);
            last.ok_or_else(|| Error::invalid("this range runs past the last address"))?
        }
        _ if space != start.space => {
            return Err(Error::invalid("its two ends are of different kinds"));
        }
        _ if number < start.first => {
            return Err(Error::invalid("this range ends before it starts"));
        }
        ColumnRole::Stop if number == start.first => return Ok(None),
        ColumnRole::Stop => number - 1,
        _ => number,
    };
    Ok(Some(Block { last, ..start }))
}
