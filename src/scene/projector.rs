//! Takes the curve's axes to picture space.

use std::f64::consts::PI;

use glam::{DMat2, DVec2, DVec3, DVec4, Vec4Swizzles};

use super::View;
use super::panels::Panels;
use super::settings::Projection;
use crate::traversal::Shape;

/// Above this many axes, a cube's picture is bounded without visiting its corners.
const MOST_CORNER_AXES: usize = 10;

/// A projective map from the focus tile, as a unit cube about the origin.
#[derive(Clone, Debug)]
pub(crate) struct Projector {
    /// The image of each axis. A point is divided by 1 plus its w, which gives perspective.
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

impl Projector {
    /// `level` matters only to the grid projection, which has a panel for each layer of cells.
    pub fn new(view: &View, level: u32) -> Self {
        let panels = (view.projection == Projection::Grid && !view.hidden.is_empty())
            .then(|| Panels::new(view, level));
        let targets = targets(view);
        let columns = turned_axes(view).into_iter().enumerate().map(|(axis, image)| {
            let is_kept =
                view.shown.contains(&axis) || (panels.is_none() && view.hidden.contains(&axis));
            let column: DVec4 =
                image.iter().zip(&targets).map(|(&part, &target)| part * target).sum();
            if is_kept && column.length() > 1e-9 { column } else { DVec4::ZERO }
        });
        let mut columns: Vec<_> = columns.collect();
        // Keeps the whole shape well in front of the eye, however it is turned or stretched.
        let nearness =
            corners(view, &columns).iter().fold(0.0, |max, corner| corner.w.abs().max(max));
        columns.iter_mut().for_each(|column| column.w *= (0.6 / nearness).min(1.0));

        let points: Vec<_> =
            corners(view, &columns).iter().map(|p| p.xyz() / (1.0 + p.w)).collect();
        let low = points.iter().fold(DVec3::INFINITY, |low, &point| low.min(point));
        let high = points.iter().fold(DVec3::NEG_INFINITY, |high, &point| high.max(point));
        let middle = low.midpoint(high);
        let radius = points.iter().map(|point| point.distance(middle)).fold(0.0, f64::max);
        let spread = panels.as_ref().map_or(DVec3::ZERO, Panels::half_spread);
        let sides = if panels.is_some() { &[1.0, -1.0][..] } else { &[0.0] };
        let corners =
            sides.iter().flat_map(|&x| sides.iter().map(move |&y| spread * DVec3::new(x, y, y)));
        let outline =
            corners.flat_map(|corner| points.iter().map(move |point| point - middle + corner));
        let (half, radius) = (high - middle + spread, radius + spread.length());
        Self { outline: outline.collect(), columns, panels, middle, half, radius }
    }

    pub fn is_linear(&self) -> bool {
        self.columns.iter().all(|column| column.w == 0.0)
    }

    /// The axes along which a step moves the point in the picture.
    pub fn visible_axes(&self) -> Vec<usize> {
        visible(&self.columns)
    }

    pub fn plane(&self, view: &View) -> Option<Plane> {
        let axes = self.visible_axes();
        let column = |place: usize| axes.get(place).map(|&axis| self.columns[axis].xy());
        let first = column(0)?;
        let matrix = DMat2::from_cols(first, column(1).unwrap_or(first.perp()));
        let is_plane =
            view.is_flat() && axes.len() <= 2 && self.is_linear() && self.panels.is_none();
        (is_plane && matrix.determinant().abs() > 0.01).then_some(Plane { axes, matrix })
    }

