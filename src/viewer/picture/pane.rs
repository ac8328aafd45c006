//! Keeps one view's geometry up to date, making it a little each frame.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use glam::DVec2;
use web_time::{Duration, Instant};

use super::Screen;
use crate::model::at_rest;
use crate::scene::settings::Style;
use crate::scene::{Camera, Guides, Packed, Packer, Scene, Settings, View, half_screen};
use crate::viewer::render::{Geometry, Gpu, Snapshot};
use crate::viewer::session::Session;

/// How long each frame may spend making geometry.
const SLICE: Duration = Duration::from_millis(24);
const MORPH_SECONDS: f64 = 0.55;
const MOST_MORPHED_CELLS: usize = 70_000;
/// What is drawn instead when the user will not wait.
const CELLS_IF_CANCELLED: u128 = 4096;

#[derive(Default)]
pub(super) struct Pane {
    pub shown: Option<Shown>,
    /// The next geometry, and when it was begun.
    pub making: Option<(Packer, Instant)>,
    /// The geometry that the shown one is replacing by a morph, and when that began.
    pub outgoing: Option<(Shown, f64)>,
    pub uploads: u64,
    /// What the scene was last chosen for.
    asked: Option<(Rc<View>, Camera, f64)>,
    is_cancelled: bool,
    /// The last pick, and what it was made from.
    pub picked: Option<(Screen, egui::Pos2, Option<u128>)>,
}

pub(super) struct Shown {
    pub packed: Packed,
    pub geometry: Rc<Geometry>,
    pub snapshot: Rc<RefCell<Option<Snapshot>>>,
    pub guides: Guides,
    pub notes: Vec<String>,
    /// Places in the order of the cells, by index, since in a slice each takes a short walk.
    orders: RefCell<HashMap<u128, usize>>,
}

/// The settings that the positions and links of cells depend on.
fn geometry_of(view: &View) -> Settings {
    let is_tiles = view.style == Style::Tiles;
    Settings {
        style: is_tiles.then_some(Style::Tiles),
        thickness: None,
        explode: None,
        color: None,
        labels: None,
        theme: None,
        cell: None,
        highlight: None,
        cover: None,
        max_ranges: None,
        compare: None,
        size: None,
        radius: None,
        corners: None,
        plotter: None,
        ..at_rest(&view.explicit_settings())
    }
}

impl Pane {
    pub fn update(
        &mut self,
        context: &egui::Context,
        gpu: &Gpu,
        view: &Rc<View>,
        session: &Session,
        aspect: f64,
    ) {
        let (camera, now) = (session.model.camera(), context.input(|input| input.time));
        let is_asked = |(own, seen, shape): &(Rc<View>, Camera, f64)| {
            Rc::ptr_eq(own, view) && (*seen, *shape) == (camera, aspect)
        };
        if !self.asked.as_ref().is_some_and(is_asked) {
            self.choose_scene(view, camera, aspect);
        }
        let start = Instant::now();
        while let Some((packer, _)) = &mut self.making {
            if !packer.advance() {
                self.finish(gpu, now, session.host.reduced_motion);
            } else if start.elapsed() > SLICE {
                break;
            }
        }
        self.outgoing.take_if(|(_, began)| now - *began > MORPH_SECONDS);
        if !self.is_settled() {
            context.request_repaint();
        }
    }

    pub fn is_settled(&self) -> bool {
        self.shown.is_some() && self.making.is_none() && self.outgoing.is_none()
    }

    /// Gives up on the level asked for, until the geometry changes again.
    pub fn cancel(&mut self) {
        (self.is_cancelled, self.making) = (true, None);
        if let Some((view, camera, aspect)) = self.asked.clone() {
            self.choose_scene(&view, camera, aspect);
        }
    }

    /// How far the morph has got, eased.
    pub fn morph(&self, now: f64) -> Option<(&Shown, f32)> {
        let (old, began) = self.outgoing.as_ref()?;
        Some((
            old,
            egui::emath::easing::cubic_in_out(
                ((now - began) / MORPH_SECONDS).clamp(0.0, 1.0) as f32
            ),
        ))
    }

    fn choose_scene(&mut self, view: &Rc<View>, camera: Camera, aspect: f64) {
        let previous = self.asked.replace((view.clone(), camera, aspect));
        let is_same_view = previous.as_ref().is_some_and(|(old, ..)| Rc::ptr_eq(old, view));
        let is_same_geometry = is_same_view
            || previous.is_some_and(|(old, ..)| geometry_of(&old) == geometry_of(view));
        self.is_cancelled &= is_same_geometry;
        let current = match (&mut self.making, &mut self.shown) {
            (Some((packer, _)), _) => Some(&mut packer.packed.scene),
            (_, shown) => shown.as_mut().map(|shown| &mut shown.packed.scene),
        };
        let wanted = Scene::within(
            view,
            camera,
            aspect,
            if self.is_cancelled { CELLS_IF_CANCELLED } else { u128::MAX },
        );
        match current
            .filter(|current| is_same_geometry && serves(current, &wanted, &camera, aspect))
        {
            None => self.making = Some((Packer::new(wanted), Instant::now())),
            Some(_) if is_same_view => {}
            Some(current) => {
                current.view = view.clone();
                if let Some(shown) = &mut self.shown {
                    shown.guides = Guides::new(&shown.packed.scene);
                    shown.snapshot.take();
                }
            }
        }
    }

