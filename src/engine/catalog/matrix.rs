//! The paper's method for turning a cell's coordinates into its index by operations on a matrix of
//! bits, for the five discontinuous traversals (section 3).

use super::Entry;

/// A cell's coordinates as a matrix of bits. Each row is one coordinate, most significant bit
/// first, and the last axis is the top row.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct BitMatrix {
    pub rows: Vec<Vec<bool>>,
}

/// One of the paper's operations on a [`BitMatrix`]. [`Operation::sentence`] describes each.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Operation {
    Inversion,
    RowCoding,
    Ranking,
    ColumnRanking,
}

impl Entry {
    /// The operations that, applied in order, turn a cell's [`BitMatrix`] into its index on this
    /// curve. Returns `None` if the paper gives none for the curve.
    pub(crate) fn matrix_operations(&self) -> Option<&'static [Operation]> {
        use Operation::{ColumnRanking, Inversion, Ranking, RowCoding};
        match self.name {
            "z" => Some(&[]),
            "u" => Some(&[ColumnRanking]),
            "gray" => Some(&[Ranking]),
            "double-gray" => Some(&[RowCoding, Ranking]),
            "inside-out" => Some(&[Inversion, RowCoding, Ranking]),
            _ => None,
        }
    }
}

impl Operation {
    /// Describes the operation in a sentence for the user.
    pub fn sentence(self) -> &'static str {
        match self {
            Self::Inversion => "Inversion: flip the bits of every second column.",
            Self::RowCoding => "Row-coding: flip each bit that had a 1 to its left.",
            Self::Ranking => {
                "Ranking: read down one column after another, and write 1 wherever the ones so far are odd in number."
            }
            Self::ColumnRanking => {
                "Column-ranking: down each column, write 1 wherever its ones so far are odd in number."
            }
        }
    }
}

impl BitMatrix {
    /// The matrix of a cell's coordinates, with `level` bits for each.
    pub fn of_cell(cell: &[u64], level: u32) -> Self {
        let bits = |&value: &u64| (0..level).rev().map(|bit| (value >> bit) & 1 == 1).collect();
        Self { rows: cell.iter().rev().map(bits).collect() }
    }

    /// Returns the matrix that results from applying `operation` to this one.
    pub fn after(&self, operation: Operation) -> Self {
        let mut result = self.clone();
        let mut is_odd_so_far = false;
        for column in 0..self.rows[0].len() {
            if matches!(operation, Operation::ColumnRanking) {
                is_odd_so_far = false;
            }
            for (old, new) in self.rows.iter().zip(&mut result.rows) {
                is_odd_so_far ^= old[column];
                new[column] = match operation {
                    Operation::Inversion => old[column] ^ (column % 2 == 1),
                    Operation::RowCoding => old[column] ^ (column > 0 && old[column - 1]),
                    Operation::Ranking | Operation::ColumnRanking => is_odd_so_far,
                };
            }
        }
        result
    }

    /// Each column as a string of ones and zeros, read from the top. Once a curve's operations have
    /// been applied, these strings together spell the index in binary.
    pub fn columns(&self) -> Vec<String> {
        let column = |column: usize| {
            self.rows.iter().map(|row| if row[column] { '1' } else { '0' }).collect()
        };
        (0..self.rows[0].len()).map(column).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::catalog::catalog;

    #[test]
    fn the_papers_example_comes_out_as_printed() {
        let matrix = BitMatrix::of_cell(&[1, 11, 6], 4);
        let after = |operation| matrix.after(operation).columns().join(" ");
        assert_eq!(after(Operation::Inversion), "010 011 110 100");
        assert_eq!(after(Operation::RowCoding), "010 110 010 101");
        assert_eq!(after(Operation::Ranking), "011 000 100 010");
        assert_eq!(after(Operation::ColumnRanking), "011 111 100 010");
    }

    #[test]
    fn each_list_of_operations_gives_the_index_of_every_cell() {
        let entries: Vec<_> =
            catalog().iter().filter(|entry| entry.matrix_operations().is_some()).collect();
        assert_eq!(entries.len(), 5);
        for (entry, dim) in entries.iter().flat_map(|entry| (1..=4).map(move |dim| (entry, dim))) {
            for (index, cell) in entry.curve(dim).unwrap().grid(3).unwrap().path().enumerate() {
                let mut matrix = BitMatrix::of_cell(&cell, 3);
                for &operation in entry.matrix_operations().unwrap() {
                    matrix = matrix.after(operation);
                }
                assert_eq!(
                    usize::from_str_radix(&matrix.columns().concat(), 2),
                    Ok(index),
                    "{}",
                    entry.name
                );
            }
        }
    }
}
