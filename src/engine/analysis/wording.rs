//! Formats the results of analysis as text, for both the command line and the viewer.

use std::fmt;

use super::{Bounds, Components, Facets, Finding, Properties};
use crate::engine::catalog::Entry;
use crate::engine::words::joined;

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(holds) = self.holds else { return f.write_str(&self.note) };
        f.write_str(if holds { "yes, proved" } else { "no, proved" })?;
        if self.note.is_empty() { Ok(()) } else { write!(f, ": {}", self.note) }
    }
}

impl Properties {
    /// The most pieces in a section, as short text: "3" if proved, "3+" if there may be more, "∞"
    /// if unbounded, and "?" if unknown.
    pub(crate) fn brief_pieces(&self) -> String {
        match self.components.most {
            _ if self.semi_face_continuous.holds == Some(false) => "∞".into(),
            Some(most) if self.components.proved => most.to_string(),
            Some(most) => format!("{most}+"),
            None => "?".into(),
        }
    }
}

impl fmt::Display for Components {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.most {
            Some(most) if self.proved => write!(f, "{most}, proved"),
            None | Some(1) => f.write_str(&self.note),
            Some(most) => write!(f, "{}; one section has {most}", self.note),
        }
    }
}

impl fmt::Display for Facets {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(lower) = self.lower else { return f.write_str(&self.note) };
        let lower = Entry::find(lower).map_or(lower, |entry| entry.title());
        let list = |facets: &[i8]| joined(facets.iter().map(|facet| format!("{facet:+}")), ", ");
        match (self.following.len(), self.others.len()) {
            (0, _) => write!(f, "no facet is visited like"),
            (_, 0) => write!(f, "every facet is visited like"),
            (following, others) if others < following => {
                write!(f, "every facet but {} is visited like", list(&self.others))
            }
            _ => write!(f, "only facets {} are visited like", list(&self.following)),
        }?;
        write!(f, " {lower} one dimension lower, proved")
    }
}

impl Bounds {
    /// The number of decimal places that shows the lower bound to `figures` significant figures.
    fn decimals(&self, figures: i32) -> usize {
        // A bound just under a power of ten may be shown as that power.
        let shown = (self.lower * 1.002).max(1.0);
        let exponent = shown.log10() as i32;
        (figures - 1 - exponent).max(0) as usize
    }

    /// The value as one number, if both bounds round to it at three significant figures or else at
    /// four. Four are needed for a value such as 5.625, where the bounds round apart at three.
    fn rounded(&self) -> Option<String> {
        [3, 4].into_iter().find_map(|figures| {
            let decimals = self.decimals(figures);
            let [lower, upper] =
                [self.lower, self.upper].map(|bound| format!("{bound:.decimals$}"));
            (lower == upper).then_some(lower)
        })
    }

    /// The lower and the upper bound, rounded outwards to this many significant figures.
    pub(super) fn rounded_outwards(&self, figures: usize) -> [f64; 2] {
        let unit = 10_f64.powi(self.decimals(figures as i32) as i32);
        [(self.lower * unit).floor() / unit, (self.upper * unit).ceil() / unit]
    }

    /// Whether the bounds are close enough for [`Bounds::brief`] to give one number.
    pub(crate) fn is_settled(&self) -> bool {
        self.lower.is_infinite() || self.rounded().is_some()
    }

    /// The bounds as short text: one number if both round to it, and otherwise both bounds.
    pub(crate) fn brief(&self) -> String {
        if self.lower.is_infinite() {
            return "∞".into();
        }
        self.rounded().unwrap_or_else(|| format!("{self:.3}"))
    }
}

/// Rounds the bounds outwards, to six significant figures or to as many as the format's precision.
impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let figures = f.precision().unwrap_or(6);
        let decimals = self.decimals(figures as i32);
        let [lower, upper] = self.rounded_outwards(figures);
        if lower == f64::INFINITY {
            write!(f, "unbounded")
        } else if upper == f64::INFINITY {
            write!(f, "at least {lower:.decimals$}")
        } else {
            write!(f, "{lower:.decimals$} to {upper:.decimals$}")
        }
    }
}
