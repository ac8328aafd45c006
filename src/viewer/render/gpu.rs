//! What lives on the GPU: the programs, and the textures that hold a scene.

use std::sync::Arc;

use three_d::context::{self as gl, HasContext};
use three_d::{Context, Program};

use crate::scene::{Packed, Solid};

/// The shaders take this for granted.
const TEXTURE_WIDTH: usize = 4096;

pub(crate) struct Gpu {
    pub(super) context: Context,
    pub(super) strands: Program,
    pub(super) hairlines: Program,
    pub(super) tiles: Program,
    pub(super) copies: Program,
}

impl Gpu {
    pub fn new(context: Arc<gl::Context>) -> Result<Self, three_d::CoreError> {
        let context = Context::from_gl_context(context)?;
        let program = |vertex: &str, fragment: &str| {
            Program::from_source(&context, &[include_str!("cell.glsl"), vertex].concat(), fragment)
        };
        Ok(Self {
            strands: program(include_str!("strand.vert"), include_str!("strand.frag"))?,
            hairlines: program(include_str!("hairline.vert"), include_str!("plain.frag"))?,
            tiles: program(include_str!("tile.vert"), include_str!("plain.frag"))?,
            copies: Program::from_source(
                &context,
                include_str!("copy.vert"),
                include_str!("copy.frag"),
            )?,
            context,
        })
    }

    /// Moves a scene's cells to the GPU. This is the only upload that a picture ever needs.
    pub fn upload(&self, packed: &mut Packed) -> Geometry {
        let stride = packed.solids.iter().map(|solid| corners(solid).count()).max().unwrap_or(0);
        let padded =
            |solid| corners(solid).chain(std::iter::repeat([[0; 3]; 2])).take(stride).flatten();
        let solids: Vec<_> = packed.solids.iter().flat_map(padded).collect();
        Geometry {
            cells: Texture::new(&self.context, &std::mem::take(&mut packed.words)),
            solids: Texture::new(&self.context, &solids),
            stride,
            count: packed.count,
            bound: packed.bound as f32,
        }
    }
}

/// A solid's triangles, as the bits of each corner and its normal.
fn corners(solid: &Solid) -> impl Iterator<Item = [[u32; 3]; 2]> + '_ {
    solid.faces.iter().flat_map(move |face| {
        let fan = face[1..].windows(2).flat_map(|side| [face[0], side[0], side[1]]);
        let bits = |vector: glam::DVec3| vector.as_vec3().to_array().map(f32::to_bits);
        fan.map(move |corner| [bits(solid.corners[corner]), bits(solid.normal(face))])
    })
}

pub(crate) struct Geometry {
    pub(super) cells: Texture,
    pub(super) solids: Texture,
    /// Corners a tile.
    pub(super) stride: usize,
    pub count: usize,
    pub(super) bound: f32,
}

/// three-d has no textures of integers, and cannot copy the screen to one, so this is made by hand.
pub(super) struct Texture {
    context: Context,
    /// None if the context is lost.
    id: Option<gl::Texture>,
}

impl Texture {
    /// A texture with no storage yet, left bound.
    pub fn empty(context: &Context) -> Self {
        // SAFETY: the context is current.
        unsafe {
            let id = context.create_texture().ok();
            context.bind_texture(gl::TEXTURE_2D, id);
            for filter in [gl::TEXTURE_MIN_FILTER, gl::TEXTURE_MAG_FILTER] {
                context.tex_parameter_i32(gl::TEXTURE_2D, filter, gl::NEAREST as i32);
            }
            Self { context: context.clone(), id }
        }
    }

    /// Holds triples of integers.
    fn new(context: &Context, texels: &[[u32; 3]]) -> Self {
        let (rows, rest) = texels.split_at(texels.len() / TEXTURE_WIDTH * TEXTURE_WIDTH);
        let (width, full_rows) =
            (texels.len().clamp(1, TEXTURE_WIDTH) as i32, (rows.len() / TEXTURE_WIDTH) as i32);
        let texture = Self::empty(context);
        // SAFETY: the texture is bound, and each upload lies within its slice and the storage.
        unsafe {
            context.tex_storage_2d(gl::TEXTURE_2D, 1, gl::RGB32UI, width, full_rows + 1);
            for (part, top, width, height) in
                [(rows, 0, width, full_rows), (rest, full_rows, rest.len() as i32, 1)]
            {
                if !part.is_empty() {
                    let bytes = gl::PixelUnpackData::Slice(Some(bytemuck::cast_slice(part)));
                    context.tex_sub_image_2d(
                        gl::TEXTURE_2D,
                        0,
                        0,
                        top,
                        width,
                        height,
                        gl::RGB_INTEGER,
                        gl::UNSIGNED_INT,
                        bytes,
                    );
                }
            }
        }
        texture
    }

    pub fn bind(&self, program: &Program, name: &str) {
        if let Some(id) = self.id.filter(|_| program.requires_uniform(name)) {
            #[expect(deprecated, reason = "its replacement takes only three-d's own textures")]
            program.use_raw_texture(name, gl::TEXTURE_2D, id);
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
