//! The long-running tasks that `web/lib/worker.js` runs off the main thread.

use std::io;
use std::ops::ControlFlow;

use js_sys::{Date, Function, Uint8Array};
use wasm_bindgen::prelude::*;

use super::json::{from_json, to_json};
use super::{finding, reading};
use crate::app::lesson::Lesson;
use crate::app::lesson_page;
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

/// The size limit on an export, since a browser holds a whole download in memory or a temporary
/// file.
const MAX_BYTES: u64 = 1_000_000_000;
/// How far a measure's upper bound may lie above its lower bound, as a fraction of the lower.
const TOLERANCE: f64 = 0.001;
/// The fraction of an export that is written between two progress reports.
const REPORT_FRACTION: f64 = 0.01;
/// The shortest time between two progress reports of a measurement.
const REPORT_INTERVAL_MS: f64 = 300.0;
/// The time limit for checking each curve of the table, and again for measuring it, so that the
/// table fills at a steady pace in any dimension.
const CURVE_TIME_LIMIT_MS: f64 = 1500.0;

/// Carries out a [`Task`] and returns its [`Answer`], both as JSON.
///
/// `file` holds the bytes of any file that the task names. Output bytes go to `on_bytes` as they
/// are made, and partial answers to `on_progress`.
#[wasm_bindgen]
pub fn run(
    task: &str,
    file: Vec<u8>,
    on_bytes: &Function,
    on_progress: &Function,
) -> Result<String, Error> {
    let report = |answer: Answer| {
        // A failure to show progress is no reason to stop the task.
        let _ = on_progress.call1(&JsValue::NULL, &to_json(&answer).into());
    };
    let out = CallbackWriter(on_bytes);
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
        Task::Open { name } => reading::open(name, &file),
        Task::Identify { name } => reading::identify(name, &file),
        Task::Load { settings } => reading::load(&settings, file, out, report)?,
        Task::Rank { settings } => reading::rank(&settings, file, report)?,
        Task::Lesson { json, has_data } => {
            let lesson = Lesson::read(&json)?;
            Answer::Lesson { body: lesson_page::body(&lesson, has_data)?, lesson }
        }
        Task::IndexAtlas => {
            Answer::AtlasIndexed { property_index: Box::new(Atlas::get().property_index()) }
        }
        Task::Plot { numbers } => finding::plot(&numbers, report)?,
        Task::Census { inquiry } => finding::census(&inquiry, report)?,
        Task::Best { filter, measure } => finding::best(&filter, measure, report)?,
    };
    Ok(to_json(&answer))
}

/// A writer that passes each chunk of bytes to a JavaScript callback.
struct CallbackWriter<'a>(&'a Function);

impl io::Write for CallbackWriter<'_> {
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

/// Converts a write error to a limit error, since writing fails only if the browser is out of
/// space.
fn out_of_space(error: io::Error) -> Error {
    Error::limit(error.to_string())
}

/// Makes the view of some settings. `file` holds the bytes of any file that they name, unless that
/// is a built-in sample.
fn view_of(settings: &Settings, file: Vec<u8>) -> Result<View> {
    View::with_data(settings, dataset_of(settings, |_| Ok::<_, Error>(file))?.as_ref())
}

/// Prepares an export. Returns an error if the file would be too large for a browser.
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

/// Writes a view to `out` in the format that `extension` names, reporting progress on the way.
fn export(
    view: View,
    extension: &str,
    out: CallbackWriter,
    report: impl Fn(Answer),
) -> Result<Answer> {
    let format: Format = extension.parse()?;
    let mut reported = 0.0;
    let progress = |fraction| {
        if fraction > reported + REPORT_FRACTION {
            reported = fraction;
            report(Answer::Progress { fraction });
        }
        Ok(())
    };
    let export = plan(view, format)?;
    export.write_with_progress(out, progress).map_err(out_of_space)?;
    Ok(Answer::File { name: export.file_name(), media_type: format.media_type().into() })
}

/// Writes a small RGBA preview of an export to `out`. The answer has the preview's size, and an
/// estimate of the real export or the reason that it would be refused.
fn preview(view: View, format: Format, mut out: CallbackWriter) -> Result<Answer> {
    let planned = plan(view.clone(), format);
    // Nobody expects colours or a camera in a table, but they may expect a second curve.
    let may_surprise = match format.row().kind {
        Kind::Drawing => false,
        Kind::Model => true,
        Kind::Table => view.settings.compare.is_some(),
    };
    let making = planned.as_ref().map(Export::making).unwrap_or_default();
    let [width, height] =
        crate::export::preview(view, format, making.width, &mut out).map_err(out_of_space)?;
    let estimate = planned.map_err(|refusal| refusal.to_string()).map(|export| Estimate {
        bytes: export.bytes_to_announce(),
        sides: making.sides,
        thickness: making.width.map(|width| width.millimetres),
        advice: making.advice,
        left_out: export.left_out().filter(|_| may_surprise),
        caveat: export.caveat,
    });
    Ok(Answer::Preview { width, height, estimate })
}

/// Checks a curve's properties, and reports the findings so far whenever they change.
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

/// Measures a curve's locality, and reports the bounds so far from time to time.
fn measure(curve: &Curve, report: impl Fn(Answer)) -> Result<Answer> {
    let mut reported = Date::now();
    let locality = curve.measure(TOLERANCE, |so_far| {
        if Date::now() > reported + REPORT_INTERVAL_MS {
            reported = Date::now();
            report(Answer::Measured { rows: so_far.rows() });
        }
        ControlFlow::Continue(())
    })?;
    Ok(Answer::Measured { rows: locality.rows_to_draw(curve) })
}

/// Checks and measures every named curve of a dimension, and reports the table after each one.
fn table(dim: usize, report: impl Fn(Answer)) -> Result<Answer> {
    let mut summaries = Vec::new();
    for entry in catalog().iter().filter(|entry| entry.dims().contains(&dim)) {
        let curve = entry.curve(dim)?;
        let go_on_if =
            |is_wanted| if is_wanted { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
        let deadline = Date::now() + CURVE_TIME_LIMIT_MS;
        let properties = curve.check_with_progress(|_| go_on_if(Date::now() < deadline))?;
        let deadline = Date::now() + CURVE_TIME_LIMIT_MS;
        let locality = curve.measure(FINEST_TOLERANCE, |so_far| {
            go_on_if(!so_far.is_settled() && Date::now() < deadline)
        })?;
        summaries.push(Summary::new(entry.name(), &properties, &locality));
        report(Answer::Table { summaries: summaries.clone() });
    }
    Ok(Answer::Table { summaries })
}
