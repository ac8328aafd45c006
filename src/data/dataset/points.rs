//! The points of a table, with its rows, and their order along one curve or two.

use std::io::{self, Write};

use serde::{Deserialize, Serialize};

use super::body::List;
use super::{Aside, Body, Corners, RowStyle, Texts, part_of};

const LONGEST_ROW_SHOWN: usize = 160;

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Points {
    /// What is scaled to the unit cube.
    pub bounds: Corners,
    /// In that cube, in the order of the file.
    pub coordinates: List<4>,
    /// For each curve, by its name or definition: the points' numbers, in its order.
    pub orders: Vec<(String, List<4>)>,
    pub rows: Texts,
    /// None if the file's rows are not lines, as in JSON.
    pub style: Option<RowStyle>,
    /// The lines above the first row, the rows that lack a coordinate, and all other lines.
    pub top: Vec<Aside>,
    pub incomplete: Texts,
    pub asides: Texts,
}

impl Points {
    pub fn dim(&self) -> usize {
        self.bounds.low.len()
    }

    pub fn count(&self) -> usize {
        self.rows.count()
    }

    /// Its place among the orders.
    pub fn order_of(&self, curve: &str) -> Option<usize> {
        self.orders.iter().position(|(known, _)| known == curve)
    }

    /// The number of the point at a place in an order.
    #[inline]
    pub fn number_at(&self, body: &Body, order: usize, place: usize) -> usize {
        u32::from_le_bytes(body.items(self.orders[order].1)[place]) as usize
    }

    #[inline]
    pub fn point<'a>(&self, body: &'a Body, number: usize) -> impl Iterator<Item = f64> + use<'a> {
        let own = &body.items(self.coordinates)[number * self.dim()..][..self.dim()];
        own.iter().map(|&bytes| f32::from_le_bytes(bytes).into())
    }

    pub fn row_in_words(&self, body: &Body, number: usize) -> String {
        let bytes = body.text(self.rows, number);
        // Bytes that are not UTF-8 are nearly always those of Latin-1.
        let text = str::from_utf8(bytes)
            .map_or_else(|_| bytes.iter().copied().map(char::from).collect(), String::from);
        let plain = |letter: char| if letter.is_control() { ' ' } else { letter };
        let mut shown: String = text.trim().chars().map(plain).take(LONGEST_ROW_SHOWN).collect();
        if text.chars().count() > LONGEST_ROW_SHOWN {
            shown.push('…');
        }
        shown
    }

    /// The table in an order, as `sort` prints it. Its rows are lines.
    pub fn write_sorted(
        &self,
        body: &Body,
        order: usize,
        parts: Option<usize>,
        out: &mut impl Write,
    ) -> io::Result<()> {
        let style = self.style.as_ref().expect("the rows are lines");
        style.write_top(out, &self.top, parts.and(Some("part")))?;
        for place in 0..self.count() {
            let row = body.text(self.rows, self.number_at(body, order, place));
            style.write_line(
                out,
                row,
                parts.map(|parts| part_of(place, self.count(), parts) + 1),
            )?;
        }
        for (texts, addition) in [(self.incomplete, parts.and(Some(""))), (self.asides, None)] {
            for number in 0..texts.count() {
                style.write_line(out, body.text(texts, number), addition)?;
            }
        }
        Ok(())
    }
}
