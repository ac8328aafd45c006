//! Takes the path's axes to picture space, and measures the picture.

use std::rc::Rc;

use glam::{DMat2, DVec2, DVec3, DVec4, Vec3Swizzles, Vec4Swizzles};

use super::panels::Panels;
use crate::picture::limits::MAX_CELLS_WITH_ARCS;
use crate::picture::route::{Connection, Outline, Tiling, VertexRequest};
use crate::picture::settings::{Label, Measure, Style};
use crate::picture::{HiddenAxes, View};

/// Above this many axes, a box's picture is bounded without visiting its corners.
const MAX_CORNER_AXES: usize = 10;
/// How far any point of the shape may come towards the eye, as a fraction of the eye's distance.
const NEAREST: f64 = 0.6;
/// The smallest projected area of a unit square for which a picture counts as a [`Plane`]. One that
/// is seen more nearly edge-on is drawn like any other picture.
const SMALLEST_PLANE_AREA: f64 = 0.01;

/// The height of the arc that shows a jump on a one-dimensional picture, as a fraction of the
/// jump's length.
pub(in crate::picture) const ARC_HEIGHT: f64 = 0.25;

/// The projective map from the focus, taken as a unit cube about the origin, to picture space,
/// together with the bounds of its image.
#[derive(Clone, Debug)]
pub(crate) struct Projector {
    /// The homogeneous image of each axis's unit vector. See [`in_perspective`].
    pub columns: Vec<DVec4>,
    /// The shape that is framed and fitted to the screen.
    pub shape: Outline,
    /// The panels that the picture is divided into, or `None` if it is undivided.
    pub panels: Option<Rc<dyn Panels>>,
    /// Whether jumps are drawn as arcs, because on a line they would lie over the steps.
    pub arches_jumps: bool,
    /// The centre of the image's bounding box, which is moved to the picture's origin.
    pub middle: DVec3,
    /// Half the size of the picture's bounding box, including all panels.
    pub half: DVec3,
    /// The radius of a sphere about the origin that contains the whole picture.
    pub radius: f64,
    /// Points in picture space whose convex hull contains the whole picture.
    pub outline: Vec<DVec3>,
    /// The thickness of a wall's or a terrain's base, and its height above that. Both are 0 otherwise.
    pub heights: [f64; 2],
    /// The angle in degrees by which the camera is turned to face a terrain's low side.
    pub low_side: f64,
}

/// A picture that depends linearly on at most two axes, so that what is on screen is a box of
/// cells and zooming can go on without end.
#[derive(Clone, Debug)]
pub(crate) struct Plane {
    pub axes: Vec<usize>,
    /// The linear map from coordinates on `axes` to picture space.
    pub matrix: DMat2,
}

/// Applies the perspective division to a weighted sum of a projector's columns: divides x, y and z
/// by 1 + w.
pub(in crate::picture) fn in_perspective(image: DVec4) -> DVec3 {
    if image.w == 0.0 { image.xyz() } else { image.xyz() / (1.0 + image.w) }
}

impl Projector {
    /// The projector for a view when it is drawn at `level`.
    pub fn new(view: &View, level: u32) -> Self {
        let columns = columns_with_limited_perspective(view);
        let has_child_panels = view.has_child_panels(level);
        let shape = framed_shape(view, level, has_child_panels);
        let points: Vec<_> =
            corners(view, &shape, &columns).into_iter().map(in_perspective).collect();
        let low = points.iter().copied().fold(DVec3::INFINITY, DVec3::min);
        let high = points.iter().copied().fold(DVec3::NEG_INFINITY, DVec3::max);
        let middle = low.midpoint(high);
        let radius = points.iter().map(|point| point.distance(middle)).fold(0.0, f64::max);

        let panels = view.kind().panels(view, level, (high - middle).truncate());
        let arches_jumps = has_jumps_on_a_line(view, level);
        let spread = match &panels {
            Some(panels) => panels.half_spread(),
            None if arches_jumps => {
                (high - middle).truncate().length() * 2.0 * ARC_HEIGHT * DVec3::Y
            }
            None => DVec3::ZERO,
        };
        let mut outer_panels = vec![spread];
        if spread != DVec3::ZERO {
            let mirrored = spread * DVec3::new(1.0, -1.0, -1.0);
            outer_panels.extend([mirrored, -mirrored, -spread]);
        }
        let in_panel = |&panel: &DVec3| points.iter().map(move |point| point - middle + panel);
        let flat = Self {
            heights: [0.0; 2],
            low_side: 0.0,
            outline: outer_panels.iter().flat_map(in_panel).collect(),
            half: high - middle + spread,
            radius: radius + spread.length(),
            columns,
            shape,
            panels,
            arches_jumps,
            middle,
        };
        let is_hugged = view.style.is_shape() && view.facts().tiling == Tiling::None;
        let flat = if is_hugged { flat.widened(view, level) } else { flat };
        if view.style.is_raised() { flat.raised(view, level) } else { flat }
    }

