//! Walls and terrains, and the objects of a model.

use glam::DVec3;

use super::mesh::Mesh;
use super::*;

const FLAT_PATHS: [&str; 12] = [
    "curve=butz&dim=2&level=4",
    "curve=z&dim=2&level=4",
    "curve=peano&dim=2&level=3",
    "curve=polya&level=4",
    "curve=gosper&level=3",
    "curve=dragon&level=7",
    "curve=hill-z&dim=2&level=3",
    "curve=gilbert&sides=13x7",
    "curve=butz&dim=2&level=1&refine=1,3,2,2;2,4,1;4,4",
    "curve=polya&level=1&refine=1,1,2;2,2",
    "curve=z&dim=2&level=2&refine=1,4,4,1;3,2,2;4,1",
    "curve=butz&dim=3&level=3&slice=3:2",
];

fn assert_prints_without_supports(mesh: &Mesh, query: &str) {
    mesh.assert_closed(query);
    for corners in mesh.triangles().map(|triangle| triangle.map(|place| mesh.points[place])) {
        let normal = (corners[1] - corners[0]).cross(corners[2] - corners[0]).normalize();
        let is_on_bed = corners.iter().all(|corner| corner.z == 0.0);
        assert!(
            normal.is_finite() && corners.iter().all(|corner| corner.z >= 0.0),
            "{query}: {corners:?}"
        );
        assert!(is_on_bed || normal.z > -0.05, "{query} overhangs at {corners:?}");
    }
}

#[test]
fn walls_and_terrains_are_closed_and_have_no_overhang() {
    for path in FLAT_PATHS {
        for style in [
            "wall",
            "wall&base=2mm",
            "wall&base=1mm&corners=1&close=on",
            "terrain",
            "terrain&base=2mm",
            "fill&base=1mm",
        ] {
            let query = format!("{path}&style={style}");
            let mesh = Mesh::stl(&query);
            assert_prints_without_supports(&mesh, &query);
            assert!((mesh.size().truncate().max_element() - 100.0).abs() < 0.01, "{query}");
            Mesh::obj(&query).assert_closed(&query);
        }
    }
}

fn footprint(mesh: &Mesh) -> f64 {
    let triangles = mesh.triangles().map(|triangle| triangle.map(|place| mesh.points[place]));
    triangles.map(|[a, b, c]| (b - a).cross(c - a).z.max(0.0) / 2.0).sum()
}

#[test]
fn a_terrain_has_the_volume_of_its_staircase() {
    for (path, cells, area) in [
        ("curve=butz&dim=2&level=4", 256.0, 3600.0),
        ("curve=z&dim=2&level=3", 64.0, 3600.0),
        ("curve=peano&dim=2&level=2", 81.0, 3600.0),
        ("curve=hill-z&dim=2&level=3", 64.0, 1800.0),
        ("curve=gilbert&sides=6x3", 18.0, 1800.0),
    ] {
        let mesh = Mesh::stl(&format!("{path}&style=terrain&size=60mm&rise=20mm&base=3mm"));
        let expected = area * 20.0 * (cells + 1.0) / (2.0 * cells);
        assert!((footprint(&mesh) / area - 1.0).abs() < 1e-4, "{path}");
        assert!(((mesh.volume() - 3.0 * area) / expected - 1.0).abs() < 1e-4, "{path}");
        assert_eq!(mesh.size().z, 23.0);
    }
}

#[test]
fn each_cell_of_a_terrain_stands_as_high_as_it_is_late() {
    let mesh = Mesh::obj("curve=butz&dim=2&level=3&style=terrain&size=8mm&rise=64mm");
    let cells = crate::support::path(&crate::support::curve("butz", 2), 3);
    let mut tops = 0;
    for [a, b, c] in mesh.triangles().map(|triangle| triangle.map(|place| mesh.points[place])) {
        if (b - a).cross(c - a).z > 0.0 {
            let middle = (a + b + c) / 3.0 + DVec3::new(4.0, 4.0, 0.0);
            assert_eq!(cells[middle.z.round() as usize - 1], [middle.x as u64, middle.y as u64]);
            tops += 1;
        }
    }
    assert_eq!(tops, 128);
}

#[test]
fn a_wall_is_as_thick_as_its_radius_says() {
    // Seven gaps of 14 mm and the wall itself make 100 mm. The wall runs along 63 such gaps.
    let mesh = Mesh::stl("curve=butz&dim=2&level=3&style=wall&radius=1mm&rise=5mm");
    assert!((mesh.volume() / (5.0 * 2.0 * (63.0 * 14.0 + 2.0)) - 1.0).abs() < 1e-3);
}

#[test]
fn shapes_that_do_not_suit_the_path_are_refused() {
    for style in ["outline", "fill", "wall", "terrain"] {
        let message = refusal(&format!("export butz -d 3 --style {style} --format stl -o -"), b"");
        assert!(message.contains(style) && message.contains("flat curve"), "{message}");
    }
    assert!(
        refusal("export butz -d 2 -l 12 --style terrain --format stl -o -", b"").contains("limit")
    );
    assert!(
        warnings("export z -d 2 -l 3 --style fill --close --format stl -o -", b"")
            .contains("loose pieces")
    );
}

#[test]
fn each_child_or_part_is_an_object_with_a_material() {
    let names = |noun: &str, count: u32| {
        Vec::from_iter((1..=count).map(|number| format!("{noun}-{number}")))
    };
    for (query, expected) in [
        ("curve=butz&dim=3&level=2&color=child&style=tube", names("child", 8)),
        ("curve=butz&dim=3&level=2&color=child&style=line", names("child", 8)),
        ("curve=hill-z&dim=3&level=2&parts=3&style=tiles", names("part", 3)),
        ("curve=butz&dim=2&level=3&color=child&style=terrain", names("child", 4)),
        (
            "curve=gosper&level=2&color=child&style=wall&base=1mm",
            [vec!["plate".into()], names("child", 7)].concat(),
        ),
    ] {
        let obj = String::from_utf8(export(query, Format::Obj)).unwrap();
        for keyword in ["o ", "usemtl "] {
            assert_eq!(
                Vec::from_iter(obj.lines().filter_map(|line| line.strip_prefix(keyword))),
                expected
            );
        }
        assert!(
            obj.lines()
                .filter(|line| line.starts_with("v "))
                .all(|line| line.split(' ').count() == 7)
        );
        if !query.contains("line") {
            Mesh::obj(query).assert_closed(query);
        }
        let report = read_with("assimp info {} --raw", &export(query, Format::Glb), "glb");
        assert!(
            expected.iter().all(|name| report.matches(&format!("{name}'")).count() == 1),
            "{report}"
        );
    }
}
