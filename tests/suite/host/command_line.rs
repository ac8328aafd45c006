//! `list`, `describe`, `path` and `export`, run as a user would.

use std::io::{BufRead, BufReader};

use super::*;
use crate::support::{Printed, printed, printed_text};

#[test]
fn list_names_every_curve() {
    let names: Vec<_> = stdout("list", b"")
        .lines()
        .map(|line| line.split(' ').next().unwrap().to_owned())
        .collect();
    assert_eq!(names.len(), 42);
    assert!(printed().take(21).all(|row| names.contains(&row.name.into())));
}

#[test]
fn describe_prints_the_papers_sixteen_definitions() {
    for Printed { name, dim, definition } in printed().take(16) {
        assert_eq!(stdout(&format!("describe {name} -d {dim}"), b""), format!("{definition}\n"));
    }
    assert_eq!(
        stdout("describe hilbert -d 2 --exponent 2", b"").trim(),
        printed_text("hilbert, squared")
    );
}

#[test]
fn path_takes_each_origin_and_format() {
    for (line, expected) in [
        ("path hilbert -d 2 -l 1", "0 0\n1 0\n1 1\n0 1\n"),
        ("path hilbert -d 2 -l 1 --origin centre", "-1 -1\n1 -1\n1 1\n-1 1\n"),
        ("path peano -d 1 -l 1 --origin center", "-1\n0\n1\n"),
        ("path peano -d 2 -l 0 --origin centre", "0 0\n"),
        ("path inside-out -d 1 -l 2 --origin first", "0\n-1\n2\n1\n"),
        ("path hilbert -d 2 -l 1 --origin last --range 1..3", "1 -1\n1 0\n"),
        ("path z -d 1 -l 64 --origin centre --range 0..1", "-18446744073709551615\n"),
        (
            "path z -d 2 -l 64 --range 340282366920938463463374607431768211455..340282366920938463463374607431768211456",
            "18446744073709551615 18446744073709551615\n",
        ),
        ("path hill-z -d 2 -l 1", "0 0\n1 0\n1 0\n1 1\n"),
        ("path polya -l 1 --range 1..2 --tiles", "2 0; 1 0; 1 1\n"),
        ("path sub8 -l 1 --origin centre --range 0..2", "-1 -2 0\n1 0 -2\n"),
        ("path z -d 3 -l 1 --slice 3:1,1:0 --format csv", "x1,x2,x3\n0,0,1\n0,1,1\n"),
        ("path z -d 1 -l 1 --format json", "[\n[0],\n[1]\n]\n"),
        ("path z -d 1 -l 1 --format json --range 1..1", "[]\n"),
    ] {
        assert_eq!(stdout(line, b""), expected, "{line}");
    }
}

#[test]
fn definitions_are_read_in_any_encoding() {
    let clean = "[1} 1 {-1]\n";
    let marked = "\u{feff}# Pólya\r\n[1}\u{a0}1 {\u{2013}1]\r\n";
    for bytes in [
        marked.as_bytes(),
        &utf16(marked, u16::to_le_bytes),
        &utf16(marked, u16::to_be_bytes),
        &utf16(clean, u16::to_le_bytes),
        b"# P\xf3lya\r\n[1}\xa01 {\x961]",
    ] {
        assert_eq!(stdout("describe --definition -", bytes), clean);
    }
}

#[test]
fn bad_input_names_its_cause() {
    for (line, input, expected) in [
        ("path hilbret -d 2", "", "did you mean \"hilbert\""),
        ("describe beta -d 2", "", "Beta is undefined in dimension 2"),
        ("path z -d 0", "", "dimension 0"),
        ("path z -d -1", "", "dim \"-1\" is not a whole number"),
        ("path z -d 2 -l 4000000000", "", "level 4000000000 is past the limit"),
        ("path z -d 2 -l 40000000000", "", "too large"),
        ("path z -d 2 -l 2 --range 9..3", "", "ends before it starts"),
        ("path z -d 2 -l 2 --slice 1:0,1:1", "", "axis 1 twice"),
        ("describe z -d 40", "", "limit of 262,144"),
        ("describe", "", "name a curve"),
        ("describe --definition no-such-file", "", "no-such-file"),
        (
            "describe --definition -",
            "[1,2} 1\n[2,2}",
            "standard input: line 2, column 4: axis 2 is repeated",
        ),
        ("describe --definition - -d 3", "[1} 1 [1}", "dimension 1, not 3"),
        ("export z -o z.jpg", "", "svg, png, tikz, tex, gif, obj, stl, glb, csv, json"),
        ("export z -d 3 -l 12 -o z.stl", "", "would be about 41 TB"),
        ("export z -o z.svg --size 10", "", "as in 100mm"),
        ("export z -o z.svg --axes 1,4", "", "axis 4"),
        ("export polya -o z.svg --vertices 0,0;1,1;2,2", "", "no volume"),
        ("export z -o no-such-folder/z.svg", "", "no-such-folder"),
    ] {
        let message = refusal(line, input.as_bytes());
        assert!(message.contains(expected), "{line}: {message}");
    }
}

