//! A text buffer that writes short decimals many times faster than `format!` can.

use std::{fmt, io};

const WORD_BYTES: u32 = 8;
/// The least number whose digits do not fit a word.
const SHORT_LIMIT: u32 = 10_u32.pow(WORD_BYTES);

/// A buffer in which output is built up from strings and numbers.
#[derive(Default)]
pub(super) struct Text {
    bytes: Vec<u8>,
    /// What [`Text::recurring`] has written lately, at places that the keys decide.
    recent: Vec<Option<Piece>>,
}

/// A short piece of text, padded to a fixed length, and the key that stands for it.
#[derive(Clone, Copy)]
struct Piece {
    key: [i64; 2],
    bytes: [u8; 24],
    length: usize,
}

impl Text {
    #[inline]
    pub fn push(&mut self, text: &str) -> &mut Self {
        self.bytes.extend_from_slice(text.as_bytes());
        self
    }

    /// Appends any displayable value. This is only as fast as `format!`.
    pub fn display(&mut self, value: impl fmt::Display) -> &mut Self {
        fmt::write(self, format_args!("{value}")).expect("text always has room");
        self
    }

    #[inline]
    pub fn integer(&mut self, value: impl itoa::Integer + TryInto<u32>) -> &mut Self {
        match value.try_into() {
            Ok(short @ ..SHORT_LIMIT) => self.push_short(false, short, 0),
            _ => self.push(itoa::Buffer::new().format(value)),
        }
    }

    /// Appends a value rounded to this many decimals, without trailing zeros.
    #[inline]
    pub fn decimal(&mut self, value: f64, decimals: u32) -> &mut Self {
        const UNITS: [f64; WORD_BYTES as usize] = [1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7];
        match UNITS.get(decimals as usize).map(|unit| value.abs() * unit + 0.5) {
            Some(scaled) if scaled < SHORT_LIMIT.into() => {
                self.push_short(value < 0.0 && scaled >= 1.0, scaled as u32, decimals)
            }
            _ => self.push_long(value, decimals),
        }
    }

    /// Appends `scaled` / 10^`decimals`, which must have at most eight digits in all. They are handled
    /// together in one word, since a loop over them would often be mispredicted.
    #[inline]
    fn push_short(&mut self, is_negative: bool, scaled: u32, decimals: u32) -> &mut Self {
        let digits = eight_digits(scaled);
        let whole_digits = WORD_BYTES - decimals;
        let leading_zeros = (digits.trailing_zeros() / 8).min(whole_digits - 1);
        let kept_decimals = decimals.saturating_sub(digits.leading_zeros() / 8);
        let text = digits | u64::from_le_bytes([b'0'; 8]);
        // The point takes the place of the last whole digit.
        let fraction = ((text >> (8 * (whole_digits - 1))) & !0xff) | u64::from(b'.');

        // Copying a whole word is quicker than copying a few bytes. Its spare bytes are overwritten or cut off.
        let start = self.bytes.len();
        self.bytes.extend_from_slice(&[b'-'; 1 + 2 * WORD_BYTES as usize]);
        let first_digit = start + usize::from(is_negative);
        let point = first_digit + (whole_digits - leading_zeros) as usize;
        for (place, word) in [(first_digit, text >> (8 * leading_zeros)), (point, fraction)] {
            self.bytes[place..][..WORD_BYTES as usize].copy_from_slice(&word.to_le_bytes());
        }
        self.bytes.truncate(point + (kept_decimals + kept_decimals.min(1)) as usize);
        self
    }

    #[cold]
    fn push_long(&mut self, value: f64, decimals: u32) -> &mut Self {
        let unit = 10_u64.pow(decimals);
        let scaled = (value.abs() * unit as f64 + 0.5) as u64;
        if value < 0.0 && scaled > 0 {
            self.push("-");
        }
        self.integer(scaled / unit);
        let fraction = scaled % unit;
        if fraction > 0 {
            // Adding the unit keeps leading zeros, and its own digit becomes the point.
            let point = self.bytes.len();
            self.integer(unit + fraction);
            self.bytes[point] = b'.';
            while self.bytes.last() == Some(&b'0') {
                self.bytes.pop();
            }
        }
        self
    }

    /// Appends what `write` does, which must be the same whenever `key` is. A short text that recurs,
    /// such as a step on a grid, is copied and not written again.
    #[inline]
    pub fn recurring(&mut self, key: [i64; 2], write: impl FnOnce(&mut Self)) -> &mut Self {
        const PLACES: usize = 256;
        self.recent.resize(PLACES, None);
        let place = (key[0].wrapping_add(key[1].wrapping_mul(21))) as usize % PLACES;
        let start = self.bytes.len();
        match &self.recent[place] {
            Some(piece) if piece.key == key => {
                self.bytes.extend_from_slice(&piece.bytes);
                self.bytes.truncate(start + piece.length);
            }
            _ => {
                write(self);
                let mut piece = Piece { key, bytes: [0; _], length: self.bytes.len() - start };
                if let Some(bytes) = piece.bytes.get_mut(..piece.length) {
                    bytes.copy_from_slice(&self.bytes[start..]);
                    self.recent[place] = Some(piece);
                }
            }
        }
        self
    }

    /// Writes the buffer to `out`, and empties it.
    pub fn flush_to(&mut self, out: &mut impl io::Write) -> io::Result<()> {
        let result = out.write_all(&self.bytes);
        self.bytes.clear();
        result
    }
}

/// The eight decimal digits of a number, one in each byte, with the first in the lowest.
fn eight_digits(number: u32) -> u64 {
    // Each step splits every lane of the word in two. The products and shifts divide by 100 and by 10.
    let fours = u64::from(number / 10_000) | (u64::from(number % 10_000) << 32);
    let hundreds = ((fours * 5243) >> 19) & 0x0000_007f_0000_007f;
    let pairs = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | ((pairs - 10 * tens) << 8)
}

impl fmt::Write for Text {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push(text);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_written_as_the_standard_library_writes_them() {
        let mut random = fastrand::Rng::with_seed(1);
        let every_four_digits = (0..10_000).map(|number| number * 10_001);
        let of_any_length: Vec<_> =
            (0..20_000).map(|count| random.i64(..) >> (18 + count % 46)).collect();
        for scaled in every_four_digits.chain(of_any_length) {
            let decimals = random.u32(0..=12);
            let value = scaled as f64 / 10_u64.pow(decimals) as f64;
            let mut text = Text::default();
            text.decimal(value, decimals).push(" ").integer(scaled);
            assert_eq!(String::from_utf8(text.bytes).unwrap(), format!("{value} {scaled}"));
        }
    }
}
