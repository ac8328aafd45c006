//! The data that the lanes plot: the cells' coordinates, and their intervals on the time axis.

use std::rc::Rc;

use glam::FloatExt;

use crate::picture::View;
use crate::picture::route::{IndexRange, Node, VertexRequest, VertexSet};
use crate::picture::view::steps::Step;

/// The fraction of a child's width on the time axis that becomes gaps beside it when `apart` is 1.
const MAX_GAP: f64 = 0.4;

/// The data of a chart that plots each coordinate of the path against time, in one lane for each
/// axis.
pub(super) struct Lanes {
    pub view: Rc<View>,
    pub vertex_set: VertexSet,
    /// Whether the lanes are the whole picture, and do not stand under another.
    pub fills_picture: bool,
    /// The axis that each lane plots, from top to bottom.
    pub axes: Vec<usize>,
    pub cells: Vec<Cell>,
    /// The coordinates of the first cell plotted, on all axes. It is `None` unless the tiles are cubes.
    first_cell: Option<Vec<u64>>,
}

/// One vertex of the path, as the lanes plot it.
pub(super) struct Cell {
    pub index: u128,
    /// The cell's start and end on the time axis, which runs from 0 to 1.
    pub time: [f64; 2],
    /// The cell's coordinate in each lane, in cell widths. For cubes it is relative to the first
    /// cell plotted.
    pub values: Vec<f64>,
    /// The step that leads to this cell. It is `None` unless the tiles are cubes and the cell
    /// before it on the path is plotted too.
    pub step: Option<Step>,
    /// The position of the child of the focus that contains this cell, if one does.
    pub child: Option<u128>,
}

impl Lanes {
    pub fn new(view: &Rc<View>, vertex_set: VertexSet, fills_picture: bool) -> Self {
        let mut lanes = Self {
            view: view.clone(),
            vertex_set,
            fills_picture,
            axes: view.free_axes(),
            cells: Vec::new(),
            first_cell: None,
        };
        // Cubes are read as integer coordinates, which stay exact at any level.
        let is_cube = view.facts().is_cube() && !view.is_tree();
        let at_anchors = view.settings.is_through_anchors();
        let wanted = VertexRequest {
            axes: lanes.axes.clone(),
            cells: is_cube,
            at_anchors,
            ..VertexRequest::default()
        };
        let cells_across = view.route().cells_across(view.focus, lanes.vertex_set.level);
        let mut vertices = view.route().vertices(&lanes.vertex_set, &wanted);
        let mut previous: Option<Vec<u64>> = None;
        while let Some(batch) = vertices.next_batch() {
            for number in 0..batch.connections.len() {
                let index = batch.first_index + number as u128;
                if is_cube {
                    let dim = view.facts().dim;
                    let cell = &batch.cells[number * dim..][..dim];
                    lanes.add_cube(index, Step::between(previous.as_deref().unwrap_or(cell), cell));
                    lanes.first_cell.get_or_insert_with(|| cell.into());
                    previous = Some(cell.into());
                } else {
                    lanes.add(
                        index,
                        batch.point(number).iter().map(|value| value * cells_across).collect(),
                        None,
                    );
                }
            }
        }
        lanes
    }

    /// Appends the cell with this `index`. `step` is its displacement from the last cell that was
    /// added.
    fn add_cube(&mut self, index: u128, step: Step) {
        let last = self.cells.last();
        let mut values = last.map_or(vec![0.0; self.axes.len()], |last| last.values.clone());
        for (value, axis) in values.iter_mut().zip(&self.axes) {
            let change = step.changes.iter().find(|(changed, _)| changed == axis);
            *value += change.map_or(0.0, |&(_, change)| change as f64);
        }
        let follows = last.is_some_and(|last| last.index + 1 == index);
        self.add(index, values, follows.then_some(step));
    }

    fn add(&mut self, index: u128, values: Vec<f64>, step: Option<Step>) {
        let node = Node { level: self.vertex_set.level, index };
        let child = self.view.child_holding(node);
        self.cells.push(Cell { index, time: self.interval_of(node), values, step, child });
    }

    /// The start and the end of `node`, which may be of any level, on the time axis from 0 to 1. It
    /// allows for the gaps that `apart` opens between children.
    pub fn interval_of(&self, node: Node) -> [f64; 2] {
        let view = &self.view;
        let level = self.vertex_set.level;
        let indices = view.route().indices_of(node, level);
        let even = self.even_time(indices);
        if view.settings.apart() == 0.0
            || node.level <= view.focus.level
            || level == view.focus.level
        {
            return even;
        }
        let child = view.route().ancestor(node, view.focus.level + 1);
        let [start, end] = self.even_time(view.route().indices_of(child, level));
        let shrinkage = 1.0 - MAX_GAP * view.settings.apart();
        even.map(|time| start.midpoint(end).lerp(time, shrinkage))
    }

    /// The start and the end of a range of `indices` on the time axis from 0 to 1, ignoring the
    /// gaps between children.
    fn even_time(&self, indices: IndexRange) -> [f64; 2] {
        let shown = self.vertex_set.indices;
        let before = |index: u128| index.saturating_sub(shown.first) as f64;
        let end = if indices.last < shown.first { 0.0 } else { before(indices.last) + 1.0 };
        [before(indices.first), end].map(|count| (count / shown.count().max(1) as f64).min(1.0))
    }

    /// Whether every plotted cell lies in a child of the focus that has several cells, so that the
    /// children are worth marking.
    pub fn has_children(&self) -> bool {
        self.vertex_set.level > self.view.focus.level + 1
            && self.cells.iter().all(|cell| cell.child.is_some())
    }

    /// Whether the lanes plot a coarser level than the view asks for.
    pub fn is_coarse(&self) -> bool {
        self.vertex_set.level < self.view.level
    }

    /// The coordinate that the value 0 stands for in `lane`. It is `None` unless the tiles are cubes
    /// that are plotted at the view's level, and the lane's values are exact.
    pub fn origin(&self, lane: usize) -> Option<u64> {
        /// Floats count exactly over a range of this size.
        const MAX_EXACT: f64 = (1_u64 << 52) as f64;
        let [least, greatest] = self.extent(lane);
        let is_exact = !self.is_coarse() && greatest - least < MAX_EXACT;
        Some(self.first_cell.as_ref().filter(|_| is_exact)?[self.axes[lane]])
    }

    /// The least and the greatest value in a lane.
    pub fn extent(&self, lane: usize) -> [f64; 2] {
        let values = || self.cells.iter().map(|cell| cell.values[lane]);
        [values().fold(f64::INFINITY, f64::min), values().fold(f64::NEG_INFINITY, f64::max)]
    }

    /// The number of times that the coordinate in `lane` changes. It is `None` unless the tiles are
    /// cubes and every cell of the range is plotted at the view's level.
    pub fn changes(&self, lane: usize) -> Option<usize> {
        let is_unbroken =
            lane < self.axes.len() && self.cells.len() as u128 == self.vertex_set.indices.count();
        let differs = |[before, after]: &&[Cell; 2]| before.values[lane] != after.values[lane];
        let is_known = is_unbroken && !self.is_coarse() && self.first_cell.is_some();
        is_known.then(|| self.cells.array_windows().filter(differs).count())
    }
}
