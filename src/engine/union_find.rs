//! Union–find with path halving, for members that are added one by one.

/// The parent of a member that has not been added yet.
const ABSENT: u32 = u32::MAX;

/// Disjoint sets of members, which track the connected components of a growing graph.
#[derive(Clone)]
pub(crate) struct UnionFind {
    /// Each member's parent in its set's tree. A root is its own parent.
    parents: Vec<u32>,
    /// The number of disjoint sets.
    count: usize,
}

impl UnionFind {
    /// An empty structure, to which members numbered below `capacity` can be added.
    pub fn new(capacity: usize) -> Self {
        Self { parents: vec![ABSENT; capacity], count: 0 }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// Adds a new member, and merges its set with those of the `neighbours` that have been added.
    pub fn add(&mut self, member: usize, neighbours: impl IntoIterator<Item = usize>) {
        debug_assert_eq!(self.parents[member], ABSENT);
        self.parents[member] = member as u32;
        self.count += 1;
        let mut own = member;
        for neighbour in neighbours {
            if let Some(other) = self.root(neighbour).filter(|&other| other != own) {
                self.parents[own.max(other)] = own.min(other) as u32;
                own = own.min(other);
                self.count -= 1;
            }
        }
    }

    /// The representative of the set that contains `member`; `None` if `member` has not been added.
    pub fn root(&mut self, mut member: usize) -> Option<usize> {
        if self.parents[member] == ABSENT {
            return None;
        }
        while self.parents[member] as usize != member {
            self.parents[member] = self.parents[self.parents[member] as usize];
            member = self.parents[member] as usize;
        }
        Some(member)
    }
}
