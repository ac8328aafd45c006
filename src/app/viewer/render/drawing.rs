//! Draws one picture in one frame: chooses the shader program, and sets the GL state for the call.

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

/// A large flat scene is drawn as hairlines once its cells are less than this many pixels apart.
const HAIRLINE_SPACING_FLAT: f64 = 2.5;
/// A large 3D scene is drawn as hairlines once its cells are less than this many pixels apart.
const HAIRLINE_SPACING_3D: f64 = 8.0;
/// A scene with at most this many cells is never drawn as hairlines.
const ALWAYS_SMOOTH_CELLS: usize = 40_000;
/// A picture with more GL vertices than this is cached as a [`Snapshot`] instead of being redrawn.
const MAX_REDRAWN_VERTICES: usize = 20_000;
/// Each capsule, which is one step of the path, is drawn on two triangles.
const VERTICES_PER_CAPSULE: usize = 6;
/// The marks at the path's start and finish, which are drawn as two extra capsules.
const END_MARKS: usize = 2;
/// Triangles are drawn in instances of this many vertices, because Firefox on macOS refuses more
/// than 10,000,000 vertices with no attributes in one instance. Hairlines never have so many.
const VERTICES_PER_INSTANCE: usize = 3 << 12;

/// All that is needed to draw one pane's path in one frame.
pub(in crate::app::viewer) struct Drawing {
    pub gpu: Rc<Gpu>,
    pub geometry: Rc<Geometry>,
    pub morph: Option<Morph>,
    /// The cached pixels of an earlier frame. The owner must clear them when anything but `look`
    /// changes, including the guides behind the path.
    pub snapshot: Rc<RefCell<Option<Snapshot>>>,
    pub look: Look,
}

/// The shader program, primitive type and vertex count of one GL draw call.
struct DrawCall<'a> {
    program: &'a Program,
    primitive: u32,
    vertices: usize,
}

impl Drawing {
    /// Draws the path in the callback's viewport, or copies the snapshot there if it is still
    /// valid.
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
        let call = self.choose_call(self.look.magnification(viewport));
        let is_cached = call.vertices > MAX_REDRAWN_VERTICES && self.morph.is_none();
        if is_cached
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
        self.issue(&call, viewport);
        self.snapshot.replace(is_cached.then(|| Snapshot::take(&self.gpu, &self.look, viewport)));
    }

    /// Chooses between facets, tiles, hairlines and capsules. `magnification` is the number of pixels per
    /// unit of picture space.
    fn choose_call(&self, magnification: f64) -> DrawCall<'_> {
        let count = self.geometry.count;
        if self.look.style.is_shape() {
            return DrawCall {
                program: &self.gpu.facets,
                primitive: gl::TRIANGLES,
                vertices: self.geometry.stride,
            };
        }
        if self.look.style == Style::Tiles {
            let vertices = count * self.geometry.stride;
            return DrawCall { program: &self.gpu.tiles, primitive: gl::TRIANGLES, vertices };
        }
        let closest = if self.look.is_flat { HAIRLINE_SPACING_FLAT } else { HAIRLINE_SPACING_3D };
        if self.look.spacing * magnification < closest && count > ALWAYS_SMOOTH_CELLS {
            return DrawCall {
                program: &self.gpu.hairlines,
                primitive: gl::LINE_STRIP,
                vertices: count,
            };
        }
        let vertices = VERTICES_PER_CAPSULE * (count + END_MARKS);
        DrawCall { program: &self.gpu.capsules, primitive: gl::TRIANGLES, vertices }
    }

    /// Issues a draw call, with the depth test and blending that the style needs.
    fn issue(&self, call: &DrawCall, viewport: Viewport) {
        // Where lines pass behind each other, blending would depend on the order of drawing, so
        // alpha to coverage smooths their edges instead.
        let has_depth = !self.look.is_flat || self.look.style == Style::Tube;
        let states = RenderStates {
            // The canvas stays opaque, whatever coverage the shaders give.
            write_mask: WriteMask { alpha: false, ..WriteMask::COLOR_AND_DEPTH },
            depth_test: DepthTest::LessOrEqual,
            blend: if has_depth { Blend::Disabled } else { Blend::TRANSPARENCY },
            ..RenderStates::default()
        };
        let per_instance = if call.primitive == gl::TRIANGLES {
            call.vertices.clamp(1, VERTICES_PER_INSTANCE)
        } else {
            call.vertices
        };
        let instances = call.vertices.div_ceil(per_instance);
        call.program.use_uniform_if_required("verticesPerInstance", per_instance as i32);
        call.program.use_uniform_if_required("vertexCount", call.vertices as i32);
        let context = &self.gpu.context;
        // SAFETY: the shaders read no attributes, only texels that exist for these vertices.
        call.program.draw_with(states, viewport, || unsafe {
            context.bind_vertex_array(None);
            if has_depth {
                context.enable(gl::SAMPLE_ALPHA_TO_COVERAGE);
            }
            context.draw_arrays_instanced(call.primitive, 0, per_instance as i32, instances as i32);
            context.disable(gl::SAMPLE_ALPHA_TO_COVERAGE);
        });
    }
}
