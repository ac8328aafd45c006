//! Finds the node that fills the picture.

use crate::engine::error::{Error, Result};
use crate::picture::limits::MAX_FLAT_CELLS;
use crate::picture::route::{Node, Route};
use crate::picture::settings::{List, Settings};

/// The node that the `focus` setting names, or the default focus if that is not set. It is an error
/// if the node does not exist at `level` or above.
pub(super) fn focus_of(settings: &Settings, route: &dyn Route, level: u32) -> Result<Node> {
    let Some(List(chain)) = &settings.focus else {
        return Ok(default_focus(settings, route, level));
    };
    if route.children(Node::WHOLE).is_empty() {
        return Err(Error::invalid("focus needs a path made of children, and this one is not"));
    }
    if chain.len() > level as usize {
        let cause = format!("focus goes {} levels down, but the level is {level}", chain.len());
        return Err(Error::invalid(cause));
    }
    let mut node = Node::WHOLE;
    for &number in chain {
        let child = number.checked_sub(1).and_then(|position| route.child(node, position));
        let children = route.children(node).count();
        let fault = || format!("focus names child {number}, but they run from 1 to {children}");
        node = child.ok_or_else(|| Error::invalid(fault()))?;
    }
    Ok(node)
}

/// The focus to use if the `focus` setting is left out. It is normally the whole path. A range of a
/// path too large to draw would be a speck, so it is then the smallest node that contains the
/// range.
fn default_focus(settings: &Settings, route: &dyn Route, level: u32) -> Node {
    let Some(range) = settings.range.filter(|range| range.first < range.last) else {
        return Node::WHOLE;
    };
    let is_large = route.last_index(level) >= MAX_FLAT_CELLS;
    if !is_large || settings.slice.is_some() || route.children(Node::WHOLE).is_empty() {
        return Node::WHOLE;
    }
    let common_ancestor = |coarser: u32| {
        let ancestors = route.range_at(range, level, coarser);
        (ancestors.first == ancestors.last)
            .then_some(Node { level: coarser, index: ancestors.first })
    };
    (1..level).rev().find_map(common_ancestor).unwrap_or(Node::WHOLE)
}
