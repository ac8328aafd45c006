//! Queries on a curve that halves a cube of up to sixteen axes, however many orientations it has.
//!
//! An orientation is a byte for each axis, so turning into a child is a shuffle of bytes. Only the
//! children are listed. Coordinates take a byte each too, and so go eight levels at a stretch.

use std::sync::Arc;

use super::lanes::{Baseline, Bytes, LANES, Lanes};
use super::{Method, Stretch, stretches};
use crate::engine::traversal::{Child, Coordinate, Curve, Grid, Processor, START_RULE};

/// The most children of all rules together.
const MOST_CHILDREN: usize = 1 << LANES;
const LEVELS_A_BYTE: u32 = u8::BITS;
const TOP_BIT: u8 = 1 << 7;
const SECOND_BIT: u8 = 1 << 6;
const EACH_AXIS: Bytes = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

/// The children of each rule in turn.
#[derive(Debug)]
pub(crate) struct Children {
    /// By digit. For each axis of the parent: the child's axis that lies along it, with the top
    /// bit set if the child is on the high side, and the second if that axis is mirrored.
    by_digit: List,
    /// By cell, with axis 0 as the lowest bit. For each axis of the child: the parent's axis that
    /// it lies along, with the top bit set if it is mirrored. Of use only for cubes.
    by_cell: List,
}

/// Each level waits for its link but not for its axes, so the links are kept close together.
#[derive(Clone, Debug)]
struct List {
    axes: Vec<Bytes>,
    links: Vec<Link>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Link {
    digit: u16,
    rule: u8,
    reversed: bool,
}

impl Children {
    /// None if there are too many.
    pub(super) fn new(curve: &Curve) -> Option<Self> {
        if curve.dim() > LANES {
            return None;
        }
        let count = 1 << curve.dim();
        let mut by_digit = List { axes: Vec::new(), links: Vec::new() };
        let mut by_cell = by_digit.clone();
        let mut rules = vec![START_RULE];
        while let Some(&rule) = rules.get(by_digit.links.len() / count) {
            if rules.len() * count > MOST_CHILDREN {
                return None;
            }
            let row = by_cell.links.len();
            by_cell.axes.resize(row + count, EACH_AXIS);
            by_cell.links.resize(row + count, Link::default());
            for digit in 0..count {
                let child = curve.child(rule, digit as u128);
                if !rules.contains(&child.rule) {
                    rules.push(child.rule);
                }
                let rule = rules.iter().position(|&known| known == child.rule)?.try_into().ok()?;
                let link = Link { digit: digit as u16, rule, reversed: child.transform.reversed };
                by_digit.axes.push(seen_from_the_parent(&child));
                by_digit.links.push(link);
                let slot = row + cell_of(&child);
                by_cell.axes[slot] = seen_from_the_child(&child);
                by_cell.links[slot] = link;
            }
        }
        Some(Self { by_digit, by_cell })
    }
}

fn cell_of(child: &Child) -> usize {
    child.centre.iter().rev().fold(0, |cell, &ticks| 2 * cell + usize::from(ticks > 0))
}

fn seen_from_the_parent(child: &Child) -> Bytes {
    let mut axes = EACH_AXIS;
    for (own, (axis, mirror)) in (0..).zip(child.transform.targets()) {
        let side = if child.centre[axis] > 0 { TOP_BIT } else { 0 };
        axes[axis] = own | side | if mirror { SECOND_BIT } else { 0 };
    }
    axes
}

fn seen_from_the_child(child: &Child) -> Bytes {
    let mut axes = EACH_AXIS;
    for (slot, (axis, mirror)) in axes.iter_mut().zip(child.transform.targets()) {
        *slot = axis as u8 | if mirror { TOP_BIT } else { 0 };
    }
    axes
}

#[derive(Clone, Debug)]
pub(crate) struct Shuffles {
    children: Arc<Children>,
    processor: Processor,
    level: u32,
}

impl Shuffles {
    pub(super) fn new(grid: &Grid, children: Arc<Children>) -> Self {
        Self { children, processor: grid.processor, level: grid.level() }
    }

    #[inline(always)]
    fn point_with<C: Coordinate>(&self, lanes: impl Lanes, index: u128, cell: &mut [C]) {
        let List { axes: all_axes, links } = &self.children.by_digit;
        let dim = cell.len() as u32;
        let last_digit = (1 << dim) - 1;
        // For each axis of the grid: the tile's axis that lies along it, and all ones if mirrored.
        let mut axes = lanes.load(EACH_AXIS);
        let mut mirrors = lanes.load([0; LANES]);
        let mut row = 0;
        // All ones in a reversed tile, where it turns a position into a digit.
        let mut reversal = 0;
        cell.fill(C::narrow(0));
        for Stretch { levels, below } in stretches(self.level, LEVELS_A_BYTE) {
            let mut coordinates = lanes.load([0; LANES]);
            for level in (below..below + levels).rev() {
                let position = (index >> (level * dim)) as usize;
                let slot = row | ((position ^ reversal) & last_digit);
                axes = lanes.pick(lanes.load(all_axes[slot]), axes);
                let in_the_grid = lanes.xor(axes, mirrors);
                coordinates = lanes.shifted_in(coordinates, in_the_grid);
                mirrors = lanes.signs(lanes.doubled(in_the_grid));
                row = usize::from(links[slot].rule) << dim;
                reversal ^= usize::from(links[slot].reversed).wrapping_neg();
            }
            for (slot, byte) in cell.iter_mut().zip(lanes.store(coordinates)) {
                *slot = C::narrow((*slot).into() | (u64::from(byte) << below));
            }
        }
    }

    #[inline(always)]
    fn index_with<C: Coordinate>(&self, lanes: impl Lanes, cell: &[C]) -> u128 {
        let List { axes: all_axes, links } = &self.children.by_cell;
        let dim = cell.len() as u32;
        let last_digit = u16::MAX >> (u16::BITS - dim);
        // For each axis of the tile: the grid's axis that it lies along, and all ones if mirrored.
        let mut axes = lanes.load(EACH_AXIS);
        let mut mirrors = lanes.load([0; LANES]);
        let mut row = 0;
        let mut reversal = 0;
        let mut index = 0;
        for Stretch { levels, below } in stretches(self.level, LEVELS_A_BYTE) {
            // The next level's bit is the top one.
            let mut bytes = [0; LANES];
            for (byte, &value) in bytes.iter_mut().zip(cell) {
                *byte = ((value.into() >> below) << (LEVELS_A_BYTE - levels)) as u8;
            }
            let mut coordinates = lanes.xor(lanes.pick(lanes.load(bytes), axes), mirrors);
            for _ in 0..levels {
                let slot = row | lanes.top_bits(coordinates);
                let turn = lanes.load(all_axes[slot]);
                let turned = |bytes| lanes.xor(lanes.pick(bytes, turn), lanes.signs(turn));
                coordinates = turned(lanes.doubled(coordinates));
                mirrors = turned(mirrors);
                axes = lanes.pick(axes, turn);
                let link = links[slot];
                index = (index << dim) | u128::from(link.digit ^ reversal);
                row = usize::from(link.rule) << dim;
                reversal ^= u16::from(link.reversed) * last_digit;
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
