//! The paper's recipes for five traversals: from a cell's coordinates to its index, by operations
//! on a matrix of bits (section 3).

use super::Entry;

/// A row for each axis, the last axis on top, with a coordinate's bits from the most significant.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct BitMatrix {
    pub rows: Vec<Vec<bool>>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Operation {
    Inversion,
    RowCoding,
    Ranking,
    ColumnRanking,
}

impl Entry {
    /// The operations that make an index, if the paper gives them.
    pub(crate) fn matrix_recipe(&self) -> Option<&'static [Operation]> {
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
    pub fn of_cell(cell: &[u64], level: u32) -> Self {
        let bits = |&value: &u64| (0..level).rev().map(|place| (value >> place) & 1 == 1).collect();
        Self { rows: cell.iter().rev().map(bits).collect() }
    }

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

    /// Each column from the top down, as ones and zeros. In a row they are the index.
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
    fn each_recipe_gives_the_index_of_every_cell() {
        let entries: Vec<_> =
            catalog().iter().filter(|entry| entry.matrix_recipe().is_some()).collect();
        assert_eq!(entries.len(), 5);
        for (entry, dim) in entries.iter().flat_map(|entry| (1..=4).map(move |dim| (entry, dim))) {
            for (index, cell) in entry.curve(dim).unwrap().grid(3).unwrap().path().enumerate() {
                let mut matrix = BitMatrix::of_cell(&cell, 3);
                for &operation in entry.matrix_recipe().unwrap() {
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
