//! Checks all of a curve's properties, and gathers the results.

pub(super) mod facets;
pub(super) mod order;
pub(super) mod palindrome;
mod pattern;
pub(super) mod pieces;
pub(super) mod symmetry;
pub(super) mod visits;

use std::ops::ControlFlow;

use serde::Serialize;

use crate::engine::analysis::finding::{UNFINISHED, as_strings};
use crate::engine::analysis::{Components, Facets, Finding, Visits, joins, pairs};
use crate::engine::error::{Error, Result};
use crate::engine::query::Rational;
use crate::engine::traversal::{Budget, Curve, Exhausted, Merged, Tile};

/// The budget for deciding one property: about two seconds of work. A question that needs more is
/// undecided.
pub(super) const OPERATIONS_A_QUESTION: u64 = 1 << 27;

/// The properties of a curve, as found by [`Curve::check`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Properties {
    /// Where the curve starts, in the paper's cube from −½ to ½.
    #[serde(serialize_with = "as_strings")]
    pub entry: Vec<Rational>,
    /// Where the curve ends, in the paper's cube from −½ to ½.
    #[serde(serialize_with = "as_strings")]
    pub exit: Vec<Rational>,
    /// Whether consecutive tiles always touch.
    pub continuous: Finding,
    /// Whether consecutive tiles always share a facet.
    pub face_continuous: Finding,
    /// Whether the number of connected pieces in a section is bounded.
    pub semi_face_continuous: Finding,
    /// The most connected pieces in any section.
    pub components: Components,
    /// Whether walking backwards gives a mirror image or a rotation of the same curve.
    pub symmetric: Finding,
    /// Whether children are visited in the binary Gray-code pattern, up to a symmetry.
    pub well_folded: Finding,
    /// Whether consecutive cells always differ on one axis only.
    pub straight_jumping: Finding,
    /// Whether neighbouring tiles pass along their shared facet in opposite orders.
    pub palindromic: Finding,
    /// Whether any 2ⁿ consecutive steps use exactly n + 1 axes, for n up to d − 2.
    pub hyperorthogonal: Finding,
    /// Whether the squared traversal is self-similar. A witness names cells of the square.
    pub squared_self_similar: Finding,
    /// Whether the curve, with its fewest rules, can be written without reversed children.
    pub order_preserving: Finding,
    /// Whether a cell that is on no axis lower than another always comes after it, as in Z.
    pub dominance: Finding,
    /// Which facets follow a curve of one dimension fewer.
    pub facets: Facets,
    /// The most separate times at which the curve reaches any one point.
    pub visits: Visits,
}

impl Curve {
    /// Works out the curve's properties from its rules.
    ///
    /// ```
    /// let found = wellfolded::Curve::named("inside-out", 2)?.check()?;
    /// assert_eq!((found.continuous.holds, found.palindromic.holds), (Some(false), Some(true)));
    /// assert_eq!(found.continuous.witness.map(|jump| jump.level), Some(3));
    /// # Ok::<(), wellfolded::Error>(())
    /// ```
    ///
    /// # Errors
    /// If its rules have more than 262,144 children.
    pub fn check(&self) -> Result<Properties> {
        self.check_with_progress(|_| ControlFlow::Continue(()))
    }

    /// Like [`Curve::check`], but calls `progress` with the answers so far after each question and
    /// every few milliseconds. If `progress` stops the check, the remaining questions are
    /// undecided.
    ///
    /// # Errors
    /// As for [`Curve::check`].
    pub fn check_with_progress(
        &self,
        mut progress: impl FnMut(&Properties) -> ControlFlow<()>,
    ) -> Result<Properties> {
        let ids = self.rule_ids()?;
        let mut check = Check { found: Properties::of_ends(self)?, progress: &mut progress };
        if let ControlFlow::Continue(merged) = check.ask(|budget| Merged::new(self, &ids, budget)) {
            let merged = merged.map_err(|Exhausted| {
                Error::limit("finding which of these rules are alike is past the limit on work")
            })?;
            // Stopped or not, the answers so far stand.
            let _ = check.answer_all(self, &merged);
        }
        Ok(check.found)
    }
}

