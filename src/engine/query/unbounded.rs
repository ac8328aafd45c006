//! Extends a cube curve to every integer cell of space.
//!
//! The cell at the origin is taken to be a child of a larger cube, that one of a larger still, and
//! so on. Which child it is at each step is given by a repeating sequence, the *word*.
//! `docs/curves.md` gives the word, which stored indices depend on.

use rustc_hash::FxHashMap;

use crate::engine::error::{Error, Result};
use crate::engine::notation::{Transform, Vector};
use crate::engine::traversal::{Curve, RuleId, START_RULE, Tile};

/// The most rules that may be passed through, in building the word, before one repeats.
const MAX_RULES: usize = 10_000;

/// A [`Curve`] through all integer cells, from [`Curve::unbounded`]. Indices are signed, and do not
/// depend on a level. The cell at the origin has index 0.
///
/// ```
/// let plane = wellfolded::Curve::named("hilbert", 2)?.unbounded()?;
/// assert_eq!(plane.index(&[0, 0])?, 0);
/// assert_eq!(plane.index(&plane.point(-1000)?)?, -1000);
/// # Ok::<(), wellfolded::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Unbounded {
    curve: Curve,
    /// The repeating sequence that says which child each cube around the origin is of the next
    /// larger one, from the origin outwards.
    word: Vec<Letter>,
}

/// One step outwards from the origin: the cube so far is child number `digit` of a larger cube that
/// follows `rule`.
#[derive(Clone, Debug)]
struct Letter {
    rule: RuleId,
    digit: u128,
    /// The child's centre, in its own ticks from the larger cube's centre.
    centre: Vector<i32>,
    /// The inverse of the child's transform.
    inverse: Transform,
}

/// One of the ever larger nested cubes that contain the cell at the origin.
pub(crate) struct Ancestor {
    rule: RuleId,
    transform: Transform,
    /// The position, in this cube's order of travel, of the child that contains the origin.
    pub position: u128,
    /// The coordinates, among this cube's children, of the child that contains the origin.
    cell: Vector<u32>,
}

impl Curve {
    /// The curve through all of space.
    ///
    /// # Errors
    /// If the curve does not fill a cube.
    pub fn unbounded(&self) -> Result<Unbounded> {
        if !self.is_cube() {
            return Err(Error::invalid(
                "only a curve that fills a cube can be carried on to all of space",
            ));
        }
        let mut word = Vec::new();
        let mut first_uses = FxHashMap::default();
        let mut rule = START_RULE;
        while !first_uses.contains_key(&rule) {
            if first_uses.len() == MAX_RULES {
                return Err(Error::limit(
                    "this curve has too many rules to be carried on to all of space",
                ));
            }
            first_uses.insert(rule, word.len());
            rule = self.push_path_to_interior(rule, &mut word);
        }
        word.drain(..first_uses[&rule]);
        word.reverse();
        Ok(Unbounded { curve: self.clone(), word })
    }

    /// Appends to `word` the children that lead from `rule` down to a tile that touches no facet of
    /// the cube, and is neither the first nor the last of its level. That makes the cubes grow in
    /// every direction, and the indices both ways. Returns that tile's rule.
    fn push_path_to_interior(&self, rule: RuleId, word: &mut Vec<Letter>) -> RuleId {
        let mut tile = Tile::root(self, rule);
        let mut enter = |tile: &mut Tile, position| {
            let digit = tile.digit(self, position);
            let child = self.child(tile.rule, digit);
            word.push(Letter {
                rule: tile.rule,
                digit,
                centre: child.centre,
                inverse: child.transform.inverse(),
            });
            tile.descend(self, position);
        };
        // These are the base-s digits of 1, at the first level where the cell (1, …, 1) is
        // interior.
        let digits: &[u32] = if self.scale() == 2 { &[0, 1] } else { &[1] };
        let mut positions = Vec::new();
        for &digit in digits {
            let position = tile.position_of(self, &vec![digit; self.dim()]);
            enter(&mut tile, position);
            positions.push(position);
        }
        let last = self.children() - 1;
        for (end, other_end) in [(0, last), (last, 0)] {
            if positions.iter().all(|&position| position == end) {
                enter(&mut tile, other_end);
            }
        }
        tile.rule
    }
}

