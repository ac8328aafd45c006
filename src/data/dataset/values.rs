//! The interface to a sequence of values, whether they are numbers, ranges or bytes.

use std::ops::RangeInclusive;

use super::Body;

/// The number of labels that get a colour of their own. All further labels share one colour.
pub(crate) const MAX_CLASSES: usize = 8;

/// An inclusive range of offsets, which number a dataset's values from 0. A range passed to
/// [`Values`] must not be empty, or reach past the last offset.
pub(crate) type Offsets = RangeInclusive<u128>;

/// A sequence of values that is laid along a curve, and can be summarised over any range of
/// offsets.
pub(crate) trait Values {
    /// The offset of the last value, which is one less than the length of the sequence.
    fn last_offset(&self) -> u128;

    /// The singular and the plural noun for what one offset holds, such as "byte" and "bytes".
    fn nouns(&self) -> [&'static str; 2];

    /// Whether the file gives numeric values. Ranges without values can only be counted.
    fn has_numbers(&self) -> bool {
        true
    }

    /// Statistics whose `min` and `max` bound all the values. Their other fields mean nothing.
    fn overall(&self) -> Stats;

    /// The statistics of the values in `offsets`.
    fn stats(&self, body: &Body, offsets: Offsets) -> Stats;

    /// The minimum and the maximum sum of any cell, when each cell holds `cell_size` consecutive
    /// offsets. The result may be an estimate.
    fn extreme_sums(&self, body: &Body, cell_size: u128) -> [f64; 2];

    /// The name of each class that values can be coloured by. Empty if the values are only numbers.
    fn class_names(&self, _: &Body) -> Vec<String> {
        Vec::new()
    }

    /// The index of the class that best represents `offsets`, or `None` if there are no classes or
    /// nothing lies at those offsets.
    fn class(&self, _: &Body, _: Offsets) -> Option<usize> {
        None
    }

    /// The entropy of a range in bits per byte, or `None` if the values are not bytes.
    fn entropy(&self, _: &Body, _: Offsets) -> Option<f64> {
        None
    }

    /// Formats a range of offsets as is usual for this kind of file, such as `10.0.0.0/8`.
    fn offsets_in_words(&self, body: &Body, offsets: Offsets) -> String;

    /// The offset of an address, such as `8.8.8.0/24` or `chr2:1,200,000`. It is `None` if `text`
    /// is no address of this data's kind, and `Some(None)` if the address lies outside the data.
    fn offset_of_address(&self, _: &Body, _text: &str) -> Option<Option<u128>> {
        None
    }

    /// Describes what a range holds besides numbers, such as a label or a hex dump. Returns `None`
    /// if there is nothing to add.
    fn content_in_words(&self, _: &Body, _: Offsets) -> Option<String> {
        None
    }

    /// The labelled ranges that are about `min_length` offsets long or longer, with their labels.
    fn labels(&self, _: &Body, _min_length: u128) -> Vec<(Offsets, String)> {
        Vec::new()
    }

    /// The stretches, such as chromosomes, that are drawn with a border round them.
    fn regions(&self, _: &Body) -> Vec<Offsets> {
        Vec::new()
    }

    /// Whether the offsets are IP addresses, whose maps have an orientation of their own.
    fn are_addresses(&self) -> bool {
        false
    }
}

/// Summary statistics of the values in a range of offsets.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stats {
    /// The number of offsets that have a value. Overlapping ranges each count.
    pub weight: f64,
    /// The sum of the values, each multiplied by the number of offsets that have it.
    pub weighted: Total,
    /// The sum of the values, where a value that covers many offsets is spread evenly over them.
    pub sum: f64,
    pub min: f64,
    pub max: f64,
}

/// A sum that can still be divided when it is too large for a double.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Total {
    pub(super) plain: f64,
    /// The sum times [`Total::SHRINKING`], which is used only if `plain` has overflowed.
    pub(super) shrunk: f64,
}

impl Total {
    pub(super) const ZERO: Self = Self { plain: 0.0, shrunk: 0.0 };
    /// 2⁻¹⁶⁰, which makes room for 2³² ranges of 2¹²⁸ offsets each.
    const SHRINKING: f64 = f64::from_bits((1023 - 160) << 52);

    pub(super) fn of(value: f64) -> Self {
        Self { plain: value, shrunk: value * Self::SHRINKING }
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self { plain: self.plain + other.plain, shrunk: self.shrunk + other.shrunk }
    }

    pub(super) fn times(self, factor: f64) -> Self {
        Self { plain: self.plain * factor, shrunk: self.shrunk * factor }
    }

    pub(super) fn over(self, divisor: f64) -> f64 {
        if self.plain.is_finite() {
            self.plain / divisor
        } else {
            self.shrunk / divisor / Self::SHRINKING
        }
    }
}

impl Stats {
    pub const EMPTY: Self = Self {
        weight: 0.0,
        weighted: Total::ZERO,
        sum: 0.0,
        min: f64::INFINITY,
        max: f64::NEG_INFINITY,
    };

    /// The statistics of `weight` offsets that each have `value`.
    pub fn of(value: f64, weight: f64) -> Self {
        Self {
            weight,
            weighted: Total::of(value).times(weight),
            sum: value * weight,
            min: value,
            max: value,
        }
    }

    /// The statistics of both sets of values together.
    pub fn merge(self, other: Self) -> Self {
        Self {
            weight: self.weight + other.weight,
            weighted: self.weighted.plus(other.weighted),
            sum: self.sum + other.sum,
            min: self.min.min(other.min),
            max: self.max.max(other.max),
        }
    }

    pub fn is_empty(self) -> bool {
        self.weight == 0.0
    }

    pub fn mean(self) -> f64 {
        // Rounding must not take the mean of equal values away from them.
        self.weighted.over(self.weight).max(self.min).min(self.max)
    }
}

/// Formats a number for display, to about four significant digits.
pub(crate) fn format_number(value: f64) -> String {
    let size = value.abs();
    if size != 0.0 && !(1e-4..1e9).contains(&size) {
        return format!("{value:.2e}").replace(".00e", "e");
    }
    let decimals = (3.0 - size.log10().floor()).clamp(0.0, 7.0) as usize;
    let text = format!("{value:.decimals$}");
    if decimals == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').into() }
}
