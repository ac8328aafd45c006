//! The mean runs of a box, from the rules.
//!
//! A box's runs are its cells less the steps that stay inside it. So the sum over all positions
//! needs, for each step, only the number of positions that hold it. Every step joins two children
//! of some tile, and tiles that lie alike to the walls of the grid add the same. So each level takes
//! one term for each such kind of tile, however many tiles there are.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use crate::engine::notation::Transform;
use crate::engine::query::Rational;
use crate::engine::traversal::{Budget, Curve, Exhausted, Grid, RuleId, START_RULE, Tile};

/// The operations that are charged for each coordinate of a child, which bounds the memory used.
const OPERATIONS_PER_COORDINATE: usize = 32;

/// How a tile lies along one of its own axes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Lie {
    /// The side of the box along this axis.
    side: u128,
    /// The cells between the tile and the grid's low wall, and those between it and the high wall.
    /// Neither counts beyond `side - 1`, since no box that meets the tile reaches further.
    margins: [u128; 2],
}

impl Lie {
    /// The lie of a part of the tile that has these further margins.
    fn of_part(self, inner: [u128; 2]) -> Self {
        Self {
            margins: [0, 1].map(|wall| (self.margins[wall] + inner[wall]).min(self.side - 1)),
            ..self
        }
    }

    /// The number of positions of the box, along this axis, at which it holds a part of the tile
    /// that is `width` cells wide and has these further margins.
    fn positions(self, inner: [u128; 2], width: u128) -> u128 {
        let Some(slack) = self.side.checked_sub(width) else { return 0 };
        let [below, above] = self.of_part(inner).margins.map(|margin| margin.min(slack));
        below + above + 1 - slack
    }
}

/// The children of one rule at one depth, and the steps between them. Each has, for every axis, the
/// cells between it and the two sides of the parent.
struct Layout {
    children: Vec<(RuleId, Transform, Vec<[u128; 2]>)>,
    steps: Vec<Vec<[u128; 2]>>,
    /// The parent's width in cells.
    width: u128,
}

impl Layout {
    fn new(curve: &Curve, rule: RuleId, depth: u32) -> Self {
        let width = u128::from(curve.scale()).pow(depth);
        let margins = |tile: &Tile| -> Vec<[u128; 2]> {
            let tiles_across = i128::from(curve.scale()).pow(tile.level);
            let tile_width = width / tiles_across as u128;
            let of_centre = |centre: &i128| {
                [1, -1].map(|sign| (tiles_across - 1 + sign * centre) as u128 / 2 * tile_width)
            };
            tile.centre.iter().map(of_centre).collect()
        };
        let end_of = |child: &Tile, position: u128| {
            margins(&(1..depth).fold(child.clone(), |tile, _| tile.child(curve, position)))
        };
        let root = Tile::root(curve, rule);
        let tiles: Vec<_> =
            (0..curve.children()).map(|position| root.child(curve, position)).collect();
        let step = |[before, after]: &[Tile; 2]| {
            let ends = end_of(before, curve.children() - 1).into_iter().zip(end_of(after, 0));
            ends.map(|(from, to)| [from[0].min(to[0]), from[1].min(to[1])]).collect()
        };
        Self {
            children: tiles.iter().map(|tile| (tile.rule, tile.transform, margins(tile))).collect(),
            steps: tiles.array_windows().map(step).collect(),
            width,
        }
    }

    /// The sum, over the steps between the children of a tile, of the positions that hold the step.
    fn held_steps(&self, lies: &[Lie]) -> BigInt {
        let positions = |step: &Vec<[u128; 2]>| -> BigInt {
            let along = |(lie, &margins): (&Lie, &[u128; 2])| {
                lie.positions(margins, self.width - margins[0] - margins[1])
            };
            lies.iter().zip(step).map(along).product()
        };
        self.steps.iter().map(positions).sum()
    }
}

/// The mean runs of a box with these `sides`, which must fit the grid.
pub(super) fn mean(grid: &Grid, sides: &[u64], budget: &mut Budget) -> Result<Rational, Exhausted> {
    let curve = grid.curve();
    let cost = usize::try_from(curve.children())
        .map_err(|_| Exhausted)?
        .saturating_mul(sides.len() * OPERATIONS_PER_COORDINATE);
    let whole: Vec<_> =
        sides.iter().map(|&side| Lie { side: side.into(), margins: [0; 2] }).collect();
    let mut tiles = FxHashMap::from_iter([((START_RULE, whole), BigInt::from(1))]);
    let mut held_steps = BigInt::ZERO;
    for depth in (1..=grid.level()).rev() {
        budget.spend(cost.saturating_mul(tiles.len() + 1))?;
        let mut layouts = FxHashMap::default();
        let mut finer = FxHashMap::<_, BigInt>::default();
        for ((rule, lies), count) in tiles {
            let layout = layouts.entry(rule).or_insert_with(|| Layout::new(curve, rule, depth));
            held_steps += layout.held_steps(&lies) * &count;
            for (rule, transform, margins) in layout.children.iter().filter(|_| depth > 1) {
                let along_own_axis = |(axis, is_mirrored): (usize, bool)| {
                    let mut lie = lies[axis].of_part(margins[axis]);
                    lie.margins.rotate_left(is_mirrored.into());
                    lie
                };
                *finer
                    .entry((*rule, transform.targets().map(along_own_axis).collect()))
                    .or_default() += &count;
            }
        }
        tiles = finer;
    }
    let volume: BigInt = sides.iter().copied().product();
    let positions: BigInt = sides
        .iter()
        .map(|&side| u128::from(grid.max_coordinate(0)) + 2 - u128::from(side))
        .product();
    Ok(Rational::new(volume * &positions - held_steps, positions))
}
