//! The evidence for a measure of locality: each curve's section, its bounds, and which is better.

use super::Evidence;
use super::ranking::{Support, ranked_sections};
use crate::engine::analysis::locality::rating::Rating;
use crate::engine::analysis::{Bounds, Row};

/// The significant figures of the bounds in a caption, unless more are needed to tell two apart.
const MIN_FIGURES: usize = 4;
const MAX_FIGURES: usize = 12;

/// A curve whose measure has been worked out.
#[derive(Clone, Copy)]
struct Measured<'a> {
    title: &'a str,
    rating: &'a Rating,
}

/// The evidence for a measure. `None` unless every row has its rating.
pub(super) fn evidence(findings: &[(&str, &Row)]) -> Option<Evidence> {
    let curves: Option<Vec<_>> = (findings.iter())
        .map(|&(title, row)| Some(Measured { title, rating: row.rating.as_ref()? }))
        .collect();
    let curves = curves?;
    let name = &findings[0].1.name;
    let name = if name.starts_with("WL") { name.clone() } else { name.to_lowercase() };
    let is_measurable = findings.iter().all(|(_, row)| row.is_measurable);
    let mut sections: Vec<_> = findings.iter().map(|(_, row)| row.section()).collect();
    let mut sentences = Vec::new();
    match curves[..] {
        [a, b] if a.rating.is_better_than(b.rating) || b.rating.is_better_than(a.rating) => {
            let places = if a.rating.is_better_than(b.rating) { [0, 1] } else { [1, 0] };
            let [better, worse] = places.map(|place| curves[place]);
            sentences.extend([verdict(&name, better, worse), what_is_drawn(&curves)]);
            if is_measurable {
                let (pair, support) = ranked_sections(better.rating, worse.rating);
                for (place, section) in places.into_iter().zip(pair) {
                    sections[place] = Some((section.level, section.indices()));
                }
                sentences.push(support_in_words(support, better, worse));
            }
        }
        [a, b] => sentences.extend([tie(&name, a, b), what_is_drawn(&curves)]),
        _ => sentences.extend([
            format!("The {name} of {} is {}.", curves[0].title, curves[0].value(MIN_FIGURES)),
            what_is_drawn(&curves),
        ]),
    }
    if !is_measurable {
        sentences
            .push("The picture gives no ratio, since it works that out only for cubes.".into());
    }
    Some(Evidence { sections, is_measurable, caption: sentences.join(" ") })
}

impl Measured<'_> {
    /// The measure's bounds in words, rounded outwards to this many significant figures.
    fn value(self, figures: usize) -> String {
        format!("{:.figures$}", self.bounds())
    }

    fn bounds(self) -> Bounds {
        let [lower, upper] = self.rating.bounds.unwrap_or([f64::INFINITY; 2]);
        Bounds { lower, upper, section: None }
    }
}

/// A sentence that names the better curve, with enough figures for the bounds not to meet.
fn verdict(name: &str, better: Measured, worse: Measured) -> String {
    let are_apart = |&figures: &usize| {
        better.bounds().rounded_outwards(figures)[1] < worse.bounds().rounded_outwards(figures)[0]
    };
    let figures = (MIN_FIGURES..MAX_FIGURES).find(are_apart).unwrap_or(MAX_FIGURES);
    let [low, high] = [better, worse].map(|curve| curve.value(figures));
    format!(
        "{} is better: its {name} is {low}, and that of {} is {high}.",
        better.title, worse.title
    )
}

/// A sentence for two curves whose bounds overlap, or whose measures are both unbounded.
fn tie(name: &str, a: Measured, b: Measured) -> String {
    let [of_a, of_b] = [a, b].map(|curve| curve.value(MIN_FIGURES));
    let values = if of_a == of_b {
        format!("{of_a} for both {} and {}", a.title, b.title)
    } else {
        format!("{of_a} for {} and {of_b} for {}", a.title, b.title)
    };
    format!("The {name} is {values}, so the bounds cannot tell them apart.")
}

/// A sentence on how the drawn sections relate to the measures.
fn what_is_drawn(curves: &[Measured]) -> String {
    const GROWS: &str = "whose ratio grows without limit as the level rises";
    let (jumping, bounded): (Vec<&Measured>, Vec<_>) =
        curves.iter().partition(|curve| curve.rating.bounds.is_none());
    match (&bounded[..], &jumping[..]) {
        ([_], []) => "The section drawn is among its worst, and only approaches that value.".into(),
        (_, []) => "Each section drawn only approaches its curve's value.".into(),
        ([], [_]) => format!("The section drawn is a jump, {GROWS}."),
        ([], _) => format!("Each section drawn is a jump, {GROWS}."),
        ([bounded, ..], [jumping, ..]) => format!(
            "The section of {} only approaches its value, while that of {} is a jump, {GROWS}.",
            bounded.title, jumping.title
        ),
    }
}

fn support_in_words(support: Support, better: Measured, worse: Measured) -> String {
    match support {
        Support::Proof => {
            format!("No section of {} is as bad as this one of {}.", better.title, worse.title)
        }
        Support::InOrder => "Longer sections come closer.".into(),
        Support::TooClose => "The values are too close for sections that can be drawn to show \
                              their order, so go by the values and not by these ratios."
            .into(),
    }
}
