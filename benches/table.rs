//! Prints the table rows that compare a time with another library's and with a target.

use crate::timing::Times;

/// The speed that a benchmark should reach, relative to the peer that it is compared with.
#[derive(Clone, Copy)]
pub enum Target {
    /// At least this many times as fast as the peer.
    Faster(f64),
    /// At most this many times the peer's time.
    Within(f64),
}

impl Target {
    fn goal(self) -> String {
        match self {
            Self::Faster(factor) => format!("{factor}× faster"),
            Self::Within(factor) => format!("within {factor}×"),
        }
    }

    /// Formats the measured speed in the same terms as the target.
    fn outcome(self, times: Times) -> String {
        match self {
            Self::Faster(_) => format!("{:.1}× faster", times.peer / times.own),
            Self::Within(_) => format!("{:.2}× its time", times.ratio()),
        }
    }

    /// Returns the time taken as a fraction of the time allowed. Above 1, the target is missed.
    fn fraction_used(self, times: Times) -> f64 {
        match self {
            Self::Faster(factor) => factor * times.own / times.peer,
            Self::Within(factor) => times.ratio() / factor,
        }
    }
}

/// Prints one Markdown row with both times, their ratio, the target and any shortfall.
pub fn row(work: &str, peer_name: &str, times: Times, target: Target) {
    let Times { own, peer } = times;
    let outcome = target.outcome(times);
    let goal = target.goal();
    let excess = target.fraction_used(times) - 1.0;
    let verdict = if excess <= 0.0 {
        String::new()
    } else {
        format!(", **missed by {:.0}%**", excess * 100.0)
    };
    println!("| {work} | {own:.2} ns | {peer_name} | {peer:.2} ns | {outcome} | {goal}{verdict} |");
}
