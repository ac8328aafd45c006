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
        if position > 0 {
            text.push_str(separator);
        }
        write!(text, "{item}").expect("a string takes any text");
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
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The value of the spelling nearest to `name`.
pub(crate) fn nearest<'a, T>(name: &str, known: impl Iterator<Item = (&'a str, T)>) -> Option<T> {
    const MOST_COMPARED: usize = 40;
    let name: String = folded(name).chars().take(MOST_COMPARED).collect();
    let mut best = None;
    let mut best_likeness = f64::NEG_INFINITY;
    for (spelling, value) in known {
        let likeness = strsim::jaro_winkler(&name, &folded(spelling));
        if likeness > best_likeness {
            best = Some(value);
            best_likeness = likeness;
        }
    }
    best
}

/// A number of bytes, to two figures.
pub(crate) fn byte_size(bytes: f64) -> String {
    const UNITS: [&str; 6] = ["bytes", "kB", "MB", "GB", "TB", "PB"];
    let power = (bytes.max(1.0).log10() / 3.0) as usize;
    let Some(unit) = UNITS.get(power) else { return format!("10^{} bytes", bytes.log10().round()) };
    let amount = bytes / 1000_f64.powi(power as i32);
    let rounded = if amount < 10.0 { (amount * 10.0).round() / 10.0 } else { amount.round() };
    format!("{rounded} {unit}")
}

/// A number as an exponent: ¹² for 12.
pub(crate) fn superscript(number: usize) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    number.to_string().bytes().map(|digit| DIGITS[usize::from(digit - b'0')]).collect()
}

/// Items as in a sentence: "1, 3 and 4".
pub(crate) fn in_a_list<T: Display>(items: &[T]) -> String {
    match items.split_last() {
        Some((last, [])) => last.to_string(),
        Some((last, others)) => format!("{} and {last}", joined(others, ", ")),
        None => String::new(),
    }
}

/// The last part of a path or a URL, without its query.
pub(crate) fn file_name(place: &str) -> &str {
    const LONGEST: usize = 80;
    let path = place.split('?').next().unwrap_or(place);
    let name = if place.starts_with("data:") {
        "data"
    } else {
        path.rsplit(['/', '\\']).next().unwrap_or(path)
    };
    &name[..name.floor_char_boundary(LONGEST)]
}
