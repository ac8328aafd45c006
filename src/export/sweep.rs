//! A seeded sweep over every kind of path, setting and format. Each mixture gives a file with
//! something in it or a refusal, and each setting changes the file or is named in a warning.
//!
//! `SWEEP` gives another number of mixtures. The browser's sweep reads the same lists.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use fastrand::Rng;
use serde::Deserialize;

use super::format::FORMATS;
use super::{Export, Format};
use crate::data::dataset::Dataset;
use crate::engine::error::{Error, Result};
use crate::picture::path::loading::dataset_of;
use crate::picture::{Settings, View};

const LISTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/sweep.json");
const DEFAULT_MIXTURES: usize = 800;
const MAX_OTHER_SETTINGS: usize = 3;
/// One of these can leave none of the cells that another is about.
const OF_SOME_CELLS: [&str; 10] =
    ["range", "slice", "focus", "cut", "zoom", "time", "cell", "highlight", "cover", "corners"];
/// A GIF is a picture a hundred times over, so few are made.
const STILLS_A_FILM: usize = 250;
/// Larger files take long, and try nothing more.
const MAX_BYTES: u64 = 400_000;

#[derive(Deserialize)]
struct Lists {
    paths: Vec<String>,
    settings: BTreeMap<String, Vec<String>>,
}

struct Written {
    /// Without the settings that the file carries.
    bytes: Vec<u8>,
    warnings: String,
}

/// The view of some settings. Each sample is read once, unless it is needed in another way.
fn view_of(settings: &Settings) -> Result<View> {
    static READ: Mutex<Vec<Arc<Dataset>>> = Mutex::new(Vec::new());
    let mut read = READ.lock().unwrap();
    let mut dataset = read.iter().find(|dataset| !settings.awaits_data(Some(dataset))).cloned();
    if dataset.is_none() {
        dataset = dataset_of(settings, |name| -> Result<_> { unreachable!("{name} is a sample") })?;
        read.extend(dataset.clone());
    }
    View::with_data(settings, dataset.as_ref())
}

fn written(settings: &Settings, format: Format) -> Result<Written> {
    let export = Export::of_view(view_of(settings)?, format)?;
    if export.expected_bytes() > MAX_BYTES {
        return Err(Error::limit("this file is too large for the sweep"));
    }
    let mut bytes = Vec::new();
    export.write(&mut bytes).unwrap();
    let query = settings.to_query();
    let may_be_grey = settings.plotter.is_some()
        || settings.has_curve_as_backdrop()
        || settings.image.is_some()
        || settings.style.is_some_and(|style| style.is_shape());
    let is_ink = if may_be_grey { is_darker_than_paper } else { is_coloured };
    assert!(has_content(&bytes, format, is_ink), "{query} gives an empty {format:?}");
    Ok(Written {
        bytes: without_settings_line(bytes, format),
        warnings: export.warnings().join(" "),
    })
}

/// Tells the curve from the rest of a drawing by a colour, which starts with its red, green and blue.
type InkTest = fn(&[u8]) -> bool;

/// Whether a file can be read back, and holds part of a curve: its ink in a drawing, its points in
/// a model, or its rows in a table.
fn has_content(bytes: &[u8], format: Format, is_ink: InkTest) -> bool {
    let text = || std::str::from_utf8(bytes).unwrap();
    match format {
        Format::Svg => svg_has_curve(text(), is_ink),
        Format::Pdf => pdf_has_curve(bytes, is_ink),
        Format::Tikz => tikz_has_curve(text(), is_ink),
        Format::Png => png_has_curve(bytes, is_ink),
        Format::Gif => gif_has_curve(bytes, is_ink),
        Format::Obj => {
            are_finite(text().lines().filter_map(|line| line.strip_prefix("v ")).flat_map(numbers))
        }
        Format::Stl => stl_has_triangles(bytes),
        Format::Glb => glb_has_points(bytes),
        Format::Csv => {
            let mut table = csv::Reader::from_reader(bytes);
            let rows: Vec<_> = table.records().map(|row| row.unwrap()).collect();
            let has_number = |row: &csv::StringRecord| {
                are_finite(row.iter().filter_map(|field| field.parse().ok()))
            };
            !rows.is_empty() && rows.iter().all(has_number)
        }
        Format::Json => {
            are_finite(serde_json::from_slice::<Vec<Vec<f64>>>(bytes).unwrap().concat())
        }
    }
}

/// Whether there is at least one number, and all are finite.
fn are_finite(numbers: impl IntoIterator<Item = f64>) -> bool {
    let mut numbers = numbers.into_iter().peekable();
    numbers.peek().is_some() && numbers.all(f64::is_finite)
}

