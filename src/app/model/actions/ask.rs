//! Asking about a time, a point or a box. The picture is about one of them at a time.

use crate::app::model::next::{Action, Next, Recording};
use crate::engine::error::{Error, Result};
use crate::engine::query::Rational;
use crate::engine::words::{joined, quoted};
use crate::picture::route::Node;
use crate::picture::settings::{CellBox, Exact, List, Sides, Switch, Value};
use crate::picture::{Settings, View};

/// The first time that is shown. Its digits never end, and the snake does not settle there.
const FIRST_TIME: (u8, u8) = (1, 5);
/// The first box's side in cells, unless the grid is so small that it would take more than half.
const FIRST_SIDE: u64 = 6;

/// A question that the picture can answer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Question {
    /// Where the curve is at a time.
    Time,
    /// When the curve visits a point.
    Point,
    /// Into how many runs a box falls.
    Box,
}

#[derive(Clone, Debug)]
pub(crate) enum Ask {
    /// Opens a question, with an example to change.
    Open(Question),
    /// The times of the `at` setting, as the user typed them.
    TypedTime(String),
    Point(Vec<Rational>),
    TypedPoint(String),
    /// The sides of the box, as the user typed them.
    TypedSides(String),
    /// Whether each coordinate is taken as a time again.
    Squaring(bool),
    /// Whether a box of the present size is tried at every position.
    Everywhere(bool),
    /// The most ranges that may cover the box.
    MaxRanges(u32),
    /// The two children of the `stack` setting, as the user typed them.
    TypedStack(String),
    Close,
}

impl Question {
    pub const ALL: [Self; 3] = [Self::Time, Self::Point, Self::Box];

    /// Whether the question can be asked of `view`, and its answer be drawn there.
    pub fn suits(self, view: &View) -> bool {
        let is_bare = view.settings.file().is_none() && view.can_be_annotated();
        match self {
            _ if view.is_tree() => false,
            Self::Time => is_bare && !view.facts().has_one_level(),
            Self::Point => is_bare && view.route().curve().is_some(),
            Self::Box => {
                let has_cells = view.route().cells().is_some() || view.path.points.is_some();
                has_cells && !view.moves_nodes() && view.has_space()
            }
        }
    }
}

impl Action for Ask {
    fn recording(&self) -> Recording {
        Recording::Step
    }

    fn apply(&self, next: &mut Next) -> Result<()> {
        let view = next.view();
        match self {
            Self::Open(question) => open(next, *question),
            Self::TypedTime(text) => next.settings().at = Some(typed_times(text)?),
            Self::Point(point) => {
                ask_about(next, List(point.iter().cloned().map(Exact::from).collect()))
            }
            Self::TypedPoint(text) => ask_about(next, typed(text, "a point, as in 1/2, 1/4")?),
            Self::TypedSides(text) if text.contains(':') && view.settings.clusters.is_none() => {
                set_box(next, typed_box(view, text)?)
            }
            Self::TypedSides(text) => resize(next, typed(text, "a size, as in 8 × 8")?)?,
            Self::Squaring(is_on) => next.settings().squaring = is_on.then_some(Switch::On),
            Self::Everywhere(is_on) => {
                let sides = view.settings.cover.as_ref().map(|corners| Sides(corners.sides()));
                next.settings().clusters = sides.filter(|_| *is_on);
            }
            Self::MaxRanges(count) => next.settings().max_ranges = Some(*count),
            Self::TypedStack(text) => {
                next.settings().stack = Some(typed(text, "two children, as in 1, 2")?)
            }
            Self::Close => close(next),
        }
        Ok(())
    }
}

pub(super) fn close(next: &mut Next) {
    const OF_QUESTIONS: [&str; 8] =
        ["at", "squaring", "visits", "cover", "max-ranges", "clusters", "query", "stack"];
    next.settings().clear(|setting| OF_QUESTIONS.contains(&setting.name));
    next.panels.is_drawing_box = false;
}

