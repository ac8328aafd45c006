//! The parameters that decide how a scene's cells appear in one frame.

use std::ops::Range;
use std::rc::Rc;

use super::gpu::Geometry;
use crate::picture::settings::Style;
use crate::picture::{CameraMap, Ink};

/// The camera, colours, sizes and highlights with which a scene is drawn in one frame.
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
    /// The radius of the marks at the path's ends, as a multiple of the line's radius.
    pub end_size: f64,
    /// The fraction of its full size at which a tile is drawn.
    pub tile_size: f64,
    /// Whether the first cell drawn is marked with a ring.
    pub marks_start: bool,
    /// Whether the last cell drawn is marked with a ball.
    pub marks_finish: bool,
    /// The playhead, as the number of cells that it has reached. The fractional part is its
    /// progress towards the next cell.
    pub head: f64,
    /// Whether the cells beyond the playhead are left out, and not faded.
    pub hides_rest: bool,
    /// The number of cells over which the path fades out behind the playhead, or `None` for no
    /// fading.
    pub trail: Option<f64>,
    /// The highlighted ranges of cells, counted among the cells drawn. If there are any, the other
    /// cells are faded.
    pub highlights: Vec<Range<usize>>,
}

/// The state of an animated change of level, in which cells slide between the coarser level's path
/// and their own positions.
pub(in crate::app::viewer) struct Morph {
    /// The geometry of the coarser level.
    pub coarse: Rc<Geometry>,
    /// How far the cells have moved: 0 on the coarser path, and 1 at their own positions.
    pub fraction: f32,
}

impl Look {
    /// Whether the cells from `first` to `last`, counted among those drawn, are at full strength:
    /// the playhead has reached them, and they lie in one highlight if there are any. This must
    /// agree with `isUnfaded` in `cell.glsl`.
    pub fn is_unfaded(&self, first: usize, last: usize) -> bool {
        let holds_all = |range: &Range<usize>| range.start <= first && last < range.end;
        (last as f64) < self.head.floor()
            && (self.highlights.is_empty() || self.highlights.iter().any(holds_all))
    }

    /// Whether a cell, counted among those drawn, is left out.
    pub fn hides(&self, cell: usize) -> bool {
        self.hides_rest && cell as f64 >= self.head.floor()
    }

    /// The number of pixels per unit of picture space.
    pub(super) fn magnification(&self, viewport: three_d::Viewport) -> f64 {
        self.camera_map.scale * f64::from(viewport.width.min(viewport.height)) / 2.0
    }
}
