//! The states on the way down to a section's ends, and the steps from one to the next.

use std::collections::hash_map::Entry;

use arrayvec::ArrayVec;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::groups::Groups;
use super::layout::{Beyond, ChildFacet, Layout, Obstacle, facing, layout};
use crate::engine::analysis::pairs::{Kind, Pair};
use crate::engine::traversal::{Budget, Curve, RuleId, Shape, Tile};

/// A value for each facet. A search makes millions of these, so those of small tiles stay off the heap.
type ByFacet<T> = SmallVec<[T; 12]>;

/// Which end of the section.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Side {
    Start,
    Finish,
}

/// A tile that holds an end of the section.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct End {
    pub side: Side,
    rule: usize,
    is_reversed: bool,
    /// For each facet, the piece that lies against it. Pieces are numbered as they first occur.
    pieces: ByFacet<Option<u8>>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct State {
    /// Those ends that are not settled yet, the start first.
    pub ends: ArrayVec<End, 2>,
    /// Where two ends share a facet, how they do: a place in [`Descent::meetings`].
    meeting: Option<usize>,
}

/// A way on from a state.
pub(super) struct Step {
    pub state: State,
    /// How many pieces no longer lie against an end, and so stay apart for good.
    pub left_behind: usize,
    /// For the start and the finish, the position of the child that it goes down into, if it does.
    pub positions: [Option<usize>; 2],
}

/// Two tiles that share a facet, neither of them reversed.
struct Meeting {
    pair: Pair,
    facing: Vec<[ChildFacet; 2]>,
}

pub(super) struct Descent<'a> {
    pub curve: &'a Curve,
    /// By rule.
    layouts: Vec<Layout>,
    meetings: Vec<Meeting>,
    known_meetings: FxHashMap<Kind, usize>,
}

/// A tile that could hold an end, among the members of some [`Groups`].
struct Candidate {
    /// Its pieces are still to be filled in.
    end: End,
    digit: usize,
    position: Option<usize>,
    member: usize,
    /// For each facet, the member beyond it.
    neighbours: ByFacet<Option<usize>>,
}

impl Candidate {
    /// Makes the whole tile a part of the section.
    fn take_in(&self, groups: &mut Groups) {
        groups.add(self.member, self.neighbours.iter().flatten().copied());
    }

    /// An end that stays where it is.
    fn staying(end: &End, member: usize) -> Self {
        let neighbours = end.pieces.iter().map(|piece| piece.map(usize::from)).collect();
        Self { end: end.clone(), digit: 0, position: None, member, neighbours }
    }
}

impl State {
    fn of_one(end: End) -> Self {
        Self { ends: ArrayVec::from_iter([end]), meeting: None }
    }

    /// The pieces that there are, besides those left behind, if the ends' tiles are taken whole.
    pub fn pieces_if_settled(&self) -> usize {
        if self.ends_share_a_piece() || self.meeting.is_some() { 1 } else { self.ends.len() }
    }

    pub fn ends_share_a_piece(&self) -> bool {
        let [start, finish] = &self.ends[..] else { return false };
        start.pieces.iter().any(|piece| piece.is_some() && finish.pieces.contains(piece))
    }

    /// A state for each end, as if the other were not there.
    pub fn each_end_alone(&self) -> impl Iterator<Item = Self> {
        self.ends.iter().map(|end| {
            let mut numbering = Numbering::default();
            let pieces = end.pieces.iter().map(|&piece| Some(numbering.of(piece?.into())));
            Self::of_one(End { pieces: pieces.collect(), ..*end })
        })
    }

    /// The pieces against the ends as the first members of some groups, with `room` for more.
    fn groups(&self, room: usize) -> Groups {
        let pieces = self.ends.iter().flat_map(|end| end.pieces.iter().flatten());
        let count = pieces.max().map_or(0, |&last| usize::from(last) + 1);
        let mut groups = Groups::new(count + room);
        for piece in 0..count {
            groups.add(piece, []);
        }
        groups
    }
}

impl<'a> Descent<'a> {
    pub fn new(curve: &'a Curve, rules: usize, budget: &mut Budget) -> Result<Self, Obstacle> {
        let layouts: Vec<_> = (0..rules)
            .map(|rule| layout(curve, rule as RuleId, budget))
            .collect::<Result<_, _>>()?;
        // The pieces against two tiles must be few enough to number in a byte.
        if layouts.iter().flatten().any(|place| 2 * place.beyond.len() > u8::MAX.into()) {
            return Err(Obstacle::Work);
        }
        Ok(Self { curve, layouts, meetings: Vec::new(), known_meetings: FxHashMap::default() })
    }

    /// One end somewhere in a tile, with nothing around it.
    pub fn alone(&self, tile: &Tile, side: Side) -> State {
        let facets = match self.curve.shape(tile.rule) {
            Shape::Cube => 2 * self.curve.dim(),
            Shape::Polytope(shape) => shape.facets.len(),
        };
        let end = End {
            side,
            rule: tile.rule as usize,
            is_reversed: tile.transform.reversed,
            pieces: smallvec![None; facets],
        };
        State::of_one(end)
    }

