//! Finds where the main and the compared curve differ, and says so in words.

use crate::engine::traversal::{Difference, START_RULE};
use crate::engine::words::{grouped, in_a_list};
use crate::picture::View;
use crate::picture::route::{Node, Route};

/// Definitions with more children than this are not compared column by column.
const MAX_CHILDREN: u128 = 256;
/// The most column numbers that a sentence lists. Beyond this, it gives only their count.
const MAX_LISTED: usize = 8;

/// How two curves differ, in their paths and in their definitions. A column of a definition
/// describes one child.
#[derive(Debug)]
pub(crate) struct Comparison {
    /// The first index at which the two paths differ, at the current level.
    pub first_difference: Difference,
    /// The digits of the children whose columns differ between the two definitions. `None` unless
    /// both are single rules on the grid, with equal and small enough numbers of children.
    columns: Option<Vec<u128>>,
    /// The digits of the children whose columns differ, but whose cells at level 2 are the same.
    same_at_level_2: Vec<u128>,
    /// The number of children of the main curve and of the compared curve.
    child_counts: [u128; 2],
}

impl Comparison {
    /// Compares the curves of two views. Returns `None` unless both paths follow rules, and have
    /// the same dimension and level.
    pub fn new(view: &View, compared: &View) -> Option<Self> {
        let [own, other] = [view.route().curve()?, compared.route().curve()?];
        if view.level != compared.level || view.facts().dim != compared.facts().dim {
            return None;
        }
        let children = [own, other].map(|curve| curve.children());
        let is_plain = [own, other].iter().all(|curve| {
            curve.shapes.on_grid && curve.rules.names().is_some_and(|names| names.len() == 1)
        });
        let differs = |&digit: &u128| {
            let [a, b] = [own, other].map(|curve| curve.child(START_RULE, digit));
            a.transform != b.transform || a.centre != b.centre
        };
        let is_listed = is_plain && children[0] == children[1] && children[0] <= MAX_CHILDREN;
        let columns: Option<Vec<_>> = is_listed.then(|| (0..children[0]).filter(differs).collect());
        let are_cubes = view.facts().is_cube() && compared.facts().is_cube();
        let is_alike = |&index: &u128| {
            are_cubes && have_same_cells(view.route(), compared.route(), Node { level: 1, index })
        };
        let same_at_level_2 = columns.iter().flatten().copied().filter(is_alike).collect();
        let first_difference = view.route().first_difference(compared.route(), view.level)?;
        Some(Self { first_difference, columns, same_at_level_2, child_counts: children })
    }

    /// A sentence that says how the two definitions differ, or `None` if they could not be compared
    /// column by column.
    pub fn sentence(&self) -> Option<String> {
        let [own, other] = self.child_counts.map(grouped);
        if own != other {
            return Some(format!("One has {own} children, and the other {other}."));
        }
        let numbers =
            |digits: &[u128]| in_a_list(&digits.iter().map(|digit| digit + 1).collect::<Vec<_>>());
        let differing = match self.columns.as_deref()? {
            [] => return Some("The two have the same definition.".into()),
            all if all.len() as u128 == self.child_counts[0] => format!("All {own} columns differ"),
            [only] => format!("Only column {} differs", only + 1),
            some if some.len() <= MAX_LISTED => format!("Columns {} differ", numbers(some)),
            many => format!("{} of {own} columns differ", many.len()),
        };
        Some(match self.same_at_level_2.len() {
            0 => format!("{differing}."),
            1 => format!(
                "{differing}, but child {} has the same path at level 2.",
                numbers(&self.same_at_level_2)
            ),
            2..=MAX_LISTED => format!(
                "{differing}, but children {} have the same paths at level 2.",
                numbers(&self.same_at_level_2)
            ),
            count => format!(
                "{differing}, but {count} of their children have the same paths at level 2."
            ),
        })
    }

    /// The digits of the columns to mark as different. Empty if all differ, since marks would then
    /// tell nothing.
    pub fn marked_columns(&self) -> &[u128] {
        self.columns
            .as_deref()
            .filter(|columns| columns.len() as u128 != self.child_counts[0])
            .unwrap_or_default()
    }

    /// The digits of the marked columns, except those whose children have the same cells at level 2
    /// in both curves.
    pub fn differing_children(&self) -> impl Iterator<Item = u128> + '_ {
        self.marked_columns().iter().copied().filter(|digit| !self.same_at_level_2.contains(digit))
    }
}

/// Whether two routes visit the same cells in the same order within `child`, one level below it.
fn have_same_cells(own: &dyn Route, other: &dyn Route, child: Node) -> bool {
    let Some((own_cells, other_cells)) = own.cells().zip(other.cells()) else { return false };
    let within = own.children(child);
    let mut nodes =
        (within.first..=within.last).map(|index| Node { level: child.level + 1, index });
    nodes.all(|node| own_cells.cell(node) == other_cells.cell(node))
}

#[cfg(test)]
mod tests {
    use crate::app::model::model;

    #[test]
    fn the_sentence_names_the_columns_that_differ() {
        for (query, sentence) in [
            (
                "curve=u&dim=2&compare=butz",
                "Columns 1, 3 and 4 differ, but child 3 has the same path at level 2.",
            ),
            ("curve=butz&dim=2&level=2&compare=peano", "One has 4 children, and the other 9."),
            ("curve=z&dim=3&compare=z", "The two have the same definition."),
        ] {
            assert_eq!(model(query).comparison.unwrap().sentence().unwrap(), sentence);
        }
    }
}
