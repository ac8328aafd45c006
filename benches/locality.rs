//! Times `measure` at its default tolerance of 0.1%.

use std::ops::ControlFlow;
use std::time::Instant;

use wellfolded::{Curve, Entry, Family, Locality, catalog};

const TOLERANCE: f64 = 0.001;

pub fn run() {
    slowest("built-in", catalog().iter(), 2, "1 s");
    let hilbert_curves = catalog().iter().filter(|entry| entry.family() == Family::Hilbert);
    slowest("Hilbert curve", hilbert_curves, 3, "10 s");
    for name in ["alfa", "beta", "butz"] {
        box_ratio(name);
    }
}

struct Measured {
    seconds: f64,
    found: Locality,
}

/// Times the measurement of a curve's locality, stopping early once `is_enough` returns true.
fn measure(name: &str, dim: usize, is_enough: impl Fn(&Locality) -> bool) -> Measured {
    let start = Instant::now();
    let progress = |so_far: &Locality| {
        if is_enough(so_far) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let found = Curve::named(name, dim).unwrap().measure(TOLERANCE, progress).unwrap();
    Measured { seconds: start.elapsed().as_secs_f64(), found }
}

/// Prints a table row for the entry that takes longest to measure in dimension `dim`.
fn slowest<'a>(kind: &str, entries: impl Iterator<Item = &'a Entry>, dim: usize, target: &str) {
    let (name, seconds) = entries
        .filter(|entry| entry.dims().contains(&dim))
        .map(|entry| (entry.title(), measure(entry.name(), dim, |_| false).seconds))
        .max_by(|(_, a), (_, b)| a.total_cmp(b))
        .unwrap();
    println!("| Measuring the slowest {dim}D {kind} ({name}) | {seconds:.2} s | | | | {target} |");
}

/// Prints a table row for the time that it takes to bound a 6D curve's bounding-box ratio.
fn box_ratio(name: &str) {
    let is_tight = |so_far: &Locality| so_far.wba.upper <= so_far.wba.lower * (1.0 + TOLERANCE);
    let Measured { seconds, found } = measure(name, 6, is_tight);
    println!(
        "| Box ratio of {name}, d = 6 | {seconds:.1} s | | | {:.3} to {:.3} | bounded |",
        found.wba.lower, found.wba.upper
    );
}
