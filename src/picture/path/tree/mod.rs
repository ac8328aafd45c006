//! Grows the tree that the settings ask for: by hand, from points or from an image.

mod darkness;
mod points;
mod portrait;
#[cfg(all(test, feature = "data"))]
mod tests;

use std::sync::Arc;

use crate::data::dataset::{Content, Dataset};
use crate::engine::error::Result;
use crate::engine::traversal::Curve;
use crate::engine::tree::Tree;
use crate::picture::route::{Route, RuleRoute, TreeRoute};
use crate::picture::settings::Settings;

/// What a tree was grown from, and what came of that besides its leaves.
#[derive(Debug, Default)]
pub(crate) struct Growth {
    pub dataset: Option<Arc<Dataset>>,
    /// The `level` setting or its default: the least depth, or for an image the greatest.
    pub level: u32,
    /// For a tree of points, the number of points in each leaf.
    pub point_counts: Vec<u32>,
    /// For points that have weights, the sum of those in each leaf.
    pub weights: Vec<f64>,
    /// For an image, the sides to which the unit square is stretched. The longer is 1.
    pub sides: Option<[f64; 2]>,
    /// Warnings of where the tree is not what was asked for.
    pub notes: Vec<String>,
}

/// Grows the tree of `settings` on a curve. `dataset` must be that of any file that they name.
pub(super) fn grow(
    even: RuleRoute,
    settings: &Settings,
    dataset: Option<&Arc<Dataset>>,
) -> Result<(TreeRoute, Growth)> {
    let curve = even.curve().expect("the route has rules");
    if let Some(level) = settings.level {
        (&even as &dyn Route).check_level(level)?;
    }
    let (tree, growth) = match dataset.map(|dataset| (&dataset.head.content, &dataset.body)) {
        Some((Content::Image(image), body)) => portrait::grow(&even, settings, image, body)?,
        Some((Content::Points(table), body)) => points::grow(curve, settings, table, body)?,
        _ => by_hand(curve, settings)?,
    };
    Ok((TreeRoute::new(even, tree), Growth { dataset: dataset.cloned(), ..growth }))
}

fn by_hand(curve: &Curve, settings: &Settings) -> Result<(Tree, Growth)> {
    let level = settings.level.unwrap_or(0);
    let cells = settings.refine.as_ref().expect("nothing else grows a tree").addresses(curve)?;
    Ok((Tree::refined(curve, level, cells)?, Growth { level, ..Growth::default() }))
}
