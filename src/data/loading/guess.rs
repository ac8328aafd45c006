//! Guesses how to read a file that the user has opened without saying what it holds.

use super::content;
use crate::data::dataset::{Kind, ReadOptions};
use crate::data::formats::{FileFormat, has_extension, images};
use crate::data::tabular::{CellTable, Expected, NumericColumns, RangeTable, Survey};
use crate::engine::analysis::{MAX_IDENTIFIED_CELLS, common_step};

/// How many bytes at the start of a file are looked at for the cells of a path.
const PREFIX_BYTES: usize = 1 << 16;
/// The extensions of files that are meant to be read as data, even if that fails.
const OF_POINTS: [&str; 12] = [
    "csv", "tsv", "xlsx", "xlsm", "xls", "ods", "numbers", "parquet", "feather", "shp", "gpkg",
    "las",
];
const OF_VALUES: [&str; 7] = ["bed", "bedgraph", "narrowpeak", "bw", "bigwig", "bigbed", "wig"];

/// The first bytes of archives and documents, which may hold anything.
const CONTAINERS: [&[u8]; 7] =
    [b"PK", b"%PDF", b"\x1f\x8b", b"BZh", b"\xfd7z", b"\x28\xb5", b"\xd0\xcf"];

/// What a file seems to hold.
#[derive(Debug, PartialEq)]
pub(crate) enum Guess {
    /// The cells of a path, in order, from which a curve can be identified.
    Path,
    /// Data to draw along a curve. Reading it may still fail, which tells the user what it is.
    Data(Kind),
}

/// Guesses what a file holds, from its name and its first lines.
pub(crate) fn guess(name: &str, file: &[u8]) -> Guess {
    if images::is_image(file) {
        return Guess::Data(Kind::Image);
    }
    let by_name = match name {
        _ if has_extension(name, &OF_VALUES) => Some(Kind::Values),
        _ if has_extension(name, &OF_POINTS) => Some(Kind::Points),
        _ => None,
    };
    let unpacked = FileFormat::is_packed(file).then(|| content(file.to_vec()).ok()).flatten();
    let file = unpacked.as_deref().unwrap_or(file);
    Guess::Data(match FileFormat::of(name, file) {
        Ok(FileFormat::GeoJson | FileFormat::Ply) => Kind::Points,
        Ok(FileFormat::Table) if is_path(file) && unpacked.is_none() => return Guess::Path,
        Ok(FileFormat::Table) => kind_of_table(name, file).or(by_name).unwrap_or(Kind::Bytes),
        // Archives and documents are opened for their bytes, and other formats for their data.
        Err(_) if CONTAINERS.iter().any(|start| file.starts_with(start)) => {
            by_name.unwrap_or(Kind::Bytes)
        }
        Err(_) => by_name.unwrap_or(Kind::Points),
    })
}

/// How to read a table, or `None` if the file is none. Prose and programs have numbers too, but not
/// in most of their lines.
fn kind_of_table(name: &str, file: &[u8]) -> Option<Kind> {
    let options = ReadOptions::new(Kind::Values, name);
    if matches!(RangeTable::recognise(file, &options), Ok(Some(table)) if table.is_regular()) {
        return Some(Kind::Values);
    }
    let survey = Survey::new(file, Expected::default()).ok().filter(Survey::is_regular)?;
    let numeric = NumericColumns::new(&survey);
    if numeric.has_points() {
        Some(Kind::Points)
    } else {
        numeric.default_for_values().ok().map(|_| Kind::Values)
    }
}

/// The first [`PREFIX_BYTES`] of a file at most, without a last line that is cut off.
fn first_lines(file: &[u8]) -> &[u8] {
    let Some(prefix) = file.get(..PREFIX_BYTES) else { return file };
    // Rounding up to an even length keeps both bytes of a UTF-16 line feed.
    let end = prefix
        .iter()
        .rposition(|&byte| byte == b'\n')
        .map_or(PREFIX_BYTES, |end| (end + 1).next_multiple_of(2));
    if prefix.contains(&0) {
        &file[..end]
    } else {
        prefix[..end].rsplitn(2, |&byte| byte == b'\n').last().unwrap_or(prefix)
    }
}

