//! Lets `benches/` and `.fuzz/` reach the viewer's work, the slower ways to answer a query, and the
//! reader of tables. Not part of the public interface.

#[cfg(feature = "data")]
use crate::data::tabular::{Names, Request, Table};
use crate::engine::error::Result;
use crate::engine::traversal::Grid;
use crate::picture::{Packer, Scene, Settings, View};

/// Makes what the viewer would upload for a square picture, and returns its cells and bytes.
pub fn pack(settings: &Settings) -> Result<(usize, usize)> {
    let view = View::new(settings)?.into();
    let mut packer = Packer::new(Scene::on_screen(&view, 1.0));
    while packer.advance() {}
    let packed = std::hint::black_box(packer.packed);
    Ok((packed.count, packed.bytes()))
}

/// The cell of an index that is in range, by the plain recursion.
pub fn plain_point(grid: &Grid, index: u128, cell: &mut [u64]) {
    cell.copy_from_slice(&grid.cell(&grid.tile(index).centre));
}

/// The same grid as on a processor without AVX-512, if this one has it.
pub fn without_avx512(grid: &Grid) -> Option<Grid> {
    grid.processor.without_avx512().map(|lesser| grid.with_processor(lesser))
}

/// Reads a table of `count` axes, and returns each row's line and its numbers as doubles.
#[cfg(feature = "data")]
pub fn read_table(
    bytes: &[u8],
    count: usize,
    columns: &[String],
) -> Result<Vec<(usize, Vec<f64>)>> {
    let names = if columns.is_empty() { Names::Axes } else { Names::Chosen(columns) };
    let request = Request { count, names, is_real: true };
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
