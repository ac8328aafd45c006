//! Named curves, from either the catalogue or the atlas of 3D Hilbert curves.

use std::ops::RangeInclusive;

use super::Entry;
use crate::engine::atlas::{self, Atlas};
use crate::engine::error::{Error, Result};
use crate::engine::notation::MAX_DIM;
use crate::engine::traversal::Curve;
use crate::engine::words::{grouped, normalised, quoted};

/// A path that has a name.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Named {
    /// An entry of the catalogue.
    Listed(&'static Entry),
    /// The 3D Hilbert curve with this number in the atlas, counted from 1.
    InAtlas(u32),
}

impl From<&'static Entry> for Named {
    fn from(entry: &'static Entry) -> Self {
        Self::Listed(entry)
    }
}

impl PartialEq for Named {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Listed(own), Self::Listed(other)) => own.name == other.name,
            (Self::InAtlas(own), Self::InAtlas(other)) => own == other,
            _ => false,
        }
    }
}

impl Named {
    /// The ending of the error message for a path that is used where a [`Curve`] is needed.
    pub const LACKS_RULES: &str = "and this needs a curve with rules in the paper's notation";

    /// Finds a catalogue entry by name, or an atlas curve by a name such as `atlas-42`. Case,
    /// spaces and punctuation are ignored.
    pub fn find(name: &str) -> Result<Self> {
        let plain = normalised(name);
        let Some(digits) = plain.strip_prefix("atlas") else {
            return Entry::find(name).map(Self::Listed);
        };
        let number =
            digits.parse().ok().filter(|_| !name.contains(['.', '+']) && !name.contains("--"));
        match number.filter(|number| (1..=Atlas::get().count()).contains(number)) {
            Some(number) => Ok(Self::InAtlas(number)),
            None => Err(Error::invalid(format!(
                "unknown curve {}; the atlas runs from atlas-1 to atlas-{}",
                quoted(name),
                Atlas::get().count()
            ))),
        }
    }

    /// The catalogue entry, or `None` for a curve of the atlas.
    pub fn entry(self) -> Option<&'static Entry> {
        match self {
            Self::Listed(entry) => Some(entry),
            Self::InAtlas(_) => None,
        }
    }

    /// The name to use in settings and on the command line, such as `double-gray` or `atlas-42`.
    pub fn name(self) -> String {
        match self {
            Self::Listed(entry) => entry.name.into(),
            Self::InAtlas(number) => format!("atlas-{number}"),
        }
    }

    /// The name to show, such as "Double-Gray-code" or "Atlas 42".
    pub fn title(self) -> String {
        match self {
            Self::Listed(entry) => entry.title.into(),
            Self::InAtlas(number) => format!("Atlas {}", grouped(number.into())),
        }
    }

    /// The title, followed in brackets by the curve's better-known name if it has one.
    pub fn long_title(self) -> String {
        match self.entry().and_then(Entry::known_as) {
            Some(known) => format!("{} ({known})", self.title()),
            None => self.title(),
        }
    }

    pub fn summary(self) -> &'static str {
        self.entry().map_or("One of all the three-dimensional Hilbert curves.", Entry::summary)
    }

    pub fn dims(self) -> RangeInclusive<usize> {
        self.entry().map_or(atlas::DIM..=atlas::DIM, Entry::dims)
    }

    /// The dimension nearest to `dim` in which the curve is defined.
    pub fn nearest_dim(self, dim: usize) -> usize {
        dim.clamp(*self.dims().start(), *self.dims().end())
    }

    pub fn curve(self, dim: usize) -> Result<Curve> {
        match self {
            Self::Listed(entry) => entry.curve(dim),
            Self::InAtlas(number) => {
                self.check_dim(dim)?;
                Ok(Atlas::get().blueprint(number)?.curve())
            }
        }
    }

    /// Fails if the curve is not defined in dimension `dim`.
    pub fn check_dim(self, dim: usize) -> Result<()> {
        Self::check_dims(&self.title(), self.dims(), dim)
    }

    /// Fails if `dim` is not among `dims`. `title` names the curve in the message.
    pub(super) fn check_dims(title: &str, dims: RangeInclusive<usize>, dim: usize) -> Result<()> {
        if dim > MAX_DIM {
            return Err(Error::limit(format!("dimension {dim} is past the limit of {MAX_DIM}")));
        }
        if !dims.contains(&dim) {
            let needed = dims_in_words(dims);
            return Err(Error::invalid(format!(
                "{title} is undefined in dimension {dim}: it needs dimension {needed}"
            )));
        }
        Ok(())
    }
}

/// Formats a range of dimensions as "3" or "1 to 64".
pub(super) fn dims_in_words(dims: RangeInclusive<usize>) -> String {
    match dims.into_inner() {
        (lowest, highest) if lowest == highest => lowest.to_string(),
        (lowest, highest) => format!("{lowest} to {highest}"),
    }
}
