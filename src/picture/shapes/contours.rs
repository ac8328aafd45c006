//! Closed contours that do not overlap: around the thick line, and around one side of the curve.

use glam::{DVec2, DVec3};
use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::simplify::SimplifyShape;
use i_overlay::float::single::SingleFloatOverlay;
use i_overlay::mesh::float::stroke::offset::StrokeOffset;
use i_overlay::mesh::float::style::{LineCap, LineJoin, StrokeStyle};
use i_triangle::float::triangulatable::Triangulatable;

use super::plan::Polygon;
use crate::picture::{Connection, Vertex};

/// The angle in radians that one segment of a round corner spans.
const ROUND_STEP: f64 = 0.2;
/// The sharpest corner, in radians, that comes to a point. A sharper one is cut off.
const SHARPEST_POINT: f64 = 1.4;

type Contour = Vec<[f64; 2]>;

/// Regions of the plane. Each has an anticlockwise border, and then a clockwise one for each hole.
pub(crate) struct Regions(Vec<Vec<Contour>>);

impl Regions {
    /// What a line of this radius covers. Jumps are as wide as steps, so that it holds together.
    pub(super) fn along(vertices: &[Vertex], radius: f64, is_round: bool) -> Self {
        let mut lines = stretches(vertices);
        let is_closed =
            matches!(&lines[..], [only] if only.len() > 3 && only.first() == only.last());
        for line in &mut lines {
            match line[..] {
                // A lone cell gets a square or a disc, from the two caps of a very short line.
                [[x, y]] => *line = vec![[x - radius / 1e3, y], [x + radius / 1e3, y]],
                _ if is_closed => drop(line.pop()),
                _ => {}
            }
        }
        let (join, cap) = if is_round {
            (LineJoin::Round(ROUND_STEP), LineCap::Round(ROUND_STEP))
        } else {
            (LineJoin::Miter(SHARPEST_POINT), LineCap::Square)
        };
        let style =
            StrokeStyle::new(2.0 * radius).line_join(join).start_cap(cap.clone()).end_cap(cap);
        Self(lines.stroke(style, is_closed)).without_slivers(radius)
    }

    /// What lies inside a closed path. An open one is first closed along the border of `frame`.
    pub(super) fn beside(vertices: &[Vertex], frame: &[DVec3]) -> Self {
        let border = convex_hull(frame.iter().map(|corner| corner.truncate()).collect());
        let mut lines = stretches(vertices);
        for line in &mut lines {
            let ends = [line[line.len() - 1], line[0]].map(DVec2::from);
            if ends[0].distance(ends[1]) > 1e-9 {
                line.extend(way_round(&border, ends).iter().map(DVec2::to_array));
            }
        }
        Self(lines.simplify_shape(FillRule::EvenOdd))
    }

    /// Drops the specks and cracks that rounding leaves where the borders of a line of this radius run
    /// along each other, and the tiny last side of a round corner.
    fn without_slivers(mut self, radius: f64) -> Self {
        let is_near = |a: [f64; 2], b: [f64; 2]| DVec2::from(a).distance(b.into()) < radius / 30.0;
        for contour in self.0.iter_mut().flatten() {
            contour.dedup_by(|next, kept| is_near(*next, *kept));
            while matches!(contour[..], [first, .., last] if is_near(first, last)) {
                contour.pop();
            }
        }
        for region in &mut self.0 {
            region.retain(|contour| area(contour).abs() > radius * radius / 100.0);
        }
        self.0.retain(|region| !region.is_empty());
        self
    }

    /// What is not covered of a convex plate that reaches `rim` past these regions.
    pub(super) fn rest_of_plate(&self, rim: f64) -> Self {
        let hull = convex_hull(self.contours().flatten().collect());
        let corners = [[-rim, -rim], [rim, -rim], [rim, rim], [-rim, rim]].map(DVec2::from);
        let grown = hull.iter().flat_map(|point| corners.map(|corner| point + corner));
        let plate: Contour = convex_hull(grown.collect()).iter().map(DVec2::to_array).collect();
        Self(plate.overlay(&self.0, OverlayRule::Difference, FillRule::NonZero))
    }

    /// The corners of every border.
    pub fn contours(&self) -> impl Iterator<Item = impl Iterator<Item = DVec2>> {
        self.0.iter().flatten().map(|contour| contour.iter().copied().map(DVec2::from))
    }

