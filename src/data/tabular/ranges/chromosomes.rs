//! Collects the chromosomes that a table's ranges lie on, and lays them end to end.

use rustc_hash::FxHashMap;

use crate::data::dataset::{Chromosome, Range};
use crate::data::tabular::fields::printable;
use crate::engine::error::{Error, Result};

/// The chromosomes seen so far, numbered in order of first appearance.
#[derive(Default)]
pub(super) struct Chromosomes {
    numbers: FxHashMap<String, u32>,
    /// The name of each chromosome, and the number of bases up to the end of its last range.
    lengths: Vec<(String, u128)>,
    /// The number of the chromosome of each range.
    of_ranges: Vec<u32>,
}

impl Chromosomes {
    /// Records that the next range lies on the chromosome `name`, and ends at the base `last`.
    pub fn add(&mut self, name: &str, last: u128) -> Result<()> {
        if name.is_empty() {
            return Err(Error::invalid("the chromosome is missing"));
        }
        if last > u64::MAX.into() {
            return Err(Error::limit("this range is past the limit of 64 bits"));
        }
        let as_before =
            self.of_ranges.last().filter(|&&last| self.lengths[last as usize].0 == name);
        let number = as_before.or_else(|| self.numbers.get(name)).copied().unwrap_or_else(|| {
            self.lengths.push((name.into(), 0));
            *self.numbers.entry(name.into()).or_insert(self.lengths.len() as u32 - 1)
        });
        let (_, length) = &mut self.lengths[number as usize];
        *length = (last + 1).max(*length);
        self.of_ranges.push(number);
        Ok(())
    }

    /// Moves each range to its chromosome's place in the genome, and returns the chromosomes in order.
    pub fn lay_out(self, ranges: &mut [Range]) -> Vec<Chromosome> {
        let mut order: Vec<_> = (0..self.lengths.len()).collect();
        // Names without numbers, such as yeast's Roman ones, keep the order of the file.
        if self.lengths.iter().any(|(name, _)| matches!(rank(name), Rank::Numbered(..))) {
            order.sort_by_cached_key(|&number| rank(&self.lengths[number].0));
        }
        let mut starts = vec![0; order.len()];
        let mut chromosomes = Vec::new();
        let mut start = 0;
        for number in order {
            let (name, length) = &self.lengths[number];
            starts[number] = start;
            chromosomes.push(Chromosome { name: printable(name), start });
            start += length;
        }
        for (range, &number) in ranges.iter_mut().zip(&self.of_ranges) {
            let start = starts[number as usize];
            (range.first, range.last) = (range.first + start, range.last + start);
        }
        chromosomes
    }
}

/// A chromosome's place in the usual order. Files are often sorted as text, with 10 before 2.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// A number, perhaps with a letter for an arm, as in `2L`.
    Numbered(u32, Option<char>),
    Sex(char),
    Mitochondrial,
    Other,
}

fn rank(name: &str) -> Rank {
    let name = name.to_uppercase();
    let name = name.strip_prefix("CHR").unwrap_or(&name);
    let arm = name.chars().next_back().filter(char::is_ascii_alphabetic);
    match (name[..name.len() - usize::from(arm.is_some())].parse(), name, arm) {
        (Ok(number), ..) => Rank::Numbered(number, arm),
        (_, "X" | "Y" | "W" | "Z", Some(letter)) => Rank::Sex(letter),
        (_, "M" | "MT", _) => Rank::Mitochondrial,
        _ => Rank::Other,
    }
}

/// Whether a field is named as only chromosomes and contigs are.
pub(super) fn looks_like_chromosome(field: &str) -> bool {
    const STARTS: [&str; 7] = ["chr", "scaffold", "contig", "nc_", "nw_", "nt_", "nz_"];
    let has_start =
        |start: &&str| field.get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start));
    // A number or a capital follows, which tells chrX from Christmas.
    let is_code =
        |rest: &str| rest.contains(|letter: char| letter.is_ascii_digit() || letter.is_uppercase());
    STARTS.into_iter().filter(has_start).any(|start| is_code(&field[start.len()..]))
}

/// Whether a field is a chromosome's name without "chr", as Ensembl writes it.
pub(super) fn is_bare_chromosome(field: &str) -> bool {
    rank(field) != Rank::Other && field.len() <= 2
}
