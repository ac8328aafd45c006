//! Textures made with raw GL calls, since three-d has no integer textures and cannot copy the
//! screen to a texture.

use three_d::context::{self as gl, HasContext};
use three_d::{Context, Program, Viewport};

/// The number of texels in a row of an integer texture. `texel` in `cell.glsl` assumes this value.
const WIDTH: usize = 4096;

/// A GL texture, which is deleted when this is dropped.
pub(super) struct Texture {
    context: Context,
    /// The GL handle, or `None` if the context was lost and no texture could be created.
    id: Option<gl::Texture>,
    /// The GL binding target: `TEXTURE_2D` or `TEXTURE_3D`.
    target: u32,
}

/// A 2D texture of three integers per texel, which is being filled row by row.
pub(crate) struct Upload {
    pub(super) texture: Texture,
    texels_sent: usize,
    /// A fence after the first row of a large texture. It is dropped once the GPU has passed it.
    fence: Option<Fence>,
}

impl Upload {
    pub(super) fn new(context: &Context, texel_count: usize) -> Self {
        let [width, height] =
            [texel_count.clamp(1, WIDTH), texel_count / WIDTH + 1].map(|side| side as i32);
        let texture = Texture::bound(context, gl::TEXTURE_2D, gl::NEAREST);
        // SAFETY: the texture is bound.
        unsafe { context.tex_storage_2d(gl::TEXTURE_2D, 1, gl::RGB32UI, width, height) };
        Self { texture, texels_sent: 0, fence: None }
    }

    pub fn has_more(&self, texels: &[[u32; 3]]) -> bool {
        self.texels_sent < texels.len()
    }

    /// Sends the next few rows of `texels`, which takes milliseconds.
    pub fn advance(&mut self, texels: &[[u32; 3]]) {
        const ROWS_AT_ONCE: usize = 32;
        let unsent = &texels[self.texels_sent..];
        // A large texture starts with one row, so that the page does not wait while it is cleared.
        let is_start_of_many = self.texels_sent == 0 && unsent.len() > ROWS_AT_ONCE * WIDTH;
        let rows = (unsent.len() / WIDTH).min(if is_start_of_many { 1 } else { ROWS_AT_ONCE });
        let (count, width) =
            if rows > 0 { (rows * WIDTH, WIDTH) } else { (unsent.len(), unsent.len()) };
        self.texture.write(&unsent[..count], self.texels_sent / WIDTH, width);
        if is_start_of_many {
            self.fence = Fence::new(&self.texture.context);
        }
        self.texels_sent += count;
    }

    /// Whether more rows would have to wait. The browser clears all of a texture at its first write.
    pub fn is_busy(&mut self) -> bool {
        self.fence.take_if(|fence| fence.is_passed());
        self.fence.is_some()
    }
}

/// A mark in the GPU's queue of commands.
struct Fence {
    context: Context,
    id: gl::Fence,
}

impl Fence {
    /// Returns `None` if the context was lost.
    fn new(context: &Context) -> Option<Self> {
        // SAFETY: the context is current.
        let id = unsafe { context.fence_sync(gl::SYNC_GPU_COMMANDS_COMPLETE, 0) }.ok()?;
        Some(Self { context: context.clone(), id })
    }

    fn is_passed(&self) -> bool {
        // SAFETY: the fence has not been deleted.
        unsafe { self.context.get_sync_status(self.id) == gl::SIGNALED }
    }
}

impl Drop for Fence {
    fn drop(&mut self) {
        // SAFETY: this is the fence's only handle.
        unsafe { self.context.delete_sync(self.id) };
    }
}

impl Texture {
    /// Makes a 2D texture of three integers per texel, all at once.
    pub fn of_words(context: &Context, texels: &[[u32; 3]]) -> Self {
        let mut upload = Upload::new(context, texels.len());
        while upload.has_more(texels) {
            upload.advance(texels);
        }
        upload.texture
    }

