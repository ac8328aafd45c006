//! Scales the plan of a wall or a terrain to millimetres, and hands its solids to a [`Sink`].

use std::collections::BTreeMap;
use std::io;

use glam::{DVec2, DVec3};

use super::sink::{Object, Point, Sink};
use crate::export::job::Job;
use crate::picture::Scene;
use crate::picture::settings::Style;
use crate::picture::shapes::{Plan, Solid};

/// The most cells of a solid, which is held in memory whole.
pub(super) const MAX_CELLS: u128 = 1 << 19;

/// About how many points a solid has for each cell.
pub(super) fn points_per_cell(scene: &Scene) -> f64 {
    let is_round = scene.view.settings.corners.is_some_and(|corners| corners > 0.0);
    match scene.view.style {
        Style::Terrain if scene.view.facts().is_cube() => 5.0,
        Style::Terrain => 7.0,
        Style::Fill => 1.8,
        _ if is_round => 15.0,
        _ => 3.4,
    }
}

/// A plan, with its place and its heights in millimetres.
pub(super) struct Solids {
    plan: Plan,
    /// The point of picture space that goes to the origin.
    middle: DVec2,
    /// Millimetres per unit of picture space.
    scale: f64,
    base: f64,
    rise: f64,
}

impl Solids {
    /// The solids whose longest side on the ground is `size`. The path's is `extent`, in picture space.
    pub fn new(scene: &Scene, size: f64, extent: f64) -> Self {
        let plan = scene.plan(scene.radius_of_wall(size, extent));
        let [low, high] = plan.bounds();
        let scale = size / (high - low).max_element();
        let [base, rise] = scene.view.heights(size);
        Self { plan, middle: low.midpoint(high), scale, base, rise }
    }

    fn top(&self, face: usize) -> f64 {
        self.base + self.rise * self.plan.faces[face].share
    }

    /// Builds one solid, or with `has_objects` one for each child or part and one for any plate.
    pub fn build(&self, job: &mut Job, has_objects: bool, sink: &mut impl Sink) -> io::Result<()> {
        let plan = &self.plan;
        let all = Vec::from_iter(0..plan.faces.len());
        let colour = |face: usize| plan.colour(plan.faces[face].vertex, &job.ink).0;
        let mut point_count = 0;
        if !has_objects {
            return self.add(
                &Solid::new(plan, &all, 0.0, &|face| self.top(face)),
                &colour,
                &mut point_count,
                sink,
            );
        }
        let object_of =
            |face: usize| job.scene.object_at(plan.vertices[plan.faces[face].vertex?].index);
        let mut objects = BTreeMap::<_, Vec<usize>>::new();
        for &face in &all {
            objects.entry(object_of(face)).or_default().push(face);
        }
        let has_plate = objects.contains_key(&None);
        let floor = if has_plate { self.base } else { 0.0 };
        for (name, faces) in objects {
            let solid = match name {
                Some(_) => Solid::new(plan, &faces, floor, &|face| {
                    if object_of(face) == name { self.top(face) } else { 0.0 }
                }),
                None => Solid::new(plan, &all, 0.0, &|_| self.base),
            };
            let colour = colour(faces[0]);
            sink.object(Object {
                name: name.map_or("plate".into(), |name| name.to_string()),
                colour,
            })?;
            self.add(&solid, &|_| colour, &mut point_count, sink)?;
        }
        Ok(())
    }

    /// Passes on a solid, after `point_count` earlier points. `colour` gives that of a face of the plan.
    fn add(
        &self,
        solid: &Solid,
        colour: &dyn Fn(usize) -> [u8; 3],
        point_count: &mut u32,
        sink: &mut impl Sink,
    ) -> io::Result<()> {
        for &(point, face) in &solid.points {
            let position = ((point.truncate() - self.middle) * self.scale).extend(point.z);
            sink.point(Point { position, normal: DVec3::ZERO, colour: colour(face) })?;
        }
        for triangle in &solid.triangles {
            sink.face(&triangle.map(|point| *point_count + point))?;
        }
        *point_count += solid.points.len() as u32;
        Ok(())
    }
}
