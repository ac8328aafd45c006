//! A scene that is on the GPU, and where parts of the path come among its cells.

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

/// A camera that follows the head has this many cells across the screen, and is steadied by this
/// many on each side of it.
const CELLS_AROUND_HEAD: f64 = 9.0;
const SMOOTHED_CELLS: f64 = 7.0;
const MAX_KNOWN_ORDERS: usize = 16_384;
/// A time that was rounded for the link still means a whole cell, if it is this near one.
const CELL_TOLERANCE: f64 = 0.03;

pub(super) struct Shown {
    pub packed: Packed,
    pub geometry: Rc<Geometry>,
    pub snapshot: Rc<RefCell<Option<Snapshot>>>,
    pub guides: Guides,
    pub legend: Option<Legend>,
    pub notes: Vec<String>,
    /// Places in the order of the cells, by index, since in a slice each takes a short walk.
    known_orders: RefCell<HashMap<u128, usize>>,
}

impl Shown {
    pub fn new(mut packed: Packed, gpu: &Gpu) -> Self {
        Self {
            geometry: Rc::new(gpu.upload(&mut packed)),
            snapshot: Rc::default(),
            guides: Guides::new(&packed.scene),
            legend: Legend::of(&packed.scene),
            notes: packed.scene.notes(packed.count),
            known_orders: RefCell::default(),
            packed,
        }
    }

    pub fn scene(&self) -> &Scene {
        &self.packed.scene
    }

    /// After a change of the scene's look.
    pub fn refresh(&mut self) {
        self.guides = Guides::new(self.scene());
        self.legend = Legend::of(self.scene());
        self.snapshot.replace(None);
    }

    /// Where the cells drawn for a section of the level asked for come in the order.
    pub fn section_orders(&self, section: IndexRange) -> Range<usize> {
        let scene = self.scene();
        let view = &scene.view;
        // The section may be one of the second curve, or of a path that is still being made.
        let section = section.within(view.route().indices_of(Node::WHOLE, view.level));
        self.orders(view.route().range_at(section, view.level, scene.level()))
    }

    /// The child of the focus at a position, if it has one and the level drawn shows it.
    pub fn child(&self, position: u128) -> Option<Node> {
        let view = &self.scene().view;
        view.route().child(view.focus, position).filter(|child| child.level <= self.scene().level())
    }

    pub fn child_orders(&self, position: u128) -> Option<Range<usize>> {
        Some(self.orders(self.scene().indices_of(self.child(position)?)))
    }

    /// The tint in the middle of a child, unless none of its cells are drawn.
    pub fn child_tint(&self, position: u128, children: u128) -> Option<f32> {
        let is_drawn = self.child_orders(position).is_none_or(|orders| !orders.is_empty());
        is_drawn.then(|| child_tint(position, children))
    }

    /// Whether the camera stays with the head of the path.
    pub fn follows(settings: &Settings) -> bool {
        settings.follow == Some(Switch::On) && settings.time.is_some()
    }

    /// The lens of the camera. One that follows the head is centred on it, and closer.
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

    /// A mean of the cells around the head, so that the camera does not jerk at each turn.
    fn smooth_head(&self, time: Option<f64>) -> Option<DVec3> {
        let head = self.head(time) - 1.0;
        let first = (head - SMOOTHED_CELLS).ceil().max(0.0) as usize;
        let last = ((head + SMOOTHED_CELLS) as usize).min(self.packed.count.checked_sub(1)?);
        let indices =
            IndexRange { first: self.packed.index_at(first)?, last: self.packed.index_at(last)? };
        let mut sum = DVec4::ZERO;
        for (order, vertex) in (first..).zip(self.scene().points_of(indices)) {
            sum += vertex.position.extend(1.0) * (SMOOTHED_CELLS - (order as f64 - head).abs());
        }
        Some(sum.truncate() / sum.w)
    }

    /// How many cells the path has reached at a time; the fraction is its way towards the next.
    pub fn head(&self, time: Option<f64>) -> f64 {
        let steps = self.packed.count.saturating_sub(1) as f64 * time.unwrap_or(1.0);
        let is_at_cell = (steps - steps.round()).abs() < CELL_TOLERANCE;
        1.0 + if is_at_cell { steps.round() } else { steps }
    }

    /// The index, at the level asked for, of the last cell that the path has reached.
    pub fn head_index(&self, time: Option<f64>) -> Option<u128> {
        let scene = self.scene();
        let index = self.packed.index_at(self.head(time) as usize - 1)?;
        let node = Node { level: scene.level(), index };
        Some(scene.view.route().indices_of(node, scene.view.level).first)
    }

    /// Where a cell that is drawn comes in the order.
    pub fn order(&self, index: u128) -> usize {
        self.orders(IndexRange::only(index)).start
    }

    /// Where the cells with these indices come in the order.
    fn orders(&self, indices: IndexRange) -> Range<usize> {
        let mut known = self.known_orders.borrow_mut();
        if known.len() > MAX_KNOWN_ORDERS {
            known.clear();
        }
        let mut order = |index| *known.entry(index).or_insert_with(|| self.packed.order_of(index));
        let start = order(indices.first);
        let end = indices.last.checked_add(1).map_or(self.packed.count, order);
        start..end
    }
}
