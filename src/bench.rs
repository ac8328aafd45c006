//! Entry points through which `benches/` and `.fuzz/` reach the viewer's vertex packing, the slower
//! query methods and the readers of files. They are not part of the public interface.

#[cfg(feature = "data")]
use crate::data::tabular::{ColumnNames, ColumnRequest, Table};
use crate::engine::error::Result;
use crate::engine::traversal::Grid;
#[cfg(feature = "data")]
use crate::export::{Export, Format};
use crate::picture::{Packer, Scene, Settings, View};
#[cfg(feature = "data")]
use crate::picture::{path::loading::dataset_of, route::Node};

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

/// Reads `count` numbers from each row of a table, from `columns` or else from those named as axes.
/// Returns each row's line number and its numbers as doubles.
#[cfg(feature = "data")]
pub fn read_table(
    bytes: &[u8],
    count: usize,
    columns: &[String],
) -> Result<Vec<(usize, Vec<f64>)>> {
    let names = if columns.is_empty() { ColumnNames::Axes } else { ColumnNames::Chosen(columns) };
    let request = ColumnRequest { is_real: true, ..ColumnRequest::whole(count, names) };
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

/// Reads a file in the way that the viewer would guess, and in every other way, and looks at each
/// value that it has. Returns how many of those readings succeeded.
#[cfg(feature = "data")]
pub fn read_file(bytes: &[u8], columns: &str) -> usize {
    std::hint::black_box(crate::data::loading::guess("", bytes));
    let read = |kind: &&str| -> Result<()> {
        let mut settings = Settings::from_query(&format!("curve=z&{kind}=file"))?;
        settings.set("columns", columns)?;
        let dataset =
            dataset_of(&settings, |_| Ok::<_, crate::engine::error::Error>(bytes.to_vec()))?;
        let view = View::with_data(&settings, dataset.as_ref())?;
        let level = view.level.min(2).max(view.facts().min_level);
        for index in 0..=view.route().last_index(level).min(16) {
            std::hint::black_box(view.datum_in_words(Node { level, index }));
        }
        settings.set("level", if view.path.values.is_some() { "0" } else { "" })?;
        let export = Export::of_view(View::with_data(&settings, dataset.as_ref())?, Format::Csv)?;
        export.write(std::io::sink()).expect("a sink takes everything");
        Ok(())
    };
    ["points", "values"].iter().filter(|kind| read(kind).is_ok()).count()
}
