//! `wellfolded check`, `wellfolded measure` and `wellfolded table`.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::time::Instant;

use clap::{Args, ValueEnum};

use super::failure::{Failure, warn};
use super::flags::{CURVE, Flags};
use crate::engine::analysis::{
    FINEST_TOLERANCE, Locality, MEASURES, Properties, Row, Summary, notable,
};
use crate::engine::catalog::catalog;
use crate::engine::traversal::Curve;
use crate::engine::words::joined;

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Format {
    Text,
    Json,
}

#[derive(Args)]
#[group(skip)]
pub(super) struct Check {
    #[command(flatten)]
    flags: Flags<CURVE>,
    /// How to print the answers
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    limit: TimeLimit,
}

#[derive(Args)]
#[group(skip)]
pub(super) struct Measure {
    #[command(flatten)]
    check: Check,
    /// How far the upper bound may lie above the lower, as a share of it
    #[arg(long, default_value_t = 0.001)]
    tolerance: f64,
}

#[derive(Args)]
#[group(skip)]
pub(super) struct Table {
    /// The dimension
    #[arg(short, long, value_name = "N", default_value_t = 3)]
    dim: usize,
    /// How far an upper bound may lie above the lower, as a share of it; by default, as little as makes three figures sure
    #[arg(long)]
    tolerance: Option<f64>,
    #[command(flatten)]
    limit: TimeLimit,
}

#[derive(Args)]
struct TimeLimit {
    /// Stop after this long for a curve, with what has been found so far
    #[arg(long, value_name = "SECONDS", default_value_t = 60.0)]
    time_limit: f64,
}

impl TimeLimit {
    /// Runs `work`, giving it a callback to poll that returns `Break` once the time limit has
    /// passed. Warns if the work was cut short.
    fn run<T>(
        &self,
        work: impl FnOnce(&mut dyn FnMut() -> ControlFlow<()>) -> crate::engine::error::Result<T>,
    ) -> Result<T, Failure> {
        if self.time_limit.is_nan() || self.time_limit < 0.0 {
            let message = format!("time limit {} is not a number of seconds", self.time_limit);
            return Err(Failure::new(message));
        }
        let start = Instant::now();
        let mut is_cut_short = false;
        let found = work(&mut || {
            is_cut_short = start.elapsed().as_secs_f64() > self.time_limit;
            if is_cut_short { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        if is_cut_short {
            warn("stopped at the time limit; a larger --time-limit may settle more");
        }
        Ok(found)
    }

    fn check(&self, curve: &Curve) -> Result<Properties, Failure> {
        self.run(|in_time| curve.check_with_progress(|_| in_time()))
    }

    /// Measures a curve's locality within the time limit. Without a tolerance, it stops as soon as
    /// every measure is known to three significant figures.
    fn measure(&self, curve: &Curve, tolerance: Option<f64>) -> Result<Locality, Failure> {
        self.run(|in_time| {
            curve.measure(tolerance.unwrap_or(FINEST_TOLERANCE), |so_far| {
                if tolerance.is_none() && so_far.is_settled() {
                    ControlFlow::Break(())
                } else {
                    in_time()
                }
            })
        })
    }
}

impl Check {
    /// Prints `value` as JSON or `rows` as aligned text, as `--format` says.
    fn print(
        &self,
        out: &mut impl Write,
        value: &impl serde::Serialize,
        rows: &[Row],
    ) -> io::Result<()> {
        if let Format::Json = self.format {
            serde_json::to_writer_pretty(&mut *out, value)?;
            return writeln!(out);
        }
        let width = rows.iter().map(|row| row.name.chars().count()).max().unwrap_or(0);
        for Row { name, answer, evidence, .. } in rows {
            write!(out, "{name:<width$}  {answer}")?;
            if !evidence.is_empty() {
                write!(out, "; see {evidence}")?;
            }
            writeln!(out)?;
        }
        Ok(())
    }
}

pub(super) fn check(arguments: &Check, out: &mut impl Write) -> Result<(), Failure> {
    let found = arguments.limit.check(&arguments.flags.load()?.curve()?)?;
    Ok(arguments.print(out, &found, &found.rows())?)
}

pub(super) fn measure(arguments: &Measure, out: &mut impl Write) -> Result<(), Failure> {
    let curve = arguments.check.flags.load()?.curve()?;
    let found = arguments.check.limit.measure(&curve, Some(arguments.tolerance))?;
    Ok(arguments.check.print(out, &found, &found.rows())?)
}

pub(super) fn table(arguments: &Table, out: &mut impl Write) -> Result<(), Failure> {
    // A dimension that no curve can be checked in is refused before anything is printed.
    Curve::named("z", arguments.dim)?.rule_ids()?;
    let measures = joined(MEASURES.map(|(name, _)| name), " | ");
    writeln!(out, "| Curve | Properties | Pieces | {measures} |")?;
    writeln!(out, "|---|---|---|---|---|---|---|")?;
    for entry in catalog().iter().filter(|entry| entry.dims().contains(&arguments.dim)) {
        let curve = entry.curve(arguments.dim)?;
        let properties = arguments.limit.check(&curve)?;
        let locality = arguments.limit.measure(&curve, arguments.tolerance)?;
        let summary = Summary::new(entry.name(), &properties, &locality);
        let undecided = summary.undecided.iter().map(|name| format!("{name}?"));
        let held = joined(notable(&summary.held).cloned().chain(undecided), ", ").to_lowercase();
        let figures = joined(summary.figures.iter().map(|(words, _)| words), " | ");
        writeln!(out, "| {} | {held} | {figures} |", entry.title())?;
        out.flush()?;
    }
    Ok(())
}
