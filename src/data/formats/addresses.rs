//! Reads IP addresses and blocks of them, in the forms that registries and lists use.

use std::net::Ipv6Addr;

use crate::data::dataset::AddressSpace;

/// An inclusive range of addresses or of integers.
#[derive(Clone, Copy)]
pub(crate) struct Block {
    pub space: AddressSpace,
    pub first: u128,
    pub last: u128,
}

impl Block {
    pub fn single(space: AddressSpace, address: u128) -> Self {
        Self { space, first: address, last: address }
    }

    /// Parses an address, a block such as `10.0.0.0/8`, `10/8` or `10.0.0.0/255.0.0.0`, or two
    /// addresses joined by a dash. The short form is also a fraction, so the caller must have other
    /// grounds for expecting addresses.
    pub fn parse(text: &str) -> Option<Self> {
        if let Some((start, mask)) = text.split_once('/') {
            let start = start.trim();
            let shortened = || Some(Self::single(AddressSpace::Ipv4, octets(start)?.0));
            return Self::of_address(start).or_else(shortened)?.under_mask(mask.trim());
        }
        let Some((first, last)) = text.split_once(['-', '–']) else {
            return Self::of_address(text);
        };
        let (first, last) = (Self::of_address(first.trim())?, Self::of_address(last.trim())?);
        (first.space == last.space).then_some(Self { last: last.last, ..first })
    }

    /// Parses a single address.
    pub fn of_address(text: &str) -> Option<Self> {
        if text.contains(':') {
            return Some(Self::single(
                AddressSpace::Ipv6,
                text.parse::<Ipv6Addr>().ok()?.to_bits(),
            ));
        }
        let (address, count) = octets(text)?;
        (count == 4).then_some(Self::single(AddressSpace::Ipv4, address))
    }

    /// The network that holds this block's first address. `mask` is a netmask, or the length of a
    /// prefix. Returns `None` if it is neither, or if this block is not of addresses.
    pub fn under_mask(self, mask: &str) -> Option<Self> {
        let all = self.space.last_address()?;
        let hosts = match Self::of_address(mask) {
            Some(mask) if mask.space == self.space => mask.first ^ all,
            _ => {
                let length = mask.strip_prefix('/').unwrap_or(mask).parse().ok();
                all.checked_shr(length.filter(|&length| length <= all.count_ones())?).unwrap_or(0)
            }
        };
        let is_contiguous = hosts & hosts.wrapping_add(1) == 0;
        is_contiguous.then_some(Self {
            first: self.first & !hosts,
            last: self.first | hosts,
            ..self
        })
    }
}

/// Parses the first one to four octets of an IPv4 address. Returns the address, with zeros for the
/// rest, and the number of octets. Registries pad octets with zeros, which do not make them octal.
fn octets(text: &str) -> Option<(u128, usize)> {
    let mut octets = [0; 4];
    let mut count = 0;
    for digits in text.split('.') {
        if digits.len() > 3 || digits.starts_with('+') {
            return None;
        }
        *octets.get_mut(count)? = digits.parse().ok()?;
        count += 1;
    }
    Some((u32::from_be_bytes(octets).into(), count))
}
