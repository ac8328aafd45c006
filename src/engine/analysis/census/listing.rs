//! A part of a census that is small enough to hand to the viewer.

use serde::{Deserialize, Serialize};

use super::ranking::{Criterion, Score};
use super::search::{Census, Property};
use crate::engine::blueprint::SimplexTiling;
use crate::engine::error::Result;

/// Which traversals are wanted, and in what order.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
pub(crate) struct Inquiry {
    pub tiling: SimplexTiling,
    pub properties: Vec<Property>,
    /// With a criterion, only the traversals for which it is finite are listed, from the best on.
    pub criterion: Option<Criterion>,
    /// The index of the first traversal to list.
    pub first: u32,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Listing {
    pub count: u32,
    /// For each of [`Property::ALL`], the count if it were wanted too.
    pub counts_with: Vec<u32>,
    /// The numbers of at most [`Listing::MAX_LENGTH`] definitions.
    pub numbers: Vec<u32>,
    /// The score of each, if there is a criterion.
    pub scores: Vec<Score>,
}

impl Listing {
    pub const MAX_LENGTH: usize = 2100;
}

impl Inquiry {
    /// Searches the tiling. `progress` is called with the fraction of the work done.
    pub fn answer(&self, mut progress: impl FnMut(f64)) -> Result<Listing> {
        let wanted = Vec::from_iter(
            self.properties.iter().copied().chain(self.criterion.map(Criterion::finite_if)),
        );
        let share_of_counting = if self.criterion.is_some() { 0.1 } else { 1.0 };
        let mut census = Census::take(self.tiling, &wanted, |_| {});
        let mut counts_with = Vec::new();
        for property in Property::ALL {
            let changes_nothing = wanted.contains(&property) || census.count() == 0;
            let before = counts_with.len() as f64;
            let step = |fraction| {
                progress(share_of_counting * (before + fraction) / Property::ALL.len() as f64)
            };
            counts_with.push(if changes_nothing {
                census.count()
            } else {
                Census::take(self.tiling, &[&wanted[..], &[property]].concat(), step).count()
            });
        }
        let mut listing =
            Listing { count: census.count(), counts_with, numbers: Vec::new(), scores: Vec::new() };
        let Some(criterion) = self.criterion else {
            listing.numbers = census.numbers_from(self.first).take(Listing::MAX_LENGTH).collect();
            return Ok(listing);
        };
        let step = |fraction| progress(share_of_counting + (1.0 - share_of_counting) * fraction);
        let scores = criterion.rank(self.tiling, &Vec::from_iter(census.numbers_from(0)), step)?;
        listing.scores =
            scores.into_iter().skip(self.first as usize).take(Listing::MAX_LENGTH).collect();
        listing.numbers = listing.scores.iter().map(|score| score.number).collect();
        Ok(listing)
    }
}
