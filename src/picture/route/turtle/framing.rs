//! Aligns the levels of an L-system with each other.
//!
//! The turtle's steps all have length 1, so each level is larger than the one before, and often
//! rotated. Each level is scaled and rotated so that one chord (a vector from start to end) stays
//! in place. It is the chord of the whole path or, if the path is closed, of a symbol of the axiom.

use glam::DVec2;

use crate::engine::lsystem::{PlacedSymbol, SymbolPaths};

/// The factor by which a bounding square is widened, since an approximate hull may just miss a
/// vertex.
const PADDING: f64 = 1.02;
/// The shortest chord that a path can be aligned by, as a fraction of the path's radius.
const MIN_CHORD: f64 = 0.1;

/// A map of the plane that translates, rotates and scales. It takes p to `factor × (p − origin)`,
/// as complex numbers.
#[derive(Clone, Copy, Debug)]
pub(super) struct Similarity {
    pub origin: DVec2,
    pub factor: DVec2,
}

/// An axis-aligned bounding square.
#[derive(Clone, Copy, Debug)]
pub(super) struct Square {
    pub centre: DVec2,
    pub width: f64,
}

impl Similarity {
    pub fn apply(&self, point: DVec2) -> DVec2 {
        self.factor.rotate(point - self.origin)
    }

    /// Composes this map with the one that takes `square` to the unit square about the origin.
    pub fn into_square(self, square: Square) -> Self {
        Self {
            origin: self.origin + reciprocal(self.factor).rotate(square.centre),
            factor: self.factor / square.width,
        }
    }

    /// The map that takes the chord of `placed` to the unit step along axis 1, or `None` if the
    /// chord is too short to be reliable.
    pub fn along(paths: &SymbolPaths, placed: PlacedSymbol) -> Option<Self> {
        let origin = placed.start.position;
        let chord = paths.end(placed).position - origin;
        (chord.length() > MIN_CHORD * paths.of(placed).radius)
            .then(|| Self { origin, factor: reciprocal(chord) })
    }
}

impl Square {
    /// The padded bounding square of `points`. It is 1 wide if there are none, or if they all
    /// coincide.
    pub fn around(points: &[DVec2]) -> Self {
        let Some(&first) = points.first() else { return Self { centre: DVec2::ZERO, width: 1.0 } };
        let low = points.iter().copied().fold(first, DVec2::min);
        let high = points.iter().copied().fold(first, DVec2::max);
        let width = (high - low).max_element();
        Self { centre: low.midpoint(high), width: if width > 0.0 { width * PADDING } else { 1.0 } }
    }
}

/// The reciprocal of a complex number.
fn reciprocal(number: DVec2) -> DVec2 {
    DVec2::new(number.x, -number.y) / number.length_squared()
}

/// For each level, the map from the turtle's coordinates into the unit square about the origin.
pub(super) fn levels(paths: &SymbolPaths) -> Vec<Similarity> {
    let deepest = paths.max_level();
    let candidates = |level| {
        std::iter::once(SymbolPaths::root(level)).chain(paths.children(SymbolPaths::root(level)))
    };
    let is_large = |placed: PlacedSymbol| {
        paths.of(placed).radius >= MIN_CHORD * paths.of(SymbolPaths::root(deepest)).radius
    };
    let guide = candidates(deepest)
        .position(|placed| is_large(placed) && Similarity::along(paths, placed).is_some());
    let aligned = |level| {
        let along_guide =
            guide.and_then(|guide| Similarity::along(paths, candidates(level).nth(guide)?));
        along_guide.unwrap_or(Similarity { origin: DVec2::ZERO, factor: DVec2::X })
    };
    let hull = |level, map: Similarity| {
        paths.hull(SymbolPaths::root(level)).map(|point| map.apply(point)).collect::<Vec<_>>()
    };

    let limit = Square::around(&hull(deepest, aligned(deepest)));
    let half_sides =
        |hull: &[DVec2]| hull.iter().fold(DVec2::ZERO, |max, point| max.max(point.abs()));
    let max_reach = half_sides(&hull(deepest, aligned(deepest).into_square(limit))) * PADDING;
    let framed = |level| {
        let in_limit = aligned(level).into_square(limit);
        let own = hull(level, in_limit);
        let reach = half_sides(&own);
        // If steps are not copies of the whole, an early level may be too large or too small for
        // the last level's square. It then gets a square of its own.
        let fits = reach.cmple(max_reach + 1e-9).all() && reach.max_element() > 0.25;
        if fits { in_limit } else { in_limit.into_square(Square::around(&own)) }
    };
    (0..=deepest).map(framed).collect()
}
