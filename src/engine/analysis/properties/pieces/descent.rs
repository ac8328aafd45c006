//! The states of the descent towards a section's two ends, and the steps from one state to the
//! next.

use std::collections::hash_map::Entry;

use arrayvec::ArrayVec;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::layout::{Beyond, ChildFacet, Layout, Obstacle, facing, layout};
use crate::engine::analysis::pairs::{Pair, PairKind};
use crate::engine::traversal::{Budget, Curve, RuleId, Shape, Tile};
use crate::engine::union_find::UnionFind;

/// A list with a value for each facet of a tile. A search makes millions of these, so short ones
/// stay off the heap.
type ByFacet<T> = SmallVec<[T; 12]>;

/// One of the two ends of a section.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum SectionEnd {
    Start,
    Finish,
}

/// A tile that contains one end of the section, and the pieces of the section that touch it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct EndTile {
    /// Whether the tile contains the section's start or its finish.
    pub which: SectionEnd,
    rule: usize,
    is_reversed: bool,
    /// For each facet of the tile, the number of the piece that lies against it, if any. Pieces are
    /// numbered in order of first occurrence.
    pieces: ByFacet<Option<u8>>,
}

/// All that affects how many more pieces a partly built section can gain.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct State {
    /// The tiles of the ends that are still being refined, the start first.
    pub ends: ArrayVec<EndTile, 2>,
    /// If the two end tiles share a facet, the index in [`Descent::adjacencies`] of how they meet.
    adjacency: Option<usize>,
}

/// A transition from one state of the descent to the next.
pub(super) struct Step {
    /// The state that the step leads to.
    pub state: State,
    /// The number of pieces that no longer touch an end's tile, and so stay separate for good.
    pub left_behind: usize,
    /// The position of the child that the start, and then the finish, descends into; `None` for an
    /// end that does not move.
    pub positions: [Option<usize>; 2],
}

/// One way in which two tiles share a facet. Neither tile is reversed.
struct Adjacency {
    pair: Pair,
    /// The pairs of children's facets that coincide across the shared facet.
    facing: Vec<[ChildFacet; 2]>,
}

/// Generates the states and steps of the descent towards a section's ends, for one curve.
pub(super) struct Descent<'a> {
    pub curve: &'a Curve,
    /// The layout of each rule's children, indexed by rule.
    layouts: Vec<Layout>,
    /// Every way found so far in which two end tiles share a facet.
    adjacencies: Vec<Adjacency>,
    /// For each [`PairKind`], its index in `adjacencies`.
    known_adjacencies: FxHashMap<PairKind, usize>,
}

/// A tile that may either become an end's tile or be included whole in the section.
struct Candidate {
    /// The tile as an end. Its `pieces` are filled in only when a step is made.
    end: EndTile,
    digit: usize,
    /// The tile's position in its parent; `None` for an end that does not descend in this step.
    position: Option<usize>,
    /// The tile's number as a member of the [`UnionFind`].
    member: usize,
    /// For each facet, the member of the [`UnionFind`] that lies beyond it, if any.
    neighbours: ByFacet<Option<usize>>,
}

impl Candidate {
    /// Adds the whole tile to the section, merging the pieces that it touches.
    fn add_to(&self, sets: &mut UnionFind) {
        sets.add(self.member, self.neighbours.iter().flatten().copied());
    }

    /// The candidate for an end that stays in its tile while the other end descends.
    fn staying(end: &EndTile, member: usize) -> Self {
        let neighbours = end.pieces.iter().map(|piece| piece.map(usize::from)).collect();
        Self { end: end.clone(), digit: 0, position: None, member, neighbours }
    }
}

impl State {
    fn of_one(end: EndTile) -> Self {
        Self { ends: ArrayVec::from_iter([end]), adjacency: None }
    }

    /// The number of pieces, besides those left behind, if the end tiles are included whole.
    pub fn pieces_with_whole_ends(&self) -> usize {
        if self.ends_share_a_piece() || self.adjacency.is_some() { 1 } else { self.ends.len() }
    }

    /// Whether there are two end tiles and some piece touches both.
    pub fn ends_share_a_piece(&self) -> bool {
        let [start, finish] = &self.ends[..] else { return false };
        start.pieces.iter().any(|piece| piece.is_some() && finish.pieces.contains(piece))
    }

    /// Splits the state into a one-ended state for each end, as if the other end were not there.
    pub fn each_end_alone(&self) -> impl Iterator<Item = Self> {
        self.ends.iter().map(|end| {
            let mut numbering = Numbering::default();
            let pieces = end.pieces.iter().map(|&piece| Some(numbering.of(piece?.into())));
            Self::of_one(EndTile { pieces: pieces.collect(), ..*end })
        })
    }

