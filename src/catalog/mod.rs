//! The named curves.

mod discontinuous;
mod entries;
mod hilbert;
mod likeness;
#[cfg(any(feature = "site-viewer", test))]
pub(crate) mod matrix;
mod named;
mod pattern;
mod simplex;
mod ternary;

use std::fmt;
use std::ops::RangeInclusive;

pub(crate) use likeness::{Likeness, of_like_grid};
pub(crate) use named::Named;

use crate::error::{Error, Result};
use crate::notation::MAX_DIM;
use crate::traversal::Curve;
use crate::words::{folded, nearest, quoted};

/// A named curve, from [`catalog`].
#[derive(Debug)]
pub struct Entry {
    name: &'static str,
    title: &'static str,
    aliases: &'static [&'static str],
    family: Family,
    summary: &'static str,
    source: Source,
}

/// A group of related curves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// Continuous curves through 2ᵈ subcubes.
    Hilbert,
    /// Continuous curves through 3ᵈ subcubes.
    Ternary,
    /// Traversals of 2ᵈ subcubes that jump.
    Discontinuous,
    /// Traversals of 2ᵈ subsimplices.
    Simplex,
    /// Self-similar traversals that exist in one dimension only.
    FixedDimension,
    /// Traversals of several rules.
    Composite,
}

#[derive(Debug)]
enum Source {
    /// A formula for every dimension from the given one.
    Formula(usize, fn(usize) -> Curve),
    /// A definition for each dimension from the given one.
    Texts(usize, &'static [&'static str]),
}

/// Every named curve, grouped by family.
pub fn catalog() -> &'static [Entry] {
    entries::ALL
}

/// Every name, title and alias, with its entry.
fn spellings() -> impl Iterator<Item = (&'static str, &'static Entry)> {
    catalog().iter().flat_map(|entry| {
        let all = [entry.name, entry.title].into_iter().chain(entry.aliases.iter().copied());
        all.map(move |spelling| (spelling, entry))
    })
}

/// The end of the message for an unknown name, which suggests the nearest.
fn hint(name: &str) -> String {
    let known = spellings().map(|(spelling, entry)| (spelling, (spelling, entry)));
    let (spelling, entry) = nearest(name, known).expect("the catalogue is not empty");
    // An alias is suggested as itself: "hilbert" says more than "butz" to one who typed "hilbret".
    if entry.aliases.first() == Some(&spelling) && !spelling.contains(' ') {
        format!("; did you mean \"{spelling}\" ({})?", entry.name)
    } else {
        format!("; did you mean \"{}\"?", entry.name)
    }
}

impl Entry {
    /// The entry with this name, title or alias. Case, spaces and punctuation do not matter.
    pub(crate) fn find(name: &str) -> Result<&'static Self> {
        let wanted = folded(name);
        let bare =
            ["curve", "traversal", "order"].iter().find_map(|word| wanted.strip_suffix(word));
        let wanted = bare.unwrap_or(&wanted);
        match spellings().find(|(spelling, _)| folded(spelling) == wanted) {
            Some((_, entry)) => Ok(entry),
            None => Err(Error::invalid(format!("unknown curve {}{}", quoted(name), hint(name)))),
        }
    }

    /// The name to use in settings and on the command line, such as `double-gray`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The name to show, such as "Double-Gray-code".
    pub fn title(&self) -> &'static str {
        self.title
    }

    /// The name that most people know the curve by, if it is not its title.
    pub(crate) fn known_as(&self) -> Option<&'static str> {
        (self.name == "butz").then_some("Hilbert's curve")
    }

    /// The group that the curve belongs to.
    pub fn family(&self) -> Family {
        self.family
    }

    /// One sentence on what sets the curve apart.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// The dimensions in which the curve is defined.
    pub fn dims(&self) -> RangeInclusive<usize> {
        match self.source {
            Source::Formula(lowest, _) => lowest..=MAX_DIM,
            Source::Texts(lowest, texts) => lowest..=lowest + texts.len() - 1,
        }
    }

    /// [`Entry::dims`] in words.
    pub(crate) fn dims_text(&self) -> String {
        match self.dims().into_inner() {
            (lowest, highest) if lowest == highest => lowest.to_string(),
            (lowest, highest) => format!("{lowest} to {highest}"),
        }
    }

    pub(crate) fn curve(&self, dim: usize) -> Result<Curve> {
        if dim > MAX_DIM {
            return Err(Error::limit(format!("dimension {dim} is past the limit of {MAX_DIM}")));
        }
        if !self.dims().contains(&dim) {
            return Err(Error::invalid(format!(
                "{} is undefined in dimension {dim}: it needs dimension {}",
                self.title,
                self.dims_text()
            )));
        }
        match self.source {
            Source::Formula(_, formula) => Ok(formula(dim)),
            Source::Texts(lowest, texts) => texts[dim - lowest].parse(),
        }
    }
}

impl Curve {
    /// A curve of the [`catalog`], or of the atlas of all 3D Hilbert curves, `atlas-1` to
    /// `atlas-10694807`. Case, spaces and punctuation in the name do not matter.
    ///
    /// # Errors
    /// If the name is unknown, with the nearest as a suggestion, or the curve is not defined in
    /// that dimension.
    pub fn named(name: &str, dim: usize) -> Result<Self> {
        Named::find(name)?.curve(dim)
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Hilbert => "Hilbert",
            Self::Ternary => "Ternary",
            Self::Discontinuous => "Discontinuous",
            Self::Simplex => "Simplex",
            Self::FixedDimension => "Fixed dimension",
            Self::Composite => "Composite",
        })
    }
}