/// The words of a text that are numbers, with "NaN" and "inf" among them.
fn numbers(text: &str) -> impl Iterator<Item = f64> {
    text.split([' ', ',', ';', '(', ')']).filter_map(|word| word.parse().ok())
}

/// The little-endian 32-bit floats in these bytes.
fn floats(bytes: &[u8]) -> impl Iterator<Item = f64> {
    bytes.as_chunks().0.iter().map(|&float| f32::from_le_bytes(float).into())
}

/// A curve is coloured, while the paper, the frame and the labels are shades of grey.
fn is_coloured(colour: &[u8]) -> bool {
    const MOST_SPREAD_OF_A_GREY: u8 = 16;
    let [red, green, blue] = [colour[0], colour[1], colour[2]];
    red.max(green).max(blue) - red.min(green).min(blue) > MOST_SPREAD_OF_A_GREY
}

/// Some curves are black or grey by design, as for a plotter.
fn is_darker_than_paper(colour: &[u8]) -> bool {
    colour[..3].iter().any(|&channel| channel < 240)
}

fn svg_has_curve(text: &str, is_ink: InkTest) -> bool {
    let document = roxmltree::Document::parse(text).unwrap();
    let is_valid = |path| svgtypes::PathParser::from(path).all(|segment| segment.is_ok());
    let has_ink = |node: roxmltree::Node| {
        let paints = ["fill", "stroke"].map(|name| node.attribute(name));
        let mut colours = paints.iter().flatten().filter_map(|paint| paint.parse().ok());
        colours.any(|svgtypes::Color { red, green, blue, .. }| is_ink(&[red, green, blue]))
    };
    let mut shapes = document.descendants().filter(|node| !node.has_tag_name("text"));
    document.descendants().filter_map(|node| node.attribute("d")).all(is_valid)
        && !text.contains("NaN")
        && shapes.any(has_ink)
}

/// The operators of all a PDF's pages.
fn pdf_pages(file: &[u8]) -> String {
    const START: &[u8] = b"stream\n";
    let starts = file.windows(START.len()).enumerate().filter(|(_, bytes)| *bytes == START);
    let unpacked = |(at, _)| {
        std::io::read_to_string(flate2::read::ZlibDecoder::new(&file[at + START.len()..])).ok()
    };
    starts.filter_map(unpacked).collect()
}

fn pdf_has_curve(file: &[u8], is_ink: InkTest) -> bool {
    let pages = pdf_pages(file);
    let colours = pages.lines().filter(|line| line.to_lowercase().ends_with(" rg"));
    let mut colours =
        colours.map(|line| Vec::from_iter(numbers(line).map(|channel| (255.0 * channel) as u8)));
    are_finite(pages.lines().flat_map(numbers)) && colours.any(|colour| is_ink(&colour))
}

fn tikz_has_curve(text: &str, is_ink: InkTest) -> bool {
    let paths = || text.lines().filter(|line| line.starts_with("\\path"));
    let mut colours = paths().flat_map(|path| path.split("{rgb,255:").skip(1)).map(|colour| {
        numbers(colour.split_once('}').unwrap().0).map(|channel| channel as u8).collect::<Vec<_>>()
    });
    text.ends_with("\\end{tikzpicture}\n")
        && are_finite(paths().flat_map(numbers))
        && colours.any(|colour| is_ink(&colour))
}

fn png_has_curve(file: &[u8], is_ink: InkTest) -> bool {
    let reader = png::Decoder::new(std::io::Cursor::new(file)).read_info().unwrap();
    pixels(file).chunks(reader.info().bytes_per_pixel()).any(is_ink)
}

fn gif_has_curve(file: &[u8], is_ink: InkTest) -> bool {
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let frames: Vec<_> = options.read_info(file).unwrap().into_iter().map(|f| f.unwrap()).collect();
    let mut pixels = frames.iter().flat_map(|frame| frame.buffer.chunks(4));
    pixels.any(|pixel| pixel[3] > 0 && is_ink(pixel))
}

fn stl_has_triangles(file: &[u8]) -> bool {
    const TITLE_BYTES: usize = 80;
    const TRIANGLE_BYTES: usize = 50;
    let (count, triangles) = file[TITLE_BYTES..].split_first_chunk().unwrap();
    triangles.len() == TRIANGLE_BYTES * u32::from_le_bytes(*count) as usize
        && are_finite(triangles.chunks(TRIANGLE_BYTES).flat_map(floats))
}