    /// Makes room for a shape round a path that has no cells, and so touches its frame.
    fn widened(mut self, view: &View, level: u32) -> Self {
        /// How far a shape and its plate reach past the path, in steps.
        const REACH: f64 = 0.7;
        let reach = REACH * 2.0 * self.half.max_element() / view.cells_in_view(level).max(1.0);
        let grown = |corner: DVec3| corner + reach * corner.normalize_or_zero();
        self.outline = self.outline.into_iter().map(grown).collect();
        self.half += reach * DVec3::ONE.with_z(0.0);
        self.radius += reach;
        self
    }

    /// Makes room above a flat picture for a wall or a terrain.
    fn raised(mut self, view: &View, level: u32) -> Self {
        const SAMPLES: u32 = 64;
        self.heights = view.relative_heights().map(|share| share * 2.0 * self.half.max_element());
        let top = DVec3::Z * (self.heights[0] + self.heights[1]);
        self.outline.extend(self.outline.clone().into_iter().map(|corner| corner + top));
        self.half += top;
        self.radius = self.radius.hypot(top.z);
        if view.style == Style::Terrain {
            let places =
                view.sample_of_cells(level, SAMPLES).into_iter().map(|cell| self.project(cell));
            let lateness = (0..SAMPLES).map(|step| f64::from(step) - f64::from(SAMPLES - 1) / 2.0);
            let uphill: DVec2 =
                places.zip(lateness).map(|(place, weight)| place.xy() * weight).sum();
            self.low_side = 90.0
                * (DVec2::Y.angle_to(uphill.normalize_or(DVec2::Y)).to_degrees() / 90.0).round();
        }
        self
    }

    /// The factor that enlarges one child's panel to the size of the whole picture, or 1 if
    /// children have no panels.
    pub fn scale_to_fill_panels(&self) -> f64 {
        self.panel_of_child(0).map_or(1.0, |(_, half)| (self.half.truncate() / half).min_element())
    }

    /// Whether the picture is divided into panels of any kind.
    pub fn has_panels(&self) -> bool {
        self.panels.is_some()
    }

    /// Whether each child of the focus has a panel of its own.
    pub fn has_child_panels(&self) -> bool {
        self.panel_of_child(0).is_some()
    }

    /// The centre and half the size of a child's panel, or `None` if children have no panels.
    pub fn panel_of_child(&self, position: u128) -> Option<(DVec3, DVec2)> {
        self.panels.as_ref()?.of_child(position)
    }

    /// Whether the projection has no perspective.
    pub fn is_linear(&self) -> bool {
        self.columns.iter().all(|column| column.w == 0.0)
    }

    /// The picture's radius, but at least 0.25. Haze, depth and the eye's distance are measured in
    /// this unit.
    pub fn extent(&self) -> f64 {
        self.radius.max(0.25)
    }

