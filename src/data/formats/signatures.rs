//! Tells a file's format from its first bytes, and refuses by name those that are not read.

use crate::engine::error::{Error, Result};

/// The formats that are read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FileFormat {
    /// Anything that has no signature. Only reading it shows whether it is a table.
    Table,
    GeoJson,
    Ply,
}

const SAVE_AS_CSV: &str = "save it as CSV first";
const TO_GEOJSON: &str = "convert it to GeoJSON first, as with ogr2ogr out.geojson FILE";
const UNPACK: &str = "unpack it first";
const TO_BEDGRAPH: &str = "convert it to bedGraph first";
const SHOW_BYTES: &str = "it holds sequences and no positions, so show it as bytes";
const SPREADSHEETS: [&str; 5] = ["xlsx", "xlsm", "xls", "ods", "numbers"];

/// The formats that are known and not read, each as its first bytes, its name and what to do.
const REFUSED: [(&[u8], &str, &str); 29] = [
    (b"PAR1\x15", "a Parquet file", SAVE_AS_CSV),
    (b"PAR1\0", "a Parquet file", SAVE_AS_CSV),
    (b"ARROW1\0", "an Arrow or Feather file", SAVE_AS_CSV),
    (b"\xd0\xcf\x11\xe0", "an xls spreadsheet or another old Office file", SAVE_AS_CSV),
    (b"\x89HDF", "an HDF5 or NetCDF file", SAVE_AS_CSV),
    (b"CDF\x01", "a NetCDF file", SAVE_AS_CSV),
    (b"CDF\x02", "a NetCDF file", SAVE_AS_CSV),
    (b"\x93NUMPY", "a NumPy array", "save it with numpy.savetxt first"),
    (b"SQLite format 3\0", "an SQLite database or a GeoPackage", "export CSV or GeoJSON from it"),
    (b"\0\0\x27\x0a", "a shapefile", TO_GEOJSON),
    (b"fgb\x03", "a FlatGeobuf file", TO_GEOJSON),
    (b"<?xml", "XML, such as KML or GPX", TO_GEOJSON),
    (b"<kml", "a KML file", TO_GEOJSON),
    (b"<gpx", "a GPX file", TO_GEOJSON),
    (b"LASF", "a LAS or LAZ point cloud", "convert it to PLY or XYZ first"),
    (b"# .PCD", "a PCD point cloud", "convert it to PLY or XYZ first"),
    (b"\x26\xfc\x8f\x88", "a bigWig file", "convert it with bigWigToBedGraph first"),
    (b"\xeb\xf2\x89\x87", "a bigBed file", "convert it with bigBedToBed first"),
    (b"BAM\x01", "a BAM file", "convert it with bedtools genomecov -bg first"),
    (b"@HD\t", "a SAM file", TO_BEDGRAPH),
    (b"@SQ\t", "a SAM file", TO_BEDGRAPH),
    (b"\x1f\x8b", "compressed by gzip", "unpack it first, as with gzip -dc"),
    (b"BZh91AY", "compressed by bzip2", UNPACK),
    (b"\xfd7zXZ", "compressed by xz", UNPACK),
    (b"\x28\xb5\x2f\xfd", "compressed by zstd", UNPACK),
    (b"%PDF-", "a PDF document", "copy its table into a spreadsheet, and save that as CSV"),
    (b"<!DOCTYPE html", "a web page", "download the file that it links to"),
    (b"<!doctype html", "a web page", "download the file that it links to"),
    (b"<html", "a web page", "download the file that it links to"),
];

impl FileFormat {
    /// The format of the file called `name` that begins with `start`. The name may be empty. A
    /// format that is known and not read is an error that names it and says what to do.
    pub fn of(name: &str, start: &[u8]) -> Result<Self> {
        let start = start.strip_prefix("\u{feff}".as_bytes()).unwrap_or(start);
        if let Some((format, advice)) = refused(name, start) {
            return Err(Error::invalid(format!("this is {format}; {advice}")));
        }
        Ok(if start.starts_with(b"ply\n") || start.starts_with(b"ply\r") {
            Self::Ply
        } else if is_json_of_objects(start) {
            Self::GeoJson
        } else {
            Self::Table
        })
    }

