//! Binary glTF 2.0, in metres as that format requires.
//!
//! A file is a header, a chunk of JSON, and a binary chunk: all the points, then all the indices.

use std::io::{self, Write};

use glam::{DMat3, DVec3};
use serde_json::{Value, json};

use crate::export::job::{Job, Output};
use crate::export::mesh::{
    self, Estimate, Kind, MeshCounts, Model, Object, Point, Sink, is_line, to_f32, triangles,
};
use crate::export::writer::Writer;

pub(in crate::export) const WRITER: Writer = mesh::writer(expected_bytes, write);

const METRES_PER_MM: f32 = 0.001;
/// The rotation from a 3D picture, which has z up, to glTF, which has y up. A flat picture has y up
/// already.
const THIRD_AXIS_UP: DMat3 = DMat3::from_cols(DVec3::X, DVec3::NEG_Z, DVec3::Y);

// The format's numbers for component types, buffer targets and kinds of primitive.
const UNSIGNED_SHORT: u32 = 5123;
const UNSIGNED_INT: u32 = 5125;
const FLOAT: u32 = 5126;
const VERTEX_BUFFER: u32 = 34962;
const INDEX_BUFFER: u32 = 34963;
const POINTS: u32 = 0;
const LINES: u32 = 1;
const TRIANGLES: u32 = 4;

// A point has its position, then any colour, and then any normal.
const POSITION_BYTES: u32 = 12;
const COLOUR_BYTES: u32 = 8;
const NORMAL_BYTES: u32 = 12;
const INDEX_BYTES: u64 = 4;

fn expected_bytes(job: &Job) -> f64 {
    const JSON_BYTES: f64 = 1000.0;
    let Estimate { points, triangles } = Estimate::of(job.scene);
    match Kind::of(job.scene) {
        Kind::Lines => JSON_BYTES + 28.0 * points,
        Kind::Tube | Kind::Tiles | Kind::Solid => JSON_BYTES + 30.0 * points + 12.0 * triangles,
    }
}

fn write(job: &mut Job, out: &mut Output) -> io::Result<()> {
    let model = Model::in_objects(job)?;
    let is_flat = job.scene.view.is_flat() && model.kind != Kind::Solid;
    let format = PointFormat {
        has_colour: !model.has_objects,
        has_normal: model.kind == Kind::Tube,
        turn: if is_flat { DMat3::IDENTITY } else { THIRD_AXIS_UP },
    };
    let whole = Mesh { object: None, counts: MeshCounts::NOTHING };
    let mut binary =
        Binary { meshes: Vec::from_iter((!model.has_objects).then_some(whole)), format };
    job.subtask(0.2, |job| model.build(job, &mut binary))?;
    write_head(&binary.document(job), binary.length(), out)?;

    let linear =
        std::array::from_fn(|channel| (linear_light(channel as u8) * 65535.0).round() as u16);
    job.subtask(0.5, |job| model.build(job, &mut Points { out, format, linear }))?;
    model.build(job, &mut Indices { out, point_count: 0, first_point: 0 })
}

/// Writes all that comes before the first point.
fn write_head(document: &Value, binary_length: u64, out: &mut Output) -> io::Result<()> {
    const VERSION: u64 = 2;
    /// The file's header, and those of its two chunks.
    const HEADER_BYTES: u64 = 12 + 2 * 8;
    let mut json = document.to_string().into_bytes();
    json.resize(json.len().next_multiple_of(4), b' ');
    let json_length = json.len() as u64;
    let total_length = HEADER_BYTES + json_length + binary_length;

    out.write_all(&[*b"glTF", header_word(VERSION)?, header_word(total_length)?].concat())?;
    out.write_all(&[header_word(json_length)?, *b"JSON"].concat())?;
    out.write_all(&json)?;
    out.write_all(&[header_word(binary_length)?, *b"BIN\0"].concat())
}

/// Encodes a number as the little-endian `u32` of a header, or fails if it is too large.
fn header_word(value: u64) -> io::Result<[u8; 4]> {
    let value = u32::try_from(value).map_err(|_| io::ErrorKind::FileTooLarge)?;
    Ok(value.to_le_bytes())
}

/// What each point holds.
#[derive(Clone, Copy)]
struct PointFormat {
    /// Whether points have colours. An object's colour is in its material, where it is easily changed.
    has_colour: bool,
    has_normal: bool,
    turn: DMat3,
}

