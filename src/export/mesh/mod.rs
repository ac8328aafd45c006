//! Turns a scene into lines or closed solids, for OBJ, STL and glTF alike.
//!
//! A model is in millimetres, centred on the origin, with its longest side the `size` setting.

mod tube;

use std::io;

use glam::DVec3;

use super::job::Job;
use crate::error::{Error, Result};
use crate::scene::settings::Style;
use crate::scene::{Link, Rgb, Scene, Settings, Solid, Vertex, edges};
use tube::{Detail, Tube};

/// How thick flat tiles are made, as a share of their spacing.
const SLAB: f64 = 0.25;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Lines,
    /// Smooth, so its points have normals.
    Tube,
    Tiles,
}

impl Kind {
    pub fn of(scene: &Scene) -> Self {
        match scene.view.style {
            Style::Line => Self::Lines,
            Style::Tube => Self::Tube,
            Style::Tiles => Self::Tiles,
        }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Point {
    pub position: DVec3,
    pub normal: DVec3,
    pub colour: [u8; 3],
}

/// A face refers only to points among the last this many.
pub(super) const RECENT_POINTS: usize = 1024;

/// Receives a model. Points are numbered from 0 as they come.
pub(super) trait Sink {
    fn point(&mut self, point: Point) -> io::Result<()>;
    /// A convex polygon, anticlockwise from outside; or, with two points, a line.
    fn face(&mut self, points: &[u32]) -> io::Result<()>;
}

/// Measures a model, for formats that state their counts first.
pub(super) struct Census {
    pub points: u32,
    pub lines: u32,
    pub triangles: u32,
    pub low: DVec3,
    pub high: DVec3,
}

impl Sink for Census {
    fn point(&mut self, point: Point) -> io::Result<()> {
        self.points += 1;
        (self.low, self.high) = (self.low.min(point.position), self.high.max(point.position));
        Ok(())
    }

    fn face(&mut self, points: &[u32]) -> io::Result<()> {
        self.lines += u32::from(points.len() == 2);
        self.triangles += points.len() as u32 - 2;
        Ok(())
    }
}

/// Cuts a convex polygon into triangles.
pub(super) fn triangles(face: &[u32]) -> impl Iterator<Item = [u32; 3]> + '_ {
    face[1..].windows(2).map(|side| [face[0], side[0], side[1]])
}

pub(super) struct Size {
    pub vertices: f64,
    pub triangles: f64,
}

/// An estimate that needs no walk.
pub(super) fn size(scene: &Scene) -> Size {
    let is_cube = scene.view.curve().is_cube();
    let (vertices, triangles) = match Kind::of(scene) {
        Kind::Lines => (1.0, 0.0),
        Kind::Tube => (Detail::of(scene).points_a_cell(), 2.0 * Detail::of(scene).points_a_cell()),
        Kind::Tiles if is_cube => (8.0, 12.0),
        Kind::Tiles => (5.0, 6.0),
    };
    Size { vertices: vertices * scene.cells as f64, triangles: triangles * scene.cells as f64 }
}

fn longest_side(settings: &Settings) -> f64 {
    settings.size.map_or(100.0, |size| size.longest().millimetres())
}

pub(super) fn check_radius(settings: &Settings) -> Result<()> {
    match settings.radius.map(|radius| radius.millimetres()) {
        Some(radius) if 2.0 * radius >= longest_side(settings) => Err(Error::invalid(format!(
            "a radius of {radius}mm leaves no room in a model of {}mm; use a larger size",
            longest_side(settings)
        ))),
        _ => Ok(()),
    }
}

/// A scene, measured and scaled.
pub(super) struct Model {
    pub kind: Kind,
    /// The longest side.
    pub size: f64,
    middle: DVec3,
    scale: f64,
    pub radius: f64,
}

impl Model {
    pub fn new(job: &mut Job) -> io::Result<Self> {
        let (scene, kind) = (job.scene, Kind::of(job.scene));
        let (mut low, mut high) = (DVec3::INFINITY, DVec3::NEG_INFINITY);
        let mut bodies = Bodies::new(scene);
        job.stage(0.04, |job| {
            job.each(|vertex, solids| {
                let corners = if kind == Kind::Tiles {
                    &bodies.of(vertex, solids).corners[..]
                } else {
                    &[DVec3::ZERO]
                };
                for corner in corners {
                    (low, high) =
                        (low.min(vertex.position + corner), high.max(vertex.position + corner));
                }
                Ok(())
            })
        })?;
        let (size, extent) = (longest_side(&scene.view.settings), (high - low).max_element());
        let (radius, scale) = match (kind, scene.view.settings.radius) {
            (Kind::Tube, Some(radius)) => {
                (radius.millimetres(), (size - 2.0 * radius.millimetres()) / extent)
            }
            (Kind::Tube, None) => {
                let scale = size / (extent + 2.0 * scene.radius());
                (scene.radius() * scale, scale)
            }
            _ => (0.0, size / extent),
        };
        Ok(Self {
            kind,
            size,
            middle: low.midpoint(high),
            scale: if extent > 0.0 { scale } else { 1.0 },
            radius,
        })
    }

