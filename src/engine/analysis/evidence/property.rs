//! The evidence for a property: each curve's answer, and the cells that bear it out.

use super::Evidence;
use crate::engine::analysis::report::{DOMINANCE, PIECES, Row, SQUARE};
use crate::engine::words::{grouped, joined};

pub(super) fn evidence(findings: &[(&str, &Row)]) -> Evidence {
    // The row of a curve whose check has failed has no name.
    let name =
        findings.iter().map(|(_, row)| &*row.name).find(|name| !name.is_empty()).unwrap_or("");
    let mut sentences = match findings {
        [(a, row), (b, other)] if row.holds == Some(false) && row.answer == other.answer => {
            let [has_it, _] = predicates(name);
            vec![format!("Neither {a} nor {b} {has_it}: in each, {}.", row.reason)]
        }
        _ => findings.iter().map(|(title, row)| answer(name, title, row)).collect(),
    };
    let witnesses = findings.iter().filter_map(|(title, row)| witness(title, row));
    sentences.push(format!("The picture shows this with {}.", joined(witnesses, ", and ")));
    Evidence {
        sections: findings.iter().map(|(_, row)| row.section()).collect(),
        is_measurable: false,
        caption: sentences.join(" "),
    }
}

/// The words that say that a curve has the property `name`, and those that say that it has not.
fn predicates(name: &str) -> [String; 2] {
    let term = name.to_lowercase();
    match name {
        SQUARE => [format!("has a {term}"), format!("has no {term}")],
        DOMINANCE => [format!("has {term}"), format!("lacks {term}")],
        _ => [format!("is {term}"), format!("is not {term}")],
    }
}

/// A sentence that gives one curve's answer for the property `name`.
fn answer(name: &str, title: &str, row: &Row) -> String {
    let [has_it, lacks_it] = predicates(name);
    match row.holds {
        Some(true) => format!("{title} {has_it}."),
        Some(false) => format!("{title} {lacks_it}: {}.", row.reason),
        None if name == PIECES => {
            format!("The most pieces in a section of {title}: {}.", row.answer)
        }
        None if row.reason.is_empty() => format!("{title} has no answer."),
        None => format!("{title} has no answer ({}).", row.reason),
    }
}

/// Names the cells of a row's witness, or returns `None` if it has no witness.
fn witness(title: &str, row: &Row) -> Option<String> {
    let (level, [first, last]) = row.section()?;
    let cells = match last - first {
        0 => format!("cell {}", grouped(first)),
        1 => format!("cells {} and {}", grouped(first), grouped(last)),
        _ => format!("the section from cell {} to {}", grouped(first), grouped(last)),
    };
    let square = if row.name == SQUARE { "the square of " } else { "" };
    Some(format!("{cells} of {square}{title} at level {level}"))
}
