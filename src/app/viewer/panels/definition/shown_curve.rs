//! A curve whose definition is shown.

use std::rc::Rc;

use crate::engine::traversal::{Curve, Tile};
use crate::picture::View;

/// A curve whose definition is shown, together with the view that draws it.
#[derive(Clone)]
pub(super) struct ShownCurve {
    pub view: Rc<View>,
    pub curve: Curve,
    /// The tile that fills the picture. Its rule is the one whose children the picture can
    /// highlight.
    pub focus: Tile,
}

impl ShownCurve {
    /// Returns the curve that `view` draws, or `None` if its path has no rules in the paper's
    /// notation.
    pub fn of(view: &Rc<View>) -> Option<Self> {
        let curve = view.route().curve()?.clone();
        Some(Self { view: view.clone(), curve, focus: view.route().tile(view.focus)? })
    }

    /// The digit of the focus tile's child at `position`. The mapping is its own inverse, so it
    /// also converts a digit to a position.
    pub fn digit(&self, position: u128) -> u128 {
        self.focus.digit(&self.curve, position)
    }
}