impl PointFormat {
    fn normal_offset(self) -> u32 {
        POSITION_BYTES + if self.has_colour { COLOUR_BYTES } else { 0 }
    }

    /// The number of bytes that one point takes.
    fn stride(self) -> u32 {
        self.normal_offset() + if self.has_normal { NORMAL_BYTES } else { 0 }
    }
}

/// One of the file's meshes: an object, or else the whole model.
struct Mesh {
    object: Option<Object>,
    counts: MeshCounts,
}

impl Mesh {
    fn index_count(&self) -> u64 {
        2 * u64::from(self.counts.lines) + 3 * u64::from(self.counts.triangles)
    }

    fn material(&self) -> Value {
        let mut material =
            json!({"pbrMetallicRoughness": {"metallicFactor": 0, "roughnessFactor": 0.5}});
        if let Some(Object { name, colour }) = &self.object {
            let [red, green, blue] =
                colour.map(|channel| (linear_light(channel) * 1e5).round() / 1e5);
            material["name"] = json!(name);
            material["pbrMetallicRoughness"]["baseColorFactor"] = json!([red, green, blue, 1]);
        }
        material
    }
}

/// The layout of the binary chunk, from which the JSON that describes it is made. As a [`Sink`], it
/// counts what each mesh holds.
struct Binary {
    meshes: Vec<Mesh>,
    format: PointFormat,
}

impl Sink for Binary {
    fn object(&mut self, object: Object) -> io::Result<()> {
        self.meshes.push(Mesh { object: Some(object), counts: MeshCounts::NOTHING });
        Ok(())
    }

    fn point(&mut self, point: Point) -> io::Result<()> {
        let position = self.format.turn * point.position;
        self.latest().point(Point { position, ..point })
    }

    fn face(&mut self, points: &[u32]) -> io::Result<()> {
        self.latest().face(points)
    }
}

impl Binary {
    fn latest(&mut self) -> &mut MeshCounts {
        &mut self.meshes.last_mut().expect("a mesh begins before its points").counts
    }

    fn point_bytes(&self, mesh: &Mesh) -> u64 {
        u64::from(self.format.stride()) * u64::from(mesh.counts.points)
    }

    /// The lengths of all the points, and of all the indices.
    fn view_lengths(&self) -> [u64; 2] {
        let points = self.meshes.iter().map(|mesh| self.point_bytes(mesh)).sum();
        [points, INDEX_BYTES * self.meshes.iter().map(Mesh::index_count).sum::<u64>()]
    }

    fn length(&self) -> u64 {
        self.view_lengths().iter().sum()
    }

    fn document(&self, job: &Job) -> Value {
        let [mut nodes, mut meshes, mut accessors] = [const { Vec::new() }; 3];
        let mut offsets = [0, 0];
        for (number, mesh) in self.meshes.iter().enumerate() {
            let name = mesh
                .object
                .as_ref()
                .map_or_else(|| job.scene.view.title(), |object| object.name.clone());
            let mut primitive = self.primitive(mesh, offsets, &mut accessors);
            primitive["material"] = json!(number);
            meshes.push(json!({"primitives": [primitive]}));
            nodes.push(json!({"mesh": number, "name": name}));
            offsets = [
                offsets[0] + self.point_bytes(mesh),
                offsets[1] + INDEX_BYTES * mesh.index_count(),
            ];
        }
        let extras = json!({"settings": job.settings_line()});
        json!({
            "asset": {"version": "2.0", "generator": "wellfolded", "extras": extras},
            "scene": 0,
            "scenes": [{"nodes": Vec::from_iter(0..nodes.len())}],
            "nodes": nodes,
            "meshes": meshes,
            "materials": Vec::from_iter(self.meshes.iter().map(Mesh::material)),
            "accessors": accessors,
            "bufferViews": self.views(),
            "buffers": [{"byteLength": self.length()}],
        })
    }

