//! The curves of the atlas that have some properties and gates.
//!
//! `Curve::check` would take minutes over them all, so each property has a short test of its own
//! here. Most are settled for a whole skeleton at once. Tests hold them to `check`.

use serde::{Deserialize, Serialize};

use super::skeleton::Skeleton;
use super::{Atlas, DIM, Matches, OCTANTS};
use crate::engine::blueprint::Blueprint;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
pub(crate) enum Property {
    FaceContinuous,
    OrderPreserving,
    Symmetric,
    WellFolded,
    Hyperorthogonal,
}

impl Property {
    pub const ALL: [Self; 5] = [
        Self::FaceContinuous,
        Self::OrderPreserving,
        Self::Symmetric,
        Self::WellFolded,
        Self::Hyperorthogonal,
    ];

    pub fn word(self) -> &'static str {
        ["face-continuous", "order-preserving", "symmetric", "well-folded", "hyperorthogonal"]
            [self as usize]
    }
}

/// The face of the cube that a gate is inside. Each has its dimension as its value.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Deserialize, Serialize)]
pub(crate) enum Gate {
    Vertex,
    Edge,
    Facet,
}

impl Gate {
    pub const ALL: [Self; 3] = [Self::Vertex, Self::Edge, Self::Facet];

    pub fn word(self) -> &'static str {
        ["vertex", "edge", "facet"][self as usize]
    }
}

/// A curve and its reverse are one, so the lower face always comes first.
pub(crate) const GATE_PAIRS: [[Gate; 2]; 6] = {
    use Gate::{Edge, Facet, Vertex};
    [[Vertex, Vertex], [Vertex, Edge], [Vertex, Facet], [Edge, Edge], [Edge, Facet], [Facet, Facet]]
};

#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
pub(crate) struct Filter {
    pub properties: Vec<Property>,
    /// One of [`GATE_PAIRS`].
    pub gates: Option<[Gate; 2]>,
}

/// The curves of every property and pair of gates, from which any filter is answered at once.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct PropertyIndex {
    all: Matches,
    by_property: [Matches; Property::ALL.len()],
    by_gates: [Matches; GATE_PAIRS.len()],
}

impl PropertyIndex {
    pub fn matches(&self, filter: &Filter) -> Matches {
        let of_gates = GATE_PAIRS.iter().position(|&pair| Some(pair) == filter.gates);
        let start = of_gates.map_or(&self.all, |place| &self.by_gates[place]).clone();
        filter
            .properties
            .iter()
            .fold(start, |found, &wanted| found.within(&self.by_property[wanted as usize]))
    }

    /// The narrowest filter that lets a curve through.
    pub fn filter_of(&self, number: u32) -> Filter {
        let holds = |shelf: &Matches| shelf.place_of(number).is_some();
        Filter {
            properties: Property::ALL
                .into_iter()
                .filter(|&known| holds(&self.by_property[known as usize]))
                .collect(),
            gates: self.by_gates.iter().position(holds).map(|place| GATE_PAIRS[place]),
        }
    }
}

impl Atlas {
    pub fn matches(&self, filter: &Filter) -> Matches {
        filter
            .properties
            .iter()
            .fold(self.with_gates(filter.gates), |found, &wanted| found.within(&self.with(wanted)))
    }

    pub fn shelves(&self) -> PropertyIndex {
        PropertyIndex {
            all: self.with_gates(None),
            by_property: Property::ALL.map(|property| self.with(property)),
            by_gates: GATE_PAIRS.map(|pair| self.with_gates(Some(pair))),
        }
    }

    fn with_gates(&self, gates: Option<[Gate; 2]>) -> Matches {
        let mut matches = Matches::default();
        for (skeleton, &start) in self.skeletons.iter().zip(&self.starts) {
            if gates.is_none_or(|gates| gates.map(|gate| gate as usize) == skeleton.course.faces) {
                matches.add(start..start + skeleton.count());
            }
        }
        matches
    }

    fn with(&self, property: Property) -> Matches {
        let mut matches = Matches::default();
        for (skeleton, &start) in self.skeletons.iter().zip(&self.starts) {
            match of_all(skeleton, property) {
                Some(true) => matches.add(start..start + skeleton.count()),
                Some(false) => {}
                None => {
                    for rank in ranks_with(skeleton, property) {
                        matches.add(start + rank..start + rank + 1);
                    }
                }
            }
        }
        matches
    }
}

