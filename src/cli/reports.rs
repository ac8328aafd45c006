//! `check`, `measure` and `table`.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::time::Instant;

use clap::{Args, ValueEnum};

use super::arguments::{CURVE, Flags};
use super::failure::Failure;
use crate::analysis::{Bounds, Finding, Locality, MEASURES, Properties, TERMS};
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
            return Err(Failure::Message(format!(
                "time limit {} is not a number of seconds",
                self.time_limit
            )));
        }
        let (start, mut is_cut_short) = (Instant::now(), false);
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

fn json(out: &mut impl Write, value: &impl serde::Serialize) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, value)?;
    writeln!(out)
}

pub(super) fn check(arguments: &Check, out: &mut impl Write) -> Result<(), Failure> {
    let found = arguments.flags.load()?.curve()?.check()?;
    Ok(match arguments.format {
        Format::Json => json(out, &found),
        Format::Text => {
            rows(&found).iter().try_for_each(|(name, answer)| writeln!(out, "{name:<21} {answer}"))
        }
    }?)
}

fn rows(found: &Properties) -> Vec<(&'static str, String)> {
    let answer = |finding: &Finding| {
        let witness =
            finding.witness.as_ref().map_or(String::new(), |witness| format!(" ({witness})"));
        let note =
            if finding.note.is_empty() { String::new() } else { format!(": {}", finding.note) };
        format!("{}{note}{witness}", finding.verdict())
    };
    let ends = [("Entry", &found.entry), ("Exit", &found.exit)]
        .map(|(name, point)| (name, format!("({})", joined(point, ", "))));
    let findings =
        TERMS.iter().zip(found.findings()).map(|(term, finding)| (term.1, answer(finding)));
    let others = [
        ("Pieces in a section", found.components.to_string()),
        ("Facets", found.facets.to_string()),
    ];
    ends.into_iter().chain(findings).chain(others).collect()
}

pub(super) fn measure(arguments: &Measure, out: &mut impl Write) -> Result<(), Failure> {
    let found = arguments.effort.measure(&arguments.check.flags.load()?.curve()?)?;
    let mut line = |(term, bounds): (&(&str, &str, &str), &Bounds)| {
        let section =
            bounds.section.as_ref().map_or(String::new(), |section| format!(" ({section})"));
        writeln!(out, "{:<10} {bounds}{section}", term.1)
    };
    Ok(match arguments.check.format {
        Format::Text => MEASURES.iter().zip(found.all()).try_for_each(&mut line),
        Format::Json => json(out, &found),
    }?)
}

pub(super) fn table(arguments: &Table, out: &mut impl Write) -> Result<(), Failure> {
    Curve::named("z", arguments.dim)?.rule_ids()?;
    writeln!(
        out,
        "| Curve | Properties | Pieces | {} |",
        joined(MEASURES.map(|term| term.1), " | ")
    )?;
    writeln!(out, "|---|---|---|---|---|---|---|")?;
    for entry in catalog().iter().filter(|entry| entry.dims().contains(&arguments.dim)) {
        let curve = entry.curve(arguments.dim)?;
        let (found, locality) = (curve.check()?, arguments.effort.measure(&curve)?);
        let held = TERMS.iter().zip(found.findings()).filter(|(term, finding)| {
            // What follows from face-continuity would only crowd the row.
            let is_implied = found.face_continuous.holds == Some(true)
                && ["continuous", "straight_jumping"].contains(&term.0);
            finding.holds == Some(true) && !is_implied && term.0 != "semi_face_continuous"
        });
        let held = joined(held.map(|(term, _)| term.1.to_lowercase()), ", ");
        let measures = joined(locality.all().map(Bounds::brief), " | ");
        writeln!(out, "| {} | {held} | {} | {measures} |", entry.title(), found.brief_pieces())?;
        out.flush()?;
    }
    Ok(())
}
