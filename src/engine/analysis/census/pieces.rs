//! Whether the first children of a traversal already give its sections ever more pieces.
//!
//! A section is the end of one tile, some whole tiles and the start of another, so it is enough to
//! look at starts and ends. One is made by descending into a child, again and again, and taking in
//! the children on one side of it. The pieces are unbounded exactly if some [`State`] of that descent
//! leads back to itself, and on the way leaves behind a piece that no longer touches the tile.

use arrayvec::ArrayVec;
use rustc_hash::FxHashMap;

use super::tiles::{Beyond, MAX_VERTICES, Tiles};
use crate::engine::blueprint::Pose;
use crate::engine::union_find::UnionFind;

/// For each facet of a tile, the piece that lies against it, or 0 for none. Pieces are numbered
/// from 1 in the order of the facets.
type Contacts = [u8; MAX_VERTICES];

/// There are 52 contacts, and two ends of a tile.
const MAX_STATES: usize = 104;

#[derive(Clone, Copy, PartialEq)]
struct State {
    contacts: Contacts,
    /// Whether the children after the next one are taken in, and not those before it.
    takes_end: bool,
}

/// A step of a descent: the contacts of the parent, the tiles taken in as bits, and the next tile.
type Step = (Contacts, u8, usize);

#[derive(Default)]
pub(super) struct BoundedPieces {
    /// For each step so far, the contacts that follow in a child that is plain and in one that is
    /// flipped, and whether a piece is left behind.
    outcomes: FxHashMap<Step, ([Contacts; 2], bool)>,
}

impl BoundedPieces {
    /// Whether the pieces are bounded in every descent that enters only the posed children.
    pub fn admits(&mut self, tiles: &Tiles, order: &[usize], poses: &[Pose]) -> bool {
        let starts =
            [false, true].map(|takes_end| State { contacts: Contacts::default(), takes_end });
        let mut states = ArrayVec::<State, MAX_STATES>::from_iter(starts);
        // Each state has a bit for every state that it leads to.
        let mut reach = ArrayVec::<u128, MAX_STATES>::new();
        let mut losses = Vec::new();
        while let Some(&State { contacts, takes_end }) = states.get(reach.len()) {
            let mut successors = 0;
            for (child, pose) in poses.iter().enumerate() {
                let taken = if takes_end { &order[child + 1..] } else { &order[..child] };
                let step = (contacts, taken.iter().map(|tile| 1 << tile).sum(), order[child]);
                let (by_flip, loses_piece) =
                    *self.outcomes.entry(step).or_insert_with(|| outcome(tiles, step));
                let next = State {
                    contacts: by_flip[usize::from(pose.is_flipped)],
                    takes_end: takes_end != pose.is_reversed,
                };
                let number = states.iter().position(|&known| known == next).unwrap_or(states.len());
                states.extend((number == states.len()).then_some(next));
                if loses_piece && number == reach.len() {
                    return false;
                }
                successors |= 1 << number;
                losses.extend(loses_piece.then_some((reach.len(), number)));
            }
            reach.push(successors);
        }
        close_transitively(&mut reach);
        losses.iter().all(|&(from, to)| (reach[to] >> from) & 1 == 0)
    }
}

/// Warshall's algorithm, on rows of bits.
fn close_transitively(reach: &mut [u128]) {
    for between in 0..reach.len() {
        let onward = reach[between];
        for row in reach.iter_mut().filter(|row| (**row >> between) & 1 == 1) {
            *row |= onward;
        }
    }
}

fn outcome(tiles: &Tiles, (contacts, taken, next): Step) -> ([Contacts; 2], bool) {
    // The members are the tiles, and after them the pieces outside the parent.
    let tile_count = tiles.beyond.len();
    let member = |beyond: &Beyond| match *beyond {
        Beyond::Tile(tile) => tile,
        Beyond::Facet(facet) => tile_count + usize::from(contacts[facet]),
    };
    let mut pieces = UnionFind::new(tile_count + MAX_VERTICES + 1);
    for outer in 1..=contacts.into_iter().max().unwrap_or(0) {
        pieces.add(tile_count + usize::from(outer), []);
    }
    for tile in (0..tile_count).filter(|tile| (taken >> tile) & 1 == 1) {
        pieces.add(tile, tiles.beyond[tile].iter().map(member));
    }
    let roots: Vec<_> =
        tiles.beyond[next].iter().map(|beyond| pieces.root(member(beyond))).collect();
    let by_flip = [renumbered(roots.iter()), renumbered(roots.iter().rev())];
    (by_flip, usize::from(by_flip[0].into_iter().max().unwrap_or(0)) < pieces.count())
}

fn renumbered<'a>(roots: impl Iterator<Item = &'a Option<usize>>) -> Contacts {
    let mut contacts = Contacts::default();
    let mut seen = Vec::new();
    for (contact, root) in contacts.iter_mut().zip(roots).filter(|(_, root)| root.is_some()) {
        if !seen.contains(&root) {
            seen.push(root);
        }
        *contact = 1 + seen.iter().take_while(|&&earlier| earlier != root).count() as u8;
    }
    contacts
}
