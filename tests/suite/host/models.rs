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
fn an_stl_that_touches_itself_stays_watertight_when_it_is_welded() {
    for query in [
        "curve=butz&dim=3&level=2&thickness=1",
        "curve=peano&dim=2&level=2&thickness=1",
        "curve=butz&dim=3&level=2&size=40mm&radius=5mm",
        "curve=butz&dim=3&level=2&style=tiles&explode=0",
        "curve=maehara&dim=3&level=2&style=tiles&explode=0",
        "curve=butz&dim=3&level=3&axes=1,2",
        "curve=butz&dim=3&level=2&axes=1,2&style=tiles",
        "curve=z&dim=8&level=1&projection=orthographic",
        "curve=hill-z&dim=3&level=2&through=anchor",
    ] {
        Mesh::stl(query).assert_closed(query);
    }
}

#[test]
fn a_model_has_the_size_asked_for_whatever_its_bends() {
    for Subject { name, curve } in built_ins(2..=3) {
        for (level, radius) in [(1, ""), (1, "&radius=4mm"), (2, "&radius=1mm")] {
            let query = format!("curve={name}&dim={}&level={level}&size=60mm{radius}", curve.dim());
            let size = Mesh::stl(&query).size().max_element();
            assert!((size - 60.0).abs() < 0.01, "{query}: {size}");
        }
    }
}

#[test]
fn in_gltf_the_third_axis_points_up_y() {
    // Z's first five cells fill the floor, and then rise at its lowest corner.
    let bytes = export("curve=z&dim=3&level=1&range=0..5&style=line&size=2000mm", Format::Glb);
    let json_length = u32::from_le_bytes(bytes[12..16].try_into().unwrap()) as usize;
    let (points, _) = bytes[20 + json_length + 8..].as_chunks::<20>();
    let position = |point: &[u8; 20]| {
        [0, 4, 8].map(|at| f32::from_le_bytes(point[at..at + 4].try_into().unwrap()).round())
    };
    assert_eq!(position(&points[0]), [-1.0, -1.0, 1.0]);
    assert_eq!(position(&points[2]), [-1.0, -1.0, -1.0]);
    assert_eq!(position(&points[4]), [-1.0, 1.0, 1.0]);
}

#[test]
fn lines_are_two_vertex_records_through_the_cells() {
    let model = Mesh::obj("curve=beta&dim=3&level=2&style=line&size=3mm");
    assert_eq!(model.lines, (0..63).map(|start| vec![start, start + 1]).collect::<Vec<_>>());
    // At this size, cells are one unit apart and the model is centred on the origin.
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

/// Returns the number that follows `heading` in the output of `assimp info`.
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

#[test]
fn a_model_that_is_not_one_object_says_what_it_is() {
    // Each stretch of the slice starts at a cell whose predecessor lies outside it.
    let cells = crate::support::path(&crate::support::curve("butz", 4), 2);
    let stretches = cells.windows(2).filter(|step| step[0][3] != 1 && step[1][3] == 1).count();
    let loose = format!("is {stretches} loose pieces, since the path leaves the slice");
    for format in [Format::Obj, Format::Stl, Format::Glb] {
        let warnings = |query| {
            Export::new(&Settings::from_query(query).unwrap(), format).unwrap().warnings().join(" ")
        };
        for (query, expected) in [
            ("dim=4&level=2&slice=4:1&projection=children", "is a flat chart of panels"),
            ("dim=4&level=2&projection=grid&axes=1,2,3", "is a chart of panels"),
            ("dim=4&level=2&slice=4:1", &loose),
            ("level=2&style=tiles", "is 64 loose tiles"),
            ("level=2&style=tiles&explode=0&apart=0.5", "are drawn apart"),
        ] {
            assert!(warnings(query).contains(expected), "{query}: {}", warnings(query));
        }
        for whole in ["curve=z", "dim=4&level=2", "apart=0.5", "style=tiles&explode=0", "dim=2"] {
            assert_eq!(warnings(whole), "", "{whole}");
        }
    }
    let output = run("export butz -d 3 -l 2 --style tiles --format stl -o -", b"");
    assert!(output.status.success());
    assert!(output.stderr.starts_with(b"warning: this model is 64 loose tiles"));
}
