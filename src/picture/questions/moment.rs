//! The `at` setting: the nested pieces and cells that hold a time, and the point that they close in on.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;

use super::annotations::{Annotation, Annotations, Hue};
use super::interval::Interval;
use super::places::{node_at, times_of};
use super::wording;
use crate::engine::error::{Error, Result};
use crate::engine::query::{Approach, Rational, to_f64};
use crate::engine::traversal::START_RULE;
use crate::engine::words::{abridged, grouped, in_a_list, joined};
use crate::picture::route::{IndexRange, Node, Route};
use crate::picture::settings::{Exact, Label, Value};
use crate::picture::{Ink, Scene, View, axis_name};

const MAX_TIMES: usize = 12;
/// The fewest levels whose points are shown, so that a coarse picture still shows them settle or not.
const MIN_LEVELS: u32 = 6;
/// The most levels whose points are shown. Later ones fall within a pixel.
const MAX_LEVELS: u32 = 20;
/// The points of a path without rules count as settled if its last few move by less than this.
const SETTLED_MOVE: f64 = 0.01;
const LEVELS_TO_SETTLE: usize = 4;
/// The most children whose pieces get a tick on the interval.
const MAX_TICKS: u128 = 32;

/// One time, and where the limit is then.
pub(super) struct Moment {
    pub time: Exact,
    /// The paper's τ⁺(t), or `None` if the path has no rules to give it.
    pub point: Option<Vec<Rational>>,
    /// The paper's τ⁻(t), if that is another point.
    before_jump: Option<Vec<Rational>>,
}

/// The times of the `at` setting. One alone is followed level by level, and several get a letter each.
pub(super) struct Moments(pub Vec<Moment>);

impl View {
    /// Whether the curve jumps at a time of the `at` setting.
    pub fn is_at_jump(&self) -> bool {
        let moments = self.moments().ok().flatten();
        moments.is_some_and(|moments| moments.0.iter().any(|moment| moment.before_jump.is_some()))
    }

    pub(super) fn moments(&self) -> Result<Option<Arc<Moments>>> {
        let Some(times) = &self.settings.at else { return Ok(None) };
        let moments = self.path.memo.answer(format!("at {}", times.write()), || {
            if times.0.len() > MAX_TIMES {
                return Err(Error::limit(format!("a picture shows at most {MAX_TIMES} times")));
            }
            if self.facts().has_one_level() || self.path.values.is_some() {
                return Err(Error::invalid("a time is followed through the levels of a bare curve, and not through a file or a box of one size"));
            }
            times.0.iter().map(|time| Moment::new(self.route(), time)).collect::<Result<_>>().map(Moments)
        });
        moments.map(Some)
    }
}

impl Moment {
    fn new(route: &dyn Route, time: &Exact) -> Result<Self> {
        if !time.is_time() {
            let time = abridged(&time.write());
            return Err(Error::invalid(format!(
                "the time {time} is out of range: it runs from 0 to 1"
            )));
        }
        let limit = |approach| {
            route.curve().map(|curve| curve.limit(START_RULE, &time.value, approach)).transpose()
        };
        let point = limit(Approach::FromLater)?;
        let before_jump =
            limit(Approach::FromEarlier)?.filter(|before| Some(before) != point.as_ref());
        Ok(Self { time: time.clone(), point, before_jump })
    }

    /// The time as it was written, unless that is too long to read.
    pub fn name(&self) -> String {
        match wording::exact(&self.time.value) {
            Some(_) => abridged(&self.time.write()),
            None => wording::number(&self.time.value),
        }
    }

    /// The sides from which the time is approached, with the colour of each: two at a jump.
    fn sides(&self) -> impl Iterator<Item = (Approach, Hue)> {
        let earlier = self.before_jump.as_ref().map(|_| (Approach::FromEarlier, Hue::Class(1)));
        earlier.into_iter().chain([(Approach::FromLater, Hue::Class(0))])
    }

    /// The node that holds the time at each level that is shown, from the one below the focus.
    fn chain(&self, view: &View, approach: Approach) -> Vec<Node> {
        let first = view.focus.level + 1;
        let last = view.level_in_row.unwrap_or(view.level.max(view.focus.level + MIN_LEVELS));
        let levels = first..=last.min(view.facts().max_level).min(view.focus.level + MAX_LEVELS);
        levels.map(|level| node_at(view.route(), level, &self.time.value, approach)).collect()
    }

