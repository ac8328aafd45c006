//! The `wellfolded` command. Data goes to standard output and messages to standard error.

mod arguments;
mod clusters;
mod compare;
mod convert;
mod cover;
mod export;
mod failure;
mod flags;
mod identify;
mod input;
mod loaded;
mod neighbours;
mod output;
mod path;
mod reports;
mod rows;
mod search;
mod signals;
mod sort;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::engine::catalog::listed;
use crate::engine::notation::Notation;
use arguments::{Arguments, Command};
use failure::Failure;

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let mut out = io::BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let result = run(Arguments::parse().command, &mut out);
    // Output from before a failure is still printed.
    let flushed = out.flush().map_err(Failure::from);
    match result.and(flushed) {
        Ok(()) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(Failure::Message(message)) => {
            let _ = writeln!(io::stderr(), "error: {message}");
            ExitCode::FAILURE
        }
    }
}

fn run(command: Command, out: &mut impl Write) -> Result<(), Failure> {
    match command {
        Command::List => Ok(list(out)?),
        Command::Describe { curve, format } => {
            let loaded = curve.load()?;
            let definition = match (loaded.route().definition_text(), format.into()) {
                (Some(text), Notation::Text) => text.trim().into(),
                (_, notation) => loaded.curve()?.describe(notation)?,
            };
            Ok(writeln!(out, "{definition}")?)
        }
        Command::Path(arguments) => path::run(&arguments, out),
        Command::Export(arguments) => export::run(&arguments, out),
        Command::Point(arguments) => convert::point(&arguments, out),
        Command::Index(arguments) => convert::index(&arguments, out),
        Command::Sort(arguments) => sort::run(&arguments, out),
        Command::Cover(arguments) => cover::run(&arguments, out),
        Command::Clusters(arguments) => clusters::run(&arguments, out),
        Command::Neighbours(arguments) => neighbours::run(&arguments, out),
        Command::Compare(arguments) => compare::run(&arguments, out),
        Command::Check(arguments) => reports::check(&arguments, out),
        Command::Measure(arguments) => reports::measure(&arguments, out),
        Command::Table(arguments) => reports::table(&arguments, out),
        Command::Search(arguments) => search::run(&arguments, out),
        Command::Identify(arguments) => identify::run(&arguments, out),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "wellfolded", &mut script);
            Ok(out.write_all(&script)?)
        }
    }
}

fn list(out: &mut impl Write) -> io::Result<()> {
    for entry in listed() {
        writeln!(out, "{:<24} d = {:<8} {}", entry.name(), entry.dims_text(), entry.summary())?;
    }
    Ok(())
}
