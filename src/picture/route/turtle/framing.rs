//! Lays the levels of an L-system over each other.
//!
//! The turtle's steps all have length 1, so each level is larger than the one before, and often
//! turned. Each is scaled and turned so that one chord stays in place: that of the whole path, or
//! if the path is closed, that of a symbol of the axiom.

use glam::DVec2;

use crate::engine::lsystem::{PlacedSymbol, SymbolPaths};

/// A hull may miss a vertex by a little, so a square is this much wider than it.
const PADDING: f64 = 1.02;
/// A chord that is shorter than this share of the radius is too short to go by.
const SHORTEST_CHORD: f64 = 0.1;

/// Takes p to `factor × (p − origin)`, as complex numbers.
#[derive(Clone, Copy, Debug)]
pub(super) struct Similarity {
    pub origin: DVec2,
    pub factor: DVec2,
}

/// The square around some points.
#[derive(Clone, Copy, Debug)]
pub(super) struct Square {
    pub centre: DVec2,
    pub width: f64,
}

impl Similarity {
    pub fn apply(&self, point: DVec2) -> DVec2 {
        self.factor.rotate(point - self.origin)
    }

    /// This, and then what takes a square to the unit square about the origin.
    pub fn into_square(self, square: Square) -> Self {
        Self {
            origin: self.origin + reciprocal(self.factor).rotate(square.centre),
            factor: self.factor / square.width,
        }
    }

    /// The one that takes a node's chord to the unit step along axis 1.
    pub fn along(paths: &SymbolPaths, placed: PlacedSymbol) -> Option<Self> {
        let origin = placed.start.position;
        let chord = paths.end(placed).position - origin;
        (chord.length() > SHORTEST_CHORD * paths.of(placed).radius)
            .then(|| Self { origin, factor: reciprocal(chord) })
    }
}

impl Square {
    pub fn around(points: &[DVec2]) -> Self {
        let Some(&first) = points.first() else { return Self { centre: DVec2::ZERO, width: 1.0 } };
        let low = points.iter().copied().fold(first, DVec2::min);
        let high = points.iter().copied().fold(first, DVec2::max);
        let width = (high - low).max_element();
        Self { centre: low.midpoint(high), width: if width > 0.0 { width * PADDING } else { 1.0 } }
    }
}

fn reciprocal(number: DVec2) -> DVec2 {
    DVec2::new(number.x, -number.y) / number.length_squared()
}

/// For each level, the way from the turtle's plane into the unit square.
pub(super) fn levels(paths: &SymbolPaths) -> Vec<Similarity> {
    let deepest = paths.max_level();
    let candidates = |level| {
        std::iter::once(SymbolPaths::root(level)).chain(paths.children(SymbolPaths::root(level)))
    };
    let is_large = |placed: PlacedSymbol| {
        paths.of(placed).radius >= SHORTEST_CHORD * paths.of(SymbolPaths::root(deepest)).radius
    };
    let guide = candidates(deepest)
        .position(|placed| is_large(placed) && Similarity::along(paths, placed).is_some());
    let aligned = |level| {
        let along_guide =
            guide.and_then(|guide| Similarity::along(paths, candidates(level).nth(guide)?));
        along_guide.unwrap_or(Similarity { origin: DVec2::ZERO, factor: DVec2::X })
    };
    let hull = |level, way: Similarity| {
        paths.hull(SymbolPaths::root(level)).map(|point| way.apply(point)).collect::<Vec<_>>()
    };

    let limit = Square::around(&hull(deepest, aligned(deepest)));
    let half_sides =
        |hull: &[DVec2]| hull.iter().fold(DVec2::ZERO, |most, point| most.max(point.abs()));
    let room = half_sides(&hull(deepest, aligned(deepest).into_square(limit))) * PADDING;
    let framed = |level| {
        let in_limit = aligned(level).into_square(limit);
        let own = hull(level, in_limit);
        let reach = half_sides(&own);
        // Where the steps are not copies of the whole, an early level may not fit its place.
        let fits = reach.cmple(room + 1e-9).all() && reach.max_element() > 0.25;
        if fits { in_limit } else { in_limit.into_square(Square::around(&own)) }
    };
    (0..=deepest).map(framed).collect()
}
