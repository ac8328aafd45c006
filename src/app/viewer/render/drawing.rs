//! One picture in one frame: which program draws it, and the GL state around the call.

use std::cell::RefCell;
use std::rc::Rc;

use three_d::context::{self as gl, HasContext};
use three_d::{
    Blend, ClearState, DepthTest, Program, RenderStates, RenderTarget, ScissorBox, Viewport,
    WriteMask,
};

use super::gpu::{Geometry, Gpu};
use super::look::{Look, Morph};
use super::snapshot::Snapshot;
use super::uniforms;
use crate::picture::settings::Style;

/// Large scenes are drawn as hairlines once their cells are closer than this many pixels.
const FLAT_HAIRLINE_SPACING: f64 = 2.5;
const SOLID_HAIRLINE_SPACING: f64 = 8.0;
const ALWAYS_SMOOTH_CELLS: usize = 40_000;
/// Pictures of more vertices than this are kept as a [`Snapshot`].
const MAX_REDRAWN_VERTICES: usize = 20_000;
/// Two triangles around each strand, and the marks at the two ends are strands too.
const VERTICES_A_STRAND: usize = 6;
const END_MARKS: usize = 2;
/// Firefox on macOS refuses more than 10,000,000 vertices with no attributes in one instance.
/// Hairlines are never so many, and triangles are drawn in instances of this size.
const VERTICES_AN_INSTANCE: usize = 3 << 12;

pub(in crate::app::viewer) struct Drawing {
    pub gpu: Rc<Gpu>,
    pub geometry: Rc<Geometry>,
    pub morph: Option<Morph>,
    /// It must be emptied when anything but the look changes, the guides behind included.
    pub snapshot: Rc<RefCell<Option<Snapshot>>>,
    pub look: Look,
}

/// One call to GL.
struct Call<'a> {
    program: &'a Program,
    primitive: u32,
    vertices: usize,
}

impl Drawing {
    pub(super) fn draw(&self, info: &egui::PaintCallbackInfo) {
        let area = info.viewport_in_pixels();
        let clip = info.clip_rect_in_pixels();
        if self.geometry.count == 0 || clip.width_px == 0 || clip.height_px == 0 {
            return;
        }
        let viewport = Viewport {
            x: area.left_px,
            y: area.from_bottom_px,
            width: area.width_px as u32,
            height: area.height_px as u32,
        };
        let call = self.call(self.look.magnification(viewport));
        let is_kept = call.vertices > MAX_REDRAWN_VERTICES && self.morph.is_none();
        if is_kept
            && let Some(snapshot) = &*self.snapshot.borrow()
            && snapshot.is_of(&self.look, viewport)
        {
            snapshot.draw(&self.gpu);
            return;
        }
        let scissor = ScissorBox {
            x: clip.left_px,
            y: clip.from_bottom_px,
            width: clip.width_px as u32,
            height: clip.height_px as u32,
        };
        let [width, height] = info.screen_size_px;
        let screen = RenderTarget::screen(&self.gpu.context, width, height);
        screen.clear_partially(scissor, ClearState::depth(1.0));
        uniforms::set(call.program, &self.geometry, self.morph.as_ref(), &self.look, viewport);
        self.make(&call, viewport);
        self.snapshot.replace(is_kept.then(|| Snapshot::take(&self.gpu, &self.look, viewport)));
    }

    fn call(&self, magnification: f64) -> Call<'_> {
        let count = self.geometry.count;
        if self.look.style == Style::Tiles {
            let vertices = count * self.geometry.stride;
            return Call { program: &self.gpu.tiles, primitive: gl::TRIANGLES, vertices };
        }
        let closest =
            if self.look.is_flat { FLAT_HAIRLINE_SPACING } else { SOLID_HAIRLINE_SPACING };
        if self.look.spacing * magnification < closest && count > ALWAYS_SMOOTH_CELLS {
            return Call {
                program: &self.gpu.hairlines,
                primitive: gl::LINE_STRIP,
                vertices: count,
            };
        }
        let vertices = VERTICES_A_STRAND * (count + END_MARKS);
        Call { program: &self.gpu.strands, primitive: gl::TRIANGLES, vertices }
    }

    fn make(&self, call: &Call, viewport: Viewport) {
        // Where strands pass behind each other, blending would depend on the order of drawing.
        let has_depth = !self.look.is_flat || self.look.style == Style::Tube;
        let states = RenderStates {
            // The canvas stays opaque, whatever coverage the shaders give.
            write_mask: WriteMask { alpha: false, ..WriteMask::COLOR_AND_DEPTH },
            depth_test: DepthTest::LessOrEqual,
            blend: if has_depth { Blend::Disabled } else { Blend::TRANSPARENCY },
            ..RenderStates::default()
        };
        let an_instance = if call.primitive == gl::TRIANGLES {
            call.vertices.clamp(1, VERTICES_AN_INSTANCE)
        } else {
            call.vertices
        };
        let instances = call.vertices.div_ceil(an_instance);
        call.program.use_uniform_if_required("verticesAnInstance", an_instance as i32);
        call.program.use_uniform_if_required("vertexCount", call.vertices as i32);
        let context = &self.gpu.context;
        // SAFETY: the shaders read no attributes, only texels that exist for these vertices.
        call.program.draw_with(states, viewport, || unsafe {
            context.bind_vertex_array(None);
            if has_depth {
                context.enable(gl::SAMPLE_ALPHA_TO_COVERAGE);
            }
            context.draw_arrays_instanced(call.primitive, 0, an_instance as i32, instances as i32);
            context.disable(gl::SAMPLE_ALPHA_TO_COVERAGE);
        });
    }
}