    /// Makes a 3D texture with these numbers of voxels along its sides. Shaders read its bytes as numbers
    /// from 0 to 1, interpolated linearly.
    pub fn of_volume(context: &Context, sides: [usize; 3], voxels: &[u8]) -> Self {
        assert_eq!(voxels.len(), sides.iter().product::<usize>());
        let texture = Self::bound(context, gl::TEXTURE_3D, gl::LINEAR);
        let [width, height, depth] = sides.map(|side| side as i32);
        let bytes = gl::PixelUnpackData::Slice(Some(voxels));
        // SAFETY: the texture is bound, and with no padding the slice fills it exactly.
        unsafe {
            for wrap in [gl::TEXTURE_WRAP_S, gl::TEXTURE_WRAP_T, gl::TEXTURE_WRAP_R] {
                context.tex_parameter_i32(gl::TEXTURE_3D, wrap, gl::CLAMP_TO_EDGE as i32);
            }
            context.pixel_store_i32(gl::UNPACK_ALIGNMENT, 1);
            context.tex_image_3d(
                gl::TEXTURE_3D,
                0,
                gl::R8 as i32,
                width,
                height,
                depth,
                0,
                gl::RED,
                gl::UNSIGNED_BYTE,
                bytes,
            );
        }
        texture
    }

    /// Makes a texture from the pixels that have been drawn in a viewport.
    pub fn of_screen(context: &Context, Viewport { x, y, width, height }: Viewport) -> Self {
        let texture = Self::bound(context, gl::TEXTURE_2D, gl::NEAREST);
        let [width, height] = [width, height].map(|side| side as i32);
        // SAFETY: the texture is bound.
        unsafe { context.copy_tex_image_2d(gl::TEXTURE_2D, 0, gl::RGB, x, y, width, height, 0) };
        texture
    }

    /// Binds the texture to the sampler uniform `name`, if `program` uses that uniform.
    pub fn bind(&self, program: &Program, name: &str) {
        if let Some(id) = self.id
            && program.requires_uniform(name)
        {
            #[expect(deprecated, reason = "its replacement takes only three-d's own textures")]
            program.use_raw_texture(name, self.target, id);
        }
    }

    /// Creates a texture with no storage yet, and leaves it bound. `filtering` is its GL filter for
    /// both minifying and magnifying.
    fn bound(context: &Context, target: u32, filtering: u32) -> Self {
        // SAFETY: the context is current.
        unsafe {
            let id = context.create_texture().ok();
            context.bind_texture(target, id);
            for filter in [gl::TEXTURE_MIN_FILTER, gl::TEXTURE_MAG_FILTER] {
                context.tex_parameter_i32(target, filter, filtering as i32);
            }
            Self { context: context.clone(), id, target }
        }
    }

    /// Writes `texels` in rows of `width`, starting at the row `top`. The texture must be large
    /// enough to hold them.
    fn write(&self, texels: &[[u32; 3]], top: usize, width: usize) {
        if texels.is_empty() {
            return;
        }
        let [top, width, height] = [top, width, texels.len() / width].map(|number| number as i32);
        let bytes = gl::PixelUnpackData::Slice(Some(bytemuck::cast_slice(texels)));
        // SAFETY: the rectangle has no more texels than the slice.
        unsafe {
            self.context.bind_texture(gl::TEXTURE_2D, self.id);
            let format = gl::RGB_INTEGER;
            let kind = gl::UNSIGNED_INT;
            self.context.tex_sub_image_2d(
                gl::TEXTURE_2D,
                0,
                0,
                top,
                width,
                height,
                format,
                kind,
                bytes,
            );
        }
    }
}

impl Drop for Texture {
    fn drop(&mut self) {
        if let Some(id) = self.id {
            // SAFETY: this is the texture's only handle.
            unsafe { self.context.delete_texture(id) };
        }
    }
}
