//! `check`, `measure` and `table`.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::time::Instant;

use clap::{Args, ValueEnum};

use super::failure::Failure;
use super::flags::{CURVE, Flags};
use crate::analysis::{Locality, MEASURES, Row, Summary, notable};
use crate::catalog::catalog;
use crate::traversal::Curve;
use crate::words::joined;

#[derive(Clone, Copy, ValueEnum)]
enum Format {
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
}

#[derive(Args)]
#[group(skip)]
pub(super) struct Measure {
    #[command(flatten)]
    check: Check,
    #[command(flatten)]
    effort: Effort,
}

#[derive(Args)]
#[group(skip)]
pub(super) struct Table {
    /// The dimension
    #[arg(short, long, value_name = "N", default_value_t = 3)]
    dim: usize,
    #[command(flatten)]
    effort: Effort,
}

#[derive(Args)]
struct Effort {
    /// How far the upper bound may lie above the lower, as a share of it
    #[arg(long, default_value_t = 0.001)]
    tolerance: f64,
    /// Stop after this long for a curve, with the bounds reached so far
    #[arg(long, value_name = "SECONDS", default_value_t = 60.0)]
    time_limit: f64,
}

impl Effort {
    fn measure(&self, curve: &Curve) -> Result<Locality, Failure> {
        if self.time_limit.is_nan() || self.time_limit < 0.0 {
            let message = format!("time limit {} is not a number of seconds", self.time_limit);
            return Err(Failure::new(message));
        }
        let start = Instant::now();
        let mut is_cut_short = false;
        let found = curve.measure(self.tolerance, |_| {
            is_cut_short = start.elapsed().as_secs_f64() > self.time_limit;
            if is_cut_short { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        if is_cut_short {
            let _ = writeln!(
                io::stderr(),
                "Stopped at the time limit; a larger --time-limit gives tighter bounds."
            );
        }
        Ok(found)
    }
}

impl Check {
    /// Prints `value` as JSON, or `rows` as text.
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
    let found = arguments.flags.load()?.curve()?.check()?;
    Ok(arguments.print(out, &found, &found.rows())?)
}

pub(super) fn measure(arguments: &Measure, out: &mut impl Write) -> Result<(), Failure> {
    let curve = arguments.check.flags.load()?.curve()?;
    let found = arguments.effort.measure(&curve)?;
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
        let properties = curve.check()?;
        let locality = arguments.effort.measure(&curve)?;
        let summary = Summary::new(entry.name(), &properties, &locality);
        let held = joined(notable(&summary.held), ", ").to_lowercase();
        let figures = joined(summary.figures.iter().map(|(words, _)| words), " | ");
        writeln!(out, "| {} | {held} | {figures} |", entry.title())?;
        out.flush()?;
    }
    Ok(())
}
