//! The projected points of a 3D line. A segment is the connection that leads to a point, and has that
//! point's number.

use std::io;
use std::ops::Range;

use glam::Vec2;

use crate::export::drawing::emphasis::Emphasis;
use crate::export::drawing::viewport::Viewport;
use crate::export::job::Job;
use crate::picture::settings::Style;
use crate::picture::{Connection, Ink, Occlusion, Rgb, Vertex};

/// The most cells that are sorted by depth. Sorting takes 28 bytes per cell.
pub(in crate::export::drawing) const MAX_SORTED_CELLS: u128 = 1 << 21;

/// Samples the scene's vertices and computes its ambient occlusion.
fn occlusion(job: &mut Job) -> io::Result<Occlusion> {
    let count = job.scene.cells as usize;
    let mut samples = Vec::new();
    let mut number = 0_usize;
    job.for_each_vertex(|vertex, _| {
        if number.is_multiple_of(Occlusion::stride(count)) {
            samples.push(vertex.position);
        }
        number += 1;
        Ok(())
    })?;
    Ok(Occlusion::new(job.scene, count, samples.into_iter()))
}

/// A vertex in viewport coordinates, stored compactly for sorting.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub at: Vec2,
    pub depth: f32,
    pub tint: u8,
    pub connection: Connection,
    /// The ambient light that reaches the vertex, from 0 to 255.
    pub light: u8,
    pub is_emphasised: bool,
}

impl Point {
    fn new(vertex: &Vertex, viewport: &Viewport, light: f64, is_emphasised: bool) -> Self {
        let seen = viewport.see(vertex.position);
        Self {
            at: seen.at.as_vec2(),
            depth: seen.depth as f32,
            tint: (vertex.tint * 256.0) as u8,
            connection: vertex.connection,
            light: if is_emphasised { (light * 255.0) as u8 } else { u8::MAX },
            is_emphasised,
        }
    }
}

/// All the projected points of the path in the order of travel, with what is needed to draw them.
pub(super) struct Strands<'a> {
    pub points: Vec<Point>,
    pub viewport: &'a Viewport,
    pub ink: Ink,
    /// The colour of a plain step at each tint.
    pub step_colours: Vec<Rgb>,
    pub is_tube: bool,
    /// The radius of the whole picture.
    pub extent: f64,
}

impl<'a> Strands<'a> {
    pub fn gather(job: &mut Job, viewport: &'a Viewport, emphasis: &Emphasis) -> io::Result<Self> {
        let mut points = Vec::with_capacity(job.scene.cells.min(MAX_SORTED_CELLS) as usize);
        let is_tube = job.scene.view.style == Style::Tube;
        let occlusion = if is_tube { Some(job.subtask(0.3, occlusion)?) } else { None };
        job.for_each_vertex(|vertex, _| {
            let light = occlusion.as_ref().map_or(1.0, |occlusion| occlusion.at(vertex.position));
            let point = |at| Point::new(&at, viewport, light, emphasis.includes_connection(&at));
            points.extend(emphasis.on_strand(vertex).map(point));
            Ok(())
        })?;
        let of_step = |tint: u8| job.ink.of_connection(Connection::Step, f32::from(tint) / 255.0);
        let step_colours = (0..=u8::MAX).map(of_step).collect();
        Ok(Self {
            points,
            viewport,
            ink: job.ink,
            step_colours,
            is_tube,
            extent: job.scene.projector.extent(),
        })
    }

    /// The numbers of a run of segments, sorted from the farthest to the nearest.
    pub fn far_to_near(&self, run: Range<usize>) -> Vec<u32> {
        let mut order: Vec<_> = (run.start as u32..run.end as u32).collect();
        sort_by_rank(&mut order, |number| ordered_bits(self.depth(number)));
        order
    }

    pub fn point(&self, number: u32) -> &Point {
        &self.points[number as usize]
    }

    /// Whether the segment with this number exists, is a plain step and is emphasised.
    pub fn is_step(&self, number: u32) -> bool {
        self.points
            .get(number as usize)
            .is_some_and(|point| point.connection == Connection::Step && point.is_emphasised)
    }

    /// The start and the end of a segment. Both are the same point if nothing leads to it.
    pub fn segment(&self, number: u32) -> [&Point; 2] {
        let end = self.point(number);
        let start = if end.connection == Connection::None { end } else { self.point(number - 1) };
        [start, end]
    }

    /// The depth of a segment's middle.
    pub fn depth(&self, number: u32) -> f32 {
        let [start, end] = self.segment(number);
        start.depth / 2.0 + end.depth / 2.0
    }
}

/// A number's bits, changed so that they sort as the numbers do.
fn ordered_bits(number: f32) -> u32 {
    const SIGN: u32 = 1 << 31;
    if number.is_sign_negative() { !number.to_bits() } else { number.to_bits() | SIGN }
}

/// Sorts the numbers of segments by their ranks, and those of equal rank by themselves.
pub(super) fn sort_by_rank(numbers: &mut [u32], rank: impl Fn(u32) -> u32) {
    // With each rank above its number in one integer, the sort never looks a segment up.
    let keyed = |&number: &u32| (u64::from(rank(number)) << u32::BITS) | u64::from(number);
    let mut keys: Vec<_> = numbers.iter().map(keyed).collect();
    keys.sort_unstable();
    for (number, key) in numbers.iter_mut().zip(keys) {
        *number = key as u32;
    }
}
