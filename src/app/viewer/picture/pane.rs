//! Keeps one view's geometry up to date, making it a little each frame.

use std::rc::Rc;

use web_time::{Duration, Instant};

use super::chart_pane::ChartPane;
use super::screen::Screen;
use super::shown::Shown;
use crate::app::viewer::render::Gpu;
use crate::picture::settings::{Colour, Label, Stage, Style};
use crate::picture::{Camera, Ink, Packed, Packer, Scene, View, half_screen};

/// How long each frame may spend making geometry.
const TIME_A_FRAME: Duration = Duration::from_millis(24);
const MORPH_SECONDS: f64 = 0.55;
const MAX_MORPHED_CELLS: usize = 70_000;
/// What is drawn instead when the user will not wait.
const CELLS_IF_CANCELLED: u128 = 4096;
/// A window is made again once the camera has zoomed this far into it, to keep floats precise.
const DEEPEST_ZOOM_IN_WINDOW: f64 = 8.0;

#[derive(Default)]
pub(super) struct Pane {
    pub shown: Option<Shown>,
    /// If the view has lanes.
    pub chart: Option<ChartPane>,
    pub making: Option<Making>,
    outgoing: Option<Outgoing>,
    pub uploads: u64,
    /// What the scene was last chosen for.
    asked: Option<Request>,
    is_cancelled: bool,
    /// The last pick, to spare making it again while nothing moves.
    pub picked: Option<Pick>,
}

/// The next geometry.
pub(super) struct Making {
    pub packer: Packer,
    pub began: Instant,
}

/// Geometry that the shown one is replacing by a morph.
struct Outgoing {
    shown: Shown,
    began: f64,
}

#[derive(Clone)]
struct Request {
    view: Rc<View>,
    aspect: f64,
}

pub(super) struct Pick {
    pub screen: Screen,
    pub pointer: egui::Pos2,
    pub index: Option<u128>,
}

impl Pane {
    /// `morphs` says whether a change of level may be animated.
    pub fn update(&mut self, ui: &egui::Ui, gpu: &Gpu, view: &Rc<View>, aspect: f64, morphs: bool) {
        let now = ui.input(|input| input.time);
        let is_asked = |asked: &Request| Rc::ptr_eq(&asked.view, view) && asked.aspect == aspect;
        if !self.asked.as_ref().is_some_and(is_asked) {
            self.choose_scene(Request { view: view.clone(), aspect });
        }
        if let Some(packed) = self.make_some() {
            let new = Shown::new(packed, gpu);
            let old = self.shown.take().filter(|old| morphs && can_morph(&old.packed, &new.packed));
            self.outgoing = old.map(|shown| Outgoing { shown, began: now });
            self.shown = Some(new);
            self.picked = None;
            self.uploads += 1;
        }
        if self.outgoing.as_ref().is_some_and(|old| now - old.began > MORPH_SECONDS) {
            self.outgoing = None;
        }
        if !self.is_settled() {
            ui.ctx().request_repaint();
        }
    }

    pub fn is_settled(&self) -> bool {
        self.shown.is_some() && self.making.is_none() && self.outgoing.is_none()
    }

    /// Gives up on the level asked for, until the geometry changes again.
    pub fn cancel(&mut self) {
        self.is_cancelled = true;
        self.making = None;
        if let Some(request) = self.asked.clone() {
            self.choose_scene(request);
        }
    }

    /// The geometry that is being replaced by a morph, and how far that has got, eased.
    pub fn morph(&self, now: f64) -> Option<(&Shown, f32)> {
        let old = self.outgoing.as_ref()?;
        let share = ((now - old.began) / MORPH_SECONDS).clamp(0.0, 1.0);
        Some((&old.shown, egui::emath::easing::cubic_in_out(share as f32)))
    }

