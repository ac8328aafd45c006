//! A `tikzpicture`, to `\input` into a document that loads TikZ.

use std::io::{self, Write};

use glam::DVec2;

use super::number::Text;
use super::svg;
use crate::engine::error::{Error, Result};
use crate::engine::words::quoted;
use crate::export::drawing::{self, Canvas, DrawingLayout, Op, Paint};
use crate::export::job::{Job, Output};
use crate::export::writer::Writer;
use crate::picture::settings::Style;
use crate::picture::{Rgb, Scene};

pub(in crate::export) const WRITER: Writer = Writer {
    style: drawing::style,
    expected_bytes: |job| 1.5 * svg::expected_bytes(job),
    max_cells,
    check: check_size,
    caveat,
    write,
};

/// The longest side of a TikZ picture. TeX's dimensions end at 5.7 m, and a line may run across the
/// picture and the clipping margins on both sides.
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

/// A warning if a user's labels have letters that pdflatex cannot set without further packages.
fn caveat(job: &Job) -> Option<String> {
    let texts = job.users_texts();
    let is_foreign = |letter: char| !letter.is_ascii() && !USUAL_LETTERS.contains(letter);
    let text = texts.iter().find(|text| in_tex(text).contains(is_foreign))?;
    Some(format!(
        "the label {} has letters that pdflatex may lack; use lualatex or xelatex with a font that has them",
        quoted(text)
    ))
}

/// The letters beyond ASCII that pdflatex sets in its default fonts.
const USUAL_LETTERS: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ\
    ĆćČčĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŮůŰűŹźŻżŽž£¥§©®°±µ·¿¡—‘’“”…";

/// The most cells in a TikZ picture. The limit is low because TeX holds a whole picture in memory.
fn max_cells(scene: &Scene) -> u128 {
    match scene.view.style {
        Style::Line if !drawing::is_sorted(scene) => 1 << 14,
        // An outline cannot be split into short paths.
        style if style.is_shape() => 1 << 10,
        _ => 1 << 12,
    }
}

fn write(job: &mut Job, out: &mut Output) -> io::Result<()> {
    let layout = DrawingLayout::new(job, job.size())?;
    writeln!(out, "% Needs \\usepackage{{tikz}}.\n% {}", job.settings_line())?;
    writeln!(out, "\\begin{{tikzpicture}}[x=1mm, y=-1mm, line cap=round, line join=round]")?;
    let mut tikz = Tikz { out, text: Text::default(), millimetres: layout.unit.millimetres() };
    tikz.text.push("\\clip (0,0) rectangle ");
    tikz.point(layout.size).push(";\n");
    layout.draw(job, &mut tikz)?;
    tikz.text.push("\\end{tikzpicture}\n").flush_to(tikz.out)
}

struct Tikz<'a, 'b> {
    out: &'a mut Output<'b>,
    text: Text,
    /// The length of one canvas unit in millimetres.
    millimetres: f64,
}

impl Tikz<'_, '_> {
    fn point(&mut self, point: DVec2) -> &mut Text {
        let point = point * self.millimetres;
        self.text.push("(").decimal(point.x, 3).push(",").decimal(point.y, 3).push(")")
    }

    fn length(&mut self, length: f64) -> &mut Text {
        self.text.decimal(length * self.millimetres, 3).push("mm")
    }

    fn colour(&mut self, key: &str, Rgb([r, g, b]): Rgb) {
        self.text.display(format_args!("{key}={{rgb,255:red,{r};green,{g};blue,{b}}},"));
    }

    /// Starts a `\path`, up to the end of its options.
    fn begin(&mut self, paint: Paint) {
        self.text.push("\\path[");
        if let Some(fill) = paint.fill {
            self.colour("fill", fill);
        }
        if let Some(stroke) = paint.stroke {
            self.colour("draw", stroke);
            self.text.push("line width=");
            self.length(paint.width);
        }
        if let Some(dashes) = paint.dashes {
            self.text.push(",dash pattern=on ");
            self.length(dashes * paint.width).push(" off ");
            self.length(dashes * paint.width);
        }
        if paint.opacity < 1.0 {
            self.text.push(",draw opacity=").decimal(paint.opacity, 2);
        }
        if paint.butt {
            self.text.push(",line cap=butt");
        }
        self.text.push("] ");
    }
}

