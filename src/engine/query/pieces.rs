//! The pieces of a path that meet a box.

/// Consecutive cells that meet the box.
#[derive(Clone, Debug)]
pub(crate) struct CoverPiece<Undecided> {
    pub first: u128,
    pub last: u128,
    /// What it takes to split them, unless they are all inside.
    pub undecided: Option<Undecided>,
}

impl<Undecided> CoverPiece<Undecided> {
    /// Whether all its cells are known to be in the box.
    pub fn is_inside(&self) -> bool {
        self.undecided.is_none()
    }
}

/// A box, and a way to cut one kind of path into ever smaller pieces.
pub(crate) trait Search {
    type Undecided: Clone + std::fmt::Debug;

    /// The parts of a piece that meet the box, in order.
    fn split(&mut self, piece: &CoverPiece<Self::Undecided>) -> Vec<CoverPiece<Self::Undecided>>;

    /// Splits every piece, and merges the parts inside the box that follow one another.
    fn split_all(
        &mut self,
        pieces: &[CoverPiece<Self::Undecided>],
    ) -> Vec<CoverPiece<Self::Undecided>> {
        let mut finer: Vec<CoverPiece<Self::Undecided>> = Vec::new();
        for part in pieces.iter().flat_map(|piece| self.split(piece)) {
            if let Some(previous) = finer.last_mut()
                && previous.is_inside()
                && part.is_inside()
                && previous.last + 1 == part.first
            {
                previous.last = part.last;
            } else {
                finer.push(part);
            }
        }
        finer
    }

    /// The first index in the box among some pieces.
    fn first_inside(&mut self, pieces: &[CoverPiece<Self::Undecided>]) -> Option<u128> {
        pieces.iter().find_map(|piece| {
            if piece.is_inside() {
                return Some(piece.first);
            }
            let parts = self.split(piece);
            self.first_inside(&parts)
        })
    }

    /// The last index in the box among some pieces.
    fn last_inside(&mut self, pieces: &[CoverPiece<Self::Undecided>]) -> Option<u128> {
        pieces.iter().rev().find_map(|piece| {
            if piece.is_inside() {
                return Some(piece.last);
            }
            let parts = self.split(piece);
            self.last_inside(&parts)
        })
    }
}
