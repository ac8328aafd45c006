//! A scene in twelve bytes a cell, as the shaders read it. `render/cell.glsl` unpacks it.
//!
//! Each of a cell's three words has one coordinate above ten bits of its *attributes*. From their
//! low end, those are a tint, a link and the number of a solid.

use glam::{DVec3, Vec3};

use crate::picture::route::{IndexRange, MAX_CELLS_PAST_WINDOW};
use crate::picture::{Occlusion, Scene, Stream, TileHull, Vertex};

const COORDINATE_BITS: u32 = 22;
const ATTRIBUTE_BITS_A_WORD: u32 = 32 - COORDINATE_BITS;
const TINT_BITS: u32 = 12;
const LINK_BITS: u32 = 3;
const SOLID_BITS: u32 = 3 * ATTRIBUTE_BITS_A_WORD - TINT_BITS - LINK_BITS;
const LAST_TINT: u32 = (1 << TINT_BITS) - 1;
/// The packed coordinate of the picture's middle.
const MIDDLE: f64 = (1 << (COORDINATE_BITS - 1)) as f64;

/// Cells are indexed, and bounded for picking, in chunks of this many.
const CHUNK_CELLS: usize = 256;
/// A count can be far too high, so no more room than this is set aside on its word.
const MAX_RESERVED_CELLS: u128 = 1 << 23;

#[derive(Clone, Debug)]
pub(crate) struct Packed {
    pub scene: Scene,
    /// The viewer takes these for the GPU and keeps no copy.
    pub words: Vec<[u32; 3]>,
    pub count: usize,
    /// Coordinates run from minus this to plus this.
    pub bound: f64,
    pub hulls: Vec<TileHull>,
    pub(in crate::picture) chunks: Vec<Chunk>,
}

/// Cells that are drawn one after another: their first and last index, and a box around them.
#[derive(Clone, Debug)]
pub(in crate::picture) struct Chunk {
    pub indices: IndexRange,
    pub low: Vec3,
    pub high: Vec3,
}

/// Makes a [`Packed`] a batch at a time, so that a caller can stay responsive.
pub(crate) struct Packer {
    stream: Stream,
    pub packed: Packed,
}

impl Packer {
    pub fn new(scene: Scene) -> Self {
        let half = match scene.window {
            Some(window) => window.half.max_element(),
            None => scene.projector.half.max_element(),
        };
        // A copy that is turning reaches out of the shape.
        let half = if scene.view.settings.growth().is_some() { 3.0 * half } else { half };
        let overhang = f64::from(MAX_CELLS_PAST_WINDOW) * scene.placement.cell_width;
        let stream = scene.stream();
        let packed = Packed {
            words: Vec::with_capacity(scene.cells.min(MAX_RESERVED_CELLS) as usize),
            count: 0,
            bound: half * 1.01 + overhang,
            hulls: Vec::new(),
            chunks: Vec::new(),
            scene,
        };
        Self { stream, packed }
    }

    /// Does a millisecond's work or less. Returns whether any is left.
    pub fn advance(&mut self) -> bool {
        let Some(mut batch) = self.stream.next_batch() else {
            self.packed.hulls = self.stream.hulls().to_vec();
            return false;
        };
        while !batch.is_empty() {
            let room_in_chunk = CHUNK_CELLS - self.packed.count % CHUNK_CELLS;
            let (part, rest) = batch.split_at(batch.len().min(room_in_chunk));
            self.packed.add(part);
            batch = rest;
        }
        true
    }

    pub fn progress(&self) -> f32 {
        self.packed.count as f32 / self.packed.scene.cells.max(1) as f32
    }
}

/// `scale` is packed steps for one unit of picture space.
#[inline]
fn pack(vertex: &Vertex, scale: f64) -> [u32; 3] {
    debug_assert!(vertex.hull < 1 << SOLID_BITS);
    let rounded = vertex.position * scale + MIDDLE + 0.5;
    let coordinates = rounded.min(DVec3::splat(2.0 * MIDDLE - 1.0)).as_uvec3();
    let tint = ((vertex.tint * LAST_TINT as f32) as u32).min(LAST_TINT);
    let connection = vertex.connection as u32;
    let attributes = tint | (connection << TINT_BITS) | (vertex.hull << (TINT_BITS + LINK_BITS));
    [0, 1, 2].map(|word| {
        let share = attributes >> (ATTRIBUTE_BITS_A_WORD * word as u32);
        (coordinates[word] << ATTRIBUTE_BITS_A_WORD) | (share & ((1 << ATTRIBUTE_BITS_A_WORD) - 1))
    })
}

impl Packed {
    /// Adds vertices, at least one, that all belong to one chunk.
    fn add(&mut self, vertices: &[Vertex]) {
        let scale = MIDDLE / self.bound;
        self.words.extend(vertices.iter().map(|vertex| pack(vertex, scale)));
        let mut low = DVec3::INFINITY;
        let mut high = DVec3::NEG_INFINITY;
        for vertex in vertices {
            low = low.min(vertex.position);
            high = high.max(vertex.position);
        }
        let indices =
            IndexRange { first: vertices[0].index, last: vertices[vertices.len() - 1].index };
        match self.chunks.last_mut() {
            Some(chunk) if !self.count.is_multiple_of(CHUNK_CELLS) => {
                chunk.indices.last = indices.last;
                chunk.low = chunk.low.min(low.as_vec3());
                chunk.high = chunk.high.max(high.as_vec3());
            }
            _ => self.chunks.push(Chunk { indices, low: low.as_vec3(), high: high.as_vec3() }),
        }
        self.count += vertices.len();
    }

    /// That of a solid picture, while its words are still here.
    pub fn occlusion(&self) -> Option<Occlusion> {
        let position = |words: &[u32; 3]| {
            let coordinates =
                DVec3::from_array(words.map(|word| f64::from(word >> ATTRIBUTE_BITS_A_WORD)));
            (coordinates - MIDDLE) * self.bound / MIDDLE
        };
        let samples = self.words.iter().step_by(Occlusion::stride(self.count)).map(position);
        (!self.scene.view.is_flat()).then(|| Occlusion::new(&self.scene, self.count, samples))
    }

    /// How many of the cells drawn have an index below this one.
    pub fn order_of(&self, index: u128) -> usize {
        let number = self.chunks.partition_point(|chunk| chunk.indices.last < index);
        let Some(Chunk { indices, .. }) = self.chunks.get(number) else { return self.count };
        let before_in_chunk = if index <= indices.first {
            0
        } else if self.is_unbroken(number) {
            (index - indices.first) as usize
        } else {
            self.scene.points_of(IndexRange { last: index - 1, ..*indices }).len()
        };
        number * CHUNK_CELLS + before_in_chunk
    }

    /// The index of the cell drawn at this place in the order.
    pub fn index_at(&self, order: usize) -> Option<u128> {
        if order >= self.count {
            return None;
        }
        let (number, place) = num_integer::div_rem(order, CHUNK_CELLS);
        let indices = self.chunks[number].indices;
        if self.is_unbroken(number) {
            return Some(indices.first + place as u128);
        }
        Some(self.scene.points_of(indices).get(place)?.index)
    }

    /// Whether a chunk has every index between its ends.
    fn is_unbroken(&self, number: usize) -> bool {
        let cells = CHUNK_CELLS.min(self.count - number * CHUNK_CELLS);
        self.chunks[number].indices.count() == cells as u128
    }

    /// The bytes held for the cells, on the GPU and off it.
    pub fn bytes(&self) -> usize {
        self.count * size_of::<[u32; 3]>() + self.chunks.capacity() * size_of::<Chunk>()
    }
}
