//! Times `check` on every built-in curve, and reports the slowest.

use std::time::Instant;

use wellfolded::{Curve, catalog};

const HIGHEST_DIM: usize = 6;
const TARGET_SECONDS: f64 = 0.5;

pub fn run() {
    let mut timed = Vec::new();
    for entry in catalog() {
        for dim in entry.dims().take_while(|&dim| dim <= HIGHEST_DIM) {
            let curve = Curve::named(entry.name(), dim).unwrap();
            let start = Instant::now();
            curve.check().unwrap();
            timed.push((start.elapsed().as_secs_f64(), entry.title(), dim));
        }
    }
    timed.sort_by(|a, b| b.0.total_cmp(&a.0));
    let missed = timed.iter().filter(|(seconds, ..)| *seconds > TARGET_SECONDS).count();
    let verdict = if missed == 0 { String::new() } else { format!(", **missed by {missed}**") };
    let (seconds, title, dim) = timed[0];
    let work =
        format!("Slowest `check` of {} to d = {HIGHEST_DIM} ({title}, d = {dim})", timed.len());
    println!("| {work} | {seconds:.2} s | | | | {TARGET_SECONDS} s{verdict} |");
}
