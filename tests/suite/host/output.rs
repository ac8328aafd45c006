//! Exporting to files, symbolic links, descriptors and pipes, none of which may destroy other data.

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;

use super::*;

/// Runs a Bash script in `folder` and returns its output. In the script, `table FILE` exports a CSV
/// of two cells.
fn shell(folder: &Path, script: &str) -> String {
    let program = env!("CARGO_BIN_EXE_wellfolded");
    let prelude = "set -eo pipefail; table() { \"$0\" export z -d 1 -l 1 --format csv -o \"$1\"; }";
    let output = Command::new("bash")
        .args(["-c", &format!("{prelude}; {script}"), program])
        .current_dir(folder)
        .output()
        .unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{script}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn descriptors_and_links_are_written_through() {
    for (script, expected) in [
        ("echo OLD >log; table /dev/stdout >>log; cat log", "OLD\nx1\n0\n1\n"),
        ("echo OLD >log; table /dev/stderr 2>>log; cat log", "OLD\nx1\n0\n1\n"),
        ("echo OLD >log; table /dev/fd/3 3>>log; cat log", "OLD\nx1\n0\n1\n"),
        ("echo OLD >log; ln -s /dev/stdout out; table out >>log; cat log", "OLD\nx1\n0\n1\n"),
        ("{ echo A; table /dev/stdout; echo B; } >log; cat log", "A\nx1\n0\n1\nB\n"),
        (
            "mkdir in; ln -s new in/link; table in/link; readlink in/link; cat in/new",
            "new\nx1\n0\n1\n",
        ),
        (
            "echo OLD >file; ln -s file link; table link; readlink link; cat file",
            "file\nx1\n0\n1\n",
        ),
        ("echo OLD OLD OLD >file; ln file twin; table twin; cat file", "x1\n0\n1\n"),
    ] {
        assert_eq!(shell(tempfile::tempdir().unwrap().path(), script), expected, "{script}");
    }
}

#[test]
fn a_reader_that_has_seen_enough_ends_any_format_quietly() {
    for format in ["png", "svg", "stl", "glb", "obj"] {
        let export = format!("\"$0\" export z -d 3 -l 4 --format {format}");
        for script in [
            format!("{export} -o - | head -c4"),
            format!("mkfifo pipe; head -c4 pipe & {export} -o pipe; wait"),
        ] {
            assert_eq!(
                shell(tempfile::tempdir().unwrap().path(), &format!("{{ {script}; }} | wc -c"))
                    .trim(),
                "4"
            );
        }
    }
}

#[test]
fn a_refused_or_interrupted_export_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("model.obj");
    fs::write(&file, "precious").unwrap();
    let files = || fs::read_dir(folder.path()).unwrap().count();
    assert_eq!(command("export z -l 20 -o").arg(&file).output().unwrap().status.code(), Some(1));

    for (name, number) in [("HUP", 1), ("INT", 2), ("TERM", 15)] {
        let mut child = command("export z -d 3 -l 8 --style line -o").arg(&file).spawn().unwrap();
        // The export is under way once its temporary file is there.
        while files() < 2 {
            assert!(child.try_wait().unwrap().is_none());
            std::thread::yield_now();
        }
        shell(folder.path(), &format!("kill -{name} {}", child.id()));
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_eq!(fs::read_to_string(&file).unwrap(), "precious");
        assert_eq!(files(), 1);
    }
}

#[test]
fn an_output_never_replaces_an_input() {
    let folder = tempfile::tempdir().unwrap();
    let script = r#"
        echo 1 > m.csv; ln -s m.csv link.csv; ln m.csv hard.csv; "$0" describe z > d.svg
        refused() { ! "$0" export "$@" 2> log; grep -c "would be lost" log; }
        for output in m.csv ./link.csv hard.csv; do refused z --values m.csv -o $output; done
        refused z --bytes - -o m.csv < m.csv
        refused --definition d.svg -o d.svg
        cat m.csv; "$0" describe z | cmp - d.svg"#;
    assert_eq!(shell(folder.path(), script), "1\n".repeat(6));
}
