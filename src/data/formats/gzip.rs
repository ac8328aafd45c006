//! Unpacks files that are compressed by gzip, as most tracks of genomes are published.

use std::io::Read;

use flate2::read::MultiGzDecoder;

use super::FileFormat;
use crate::engine::error::{Error, Result};

/// The content of a gzip file, or any other file as it is. Unpacking stops one byte past
/// `max_bytes`, which is enough for the caller to refuse the file.
pub(crate) fn unpacked(file: Vec<u8>, max_bytes: usize) -> Result<Vec<u8>> {
    if !FileFormat::is_packed(&file) {
        return Ok(file);
    }
    let mut content = Vec::new();
    let read = MultiGzDecoder::new(&file[..]).take(max_bytes as u64 + 1).read_to_end(&mut content);
    read.map_err(|error| Error::invalid(format!("this gzip file is damaged: {error}")))?;
    Ok(content)
}