    /// Whether a file is compressed in a way that is undone before it is read.
    pub fn is_packed(start: &[u8]) -> bool {
        start.starts_with(b"\x1f\x8b")
    }

    /// Returns an error unless this is a table, for a reader that takes nothing else.
    pub fn check_is_table(self) -> Result<()> {
        Err(Error::invalid(match self {
            Self::Table => return Ok(()),
            Self::GeoJson => "this is JSON, not a table; GeoJSON can be sorted, or drawn as points",
            Self::Ply => "this is a PLY file, not a table; it can be drawn as points",
        }))
    }
}

/// Whether one of the endings in a file's name is among `extensions`, as "bed" is in `a.bed.gz`.
pub(crate) fn has_extension(name: &str, extensions: &[&str]) -> bool {
    let last_segment = name.rsplit(['/', '\\']).next().unwrap_or(name);
    let is_listed = |ending: &str| extensions.iter().any(|own| own.eq_ignore_ascii_case(ending));
    last_segment.split(['.', '?']).skip(1).any(is_listed)
}

/// The name of a format that is known and not read, and what to do with such a file.
fn refused(name: &str, start: &[u8]) -> Option<(&'static str, &'static str)> {
    const LINES_LOOKED_AT: usize = 8;
    if let Some(&(_, format, advice)) = REFUSED.iter().find(|(own, ..)| start.starts_with(own)) {
        return Some((format, advice));
    }
    if start.starts_with(b"PK\x03\x04") {
        let is_inside = |text: &[u8]| start.windows(text.len()).any(|window| window == text);
        let is_spreadsheet =
            has_extension(name, &SPREADSHEETS) || is_inside(b"xl/") || is_inside(b"spreadsheet");
        return Some(if is_spreadsheet {
            ("a spreadsheet, such as xlsx or ods", SAVE_AS_CSV)
        } else {
            ("a zip archive, such as an xlsx spreadsheet", "unpack it, or save it as CSV first")
        });
    }
    if start.starts_with(b"PAR1") && has_extension(name, &["parquet"]) {
        return Some(("a Parquet file", SAVE_AS_CSV));
    }
    let lines: Vec<_> = start.split(|&byte| byte == b'\n').take(LINES_LOOKED_AT).collect();
    let is_step =
        |line: &&[u8]| line.starts_with(b"fixedStep ") || line.starts_with(b"variableStep ");
    match lines[..] {
        [[b'>', ..], letters, ..] if is_sequence(letters) => Some(("a FASTA file", SHOW_BYTES)),
        [[b'@', ..], letters, [b'+', ..], ..] if is_sequence(letters) => {
            Some(("a FASTQ file", SHOW_BYTES))
        }
        _ if lines.iter().any(is_step) => Some(("a wiggle file", TO_BEDGRAPH)),
        _ => None,
    }
}

fn is_sequence(line: &[u8]) -> bool {
    let letters = line.trim_ascii();
    !letters.is_empty()
        && letters.iter().all(|byte| byte.is_ascii_alphabetic() || b"-*".contains(byte))
}

/// Whether a text starts as a JSON object does, or as a list of them. Lists of numbers are tables.
fn is_json_of_objects(start: &[u8]) -> bool {
    let is_space =
        |byte: &&u8| byte.is_ascii_whitespace() || **byte == super::features::RECORD_SEPARATOR;
    let marks: Vec<_> = start.iter().filter(|byte| !is_space(byte)).take(3).collect();
    matches!(marks[..], [b'{', b'"', ..] | [b'[', b'{', b'"'])
}
