//! Pins what users rely on. Add to these tests and their data; change nothing that is there.

use std::hash::Hasher;

use wellfolded::Curve;

use super::*;
use crate::support::path;

/// FNV-1a, which unlike the standard hasher never changes.
struct Fingerprint(u64);

impl Hasher for Fingerprint {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes
            .iter()
            .fold(self.0, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

/// Each line is a link's fragment and the fingerprint of the cells that it shows.
#[test]
fn saved_links_open_whole_and_show_the_same_cells() {
    for (query, expected) in
        include_str!("../../data/links.txt").lines().map(|line| line.split_once(' ').unwrap())
    {
        let names = |query: &str| {
            query
                .split('&')
                .map(|pair| pair.split('=').next().unwrap().to_owned())
                .collect::<Vec<_>>()
        };
        assert_eq!(names(&Settings::from_query(query).unwrap().to_query()), names(query));
        assert!(export(query, Format::Svg).starts_with(b"<svg"), "{query}");
        let mut fingerprint = Fingerprint(0xcbf2_9ce4_8422_2325);
        fingerprint.write(&export(query, Format::Csv));
        assert_eq!(format!("{:016x}", fingerprint.finish()), expected, "{query}");
    }
}

/// Each file is named after the curve that it defines.
#[test]
fn saved_definitions_give_the_same_curves() {
    let files: Vec<_> =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/definitions"))
            .unwrap()
            .collect();
    assert!(files.len() >= 9);
    for file in files.into_iter().map(|entry| entry.unwrap().path()) {
        let saved: Curve = std::fs::read_to_string(&file).unwrap().parse().unwrap();
        let named = Curve::named(file.file_stem().unwrap().to_str().unwrap(), saved.dim()).unwrap();
        assert_eq!(path(&saved, 3), path(&named, 3), "{file:?}");
    }
}

#[test]
fn saved_l_systems_give_the_same_paths() {
    for (name, count, middle) in [
        ("arrowhead", 10, "2.5 2.598076211353"),
        ("dragon", 5, "1 1"),
        ("gosper", 50, "-1 1.732050807569"),
        ("sierpinski-square", 85, "1 13"),
    ] {
        let file = format!("{}/tests/data/l-systems/{name}.txt", env!("CARGO_MANIFEST_DIR"));
        let path = stdout("path --definition - -l 2", &std::fs::read(file).unwrap());
        let vertices: Vec<_> = path.lines().collect();
        assert_eq!((vertices.len(), vertices[vertices.len() / 2]), (count, middle), "{name}");
    }
}

#[test]
fn commands_keep_their_flags_for_data_boxes_and_the_atlas() {
    let settings = "sides levels points values bytes columns bounds parts query summary scale cut apart grow \
                    outward measure compare-dim compare-section animate speed follow";
    for (command, flags) in [
        ("export", settings),
        ("path", "sides"),
        ("point", "sides unbounded columns before"),
        ("index", "sides unbounded columns append bounds missing"),
        ("sort", "definition dim level exponent columns bounds parts missing"),
        ("cover", "sides columns"),
        ("check", "time-limit"),
        ("search", "where gates count random seed best"),
        ("identify", "columns"),
    ] {
        let help = stdout(&format!("{command} --help"), b"");
        for flag in flags.split_whitespace().map(|flag| format!("--{flag}")) {
            assert!(help.split_whitespace().any(|word| word == flag), "{command} {flag}");
        }
    }
}

#[test]
fn settings_keep_their_words() {
    for (name, words) in [
        (
            "curve",
            "skilling neptunus luna iupiter spring continuous-tetrahedral gilbert rows snake",
        ),
        ("curve", "gosper dragon terdragon sierpinski-square arrowhead atlas-1 atlas-10694807"),
        ("projection", "orthographic perspective oblique petrie grid children lanes"),
        ("color", "viridis plasma cividis axis child"),
        ("labels", "none axes ends grid numbers previous vertices dots lanes"),
        ("animate", "time grow turn slice outward"),
        ("measure", "wba wl_inf wl_2 wl_1"),
        ("summary", "mean min max sum entropy class"),
        ("scale", "linear log"),
    ] {
        for query in words.split(' ').map(|word| format!("{name}={word}")) {
            let settings = Settings::from_query(&query).unwrap();
            assert_eq!(settings.to_query(), query);
            assert!(name != "curve" || Export::new(&settings, Format::Csv).is_ok(), "{query}");
        }
    }
}

#[test]
fn commands_keep_their_flags() {
    let settings = "level range slice focus projection axes rotate vertices style through thickness explode color labels \
                    theme camera zoom pan compare time cell highlight cover max-ranges size radius corners plotter";
    for (command, flags) in [
        ("describe", "format"),
        ("path", "level range slice origin format tiles"),
        ("export", &format!("output format {settings}")),
        ("point", "level real"),
        ("index", "level real"),
        ("cover", "level box points real max-ranges"),
        ("neighbours", "level"),
        ("compare", "level"),
        ("check", "format"),
        ("measure", "format tolerance time-limit"),
    ] {
        let help = stdout(&format!("{command} --help"), b"");
        for flag in flags.split(' ').chain(["definition", "dim", "exponent"]) {
            assert!(
                help.split_whitespace().any(|word| word == format!("--{flag}")),
                "{command} --{flag}"
            );
        }
    }
    assert!(stdout("table -d 1 --tolerance 0.1 --time-limit 5", b"").contains("Peano"));
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        assert!(stdout(&format!("completions {shell}"), b"").contains("max-ranges"), "{shell}");
    }
}

/// Compiles only while the crate's signatures stay as they are.
mod signatures {
    #![expect(clippy::type_complexity, reason = "the types are the point")]

