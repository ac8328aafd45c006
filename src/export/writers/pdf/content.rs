//! The operators that paint one page of a PDF.

use std::collections::BTreeSet;
use std::io;

use glam::DVec2;
use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use pdf_writer::{Content, Name, Str, TextStr};

use super::embedding::UsedGlyphs;
use crate::export::drawing::{BASELINE_DROP, Canvas, Op, Paint, rectangle, stadium};
use crate::picture::Rgb;

pub(super) const FONT_NAME: Name = Name(b"Inter");

/// The name of the graphics state in which strokes have this opacity.
pub(super) fn opacity_name(percent: u8) -> String {
    format!("Opacity{percent}")
}

pub(super) struct PageContent<'a> {
    content: Content,
    size: DVec2,
    glyphs: &'a mut UsedGlyphs,
    /// The opacities that strokes have had, in per cent.
    opacities: BTreeSet<u8>,
}

/// Rounds a length to two decimals, which keeps the file short.
fn short(length: f64) -> f32 {
    ((100.0 * length).round() / 100.0) as f32
}

fn channels(Rgb(bytes): Rgb) -> [f32; 3] {
    bytes.map(|byte| (f32::from(byte) / 0.255).round() / 1000.0)
}

impl<'a> PageContent<'a> {
    /// A page of this size in canvas units, each of which is `scale` points.
    pub fn new(size: DVec2, scale: f64, glyphs: &'a mut UsedGlyphs) -> Self {
        let mut content = Content::new();
        content.transform([scale, 0.0, 0.0, -scale, 0.0, scale * size.y].map(|entry| entry as f32));
        content.set_line_cap(LineCapStyle::RoundCap).set_line_join(LineJoinStyle::RoundJoin);
        Self { content, size, glyphs, opacities: BTreeSet::new() }
    }

    /// The operators, and the opacities that they refer to.
    pub fn finish(self) -> (Vec<u8>, BTreeSet<u8>) {
        (self.content.finish().into_vec(), self.opacities)
    }

    fn trace(&mut self, ops: &[Op]) {
        let mut pen = DVec2::ZERO;
        for &op in ops {
            match op {
                Op::Move(to) => self.content.move_to(short(to.x), short(to.y)),
                Op::Line(to) => self.content.line_to(short(to.x), short(to.y)),
                Op::Bend { control, to } => {
                    // PDF has only cubic curves; these two control points give the same shape.
                    let [first, second] = [pen, to].map(|end| end.lerp(control, 2.0 / 3.0));
                    self.content.cubic_to(
                        short(first.x),
                        short(first.y),
                        short(second.x),
                        short(second.y),
                        short(to.x),
                        short(to.y),
                    )
                }
                Op::Close => self.content.close_path(),
            };
            if let Op::Move(to) | Op::Line(to) | Op::Bend { to, .. } = op {
                pen = to;
            }
        }
    }

    fn set_fill(&mut self, colour: Rgb) {
        let [red, green, blue] = channels(colour);
        self.content.set_fill_rgb(red, green, blue);
    }

    fn set_stroke(&mut self, colour: Rgb, paint: Paint) {
        let [red, green, blue] = channels(colour);
        self.content.set_stroke_rgb(red, green, blue).set_line_width(short(paint.width).max(0.01));
        if let Some(length) = paint.dash_length() {
            self.content.set_dash_pattern([short(length)], 0.0);
        }
        if paint.butt {
            self.content.set_line_cap(LineCapStyle::ButtCap);
        }
        if paint.opacity < 1.0 {
            let percent = (100.0 * paint.opacity).round() as u8;
            self.opacities.insert(percent);
            self.content.set_parameters(Name(opacity_name(percent).as_bytes()));
        }
    }
}

impl Canvas for PageContent<'_> {
    const MAX_PATH_OPS: usize = 20_000;

    fn path(&mut self, ops: &[Op], paint: Paint) -> io::Result<()> {
        self.content.save_state();
        if let Some(colour) = paint.fill {
            self.set_fill(colour);
        }
        if let Some(colour) = paint.stroke {
            self.set_stroke(colour, paint);
        }
        self.trace(ops);
        match (paint.fill, paint.stroke) {
            (Some(_), Some(_)) => self.content.fill_nonzero_and_stroke(),
            (Some(_), None) => self.content.fill_nonzero(),
            (None, _) => self.content.stroke(),
        };
        self.content.restore_state();
        Ok(())
    }

    fn circle(&mut self, centre: DVec2, radius: f64, paint: Paint) -> io::Result<()> {
        self.path(&stadium([centre; 2], radius), paint)
    }

    fn text(&mut self, centre: DVec2, text: &str, size: f64, colour: Rgb) -> io::Result<()> {
        let line = self.glyphs.set(text);
        // Whoever copies or searches the text gets the letters that the font lacks.
        if line.lacks_letters {
            self.content
                .begin_marked_content_with_properties(Name(b"Span"))
                .properties()
                .actual_text(TextStr(text));
        }
        let start = centre + size * DVec2::new(-line.width / 2.0, BASELINE_DROP);
        self.set_fill(colour);
        self.content.begin_text().set_font(FONT_NAME, short(size).max(0.01));
        self.content.set_text_matrix([1.0, 0.0, 0.0, -1.0, short(start.x), short(start.y)]);
        self.content.show(Str(&line.codes)).end_text();
        if line.lacks_letters {
            self.content.end_marked_content();
        }
        Ok(())
    }

    fn spare(&mut self, holes: &[Op]) -> io::Result<bool> {
        if holes.is_empty() {
            self.content.restore_state();
        } else {
            self.content.save_state();
            self.trace(&[&rectangle(DVec2::ZERO, self.size), holes].concat());
            self.content.clip_even_odd().end_path();
        }
        Ok(true)
    }
}