    pub(super) fn triangles(&self) -> impl Iterator<Item = Polygon> + use<> {
        let mesh = self.0.triangulate().into_delaunay().to_triangulation::<u32>();
        let count = mesh.indices.len() / 3;
        let triangle = move |number: usize| {
            mesh.indices[3 * number..][..3]
                .iter()
                .map(|&point| DVec2::from(mesh.points[point as usize]))
                .collect()
        };

        (0..count).map(triangle)
    }
}

/// The unbroken stretches of a line, without the points at which it runs straight on.
fn stretches(vertices: &[Vertex]) -> Vec<Contour> {
    let is_joined = |_: &Vertex, next: &Vertex| {
        !matches!(next.connection, Connection::None | Connection::Departure)
    };
    let corners = |stretch: &[Vertex]| {
        let mut line: Contour = Vec::new();
        for point in stretch.iter().map(|vertex| vertex.position.truncate()) {
            if let [.., before, corner] = line[..] {
                let [inward, onward] =
                    [DVec2::from(corner) - DVec2::from(before), point - DVec2::from(corner)];
                if inward.perp_dot(onward).abs() <= 1e-9 * inward.dot(onward) {
                    line.pop();
                }
            }
            line.push(point.to_array());
        }
        line.dedup();
        line
    };
    vertices.chunk_by(is_joined).map(corners).collect()
}

fn area(contour: &Contour) -> f64 {
    let sides = contour.iter().zip(contour.iter().cycle().skip(1));
    sides.map(|(&from, &to)| DVec2::from(from).perp_dot(to.into())).sum::<f64>() / 2.0
}

/// The corners of the convex hull, anticlockwise, by Andrew's monotone chain.
fn convex_hull(mut points: Vec<DVec2>) -> Vec<DVec2> {
    // Rounding keeps the points of an upright side together in the order.
    points.sort_by_key(|point| (point * 1e8).round().as_i64vec2().to_array());
    let chain = |points: &mut dyn Iterator<Item = &DVec2>| {
        let mut chain: Vec<DVec2> = Vec::new();
        for &point in points {
            while matches!(chain[..], [.., a, b] if (b - a).perp_dot(point - a) <= 1e-8 * a.distance(point))
            {
                chain.pop();
            }
            chain.push(point);
        }
        chain.pop();
        chain
    };
    [chain(&mut points.iter()), chain(&mut points.iter().rev())].concat()
}

/// The shortest way between two points that goes straight to a convex border, and along it.
fn way_round(border: &[DVec2], ends: [DVec2; 2]) -> Vec<DVec2> {
    let count = border.len();
    let [departures, arrivals] = ends.map(|end| nearest_sides(border, end));
    let mut ways = Vec::new();
    for (&(first, from), &(last, to)) in
        departures.iter().flat_map(|own| arrivals.iter().map(move |other| (own, other)))
    {
        let forwards = (0..(last + count - first) % count).map(|step| (first + 1 + step) % count);
        let backwards =
            (0..(first + count - last) % count).map(|step| (first + count - step) % count);
        for corners in [forwards.collect::<Vec<_>>(), backwards.collect()] {
            let between = corners.into_iter().map(|corner| border[corner]);
            ways.push(Vec::from_iter(std::iter::once(from).chain(between).chain([to])));
        }
    }
    // Lengths are rounded, so that of two equal ways every machine takes the first.
    let length = |way: &Vec<DVec2>| {
        (1e9 * way.array_windows().map(|[a, b]| a.distance(*b)).sum::<f64>()).round() as u64
    };
    ways.into_iter().min_by_key(length).unwrap_or_default()
}

/// The number of each side of a border that is nearest to `point`, with the nearest point on it.
fn nearest_sides(border: &[DVec2], point: DVec2) -> Vec<(usize, DVec2)> {
    let foot = |side: usize| {
        let [from, to] = [side, (side + 1) % border.len()].map(|corner| border[corner]);
        (
            side,
            from.lerp(
                to,
                ((point - from).dot(to - from) / from.distance_squared(to)).clamp(0.0, 1.0),
            ),
        )
    };
    let mut feet: Vec<_> = (0..border.len()).map(foot).collect();
    let least = feet.iter().map(|(_, foot)| foot.distance(point)).fold(f64::INFINITY, f64::min);
    feet.retain(|(_, foot)| foot.distance(point) < least + 1e-9);
    feet
}
