//! What each symbol draws after each number of rewritings, and the tree of symbols that makes a
//! level.

use std::f64::consts::TAU;

use glam::DVec2;

use super::{Action, Command, ROOT, SymbolId, System};
use crate::engine::error::{Error, Place, Result};

/// The deepest level that is computed for any L-system.
const MAX_LEVELS: usize = 100;
/// The most steps that a level may have.
const MAX_STEPS: u128 = 1 << 120;
/// The largest radius that a level may have, in steps. Within it, an `f64` places a vertex to about
/// a thousandth of a step.
const MAX_RADIUS: f64 = (1_u64 << 40) as f64;
/// The number of directions in which a path's outermost vertices are kept, to approximate its
/// convex hull.
const HULL_DIRECTIONS: u32 = 48;

/// A summary of the path that a symbol draws after some number of rewritings. The path starts at
/// the origin heading along axis 1, and its steps have length 1.
#[derive(Clone, Debug, Default)]
pub(crate) struct SymbolPath {
    /// The number of steps in the path.
    pub steps: u128,
    /// The vector from the path's start to its end.
    pub chord: DVec2,
    /// The turtle's heading at the end of the path, in the units of [`Angles`](super::Angles).
    turn: u32,
    /// The radius of a circle around the middle of the chord that contains every vertex.
    pub radius: f64,
    /// The path's outermost vertices in a few dozen directions, which approximate its convex hull.
    hull: Vec<DVec2>,
    /// Whether the path's last step is made with the pen lifted.
    pub is_lifted: bool,
}

/// The state of the turtle that draws an L-system.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Turtle {
    pub position: DVec2,
    /// The direction that the turtle faces, in the units of [`Angles`](super::Angles).
    heading: u32,
    /// The number of steps made so far, which is the index of the vertex that the turtle is at.
    pub steps: u128,
}

/// One occurrence of a symbol in a level's tree of rewritings.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PlacedSymbol {
    pub symbol: SymbolId,
    /// The number of times that the symbol is still to be rewritten.
    pub depth: usize,
    /// The turtle's state on reaching the symbol.
    pub start: Turtle,
}

/// An L-system, with a table of what each symbol draws after each number of rewritings.
#[derive(Debug)]
pub(crate) struct SymbolPaths {
    system: System,
    /// The summaries, indexed by the number of rewritings and then by symbol.
    rows: Vec<Vec<SymbolPath>>,
}

impl SymbolPaths {
    /// Builds the table as deep as the limits on levels, steps and radius allow. Fails if the
    /// L-system never draws.
    pub fn new(system: System) -> Result<Self> {
        let first_row =
            system.symbols.iter().map(|symbol| SymbolPath::of_action(symbol.action)).collect();
        let mut paths = Self { system, rows: vec![first_row] };
        for depth in 1..=MAX_LEVELS + 1 {
            let row: Vec<_> =
                (0..paths.symbol_count()).map(|symbol| paths.summarise(symbol, depth)).collect();
            if row[ROOT].steps > MAX_STEPS || row[ROOT].radius > MAX_RADIUS {
                break;
            }
            paths.rows.push(row);
        }
        if paths.rows.iter().all(|row| row[ROOT].steps == 0) {
            let cause = "this L-system never draws; use F for a step, or name what draws, as in \"draw X Y\"";
            return Err(Error::at(Place::START, cause));
        }
        Ok(paths)
    }

    /// Computes the summary of `symbol` after `depth` rewritings, from the table's row for
    /// `depth - 1`.
    fn summarise(&self, symbol: SymbolId, depth: usize) -> SymbolPath {
        let placed = PlacedSymbol { symbol, depth, start: Turtle::default() };
        let rule = &self.system.symbols[symbol].rule;
        let end = rule
            .iter()
            .fold(placed.start, |turtle, &command| self.after(turtle, command, depth - 1));
        let mut path = SymbolPath {
            steps: end.steps,
            chord: end.position,
            turn: end.heading,
            ..SymbolPath::default()
        };
        let mut outer = Vec::new();
        for child in self.children(placed).filter(|&child| self.of(child).steps > 0) {
            let reach = self.middle(child).distance(path.chord / 2.0) + self.of(child).radius;
            path.radius = path.radius.max(reach);
            path.is_lifted = self.of(child).is_lifted;
            outer.extend(self.hull(child));
        }
        SymbolPath { hull: outermost(&outer), ..path }
    }

    /// The turtle's state after `command`, where a symbol is rewritten `depth` times.
    fn after(&self, turtle: Turtle, command: Command, depth: usize) -> Turtle {
        match command {
            Command::Turn(turn) => {
                Turtle { heading: self.system.angles.turned(turtle.heading, turn), ..turtle }
            }
            Command::Symbol(symbol) => self.end(PlacedSymbol { symbol, depth, start: turtle }),
        }
    }

