//! Binary STL, in millimetres.

use std::io::{self, Write};

use glam::DVec3;

use super::job::{Job, Output};
use super::mesh::{Model, Point, RECENT_POINTS, Sink, single, triangles};

pub(super) fn write(job: &mut Job, out: &mut Output) -> io::Result<()> {
    let model = Model::new(job)?;
    write!(out, "{:80}", "wellfolded; units: millimetres")?;
    out.write_all(&model.census(job)?.triangles.to_le_bytes())?;
    model.build(job, &mut Stl { out, recent: vec![DVec3::ZERO; RECENT_POINTS], count: 0 })
}

struct Stl<'a, 'b> {
    out: &'a mut Output<'b>,
    recent: Vec<DVec3>,
    count: usize,
}

impl Sink for Stl<'_, '_> {
    fn point(&mut self, point: Point) -> io::Result<()> {
        self.recent[self.count % RECENT_POINTS] = point.position;
        self.count += 1;
        Ok(())
    }

    fn face(&mut self, points: &[u32]) -> io::Result<()> {
        for triangle in triangles(points) {
            let [a, b, c] = triangle.map(|point| self.recent[point as usize % RECENT_POINTS]);
            for value in
                [(b - a).cross(c - a).normalize_or_zero(), a, b, c].iter().flat_map(DVec3::to_array)
            {
                self.out.write_all(&single(value).to_le_bytes())?;
            }
            self.out.write_all(&[0; 2])?;
        }
        Ok(())
    }
}
