//! A `tikzpicture`, to `\input` into a document that loads TikZ.

use std::io::{self, Write};

use glam::DVec2;

use super::drawing::{self, Canvas, Op, Page, Paint};
use super::job::{Job, Output};
use super::number::Text;
use crate::scene::Rgb;
use crate::scene::settings::{Length, Size, Unit};

/// Fits the text width of the article class.
const USUAL_SIZE: Size = Size { width: None, side: Length(120.0, Unit::MM) };
/// TeX's dimensions end at 5.7 m, so points far off the page are pulled in.
const FARTHEST_MM: f64 = 2500.0;

pub(super) fn write(job: &mut Job, out: &mut Output) -> io::Result<()> {
    let page = Page::new(job, job.scene.view.settings.size.or(Some(USUAL_SIZE)))?;
    writeln!(out, "% Needs \\usepackage{{tikz}}.\n% {}", job.stamp())?;
    writeln!(out, "\\begin{{tikzpicture}}[x=1mm, y=-1mm, line cap=round, line join=round]")?;
    let mut tikz = Tikz { out, text: Text::default(), millimetres: page.unit.millimetres() };
    tikz.text.word("\\clip (0,0) rectangle ");
    tikz.point(page.size).word(";\n");
    if job.ink.dark {
        tikz.begin(Paint { fill: Some(job.ink.paper()), ..Paint::default() })?;
        tikz.text.word("(0,0) rectangle ");
        tikz.point(page.size).word(";\n");
    }
    drawing::draw(job, &page, &mut tikz)?;
    tikz.text.word("\\end{tikzpicture}\n").send(tikz.out)
}

struct Tikz<'a, 'b> {
    out: &'a mut Output<'b>,
    text: Text,
    millimetres: f64,
}

impl Tikz<'_, '_> {
    fn point(&mut self, point: DVec2) -> &mut Text {
        let point = (point * self.millimetres).clamp_length_max(FARTHEST_MM);
        self.text.word("(").decimal(point.x, 3).word(",").decimal(point.y, 3).word(")")
    }

    fn length(&mut self, length: f64) -> &mut Text {
        self.text.decimal((length * self.millimetres).min(FARTHEST_MM), 3).word("mm")
    }

    fn colour(&mut self, key: &str, Rgb([r, g, b]): Rgb) -> io::Result<()> {
        write!(self.text.0, "{key}={{rgb,255:red,{r};green,{g};blue,{b}}},")
    }

    fn begin(&mut self, paint: Paint) -> io::Result<()> {
        self.text.word("\\path[");
        paint.fill.map_or(Ok(()), |fill| self.colour("fill", fill))?;
        if let Some(stroke) = paint.stroke {
            self.colour("draw", stroke)?;
            self.text.word("line width=");
            self.length(paint.width);
        }
        if let Some(dashes) = paint.dashes {
            self.text.word(",dash pattern=on ");
            self.length(dashes * paint.width).word(" off ");
            self.length(dashes * paint.width);
        }
        self.text.word(if paint.butt { ",line cap=butt] " } else { "] " });
        Ok(())
    }
}

impl Canvas for Tikz<'_, '_> {
    /// TikZ slows with the square of a path's length.
    const LONGEST_PATH: usize = 400;

    fn path(&mut self, ops: &[Op], paint: Paint) -> io::Result<()> {
        self.begin(paint)?;
        let mut pen = DVec2::ZERO;
        for &op in ops {
            match op {
                Op::Move(to) => pen = to,
                Op::Line(to) => {
                    self.text.word("--");
                    pen = to;
                }
                Op::Bend(control, to) => {
                    self.text.word("..controls");
                    self.point(pen.lerp(control, 2.0 / 3.0)).word("and");
                    self.point(to.lerp(control, 2.0 / 3.0)).word("..");
                    pen = to;
                }
                Op::Close => {
                    self.text.word("--cycle ");
                    continue;
                }
            }
            self.point(pen);
        }
        self.text.word(";\n").send(self.out)
    }

    fn circle(&mut self, centre: DVec2, radius: f64, paint: Paint) -> io::Result<()> {
        self.begin(paint)?;
        self.point(centre).word(" circle[radius=");
        self.length(radius).word("];\n");
        self.text.send(self.out)
    }

    fn text(&mut self, centre: DVec2, text: &str, size: f64, colour: Rgb) -> io::Result<()> {
        const TEX_FONT_MM: f64 = 3.5;
        self.text.word("\\node[");
        self.colour("text", colour)?;
        self.text.word("scale=").decimal(size * self.millimetres / TEX_FONT_MM, 3).word("] at ");
        // Captions hold only digits, axis names and punctuation, so only subscripts need care.
        let in_maths = |letter: char| match letter {
            '₀'..='₉' => format!("_{{{}}}", u32::from(letter) - u32::from('₀')),
            _ => letter.to_string(),
        };
        let maths = text.chars().map(in_maths).collect::<String>().replace("}_{", "");
        self.point(centre).word(" {$").word(&maths).word("$};\n");
        self.text.send(self.out)
    }
}
