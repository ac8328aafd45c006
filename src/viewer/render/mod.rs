//! Draws a scene through three-d. Cells sit in a texture, so the camera, the timeline and
//! highlights change only uniforms.

mod gpu;
mod snapshot;

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use three_d::context::{self as gl, HasContext};
use three_d::{
    Blend, ClearState, DepthTest, Mat3, Program, RenderStates, RenderTarget, ScissorBox, Viewport,
    WriteMask, vec2, vec3, vec4,
};

pub(super) use gpu::{Geometry, Gpu};
pub(super) use snapshot::Snapshot;

use crate::scene::settings::Style;
use crate::scene::{Ink, LIGHT, Lens, Link, Rgb};

/// The shader has room for this many lit ranges.
const MOST_LIT: usize = 64;
/// Large scenes are drawn as hairlines once their cells are closer than this many pixels, flat
/// and solid.
const HAIRLINE_SPACING: [f64; 2] = [2.5, 8.0];
const ALWAYS_SMOOTH_CELLS: usize = 40_000;

/// Pictures of more vertices than this are kept as a [`Snapshot`].
const LIGHT_VERTICES: usize = 20_000;

/// Everything that one picture needs.
pub(super) struct Drawing {
    pub gpu: Rc<Gpu>,
    pub geometry: Rc<Geometry>,
    /// A coarser level to slide from, and how far along the slide is.
    pub morph: Option<(Rc<Geometry>, f32)>,
    /// It must be emptied when anything but the look changes, the guides behind included.
    pub snapshot: Rc<RefCell<Option<Snapshot>>>,
    pub look: Look,
}

#[derive(Clone, PartialEq)]
pub(super) struct Look {
    pub lens: Lens,
    pub ink: Ink,
    pub style: Style,
    pub is_flat: bool,
    /// These four are in picture space.
    pub extent: f64,
    pub spacing: f64,
    pub radius: f64,
    pub end_radius: f64,
    pub tile_size: f64,
    /// Whether the first and the last cell are marked.
    pub ends: [bool; 2],
    /// How many cells are reached; the fraction is how far the path is towards the next.
    pub head: f64,
    /// Places in the order of the cells. If there are any, the rest fades.
    pub lit: Vec<Range<usize>>,
}

thread_local! {
    /// egui's callbacks must be `Send` and GL objects are not, so drawings wait here.
    static WAITING: RefCell<(u64, HashMap<u64, Drawing>)> = RefCell::default();
}

/// A waiting drawing, which is released with the callback whether or not that ran.
struct Ticket(u64);

impl Drop for Ticket {
    fn drop(&mut self) {
        WAITING.with_borrow_mut(|(_, waiting)| waiting.remove(&self.0));
    }
}

impl Drawing {
    pub fn into_shape(self, rect: egui::Rect) -> egui::Shape {
        let ticket = WAITING.with_borrow_mut(|(serial, waiting)| {
            *serial += 1;
            waiting.insert(*serial, self);
            Ticket(*serial)
        });
        let callback = egui_glow::CallbackFn::new(move |info, _| {
            let ticket = &ticket;
            WAITING.with_borrow(|(_, waiting)| {
                waiting.get(&ticket.0).map(|drawing| drawing.draw(&info))
            });
        });
        egui::PaintCallback { rect, callback: Arc::new(callback) }.into()
    }