    use std::cmp::Ordering;
    use std::io;
    use std::ops::{ControlFlow, RangeInclusive};

    use wellfolded::*;

    type Fallible<T> = Result<T, Error>;
    type Ranges = Fallible<Vec<RangeInclusive<u128>>>;

    const _: fn() -> &'static [Entry] = catalog;
    const _: [fn(&Entry) -> &'static str; 3] = [Entry::name, Entry::title, Entry::summary];
    const _: fn(&Entry) -> Family = Entry::family;
    const _: fn(&Entry) -> RangeInclusive<usize> = Entry::dims;
    const _: fn(&Error) -> ErrorKind = Error::kind;
    const _: fn(&Error) -> Option<Place> = Error::place;

    const _: fn(&str, usize) -> Fallible<Curve> = Curve::named;
    const _: fn(&str) -> Fallible<Curve> = str::parse;
    const _: fn(&Curve) -> usize = Curve::dim;
    const _: [fn(&Curve) -> u32; 2] = [Curve::scale, Curve::max_level];
    const _: fn(&Curve, u32) -> Fallible<Grid> = Curve::grid;
    const _: fn(&Curve, u32) -> Fallible<Curve> = Curve::power;
    const _: fn(&Curve, Notation) -> Fallible<String> = Curve::describe;
    const _: fn(&Curve, u128, u128) -> Fallible<Vec<Rational>> = Curve::at;
    const _: fn(&Curve, &[f64], &[f64]) -> Fallible<Ordering> = Curve::compare;
    const _: fn(&Curve, u32, &[u64], &[u64]) -> Fallible<Ordering> = Curve::compare_cells;
    const _: fn(&Curve) -> Fallible<Properties> = Curve::check;
    const _: fn(&Curve, f64, fn(&Locality) -> ControlFlow<()>) -> Fallible<Locality> =
        Curve::measure;

    const _: fn(&Grid) -> &Curve = Grid::curve;
    const _: fn(&Grid) -> u32 = Grid::level;
    const _: fn(&Grid) -> u128 = Grid::last_index;
    const _: fn(&Grid) -> Path = Grid::path;
    const _: fn(&Grid, &Selection) -> Fallible<Path> = Grid::select;
    const _: fn(&Grid, u128) -> Fallible<Vec<u64>> = Grid::point;
    const _: fn(&Grid, u128) -> Fallible<[u32; 2]> = Grid::point_array::<u32, 2>;
    const _: fn(&Grid, &[u32]) -> Fallible<u128> = Grid::index;
    const _: fn(&Grid, &[u128], &mut [u64]) -> Fallible<()> = Grid::points;
    const _: fn(&Grid, &[u32], &mut [u64]) -> Fallible<()> = Grid::indices;
    const _: fn(&Grid, &[f64]) -> Fallible<u128> = Grid::index_of_point;
    const _: fn(&Grid, u128) -> Fallible<Vec<Vec<i128>>> = Grid::vertices;
    const _: fn(&Grid, &[Vec<i128>]) -> Fallible<u128> = Grid::index_of_tile;
    const _: fn(&Grid, u128) -> Fallible<Vec<u128>> = Grid::neighbours;
    const _: fn(&Grid, &[u64], &[u64]) -> Fallible<Cover> = Grid::cover;
    const _: fn(&Grid, Vec<u128>, usize) -> Ranges = Grid::cover_indices;
    const _: fn(Cover, usize) -> Ranges = Cover::at_most;
    const _: fn(&mut Cover) -> Option<RangeInclusive<u128>> = Cover::next;
    const _: fn(&mut Path) -> Option<Vec<u64>> = Path::next;
    const _: fn(&mut Path, &mut [u32]) -> Fallible<usize> = Path::read;
    const _: fn(Path) -> Fallible<Vec<u64>> = Path::into_vec;
    const _: fn() -> Selection = Selection::all;
    const _: fn(Selection, RangeInclusive<u128>) -> Selection = Selection::range;
    const _: fn(Selection, usize, u64) -> Selection = Selection::slice;

    const _: fn(&str) -> Fallible<Settings> = Settings::from_query;
    const _: fn(&Settings) -> String = Settings::to_query;
    const _: fn(&mut Settings, &str, &str) -> Fallible<()> = Settings::set;
    const _: fn(&str) -> Fallible<Format> = str::parse;
    const _: fn(Format) -> &'static str = Format::media_type;
    const _: fn(&Settings, Format) -> Fallible<Export> = Export::new;
    const _: fn(&Export) -> u64 = Export::expected_bytes;
    const _: fn(&Export, io::Sink) -> io::Result<()> = Export::write;
    const _: fn(&Export, io::Sink, fn(f64) -> io::Result<()>) -> io::Result<()> =
        Export::write_with_progress;

    const _: fn(&Export) -> Vec<String> = Export::warnings;
    const _: Format = Format::Gif;
    const _: fn(&Curve, u128, u128) -> Fallible<Vec<Rational>> = Curve::before;
    const _: fn(&Curve, fn(&Properties) -> ControlFlow<()>) -> Fallible<Properties> =
        Curve::check_with_progress;
    const _: fn(&Properties) -> [&Finding; 2] = |found| [&found.order_preserving, &found.dominance];
    const _: fn(Path) -> Option<[u32; 2]> = |path| path.arrays::<u32, 2>().ok()?.next();
    const _: fn(&Curve) -> Fallible<Unbounded> = Curve::unbounded;
    const _: fn(&Unbounded, &[i64]) -> Fallible<i128> = Unbounded::index;
    const _: fn(&Unbounded, i128) -> Fallible<Vec<i64>> = Unbounded::point;
    const _: fn(&str, &[u64]) -> Fallible<BoxOrder> = BoxOrder::named;
    const _: fn(&BoxOrder) -> &[u64] = BoxOrder::sides;
    const _: fn(&BoxOrder) -> u128 = BoxOrder::last_index;
    const _: fn(&BoxOrder, &[u64]) -> Fallible<u128> = BoxOrder::index;
    const _: fn(&BoxOrder, u128) -> Fallible<Vec<u64>> = BoxOrder::point;

    const _: Format = Format::Pdf;
    const _: fn(&Curve, &[Rational]) -> Fallible<Vec<Rational>> = Curve::visits;
    const _: fn(&Grid, &[u64]) -> Fallible<Clusters> = Grid::clusters;
    const _: fn(Clusters) -> (Rational, [Option<u32>; 2]) =
        |runs| (runs.mean, [runs.least, runs.most]);
    const _: fn(Visits) -> (Option<usize>, bool, [Vec<Rational>; 2]) =
        |visits| (visits.most, visits.proved, [visits.point, visits.times]);
}

#[test]
fn reports_keep_their_keys() {
    let properties = "entry exit continuous face_continuous semi_face_continuous symmetric well_folded \
        straight_jumping palindromic hyperorthogonal squared_self_similar continuous/holds \
        continuous/proved continuous/level continuous/note continuous/witness/level \
        continuous/witness/indices continuous/witness/cells components/most components/proved \
        components/by_level components/witness facets/lower facets/following facets/others";
    let measures = "wl_inf wl_2 wl_1 wba/lower wba/upper wba/section";
    for (command, keys) in [("check", properties), ("measure", measures)] {
        let report = stdout(&format!("{command} z -d 2 --format json"), b"");
        let report: serde_json::Value = serde_json::from_str(&report).unwrap();
        for key in keys.split_whitespace() {
            assert!(report.pointer(&format!("/{key}")).is_some(), "{command}: {key}");
        }
    }
}

#[test]
fn the_engines_types_can_be_shared_between_threads() {
    let grid = Curve::named("butz", 2).unwrap().grid(8).unwrap();
    let halves = std::thread::scope(|scope| {
        [0, 1]
            .map(|half| {
                scope.spawn({
                    let grid = &grid;
                    move || grid.point(half << 15)
                })
            })
            .map(|thread| thread.join().unwrap())
    });
    assert_eq!(halves, [Ok(vec![0, 0]), Ok(vec![128, 128])]);
}

#[test]
fn commands_keep_the_flags_of_version_1() {
    let settings = "at squaring visits clusters stack refine capacity image contrast invert weights decimal \
                    heading note rest paper margin solution rise base close entry";
    for (command, flags) in [
        ("export", settings),
        ("path", "refine"),
        ("index", "all decimal"),
        ("sort", "weights decimal"),
        ("cover", "bounds"),
        ("clusters", "box format"),
        ("search", "tiling"),
    ] {
        let help = stdout(&format!("{command} --help"), b"");
        for flag in flags.split_whitespace().map(|flag| format!("--{flag}")) {
            assert!(help.split_whitespace().any(|word| word == flag), "{command} {flag}");
        }
    }
}

#[test]
fn settings_keep_the_words_of_version_1() {
    for (name, words) in [
        ("style", "outline fill wall terrain"),
        ("theme", "print"),
        ("rest", "faint none"),
        ("decimal", "point comma"),
        ("color", "pieces navy"),
        ("size", "A0 A3 A4 A6 letter legal tabloid A4-landscape"),
        ("labels", "bridges"),
    ] {
        for word in words.split(' ') {
            assert!(Settings::default().set(name, word).is_ok(), "{name}={word}");
        }
    }
}

#[test]
fn files_keep_the_names_of_their_groups_and_objects() {
    for (query, format, names) in [
        (
            "labels=grid,numbers&color=child",
            Format::Svg,
            r#"id="curve" id="grid" id="labels" id="legend" id="child-4""#,
        ),
        ("parts=3", Format::Svg, r#"id="part-1" id="part-3""#),
        ("color=child", Format::Obj, "child-1 child-4"),
        ("parts=3", Format::Glb, "part-1 part-3"),
    ] {
        let file = export(&format!("dim=2&level=2&{query}"), format);
        for name in names.split(' ') {
            assert!(String::from_utf8_lossy(&file).contains(name), "{query}: {name}");
        }
    }
}
