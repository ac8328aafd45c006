//! Finds the states of an automaton that no sequence of inputs tells apart.

use std::collections::BTreeMap;

use crate::engine::traversal::{Budget, Exhausted};

/// Splits classes until the states of each have, input for input, successors of the same class.
/// Classes are numbered from 0. Only the states that lead to one which has just moved are looked at
/// again, and the largest part stays, so even a long chain of states takes little time.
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
    let mut doubtful: Vec<usize> = (0..classes.len()).collect();
    while !doubtful.is_empty() {
        let groups = groups_of_alike(&doubtful, &classes, successors, budget)?;
        doubtful.clear();
        for group in groups {
            let old_class = classes[group[0]];
            if group.len() == sizes[old_class] {
                continue;
            }
            sizes[old_class] -= group.len();
            for &state in &group {
                classes[state] = sizes.len();
                doubtful.extend(&predecessors[state]);
            }
            sizes.push(group.len());
        }
        doubtful.sort_unstable();
        doubtful.dedup();
    }
    Ok(classes)
}

/// The states that share a class and their successors' classes, the smallest group first.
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
    groups.sort_by_key(Vec::len);
    Ok(groups)
}
