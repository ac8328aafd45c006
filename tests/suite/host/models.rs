//! OBJ, STL and glTF.

use std::collections::HashMap;

use glam::DVec3;
use wellfolded::catalog;

use super::*;
use crate::support::{curve, path};

#[derive(Default)]
struct Model {
    points: Vec<DVec3>,
    normals: Vec<DVec3>,
    lines: Vec<Vec<usize>>,
    faces: Vec<Vec<usize>>,
}

impl Model {
    fn obj(query: &str) -> Self {
        let mut model = Self::default();
        for line in String::from_utf8(export(query, Format::Obj)).unwrap().lines() {
            let (kind, rest) = line.split_once(' ').unwrap();
            let vector = || {
                DVec3::from_slice(
                    &rest.split(' ').map(|word| word.parse().unwrap()).collect::<Vec<_>>(),
                )
            };
            let numbers = || {
                rest.split(' ')
                    .map(|word| word.split('/').next().unwrap().parse::<usize>().unwrap() - 1)
                    .collect()
            };
            match kind {
                "v" => model.points.push(vector()),
                "vn" => model.normals.push(vector()),
                "l" => model.lines.push(numbers()),
                "f" => model.faces.push(numbers()),
                _ => {}
            }
        }
        model
    }

    /// Welds equal points, as a slicer does.
    fn stl(query: &str) -> Self {
        let (bytes, mut model, mut numbers) =
            (export(query, Format::Stl), Self::default(), HashMap::new());
        assert_eq!(
            bytes.len(),
            84 + 50 * u32::from_le_bytes(bytes[80..84].try_into().unwrap()) as usize
        );
        for triangle in bytes[84..].chunks(50) {
            let corners = triangle[12..48].chunks(12).map(|corner| {
                *numbers.entry(corner).or_insert_with(|| {
                    let values: Vec<_> = corner
                        .chunks(4)
                        .map(|value| f64::from(f32::from_le_bytes(value.try_into().unwrap())))
                        .collect();
                    model.points.push(DVec3::from_slice(&values));
                    model.points.len() - 1
                })
            });
            let corners = corners.collect();
            model.faces.push(corners);
        }
        model
    }

    fn triangles(&self) -> impl Iterator<Item = [usize; 3]> {
        self.faces
            .iter()
            .flat_map(|face| face[1..].windows(2).map(|side| [face[0], side[0], side[1]]))
    }

    fn volume(&self) -> f64 {
        self.triangles()
            .map(|triangle| triangle.map(|n| self.points[n]))
            .map(|[a, b, c]| a.dot(b.cross(c)) / 6.0)
            .sum()
    }

    fn size(&self) -> DVec3 {
        let extreme =
            |pick: fn(DVec3, DVec3) -> DVec3| self.points.iter().copied().reduce(pick).unwrap();
        extreme(DVec3::max) - extreme(DVec3::min)
    }

    fn assert_closed(&self, query: &str) {
        let mut uses = HashMap::new();
        for face in &self.faces {
            for side in 0..face.len() {
                *uses.entry((face[side], face[(side + 1) % face.len()])).or_insert(0) += 1;
            }
        }
        assert!(
            uses.iter()
                .all(|(&(a, b), &count)| a != b && count == 1 && uses.get(&(b, a)) == Some(&1)),
            "{query}"
        );
        assert!(
            self.volume() > 0.0 && self.points.iter().all(|point| point.is_finite()),
            "{query}"
        );
    }
}

#[test]
fn every_edge_has_two_faces_in_opposite_directions() {
    for entry in catalog() {
        for dim in (1..=4).filter(|dim| entry.dims().contains(dim)) {
            for style in ["tube", "tiles"] {
                let query = format!(
                    "curve={}&dim={dim}&level={}&style={style}",
                    entry.name(),
                    if dim == 4 { 1 } else { 2 }
                );
                Model::obj(&query).assert_closed(&query);
                if dim < 4 {
                    Model::stl(&query).assert_closed(&query);
                }
            }
        }
    }
}

