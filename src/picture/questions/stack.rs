//! The `stack` setting: the earlier of two children pushes each small facet that they share onto a
//! stack, and the later one needs each again. On a palindromic traversal, it is always on top.

use std::sync::Arc;

use glam::{DVec2, FloatExt};

use super::annotations::{Annotation, Annotations, Hue};
use super::interval::Interval;
use crate::engine::cold_sort::ColdSort;
use crate::engine::error::{Error, Result};
use crate::engine::words::joined;
use crate::picture::chart::Mark;
use crate::picture::route::Node;
use crate::picture::settings::Pair;
use crate::picture::{Ink, Scene, View};

/// The facets are those of the finest level at which a child has at most this many tiles.
const MAX_TILES: u128 = 1024;
/// The most facets whose order is written out, and that have room for their numbers in the strip.
const MAX_LISTED: usize = 4;
const ON_TOP: Hue = Hue::Class(0);
const BURIED: Hue = Hue::Class(4);

pub(super) struct Stack {
    /// The positions of the two children, the earlier first.
    children: [u32; 2],
    level: u32,
    /// The indices of the two tiles at each facet, in the order of pushing.
    facets: Vec<[u128; 2]>,
    /// The places in `facets`, in the order in which the later child needs them.
    needed: Vec<usize>,
}

impl View {
    pub(super) fn stack(&self) -> Result<Option<Arc<Stack>>> {
        let Some(Pair(one, other)) = self.settings.stack else { return Ok(None) };
        if self.settings.asks_about_limit() || self.settings.cover.is_some() {
            return Err(Error::invalid(
                "stack takes the strip under the picture, so it cannot go with at, visits or cover",
            ));
        }
        let question =
            format!("stack {one} {other} {} {} {}", self.level, self.focus.level, self.focus.index);
        self.path
            .memo
            .answer(question, || Stack::new(self, [one.min(other), one.max(other)]))
            .map(Some)
    }
}

impl Stack {
    /// The stack between the children with these numbers, which count from 1.
    fn new(view: &View, numbers: [u32; 2]) -> Result<Self> {
        let route = view.route();
        let cells = route.cells_for("stack")?;
        let child = |number: u32| route.child(view.focus, number.checked_sub(1)?.into());
        let [Some(earlier), Some(later)] = numbers.map(child) else {
            return Err(Error::invalid(format!(
                "a stack is between two of the {} children",
                route.children(view.focus).count()
            )));
        };
        let is_legible = |&level: &u32| route.indices_of(earlier, level).count() <= MAX_TILES;
        let level =
            (earlier.level..=view.level).take_while(is_legible).last().unwrap_or(earlier.level);
        let [own, other] = [earlier, later].map(|child| route.indices_of(child, level));
        let mut facets = Vec::new();
        for index in (own.first..=own.last).filter(|_| earlier != later) {
            let neighbours = cells.neighbours(Node { level, index })?;
            facets.extend(
                neighbours
                    .into_iter()
                    .filter(|&beyond| other.holds(beyond))
                    .map(|beyond| [index, beyond]),
            );
        }
        if facets.is_empty() {
            return Err(Error::invalid(format!(
                "children {} and {} share no facet",
                numbers[0], numbers[1]
            )));
        }
        let mut needed = Vec::from_iter(0..facets.len());
        needed.cold_sort_by_key(|&facet| facets[facet][1]);
        Ok(Self { children: numbers.map(|number| number - 1), level, facets, needed })
    }

    /// Whether a facet that was pushed later is still there at this turn of the later child.
    fn is_buried(&self, turn: usize) -> bool {
        self.needed[turn..].iter().any(|&later| later > self.needed[turn])
    }

    fn hue(&self, turn: usize) -> Hue {
        if self.is_buried(turn) { BURIED } else { ON_TOP }
    }

    pub fn sentence(&self) -> String {
        let [earlier, later] = self.children.map(|position| position + 1);
        let count = self.facets.len();
        if count == 1 {
            return format!(
                "At level {}, children {earlier} and {later} share one facet.",
                self.level
            );
        }
        let order = if count <= MAX_LISTED {
            format!("them as {}", joined(self.needed.iter().map(|facet| facet + 1), ", "))
        } else {
            "them again".into()
        };
        let verdict = match (0..count).filter(|&turn| self.is_buried(turn)).count() {
            0 => "each is on top in its turn".into(),
            1 => "1 is buried in its turn".into(),
            buried => format!("{buried} are buried in their turn"),
        };
        format!(
            "Child {earlier} pushes {count} facets of level {}. Child {later} needs {order}: {verdict}.",
            self.level
        )
    }

    /// Outlines the two children, and numbers their shared facets in the order of pushing.
    pub fn annotate(&self, scene: &Scene, annotations: &mut Annotations) {
        let view = &scene.view;
        for child in self
            .children
            .iter()
            .filter_map(|&position| view.route().child(view.focus, position.into()))
        {
            scene.shade(child, (Hue::Text, 0), annotations);
        }
        let across = |level| view.route().cells_across(view.focus, level);
        let room = scene.placement.cell_width * across(scene.level()) / across(self.level);
        for (turn, &facet) in self.needed.iter().enumerate() {
            if let [Some(own), Some(other)] =
                self.facets[facet].map(|index| scene.middle_of(Node { level: self.level, index }))
            {
                annotations.add(Annotation::Badge {
                    at: own.midpoint(other),
                    text: (facet + 1).to_string(),
                    hue: self.hue(turn),
                    room,
                });
            }
        }
    }

    /// The stack through time, in a strip of this width: a bar for each facet, from its push to its
    /// pop. They form a pyramid exactly if each is on top in its turn.
    pub fn marks(&self, width: f64, ink: &Ink) -> Vec<Mark> {
        const FONT_SIZE: f64 = 10.5;
        const FLOOR: f64 = Interval::HEIGHT - 17.0;
        let count = self.facets.len() as f64;
        let [left, right] = Interval::new(width).ends;
        let x = |step: f64| left.lerp(right, step / (2.0 * count));
        let height = (FLOOR - 1.0) / count.max(3.0);
        let mut marks = Vec::new();
        for (turn, &facet) in self.needed.iter().enumerate() {
            let low = DVec2::new(x(facet as f64), FLOOR - height * (facet + 1) as f64);
            let high =
                DVec2::new(x(count + turn as f64 + 1.0), low.y + (height - 1.0).max(0.75 * height));
            marks.push(Mark::Rectangle { low, high, colour: self.hue(turn).colour(ink) });
            if self.facets.len() <= MAX_LISTED {
                let centre = DVec2::new(low.x + FONT_SIZE, low.y.midpoint(high.y));
                marks.push(Mark::Text {
                    centre,
                    text: (facet + 1).to_string(),
                    size: FONT_SIZE,
                    colour: ink.paper(),
                });
            }
        }
        for (position, verb, step) in
            [(self.children[0], "pushes", 0.5), (self.children[1], "pops", 1.5)]
        {
            let centre = DVec2::new(x(step * count), FLOOR + 9.0);
            marks.push(Mark::Text {
                centre,
                text: format!("Child {} {verb}", position + 1),
                size: FONT_SIZE,
                colour: ink.grey(0.7),
            });
        }
        marks
    }
}
