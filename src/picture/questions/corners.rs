//! The exact corners of tiles, which a picked point snaps to.

use glam::DVec3;
use num_bigint::BigInt;

use super::places::box_corners;
use crate::engine::query::{Rational, to_f64};
use crate::picture::route::Node;
use crate::picture::{Scene, View};

/// A cube's corners differ on at most this many of the visible axes, and are low on the others.
const MAX_CORNER_AXES: usize = 6;

impl View {
    /// The corners of the tile of `node`, with coordinates from 0 to 1 across the whole shape. Each
    /// comes with its offset from the tile's centre, in widths of the tile. There are none unless
    /// the route has a curve.
    fn corners(&self, node: Node) -> Vec<(Vec<Rational>, Vec<f64>)> {
        let Some((curve, tile)) = self.route().curve().zip(self.route().tile(node)) else {
            return Vec::new();
        };
        let half_cell = curve.shapes.half_cell_ticks;
        let half: BigInt = BigInt::from(curve.scale()).pow(node.level) * half_cell;
        let cube = || {
            let axes = &self.axes.visible[..self.axes.visible.len().min(MAX_CORNER_AXES)];
            let ticks =
                |(&offset, centre): (&f64, &i128)| centre + if offset > 0.0 { 1 } else { -1 };
            let corners = box_corners(&vec![1.0; curve.dim()], axes);
            corners
                .iter()
                .map(|corner| corner.iter().zip(&tile.centre).map(ticks).collect())
                .collect()
        };
        let describe = |ticks: &[i128]| {
            let offset =
                |(ticks, centre): (&i128, &i128)| (ticks - centre) as f64 / (2 * half_cell) as f64;
            let exact = ticks.iter().map(|&ticks| Rational::new(&half + ticks, &half * 2));
            (exact.collect(), ticks.iter().zip(&tile.centre).map(offset).collect())
        };
        tile.vertices(curve).unwrap_or_else(cube).iter().map(|ticks| describe(ticks)).collect()
    }

    /// The corner of the tile of `node` that is nearest to the middle of the focus.
    pub fn innermost_corner(&self, node: Node) -> Vec<Rational> {
        let middle = self.route().bounds(Node::WHOLE, self.focus).centroid();
        let distance = |corner: &Vec<Rational>| {
            corner
                .iter()
                .zip(&middle)
                .map(|(own, middle)| (to_f64(own) - 0.5 - middle).powi(2))
                .sum::<f64>()
        };
        let corners = self.corners(node).into_iter().map(|(exact, _)| exact);
        corners.min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or_default()
    }
}

impl Scene {
    /// The corner to pick for a pointer on `cell`. `distance` measures from the pointer to a place
    /// in picture space. A corner of a larger tile wins if it is within `tolerance`, so that the
    /// simplest points are easy to hit at any level.
    pub fn corner_near(
        &self,
        cell: Node,
        distance: impl Fn(DVec3) -> f64,
        tolerance: f64,
    ) -> Option<Vec<Rational>> {
        let view = &self.view;
        let nearest_at = |level: u32| {
            let node = view.route().ancestor(cell, level);
            let bounds = view.route().bounds(view.focus, node);
            let corners = view.corners(node).into_iter();
            let measured = corners.map(|(exact, offset)| {
                (distance(self.locate(cell, &bounds.to_frame(&offset))), exact)
            });
            measured.min_by(|a, b| a.0.total_cmp(&b.0))
        };
        let coarse = (view.focus.level..cell.level)
            .filter_map(nearest_at)
            .find(|(distance, _)| *distance <= tolerance);
        coarse.or_else(|| nearest_at(cell.level)).map(|(_, exact)| exact)
    }
}
