//! The GPU's resources: the shader programs, and the textures that hold a scene.

use std::sync::Arc;

use three_d::context as gl;
use three_d::{Context, Program};

use super::texture::{Texture, Upload};
use crate::picture::shapes::{Facet, Light};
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
    /// The program for outlines, fills, walls and terrains.
    pub(super) facets: Program,
    /// The program that copies a snapshot to the screen.
    pub(super) copies: Program,
}

/// A scene's cells, tile hulls and ambient light, as textures on the GPU.
pub(crate) struct Geometry {
    /// One texel for each cell, in the format of [`Packed`].
    pub(super) cells: Texture,
    /// The triangles of each distinct tile hull, as `stride` corners of two texels each. Of a shape,
    /// they are those of all its facets.
    pub(super) hulls: Texture,
    /// The ambient light, as voxels of a cube around the picture's middle.
    pub(super) light: Texture,
    /// Half the side of the cube that `light` covers, in picture space.
    pub(super) light_half: f32,
    /// The number of triangle corners drawn for each tile, or for the whole of a shape.
    pub(super) stride: usize,
    /// The number of cells.
    pub count: usize,
    /// The cells' coordinates run from `-bound` to `bound` in picture space.
    pub(super) bound: f32,
    /// Whether the steps of a flat line cut gaps in those that they cross.
    pub(super) has_gaps: bool,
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
            facets: program(include_str!("facet.vert"), include_str!("facet.frag"))?,
            copies,
            context,
        })
    }

    /// Makes room on the GPU for a scene's cells. This is the only upload that a picture ever needs.
    pub fn start_upload(&self, packed: &Packed) -> Upload {
        Upload::new(&self.context, packed.words.len())
    }

    /// Adds all else that a scene needs to its `cells`, which must have been sent, and leaves
    /// `packed.words` empty.
    pub fn finish_upload(&self, cells: Upload, packed: &mut Packed) -> Geometry {
        let (facets, ground_light) = if packed.scene.view.style.is_shape() {
            packed.scene.facets()
        } else {
            Default::default()
        };
        let mut hulls: Vec<_> = match &facets[..] {
            [] => packed.hulls.iter().map(triangles).collect(),
            facets => vec![facets.iter().flat_map(corners_of_facet).collect()],
        };
        let stride = hulls.iter().map(Vec::len).max().unwrap_or(0);
        for corners in &mut hulls {
            // Smaller hulls are padded with degenerate triangles, so that all have one stride.
            corners.resize(stride, Corner::default());
        }
        let (sides, half, light) = match (ground_light, packed.occlusion()) {
            (Some(Light { half, texels }), _) => ([Light::ACROSS, Light::ACROSS, 1], half, texels),
            (_, Some(Occlusion { across, half, light })) => ([across; 3], half, light),
            _ => ([1; 3], 1.0, vec![u8::MAX]),
        };
        packed.words = Vec::new();
        Geometry {
            light: Texture::of_volume(&self.context, sides, &light),
            light_half: half as f32,
            cells: cells.texture,
            hulls: Texture::of_words(&self.context, hulls.concat().as_flattened()),
            stride,
            count: packed.count,
            bound: packed.bound as f32,
            has_gaps: packed.scene.has_gaps_at_crossings(),
        }
    }
}

fn bits(vector: glam::DVec3) -> [u32; 3] {
    vector.as_vec3().to_array().map(f32::to_bits)
}

/// The corners of a facet's triangles, as `facet.vert` reads them.
fn corners_of_facet(facet: &Facet) -> impl Iterator<Item = Corner> {
    let [x, y, _] = bits(facet.normal);
    let cell = facet.vertex.map_or(u32::MAX, |number| number as u32);
    facet.triangles().flatten().map(move |corner| [bits(corner), [x, y, cell]])
}

/// Splits each face of a hull into a fan of triangles, and returns their corners.
fn triangles(hull: &TileHull) -> Vec<Corner> {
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
