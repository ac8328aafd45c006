//! The named curves.

mod discontinuous;
mod entries;
mod hilbert;
mod matching;
#[cfg(any(feature = "site-viewer", test))]
pub(crate) mod matrix;
mod named;
mod others;
mod pattern;
mod simplex;
mod ternary;

use std::fmt;
use std::ops::RangeInclusive;

pub(crate) use matching::{CatalogMatch, curves_with_dim_and_scale};
pub(crate) use named::Named;

use crate::engine::boxes::{BoxOrder, Order};
use crate::engine::error::{Error, Result};
use crate::engine::notation::MAX_DIM;
use crate::engine::traversal::Curve;
use crate::engine::words::{nearest, normalised, quoted};

/// A named curve, from [`catalog`].
#[derive(Debug)]
pub struct Entry {
    name: &'static str,
    title: &'static str,
    aliases: &'static [&'static str],
    family: Family,
    summary: &'static str,
    construction: Construction,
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
    /// Orders as other software computes them.
    Common,
    /// No curve of the [`catalog`] is of this family.
    #[doc(hidden)]
    LSystem,
}

/// How the path of a catalogue entry is built.
#[derive(Debug)]
pub(crate) enum Construction {
    /// The lowest dimension, and a function that builds the curve in that or any higher dimension.
    Formula(usize, fn(usize) -> Curve),
    /// The lowest dimension, and the text of a definition for each dimension from that one up.
    Definitions(usize, &'static [&'static str]),
    /// An order of the cells of a box of any size. It has no [`Curve`].
    Box(Order),
    /// The text of an L-system. It has no [`Curve`].
    LSystem(&'static str),
}

/// Every named curve, grouped by family.
pub fn catalog() -> &'static [Entry] {
    entries::ALL
}

/// Every named path: the [`catalog`], plus the box orders and L-systems, which have no [`Curve`].
/// The paper's sixteen curves come first.
pub(crate) fn listed() -> impl Iterator<Item = &'static Entry> + Clone {
    let common = entries::ALL.iter().rposition(|entry| entry.family == Family::Common);
    let (early, late) = entries::ALL.split_at(common.expect("Skilling's curve is there") + 1);
    early.iter().chain(others::ALL).chain(late)
}

/// Every name, title and alias of every named path, each paired with its entry.
fn spellings() -> impl Iterator<Item = (&'static str, &'static Entry)> {
    listed().flat_map(|entry| entry.spellings().map(move |spelling| (spelling, entry)))
}

/// The "did you mean" ending of the error for an unknown name, which suggests the most similar
/// known name.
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
    /// Finds the entry with this name, title or alias, ignoring case, spaces and punctuation. The
    /// error for an unknown name suggests the most similar one.
    pub(crate) fn find(name: &str) -> Result<&'static Self> {
        let wanted = normalised(name);
        let bare =
            ["curve", "traversal", "order"].iter().find_map(|word| wanted.strip_suffix(word));
        let wanted = bare.unwrap_or(&wanted);
        match spellings().find(|(spelling, _)| normalised(spelling) == wanted) {
            Some((_, entry)) => Ok(entry),
            None => Err(Error::invalid(format!("unknown curve {}{}", quoted(name), hint(name)))),
        }
    }

    /// The entry's name, title and aliases.
    fn spellings(&self) -> impl Iterator<Item = &'static str> {
        [self.name, self.title].into_iter().chain(self.aliases.iter().copied())
    }

    /// Whether the search text `words` occurs in the entry's name, title, aliases or family name.
    /// Case, spaces and punctuation are ignored.
    pub(crate) fn matches_search(&self, words: &str) -> bool {
        let wanted = normalised(words);
        let wanted = wanted.strip_suffix("curve").unwrap_or(&wanted);
        let holds = |name: &str| normalised(name).contains(wanted);
        self.spellings().any(holds) || holds(&self.family.to_string())
    }

    /// How this entry's path is built.
    pub(crate) fn construction(&self) -> &Construction {
        &self.construction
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
        match self.construction {
            Construction::Formula(lowest, _) => lowest..=MAX_DIM,
            Construction::Definitions(lowest, texts) => lowest..=lowest + texts.len() - 1,
            Construction::Box(order) => order.dims(),
            Construction::LSystem(_) => 2..=2,
        }
    }

    /// The dimensions in which the curve is defined, as text such as "3" or "1 to 64".
    pub(crate) fn dims_text(&self) -> String {
        named::dims_in_words(self.dims())
    }

    /// Builds the curve in dimension `dim`. Fails if it is not defined in that dimension, or if the
    /// entry is a box order or an L-system.
    pub(crate) fn curve(&self, dim: usize) -> Result<Curve> {
        let check_dim = || Named::check_dims(self.title, self.dims(), dim);
        let other =
            |kind| Err(Error::invalid(format!("{} is {kind}, {}", self.title, Named::LACKS_RULES)));
        match self.construction {
            Construction::Formula(_, formula) => check_dim().map(|()| formula(dim)),
            Construction::Definitions(lowest, texts) => {
                check_dim().and_then(|()| texts[dim - lowest].parse())
            }
            Construction::Box(_) => other("an order of a box"),
            Construction::LSystem(_) => other("an L-system"),
        }
    }
}

impl BoxOrder {
    /// The order with this name, on a box with these side lengths. The name is `gilbert`, in two or
    /// three dimensions, or `rows` or `snake`, in which axis 1 runs fastest.
    ///
    /// # Errors
    /// If the name is none of those, or the box has no cells, or 2¹²⁸ of them.
    pub fn named(name: &str, sides: &[u64]) -> Result<Self> {
        let entry = Entry::find(name)?;
        let Construction::Box(order) = entry.construction else {
            return Err(Error::invalid(format!(
                "{} fills no box of any size; gilbert, rows and snake do",
                entry.title
            )));
        };
        Named::from(entry).check_dim(sides.len())?;
        Self::new(order, sides)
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
            Self::Common => "In common use",
            Self::LSystem => "L-systems",
        })
    }
}
