//! The signs, in a column's heading and its sampled fields, of what the column means.

use crate::data::dataset::ColumnRole::{
    self, Chromosome, Last, Length, Mask, Position, Start, Value,
};
use crate::data::formats::addresses::Block;
use crate::data::tabular::columns::{canonical, is_label_name};
use crate::data::tabular::decimals::is_doubtful;
use crate::data::tabular::fields::{hexadecimal, is_number};
use crate::data::tabular::number::Number;
use crate::data::tabular::survey::Survey;

/// The headings that give a column a role, normalised and separated by spaces.
const NAMES: [(ColumnRole, &str); 7] = [
    (Chromosome, "chrom chr chromosome seqname seqnames seqid contig scaffold"),
    (
        Start,
        "start first from begin offset address ipfrom chromstart txstart startpos startip ipstart rangestart",
    ),
    (Position, "pos position bp"),
    (Last, "end last to ipto stop chromend txend endpos endip ipend rangeend"),
    (Length, "length size len"),
    (Mask, "mask netmask subnetmask prefixlength prefixlen masklength cidr prefix bits"),
    (Value, "value signalvalue"),
];
/// The headings under which `10/8` is a block of addresses, and not a fraction.
const BLOCK_NAMES: [&str; 6] = ["prefix", "network", "cidr", "block", "subnet", "net"];

/// The headings that mark a line as the header of a table of ranges.
pub(super) fn usual_names() -> impl Iterator<Item = String> {
    NAMES.iter().flat_map(|(_, names)| names.split(' ')).chain(BLOCK_NAMES).map(String::from)
}

/// Whether a column's heading gives it this role.
pub(super) fn has_name(survey: &Survey, column: usize, role: ColumnRole) -> bool {
    let Some(heading) = survey.top.header.get(column).map(|heading| canonical(heading)) else {
        return false;
    };
    NAMES.iter().any(|(own, names)| *own == role && names.split(' ').any(|name| name == heading))
}

/// Whether a column holds single addresses or whole numbers, which may have separators of thousands.
pub(super) fn holds_endpoints(survey: &Survey, column: usize) -> bool {
    let is_whole = |number: Number| {
        is_doubtful(&number, survey.top.separator) || number.whole::<u128>().is_ok()
    };
    survey.is_mostly(column, |field| {
        Block::of_address(field).is_some()
            || hexadecimal(field).is_some()
            || field.trim_start_matches('/').parse().is_ok_and(is_whole)
    })
}

/// Whether a column holds addresses or blocks of them. Short prefixes such as `10/8` are also
/// fractions, so they need a sign that they are not, unless the user has called them starts.
pub(super) fn holds_addresses(survey: &Survey, column: usize, is_start: bool) -> bool {
    let is_sure = |field: &str| {
        let Some((octets, length)) = field.split_once('/').filter(|_| is_number(field)) else {
            return Block::parse(field).is_some();
        };
        let is_padded = octets.len() > 1 && octets.starts_with('0');
        is_padded
            || octets.contains('.')
            || (length == "8" && octets.parse().is_ok_and(|octet: u8| octet > 8))
    };
    let is_named =
        survey.top.header.get(column).is_some_and(|name| BLOCK_NAMES.contains(&&*canonical(name)));
    let is_block = |field: &str| Block::parse(field).is_some();
    survey.is_mostly(column, is_block)
        && (is_start || is_named || survey.fields(column).any(is_sure))
}

/// Whether a column of addresses holds netmasks, and not the last addresses of ranges.
pub(super) fn holds_masks(survey: &Survey, column: usize) -> bool {
    let is_mask = |field: &str| {
        field.starts_with("255.")
            && Block::of_address(field).is_some_and(|own| own.under_mask(field).is_some())
    };
    survey.fields(column).all(is_mask)
        && survey.fields(column).any(|field| field != "255.255.255.255")
}

/// Whether a column holds numbers that measure something, and not ones that name the rows.
pub(super) fn holds_values(survey: &Survey, column: usize) -> bool {
    let is_label = survey.top.header.get(column).is_some_and(|name| is_label_name(name));
    let is_empty = survey.fields(column).next().is_none();
    !is_label && (is_empty || survey.is_mostly(column, |field| is_number(field) || field == "."))
}
