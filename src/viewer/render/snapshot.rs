//! A copy of a heavy picture, so that using the controls around it does not draw it again.

use three_d::context::{self as gl, HasContext};
use three_d::{DepthTest, RenderStates, Viewport, vec2};

use super::gpu::Texture;
use super::{Gpu, Look};

pub(in crate::viewer) struct Snapshot {
    look: Look,
    viewport: Viewport,
    pixels: Texture,
}

impl Snapshot {
    /// Copies what has just been drawn.
    pub(super) fn take(gpu: &Gpu, look: &Look, viewport: Viewport) -> Self {
        let (Viewport { x, y, width, height }, pixels) = (viewport, Texture::empty(&gpu.context));
        // SAFETY: the context is current, and the new texture is bound.
        unsafe {
            gpu.context.copy_tex_image_2d(
                gl::TEXTURE_2D,
                0,
                gl::RGB,
                x,
                y,
                width as i32,
                height as i32,
                0,
            )
        };
        Self { look: look.clone(), viewport, pixels }
    }

    /// Draws the copy if it is still right, and says whether it was.
    pub(super) fn reuse(&self, gpu: &Gpu, look: &Look, viewport: Viewport) -> bool {
        let is_right = self.look == *look && self.viewport == viewport;
        if is_right {
            self.pixels.bind(&gpu.copies, "pixels");
            gpu.copies.use_uniform_if_required("corner", vec2(viewport.x, viewport.y));
            gpu.copies.draw_arrays(
                RenderStates { depth_test: DepthTest::Always, ..RenderStates::default() },
                viewport,
                3,
            );
        }
        is_right
    }
}
