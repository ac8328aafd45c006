//! Queries on a curve of scale 2 with up to sixteen axes, however many orientations it has.
//!
//! An orientation is stored as one byte for each axis, so entering a child is one byte shuffle. The
//! tables list only the children, not the orientations. Each coordinate gets one byte too, so the
//! levels are processed in groups of eight.

use std::sync::Arc;

use super::lanes::{Baseline, Bytes, LANES, Lanes};
use super::{LevelGroup, Method, level_groups};
use crate::engine::traversal::{Child, Coordinate, Curve, Grid, Processor, START_RULE};

/// The most children, over all rules together, that the tables may hold.
const MAX_CHILDREN: usize = 1 << LANES;
const LEVELS_PER_BYTE: u32 = u8::BITS;
const TOP_BIT: u8 = 1 << 7;
const SECOND_BIT: u8 = 1 << 6;
/// The shuffle that leaves every byte where it is.
const IDENTITY: Bytes = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

/// The byte shuffles for all the children of a curve, listed rule by rule.
#[derive(Debug)]
pub(crate) struct ChildTables {
    /// The children indexed by rule and digit. Each has a byte for each axis of the parent: the
    /// child's axis that lies along it, with the top bit set if the child is in the upper half, and
    /// the second bit set if that axis is mirrored.
    by_digit: ChildList,
    /// The children indexed by rule and cell, with axis 0 as the cell's lowest bit. Each has a byte
    /// for each axis of the child: the parent's axis that it lies along, with the top bit set if it
    /// is mirrored. It is meaningful only if the curve fills a cube.
    by_cell: ChildList,
}

/// A list of children, as two parallel arrays. Each level of a query must wait for its child's
/// `infos` entry but not for its `axes`, so the former are packed closely in an array of their own.
#[derive(Clone, Debug)]
struct ChildList {
    axes: Vec<Bytes>,
    infos: Vec<ChildInfo>,
}

/// A child's digit, the row number of its rule in the tables, and its direction.
#[derive(Clone, Copy, Debug, Default)]
struct ChildInfo {
    digit: u16,
    rule: u8,
    reversed: bool,
}

impl ChildTables {
    /// Builds the tables for a curve of scale 2 on the grid. Returns `None` if the curve has too
    /// many axes, rules or children.
    pub(super) fn new(curve: &Curve) -> Option<Self> {
        if curve.dim() > LANES {
            return None;
        }
        let count = 1 << curve.dim();
        let mut by_digit = ChildList { axes: Vec::new(), infos: Vec::new() };
        let mut by_cell = by_digit.clone();
        let mut rules = vec![START_RULE];
        while let Some(&rule) = rules.get(by_digit.infos.len() / count) {
            if rules.len() * count > MAX_CHILDREN {
                return None;
            }
            let row = by_cell.infos.len();
            by_cell.axes.resize(row + count, IDENTITY);
            by_cell.infos.resize(row + count, ChildInfo::default());
            for digit in 0..count {
                let child = curve.child(rule, digit as u128);
                if !rules.contains(&child.rule) {
                    rules.push(child.rule);
                }
                let rule = rules.iter().position(|&known| known == child.rule)?.try_into().ok()?;
                let info =
                    ChildInfo { digit: digit as u16, rule, reversed: child.transform.reversed };
                by_digit.axes.push(seen_from_the_parent(&child));
                by_digit.infos.push(info);
                let slot = row + cell_of(&child);
                by_cell.axes[slot] = seen_from_the_child(&child);
                by_cell.infos[slot] = info;
            }
        }
        Some(Self { by_digit, by_cell })
    }
}

/// The number of the child's cell within its parent: one bit for each axis, set if the child is in
/// the upper half.
fn cell_of(child: &Child) -> usize {
    child.centre.iter().rev().fold(0, |cell, &ticks| 2 * cell + usize::from(ticks > 0))
}

/// A child's shuffle bytes for [`ChildTables::by_digit`].
fn seen_from_the_parent(child: &Child) -> Bytes {
    let mut axes = IDENTITY;
    for (own, (axis, mirror)) in (0..).zip(child.transform.targets()) {
        let side = if child.centre[axis] > 0 { TOP_BIT } else { 0 };
        axes[axis] = own | side | if mirror { SECOND_BIT } else { 0 };
    }
    axes
}

/// A child's shuffle bytes for [`ChildTables::by_cell`].
fn seen_from_the_child(child: &Child) -> Bytes {
    let mut axes = IDENTITY;
    for (slot, (axis, mirror)) in axes.iter_mut().zip(child.transform.targets()) {
        *slot = axis as u8 | if mirror { TOP_BIT } else { 0 };
    }
    axes
}

