//! The flags that choose a curve and its settings. They are generated from the table of settings.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::{Arg, ArgMatches, Args, FromArgMatches};

use super::failure::{Failure, warn};
use super::input;
use super::loaded::Loaded;
use crate::data::dataset::Dataset;
use crate::engine::lsystem::fractint;
use crate::picture::OpenPath;
use crate::picture::Settings;
use crate::picture::settings::{Flag, SETTINGS, Setting, Stage};

/// The set of flags for a command that needs only a curve. Each set names a stage of the pipeline,
/// and has the settings of that stage and of all earlier ones.
pub(super) const CURVE: u8 = Stage::Route as u8;
/// The set of flags for a command that needs a curve and a level.
pub(super) const GRID: u8 = Stage::Level as u8;
/// The set of flags for a command that needs a curve, a level and a selection of cells.
pub(super) const SELECTION: u8 = Stage::Selection as u8;
/// The set of flags for a command that makes a picture, which has every setting.
pub(super) const PICTURE: u8 = Stage::File as u8;

/// A command's unparsed curve name or definition file, and its flags for the settings in `SET`.
pub(super) struct Flags<const SET: u8> {
    name: Option<String>,
    pub definition: Option<PathBuf>,
    /// The name of the L-system to take from a Fractint file.
    entry: Option<String>,
    /// The name and the text of each setting that was given.
    values: Vec<(&'static str, String)>,
}

impl<const SET: u8> Flags<SET> {
    /// The settings that have a generated flag in this set.
    fn settings() -> impl Iterator<Item = &'static Setting> {
        let is_in_set = |setting: &&Setting| setting.invalidates as u8 >= SET;
        SETTINGS.iter().filter(is_in_set).filter(|setting| setting.flag != Flag::Special)
    }

    /// Opens the curve of a command that has positional operands, and returns it with those
    /// operands. The arguments are as for [`Self::settings_with`].
    pub fn load_with(
        &self,
        operands: &[String],
        count: RangeInclusive<usize>,
        expected: &str,
    ) -> Result<(Loaded, Vec<String>), Failure> {
        let (settings, operands) = self.settings_with(operands, count, expected)?;
        Ok((self.open(settings)?, operands))
    }

    /// Parses the settings of a command that has positional operands, and returns both.
    ///
    /// With `--definition`, what clap took for the curve's name is really the first operand. The
    /// number of operands must be in `count`, or else the error says that `expected` was expected.
    pub fn settings_with(
        &self,
        operands: &[String],
        count: RangeInclusive<usize>,
        expected: &str,
    ) -> Result<(Settings, Vec<String>), Failure> {
        let mut name = self.name.as_ref();
        let mut operands = operands.to_vec();
        if self.definition.is_some()
            && let Some(displaced) = name.take()
        {
            operands.insert(0, displaced.clone());
        }
        if !count.contains(&operands.len()) {
            let cause = format!("expected {expected} after the curve, found {}", operands.len());
            return Err(Failure::at("wrong number of arguments", cause));
        }
        Ok((self.settings_named(name)?, operands))
    }

    /// Parses the settings, and opens the curve that they name or define.
    pub fn load(&self) -> Result<Loaded, Failure> {
        self.open(self.given()?)
    }

    /// Parses the settings, reading any definition file, but does not open the curve.
    pub fn given(&self) -> Result<Settings, Failure> {
        self.settings_named(self.name.as_ref())
    }

    /// Returns an error if both the definition and `rows` are to be read from standard input.
    pub fn check_input_is_free(&self, rows: &Path) -> Result<(), Failure> {
        if rows == "-" && self.definition.as_deref() == Some(rows) {
            return Err(Failure::new(
                "standard input holds the definition, so name a file for the rows",
            ));
        }
        Ok(())
    }

    /// Parses the settings, with the curve called `name` or else the one in the definition file.
    fn settings_named(&self, name: Option<&String>) -> Result<Settings, Failure> {
        let mut settings = Settings::default();
        for (name, value) in &self.values {
            settings.set(name, value)?;
        }
        match (name, &self.definition) {
            (Some(name), None) => settings.curve = Some(name.clone()),
            (None, Some(file)) => settings.definition = Some(self.definition_in(file)?),
            (Some(_), Some(_)) => {
                return Err(Failure::new("give a curve's name or --definition, not both"));
            }
            (None, None) => {
                return Err(Failure::new(
                    "name a curve (`wellfolded list` shows them) or give --definition FILE",
                ));
            }
        }
        Ok(settings)
    }