    pub fn symbol_count(&self) -> usize {
        self.system.symbols.len()
    }

    /// The deepest level that the table covers.
    pub fn max_level(&self) -> u32 {
        self.rows.len() as u32 - 2
    }

    /// The root of a level's tree: the symbol that draws the whole level, starting at the origin.
    pub fn root(level: u32) -> PlacedSymbol {
        PlacedSymbol { symbol: ROOT, depth: level as usize + 1, start: Turtle::default() }
    }

    /// The summary of what `placed` draws, relative to its own start.
    pub fn of(&self, placed: PlacedSymbol) -> &SymbolPath {
        &self.rows[placed.depth][placed.symbol]
    }

    /// Iterates over the symbols that one rewriting turns `placed` into, in order. Its depth must
    /// not be 0.
    pub fn children(&self, placed: PlacedSymbol) -> impl Iterator<Item = PlacedSymbol> {
        let depth = placed.depth - 1;
        let mut turtle = placed.start;
        self.system.symbols[placed.symbol].rule.iter().filter_map(move |&command| {
            let start = turtle;
            turtle = self.after(start, command, depth);
            match command {
                Command::Symbol(symbol) => Some(PlacedSymbol { symbol, depth, start }),
                Command::Turn(_) => None,
            }
        })
    }

    /// The turtle's state after it has drawn all of `placed`.
    pub fn end(&self, placed: PlacedSymbol) -> Turtle {
        let path = self.of(placed);
        Turtle {
            position: self.place_point(placed, path.chord),
            heading: self.system.angles.turned(placed.start.heading, path.turn),
            steps: placed.start.steps.saturating_add(path.steps),
        }
    }

    /// The point halfway between the start and the end of what `placed` draws.
    pub fn middle(&self, placed: PlacedSymbol) -> DVec2 {
        self.place_point(placed, self.of(placed).chord / 2.0)
    }

    /// The outermost vertices of what `placed` draws, which approximate its convex hull.
    pub fn hull(&self, placed: PlacedSymbol) -> impl Iterator<Item = DVec2> {
        self.of(placed).hull.iter().map(move |&point| self.place_point(placed, point))
    }

    /// Converts a point from the coordinates of a symbol's own path to those of the level, by the
    /// turtle's position and heading at `placed`.
    fn place_point(&self, placed: PlacedSymbol, point: DVec2) -> DVec2 {
        placed.start.position + self.system.angles.direction(placed.start.heading).rotate(point)
    }

    /// Finds the symbol of `other_level` that corresponds to step number `step` of `level`. It
    /// descends both levels' trees by the same children, towards that step, until either tree ends.
    /// The step must exist.
    pub fn corresponding_symbol(&self, level: u32, step: u128, other_level: u32) -> PlacedSymbol {
        let [mut own, mut other] = [level, other_level].map(Self::root);
        while own.depth > 0 && other.depth > 0 {
            let mut pairs = self.children(own).zip(self.children(other));
            (own, other) = pairs
                .find(|&(child, _)| step < self.end(child).steps)
                .expect("a child has the step");
        }
        other
    }
}

impl SymbolPath {
    /// The summary of a symbol that is not rewritten: one step, or nothing.
    fn of_action(action: Action) -> Self {
        if action == Action::Nothing {
            return Self::default();
        }
        let hull = vec![DVec2::ZERO, DVec2::X];
        Self {
            steps: 1,
            chord: DVec2::X,
            turn: 0,
            radius: 0.5,
            hull,
            is_lifted: action == Action::Move,
        }
    }
}

/// The farthest of `points` in each of [`HULL_DIRECTIONS`] directions, anticlockwise and without
/// repeats. Two points or fewer are returned as they are.
fn outermost(points: &[DVec2]) -> Vec<DVec2> {
    if points.len() <= 2 {
        return points.into();
    }
    let farthest = |number: u32| {
        // The directions are slightly off the round angles, so that only the ends of a straight
        // side are taken.
        let direction =
            DVec2::from_angle(TAU * (f64::from(number) + 0.01) / f64::from(HULL_DIRECTIONS));
        points.iter().copied().max_by(|a, b| a.dot(direction).total_cmp(&b.dot(direction)))
    };
    let mut hull: Vec<_> = (0..HULL_DIRECTIONS).filter_map(farthest).collect();
    hull.dedup();
    if hull.len() > 1 && hull.first() == hull.last() {
        hull.pop();
    }
    hull
}
