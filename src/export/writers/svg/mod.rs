//! SVG, for files and for the stills that stand in for the viewer.

#[cfg(feature = "export")]
mod file;
mod groups;

use std::io;

use glam::DVec2;

#[cfg(feature = "export")]
pub(in crate::export) use file::{WRITER, expected_bytes};

use super::number::Text;
use crate::engine::words::escaped;
use crate::export::drawing::{
    BASELINE_DROP, Canvas, DrawingLayout, Layer, Op, Paint, flattened, rectangle,
};
use crate::export::job::{Job, Output};
use crate::export::rounding::nearest;
use crate::picture::settings::{Length, Unit};
use crate::picture::{ObjectName, Rgb};
use groups::Groups;

/// The most cells for which lines use absolute coordinates. Larger drawings use relative ones,
/// which are a quarter as long but harder to edit.
const MAX_ABSOLUTE_CELLS: u128 = 40_000;
/// The number of decimals in a coordinate or a length.
const DECIMALS: u32 = 2;
/// The attributes that every element inherits.
const DEFAULTS: &str = concat!(
    r#"fill="none" stroke-linecap="round" stroke-linejoin="round" "#,
    r#"font-family="Inter, Helvetica, Arial, sans-serif" text-anchor="middle""#,
);

/// Writes a whole SVG document, with `metadata` after its title.
pub(in crate::export) fn document(
    job: &mut Job,
    layout: &DrawingLayout,
    metadata: &str,
    out: &mut Output,
) -> io::Result<()> {
    let is_compact = job.scene.cells > MAX_ABSOLUTE_CELLS;
    let mut svg = Svg {
        out,
        text: Text::default(),
        is_compact,
        since_gap: 0,
        groups: Groups::default(),
        size: layout.size,
    };
    svg.open_root(layout);
    let title = escaped(&job.title());
    svg.text.push("<title>").push(&title).push("</title>\n").push(metadata);
    layout.draw(job, &mut svg)?;
    svg.groups.close_all(&mut svg.text);
    svg.text.push("</svg>\n").flush_to(svg.out)
}

/// The number of a coordinate's last decimals that make 1.
const FINE_UNITS: f64 = 10_u32.pow(DECIMALS) as f64;

/// A point as it will be written, in units of its last decimal. Rounding first keeps relative steps
/// from drifting.
fn in_fine_units(point: DVec2) -> [i64; 2] {
    (point * FINE_UNITS).to_array().map(nearest)
}

fn of_fine_units(point: [i64; 2]) -> DVec2 {
    DVec2::from_array(point.map(|value| value as f64)) / FINE_UNITS
}

struct Svg<'a, 'b> {
    out: &'a mut Output<'b>,
    text: Text,
    /// Whether lines are written as relative steps.
    is_compact: bool,
    /// The number of path operations written since the last [`Svg::gap`].
    since_gap: usize,
    groups: Groups,
    size: DVec2,
}