/// Whether all of a skeleton's curves have a property, or none; or neither is known.
fn of_all(skeleton: &Skeleton, property: Property) -> Option<bool> {
    let steps: Option<Vec<_>> =
        skeleton.order.array_windows().map(|[from, to]| axis_between(from, to)).collect();
    let gates = skeleton.course.gates;
    let has_gate_in_middle = [gates.entry, gates.exit].iter().any(|gate| gate[..DIM].contains(&0));
    match (property, steps) {
        (Property::Symmetric, _) if !skeleton.is_symmetric => Some(false),
        (Property::Symmetric | Property::OrderPreserving, _) => None,
        (_, None) => Some(false),
        (Property::WellFolded, Some(steps)) => {
            Some((1..OCTANTS).all(|n| steps[n - 1] == steps[(1 << n.trailing_zeros()) - 1]))
        }
        // Only such a gate lies between two subcubes, either of which may hold it.
        (Property::FaceContinuous, _) if !has_gate_in_middle => Some(true),
        (Property::FaceContinuous | Property::Hyperorthogonal, _) => None,
    }
}

/// For a skeleton that [`of_all`] has not ruled out.
fn ranks_with(skeleton: &Skeleton, property: Property) -> impl Iterator<Item = u32> {
    let symmetric = skeleton.symmetric_count();
    let end = if property == Property::Symmetric { symmetric } else { skeleton.count() };
    let stride = if property == Property::OrderPreserving { skeleton.flippings() } else { 1 };
    (0..symmetric).chain((symmetric..end).step_by(stride as usize)).filter(move |&rank| {
        let blueprint = skeleton.blueprint(rank);
        match property {
            Property::OrderPreserving => {
                blueprint.transforms.iter().all(|transform| !transform.reversed)
            }
            Property::FaceContinuous => is_face_continuous(&blueprint),
            Property::Hyperorthogonal => {
                always_turns_at_joins(&blueprint) && is_face_continuous(&blueprint)
            }
            Property::Symmetric | Property::WellFolded => true,
        }
    })
}

/// The axis on which two centres differ, if they are those of cells that share a facet.
fn axis_between(from: &[i32], to: &[i32]) -> Option<usize> {
    let length: u32 = from.iter().zip(to).map(|(from, to)| from.abs_diff(*to)).sum();
    from.iter().zip(to).position(|(from, to)| from != to).filter(|_| length == 2)
}

/// The child of a copy at its start, or at its end, as a place in the rule.
fn end_child(is_last: bool, is_reversed: bool) -> usize {
    if is_last == is_reversed { 0 } else { OCTANTS - 1 }
}

/// Level 2 decides: below it, no gate lies between two subcubes.
fn is_face_continuous(blueprint: &Blueprint) -> bool {
    let Blueprint { order, transforms, .. } = blueprint;
    let end_cell = |child: usize, is_last: bool| {
        let transform = &transforms[child];
        let inner = transform.apply(&order[end_child(is_last, transform.reversed)]);
        std::array::from_fn::<_, DIM, _>(|axis| 2 * order[child][axis] + inner[axis])
    };
    (1..OCTANTS)
        .all(|child| axis_between(&end_cell(child - 1, true), &end_cell(child, false)).is_some())
}

/// Whether, at every level, the steps before and after a join are on other axes than the join's.
fn always_turns_at_joins(blueprint: &Blueprint) -> bool {
    let Blueprint { order, transforms, .. } = blueprint;
    let turns = |mut child: usize, mut is_last: bool, mut axis: usize| {
        // An end of the rule and an axis make six cases, so by then they repeat.
        (0..2 * DIM).all(|_| {
            let transform = &transforms[child];
            axis = transform
                .targets()
                .position(|(target, _)| target == axis)
                .expect("every axis is reached");
            child = end_child(is_last, transform.reversed);
            is_last = child > 0;
            let neighbour = if is_last { child - 1 } else { 1 };
            axis_between(&order[child], &order[neighbour]) != Some(axis)
        })
    };
    (1..OCTANTS).all(|child| {
        axis_between(&order[child - 1], &order[child])
            .is_some_and(|axis| turns(child - 1, true, axis) && turns(child, false, axis))
    })
}