    /// Works for this frame's share of time. Returns the geometry if that finishes it.
    fn make_some(&mut self) -> Option<Packed> {
        let start = Instant::now();
        while self.making.as_mut()?.packer.advance() {
            if start.elapsed() > TIME_A_FRAME {
                return None;
            }
        }
        self.making.take().map(|making| making.packer.packed)
    }

    fn choose_scene(&mut self, request: Request) {
        let Request { view, aspect } = request.clone();
        let stale = match self.asked.replace(request) {
            Some(old) => invalidated(&old.view, &view),
            None => Some(Stage::Route),
        };
        let has_same_geometry = stale < Some(Stage::Geometry);
        self.is_cancelled &= has_same_geometry;
        let max_cells = if self.is_cancelled { CELLS_IF_CANCELLED } else { u128::MAX };
        let wanted = Scene::within(&view, aspect, max_cells);
        let latest = match &mut self.making {
            Some(making) => Some(&mut making.packer.packed.scene),
            None => self.shown.as_mut().map(|shown| &mut shown.packed.scene),
        };
        match latest {
            Some(latest) if has_same_geometry && serves(latest, &wanted, aspect) => {
                latest.view = view
            }
            _ => {
                self.making = Some(Making { packer: Packer::new(wanted), began: Instant::now() });
                return;
            }
        }
        if let Some(shown) = &mut self.shown
            && stale == Some(Stage::Look)
        {
            shown.refresh();
        }
    }
}

/// The earliest stage that has to be done again to go from one view to another.
fn invalidated(old: &View, new: &View) -> Option<Stage> {
    let by_settings = new.invalidates(old);
    // Lines and tubes share their geometry, but tiles have solids too.
    let is_tiles = |view: &View| view.style == Style::Tiles;
    // Scales share their tints too, but axes and children have their own.
    let tints = |view: &View| {
        let own =
            view.settings.color.filter(|colour| matches!(colour, Colour::Axis | Colour::Child));
        (own, Ink::new(view, false).scheme)
    };
    // Some labels widen the frame that the picture is fitted to.
    let is_framed_alike = [Label::Grid, Label::Vertices]
        .iter()
        .all(|&label| old.settings.shows(label) == new.settings.shows(label));
    if is_tiles(old) == is_tiles(new) && tints(old) == tints(new) && is_framed_alike {
        by_settings
    } else {
        by_settings.max(Some(Stage::Geometry))
    }
}

/// Whether geometry that is already made will do for the scene that the camera calls for.
fn serves(made: &Scene, wanted: &Scene, aspect: f64) -> bool {
    let is_in_view = match (made.window, wanted.window) {
        (Some(window), Some(_)) => {
            let camera = Camera::new(&wanted.view.settings);
            let camera_map = made.camera_map(&camera, aspect);
            let farthest_seen = camera_map.pan.abs() + half_screen(aspect) / camera_map.scale;
            let is_precise = camera.zoom < DEEPEST_ZOOM_IN_WINDOW * window.camera.zoom;
            farthest_seen.cmple(window.half).all() && is_precise
        }
        (None, None) => true,
        _ => false,
    };
    is_in_view
        && made.level() == wanted.level()
        && made.vertex_set.indices == wanted.vertex_set.indices
}

/// Only a change of level morphs, and only between light pictures that are one plain path.
fn can_morph(old: &Packed, new: &Packed) -> bool {
    let is_plain = |packed: &Packed| {
        let scene = &packed.scene;
        (1..=MAX_MORPHED_CELLS).contains(&packed.count)
            && scene.window.is_none()
            && !scene.view.axes.has_slice_panels()
            && !scene.view.is_posed()
            && scene.view.has_space()
            && scene.view.style != Style::Tiles
    };
    let [before, after] = [old, new].map(|packed| packed.scene.view.explicit_settings());
    let mut stages = after.changes_from(&before).map(|setting| setting.invalidates);
    let is_same_picture = !stages.any(|stage| matches!(stage, Stage::Route | Stage::Geometry));
    old.scene.level() != new.scene.level() && is_plain(old) && is_plain(new) && is_same_picture
}