/// Whether a file looks like the cells of a path: rows of two or more integers that fill most of
/// their box, and of which at least a third are adjacent to the row before.
fn is_path(file: &[u8]) -> bool {
    const MIN_CELLS: usize = 4;
    /// The start of a longer path fills less of its box, down to a quarter on each of two axes.
    const MIN_FILLED: [f64; 2] = [0.9, 1.0 / 16.0];
    // A list in brackets does not parse if it is cut short, so the whole file is read.
    let text = if file.trim_ascii_start().starts_with(b"[") { file } else { first_lines(file) };
    let Ok(CellTable { columns, .. }) = CellTable::read(text, &[], None, MAX_IDENTIFIED_CELLS)
    else {
        return false;
    };
    let count = columns[0].len();
    let step = common_step(&columns);
    let is_step =
        |&row: &usize| columns.iter().all(|column| column[row].abs_diff(column[row - 1]) <= step);
    let side = |column: &Vec<i128>| match (column.iter().min(), column.iter().max()) {
        (Some(low), Some(high)) => (high.abs_diff(*low) / step) as f64 + 1.0,
        _ => f64::INFINITY,
    };
    let filled = count as f64 / columns.iter().map(side).product::<f64>();
    columns.len() > 1
        && count >= MIN_CELLS
        && 3 * (1..count).filter(is_step).count() >= count
        && filled >= MIN_FILLED[usize::from(text.len() < file.len())]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::traversal::Curve;
    use crate::engine::words::joined;

    #[test]
    fn a_file_is_taken_for_what_it_is() {
        let cases: [(&str, &[u8], Kind); 14] = [
            ("a.csv", b"x,y\n1,1\n2,2\n3,2\n9,7\n9,8\n", Kind::Points),
            ("a", b"{\"type\":\"FeatureCollection\"}", Kind::Points),
            ("a", b"name,wkt\na,POINT (1 2)\n", Kind::Points),
            ("a.parquet", b"PAR1\x15\0", Kind::Points),
            ("a.xlsx", b"PK\x03\x04\0", Kind::Points),
            ("a", b"10.0.0.0/8\nnonsense\n11.0.0.0/8\n", Kind::Values),
            ("a", b"chr1\t0\t4\n", Kind::Values),
            ("a", b"date,price\n2026-01-01,5\n2026-01-02,6\n", Kind::Values),
            ("a", b"value\n0,5\n0,7\n", Kind::Values),
            ("a", b"\xff\xd8\xff\xe0", Kind::Image),
            ("a", b"RIFF\0\0\0\0WEBP", Kind::Image),
            ("a.zip", b"PK\x03\x04\0", Kind::Bytes),
            ("a", b"\x7fELF\x02\x01\0", Kind::Bytes),
            ("a.txt", b"Dear all,\nthe 3 of us\nwill be late.\nYours\nJo\n", Kind::Bytes),
        ];
        for (name, file, kind) in cases {
            assert_eq!(guess(name, file), Guess::Data(kind), "{}", file.escape_ascii());
        }
    }

    #[test]
    fn a_path_is_known_at_any_length() {
        for (name, dim, level) in [("butz", 2, 2), ("butz", 2, 8), ("z", 3, 5), ("peano", 3, 3)] {
            let grid = Curve::named(name, dim).unwrap().grid(level).unwrap();
            let rows: Vec<_> = grid.path().map(|cell| joined(cell, ",")).collect();
            for text in [rows.join("\n"), format!("[\n[{}]\n]", rows.join("],\n["))] {
                assert_eq!(guess("cells", text.as_bytes()), Guess::Path, "{name} {dim} {level}");
            }
        }
    }
}
