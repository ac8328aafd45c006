//! Packs a scene into twelve bytes per cell for the shaders. `app/viewer/render/cell.glsl` unpacks
//! it.
//!
//! Each of a cell's three words has one coordinate above ten bits of the cell's attributes. From
//! the lowest bit, the attributes are the tint, the connection and the number of the tile's hull.

use glam::{DVec3, Vec3};

use crate::picture::route::{IndexRange, MAX_CELLS_PAST_WINDOW};
use crate::picture::{Occlusion, Scene, Stream, TileHull, Vertex};

const COORDINATE_BITS: u32 = 22;
const ATTRIBUTE_BITS_PER_WORD: u32 = 32 - COORDINATE_BITS;
const TINT_BITS: u32 = 12;
const CONNECTION_BITS: u32 = 3;
const HULL_BITS: u32 = 3 * ATTRIBUTE_BITS_PER_WORD - TINT_BITS - CONNECTION_BITS;
const LAST_TINT: u32 = (1 << TINT_BITS) - 1;
/// The packed coordinate of the picture's centre.
const MIDDLE: f64 = (1 << (COORDINATE_BITS - 1)) as f64;

/// The number of cells at which a [`Chunk`] is full. The bends of its last leaf stay in it.
const CHUNK_CELLS: usize = 256;
/// The most cells for which memory is reserved in advance, since a scene's count can be far too
/// high.
const MAX_RESERVED_CELLS: u128 = 1 << 23;

/// A scene's vertices in the form that the GPU reads, with an index for picking and look-ups.
#[derive(Clone, Debug)]
pub(crate) struct Packed {
    pub scene: Scene,
    /// The three words of each cell. The viewer moves them to the GPU, which leaves this empty.
    pub words: Vec<[u32; 3]>,
    /// The number of cells that have been packed.
    pub count: usize,
    /// The largest coordinate that can be packed, in picture space. The smallest is its negative.
    pub bound: f64,
    pub hulls: Vec<TileHull>,
    pub(in crate::picture) chunks: Vec<Chunk>,
}

/// A group of consecutively drawn cells, with their range of indices and their bounding box.
#[derive(Clone, Debug)]
pub(in crate::picture) struct Chunk {
    pub indices: IndexRange,
    /// The number of cells that are drawn before the chunk.
    start: usize,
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

    /// Packs one batch, which takes a millisecond or less. Returns `false` once all are done.
    pub fn advance(&mut self) -> bool {
        let Some(mut batch) = self.stream.next_batch() else {
            self.packed.hulls = self.stream.hulls().to_vec();
            return false;
        };
        while !batch.is_empty() {
            let room = self.packed.room_in_last_chunk(batch[0].index);
            let (head, rest) = batch.split_at(batch.len().min(room.unwrap_or(CHUNK_CELLS)));
            self.packed.add(head, room.is_some());
            batch = rest;
        }
        true
    }

    /// The fraction of the scene's estimated cells that have been packed.
    pub fn progress(&self) -> f32 {
        self.packed.count as f32 / self.packed.scene.cells.max(1) as f32
    }
}

/// Packs a vertex into three words. `scale` is the number of packed units per unit of picture
/// space.
#[inline]
fn pack(vertex: &Vertex, scale: f64) -> [u32; 3] {
    debug_assert!(vertex.hull < 1 << HULL_BITS);
    let rounded = vertex.position * scale + MIDDLE + 0.5;
    let coordinates = rounded.min(DVec3::splat(2.0 * MIDDLE - 1.0)).as_uvec3();
    let tint = ((vertex.tint * LAST_TINT as f32) as u32).min(LAST_TINT);
    let connection = vertex.connection as u32;
    let attributes =
        tint | (connection << TINT_BITS) | (vertex.hull << (TINT_BITS + CONNECTION_BITS));
    [0, 1, 2].map(|word| {
        let bits = attributes >> (ATTRIBUTE_BITS_PER_WORD * word as u32);
        (coordinates[word] << ATTRIBUTE_BITS_PER_WORD)
            | (bits & ((1 << ATTRIBUTE_BITS_PER_WORD) - 1))
    })
}

impl Packed {
    /// How many more vertices the last chunk takes if the next has this index, or `None` if none.
    fn room_in_last_chunk(&self, index: u128) -> Option<usize> {
        let chunk = self.chunks.last()?;
        let room = (chunk.start + CHUNK_CELLS).saturating_sub(self.count);
        Some(room.max((chunk.indices.last == index).into())).filter(|&room| room > 0)
    }

    /// Appends at least one vertex, to the last chunk if `continues_chunk`, or else to a new one.
    fn add(&mut self, vertices: &[Vertex], continues_chunk: bool) {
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
            Some(chunk) if continues_chunk => {
                chunk.indices.last = indices.last;
                chunk.low = chunk.low.min(low.as_vec3());
                chunk.high = chunk.high.max(high.as_vec3());
            }
            _ => self.chunks.push(Chunk {
                indices,
                start: self.count,
                low: low.as_vec3(),
                high: high.as_vec3(),
            }),
        }
        self.count += vertices.len();
    }

    /// Computes the ambient occlusion of a 3D picture, or returns `None` for a flat one. It must be
    /// called before `words` is moved to the GPU.
    pub fn occlusion(&self) -> Option<Occlusion> {
        let position = |words: &[u32; 3]| {
            let coordinates =
                DVec3::from_array(words.map(|word| f64::from(word >> ATTRIBUTE_BITS_PER_WORD)));
            (coordinates - MIDDLE) * self.bound / MIDDLE
        };
        let samples = self.words.iter().step_by(Occlusion::stride(self.count)).map(position);
        (!self.scene.view.axes.is_flat()).then(|| Occlusion::new(&self.scene, self.count, samples))
    }

    /// The number of drawn cells whose index is below `index`.
    pub fn ordinal_of(&self, index: u128) -> usize {
        let number = self.chunks.partition_point(|chunk| chunk.indices.last < index);
        let Some(Chunk { indices, start, .. }) = self.chunks.get(number) else { return self.count };
        let before_in_chunk = if index <= indices.first {
            0
        } else if self.is_unbroken(number) {
            (index - indices.first) as usize
        } else {
            self.scene.stream_of(IndexRange { last: index - 1, ..*indices }).collect().len()
        };
        start + before_in_chunk
    }

    /// The index of the cell that has `ordinal` drawn cells before it, or `None` if there are not
    /// that many. The two numbers differ where a slice, range or window leaves cells out.
    pub fn index_at(&self, ordinal: usize) -> Option<u128> {
        if ordinal >= self.count {
            return None;
        }
        let number = self.chunks.partition_point(|chunk| chunk.start <= ordinal) - 1;
        let Chunk { indices, start, .. } = self.chunks[number];
        let offset = ordinal - start;
        if self.is_unbroken(number) {
            return Some(indices.first + offset as u128);
        }
        Some(self.scene.stream_of(indices).collect().get(offset)?.index)
    }

    /// Whether the chunk with this number has one vertex for each index from its first to its last.
    fn is_unbroken(&self, number: usize) -> bool {
        let Chunk { indices, start, .. } = self.chunks[number];
        let end = self.chunks.get(number + 1).map_or(self.count, |next| next.start);
        indices.count() == (end - start) as u128 && !self.scene.view.is_tree()
    }

    /// The memory that the cells take, in bytes, on the GPU and off it.
    pub fn bytes(&self) -> usize {
        self.count * size_of::<[u32; 3]>() + self.chunks.capacity() * size_of::<Chunk>()
    }
}
