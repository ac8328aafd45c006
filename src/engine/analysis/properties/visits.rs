//! The most separate times at which a curve reaches any one point.
//!
//! A small region around such a point needs that many sections to cover it. Points where most tiles
//! meet are vertices of tiles, so those are searched.

use std::collections::VecDeque;
use std::fmt;

use num_bigint::BigInt;
use rustc_hash::FxHashSet;
use serde::Serialize;

use crate::engine::analysis::finding::{TOO_MUCH_WORK, as_strings};
use crate::engine::analysis::stars::Star;
use crate::engine::query::Rational;
use crate::engine::traversal::{Budget, Curve, Exhausted, START_RULE, Tile};
use crate::engine::words::{grouped, in_a_list, joined};

/// Where the search cannot end in a proof, it tries this many tiles a level, over 4ᵈ.
const SAMPLED_TILES: usize = 1 << 12;
/// The budget for such a search. It is small, since the answer is a lower bound in any case.
const SAMPLING_OPERATIONS: u64 = 1 << 21;
/// The operations that are charged for each cube of a star, which bounds the memory used.
const OPERATIONS_PER_TILE: usize = 1024;
/// The most times that the answer in words lists.
const MAX_LISTED_TIMES: usize = 8;

/// The most visits to any one point, with a point that has them.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Visits {
    /// The most visits to any point that was examined, or `None` if none was.
    pub most: Option<usize>,
    /// Whether no point has more. Otherwise `most` is only a lower bound.
    pub proved: bool,
    /// A point with that many visits, with coordinates from 0 to 1.
    #[serde(serialize_with = "as_strings")]
    pub point: Vec<Rational>,
    /// The times at which the curve reaches `point`, as [`Curve::visits`] gives them.
    #[serde(serialize_with = "as_strings")]
    pub times: Vec<Rational>,
    /// Why there is no answer, or no proof. Empty otherwise.
    pub note: String,
}

impl fmt::Display for Visits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.most.map(|most| grouped(most as u128)) {
            Some(most) if self.proved => write!(f, "{most}, proved"),
            Some(most) => write!(f, "at least {most}: {}", self.note),
            None => f.write_str(&self.note),
        }
    }
}

impl Visits {
    /// The witness in words, or an empty string if there is none.
    pub(in crate::engine::analysis) fn evidence(&self) -> String {
        let point = joined(&self.point, ", ");
        match self.times.len() {
            0 => String::new(),
            1..=MAX_LISTED_TIMES => {
                format!("the point ({point}), at t = {}", in_a_list(&self.times))
            }
            _ => format!("the point ({point})"),
        }
    }

    /// Counts the visits to the point that is `ticks` of `level` from the centre, and keeps it as
    /// the witness if it has more than any before.
    fn try_point(
        &mut self,
        curve: &Curve,
        level: u32,
        ticks: &[i128],
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let half: BigInt = BigInt::from(curve.scale()).pow(level) * curve.shapes.half_cell_ticks;
        let point: Vec<_> =
            ticks.iter().map(|&ticks| Rational::new(&half + ticks, &half * 2)).collect();
        let visits = curve.visits_within(&point, budget).map_err(|_| Exhausted)?;
        if Some(visits.len()) > self.most {
            self.most = Some(visits.len());
            self.times = visits.into_iter().map(|visit| visit.time).collect();
            self.point = point;
        }
        Ok(())
    }

    fn is_at_least(&self, count: u128) -> bool {
        self.most.is_some_and(|most| most as u128 >= count)
    }
}

pub(super) fn most_visits(curve: &Curve, budget: &mut Budget) -> Visits {
    let mut found = Visits::default();
    let note = if curve.is_cube() {
        // A point that is no vertex lies in at most half as many cubes as a vertex does.
        let outside_vertices = 1 << (curve.dim() - 1);
        let is_complete = search_stars(curve, &mut found, budget).is_ok();
        found.proved = is_complete && found.is_at_least(outside_vertices);
        if is_complete {
            "no vertex has more, but other points may"
        } else {
            "a longer search may find more"
        }
    } else {
        // The points that were tried before the budget ran out still give a lower bound.
        let _ = sample_vertices(curve, &mut found, &mut Budget::new(SAMPLING_OPERATIONS));
        "only some vertices of the first levels were tried"
    };
    if !found.proved {
        found.note = if found.most.is_some() { note } else { TOO_MUCH_WORK }.into();
    }
    found
}

/// Tries one vertex of each kind, the coarsest first, until one has a visit for each of its cubes.
fn search_stars(curve: &Curve, found: &mut Visits, budget: &mut Budget) -> Result<(), Exhausted> {
    let cubes_at_vertex = 1 << curve.dim();
    let mut seen = FxHashSet::default();
    let mut queue = VecDeque::new();
    // Returns whether the search can end.
    let mut examine = |star: Star, queue: &mut VecDeque<Star>, budget: &mut Budget| {
        budget.spend(star.tiles.len() * OPERATIONS_PER_TILE)?;
        if star.tiles.len() as u128 == cubes_at_vertex || !seen.insert(star.kind()) {
            return Ok(false);
        }
        for vertex in star.next_middles(curve, |_, is_split| is_split) {
            found.try_point(curve, star.level() + 1, &vertex, budget)?;
            if found.is_at_least(cubes_at_vertex) {
                return Ok(true);
            }
        }
        queue.push_back(star);
        Ok(false)
    };
    if examine(Star::whole(curve), &mut queue, budget)? {
        return Ok(());
    }
    while let Some(star) = queue.pop_front() {
        if star.level() == curve.max_level() {
            return Err(Exhausted);
        }
        for middle in star.next_middles(curve, |_, _| true) {
            if examine(star.next(curve, middle), &mut queue, budget)? {
                return Ok(());
            }
        }
    }
    Ok(())
}

/// Tries the vertices of the first levels' tiles, or of a seeded sample where those are many.
fn sample_vertices(
    curve: &Curve,
    found: &mut Visits,
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    let root = Tile::root(curve, START_RULE);
    // A vertex that lies inside the shape has most tiles around it, and first appears at this level.
    let inner_level = (curve.dim() as u32).ilog(curve.scale()) + 1;
    let mut random = fastrand::Rng::with_seed(0);
    for level in 1..=(inner_level + 2).min(curve.max_level()) {
        let mut seen = FxHashSet::default();
        let last = curve.grid(level).map_err(|_| Exhausted)?.last_index();
        let samples = (SAMPLED_TILES >> (2 * curve.dim()).min(16)) as u128;
        for number in 0..=last.min(samples) {
            let index = if last <= samples { number } else { random.u128(..=last) };
            let vertices = root.descendant(curve, level, index).vertices(curve).unwrap_or_default();
            for vertex in vertices.into_iter().filter(|vertex| seen.insert(vertex.clone())) {
                found.try_point(curve, level, &vertex, budget)?;
            }
        }
    }
    Ok(())
}
