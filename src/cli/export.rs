//! `wellfolded export`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::failure::{Failure, warn};
use super::flags::{Flags, PICTURE};
use super::input;
use super::loaded::Loaded;
use super::output::{check_is_not, write_to};
use super::signals::Interruption;
use crate::engine::words::{byte_size, quoted};
use crate::export::format::FORMATS;
use crate::export::{Export, Format};
use crate::picture::View;
use crate::picture::path::loading::dataset_of;

#[derive(Args)]
#[group(skip)]
pub(super) struct Arguments {
    #[arg(short, long, value_name = "FILE", help = output_help())]
    output: PathBuf,
    /// The format, if not the one that the extension names
    #[arg(long)]
    format: Option<String>,
    #[command(flatten)]
    flags: Flags<PICTURE>,
}

fn output_help() -> String {
    let extensions: Vec<_> = FORMATS.iter().map(|row| format!(".{}", row.extension())).collect();
    let (last, others) = extensions.split_last().expect("there are formats");
    format!("The file to write: {} or {last}; - is standard output", others.join(", "))
}

pub(super) fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let path = &arguments.output;
    let extension = path.extension().map(|extension| extension.to_string_lossy());
    let Some(format) = arguments.format.as_deref().or(extension.as_deref()) else {
        return Err(Failure::new(format!(
            "{} has no extension to tell the format by; give one with --format, such as svg",
            quoted(&path.to_string_lossy())
        )));
    };
    let format: Format = format.parse()?;
    let settings = arguments.flags.given()?;
    let data = settings.file().map(|(_, name)| Path::new(name));
    for input in data.into_iter().chain(arguments.flags.definition.as_deref()) {
        check_is_not(path, input)?;
    }
    let dataset = dataset_of(&settings, |name| {
        arguments.flags.check_input_is_free(name.as_ref())?;
        input::data(name.as_ref())
    })?;
    let Loaded { settings, path: open_path } =
        arguments.flags.open_with_data(settings, dataset.as_ref())?;
    let view = View::of_path(&settings, open_path)?;
    view.compared(None)?;
    let export = Export::of_view(view, format)?;
    for warning in export.warnings() {
        warn(warning);
    }
    match write_to(path, out, |file, interruption| write_with_bar(&export, file, interruption)) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe && path != "-" => {
            Err(Failure::at(path.display(), error))
        }
        written => Ok(written?),
    }
}

/// Writes an export to `file` while showing a progress bar. An interruption stops it with an error.
fn write_with_bar(
    export: &Export,
    file: &mut dyn Write,
    interruption: &Interruption,
) -> io::Result<()> {
    const STEPS: f64 = 1000.0;
    let style = ProgressStyle::with_template("{wide_bar} {percent:>3}% of about {msg}, {eta} left");
    // The bar draws nothing unless standard error is a terminal.
    let bar = ProgressBar::new(STEPS as u64)
        .with_style(style.map_err(io::Error::other)?)
        .with_message(byte_size(export.expected_bytes() as f64))
        .with_finish(ProgressFinish::AndClear);
    export.write_with_progress(file, |fraction| {
        // Moving the bar reads the clock, which is too slow to do for every report.
        let position = (fraction * STEPS) as u64;
        if position != bar.position() {
            bar.set_position(position);
        }
        if interruption.is_signalled() {
            return Err(io::Error::other("interrupted; the file is as it was"));
        }
        Ok(())
    })
}
