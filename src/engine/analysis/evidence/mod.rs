//! What "Show me" draws for a property or a measure of one curve or two, and its caption.

mod measure;
mod property;
mod ranking;
#[cfg(test)]
mod tests;

use super::report::{MEASURES, Row};

/// The sections that illustrate a property or a measure, and what to say about them.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Evidence {
    /// For each curve, the level and the first and last index of its section, or `None` if the
    /// curve has no witness. For the self-similar square, these are cells of the squared curve.
    pub sections: Vec<Option<(u32, [u128; 2])>>,
    /// Whether every curve has a section that the `measure` setting can draw with its arithmetic.
    pub is_measurable: bool,
    /// One to three sentences that say what is drawn, and what it shows about each curve.
    pub caption: String,
}

/// The evidence for one property or measure. `findings` must hold the title and the row of one
/// curve or of two. `None` if no curve has a witness, or a measure is still being worked out.
pub(crate) fn evidence(findings: &[(&str, &Row)]) -> Option<Evidence> {
    let is_measure = |row: &Row| MEASURES.iter().any(|(name, _)| *name == row.name);
    let evidence = if findings.iter().any(|(_, row)| is_measure(row)) {
        measure::evidence(findings)?
    } else {
        property::evidence(findings)
    };
    evidence.sections.iter().any(Option::is_some).then_some(evidence)
}
