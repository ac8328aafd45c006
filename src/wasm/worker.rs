//! Long work, which `web/lib/worker.js` runs off the main thread.

use std::io;
use std::ops::ControlFlow;

use js_sys::{Date, Function, Uint8Array};
use wasm_bindgen::prelude::*;

use super::{finding, from_json, reading, to_json};
use crate::app::protocol::{Answer, Estimate, Task};
use crate::engine::analysis::{FINEST_TOLERANCE, Summary, spread};
use crate::engine::atlas::Atlas;
use crate::engine::catalog::catalog;
use crate::engine::error::{Error, Result};
use crate::engine::traversal::Curve;
use crate::engine::words::byte_size;
use crate::export::format::Kind;
use crate::export::{Export, Format};
use crate::picture::path::curve_of;
use crate::picture::path::loading::dataset_of;
use crate::picture::{Settings, View};

/// A browser holds a download in memory or a temporary file until it is whole.
const MAX_BYTES: u64 = 1_000_000_000;
/// How far a measure's upper bound may lie above its lower, as a share of it.
const TOLERANCE: f64 = 0.001;
/// Progress is reported after this share of an export, or this long of a measurement.
const SHARE_A_REPORT: f64 = 0.01;
const MILLISECONDS_A_REPORT: f64 = 300.0;
/// Each curve of the table gets this long for its check and again for its measures, so that it fills at a steady pace in any dimension.
const MILLISECONDS_A_CURVE: f64 = 1500.0;

/// Carries out a [`Task`] and returns its [`Answer`], both as JSON. `file` is any that it names. Bytes go to `on_bytes` as they
/// are made, and answers so far to `on_progress`.
#[wasm_bindgen]
pub fn run(
    task: &str,
    file: Vec<u8>,
    on_bytes: &Function,
    on_progress: &Function,
) -> Result<String, Error> {
    let report = |answer: Answer| {
        // Progress that cannot be shown is no reason to stop.
        let _ = on_progress.call1(&JsValue::NULL, &to_json(&answer).into());
    };
    let out = Chunks(on_bytes);
    let answer = match from_json(task)? {
        Task::Export { format, settings } => {
            export(view_of(&settings, file)?, &format, out, report)?
        }
        Task::Preview { format, settings } => {
            preview(view_of(&settings, file)?, format.parse()?, out)?
        }
        Task::Check { settings } => check(&curve_of(&settings)?, report)?,
        Task::Measure { settings } => measure(&curve_of(&settings)?, report)?,
        Task::Table { dim } => table(dim, report)?,
        Task::Mend { definition } => finding::mend(&definition)?,
        Task::Open { name } => reading::open(name, &file)?,
        Task::Load { settings } => reading::load(&settings, file, out, report)?,
        Task::Rank { settings } => reading::rank(&settings, file, report)?,
        Task::IndexAtlas => {
            Answer::AtlasIndexed { property_index: Box::new(Atlas::get().property_index()) }
        }
        Task::Plot { numbers } => finding::plot(&numbers, report)?,
        Task::Best { filter, measure } => finding::best(&filter, measure, report)?,
    };
    Ok(to_json(&answer))
}

/// Hands bytes to a JavaScript function.
struct Chunks<'a>(&'a Function);

impl io::Write for Chunks<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.0.call1(&JsValue::NULL, &Uint8Array::from(bytes)) {
            Ok(_) => Ok(bytes.len()),
            Err(_) => Err(io::Error::other("the browser has no room for the file")),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Writing fails only for want of room.
fn out_of_room(error: io::Error) -> Error {
    Error::limit(error.to_string())
}

/// The view of some settings. `file` holds the bytes of any file that they name, but for a sample.
fn view_of(settings: &Settings, file: Vec<u8>) -> Result<View> {
    View::with_data(settings, dataset_of(settings, |_| Ok::<_, Error>(file))?.as_ref())
}

fn plan(view: View, format: Format) -> Result<Export> {
    let export = Export::of_view(view, format)?;
    if export.expected_bytes() > MAX_BYTES {
        let size = byte_size(export.expected_bytes() as f64);
        let limit = byte_size(MAX_BYTES as f64);
        return Err(Error::limit(format!(
            "this export would be about {size}, which is past the limit of {limit} in a browser; \
             use a lower level or the command line"
        )));
    }
    Ok(export)
}

fn export(view: View, extension: &str, out: Chunks, report: impl Fn(Answer)) -> Result<Answer> {
    let format: Format = extension.parse()?;
    let mut reported = 0.0;
    let progress = |share| {
        if share > reported + SHARE_A_REPORT {
            reported = share;
            report(Answer::Share { share });
        }
        Ok(())
    };
    let name = view.file_name(extension);
    plan(view, format)?.write_with_progress(out, progress).map_err(out_of_room)?;
    Ok(Answer::File { name, media_type: format.media_type().into() })
}

fn preview(view: View, format: Format, mut out: Chunks) -> Result<Answer> {
    let [width, height] =
        crate::export::preview(view.clone(), format, &mut out).map_err(out_of_room)?;
    let estimate = match plan(view, format) {
        Ok(export) => Ok(Estimate {
            bytes: export.expected_bytes(),
            tube_radius: export.tube_radius(),
            left_out: export.left_out().filter(|_| format.row().kind == Kind::Model),
            caveat: export.caveat,
        }),
        Err(refusal) => Err(refusal.to_string()),
    };
    Ok(Answer::Preview { width, height, estimate })
}

fn check(curve: &Curve, report: impl Fn(Answer)) -> Result<Answer> {
    let mut reported = None;
    let found = curve.check_with_progress(|so_far| {
        if reported.as_ref() != Some(so_far) {
            reported = Some(so_far.clone());
            report(Answer::Checked { rows: so_far.rows_so_far(), spread: Vec::new() });
        }
        ControlFlow::Continue(())
    })?;
    Ok(Answer::Checked { rows: found.rows(), spread: spread(curve) })
}

fn measure(curve: &Curve, report: impl Fn(Answer)) -> Result<Answer> {
    let mut reported = Date::now();
    let locality = curve.measure(TOLERANCE, |so_far| {
        if Date::now() > reported + MILLISECONDS_A_REPORT {
            reported = Date::now();
            report(Answer::Measured { rows: so_far.rows() });
        }
        ControlFlow::Continue(())
    })?;
    Ok(Answer::Measured { rows: locality.rows_to_draw(curve) })
}

fn table(dim: usize, report: impl Fn(Answer)) -> Result<Answer> {
    let mut summaries = Vec::new();
    for entry in catalog().iter().filter(|entry| entry.dims().contains(&dim)) {
        let curve = entry.curve(dim)?;
        let go_on_if =
            |is_wanted| if is_wanted { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
        let deadline = Date::now() + MILLISECONDS_A_CURVE;
        let properties = curve.check_with_progress(|_| go_on_if(Date::now() < deadline))?;
        let deadline = Date::now() + MILLISECONDS_A_CURVE;
        let locality = curve.measure(FINEST_TOLERANCE, |so_far| {
            go_on_if(!so_far.is_settled() && Date::now() < deadline)
        })?;
        summaries.push(Summary::new(entry.name(), &properties, &locality));
        report(Answer::Table { summaries: summaries.clone() });
    }
    Ok(Answer::Table { summaries })
}
