//! Finds the states of an automaton that no sequence of inputs tells apart.

use std::collections::BTreeMap;

use crate::engine::cold_sort::ColdSort;
use crate::engine::traversal::{Budget, Exhausted};

/// Refines the `classes` of an automaton's states until all states of a class have, for each input,
/// successors in the same class. Returns each state's class; classes are numbered from 0.
///
/// Only the predecessors of a state that has just changed class are looked at again, and the
/// largest group of a split class keeps its number. So even a long chain of states takes little
/// time.
pub(in crate::engine::traversal) fn refined(
    mut classes: Vec<usize>,
    successors: &[Vec<usize>],
    budget: &mut Budget,
) -> Result<Vec<usize>, Exhausted> {
    let mut sizes = vec![0; classes.iter().max().map_or(0, |last| last + 1)];
    let mut predecessors = vec![Vec::new(); classes.len()];
    for (state, next_states) in successors.iter().enumerate() {
        sizes[classes[state]] += 1;
        for &next in next_states {
            predecessors[next].push(state);
        }
    }
    let mut to_check: Vec<usize> = (0..classes.len()).collect();
    while !to_check.is_empty() {
        let groups = groups_of_alike(&to_check, &classes, successors, budget)?;
        to_check.clear();
        for group in groups {
            let old_class = classes[group[0]];
            if group.len() == sizes[old_class] {
                continue;
            }
            sizes[old_class] -= group.len();
            for &state in &group {
                classes[state] = sizes.len();
                to_check.extend(&predecessors[state]);
            }
            sizes.push(group.len());
        }
        to_check.cold_sort();
        to_check.dedup();
    }
    Ok(classes)
}

/// Groups the `states` by their own class and the classes of their successors. The smallest group
/// comes first.
fn groups_of_alike(
    states: &[usize],
    classes: &[usize],
    successors: &[Vec<usize>],
    budget: &mut Budget,
) -> Result<Vec<Vec<usize>>, Exhausted> {
    let mut groups: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for &state in states {
        budget.spend(2 * successors[state].len())?;
        let next_classes: Vec<_> = successors[state].iter().map(|&next| classes[next]).collect();
        groups.entry((classes[state], next_classes)).or_default().push(state);
    }
    let mut groups: Vec<_> = groups.into_values().collect();
    groups.cold_sort_by_key(Vec::len);
    Ok(groups)
}
