//! One range of addresses or offsets, and its packed form.

use serde::{Deserialize, Serialize};

use super::Offsets;

/// The size of a packed [`Range`].
pub(super) const RANGE_BYTES: usize = 44;

/// What the ends of a table's ranges are: plain integers or IP addresses.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
pub(crate) enum AddressSpace {
    Numbers,
    Ipv4,
    Ipv6,
}

impl AddressSpace {
    /// The highest address, or `None` for plain integers.
    pub fn last_address(self) -> Option<u128> {
        match self {
            Self::Numbers => None,
            Self::Ipv4 => Some(u32::MAX.into()),
            Self::Ipv6 => Some(u128::MAX),
        }
    }
}

/// An inclusive range of addresses or offsets, with its value and its label.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Range {
    pub first: u128,
    pub last: u128,
    pub value: f64,
    /// The index of the range's label in the list of labels, or 0 if there are no labels.
    pub label: u32,
}

impl Range {
    pub(super) fn length(&self) -> f64 {
        (self.last - self.first) as f64 + 1.0
    }

    /// The number of bits in `last - first`, which is log₂ of the length, rounded up.
    pub(super) fn length_bits(&self) -> u32 {
        u128::BITS - (self.last - self.first).leading_zeros()
    }

    pub(super) fn packed(&self) -> [u8; RANGE_BYTES] {
        packed(&[
            &self.first.to_le_bytes(),
            &self.last.to_le_bytes(),
            &self.value.to_le_bytes(),
            &self.label.to_le_bytes(),
        ])
    }

    #[inline]
    pub(super) fn unpacked(record: &[u8; RANGE_BYTES]) -> Self {
        let mut rest = &record[..];
        Self {
            first: u128::from_le_bytes(next_field(&mut rest)),
            last: u128::from_le_bytes(next_field(&mut rest)),
            value: f64::from_le_bytes(next_field(&mut rest)),
            label: u32::from_le_bytes(next_field(&mut rest)),
        }
    }
}

/// The number of offsets from `first` to `last` that are in `offsets`.
pub(super) fn overlap(first: u128, last: u128, offsets: &Offsets) -> f64 {
    let common = last.min(*offsets.end()).checked_sub(first.max(*offsets.start()));
    common.map_or(0.0, |spread| spread as f64 + 1.0)
}

/// Joins fields into a record, which they must fill.
#[inline]
pub(super) fn packed<const N: usize>(fields: &[&[u8]]) -> [u8; N] {
    let mut record = [0; N];
    let mut start = 0;
    for field in fields {
        record[start..start + field.len()].copy_from_slice(field);
        start += field.len();
    }
    record
}

/// Takes the next field off the front of a record.
#[inline]
pub(super) fn next_field<const N: usize>(record: &mut &[u8]) -> [u8; N] {
    let (field, rest) = record.split_first_chunk().expect("a record holds all its fields");
    *record = rest;
    *field
}
