//! Draws tiles: flat ones in order, solid ones from far to near.

use std::io;

use glam::DVec3;

use super::{Canvas, Op, Page, Paint, banded};
use crate::export::job::Job;
use crate::scene::{Rgb, Solid, Vertex, daylight};

/// Each face is an element, and some readers stop at 200,000.
pub(in crate::export) const MOST_SORTED_TILES: u128 = 40_000;

pub(super) fn draw<C: Canvas>(job: &mut Job, page: &Page, canvas: &mut C) -> io::Result<()> {
    let (ink, size) = (job.ink, job.scene.tile_size());
    let outline = |vertex: &Vertex, solid: &Solid, face: &[usize]| {
        let corner = |&corner: &usize| page.see(vertex.position + solid.corners[corner] * size).at;
        let sides = face[1..].iter().map(|number| Op::Line(corner(number)));
        std::iter::once(Op::Move(corner(&face[0])))
            .chain(sides)
            .chain([Op::Close])
            .collect::<Vec<_>>()
    };
    if job.scene.view.is_flat() {
        let (mut ops, mut tint) = (Vec::new(), 0.0);
        let paint = |tint| Paint { fill: Some(ink.at(tint)), ..Paint::default() };
        job.each(|vertex, solids| {
            if !ops.is_empty() && (banded(vertex.tint) != tint || ops.len() + 32 > C::LONGEST_PATH)
            {
                canvas.path(&std::mem::take(&mut ops), paint(tint))?;
            }
            tint = banded(vertex.tint);
            let solid = &solids[vertex.solid as usize];
            ops.extend(solid.faces.iter().flat_map(|face| outline(vertex, solid, face)));
            Ok(())
        })?;
        return if ops.is_empty() { Ok(()) } else { canvas.path(&ops, paint(tint)) };
    }

    let mut stream = job.scene.stream();
    let mut vertices = stream.collect();
    // Ordering by distance from the eye is exact where neighbours mirror each other.
    let nearness =
        |point: DVec3| page.see(point).depth - point.length_squared() * page.lens.nearness / 2.0;
    vertices.sort_by(|a, b| nearness(a.position).total_cmp(&nearness(b.position)));
    let width = page.hairline().min(job.scene.spacing() * page.magnification() / 40.0);
    for (count, vertex) in vertices.iter().enumerate() {
        let solid = &stream.solids()[vertex.solid as usize];
        for face in &solid.faces {
            let normal = solid.normal(face);
            let towards_eye =
                page.lens.towards_eye(vertex.position + solid.corners[face[0]] * size);
            if normal.dot(towards_eye) > 1e-6 || solid.faces.len() == 1 {
                let fill =
                    Rgb::BLACK.mixed(ink.at(vertex.tint), daylight(page.lens.rotation * normal));
                let paint =
                    Paint { fill: Some(fill), ..Paint::line(fill.mixed(Rgb::BLACK, 0.3), width) };
                canvas.path(&outline(vertex, solid, face), paint)?;
            }
        }
        job.report(count, vertices.len() as u128)?;
    }
    Ok(())
}