    /// The sections that start in one child of a tile, and finish in a later one.
    pub fn starting_in(
        &mut self,
        tile: &Tile,
        first: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Step>, Obstacle> {
        let first_member = 0;
        let children =
            self.children(&self.alone(tile, Side::Finish).ends[0], first_member, budget)?;
        let start = &children[first];
        let start = Candidate {
            end: End { side: Side::Start, ..start.end.clone() },
            neighbours: start.neighbours.clone(),
            ..*start
        };
        let parent = Tile::root(self.curve, tile.rule);
        let mut groups = Groups::new(children.len());
        let mut steps = Vec::new();
        for finish in &children[first + 1..] {
            let meeting = self.meeting_of([&parent, &parent], [&start, finish], budget)?;
            steps.push(step(&mut groups, &[&start, finish], meeting, budget)?);
            finish.take_in(&mut groups);
        }
        Ok(steps)
    }

    /// Ends that share a facet go down together. Otherwise the start goes first, until it settles.
    pub fn steps(&mut self, state: &State, budget: &mut Budget) -> Result<Vec<Step>, Obstacle> {
        if let Some(meeting) = state.meeting {
            return self.steps_together(state, meeting, budget);
        }
        let mut groups = state.groups(self.curve.children() as usize);
        let first_member = groups.count();
        let waiting = state.ends.get(1).map(|end| Candidate::staying(end, first_member));
        let mut steps = Vec::new();
        for child in self.children(&state.ends[0], first_member, budget)? {
            let ends: ArrayVec<_, 2> = std::iter::once(&child).chain(&waiting).collect();
            steps.push(step(&mut groups, &ends, None, budget)?);
            child.take_in(&mut groups);
        }
        // All the start's children are taken in by now, which settles it.
        if let Some(finish) = &waiting {
            steps.push(step(&mut groups, &[finish], None, budget)?);
        }
        Ok(steps)
    }

    fn steps_together(
        &mut self,
        state: &State,
        meeting: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Step>, Obstacle> {
        let count = self.curve.children() as usize;
        let mut with_start = state.groups(2 * count);
        let first_member = with_start.count();
        let mut starts = self.children(&state.ends[0], first_member, budget)?;
        let mut finishes = self.children(&state.ends[1], first_member + count, budget)?;
        let Meeting { pair, facing } = &self.meetings[meeting];
        for [own, other] in facing {
            let start = &mut starts[state.ends[0].order_of(own.digit, count)];
            let finish = &mut finishes[state.ends[1].order_of(other.digit, count)];
            start.neighbours[own.facet] = Some(finish.member);
            finish.neighbours[other.facet] = Some(start.member);
        }
        let Pair { first, second } = pair.clone();
        let mut steps = Vec::new();
        for start in &starts {
            let mut with_both = with_start.clone();
            for finish in &finishes {
                let meeting = self.meeting_of([&first, &second], [start, finish], budget)?;
                steps.push(step(&mut with_both, &[start, finish], meeting, budget)?);
                finish.take_in(&mut with_both);
            }
            start.take_in(&mut with_start);
        }
        Ok(steps)
    }

    /// An end's children, in the order in which a growing section takes them in. Their members
    /// are numbered by digit, from `first_member`.
    fn children(
        &self,
        parent: &End,
        first_member: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Candidate>, Obstacle> {
        let layout = &self.layouts[parent.rule];
        let count = layout.len();
        budget.spend(count * parent.pieces.len())?;
        let child = |order| {
            let digit = parent.order_of(order, count);
            let place = &layout[digit];
            let neighbour = |beyond: &Beyond| match *beyond {
                Beyond::Sibling(digit) => Some(first_member + digit),
                Beyond::Parent(facet) => parent.pieces[facet].map(usize::from),
            };
            let is_reversed = parent.is_reversed != place.is_reversed;
            Candidate {
                end: End {
                    side: parent.side,
                    rule: place.rule,
                    is_reversed,
                    pieces: ByFacet::new(),
                },
                digit,
                position: Some(if parent.is_reversed { count - 1 - digit } else { digit }),
                member: first_member + digit,
                neighbours: place.beyond.iter().map(neighbour).collect(),
            }
        };
        Ok((0..count).map(child).collect())
    }

    /// How a child of each of two tiles meet, if they share a facet.
    fn meeting_of(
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
        match self.known_meetings.entry(pair.kind()) {
            Entry::Occupied(known) => Ok(Some(*known.get())),
            Entry::Vacant(new) => {
                let layouts = [start, finish].map(|child| &self.layouts[child.end.rule]);
                let facing = facing(self.curve, &pair, layouts, budget)?;
                self.meetings.push(Meeting { pair, facing });
                Ok(Some(*new.insert(self.meetings.len() - 1)))
            }
        }
    }
}

impl End {
    /// Turns a child's digit into its place in the order of taking in, or the other way round.
    fn order_of(&self, digit: usize, count: usize) -> usize {
        let takes_low_digits_first = (self.side == Side::Finish) != self.is_reversed;
        if takes_low_digits_first { digit } else { count - 1 - digit }
    }
}

/// The step after which the ends lie in these tiles, and the section has all that is in `groups`.
fn step(
    groups: &mut Groups,
    tiles: &[&Candidate],
    meeting: Option<usize>,
    budget: &mut Budget,
) -> Result<Step, Obstacle> {
    const OPERATIONS_A_STEP: usize = 24;
    let mut numbering = Numbering::default();
    let mut ends = ArrayVec::new();
    let mut positions = [None; 2];
    for tile in tiles {
        budget.spend(OPERATIONS_A_STEP + tile.neighbours.len())?;
        let pieces =
            tile.neighbours.iter().map(|&neighbour| Some(numbering.of(groups.leader(neighbour?)?)));
        ends.push(End { pieces: pieces.collect(), ..tile.end });
        positions[tile.end.side as usize] = tile.position;
    }
    Ok(Step {
        state: State { ends, meeting },
        left_behind: groups.count() - numbering.met.len(),
        positions,
    })
}

/// Numbers pieces as they are first met, so that equal states are written alike.
#[derive(Default)]
struct Numbering {
    met: ByFacet<usize>,
}

impl Numbering {
    fn of(&mut self, piece: usize) -> u8 {
        let number = self.met.iter().position(|&known| known == piece).unwrap_or_else(|| {
            self.met.push(piece);
            self.met.len() - 1
        });
        number as u8
    }
}