    /// Reads a definition file, or the chosen entry of it.
    fn definition_in(&self, file: &Path) -> Result<String, Failure> {
        let text = input::definition(file)?;
        if let Some(warning) = fractint::warning(&text) {
            warn(format!("{}: {warning}", input::name(file)));
        }
        let Some(entry) = &self.entry else { return Ok(text) };
        fractint::entry_named(&text, entry).map_err(|error| Failure::at(input::name(file), error))
    }

    /// Opens the curve in dimension `dim`, which the input suggests, unless the flags settle that.
    pub fn open_in(&self, settings: Settings, dim: Option<usize>) -> Result<Loaded, Failure> {
        let dim = dim.filter(|_| leaves_dim_open(&settings));
        let with_dim = dim.map(|dim| Settings { dim: Some(dim as u32), ..settings.clone() });
        // A simplex takes more columns than it has axes, so only cubes get their dimension this way.
        let is_cube = |settings: &Settings| {
            OpenPath::new(settings, None).is_ok_and(|path| path.route.facts().is_cube())
        };
        self.open(with_dim.filter(is_cube).unwrap_or(settings))
    }

    pub fn open(&self, settings: Settings) -> Result<Loaded, Failure> {
        self.open_with_data(settings, None)
    }

    /// Opens the path that the settings describe, with any dataset. If there is a definition file,
    /// an error's message starts with its name.
    pub fn open_with_data(
        &self,
        settings: Settings,
        dataset: Option<&Arc<Dataset>>,
    ) -> Result<Loaded, Failure> {
        let path = OpenPath::new(&settings, dataset).map_err(|error| match &self.definition {
            Some(file) => Failure::at(input::name(file), error),
            None => error.into(),
        })?;
        Ok(Loaded { settings, path })
    }
}

pub(super) fn leaves_dim_open(settings: &Settings) -> bool {
    settings.dim.is_none() && settings.sides.is_none() && settings.exponent() == 1
}

/// Builds the clap argument for one setting.
fn flag(setting: &Setting) -> Arg {
    let flag =
        Arg::new(setting.name).long(setting.name).help(setting.full_help()).value_name("VALUE");
    match setting.flag {
        Flag::Short(letter) => flag.short(letter).value_name("N").allow_negative_numbers(true),
        Flag::Implies(value) => flag.num_args(0..=1).default_missing_value(value),
        Flag::Signed => flag.allow_hyphen_values(true),
        Flag::Plain | Flag::Special => flag.allow_negative_numbers(true),
    }
}

impl<const SET: u8> Args for Flags<SET> {
    fn augment_args(command: clap::Command) -> clap::Command {
        let name = Arg::new("curve").value_name("CURVE").help("A name from `wellfolded list`. hilbert means butz; most libraries' Hilbert curve is skilling");
        let definition = Arg::new("definition")
            .long("definition")
            .value_name("FILE")
            .value_parser(clap::value_parser!(PathBuf))
            .help("Read the curve from a file instead; - is standard input");
        let entry = Arg::new("entry")
            .long("entry")
            .value_name("NAME")
            .requires("definition")
            .help("The L-system to take from a Fractint file that has several");
        let flags = Self::settings().map(flag);
        command.arg(name).arg(definition).arg(entry).args(flags)
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        Self::augment_args(command)
    }
}

impl<const SET: u8> FromArgMatches for Flags<SET> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut name: Option<String> = matches.get_one("curve").cloned();
        let definition: Option<PathBuf> = matches.get_one("definition").cloned();
        let mut values = Vec::new();
        for setting in Self::settings() {
            let Some(mut value) = matches.get_one::<String>(setting.name).cloned() else {
                continue;
            };
            // A flag with an optional value swallows the next word, even if that is the curve's
            // name.
            if let Flag::Implies(implied) = setting.flag
                && name.is_none()
                && definition.is_none()
                && Settings::default().set(setting.name, &value).is_err()
            {
                name = Some(std::mem::replace(&mut value, implied.into()));
            }
            values.push((setting.name, value));
        }
        Ok(Self { name, definition, entry: matches.get_one("entry").cloned(), values })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