    fn finish(&mut self, gpu: &Gpu, now: f64, reduced_motion: bool) {
        let Some((Packer { mut packed, .. }, _)) = self.making.take() else { return };
        let geometry = Rc::new(gpu.upload(&mut packed));
        let (guides, notes) = (Guides::new(&packed.scene), packed.scene.notes());
        let new = Shown {
            packed,
            geometry,
            snapshot: Rc::default(),
            guides,
            notes,
            orders: RefCell::default(),
        };
        let old =
            self.shown.take().filter(|old| !reduced_motion && can_morph(&old.packed, &new.packed));
        self.outgoing = old.map(|old| (old, now));
        (self.shown, self.picked) = (Some(new), None);
        self.uploads += 1;
    }
}

/// Whether geometry that is already made will do for the scene that the camera calls for.
fn serves(made: &Scene, wanted: &Scene, camera: &Camera, aspect: f64) -> bool {
    let is_in_view = match (made.window, wanted.window) {
        (Some(window), Some(_)) => {
            let lens = made.lens(camera, aspect);
            let seen: DVec2 = lens.pan.abs() + half_screen(aspect) / lens.scale;
            seen.cmple(window.half).all() && camera.zoom < 8.0 * window.camera.zoom
        }
        (own, other) => own == other,
    };
    is_in_view && made.grid.level() == wanted.grid.level()
}

fn can_morph(old: &Packed, new: &Packed) -> bool {
    let shape = |packed: &Packed| Settings {
        level: None,
        slice: None,
        range: None,
        ..geometry_of(&packed.scene.view)
    };
    let is_plain = |packed: &Packed| {
        let scene = &packed.scene;
        let is_light = (1..=MOST_MORPHED_CELLS).contains(&packed.count);
        is_light
            && scene.window.is_none()
            && scene.projector.panels.is_none()
            && scene.view.style != Style::Tiles
    };
    old.scene.grid.level() != new.scene.grid.level()
        && is_plain(old)
        && is_plain(new)
        && shape(old) == shape(new)
}

impl Shown {
    /// Where the cells drawn within these tiles of some level come in the order.
    pub fn orders(&self, level: u32, first: u128, last: u128) -> Range<usize> {
        let grid = &self.packed.scene.grid;
        let (first, last) = (grid.cells_of(level, first).0, grid.cells_of(level, last).1);
        let mut known = self.orders.borrow_mut();
        if known.len() > 4096 {
            known.clear();
        }
        let mut order =
            |index: u128| *known.entry(index).or_insert_with(|| self.packed.order_of(index));
        order(first)..last.checked_add(1).map_or(self.packed.count, &mut order)
    }

    pub fn child_orders(&self, position: u128) -> Option<Range<usize>> {
        let scene = &self.packed.scene;
        let (curve, focus) = (scene.view.curve(), &scene.view.focus);
        let index = (focus.level < scene.grid.level() && position < curve.children())
            .then(|| focus.index * curve.children() + position)?;
        Some(self.orders(focus.level + 1, index, index))
    }

    pub fn child_tint(&self, position: u128) -> Option<f32> {
        let scene = &self.packed.scene;
        match self.child_orders(position) {
            Some(orders) if orders.is_empty() => None,
            Some(orders) if scene.is_tinted_by_order() => {
                Some((orders.start + orders.end) as f32 / 2.0 / self.packed.count as f32)
            }
            _ => Some(((position as f64 + 0.5) / scene.view.curve().children() as f64) as f32),
        }
    }

    /// How many cells the path has reached; the fraction is its way towards the next.
    pub fn head(&self, session: &Session) -> f64 {
        let steps = self.packed.count.saturating_sub(1) as f64
            * session.model.settings().time.unwrap_or(1.0);
        // A time that was rounded for the link still means a whole cell.
        1.0 + if (steps - steps.round()).abs() < 0.03 { steps.round() } else { steps }
    }

    pub fn head_index(&self, session: &Session) -> Option<u128> {
        let (scene, index) =
            (&self.packed.scene, self.packed.index_at(self.head(session) as usize - 1)?);
        Some(scene.view.grid.cells_of(scene.grid.level(), index).0)
    }
}