#[track_caller]
fn assert_quiet_success(output: &Output) {
    assert_eq!(output.status.code(), Some(0));
    assert_eq!(output.stdout, b"");
    assert_eq!(output.stderr, b"");
}

#[test]
fn a_closed_pipe_ends_an_endless_path_quietly() {
    let mut child = command("path butz -d 40 -l 3").spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    assert_quiet_success(&child.wait_with_output().unwrap());
    assert_eq!(first, ["0"; 40].join(" "));
}

#[test]
fn export_writes_the_same_bytes_as_the_library() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("beta.SVG");
    let output =
        command("export beta -d 4 -l 1 --camera -30,10 --size 5cm -o").arg(&file).output().unwrap();
    assert_quiet_success(&output);
    let expected = export("curve=beta&dim=4&level=1&camera=-30,10&size=5cm", Format::Svg);
    assert!(std::fs::read(file).unwrap() == expected);
}

#[test]
fn a_flag_without_its_value_does_not_take_the_curves_name() {
    let expected = stdout("export hilbert -d 2 -l 2 --plotter on --format svg -o -", b"");
    assert_eq!(stdout("export --plotter hilbert -d 2 -l 2 --format svg -o -", b""), expected);
    assert_eq!(stdout("export --plotter on hilbert -d 2 -l 2 --format svg -o -", b""), expected);
    assert!(refusal("export z --plotter pen --format svg -o -", b"").contains("\"pen\""));
    assert!(refusal("export z -o -", b"").contains("give one with --format"));
}

#[test]
fn what_a_file_leaves_out_or_cannot_promise_is_told() {
    for (line, expected) in [
        ("export z -l 1 --axes 1,2 --size 3cm --format csv -o -", "CSV leaves out axes and size"),
        ("export z -l 1 --camera 1,2 --format obj -o -", "OBJ leaves out camera"),
        (
            "export z -l 1 --highlight 1..3 --levels 1 --format stl -o -",
            "STL leaves out levels and highlight",
        ),
        ("export z -l 1 --speed 3 --format svg -o -", "SVG leaves out speed"),
        ("export z -l 1 --radius 25mm --format stl -o -", "may reach past the size"),
        ("export z -d 2 -l 60 --range 0..2 --format json -o -", "2^53"),
        ("path z -d 2 -l 60 --range 0..2 --format json", "2^53"),
        ("path z -d 2 -l 53 --range 0..2 --format json", ""),
        ("export z -l 1 --range 0..2 --camera 1,2 --format svg -o -", ""),
    ] {
        let output = run(line, b"");
        let warnings = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success() && warnings.contains(expected), "{line}: {warnings}");
        assert_eq!(warnings.is_empty(), expected.is_empty(), "{line}: {warnings}");
    }
    let settings = Settings::from_query("level=7&style=tiles&explode=0").unwrap();
    assert!(Export::new(&settings, Format::Stl).unwrap().warnings()[0].contains("watertight"));
}

/// In zsh's specification of a flag, a colon ends the name of its value, and a command follows.
#[test]
fn no_value_in_the_completions_for_zsh_has_a_colon_in_its_name() {
    let script = stdout("completions zsh", b"");
    let values: Vec<_> =
        script.lines().filter_map(|line| Some(line.rsplit_once("]:")?.1)).collect();
    assert!(values.len() > 100);
    for value in values {
        let Some((_, action)) = value.trim_start_matches(':').split_once(':') else { continue };
        assert!(action.starts_with(['_', '(', ' ']), "{value}");
    }
}
