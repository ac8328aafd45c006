//! Files of points in other formats than a table of numbers, and formats that are refused by name.

use serde_json::{Value, json};

use super::*;

const AS_CSV: &str = "export z --points - --format csv -o -";

fn names(features: &Value) -> String {
    let name = |feature: &Value| feature["properties"]["name"].as_str().unwrap().to_owned();
    features.as_array().unwrap().iter().map(name).collect()
}

fn feature(name: &str, geometry: Value) -> Value {
    json!({"type": "Feature", "properties": {"name": name}, "geometry": geometry})
}

#[test]
fn geojson_is_sorted_as_geojson_with_every_byte() {
    for name in ["places.geojson", "one-line.geojson"] {
        let mut file = published(name);
        let sorted = stdout("sort z", &file);
        assert_eq!(names(&serde_json::from_str::<Value>(&sorted).unwrap()["features"]), "ABC");
        assert_eq!(stdout("export z --points - --format json -o -", &file), sorted);
        let mut sorted = sorted.into_bytes();
        sorted.sort_unstable();
        file.sort_unstable();
        assert_eq!(sorted, file);
    }
}

#[test]
fn a_shape_stands_at_the_middle_of_its_box() {
    let point = json!({"type": "Point", "coordinates": [9, 9]});
    let line = json!({"type": "LineString", "coordinates": [[0, 0], [1, 1], [4, 2]]});
    let features = [
        feature(
            "area",
            json!({"type": "MultiPolygon", "coordinates": [[[[0, 4], [8, 4], [8, 6], [0, 4]]]]}),
        ),
        feature("nowhere", Value::Null),
        feature("=both", json!({"type": "GeometryCollection", "geometries": [point, line]})),
        feature("line", line),
    ];
    let collection = json!({"type": "FeatureCollection", "features": features});
    let expected =
        "\"x\",\"y\",\"name\"\n2,1,\"line\"\n4,5,\"area\"\n4.5,4.5,\"'=both\"\n,,\"nowhere\"\n";
    let sequence: String = features.iter().map(|feature| format!("\u{1e}{feature}\n")).collect();
    for file in [format!("\u{feff}{collection:#}"), json!(features).to_string(), sequence] {
        assert_eq!(stdout(&format!("{AS_CSV} --bounds 0,0:8.5,8.5"), file.as_bytes()), expected);
        assert!(refusal("sort z", file.as_bytes()).contains("feature 2: a coordinate is missing"));
    }
    let shapes = "\"MULTIPOLYGON (((0 4, 8 4, 8 6, 0 4)))\",area\nPOINT EMPTY,nowhere\n\
        \"GEOMETRYCOLLECTION (POINT (9 9), LINESTRING (0 0, 4 2))\",both\n\"SRID=4326;LINESTRING(0 0,1 1,4 2)\",line\n";
    assert_eq!(
        cells("z --points - --bounds 0,0:8.5,8.5", format!("wkt,name\n{shapes}").as_bytes()),
        ["line", "area", "both", "nowhere"]
    );
}

#[test]
fn features_get_their_part_as_a_property() {
    let file = r#"{"features":[
        {"type":"Feature","geometry":{"type":"Point","coordinates":[1,1]},"properties":{"w":1,"part":"old"}},
        {"type":"Feature","geometry":{"type":"Point","coordinates":[0,1]},"properties":null},
        {"type":"Feature","geometry":null,"properties":{ }},
        {"type":"Feature","geometry":{"type":"Point","coordinates":[0,0]}}
    ],"type":"FeatureCollection"}"#;
    let sorted: Value =
        serde_json::from_str(&stdout("sort z --parts 3 --missing last", file.as_bytes())).unwrap();
    let properties: Vec<_> =
        sorted["features"].as_array().unwrap().iter().map(|own| &own["properties"]).collect();
    assert_eq!(
        json!(properties),
        json!([{"part": 1}, {"part": 2}, {"w": 1, "part": 3}, {"part": null}])
    );
    let weighed = refusal("sort z --parts 2 --weights w --missing last", file.as_bytes());
    assert!(weighed.contains("feature 2: the weight is missing"), "{weighed}");
}

