//! Turns a user's values into tints, legend entries and descriptions.

use super::ink::{BLANK_CLASS, class_tint};
use crate::data::dataset::{Offsets, format_number};
use crate::engine::words::grouped;
use crate::picture::View;
use crate::picture::path::ValuesOnPath;
use crate::picture::route::Node;
use crate::picture::settings::{Choice, Scale, Summary};

/// The ratio between the ends of a log scale whose lower end would be 0 or below. The scale starts
/// at 1 instead if that gives it a wider range.
const LOG_SPAN: f64 = 1e3;

/// The map from a user's values to tints, for the vertices of one level.
pub(crate) struct Colouring<'a> {
    on_path: &'a ValuesOnPath,
    pub summary: Summary,
    is_log: bool,
    /// The values at the low and the high end of the colour scale.
    ends: [f64; 2],
}

impl<'a> Colouring<'a> {
    /// The colouring for a view's vertices at `level`, or `None` if the view has no values.
    pub fn new(view: &'a View, level: u32) -> Option<Self> {
        let on_path = view.path.values.as_deref()?;
        let summary = view.summary()?;
        let overall = on_path.data().0.overall();
        let [low, high] = match (&view.settings.bounds, summary) {
            (Some(bounds), _) => [bounds.low[0], bounds.high[0]],
            (_, Summary::Entropy) => [0.0, 8.0],
            (_, Summary::Sum) => on_path.extreme_sums(level),
            _ => [overall.min, overall.max],
        };
        let is_log = view.settings.scale == Some(Scale::Log);
        let low = if is_log && low <= 0.0 { (high / LOG_SPAN).min(1.0) } else { low };
        Some(Self { on_path, summary, is_log, ends: [low, high] })
    }

    /// The summary, such as the mean, of the values at a range of offsets, or `None` if there are
    /// no values there. A class is returned as its number.
    pub fn value(&self, offsets: Offsets) -> Option<f64> {
        let (values, body) = self.on_path.data();
        let stats = |offsets| Some(values.stats(body, offsets)).filter(|stats| !stats.is_empty());
        match self.summary {
            Summary::Class => values.class(body, offsets).map(|class| class as f64),
            Summary::Entropy => values.entropy(body, offsets),
            Summary::Mean => stats(offsets).map(|stats| stats.mean()),
            Summary::Min => stats(offsets).map(|stats| stats.min),
            Summary::Max => stats(offsets).map(|stats| stats.max),
            Summary::Sum => stats(offsets).map(|stats| stats.sum),
        }
    }

    /// The tint for a node's values, or `None` if it has none.
    pub fn tint(&self, node: Node) -> Option<f32> {
        let value = self.value(self.on_path.offsets(node)?)?;
        if self.summary == Summary::Class {
            return Some(class_tint(value as usize));
        }
        let scaled =
            |value: f64| if self.is_log { value.max(f64::MIN_POSITIVE).ln() } else { value / 2.0 };
        let [low, high] = self.ends.map(scaled);
        let fraction = if low < high { (scaled(value) - low) / (high - low) } else { 0.5 };
        Some(super::ink::value_tint(fraction.clamp(0.0, 1.0) as f32))
    }

    /// The tint of a cell that has no value.
    pub fn blank_tint(&self) -> f32 {
        if self.summary == Summary::Class { class_tint(BLANK_CLASS) } else { 0.0 }
    }

    /// The legend's entries: the tint and label of each class, or of a few values along the scale.
    pub fn key(&self) -> Vec<(f32, String)> {
        let (values, body) = self.on_path.data();
        if self.summary == Summary::Class {
            return values
                .class_names(body)
                .into_iter()
                .enumerate()
                .map(|(class, name)| (class_tint(class), name))
                .collect();
        }
        let [low, high] = self.ends;
        let value = |fraction: f64| {
            if self.is_log {
                (low.ln() * (1.0 - fraction) + high.ln() * fraction).exp()
            } else {
                let value = low * (1.0 - fraction) + high * fraction;
                // Between ends that are almost opposite, the remainder would only puzzle.
                let is_remainder = low < 0.0 && value.abs() < 1e-4 * high.min(-low);
                if is_remainder { 0.0 } else { value }
            }
        };
        let fractions: &[f64] = if low < high { &[0.0, 0.25, 0.5, 0.75, 1.0] } else { &[0.5] };
        fractions
            .iter()
            .map(|&fraction| {
                (super::ink::value_tint(fraction as f32), format_number(value(fraction)))
            })
            .collect()
    }

    /// Describes which offsets of the data a node covers, and the values that are there.
    pub fn in_words(&self, node: Node) -> String {
        let Some(offsets) = self.on_path.offsets(node) else {
            return "Past the end of the data".into();
        };
        let (values, body) = self.on_path.data();
        let is_single = offsets.start() == offsets.end() && self.summary != Summary::Entropy;
        let number =
            self.value(offsets.clone()).filter(|_| self.summary != Summary::Class).map(|value| {
                if is_single {
                    value.to_string()
                } else {
                    format!("{} {}", self.summary.word(), format_number(value))
                }
            });
        let found: Vec<_> =
            number.into_iter().chain(values.content_in_words(body, offsets.clone())).collect();
        format!(
            "{}: {}",
            values.offsets_in_words(body, offsets),
            if found.is_empty() { "nothing".into() } else { found.join(", ") }
        )
    }

    /// A sentence that says how many values each cell of a level holds, or `None` if it is at most
    /// one.
    pub fn values_per_cell_in_words(&self, level: u32) -> Option<String> {
        let [_, plural] = self.on_path.data().0.nouns();
        let per_cell = self.on_path.values_per_vertex_at(level);
        let count = if per_cell > 1 << 40 {
            format!("2^{:.0}", (per_cell as f64).log2())
        } else {
            grouped(per_cell)
        };
        (per_cell > 1).then(|| format!("Each cell holds {count} {plural}."))
    }
}
