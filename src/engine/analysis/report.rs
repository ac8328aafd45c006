//! Properties and locality as rows of text, which the command line prints and the viewer shows.

use serde::{Deserialize, Serialize};

use super::finding::UNFINISHED;
use super::locality::geometry::Measure;
use super::locality::rating::Rating;
use super::{Bounds, Locality, Properties, Witness};
use crate::engine::traversal::Curve;
use crate::engine::words::joined;

/// The display name and explanation of each yes-or-no property, in the order of
/// [`Properties::rows`].
pub(crate) const TERMS: [(&str, &str); 11] = [
    (CONTINUOUS, "Whether consecutive tiles always touch, so that the limit has no jumps."),
    (
        FACE_CONTINUOUS,
        "Whether consecutive tiles always share a facet, so that every section is one piece.",
    ),
    (SEMI_FACE_CONTINUOUS, "Whether there is a limit to the number of pieces in a section."),
    ("Symmetric", "Whether, walked backwards, it is a mirror image or a rotation of itself."),
    (
        "Well-folded",
        "Whether children are visited in the binary Gray-code pattern, as Hilbert's are.",
    ),
    (
        STRAIGHT_JUMPING,
        "Whether consecutive cells differ on one axis only, however far apart they are.",
    ),
    ("Palindromic", "Whether neighbouring tiles pass along their shared facet in opposite orders."),
    (
        "Hyperorthogonal",
        "Whether it folds tightly: any 2 steps take exactly 2 axes, any 4 take 3, any 8 take 4, and so on below the dimension. That keeps boxes small.",
    ),
    (SQUARE, "Whether, applied to its own coordinates, it gives a curve that one rule describes."),
    (
        "Order-preserving",
        "Whether it can be written without walking any part backwards, in no more rules.",
    ),
    (DOMINANCE, "Whether a cell always comes after those that are on no axis higher."),
];

pub(crate) const BOX_RATIO: &str = "Box ratio";
pub(crate) const CONTINUOUS: &str = "Continuous";
pub(crate) const FACE_CONTINUOUS: &str = "Face-continuous";
pub(crate) const SEMI_FACE_CONTINUOUS: &str = "Semi-face-continuous";
const STRAIGHT_JUMPING: &str = "Straight-jumping";
pub(super) const DOMINANCE: &str = "Dominance";
pub(crate) const VISITS: &str = "Most visits";
pub(crate) const PIECES: &str = "Pieces";
/// The name of the self-similar square's row. It is the only row whose witness names cells of the
/// squared curve, which has d² dimensions.
pub(crate) const SQUARE: &str = "Self-similar square";

/// The display name and explanation of each locality measure, in the order of [`Locality::rows`].
pub(crate) const MEASURES: [(&str, &str); 4] = [
    (
        "WL∞",
        "The worst ratio of distance, to the power d, to volume passed, with distance as the largest coordinate.",
    ),
    ("WL₂", "The same ratio, with distance in a straight line."),
    ("WL₁", "The same ratio, with distance along the axes."),
    (BOX_RATIO, "The worst ratio of a section's bounding box to its own volume."),
];

/// Filters the names of the properties that a curve has, dropping those implied by face-continuity
/// if that is among them.
pub(crate) fn notable(held: &[String]) -> impl Iterator<Item = &String> {
    let implied: &[&str] = if held.iter().any(|name| name == FACE_CONTINUOUS) {
        &[CONTINUOUS, SEMI_FACE_CONTINUOUS, STRAIGHT_JUMPING]
    } else {
        &[]
    };
    held.iter().filter(move |name| !implied.contains(&name.as_str()))
}

/// One property or locality measure of a curve, as text that is ready to show.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Row {
    pub name: String,
    /// A one-sentence explanation of the property or measure.
    pub meaning: String,
    /// Whether the property holds; `None` if it has no answer or is not a yes-or-no question.
    pub holds: Option<bool>,
    /// The result in words, such as "yes, proved".
    pub answer: String,
    /// Why the property fails or has no answer, in words; empty otherwise.
    pub reason: String,
    /// The witness described in words; empty if there is none.
    pub evidence: String,
    /// The witness's level and its two indices. The indices are text, since JSON numbers would
    /// round them.
    pub witness: Option<(u32, [String; 2])>,
    /// The witness, if that is a point, as the `visits` setting takes it.
    pub point: Option<String>,
    /// Whether the witness is a section small enough to draw and to work out the row's measure on.
    pub is_measurable: bool,
    /// A measure's bounds and sections, once its search has ended. `None` for a property.
    pub rating: Option<Rating>,
}

impl Row {
    fn new((name, meaning): (&str, &str), answer: String, witness: Option<&Witness>) -> Self {
        Self {
            name: name.into(),
            meaning: meaning.into(),
            answer,
            evidence: witness.map_or(String::new(), Witness::to_string),
            witness: witness
                .map(|witness| (witness.level, witness.indices.map(|index| index.to_string()))),
            ..Self::default()
        }
    }

