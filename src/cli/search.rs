//! `wellfolded search`: counts, samples and ranks the curves of the atlas.

use std::io::Write;
use std::time::{SystemTime, UNIX_EPOCH};

use clap::{Args, ValueEnum, builder::PossibleValue};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::failure::{Failure, warn};
use crate::engine::analysis::{BestCurve, Measure};
use crate::engine::atlas::{Atlas, Filter, Gate, Matches, Property};
use crate::engine::catalog::{CatalogMatch, Named};

const BAR_STEPS: u64 = 10_000;

#[derive(Args)]
#[group(skip)]
pub(super) struct Arguments {
    /// Only curves with all of these properties
    #[arg(long = "where", value_name = "PROPERTIES", value_delimiter = ',', ignore_case = true)]
    properties: Vec<Property>,
    /// Only curves whose ends lie so, as in vertex-edge; each is vertex, edge or facet
    #[arg(long, value_name = "A-B", value_parser = read_gates)]
    gates: Option<[Gate; 2]>,
    /// Print only how many there are
    #[arg(long, conflicts_with_all = ["random", "best"])]
    count: bool,
    /// Print this many, chosen at random
    #[arg(long, value_name = "N", conflicts_with = "best")]
    random: Option<usize>,
    /// The same seed gives the same random curves
    #[arg(long, value_name = "S", requires = "random", conflicts_with_all = ["count", "best"])]
    seed: Option<u64>,
    /// Print the one with the lowest value of a measure, and bounds on that value
    #[arg(long, value_name = "MEASURE", ignore_case = true)]
    best: Option<Measure>,
}

impl ValueEnum for Property {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(self.word().into())
    }
}

impl ValueEnum for Measure {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(word_for(*self).into())
    }
}

/// The name of a locality measure on the command line.
fn word_for(measure: Measure) -> &'static str {
    match measure {
        Measure::Maximum => "wl_inf",
        Measure::Euclidean => "wl_2",
        Measure::Manhattan => "wl_1",
        Measure::Box => "wba",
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

pub(super) fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let filter = Filter { properties: arguments.properties.clone(), gates: arguments.gates };
    let matches = Atlas::get().matches(&filter);
    if arguments.count {
        return Ok(writeln!(out, "{}", matches.count())?);
    }
    if matches.count() == 0 {
        warn("no curve has all of that");
        return Ok(());
    }
    if let Some(measure) = arguments.best {
        return best(&matches, measure, out);
    }
    let Some(size) = arguments.random else { return list(matches.numbers(), matches.count(), out) };
    if size > matches.count() as usize {
        warn(format!("there are only {}", matches.count()));
    }
    let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default();
    let sample = matches.sample(size, arguments.seed.unwrap_or(now.as_nanos() as u64));
    list(sample.iter().copied(), sample.len() as u32, out)
}

/// Prints the name and the definition of each of `count` atlas curves, given by their numbers.
fn list(
    numbers: impl Iterator<Item = u32>,
    count: u32,
    out: &mut impl Write,
) -> Result<(), Failure> {
    // On a terminal, the printed lines show the progress well enough.
    let bar = if std::io::IsTerminal::is_terminal(&std::io::stdout()) {
        ProgressBar::hidden()
    } else {
        progress_bar(count.into())
    };
    for number in bar.wrap_iter(numbers) {
        writeln!(
            out,
            "{} {}",
            Named::InAtlas(number).name(),
            Atlas::get().blueprint(number)?.text()?
        )?;
    }
    Ok(())
}

/// Prints the curve with the lowest value of `measure` among `matches`, which must not be empty.
fn best(matches: &Matches, measure: Measure, out: &mut impl Write) -> Result<(), Failure> {
    let bar = progress_bar(BAR_STEPS);
    let best = BestCurve::among(matches, measure, |fraction| {
        bar.set_position((fraction * BAR_STEPS as f64) as u64)
    });
    bar.finish_and_clear();
    let best = best.expect("there is a match");
    let name = Named::InAtlas(best.number).name();
    let blueprint = Atlas::get().blueprint(best.number)?;
    let listed =
        CatalogMatch::all_of(&blueprint.curve()).into_iter().find_map(|found| found.named.entry());
    let known_as = listed.map_or(String::new(), |entry| format!("{}; ", entry.name()));
    Ok(writeln!(
        out,
        "{name} {} # {known_as}{} {}",
        blueprint.text()?,
        word_for(measure),
        best.in_words()
    )?)
}

/// Makes a progress bar, which draws nothing unless standard error is a terminal.
fn progress_bar(steps: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {percent}%, {eta} left");
    ProgressBar::new(steps)
        .with_style(style.expect("the template is valid"))
        .with_finish(ProgressFinish::AndClear)
}
