//! What lives on the GPU: the programs, and the textures that hold a scene.

use std::sync::Arc;

use three_d::context as gl;
use three_d::{Context, Program};

use super::texture::Texture;
use crate::picture::{Occlusion, Packed, TileHull, shading};

pub(crate) struct Gpu {
    pub(super) context: Context,
    pub(super) strands: Program,
    pub(super) hairlines: Program,
    pub(super) tiles: Program,
    pub(super) copies: Program,
}

/// A scene's cells and solids.
pub(crate) struct Geometry {
    pub(super) cells: Texture,
    pub(super) hulls: Texture,
    /// The ambient light, in a cube that reaches `light_half` from the middle.
    pub(super) light: Texture,
    pub(super) light_half: f32,
    /// Corners a tile.
    pub(super) stride: usize,
    pub count: usize,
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
            strands: program(include_str!("strand.vert"), include_str!("strand.frag"))?,
            hairlines: program(include_str!("hairline.vert"), include_str!("plain.frag"))?,
            tiles: program(include_str!("tile.vert"), include_str!("plain.frag"))?,
            copies,
            context,
        })
    }

    /// Moves a scene's cells to the GPU. This is the only upload that a picture ever needs.
    pub fn upload(&self, packed: &mut Packed) -> Geometry {
        let mut hulls: Vec<_> = packed.hulls.iter().map(triangles).collect();
        let stride = hulls.iter().map(Vec::len).max().unwrap_or(0);
        for corners in &mut hulls {
            // Triangles of no size fill up the smaller solids.
            corners.resize(stride, Corner::default());
        }
        let open_air = || Occlusion { across: 1, half: 1.0, light: vec![u8::MAX] };
        let occlusion = packed.occlusion().unwrap_or_else(open_air);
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

/// Each face as a fan of triangles.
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
