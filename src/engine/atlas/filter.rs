//! Selects the curves of the atlas by their properties and gates.
//!
//! `Curve::check` would take minutes over all the curves, so each property has a quick test of its
//! own here. Most are decided for a whole [`CurveClass`] at once. Tests compare them with `check`.

use serde::{Deserialize, Serialize};

use super::class::CurveClass;
use super::{Atlas, DIM, Matches, OCTANTS};
use crate::engine::blueprint::Blueprint;

/// A property by which the atlas can be filtered.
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

    /// The property's name, as the command line spells it.
    pub fn word(self) -> &'static str {
        ["face-continuous", "order-preserving", "symmetric", "well-folded", "hyperorthogonal"]
            [self as usize]
    }
}

/// Where on the cube a curve's entry or exit lies: at a vertex, inside an edge or inside a facet.
/// Each variant's value is the dimension of that face.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Deserialize, Serialize)]
pub(crate) enum Gate {
    Vertex,
    Edge,
    Facet,
}

impl Gate {
    pub const ALL: [Self; 3] = [Self::Vertex, Self::Edge, Self::Facet];

    /// The name of this kind of gate, as the command line spells it.
    pub fn word(self) -> &'static str {
        ["vertex", "edge", "facet"][self as usize]
    }
}

/// Every pair of kinds of gate. A curve and its reverse count as one, so the face of lower
/// dimension always comes first.
pub(crate) const GATE_PAIRS: [[Gate; 2]; 6] = {
    use Gate::{Edge, Facet, Vertex};
    [[Vertex, Vertex], [Vertex, Edge], [Vertex, Facet], [Edge, Edge], [Edge, Facet], [Facet, Facet]]
};

/// The conditions that a curve of the atlas must meet to be selected.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
pub(crate) struct Filter {
    /// The properties that a curve must all have.
    pub properties: Vec<Property>,
    /// The kinds of gate that a curve must have, as one of [`GATE_PAIRS`]; `None` allows any.
    pub gates: Option<[Gate; 2]>,
}

/// The precomputed set of curves for each property and each pair of gates, from which any filter is
/// answered quickly.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct PropertyIndex {
    all: Matches,
    by_property: [Matches; Property::ALL.len()],
    by_gates: [Matches; GATE_PAIRS.len()],
}

impl PropertyIndex {
    /// The numbers of the curves that pass `filter`.
    pub fn matches(&self, filter: &Filter) -> Matches {
        let of_gates = GATE_PAIRS.iter().position(|&pair| Some(pair) == filter.gates);
        let start = of_gates.map_or(&self.all, |index| &self.by_gates[index]).clone();
        filter
            .properties
            .iter()
            .fold(start, |found, &wanted| found.intersection(&self.by_property[wanted as usize]))
    }

    /// The narrowest filter that the curve with this number passes: all its properties, and its
    /// gates.
    pub fn filter_of(&self, number: u32) -> Filter {
        let holds = |curves: &Matches| curves.index_of(number).is_some();
        Filter {
            properties: Property::ALL
                .into_iter()
                .filter(|&known| holds(&self.by_property[known as usize]))
                .collect(),
            gates: self.by_gates.iter().position(holds).map(|index| GATE_PAIRS[index]),
        }
    }
}

impl Atlas {
    /// The numbers of the curves that pass `filter`, computed without a [`PropertyIndex`].
    pub fn matches(&self, filter: &Filter) -> Matches {
        filter.properties.iter().fold(self.with_gates(filter.gates), |found, &wanted| {
            found.intersection(&self.with_property(wanted))
        })
    }

    /// Builds the index of the curves that have each property and each pair of gates.
    pub fn property_index(&self) -> PropertyIndex {
        PropertyIndex {
            all: self.with_gates(None),
            by_property: Property::ALL.map(|property| self.with_property(property)),
            by_gates: GATE_PAIRS.map(|pair| self.with_gates(Some(pair))),
        }
    }