    /// The level of the row's witness and its two indices, or `None` if it has no witness.
    pub(super) fn section(&self) -> Option<(u32, [u128; 2])> {
        let (level, [first, last]) = self.witness.as_ref()?;
        Some((*level, [first.parse().ok()?, last.parse().ok()?]))
    }
}

/// One curve's line in the table that compares all curves.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Summary {
    pub name: String,
    /// The names of the properties that hold.
    pub held: Vec<String>,
    /// The names of the properties that are undecided.
    pub undecided: Vec<String>,
    /// The numeric columns: the most pieces in a section, then the four locality measures. Each has
    /// its text and a number to sort by.
    pub figures: Vec<(String, f64)>,
}

impl Summary {
    pub fn new(name: &str, found: &Properties, locality: &Locality) -> Self {
        let names = |is_wanted: fn(&Row) -> bool| {
            let rows = found.rows().into_iter().take(TERMS.len());
            rows.filter(is_wanted).map(|row| row.name).collect()
        };
        let max_pieces =
            found.components.most.filter(|_| found.semi_face_continuous.holds != Some(false));
        let pieces = (found.brief_pieces(), max_pieces.map_or(f64::MAX, |count| count as f64));
        // JSON has no infinity, so the largest number stands for it.
        let measures = locality.all().map(|bounds| (bounds.brief(), bounds.lower.min(f64::MAX)));
        Self {
            name: name.into(),
            held: names(|row| row.holds == Some(true)),
            undecided: names(|row| row.answer.starts_with("undecided")),
            figures: std::iter::once(pieces).chain(measures).collect(),
        }
    }
}

impl Properties {
    /// The rows to show: one for each of [`TERMS`], then the pieces, visits, facets and ends.
    pub(crate) fn rows(&self) -> Vec<Row> {
        let findings = [
            &self.continuous,
            &self.face_continuous,
            &self.semi_face_continuous,
            &self.symmetric,
            &self.well_folded,
            &self.straight_jumping,
            &self.palindromic,
            &self.hyperorthogonal,
            &self.squared_self_similar,
            &self.order_preserving,
            &self.dominance,
        ];
        let findings = TERMS.into_iter().zip(findings).map(|(term, finding)| Row {
            holds: finding.holds,
            reason: finding.note.clone(),
            ..Row::new(term, finding.to_string(), finding.witness.as_ref())
        });
        let pieces = (PIECES, "The most separate pieces that any section falls into.");
        let visits = (
            VISITS,
            "The most separate times at which one point is reached. A small box around that point needs as many runs.",
        );
        let facets = (
            "Facets",
            "Which sides of the cube are visited like the curve one dimension lower; +1 is the high side of x₁.",
        );
        let [entry, exit] = [&self.entry, &self.exit].map(|point| joined(point, ", "));
        let others = [
            Row::new(
                pieces,
                self.components.to_string(),
                self.components.witness.as_ref().filter(|_| self.components.most > Some(1)),
            ),
            Row {
                evidence: self.visits.evidence(),
                point: self.visits.most.map(|_| joined(&self.visits.point, ",")),
                ..Row::new(visits, self.visits.to_string(), None)
            },
            Row::new(facets, self.facets.to_string(), None),
            Row::new(
                ("Ends", "The exact entry and exit, in the cube from −½ to ½."),
                format!("({entry}) to ({exit})"),
                None,
            ),
        ];
        findings.chain(others).collect()
    }

    /// The rows of a check that is still running, with "…" in place of each pending answer.
    pub(crate) fn rows_so_far(&self) -> Vec<Row> {
        let mut rows = self.rows();
        for row in rows.iter_mut().filter(|row| row.answer == UNFINISHED) {
            row.answer = "…".into();
            row.reason.clear();
        }
        rows
    }
}

impl Locality {
    /// The rows to show, one for each of [`MEASURES`].
    pub(crate) fn rows(&self) -> Vec<Row> {
        MEASURES
            .into_iter()
            .zip(self.all())
            .map(|(term, bounds)| Row::new(term, bounds.to_string(), bounds.section.as_ref()))
            .collect()
    }

    /// Like [`Locality::rows`], but with each measure's rating, and with the shortest section that
    /// comes near the measure in place of its witness. These must be the bounds of `curve`.
    pub(crate) fn rows_to_draw(&self, curve: &Curve) -> Vec<Row> {
        let row = |((term, measure), bounds): (_, &Bounds)| {
            let rating = bounds.rating(curve, measure);
            let witness = match rating.sections.first() {
                Some(shortest) => {
                    let [first, last] = shortest.indices();
                    Witness::new(curve, shortest.level, first, last)
                }
                None => bounds.coarse_witness(curve),
            };
            Row {
                is_measurable: !rating.sections.is_empty(),
                rating: Some(rating),
                ..Row::new(term, bounds.to_string(), witness.as_ref())
            }
        };
        MEASURES.into_iter().zip(Measure::ALL).zip(self.all()).map(row).collect()
    }
}
