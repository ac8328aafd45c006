//! The two traversals of the simplex x₁ ≥ x₂ ≥ … ≥ x_d (section 4 of the paper).

use num_bigint::BigInt;
use num_traits::Signed;

use crate::engine::blueprint::Scheme;
use crate::engine::cold_sort::ColdSort;
use crate::engine::notation::{MAX_DIM, Vector};
use crate::engine::traversal::shape::{Polytope, Shapes};
use crate::engine::traversal::{
    AxisBox, Child, ChildRun, Curve, Interval, RuleId, Rules, START_RULE, Shape, ToCell,
};

pub(super) fn hill_z(dim: usize) -> Curve {
    Orthoscheme { dim, reflected: false }.into_curve()
}

pub(super) fn maehara(dim: usize) -> Curve {
    Orthoscheme { dim, reflected: true }.into_curve()
}

/// The rule that visits the 2ᵈ tiles of the simplex x₁ ≥ x₂ ≥ … ≥ x_d in the order of their numbers.
/// [`Scheme::transform_of`] says where each lies, and which axes are its high ones.
struct Orthoscheme {
    dim: usize,
    /// Whether this is Maehara's variant, which mirrors the high axes and takes them in descending
    /// order.
    reflected: bool,
}

impl Orthoscheme {
    fn into_curve(self) -> Curve {
        let dim = self.dim;
        let scale = 2;
        let shapes = Shapes::on_grid(vec![Shape::Polytope(Polytope::orthoscheme(dim))], scale);
        Curve::new(self, shapes, dim, scale)
    }

    /// Converts a cell's coordinates within child `number`, which is `side` cells wide, to its
    /// coordinates within the parent.
    fn cell_in_parent(
        &self,
        number: u64,
        side: u64,
        within_child: &[u64],
        within_parent: &mut [u64],
    ) {
        let (high_axes, low_axes) = within_parent.split_at_mut(number.count_ones() as usize);
        for (slot, bit) in low_axes.iter_mut().zip(one_bits(!number)) {
            *slot = within_child[bit];
        }
        if self.reflected {
            for (slot, bit) in high_axes.iter_mut().rev().zip(one_bits(number)) {
                *slot = side + (side - 1 - within_child[bit]);
            }
        } else {
            for (slot, bit) in high_axes.iter_mut().zip(one_bits(number)) {
                *slot = side + within_child[bit];
            }
        }
    }

    fn is_reversed(&self, number: u128) -> bool {
        self.reflected && number % 2 == 1
    }

    /// Whether any child in `run` whose number has exactly `ones` one bits holds a cell with its
    /// centre in `window`. `window` and `unit` are as in [`Rules::run_meets`].
    ///
    /// As in `simplex_at`, the run's fixed bits say which coordinates within the subcube are the
    /// least, and in what order. So each coordinate in turn is given the least value that the
    /// window and the earlier ones allow.
    fn meets_in_subcube(
        &self,
        run: ChildRun,
        ones: usize,
        window: &[Interval<i128>],
        unit: i128,
    ) -> bool {
        let raise_floor = |floor: i128, axis: usize| {
            let Interval { low, high } = match (axis < ones, self.reflected) {
                (true, true) => window[axis].mirrored().shifted(unit),
                (true, false) => window[axis].shifted(-unit),
                (false, _) => window[axis].shifted(unit),
            };
            // A cell reaches a tick past its centre.
            let floor = floor.max(low - 1);
            (floor < unit.min(high + 1)).then_some(floor)
        };
        // Both iterators list their axes in the order in which the coordinates ascend.
        let mut high_axes =
            (0..ones).map(|rank| if self.reflected { rank } else { ones - 1 - rank });
        let mut low_axes = (ones..self.dim).rev();
        let mut fixed_axes = (run.free..self.dim).rev().map(|bit| {
            let axis = if (run.first >> bit) & 1 == 1 { high_axes.next() } else { low_axes.next() };
            axis.expect("the fixed bits have no more ones or zeros than the whole number")
        });
        let Some(floor) = fixed_axes.try_fold(-unit, raise_floor) else { return false };
        high_axes.try_fold(floor, raise_floor).is_some()
            && low_axes.try_fold(floor, raise_floor).is_some()
    }
}

/// The positions of the one bits, from the lowest. The iterator never ends, so the caller must take
/// no more items than there are ones.
fn one_bits(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::repeat_with(move || {
        let bit = bits.trailing_zeros();
        bits &= bits.wrapping_sub(1);
        bit as usize
    })
}

/// The coordinate on `axis`, in ticks, of the centre of the subcube that is in the upper half of
/// the first `ones` axes and the lower half of the rest.
fn centre_on(axis: usize, ones: usize) -> i32 {
    if axis < ones { 1 } else { -1 }
}

