//! The turtle's angles. They are counted in integer units, so that turns add up without error.

use std::f64::consts::TAU;

use crate::engine::words::in_lower_case;

use glam::DVec2;
use num_integer::Integer;

/// The most units in a full turn for which direction vectors are kept in a lookup table.
const MAX_TABULATED: u32 = 720;
/// The most decimal places that a number in an angle may have.
const MAX_DECIMALS: usize = 3;
/// The largest number that may be written in an angle.
const MAX_NUMBER: u64 = 10_000;

/// An L-system's turning angle, and the integer unit in which it and all headings are counted.
#[derive(Clone, Debug)]
pub(super) struct Angles {
    /// The number of units in a full turn. It is even, so that a half turn is exact.
    pub full_turn: u32,
    /// The angle of a `+` command, in units anticlockwise.
    pub angle: u32,
    /// The unit vector of each heading; empty if there are more than [`MAX_TABULATED`] headings.
    directions: Vec<DVec2>,
}

impl Angles {
    /// Parses an angle in degrees, such as `60`, `22.5°` or `360/7`, or as a multiple of π, such as
    /// `2π/3`. `None` if the text is malformed or its numbers are past the limits.
    pub fn parse(text: &str) -> Option<Self> {
        let text: String = text.chars().map(in_lower_case).collect();
        let text = text.replace([' ', '*'], "").replace("pi", "π").replace('−', "-");
        let bare =
            ["degrees", "deg", "°", "º", "◦"].iter().find_map(|unit| text.strip_suffix(unit));
        let signed = bare.unwrap_or(&text);
        let unsigned = signed.strip_prefix('-').unwrap_or(signed);
        let (numerator, denominator) = unsigned.split_once('/').unwrap_or((unsigned, "1"));
        let (numerator, turn_in_input_units) = match numerator.strip_suffix('π') {
            Some("") => ("1", 2),
            Some(factor) => (factor, 2),
            None => (numerator, 360),
        };
        let [angle, divisor] = [thousandths(numerator)?, thousandths(denominator)?];
        let full_turn = Some(turn_in_input_units * divisor).filter(|&full_turn| full_turn > 0)?;
        let unit = angle.gcd(&(full_turn / 2));
        let [angle, full_turn] =
            [angle % full_turn, full_turn].map(|count| u32::try_from(count / unit).ok());
        let (angle, full_turn) =
            angle.zip(full_turn).filter(|&(_, full_turn)| full_turn <= u32::MAX / 2)?;
        let tabulated = if full_turn <= MAX_TABULATED { full_turn } else { 0 };
        Some(Self {
            full_turn,
            angle: if signed.starts_with('-') { (full_turn - angle) % full_turn } else { angle },
            directions: (0..tabulated).map(|heading| direction(heading, full_turn)).collect(),
        })
    }

    /// The unit vector that points along `heading`.
    pub fn direction(&self, heading: u32) -> DVec2 {
        self.directions
            .get(heading as usize)
            .copied()
            .unwrap_or_else(|| direction(heading, self.full_turn))
    }

    /// The heading after turning left by `turn` units. Both arguments must be less than a full
    /// turn.
    pub fn turned(&self, heading: u32, turn: u32) -> u32 {
        let sum = heading + turn;
        if sum >= self.full_turn { sum - self.full_turn } else { sum }
    }
}

/// Parses a decimal number and returns 1,000 times its value. `None` if it is malformed, has more
/// than three decimals, or exceeds [`MAX_NUMBER`].
fn thousandths(text: &str) -> Option<u64> {
    let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
    let number = format!("{whole}{decimals:0<MAX_DECIMALS$}").parse().ok()?;
    (!text.is_empty() && decimals.len() <= MAX_DECIMALS && number <= 1000 * MAX_NUMBER)
        .then_some(number)
}

/// The unit vector at `heading / full_turn` of a turn. Coordinates very near a multiple of ½ are
/// snapped to it, so that a path on a square grid has integer coordinates.
fn direction(heading: u32, full_turn: u32) -> DVec2 {
    let direction = DVec2::from_angle(TAU * f64::from(heading) / f64::from(full_turn));
    let halves = (direction * 2.0).round() / 2.0;
    DVec2::select((direction - halves).abs().cmplt(DVec2::splat(1e-14)), halves, direction)
}
