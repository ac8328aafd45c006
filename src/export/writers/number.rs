//! A text buffer that writes short decimals many times faster than `format!` can.

use std::{fmt, io};

/// A buffer in which output is built up from strings and numbers.
#[derive(Default)]
pub(super) struct Text {
    bytes: Vec<u8>,
}

impl Text {
    pub fn push(&mut self, text: &str) -> &mut Self {
        self.bytes.extend_from_slice(text.as_bytes());
        self
    }

    /// Appends any displayable value. This is only as fast as `format!`.
    pub fn display(&mut self, value: impl fmt::Display) -> &mut Self {
        fmt::write(self, format_args!("{value}")).expect("text always has room");
        self
    }

    pub fn integer(&mut self, value: impl itoa::Integer) -> &mut Self {
        self.push(itoa::Buffer::new().format(value))
    }

    /// Appends a value rounded to this many decimals, without trailing zeros.
    pub fn decimal(&mut self, value: f64, decimals: u32) -> &mut Self {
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

    /// Writes the buffer to `out`, and empties it.
    pub fn flush_to(&mut self, out: &mut impl io::Write) -> io::Result<()> {
        let result = out.write_all(&self.bytes);
        self.bytes.clear();
        result
    }
}

impl fmt::Write for Text {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push(text);
        Ok(())
    }
}
