//! How a user's values become tints, and words.

use super::ink::{BLANK_CLASS, class_tint};
use crate::data::dataset::{Offsets, figure};
use crate::engine::words::grouped;
use crate::picture::View;
use crate::picture::path::ValuesOnPath;
use crate::picture::route::Node;
use crate::picture::settings::{Choice, Scale, Summary};

/// A log scale that would start at 0 or below spans this ratio, or starts at 1 if that is more.
const LOG_SPAN: f64 = 1e3;

/// For the vertices of one level.
pub(crate) struct Colouring<'a> {
    on_path: &'a ValuesOnPath,
    pub summary: Summary,
    is_log: bool,
    /// The values at the ends of the scale.
    ends: [f64; 2],
}

impl<'a> Colouring<'a> {
    /// None if the view has no values.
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

    /// The summary of some places, unless they are empty. A class is its number.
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

    /// None for a vertex that has no value.
    pub fn tint(&self, node: Node) -> Option<f32> {
        let value = self.value(self.on_path.offsets(node)?)?;
        if self.summary == Summary::Class {
            return Some(class_tint(value as usize));
        }
        let scaled =
            |value: f64| if self.is_log { value.max(f64::MIN_POSITIVE).ln() } else { value / 2.0 };
        let [low, high] = self.ends.map(scaled);
        let share = if low < high { (scaled(value) - low) / (high - low) } else { 0.5 };
        Some(super::ink::value_tint(share.clamp(0.0, 1.0) as f32))
    }

    pub fn blank_tint(&self) -> f32 {
        if self.summary == Summary::Class { class_tint(BLANK_CLASS) } else { 0.0 }
    }

    /// The tint of each class, or of a few values along the scale, with its name.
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
        let value = |share: f64| {
            if self.is_log {
                low * (high / low).powf(share)
            } else {
                low * (1.0 - share) + high * share
            }
        };
        let shares: &[f64] = if low < high { &[0.0, 0.25, 0.5, 0.75, 1.0] } else { &[0.5] };
        shares
            .iter()
            .map(|&share| (super::ink::value_tint(share as f32), figure(value(share))))
            .collect()
    }

    /// Where a vertex is in the data, and what is there.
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
                    format!("{} {}", self.summary.word(), figure(value))
                }
            });
        let found: Vec<_> =
            number.into_iter().chain(values.content_in_words(body, offsets.clone())).collect();
        format!(
            "{}: {}",
            values.offsets_in_words(offsets),
            if found.is_empty() { "nothing".into() } else { found.join(", ") }
        )
    }

    /// How much a cell of a level holds, if it is more than one value.
    pub fn crowding_in_words(&self, level: u32) -> Option<String> {
        let [_, plural] = self.on_path.data().0.nouns();
        let offsets = self.on_path.values_per_vertex_at(level);
        let count = if offsets > 1 << 40 {
            format!("2^{:.0}", (offsets as f64).log2())
        } else {
            grouped(offsets)
        };
        (offsets > 1).then(|| format!("Each cell holds {count} {plural}."))
    }
}
