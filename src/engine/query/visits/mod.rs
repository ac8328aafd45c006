//! The way back from a point to every time at which the limit curve reaches it.
//!
//! A rational point lies in finitely many tiles of each level, in finitely many relative positions.
//! So every chain of nested tiles around it ends in a loop, and its digits are those of a fraction.

mod holding;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::cells::wrong_length;
use super::limit::{MAX_LEVELS, Rational};
use crate::engine::cold_sort::ColdSort;
use crate::engine::error::{Error, Result};
use crate::engine::traversal::{Budget, Curve, Exhausted, START_RULE};
use crate::engine::words::{abridged, grouped, joined};
use holding::{LocalPoint, MAX_TILES, Refusal, words};

/// The budget for one point, which is about a second of work.
const OPERATIONS: u64 = 1 << 26;

/// One time at which a curve reaches a point.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Visit {
    pub time: Rational,
    /// Whether the curve approaches the point just before `time`. If not, it starts or lands there.
    pub arrives: bool,
    /// Whether the curve is near the point just after `time`. If not, it ends there or jumps away.
    pub leaves: bool,
}

impl Curve {
    /// Every time t at which the curve reaches `point`, in ascending order. Coordinates run from 0
    /// to 1, as for [`Curve::at`]. At a jump, a time counts if the point is the limit from either
    /// side.
    ///
    /// ```
    /// let half = wellfolded::Rational::new(1.into(), 2.into());
    /// let times = wellfolded::Curve::named("hilbert", 2)?.visits(&[half.clone(), half])?;
    /// assert_eq!(times.iter().map(|t| t.to_string()).collect::<Vec<_>>(), ["1/6", "1/2", "5/6"]);
    /// # Ok::<(), wellfolded::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the point is outside the curve's shape, more than 16,384 tiles of a level meet there, or
    /// the digits of a time take more than 5,000 levels to repeat.
    pub fn visits(&self, point: &[Rational]) -> Result<Vec<Rational>> {
        let visits = self.visits_within(point, &mut Budget::new(OPERATIONS))?;
        Ok(visits.into_iter().map(|visit| visit.time).collect())
    }

    /// As [`Curve::visits`], but with the sides from which each time counts, and the caller's budget.
    pub(crate) fn visits_within(
        &self,
        point: &[Rational],
        budget: &mut Budget,
    ) -> Result<Vec<Visit>> {
        if point.len() != self.dim() {
            return Err(wrong_length(self.dim(), point.len()));
        }
        let found = Search::new(self, point, budget).and_then(|search| search.run(budget));
        found.map(merged).map_err(|refusal| error(refusal, point))
    }
}

fn error(refusal: Refusal, point: &[Rational]) -> Error {
    let coordinates = point.iter().map(|value| abridged(&value.to_string()));
    let point = format!("the point ({})", joined(coordinates, ", "));
    let [levels, tiles] = [MAX_LEVELS, MAX_TILES].map(|limit| grouped(limit as u128));
    match refusal {
        Refusal::Outside => Error::invalid(format!("{point} is outside the curve's shape")),
        Refusal::LongPeriod => Error::limit(format!(
            "the times of {point} repeat only past the limit of {levels} levels; use smaller denominators"
        )),
        Refusal::ManyTiles => {
            Error::limit(format!("the tiles that meet at {point} are past the limit of {tiles}"))
        }
        Refusal::Exhausted => {
            Error::limit(format!("finding the times of {point} is past the limit on work"))
        }
    }
}

/// Sorts the visits, and makes one of any two that are the sides of one time.
fn merged(mut visits: Vec<Visit>) -> Vec<Visit> {
    visits.cold_sort_by(|a, b| a.time.cmp(&b.time));
    visits.dedup_by(|later, earlier| {
        let is_same = later.time == earlier.time;
        earlier.arrives |= is_same && later.arrives;
        earlier.leaves |= is_same && later.leaves;
        is_same
    });
    visits
}

/// A step into the child at `position` in the order of travel, where the point is in `state`.
#[derive(Clone, Copy)]
struct Step {
    position: u128,
    state: usize,
}

/// A place of the point within a tile. All tiles that hold the point there refine alike.
struct State {
    point: LocalPoint,
    /// The steps into the children that hold the point, once they have been found.
    steps: Option<Vec<Step>>,
    /// The level at which the chain that is being followed has this state, if it does.
    level: Option<usize>,
}

