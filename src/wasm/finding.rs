//! The worker's tasks that find a curve: by mending one, from its cells, or in the atlas.

use std::ops::ControlFlow;

use js_sys::Date;

use crate::app::protocol::{Answer, Plotted};
use crate::data::tabular::Cells;
use crate::engine::analysis::{BestCurve, Identity, MAX_IDENTIFIED_CELLS, Measure};
use crate::engine::atlas::{self, Atlas, Filter};
use crate::engine::blueprint::{Blueprint, Mending};
use crate::engine::catalog::curves_with_dim_and_scale;
use crate::engine::error::{Error, Result};
use crate::engine::traversal::Budget;

/// Some ten seconds.
const OPERATIONS_TO_MEND: u64 = 1 << 29;
/// About the size of a dot in the plot.
const PLOT_TOLERANCE: f64 = 0.01;
const MILLISECONDS_A_REPORT: f64 = 200.0;

/// Says now and then that it is time for a report.
pub(super) fn metronome() -> impl FnMut() -> bool {
    let mut last = Date::now();
    move || {
        let is_due = Date::now() > last + MILLISECONDS_A_REPORT;
        if is_due {
            last = Date::now();
        }
        is_due
    }
}

pub(super) fn mend(definition: &str) -> Result<Answer> {
    let blueprint = Blueprint::of(&definition.parse()?)
        .ok_or_else(|| Error::invalid("only curves of the builder's sizes are mended"))?;
    match blueprint.mended(&mut Budget::new(OPERATIONS_TO_MEND)) {
        Mending::Mended(mended) => Ok(Answer::Mended { definition: mended.text()? }),
        Mending::Impossible => Err(Error::invalid(
            "no turning of the children makes this order continuous; draw another",
        )),
        Mending::GaveUp => Err(Error::limit(
            "the search gave up, so there may be a continuous curve with this order",
        )),
    }
}

pub(super) fn identify(file: &[u8]) -> Result<Identity> {
    let cells = Cells::read(file, &[], MAX_IDENTIFIED_CELLS)?;
    let mut identity = Identity::of(&cells.columns)?;
    identity.remarks.extend(cells.warnings.iter().map(|warning| format!("Note: {warning}.")));
    Ok(identity)
}

pub(super) fn plot(numbers: &[u32], report: impl Fn(Answer)) -> Result<Answer> {
    let named = curves_with_dim_and_scale(atlas::DIM, atlas::SCALE).filter_map(|(named, curve)| {
        let (number, _) = Atlas::find(&Blueprint::of(&curve)?)?;
        Some((number, Some(named.title())))
    });
    let mut is_due = metronome();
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

pub(super) fn best(filter: &Filter, measure: Measure, report: impl Fn(Answer)) -> Result<Answer> {
    let mut is_due = metronome();
    let progress = |share| {
        if is_due() {
            report(Answer::Share { share });
        }
    };
    let leader = BestCurve::among(&Atlas::get().matches(filter), measure, progress);
    leader
        .map(|leader| Answer::Best { leader })
        .ok_or_else(|| Error::invalid("no curve has all of that"))
}
