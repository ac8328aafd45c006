//! Named curves, from the catalogue, the atlas of 3D Hilbert curves, or the tilings of simplices.

use std::ops::RangeInclusive;

use super::Entry;
use crate::engine::atlas::{self, Atlas};
use crate::engine::blueprint::SimplexTiling;
use crate::engine::error::{Error, Result};
use crate::engine::notation::MAX_DIM;
use crate::engine::traversal::Curve;
use crate::engine::words::{grouped, normalised, quoted};

/// The name of the curve that is Hilbert's in the plane, as most books draw it.
const UPRIGHT_HILBERT: &str = "skilling";

/// A path that has a name.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Named {
    /// An entry of the catalogue.
    Listed(&'static Entry),
    /// The 3D Hilbert curve with this number in the atlas, counted from 1.
    InAtlas(u32),
    /// The definition with this number on a tiling of a simplex, counted from 1.
    OnTiling(SimplexTiling, u32),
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
            (Self::OnTiling(tiling, own), Self::OnTiling(other_tiling, other)) => {
                (tiling, own) == (other_tiling, other)
            }
            _ => false,
        }
    }
}

impl Named {
    /// The ending of the error message for a path that is used where a [`Curve`] is needed.
    pub const LACKS_RULES: &str = "and this needs a curve with rules in the paper's notation";

    /// Finds a catalogue entry by name, or a numbered curve by a name such as `atlas-42` or
    /// `maehara-3d-42`. Case, spaces and punctuation are ignored.
    pub fn find(name: &str) -> Result<Self> {
        let plain = normalised(name);
        let number_in = |digits: &str, series: &str, prefix: &str, count: u32| {
            let number =
                digits.parse().ok().filter(|_| !name.contains(['.', '+']) && !name.contains("--"));
            number.filter(|number| (1..=count).contains(number)).ok_or_else(|| {
                Error::invalid(format!(
                    "unknown curve {}; {series} runs from {prefix}-1 to {prefix}-{count}",
                    quoted(name)
                ))
            })
        };
        if let Some(digits) = plain.strip_prefix("atlas") {
            return number_in(digits, "the atlas", "atlas", Atlas::get().count())
                .map(Self::InAtlas);
        }
        for tiling in SimplexTiling::ALL {
            let prefix = prefix_of(tiling);
            if let Some(digits) = plain.strip_prefix(&normalised(&prefix)) {
                let number = number_in(digits, "this tiling", &prefix, tiling.definition_count())?;
                return Ok(Self::OnTiling(tiling, number));
            }
        }
        Entry::find(name).map(Self::Listed)
    }

    /// The catalogue entry, or `None` for a numbered curve.
    pub fn entry(self) -> Option<&'static Entry> {
        match self {
            Self::Listed(entry) => Some(entry),
            Self::InAtlas(_) | Self::OnTiling(..) => None,
        }
    }

    /// The name to use in settings and on the command line, such as `double-gray` or `atlas-42`.
    pub fn name(self) -> String {
        match self {
            Self::Listed(entry) => entry.name.into(),
            Self::InAtlas(number) => format!("atlas-{number}"),
            Self::OnTiling(tiling, number) => format!("{}-{number}", prefix_of(tiling)),
        }
    }

    /// The name to show, such as "Double-Gray-code" or "Atlas 42".
    pub fn title(self) -> String {
        match self {
            Self::Listed(entry) => entry.title.into(),
            Self::InAtlas(number) => format!("Atlas {}", grouped(number.into())),
            Self::OnTiling(tiling, number) => {
                format!("{} {}", tiling.title(), grouped(number.into()))
            }
        }
    }

    /// Hilbert's flat curve as most books and libraries draw it, with the paper's axes swapped.
    pub fn upright_hilbert() -> Self {
        Self::find(UPRIGHT_HILBERT).expect("the catalogue has this curve")
    }

    /// The name to give a file. In the plane it calls Hilbert's curve by his name, as its title does.
    pub fn name_in(self, dim: usize) -> String {
        if self.is_hilberts_own(dim) {
            "hilbert".into()
        } else if self.is_upright_hilbert(dim) {
            "upright-hilbert".into()
        } else {
            self.name()
        }
    }

    /// The title to show in dimension `dim`. In the plane, Butz's curve is Hilbert's own.
    pub fn title_in(self, dim: usize) -> String {
        if self.is_hilberts_own(dim) { "Hilbert".into() } else { self.title() }
    }

    /// Like [`Self::title_in`], for places with room for the curve's better-known name.
    pub fn long_title_in(self, dim: usize) -> String {
        match self.known_as(dim) {
            Some(known) if dim == 2 => known.into(),
            Some(known) => format!("{} ({known})", self.title()),
            None => self.title(),
        }
    }

    /// Whether this is Hilbert's flat curve, lying as it does in the paper.
    pub fn is_hilberts_own(self, dim: usize) -> bool {
        dim == 2 && self.entry().and_then(Entry::known_as).is_some()
    }

    pub fn is_upright_hilbert(self, dim: usize) -> bool {
        dim == 2 && self.entry().is_some_and(|entry| entry.name == UPRIGHT_HILBERT)
    }

    /// The name that most people know the curve by in dimension `dim`, if it is not its title.
    pub fn known_as(self, dim: usize) -> Option<&'static str> {
        if self.is_upright_hilbert(dim) {
            Some("Hilbert's curve, upright")
        } else {
            self.entry()?.known_as()
        }
    }

    pub fn summary(self) -> &'static str {
        match self {
            Self::Listed(entry) => entry.summary(),
            Self::InAtlas(_) => "One of all the three-dimensional Hilbert curves.",
            Self::OnTiling(..) => "One of all the traversals of this tiling that have one rule.",
        }
    }

    pub fn dims(self) -> RangeInclusive<usize> {
        match self {
            Self::Listed(entry) => entry.dims(),
            Self::InAtlas(_) => atlas::DIM..=atlas::DIM,
            Self::OnTiling(tiling, _) => tiling.dim..=tiling.dim,
        }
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
            Self::OnTiling(tiling, number) => {
                self.check_dim(dim).map(|()| tiling.numbered(number).curve())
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

/// The start of the name of every numbered traversal of a tiling, such as `maehara-3d`.
fn prefix_of(tiling: SimplexTiling) -> String {
    format!("{}-{}d", tiling.scheme.word(), tiling.dim)
}

/// Formats a range of dimensions as "3" or "1 to 64".
pub(super) fn dims_in_words(dims: RangeInclusive<usize>) -> String {
    match dims.into_inner() {
        (lowest, highest) if lowest == highest => lowest.to_string(),
        (lowest, highest) => format!("{lowest} to {highest}"),
    }
}
