//! `sort` and `index --append`.

use proptest::prelude::*;

use super::*;
use crate::support::for_all;

const PLACES: &str =
    "name,lon,lat\nLima,-77,-12\nOslo,11,60\nPerth,116,-32\n\"Bath, \"\"UK\"\"\",-2,51\n";

fn lines(text: &str) -> Vec<&str> {
    text.lines().collect()
}

/// The reference has points just inside and just outside GeoPandas' cells, in its order.
#[test]
fn the_widened_bounds_of_the_manual_give_the_indices_and_order_of_geopandas() {
    const WORLD: &str = "-180,-90:180,90";
    const WIDENED: &str = "-180,-90:180.0054932478828,90.0027466239414";
    assert!(include_str!("../../../docs/data.md").contains(WIDENED));
    let reference = String::from_utf8(other_software("geopandas-1.2.1-edges")).unwrap();
    let reference = &lines(&reference)[1..];
    let points: Vec<_> = reference.iter().map(|row| row.rsplit_once(',').unwrap().0).collect();
    let mut shuffled = points.clone();
    shuffled[1..].sort_unstable();

    for (bounds, should_match) in [(WIDENED, true), (WORLD, false)] {
        let options = format!("skilling --columns lon,lat --bounds {bounds}");
        let indexed =
            stdout(&format!("index {options} -l 16 --append"), points.join("\n").as_bytes());
        let sorted = stdout(&format!("sort {options}"), shuffled.join("\n").as_bytes());
        assert_eq!(lines(&indexed) == reference, should_match, "{bounds}:\n{indexed}");
        assert_eq!(lines(&sorted) == points, should_match, "{bounds}:\n{sorted}");
    }
}

#[test]
fn rows_come_out_as_they_went_in() {
    let cases: [(&[u8], &[u8]); 5] = [
        (
            b"\xef\xbb\xbfn;x;y\r\nb;1,5;1\r\n\"a\r\nz\";0;0\r\n",
            b"\xef\xbb\xbfn;x;y;part\r\n\"a\r\nz\";0;0;1\r\nb;1,5;1;2\r\n",
        ),
        (
            b"n,x,y,note\nZ\xfcrich,1,1\nb,0,0,ok",
            b"n,x,y,note,part\nb,0,0,ok,1\nZ\xfcrich,1,1,,2\n",
        ),
        (b"Title\n\nx\ty\n1\t1\n# why\n0\t0\n", b"Title\n\nx\ty\tpart\n0\t0\t1\n1\t1\t2\n# why\n"),
        (
            b"| x | y |\n|---|---|\n| 1 | 1 |\n| 0 | 0 |\n",
            b"| x | y | part |\n|---|---| --- |\n| 0 | 0 | 1 |\n| 1 | 1 | 2 |\n",
        ),
        (b"x y\r1e0 1\r0 0\r", b"x y part\r0 0 1\r1e0 1 2\r"),
    ];
    for (input, expected) in cases {
        let output = run("sort z --columns x,y --parts 2", input);
        assert_eq!(output.stdout.escape_ascii().to_string(), expected.escape_ascii().to_string());
    }
    assert_eq!(stdout("sort z --columns x,y", b"x,y\n"), "x,y\n");
}

#[test]
fn a_missing_coordinate_is_an_error_or_goes_last() {
    let table = b"n,x,y\na,1,1\nb,NA,2\nc,3,\n,,\nd,0,0\n";
    assert!(refusal("sort z --columns x,y", table).contains("line 3: a coordinate is missing"));
    assert_eq!(
        stdout("sort z --columns x,y --missing last --parts 2", table),
        "n,x,y,part\nd,0,0,1\na,1,1,2\nb,NA,2,\nc,3,,\n,,,\n"
    );
    assert!(
        refusal("sort z --columns x,y --bounds 0,0:0.5,9", table)
            .contains("line 2: 1 is outside the bounds")
    );
    assert!(refusal("sort z --columns x,y", b"x,y\n0,0\n1,one\n").contains("line 3"));
    assert!(
        refusal("sort z --columns x,y -d 3", table)
            .contains("dimension 3, but there are 2 columns")
    );
    assert!(refusal("sort polya --columns x,y", table).contains("fills a cube"));
}

#[test]
fn sorting_is_stable_and_agrees_with_the_appended_index_and_the_export() {
    let curves = prop::sample::select(&["butz", "peano", "z", "rows", "gilbert"]);
    let points = prop::collection::vec([-9..9, -9..9, -9..9], 1..60);
    for_all(12, (curves, 2..=3_usize, points), |(curve, dim, points)| {
        let row = |(number, [x, y, z]): (usize, &[i32; 3])| format!("p{number},{x},{y}.5,{z}\n");
        let table =
            format!("name,x,y,z\n{}", points.iter().enumerate().map(row).collect::<String>());
        let flags = format!(
            "{curve} --columns {} --bounds {}:{}",
            &"x,y,z"[..2 * dim - 1],
            vec!["-10"; dim].join(","),
            vec!["10"; dim].join(",")
        );
        let indexed = stdout(&format!("index {flags} --append"), table.as_bytes());
        let mut rows: Vec<_> =
            indexed.lines().skip(1).map(|line| line.rsplit_once(',').unwrap()).collect();
        rows.sort_by_key(|(_, index)| index.parse::<u128>().unwrap());
        let sorted = stdout(&format!("sort {flags}"), table.as_bytes());
        prop_assert_eq!(&lines(&sorted)[1..], rows.iter().map(|(row, _)| *row).collect::<Vec<_>>());
        prop_assert_eq!(
            stdout(&format!("export {flags} --points - --format csv -o -"), table.as_bytes()),
            sorted
        );
        Ok(())
    });
}

