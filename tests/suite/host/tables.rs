//! Tables as people save them: each row must be read correctly, or an error must name its line.

use std::io::{BufRead, BufReader};

use super::*;

const CELLS: &str = "index z -d 2 -l 2";
const POINTS: &str = "index z -d 2 -l 2 --real";
/// The Z curve's indices of the cells (1, 0) and (3, 2).
const INDICES: &str = "1\n13\n";

#[track_caller]
fn assert_all_read(line: &str, inputs: &[&str], expected: &str) {
    let is_wrong = |input: &&&str| {
        let output = run(line, input.as_bytes());
        !output.status.success() || output.stdout != expected.as_bytes()
    };
    let wrong: Vec<_> =
        inputs.iter().filter(is_wrong).map(|input| (input, warnings(line, input))).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// Asserts that a survey of each table, as pictures and `sort` make it, finds the same two points.
#[track_caller]
fn assert_all_drawn(inputs: &[&str]) {
    const DRAW: &str = "export z -d 2 --points - --bounds 0,0:4,4 --labels none --format svg -o -";
    let expected = stdout(DRAW, b"1,0\n3,2");
    assert_all_read(DRAW, inputs, &expected);
}

#[track_caller]
fn assert_all_refused(line: &str, cases: &[(&str, &str)]) {
    let is_wrong = |(input, expected): &&(&str, &str)| {
        run(line, input.as_bytes()).status.success() || !warnings(line, input).contains(expected)
    };
    let wrong: Vec<_> =
        cases.iter().filter(is_wrong).map(|(input, _)| (input, warnings(line, input))).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn any_encoding_and_line_end_is_read() {
    let marked = "\u{feff}x;y\r\n\r\n1;0\r\n3;2\r\n";
    for bytes in [
        marked.as_bytes(),
        &utf16(marked, u16::to_le_bytes),
        &utf16(marked, u16::to_be_bytes),
        &utf16("1 0\n3 2", u16::to_le_bytes),
        b"caf\xe9,x,y\n\xe9,1,\xa00\nb,3,2\x1a",
        b"1\t0\r3\t2\r",
        b"1,0\r\r\n3,2\r\r\n",
    ] {
        assert_eq!(stdout(CELLS, bytes), INDICES, "{}", String::from_utf8_lossy(bytes));
    }
    assert_all_read(CELLS, &["", "x,y\n", "[]", "# nothing\n"], "");
}

#[test]
fn a_long_file_may_have_old_line_ends_or_be_one_line_of_json() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("cells");
    for text in ["1,0\r3,2\r".repeat(140_000), format!("[{}]", ["[1,0],[3,2]"; 140_000].join(","))]
    {
        std::fs::write(&file, text).unwrap();
        assert!(stdout(&format!("{CELLS} {}", file.display()), b"") == INDICES.repeat(140_000));
    }
}

#[test]
fn any_one_separator_is_read() {
    let inputs = [
        "1 0\n3 2",
        "  1   0\n3\t2  \n",
        "1\t\t0\n3\t2",
        "1,\t0\n3,\t2",
        "1, 0,\n3, 2,\n,\n,,\n",
        "\"1\";\"0\"\n\"3\";\"2\"",
        "\"1\", \"0\"\n\"3\", \"2\"",
        ",1,0\n,3,2",
        "| x | y |\n|---|---|\n| 1 | 0 |\n| 3 | 2 |",
        "x y\n1,0\n3,2",
        "x,y\n1 0\n3 2",
        "# a comment\n(1, 0)\n[3, 2] # another\n",
        "1 0 # first, of 2\n3 2",
        "[[1,0],[3,2]]",
        "[\n[1,0],\n[3,2]\n]\n",
        "[\n  [\n    1,\n    0\n  ],\n  [\n    3,\n    2\n  ]\n]",
        "[[1 0]\n [3 2]]",
        "[(1, 0), (3, 2)]",
        "\"(1, 0)\"\n\"(3, 2)\"",
        "1,0;\n3,2;",
        "```csv\nx,y\n１,0\n3,2\n```",
    ];
    assert_all_read(CELLS, &inputs, INDICES);
    assert_all_drawn(&inputs);
    assert_all_read(
        "point z -d 2 -l 2",
        &["[1, 13]", "[\n1,\n13\n]", "index\n1\n13"],
        "1 0\n3 2\n",
    );
}

#[test]
fn titles_and_headers_are_passed_over() {
    let inputs = [
        "Survey 2024\nx,y\n1,0\n3,2",
        "Survey 2024\n1,0\n3,2",
        "Survey 2024\n1 0\n3 2",
        "Survey 2024,\n,\nlon,lat\n1,0\n3,2",
        "2024 survey, part 3, run 7\nx,y\n1,0\n3,2",
        "Values of x and y\n1 0\n3 2",
        "Cells, measured in 2026\n\"x 1\",\"x 2\"\n\"1\",\"0\"\n3.0, 2.0, \n",
        "Cells, as measured\nrow,column\n1,0\n3,2",
        "Level,2\nCount,2\nx,y\n1,0\n3,2",
        "sep=;\nx;y\n1;0\n3;2",
        "x,y\n(mm),(mm)\n1,0\n3,2",
        "a b\n1 0\n3 2",
        "Table 1\n1 0\n3 2",
    ];
    assert_all_read(CELLS, &inputs, INDICES);
    assert_all_drawn(&inputs);
}

#[test]
fn columns_are_read_by_name_and_others_ignored() {
    let inputs = [
        "y,x\n0,1\n2,3",
        "x2,x1\n0,1\n2,3",
        "x1,x0\n0,1\n2,3",
        "X₂\tX₁\n0\t1\n2\t3",
        "pos_y;pos_x\n0;1\n2;3",
        "y (mm),x (mm)\n0,1\n2,3",
        "# y x\n0 1\n2 3",
        "id,x,y\n7,1,0\n8,3,2",
        "#,x,y\n7,1,0\n8,3,2",
        "id,x,y\n#7,1,0\n#8,3,2",
        "name,x,y,remarks\n\"Smith, J.\",1,0,\"two\nlines; 5 \"\"tall\"\"\"\nFlat #3,3,2",
        "x,y,remarks\n1,0,\n3,2,late, by 5 days",
        "x y town\n1 0 New York\n3 2 Rome",
        ",x,y\n0,1,0\n1,3,2",
        ",0,1\n0,1,0\n1,3,2",
        "\"\",\"V1\",\"V2\"\n\"1\",1,0\n\"2\",3,2",
        "\"x\" \"y\"\n\"1\" 1 0\n\"2\" 3 2",
        "id,lon,lat\n7,1,0\n8,3,2",
        "first,1,0\nsecond,3,2",
        "x,y,z\n1,0,9\n3,2,9",
    ];
    assert_all_read(CELLS, &inputs, INDICES);
    assert_all_drawn(&inputs);
    assert_all_read(&format!("{CELLS} --columns lon,lat"), &["lat,h,Lon\n0,9,1\n2,9,3"], INDICES);
    assert_all_read(
        &format!("{CELLS} --columns 3,1"),
        &["0 9 1\n2 9 3", "a,b,c\n0,9,1\n2,9,3"],
        INDICES,
    );
    assert_all_read("point z -d 2 -l 2", &["id,index\n5,1\n6,13"], "1 0\n3 2\n");
    assert_eq!(stdout("index hilbert -d 2 -l 3", b"y,x\n2,1"), "7\n");
}

#[test]
fn what_the_file_leaves_in_doubt_is_told() {
    assert!(warnings(CELLS, "x,y\n").contains("no rows"));
    assert!(warnings(CELLS, "Table 1\n1 0").contains("line 1 is taken for a title"));
    assert!(warnings(CELLS, "id,count\n1,0").contains("\"id\" and \"count\" as coordinates"));
    assert!(warnings(CELLS, "n,x,y\na,1,0\nTotal,1,0").contains("line 3 may be a total"));
    assert!(
        warnings("point z -d 2 -l 2", "1\n\n2\n\n")
            .ends_with("line 2 is blank, and gets no answer\n")
    );
    assert!(warnings(CELLS, "id,lon,lat\n7,1,0").contains("reading columns \"lon\" and \"lat\""));
    assert!(warnings(CELLS, "x,y,z\n1,0,9").contains("column \"z\" is not read"));
    assert_eq!(warnings(CELLS, "id,x,y\n7,1,0"), "");
    assert_all_refused(
        "index z -d 3 -l 3",
        &[("id,x,y\n7,1,2", "found 2, in columns \"x\" and \"y\"")],
    );
    assert_all_refused(
        &format!("{CELLS} --columns lon,lat"),
        &[("x,y\n1,0", "no column \"lon\"; the columns are \"x\" and \"y\"")],
    );
    assert_all_refused(&format!("{CELLS} --columns x"), &[("x,y\n1,0", "must name 2")]);
    assert_all_refused(
        CELLS,
        &[
            ("x,y,x\n1,0,2", "the same name"),
            ("z,x\n1,0", "out of order"),
            ("a,b,c\n1,0,2", "--columns"),
        ],
    );
}

#[test]
fn numbers_are_read_exactly() {
    assert_all_read(
        CELLS,
        &[
            "1.000000e+00 0E+00\n3.000000 2.000000000000000000e+00",
            "1,0;0,000\n3,00;+2",
            "'1,=\"0\"\n3,2",
        ],
        INDICES,
    );
    assert_all_read(
        "point z -d 1 -l 20",
        &["1e+05", "100000.0", "index\n\"100,000.00\"", "index;note\n100 000;a"],
        "100000\n",
    );
    let points = [
        "x;y\n0,25;0\n0,75;0,5",
        "0,25\t0\n0,75\t0,5",
        "0,25 0\n0,75 0,5",
        "\"0,25\",0\n\"0,75\",\"0,5\"",
        "25%,0\n3/4,.5",
    ];
    assert_all_read(POINTS, &points, INDICES);
    let halves = ["0.5e0", "5.000000000000000000e-01", "50e-2", "2/4", "t\n0,5", ".5"];
    assert_all_read("point hilbert -d 2 --real", &halves, "1/2 1/2\n");
}

#[test]
fn a_row_is_never_dropped() {
    let cases = [
        ("x,y\n1.0,2.0\n,\n3.0,1.0", "line 3: this row is empty"),
        ("x,y\n,\n3,1", "line 2: this row is empty"),
        (",\n3,1", "line 1: this row is empty"),
        ("1\t2\n\t\n3\t1", "line 2: this row is empty"),
        ("x,y\nNA,NA\n3,1", "line 2: \"NA\" is not a number"),
        ("x,y\nNone,None\n3,1", "line 2: \"None\" is not a number"),
        ("x,y\nfoo,bar\n3,1", "line 2: \"foo\" is not a number"),
        ("lon,lat\nNULL,NULL\n3,1", "line 2: \"NULL\" is not a number"),
        ("lon,lat\nfoo,bar\n3,1", "line 2: \"foo\" is not a number"),
        ("NA,NA\n3,1", "line 1: \"NA\" is not a number"),
        ("NaN 0\n0 0", "line 1: \"NaN\" is not a number"),
        ("x 1\n0 0", "line 1: \"x\" is not a number"),
        ("0 0\nx y", "line 2: \"x\" is not a number"),
        ("0,0\n#DIV/0!,1", "line 2: \"#DIV/0!\" is not a number"),
        ("0,0\n#WERT!,1", "line 2: \"#WERT!\" is not a number"),
        ("x,y,note\n1,0,\"open\n3,2,a", "line 2: a quote is opened here and not closed"),
        ("[[1,0],[],[3,2]]", "line 1: a row is empty"),
        ("[[1,0],\n[3,2", "line 2: the file ends before the brackets are closed"),
        ("nonsense", "line 1: \"nonsense\" is not a row of numbers"),
        ("MZ\u{3}\u{4}\0\0", "line 1: this is not text"),
    ];
    assert_all_refused(CELLS, &cases);
}

#[test]
fn a_row_is_never_split_or_guessed() {
    let cases = [
        ("x,y\n\"1,024\",", "line 2: y is missing"),
        ("x,y\n\"1,024\",1", "line 2: \"1,024\" is unclear"),
        ("x,y\n1,024,1", "line 2: expected 2 fields between commas, found 3"),
        ("x;y\n1,2", "line 2: expected 2 fields between semicolons, found 1"),
        ("1,2\n3;1", "line 2: expected 2 fields between commas"),
        ("id x y\n1 2", "line 2: expected 3 fields"),
        ("1,,2", "line 1: wrong number of coordinates: expected 2, found 3"),
        ("x,y,n\n,2,a", "line 2: x is missing"),
        (",1,2\n3,1,2", "line 2: expected 2 fields"),
        ("0 0\n\n-1 0", "line 3: \"-1\" is negative"),
        (
            "0 0\r\n0.5 0",
            "line 2: \"0.5\" is not written as a whole number; for points of [0, 1], give --real",
        ),
        ("0 4", "line 1: coordinate 4 on axis 2 is out of range"),
        ("0 18446744073709551616", "line 1: \"18446744073709551616\" is out of range"),
        ("0 1e99999999999999999999", "is out of range"),
        ("1.000 0", "line 1: \"1.000\" is not written as a whole number"),
        (
            "1.2E+11 0",
            "line 1: \"1.2E+11\" is not written as a whole number: it may have lost digits",
        ),
    ];
    assert_all_refused(CELLS, &cases);
    assert_all_refused(
        "index z -d 3 -l 3",
        &[("x;y;z\n1,5;2;", "line 2: z is missing"), ("1,5;2;", "line 1")],
    );
    let points = [
        ("0,5;0\n0.5;0", "line 2: \"0.5\" has another decimal mark"),
        ("0 0\n1 1.5", "line 2: coordinate 2"),
        ("0,1;", "found 1"),
        ("1/3 0", "not exactly a double"),
    ];
    assert_all_refused(POINTS, &points);
    assert_all_refused(
        "point z -d 2 -l 2",
        &[("16", "line 1: index 16 is out of range"), ("3,0", "expected one number")],
    );
    assert_all_refused("index polya -l 2", &[("1 0", "--real")]);
    assert_all_refused("point z -d 2", &[("1", "give the level")]);
}

#[test]
fn each_answer_comes_before_the_next_row_is_sent() {
    for (line, rows) in
        [("point z -d 1 -l 4", ["1\n", "13\r"]), (CELLS, ["name,x,y\na,1,0\n", "b,3,2\n"])]
    {
        let mut child = command(line).spawn().unwrap();
        let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
        for (row, expected) in rows.into_iter().zip(INDICES.lines()) {
            child.stdin.as_mut().unwrap().write_all(row.as_bytes()).unwrap();
            assert_eq!(answers.next().unwrap().unwrap(), expected);
        }
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn a_label_may_look_like_markup() {
    for label in ["(555) 123-4567", "[1]", "```", "Apt#4", "#4", "\"# 2\""] {
        for (separator, first) in [(",", true), ("\t", true), (",", false)] {
            let [one, two] = if first { [label, "b"] } else { ["a", label] };
            let table = format!("name,x,y\n{one},3,2\n{two},1,0\n").replace(',', separator);
            assert_eq!(stdout(CELLS, table.as_bytes()), "13\n1\n", "{table}");
            let sorted =
                format!("name,x,y,part\n{two},1,0,1\n{one},3,2,2\n").replace(',', separator);
            assert_eq!(stdout("sort z --parts 2", table.as_bytes()), sorted);
        }
    }
    for line in [CELLS, "sort z"] {
        assert!(
            warnings(line, "name,x,y\n# 2,1,0\nb,3,2\n").contains("line 2 is taken for a comment")
        );
    }
}

#[test]
fn the_header_or_the_bounds_give_the_dimension() {
    let table = published("xy.csv");
    assert_eq!(stdout("index z -l 4", &table), "0\n1\n");
    assert_eq!(stdout("index z -l 4 --bounds -100,-100:100,100", &table), "192\n192\n");
    assert_eq!(stdout("index z -l 1", b"x,y,t\n0,0,1\n"), "4\n");
    assert!(
        refusal("index z -d 2 -l 4 --real", &published("empty-tail.csv"))
            .contains("line 3: x is missing")
    );
}

#[test]
fn the_header_says_whether_a_comma_is_a_decimal_mark() {
    assert_eq!(stdout("index z -l 2 --columns 1", b"day,sales\n1,10\n2,20\n"), "1\n2\n");
    assert_eq!(stdout("index z -l 2 --real --columns 1", b"day,sales\n0,50\n1,20\n"), "0\n3\n");
    assert_eq!(stdout("index z -d 1 -l 11 --decimal point", b"x\n\"1,024\"\n"), "1024\n");
}

#[test]
fn the_most_negative_index_is_read() {
    let index = format!("{}\n", i128::MIN);
    let cell = stdout("point peano -d 3 --unbounded", index.as_bytes());
    assert_eq!(stdout("index peano -d 3 --unbounded", cell.as_bytes()), index);
}