impl Rules for Orthoscheme {
    fn child(&self, _: RuleId, number: u128) -> Child {
        let ones = number.count_ones() as usize;
        let scheme = if self.reflected { Scheme::Maehara } else { Scheme::Freudenthal };
        Child {
            transform: scheme
                .transform_of(self.dim, number)
                .with_direction(self.is_reversed(number)),
            centre: (0..self.dim).map(|axis| centre_on(axis, ones)).collect(),
            rule: START_RULE,
        }
    }

    /// Finds the cell from the deepest level upwards. That needs no transforms, as each level only
    /// rearranges the coordinates by the bits of its child's number.
    fn find_cell(&self, search: &mut ToCell) {
        let mut numbers = Vector::new();
        while let Some(number) = search.next_digit() {
            search.tile.reversed ^= self.is_reversed(number);
            numbers.push(number as u64);
        }
        let Some(deepest) = numbers.pop() else { return };
        search.cell[..deepest.count_ones() as usize].fill(1);
        let within_child = &mut [0; MAX_DIM][..self.dim];
        for (below, &number) in (1..).zip(numbers.iter().rev()) {
            within_child.copy_from_slice(search.cell);
            self.cell_in_parent(number, 1 << below, within_child, search.cell);
        }
    }

    fn centre_bounds(&self, _: RuleId, run: ChildRun) -> AxisBox<i32> {
        let ones = run.first.count_ones() as usize;
        let interval =
            |axis| Interval { low: centre_on(axis, ones), high: centre_on(axis, ones + run.free) };
        (0..self.dim).map(interval).collect()
    }

    /// Finds the child that holds a point. The children in one subcube differ in the order of the
    /// coordinates, measured within that subcube. So this sorts the coordinates, and writes a one
    /// bit for each that is in the upper half of its axis.
    fn simplex_at(&self, point: &[i128], unit: i128, highest: bool) -> Option<u128> {
        let mut ascending = Vector::new();
        for &value in point {
            let is_high = value > 0 || (value == 0 && highest);
            let within_subcube = match (is_high, self.reflected) {
                (true, true) => unit - value,
                (true, false) => value - unit,
                (false, _) => value + unit,
            };
            // Of equal values, the earlier gives the higher bit, so ties go the way of `highest`.
            let goes_later = is_high != highest;
            let bit: u8 = if is_high { 1 } else { 0 };
            let axis = (within_subcube, goes_later, bit);
            ascending.insert(ascending.partition_point(|&other| other < axis), axis);
        }
        Some(ascending.iter().fold(0, |number, &(.., bit)| 2 * number + u128::from(bit)))
    }

    /// Sorts the coordinates as [`Self::simplex_at`] does, but breaks every tie in both ways.
    fn simplices_at(&self, point: &[BigInt], unit: &BigInt, most: usize) -> Option<Vec<u128>> {
        let must_be_high = point.iter().filter(|value| value.is_positive()).count();
        let can_be_high = point.iter().filter(|value| !value.is_negative()).count();
        let mut digits = Vec::new();
        for ones in must_be_high..=can_be_high {
            // The coordinates of a point of the simplex descend, so the high ones come first.
            let (high, low) = point.split_at(ones);
            let within = |value: &BigInt| if self.reflected { unit - value } else { value - unit };
            let mut by_bit: [Vec<_>; 2] =
                [low.iter().map(|value| value + unit).collect(), high.iter().map(within).collect()];
            for values in &mut by_bit {
                values.cold_sort();
            }
            add_merges([&by_bit[0], &by_bit[1]], 0, most, &mut digits);
        }
        Some(digits)
    }

    fn run_meets(&self, run: ChildRun, window: &[Interval<i128>], unit: i128) -> Option<bool> {
        let fewest_ones = run.first.count_ones() as usize;
        // An axis can be high only if the window reaches above the middle, and low only if below.
        let can_be_high = window.iter().take_while(|interval| interval.high > 0).count();
        let must_be_high =
            window.iter().rposition(|interval| interval.low > 0).map_or(0, |axis| axis + 1);
        let mut counts = fewest_ones.max(must_be_high)..=(fewest_ones + run.free).min(can_be_high);
        Some(counts.any(|ones| self.meets_in_subcube(run, ones, window, unit)))
    }

    fn locates_simplices(&self) -> bool {
        true
    }

    /// Returns the first child with this centre, as all the simplices in one subcube have the same.
    fn digit_at(&self, _: RuleId, centre: &[i32]) -> u128 {
        (1 << centre.iter().filter(|&&ticks| ticks > 0).count()) - 1
    }
}

/// Adds a number for each way to merge two ascending lists into one, until there are `most`. The
/// number's bits are those of `prefix`, and then for each value the list that it came from.
fn add_merges(lists: [&[BigInt]; 2], prefix: u128, most: usize, numbers: &mut Vec<u128>) {
    let Some(least) = lists.iter().filter_map(|list| list.first()).min() else {
        return numbers.push(prefix);
    };
    for bit in [0, 1] {
        if lists[bit].first() == Some(least) && numbers.len() < most {
            let mut rest = lists;
            rest[bit] = &lists[bit][1..];
            add_merges(rest, 2 * prefix + bit as u128, most, numbers);
        }
    }
}
