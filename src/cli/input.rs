//! Reads text in whatever encoding it was saved.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::failure::Failure;
use crate::notation::MAX_DEFINITION_BYTES;

/// What a message calls the file.
pub(super) fn name(path: &Path) -> String {
    if path == "-" { "standard input".into() } else { path.display().to_string() }
}

/// The file, or standard input for `-`, with UTF-16 turned into UTF-8 and no byte-order mark.
pub(super) fn open(path: &Path) -> io::Result<BufReader<impl Read + use<>>> {
    let source: Box<dyn Read> =
        if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut source = BufReader::new(source);
    // Without a mark, UTF-16 shows by the zero byte in its first character.
    let unmarked = match source.fill_buf()? {
        [0, 1..=127, ..] => Some(UTF_16BE),
        [1..=127, 0, ..] => Some(UTF_16LE),
        _ => None,
    };
    let mut decoder = DecodeReaderBytesBuilder::new();
    decoder.encoding(unmarked).utf8_passthru(true).strip_bom(true);
    Ok(BufReader::with_capacity(1 << 16, decoder.build(source)))
}

/// Bytes that are not UTF-8 are taken to be Windows-1252.
pub(super) fn decode(bytes: &[u8]) -> std::borrow::Cow<'_, str> {
    let encoding =
        if Encoding::utf8_valid_up_to(bytes) == bytes.len() { UTF_8 } else { WINDOWS_1252 };
    encoding.decode_without_bom_handling(bytes).0
}

/// Reads no further than it takes to tell that a definition is past the limit.
pub(super) fn definition(path: &Path) -> Result<String, Failure> {
    let mut bytes = Vec::new();
    open(path)
        .and_then(|reader| reader.take(MAX_DEFINITION_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| Failure::at(name(path), error))?;
    Ok(decode(&bytes).into_owned())
}
