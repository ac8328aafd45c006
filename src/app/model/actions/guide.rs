//! Pictures that come with a caption: the steps of a tour, and the evidence of "Show me".

use std::rc::Rc;

use crate::app::model::next::{Action, Next, Recording};
use crate::app::model::state::{Evidence, Tour};
use crate::app::model::tours::Step;
use crate::engine::analysis::{PIECES, Row, SEMI_FACE_CONTINUOUS, SQUARE, evidence};
use crate::engine::error::{Error, Result};
use crate::picture::route::IndexRange;
use crate::picture::settings::{Choice, Colour, LevelSection, Measure, Projection};
use crate::picture::{Settings, View};

/// A witness is shown within the whole curve if its level has at most this many cells, and alone
/// otherwise. This limit is for flat pictures.
const MAX_LEGIBLE_FLAT_CELLS: u128 = 1 << 14;
/// The most cells that a 3D picture may have for a witness to be shown within the whole curve.
const MAX_LEGIBLE_3D_CELLS: u128 = 1 << 12;
/// The highest dimension for which a witness on the curve's square is offered. Beyond it, the square
/// has too many dimensions to show.
const MAX_SQUARED_DIM: usize = 3;

#[derive(Clone, Debug)]
pub(crate) enum Guide {
    /// Shows a step of a tour, in place of the current picture.
    Tour(Step),
    /// Ends the tour, and stays with its picture.
    CloseTour,
    ShowMe(Finding),
    /// Returns to the picture from before "Show me".
    CloseEvidence,
}

/// The sections that show a finding to be true.
#[derive(Clone, Debug)]
pub(crate) struct Finding {
    proof: Proof,
    /// The main curve's section, if it has one.
    own: Option<LevelSection>,
    /// The compared curve's section, if there is such a curve and it has one.
    compared: Option<LevelSection>,
    caption: String,
}

/// How a finding's sections are drawn.
#[derive(Clone, Copy, Debug)]
enum Proof {
    /// They are lit within their curves.
    Lit,
    /// They are lit, with a colour for each of their pieces.
    InPieces,
    /// The section belongs to the square of the curve.
    OnSquare,
    /// They fill the picture, with the arithmetic of this measure.
    Measured(Measure),
}

impl Finding {
    /// What "Show me" draws for one property or measure, given each curve's row for it. `None` if
    /// there is nothing to draw, or a curve's row has not been found yet.
    pub fn of(views: &[Rc<View>], rows: &[&Row]) -> Option<Self> {
        let is_on_square = rows[0].name == SQUARE;
        if rows.len() < views.len() || (is_on_square && views[0].facts().dim > MAX_SQUARED_DIM) {
            return None;
        }
        let titles: Vec<_> = views.iter().map(|view| view.title()).collect();
        let findings: Vec<_> =
            titles.iter().map(String::as_str).zip(rows.iter().copied()).collect();
        let evidence = evidence(&findings)?;
        let section = |number: usize| {
            let (level, [first, last]) = (*evidence.sections.get(number)?)?;
            Some(LevelSection { level, indices: IndexRange { first, last } })
        };
        let measure = Measure::ALL.iter().find(|measure| measure.title() == rows[0].name);
        let proof = match measure {
            Some(&measure) if evidence.is_measurable => Proof::Measured(measure),
            _ if is_on_square => Proof::OnSquare,
            _ if [PIECES, SEMI_FACE_CONTINUOUS].contains(&&*rows[0].name) => Proof::InPieces,
            _ => Proof::Lit,
        };
        let (own, compared) = (section(0), section(1));
        (own.is_some() || !is_on_square).then_some(Self {
            proof,
            own,
            compared,
            caption: evidence.caption,
        })
    }
}

impl Action for Guide {
    fn recording(&self) -> Recording {
        Recording::Step
    }

    fn apply(&self, next: &mut Next) -> Result<()> {
        match self {
            Self::Tour(step) => {
                // A picture that is offered its tour may have a box or a time of the user's own.
                let is_offered = next.state.tour.is_some_and(|tour| tour.step == *step);
                if !(is_offered && step.is_shown_by(&next.state.settings)) {
                    next.replace_settings(step.settings());
                }
                next.stop_inventing();
                next.state.tour = Some(Tour { step: *step, is_open: true, was_opened: true });
                next.panels.search = None;
                next.panels.shows_cell_details = false;
            }
            Self::CloseTour => next.state.tour = None,
            Self::ShowMe(finding) => show(next, finding)?,
            Self::CloseEvidence => close_evidence(next),
        }
        Ok(())
    }
}

