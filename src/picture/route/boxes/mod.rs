//! The route of an order of a box of any size, such as Gilbert's. It has cells, but no children.
//!
//! The last level is the box itself. Each coarser level has cells that are `scale` times as wide,
//! and as many of them as it takes to cover the box.

mod walker;

use std::ops::RangeInclusive;

use num_bigint::BigUint;
use num_integer::Integer;

use super::{
    Bounds, CellLayer, CellReader, Cells, Facts, Fixed, IndexRange, Node, Outline, Ranges, Route,
    Tiling, VertexRequest, VertexSet, Vertices, default_level,
};
use crate::engine::boxes::{BoxOrder, LONGEST_SIDE, Lines, Order};
use crate::engine::error::{Error, Result};
use crate::engine::notation::Transform;
use walker::Walker;

/// The width of the margin that is kept around a window, in cells.
const MARGIN_CELLS: i128 = 3;
/// The cap on a window's half-width. It exceeds the distance between any two cells, but adding to
/// it cannot overflow.
const MAX_TICKS: f64 = 1e30;

/// The route through the cells of a box, in an order that works for any side lengths.
#[derive(Debug)]
pub(crate) struct BoxRoute {
    /// The order of the cells at each level, from level 0 to the box itself.
    levels: Vec<BoxOrder>,
    facts: Facts,
}

impl BoxRoute {
    /// The route through a box with the given `sides`. A user can ask only for the box itself. The
    /// coarser levels are drawn in its place when it is too large.
    pub fn of_sides(order: Order, sides: &[u64]) -> Result<Self> {
        BoxOrder::new(order, sides)?;
        let level = sides
            .iter()
            .map(|side| side.next_power_of_two().ilog2())
            .max()
            .expect("there is a side");
        Ok(Self::new(order, sides, 2, level..=level, level))
    }

    /// The route through a cube that has `scale` times as many cells a side at each level, like the
    /// grids of a cube curve.
    pub fn of_cube(order: Order, dim: usize, scale: u32) -> Self {
        let children = u128::from(scale).pow(dim as u32);
        let deepest = LONGEST_SIDE.ilog(scale.into()).min(u128::MAX.ilog(children));
        let sides = vec![u64::from(scale).pow(deepest); dim];
        Self::new(order, &sides, scale, 0..=deepest, default_level(dim, children, true))
    }

    fn new(
        order: Order,
        sides: &[u64],
        scale: u32,
        levels: RangeInclusive<u32>,
        default_level: u32,
    ) -> Self {
        let of_depth = |depth| {
            let coarse: Vec<_> =
                sides.iter().map(|&side| side.div_ceil(u64::from(scale).pow(depth))).collect();
            BoxOrder::new(order, &coarse).expect("it is no larger than the box")
        };
        Self {
            levels: (0..=*levels.end()).rev().map(of_depth).collect(),
            facts: Facts {
                dim: sides.len(),
                min_level: *levels.start(),
                max_level: *levels.end(),
                default_level,
                scale: scale.into(),
                tiling: Tiling::Cubes,
                spacing: 1.0,
                is_scattered: false,
            },
        }
    }

    fn level(&self, level: u32) -> &BoxOrder {
        &self.levels[level as usize]
    }

    /// Half the width of a cell of `level`, in ticks. A tick is half a cell of the last level.
    fn half_cell(&self, level: u32) -> i128 {
        i128::from(self.facts.integer_scale()).pow(self.facts.max_level - level)
    }

    /// The length of the box's longest side in ticks, which is the frame's width.
    fn ticks_across(&self) -> i128 {
        2 * i128::from(
            *self.level(self.facts.max_level).sides().iter().max().expect("there is a side"),
        )
    }

    /// The signed distance, in ticks, from the centre of the box to the centre of `layer` along its
    /// axis.
    fn ticks(&self, level: u32, layer: CellLayer) -> i128 {
        let side = i128::from(self.level(level).sides()[layer.axis]);
        (2 * i128::from(layer.coordinate) + 1 - side) * self.half_cell(level)
    }

    /// The cells of the set, with a margin around its window, as an iterator over straight lines of
    /// cells.
    fn lines(&self, vertex_set: &VertexSet) -> Lines {
        let order = self.level(vertex_set.level);
        let mut window: Vec<_> = order.sides().iter().map(|side| 0..=side - 1).collect();
        for side in vertex_set.window.iter().flat_map(|window| &window.sides) {
            let (middle, _) = side.centre.scaled(self.ticks_across());
            let half = (side.half_length * self.ticks_across() as f64).min(MAX_TICKS) as i128;
            let first = self.ticks(vertex_set.level, CellLayer { axis: side.axis, coordinate: 0 });
            let coordinate =
                |ticks: i128| (ticks - first).div_euclid(2 * self.half_cell(vertex_set.level));
            let [low, high] = [
                coordinate(middle - half) - MARGIN_CELLS,
                coordinate(middle + half) + MARGIN_CELLS,
            ];
            let within = |end: i128| end.clamp(0, LONGEST_SIDE.into()) as u64;
            window[side.axis] =
                if high < 0 { LONGEST_SIDE..=LONGEST_SIDE } else { within(low)..=within(high) };
        }
        for layer in &vertex_set.layers {
            window[layer.axis] = layer.coordinate..=layer.coordinate;
        }
        order.lines(vertex_set.indices.first..=vertex_set.indices.last, window)
    }
}

impl Route for BoxRoute {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn last_index(&self, level: u32) -> u128 {
        self.level(level).last_index()
    }

