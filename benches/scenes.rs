//! Times the viewer's work on the CPU: from settings to the packed vertices that it uploads.

use wellfolded::Settings;
use wellfolded::bench::pack;

use crate::table::{Target, row};
use crate::timing::{Times, time};

pub fn run() {
    deep_zoom();
    slice();
    large_view("2D", "dim=2&level=11");
    large_view("3D", "dim=3&level=7");
}

/// The time and the memory that it takes to pack one view's vertices for the GPU.
struct Cost {
    nanoseconds_a_cell: f64,
    cells: usize,
    bytes: usize,
}

fn cost(query: &str) -> Cost {
    let settings = Settings::from_query(query).unwrap();
    let (cells, bytes) = pack(&settings).unwrap();
    Cost { nanoseconds_a_cell: time(cells, || pack(&settings)), cells, bytes }
}

fn deep_zoom() {
    let zoomed = cost("curve=butz&dim=2&level=30&zoom=1.6e7&pan=0.123456789,0.2");
    let whole = cost("curve=butz&dim=2&level=7");
    row(
        &format!("Zoomed view at level 30, {} cells", zoomed.cells),
        &format!("whole view, {} cells", whole.cells),
        Times { own: zoomed.nanoseconds_a_cell, peer: whole.nanoseconds_a_cell },
        Target::Within(2.0),
    );
}

fn slice() {
    let slices: Vec<_> = (3..=12).map(|axis| format!("{axis}:{}", axis * 5)).collect();
    let sliced = cost(&format!("curve=harmonious&dim=12&level=6&slice={}", slices.join(",")));
    let flat = cost("curve=harmonious&dim=2&level=6");
    let times = Times { own: sliced.nanoseconds_a_cell, peer: flat.nanoseconds_a_cell };
    row("2D slice of 12D Harmonious, level 6", "the 2D curve", times, Target::Within(20.0));
}

fn large_view(name: &str, query: &str) {
    let Cost { nanoseconds_a_cell, cells, bytes } = cost(query);
    let milliseconds = nanoseconds_a_cell * cells as f64 / 1e6;
    let held = bytes as f64 / cells as f64;
    println!(
        "| {name} view of {cells} cells | {milliseconds:.0} ms | | | {held:.1} bytes a cell | 16 bytes |"
    );
}
