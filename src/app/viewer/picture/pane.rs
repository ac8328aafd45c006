//! Keeps one view's geometry up to date, generating a little of it in each frame.

use std::rc::Rc;

use web_time::{Duration, Instant};

use super::chart_pane::ChartPane;
use super::screen::Screen;
use super::uploaded::UploadedScene;
use crate::app::viewer::render::{Gpu, Upload};
use crate::picture::settings::{Colour, Label, Stage, Style};
use crate::picture::{Camera, Ink, Packed, Packer, Scene, View, half_screen};

/// How long a pane may spend generating geometry in each frame.
const TIME_PER_FRAME: Duration = Duration::from_millis(24);
/// The duration of a morph: the animation from one level's path to another's.
const MORPH_SECONDS: f64 = 0.55;
/// A change of level is animated only if both levels have at most this many cells.
const MAX_MORPHED_CELLS: usize = 70_000;
/// The most cells that are drawn after the user has cancelled generating a large scene.
const CELLS_IF_CANCELLED: u128 = 4096;
/// A scene's window is regenerated once the camera has zoomed into it by this factor, to keep
/// floats precise.
const MAX_ZOOM_IN_WINDOW: f64 = 8.0;

/// The on-screen state of one view: its geometry, its chart, and any geometry that is being
/// generated.
#[derive(Default)]
pub(super) struct Pane {
    /// The scene on screen, or `None` until the first one has been generated.
    pub uploaded: Option<UploadedScene>,
    /// The view's chart, such as its lanes, if it has one.
    pub chart: Option<ChartPane>,
    /// The geometry that is being generated to replace the scene on screen.
    pub packing: Option<Packing>,
    outgoing: Option<Outgoing>,
    /// How many times this pane has sent geometry to the GPU.
    pub uploads: u64,
    /// The view and aspect ratio for which a scene was last chosen.
    requested: Option<Request>,
    /// Whether the user has cancelled generating this geometry, so that a coarser level is drawn.
    is_cancelled: bool,
    /// The last search for the cell under the pointer, cached for as long as nothing moves.
    pub picked: Option<Pick>,
}

/// Geometry that is being generated over several frames, and the time at which that began.
pub(super) struct Packing {
    pub packer: Packer,
    pub began: Instant,
    is_packed: bool,
    /// The cells on their way to the GPU, once they are all packed.
    upload: Option<Upload>,
}

impl Packing {
    /// Packs and sends cells until `deadline`. Returns `true` if all are done, with time to spare.
    fn work_until(&mut self, deadline: Instant, gpu: Option<&Gpu>) -> bool {
        while !self.is_packed {
            self.is_packed = !self.packer.advance();
            if Instant::now() > deadline {
                return false;
            }
        }
        let Some(gpu) = gpu else { return true };
        let packed = &self.packer.packed;
        let upload = self.upload.get_or_insert_with(|| gpu.start_upload(packed));
        while upload.has_more(&packed.words) {
            if upload.is_busy() {
                return false;
            }
            upload.advance(&packed.words);
            if Instant::now() > deadline {
                return false;
            }
        }
        true
    }
}

/// The previous level's scene during a morph, and the time on egui's clock at which the morph
/// began.
struct Outgoing {
    uploaded: UploadedScene,
    began: f64,
}

/// A view to draw, and the width over height of the pane to draw it in.
#[derive(Clone)]
struct Request {
    view: Rc<View>,
    aspect: f64,
}

/// The index of the cell under the pointer, with the camera and pointer position that it was found
/// for.
pub(super) struct Pick {
    pub screen: Screen,
    pub pointer: egui::Pos2,
    pub index: Option<u128>,
}