#[test]
fn a_line_of_units_stays_under_the_header() {
    for units in [",deg,deg", "text,°E,°N", "-,degrees_east,degrees_north", "name,(m),(m)"] {
        let output = run("sort z", format!("n,lon,lat\n{units}\na,1,1\nb,0,0\n").as_bytes());
        assert_eq!(output.stdout, format!("n,lon,lat\n{units}\nb,0,0\na,1,1\n").as_bytes());
        assert!(
            String::from_utf8(output.stderr).unwrap().contains("line 2 is taken to give units")
        );
    }
    assert!(refusal("sort z", b"n,lon,lat\nm,east,north\na,1,1\nb,0,0\n").contains("line 2"));
}

#[test]
fn columns_are_proposed_by_their_names() {
    assert_eq!(
        stdout("sort hilbert", PLACES.as_bytes()),
        stdout("sort hilbert --columns lon,lat", PLACES.as_bytes())
    );
    let output = run("sort z", b"id;Latitude (deg);people;Longitude (deg)\n1;2;3;4\n");
    assert!(
        String::from_utf8(output.stderr).unwrap().contains("Longitude (deg) and Latitude (deg)")
    );
}

#[test]
fn cells_are_appended_to_in_place() {
    assert_eq!(
        stdout("index z -l 2 --columns a,b --append", b"# top\na,b,c\n1,0\n# mid\n3,2,x\n"),
        "# top\na,b,c,index\n1,0,,1\n# mid\n3,2,x,13\n"
    );
}

#[test]
fn spare_separators_do_not_push_the_index_out_of_its_column() {
    assert_eq!(
        stdout("index z -d 2 -l 2 --append", b"x,y\n1,1,\n3,3,,\n"),
        "x,y,index\n1,1,3\n3,3,15\n"
    );
}

#[test]
fn weights_give_parts_of_equal_work() {
    let parts = |table: &str| {
        table
            .lines()
            .skip(1)
            .map(|row| row.rsplit(',').next().unwrap().parse().unwrap())
            .collect::<Vec<usize>>()
    };
    assert_eq!(
        parts(&stdout("sort z --parts 2 --weights work", &published("weights.csv"))),
        [1, 2, 2, 2]
    );
    for_all(
        16,
        (prop::collection::vec(0..20_usize, 6..40), 1..=6_usize),
        |(mut weights, count)| {
            weights[0] += 1;
            let table: String =
                weights.iter().enumerate().map(|(x, weight)| format!("{x},{weight}\n")).collect();
            let (table, flags) =
                (format!("x,work\n{table}"), format!("z --parts {count} --weights work"));
            let sorted = stdout(&format!("sort {flags}"), table.as_bytes());
            prop_assert_eq!(
                &stdout(&format!("export {flags} --points - --format csv -o -"), table.as_bytes()),
                &sorted
            );
            let parts = parts(&sorted);
            prop_assert!(parts.is_sorted() && (1..=count).all(|part| parts.contains(&part)));
            // No part is heavier than its share and one more row.
            let most =
                weights.iter().sum::<usize>().div_ceil(count) + weights.iter().max().unwrap();
            for part in 1..=count {
                let own = weights.iter().zip(&parts).filter(|(_, own)| **own == part);
                prop_assert!(own.map(|(weight, _)| weight).sum::<usize>() <= most);
            }
            Ok(())
        },
    );
    for (table, expected) in [
        ("x,w\n0,1\n1,-1", "line 3: the weight -1 is negative"),
        ("x,w\n0,1\n1,", "line 3: the weight is missing"),
        ("x,w\n0,0\n1,0", "the weights are all 0"),
        ("x,y\n0,0\n1,0", "there is no column \"w\""),
    ] {
        assert!(
            refusal("sort z --parts 2 --weights w", table.as_bytes()).contains(expected),
            "{table}"
        );
    }
}

#[test]
fn an_added_column_never_takes_the_name_of_another() {
    for (command, added) in
        [("sort z --parts 2", "part"), ("index z -l 2 --bounds 0,0:9,9 --append", "index")]
    {
        let mut table = "x,y\n1,2\n3,1\n".to_owned();
        for _ in 0..3 {
            table = stdout(&format!("{command} --columns x,y"), table.as_bytes());
        }
        assert_eq!(lines(&table)[0], format!("x,y,{added},{added}_2,{added}_3"));
    }
    let sorted = stdout("sort z --parts 1 --columns x,y", b"x;y;\"Part\"\n1;2;a\n3;1;b\n");
    assert_eq!(lines(&sorted)[0], "x;y;\"Part\";part_2");
}

#[test]
fn index_says_when_it_reads_latitude_before_longitude() {
    let index = "index skilling --bounds -180,-90:180,90 -l 8";
    for table in ["lat,lon\n55,-2\n", "name,Latitude,Longitude\nA,55,-2\n"] {
        assert!(warnings(index, table).contains("is read as the first axis"), "{table}");
    }
    assert_eq!(warnings(index, "lon,lat\n-2,55\n"), "");
    assert_eq!(warnings(&format!("{index} --columns lat,lon"), "lat,lon\n55,-2\n"), "");
}