    pub fn census(&self, job: &mut Job) -> io::Result<Census> {
        let mut census = Census {
            points: 0,
            lines: 0,
            triangles: 0,
            low: DVec3::INFINITY,
            high: DVec3::NEG_INFINITY,
        };
        job.stage(0.2, |job| self.build(job, &mut census))?;
        Ok(census)
    }

    pub fn build(&self, job: &mut Job, sink: &mut impl Sink) -> io::Result<()> {
        let colours: Vec<Rgb> = (0..=1024).map(|step| job.ink.at(step as f32 / 1024.0)).collect();
        let point = |vertex: &Vertex, offset: DVec3| Point {
            position: (vertex.position + offset - self.middle) * self.scale,
            normal: DVec3::ZERO,
            colour: colours[((vertex.tint * 1024.0) as usize).min(1024)].0,
        };
        let is_joined = |vertex: &Vertex| matches!(vertex.link, Link::Step | Link::Jump);
        let mut count = 0;
        match self.kind {
            Kind::Lines => job.each(|vertex, _| {
                sink.point(point(vertex, DVec3::ZERO))?;
                count += 1;
                if is_joined(vertex) { sink.face(&[count - 2, count - 1]) } else { Ok(()) }
            }),
            Kind::Tube => {
                let mut tube = Tube::new(sink, self.radius, Detail::of(job.scene));
                job.each(|vertex, _| {
                    if !is_joined(vertex) {
                        tube.finish()?;
                    }
                    tube.add(point(vertex, DVec3::ZERO))
                })?;
                tube.finish()
            }
            Kind::Tiles => {
                let (mut bodies, mut numbers) = (Bodies::new(job.scene), Vec::new());
                job.each(|vertex, solids| {
                    let body = bodies.of(vertex, solids);
                    body.corners
                        .iter()
                        .try_for_each(|&corner| sink.point(point(vertex, corner)))?;
                    for face in &body.faces {
                        numbers.clear();
                        numbers.extend(face.iter().map(|&corner| count + corner as u32));
                        sink.face(&numbers)?;
                    }
                    count += body.corners.len() as u32;
                    Ok(())
                })
            }
        }
    }
}

/// The scene's solids, shrunk apart, and given a thickness where they are flat.
struct Bodies {
    made: Vec<Solid>,
    size: f64,
    thickness: f64,
}

impl Bodies {
    fn new(scene: &Scene) -> Self {
        Self { made: Vec::new(), size: scene.tile_size(), thickness: scene.spacing() * SLAB }
    }

    fn of(&mut self, vertex: &Vertex, solids: &[Solid]) -> &Solid {
        for solid in &solids[self.made.len()..] {
            let mut body = solid.clone();
            body.corners.iter_mut().for_each(|corner| *corner *= self.size);
            if let [top] = &solid.faces[..] {
                let (lift, below) = (solid.normal(top) * self.thickness / 2.0, body.corners.len());
                let layers = [lift, -lift]
                    .map(|shift| body.corners.iter().map(move |corner| corner + shift));
                body.corners = layers.into_iter().flatten().collect();
                body.faces.push(top.iter().rev().map(|corner| corner + below).collect());
                body.faces.extend(edges(top).map(|(a, b)| vec![b, a, a + below, b + below]));
            }
            self.made.push(body);
        }
        &self.made[vertex.solid as usize]
    }
}

/// A value in single precision. Platforms differ in the last bit of a sine, which shows only in
/// values that should be zero, so those are made so.
pub(super) fn single(value: f64) -> f32 {
    ((value * 1e7).round() / 1e7 + 0.0) as f32
}
