//! Times the mean runs of a box from the rules, against one pass over the steps of the path.

use wellfolded::{Curve, Grid};

use crate::timing::{time, time_both};

const SIDE: u64 = 8;
const LEVEL: u32 = 8;
const TARGET_MILLISECONDS: f64 = 50.0;

/// The baseline: the mean alone, from the number of positions that hold each step.
fn mean_in_one_pass(grid: &Grid, across: u64) -> f64 {
    let cells: Vec<u64> = grid.path().into_vec().unwrap();
    let holding = |a: u64, b: u64| {
        (a.min(b).min(across - SIDE) + 1).saturating_sub(a.max(b).saturating_sub(SIDE - 1))
    };
    let steps = cells.windows(4).step_by(2);
    let held: u64 = steps.map(|step| holding(step[0], step[2]) * holding(step[1], step[3])).sum();
    (SIDE * SIDE) as f64 - held as f64 / (across - SIDE + 1).pow(2) as f64
}

pub fn run() {
    for name in ["z", "hilbert", "ar2w2", "kochel"] {
        let curve = Curve::named(name, 2).unwrap();
        let [grid, deepest] = [LEVEL, curve.max_level()].map(|level| curve.grid(level).unwrap());
        let across = u64::from(curve.scale()).pow(LEVEL);
        let times =
            time_both(1, || grid.clusters(&[SIDE; 2]).unwrap(), || mean_in_one_pass(&grid, across));
        let at_deepest = time(1, || deepest.clusters(&[SIDE; 2]).unwrap());
        let [own, baseline, at_deepest] =
            [times.own, times.peer, at_deepest].map(|nanoseconds| nanoseconds / 1e6);
        let verdict = if own < TARGET_MILLISECONDS { "" } else { ", **missed**" };
        println!(
            "| Mean, least and most runs of {SIDE} × {SIDE}, {name}, level {LEVEL} | {own:.2} ms; {at_deepest:.2} ms at level {} \
             | The mean alone, in one pass | {baseline:.2} ms | {:.2}× its time | {TARGET_MILLISECONDS} ms{verdict} |",
            curve.max_level(),
            times.ratio()
        );
    }
}