    /// The indices of `level` that lie the same fraction of the way along the path as `node`. The
    /// levels of a box do not nest, so nothing closer corresponds to it.
    fn indices_of(&self, node: Node, level: u32) -> IndexRange {
        let [own, other] =
            [node.level, level].map(|level| BigUint::from(self.last_index(level) + 1));
        let narrowed =
            |index: BigUint| u128::try_from(index).expect("it is no more than the count");
        if level <= node.level {
            return IndexRange::only(narrowed(node.index * other / own));
        }
        let [first, end] =
            [node.index, node.index + 1].map(|index| narrowed((index * &other).div_ceil(&own)));
        IndexRange { first, last: end - 1 }
    }

    fn children(&self, _: Node) -> IndexRange {
        IndexRange::EMPTY
    }

    fn bounds(&self, _: Node, node: Node) -> Bounds {
        let across = self.ticks_across();
        let layers = self
            .cell(node)
            .into_iter()
            .enumerate()
            .map(|(axis, coordinate)| CellLayer { axis, coordinate });
        let last_sides = self.level(self.facts.max_level).sides();
        let relative_side =
            |&side: &u64| if node == Node::WHOLE { 2.0 * side as f64 / across as f64 } else { 1.0 };
        Bounds {
            centre: layers
                .map(|layer| Fixed::quotient(self.ticks(node.level, layer), across))
                .collect(),
            width: self.cells_across(Node::WHOLE, node.level).recip().min(1.0),
            turn: Transform::identity(self.facts.dim),
            angle: 0.0,
            outline: Outline::Box { sides: last_sides.iter().map(relative_side).collect() },
        }
    }

    fn cells_across(&self, _: Node, level: u32) -> f64 {
        self.ticks_across() as f64 / (2 * self.half_cell(level)) as f64
    }

    fn count(&self, vertex_set: &VertexSet) -> u128 {
        self.lines(vertex_set).count_cells()
    }

    fn vertices(&self, vertex_set: &VertexSet, wanted: &VertexRequest) -> Box<dyn Vertices> {
        let axis_map = |&axis: &usize| {
            let side = vertex_set
                .window
                .iter()
                .flat_map(|window| &window.sides)
                .find(|side| side.axis == axis);
            let (whole, fraction) =
                side.map_or((0, 0.0), |side| side.centre.scaled(self.ticks_across()));
            walker::AxisMap {
                axis,
                first: self.ticks(vertex_set.level, CellLayer { axis, coordinate: 0 }) - whole,
                fraction,
                cell: 2 * self.half_cell(vertex_set.level),
                across: self.ticks_across() as f64,
            }
        };
        let width = self.cells_across(vertex_set.frame, vertex_set.level).recip();
        Box::new(Walker::new(
            self.lines(vertex_set),
            vertex_set,
            wanted,
            wanted.axes.iter().map(axis_map).collect(),
            width,
        ))
    }

    fn cells(&self) -> Option<&dyn Cells> {
        Some(self)
    }
}

impl Cells for BoxRoute {
    fn max_coordinate(&self, level: u32, axis: usize) -> u64 {
        self.level(level).sides()[axis] - 1
    }

    fn cell(&self, node: Node) -> Vec<u64> {
        self.point(node.level, node.index).expect("the node exists")
    }

    fn point(&self, level: u32, index: u128) -> Result<Vec<u64>> {
        self.level(level).point(index)
    }

    fn index(&self, level: u32, cell: &[u64]) -> Result<u128> {
        self.level(level).index(cell)
    }

    fn index_of_point(&self, level: u32, point: &[f64]) -> Result<u128> {
        if let Some(outside) = point.iter().find(|value| !(0.0..=1.0).contains(*value)) {
            return Err(Error::invalid(format!("coordinate {outside} is outside 0 to 1")));
        }
        let sides = self.level(level).sides().iter().cycle();
        let coordinate = |(&value, &side): (&f64, &u64)| {
            (Fixed::new(value).scaled(side.into()).0 as u64).min(side - 1)
        };
        self.index(level, &point.iter().zip(sides).map(coordinate).collect::<Vec<_>>())
    }

    fn reader(&self, vertex_set: &VertexSet) -> CellReader {
        walker::reader(self.lines(vertex_set), self.facts.dim)
    }

    fn coordinates_at(&self, layer: CellLayer, own_level: u32, level: u32) -> RangeInclusive<u64> {
        let [own, other] = [own_level, level].map(|level| self.half_cell(level));
        let start = i128::from(layer.coordinate) * own;
        let highest = self.max_coordinate(level, layer.axis).into();
        let [first, last] = [start, start + own - 1].map(|end| (end / other).min(highest) as u64);
        first..=last
    }

    fn coordinates_in(&self, _: Node, level: u32, axis: usize) -> RangeInclusive<i128> {
        0..=self.max_coordinate(level, axis).into()
    }

    fn faces(&self, _: Node, level: u32, layer: CellLayer) -> [Fixed; 2] {
        let middle = self.ticks(level, layer);
        [-1, 1]
            .map(|side| Fixed::quotient(middle + side * self.half_cell(level), self.ticks_across()))
    }

    fn neighbours(&self, node: Node) -> Result<Vec<u128>> {
        self.level(node.level).neighbours(node.index)
    }

    fn cover(
        &self,
        level: u32,
        low: &[u64],
        high: &[u64],
        max_ranges: Option<usize>,
    ) -> Result<Ranges> {
        super::ranges_of(self.level(level).cover(low, high)?, max_ranges)
    }
}
