//! A scene that has been uploaded to the GPU, and the way from its indices to its draw indices.
//!
//! A cell's draw index is its number among the cells that are drawn. That differs from its index
//! along the path when only some cells are drawn, as in a slice.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use glam::{DVec3, DVec4};

use crate::app::viewer::render::{Geometry, Gpu, Snapshot};
use crate::picture::chart::Legend;
use crate::picture::route::{IndexRange, Node};
use crate::picture::settings::Switch;
use crate::picture::{Camera, CameraMap, Guides, Packed, Scene, Settings, child_tint};

/// How many cells span the screen when the camera follows the playhead.
const CELLS_AROUND_HEAD: f64 = 9.0;
/// A camera that follows the playhead aims at an average of this many cells on each side of it.
const SMOOTHED_CELLS: f64 = 7.0;
/// The cache of draw indices is cleared when it has more entries than this.
const MAX_CACHED_DRAW_INDICES: usize = 16_384;
/// The playhead snaps to a cell within this fraction of a step, since times in links are rounded.
const CELL_TOLERANCE: f64 = 0.03;

/// A scene whose cells are on the GPU, with the guides, legend and notes that go with it.
pub(super) struct UploadedScene {
    pub packed: Packed,
    pub geometry: Rc<Geometry>,
    pub snapshot: Rc<RefCell<Option<Snapshot>>>,
    pub guides: Guides,
    pub legend: Option<Legend>,
    /// The scene's remarks for the footer.
    pub notes: Vec<String>,
    /// A cache from a cell's index to its number among the cells drawn. In a slice, each takes a
    /// short walk to find.
    draw_index_cache: RefCell<HashMap<u128, usize>>,
}

impl UploadedScene {
    pub fn new(mut packed: Packed, gpu: &Gpu) -> Self {
        Self {
            geometry: Rc::new(gpu.upload(&mut packed)),
            snapshot: Rc::default(),
            guides: Guides::new(&packed.scene),
            legend: Legend::of(&packed.scene),
            notes: packed.scene.notes(packed.count),
            draw_index_cache: RefCell::default(),
            packed,
        }
    }

    pub fn scene(&self) -> &Scene {
        &self.packed.scene
    }

    /// Rebuilds the guides and the legend, and discards the snapshot. This must be called after a
    /// change of settings at the `Look` stage.
    pub fn refresh(&mut self) {
        self.guides = Guides::new(self.scene());
        self.legend = Legend::of(self.scene());
        self.snapshot.replace(None);
    }

    /// The range of drawn cells that `section` covers, counted among those drawn. `section` is at
    /// the view's level, which may be finer than the level drawn.
    pub fn section_draw_range(&self, section: IndexRange) -> Range<usize> {
        let scene = self.scene();
        let view = &scene.view;
        // The section is clamped, as it may belong to the other curve, or to a path whose geometry
        // is still being generated.
        let section = section.within(view.route().indices_of(Node::WHOLE, view.level));
        self.draw_range(view.route().range_at(section, view.level, scene.level()))
    }

    /// The focus's child at `position`, or `None` if there is none or the level drawn is too coarse
    /// to show it.
    pub fn child(&self, position: u128) -> Option<Node> {
        let view = &self.scene().view;
        view.route().child(view.focus, position).filter(|child| child.level <= self.scene().level())
    }

    /// The range of drawn cells in the focus's child at `position`, counted among those drawn.
    /// `None` if the scene has no such child.
    pub fn child_draw_range(&self, position: u128) -> Option<Range<usize>> {
        Some(self.draw_range(self.scene().indices_of(self.child(position)?)))
    }

    /// The tint at the middle of the child at `position`, out of `children`. `None` if the scene
    /// has that child but draws none of its cells.
    pub fn child_tint(&self, position: u128, children: u128) -> Option<f32> {
        let is_drawn =
            self.child_draw_range(position).is_none_or(|draw_range| !draw_range.is_empty());
        is_drawn.then(|| child_tint(position, children))
    }

    /// Whether the camera follows the playhead.
    pub fn follows(settings: &Settings) -> bool {
        settings.follow == Some(Switch::On) && settings.time.is_some()
    }

    /// The camera map for `settings`, in a pane whose width over height is `aspect`. A camera that
    /// follows the playhead is centred on it and zoomed in.
    pub fn camera_map(&self, settings: &Settings, aspect: f64) -> CameraMap {
        let scene = self.scene();
        let camera_map = scene.camera_map(&Camera::new(settings), aspect);
        let Some(head) = Self::follows(settings).then(|| self.smooth_head(settings.time)).flatten()
        else {
            return camera_map;
        };
        let cells_across_screen = 2.0 / (scene.fit(aspect) * scene.spacing());
        let closeness = (cells_across_screen / CELLS_AROUND_HEAD).max(1.0);
        CameraMap {
            pan: camera_map.see(head).at / camera_map.scale + camera_map.pan,
            scale: camera_map.scale * closeness,
            ..camera_map
        }
    }

    /// A weighted mean of the cells' positions around the playhead, so that a following camera does
    /// not jerk at each turn. `None` if no cells are drawn.
    fn smooth_head(&self, time: Option<f64>) -> Option<DVec3> {
        let head = self.head(time) - 1.0;
        let first = (head - SMOOTHED_CELLS).ceil().max(0.0) as usize;
        let last = ((head + SMOOTHED_CELLS) as usize).min(self.packed.count.checked_sub(1)?);
        let indices =
            IndexRange { first: self.packed.index_at(first)?, last: self.packed.index_at(last)? };
        let mut sum = DVec4::ZERO;
        for (draw_index, vertex) in (first..).zip(self.scene().points_of(indices)) {
            sum +=
                vertex.position.extend(1.0) * (SMOOTHED_CELLS - (draw_index as f64 - head).abs());
        }
        Some(sum.truncate() / sum.w)
    }

    /// The number of cells that the playhead has reached at `time`, where `None` means the end. The
    /// fractional part is its progress towards the next cell.
    pub fn head(&self, time: Option<f64>) -> f64 {
        let steps = self.packed.count.saturating_sub(1) as f64 * time.unwrap_or(1.0);
        let is_at_cell = (steps - steps.round()).abs() < CELL_TOLERANCE;
        1.0 + if is_at_cell { steps.round() } else { steps }
    }

    /// The index of the last cell that the playhead has reached at `time`. The index is at the
    /// view's level, even if a coarser one is drawn. `None` if no cells are drawn.
    pub fn head_index(&self, time: Option<f64>) -> Option<u128> {
        let scene = self.scene();
        let index = self.packed.index_at(self.head(time) as usize - 1)?;
        let node = Node { level: scene.level(), index };
        Some(scene.view.route().indices_of(node, scene.view.level).first)
    }

    /// Converts the index of a drawn cell to its number among the cells drawn.
    pub fn draw_index(&self, index: u128) -> usize {
        self.draw_range(IndexRange::only(index)).start
    }

    /// Converts a range of indices, at the level drawn, to the range of numbers that its cells have
    /// among those drawn.
    fn draw_range(&self, indices: IndexRange) -> Range<usize> {
        let mut known = self.draw_index_cache.borrow_mut();
        if known.len() > MAX_CACHED_DRAW_INDICES {
            known.clear();
        }
        let mut draw_index =
            |index| *known.entry(index).or_insert_with(|| self.packed.ordinal_of(index));
        let start = draw_index(indices.first);
        let end = indices.last.checked_add(1).map_or(self.packed.count, draw_index);
        start..end
    }
}
