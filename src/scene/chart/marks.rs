//! What a chart is made of.

use glam::DVec2;

use crate::scene::Rgb;

#[derive(Clone, Debug)]
pub(crate) enum Mark {
    Line {
        points: Vec<DVec2>,
        width: f64,
        colour: Rgb,
    },
    /// A filled rectangle.
    Block {
        low: DVec2,
        high: DVec2,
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
    /// This mark, magnified and then moved.
    pub fn placed(self, scale: f64, shift: DVec2) -> Self {
        let place = |point: DVec2| point * scale + shift;
        match self {
            Self::Line { points, width, colour } => Self::Line {
                points: points.into_iter().map(place).collect(),
                width: width * scale,
                colour,
            },
            Self::Block { low, high, colour } => {
                Self::Block { low: place(low), high: place(high), colour }
            }
            Self::Text { centre, text, size, colour } => {
                Self::Text { centre: place(centre), text, size: size * scale, colour }
            }
        }
    }
}

/// About how wide a text is. It errs on the wide side.
pub(super) fn text_width(text: &str, size: f64) -> f64 {
    0.58 * size * text.chars().count() as f64
}
