//! The viewer's work on the CPU: from settings to the words that it uploads.

use wellfolded::Settings;
use wellfolded::bench::pack;

use crate::{Target, row, time};

/// Nanoseconds a cell, and the cells and bytes made.
fn cost(query: &str) -> (f64, usize, usize) {
    let settings = Settings::from_query(query).unwrap();
    let (cells, bytes) = pack(&settings).unwrap();
    (time(cells, || pack(&settings)), cells, bytes)
}

pub fn run() {
    let (zoomed, cells, _) = cost("curve=butz&dim=2&level=30&zoom=1.6e7&pan=0.123456789,0.2");
    let (whole, whole_cells, _) = cost("curve=butz&dim=2&level=7");
    row(
        &format!("Zoomed view at level 30, {cells} cells"),
        zoomed,
        &format!("whole view, {whole_cells} cells"),
        whole,
        Target::Within(2.0),
    );

    let slices: Vec<_> = (3..=12).map(|axis| format!("{axis}:{}", axis * 5)).collect();
    let slice = cost(&format!("curve=harmonious&dim=12&level=6&slice={}", slices.join(","))).0;
    row(
        "2D slice of 12D Harmonious, level 6",
        slice,
        "the 2D curve",
        cost("curve=harmonious&dim=2&level=6").0,
        Target::Within(20.0),
    );

    for (name, query) in [("2D", "dim=2&level=11"), ("3D", "dim=3&level=7")] {
        let (each, cells, bytes) = cost(query);
        let (milliseconds, held) = (each * cells as f64 / 1e6, bytes as f64 / cells as f64);
        println!(
            "| {name} view of {cells} cells | {milliseconds:.0} ms | | | {held:.1} bytes a cell | 16 bytes |"
        );
    }
}
