//! Icons, drawn as strokes so that they need no font.

use egui::{Align2, Color32, Painter, Pos2, Shape, Stroke, vec2};

use super::theme::bold;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Icon {
    Minus,
    Plus,
    Close,
    Chevron,
    Play,
    Pause,
    Back,
    Forward,
    Download,
    Share,
    Sliders,
    Help,
    Frame,
    Pencil,
    Up,
    Box,
    Home,
    Undo,
    More,
}

impl Icon {
    /// The icon's polylines, in points from its centre with y down. They reach about 7 points each
    /// way.
    fn strokes(self) -> &'static [&'static [[i8; 2]]] {
        match self {
            Self::Minus => &[&[[-4, 0], [4, 0]]],
            Self::Plus => &[&[[-4, 0], [4, 0]], &[[0, -4], [0, 4]]],
            Self::Close => &[&[[-4, -4], [4, 4]], &[[-4, 4], [4, -4]]],
            Self::Chevron => &[&[[-4, -2], [0, 2], [4, -2]]],
            Self::Play => &[&[[-3, -5], [5, 0], [-3, 5]]],
            Self::Pause => {
                &[&[[-4, -5], [-1, -5], [-1, 5], [-4, 5]], &[[1, -5], [4, -5], [4, 5], [1, 5]]]
            }
            Self::Back => &[&[[2, -4], [-2, 0], [2, 4]]],
            Self::Forward => &[&[[-2, -4], [2, 0], [-2, 4]]],
            Self::Download => &[
                &[[0, -6], [0, 2]],
                &[[-3, -1], [0, 2], [3, -1]],
                &[[-6, 3], [-6, 6], [6, 6], [6, 3]],
            ],
            Self::Share => &[
                &[[-1, 1], [6, -6]],
                &[[2, -6], [6, -6], [6, -2]],
                &[[-2, -5], [-6, -5], [-6, 6], [5, 6], [5, 2]],
            ],
            Self::Sliders => {
                &[&[[-6, -3], [6, -3]], &[[-6, 3], [6, 3]], &[[-2, -6], [-2, 0]], &[[3, 0], [3, 6]]]
            }
            Self::Help => &[],
            Self::Frame => &[
                &[[-6, -2], [-6, -6], [-2, -6]],
                &[[2, -6], [6, -6], [6, -2]],
                &[[6, 2], [6, 6], [2, 6]],
                &[[-2, 6], [-6, 6], [-6, 2]],
            ],
            Self::Pencil => &[&[[-5, 2], [2, -5], [5, -2], [-2, 5], [-5, 5], [-5, 2]]],
            Self::Box => &[
                &[[-6, -5], [5, -5], [5, 1]],
                &[[-6, -5], [-6, 4], [1, 4]],
                &[[2, 4], [8, 4]],
                &[[5, 1], [5, 7]],
            ],
            Self::Home => &[&[[-7, 0], [0, -6], [7, 0]], &[[-5, -1], [-5, 6], [5, 6], [5, -1]]],
            Self::Undo => &[
                &[[-3, -6], [-6, -3], [-3, 0]],
                &[[-6, -3], [2, -3], [5, -2], [6, 1], [5, 4], [2, 5], [-2, 5]],
            ],
            Self::More => &[&[[-6, -4], [6, -4]], &[[-6, 0], [6, 0]], &[[-6, 4], [6, 4]]],
            Self::Up => &[&[[0, 5], [0, -5]], &[[-4, -1], [0, -5], [4, -1]]],
        }
    }

    pub fn paint(self, painter: &Painter, centre: Pos2, colour: Color32) {
        if self == Self::Help {
            painter.text(centre, Align2::CENTER_CENTER, "?", bold(14.0), colour);
        }
        for stroke in self.strokes() {
            let points = stroke.iter().map(|&[x, y]| centre + vec2(x.into(), y.into())).collect();
            painter.add(match self {
                Self::Play | Self::Pause => Shape::convex_polygon(points, colour, Stroke::NONE),
                _ => Shape::line(points, Stroke::new(1.4, colour)),
            });
        }
    }
}
