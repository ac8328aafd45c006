//! Reads OBJ and STL files back into points and faces.

use std::collections::HashMap;

use glam::DVec3;

use super::{Format, export};

/// The size in bytes of a binary STL file's header, which precedes the number of triangles.
const STL_HEADER: usize = 80;
/// The size in bytes of an STL triangle: a normal, three corners and two spare bytes.
const STL_TRIANGLE: usize = 50;
const STL_VECTOR: usize = 12;

/// A 3D model parsed from an export. Its lines and faces are lists of indices into `points`.
#[derive(Default)]
pub struct Mesh {
    pub points: Vec<DVec3>,
    pub normals: Vec<DVec3>,
    pub lines: Vec<Vec<usize>>,
    pub faces: Vec<Vec<usize>>,
}

impl Mesh {
    pub fn obj(query: &str) -> Self {
        let mut mesh = Self::default();
        for line in String::from_utf8(export(query, Format::Obj)).unwrap().lines() {
            let (kind, words) = line.split_once(' ').unwrap();
            match kind {
                "v" => mesh.points.push(obj_vector(words)),
                "vn" => mesh.normals.push(obj_vector(words)),
                "l" => mesh.lines.push(words.split(' ').map(obj_place).collect()),
                "f" => mesh.faces.push(words.split(' ').map(obj_place).collect()),
                _ => {}
            }
        }
        mesh
    }

    /// Exports an STL file and parses it, merging equal points as a 3D printer's slicer does.
    pub fn stl(query: &str) -> Self {
        let bytes = export(query, Format::Stl);
        let (count, triangles) = bytes[STL_HEADER..].split_first_chunk().unwrap();
        assert_eq!(triangles.len(), STL_TRIANGLE * u32::from_le_bytes(*count) as usize);
        let mut mesh = Self::default();
        let mut places = HashMap::new();
        for triangle in triangles.chunks(STL_TRIANGLE) {
            let mut face = Vec::new();
            for corner in triangle.chunks(STL_VECTOR).skip(1).take(3) {
                let place = *places.entry(corner).or_insert(mesh.points.len());
                if place == mesh.points.len() {
                    mesh.points.push(stl_vector(corner));
                }
                face.push(place);
            }
            mesh.faces.push(face);
        }
        mesh
    }

    /// Returns the triangles of all faces. Each face is split as a fan from its first corner.
    pub fn triangles(&self) -> impl Iterator<Item = [usize; 3]> {
        self.faces.iter().flat_map(|face| face[1..].array_windows().map(|&[b, c]| [face[0], b, c]))
    }

    pub fn volume(&self) -> f64 {
        self.triangles()
            .map(|triangle| triangle.map(|place| self.points[place]))
            .map(|[a, b, c]| a.dot(b.cross(c)) / 6.0)
            .sum()
    }

    pub fn size(&self) -> DVec3 {
        let lowest = self.points.iter().copied().reduce(DVec3::min).unwrap();
        let highest = self.points.iter().copied().reduce(DVec3::max).unwrap();
        highest - lowest
    }

    /// Asserts that the mesh is watertight: every edge is used once in each direction, and the
    /// enclosed volume is positive.
    pub fn assert_closed(&self, query: &str) {
        let mut uses = HashMap::new();
        for face in &self.faces {
            for (corner, &from) in face.iter().enumerate() {
                let to = face[(corner + 1) % face.len()];
                *uses.entry([from, to]).or_insert(0) += 1;
            }
        }
        for (&[from, to], &count) in &uses {
            assert_ne!(from, to, "{query}");
            assert_eq!(count, 1, "{query}");
            assert_eq!(uses.get(&[to, from]), Some(&1), "{query}");
        }
        assert!(self.volume() > 0.0, "{query}");
        assert!(self.points.iter().all(|point| point.is_finite()), "{query}");
    }
}

fn obj_vector(words: &str) -> DVec3 {
    let values: Vec<_> = words.split(' ').map(|word| word.parse().unwrap()).collect();
    DVec3::from_slice(&values)
}

/// Parses an OBJ vertex reference such as `7//7`, which counts from 1, into an index from 0.
fn obj_place(word: &str) -> usize {
    let number: usize = word.split('/').next().unwrap().parse().unwrap();
    number - 1
}

fn stl_vector(bytes: &[u8]) -> DVec3 {
    let (floats, _) = bytes.as_chunks();
    let values: Vec<_> = floats.iter().map(|&float| f64::from(f32::from_le_bytes(float))).collect();
    DVec3::from_slice(&values)
}
