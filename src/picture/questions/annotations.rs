//! Shapes that are tied to points of picture space, but keep their size in pixels.

use glam::{DVec2, DVec3};

use super::callouts::callouts;
use crate::picture::chart::{Mark, text_width};
use crate::picture::{Depth, Ink, Rgb, Surface};

const BADGE_RADIUS: f64 = 8.0;
pub(super) const BADGE_WIDTH: f64 = 2.0 * BADGE_RADIUS;
/// The room that a badge of full size takes.
const BADGE_ROOM: f64 = 2.2 * BADGE_RADIUS;
/// The least fraction of its size to which a badge shrinks before it gives way to a dot.
const SMALLEST_BADGE: f64 = 0.72;
const BADGE_FONT_SIZE: f64 = 10.5;
const DOT_RADIUS: f64 = 2.6;
/// The width of the rim of paper that sets a line or a dot off from what is under it.
const CASING: f64 = 1.2;
/// The radius of the ring on an exact point.
pub(super) const RING_RADIUS: f64 = 6.0;

/// A colour that is chosen before the theme is known.
#[derive(Clone, Copy, Debug)]
pub(super) enum Hue {
    /// One of the colours that tell things apart. They repeat after eight.
    Class(usize),
    Text,
}

impl Hue {
    pub fn colour(self, ink: &Ink) -> Rgb {
        match self {
            Self::Class(class) => ink.axis(class),
            Self::Text => ink.text(),
        }
    }

    /// The colour of the innermost of `count` nested areas.
    pub fn wash(self, count: usize, ink: &Ink) -> Rgb {
        const LEFT_BY_EACH: f64 = 0.86;
        ink.paper().mixed(self.colour(ink), 1.0 - LEFT_BY_EACH.powi(count as i32))
    }
}

#[derive(Clone, Debug)]
pub(super) enum Annotation {
    /// A convex area behind the curve, which is the innermost of `nesting`.
    Area { corners: Vec<DVec3>, hue: Hue, nesting: usize },
    /// A line of this width in pixels, with a rim of paper if `is_cased`.
    Line { points: Vec<DVec3>, width: f64, hue: Hue, is_cased: bool },
    /// A short text on a disc. It shrinks to a dot where an earlier badge or a ring is in the way,
    /// or where `room`, a length in picture space, is too short for it.
    Badge { at: DVec3, text: String, hue: Hue, room: f64 },
    /// The mark of an exact point.
    Ring { at: DVec3 },
    /// A user's text, beside the point that it is about.
    Note { at: DVec3, text: String },
}

/// What the answers to a picture's questions draw on it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Annotations(Vec<Annotation>);

impl Annotations {
    pub(super) fn add(&mut self, annotation: Annotation) {
        self.0.push(annotation);
    }

    pub(super) fn extend(&mut self, annotations: impl IntoIterator<Item = Annotation>) {
        self.0.extend(annotations);
    }

    /// The marks of the user's notes, which go over everything else.
    pub fn notes(&self, surface: &Surface, ink: &Ink) -> Vec<Mark> {
        let in_pixels = |point: DVec3| (surface.see)(point).at / surface.pixel;
        let notes = self.0.iter().filter_map(|annotation| match annotation {
            Annotation::Note { at, text } => Some((in_pixels(*at), text.as_str())),
            _ => None,
        });
        let marks = callouts(notes.collect(), in_pixels(DVec3::ZERO), ink);
        marks.into_iter().map(|mark| mark.placed(surface.pixel, DVec2::ZERO)).collect()
    }

    fn rings(&self) -> impl Iterator<Item = &DVec3> {
        self.0.iter().filter_map(|annotation| match annotation {
            Annotation::Ring { at } => Some(at),
            _ => None,
        })
    }