impl Unbounded {
    /// The index of a cell.
    ///
    /// # Errors
    /// If the cell has too many or too few coordinates, or its index does not fit 128 bits.
    pub fn index(&self, cell: &[i64]) -> Result<i128> {
        let curve = &self.curve;
        if cell.len() != curve.dim() {
            return Err(Error::invalid(format!(
                "a cell has {} coordinates, not {}",
                curve.dim(),
                cell.len()
            )));
        }
        // The cell is added to the origin's coordinates in ever larger cubes, digit by digit, until
        // nothing is carried.
        let scale = i128::from(curve.scale());
        let mut carries: Vector<i128> = cell.iter().map(|&coordinate| coordinate.into()).collect();
        let mut outwards = Vec::new();
        for ancestor in self.ancestors() {
            let mut digits = Vector::new();
            for (carry, &own) in carries.iter_mut().zip(&ancestor.cell) {
                let sum = *carry + i128::from(own);
                digits.push(sum.rem_euclid(scale) as u32);
                *carry = sum.div_euclid(scale);
            }
            outwards.push((ancestor, digits));
            if carries.iter().all(|&carry| carry == 0) {
                break;
            }
        }
        let mut tile = self.tile_of(&outwards[outwards.len() - 1].0);
        let mut index = 0;
        for (ancestor, digits) in outwards.iter().rev() {
            let position = tile.position_of(curve, digits);
            index = appended(
                index,
                curve.children() as i128,
                position as i128 - ancestor.position as i128,
            )
            .ok_or_else(|| Error::limit("the index of this cell is past the limit of 128 bits"))?;
            self.descend(&mut tile, position);
        }
        Ok(index)
    }

    /// The cell with an index.
    ///
    /// # Errors
    /// If a coordinate does not fit 64 bits.
    pub fn point(&self, index: i128) -> Result<Vec<i64>> {
        let children = self.curve.children() as i128;
        let mut carry = index;
        let mut outwards = Vec::new();
        for ancestor in self.ancestors() {
            let sum = carry.rem_euclid(children) + ancestor.position as i128;
            carry = carry.div_euclid(children) + sum / children;
            outwards.push((ancestor, (sum % children) as u128));
            if carry == 0 {
                break;
            }
        }
        let too_far =
            || Error::limit(format!("the cell of index {index} is past the limit of 64 bits"));
        let mut tile = self.tile_of(&outwards[outwards.len() - 1].0);
        let mut cell = vec![0; self.curve.dim()];
        for (ancestor, position) in outwards.iter().rev() {
            let digits = self.descend(&mut tile, *position);
            for ((coordinate, digit), own) in cell.iter_mut().zip(digits).zip(&ancestor.cell) {
                let difference = i128::from(digit) - i128::from(*own);
                let longer =
                    appended(i128::from(*coordinate), self.curve.scale().into(), difference);
                *coordinate =
                    longer.and_then(|longer| longer.try_into().ok()).ok_or_else(too_far)?;
            }
        }
        Ok(cell)
    }

    /// Iterates endlessly over the cubes that contain the origin, from the parent of its cell
    /// outwards.
    pub(crate) fn ancestors(&self) -> impl Iterator<Item = Ancestor> {
        let last = self.curve.children() - 1;
        let mut transform = Transform::identity(self.curve.dim());
        self.word.iter().cycle().map(move |letter| {
            transform = transform.compose(&letter.inverse);
            let position = if transform.reversed { last - letter.digit } else { letter.digit };
            let cell = transform
                .apply(&letter.centre)
                .iter()
                .map(|&ticks| self.child_coordinate(ticks.into()))
                .collect();
            Ancestor { rule: letter.rule, transform, position, cell }
        })
    }

    /// The rule and transform of the cube that is `generations` levels above the cell at the
    /// origin. For 0, that is the cell itself.
    pub(crate) fn cube(&self, generations: u32) -> (RuleId, Transform) {
        let innermost =
            (self.word[self.word.len() - 1].rule, Transform::identity(self.curve.dim()));
        let outermost = self.ancestors().take(generations as usize).last();
        outermost.map_or(innermost, |ancestor| (ancestor.rule, ancestor.transform))
    }

    /// An ancestor cube as a tile of level 0, from which to descend.
    fn tile_of(&self, ancestor: &Ancestor) -> Tile {
        Tile { transform: ancestor.transform, ..Tile::root(&self.curve, ancestor.rule) }
    }

    /// Moves `tile` to its child at `position`, and returns that child's coordinates among its
    /// siblings. The tile's own centre is discarded, since it could overflow.
    fn descend(&self, tile: &mut Tile, position: u128) -> Vector<u32> {
        tile.centre.fill(0);
        tile.descend(&self.curve, position);
        tile.centre.iter().map(|&ticks| self.child_coordinate(ticks)).collect()
    }

    /// A child's coordinate among its siblings on one axis, from 0 to scale − 1, given its centre
    /// in ticks from its parent's.
    fn child_coordinate(&self, ticks: i128) -> u32 {
        (ticks + i128::from(self.curve.scale()) - 1) as u32 / 2
    }
}

/// Computes `number × base + digit`, for a digit of either sign. `None` only if the result itself
/// overflows.
fn appended(number: i128, base: i128, digit: i128) -> Option<i128> {
    let borrowed = number.signum();
    (number - borrowed).checked_mul(base)?.checked_add(borrowed * base + digit)
}