    fn draw(&self, info: &egui::PaintCallbackInfo) {
        let (area, clip) = (info.viewport_in_pixels(), info.clip_rect_in_pixels());
        let (width, height) = (area.width_px as u32, area.height_px as u32);
        let viewport = Viewport { x: area.left_px, y: area.from_bottom_px, width, height };
        let scissor = ScissorBox {
            x: clip.left_px,
            y: clip.from_bottom_px,
            width: clip.width_px as u32,
            height: clip.height_px as u32,
        };
        let (gpu, count) = (&self.gpu, self.geometry.count);
        let magnification = self.look.lens.scale * f64::from(width.min(height)) / 2.0;
        let is_dense =
            self.look.spacing * magnification < HAIRLINE_SPACING[usize::from(!self.look.is_flat)];
        let (program, mode, vertices) = match self.look.style {
            Style::Tiles => (&gpu.tiles, gl::TRIANGLES, count * self.geometry.stride),
            _ if is_dense && count > ALWAYS_SMOOTH_CELLS => (&gpu.hairlines, gl::LINE_STRIP, count),
            _ => (&gpu.strands, gl::TRIANGLES, 6 * (count + 2)),
        };
        if count == 0 || scissor.width == 0 || scissor.height == 0 {
            return;
        }
        let is_kept = vertices > LIGHT_VERTICES && self.morph.is_none();
        if is_kept
            && self
                .snapshot
                .borrow()
                .as_ref()
                .is_some_and(|copy| copy.reuse(gpu, &self.look, viewport))
        {
            return;
        }
        let is_rounded = !self.look.is_flat || self.look.style == Style::Tube;
        let states = RenderStates {
            // The canvas stays opaque, whatever coverage the shaders give.
            write_mask: WriteMask { alpha: false, ..WriteMask::COLOR_AND_DEPTH },
            depth_test: DepthTest::LessOrEqual,
            blend: if is_rounded { Blend::Disabled } else { Blend::TRANSPARENCY },
            ..RenderStates::default()
        };
        let context = &gpu.context;
        let [screen_width, screen_height] = info.screen_size_px;
        RenderTarget::screen(context, screen_width, screen_height)
            .clear_partially(scissor, ClearState::depth(1.0));
        self.set_uniforms(program, viewport, magnification as f32);
        // SAFETY: the shaders read no attributes, only texels that exist for these vertices.
        program.draw_with(states, viewport, || unsafe {
            context.bind_vertex_array(None);
            if is_rounded {
                context.enable(gl::SAMPLE_ALPHA_TO_COVERAGE);
            }
            context.draw_arrays(mode, 0, vertices as i32);
            context.disable(gl::SAMPLE_ALPHA_TO_COVERAGE);
        });
        self.snapshot.replace(is_kept.then(|| Snapshot::take(gpu, &self.look, viewport)));
    }

    fn set_uniforms(&self, program: &Program, viewport: Viewport, magnification: f32) {
        let (geometry, lens) = (&self.geometry, &self.look.lens);
        let (coarse, morph) =
            self.morph.as_ref().map_or((geometry, 1.0), |(coarse, share)| (coarse, *share));
        geometry.cells.bind(program, "cells");
        geometry.solids.bind(program, "solids");
        coarse.cells.bind(program, "coarseCells");
        let has_halo = self.look.style == Style::Line && !self.look.is_flat;
        for (name, value) in [
            ("bound", geometry.bound),
            ("coarseBound", coarse.bound),
            ("morph", morph),
            ("nearness", lens.nearness as f32),
            ("magnification", magnification),
            ("extent", self.look.extent as f32),
            ("radius", self.look.radius as f32),
            ("endSize", (self.look.end_radius / self.look.radius) as f32),
            ("haloSize", if has_halo { 2.2 } else { 1.0 }),
            ("tileSize", self.look.tile_size as f32),
            ("headShare", self.look.head.fract() as f32),
        ] {
            program.use_uniform_if_required(name, value);
        }
        let lit: Vec<_> = self
            .look
            .lit
            .iter()
            .take(MOST_LIT)
            .map(|range| vec2(range.start as i32, range.end as i32))
            .collect();
        for (name, value) in [
            ("count", geometry.count),
            ("coarseCount", coarse.count),
            ("stride", geometry.stride),
            ("head", self.look.head as usize),
            ("litCount", lit.len()),
            ("isSolid", usize::from(!self.look.is_flat)),
            ("isTube", usize::from(self.look.style == Style::Tube)),
        ] {
            program.use_uniform_if_required(name, value as i32);
        }
        let [x, y, z] = lens.rotation.as_mat3().to_cols_array_2d();
        program.use_uniform_if_required("rotation", Mat3::from([x, y, z]));
        program.use_uniform_if_required("pan", vec2(lens.pan.x as f32, lens.pan.y as f32));
        program.use_uniform_if_required(
            "halfViewport",
            vec2(viewport.width as f32, viewport.height as f32) / 2.0,
        );
        program
            .use_uniform_if_required("light", vec3(LIGHT.x as f32, LIGHT.y as f32, LIGHT.z as f32));
        program.use_uniform_if_required("paper", colour(self.look.ink.paper()));
        let [a, b, c, d] =
            [Link::None, Link::Step, Link::Jump, Link::Departure].map(|link| link.weight() as f32);
        program.use_uniform_if_required("linkWeights", vec4(a, b, c, d));
        let marked =
            |end: usize, number: usize| if self.look.ends[end] { number as i32 } else { -1 };
        program.use_uniform_if_required("ends", vec2(marked(0, 0), marked(1, geometry.count - 1)));
        let ramp: Vec<_> =
            (0..=32).map(|step| colour(self.look.ink.at(step as f32 / 32.0))).collect();
        program.use_uniform_array("ramp", &ramp);
        if !lit.is_empty() {
            program.use_uniform_array("lit", &lit);
        }
    }
}

fn colour(Rgb(channels): Rgb) -> three_d::Vec3 {
    channels.map(|channel| f32::from(channel) / 255.0).into()
}