fn open(next: &mut Next, question: Question) {
    let view = next.view();
    close(next);
    next.panels.brush = None;
    next.settings().cell = None;
    match question {
        Question::Time => {
            let time = Rational::new(FIRST_TIME.0.into(), FIRST_TIME.1.into());
            next.settings().at = Some(List(vec![time.into()]));
        }
        Question::Point => {
            let first_child = view.route().child(view.focus, 0).unwrap_or(Node::WHOLE);
            let corner = view.innermost_corner(first_child);
            next.settings().visits = List::of(corner.into_iter().map(Exact::from).collect());
        }
        Question::Box => {
            next.panels.is_drawing_box = true;
            if let Some(corners) = first_box(view) {
                set_box(next, corners);
            }
        }
    }
}

/// A small box near the middle of the focus, or `None` if the path has no cells.
fn first_box(view: &View) -> Option<CellBox> {
    let cells = view.route().cells()?;
    let mut low = Vec::new();
    let mut sides = Vec::new();
    for axis in 0..view.facts().dim {
        let highest = i128::from(cells.max_coordinate(view.level, axis));
        let (first, last) = cells.coordinates_in(view.focus, view.level, axis).into_inner();
        let [first, last] = [first, last].map(|end| end.clamp(0, highest) as u64);
        let side = FIRST_SIDE.max((last - first) / 5).min((last - first) / 2 + 1);
        low.push(view.settings.slice_of(axis).unwrap_or(first + (last - first) / 3));
        sides.push(if view.settings.slice_of(axis).is_some() { 1 } else { side });
    }
    CellBox::sized(&low, &sides, |axis| cells.max_coordinate(view.level, axis))
}

/// Sets the box. A new one has the highest cap on ranges, so that its exact runs show first.
pub(super) fn set_box(next: &mut Next, corners: CellBox) {
    next.fix_level();
    let settings = next.settings();
    if settings.cover.replace(corners).is_none() && settings.max_ranges.is_none() {
        settings.max_ranges = Some(Settings::HIGHEST_CAP);
    }
}

fn ask_about(next: &mut Next, point: List<Exact>) {
    close(next);
    next.settings().visits = Some(point);
}

/// Gives the box other sides, and moves it as little as that takes.
fn resize(next: &mut Next, sides: Sides) -> Result<()> {
    let view = next.view();
    let dim = view.facts().dim;
    let low = view.settings.cover.as_ref().map_or(vec![0; dim], |corners| corners.0.clone());
    // One number stands for a box with equal sides.
    let sides = if let [side] = sides.0[..] { Sides(vec![side; dim]) } else { sides };
    let misfit = || {
        Error::invalid(format!(
            "a box of {} does not fit this grid",
            sides.write().replace('x', " × ")
        ))
    };
    let corners = CellBox::sized(&low, &sides.0, |axis| view.max_coordinate(axis).unwrap_or(0));
    set_box(next, corners.ok_or_else(misfit)?);
    if view.settings.clusters.is_some() {
        next.settings().clusters = Some(sides);
    }
    Ok(())
}

fn typed<T: Value>(text: &str, expected: &str) -> Result<T> {
    T::read(text.trim().trim_matches(['(', ')']))
        .map_err(|_| Error::invalid(format!("{} is not {expected}", quoted(text))))
}

fn typed_box(view: &View, text: &str) -> Result<CellBox> {
    let corners: CellBox = typed(text, "two corners, as in 2,2:5,9")?;
    let cells = view.route().cells_for("a box")?;
    let axes = 0..view.facts().dim;
    let highest: Vec<_> = axes.map(|axis| cells.max_coordinate(view.level, axis)).collect();
    let is_up_to = |low: &[u64], high: &[u64]| {
        low.len() == high.len() && low.iter().zip(high).all(|(low, high)| low <= high)
    };
    if is_up_to(&corners.0, &corners.1) && is_up_to(&corners.1, &highest) {
        return Ok(corners);
    }
    let (text, highest) = (quoted(text), joined(highest, ", "));
    Err(Error::invalid(format!("{text} is not a low and a high corner, up to ({highest})")))
}

fn typed_times(text: &str) -> Result<List<Exact>> {
    const EXPECTED: &str = "a time from 0 to 1, as in 1/5 or 0.2";
    let times: List<Exact> = typed(text, EXPECTED)?;
    let are_times = times.0.iter().all(Exact::is_time);
    are_times
        .then_some(times)
        .ok_or_else(|| Error::invalid(format!("{} is not {EXPECTED}", quoted(text))))
}
