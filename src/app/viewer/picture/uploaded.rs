//! A scene that has been uploaded to the GPU, and the way from its indices to its draw indices.
//!
//! A cell's draw index is its number among the cells that are drawn. That differs from its index
//! along the path when only some cells are drawn, as in a slice.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use crate::app::viewer::render::{Geometry, Snapshot};
use crate::picture::chart::Legend;
use crate::picture::questions::Annotations;
use crate::picture::route::{IndexRange, Node};
use crate::picture::{Camera, CameraMap, Guides, Packed, Playhead, Scene, Settings, child_tint};

/// The cache of draw indices is cleared when it has more entries than this.
const MAX_CACHED_DRAW_INDICES: usize = 16_384;

/// A scene whose cells are on the GPU, with the guides, legend and notes that go with it.
pub(super) struct UploadedScene {
    pub packed: Packed,
    /// The cells on the GPU, if there is one.
    pub geometry: Option<Rc<Geometry>>,
    pub snapshot: Rc<RefCell<Option<Snapshot>>>,
    pub guides: Guides,
    pub annotations: Annotations,
    pub legend: Option<Legend>,
    /// The scene's remarks for the footer.
    pub notes: Vec<String>,
    /// A cache from a cell's index to its number among the cells drawn. In a slice, each takes a
    /// short walk to find.
    draw_index_cache: RefCell<HashMap<u128, usize>>,
}

impl UploadedScene {
    pub fn new(packed: Packed, geometry: Option<Geometry>) -> Self {
        Self {
            geometry: geometry.map(Rc::new),
            snapshot: Rc::default(),
            guides: Guides::new(&packed.scene),
            annotations: packed.scene.annotations(),
            legend: Legend::of(&packed.scene),
            notes: packed.scene.notes(packed.count),
            draw_index_cache: RefCell::default(),
            packed,
        }
    }

    pub fn scene(&self) -> &Scene {
        &self.packed.scene
    }

    /// Rebuilds the guides, annotations and legend, and discards the snapshot. This must be called after a
    /// change of settings at the `Look` stage.
    pub fn refresh(&mut self) {
        self.guides = Guides::new(self.scene());
        self.annotations = self.scene().annotations();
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

    /// The camera map for `settings`, in a pane whose width over height is `aspect`. A camera that
    /// follows the playhead is centred on it and zoomed in.
    pub fn camera_map(&self, settings: &Settings, aspect: f64) -> CameraMap {
        let scene = self.scene();
        let camera_map = scene.camera_map(&Camera::new(settings), aspect);
        if !settings.follows_playhead() {
            return camera_map;
        }
        let playhead = Playhead::new(self.packed.count, settings.time);
        let [first, last] = playhead.cells_aimed_at().map(|cell| self.packed.index_at(cell));
        first.zip(last).map_or(camera_map, |(first, last)| {
            scene.following(camera_map, aspect, playhead, IndexRange { first, last })
        })
    }

    /// The number of cells that the playhead has reached at `time`, where `None` means the end. The
    /// fractional part is its progress towards the next cell.
    pub fn head(&self, time: Option<f64>) -> f64 {
        1.0 + Playhead::new(self.packed.count, time).steps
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
