//! The `visits` setting: every time at which the curve reaches a point, each with its stretch of curve.

use std::sync::Arc;

use super::annotations::{Annotation, Annotations, BADGE_WIDTH, Hue};
use super::interval::Interval;
use super::places::{node_at, times_of};
use super::wording;
use crate::engine::error::{Error, Result};
use crate::engine::query::{Approach, Rational, Visit, to_f64};
use crate::engine::traversal::Budget;
use crate::engine::words::{grouped, in_a_list};
use crate::picture::route::{IndexRange, Node};
use crate::picture::settings::Value;
use crate::picture::{Ink, Scene, View};

/// The budget for a point, which keeps the viewer from pausing for long.
const OPERATIONS: u64 = 1 << 23;
/// The most visits that are listed and drawn.
const MAX_SHOWN: usize = 32;
/// A stretch reaches this share of the focus's time to each side, unless another visit is nearer.
const REACH: f64 = 1.0 / 48.0;
/// The most cells that all the stretches together reach over to one side.
const MAX_CELLS: usize = 1200;

/// A point and its visits, in the order of time.
pub(super) struct Visited {
    point: Vec<Rational>,
    visits: Vec<Visit>,
}

impl View {
    pub(super) fn visited(&self) -> Result<Option<Arc<Visited>>> {
        let Some(point) = &self.settings.visits else { return Ok(None) };
        let visited = self.path.memo.answer(format!("visits {}", point.write()), || {
            let no_rules = || Error::invalid("the times of a point follow from rules in the paper's notation, and this path has none");
            let curve = self.route().curve().filter(|_| self.path.values.is_none()).ok_or_else(no_rules)?;
            let point: Vec<_> = point.0.iter().map(|coordinate| coordinate.value.clone()).collect();
            Ok(Visited { visits: curve.visits_within(&point, &mut Budget::new(OPERATIONS))?, point })
        });
        visited.map(Some)
    }
}

impl Visited {
    fn shown(&self) -> &[Visit] {
        &self.visits[..self.visits.len().min(MAX_SHOWN)]
    }

    /// The cells of `level` around the visit with this number, on the sides from which it counts.
    fn stretch(&self, number: usize, view: &View, level: u32) -> IndexRange {
        let route = view.route();
        let Visit { time, arrives, leaves } = &self.visits[number];
        let in_focus = route.indices_of(view.focus, level).count() as f64;
        let all = route.indices_of(Node::WHOLE, level);
        let most = (REACH * in_focus).clamp(2.0, (MAX_CELLS / self.shown().len()) as f64);
        let reach_towards = |other: Option<usize>| {
            let gap = other
                .and_then(|other| self.visits.get(other))
                .map_or(1.0, |other| to_f64(&(&other.time - time)).abs());
            (gap * all.count() as f64 / 2.0 - 0.5).min(most) as u128
        };
        let [before, after] = [Approach::FromEarlier, Approach::FromLater]
            .map(|side| node_at(route, level, time, side).index);
        let first = if *arrives {
            before.saturating_sub(reach_towards(number.checked_sub(1)))
        } else {
            after
        };
        let last =
            if *leaves { after.saturating_add(reach_towards(Some(number + 1))) } else { before };
        IndexRange { first, last }.within(all)
    }

    /// Draws each stretch, with a spoke to the point from the cell in which the visit takes place.
    pub fn annotate(&self, scene: &Scene, annotations: &mut Annotations) {
        const WIDTH: f64 = 3.0;
        let level = scene.level();
        for (number, visit) in self.shown().iter().enumerate() {
            let hue = Hue::Class(number);
            let IndexRange { first, last } = self.stretch(number, &scene.view, level);
            let points: Vec<_> =
                (first..=last).filter_map(|index| scene.middle_of(Node { level, index })).collect();
            let middle = node_at(scene.view.route(), level, &visit.time, Approach::FromLater).index;
            // The badge stands halfway along the longer side, since the ends of stretches meet.
            let far_end = if middle - first >= last.saturating_sub(middle) { first } else { last };
            let beside = Node { level, index: far_end.midpoint(middle.min(last)) };
            let text = (number + 1).to_string();
            annotations.extend(scene.middle_of(beside).map(|at| Annotation::Badge {
                at,
                text,
                hue,
                room: f64::INFINITY,
            }));
            annotations.add(Annotation::Line { points, width: WIDTH, hue, is_cased: true });
            let sides =
                [(visit.arrives, Approach::FromEarlier), (visit.leaves, Approach::FromLater)];
            let with_cell =
                |(_, side)| (side, node_at(scene.view.route(), level, &visit.time, side));
            let mut cells: Vec<_> =
                sides.into_iter().filter(|&(counts, _)| counts).map(with_cell).collect();
            cells.dedup_by_key(|&mut (_, cell)| cell);
            for (side, cell) in cells {
                if let Some((middle, at)) =
                    scene.middle_of(cell).zip(scene.place_of(&self.point, &visit.time, side))
                {
                    annotations.add(Annotation::Line {
                        points: vec![middle, at],
                        width: WIDTH / 2.0,
                        hue,
                        is_cased: false,
                    });
                    annotations.add(Annotation::Ring { at });
                }
            }
        }
    }

    pub fn mark(&self, view: &View, interval: &mut Interval, ink: &Ink) {
        let level = view.drawn_level();
        for (number, visit) in self.shown().iter().enumerate() {
            interval.band(
                times_of(view.route(), level, self.stretch(number, view, level)),
                8.0,
                ink.axis(number),
            );
            let time = to_f64(&visit.time);
            let distances = self.shown().iter().map(|other| (to_f64(&other.time) - time).abs());
            if distances
                .filter(|&distance| distance < BADGE_WIDTH * interval.time_per_pixel())
                .count()
                == 1
            {
                interval.badge(time, &(number + 1).to_string(), ink.axis(number), ink);
            } else {
                interval.bar([time; 2], 20.0, ink.axis(number));
            }
            interval.label(
                time,
                &wording::exact(&visit.time).unwrap_or(format!("{time:.4}…")),
                ink.axis_text(number),
            );
        }
    }

    pub fn sentence(&self) -> String {
        let time = |visit: &Visit| {
            let is_inner = !visit.time.is_integer();
            let side = match (visit.arrives, visit.leaves) {
                (true, false) if is_inner => " (before a jump)",
                (false, true) if is_inner => " (after a jump)",
                _ => "",
            };
            wording::number(&visit.time) + side
        };
        let times = in_a_list(&self.shown().iter().map(time).collect::<Vec<_>>());
        let point = wording::point(&self.point);
        match self.visits.len() {
            1 => format!("The point {point} is visited once, at t = {times}."),
            2 => format!("The point {point} is visited twice, at t = {times}."),
            count @ ..=MAX_SHOWN => {
                format!("The point {point} is visited {count} times, at t = {times}.")
            }
            count => format!(
                "The point {point} is visited {} times. The first {MAX_SHOWN} are at t = {times}.",
                grouped(count as u128)
            ),
        }
    }
}