impl Canvas for Tikz<'_, '_> {
    /// The most operations in one path. TikZ's time grows with the square of a path's length.
    const MAX_PATH_OPS: usize = 400;

    fn path(&mut self, ops: &[Op], paint: Paint) -> io::Result<()> {
        self.begin(paint);
        let mut pen = DVec2::ZERO;
        for &op in ops {
            match op {
                Op::Move(to) => pen = to,
                Op::Line(to) => {
                    self.text.push("--");
                    pen = to;
                }
                Op::Bend { control, to } => {
                    // TikZ has only cubic curves; these two control points give the same shape.
                    self.text.push("..controls");
                    self.point(pen.lerp(control, 2.0 / 3.0)).push("and");
                    self.point(to.lerp(control, 2.0 / 3.0)).push("..");
                    pen = to;
                }
                Op::Close => {
                    self.text.push("--cycle ");
                    continue;
                }
            }
            self.point(pen);
        }
        self.text.push(";\n").flush_to(self.out)
    }

    fn circle(&mut self, centre: DVec2, radius: f64, paint: Paint) -> io::Result<()> {
        self.begin(paint);
        self.point(centre).push(" circle[radius=");
        self.length(radius).push("];\n");
        self.text.flush_to(self.out)
    }

    fn text(&mut self, centre: DVec2, text: &str, size: f64, colour: Rgb) -> io::Result<()> {
        const TEX_FONT_MM: f64 = 3.5;
        self.text.push("\\node[");
        self.colour("text", colour);
        self.text.push("scale=").decimal(size * self.millimetres / TEX_FONT_MM, 3).push("] at ");
        self.point(centre).push(" {").push(&in_tex(text)).push("};\n");
        self.text.flush_to(self.out)
    }
}

/// Escapes a caption for TeX. It may be a user's label, so nothing in it must reach TeX as a
/// command.
fn in_tex(caption: &str) -> String {
    let words: Vec<_> = caption.split(' ').map(word_in_tex).collect();
    words.join(" ")
}

/// Escapes one word for TeX. A word with two ASCII letters in a row, or with a character that is
/// unsafe in a formula, is set as text, and any other as mathematics.
fn word_in_tex(word: &str) -> String {
    let is_text = word
        .as_bytes()
        .array_windows()
        .any(|pair: &[u8; 2]| pair.iter().all(u8::is_ascii_alphabetic));
    let is_formula = |letter: char| {
        (letter.is_ascii() && !TEX_SPECIALS.contains(letter)) || in_formula(letter).is_some()
    };
    if is_text || word.is_empty() || !word.chars().all(is_formula) {
        return word.chars().map(letter_in_text).collect();
    }
    let symbols = word.chars().map(|letter| in_formula(letter).unwrap_or(letter.into()));
    // Digits in a row make one subscript or exponent.
    format!("${}$", symbols.collect::<String>().replace("}_{", "").replace("}^{", ""))
}

/// The mathematics for a character beyond ASCII, or `None` if it is not a symbol of mathematics.
fn in_formula(letter: char) -> Option<String> {
    Some(match letter {
        '₀'..='₉' => format!("_{{{}}}", u32::from(letter) - u32::from('₀')),
        '⁰' | '⁴'..='⁹' => format!("^{{{}}}", u32::from(letter) - u32::from('⁰')),
        '¹' => "^{1}".into(),
        '²' => "^{2}".into(),
        '³' => "^{3}".into(),
        'β' => "\\beta ".into(),
        'Ω' => "\\Omega ".into(),
        '−' => "-".into(),
        '×' => "\\times ".into(),
        '∞' => "\\infty ".into(),
        '′' => "'".into(),
        _ => return None,
    })
}

const TEX_SPECIALS: &str = "\\{}$&#^_%~<>|\"";

/// Escapes one character for TeX's text mode.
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
        '€' => "\\texteuro{}".into(),
        '–' => "--".into(),
        'ó' => "\\'o".into(),
        _ => in_formula(letter).map_or(letter.into(), |formula| format!("${formula}$")),
    }
}