impl Svg<'_, '_> {
    fn open_root(&mut self, layout: &DrawingLayout) {
        let Length(unit_length, Unit { name: unit_name, .. }) = layout.unit;
        let real_size = layout.size * unit_length;
        self.text.push(r#"<svg xmlns="http://www.w3.org/2000/svg""#);
        self.text.push(r#" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape""#);
        self.text.push(" width=\"").decimal(real_size.x, 4).push(unit_name).push("\"");
        self.text.push(" height=\"").decimal(real_size.y, 4).push(unit_name).push("\"");
        self.pair(" viewBox=\"0 0 ", layout.size);
        self.text.push("\" ").push(DEFAULTS).push(">\n");
    }

    /// Appends `prefix`, and then a point's two coordinates.
    #[inline]
    fn pair(&mut self, prefix: &str, point: DVec2) {
        self.text.push(prefix).decimal(point.x, DECIMALS).push(" ").decimal(point.y, DECIMALS);
    }

    /// Appends a relative line command in its shortest form. `step` is in fine units.
    fn step(&mut self, step: [i64; 2]) {
        self.text.recurring(step, |text| {
            let DVec2 { x, y } = of_fine_units(step);
            match step {
                [_, 0] => text.push("h").decimal(x, DECIMALS),
                [0, _] => text.push("v").decimal(y, DECIMALS),
                _ => text.push("l").decimal(x, DECIMALS).push(" ").decimal(y, DECIMALS),
            };
        });
    }

    /// Opens an element, inside the groups that it belongs to.
    fn begin(&mut self, tag: &str) {
        self.groups.enter(&mut self.text);
        self.text.push("<").push(tag);
    }

    fn path_data(&mut self, ops: &[Op]) {
        // The pen is the point from which the next relative step starts.
        let mut pen = [0; 2];
        self.text.push(" d=\"");
        for &op in ops {
            match op {
                Op::Move(to) => {
                    pen = in_fine_units(to);
                    self.pair("M", of_fine_units(pen));
                }
                Op::Line(to) if self.is_compact => {
                    let to = in_fine_units(to);
                    self.step([0, 1].map(|axis| to[axis].wrapping_sub(pen[axis])));
                    pen = to;
                }
                Op::Line(to) => self.pair("L", to),
                Op::Bend { control, to } => {
                    pen = in_fine_units(to);
                    self.pair("Q", control);
                    self.pair(" ", of_fine_units(pen));
                }
                Op::Close => {
                    self.text.push("Z");
                }
            }
        }
        self.text.push("\"");
    }

    fn attribute(&mut self, name: &str, value: f64) {
        self.text.push(" ").push(name).push("=\"").decimal(value, DECIMALS).push("\"");
    }

    /// Writes the digits directly, since a file can have a colour for each of a million steps.
    fn colour(&mut self, name: &str, colour: Rgb) {
        const DIGITS: &str = "0123456789abcdef";
        self.text.push(" ").push(name).push("=\"#");
        for digit in colour.0.into_iter().flat_map(|byte| [byte >> 4, byte & 15]).map(usize::from) {
            self.text.push(&DIGITS[digit..digit + 1]);
        }
        self.text.push("\"");
    }

    /// Writes a long run of spaces between two elements. libxml2 refuses to hold more than 10 MB,
    /// and frees what it has read only if its buffer of 4,000 bytes happens to end between two
    /// elements. The spaces make sure that it does.
    fn gap(&mut self) -> io::Result<()> {
        self.since_gap = 0;
        self.text.push(&" ".repeat(8192)).push("\n").flush_to(self.out)
    }

    /// Appends the attributes for `paint`, closes the element and writes it out.
    fn finish_element(&mut self, paint: Paint) -> io::Result<()> {
        if let Some(fill) = paint.fill {
            self.colour("fill", fill);
        }
        if let Some(stroke) = paint.stroke {
            self.colour("stroke", stroke);
            // Anything thinner would be written as 0.
            self.attribute("stroke-width", paint.width.max(0.01));
        }
        if let Some(length) = paint.dash_length() {
            self.attribute("stroke-dasharray", length);
        }
        if paint.opacity < 1.0 {
            self.attribute("stroke-opacity", paint.opacity);
        }
        if paint.butt {
            self.text.push(r#" stroke-linecap="butt""#);
        }
        self.text.push("/>\n").flush_to(self.out)
    }
}

impl Canvas for Svg<'_, '_> {
    /// The most operations in one path, which keeps two attributes well under the 10 MB that
    /// libxml2 accepts.
    const MAX_PATH_OPS: usize = 250_000;
    const HAS_OBJECTS: bool = true;

    fn layer(&mut self, layer: Layer) {
        self.groups.choose(layer);
    }

    fn object(&mut self, name: Option<ObjectName>) {
        self.groups.object = name;
    }

    fn spare(&mut self, holes: &[Op]) -> io::Result<bool> {
        const LINES_PER_BEND: u32 = 3;
        self.groups.close_all(&mut self.text);
        self.groups.clip = (!holes.is_empty()).then(|| self.groups.unique("holes"));
        if let Some(id) = &self.groups.clip {
            // A polygon, unlike a path, is not taken for a stroke by programs that read the file.
            self.text
                .push("<clipPath id=\"")
                .push(id)
                .push("\"><polygon clip-rule=\"evenodd\" points=\"");
            for ring in
                flattened(&[&rectangle(DVec2::ZERO, self.size), holes].concat(), LINES_PER_BEND)
            {
                // Each ring is reached from the origin, and left the same way.
                for corner in ring.into_iter().chain([DVec2::ZERO]) {
                    self.pair(" ", corner);
                }
            }
            self.text.push("\"/></clipPath>\n");
        }
        Ok(true)
    }

    fn path(&mut self, ops: &[Op], paint: Paint) -> io::Result<()> {
        self.begin("path");
        self.path_data(ops);
        self.finish_element(paint)?;
        self.since_gap += ops.len();
        if self.since_gap >= Self::MAX_PATH_OPS { self.gap() } else { Ok(()) }
    }

    fn circle(&mut self, centre: DVec2, radius: f64, paint: Paint) -> io::Result<()> {
        self.begin("circle");
        self.attribute("cx", centre.x);
        self.attribute("cy", centre.y);
        self.attribute("r", radius);
        self.finish_element(paint)
    }

    fn text(&mut self, centre: DVec2, text: &str, size: f64, colour: Rgb) -> io::Result<()> {
        self.begin("text");
        self.attribute("x", centre.x);
        self.attribute("y", centre.y + BASELINE_DROP * size);
        self.attribute("font-size", size);
        self.colour("fill", colour);
        self.text.push(">").push(&escaped(text)).push("</text>\n").flush_to(self.out)
    }
}