fn show(next: &mut Next, finding: &Finding) -> Result<()> {
    let old = next.settings().clone();
    let before = next.state.evidence.take().map_or(old.clone(), |evidence| evidence.before);
    let has_same_indices = next.shown.compared_has_same_indices();
    let own = finding.own.or(finding.compared.filter(|_| has_same_indices));
    let settings = next.settings();
    settings.forget_cells();
    (settings.time, settings.grow, settings.parts) = (None, None, None);
    settings.compare_section = finding.compared;
    match (own, finding.proof) {
        (Some(own), Proof::Lit | Proof::InPieces) => light(next, own, finding.compared),
        (Some(own), Proof::OnSquare) => show_on_square(next, own),
        (Some(own), Proof::Measured(measure)) => show_measured(next, own, measure),
        (None, Proof::Lit | Proof::InPieces) if finding.compared.is_some() => next.fix_level(),
        (None, _) => return Err(Error::invalid("there is nothing to show for this curve")),
    }
    if matches!(finding.proof, Proof::InPieces) && own.is_some() {
        next.settings().color = Some(Colour::Pieces);
    }
    let shares_section = has_same_indices && matches!(finding.proof, Proof::Lit | Proof::InPieces);
    if next.settings().compare_section.is_none() && !shares_section {
        next.settings().forget_compared();
    }
    next.restated.extend(["level", "range", "highlight", "measure", "compare", "compare-section"]);
    next.panels.motion = None;
    let shown = next.settings().clone();
    next.state.evidence = Some(Evidence { caption: finding.caption.clone(), before, shown });
    Ok(())
}

fn light(next: &mut Next, own: LevelSection, compared: Option<LevelSection>) {
    let view = next.view();
    let max_cells = if view.is_flat() { MAX_LEGIBLE_FLAT_CELLS } else { MAX_LEGIBLE_3D_CELLS };
    let is_small = |view: &View, section: LevelSection| {
        section.level <= view.facts().max_level
            && view.route().last_index(section.level) < max_cells
    };
    let mut sections = next.shown.views.iter().zip([own, compared.unwrap_or(own)]);
    // On a chart's time axis, a few cells among many are too narrow to see.
    let is_legible =
        !view.features().zooms_by_range && sections.all(|(view, section)| is_small(view, section));
    let settings = next.settings();
    settings.level = Some(own.level);
    settings.highlight = Some(own.indices);
    settings.range = (!is_legible).then_some(own.indices);
}

fn show_on_square(next: &mut Next, section: LevelSection) {
    let dim = next.view().explicit_settings().dim;
    let settings = next.settings();
    settings.forget_cells_and_axes();
    settings.dim = dim;
    settings.exponent = Some(2 * settings.exponent());
    settings.level = Some(section.level);
    settings.highlight = Some(section.indices);
    settings.range = Some(section.indices);
}

fn show_measured(next: &mut Next, section: LevelSection, measure: Measure) {
    let has_hidden_axes = next.view().facts().dim > 3;
    let settings = next.settings();
    let Settings { compare_dim, compare_section, .. } = *settings;
    settings.forget_cells_and_axes();
    *settings = Settings {
        level: Some(section.level),
        range: Some(section.indices),
        measure: Some(measure),
        projection: has_hidden_axes.then_some(Projection::Children),
        color: Some(Colour::Axis),
        apart: None,
        style: None,
        compare_dim,
        compare_section,
        ..settings.clone()
    };
}

/// Takes back what "Show me" changed. The user's own changes since then stay, unless they name
/// cells of the evidence. Evidence that came in a link is only removed.
fn close_evidence(next: &mut Next) {
    let Some(Evidence { before, shown, .. }) = next.state.evidence.take() else {
        let settings = next.settings();
        let highlight = settings.highlight.take();
        settings.compare_section = None;
        if settings.measure.take().is_some() || (highlight.is_some() && settings.range == highlight)
        {
            (settings.range, settings.level) = (None, None);
        }
        return;
    };
    let settings = next.settings();
    let mut users_own = settings.clone();
    let mut as_shown = shown;
    users_own.forget_cells();
    as_shown.forget_cells();
    let changed_since = users_own.names_that_differ(&as_shown);
    settings.copy_from(&before, |name| !changed_since.contains(&name));
    let mut naming_no_cells = before.clone();
    naming_no_cells.forget_cells();
    next.restated = before.names_that_differ(&naming_no_cells);
}
