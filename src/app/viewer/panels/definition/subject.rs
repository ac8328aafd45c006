//! A view whose path has a definition to show.

use std::rc::Rc;

use crate::engine::traversal::{Curve, Tile};
use crate::picture::View;

#[derive(Clone)]
pub(super) struct Subject {
    pub view: Rc<View>,
    pub curve: Curve,
    /// The tile that fills the picture, which says which rule its children follow.
    pub focus: Tile,
}

impl Subject {
    pub fn of(view: &Rc<View>) -> Option<Self> {
        let curve = view.route().curve()?.clone();
        Some(Self { view: view.clone(), curve, focus: view.route().tile(view.focus)? })
    }

    /// The digit of the focus's child at a position. It also takes a digit to its position.
    pub fn digit(&self, position: u128) -> u128 {
        self.focus.digit(&self.curve, position)
    }
}
