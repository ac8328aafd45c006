//! Headings. They are counted in whole units, so that turns add up without error.

use std::f64::consts::TAU;

use glam::DVec2;
use num_integer::Integer;

/// Up to this many headings, their directions are kept in a table.
const MOST_LISTED: u32 = 720;
const MOST_DECIMALS: usize = 3;
const LARGEST_NUMBER: u64 = 10_000;

#[derive(Clone, Debug)]
pub(super) struct Compass {
    /// The units in a whole turn, which are even, and in the system's angle.
    pub whole: u32,
    pub angle: u32,
    directions: Vec<DVec2>,
}

impl Compass {
    /// Reads degrees such as `60`, `22.5°` or `360/7`, or a share of π such as `2π/3`.
    pub fn read(text: &str) -> Option<Self> {
        let text = text.to_lowercase().replace([' ', '*'], "").replace("pi", "π").replace('−', "-");
        let bare =
            ["degrees", "deg", "°", "º", "◦"].iter().find_map(|unit| text.strip_suffix(unit));
        let signed = bare.unwrap_or(&text);
        let unsigned = signed.strip_prefix('-').unwrap_or(signed);
        let (above, below) = unsigned.split_once('/').unwrap_or((unsigned, "1"));
        let (above, whole_turn) = match above.strip_suffix('π') {
            Some("") => ("1", 2),
            Some(factor) => (factor, 2),
            None => (above, 360),
        };
        let [angle, divisor] = [thousandths(above)?, thousandths(below)?];
        let whole = Some(whole_turn * divisor).filter(|&whole| whole > 0)?;
        let unit = angle.gcd(&(whole / 2));
        let [angle, whole] = [angle % whole, whole].map(|count| u32::try_from(count / unit).ok());
        let (angle, whole) = angle.zip(whole).filter(|&(_, whole)| whole <= u32::MAX / 2)?;
        let listed = if whole <= MOST_LISTED { whole } else { 0 };
        Some(Self {
            whole,
            angle: if signed.starts_with('-') { (whole - angle) % whole } else { angle },
            directions: (0..listed).map(|heading| direction(heading, whole)).collect(),
        })
    }

    pub fn direction(&self, heading: u32) -> DVec2 {
        self.directions
            .get(heading as usize)
            .copied()
            .unwrap_or_else(|| direction(heading, self.whole))
    }

    pub fn turned(&self, heading: u32, turn: u32) -> u32 {
        let sum = heading + turn;
        if sum >= self.whole { sum - self.whole } else { sum }
    }
}

fn thousandths(text: &str) -> Option<u64> {
    let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
    let number = format!("{whole}{decimals:0<MOST_DECIMALS$}").parse().ok()?;
    (!text.is_empty() && decimals.len() <= MOST_DECIMALS && number <= 1000 * LARGEST_NUMBER)
        .then_some(number)
}

/// Halves are made exact, so that a path on a square grid has whole coordinates.
fn direction(heading: u32, whole: u32) -> DVec2 {
    let direction = DVec2::from_angle(TAU * f64::from(heading) / f64::from(whole));
    let halves = (direction * 2.0).round() / 2.0;
    DVec2::select((direction - halves).abs().cmplt(DVec2::splat(1e-14)), halves, direction)
}
