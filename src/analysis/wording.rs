//! Results in words, for the command line and the viewer alike.

use std::fmt;

use super::{Bounds, Components, Facets, Finding, Properties};
use crate::words::joined;

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(holds) = self.holds else { return f.write_str(&self.note) };
        f.write_str(if holds { "yes" } else { "no" })?;
        match self.level {
            Some(level) => write!(f, ", up to level {level}"),
            None => write!(f, ", proved"),
        }?;
        if self.note.is_empty() { Ok(()) } else { write!(f, ": {}", self.note) }
    }
}

impl Properties {
    /// The most pieces in a section, with a plus if they were still growing or too few levels were
    /// examined to tell.
    pub(crate) fn brief_pieces(&self) -> String {
        let more = if self.semi_face_continuous.holds == Some(true) { "" } else { "+" };
        self.components.most.map_or("?".into(), |most| format!("{most}{more}"))
    }
}

impl fmt::Display for Components {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.most {
            None => write!(f, "undecided: there are too many tiles to try"),
            Some(most) if self.proved => write!(f, "{most}, proved"),
            Some(most) => write!(
                f,
                "at most {most}, up to level {} (by level: {})",
                self.by_level.len(),
                joined(&self.by_level, ", ")
            ),
        }
    }
}

impl fmt::Display for Facets {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(lower) = self.lower else {
            return write!(f, "no lower curve to compare with");
        };
        let list = |facets: &[i8]| joined(facets.iter().map(|facet| format!("{facet:+}")), ", ");
        match (self.following.len(), self.others.len()) {
            (0, _) => write!(f, "none follows"),
            (_, 0) => write!(f, "all follow"),
            (following, others) if others < following => {
                write!(f, "all but {} follow", list(&self.others))
            }
            _ => write!(f, "only {} follow", list(&self.following)),
        }?;
        write!(f, " {lower} one dimension lower, proved")
    }
}

impl Bounds {
    /// The decimals that show this many figures.
    fn decimals(&self, figures: i32) -> usize {
        // A bound just under a power of ten may be shown as that power.
        let shown = (self.lower * 1.002).max(1.0);
        let exponent = shown.log10() as i32;
        (figures - 1 - exponent).max(0) as usize
    }

    /// One number if the bounds agree to three figures or so, and otherwise both.
    pub(crate) fn brief(&self) -> String {
        if self.lower.is_infinite() {
            "∞".into()
        } else if self.upper <= self.lower * 1.003 {
            format!("{:.*}", self.decimals(3), self.lower.midpoint(self.upper))
        } else {
            format!("{self:.3}")
        }
    }
}

/// Rounds outwards, to six figures or to the precision given.
impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals = self.decimals(f.precision().unwrap_or(6) as i32);
        let unit = 10_f64.powi(decimals as i32);
        let lower = (self.lower * unit).floor() / unit;
        let upper = (self.upper * unit).ceil() / unit;
        if lower == f64::INFINITY {
            write!(f, "unbounded")
        } else if upper == f64::INFINITY {
            write!(f, "at least {lower:.decimals$}")
        } else {
            write!(f, "{lower:.decimals$} to {upper:.decimals$}")
        }
    }
}
