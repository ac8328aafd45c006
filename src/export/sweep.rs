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
    assert!(has_content(&bytes, format), "{query} gives an empty {format:?}");
    Ok(Written {
        bytes: without_settings_line(bytes, format),
        warnings: export.warnings().join(" "),
    })
}

fn has_content(bytes: &[u8], format: Format) -> bool {
    const EMPTY_STL_BYTES: usize = 84;
    let text = String::from_utf8_lossy(bytes);
    let has_any = |marks: &[&str]| marks.iter().any(|mark| text.contains(mark));
    match format {
        Format::Svg => has_any(&["<path", "<circle", "<rect"]) && !has_any(&["NaN"]),
        Format::Tikz => has_any(&["\\draw", "\\fill", "\\path"]) && !has_any(&["NaN"]),
        Format::Obj => has_any(&["\nv "]) && !has_any(&["NaN"]),
        Format::Png => {
            let pixels = pixels(bytes);
            pixels.iter().any(|&value| value != pixels[0] && value != u8::MAX)
        }
        Format::Stl => bytes.len() > EMPTY_STL_BYTES,
        _ => bytes.iter().any(u8::is_ascii_digit),
    }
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
        Format::Glb => {
            let json = u32::from_le_bytes(bytes[12..16].try_into().unwrap()) as usize;
            bytes[GLB_HEADER + json..].to_vec()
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
    assert!(2 * decided > count, "only {decided} of {count} mixtures were written");
}