fn glb_has_points(file: &[u8]) -> bool {
    const POSITION_BYTES: usize = 12;
    // The file's header has 12 bytes, and each chunk's header has 8, starting with its length.
    let json_length = u32::from_le_bytes(file[12..16].try_into().unwrap()) as usize;
    let (json, rest) = file[20..].split_at(json_length);
    let binary = &rest[8..];
    let document: serde_json::Value = serde_json::from_slice(json).unwrap();
    let number = |path| document.pointer(path).unwrap().as_u64().unwrap() as usize;
    let points = binary.chunks(number("/bufferViews/0/byteStride"));
    let positions = points.take(number("/accessors/0/count")).map(|point| &point[..POSITION_BYTES]);
    binary.len() == number("/buffers/0/byteLength") && are_finite(positions.flat_map(floats))
}

fn pixels(file: &[u8]) -> Vec<u8> {
    let mut reader = png::Decoder::new(std::io::Cursor::new(file)).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut pixels).unwrap();
    pixels
}

fn without_settings_line(bytes: Vec<u8>, format: Format) -> Vec<u8> {
    const GLB_HEADER: usize = 20;
    match format {
        Format::Png => pixels(&bytes),
        Format::Pdf => pdf_pages(&bytes).into(),
        Format::Glb => {
            let json = u32::from_le_bytes(bytes[12..16].try_into().unwrap()) as usize;
            let document: serde_json::Value =
                serde_json::from_slice(&bytes[GLB_HEADER..][..json]).unwrap();
            [document["materials"].to_string().as_bytes(), &bytes[GLB_HEADER + json..]].concat()
        }
        _ => {
            let is_settings_line =
                |line: &[u8]| String::from_utf8_lossy(line).contains("wellfolded-settings:");
            bytes
                .split(|&byte| byte == b'\n')
                .filter(|line| !is_settings_line(line))
                .flatten()
                .copied()
                .collect()
        }
    }
}

fn pick<'a, T>(
    random: &mut Rng,
    list: impl IntoIterator<Item = &'a T, IntoIter: ExactSizeIterator>,
) -> &'a T {
    random.choice(list).unwrap()
}

/// Whether the values of a setting all give one file, with no word about it. None if any is refused.
fn is_ignored(base: &Settings, name: &str, values: &[String], format: Format) -> Option<bool> {
    let plain = written(base, format).ok()?;
    for value in values {
        let mut settings = base.clone();
        settings.set(name, value).unwrap();
        let changed = written(&settings, format).ok()?;
        if changed.bytes != plain.bytes || changed.warnings.contains(name) {
            return Some(false);
        }
    }
    Some(true)
}

#[test]
fn every_setting_changes_the_file_or_is_named_in_a_warning() {
    let lists: Lists = serde_json::from_slice(&std::fs::read(LISTS).unwrap()).unwrap();
    let count = std::env::var("SWEEP").map_or(DEFAULT_MIXTURES, |count| count.parse().unwrap());
    let open = |path: &String| Settings::from_query(path).unwrap();
    let paths: Vec<_> = lists.paths.iter().map(open).collect();
    let names: Vec<_> = lists.settings.keys().collect();
    let stills: Vec<_> =
        FORMATS.iter().map(|row| row.format).filter(|&format| format != Format::Gif).collect();
    let random = &mut Rng::with_seed(1);
    let mut ignored = Vec::new();
    let mut decided = 0;
    for _ in 0..count {
        let is_film = random.usize(..STILLS_A_FILM) == 0;
        let format = if is_film { Format::Gif } else { *pick(random, &stills) };
        let mut base = pick(random, &paths).clone();
        if matches!(format, Format::Png | Format::Gif) {
            base.set("size", if format == Format::Gif { "48px" } else { "160px" }).unwrap();
        }
        let tried = *pick(random, &names);
        for _ in 0..random.usize(..=MAX_OTHER_SETTINGS) {
            let name = *pick(random, &names);
            let could_mask =
                [name, tried].iter().all(|name| OF_SOME_CELLS.contains(&name.as_str()));
            if name != tried && !could_mask {
                base.set(name, pick(random, &lists.settings[name])).unwrap();
            }
        }
        let verdict = is_ignored(&base, tried, &lists.settings[tried], format);
        decided += usize::from(verdict.is_some());
        // SUB8's anchors are its centroids.
        let is_moot = tried == "through" && base.curve.as_deref() == Some("sub8");
        if verdict == Some(true) && !is_moot {
            ignored.push(format!("{tried} in {format:?} of {}", base.to_query()));
        }
    }
    ignored.sort();
    assert!(ignored.is_empty(), "{} are ignored silently:\n{}", ignored.len(), ignored.join("\n"));
    assert!(5 * decided > 2 * count, "only {decided} of {count} mixtures were written");
}
