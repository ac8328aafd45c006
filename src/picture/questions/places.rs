//! Where times, cells and exact points lie: on the path, and in picture space.

use glam::DVec3;
use num_bigint::BigInt;

use super::annotations::{Annotation, Annotations, Hue};
use crate::engine::cold_sort::ColdSort;
use crate::engine::query::{Approach, Rational, to_f64};
use crate::picture::projection::projector::edges_among_corners;
use crate::picture::route::{IndexRange, Node, Outline, Route, Tiling};
use crate::picture::{Scene, View};

/// The greatest zoom at which annotations are drawn. Beyond it, their lines are too long to draw
/// precisely.
const DEEPEST_ZOOM: f64 = 1000.0;
/// With more visible axes than this, a cell has too many edges to read.
const MAX_OUTLINED_AXES: usize = 3;

/// The node of `level` that holds `time`. `approach` picks one of two that meet there.
pub(super) fn node_at(route: &dyn Route, level: u32, time: &Rational, approach: Approach) -> Node {
    let last = route.last_index(level);
    let scaled = time.numer() * (BigInt::from(last) + 1);
    let nudge = u8::from(approach == Approach::FromEarlier && scaled > BigInt::ZERO);
    let index = u128::try_from((scaled - nudge) / time.denom());
    Node { level, index: index.map_or(last, |index| index.min(last)) }
}

/// The times at which the cells `indices` of `level` start and end.
pub(super) fn times_of(route: &dyn Route, level: u32, indices: IndexRange) -> [f64; 2] {
    let count = route.last_index(level) as f64 + 1.0;
    [indices.first as f64 / count, (indices.last as f64 + 1.0) / count]
}

impl View {
    /// Whether every point of the shape has one place in the picture.
    pub fn can_be_annotated(&self) -> bool {
        let settings = &self.settings;
        let shows_a_part =
            settings.slice.is_some() || settings.cut.is_some() || self.section.is_some();
        self.has_space()
            && !shows_a_part
            && !self.axes.has_slice_panels()
            && settings.growth().is_none()
    }

    /// Whether `node` is the focus or lies in it.
    pub(super) fn is_in_focus(&self, node: Node) -> bool {
        node.level >= self.focus.level
            && self.route().ancestor(node, self.focus.level) == self.focus
    }
}

impl Scene {
    pub(super) fn can_be_annotated(&self) -> bool {
        self.view.can_be_annotated() && self.magnification() <= DEEPEST_ZOOM
    }

    /// The middle of `node` in picture space, or `None` if it lies outside the focus.
    pub(super) fn middle_of(&self, node: Node) -> Option<DVec3> {
        let view = &self.view;
        view.is_in_focus(node)
            .then(|| self.locate(node, &view.route().bounds(view.focus, node).centroid()))
    }

    /// The place of an exact `point` of the whole shape, as the curve has it at `time`. Where
    /// children are drawn apart, a point on their border has a place in each. `None` if the time
    /// lies outside the focus. The route must have a curve.
    pub(super) fn place_of(
        &self,
        point: &[Rational],
        time: &Rational,
        approach: Approach,
    ) -> Option<DVec3> {
        let view = &self.view;
        let node = Some(node_at(view.route(), self.level(), time, approach))
            .filter(|&node| view.is_in_focus(node))?;
        let (curve, focus) = view.route().curve().zip(view.route().tile(view.focus))?;
        let tiles_across = BigInt::from(curve.scale()).pow(focus.level);
        let in_focus = |(value, &centre): (&Rational, &i128)| {
            let from_middle = (value - Rational::new(1.into(), 2.into())) * &tiles_across;
            to_f64(
                &(from_middle
                    - Rational::new(centre.into(), (2 * curve.shapes.half_cell_ticks).into())),
            )
        };
        Some(self.locate(node, &point.iter().zip(&focus.centre).map(in_focus).collect::<Vec<_>>()))
    }

    /// Shades and outlines the tile of `node`, as the innermost of `nesting` tiles.
    pub(super) fn shade(
        &self,
        node: Node,
        (hue, nesting): (Hue, usize),
        annotations: &mut Annotations,
    ) {
        let view = &self.view;
        let visible = &view.axes.visible;
        if !view.is_in_focus(node)
            || view.facts().tiling == Tiling::None
            || visible.len() > MAX_OUTLINED_AXES
        {
            return;
        }
        let bounds = view.route().bounds(view.focus, node);
        let (vertices, edges) = match &bounds.outline {
            Outline::Polytope { vertices, edges } => (vertices.clone(), edges.clone()),
            Outline::Box { sides } => {
                (box_corners(sides, visible), edges_among_corners(visible.len()).collect())
            }
        };
        let mut corners: Vec<_> =
            vertices.iter().map(|vertex| self.locate(node, &bounds.to_frame(vertex))).collect();
        for ends in edges {
            let points = ends.map(|end| corners[end]).into();
            annotations.add(Annotation::Line { points, width: 1.0, hue, is_cased: false });
        }
        if view.is_flat() && view.facts().dim == 2 && visible.len() == 2 {
            let middle = corners.iter().sum::<DVec3>() / corners.len() as f64;
            // The corners go clockwise, which is what egui's fills expect.
            let angle = |corner: &DVec3| -(corner - middle).truncate().to_angle();
            corners.cold_sort_by(|a, b| angle(a).total_cmp(&angle(b)));
            annotations.add(Annotation::Area { corners, hue, nesting });
        }
    }
}

/// The corners of a box about the origin that differ on the `visible` axes. Bit k of a corner's
/// number is set if it is high on the kth of those.
pub(super) fn box_corners(sides: &[f64], visible: &[usize]) -> Vec<Vec<f64>> {
    let corner = |number: usize| {
        let mut corner = vec![0.0; sides.len()];
        for (bit, &axis) in visible.iter().enumerate() {
            corner[axis] = sides[axis] * if (number >> bit) & 1 == 1 { 0.5 } else { -0.5 };
        }
        corner
    };
    (0..1 << visible.len()).map(corner).collect()
}
