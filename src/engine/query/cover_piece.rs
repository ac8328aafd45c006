//! The ranges of a path that a cover is refined from, and the trait that splits them.

/// The cells with indices from `first` to `last`, some or all of which may be in the query box.
#[derive(Clone, Debug)]
pub(crate) struct CoverPiece<Undecided> {
    pub first: u128,
    pub last: u128,
    /// The state needed to split the piece further; `None` if all its cells are in the query box.
    pub undecided: Option<Undecided>,
}

impl<Undecided> CoverPiece<Undecided> {
    /// Whether all the piece's cells are known to be in the query box.
    pub fn is_inside(&self) -> bool {
        self.undecided.is_none()
    }
}

/// Splits one kind of path into ever smaller pieces, to find the indices of the cells in a query
/// box.
pub(crate) trait CoverSearch {
    /// The state needed to split a piece that is not known to lie wholly in the query box.
    type Undecided: Clone + std::fmt::Debug;

    /// Splits a piece, and returns the smaller pieces that may meet the query box, in order. A
    /// piece that is wholly inside is returned unchanged.
    fn split(&mut self, piece: &CoverPiece<Self::Undecided>) -> Vec<CoverPiece<Self::Undecided>>;

    /// Splits every piece once, and merges consecutive results that lie wholly in the query box.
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

    /// The lowest index in `pieces` whose cell is in the query box, if there is one.
    fn first_inside(&mut self, pieces: &[CoverPiece<Self::Undecided>]) -> Option<u128> {
        pieces.iter().find_map(|piece| {
            if piece.is_inside() {
                return Some(piece.first);
            }
            let parts = self.split(piece);
            self.first_inside(&parts)
        })
    }

    /// The highest index in `pieces` whose cell is in the query box, if there is one.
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
