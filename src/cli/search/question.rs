//! The flags of `search`, and what its two kinds of search print alike.

use std::io::{IsTerminal, Write};
use std::time::{SystemTime, UNIX_EPOCH};

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Args, ValueEnum};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::cli::failure::{Failure, warn};
use crate::engine::analysis::Measure;
use crate::engine::analysis::census::{self, Criterion};
use crate::engine::atlas::{self, Gate};
use crate::engine::blueprint::{Blueprint, Scheme};
use crate::engine::catalog::{CatalogMatch, Named};
use crate::engine::error::Result;

#[derive(Args)]
#[group(skip)]
pub(in crate::cli) struct Arguments {
    /// Search the traversals of a simplex that is cut in this way, and not the Hilbert curves of the cube
    #[arg(long, value_name = "TILING", ignore_case = true, requires = "dim")]
    pub(super) tiling: Option<Scheme>,
    /// The dimension: 2 or 3 with a tiling, and otherwise 3
    #[arg(short, long, value_name = "D")]
    pub(super) dim: Option<usize>,
    /// Only curves with all of these properties
    #[arg(long = "where", value_name = "PROPERTIES", value_delimiter = ',', ignore_case = true, value_parser = property_words())]
    pub(super) properties: Vec<String>,
    /// Only curves of the cube whose ends lie so, as in vertex-edge; each is vertex, edge or facet
    #[arg(long, value_name = "A-B", value_parser = read_gates, conflicts_with = "tiling")]
    pub(super) gates: Option<[Gate; 2]>,
    /// Print only how many there are
    #[arg(long, conflicts_with_all = ["random", "best"])]
    pub(super) count: bool,
    /// Print this many, chosen at random
    #[arg(long, value_name = "N", conflicts_with = "best")]
    pub(super) random: Option<usize>,
    /// The same seed gives the same random curves
    #[arg(long, value_name = "S", requires = "random", conflicts_with_all = ["count", "best"])]
    seed: Option<u64>,
    /// Print the one with the lowest value of a measure, and bounds on that value
    #[arg(long, value_name = "MEASURE", ignore_case = true)]
    pub(super) best: Option<Criterion>,
}

impl Arguments {
    /// The seed for a sample of `size` among `count` curves. It warns if there are too few.
    pub(super) fn seed_for(&self, size: usize, count: u32) -> u64 {
        if size > count as usize {
            warn(format!("there are only {count}"));
        }
        let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default();
        self.seed.unwrap_or(now.as_nanos() as u64)
    }
}

fn property_words() -> PossibleValuesParser {
    let of_cubes = atlas::Property::ALL.map(atlas::Property::word);
    let others = census::Property::ALL
        .map(census::Property::word)
        .into_iter()
        .filter(|word| !of_cubes.contains(word));
    PossibleValuesParser::new(of_cubes.into_iter().chain(others))
}

impl ValueEnum for Scheme {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(self.word().into())
    }
}

impl ValueEnum for Criterion {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(word_for(*self).into())
    }
}

fn word_for(criterion: Criterion) -> &'static str {
    match criterion {
        Criterion::Pieces => "pieces",
        Criterion::Locality(Measure::Maximum) => "wl_inf",
        Criterion::Locality(Measure::Euclidean) => "wl_2",
        Criterion::Locality(Measure::Manhattan) => "wl_1",
        Criterion::Locality(Measure::Box) => "wba",
    }
}

/// Parses a pair of gate kinds such as `vertex-edge`, and sorts it. A single word stands for both.
fn read_gates(text: &str) -> Result<[Gate; 2], &'static str> {
    let gate = |word: &str| {
        Gate::ALL.into_iter().find(|gate| gate.word().eq_ignore_ascii_case(word.trim()))
    };
    let (first, second) = text.split_once(['-', ',']).unwrap_or((text, text));
    let (first, second) = gate(first)
        .zip(gate(second))
        .ok_or("give two of vertex, edge and facet, as in vertex-edge")?;
    Ok(if first <= second { [first, second] } else { [second, first] })
}

/// Prints the name and the definition of each of `count` curves.
pub(super) fn print_list(
    curves: impl Iterator<Item = Result<(Named, Blueprint)>>,
    count: u32,
    out: &mut impl Write,
) -> Result<(), Failure> {
    // On a terminal, the printed lines show the progress well enough.
    let bar = if std::io::stdout().is_terminal() {
        ProgressBar::hidden()
    } else {
        progress_bar(count.into())
    };
    for curve in bar.wrap_iter(curves) {
        let (named, blueprint) = curve?;
        writeln!(out, "{} {}", named.name(), blueprint.text()?)?;
    }
    Ok(())
}

/// Prints the best curve, with any name that it has in the catalogue, and its `value` in words.
pub(super) fn print_best(
    (named, blueprint): (Named, Blueprint),
    criterion: Criterion,
    value: &str,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let listed =
        CatalogMatch::all_of(&blueprint.curve()).into_iter().find_map(|found| found.named.entry());
    let known_as = listed.map_or(String::new(), |entry| format!("{}; ", entry.name()));
    Ok(writeln!(
        out,
        "{} {} # {known_as}{} {value}",
        named.name(),
        blueprint.text()?,
        word_for(criterion)
    )?)
}

/// Runs `work` under a progress bar, which it moves by passing on the fraction that is done.
pub(super) fn with_progress<T>(work: impl FnOnce(&dyn Fn(f64)) -> T) -> T {
    const STEPS: u64 = 10_000;
    let bar = progress_bar(STEPS);
    work(&|fraction| bar.set_position((fraction * STEPS as f64) as u64))
}

/// Makes a progress bar, which draws nothing unless standard error is a terminal.
fn progress_bar(steps: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {percent}%, {eta} left");
    ProgressBar::new(steps)
        .with_style(style.expect("the template is valid"))
        .with_finish(ProgressFinish::AndClear)
}
