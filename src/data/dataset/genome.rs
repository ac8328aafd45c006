//! Chromosomes laid end to end, and the places on them as genome browsers write those.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use super::body::List;
use super::{Body, Offsets, Texts};
use crate::engine::cold_sort::ColdSort;
use crate::engine::words::grouped;

/// The most chromosomes that get a border and a name. An assembly may have thousands of scraps.
const MAX_DRAWN: usize = 200;

pub(crate) struct Chromosome {
    pub name: String,
    /// The offset of its first base. It ends where the next one starts.
    pub start: u128,
}

/// The chromosomes of a table of ranges, in the order of their offsets.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(super) struct Genome {
    names: Texts,
    /// The offset at which each chromosome starts, and then the number of all bases, as `u128`s.
    starts: List<16>,
    /// The numbers of the longest chromosomes, from long to short.
    longest: Vec<usize>,
}

impl Genome {
    /// Stores chromosomes that have `length` bases together. Returns `None` if there are none.
    pub fn new(chromosomes: &[Chromosome], length: u128, body: &mut Body) -> Option<Self> {
        chromosomes.first()?;
        let starts: Vec<_> = chromosomes.iter().map(|own| own.start).chain([length]).collect();
        let mut longest: Vec<_> = (0..chromosomes.len()).collect();
        longest.cold_sort_by_key(|&number| Reverse(starts[number + 1] - starts[number]));
        longest.truncate(MAX_DRAWN);
        Some(Self {
            names: body.add_strings(chromosomes.iter().map(|own| &*own.name)),
            starts: body.add(starts.iter().map(|start| start.to_le_bytes())),
            longest,
        })
    }

    fn offsets(&self, body: &Body, number: usize) -> Offsets {
        let start = |number: usize| u128::from_le_bytes(body.items(self.starts)[number]);
        start(number)..=start(number + 1) - 1
    }

    /// The offsets and the name of each chromosome that is drawn, from long to short.
    pub fn drawn(&self, body: &Body) -> impl Iterator<Item = (Offsets, String)> {
        self.longest
            .iter()
            .map(|&number| (self.offsets(body, number), body.string(self.names, number)))
    }

    /// Formats offsets as in `chr2:1,200,000–1,300,000`, with bases counted from 1.
    pub fn in_words(&self, body: &Body, offsets: Offsets) -> String {
        let place = |offset: u128| {
            let starts = body.items(self.starts);
            let number = starts.partition_point(|&start| u128::from_le_bytes(start) <= offset) - 1;
            (
                body.string(self.names, number),
                grouped(offset - self.offsets(body, number).start() + 1),
            )
        };
        match [place(*offsets.start()), place(*offsets.end())] {
            [(name, first), (other, last)] if name != other => {
                format!("{name}:{first} to {other}:{last}")
            }
            [(name, first), (_, last)] if first != last => format!("{name}:{first}–{last}"),
            [(name, first), _] => format!("{name}:{first}"),
        }
    }

    /// The offset at which a place such as `chr2:1,200,000` starts. It is `None` if `text` is no
    /// such place, and `Some(None)` if the place lies outside the data.
    pub fn offset_of(&self, body: &Body, text: &str) -> Option<Option<u128>> {
        let (name, bases) = text.trim().rsplit_once(':')?;
        let base: u128 = bases.split(['-', '–']).next()?.trim().replace(',', "").parse().ok()?;
        let is_named =
            |&number: &usize| body.text(self.names, number).eq_ignore_ascii_case(name.as_bytes());
        Some((0..self.names.count()).find(is_named).and_then(|number| {
            let offsets = self.offsets(body, number);
            offsets
                .start()
                .checked_add(base.checked_sub(1)?)
                .filter(|offset| offsets.contains(offset))
        }))
    }
}
