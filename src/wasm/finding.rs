//! The worker's tasks that find a curve: by making one continuous, by identifying one from its
//! cells, or by searching the atlas.

use std::ops::ControlFlow;

use js_sys::Date;

use crate::app::protocol::{Answer, Plotted};
use crate::data::tabular::CellTable;
use crate::engine::analysis::census::Inquiry;
use crate::engine::analysis::{BestCurve, Identity, MAX_IDENTIFIED_CELLS, Measure};
use crate::engine::atlas::{self, Atlas, Filter};
use crate::engine::blueprint::{Blueprint, Mending};
use crate::engine::catalog::curves_with_dim_and_scale;
use crate::engine::error::{Error, Result};
use crate::engine::traversal::Budget;

/// The budget of operations for making a curve continuous. It lasts about ten seconds.
const MEND_BUDGET: u64 = 1 << 29;
/// The relative tolerance of plotted locality measures, which is about the size of a dot in the
/// plot.
const PLOT_TOLERANCE: f64 = 0.01;
/// The shortest time between two progress reports.
const REPORT_INTERVAL_MS: f64 = 200.0;

/// Returns a rate limiter for progress reports: a function that returns `true` at most once in
/// [`REPORT_INTERVAL_MS`].
pub(super) fn rate_limiter() -> impl FnMut() -> bool {
    let mut last = Date::now();
    move || {
        let is_due = Date::now() > last + REPORT_INTERVAL_MS;
        if is_due {
            last = Date::now();
        }
        is_due
    }
}

/// Searches for transforms of a definition's children that make the curve continuous, keeping the
/// children's order.
pub(super) fn mend(definition: &str) -> Result<Answer> {
    let blueprint = Blueprint::of(&definition.parse()?)
        .ok_or_else(|| Error::invalid("only curves on the builder's tiles are mended"))?;
    match blueprint.mended(&mut Budget::new(MEND_BUDGET)) {
        Mending::Mended(mended) => Ok(Answer::Mended { definition: mended.text()? }),
        Mending::Impossible => Err(Error::invalid(
            "no turning of the children makes this order continuous; draw another",
        )),
        Mending::GaveUp => Err(Error::limit(
            "the search gave up, so there may be a continuous curve with this order",
        )),
    }
}

/// Infers a curve from a file that lists the cells of one level.
pub(super) fn identify(file: &[u8]) -> Result<Identity> {
    let mut cells = CellTable::read(file, &[], None, MAX_IDENTIFIED_CELLS)?;
    let mut identity = cells.identify(file, None)?;
    identity.remarks.extend(cells.warnings.iter().map(|warning| format!("Note: {warning}.")));
    Ok(identity)
}

/// Roughly measures the locality of the atlas's named curves, and then of the curves with these
/// `numbers`. `report` is given the points so far from time to time.
pub(super) fn plot(numbers: &[u32], report: impl Fn(Answer)) -> Result<Answer> {
    let named = curves_with_dim_and_scale(atlas::DIM, atlas::SCALE).filter_map(|(named, curve)| {
        let (number, _) = Atlas::find(&Blueprint::of(&curve)?)?;
        Some((number, Some(named.title())))
    });
    let mut is_due = rate_limiter();
    let mut points = Vec::new();
    for (number, title) in named.chain(numbers.iter().map(|&number| (number, None))) {
        let curve = Atlas::get().blueprint(number)?.curve();
        let locality = curve.measure(PLOT_TOLERANCE, |_| ControlFlow::Continue(()))?;
        let values = locality.all().map(|bounds| bounds.lower.midpoint(bounds.upper) as f32);
        points.push(Plotted { number, title, values });
        if is_due() {
            report(Answer::Plotted { points: points.clone() });
        }
    }
    Ok(Answer::Plotted { points })
}

/// Finds the atlas curve that passes `filter` and has the lowest value of `measure`.
pub(super) fn best(filter: &Filter, measure: Measure, report: impl Fn(Answer)) -> Result<Answer> {
    let best = BestCurve::among(&Atlas::get().matches(filter), measure, progress_to(report));
    best.map(|best| Answer::Best { best }).ok_or_else(|| Error::invalid("no curve has all of that"))
}

pub(super) fn census(inquiry: &Inquiry, report: impl Fn(Answer)) -> Result<Answer> {
    Ok(Answer::Census { listing: inquiry.answer(progress_to(report))? })
}

/// Returns a function that takes the fraction of a task that is done, and reports it now and then.
fn progress_to(report: impl Fn(Answer)) -> impl FnMut(f64) {
    let mut is_due = rate_limiter();
    move |fraction| {
        if is_due() {
            report(Answer::Progress { fraction });
        }
    }
}