    /// Where a point of the unit cube lands, leaving panels aside.
    pub fn project(&self, point: impl IntoIterator<Item = f64>) -> DVec3 {
        let image: DVec4 =
            self.columns.iter().zip(point).map(|(&column, value)| column * value).sum();
        image.xyz() / (1.0 + image.w) - self.middle
    }
}

fn visible(columns: &[DVec4]) -> Vec<usize> {
    (0..columns.len()).filter(|&axis| columns[axis] != DVec4::ZERO).collect()
}

/// Where each axis points after the `vertices` and `rotate` settings, still in d dimensions.
fn turned_axes(view: &View) -> Vec<Vec<f64>> {
    let dim = view.curve().dim();
    let unit = |axis| (0..dim).map(|other| f64::from(axis == other)).collect();
    let mut axes =
        view.affine.as_ref().map_or_else(|| (0..dim).map(unit).collect(), |map| map.unit_axes());
    for turn in view.settings.rotate.iter().flat_map(|list| &list.0) {
        let rotation = DVec2::from_angle(turn.degrees.to_radians());
        for axis in &mut axes {
            let (from, to) = (turn.from - 1, turn.to - 1);
            (axis[from], axis[to]) = rotation.rotate(DVec2::new(axis[from], axis[to])).into();
        }
    }
    axes
}

/// Where the projection sends each axis.
fn targets(view: &View) -> Vec<DVec4> {
    let mut targets = vec![DVec4::ZERO; view.curve().dim()];
    for (&axis, direction) in view.shown.iter().zip(DVec4::AXES) {
        targets[axis] = direction;
    }
    let count = view.hidden.len() as f64;
    for (place, &axis) in view.hidden.iter().enumerate() {
        let place = place as f64;
        targets[axis] = match view.projection {
            // Unequal distances keep cells apart that differ on several hidden axes.
            Projection::Perspective => DVec4::NEG_W * 0.82 * 0.57_f64.powf(place),
            Projection::Oblique => slant(place, count, view.shown.len()).extend(0.0),
            _ => DVec4::ZERO,
        };
    }
    if view.projection == Projection::Petrie {
        let mut free = [&view.shown[..], &view.hidden[..]].concat();
        free.sort_unstable();
        for (place, &axis) in free.iter().enumerate() {
            let direction = DVec2::from_angle(PI * place as f64 / free.len() as f64);
            targets[axis] = direction.extend(0.0).extend(0.0);
        }
    }
    targets
}

/// A direction for a hidden axis, chosen irrational so that steps along it cannot be undone by
/// steps along the others.
fn slant(place: f64, count: f64, shown: usize) -> DVec3 {
    const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;
    let across = DVec2::from_angle(0.56 + GOLDEN_ANGLE * place);
    let length = if count == 1.0 { 0.59 } else { 0.83 - 0.4 * place / count };
    let direction = match shown {
        3 => DVec3::new(across.x, 0.37 * (1.0 + place * 1.7).cos(), across.y),
        _ => across.extend(0.0),
    };
    direction.normalize() * length
}

/// The images of the focus tile's vertices, or of a box around them, before perspective.
fn corners(view: &View, columns: &[DVec4]) -> Vec<DVec4> {
    let curve = view.curve();
    if let Shape::Polytope(shape) = curve.shape(view.focus.rule) {
        let image = |vertex: &Vec<i64>| {
            let ticks = view.focus.transform.apply(vertex).into_iter().zip(columns);
            ticks.map(|(ticks, &column)| column * ticks as f64).sum::<DVec4>()
                / (2 * curve.shapes.grain) as f64
        };
        return shape.vertices.iter().map(image).collect();
    }
    let mut edges: Vec<_> = visible(columns).into_iter().map(|axis| columns[axis]).collect();
    if edges.len() > MOST_CORNER_AXES {
        let size: DVec4 = edges.iter().map(|edge| edge.abs()).sum();
        edges = DVec4::AXES.map(|axis| axis * size).into();
    }
    cube_corners(DVec4::ZERO, edges.into_iter().map(|edge| edge / 2.0))
}

/// `centre` plus or minus each half edge. Bit k of a corner's number is its side along edge k.
pub(super) fn cube_corners(centre: DVec4, half_edges: impl Iterator<Item = DVec4>) -> Vec<DVec4> {
    half_edges.fold(vec![centre], |corners, half| {
        [-half, half]
            .iter()
            .flat_map(|&step| corners.iter().map(move |&corner| corner + step))
            .collect()
    })
}
