//! The lines, filled shapes and texts that a chart is made of.

use glam::DVec2;

use crate::picture::Rgb;

/// One shape of a chart or legend, in pixels with y running down.
#[derive(Clone, Debug)]
pub(crate) enum Mark {
    Line {
        points: Vec<DVec2>,
        width: f64,
        colour: Rgb,
    },
    /// A filled rectangle.
    Rectangle {
        low: DVec2,
        high: DVec2,
        colour: Rgb,
    },
    /// A filled convex polygon.
    Polygon {
        corners: Vec<DVec2>,
        colour: Rgb,
    },
    Disc {
        centre: DVec2,
        radius: f64,
        colour: Rgb,
    },
    Text {
        centre: DVec2,
        text: String,
        size: f64,
        colour: Rgb,
    },
}

impl Mark {
    /// Returns this mark scaled about the origin by `scale`, and then moved by `shift`.
    pub fn placed(self, scale: f64, shift: DVec2) -> Self {
        let place = |point: DVec2| point * scale + shift;
        match self {
            Self::Line { points, width, colour } => Self::Line {
                points: points.into_iter().map(place).collect(),
                width: width * scale,
                colour,
            },
            Self::Rectangle { low, high, colour } => {
                Self::Rectangle { low: place(low), high: place(high), colour }
            }
            Self::Polygon { corners, colour } => {
                Self::Polygon { corners: corners.into_iter().map(place).collect(), colour }
            }
            Self::Disc { centre, radius, colour } => {
                Self::Disc { centre: place(centre), radius: radius * scale, colour }
            }
            Self::Text { centre, text, size, colour } => {
                Self::Text { centre: place(centre), text, size: size * scale, colour }
            }
        }
    }
}

/// Estimates the width of a text at a font size. It errs on the wide side.
pub(crate) fn text_width(text: &str, size: f64) -> f64 {
    0.58 * size * text.chars().count() as f64
}

/// Breaks a text between words, into lines that fit `width` at a font size.
pub(crate) fn wrapped(text: &str, width: f64, size: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if text_width(line, size) + text_width(word, size) < width => {
                *line += &format!(" {word}")
            }
            _ => lines.push(word.into()),
        }
    }
    lines
}

/// Wraps a text into centred lines that fit `width`. Returns the lines and their total height.
pub(crate) fn sentence(text: &str, width: f64, colour: Rgb) -> (Vec<Mark>, f64) {
    const SIZE: f64 = 12.5;
    const LINE_HEIGHT: f64 = 18.0;
    let lines = wrapped(text, width, SIZE);
    let height = LINE_HEIGHT * lines.len() as f64 + 4.0;
    let mark = |(number, text): (usize, String)| {
        let centre = DVec2::new(width / 2.0, LINE_HEIGHT * (number as f64 + 0.5));
        Mark::Text { centre, text, size: SIZE, colour }
    };
    (lines.into_iter().enumerate().map(mark).collect(), height)
}
