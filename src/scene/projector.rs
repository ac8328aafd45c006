//! Takes the path's axes to picture space, and measures the picture.

use glam::{DMat2, DVec3, DVec4, Vec4Swizzles};

use super::View;
use super::panels::Panels;
use crate::route::Outline;

/// Above this many axes, a box's picture is bounded without visiting its corners.
const MOST_CORNER_AXES: usize = 10;
/// How far towards the eye, which is at 1, any point of the shape may come.
const NEAREST: f64 = 0.6;
/// A plane that is seen more nearly edge-on than this is drawn like any other picture.
const SMALLEST_PLANE_AREA: f64 = 0.01;

/// A projective map from the focus, as a unit cube about the origin.
#[derive(Clone, Debug)]
pub(crate) struct Projector {
    /// The image of each axis. See [`in_perspective`].
    pub columns: Vec<DVec4>,
    pub panels: Option<Panels>,
    /// The middle of the image's bounding box, which is moved to the picture's origin.
    pub middle: DVec3,
    /// Half the size of that box.
    pub half: DVec3,
    /// The radius of a ball about the middle that holds the image.
    pub radius: f64,
    /// Points of the picture whose hull holds all of it.
    pub outline: Vec<DVec3>,
}

/// A picture that depends linearly on at most two axes, so that what is on screen is a box of
/// cells and zooming can go on without end.
#[derive(Clone, Debug)]
pub(crate) struct Plane {
    pub axes: Vec<usize>,
    /// From those axes to the picture.
    pub matrix: DMat2,
}

/// A weighted sum of a projector's columns, as a point.
pub(super) fn in_perspective(image: DVec4) -> DVec3 {
    if image.w == 0.0 { image.xyz() } else { image.xyz() / (1.0 + image.w) }
}

impl Projector {
    /// `level` matters only to the grid projection, which has a panel for each layer of cells.
    pub fn new(view: &View, level: u32) -> Self {
        let columns = held_back(view);
        let points: Vec<_> = corners(view, &columns).into_iter().map(in_perspective).collect();
        let low = points.iter().copied().fold(DVec3::INFINITY, DVec3::min);
        let high = points.iter().copied().fold(DVec3::NEG_INFINITY, DVec3::max);
        let middle = low.midpoint(high);
        let radius = points.iter().map(|point| point.distance(middle)).fold(0.0, f64::max);

        let panels = view.axes.has_panels().then(|| Panels::new(view, level));
        let spread = panels.as_ref().map_or(DVec3::ZERO, Panels::half_spread);
        let mut outer_panels = vec![spread];
        if panels.is_some() {
            let mirrored = spread * DVec3::new(1.0, -1.0, -1.0);
            outer_panels.extend([mirrored, -mirrored, -spread]);
        }
        let in_panel = |&panel: &DVec3| points.iter().map(move |point| point - middle + panel);
        Self {
            outline: outer_panels.iter().flat_map(in_panel).collect(),
            half: high - middle + spread,
            radius: radius + spread.length(),
            columns,
            panels,
            middle,
        }
    }

    pub fn is_linear(&self) -> bool {
        self.columns.iter().all(|column| column.w == 0.0)
    }

    /// The radius that haze, depth and the eye's distance are measured in. It is never near zero.
    pub fn extent(&self) -> f64 {
        self.radius.max(0.25)
    }

    pub fn plane(&self, view: &View) -> Option<Plane> {
        if !view.is_flat() || !self.is_linear() || self.panels.is_some() {
            return None;
        }
        let image = |axis: usize| self.columns[axis].xy();
        let matrix = match view.axes.visible[..] {
            [only] => DMat2::from_cols(image(only), image(only).perp()),
            [first, second] => DMat2::from_cols(image(first), image(second)),
            _ => return None,
        };
        let is_facing = matrix.determinant().abs() > SMALLEST_PLANE_AREA;
        is_facing.then(|| Plane { axes: view.axes.visible.clone(), matrix })
    }

    /// Where a point of the unit cube lands, leaving panels aside.
    pub fn project(&self, point: impl IntoIterator<Item = f64>) -> DVec3 {
        in_perspective(weighted(&self.columns, point)) - self.middle
    }
}

fn weighted(columns: &[DVec4], point: impl IntoIterator<Item = f64>) -> DVec4 {
    columns.iter().zip(point).map(|(&column, value)| column * value).sum()
}

/// The images of the axes, with perspective weakened until the whole shape is well in front of the
/// eye, however it is turned or stretched.
fn held_back(view: &View) -> Vec<DVec4> {
    let images = &view.axes.images;
    let nearness = corners(view, images).iter().map(|corner| corner.w.abs()).fold(0.0, f64::max);
    let weakening = (NEAREST / nearness).min(1.0);
    images.iter().map(|image| image.with_w(image.w * weakening)).collect()
}

/// The images of the focus's vertices, or of a box around them, before perspective.
fn corners(view: &View, columns: &[DVec4]) -> Vec<DVec4> {
    let sides = match &view.outline {
        Outline::Polytope { vertices, .. } => {
            return vertices
                .iter()
                .map(|vertex| weighted(columns, vertex.iter().copied()))
                .collect();
        }
        Outline::Box { sides } => sides,
    };
    let half_edge = |&axis: &usize| columns[axis] * sides[axis] / 2.0;
    let half_edges: Vec<_> = view.axes.visible.iter().map(half_edge).collect();
    if half_edges.len() <= MOST_CORNER_AXES {
        return box_corners(DVec4::ZERO, &half_edges);
    }
    let reach: DVec4 = half_edges.iter().map(|edge| edge.abs()).sum();
    box_corners(DVec4::ZERO, &DVec4::AXES.map(|axis| axis * reach))
}

/// `centre` plus or minus each half edge. Bit k of a corner's number is its side along edge k.
pub(super) fn box_corners(centre: DVec4, half_edges: &[DVec4]) -> Vec<DVec4> {
    let mut corners = vec![centre];
    for half_edge in half_edges {
        let low = corners.iter().map(|corner| corner - half_edge);
        let high = corners.iter().map(|corner| corner + half_edge);
        corners = low.chain(high).collect();
    }
    corners
}