    /// A union–find with one set for each piece that touches an end's tile, and capacity for
    /// `extra` more members.
    fn union_find(&self, extra: usize) -> UnionFind {
        let pieces = self.ends.iter().flat_map(|end| end.pieces.iter().flatten());
        let count = pieces.max().map_or(0, |&last| usize::from(last) + 1);
        let mut sets = UnionFind::new(count + extra);
        for piece in 0..count {
            sets.add(piece, []);
        }
        sets
    }
}

impl<'a> Descent<'a> {
    /// Works out the layouts of a curve's rules. `rules` is their number, and they must be numbered
    /// from 0 without gaps.
    pub fn new(curve: &'a Curve, rules: usize, budget: &mut Budget) -> Result<Self, Obstacle> {
        let layouts: Vec<_> = (0..rules)
            .map(|rule| layout(curve, rule as RuleId, budget))
            .collect::<Result<_, _>>()?;
        // The pieces against two tiles must be few enough to number in a byte.
        if layouts.iter().flatten().any(|child| 2 * child.beyond.len() > u8::MAX.into()) {
            return Err(Obstacle::Work);
        }
        Ok(Self {
            curve,
            layouts,
            adjacencies: Vec::new(),
            known_adjacencies: FxHashMap::default(),
        })
    }

    /// The state with a single end somewhere in `tile`, and no pieces around the tile yet.
    pub fn alone(&self, tile: &Tile, which: SectionEnd) -> State {
        let facets = match self.curve.shape(tile.rule) {
            Shape::Cube => 2 * self.curve.dim(),
            Shape::Polytope(shape) => shape.facets.len(),
        };
        let end = EndTile {
            which,
            rule: tile.rule as usize,
            is_reversed: tile.transform.reversed,
            pieces: smallvec![None; facets],
        };
        State::of_one(end)
    }