impl Properties {
    /// The properties before any check: the curve's entry and exit, with every question undecided.
    fn of_ends(curve: &Curve) -> Result<Self> {
        let half = Rational::new(1.into(), 2.into());
        let end = |t| -> Result<_> {
            Ok(curve.at(t, 1)?.into_iter().map(|value| value - &half).collect())
        };
        let unanswered = || Finding::unanswered(UNFINISHED);
        Ok(Self {
            entry: end(0)?,
            exit: end(1)?,
            continuous: unanswered(),
            face_continuous: unanswered(),
            semi_face_continuous: unanswered(),
            components: Components { note: UNFINISHED.into(), ..Components::default() },
            symmetric: unanswered(),
            well_folded: unanswered(),
            straight_jumping: unanswered(),
            palindromic: unanswered(),
            hyperorthogonal: unanswered(),
            squared_self_similar: unanswered(),
            order_preserving: unanswered(),
            dominance: unanswered(),
            facets: Facets::unanswered(UNFINISHED),
            visits: Visits { note: UNFINISHED.into(), ..Visits::default() },
        })
    }
}

/// A running check of a curve's properties: the answers so far, and the callback that is told of
/// them.
struct Check<'a> {
    found: Properties,
    progress: &'a mut dyn FnMut(&Properties) -> ControlFlow<()>,
}

impl Check<'_> {
    /// Runs `question` with a fresh budget and returns its answer, or `Break` if the progress
    /// callback stops the check.
    fn ask<T>(&mut self, question: impl FnOnce(&mut Budget) -> T) -> ControlFlow<(), T> {
        let mut poll = || (self.progress)(&self.found);
        poll()?;
        let mut budget = Budget::new(OPERATIONS_A_QUESTION).with_poll(&mut poll);
        let answer = question(&mut budget);
        if budget.is_stopped() { ControlFlow::Break(()) } else { ControlFlow::Continue(answer) }
    }

    /// Decides every property in turn, the quickest first. Returns `Break` if the check is stopped.
    fn answer_all(&mut self, original: &Curve, merged: &Merged) -> ControlFlow<()> {
        let curve = &merged.curve;
        let parents = &pairs::representatives(curve);
        let rules = parents.len();
        self.found.continuous = self.ask(|budget| joins::continuous(curve, parents, budget))?;
        let face_continuous = self.ask(|budget| joins::face_continuous(curve, parents, budget))?;
        self.found.face_continuous = face_continuous.clone();
        let symmetric = self.ask(|budget| symmetry::symmetric(curve, budget))?;
        self.found.symmetric = symmetric.clone();
        self.found.order_preserving = self.ask(|budget| order::order_preserving(merged, budget))?;
        self.found.dominance = self.ask(|budget| order::dominance(curve, budget))?;
        self.found.well_folded = self.ask(|_| pattern::well_folded(curve, parents))?;
        self.found.straight_jumping =
            self.ask(|budget| joins::straight_jumping(curve, parents, budget))?;
        self.found.hyperorthogonal =
            self.ask(|budget| pattern::hyperorthogonal(curve, parents, &face_continuous, budget))?;
        self.found.palindromic =
            self.ask(|budget| palindrome::palindromic(curve, parents, budget))?;
        // Merged rules have fewer kinds of star, but only the original ones can locate a simplex.
        let searched = if curve.is_cube() { curve } else { original };
        self.found.visits = self.ask(|budget| visits::most_visits(searched, budget))?;
        self.answer_pieces(curve, parents)?;
        self.found.facets = self.ask(|budget| facets::facets(curve, rules, budget))?;
        self.found.squared_self_similar =
            self.ask(|budget| symmetry::squared_self_similar(curve, rules, &symmetric, budget))?;
        ControlFlow::Continue(())
    }

    /// Decides semi-face-continuity and the most pieces in a section. Face-continuity must have
    /// been asked first.
    fn answer_pieces(&mut self, curve: &Curve, parents: &[Tile]) -> ControlFlow<()> {
        if self.found.face_continuous.holds == Some(true) {
            self.found.semi_face_continuous = Finding::proved();
            self.found.components = Components::ONE;
            return ControlFlow::Continue(());
        }
        let counted = self.ask(|budget| pieces::count_first_levels(curve, budget))?;
        let (bounded, components) =
            self.ask(|budget| pieces::decide_bound(curve, parents, counted, budget))?;
        self.found.semi_face_continuous = bounded;
        self.found.components = components;
        ControlFlow::Continue(())
    }
}
