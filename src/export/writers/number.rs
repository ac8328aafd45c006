//! Short decimals, written many times faster than `format!` can.

use std::{fmt, io};

/// A line of text that is built up from words and numbers.
#[derive(Default)]
pub(super) struct Text {
    bytes: Vec<u8>,
}

impl Text {
    pub fn word(&mut self, word: &str) -> &mut Self {
        self.bytes.extend_from_slice(word.as_bytes());
        self
    }

    /// Any value, at the speed of `format!`.
    pub fn display(&mut self, value: impl fmt::Display) -> &mut Self {
        fmt::write(self, format_args!("{value}")).expect("text always has room");
        self
    }

    pub fn integer(&mut self, value: impl itoa::Integer) -> &mut Self {
        self.word(itoa::Buffer::new().format(value))
    }

    /// The value to this many decimals, without trailing zeros.
    pub fn decimal(&mut self, value: f64, decimals: u32) -> &mut Self {
        let unit = 10_u64.pow(decimals);
        let scaled = (value.abs() * unit as f64 + 0.5) as u64;
        if value < 0.0 && scaled > 0 {
            self.word("-");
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

    /// Hands the text to `out` and starts afresh.
    pub fn send(&mut self, out: &mut impl io::Write) -> io::Result<()> {
        let result = out.write_all(&self.bytes);
        self.bytes.clear();
        result
    }
}

impl fmt::Write for Text {
    fn write_str(&mut self, word: &str) -> fmt::Result {
        self.word(word);
        Ok(())
    }
}
