//! Finds whether each step of an L-system grows into a copy of the whole path, and how each copy is
//! oriented.

use glam::DVec2;

use super::framing::Similarity;
use crate::engine::lsystem::{PlacedSymbol, SymbolPaths, Turtle};

const TOLERANCE: f64 = 1e-9;
/// Paths are compared at the first depth at which the whole has `start` steps or more. A path with
/// `end` steps or more is too long to compare.
const COMPARED_STEPS: std::ops::Range<u128> = 24..4000;
/// The deepest rewriting that is checked for self-similarity.
const CHECKED_DEPTHS: usize = 3;

/// How a symbol's path is oriented relative to the whole path, once their chords (the vectors from
/// start to end) are aligned.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Orientation {
    /// Whether the copy is reflected in its chord.
    pub is_mirrored: bool,
    /// Whether the copy is travelled backwards. It is then also rotated by 180°, to keep its ends
    /// in place.
    pub is_reversed: bool,
}

/// The orientation of each symbol's path, or `None` if the L-system is not made of children. To be
/// so, its axiom must be a single step, and every level must replace each step by a finer path
/// between the same ends.
pub(super) fn orientations(paths: &SymbolPaths) -> Option<Vec<Orientation>> {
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
    // Symbol 0 is skipped because it is the root, which stands for the axiom.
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
    let orientation = |symbol| {
        whole.as_ref().zip(path(symbol)).and_then(|(whole, own)| orientation_of(&own, whole))
    };
    Some((0..paths.symbol_count()).map(|symbol| orientation(symbol).unwrap_or_default()).collect())
}

/// The orientation that takes the vertices of `whole` to those of `own`, or `None` if there is
/// none.
fn orientation_of(own: &[DVec2], whole: &[DVec2]) -> Option<Orientation> {
    let all = [(false, false), (true, false), (false, true), (true, true)];
    all.map(|(is_mirrored, is_reversed)| Orientation { is_mirrored, is_reversed }).into_iter().find(
        |orientation| {
            let mirror = DVec2::new(1.0, if orientation.is_mirrored { -1.0 } else { 1.0 });
            let mut image: Vec<_> = whole.iter().map(|point| point * mirror).collect();
            if orientation.is_reversed {
                image = image.iter().rev().map(|point| DVec2::X - point).collect();
            }
            are_near(own, &image)
        },
    )
}

/// The start of `placed` and the end of each of its descendants at `depth`, in coordinates that
/// take its chord to the unit step along axis 1. Returns `None` if the chord is too short.
fn vertices(paths: &SymbolPaths, placed: PlacedSymbol, depth: usize) -> Option<Vec<DVec2>> {
    let to_unit_chord = Similarity::along(paths, placed)?;
    let mut placed_symbols = vec![placed];
    for _ in depth..placed.depth {
        placed_symbols =
            placed_symbols.into_iter().flat_map(|parent| paths.children(parent)).collect();
    }
    let ends = placed_symbols
        .into_iter()
        .map(|descendant| to_unit_chord.apply(paths.end(descendant).position));
    Some(std::iter::once(DVec2::ZERO).chain(ends).collect())
}

fn are_near(a: &[DVec2], b: &[DVec2]) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.distance(*b) < TOLERANCE)
}
