//! What each symbol draws at each depth, and the tree of symbols that a level is made of.

use std::f64::consts::TAU;

use glam::DVec2;

use super::{Action, Command, ROOT, SymbolId, System};
use crate::engine::error::{Error, Place, Result};

const MOST_LEVELS: usize = 100;
const MOST_STEPS: u128 = 1 << 120;
/// In steps. Within it, a double places a vertex to about a thousandth of a step.
const LARGEST_RADIUS: f64 = (1_u64 << 40) as f64;
const RIM_DIRECTIONS: u32 = 48;

/// What a symbol draws from the origin, heading along axis 1, in steps of length 1.
#[derive(Clone, Debug, Default)]
pub(crate) struct SymbolPath {
    pub steps: u128,
    /// Where it ends, and how it has turned by then.
    pub chord: DVec2,
    turn: u32,
    /// No vertex is farther than this from the middle of the chord.
    pub radius: f64,
    /// The outermost vertices in a few dozen directions.
    rim: Vec<DVec2>,
    /// Whether its last step is made with the pen lifted.
    pub is_lifted: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Turtle {
    pub position: DVec2,
    heading: u32,
    /// How many it has made, which is the index of the vertex that it is at.
    pub steps: u128,
}

/// A symbol that is still to be rewritten `depth` times, and the turtle as it gets there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PlacedSymbol {
    pub symbol: SymbolId,
    pub depth: usize,
    pub start: Turtle,
}

#[derive(Debug)]
pub(crate) struct SymbolPaths {
    system: System,
    /// By depth, and then by symbol.
    rows: Vec<Vec<SymbolPath>>,
}

impl SymbolPaths {
    /// Goes as deep as the limits allow.
    pub fn new(system: System) -> Result<Self> {
        let first_row =
            system.symbols.iter().map(|symbol| SymbolPath::of_action(symbol.action)).collect();
        let mut traces = Self { system, rows: vec![first_row] };
        for depth in 1..=MOST_LEVELS + 1 {
            let row: Vec<_> =
                (0..traces.symbol_count()).map(|symbol| traces.summed(symbol, depth)).collect();
            if row[ROOT].steps > MOST_STEPS || row[ROOT].radius > LARGEST_RADIUS {
                break;
            }
            traces.rows.push(row);
        }
        if traces.rows.iter().all(|row| row[ROOT].steps == 0) {
            let cause = "this L-system never draws; use F for a step, or name what draws, as in \"draw X Y\"";
            return Err(Error::at(Place::START, cause));
        }
        Ok(traces)
    }

    fn summed(&self, symbol: SymbolId, depth: usize) -> SymbolPath {
        let node = PlacedSymbol { symbol, depth, start: Turtle::default() };
        let rule = &self.system.symbols[symbol].rule;
        let end =
            rule.iter().fold(node.start, |turtle, &command| self.after(turtle, command, depth - 1));
        let mut trace = SymbolPath {
            steps: end.steps,
            chord: end.position,
            turn: end.heading,
            ..SymbolPath::default()
        };
        let mut outer = Vec::new();
        for child in self.children(node).filter(|&child| self.of(child).steps > 0) {
            let reach = self.middle(child).distance(trace.chord / 2.0) + self.of(child).radius;
            trace.radius = trace.radius.max(reach);
            trace.is_lifted = self.of(child).is_lifted;
            outer.extend(self.rim(child));
        }
        SymbolPath { rim: outermost(&outer), ..trace }
    }

    fn after(&self, turtle: Turtle, command: Command, depth: usize) -> Turtle {
        match command {
            Command::Turn(turn) => {
                Turtle { heading: self.system.compass.turned(turtle.heading, turn), ..turtle }
            }
            Command::Symbol(symbol) => self.end(PlacedSymbol { symbol, depth, start: turtle }),
        }
    }

    pub fn symbol_count(&self) -> usize {
        self.system.symbols.len()
    }

    pub fn max_level(&self) -> u32 {
        self.rows.len() as u32 - 2
    }

    /// All of a level.
    pub fn root(level: u32) -> PlacedSymbol {
        PlacedSymbol { symbol: ROOT, depth: level as usize + 1, start: Turtle::default() }
    }

    pub fn of(&self, node: PlacedSymbol) -> &SymbolPath {
        &self.rows[node.depth][node.symbol]
    }

    /// The symbols of a node's rule, in order. Its depth is not 0.
    pub fn children(&self, node: PlacedSymbol) -> impl Iterator<Item = PlacedSymbol> {
        let depth = node.depth - 1;
        let mut turtle = node.start;
        self.system.symbols[node.symbol].rule.iter().filter_map(move |&command| {
            let start = turtle;
            turtle = self.after(start, command, depth);
            match command {
                Command::Symbol(symbol) => Some(PlacedSymbol { symbol, depth, start }),
                Command::Turn(_) => None,
            }
        })
    }

    /// The turtle as it leaves a node.
    pub fn end(&self, node: PlacedSymbol) -> Turtle {
        let trace = self.of(node);
        Turtle {
            position: self.placed(node, trace.chord),
            heading: self.system.compass.turned(node.start.heading, trace.turn),
            steps: node.start.steps.saturating_add(trace.steps),
        }
    }

    pub fn middle(&self, node: PlacedSymbol) -> DVec2 {
        self.placed(node, self.of(node).chord / 2.0)
    }

    /// Vertices whose hull is nearly that of all of a node's.
    pub fn rim(&self, node: PlacedSymbol) -> impl Iterator<Item = DVec2> {
        self.of(node).rim.iter().map(move |&point| self.placed(node, point))
    }

    fn placed(&self, node: PlacedSymbol, point: DVec2) -> DVec2 {
        node.start.position + self.system.compass.direction(node.start.heading).rotate(point)
    }

    /// Follows the way to a step of one level through the tree of another too, for as long as both
    /// trees go on. Returns where it ends in that other. The step exists.
    pub fn counterpart(&self, level: u32, step: u128, other_level: u32) -> PlacedSymbol {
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
    fn of_action(action: Action) -> Self {
        if action == Action::Nothing {
            return Self::default();
        }
        let rim = vec![DVec2::ZERO, DVec2::X];
        Self {
            steps: 1,
            chord: DVec2::X,
            turn: 0,
            radius: 0.5,
            rim,
            is_lifted: action == Action::Move,
        }
    }
}

/// Anticlockwise, each once.
fn outermost(points: &[DVec2]) -> Vec<DVec2> {
    if points.len() <= 2 {
        return points.into();
    }
    let farthest = |number: u32| {
        // Off the round angles, so that of a straight side only its ends are taken.
        let direction =
            DVec2::from_angle(TAU * (f64::from(number) + 0.01) / f64::from(RIM_DIRECTIONS));
        points.iter().copied().max_by(|a, b| a.dot(direction).total_cmp(&b.dot(direction)))
    };
    let mut rim: Vec<_> = (0..RIM_DIRECTIONS).filter_map(farthest).collect();
    rim.dedup();
    if rim.len() > 1 && rim.first() == rim.last() {
        rim.pop();
    }
    rim
}