/// Converts between indices and cells, with one SIMD byte shuffle for each level.
#[derive(Clone, Debug)]
pub(crate) struct Shuffles {
    children: Arc<ChildTables>,
    processor: Processor,
    level: u32,
}

impl Shuffles {
    pub(super) fn new(grid: &Grid, children: Arc<ChildTables>) -> Self {
        Self { children, processor: grid.processor, level: grid.level() }
    }

    /// Writes the cell with this index to `cell`, using the byte operations `lanes`.
    #[inline(always)]
    fn point_with<C: Coordinate>(&self, lanes: impl Lanes, index: u128, cell: &mut [C]) {
        let ChildList { axes: all_axes, infos } = &self.children.by_digit;
        let dim = cell.len() as u32;
        let last_digit = (1 << dim) - 1;
        // For each axis of the grid, `axes` has the tile's axis that lies along it, and `mirrors`
        // has all ones if that is mirrored.
        let mut axes = lanes.load(IDENTITY);
        let mut mirrors = lanes.load([0; LANES]);
        let mut row = 0;
        // This mask is all ones in a reversed tile, where XOR with it turns a position into a
        // digit.
        let mut reversal = 0;
        cell.fill(C::narrow(0));
        for LevelGroup { levels, below } in level_groups(self.level, LEVELS_PER_BYTE) {
            let mut coordinates = lanes.load([0; LANES]);
            for level in (below..below + levels).rev() {
                let position = (index >> (level * dim)) as usize;
                let slot = row | ((position ^ reversal) & last_digit);
                axes = lanes.pick(lanes.load(all_axes[slot]), axes);
                let in_the_grid = lanes.xor(axes, mirrors);
                coordinates = lanes.shifted_in(coordinates, in_the_grid);
                mirrors = lanes.signs(lanes.doubled(in_the_grid));
                row = usize::from(infos[slot].rule) << dim;
                reversal ^= usize::from(infos[slot].reversed).wrapping_neg();
            }
            for (slot, byte) in cell.iter_mut().zip(lanes.store(coordinates)) {
                *slot = C::narrow((*slot).into() | (u64::from(byte) << below));
            }
        }
    }

    /// Returns the index of `cell`, using the byte operations `lanes`.
    #[inline(always)]
    fn index_with<C: Coordinate>(&self, lanes: impl Lanes, cell: &[C]) -> u128 {
        let ChildList { axes: all_axes, infos } = &self.children.by_cell;
        let dim = cell.len() as u32;
        let last_digit = u16::MAX >> (u16::BITS - dim);
        // For each axis of the tile, `axes` has the grid's axis that it lies along, and `mirrors`
        // has all ones if it is mirrored.
        let mut axes = lanes.load(IDENTITY);
        let mut mirrors = lanes.load([0; LANES]);
        let mut row = 0;
        let mut reversal = 0;
        let mut index = 0;
        for LevelGroup { levels, below } in level_groups(self.level, LEVELS_PER_BYTE) {
            // Each coordinate's byte is aligned so that the next level's bit is the top one.
            let mut bytes = [0; LANES];
            for (byte, &value) in bytes.iter_mut().zip(cell) {
                *byte = ((value.into() >> below) << (LEVELS_PER_BYTE - levels)) as u8;
            }
            let mut coordinates = lanes.xor(lanes.pick(lanes.load(bytes), axes), mirrors);
            for _ in 0..levels {
                let slot = row | lanes.top_bits(coordinates);
                let turn = lanes.load(all_axes[slot]);
                let turned = |bytes| lanes.xor(lanes.pick(bytes, turn), lanes.signs(turn));
                coordinates = turned(lanes.doubled(coordinates));
                mirrors = turned(mirrors);
                axes = lanes.pick(axes, turn);
                let info = infos[slot];
                index = (index << dim) | u128::from(info.digit ^ reversal);
                row = usize::from(info.rule) << dim;
                reversal ^= u16::from(info.reversed) * last_digit;
            }
        }
        index
    }
}

impl Method for Shuffles {
    fn point<C: Coordinate>(&self, index: u128, cell: &mut [C]) {
        match self.processor {
            #[cfg(target_arch = "x86_64")]
            Processor { ssse3: Some(lanes), .. } => {
                lanes.run(
                    #[inline(always)]
                    || self.point_with(lanes, index, cell),
                );
            }
            _ => self.point_with(Baseline, index, cell),
        }
    }

    fn index<C: Coordinate>(&self, cell: &[C]) -> u128 {
        match self.processor {
            #[cfg(target_arch = "x86_64")]
            Processor { ssse3: Some(lanes), .. } => lanes.run(
                #[inline(always)]
                || self.index_with(lanes, cell),
            ),
            _ => self.index_with(Baseline, cell),
        }
    }
}
