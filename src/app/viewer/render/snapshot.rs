//! Caches the pixels of a picture that is slow to draw, so that using the controls around it does
//! not redraw it.

use three_d::{DepthTest, RenderStates, Viewport, vec2};

use super::gpu::Gpu;
use super::look::Look;
use super::texture::Texture;

/// A copy of a picture's pixels, with the look and viewport that they were drawn for.
pub(in crate::app::viewer) struct Snapshot {
    look: Look,
    viewport: Viewport,
    pixels: Texture,
}

impl Snapshot {
    /// Copies the pixels that have just been drawn in `viewport`.
    pub(super) fn take(gpu: &Gpu, look: &Look, viewport: Viewport) -> Self {
        Self { look: look.clone(), viewport, pixels: Texture::of_screen(&gpu.context, viewport) }
    }

    /// Whether the snapshot was taken with this look and viewport, and so can be reused.
    pub(super) fn is_of(&self, look: &Look, viewport: Viewport) -> bool {
        self.look == *look && self.viewport == viewport
    }

    pub(super) fn draw(&self, gpu: &Gpu) {
        const ONE_TRIANGLE: u32 = 3;
        let states = RenderStates { depth_test: DepthTest::Always, ..RenderStates::default() };
        self.pixels.bind(&gpu.copies, "pixels");
        gpu.copies.use_uniform_if_required("corner", vec2(self.viewport.x, self.viewport.y));
        gpu.copies.draw_arrays(states, self.viewport, ONE_TRIANGLE);
    }
}