impl Pane {
    /// Does one frame's work towards showing `view`, and uploads the geometry once it is complete.
    /// `morphs` says whether a change of level may be animated.
    pub fn update(
        &mut self,
        ui: &egui::Ui,
        gpu: Option<&Gpu>,
        view: &Rc<View>,
        aspect: f64,
        morphs: bool,
    ) {
        let now = ui.input(|input| input.time);
        let is_requested =
            |requested: &Request| Rc::ptr_eq(&requested.view, view) && requested.aspect == aspect;
        if !self.requested.as_ref().is_some_and(is_requested) {
            self.choose_scene(Request { view: view.clone(), aspect });
        }
        if let Some(new) = self.pack_some(gpu) {
            let old =
                self.uploaded.take().filter(|old| morphs && can_morph(&old.packed, &new.packed));
            self.outgoing = old.map(|uploaded| Outgoing { uploaded, began: now });
            self.uploaded = Some(new);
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

    /// Whether the pane shows a scene, and is neither generating another nor animating a change of
    /// level.
    pub fn is_settled(&self) -> bool {
        self.uploaded.is_some() && self.packing.is_none() && self.outgoing.is_none()
    }

    /// Stops generating the requested level, and draws a coarser one until a setting changes the
    /// geometry.
    pub fn cancel(&mut self) {
        self.is_cancelled = true;
        self.packing = None;
        if let Some(request) = self.requested.clone() {
            self.choose_scene(request);
        }
    }

    /// During an animated change of level, returns the old scene and the eased progress from 0 to
    /// 1.
    pub fn morph(&self, now: f64) -> Option<(&UploadedScene, f32)> {
        let old = self.outgoing.as_ref()?;
        let fraction = ((now - old.began) / MORPH_SECONDS).clamp(0.0, 1.0);
        Some((&old.uploaded, egui::emath::easing::cubic_in_out(fraction as f32)))
    }

    /// Generates geometry until this frame's time is used up. Returns the geometry if it is now
    /// complete.
    fn pack_some(&mut self, gpu: Option<&Gpu>) -> Option<UploadedScene> {
        if !self.packing.as_mut()?.work_until(Instant::now() + TIME_PER_FRAME, gpu) {
            return None;
        }
        let Packing { packer, upload, .. } = self.packing.take()?;
        let mut packed = packer.packed;
        let geometry = gpu.zip(upload).map(|(gpu, cells)| gpu.finish_upload(cells, &mut packed));
        Some(UploadedScene::new(packed, geometry))
    }

    /// Starts generating the scene for `request`, unless the newest geometry can be reused for it.
    fn choose_scene(&mut self, request: Request) {
        let Request { view, aspect } = request.clone();
        let stale = match self.requested.replace(request) {
            Some(old) => invalidated(&old.view, &view),
            None => Some(Stage::Route),
        };
        let has_same_geometry = stale < Some(Stage::Geometry);
        self.is_cancelled &= has_same_geometry;
        let max_cells = if self.is_cancelled { CELLS_IF_CANCELLED } else { u128::MAX };
        let wanted = Scene::within(&view, aspect, max_cells);
        let latest = match &mut self.packing {
            Some(packing) => Some(&mut packing.packer.packed.scene),
            None => self.uploaded.as_mut().map(|uploaded| &mut uploaded.packed.scene),
        };
        match latest {
            Some(latest) if has_same_geometry && can_reuse(latest, &wanted, aspect) => {
                latest.view = view
            }
            _ => {
                self.packing = Some(Packing {
                    packer: Packer::new(wanted),
                    began: Instant::now(),
                    is_packed: false,
                    upload: None,
                });
                return;
            }
        }
        if let Some(uploaded) = &mut self.uploaded
            && stale == Some(Stage::Look)
        {
            uploaded.refresh();
        }
    }
}

/// The earliest stage that must be redone to go from the view `old` to `new`, or `None` if none
/// must.
fn invalidated(old: &View, new: &View) -> Option<Stage> {
    let by_settings = new.invalidates(old);
    // Lines and tubes have the same geometry, but tiles need hulls too, and a shape is made to measure.
    let body = |view: &View| {
        let measures = view
            .style
            .is_shape()
            .then(|| (view.thickness(), view.settings.corners, view.settings.size));
        (if view.style == Style::Tube { Style::Line } else { view.style }, measures)
    };
    // All colour scales use the same tints, but colouring by axis or by child needs other tints.
    let tints = |view: &View| {
        let own =
            view.settings.color.filter(|colour| matches!(colour, Colour::Axis | Colour::Child));
        (own, Ink::new(view, false).scheme, view.run_scale)
    };
    // Some labels widen the bounding box that the picture is fitted to.
    let is_framed_alike = [Label::Grid, Label::Vertices]
        .iter()
        .all(|&label| old.settings.shows(label) == new.settings.shows(label));
    if body(old) == body(new) && tints(old) == tints(new) && is_framed_alike {
        by_settings
    } else {
        by_settings.max(Some(Stage::Geometry))
    }
}

/// Whether the geometry of the scene `made` can be reused for `wanted`: it has the same level and
/// indices, and any window still covers the screen with enough precision.
fn can_reuse(made: &Scene, wanted: &Scene, aspect: f64) -> bool {
    let is_in_view = match (made.window, wanted.window) {
        (Some(window), Some(_)) => {
            let camera = Camera::new(&wanted.view.settings);
            let camera_map = made.camera_map(&camera, aspect);
            let farthest_seen = camera_map.pan.abs() + half_screen(aspect) / camera_map.scale;
            let is_precise = camera.zoom < MAX_ZOOM_IN_WINDOW * window.camera.zoom;
            farthest_seen.cmple(window.half).all() && is_precise
        }
        (None, None) => true,
        _ => false,
    };
    is_in_view
        && made.level() == wanted.level()
        && made.vertex_set.indices == wanted.vertex_set.indices
}

/// Whether the change from `old` to `new` can be animated. Only the level may differ, and both must
/// be small pictures of one plain path: no window, slice panels, moved children, tiles or shape.
fn can_morph(old: &Packed, new: &Packed) -> bool {
    let is_plain = |packed: &Packed| {
        let scene = &packed.scene;
        (1..=MAX_MORPHED_CELLS).contains(&packed.count)
            && scene.window.is_none()
            && !scene.view.axes.has_slice_panels()
            && !scene.view.moves_nodes()
            && scene.view.has_space()
            && matches!(scene.view.style, Style::Line | Style::Tube)
    };
    let [before, after] = [old, new].map(|packed| packed.scene.view.explicit_settings());
    let mut stages = after.changes_from(&before).map(|setting| setting.invalidates);
    let is_same_picture = !stages.any(|stage| matches!(stage, Stage::Route | Stage::Geometry));
    old.scene.level() != new.scene.level() && is_plain(old) && is_plain(new) && is_same_picture
}
