//! All of a curve's properties together.

use serde::Serialize;

use super::finding::as_strings;
use super::{
    Components, Facets, Finding, components, facets, joins, pairs, palindrome, pattern, symmetry,
};
use crate::error::Result;
use crate::query::Rational;
use crate::traversal::Curve;

/// What [`Curve::check`] finds.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Properties {
    /// Where the curve starts, in the paper's cube from −½ to ½.
    #[serde(serialize_with = "as_strings")]
    pub entry: Vec<Rational>,
    /// Where it ends.
    #[serde(serialize_with = "as_strings")]
    pub exit: Vec<Rational>,
    /// Consecutive tiles always touch.
    pub continuous: Finding,
    /// Consecutive tiles always share a facet.
    pub face_continuous: Finding,
    /// The number of pieces in a section has a bound.
    pub semi_face_continuous: Finding,
    /// That number.
    pub components: Components,
    /// Walking backwards gives a mirror image or a rotation of the same curve.
    pub symmetric: Finding,
    /// Children are visited in the binary Gray-code pattern, up to a symmetry.
    pub well_folded: Finding,
    /// Consecutive cells differ on one axis only.
    pub straight_jumping: Finding,
    /// Neighbouring tiles pass along their shared facet in opposite orders.
    pub palindromic: Finding,
    /// Any 2ⁿ consecutive steps use exactly n + 1 axes, for n up to d − 2.
    pub hyperorthogonal: Finding,
    /// The squared traversal is self-similar. A witness names cells of the square.
    pub squared_self_similar: Finding,
    /// Which facets follow a curve of one dimension fewer.
    pub facets: Facets,
}

impl Curve {
    /// Works out the curve's properties from its rules.
    ///
    /// ```
    /// let found = wellfolded::Curve::named("inside-out", 2)?.check()?;
    /// assert_eq!((found.continuous.holds, found.palindromic.holds), (Some(false), Some(true)));
    /// assert_eq!(found.continuous.witness.map(|jump| jump.level), Some(3));
    /// # Ok::<(), wellfolded::Error>(())
    /// ```
    ///
    /// # Errors
    /// If its rules have more than 262,144 children.
    pub fn check(&self) -> Result<Properties> {
        // This refuses a curve with too many children to list.
        self.rule_ids()?;
        let parents = &pairs::representatives(self);
        let half = Rational::new(1.into(), 2.into());
        let end = |t| -> Result<_> {
            Ok(self.at(t, 1)?.into_iter().map(|value| value - &half).collect())
        };
        let face_continuous = joins::face_continuous(self, parents);
        let symmetric = symmetry::symmetric(self);
        let components = components::components(self, &face_continuous);
        Ok(Properties {
            entry: end(0)?,
            exit: end(1)?,
            continuous: joins::continuous(self, parents),
            semi_face_continuous: components::semi_face_continuous(&components),
            well_folded: pattern::well_folded(self, parents),
            straight_jumping: joins::straight_jumping(self, parents),
            palindromic: palindrome::palindromic(self, parents),
            hyperorthogonal: pattern::hyperorthogonal(self, parents, &face_continuous),
            squared_self_similar: symmetry::squared_self_similar(self, parents.len(), &symmetric),
            facets: facets::facets(self),
            face_continuous,
            symmetric,
            components,
        })
    }
}
