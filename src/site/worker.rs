//! Long work, which `web/lib/worker.js` runs off the main thread.

use std::io;
use std::ops::ControlFlow;

use js_sys::{Date, Function, Uint8Array};
use serde_json::json;
use wasm_bindgen::prelude::*;

use crate::analysis::{Summary, spread};
use crate::catalog::catalog;
use crate::error::Error;
use crate::export::{Export, Format, preview};
use crate::scene::View;
use crate::words::byte_size;

/// A browser holds a download in memory or a temporary file until it is whole.
const MOST_BYTES: u64 = 1_000_000_000;

/// Hands bytes to a JavaScript function.
struct Chunks<'a>(&'a Function);

impl io::Write for Chunks<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let sent = self.0.call1(&JsValue::NULL, &Uint8Array::from(bytes));
        sent.map(|_| bytes.len())
            .map_err(|_| io::Error::other("the browser has no room for the file"))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn plan(settings: &crate::Settings, format: Format) -> Result<Export, Error> {
    let export = Export::new(settings, format)?;
    if export.expected_bytes() > MOST_BYTES {
        let [size, limit] =
            [export.expected_bytes(), MOST_BYTES].map(|bytes| byte_size(bytes as f64));
        return Err(Error::limit(format!(
            "this export would be about {size}, which is past the limit of {limit} in a browser; use a lower level or the command line"
        )));
    }
    Ok(export)
}

/// Each curve gets a moment, so that the table fills at a steady pace in any dimension.
fn table(dim: usize, report: impl Fn(&[Summary])) -> Result<Vec<Summary>, Error> {
    const MILLISECONDS_EACH: f64 = 1500.0;
    let mut rows = Vec::new();
    for entry in catalog().iter().filter(|entry| entry.dims().contains(&dim)) {
        let curve = entry.curve(dim)?;
        let (found, deadline) = (curve.check()?, Date::now() + MILLISECONDS_EACH);
        let locality = curve.measure(0.001, |_| {
            if Date::now() < deadline { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        rows.push(Summary::new(entry.name(), &found, &locality));
        report(&rows);
    }
    Ok(rows)
}

/// Carries out a task, given as JSON, and returns its result as JSON. Bytes go to `on_bytes` as
/// they are made, and results so far to `on_progress`.
#[wasm_bindgen]
pub fn run(task: &str, on_bytes: &Function, on_progress: &Function) -> Result<String, JsError> {
    let task: serde_json::Value = serde_json::from_str(task)?;
    let settings = super::settings(&task["settings"].to_string())?;
    let curve = || settings.curve();
    let format = || task["format"].as_str().unwrap_or_default().parse::<Format>();
    let report = |progress: serde_json::Value| {
        drop(on_progress.call1(&JsValue::NULL, &progress.to_string().into()))
    };
    let result = match task["type"].as_str() {
        Some("export") => {
            let mut reported = 0.0;
            plan(&settings, format()?)?.write_with_progress(Chunks(on_bytes), |share| {
                if share > reported + 0.01 {
                    reported = share;
                    report(share.into());
                }
                Ok(())
            })?;
            let view = View::new(&settings)?;
            let (name, dim, level) = (
                view.entry.map_or("curve", |entry| entry.name()),
                view.curve().dim(),
                view.grid.level(),
            );
            json!({"mediaType": format()?.media_type(), "stem": format!("{name}-{dim}d-level{level}")})
        }
        Some("preview") => {
            let pixels = preview(View::new(&settings)?, format()?, &mut Chunks(on_bytes))?;
            match plan(&settings, format()?) {
                Ok(export) => {
                    json!({"pixels": pixels, "bytes": export.expected_bytes(), "radius": export.tube_radius()})
                }
                Err(refusal) => json!({"pixels": pixels, "refusal": refusal.to_string()}),
            }
        }
        Some("check") => json!((curve()?.check()?.rows(), spread(&curve()?))),
        Some("measure") => {
            let mut told = Date::now();
            let found = curve()?.measure(0.001, |so_far| {
                if Date::now() > told + 300.0 {
                    told = Date::now();
                    report(json!(so_far.rows()));
                }
                ControlFlow::Continue(())
            });
            json!(found?.rows())
        }
        Some("table") => {
            json!(table(settings.dim.unwrap_or(3) as usize, |rows| report(json!(rows)))?)
        }
        _ => return Err(JsError::new("unknown task")),
    };
    Ok(result.to_string())
}
