//! Times wellfolded beside its peers, on one thread, and prints rows of a Markdown table.

mod locality;
mod paths;
mod queries;
mod scenes;

use std::hint::black_box;
use std::time::{Duration, Instant};

const TURN: Duration = Duration::from_millis(32);

fn main() {
    let only = std::env::args().skip(1).find(|word| word != "--bench");
    let groups: [(_, fn()); 4] = [
        ("paths", paths::run),
        ("queries", queries::run),
        ("scenes", scenes::run),
        ("locality", locality::run),
    ];
    groups
        .into_iter()
        .filter(|(name, _)| only.as_deref().is_none_or(|only| only == *name))
        .for_each(|(_, run)| run());
}

/// Nanoseconds an item, at best, over a quarter of a second and at least five runs.
fn time<T>(items: usize, work: impl FnMut() -> T) -> f64 {
    time_for(8 * TURN, items, work)
}

fn time_for<T>(span: Duration, items: usize, mut work: impl FnMut() -> T) -> f64 {
    let (start, mut best, mut runs) = (Instant::now(), Duration::MAX, 0);
    while runs < 5 || start.elapsed() < span {
        let began = Instant::now();
        black_box(work());
        (best, runs) = (best.min(began.elapsed()), runs + 1);
    }
    best.as_secs_f64() * 1e9 / items as f64
}

/// The same for two pieces of work, in turns, so that a change in the machine's speed meets both.
fn time_both<A, B>(
    items: usize,
    mut own: impl FnMut() -> A,
    mut peer: impl FnMut() -> B,
) -> (f64, f64) {
    let turns = (0..8).map(|_| (time_for(TURN, items, &mut own), time_for(TURN, items, &mut peer)));
    turns.fold((f64::MAX, f64::MAX), |best, turn| (best.0.min(turn.0), best.1.min(turn.1)))
}

#[derive(Clone, Copy)]
enum Target {
    Faster(f64),
    Within(f64),
}

fn row(work: &str, own: f64, peer_name: &str, peer: f64, target: Target) {
    let (ratio, goal, miss) = match target {
        Target::Faster(times) => {
            (format!("{:.1}× faster", peer / own), format!("{times}× faster"), times * own / peer)
        }
        Target::Within(times) => {
            (format!("{:.2}× its time", own / peer), format!("within {times}×"), own / peer / times)
        }
    };
    let verdict = if miss <= 1.0 {
        String::new()
    } else {
        format!(", **missed by {:.0}%**", (miss - 1.0) * 100.0)
    };
    println!("| {work} | {own:.2} ns | {peer_name} | {peer:.2} ns | {ratio} | {goal}{verdict} |");
}
