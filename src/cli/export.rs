//! `wellfolded export`.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use clap::Args;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::failure::Failure;
use super::flags::{Flags, PICTURE};
use crate::export::format::FORMATS;
use crate::export::{Export, Format};
use crate::words::byte_size;

/// Set by Ctrl-C, and read whenever the export reports its progress.
static INTERRUPTED: AtomicBool = AtomicBool::new(false);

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
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    let format: Format = arguments.format.as_deref().unwrap_or(&extension).parse()?;
    let export = Export::new(&arguments.flags.load()?.settings, format)?;
    if path == "-" {
        return Ok(export.write(out)?);
    }
    replace(path, |file| write_with_bar(&export, file))
        .map_err(|error| Failure::at(path.display(), error))
}

fn write_with_bar(export: &Export, file: &mut fs::File) -> io::Result<()> {
    const STEPS: f64 = 1000.0;
    let style = ProgressStyle::with_template("{wide_bar} {percent:>3}% of about {msg}, {eta} left");
    // The bar draws nothing unless standard error is a terminal.
    let bar = ProgressBar::new(STEPS as u64)
        .with_style(style.map_err(io::Error::other)?)
        .with_message(byte_size(export.expected_bytes() as f64))
        .with_finish(ProgressFinish::AndClear);
    export.write_with_progress(file, |share| {
        bar.set_position((share * STEPS) as u64);
        if INTERRUPTED.load(Ordering::Relaxed) {
            return Err(io::Error::other("interrupted; the file is as it was"));
        }
        Ok(())
    })
}

/// Writes beside the file and then takes its place, so that a failure leaves it untouched.
fn replace(path: &Path, write: impl FnOnce(&mut fs::File) -> io::Result<()>) -> io::Result<()> {
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let existing = fs::metadata(&path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        // A pipe or a device cannot be replaced; a folder fails here with the reason.
        return write(&mut fs::File::create(&path)?);
    }
    // Without the handler, an interruption only leaves the scratch file behind.
    let _ = ctrlc::set_handler(|| INTERRUPTED.store(true, Ordering::Relaxed));
    let folder = path.parent().filter(|folder| folder != &"").unwrap_or(Path::new("."));
    fs::metadata(folder)?;
    let mut scratch = tempfile::Builder::new()
        .prefix(".wellfolded-")
        .make_in(folder, |path| fs::File::create_new(path))?;
    write(scratch.as_file_mut())?;
    if let Some(existing) = existing {
        scratch.as_file().set_permissions(existing.permissions())?;
    }
    scratch.persist(&path).map_err(|failure| failure.error)?;
    Ok(())
}
