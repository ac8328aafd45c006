//! The commands and their flags. The flags for settings are made from the list of settings.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::{Arg, ArgMatches, Args, FromArgMatches, Parser, Subcommand, ValueEnum};

use super::failure::Failure;
use super::{export, input, path, queries, reports};
use crate::notation::Notation;
use crate::scene::Settings;
use crate::scene::settings::NAMES;
use crate::traversal::{Curve, Grid};

/// Space-filling curves and traversals of cubes and simplices, in any dimension
#[derive(Parser)]
#[command(name = "wellfolded", version)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// List the curves, their dimensions and a line on each
    List,
    /// Print a curve's definition
    Describe {
        #[command(flatten)]
        curve: Flags<CURVE>,
        /// The notation to print
        #[arg(long, default_value = "text")]
        format: NotationName,
    },
    /// Print the cells in order, one a line
    Path(path::Arguments),
    /// Write a drawing, a model or a table to a file
    Export(export::Arguments),
    /// Print the cell of each index read
    Point(queries::Conversion),
    /// Print the index of each cell read
    Index(queries::Conversion),
    /// Print the ranges of indices that cover a box or a set of cells
    Cover(queries::Cover),
    /// Print the indices of the tiles that share a facet with one
    #[command(alias = "neighbors")]
    Neighbours(queries::Neighbours),
    /// Print -1, 0 or 1 as the first point comes before, with or after the second
    Compare(queries::Compare),
    /// Print a curve's properties, each with its proof or its witness
    Check(reports::Check),
    /// Print bounds on a curve's locality
    Measure(reports::Measure),
    /// Print the properties and locality of every curve in a dimension, as Markdown
    Table(reports::Table),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum NotationName {
    Text,
    Latex,
    Json,
}

impl From<NotationName> for Notation {
    fn from(name: NotationName) -> Self {
        match name {
            NotationName::Text => Self::Text,
            NotationName::Latex => Self::Latex,
            NotationName::Json => Self::Json,
        }
    }
}

/// Each set of flags includes those before it.
pub(super) const CURVE: u8 = 0;
pub(super) const GRID: u8 = 1;
pub(super) const SELECTION: u8 = 2;
pub(super) const PICTURE: u8 = 3;

fn set_of(setting: &str) -> u8 {
    match setting {
        "curve" | "definition" | "dim" | "exponent" => CURVE,
        "level" => GRID,
        "range" | "slice" => SELECTION,
        _ => PICTURE,
    }
}

/// The curve's name or file, and the settings in one set, as typed.
pub(super) struct Flags<const SET: u8> {
    name: Option<String>,
    pub definition: Option<PathBuf>,
    values: Vec<(&'static str, String)>,
}

impl<const SET: u8> Flags<SET> {
    fn settings() -> impl Iterator<Item = (&'static str, &'static str)> {
        let is_plain = |name| !["curve", "definition"].contains(&name);
        NAMES.iter().copied().filter(move |&(name, _)| set_of(name) <= SET && is_plain(name))
    }

    /// For a command with operands of its own. With `--definition`, the place of the curve's name
    /// holds the first of them.
    pub fn load_with(
        &self,
        operands: &[String],
        count: RangeInclusive<usize>,
        expected: &str,
    ) -> Result<(Loaded, Vec<String>), Failure> {
        let displaced = self.name.iter().filter(|_| self.definition.is_some());
        let operands: Vec<_> = displaced.chain(operands).cloned().collect();
        if !count.contains(&operands.len()) {
            let cause = format!("expected {expected} after the curve, found {}", operands.len());
            return Err(Failure::at("wrong number of arguments", cause));
        }
        Ok((self.load_named(self.name.as_ref().filter(|_| self.definition.is_none()))?, operands))
    }

    pub fn load(&self) -> Result<Loaded, Failure> {
        self.load_named(self.name.as_ref())
    }

    fn load_named(&self, name: Option<&String>) -> Result<Loaded, Failure> {
        let mut settings = Settings::default();
        for (name, value) in &self.values {
            settings.set(name, value)?;
        }
        match (name, &self.definition) {
            (Some(name), None) => settings.curve = Some(name.clone()),
            (None, Some(file)) => settings.definition = Some(input::definition(file)?),
            (Some(_), Some(_)) => {
                return Err(Failure::Message(
                    "give a curve's name or --definition, not both".into(),
                ));
            }
            (None, None) => {
                return Err(Failure::Message(
                    "name a curve (`wellfolded list` shows them) or give --definition FILE".into(),
                ));
            }
        }
        let base = settings.base_curve().map_err(|error| match &self.definition {
            Some(file) => Failure::at(input::name(file), error),
            None => error.into(),
        })?;
        Ok(Loaded { settings, base })
    }
}

pub(super) struct Loaded {
    pub settings: Settings,
    base: Curve,
}

impl Loaded {
    pub fn curve(&self) -> Result<Curve, Failure> {
        Ok(self.base.power(self.settings.exponent.unwrap_or(1))?)
    }

    pub fn grid(&self) -> Result<Grid, Failure> {
        Ok(self.settings.grid_of(&self.base)?)
    }
}

impl<const SET: u8> Args for Flags<SET> {
    fn augment_args(command: clap::Command) -> clap::Command {
        let name = Arg::new("curve").value_name("CURVE").help("A name from `wellfolded list`");
        let definition = Arg::new("definition")
            .long("definition")
            .value_name("FILE")
            .value_parser(clap::value_parser!(PathBuf))
            .help("Read the curve from a file instead; - is standard input");
        let flags = Self::settings().map(|(name, help)| {
            let flag = Arg::new(name).long(name).help(help).value_name("VALUE");
            match name {
                "dim" => flag.short('d').value_name("N").allow_negative_numbers(true),
                "level" => flag.short('l').value_name("N").allow_negative_numbers(true),
                "plotter" => flag.num_args(0..=1).default_missing_value("on"),
                "camera" | "pan" | "vertices" => flag.allow_hyphen_values(true),
                _ => flag.allow_negative_numbers(true),
            }
        });
        command.arg(name).arg(definition).args(flags)
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        Self::augment_args(command)
    }
}

impl<const SET: u8> FromArgMatches for Flags<SET> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let values =
            Self::settings().filter_map(|(name, _)| Some((name, matches.get_one(name).cloned()?)));
        let (name, definition) =
            (matches.get_one("curve").cloned(), matches.get_one("definition").cloned());
        Ok(Self { name, definition, values: values.collect() })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}
