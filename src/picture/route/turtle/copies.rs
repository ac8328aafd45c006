//! Whether each step of an L-system grows into a copy of the whole, and how that copy lies.

use glam::DVec2;

use super::framing::Similarity;
use crate::engine::lsystem::{PlacedSymbol, SymbolPaths, Turtle};

const TOLERANCE: f64 = 1e-9;
/// Shapes are compared at the first depth at which they have this many steps, up to the second.
const COMPARED_STEPS: std::ops::Range<u128> = 24..4000;
const CHECKED_DEPTHS: usize = 3;

/// How a symbol's path is made from the whole, once their chords are laid on each other.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Lie {
    pub is_mirrored: bool,
    /// Then it is also turned by half a turn.
    pub is_reversed: bool,
}

/// One for each symbol, if the axiom is a single step and every level replaces each step by a
/// smaller path between the same ends.
pub(super) fn lies(paths: &SymbolPaths) -> Option<Vec<Lie>> {
    let axiom: Vec<_> = paths.children(SymbolPaths::root(0)).collect();
    let [PlacedSymbol { symbol: first, .. }] = axiom[..] else { return None };
    let placed = |symbol, depth| PlacedSymbol { symbol, depth, start: Turtle::default() };
    if (paths.max_level() as usize) < CHECKED_DEPTHS {
        return None;
    }
    let growth = paths.of(placed(first, 1)).chord.length();
    let keeps_its_joints = |symbol| {
        let is_alike = |depth: usize| {
            let has_scale =
                (paths.of(placed(symbol, depth)).chord.length() / growth.powi(depth as i32) - 1.0)
                    .abs()
                    < TOLERANCE;
            let joints = |depth| vertices(paths, placed(symbol, depth), depth - 1);
            has_scale
                && (depth == 0
                    || joints(depth)
                        .zip(joints(1))
                        .is_some_and(|(own, first)| are_near(&own, &first)))
        };
        (0..=CHECKED_DEPTHS).all(is_alike)
    };
    // The first symbol is the root, which stands for the axiom.
    if growth < 1.0 + TOLERANCE || !(1..paths.symbol_count()).all(keeps_its_joints) {
        return None;
    }
    let depth = (1..=paths.max_level() as usize)
        .find(|&depth| paths.of(placed(first, depth)).steps >= COMPARED_STEPS.start)?;
    let path = |symbol| {
        let is_short = paths.of(placed(symbol, depth)).steps < COMPARED_STEPS.end;
        is_short.then(|| vertices(paths, placed(symbol, depth), 0))?
    };
    let whole = path(first);
    let lie =
        |symbol| whole.as_ref().zip(path(symbol)).and_then(|(whole, own)| lie_of(&own, whole));
    Some((0..paths.symbol_count()).map(|symbol| lie(symbol).unwrap_or_default()).collect())
}

fn lie_of(own: &[DVec2], whole: &[DVec2]) -> Option<Lie> {
    let all = [(false, false), (true, false), (false, true), (true, true)];
    all.map(|(is_mirrored, is_reversed)| Lie { is_mirrored, is_reversed }).into_iter().find(|lie| {
        let mirror = DVec2::new(1.0, if lie.is_mirrored { -1.0 } else { 1.0 });
        let mut image: Vec<_> = whole.iter().map(|point| point * mirror).collect();
        if lie.is_reversed {
            image = image.iter().rev().map(|point| DVec2::X - point).collect();
        }
        are_near(own, &image)
    })
}

/// The ends of a node's descendants of one depth, with its chord as the unit.
fn vertices(paths: &SymbolPaths, placed: PlacedSymbol, depth: usize) -> Option<Vec<DVec2>> {
    let way = Similarity::along(paths, placed)?;
    let mut placed_symbols = vec![placed];
    for _ in depth..placed.depth {
        placed_symbols =
            placed_symbols.into_iter().flat_map(|parent| paths.children(parent)).collect();
    }
    let ends =
        placed_symbols.into_iter().map(|descendant| way.apply(paths.end(descendant).position));
    Some(std::iter::once(DVec2::ZERO).chain(ends).collect())
}

fn are_near(a: &[DVec2], b: &[DVec2]) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.distance(*b) < TOLERANCE)
}
