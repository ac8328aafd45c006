//! A curve's image under a symmetry of the cube.

use crate::engine::notation::Transform;
use crate::engine::traversal::fast::{ToCell, ToIndex};
use crate::engine::traversal::shape::Shapes;
use crate::engine::traversal::{AxisBox, Child, ChildRun, Curve, RuleId, Rules, START_RULE, Tile};

/// The rules of a curve's image under a symmetry of the cube.
struct Turned {
    curve: Curve,
    /// The whole image, as a tile of the original curve.
    root: Tile,
    /// The inverse of the symmetry.
    inverse: Transform,
}

impl Curve {
    /// Returns the curve that starts with `rule`, transformed by `symmetry`. This curve must fill a
    /// cube.
    pub(crate) fn turned(&self, rule: RuleId, symmetry: Transform) -> Self {
        let root = Tile { transform: symmetry, ..Tile::root(self, rule) };
        let rules = Turned { curve: self.clone(), root, inverse: symmetry.inverse() };
        Self::new(rules, Shapes::cube(self.scale()), self.dim(), self.scale())
    }
}

impl Turned {
    /// Converts a rule's id between the original curve and its image, in either direction. The
    /// image's root rule and the original start rule swap ids, and all others keep theirs.
    fn renumbered(&self, rule: RuleId) -> RuleId {
        match rule {
            START_RULE => self.root.rule,
            rule if rule == self.root.rule => START_RULE,
            rule => rule,
        }
    }
}

impl Rules for Turned {
    fn child(&self, rule: RuleId, digit: u128) -> Child {
        let symmetry = &self.root.transform;
        let child = self.curve.child(self.renumbered(rule), self.root.digit(&self.curve, digit));
        Child {
            centre: symmetry.apply(&child.centre),
            transform: symmetry.compose(&child.transform).compose(&self.inverse),
            rule: self.renumbered(child.rule),
        }
    }

    fn centre_bounds(&self, rule: RuleId, run: ChildRun) -> AxisBox<i32> {
        let bounds = self
            .curve
            .rules
            .centre_bounds(self.renumbered(rule), self.root.digits(&self.curve, run));
        bounds.turned(&self.root.transform)
    }

    fn digit_at(&self, rule: RuleId, centre: &[i32]) -> u128 {
        let digit = self.curve.rules.digit_at(self.renumbered(rule), &self.inverse.apply(centre));
        self.root.digit(&self.curve, digit)
    }

    fn find_cell(&self, search: &mut ToCell) {
        search.tile.turn(&self.root.transform, self.renumbered(search.tile.rule));
        self.curve.rules.find_cell(search);
    }

    fn find_index(&self, search: &mut ToIndex) {
        search.tile.turn(&self.root.transform, self.renumbered(search.tile.rule));
        self.curve.rules.find_index(search);
    }

    fn names(&self) -> Option<Vec<String>> {
        let mut names = self.curve.rules.names()?;
        names.swap(START_RULE as usize, self.root.rule as usize);
        Some(names)
    }
}
