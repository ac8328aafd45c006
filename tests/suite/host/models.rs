//! OBJ, STL and glTF.

use glam::DVec3;

use super::mesh::Mesh;
use super::*;
use crate::support::{Cell, Subject, built_ins, curve, path};

#[test]
fn every_edge_has_two_faces_in_opposite_directions() {
    for Subject { name, curve } in built_ins(1..=4) {
        let dim = curve.dim();
        let level = if dim == 4 { 1 } else { 2 };
        for style in ["tube", "tiles"] {
            let query = format!("curve={name}&dim={dim}&level={level}&style={style}");
            Mesh::obj(&query).assert_closed(&query);
            if dim < 4 {
                Mesh::stl(&query).assert_closed(&query);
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
        Mesh::obj(query).assert_closed(query);
    }
}

#[test]
fn lines_are_two_vertex_records_through_the_cells() {
    let model = Mesh::obj("curve=beta&dim=3&level=2&style=line&size=3mm");
    assert_eq!(model.lines, (0..63).map(|start| vec![start, start + 1]).collect::<Vec<_>>());
    // At this size cells are a unit apart, about the origin.
    let cell_at = |point: &DVec3| (point + 1.5).round().to_array().map(|x| x as u64).into();
    let cells: Vec<Cell> = model.points.iter().map(cell_at).collect();
    assert_eq!(cells, path(&curve("beta", 3), 2));
}

#[test]
fn sizes_are_real_and_normals_point_outwards() {
    let model = Mesh::obj("curve=butz&dim=2&level=3&style=tube&size=8cm&radius=2mm");
    assert!(model.size().abs_diff_eq(DVec3::new(80.0, 80.0, 4.0), 1e-3), "{}", model.size());
    for [a, b, c] in model.triangles() {
        let facing = (model.points[b] - model.points[a]).cross(model.points[c] - model.points[a]);
        assert!(facing.normalize().dot(model.normals[a]) > 0.5);
    }
}

#[test]
fn unexploded_tiles_fill_their_shape() {
    let regular_tetrahedron = 100.0_f64.powi(3) / 72.0_f64.sqrt();
    for (query, volume) in [
        ("curve=peano&level=1", 1e6),
        ("curve=prism&level=2", 1e6 / 2.0),
        ("curve=maehara&level=2", 1e6 / 6.0),
        ("curve=sub8&level=2", 1e6 / 12.0),
        ("curve=hill-z&level=2&vertices=tetrahedron", regular_tetrahedron),
    ] {
        let found = Mesh::obj(&format!("{query}&style=tiles&explode=0")).volume();
        assert!((found / volume - 1.0).abs() < 1e-4, "{query}: {found}");
    }
}

/// The number after a heading in what `assimp info` prints.
fn count(report: &str, heading: &str) -> usize {
    let number = report.lines().find_map(|line| line.strip_prefix(heading)?.trim().parse().ok());
    number.unwrap_or_else(|| panic!("{report}"))
}

#[test]
fn assimp_reads_each_format_with_the_right_counts() {
    for style in ["line", "tube", "tiles"] {
        let query = format!("curve=alfa&dim=3&level=2&style={style}");
        let model = Mesh::obj(&query);
        for (format, extension) in
            [(Format::Obj, "obj"), (Format::Glb, "glb"), (Format::Stl, "stl")]
        {
            let report = read_with("assimp info {}", &export(&query, format), extension);
            let faces = match (style, extension) {
                ("line", "stl") => Mesh::stl(&query).faces.len(),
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
            if query == "dim=2&level=9" && format == Format::Stl {
                continue;
            }
            let settings = Settings::from_query(query).unwrap();
            let expected = Export::new(&settings, format).unwrap().expected_bytes();
            let ratio = expected as f64 / export(query, format).len() as f64;
            assert!((0.6..1.6).contains(&ratio), "{query} as {format:?}: {ratio}");
        }
    }
}