    /// The plane that the picture shows, or `None` unless it is a flat, linear image of one or two
    /// axes with nothing moved or cut away. A tree or a shape is made whole, and so has none.
    pub fn plane(&self, view: &View) -> Option<Plane> {
        let is_rearranged = self.has_panels() || view.moves_nodes() || view.settings.cut.is_some();
        let has_windows = view.has_space() && !view.is_tree() && !view.style.is_shape();
        if !view.is_flat() || !self.is_linear() || is_rearranged || !has_windows {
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

    /// The homogeneous image of a point or a direction, before the perspective division.
    pub fn lift(&self, vector: impl IntoIterator<Item = f64>) -> DVec4 {
        weighted(&self.columns, vector)
    }

    /// Maps a point of the unit cube to picture space, ignoring panels and any window.
    pub fn project(&self, point: impl IntoIterator<Item = f64>) -> DVec3 {
        in_perspective(self.lift(point)) - self.middle
    }
}

fn weighted(columns: &[DVec4], point: impl IntoIterator<Item = f64>) -> DVec4 {
    columns.iter().zip(point).map(|(&column, value)| column * value).sum()
}

/// The images of the axes, with perspective weakened until the whole shape is well in front of the
/// eye, however it is turned or stretched.
fn columns_with_limited_perspective(view: &View) -> Vec<DVec4> {
    let images = &view.axes.images;
    let nearness = corners(view, &view.outline, images)
        .iter()
        .map(|corner| corner.w.abs())
        .fold(0.0, f64::max);
    let weakening = (NEAREST / nearness).min(1.0);
    images.iter().map(|image| image.with_w(image.w * weakening)).collect()
}

/// The shape to frame and fit to the screen. Where hidden axes are drawn, a cube's corners reach
/// far past its outermost cells. So the box through the centres of those cells is used instead,
/// unless something is drawn outside it.
fn framed_shape(view: &View, level: u32, has_child_panels: bool) -> Outline {
    let settings = &view.settings;
    let draws_hidden_axes = match view.features().hidden_axes {
        HiddenAxes::Dropped | HiddenAxes::Panelled | HiddenAxes::Charted => false,
        _ if view.features().separates_children => true,
        _ => view.axes.visible.len() > if view.is_flat() { 2 } else { 3 },
    };
    let fills_cells = view.style == Style::Tiles
        || settings.shows(Label::Grid)
        || settings.shows(Label::Vertices)
        || settings.measure.is_some_and(|measure| measure != Measure::Wba);
    let level = if view.is_shrinking() { level + 1 } else { level };
    let mut cells_across = view.cells_in_view(level);
    if has_child_panels {
        cells_across /= view.facts().scale;
    }
    match &view.outline {
        Outline::Box { sides } if draws_hidden_axes && !fills_cells && cells_across > 1.0 => {
            Outline::Box { sides: sides.iter().map(|side| side - cells_across.recip()).collect() }
        }
        outline => outline.clone(),
    }
}

/// Whether the picture is a single line with at least one jump, and small enough for arcs.
fn has_jumps_on_a_line(view: &View, level: u32) -> bool {
    let is_line = view.axes.visible.len() == 1 && view.axes.hidden.is_empty() && view.is_flat();
    if !is_line || view.style == Style::Tiles || view.settings.is_for_plotter() {
        return false;
    }
    let vertex_set = view.vertex_set(level);
    if view.route().count(&vertex_set) > MAX_CELLS_WITH_ARCS {
        return false;
    }
    let mut vertices = view.route().vertices(&vertex_set, &VertexRequest::default());
    std::iter::from_fn(|| Some(vertices.next_batch()?.connections.contains(&Connection::Jump)))
        .any(|jumps| jumps)
}

/// The homogeneous images of a shape's vertices. For a box with very many visible axes, returns the
/// corners of a bounding box of its image instead.
fn corners(view: &View, shape: &Outline, columns: &[DVec4]) -> Vec<DVec4> {
    let sides = match shape {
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
    if half_edges.len() <= MAX_CORNER_AXES {
        return box_corners(DVec4::ZERO, &half_edges);
    }
    let reach: DVec4 = half_edges.iter().map(|edge| edge.abs()).sum();
    box_corners(DVec4::ZERO, &DVec4::AXES.map(|axis| axis * reach))
}

/// The corners of a box: `centre` plus or minus each half edge. Bit k of a corner's number is set
/// if half edge k is added.
pub(in crate::picture) fn box_corners(centre: DVec4, half_edges: &[DVec4]) -> Vec<DVec4> {
    let mut corners = vec![centre];
    for half_edge in half_edges {
        let low = corners.iter().map(|corner| corner - half_edge);
        let high = corners.iter().map(|corner| corner + half_edge);
        corners = low.chain(high).collect();
    }
    corners
}

/// The edges of a box with this many axes, as pairs of the numbers that [`box_corners`] gives.
pub(in crate::picture) fn edges_among_corners(axes: usize) -> impl Iterator<Item = [usize; 2]> {
    let from = move |low: usize| (0..axes).map(move |bit| [low, low | (1 << bit)]);
    (0..1 << axes).flat_map(from).filter(|[low, high]| low != high)
}
