//! The command line's queries and analyses.

use serde_json::{Value, json};

use super::*;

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
        ("point z -d 2 --real", "1/2\n0\n1", "0 1/2\n0 0\n1 1\n"),
        ("point z -d 2 --real --before", "1/2\n0\n1\n1/3", "1 1/2\n0 0\n1 1\n1 0\n"),
        ("point meander --real --before", "19/324\n0.5", "5/18 5/18\n1 1\n"),
        ("cover z -d 2 -l 1 --points - --real", "0.1 0.2\n0.9 0.9", "0..1\n3..4\n"),
        ("index z -d 2 -l 1 --real", "1 1\n0.5 0.49", "3\n1\n"),
        ("index polya -l 1", "1 1; 2 0; 1 0", "1\n"),
        ("cover z -d 2 -l 2 --box 0,0:1,3", "", "0..4\n8..12\n"),
        ("cover z -d 2 -l 2 --box 0,0:1,3 --max-ranges 1", "", "0..12\n"),
        (
            "cover z -d 2 -l 2 --points - --max-ranges 2",
            "3 3\n0 0\n0 1\n1 0\n2 0",
            "0..5\n15..16\n",
        ),
        (
            "index hilbert -d 2 --real --all",
            "1/2 1/2\n0.25 0.5",
            "1/6 1/2 5/6\n5/48 7/48 41/48 43/48\n",
        ),
        ("index z --real --all --append", "x,y\n1/2,50%", "x,y,times\n1/2,50%,1/4 5/12 7/12 3/4\n"),
        ("index polya --real --all", "1/2 1/4", "5/32 7/32 9/32 11/32\n"),
        ("clusters hilbert -d 2 -l 6 --box 8x8", "", "mean 7.8621\nleast 1\nmost 14\n"),
        ("clusters rows --sides 9x7 --box 2x3", "", "mean 3.0000\nleast 3\nmost 3\n"),
        (
            "clusters z -d 2 -l 1 --box 1x2 --format json",
            "",
            "{\n  \"exact_mean\": \"2\",\n  \"least\": 2,\n  \"mean\": 2.0,\n  \"most\": 2\n}\n",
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

#[test]
fn a_table_prints_only_digits_that_are_right() {
    let table = stdout("table -d 3", b"");
    for (curve, column, value) in [("Butz", 6, "98.3"), ("Beta", 6, "89.8"), ("Coil", 4, "40.4")] {
        let row = table.lines().find(|row| row.starts_with(&format!("| {curve} |"))).unwrap();
        assert_eq!(row.split('|').nth(column).unwrap().trim(), value, "{row}");
    }
    let rough = stdout("table -d 2 --tolerance 0.5", b"");
    assert!(rough.lines().nth(2).unwrap().contains(" to "), "{rough}");
}

#[test]
fn a_check_past_its_time_limit_is_undecided_and_says_so() {
    let output = run("check beta -d 4 --time-limit 0", b"");
    let answers = String::from_utf8(output.stdout).unwrap();
    assert!(
        output.status.success() && answers.contains("undecided") && !answers.contains("proved")
    );
    assert!(String::from_utf8(output.stderr).unwrap().contains("--time-limit"));
}

#[test]
fn a_cover_in_real_units_holds_the_index_of_every_point_in_its_box() {
    const BOUNDS: &str = "--bounds -180,-90:180,90";
    let mut random = fastrand::Rng::with_seed(1);
    let mut points = vec![[-90.5, 39.7], [-72.9, 43.7], [-90.5, 43.7]];
    points.extend((0..200).map(|_| [-90.5 + 17.6 * random.f64(), 39.7 + 4.0 * random.f64()]));
    points.push([-60.0, 41.0]);
    let table: String = points.iter().map(|[x, y]| format!("{x},{y}\n")).collect();
    for curve in ["hilbert -l 9", "peano -l 6", "gilbert --sides 700x300", "z"] {
        let cap = if curve == "z" { "--max-ranges 50" } else { "" };
        let cover =
            stdout(&format!("cover {curve} --box -90.5,39.7:-72.9,43.7 {BOUNDS} {cap}"), b"");
        let range = |line: &str| {
            let (first, end) = line.split_once("..").unwrap();
            first.parse::<u128>().unwrap()..end.parse().unwrap()
        };
        let is_covered =
            |index: &str| cover.lines().any(|line| range(line).contains(&index.parse().unwrap()));
        let indices = stdout(&format!("index {curve} {BOUNDS}"), table.as_bytes());
        let (inside, outside) = indices.trim_end().rsplit_once('\n').unwrap();
        assert!(inside.lines().all(is_covered) && !is_covered(outside), "{curve}");
    }
    assert!(warnings("cover z -l 2 --box 0,0:2,1 --bounds 0,0:1,1", b"").contains("left out"));
    assert_eq!(stdout("cover z -l 2 --box -5,-5:0.4,0.4 --bounds 0,0:1,1", b""), "0..4\n");
    assert!(
        refusal("cover z -l 2 --box 2,2:3,3 --bounds 0,0:1,1", b"").contains("outside the bounds")
    );
}
