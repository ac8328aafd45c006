//! SVG.

use std::io::{self, Write};

use glam::DVec2;

use super::drawing::{self, Canvas, Op, Page, Paint};
use super::job::{Job, Output};
use super::number::Text;
use crate::scene::settings::{Length, Size, Unit};
use crate::scene::{Rgb, Scene, Settings, View};

/// Larger drawings use relative coordinates, which are a quarter as long but harder to edit.
pub(super) const MOST_PLAIN_CELLS: u128 = 40_000;

pub(super) fn write(job: &mut Job, out: &mut Output) -> io::Result<()> {
    let stamp = format!("<metadata>{}</metadata>\n", escaped(&job.stamp()));
    document(job, job.scene.view.settings.size, &stamp, out)
}

/// A quick picture for a box of this many pixels, at a coarser level if need be.
pub(crate) fn still(view: View, dark: bool, width: f64, height: f64) -> String {
    let settings = Settings { plotter: None, radius: None, corners: None, ..view.settings.clone() };
    let scene = Scene::sketch(View { settings, ..view }, width / height);
    let size = Size { width: Some(width), side: Length(height, Unit::PX) };
    let (mut bytes, mut ignore) = (Vec::new(), |_| Ok(()));
    // Writing to memory cannot fail.
    let _ = document(
        &mut Job::new(&scene, dark, &mut ignore),
        Some(size),
        "",
        &mut Output::new(&mut bytes),
    );
    String::from_utf8(bytes).unwrap_or_default()
}

fn document(job: &mut Job, size: Option<Size>, metadata: &str, out: &mut Output) -> io::Result<()> {
    let page = Page::new(job, size)?;
    let mut svg =
        Svg { out, text: Text::default(), is_compact: job.scene.cells > MOST_PLAIN_CELLS };
    let (real, unit) = (page.size * page.unit.0, page.unit.1.0);
    svg.text
        .word(r#"<svg xmlns="http://www.w3.org/2000/svg" width=""#)
        .decimal(real.x, 4)
        .word(unit);
    svg.text.word(r#"" height=""#).decimal(real.y, 4).word(unit).word(r#"" viewBox="0 0 "#);
    svg.pair(page.size).word(r#"" fill="none" stroke-linecap="round" stroke-linejoin="round""#);
    svg.text.word(r#" font-family="Inter, Helvetica, Arial, sans-serif" text-anchor="middle">"#);
    svg.text
        .word("\n<title>")
        .word(&escaped(&job.scene.view.title()))
        .word("</title>\n")
        .word(metadata);
    if job.ink.dark {
        svg.text.word(r#"<rect width="100%" height="100%""#);
        svg.finish_element(Paint { fill: Some(job.ink.paper()), ..Paint::default() })?;
    }
    drawing::draw(job, &page, &mut svg)?;
    svg.text.word("</svg>\n").send(svg.out)
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

struct Svg<'a, 'b> {
    out: &'a mut Output<'b>,
    text: Text,
    is_compact: bool,
}

impl Svg<'_, '_> {
    fn pair(&mut self, point: DVec2) -> &mut Text {
        self.text.decimal(point.x, 2).word(" ").decimal(point.y, 2)
    }

    fn attribute(&mut self, name: &str, value: f64) {
        self.text.word(" ").word(name).word("=\"").decimal(value, 2).word("\"");
    }

    fn finish_element(&mut self, paint: Paint) -> io::Result<()> {
        for (name, colour) in [("fill", paint.fill), ("stroke", paint.stroke)] {
            if let Some(colour) = colour {
                write!(self.text.0, r#" {name}="{colour}""#)?;
            }
        }
        if paint.stroke.is_some() {
            self.attribute("stroke-width", paint.width.max(0.01));
        }
        if let Some(dashes) = paint.dashes {
            self.attribute("stroke-dasharray", (dashes * paint.width).max(0.5));
        }
        self.text
            .word(if paint.butt { " stroke-linecap=\"butt\"/>\n" } else { "/>\n" })
            .send(self.out)
    }
}

impl Canvas for Svg<'_, '_> {
    /// Keeps an attribute well under the 10 MB that libxml2 accepts.
    const LONGEST_PATH: usize = 250_000;

    fn path(&mut self, ops: &[Op], paint: Paint) -> io::Result<()> {
        // Rounding first keeps relative steps from drifting.
        let rounded = |point: DVec2| (point * 100.0).round() / 100.0;
        let mut pen = DVec2::ZERO;
        self.text.word("<path d=\"");
        for &op in ops {
            match op {
                Op::Move(to) => {
                    pen = rounded(to);
                    self.text.word("M");
                    self.pair(pen)
                }
                Op::Line(to) if self.is_compact => {
                    let step = rounded(to) - std::mem::replace(&mut pen, rounded(to));
                    match (step.x == 0.0, step.y == 0.0) {
                        (_, true) => self.text.word("h").decimal(step.x, 2),
                        (true, _) => self.text.word("v").decimal(step.y, 2),
                        _ => self.text.word("l").decimal(step.x, 2).word(" ").decimal(step.y, 2),
                    }
                }
                Op::Line(to) => {
                    self.text.word("L");
                    self.pair(to)
                }
                Op::Bend(control, to) => {
                    pen = rounded(to);
                    self.text.word("Q");
                    self.pair(control).word(" ");
                    self.pair(pen)
                }
                Op::Close => self.text.word("Z"),
            };
        }
        self.text.word("\"");
        self.finish_element(paint)
    }

    fn circle(&mut self, centre: DVec2, radius: f64, paint: Paint) -> io::Result<()> {
        self.text.word("<circle");
        for (name, value) in [("cx", centre.x), ("cy", centre.y), ("r", radius)] {
            self.attribute(name, value);
        }
        self.finish_element(paint)
    }

    fn text(&mut self, centre: DVec2, text: &str, size: f64, colour: Rgb) -> io::Result<()> {
        self.text.word("<text");
        for (name, value) in [("x", centre.x), ("y", centre.y + 0.36 * size), ("font-size", size)] {
            self.attribute(name, value);
        }
        writeln!(self.text.0, r#" fill="{colour}">{}</text>"#, escaped(text))?;
        self.text.send(self.out)
    }
}