    fn annotate(&self, scene: &Scene, annotations: &mut Annotations) {
        let time = &self.time.value;
        let place =
            |point: &Option<Vec<_>>, approach| scene.place_of(point.as_ref()?, time, approach);
        let after = place(&self.point, Approach::FromLater);
        if self.before_jump.is_some() {
            let before = place(&self.before_jump, Approach::FromEarlier);
            if let Some(ends) = before.zip(after) {
                annotations.add(Annotation::Line {
                    points: <[_; 2]>::from(ends).into(),
                    width: 1.6,
                    hue: Hue::Text,
                    is_cased: true,
                });
            }
            for (at, text) in [(before, "τ⁻"), (after, "τ⁺")] {
                annotations.extend(at.map(|at| badge(at, text.into(), Hue::Text)));
            }
        } else if let Some(at) = after {
            annotations.add(Annotation::Ring { at });
        }
        for (approach, hue) in self.sides() {
            let mut points = Vec::new();
            for (node, nesting) in self.chain(&scene.view, approach).into_iter().zip(1..) {
                scene.shade(node, (hue, nesting), annotations);
                // The levels' numbers would cover those of the cells, and be taken for them.
                let is_free = !scene.view.settings.shows(Label::Numbers);
                let Some(at) = scene.middle_of(node).filter(|_| is_free) else { continue };
                annotations.add(badge(at, node.level.to_string(), hue));
                points.push(at);
            }
            if points.len() > 1 {
                annotations.add(Annotation::Line { points, width: 1.6, hue, is_cased: false });
            }
        }
    }

    fn mark(&self, view: &View, interval: &mut Interval, ink: &Ink) {
        const TALLEST_PIECE: f64 = 30.0;
        const SHRINKAGE: f64 = 0.84;
        for (approach, hue) in self.sides() {
            for (node, nesting) in self.chain(view, approach).into_iter().zip(1..) {
                let times = times_of(view.route(), node.level, IndexRange::only(node.index));
                interval.band(
                    times,
                    TALLEST_PIECE * SHRINKAGE.powi(nesting as i32 - 1),
                    hue.wash(nesting, ink),
                );
            }
        }
        let children = view.route().last_index(1.min(view.facts().max_level)) + 1;
        for piece in (1..children).take_while(|_| children <= MAX_TICKS) {
            interval.band([piece as f64 / children as f64; 2], 7.0, ink.grey(0.6));
        }
        let time = to_f64(&self.time.value);
        interval.knob(time, ink);
        interval.label(time, &self.name(), ink.text());
    }

    fn sentences(&self, view: &View) -> Vec<String> {
        let (Some(curve), Some(point)) = (view.route().curve(), &self.point) else {
            return vec![self.settling_in_words(view)];
        };
        let base = grouped(curve.children());
        let digits = format!(
            "t = {} is {} in base {base}.",
            self.name(),
            digits(&self.time.value, curve.children())
        );
        let point = wording::point(point);
        let outcome = match self.before_jump.as_deref().map(wording::point) {
            Some(before) => format!(
                "Two pieces meet here, but their cells do not: the curve jumps from τ⁻ = {before} to τ⁺ = {point}."
            ),
            None => format!(
                "Each digit picks a piece of the piece before, and a cell of the cell before. The cells close in on {point}."
            ),
        };
        vec![digits, outcome]
    }

    /// Says whether the points of a path without rules come to rest, as far as its levels show.
    fn settling_in_words(&self, view: &View) -> String {
        let route = view.route();
        let deepest = view.facts().max_level.min(MAX_LEVELS);
        let first = deepest.saturating_sub(LEVELS_TO_SETTLE as u32 - 1);
        let middle = |level| {
            route
                .bounds(Node::WHOLE, node_at(route, level, &self.time.value, Approach::FromLater))
                .centroid()
        };
        let points: Vec<Vec<_>> = (first..=deepest)
            .map(|level| middle(level).iter().map(|value| value + 0.5).collect())
            .collect();
        let moves = |&axis: &usize| {
            points.array_windows().any(|[a, b]| (a[axis] - b[axis]).abs() > SETTLED_MOVE)
        };
        let time = self.name();
        match (0..view.facts().dim).find(moves) {
            Some(axis) => {
                let values: Vec<_> =
                    points.iter().map(|point| format!("{:.2}", point[axis])).collect();
                let cause = if self.has_nested_cells(view) {
                    ""
                } else {
                    "a level's cell is not inside the one before, and "
                };
                format!(
                    "At t = {time} {cause}the points do not settle: at levels {first} to {deepest}, {} is {}.",
                    axis_name(axis),
                    in_a_list(&values)
                )
            }
            None => format!(
                "At t = {time} the points settle: by level {deepest} they are near {}. Other times may differ.",
                wording::rounded(&points[points.len() - 1])
            ),
        }
    }