#[test]
fn tubes_stay_closed_where_the_path_doubles_back_repeats_or_breaks() {
    for query in [
        "curve=hill-z&dim=3&level=2&through=anchor",
        "curve=butz&dim=4&level=2&projection=orthographic",
        "curve=gray&dim=5&level=2&projection=petrie&style=tube",
        "curve=beta&dim=4&level=2&slice=4:1",
        "curve=z&dim=4&level=2&projection=grid&style=tube",
        "curve=z&level=0",
        "curve=z&dim=3&level=5",
        "curve=maehara&dim=5&level=1&style=tiles",
        "curve=z&dim=6&level=1&style=tiles&projection=perspective&rotate=1:5:30",
    ] {
        Model::obj(query).assert_closed(query);
    }
}

#[test]
fn lines_are_two_vertex_records_through_the_cells() {
    let model = Model::obj("curve=beta&dim=3&level=2&style=line&size=3mm");
    assert_eq!(model.lines, (0..63).map(|start| vec![start, start + 1]).collect::<Vec<_>>());
    let cells: Vec<Vec<u64>> = model
        .points
        .iter()
        .map(|point| (*point + 1.5).round().to_array().map(|value| value as u64).into())
        .collect();
    assert_eq!(cells, path(&curve("beta", 3), 2));
}

#[test]
fn sizes_are_real_and_normals_point_outwards() {
    let model = Model::obj("curve=butz&dim=2&level=3&style=tube&size=8cm&radius=2mm");
    assert!(model.size().abs_diff_eq(DVec3::new(80.0, 80.0, 4.0), 1e-3), "{}", model.size());
    for [a, b, c] in model.triangles() {
        let facing = (model.points[b] - model.points[a]).cross(model.points[c] - model.points[a]);
        assert!(facing.normalize().dot(model.normals[a]) > 0.5);
    }
}

#[test]
fn unexploded_tiles_fill_their_shape() {
    let regular = 100.0_f64.powi(3) / 72.0_f64.sqrt();
    for (query, volume) in [
        ("curve=peano&level=1", 1e6),
        ("curve=prism&level=2", 1e6 / 2.0),
        ("curve=maehara&level=2", 1e6 / 6.0),
        ("curve=sub8&level=2", 1e6 / 12.0),
        ("curve=hill-z&level=2&vertices=tetrahedron", regular),
    ] {
        let found = Model::obj(&format!("{query}&style=tiles&explode=0")).volume();
        assert!((found / volume - 1.0).abs() < 1e-4, "{query}: {found}");
    }
}

#[test]
fn assimp_reads_each_format_with_the_right_counts() {
    let count = |report: &str, name: &str| -> usize {
        report
            .lines()
            .find_map(|line| line.strip_prefix(name)?.trim().parse().ok())
            .unwrap_or_else(|| panic!("{report}"))
    };
    for style in ["line", "tube", "tiles"] {
        let query = format!("curve=alfa&dim=3&level=2&style={style}");
        let model = Model::obj(&query);
        for (format, extension) in
            [(Format::Obj, "obj"), (Format::Glb, "glb"), (Format::Stl, "stl")]
        {
            let report = read_with("assimp info {}", &export(&query, format), extension);
            let faces = match (style, extension) {
                ("line", "stl") => Model::stl(&query).faces.len(),
                ("line", _) => 63,
                _ => model.triangles().count(),
            };
            assert_eq!(count(&report, "Faces:"), faces, "{style} as {extension}");
            if extension == "glb" {
                assert_eq!(count(&report, "Vertices:"), model.points.len(), "{style}");
            }
        }
    }
}

#[test]
fn the_expected_size_is_near_the_real_one() {
    for query in [
        "dim=2&level=7",
        "dim=2&level=9",
        "level=3",
        "level=5",
        "level=4&style=line",
        "level=3&style=tiles",
        "curve=polya&level=5&style=tiles",
    ] {
        for format in [Format::Svg, Format::Obj, Format::Stl, Format::Glb, Format::Csv] {
            if query.ends_with('9') && format == Format::Stl {
                continue;
            }
            let expected = Export::new(&Settings::from_query(query).unwrap(), format)
                .unwrap()
                .expected_bytes();
            let ratio = expected as f64 / export(query, format).len() as f64;
            assert!((0.6..1.6).contains(&ratio), "{query} as {format:?}: {ratio}");
        }
    }
}
