//! Small pieces of wording that messages share.

use std::fmt::{Display, Write};

/// A user's text in quotes, cut short and with control characters escaped.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut shown = String::from('"');
    for character in text.chars().take(LONGEST) {
        if character.is_control() {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    if text.chars().nth(LONGEST).is_some() {
        shown.push('…');
    }
    shown + "\""
}

pub(crate) fn joined<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    let mut text = String::new();
    for (position, item) in items.into_iter().enumerate() {
        let _ = write!(text, "{}{item}", if position == 0 { "" } else { separator });
    }
    text
}

/// A count with commas between the thousands.
pub(crate) fn grouped(count: u128) -> String {
    let mut text = count.to_string();
    for position in (1..text.len()).rev().skip(2).step_by(3) {
        text.insert(position, ',');
    }
    text
}

/// A name reduced to what tells it from others: no case, spaces or punctuation.
pub(crate) fn folded(name: &str) -> String {
    // Names are Latin or Greek, and Unicode's whole table of cases would weigh on `engine.js`.
    let lower = |letter: char| match letter {
        'A'..='Z' | 'À'..='Þ' | 'Α'..='Ω' => char::from_u32(letter as u32 + 32),
        _ => Some(letter),
    };
    name.chars().filter(|c| c.is_alphanumeric()).filter_map(lower).collect()
}

/// The value of the spelling nearest to `name`.
pub(crate) fn nearest<'a, T>(name: &str, known: impl Iterator<Item = (&'a str, T)>) -> Option<T> {
    let name: String = folded(name).chars().take(40).collect();
    known
        .map(|(spelling, value)| (strsim::jaro_winkler(&name, &folded(spelling)), value))
        .reduce(|best, next| if next.0 > best.0 { next } else { best })
        .map(|(_, value)| value)
}

/// A number of bytes, to two figures.
pub(crate) fn byte_size(bytes: f64) -> String {
    const UNITS: [&str; 6] = ["bytes", "kB", "MB", "GB", "TB", "PB"];
    let power = (bytes.max(1.0).log10() / 3.0) as usize;
    let amount = bytes / 1000_f64.powi(power as i32);
    match UNITS.get(power) {
        Some(unit) => format!(
            "{} {unit}",
            if amount < 10.0 { (amount * 10.0).round() / 10.0 } else { amount.round() }
        ),
        None => format!("10^{} bytes", bytes.log10().round()),
    }
}