    /// Describes a mesh whose points and indices start at these offsets, and adds its accessors.
    fn primitive(
        &self,
        mesh: &Mesh,
        [first_point, first_index]: [u64; 2],
        accessors: &mut Vec<Value>,
    ) -> Value {
        let mut add = |accessor: Value| {
            accessors.push(accessor);
            json!(accessors.len() - 1)
        };
        let attribute = |offset: u32, component_type: u32, shape: &str| {
            json!({
                "bufferView": 0,
                "byteOffset": first_point + u64::from(offset),
                "componentType": component_type,
                "count": mesh.counts.points,
                "type": shape,
            })
        };
        let mut positions = attribute(0, FLOAT, "VEC3");
        positions["min"] = json!(mesh.counts.bounds.low.to_array().map(metres));
        positions["max"] = json!(mesh.counts.bounds.high.to_array().map(metres));
        let mut primitive = json!({"attributes": {"POSITION": add(positions)}, "mode": POINTS});
        if self.format.has_colour {
            let mut colours = attribute(POSITION_BYTES, UNSIGNED_SHORT, "VEC4");
            colours["normalized"] = json!(true);
            primitive["attributes"]["COLOR_0"] = add(colours);
        }
        if self.format.has_normal {
            primitive["attributes"]["NORMAL"] =
                add(attribute(self.format.normal_offset(), FLOAT, "VEC3"));
        }
        if mesh.index_count() > 0 {
            primitive["mode"] = json!(if mesh.counts.lines > 0 { LINES } else { TRIANGLES });
            primitive["indices"] = add(json!({
                "bufferView": 1,
                "byteOffset": first_index,
                "componentType": UNSIGNED_INT,
                "count": mesh.index_count(),
                "type": "SCALAR",
            }));
        }
        primitive
    }

    fn views(&self) -> Vec<Value> {
        let [point_bytes, index_bytes] = self.view_lengths();
        let stride = self.format.stride();
        let points = json!({"buffer": 0, "byteLength": point_bytes, "byteStride": stride, "target": VERTEX_BUFFER});
        let indices = json!({"buffer": 0, "byteOffset": point_bytes, "byteLength": index_bytes, "target": INDEX_BUFFER});
        if index_bytes > 0 { vec![points, indices] } else { vec![points] }
    }
}

fn metres(millimetres: f64) -> f32 {
    to_f32(millimetres) * METRES_PER_MM
}

/// Converts an sRGB channel to the linear value, from 0 to 1, that glTF's colours use.
fn linear_light(channel: u8) -> f64 {
    let srgb = f64::from(channel) / 255.0;
    if srgb <= 0.04045 { srgb / 12.92 } else { ((srgb + 0.055) / 1.055).powf(2.4) }
}

/// A sink that writes a model's points, and ignores its faces.
struct Points<'a, 'b> {
    out: &'a mut Output<'b>,
    format: PointFormat,
    /// A lookup table of [`linear_light`] for each value of a channel, in 16 bits.
    linear: [u16; 256],
}

impl Sink for Points<'_, '_> {
    fn point(&mut self, point: Point) -> io::Result<()> {
        const OPAQUE: u8 = 255;
        for millimetres in (self.format.turn * point.position).to_array() {
            self.out.write_all(&metres(millimetres).to_le_bytes())?;
        }
        if self.format.has_colour {
            let [red, green, blue] = point.colour;
            for channel in [red, green, blue, OPAQUE] {
                self.out.write_all(&self.linear[usize::from(channel)].to_le_bytes())?;
            }
        }
        if self.format.has_normal {
            for value in (self.format.turn * point.normal).to_array() {
                self.out.write_all(&to_f32(value).to_le_bytes())?;
            }
        }
        Ok(())
    }

    fn face(&mut self, _: &[u32]) -> io::Result<()> {
        Ok(())
    }
}

/// A sink that writes a model's faces as indices.
struct Indices<'a, 'b> {
    out: &'a mut Output<'b>,
    point_count: u32,
    /// The number of the present mesh's first point, which its indices count from.
    first_point: u32,
}

impl Indices<'_, '_> {
    fn write(&mut self, indices: &[u32]) -> io::Result<()> {
        for index in indices {
            self.out.write_all(&(index - self.first_point).to_le_bytes())?;
        }
        Ok(())
    }
}

impl Sink for Indices<'_, '_> {
    fn object(&mut self, _: Object) -> io::Result<()> {
        self.first_point = self.point_count;
        Ok(())
    }

    fn point(&mut self, _: Point) -> io::Result<()> {
        self.point_count += 1;
        Ok(())
    }

    fn face(&mut self, points: &[u32]) -> io::Result<()> {
        if is_line(points) {
            return self.write(points);
        }
        for triangle in triangles(points) {
            self.write(&triangle)?;
        }
        Ok(())
    }
}
