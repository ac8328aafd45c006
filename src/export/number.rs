//! Short decimals, written many times faster than `format!` can.

/// A line of text that is built up from words and numbers.
#[derive(Default)]
pub(super) struct Text(pub Vec<u8>);

impl Text {
    pub fn word(&mut self, word: &str) -> &mut Self {
        self.0.extend_from_slice(word.as_bytes());
        self
    }

    pub fn integer(&mut self, value: impl itoa::Integer) -> &mut Self {
        self.word(itoa::Buffer::new().format(value))
    }

    /// The value to this many decimals, without trailing zeros.
    pub fn decimal(&mut self, value: f64, decimals: u32) -> &mut Self {
        let unit = 10_u64.pow(decimals);
        let scaled = (value.abs() * unit as f64 + 0.5) as u64;
        self.word(if value < 0.0 && scaled > 0 { "-" } else { "" }).integer(scaled / unit);
        if !scaled.is_multiple_of(unit) {
            // Adding the unit keeps leading zeros, and its own digit becomes the point.
            let point = self.0.len();
            self.integer(scaled % unit + unit).0[point] = b'.';
            while self.0.pop_if(|digit| *digit == b'0').is_some() {}
        }
        self
    }

    /// Hands the text to `out` and starts afresh.
    pub fn send(&mut self, out: &mut impl std::io::Write) -> std::io::Result<()> {
        let result = out.write_all(&self.0);
        self.0.clear();
        result
    }
}
