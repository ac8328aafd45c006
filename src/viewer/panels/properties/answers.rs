//! Asks the workers about the curve and its rival, and reads what they have found so far.

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::json;

use crate::analysis::Row;
use crate::viewer::protocol::Slot;
use crate::viewer::session::Session;

/// What checking a curve gives. The worker sends it as an array, in this order.
#[derive(Deserialize)]
pub(super) struct Checked {
    pub rows: Vec<Row>,
    pub samples: Vec<Sample>,
}

/// How far apart in space two cells are that lie `lag` apart, as a share of the curve. This too
/// comes as an array.
#[derive(Deserialize)]
pub(super) struct Sample {
    pub lag: f32,
    pub least: f32,
    pub mean: f32,
    pub greatest: f32,
}

/// The result so far of a slot's task, starting it if need be.
pub(super) fn answer<T: DeserializeOwned>(
    session: &mut Session,
    slot: Slot,
) -> Option<Result<T, String>> {
    let views = &session.model.views;
    let (view, kind) = match slot {
        Slot::RivalCheck => (views.get(1), Slot::Check),
        Slot::RivalMeasure => (views.get(1), Slot::Measure),
        own => (views.first(), own),
    };
    let Some(view) = view else {
        session.jobs.forget(slot);
        return None;
    };
    let settings = view.explicit_settings();
    let curve = json!({
        "curve": settings.curve,
        "definition": settings.definition,
        "dim": settings.dim,
        "exponent": settings.exponent,
    });
    session.jobs.want(slot, json!({"type": kind, "settings": curve}))?.read()
}
