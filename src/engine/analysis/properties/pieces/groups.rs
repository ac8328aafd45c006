//! Connected groups among members that are added one by one: union–find, with path halving.

const ABSENT: u32 = u32::MAX;

#[derive(Clone)]
pub(super) struct Groups {
    /// For each member, one of its group that is nearer to the group's leader.
    links: Vec<u32>,
    count: usize,
}

impl Groups {
    /// With room for this many members, and none yet.
    pub fn new(room: usize) -> Self {
        Self { links: vec![ABSENT; room], count: 0 }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// Adds a member, and joins it to those of its neighbours that are there.
    pub fn add(&mut self, member: usize, neighbours: impl IntoIterator<Item = usize>) {
        debug_assert_eq!(self.links[member], ABSENT);
        self.links[member] = member as u32;
        self.count += 1;
        let mut own = member;
        for neighbour in neighbours {
            if let Some(other) = self.leader(neighbour).filter(|&other| other != own) {
                self.links[own.max(other)] = own.min(other) as u32;
                own = own.min(other);
                self.count -= 1;
            }
        }
    }

    /// The member that stands for another's group, if that one has been added.
    pub fn leader(&mut self, mut member: usize) -> Option<usize> {
        if self.links[member] == ABSENT {
            return None;
        }
        while self.links[member] as usize != member {
            self.links[member] = self.links[self.links[member] as usize];
            member = self.links[member] as usize;
        }
        Some(member)
    }
}
