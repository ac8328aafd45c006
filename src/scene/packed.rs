//! A scene in twelve bytes a cell, as the shaders read it.

use glam::{DVec3, Vec3};

use super::detail::WINDOW_BLOCK_SIDE;
use super::{Scene, Solid, Stream, Vertex};

/// Each of a cell's three words has a coordinate above ten bits of the rest: a tint of 12 bits, a
/// link of 2 and a solid of 16.
const COORDINATE_BITS: u32 = 22;
/// Cells are indexed, and bounded for picking, in chunks of this many.
pub(super) const CHUNK: usize = 256;

#[derive(Clone, Debug)]
pub(crate) struct Packed {
    pub scene: Scene,
    /// The viewer takes these for the GPU and keeps no copy.
    pub words: Vec<[u32; 3]>,
    pub count: usize,
    /// Coordinates run from minus this to plus this.
    pub bound: f64,
    pub solids: Vec<Solid>,
    pub(super) chunks: Vec<Chunk>,
}

#[derive(Clone, Debug)]
pub(super) struct Chunk {
    pub first: u128,
    pub last: u128,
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
        let half = scene
            .window
            .map_or(scene.projector.half.max_element(), |window| window.half.max_element());
        let bound =
            half * 1.01 + f64::from(2 * WINDOW_BLOCK_SIDE + 12) * scene.placement.cell_width;
        let (stream, words) =
            (scene.stream(), Vec::with_capacity(scene.cells.min(1 << 23) as usize));
        Self {
            stream,
            packed: Packed {
                scene,
                words,
                count: 0,
                bound,
                solids: Vec::new(),
                chunks: Vec::new(),
            },
        }
    }

    /// Does a millisecond's work or less. Returns whether any is left.
    pub fn advance(&mut self) -> bool {
        let packed = &mut self.packed;
        let Some(mut batch) = self.stream.next_batch() else {
            packed.solids = self.stream.solids().to_vec();
            return false;
        };
        while !batch.is_empty() {
            let part;
            (part, batch) = batch.split_at(batch.len().min(CHUNK - packed.count % CHUNK));
            packed.add(part);
        }
        true
    }

    pub fn progress(&self) -> f32 {
        self.packed.count as f32 / self.packed.scene.cells.max(1) as f32
    }
}

impl Packed {
    /// Adds vertices that all belong to one chunk.
    fn add(&mut self, vertices: &[Vertex]) {
        let middle = f64::from(1 << (COORDINATE_BITS - 1));
        let scale = middle / self.bound;
        let (mut low, mut high) = (DVec3::INFINITY, DVec3::NEG_INFINITY);
        self.words.extend(vertices.iter().map(|vertex| {
            (low, high) = (low.min(vertex.position), high.max(vertex.position));
            let steps = (vertex.position * scale + middle + 0.5)
                .min(DVec3::splat(2.0 * middle - 1.0))
                .as_uvec3();
            let rest = ((vertex.tint * 4095.0) as u32).min(4095)
                | (vertex.link as u32) << 12
                | vertex.solid << 14;
            [0, 1, 2].map(|word| steps[word] << 10 | rest >> (10 * word) & 1023)
        }));
        let (first, last) = (vertices[0].index, vertices[vertices.len() - 1].index);
        let (low, high) = (low.as_vec3(), high.as_vec3());
        match self.chunks.last_mut() {
            Some(chunk) if !self.count.is_multiple_of(CHUNK) => {
                *chunk = Chunk {
                    first: chunk.first,
                    last,
                    low: chunk.low.min(low),
                    high: chunk.high.max(high),
                };
            }
            _ => self.chunks.push(Chunk { first, last, low, high }),
        }
        self.count += vertices.len();
    }

    /// How many of the cells drawn have an index below this one.
    pub fn order_of(&self, index: u128) -> usize {
        let number = self.chunks.partition_point(|chunk| chunk.last < index);
        let within = match self.chunks.get(number) {
            None => return self.count,
            Some(chunk) if index <= chunk.first => 0,
            Some(chunk) if self.is_unbroken(number) => (index - chunk.first) as usize,
            Some(chunk) => self.scene.stream_of(chunk.first, index - 1, false).collect().len(),
        };
        number * CHUNK + within
    }

    /// The index of the cell drawn at this place in the order.
    pub fn index_at(&self, order: usize) -> Option<u128> {
        let chunk = self.chunks.get(order / CHUNK).filter(|_| order < self.count)?;
        if self.is_unbroken(order / CHUNK) {
            return Some(chunk.first + (order % CHUNK) as u128);
        }
        Some(
            self.scene
                .stream_of(chunk.first, chunk.last, false)
                .collect()
                .get(order % CHUNK)?
                .index,
        )
    }

    fn is_unbroken(&self, number: usize) -> bool {
        let (chunk, length) = (&self.chunks[number], CHUNK.min(self.count - number * CHUNK));
        chunk.last - chunk.first == length as u128 - 1
    }

    /// The bytes held for the cells, on the GPU and off it.
    pub fn bytes(&self) -> usize {
        self.count * size_of::<[u32; 3]>() + self.chunks.capacity() * size_of::<Chunk>()
    }
}
