//! Times work by the best of many runs, which is the one that the machine disturbed least.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// How long one of two compared functions is timed before the other takes its turn.
const TURN: Duration = Duration::from_millis(32);
const TURNS: u32 = 8;
const MIN_RUNS: u32 = 5;

/// The nanoseconds per item of wellfolded (`own`) and of what it is compared with (`peer`).
#[derive(Clone, Copy)]
pub struct Times {
    pub own: f64,
    pub peer: f64,
}

impl Times {
    /// Wellfolded's time as a multiple of the peer's.
    pub fn ratio(self) -> f64 {
        self.own / self.peer
    }
}

/// Runs `work` repeatedly for a quarter of a second, and returns its best nanoseconds per item.
pub fn time<T>(items: usize, work: impl FnMut() -> T) -> f64 {
    time_for(TURNS * TURN, items, work)
}

/// Returns the best nanoseconds per item of two functions. They run in alternation, so that a
/// change in the machine's speed affects both.
pub fn time_both<A, B>(items: usize, own: impl FnMut() -> A, peer: impl FnMut() -> B) -> Times {
    time_in_turns(TURN, items, own, peer)
}

/// Like [`time_both`], in an eighth of the time, for a benchmark of many cases.
pub fn time_both_briefly<A, B>(
    items: usize,
    own: impl FnMut() -> A,
    peer: impl FnMut() -> B,
) -> Times {
    time_in_turns(TURN / 8, items, own, peer)
}

fn time_in_turns<A, B>(
    turn: Duration,
    items: usize,
    mut own: impl FnMut() -> A,
    mut peer: impl FnMut() -> B,
) -> Times {
    let mut best = Times { own: f64::MAX, peer: f64::MAX };
    for _ in 0..TURNS {
        best.own = best.own.min(time_for(turn, items, &mut own));
        best.peer = best.peer.min(time_for(turn, items, &mut peer));
    }
    best
}

fn time_for<T>(duration: Duration, items: usize, mut work: impl FnMut() -> T) -> f64 {
    let start = Instant::now();
    let mut best = Duration::MAX;
    let mut runs = 0;
    while runs < MIN_RUNS || start.elapsed() < duration {
        let began = Instant::now();
        black_box(work());
        best = best.min(began.elapsed());
        runs += 1;
    }
    best.as_secs_f64() * 1e9 / items as f64
}
