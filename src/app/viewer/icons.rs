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
    Home,
    Undo,
    More,
    Redo,
    Search,
    Book,
    Curve,
    Pair,
    Table,
    Axes,
    Tick,
    Brackets,
    Folder,
    Clock,
    Drop,
}

/// An icon's polylines, in points from its centre with y down. They reach about 7 points each way.
type Strokes = &'static [&'static [[i8; 2]]];

#[rustfmt::skip]
const STROKES: &[(Icon, Strokes)] = &[
    (Icon::Minus, &[&[[-4, 0], [4, 0]]]),
    (Icon::Plus, &[&[[-4, 0], [4, 0]], &[[0, -4], [0, 4]]]),
    (Icon::Close, &[&[[-4, -4], [4, 4]], &[[-4, 4], [4, -4]]]),
    (Icon::Chevron, &[&[[-4, -2], [0, 2], [4, -2]]]),
    (Icon::Play, &[&[[-3, -5], [5, 0], [-3, 5]]]),
    (Icon::Pause, &[&[[-4, -5], [-1, -5], [-1, 5], [-4, 5]], &[[1, -5], [4, -5], [4, 5], [1, 5]]]),
    (Icon::Back, &[&[[2, -4], [-2, 0], [2, 4]]]),
    (Icon::Forward, &[&[[-2, -4], [2, 0], [-2, 4]]]),
    (Icon::Download, &[&[[0, -6], [0, 2]], &[[-3, -1], [0, 2], [3, -1]], &[[-6, 3], [-6, 6], [6, 6], [6, 3]]]),
    (Icon::Share, &[&[[-1, 1], [6, -6]], &[[2, -6], [6, -6], [6, -2]], &[[-2, -5], [-6, -5], [-6, 6], [5, 6], [5, 2]]]),
    (Icon::Sliders, &[&[[-6, -3], [6, -3]], &[[-6, 3], [6, 3]], &[[-2, -6], [-2, 0]], &[[3, 0], [3, 6]]]),
    (Icon::Frame, &[&[[-6, -2], [-6, -6], [-2, -6]], &[[2, -6], [6, -6], [6, -2]], &[[6, 2], [6, 6], [2, 6]], &[[-2, 6], [-6, 6], [-6, 2]]]),
    (Icon::Pencil, &[&[[-5, 2], [2, -5], [5, -2], [-2, 5], [-5, 5], [-5, 2]]]),
    (Icon::Home, &[&[[-7, 0], [0, -6], [7, 0]], &[[-5, -1], [-5, 6], [5, 6], [5, -1]]]),
    (Icon::Undo, &[&[[-3, -6], [-6, -3], [-3, 0]], &[[-6, -3], [2, -3], [5, -2], [6, 1], [5, 4], [2, 5], [-2, 5]]]),
    (Icon::More, &[&[[-6, -4], [6, -4]], &[[-6, 0], [6, 0]], &[[-6, 4], [6, 4]]]),
    (Icon::Up, &[&[[0, 5], [0, -5]], &[[-4, -1], [0, -5], [4, -1]]]),
    (Icon::Redo, &[&[[3, -6], [6, -3], [3, 0]], &[[6, -3], [-2, -3], [-5, -2], [-6, 1], [-5, 4], [-2, 5], [2, 5]]]),
    (Icon::Search, &[&[[2, 2], [6, 6]]]),
    (Icon::Book, &[&[[0, -4], [-3, -6], [-8, -6], [-8, 5], [-3, 5], [0, 7], [3, 5], [8, 5], [8, -6], [3, -6], [0, -4], [0, 7]]]),
    (Icon::Curve, &[&[[-6, 6], [-2, 6], [-2, 2], [-6, 2], [-6, -6], [-2, -6], [-2, -2], [2, -2], [2, -6], [6, -6], [6, 2], [2, 2], [2, 6], [6, 6]]]),
    (Icon::Pair, &[&[[-8, -5], [-2, -5], [-2, 5], [-8, 5], [-8, -5]], &[[2, -5], [8, -5], [8, 5], [2, 5], [2, -5]]]),
    (Icon::Table, &[&[[-7, -6], [7, -6], [7, 6], [-7, 6], [-7, -6]], &[[-7, -2], [7, -2]], &[[-7, 2], [7, 2]], &[[-2, -6], [-2, 6]]]),
    (Icon::Axes, &[&[[-2, -7], [-2, 2], [7, 2]], &[[-2, 2], [-7, 7]]]),
    (Icon::Tick, &[&[[-6, 0], [-2, 5], [7, -5]]]),
    (Icon::Brackets, &[&[[-3, -6], [-6, -6], [-6, 6], [-3, 6]], &[[3, -6], [6, -6], [6, 6], [3, 6]], &[[0, -3], [0, 3]]]),
    (Icon::Folder, &[&[[-7, -5], [-2, -5], [0, -3], [7, -3], [7, 5], [-7, 5], [-7, -5]]]),
    (Icon::Drop, &[&[[0, -7], [4, -1], [5, 2], [4, 5], [2, 6], [0, 7], [-2, 6], [-4, 5], [-5, 2], [-4, -1], [0, -7]]]),
    (Icon::Clock, &[&[[0, -4], [0, 0], [3, 2]]]),
];

impl Icon {
    pub fn paint(self, painter: &Painter, centre: Pos2, colour: Color32) {
        let line = Stroke::new(1.4, colour);
        match self {
            Self::Help => {
                painter.text(centre, Align2::CENTER_CENTER, "?", bold(14.0), colour);
            }
            Self::Search => {
                painter.circle_stroke(centre - vec2(1.5, 1.5), 4.2, line);
            }
            Self::Clock => {
                painter.circle_stroke(centre, 6.0, line);
            }
            _ => {}
        }
        let own = STROKES.iter().filter(|(icon, _)| *icon == self);
        for stroke in own.flat_map(|(_, strokes)| *strokes) {
            let points = stroke.iter().map(|&[x, y]| centre + vec2(x.into(), y.into())).collect();
            painter.add(match self {
                Self::Play | Self::Pause => Shape::convex_polygon(points, colour, Stroke::NONE),
                _ => Shape::line(points, line),
            });
        }
    }
}
