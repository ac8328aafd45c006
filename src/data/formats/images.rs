//! Decodes PNG and JPEG files, and refuses other images by name.

use std::fmt::Display;
use std::io::Cursor;

use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::options::DecoderOptions;

use crate::engine::error::{Error, Result};
use crate::engine::words::grouped;

const MAX_PIXELS: u128 = 64_000_000;
const PNG: &[u8] = b"\x89PNG";
const JPEG: &[u8] = b"\xff\xd8\xff";

/// The formats of image that are known and not read, each as an offset, the bytes there and its name.
const OTHERS: [(usize, &[u8], &str); 12] = [
    (0, b"GIF87a", "a GIF"),
    (0, b"GIF89a", "a GIF"),
    (8, b"WEBP", "a WebP"),
    (4, b"ftyphei", "a HEIC"),
    (4, b"ftypmif1", "a HEIC"),
    (4, b"ftypavi", "an AVIF"),
    (0, b"II*\0", "a TIFF"),
    (0, b"MM\0*", "a TIFF"),
    (4, b"JXL ", "a JPEG XL"),
    (4, b"jP  ", "a JPEG 2000"),
    (0, b"8BPS", "a Photoshop"),
    (0, b"<svg", "an SVG"),
];

/// An image as its file stores it.
pub(crate) struct Decoded {
    pub format: &'static str,
    pub width: usize,
    pub height: usize,
    /// The samples of each pixel, row by row: grey or RGB, and then any opacity.
    pub samples: Vec<u8>,
    /// EXIF's number, from 1 to 8, for the way in which the image is to be turned upright.
    pub orientation: u32,
}

/// Whether a file starts as an image does, of a format that is read or not.
#[cfg(any(feature = "site-worker", feature = "bench", test))]
pub(crate) fn is_image(file: &[u8]) -> bool {
    file.starts_with(PNG) || file.starts_with(JPEG) || other_format(file).is_some()
}

fn other_format(file: &[u8]) -> Option<&'static str> {
    let is_at =
        |offset: usize, bytes| file.get(offset..).is_some_and(|rest| rest.starts_with(bytes));
    let known = OTHERS.iter().find(|&&(offset, bytes, _)| is_at(offset, bytes));
    let is_bitmap = is_at(0, b"BM") && is_at(6, &[0; 4]);
    known.map(|&(.., name)| name).or(is_bitmap.then_some("a BMP"))
}

/// Decodes a file. Its format and its size are checked from its header, before any pixel is read.
pub(crate) fn decode(file: &[u8]) -> Result<Decoded> {
    if file.starts_with(PNG) {
        return decode_png(file);
    }
    if file.starts_with(JPEG) {
        return decode_jpeg(file);
    }
    Err(Error::invalid(match other_format(file) {
        Some(name) => format!("this is {name} image; save it as PNG or JPEG first"),
        None => "this is not a PNG or JPEG image".into(),
    }))
}

fn decode_png(file: &[u8]) -> Result<Decoded> {
    let damaged = |error| damaged("PNG", error);
    let mut decoder = png::Decoder::new(Cursor::new(file));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let header = decoder.read_header_info().map_err(damaged)?;
    let [width, height] = [header.width, header.height].map(|side| side as usize);
    check_size(width, height)?;
    let mut reader = decoder.read_info().map_err(damaged)?;
    let mut samples = vec![0; reader.output_buffer_size().unwrap_or_default()];
    let frame = reader.next_frame(&mut samples).map_err(damaged)?;
    samples.truncate(frame.buffer_size());
    let [width, height] = [frame.width, frame.height].map(|side| side as usize);
    Ok(Decoded { format: "PNG", width, height, samples, orientation: orientation(file) })
}

fn decode_jpeg(file: &[u8]) -> Result<Decoded> {
    let damaged = |error| damaged("JPEG", error);
    let longest = usize::from(u16::MAX);
    // Without strictness, a file that is cut short would end in grey.
    let options = DecoderOptions::default()
        .set_strict_mode(true)
        .set_max_width(longest)
        .set_max_height(longest);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(file), options);
    decoder.decode_headers().map_err(damaged)?;
    let (width, height) = decoder.dimensions().unwrap_or_default();
    check_size(width, height)?;
    let samples = decoder.decode().map_err(damaged)?;
    Ok(Decoded { format: "JPEG", width, height, samples, orientation: orientation(file) })
}

fn damaged(format: &str, cause: impl Display) -> Error {
    let cause = cause.to_string();
    let cause = cause.lines().next().unwrap_or_default().trim().trim_matches(['"', '.']);
    Error::invalid(format!("this {format} image is damaged or cut short ({cause})"))
}

fn check_size(width: usize, height: usize) -> Result<()> {
    let sides = [width, height].map(|side| side as u128);
    let [width, height] = sides.map(grouped);
    match sides[0] * sides[1] {
        0 => Err(Error::invalid("the image has no pixels")),
        1..=MAX_PIXELS => Ok(()),
        _ => Err(Error::limit(format!(
            "the image has {width} × {height} pixels, past the limit of {} million; scale it down first",
            MAX_PIXELS / 1_000_000
        ))),
    }
}

/// The orientation in the file's EXIF data. It is 1, for upright, if there is none that can be read.
fn orientation(file: &[u8]) -> u32 {
    let read =
        exif::Reader::new().continue_on_error(true).read_from_container(&mut Cursor::new(file));
    let data = read.or_else(|error| error.distill_partial_result(drop)).ok();
    let field =
        data.as_ref().and_then(|data| data.get_field(exif::Tag::Orientation, exif::In::PRIMARY));
    field.and_then(|field| field.value.get_uint(0)).filter(|own| (1..=8).contains(own)).unwrap_or(1)
}
