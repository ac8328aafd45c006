//! Binary glTF 2.0, in metres as that format requires.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::job::{Job, Output};
use super::mesh::{Census, Kind, Model, Point, Sink, single, triangles};

const METRES_PER_MM: f32 = 0.001;

// The format's numbers for component types, buffer targets and kinds of primitive.
const UNSIGNED_SHORT: u32 = 5123;
const UNSIGNED_INT: u32 = 5125;
const FLOAT: u32 = 5126;
const VERTEX_BUFFER: u32 = 34962;
const INDEX_BUFFER: u32 = 34963;
const POINTS: u32 = 0;
const LINES: u32 = 1;
const TRIANGLES: u32 = 4;

pub(super) fn write(job: &mut Job, out: &mut Output) -> io::Result<()> {
    let model = Model::new(job)?;
    let census = model.census(job)?;
    let has_normals = model.kind == Kind::Tube;
    let (document, binary_length) = document(job, &census, has_normals);
    let mut text = document.to_string();
    text.extend(std::iter::repeat_n(' ', text.len().wrapping_neg() % 4));
    let length = |bytes: u64| {
        u32::try_from(bytes).map(u32::to_le_bytes).map_err(|_| io::ErrorKind::FileTooLarge)
    };
    let total = length(28 + text.len() as u64 + binary_length)?;
    out.write_all(&[*b"glTF", length(2)?, total, length(text.len() as u64)?, *b"JSON"].concat())?;
    out.write_all(text.as_bytes())?;
    out.write_all(&[length(binary_length)?, *b"BIN\0"].concat())?;

    let linear = std::array::from_fn(|channel| linear_light(channel as f64 / 255.0));
    job.stage(0.5, |job| model.build(job, &mut Points { out, has_normals, linear }))?;
    model.build(job, &mut Indices(out))
}

/// The JSON part, and the length of the binary part that it describes.
fn document(job: &Job, census: &Census, has_normals: bool) -> (Value, u64) {
    let stride = if has_normals { 32 } else { 20 };
    let point_bytes = stride * u64::from(census.points);
    let indices = 2 * u64::from(census.lines) + 3 * u64::from(census.triangles);
    let [low, high] = [census.low, census.high]
        .map(|corner| corner.to_array().map(|mm| single(mm) * METRES_PER_MM));
    let attribute = |offset: u32, component: u32, kind: &str| json!({"bufferView": 0, "byteOffset": offset, "componentType": component, "count": census.points, "type": kind});
    let mut accessors = vec![attribute(0, FLOAT, "VEC3"), attribute(12, UNSIGNED_SHORT, "VEC4")];
    (accessors[0]["min"], accessors[0]["max"]) = (json!(low), json!(high));
    accessors[1]["normalized"] = json!(true);
    let mut views = vec![
        json!({"buffer": 0, "byteLength": point_bytes, "byteStride": stride, "target": VERTEX_BUFFER}),
    ];
    let mut primitive =
        json!({"attributes": {"POSITION": 0, "COLOR_0": 1}, "material": 0, "mode": POINTS});
    if has_normals {
        primitive["attributes"]["NORMAL"] = json!(accessors.len());
        accessors.push(attribute(20, FLOAT, "VEC3"));
    }
    if indices > 0 {
        primitive["mode"] = json!(if census.lines > 0 { LINES } else { TRIANGLES });
        primitive["indices"] = json!(accessors.len());
        accessors.push(json!({"bufferView": 1, "componentType": UNSIGNED_INT, "count": indices, "type": "SCALAR"}));
        views.push(json!({"buffer": 0, "byteOffset": point_bytes, "byteLength": 4 * indices, "target": INDEX_BUFFER}));
    }
    let binary_length = point_bytes + 4 * indices;
    let document = json!({
        "asset": {"version": "2.0", "generator": "wellfolded", "extras": {"settings": job.stamp()}},
        "scene": 0,
        "scenes": [{"nodes": [0]}],
        "nodes": [{"mesh": 0, "name": job.scene.view.title()}],
        "meshes": [{"primitives": [primitive]}],
        "materials": [{"pbrMetallicRoughness": {"metallicFactor": 0, "roughnessFactor": 0.5}}],
        "accessors": accessors,
        "bufferViews": views,
        "buffers": [{"byteLength": binary_length}],
    });
    (document, binary_length)
}

/// glTF's vertex colours are linear, not sRGB.
fn linear_light(srgb: f64) -> u16 {
    let linear = if srgb <= 0.04045 { srgb / 12.92 } else { ((srgb + 0.055) / 1.055).powf(2.4) };
    (linear * 65535.0).round() as u16
}

struct Points<'a, 'b> {
    out: &'a mut Output<'b>,
    has_normals: bool,
    linear: [u16; 256],
}

impl Sink for Points<'_, '_> {
    fn point(&mut self, point: Point) -> io::Result<()> {
        for mm in point.position.to_array() {
            self.out.write_all(&(single(mm) * METRES_PER_MM).to_le_bytes())?;
        }
        for channel in point.colour.into_iter().chain([255]) {
            self.out.write_all(&self.linear[usize::from(channel)].to_le_bytes())?;
        }
        let normal = point.normal.to_array().into_iter().filter(|_| self.has_normals);
        normal.map(single).try_for_each(|value| self.out.write_all(&value.to_le_bytes()))
    }

    fn face(&mut self, _: &[u32]) -> io::Result<()> {
        Ok(())
    }
}

struct Indices<'a, 'b>(&'a mut Output<'b>);

impl Sink for Indices<'_, '_> {
    fn point(&mut self, _: Point) -> io::Result<()> {
        Ok(())
    }

    fn face(&mut self, points: &[u32]) -> io::Result<()> {
        let line = if points.len() == 2 { points } else { &[] };
        let mut all = line.iter().copied().chain(triangles(points).flatten());
        all.try_for_each(|index| self.0.write_all(&index.to_le_bytes()))
    }
}
