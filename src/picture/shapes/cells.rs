//! The ground that each vertex of a terrain stands on.

use std::f64::consts::TAU;

use glam::DVec2;

use super::nearby::Nearby;
use super::plan::Polygon;
use crate::picture::{Connection, TileHull, Vertex};

/// The most directions of steps that shape a cell. A path with more gets cells that are nearly round.
const MAX_DIRECTIONS: usize = 12;
/// Points that are nearer than this share of a step count as one.
const ROUNDING: f64 = 1e-4;

/// The number of each vertex that has ground, with its anticlockwise corners. `hulls` are the shapes
/// of the vertices' tiles, and are empty if there are no tiles.
pub(super) fn of(vertices: &[Vertex], hulls: &[TileHull]) -> Vec<(usize, Polygon)> {
    if hulls.is_empty() {
        return around_points(vertices);
    }
    let tile = |(number, vertex): (usize, &Vertex)| {
        let hull = &hulls[vertex.hull as usize];
        let face = hull.faces.first()?;
        let mut corners: Polygon = face
            .iter()
            .map(|&corner| (vertex.position + hull.corners[corner]).truncate())
            .collect();
        if hull.normal(face).z < 0.0 {
            corners.reverse();
        }
        Some((number, corners))
    };
    vertices.iter().enumerate().filter_map(tile).collect()
}

/// Gives each vertex what is nearest to it, up to half a step away in each direction that the path
/// takes. On a lattice these are its squares or hexagons. A place that is visited twice goes to the
/// later visit, which is the higher.
fn around_points(vertices: &[Vertex]) -> Vec<(usize, Polygon)> {
    let places = || vertices.iter().map(|vertex| vertex.position.truncate());
    let (step, directions) = typical_steps(vertices);
    let mut own_ground: Polygon = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]]
        .map(|corner| DVec2::from(corner) * step)
        .into();
    for direction in directions {
        own_ground = nearer_than(&own_ground, direction * step);
    }
    let reach = 2.0 * own_ground.iter().map(|corner| corner.length()).fold(0.0, f64::max);
    let nearby = Nearby::new(places());
    let cell = |(number, place): (usize, DVec2)| {
        let mut others = nearby.within(place - reach, place + reach);
        others.sort_by_key(|&(_, other)| other);
        let mut ground = own_ground.clone();
        for (other_place, other) in others {
            if other_place.distance(place) > ROUNDING * step {
                ground = nearer_than(&ground, other_place - place);
            } else if other > number {
                return None;
            }
        }
        Some((number, ground.iter().map(|corner| place + corner).collect()))
    };
    places().enumerate().filter_map(cell).collect()
}

/// The median length of the path's steps, and their directions both ways.
fn typical_steps(vertices: &[Vertex]) -> (f64, Vec<DVec2>) {
    let pairs = vertices.array_windows().filter(|[_, to]| to.connection != Connection::None);
    let steps = pairs.map(|[from, to]| (to.position - from.position).truncate());
    let mut steps: Vec<_> = steps.filter(|step| step.length() > 1e-9).collect();
    let mut directions: Vec<DVec2> = Vec::new();
    for direction in steps.iter().map(|step| step.normalize()) {
        if directions.len() <= MAX_DIRECTIONS
            && directions.iter().all(|known| known.distance(direction) > ROUNDING)
        {
            directions.extend([direction, -direction]);
        }
    }
    match directions[..] {
        [] => directions = vec![DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y],
        [forth, back] => directions.extend([forth.perp(), back.perp()]),
        _ if directions.len() > MAX_DIRECTIONS => {
            let turn = |side: usize| DVec2::from_angle(TAU * side as f64 / MAX_DIRECTIONS as f64);
            directions = (0..MAX_DIRECTIONS).map(turn).collect();
        }
        _ => {}
    }
    steps.sort_by(|a, b| a.length_squared().total_cmp(&b.length_squared()));
    (steps.get(steps.len() / 2).map_or(1.0, |step| step.length()), directions)
}

/// The part of a convex polygon that is nearer to the origin than to `other`.
fn nearer_than(polygon: &Polygon, other: DVec2) -> Polygon {
    let excess = |corner: DVec2| corner.dot(other) - other.length_squared() / 2.0;
    let mut kept = Polygon::new();
    for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        if excess(from) <= 0.0 {
            kept.push(from);
        }
        if (excess(from) <= 0.0) != (excess(to) <= 0.0) {
            kept.push(from.lerp(to, excess(from) / (excess(from) - excess(to))));
        }
    }
    kept
}
