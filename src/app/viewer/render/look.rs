//! All that decides how a scene's cells appear in one frame.

use std::ops::Range;
use std::rc::Rc;

use super::gpu::Geometry;
use crate::picture::settings::Style;
use crate::picture::{CameraMap, Ink};

#[derive(Clone, PartialEq)]
pub(in crate::app::viewer) struct Look {
    pub camera_map: CameraMap,
    pub ink: Ink,
    pub style: Style,
    /// Whether the picture has no depth.
    pub is_flat: bool,
    /// The radius of the whole picture, in picture space.
    pub extent: f64,
    /// The distance between neighbouring cells, in picture space.
    pub spacing: f64,
    /// The radius of the line, in picture space.
    pub radius: f64,
    /// The radius of the marks at the ends, in radii of the line.
    pub end_size: f64,
    /// The share of its full size that a tile is drawn at.
    pub tile_size: f64,
    pub marks_start: bool,
    pub marks_finish: bool,
    /// How many cells are reached; the fraction is how far the path is towards the next.
    pub head: f64,
    /// Over how many cells the path fades behind its head, if it does.
    pub trail: Option<f64>,
    /// The highlighted cells, counted among those drawn. If there are any, the rest fades.
    pub lit: Vec<Range<usize>>,
}

/// While the level changes, cells slide from the path of the coarser level.
pub(in crate::app::viewer) struct Morph {
    pub coarse: Rc<Geometry>,
    /// 0 on the coarser path, and 1 in their own places.
    pub share: f32,
}

impl Look {
    /// Whether some cells, by their places in the order, are reached and not faded. The shaders'
    /// `isLit` asks the same.
    pub fn is_lit(&self, first: usize, last: usize) -> bool {
        let holds_all = |range: &Range<usize>| range.start <= first && last < range.end;
        (last as f64) < self.head.floor() && (self.lit.is_empty() || self.lit.iter().any(holds_all))
    }

    /// Pixels for one unit of picture space.
    pub(super) fn magnification(&self, viewport: three_d::Viewport) -> f64 {
        self.camera_map.scale * f64::from(viewport.width.min(viewport.height)) / 2.0
    }
}
