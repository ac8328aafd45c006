//! Entry points through which `benches/` and `.fuzz/` reach the viewer's vertex packing, the slower
//! query methods and the table reader. They are not part of the public interface.

#[cfg(feature = "data")]
use crate::data::tabular::{ColumnNames, ColumnRequest, Table};
use crate::engine::error::Result;
use crate::engine::traversal::Grid;
use crate::picture::{Packer, Scene, Settings, View};

/// Packs the vertices that the viewer would upload for a square picture. Returns the number of
/// cells and the number of bytes.
pub fn pack(settings: &Settings) -> Result<(usize, usize)> {
    let view = View::new(settings)?.into();
    let mut packer = Packer::new(Scene::on_screen(&view, 1.0));
    while packer.advance() {}
    let packed = std::hint::black_box(packer.packed);
    Ok((packed.count, packed.bytes()))
}

/// Writes the coordinates of the cell with this index to `cell`, by the plain recursion and no fast
/// path. `index` must be in range.
pub fn plain_point(grid: &Grid, index: u128, cell: &mut [u64]) {
    cell.copy_from_slice(&grid.cell(&grid.tile(index).centre));
}

/// A copy of `grid` that does not use AVX-512, or `None` if this processor lacks it anyway.
pub fn without_avx512(grid: &Grid) -> Option<Grid> {
    grid.processor.without_avx512().map(|lesser| grid.with_processor(lesser))
}

/// Reads `count` numbers from each row of a table, from `columns` or else from those named as axes.
/// Returns each row's line number and its numbers as doubles.
#[cfg(feature = "data")]
pub fn read_table(
    bytes: &[u8],
    count: usize,
    columns: &[String],
) -> Result<Vec<(usize, Vec<f64>)>> {
    let names = if columns.is_empty() { ColumnNames::Axes } else { ColumnNames::Chosen(columns) };
    let request = ColumnRequest { count, names, is_real: true };
    let mut table = Table::open(bytes, &request)?;
    let mut rows = Vec::new();
    while let Some(row) = table.next_row()? {
        for number in &row.numbers {
            std::hint::black_box((number.signed().ok(), number.fraction().ok()));
        }
        let doubles = row.numbers.iter().map(|number| number.real().unwrap_or(f64::NAN));
        rows.push((row.line, doubles.collect()));
    }
    Ok(rows)
}
