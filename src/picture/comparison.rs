//! Finds where the main and the compared curve differ, and says so in words and marks.

use glam::DVec3;

use crate::engine::traversal::{Difference, START_RULE};
use crate::engine::words::{grouped, in_a_list};
use crate::picture::route::{Node, Route};
use crate::picture::{Scene, Settings, View};

/// Definitions with more children than this are not compared column by column.
const MAX_CHILDREN: u128 = 256;
/// The most column numbers that a sentence lists. Beyond this, it gives only their count.
const MAX_LISTED: usize = 8;
/// Differing children are marked in a picture only if there are at most this many children in all.
const MAX_MARKED_CHILDREN: u128 = 32;
/// The size of the frame around a differing child's panel, as a multiple of the panel's.
const FRAME_SIZE: f64 = 1.2;

/// The mark on a child that differs between two curves, in picture space.
#[derive(Clone, Debug)]
pub(crate) enum ChildMark {
    /// A rectangle around the child's panel, given by two opposite corners.
    Frame { corners: [DVec3; 2] },
    /// The child's number, at its middle.
    Number { at: DVec3, text: String },
}

impl ChildMark {
    pub const FRAME_OPACITY: f64 = 0.55;
}

impl Settings {
    /// Whether a picture of two curves points out how they differ. It does not when a question, a
    /// highlight or a measure gives it another subject. These must be the main curve's settings.
    pub(crate) fn shows_differences(&self) -> bool {
        !self.has_question() && self.highlight.is_none() && self.measure.is_none()
    }
}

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
        let [own, other] = [view.route().even_curve()?, compared.route().even_curve()?];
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

    /// The sentence for under the pictures: that the paths agree, or how the definitions differ.
    pub fn summary(&self) -> Option<String> {
        match self.first_difference {
            Difference::None => Some("The two are the same at this level.".into()),
            Difference::NoneBefore(index) => {
                Some(format!("The two agree on at least the first {} cells.", grouped(index)))
            }
            Difference::At(_) => self.sentence(),
        }
    }

    /// A sentence that says where the paths part, or `None` unless they start alike and then do.
    pub fn parting(&self) -> Option<String> {
        let Difference::At(index @ 1..) = self.first_difference else { return None };
        Some(format!("The paths first differ at index {}.", grouped(index)))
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
            all if all.len() as u128 == self.child_counts[0] => {
                format!("The definitions differ in all {own} columns")
            }
            [only] => format!("The definitions differ only in column {}", only + 1),
            some if some.len() <= MAX_LISTED => {
                format!("The definitions differ in columns {}", numbers(some))
            }
            many => format!("The definitions differ in {} of {own} columns", many.len()),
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

    /// The marks on the differing children in a scene of either curve. There are none where they
    /// could not be read, or the picture is not of the whole curve at rest.
    pub fn marks(&self, scene: &Scene) -> Vec<ChildMark> {
        let view = &scene.view;
        let is_whole = view.focus.level == 0 && view.settings.grow.is_none() && view.has_space();
        let has_few_children = self.child_counts[0] <= MAX_MARKED_CHILDREN;
        if !is_whole || !has_few_children || view.axes.has_slice_panels() {
            return Vec::new();
        }
        self.differing_children().filter_map(|position| child_mark(scene, position)).collect()
    }
}

/// The mark on the child at `position`. `None` unless the child has a panel, or a place of its own
/// that is larger than a cell.
fn child_mark(scene: &Scene, position: u128) -> Option<ChildMark> {
    let view = &scene.view;
    if let Some((middle, half)) = scene.projector.panel_of_child(position) {
        let half = (half * FRAME_SIZE).extend(0.0);
        return Some(ChildMark::Frame { corners: [middle - half, middle + half] });
    }
    let child = view.route().child(view.focus, position)?;
    let has_own_place = view.axes.hidden.is_empty() && view.settings.slice.is_none();
    (has_own_place && scene.level() > child.level).then(|| ChildMark::Number {
        at: scene.locate(child, &view.route().bounds(view.focus, child).centroid()),
        text: (position + 1).to_string(),
    })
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
    use super::*;

    #[test]
    fn the_sentence_names_the_columns_that_differ() {
        for (query, sentence) in [
            (
                "curve=u&dim=2&compare=butz",
                "The definitions differ in columns 1, 3 and 4, but child 3 has the same path at level 2.",
            ),
            ("curve=butz&dim=2&level=2&compare=peano", "One has 4 children, and the other 9."),
            ("curve=z&dim=3&compare=z", "The two have the same definition."),
        ] {
            let view = View::new(&Settings::from_query(query).unwrap()).unwrap();
            let comparison = Comparison::new(&view, &view.compared(None).unwrap().unwrap());
            assert_eq!(comparison.unwrap().sentence().unwrap(), sentence);
        }
    }
}