    /// The numbers of the curves with these kinds of gate, or of all curves for `None`.
    fn with_gates(&self, gates: Option<[Gate; 2]>) -> Matches {
        let mut matches = Matches::default();
        for (class, &start) in self.classes.iter().zip(&self.starts) {
            if gates.is_none_or(|gates| gates.map(|gate| gate as usize) == class.waypoints.faces) {
                matches.add(start..start + class.count());
            }
        }
        matches
    }

    /// The numbers of the curves that have `property`.
    fn with_property(&self, property: Property) -> Matches {
        let mut matches = Matches::default();
        for (class, &start) in self.classes.iter().zip(&self.starts) {
            match holds_for_class(class, property) {
                Some(true) => matches.add(start..start + class.count()),
                Some(false) => {}
                None => {
                    for rank in ranks_with(class, property) {
                        matches.add(start + rank..start + rank + 1);
                    }
                }
            }
        }
        matches
    }
}

/// `Some(true)` if all curves of a class have `property`, `Some(false)` if none has, and `None` if
/// they must be tested one by one.
fn holds_for_class(class: &CurveClass, property: Property) -> Option<bool> {
    let steps: Option<Vec<_>> =
        class.order.array_windows().map(|[from, to]| axis_between(from, to)).collect();
    let gates = class.waypoints.gates;
    let has_gate_in_middle = [gates.entry, gates.exit].iter().any(|gate| gate[..DIM].contains(&0));
    match (property, steps) {
        (Property::Symmetric, _) if !class.is_symmetric => Some(false),
        (Property::Symmetric | Property::OrderPreserving, _) => None,
        (_, None) => Some(false),
        (Property::WellFolded, Some(steps)) => {
            Some((1..OCTANTS).all(|n| steps[n - 1] == steps[(1 << n.trailing_zeros()) - 1]))
        }
        // Only a gate with a coordinate of 0 lies between two subcubes, either of which may hold
        // it.
        (Property::FaceContinuous, _) if !has_gate_in_middle => Some(true),
        (Property::FaceContinuous | Property::Hyperorthogonal, _) => None,
    }
}

/// The ranks within a class of the curves that have `property`, ascending. [`holds_for_class`] must
/// have returned `None` for them.
fn ranks_with(class: &CurveClass, property: Property) -> impl Iterator<Item = u32> {
    let symmetric = class.symmetric_count();
    let end = if property == Property::Symmetric { symmetric } else { class.count() };
    let stride = if property == Property::OrderPreserving { class.flip_combinations() } else { 1 };
    (0..symmetric).chain((symmetric..end).step_by(stride as usize)).filter(move |&rank| {
        let blueprint = class.blueprint(rank);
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

/// The axis along which the cells with these centres are adjacent; `None` if they share no facet.
fn axis_between(from: &[i32], to: &[i32]) -> Option<usize> {
    let length: u32 = from.iter().zip(to).map(|(from, to)| from.abs_diff(*to)).sum();
    from.iter().zip(to).position(|(from, to)| from != to).filter(|_| length == 2)
}

/// The digit of the child that a tile visits last if `is_last`, and otherwise first, given whether
/// the tile is reversed.
fn end_child(is_last: bool, is_reversed: bool) -> usize {
    if is_last == is_reversed { 0 } else { OCTANTS - 1 }
}

/// Whether an atlas curve is face-continuous. Its consecutive children must share facets. Level 2
/// then decides, since below it no gate lies between two subcubes.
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

/// Whether, at every level, the steps just before and after the step from one child to the next are
/// on other axes than that step.
fn always_turns_at_joins(blueprint: &Blueprint) -> bool {
    let Blueprint { order, transforms, .. } = blueprint;
    let turns = |mut child: usize, mut is_last: bool, mut axis: usize| {
        // There are only six combinations of an end of the rule and an axis, so after six levels
        // they repeat.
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