    /// The first steps of the sections that start in the child of `tile` at position `first`: one
    /// step for each later child in which they may finish.
    pub fn starting_in(
        &mut self,
        tile: &Tile,
        first: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Step>, Obstacle> {
        let first_member = 0;
        let children =
            self.children(&self.alone(tile, SectionEnd::Finish).ends[0], first_member, budget)?;
        let start = &children[first];
        let start = Candidate {
            end: EndTile { which: SectionEnd::Start, ..start.end.clone() },
            neighbours: start.neighbours.clone(),
            ..*start
        };
        let parent = Tile::root(self.curve, tile.rule);
        let mut sets = UnionFind::new(children.len());
        let mut steps = Vec::new();
        for finish in &children[first + 1..] {
            let adjacency = self.adjacency_of([&parent, &parent], [&start, finish], budget)?;
            steps.push(step(&mut sets, &[&start, finish], adjacency, budget)?);
            finish.add_to(&mut sets);
        }
        Ok(steps)
    }

    /// All the steps that can follow `state`. End tiles that share a facet descend together.
    /// Otherwise only the first end descends, until its tile is included whole.
    pub fn steps(&mut self, state: &State, budget: &mut Budget) -> Result<Vec<Step>, Obstacle> {
        if let Some(adjacency) = state.adjacency {
            return self.steps_together(state, adjacency, budget);
        }
        let mut sets = state.union_find(self.curve.children() as usize);
        let first_member = sets.count();
        let waiting = state.ends.get(1).map(|end| Candidate::staying(end, first_member));
        let mut steps = Vec::new();
        for child in self.children(&state.ends[0], first_member, budget)? {
            let ends: ArrayVec<_, 2> = std::iter::once(&child).chain(&waiting).collect();
            steps.push(step(&mut sets, &ends, None, budget)?);
            child.add_to(&mut sets);
        }
        // All the start's children are included by now, so only the finish is left.
        if let Some(finish) = &waiting {
            steps.push(step(&mut sets, &[finish], None, budget)?);
        }
        Ok(steps)
    }

    /// The steps in which both ends descend at once, for a state whose end tiles share a facet.
    fn steps_together(
        &mut self,
        state: &State,
        adjacency: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Step>, Obstacle> {
        let count = self.curve.children() as usize;
        let mut with_start = state.union_find(2 * count);
        let first_member = with_start.count();
        let mut starts = self.children(&state.ends[0], first_member, budget)?;
        let mut finishes = self.children(&state.ends[1], first_member + count, budget)?;
        let Adjacency { pair, facing } = &self.adjacencies[adjacency];
        for [own, other] in facing {
            let start = &mut starts[state.ends[0].inclusion_rank(own.digit, count)];
            let finish = &mut finishes[state.ends[1].inclusion_rank(other.digit, count)];
            start.neighbours[own.facet] = Some(finish.member);
            finish.neighbours[other.facet] = Some(start.member);
        }
        let Pair { first, second } = pair.clone();
        let mut steps = Vec::new();
        for start in &starts {
            let mut with_both = with_start.clone();
            for finish in &finishes {
                let adjacency = self.adjacency_of([&first, &second], [start, finish], budget)?;
                steps.push(step(&mut with_both, &[start, finish], adjacency, budget)?);
                finish.add_to(&mut with_both);
            }
            start.add_to(&mut with_start);
        }
        Ok(steps)
    }

    /// The children of an end's tile, in the order in which a growing section includes them. Each
    /// child's number in the union–find is `first_member` plus its digit.
    fn children(
        &self,
        parent: &EndTile,
        first_member: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Candidate>, Obstacle> {
        let layout = &self.layouts[parent.rule];
        let count = layout.len();
        budget.spend(count * parent.pieces.len())?;
        let child = |rank| {
            let digit = parent.inclusion_rank(rank, count);
            let child = &layout[digit];
            let neighbour = |beyond: &Beyond| match *beyond {
                Beyond::Sibling(digit) => Some(first_member + digit),
                Beyond::Parent(facet) => parent.pieces[facet].map(usize::from),
            };
            let is_reversed = parent.is_reversed != child.is_reversed;
            Candidate {
                end: EndTile {
                    which: parent.which,
                    rule: child.rule,
                    is_reversed,
                    pieces: ByFacet::new(),
                },
                digit,
                position: Some(if parent.is_reversed { count - 1 - digit } else { digit }),
                member: first_member + digit,
                neighbours: child.beyond.iter().map(neighbour).collect(),
            }
        };
        Ok((0..count).map(child).collect())
    }

    /// The index in `adjacencies` of how a child of each of two tiles meet, which is added if it is
    /// new. `None` if the children share no facet.
    fn adjacency_of(
        &mut self,
        parents: [&Tile; 2],
        [start, finish]: [&Candidate; 2],
        budget: &mut Budget,
    ) -> Result<Option<usize>, Obstacle> {
        if !start.neighbours.contains(&Some(finish.member)) {
            return Ok(None);
        }
        let forwards = |parent: &Tile, digit: usize| {
            let mut child = parent.child(self.curve, digit as u128);
            child.transform.reversed = false;
            child
        };
        let pair = Pair::new(forwards(parents[0], start.digit), forwards(parents[1], finish.digit));
        match self.known_adjacencies.entry(pair.kind()) {
            Entry::Occupied(known) => Ok(Some(*known.get())),
            Entry::Vacant(new) => {
                let layouts = [start, finish].map(|child| &self.layouts[child.end.rule]);
                let facing = facing(self.curve, &pair, layouts, budget)?;
                self.adjacencies.push(Adjacency { pair, facing });
                Ok(Some(*new.insert(self.adjacencies.len() - 1)))
            }
        }
    }
}

impl EndTile {
    /// Converts a child's digit to its rank in the order in which a growing section includes the
    /// `count` children, or the reverse: the map is its own inverse.
    fn inclusion_rank(&self, digit: usize, count: usize) -> usize {
        let takes_low_digits_first = (self.which == SectionEnd::Finish) != self.is_reversed;
        if takes_low_digits_first { digit } else { count - 1 - digit }
    }
}

/// Builds the step after which the ends lie in `tiles`, and the section consists of the members of
/// `sets`.
fn step(
    sets: &mut UnionFind,
    tiles: &[&Candidate],
    adjacency: Option<usize>,
    budget: &mut Budget,
) -> Result<Step, Obstacle> {
    const OPERATIONS_A_STEP: usize = 24;
    let mut numbering = Numbering::default();
    let mut ends = ArrayVec::new();
    let mut positions = [None; 2];
    for tile in tiles {
        budget.spend(OPERATIONS_A_STEP + tile.neighbours.len())?;
        let pieces =
            tile.neighbours.iter().map(|&neighbour| Some(numbering.of(sets.root(neighbour?)?)));
        ends.push(EndTile { pieces: pieces.collect(), ..tile.end });
        positions[tile.end.which as usize] = tile.position;
    }
    Ok(Step {
        state: State { ends, adjacency },
        left_behind: sets.count() - numbering.met.len(),
        positions,
    })
}

/// Renumbers pieces in order of first occurrence, so that equivalent states compare equal.
#[derive(Default)]
struct Numbering {
    /// The original numbers of the pieces met so far, indexed by their new numbers.
    met: ByFacet<usize>,
}

impl Numbering {
    /// The new number of `piece`, which is the next free number if the piece has not been met.
    fn of(&mut self, piece: usize) -> u8 {
        let number = self.met.iter().position(|&known| known == piece).unwrap_or_else(|| {
            self.met.push(piece);
            self.met.len() - 1
        });
        number as u8
    }
}