    /// Whether each cell that is shown lies in the one before. A path without cells counts as nested.
    fn has_nested_cells(&self, view: &View) -> bool {
        let Some(cells) = view.route().cells() else { return true };
        let scale = u64::from(view.facts().integer_scale());
        let chain: Vec<_> = self
            .chain(view, Approach::FromLater)
            .into_iter()
            .map(|node| cells.cell(node))
            .collect();
        chain
            .array_windows()
            .all(|[outer, inner]| inner.iter().map(|value| value / scale).eq(outer.iter().copied()))
    }

    /// Where a picture of several times marks this one: at its exact point, or else at its cell.
    fn place(&self, scene: &Scene) -> Option<glam::DVec3> {
        let (time, approach) = (&self.time.value, Approach::FromLater);
        match &self.point {
            Some(point) => scene.place_of(point, time, approach),
            None => scene.middle_of(node_at(scene.view.route(), scene.level(), time, approach)),
        }
    }
}

fn badge(at: glam::DVec3, text: String, hue: Hue) -> Annotation {
    Annotation::Badge { at, text, hue, room: f64::INFINITY }
}

/// The first digits of `time` in `base`, as in "0.030303…". In a base above ten, dots part them.
fn digits(time: &Rational, base: u128) -> String {
    let count = if base <= 10 { 8 } else { (20 / (base.ilog10() + 2)).max(2) };
    let (units, mut rest) = time.numer().div_rem(time.denom());
    let mut digits = Vec::new();
    while digits.len() < count as usize && rest != BigInt::ZERO {
        let digit;
        (digit, rest) = (rest * base).div_rem(time.denom());
        digits.push(digit);
    }
    let point = if digits.is_empty() { "" } else { "." };
    let ellipsis = if rest == BigInt::ZERO { "" } else { "…" };
    format!("{units}{point}{}{ellipsis}", joined(digits, if base <= 10 { "" } else { "·" }))
}

/// Gives each of `items` a letter, and joins the letters of equal ones. Returns each distinct item
/// with the number of its first letter and all its letters.
fn lettered<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<(T, usize, String)> {
    let mut groups: Vec<(T, usize, String)> = Vec::new();
    for (number, item) in items.enumerate() {
        match groups.iter_mut().find(|(known, ..)| *known == item) {
            Some((.., letters)) => letters.push(wording::letter(number)),
            None => groups.push((item, number, wording::letter(number).into())),
        }
    }
    groups
}

impl Moments {
    pub fn annotate(&self, scene: &Scene, annotations: &mut Annotations) {
        if let [only] = &self.0[..] {
            return only.annotate(scene, annotations);
        }
        for (place, number, letters) in lettered(self.0.iter().map(|moment| moment.place(scene))) {
            annotations.extend(place.map(|at| badge(at, letters, Hue::Class(number))));
        }
    }

    pub fn mark(&self, view: &View, interval: &mut Interval, ink: &Ink) {
        if let [only] = &self.0[..] {
            return only.mark(view, interval, ink);
        }
        /// Times that are nearer than about this many pixels share a label.
        const NEAR: f64 = 12.0;
        let times: Vec<_> = self.0.iter().map(|moment| to_f64(&moment.time.value)).collect();
        let is_near = |a: f64, b: f64| (a - b).abs() < NEAR * interval.time_per_pixel();
        let first_near = |&time: &f64| times.iter().position(|&other| is_near(time, other));
        let groups = lettered(times.iter().map(first_near));
        for (number, &time) in times.iter().enumerate() {
            interval.bar([time; 2], 14.0, ink.axis(number));
        }
        for (_, first, letters) in groups {
            interval.label(times[first], &letters, ink.text());
        }
    }

    pub fn sentences(&self, view: &View) -> Vec<String> {
        if let [only] = &self.0[..] {
            return only.sentences(view);
        }
        let sentence = |(number, moment): (usize, &Moment)| {
            let time = moment.name();
            match moment.point.as_deref().map(wording::point) {
                Some(point) => wording::lettered(number, &format!("τ({time}) = {point}")),
                None => wording::lettered(number, &format!("t = {time}")),
            }
        };
        self.0.iter().enumerate().map(sentence).collect()
    }
}
