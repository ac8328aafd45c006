//! `measure`, to its usual 0.1%.

use std::ops::ControlFlow;
use std::time::Instant;

use wellfolded::{Curve, Family, Locality, catalog};

/// Stops early once `is_enough`.
fn measure(name: &str, dim: usize, is_enough: impl Fn(&Locality) -> bool) -> (f64, Locality) {
    let start = Instant::now();
    let progress = |so_far: &Locality| {
        if is_enough(so_far) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let found = Curve::named(name, dim).unwrap().measure(0.001, progress).unwrap();
    (start.elapsed().as_secs_f64(), found)
}

pub fn run() {
    for (dim, family, target) in [(2, None, 1), (3, Some(Family::Hilbert), 10)] {
        let entries = catalog().iter().filter(|entry| {
            entry.dims().contains(&dim) && family.is_none_or(|family| family == entry.family())
        });
        let timed = entries.map(|entry| (measure(entry.name(), dim, |_| false).0, entry.title()));
        let (seconds, name) = timed.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
        let kind = if family.is_some() { "Hilbert curve" } else { "built-in" };
        println!(
            "| Measuring the slowest {dim}D {kind} ({name}) | {seconds:.2} s | | | | {target} s |"
        );
    }
    for name in ["alfa", "beta", "butz"] {
        let (seconds, Locality { wba, .. }) =
            measure(name, 6, |so_far| so_far.wba.upper <= so_far.wba.lower * 1.001);
        println!(
            "| Box ratio of {name}, d = 6 | {seconds:.1} s | | | {:.3} to {:.3} | bounded |",
            wba.lower, wba.upper
        );
    }
}
