//! Wavefront OBJ, with each point's colour after its position.

use std::io::{self, Write};

use super::job::{Job, Output};
use super::mesh::{Kind, Model, Point, Sink};
use super::number::Text;

pub(super) fn write(job: &mut Job, out: &mut Output) -> io::Result<()> {
    let model = Model::new(job)?;
    let name = job.scene.view.entry.map_or("curve", |entry| entry.name());
    writeln!(out, "# {}\n# Units: millimetres\no {name}", job.stamp())?;
    let has_normals = model.kind == Kind::Tube;
    writeln!(out, "s {}", if has_normals { "1" } else { "off" })?;
    // Six figures across the model.
    let decimals = (6.0 - model.size.log10()).ceil().clamp(0.0, 12.0) as u32;
    model.build(job, &mut Obj { out, text: Text::default(), has_normals, decimals })
}

struct Obj<'a, 'b> {
    out: &'a mut Output<'b>,
    text: Text,
    has_normals: bool,
    decimals: u32,
}

impl Obj<'_, '_> {
    fn numbers(&mut self, lead: &str, values: [f64; 3], decimals: u32) {
        values
            .iter()
            .fold(self.text.word(lead), |text, &value| text.word(" ").decimal(value, decimals));
    }
}

impl Sink for Obj<'_, '_> {
    fn point(&mut self, point: Point) -> io::Result<()> {
        self.numbers("v", point.position.into(), self.decimals);
        self.numbers("", point.colour.map(|channel| f64::from(channel) / 255.0), 3);
        if self.has_normals {
            self.numbers("\nvn", point.normal.into(), 4);
        }
        self.text.word("\n").send(self.out)
    }

    /// Blender reads only the first edge of a longer `l` record, so lines come two points at a time.
    fn face(&mut self, points: &[u32]) -> io::Result<()> {
        self.text.word(if points.len() == 2 { "l" } else { "f" });
        for point in points {
            self.text.word(" ").integer(point + 1);
            if self.has_normals {
                self.text.word("//").integer(point + 1);
            }
        }
        self.text.word("\n").send(self.out)
    }
}
