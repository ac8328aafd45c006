//! Why two curves differ.

use crate::engine::traversal::{Difference, START_RULE};
use crate::engine::words::{grouped, in_a_list};
use crate::picture::View;
use crate::picture::route::{Node, Route};

/// Definitions with more columns are not compared one by one.
const MAX_CHILDREN: u128 = 256;
const MAX_LISTED: usize = 8;

#[derive(Debug)]
pub(crate) struct Comparison {
    /// Where the two paths part, at the level shown.
    pub first: Difference,
    /// The columns of the two definitions that differ, from 0, if they have as many.
    columns: Option<Vec<u128>>,
    /// Those of them whose children still come out the same at level 2.
    alike: Vec<u128>,
    children: [u128; 2],
}

impl Comparison {
    /// Only of two definitions that are shown in one dimension and at one level.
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
        let alike = columns.iter().flatten().copied().filter(is_alike).collect();
        let first = view.route().first_difference(compared.route(), view.level)?;
        Some(Self { first, columns, alike, children })
    }

    /// What differs in the definitions, if that can be said.
    pub fn sentence(&self) -> Option<String> {
        let [own, other] = self.children.map(grouped);
        if own != other {
            return Some(format!("One has {own} children, and the other {other}."));
        }
        let numbers =
            |digits: &[u128]| in_a_list(&digits.iter().map(|digit| digit + 1).collect::<Vec<_>>());
        let differing = match self.columns.as_deref()? {
            [] => return Some("The two have the same definition.".into()),
            all if all.len() as u128 == self.children[0] => format!("All {own} columns differ"),
            [only] => format!("Only column {} differs", only + 1),
            some if some.len() <= MAX_LISTED => format!("Columns {} differ", numbers(some)),
            many => format!("{} of {own} columns differ", many.len()),
        };
        Some(match self.alike.len() {
            0 => format!("{differing}."),
            1 => format!(
                "{differing}, but child {} has the same path at level 2.",
                numbers(&self.alike)
            ),
            2..=MAX_LISTED => format!(
                "{differing}, but children {} have the same paths at level 2.",
                numbers(&self.alike)
            ),
            count => format!(
                "{differing}, but {count} of their children have the same paths at level 2."
            ),
        })
    }

    /// The columns to mark. If all differ, marks would tell nothing.
    pub fn marked_columns(&self) -> &[u128] {
        self.columns
            .as_deref()
            .filter(|columns| columns.len() as u128 != self.children[0])
            .unwrap_or_default()
    }

    /// Those of them whose children show the difference.
    pub fn differing_children(&self) -> impl Iterator<Item = u128> + '_ {
        self.marked_columns().iter().copied().filter(|digit| !self.alike.contains(digit))
    }
}

fn have_same_cells(own: &dyn Route, other: &dyn Route, child: Node) -> bool {
    let Some((own_cells, other_cells)) = own.cells().zip(other.cells()) else { return false };
    let within = own.children(child);
    let mut parts =
        (within.first..=within.last).map(|index| Node { level: child.level + 1, index });
    parts.all(|node| own_cells.cell(node) == other_cells.cell(node))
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
