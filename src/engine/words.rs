//! Helpers for the wording of messages, and for matching the names that users type.

use std::fmt::{Display, Write};

/// Returns a user's text in double quotes, cut to 40 characters and with control characters
/// escaped.
pub(crate) fn quoted(text: &str) -> String {
    const MAX_CHARACTERS: usize = 40;
    let mut shown = String::from('"');
    for character in text.chars().take(MAX_CHARACTERS) {
        if character.is_control() {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    if text.chars().nth(MAX_CHARACTERS).is_some() {
        shown.push('…');
    }
    shown + "\""
}

/// Returns a number's text, without its middle if it has more than 80 characters.
pub(crate) fn abridged(digits: &str) -> String {
    const KEPT_AT_EACH_END: usize = 40;
    match digits.len().checked_sub(KEPT_AT_EACH_END).filter(|&tail| tail > KEPT_AT_EACH_END) {
        Some(tail) => format!("{}…{}", &digits[..KEPT_AT_EACH_END], &digits[tail..]),
        None => digits.into(),
    }
}

/// Formats the items into one string, with `separator` between them.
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

/// Formats a count with commas between the thousands, as in "1,234,567".
pub(crate) fn grouped(count: u128) -> String {
    let mut text = count.to_string();
    for position in (1..text.len()).rev().skip(2).step_by(3) {
        text.insert(position, ',');
    }
    text
}

/// Normalises a name for comparison: lower case, with only its letters and digits kept.
pub(crate) fn normalised(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).map(in_lower_case).collect()
}

/// A letter of the Latin or the Greek alphabet in lower case, and any other as it is. Names and
/// keywords have no others, and Unicode's whole table would add 10 KB to each WebAssembly module.
pub(crate) fn in_lower_case(letter: char) -> char {
    let code = u32::from(letter);
    let of_code = |code| char::from_u32(code).expect("a capital has a small letter");
    match letter {
        'A'..='Z' | 'À'..='Ö' | 'Ø'..='Þ' | 'Α'..='Ρ' | 'Σ'..='Ω' => of_code(code + 32),
        // In these ranges, each capital is followed by its small letter.
        'Ā'..='į' | 'Ŋ'..='ŷ' => of_code(code | 1),
        'Ĺ'..='ň' | 'Ź'..='ž' => of_code(code.next_multiple_of(2)),
        // The ohm sign looks like a capital omega.
        '\u{2126}' => 'ω',
        _ => letter,
    }
}

/// Returns the value paired with the known spelling that is most similar to `name`, for "did you
/// mean" hints. Returns `None` only if `known` is empty.
pub(crate) fn nearest<'a, T>(name: &str, known: impl Iterator<Item = (&'a str, T)>) -> Option<T> {
    const MAX_COMPARED: usize = 40;
    let name: String = normalised(name).chars().take(MAX_COMPARED).collect();
    let mut best = None;
    let mut best_similarity = f64::NEG_INFINITY;
    for (spelling, value) in known {
        let similarity = strsim::jaro_winkler(&name, &normalised(spelling));
        if similarity > best_similarity {
            best = Some(value);
            best_similarity = similarity;
        }
    }
    best
}

/// Formats a number of bytes in a suitable decimal unit, as in "1.5 MB" or "340 kB".
pub(crate) fn byte_size(bytes: f64) -> String {
    const UNITS: [&str; 6] = ["bytes", "kB", "MB", "GB", "TB", "PB"];
    let power = (bytes.max(1.0).log10() / 3.0) as usize;
    let Some(unit) = UNITS.get(power) else { return format!("10^{} bytes", bytes.log10().round()) };
    let amount = bytes / 1000_f64.powi(power as i32);
    let rounded = if amount < 10.0 { (amount * 10.0).round() / 10.0 } else { amount.round() };
    format!("{rounded} {unit}")
}

/// Formats a number in superscript digits: ¹² for 12.
pub(crate) fn superscript(number: usize) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    number.to_string().bytes().map(|digit| DIGITS[usize::from(digit - b'0')]).collect()
}

/// Formats the items as a list in a sentence: "1, 3 and 4".
pub(crate) fn in_a_list<T: Display>(items: &[T]) -> String {
    match items.split_last() {
        Some((last, [])) => last.to_string(),
        Some((last, others)) => format!("{} and {last}", joined(others, ", ")),
        None => String::new(),
    }
}

/// Returns the last component of a path or URL, without any query and cut to 80 bytes. A `data:`
/// URL is called "data".
pub(crate) fn file_name(location: &str) -> &str {
    const MAX_BYTES: usize = 80;
    let path = location.split('?').next().unwrap_or(location);
    let name = if location.starts_with("data:") {
        "data"
    } else {
        path.rsplit(['/', '\\']).next().unwrap_or(path)
    };
    &name[..name.floor_char_boundary(MAX_BYTES)]
}

/// Makes text safe to stand in XML or HTML, between tags or in an attribute in double quotes.
pub(crate) fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

#[cfg(test)]
mod tests {
    use super::in_lower_case;

    #[test]
    fn lower_case_is_unicodes_or_leaves_the_letter_alone() {
        for letter in '\0'..'\u{2200}' {
            assert!(
                in_lower_case(letter) == letter
                    || letter.to_lowercase().eq([in_lower_case(letter)]),
                "{letter}"
            );
        }
        let names = "PÓLYA ČERVENÝ SIERPIŃSKI ΒΩ Π";
        assert_eq!(names.chars().map(in_lower_case).collect::<String>(), names.to_lowercase());
    }
}