#[test]
fn a_column_of_shapes_or_times_gives_coordinates() {
    let rows = |line: &str, file: &[u8]| {
        stdout(line, file).lines().map(|row| row[..7].to_owned()).collect::<Vec<_>>().join("|")
    };
    assert_eq!(rows("sort z", &published("wkt.csv")), "name,ge|A,POINT|B,POINT|C,POINT");
    assert_eq!(
        stdout("sort z", b"POINT Z (0 0 2)\nPOINT Z (0 0 1)\n"),
        "POINT Z (0 0 1)\nPOINT Z (0 0 2)\n"
    );
    let sorted = stdout("sort z --columns 1,2", &published("times.csv"));
    assert_eq!(
        sorted.lines().skip(1).map(|row| &row[5..7]).collect::<Vec<_>>(),
        ["01", "02", "03"]
    );
    let times = "t\n1970-01-01 12:00\n1970-01-01\n1970-01-01T12:00:00+06:00\n";
    assert_eq!(stdout("index z -l 2 --columns t --bounds 0:86400", times.as_bytes()), "2\n0\n1\n");
    for (file, expected) in [
        ("t,x\n2026-01-01,1\n2026-02-30,2\n2026-03-01,3", "line 3: \"2026-02-30\" is not a date"),
        ("t,x\n2026-01-01,1\n46000,2\n2026-03-01,3", "line 3: \"46000\" is not a date"),
    ] {
        assert!(refusal("sort z --columns t,x", file.as_bytes()).contains(expected), "{file}");
    }
    assert!(refusal("sort z", b"g\nPOINT (1 2)\nPOINT (1)\nPOINT (0 0)").contains("line 3"));
}

#[test]
fn point_clouds_are_read() {
    let expected = "x,y,z\n0,0,0\n1,0,0\n0,0,1\n1,1,1\n";
    assert_eq!(stdout(AS_CSV, &published("cloud.ply")), expected);
    assert!(refusal("sort z", &published("cloud.ply")).contains("this is a PLY file"));

    let mut binary = b"ply\nformat binary_big_endian 1.0\nelement vertex 4\nproperty uchar red\n\
        property double x\nproperty float y\nproperty short z\nend_header\n"
        .to_vec();
    for [x, y, z] in [[1_u8, 1, 1], [0, 0, 0], [0, 0, 1], [1, 0, 0]] {
        binary.extend(
            [
                &[7][..],
                &f64::from(x).to_be_bytes(),
                &f32::from(y).to_be_bytes(),
                &i16::from(z).to_be_bytes(),
            ]
            .concat(),
        );
    }
    assert_eq!(stdout(AS_CSV, &binary), expected);
    assert!(refusal(AS_CSV, &binary[..binary.len() - 1]).contains("ends before"));

    let sorted = "0 0 0 10 200 10\n1 1 0 10 10 200\n0 0 1 200 10 10\n";
    assert_eq!(stdout("sort z -d 3", &published("cloud.xyz")), sorted);
    assert_eq!(
        read_with(
            &format!("{} sort z {{}}", env!("CARGO_BIN_EXE_wellfolded")),
            &published("cloud.xyz"),
            "xyz"
        ),
        sorted
    );
    let molecule = "2\nwater, in part\nH 1.5 0 0\nO 0 0 0\n";
    assert_eq!(stdout("sort z", molecule.as_bytes()), "2\nwater, in part\nO 0 0 0\nH 1.5 0 0\n");
}

#[test]
fn a_format_that_is_not_read_is_named() {
    let cases: [(&[u8], &str); 10] = [
        (b"PAR1\x15\x04\x15", "Parquet"),
        (b"PK\x03\x04\x14\0[Content_Types].xml", "xlsx"),
        (b"\0\0\x27\x0a\0\0\0\0", "shapefile"),
        (b">chr1 1 2\nACGTNacgt\n", "FASTA"),
        (b"@read 1\nACGT\n+\n1234\n", "FASTQ"),
        (b"track type=wiggle_0\nfixedStep chrom=chr1 start=1 step=9\n1\n2\n", "wiggle"),
        (b"<?xml version=\"1.0\"?>\n<gpx>", "GPX"),
        (b"LASF\0\0", "LAS"),
        (b"\x1f\x8b\x08\0junk", "gzip"),
        (b"[{\"x\": 1, \"y\": 2}]", "JSON"),
    ];
    for (file, name) in cases {
        for line in
            [AS_CSV, "export z --values - --format csv -o -", "sort z", "index z -l 2", "identify"]
        {
            assert!(refusal(line, file).contains(name), "{line}: {}", refusal(line, file));
        }
        assert!(run("export z --bytes - --format csv -o -", file).status.success());
    }
    assert!(refusal("sort z", br#"{"type":"Topology","arcs":[]}"#).contains("TopoJSON"));
    assert!(
        refusal("sort z", b"{\"type\":\"FeatureCollection\",\n\"features\":[{").contains("line 2")
    );
}
