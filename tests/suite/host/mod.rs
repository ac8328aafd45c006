//! Tests that need processes or files.

mod command_line;
mod drawings;
mod emphasis;
mod figures;
mod finding;
mod formats;
mod gifs;
mod interface;
mod known_curves;
mod l_systems;
mod layers;
mod mesh;
mod models;
#[cfg(unix)]
mod output;
mod queries;
mod ranges;
mod settings;
mod solids;
mod sorting;
mod tables;
mod trees;
mod values;

use std::io::Write;
use std::process::{Command, Output, Stdio};

use wellfolded::{Export, Format, Settings};

/// Returns a command that runs `wellfolded` with the words of `line` as its arguments, and with all
/// three streams piped.
pub fn command(line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_wellfolded"));
    command
        .args(line.split_whitespace())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

pub fn run(line: &str, input: &[u8]) -> Output {
    let mut child = command(line).spawn().unwrap();
    // A write error is ignored, since a command that fails early closes its input.
    let _ = child.stdin.take().unwrap().write_all(input);
    child.wait_with_output().unwrap()
}

/// Runs `wellfolded`, asserts that it succeeds, and returns its standard output.
pub fn stdout(line: &str, input: &[u8]) -> String {
    let output = run(line, input);
    assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Runs `wellfolded`, asserts that it exits with status 1 or 2, and returns its error message.
pub fn refusal(line: &str, input: &[u8]) -> String {
    let output = run(line, input);
    assert!(matches!(output.status.code(), Some(1 | 2)), "{line}: {:?}", output.status);
    String::from_utf8(output.stderr).unwrap()
}

/// Runs `wellfolded`, and returns what it writes to standard error.
pub fn warnings(line: &str, input: impl AsRef<[u8]>) -> String {
    String::from_utf8(run(line, input.as_ref()).stderr).unwrap()
}

/// Exports a picture's cells as CSV, and returns the last column without its header.
pub fn cells(flags: &str, file: &[u8]) -> Vec<String> {
    let table = stdout(&format!("export {flags} --format csv -o -"), file);
    table.lines().skip(1).map(|line| line.rsplit(',').next().unwrap().into()).collect()
}

/// Returns a file of `tests/data/files`, which has samples of formats as they are published.
pub fn published(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/data/files/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// Returns the bytes that the library exports for the settings in a link's fragment.
pub fn export(query: &str, format: Format) -> Vec<u8> {
    let settings = Settings::from_query(query).unwrap();
    let export = Export::new(&settings, format).unwrap_or_else(|error| panic!("{query}: {error}"));
    let mut bytes = Vec::new();
    export.write(&mut bytes).unwrap();
    bytes
}

/// Saves `bytes` to a temporary file, runs the command `line` on it, and returns the output. `{}`
/// in `line` stands for the file.
pub fn read_with(line: &str, bytes: &[u8], extension: &str) -> String {
    String::from_utf8_lossy(&bytes_from(line, bytes, extension)).into()
}

/// Like [`read_with`], for a command whose output is not text.
pub fn bytes_from(line: &str, bytes: &[u8], extension: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join(format!("export.{extension}"));
    std::fs::write(&file, bytes).unwrap();
    let mut words = line.split(' ').map(|word| word.replace("{}", file.to_str().unwrap()));
    let output = Command::new(words.next().unwrap()).args(words).output();
    let output = output.unwrap_or_else(|error| panic!("{line}: {error}; scripts/test installs it"));
    assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

/// Returns a file of `tests/data/other-software`, which holds what another library computed.
pub fn other_software(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/data/other-software/{name}.txt", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

pub fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}
