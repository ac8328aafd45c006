//! A `tikzpicture`, to `\input` into a document that loads TikZ.

use std::io::{self, Write};

use glam::DVec2;

use super::number::Text;
use super::svg;
use crate::engine::error::{Error, Result};
use crate::export::drawing::{self, Canvas, Op, Paint, Sheet};
use crate::export::job::{Job, Output};
use crate::export::writer::Writer;
use crate::picture::settings::Style;
use crate::picture::{Rgb, Scene};

pub(in crate::export) const WRITER: Writer = Writer {
    style: drawing::style,
    expected_bytes: |job| 1.5 * svg::expected_bytes(job),
    max_cells,
    check: check_size,
    caveat: |_| None,
    write,
};

/// TeX's dimensions end at 5.7 m, and a line may run from one side of the page's surroundings to
/// the opposite one.
const LONGEST_SIDE_MM: f64 = 2500.0;

fn check_size(job: &Job) -> Result<()> {
    let side = job.size().longest().millimetres();
    if side > LONGEST_SIDE_MM {
        return Err(Error::limit(format!(
            "a TikZ picture of {side}mm is past the limit of {LONGEST_SIDE_MM}mm that TeX sets; use a smaller size, or SVG"
        )));
    }
    Ok(())
}

/// TeX holds a picture in its memory until the end.
fn max_cells(scene: &Scene) -> u128 {
    let is_flat_line = scene.view.style == Style::Line && !drawing::is_sorted(scene);
    if is_flat_line { 1 << 14 } else { 1 << 12 }
}

fn write(job: &mut Job, out: &mut Output) -> io::Result<()> {
    let sheet = Sheet::new(job, job.size())?;
    writeln!(out, "% Needs \\usepackage{{tikz}}.\n% {}", job.stamp())?;
    writeln!(out, "\\begin{{tikzpicture}}[x=1mm, y=-1mm, line cap=round, line join=round]")?;
    let mut tikz = Tikz { out, text: Text::default(), millimetres: sheet.unit.millimetres() };
    tikz.text.word("\\clip (0,0) rectangle ");
    tikz.point(sheet.size).word(";\n");
    if job.ink.dark {
        tikz.begin(Paint::filled(job.ink.paper()));
        tikz.text.word("(0,0) rectangle ");
        tikz.point(sheet.size).word(";\n");
    }
    sheet.draw(job, &mut tikz)?;
    tikz.text.word("\\end{tikzpicture}\n").send(tikz.out)
}

struct Tikz<'a, 'b> {
    out: &'a mut Output<'b>,
    text: Text,
    /// The length of a page unit.
    millimetres: f64,
}

impl Tikz<'_, '_> {
    fn point(&mut self, point: DVec2) -> &mut Text {
        let point = point * self.millimetres;
        self.text.word("(").decimal(point.x, 3).word(",").decimal(point.y, 3).word(")")
    }

    fn length(&mut self, length: f64) -> &mut Text {
        self.text.decimal(length * self.millimetres, 3).word("mm")
    }

    fn colour(&mut self, key: &str, Rgb([r, g, b]): Rgb) {
        self.text.display(format_args!("{key}={{rgb,255:red,{r};green,{g};blue,{b}}},"));
    }

    /// Starts a `\path`, up to the end of its options.
    fn begin(&mut self, paint: Paint) {
        self.text.word("\\path[");
        if let Some(fill) = paint.fill {
            self.colour("fill", fill);
        }
        if let Some(stroke) = paint.stroke {
            self.colour("draw", stroke);
            self.text.word("line width=");
            self.length(paint.width);
        }
        if let Some(dashes) = paint.dashes {
            self.text.word(",dash pattern=on ");
            self.length(dashes * paint.width).word(" off ");
            self.length(dashes * paint.width);
        }
        if paint.opacity < 1.0 {
            self.text.word(",draw opacity=").decimal(paint.opacity, 2);
        }
        if paint.butt {
            self.text.word(",line cap=butt");
        }
        self.text.word("] ");
    }
}

impl Canvas for Tikz<'_, '_> {
    /// TikZ slows with the square of a path's length.
    const LONGEST_PATH: usize = 400;

    fn path(&mut self, ops: &[Op], paint: Paint) -> io::Result<()> {
        self.begin(paint);
        let mut pen = DVec2::ZERO;
        for &op in ops {
            match op {
                Op::Move(to) => pen = to,
                Op::Line(to) => {
                    self.text.word("--");
                    pen = to;
                }
                Op::Bend { control, to } => {
                    // TikZ has only cubic curves; these two control points give the same shape.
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
        self.begin(paint);
        self.point(centre).word(" circle[radius=");
        self.length(radius).word("];\n");
        self.text.send(self.out)
    }

    fn text(&mut self, centre: DVec2, text: &str, size: f64, colour: Rgb) -> io::Result<()> {
        const TEX_FONT_MM: f64 = 3.5;
        self.text.word("\\node[");
        self.colour("text", colour);
        self.text.word("scale=").decimal(size * self.millimetres / TEX_FONT_MM, 3).word("] at ");
        self.point(centre).word(" {").word(&in_tex(text)).word("};\n");
        self.text.send(self.out)
    }
}

/// A caption may be a user's label, so nothing in it must reach TeX as a command.
fn in_tex(caption: &str) -> String {
    let words: Vec<_> = caption.split(' ').map(word_in_tex).collect();
    words.join(" ")
}

/// A word with two letters in a row is text, and any other is mathematics.
fn word_in_tex(word: &str) -> String {
    let is_text = word
        .as_bytes()
        .array_windows()
        .any(|pair: &[u8; 2]| pair.iter().all(u8::is_ascii_alphabetic));
    let is_formula = |letter: char| {
        letter.is_ascii_alphanumeric()
            || !letter.is_alphabetic() && !TEX_SPECIALS.contains(letter)
            || "βΩ".contains(letter)
    };
    if is_text || word.is_empty() || !word.chars().all(is_formula) {
        return word.chars().map(letter_in_text).collect();
    }
    let symbols = word.chars().map(|letter| match letter {
        '₀'..='₉' => format!("_{{{}}}", u32::from(letter) - u32::from('₀')),
        '⁰' | '⁴'..='⁹' => format!("^{{{}}}", u32::from(letter) - u32::from('⁰')),
        '¹' => "^{1}".into(),
        '²' => "^{2}".into(),
        '³' => "^{3}".into(),
        'β' => "\\beta ".into(),
        'Ω' => "\\Omega ".into(),
        '−' => "-".into(),
        '×' => "\\times ".into(),
        _ => letter.to_string(),
    });
    // Digits in a row make one subscript or exponent.
    format!("${}$", symbols.collect::<String>().replace("}_{", "").replace("}^{", ""))
}

const TEX_SPECIALS: &str = "\\{}$&#^_%~<>|\"";

fn letter_in_text(letter: char) -> String {
    match letter {
        '{' | '}' | '$' | '&' | '#' | '_' | '%' => format!("\\{letter}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        '"' => "''".into(),
        '²' => "$^2$".into(),
        '×' => "$\\times$".into(),
        '–' => "--".into(),
        'ó' => "\\'o".into(),
        _ => letter.into(),
    }
}
