//! Binary glTF 2.0, in metres as that format requires.
//!
//! A file is a header, a chunk of JSON, and a binary chunk: all the points, then all the indices.

use std::io::{self, Write};

use glam::{DMat3, DVec3};
use serde_json::{Value, json};

use crate::export::job::{Job, Output};
use crate::export::mesh::{
    self, Estimate, Kind, MeshCounts, Model, Point, Sink, is_line, to_f32, triangles,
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

// These are the byte offsets of the colour and the normal in a point. The position comes first.
const COLOUR_OFFSET: u32 = 12;
const NORMAL_OFFSET: u32 = 20;
const NORMAL_BYTES: u32 = 12;
const INDEX_BYTES: u64 = 4;

fn expected_bytes(job: &Job) -> f64 {
    const JSON_BYTES: f64 = 1000.0;
    let Estimate { points, triangles } = Estimate::of(job.scene);
    match Kind::of(job.scene) {
        Kind::Lines => JSON_BYTES + 28.0 * points,
        Kind::Tube | Kind::Tiles => JSON_BYTES + 30.0 * points + 12.0 * triangles,
    }
}

fn write(job: &mut Job, out: &mut Output) -> io::Result<()> {
    let model = Model::new(job)?;
    let has_normals = model.kind == Kind::Tube;
    let turn = if job.scene.view.is_flat() { DMat3::IDENTITY } else { THIRD_AXIS_UP };
    let mut counts = model.counts(job)?;
    let [low, high] = [counts.bounds.low, counts.bounds.high].map(|corner| turn * corner);
    counts.bounds.low = low.min(high);
    counts.bounds.high = low.max(high);
    let binary = Binary { counts, has_normals };
    write_head(&binary.document(job), binary.length(), out)?;

    let linear = std::array::from_fn(|channel| linear_light(channel as f64 / 255.0));
    job.subtask(0.5, |job| model.build(job, &mut Points { out, has_normals, linear, turn }))?;
    model.build(job, &mut Indices { out })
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

/// The layout of the binary chunk, from which the JSON that describes it is made.
struct Binary {
    counts: MeshCounts,
    has_normals: bool,
}

impl Binary {
    /// The number of bytes that one point takes.
    fn stride(&self) -> u32 {
        if self.has_normals { NORMAL_OFFSET + NORMAL_BYTES } else { NORMAL_OFFSET }
    }

    fn point_bytes(&self) -> u64 {
        u64::from(self.stride()) * u64::from(self.counts.points)
    }

    fn index_count(&self) -> u64 {
        2 * u64::from(self.counts.lines) + 3 * u64::from(self.counts.triangles)
    }

    fn length(&self) -> u64 {
        self.point_bytes() + INDEX_BYTES * self.index_count()
    }

    fn document(&self, job: &Job) -> Value {
        let mut accessors = vec![self.positions(), self.colours()];
        let mut views = vec![self.point_view()];
        let mut primitive =
            json!({"attributes": {"POSITION": 0, "COLOR_0": 1}, "material": 0, "mode": POINTS});
        if self.has_normals {
            primitive["attributes"]["NORMAL"] = json!(accessors.len());
            accessors.push(self.attribute(NORMAL_OFFSET, FLOAT, "VEC3"));
        }
        if self.index_count() > 0 {
            primitive["mode"] = json!(if self.counts.lines > 0 { LINES } else { TRIANGLES });
            primitive["indices"] = json!(accessors.len());
            accessors.push(self.indices());
            views.push(self.index_view());
        }
        let extras = json!({"settings": job.settings_line()});
        json!({
            "asset": {"version": "2.0", "generator": "wellfolded", "extras": extras},
            "scene": 0,
            "scenes": [{"nodes": [0]}],
            "nodes": [{"mesh": 0, "name": job.scene.view.title()}],
            "meshes": [{"primitives": [primitive]}],
            "materials": [{"pbrMetallicRoughness": {"metallicFactor": 0, "roughnessFactor": 0.5}}],
            "accessors": accessors,
            "bufferViews": views,
            "buffers": [{"byteLength": self.length()}],
        })
    }

    fn positions(&self) -> Value {
        let mut accessor = self.attribute(0, FLOAT, "VEC3");
        accessor["min"] = json!(self.counts.bounds.low.to_array().map(metres));
        accessor["max"] = json!(self.counts.bounds.high.to_array().map(metres));
        accessor
    }

    fn colours(&self) -> Value {
        let mut accessor = self.attribute(COLOUR_OFFSET, UNSIGNED_SHORT, "VEC4");
        accessor["normalized"] = json!(true);
        accessor
    }

    /// The glTF accessor for the attribute at this byte offset in every point.
    fn attribute(&self, offset: u32, component_type: u32, shape: &str) -> Value {
        json!({
            "bufferView": 0,
            "byteOffset": offset,
            "componentType": component_type,
            "count": self.counts.points,
            "type": shape,
        })
    }

    fn indices(&self) -> Value {
        json!({
            "bufferView": 1,
            "componentType": UNSIGNED_INT,
            "count": self.index_count(),
            "type": "SCALAR",
        })
    }

    fn point_view(&self) -> Value {
        json!({
            "buffer": 0,
            "byteLength": self.point_bytes(),
            "byteStride": self.stride(),
            "target": VERTEX_BUFFER,
        })
    }

    fn index_view(&self) -> Value {
        json!({
            "buffer": 0,
            "byteOffset": self.point_bytes(),
            "byteLength": INDEX_BYTES * self.index_count(),
            "target": INDEX_BUFFER,
        })
    }
}

fn metres(millimetres: f64) -> f32 {
    to_f32(millimetres) * METRES_PER_MM
}

/// Converts an sRGB channel, from 0 to 1, to the 16-bit linear value that glTF's vertex colours
/// use.
fn linear_light(srgb: f64) -> u16 {
    let linear = if srgb <= 0.04045 { srgb / 12.92 } else { ((srgb + 0.055) / 1.055).powf(2.4) };
    (linear * 65535.0).round() as u16
}

/// A sink that writes a model's points, and ignores its faces.
struct Points<'a, 'b> {
    out: &'a mut Output<'b>,
    has_normals: bool,
    /// A lookup table of [`linear_light`] for each value of a channel.
    linear: [u16; 256],
    turn: DMat3,
}

impl Sink for Points<'_, '_> {
    fn point(&mut self, point: Point) -> io::Result<()> {
        const OPAQUE: u8 = 255;
        for millimetres in (self.turn * point.position).to_array() {
            self.out.write_all(&metres(millimetres).to_le_bytes())?;
        }
        let [red, green, blue] = point.colour;
        for channel in [red, green, blue, OPAQUE] {
            self.out.write_all(&self.linear[usize::from(channel)].to_le_bytes())?;
        }
        if self.has_normals {
            for value in (self.turn * point.normal).to_array() {
                self.out.write_all(&to_f32(value).to_le_bytes())?;
            }
        }
        Ok(())
    }

    fn face(&mut self, _: &[u32]) -> io::Result<()> {
        Ok(())
    }
}

/// A sink that writes a model's faces as indices, and ignores its points.
struct Indices<'a, 'b> {
    out: &'a mut Output<'b>,
}

impl Indices<'_, '_> {
    fn write(&mut self, indices: &[u32]) -> io::Result<()> {
        for index in indices {
            self.out.write_all(&index.to_le_bytes())?;
        }
        Ok(())
    }
}

impl Sink for Indices<'_, '_> {
    fn point(&mut self, _: Point) -> io::Result<()> {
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