/// A depth-first search through the chains of nested tiles that hold a point.
struct Search<'a> {
    curve: &'a Curve,
    /// The denominator of every local point.
    unit: BigInt,
    states: Vec<State>,
    numbers: FxHashMap<LocalPoint, usize>,
}

impl<'a> Search<'a> {
    fn new(curve: &'a Curve, point: &[Rational], budget: &mut Budget) -> Result<Self, Refusal> {
        let mut unit = BigInt::one();
        for coordinate in point {
            budget.spend(words(&unit).saturating_mul(coordinate.denom().bits() as usize))?;
            unit = unit.lcm(coordinate.denom());
        }
        let ticks = |value: &Rational| {
            (value.numer() * (&unit / value.denom()) * 2 - &unit) * curve.shapes.half_cell_ticks
        };
        let ticks = point.iter().map(ticks).collect();
        let root = LocalPoint { rule: START_RULE, is_reversed: false, ticks };
        if !root.is_inside(curve, &unit) {
            return Err(Refusal::Outside);
        }
        let mut search = Self { curve, unit, states: Vec::new(), numbers: FxHashMap::default() };
        search.number_of(root);
        Ok(search)
    }

    fn number_of(&mut self, point: LocalPoint) -> usize {
        *self.numbers.entry(point).or_insert_with_key(|point| {
            self.states.push(State { point: point.clone(), steps: None, level: None });
            self.states.len() - 1
        })
    }

    fn steps_from(&mut self, state: usize, budget: &mut Budget) -> Result<&[Step], Refusal> {
        if self.states[state].steps.is_none() {
            let children = self.states[state].point.in_children(self.curve, &self.unit, budget)?;
            let step = |(position, point)| Step { position, state: self.number_of(point) };
            let steps = children.into_iter().map(step).collect();
            self.states[state].steps = Some(steps);
        }
        Ok(self.states[state].steps.as_deref().unwrap_or_default())
    }

    /// Follows each chain until a state repeats, and returns one visit for each chain.
    fn run(mut self, budget: &mut Budget) -> Result<Vec<Visit>, Refusal> {
        let mut visits = Vec::new();
        // The chain starts with a step into the whole shape, whose position is no digit of the time.
        let mut chain: Vec<Step> = Vec::new();
        let mut pending = vec![(0, Step { position: 0, state: 0 })];
        while let Some((level, step)) = pending.pop() {
            budget.spend(4)?;
            for left in chain.drain(level..) {
                self.states[left.state].level = None;
            }
            if let Some(start) = self.states[step.state].level {
                let digits: Vec<_> =
                    chain[1..].iter().chain([&step]).map(|step| step.position).collect();
                visits.push(visit(digits.split_at(start), self.curve.children(), budget)?);
            } else if level == MAX_LEVELS {
                return Err(Refusal::LongPeriod);
            } else {
                self.states[step.state].level = Some(level);
                chain.push(step);
                pending.extend(
                    self.steps_from(step.state, budget)?.iter().map(|&next| (level + 1, next)),
                );
            }
            if visits.len() + pending.len() > MAX_TILES {
                return Err(Refusal::ManyTiles);
            }
        }
        Ok(visits)
    }
}

/// The visit at the time whose digits in `base` are `prefix`, and then `cycle` for ever.
fn visit(
    (prefix, cycle): (&[u128], &[u128]),
    base: u128,
    budget: &mut Budget,
) -> Result<Visit, Exhausted> {
    let bits = (prefix.len() + cycle.len()) * (base.ilog2() as usize + 1);
    // Reducing a fraction takes a pass over its words for each of its bits.
    budget.spend(bits.saturating_mul(1 + bits / 1024))?;
    let value =
        |digits: &[u128]| digits.iter().fold(BigInt::zero(), |sum, &digit| sum * base + digit);
    let power = |digits: &[u128]| BigInt::from(base).pow(digits.len() as u32);
    let period = power(cycle) - 1;
    Ok(Visit {
        time: Rational::new(value(prefix) * &period + value(cycle), power(prefix) * period),
        arrives: cycle.iter().any(|&digit| digit > 0),
        leaves: cycle.iter().any(|&digit| digit < base - 1),
    })
}
