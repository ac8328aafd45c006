//! The commands that answer questions.

use serde_json::{Value, json};

use super::*;

#[test]
fn rows_are_read_as_people_save_them() {
    let marked = "\u{feff}x;y\r\n\r\n1;0\r\n3;2\r\n";
    for bytes in [
        b"1 0\n3 2".as_slice(),
        b"1\t0\r3\t2\r",
        b"Cells, measured in 2026\n\"x 1\",\"x 2\"\n\"1\",\"0\"\n,\n3.0, 2.0, \n",
        b"# a comment\n(1,\xa00)\n[3, 2] # another\n",
        b"1.000000e+00 0E+00\n3.000000 2.000000000000000000e+00\n",
        marked.as_bytes(),
        &utf16(marked, u16::to_le_bytes),
        &utf16(marked, u16::to_be_bytes),
    ] {
        assert_eq!(
            stdout("index z -d 2 -l 2", bytes),
            "1\n13\n",
            "{}",
            String::from_utf8_lossy(bytes)
        );
    }
    assert_eq!(stdout("index z -d 2 -l 2", b""), "");
}

#[test]
fn a_bad_row_is_an_error_that_gives_its_line() {
    for (input, expected) in [
        ("0 0\n\n-1 0", "line 3: \"-1\" is negative"),
        ("0 0\r\n0.5 0", "line 2: \"0.5\" is not written as a whole number"),
        ("NaN 0\n0 0", "line 1: \"NaN\" is not a number"),
        ("0 0\nx y", "line 2: \"x\" is not a number"),
        ("x 1\n0 0", "line 1: \"x\" is not a number"),
        ("0 4", "line 1: coordinate 4 on axis 2 is out of range"),
        ("0 18446744073709551616", "line 1: \"18446744073709551616\" is out of range"),
        ("x,y\n1 2 3", "line 2: wrong number of coordinates: expected 2, found 3"),
        ("0,0\n#DIV/0!,1", "line 2: \"#DIV/0!\" is not a number"),
        ("1.000 0", "line 1: \"1.000\" is not written as a whole number"),
        ("1.2E+11 0", "line 1: \"1.2E+11\" is not written as a whole number"),
        ("1,,2", "line 1: a field is empty"),
        ("nonsense", "line 1: \"nonsense\" is not a row of numbers"),
    ] {
        let message = refusal("index z -d 2 -l 2", input.as_bytes());
        assert!(message.contains(expected), "{message}");
    }
    assert!(
        refusal("index z -d 2 -l 2 --real", b"0 0\n1 1.5")
            .contains("line 2: coordinate 2 of the point is out of range")
    );
    assert!(refusal("point z -d 2 -l 2", b"16").contains("line 1: index 16 is out of range"));
    assert!(refusal("index polya -l 2", b"1 0").contains("--real"));
    assert!(refusal("point z -d 2", b"1").contains("give the level"));
}

#[test]
fn each_query_prints_its_answer() {
    for (line, input, expected) in [
        ("point u -d 3 -l 4", "2018", "1 11 6\n"),
        (
            "point z -d 2 -l 64",
            "340282366920938463463374607431768211455",
            "18446744073709551615 18446744073709551615\n",
        ),
        ("point meander --real", "19/324\n0.5\n1", "5/18 5/18\n1 1\n0 1\n"),
        ("index z -d 2 -l 1 --real", "1 1\n0.5 0.49", "3\n1\n"),
        ("index polya -l 1", "1 1; 2 0; 1 0", "1\n"),
        ("cover z -d 2 -l 2 --box 0,0:1,3", "", "0..4\n8..12\n"),
        ("cover z -d 2 -l 2 --box 0,0:1,3 --max-ranges 1", "", "0..12\n"),
        (
            "cover z -d 2 -l 2 --points - --max-ranges 2",
            "3 3\n0 0\n0 1\n1 0\n2 0",
            "0..5\n15..16\n",
        ),
        ("neighbours z -d 2 -l 2 3", "", "1\n2\n6\n9\n"),
        ("neighbours --definition - -l 1 1", "[1,2} 1 {-1,2] [2,-1} 2 {-2,-1]", "0\n2\n"),
        ("compare hilbert -d 2 0.1,0.9 0.9,0.9", "", "1\n"),
        ("compare z -d 2 -l 64 5,0 0,4", "", "-1\n"),
    ] {
        assert_eq!(stdout(line, input.as_bytes()), expected, "{line}");
    }
}

#[test]
fn tiles_that_path_prints_lead_back_to_their_indices() {
    let expected: String = (0..64).map(|index| format!("{index}\n")).collect();
    for name in ["sub8", "prism", "burstedde-holke"] {
        let tiles = stdout(&format!("path {name} -l 2 --tiles"), b"");
        assert_eq!(stdout(&format!("index {name} -l 2"), tiles.as_bytes()), expected);
    }
}

#[test]
fn reports_have_the_documented_json() {
    let report = |line| serde_json::from_str::<Value>(&stdout(line, b"")).unwrap();
    let checked = report("check gray -d 2 --format json");
    for key in ["continuous", "face_continuous", "palindromic", "symmetric"] {
        assert_eq!(checked[key]["holds"], false, "{key}");
    }
    assert_eq!(checked["straight_jumping"]["holds"], true);
    assert_eq!(
        checked["continuous"]["witness"],
        json!({"level": 2, "indices": ["3", "4"], "cells": [[0, 1], [2, 1]]})
    );

    let measured = report("measure hilbert -d 2 --format json");
    for (key, value) in [("wl_inf", 6.0), ("wl_2", 6.0), ("wl_1", 9.0), ("wba", 2.4)] {
        let lower = measured[key]["lower"].as_f64().unwrap();
        let upper = measured[key]["upper"].as_f64().unwrap();
        assert!((lower..=upper).contains(&value), "{key}");
    }
    let unbounded = &report("measure z -d 2 --format json")["wl_2"];
    assert!(unbounded["lower"].is_null() && unbounded["upper"].is_null());
    assert!(report("measure alfa -d 6 --time-limit 0 --format json")["wba"]["upper"].is_number());
}
