//! Wavefront OBJ, with each point's colour after its position.

use std::io::{self, Write};

use super::number::Text;
use crate::export::job::{Job, Output};
use crate::export::mesh::{self, Estimate, Kind, Model, Object, Point, Sink, is_line};
use crate::export::writer::{Writer, digits};

pub(in crate::export) const WRITER: Writer = mesh::writer(expected_bytes, write);

const COLOUR_DECIMALS: u32 = 3;
const NORMAL_DECIMALS: u32 = 4;

fn expected_bytes(job: &Job) -> f64 {
    let Estimate { points, triangles } = Estimate::of(job.scene);
    let index_digits = digits(points);
    match Kind::of(job.scene) {
        Kind::Lines => points * (46.0 + 2.0 * index_digits),
        Kind::Tube => 64.0 * points + triangles * (6.0 + 6.0 * index_digits),
        Kind::Tiles => 44.0 * points + triangles * (2.0 + 2.0 * index_digits),
        Kind::Solid => 44.0 * points + triangles * (3.0 + 3.0 * index_digits),
    }
}

fn write(job: &mut Job, out: &mut Output) -> io::Result<()> {
    let model = Model::in_objects(job)?;
    writeln!(out, "# {}\n# Units: millimetres", job.settings_line())?;
    if !model.has_objects {
        writeln!(out, "o {}", job.scene.view.name())?;
    }
    let has_normals = model.kind == Kind::Tube;
    writeln!(out, "s {}", if has_normals { "1" } else { "off" })?;
    // Positions get six significant figures across the model.
    let decimals = (6.0 - model.size.log10()).ceil().clamp(0.0, 12.0) as u32;
    model.build(job, &mut Obj { out, text: Text::default(), has_normals, decimals })
}

/// A sink that writes points and faces as the lines of an OBJ file.
struct Obj<'a, 'b> {
    out: &'a mut Output<'b>,
    text: Text,
    has_normals: bool,
    /// The number of decimals in a position's coordinates.
    decimals: u32,
}

impl Obj<'_, '_> {
    fn numbers(&mut self, prefix: &str, values: [f64; 3], decimals: u32) {
        self.text.push(prefix);
        for value in values {
            self.text.push(" ").decimal(value, decimals);
        }
    }
}

impl Sink for Obj<'_, '_> {
    /// The material has only a name. Its colour is that of the points, so no second file is needed.
    fn object(&mut self, Object { name, .. }: Object) -> io::Result<()> {
        writeln!(self.out, "o {name}\nusemtl {name}")
    }

    fn point(&mut self, point: Point) -> io::Result<()> {
        self.numbers("v", point.position.into(), self.decimals);
        let [red, green, blue] = point.colour.map(i64::from);
        self.text.recurring([red + 256 * green, blue], |text| {
            for channel in point.colour {
                text.push(" ").decimal(f64::from(channel) / 255.0, COLOUR_DECIMALS);
            }
        });
        if self.has_normals {
            self.numbers("\nvn", point.normal.into(), NORMAL_DECIMALS);
        }
        self.text.push("\n").flush_to(self.out)
    }

    /// Writes a face or a line. A line has just two points, since Blender reads only the first edge
    /// of a longer `l` record.
    fn face(&mut self, points: &[u32]) -> io::Result<()> {
        self.text.push(if is_line(points) { "l" } else { "f" });
        for point in points {
            // OBJ counts from 1.
            let number = point + 1;
            // The key is apart from those of colours, which are never negative.
            self.text.recurring([number.into(), -1], |text| {
                text.push(" ").integer(number);
                if self.has_normals {
                    text.push("//").integer(number);
                }
            });
        }
        self.text.push("\n").flush_to(self.out)
    }
}
