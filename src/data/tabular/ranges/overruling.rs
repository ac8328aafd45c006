//! What the setting `columns` says about a table of ranges.

use crate::data::dataset::{AddressSpace, ColumnRole, Reading};
use crate::engine::error::{Error, Result};

/// The kinds of range that a registry's file, or a list of addresses, mixes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Family {
    Ipv4,
    Ipv6,
    /// The numbers of autonomous systems.
    Asn,
}

impl Family {
    pub const ALL: [Self; 3] = [Self::Ipv4, Self::Ipv6, Self::Asn];

    /// The family's word in `columns` and in a registry's file.
    pub fn word(self) -> &'static str {
        Reading::FAMILIES[self as usize]
    }

    pub fn space(self) -> AddressSpace {
        [AddressSpace::Ipv4, AddressSpace::Ipv6, AddressSpace::Numbers][self as usize]
    }
}

/// The word in `columns` for an end that belongs to the range, unless that lies on a chromosome.
const END: &str = "end";

/// A role that the user has given to a column.
#[derive(Clone, Copy)]
pub(super) struct Assignment<'a> {
    pub role: ColumnRole,
    /// Whether the role was given as `end`, and so follows the custom of the table's kind.
    pub is_plain_end: bool,
    /// The column's name or number. It is empty if no column is to have the role.
    pub column: &'a str,
}

/// The items of `columns`, parsed.
#[derive(Default)]
pub(super) struct Overruling<'a> {
    pub assignments: Vec<Assignment<'a>>,
    /// The items that have no role: the column to colour by, and the family of addresses.
    pub others: Vec<&'a str>,
}

impl<'a> Overruling<'a> {
    pub fn new(items: &'a [String]) -> Result<Self> {
        let mut overruling = Self::default();
        for item in items {
            let assignment = item.split_once(':').and_then(|(word, column)| {
                let role = ColumnRole::ALL.into_iter().find(|role| role.word() == word);
                let is_plain_end = word == END;
                let role = role.or(is_plain_end.then_some(ColumnRole::Last))?;
                Some(Assignment { role, is_plain_end, column: column.trim() })
            });
            match assignment {
                Some(new) if overruling.assigns(new.role) => {
                    let noun = if new.role.group() == ColumnRole::Last {
                        "end, length or mask"
                    } else {
                        new.role.group().noun()
                    };
                    return Err(Error::invalid(format!("a range has only one {noun}")));
                }
                Some(new) => overruling.assignments.push(new),
                None => overruling.others.push(item),
            }
        }
        let is_family = |word: &&&str| Family::ALL.iter().any(|family| family.word() == **word);
        let families = overruling.others.iter().filter(is_family).count().min(1);
        match overruling.others.len() - families {
            0 | 1 => Ok(overruling),
            count => Err(Error::invalid(format!(
                "values come from one column, not {count}; the columns of ranges need roles, as in start:1,end:2,value:3"
            ))),
        }
    }

    pub fn has_roles(&self) -> bool {
        !self.assignments.is_empty()
    }

    /// Whether the user has settled `role`, or one that excludes it.
    pub fn assigns(&self, role: ColumnRole) -> bool {
        self.assignments.iter().any(|own| own.role.group() == role.group())
    }

    /// The names of the columns that are mentioned.
    pub fn names(&self) -> impl Iterator<Item = String> {
        let assigned =
            self.assignments.iter().map(|own| own.column).filter(|name| !name.is_empty());
        assigned.chain(self.others.iter().copied()).map(String::from)
    }
}
