//! An image, upright and small enough to be sampled quickly.

use serde::{Deserialize, Serialize};

use super::Body;
use super::body::List;

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Image {
    pub width: usize,
    pub height: usize,
    /// The width of the image in its file, upright, divided by its height. `width` and `height` are
    /// rounded.
    pub aspect: f64,
    /// Each pixel's lightness and opacity, row by row from the top left.
    pub pixels: List<2>,
}

impl Image {
    pub fn rows<'a>(&self, body: &'a Body) -> impl Iterator<Item = &'a [[u8; 2]]> + use<'a> {
        body.items(self.pixels).chunks(self.width)
    }
}
