//! three-d has no textures of integers, and cannot copy the screen to one, so these are made by hand.

use three_d::context::{self as gl, HasContext};
use three_d::{Context, Program, Viewport};

/// Texels a row. `cell.glsl` takes this for granted.
const WIDTH: usize = 4096;

pub(super) struct Texture {
    context: Context,
    /// None if the context is lost.
    id: Option<gl::Texture>,
    /// Flat, or a volume.
    target: u32,
}

impl Texture {
    /// Holds triples of integers, row after row.
    pub fn of_words(context: &Context, texels: &[[u32; 3]]) -> Self {
        let full_rows = texels.len() / WIDTH;
        let (in_rows, rest) = texels.split_at(full_rows * WIDTH);
        let width = texels.len().clamp(1, WIDTH);
        let texture = Self::bound(context, gl::TEXTURE_2D, gl::NEAREST);
        // SAFETY: the texture is bound.
        unsafe {
            context.tex_storage_2d(
                gl::TEXTURE_2D,
                1,
                gl::RGB32UI,
                width as i32,
                full_rows as i32 + 1,
            );
        }
        texture.write(in_rows, 0, WIDTH);
        texture.write(rest, full_rows, rest.len());
        texture
    }

    /// Holds a cube of bytes, which are read as numbers from 0 to 1 that blend into each other.
    pub fn of_volume(context: &Context, across: usize, voxels: &[u8]) -> Self {
        assert_eq!(voxels.len(), across.pow(3));
        let texture = Self::bound(context, gl::TEXTURE_3D, gl::LINEAR);
        let side = across as i32;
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
                side,
                side,
                side,
                0,
                gl::RED,
                gl::UNSIGNED_BYTE,
                bytes,
            );
        }
        texture
    }

    /// Holds what has been drawn in a viewport.
    pub fn of_screen(context: &Context, Viewport { x, y, width, height }: Viewport) -> Self {
        let texture = Self::bound(context, gl::TEXTURE_2D, gl::NEAREST);
        let [width, height] = [width, height].map(|side| side as i32);
        // SAFETY: the texture is bound.
        unsafe { context.copy_tex_image_2d(gl::TEXTURE_2D, 0, gl::RGB, x, y, width, height, 0) };
        texture
    }

    pub fn bind(&self, program: &Program, name: &str) {
        if let Some(id) = self.id
            && program.requires_uniform(name)
        {
            #[expect(deprecated, reason = "its replacement takes only three-d's own textures")]
            program.use_raw_texture(name, self.target, id);
        }
    }

    /// A texture with no storage yet, left bound.
    fn bound(context: &Context, target: u32, blending: u32) -> Self {
        // SAFETY: the context is current.
        unsafe {
            let id = context.create_texture().ok();
            context.bind_texture(target, id);
            for filter in [gl::TEXTURE_MIN_FILTER, gl::TEXTURE_MAG_FILTER] {
                context.tex_parameter_i32(target, filter, blending as i32);
            }
            Self { context: context.clone(), id, target }
        }
    }

    /// Fills rows of this width from `top` on. The texture is bound, and has room for them.
    fn write(&self, texels: &[[u32; 3]], top: usize, width: usize) {
        if texels.is_empty() {
            return;
        }
        let [top, width, height] = [top, width, texels.len() / width].map(|number| number as i32);
        let bytes = gl::PixelUnpackData::Slice(Some(bytemuck::cast_slice(texels)));
        // SAFETY: the rectangle has no more texels than the slice.
        unsafe {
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
