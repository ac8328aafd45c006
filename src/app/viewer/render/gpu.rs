//! The GPU's resources: the shader programs, and the textures that hold a scene.

use std::sync::Arc;

use three_d::context as gl;
use three_d::{Context, Program};

use super::texture::Texture;
use crate::picture::{Occlusion, Packed, TileHull, shading};

/// The GL context and the compiled shader programs.
pub(crate) struct Gpu {
    pub(super) context: Context,
    /// The program for lines and tubes, which draws each step as a capsule.
    pub(super) capsules: Program,
    /// The program for dense paths, which draws lines one pixel wide.
    pub(super) hairlines: Program,
    /// The program that draws each cell as its tile's hull.
    pub(super) tiles: Program,
    /// The program that copies a snapshot to the screen.
    pub(super) copies: Program,
}

/// A scene's cells, tile hulls and ambient light, as textures on the GPU.
pub(crate) struct Geometry {
    /// One texel for each cell, in the format of [`Packed`].
    pub(super) cells: Texture,
    /// The triangles of each distinct tile hull, as `stride` corners of two texels each.
    pub(super) hulls: Texture,
    /// The ambient light, as voxels of a cube around the picture's middle.
    pub(super) light: Texture,
    /// Half the side of the cube that `light` covers, in picture space.
    pub(super) light_half: f32,
    /// The number of triangle corners drawn for each tile.
    pub(super) stride: usize,
    /// The number of cells.
    pub count: usize,
    /// The cells' coordinates run from `-bound` to `bound` in picture space.
    pub(super) bound: f32,
}

/// A corner of a triangle: its position and its normal, each as the bits of three floats.
type Corner = [[u32; 3]; 2];

impl Gpu {
    pub fn new(context: Arc<gl::Context>) -> Result<Self, three_d::CoreError> {
        let context = Context::from_gl_context(context)?;
        let shading = shading::shader_constants() + include_str!("shading.glsl");
        let program = |vertex: &str, fragment: &str| {
            let vertex = [&shading, include_str!("cell.glsl"), vertex].concat();
            Program::from_source(&context, &vertex, &[&shading, fragment].concat())
        };
        let copies =
            Program::from_source(&context, include_str!("copy.vert"), include_str!("copy.frag"))?;
        Ok(Self {
            capsules: program(include_str!("capsule.vert"), include_str!("capsule.frag"))?,
            hairlines: program(include_str!("hairline.vert"), include_str!("plain.frag"))?,
            tiles: program(include_str!("tile.vert"), include_str!("plain.frag"))?,
            copies,
            context,
        })
    }

    /// Uploads a scene's cells to the GPU, and leaves `packed.words` empty. This is the only upload
    /// that a picture ever needs.
    pub fn upload(&self, packed: &mut Packed) -> Geometry {
        let mut hulls: Vec<_> = packed.hulls.iter().map(triangles).collect();
        let stride = hulls.iter().map(Vec::len).max().unwrap_or(0);
        for corners in &mut hulls {
            // Smaller hulls are padded with degenerate triangles, so that all have one stride.
            corners.resize(stride, Corner::default());
        }
        let unoccluded = || Occlusion { across: 1, half: 1.0, light: vec![u8::MAX] };
        let occlusion = packed.occlusion().unwrap_or_else(unoccluded);
        Geometry {
            light: Texture::of_volume(&self.context, occlusion.across, &occlusion.light),
            light_half: occlusion.half as f32,
            cells: Texture::of_words(&self.context, &std::mem::take(&mut packed.words)),
            hulls: Texture::of_words(&self.context, hulls.concat().as_flattened()),
            stride,
            count: packed.count,
            bound: packed.bound as f32,
        }
    }
}

/// Splits each face of a hull into a fan of triangles, and returns their corners.
fn triangles(hull: &TileHull) -> Vec<Corner> {
    let bits = |vector: glam::DVec3| vector.as_vec3().to_array().map(f32::to_bits);
    let mut corners = Vec::new();
    for face in &hull.faces {
        let normal = bits(hull.normal(face));
        for &[second, third] in face[1..].array_windows() {
            corners.extend(
                [face[0], second, third].map(|corner| [bits(hull.corners[corner]), normal]),
            );
        }
    }
    corners
}