    /// The marks to draw behind the curve, or those to draw in front of it.
    pub fn marks(&self, depth: Depth, surface: &Surface, ink: &Ink) -> Vec<Mark> {
        let in_pixels = |point: &DVec3| (surface.see)(*point).at / surface.pixel;
        let mut taken: Vec<_> = self.rings().map(in_pixels).collect();
        // Each layer is drawn over the one before.
        let [mut areas, mut casings, mut lines, mut dots, mut badges] = [const { Vec::new() }; 5];
        for annotation in &self.0 {
            match annotation {
                Annotation::Area { corners, hue, nesting } => {
                    let corners = corners.iter().map(in_pixels).collect();
                    areas.push(Mark::Polygon { corners, colour: hue.wash(*nesting, ink) });
                }
                Annotation::Line { points, .. } if points.len() < 2 => {}
                Annotation::Line { points, width, hue, is_cased } => {
                    let line = |width, colour| Mark::Line {
                        points: points.iter().map(in_pixels).collect(),
                        width,
                        colour,
                    };
                    casings.extend(is_cased.then(|| line(width + 2.0 * CASING, ink.paper())));
                    lines.push(line(*width, hue.colour(ink)));
                }
                Annotation::Badge { at, text, hue, room } => {
                    let centre = in_pixels(at);
                    let room = room * (surface.see)(*at).scale / surface.pixel;
                    let scale = (room / BADGE_ROOM).min(1.0);
                    let is_clear =
                        |other: &DVec2| other.distance(centre) > 1.7 * BADGE_RADIUS * scale;
                    if scale >= SMALLEST_BADGE && taken.iter().all(is_clear) {
                        taken.push(centre);
                        let marks = badge(DVec2::ZERO, text, hue.colour(ink), ink);
                        badges.extend(marks.into_iter().map(|mark| mark.placed(scale, centre)));
                    } else {
                        dots.extend(cased_disc(
                            centre,
                            DOT_RADIUS.min(room / 3.0),
                            hue.colour(ink),
                            ink.paper(),
                        ));
                    }
                }
                Annotation::Note { .. } => {}
                Annotation::Ring { at } => badges.extend(ring(in_pixels(at), RING_RADIUS, ink)),
            }
        }
        let layers =
            if depth == Depth::Behind { areas } else { [casings, lines, dots, badges].concat() };
        layers.into_iter().map(|mark| mark.placed(surface.pixel, DVec2::ZERO)).collect()
    }
}

fn cased_disc(centre: DVec2, radius: f64, colour: Rgb, casing: Rgb) -> [Mark; 2] {
    [
        Mark::Disc { centre, radius: radius + CASING, colour: casing },
        Mark::Disc { centre, radius, colour },
    ]
}

/// A ring of the text's colour around a disc of paper.
pub(super) fn ring(centre: DVec2, radius: f64, ink: &Ink) -> [Mark; 2] {
    const WIDTH: f64 = 2.0;
    [
        Mark::Disc { centre, radius, colour: ink.text() },
        Mark::Disc { centre, radius: radius - WIDTH, colour: ink.paper() },
    ]
}

/// A text in a ring of `colour`, which is stretched sideways to fit it.
pub(super) fn badge(centre: DVec2, text: &str, colour: Rgb, ink: &Ink) -> Vec<Mark> {
    let half = DVec2::X * (text_width(text, BADGE_FONT_SIZE) / 2.0 + 2.0 - BADGE_RADIUS).max(0.0);
    let mut marks = Vec::new();
    for (radius, colour) in [(BADGE_RADIUS, colour), (BADGE_RADIUS - 1.6, ink.paper())] {
        marks.push(Mark::Disc { centre: centre - half, radius, colour });
        if half.x > 0.0 {
            let corner = half.with_y(radius);
            marks.push(Mark::Disc { centre: centre + half, radius, colour });
            marks.push(Mark::Rectangle { low: centre - corner, high: centre + corner, colour });
        }
    }
    marks.push(Mark::Text { centre, text: text.into(), size: BADGE_FONT_SIZE, colour: ink.text() });
    marks
}
