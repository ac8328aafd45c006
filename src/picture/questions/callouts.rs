//! Lays out the `note` setting: each text in a box of its own, with a line to its cell.

use std::f64::consts::TAU;

use glam::DVec2;

use crate::picture::Ink;
use crate::picture::chart::{Mark, text_width, wrapped};

const FONT_SIZE: f64 = 13.0;
const LINE_HEIGHT: f64 = 17.0;
const MAX_WIDTH: f64 = 190.0;
const PADDING: DVec2 = DVec2::new(4.0, 3.0);
/// A box's border is a whole pixel wide, so that rounding cannot lose one of its sides.
const BORDER: f64 = 1.0;
/// The lengths of line that are tried between a cell and its box, in pixels.
const REACHES: [f64; 3] = [22.0, 54.0, 90.0];
const DIRECTIONS: u32 = 12;

/// A rectangle, in pixels.
#[derive(Clone, Copy)]
struct Place {
    middle: DVec2,
    half: DVec2,
}

impl Place {
    fn overlaps(self, other: Self) -> bool {
        (self.middle - other.middle).abs().cmplt(self.half + other.half + 3.0).all()
    }
}

/// The marks for notes at these points. Boxes lean towards `middle`, which keeps them in the picture.
pub(super) fn callouts(notes: Vec<(DVec2, &str)>, middle: DVec2, ink: &Ink) -> Vec<Mark> {
    let mut taken: Vec<_> =
        notes.iter().map(|&(at, _)| Place { middle: at, half: DVec2::splat(4.0) }).collect();
    let [mut leaders, mut boxes] = [const { Vec::new() }; 2];
    for (at, text) in notes {
        let lines = wrapped(text, MAX_WIDTH, FONT_SIZE);
        let width = lines.iter().map(|line| text_width(line, FONT_SIZE)).fold(0.0, f64::max);
        let half = DVec2::new(width, LINE_HEIGHT * lines.len() as f64) / 2.0 + PADDING;
        let place = free_place(at, half, middle, &taken);
        taken.push(place);
        for (width, colour) in [(3.4, ink.paper()), (1.2, ink.text())] {
            leaders.push(Mark::Line { points: vec![at, place.middle], width, colour });
            leaders.push(Mark::Disc { centre: at, radius: 2.4 + width / 2.0, colour });
        }
        for (half, colour) in [(half + BORDER, ink.text()), (half, ink.paper())] {
            boxes.push(Mark::Rectangle {
                low: place.middle - half,
                high: place.middle + half,
                colour,
            });
        }
        let top = place.middle - DVec2::Y * (half.y - PADDING.y);
        boxes.extend(lines.into_iter().zip(0..).map(|(text, row)| {
            let centre = top + DVec2::Y * LINE_HEIGHT * (f64::from(row) + 0.5);
            Mark::Text { centre, text, size: FONT_SIZE, colour: ink.text() }
        }));
    }
    [leaders, boxes].concat()
}

/// The nearest place for a box that covers nothing `taken`, or else the first that was tried.
fn free_place(at: DVec2, half: DVec2, middle: DVec2, taken: &[Place]) -> Place {
    let inward = (middle - at).normalize_or(DVec2::NEG_Y);
    // The directions fan out from the inward one, to either side in turn.
    let turns = (0..DIRECTIONS)
        .map(|step| f64::from(step.div_ceil(2)) * if step % 2 == 0 { 1.0 } else { -1.0 });
    let directions =
        turns.map(|turn| DVec2::from_angle(turn * TAU / f64::from(DIRECTIONS)).rotate(inward));
    let place = |direction: DVec2, reach: f64| {
        let to_border = (half / direction.abs()).min_element();
        Place { middle: at + direction * (reach + to_border), half }
    };
    let mut places = directions.flat_map(|direction| REACHES.map(|reach| place(direction, reach)));
    let is_free = |own: &Place| !taken.iter().any(|&other| own.overlaps(other));
    places.find(is_free).unwrap_or(place(inward, REACHES[0]))
}
