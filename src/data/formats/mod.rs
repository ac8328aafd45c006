//! Recognises a file's format, and reads the formats and the kinds of field that are not plain
//! tables of numbers.

pub(crate) mod addresses;
pub(crate) mod dates;
pub(crate) mod features;
mod gzip;
pub(crate) mod images;
pub(crate) mod ply;
mod records;
pub(crate) mod shapes;
mod signatures;

pub(crate) use gzip::unpacked;
pub(crate) use records::Records;
pub(crate) use signatures::{FileFormat, has_extension};
