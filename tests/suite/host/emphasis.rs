//! Drawings show what the screen shows: sections, time, the picked cell, two curves, several levels.

use super::drawings::pixels_of;
use super::*;
use crate::support::{curve, path};

const TILES: &str = "dim=2&style=tiles&explode=0&labels=none&color=000000";

/// Returns the indices of the cells whose centre pixel is black, in a picture of Butz's curve at
/// level 3.
fn black_cells(settings: &str) -> Vec<usize> {
    let (_, pixels) = pixels_of(&format!("{TILES}&level=3&size=111px&{settings}"));
    // The margin is about a twentieth of the image, so the square runs from pixel 5.5 to 105.5.
    let middle = |coordinate: u64| (5.5 + 12.5 * (coordinate as f64 + 0.5)) as usize;
    let is_black = |cell: &Vec<u64>| pixels[3 * (111 * middle(7 - cell[1]) + middle(cell[0]))] < 40;
    let cells = path(&curve("butz", 2), 3);
    (0..cells.len()).filter(|&index| is_black(&cells[index])).collect()
}

#[test]
fn only_what_is_lit_and_reached_is_at_full_strength() {
    assert_eq!(black_cells(""), Vec::from_iter(0..64));
    assert_eq!(black_cells("highlight=10..30"), Vec::from_iter(10..30));
    assert_eq!(black_cells(&format!("time={}", 20.0 / 63.0)), Vec::from_iter(0..=20));
    assert_eq!(black_cells("highlight=10..30&time=0.25"), Vec::from_iter(10..=15));
    let cover =
        curve("butz", 2).grid(3).unwrap().cover(&[2, 1], &[5, 6]).unwrap().at_most(2).unwrap();
    let covered: Vec<_> = cover.into_iter().flatten().map(|index| index as usize).collect();
    assert_eq!(black_cells("cover=2,1:5,6&max-ranges=2"), covered);
}

#[test]
fn every_style_and_projection_shows_each_pointer() {
    for look in [
        "dim=2&level=2",
        "level=2",
        "level=2&style=line",
        "level=2&style=tiles",
        "level=2&projection=lanes",
        "dim=4&level=2&projection=grid",
    ] {
        let picture = |pointer: &str| pixels_of(&format!("{look}&size=150px&{pointer}")).1;
        for pointer in ["highlight=3..9", "time=0.4", "cell=5"] {
            assert!(picture(pointer) != picture(""), "{look} with {pointer}");
        }
    }
}

fn texts(query: &str) -> Vec<String> {
    let svg = String::from_utf8(export(query, Format::Svg)).unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap().into()).collect()
}

#[test]
fn curves_and_levels_stand_side_by_side_under_their_titles() {
    assert_eq!(texts("dim=2&labels=none&compare=peano&level=2"), ["Hilbert's curve", "Peano"]);
    assert_eq!(texts("dim=2&labels=none&levels=1,2,3"), ["Level 1", "Level 2", "Level 3"]);
    assert_eq!(
        texts("dim=2&labels=none&levels=1,2&compare=z"),
        ["Hilbert, level 1", "Hilbert, level 2", "Z, level 1", "Z, level 2"]
    );
    let numbers = |query| texts(query).iter().filter(|text| text.parse::<u32>().is_ok()).count();
    assert_eq!(numbers("dim=2&labels=numbers&levels=1,2,3"), 4 + 16 + 64);

    let (row, _) = pixels_of("dim=2&levels=1,2,3&size=600px");
    assert_eq!((row.width, row.height), (600, 220));
    let (page, _) = pixels_of("dim=2&level=2&compare=z&size=320x180px");
    assert_eq!((page.width, page.height), (320, 180));
}

#[test]
fn levels_that_cannot_be_shown_are_refused() {
    for (flags, expected) in [
        ("--levels 1,2,3 -l 2", "levels has 3, but here they run from 0 to 2"),
        ("--levels 1,2,3,4,5,6,7", "at most 6"),
        ("--levels 1,2 --projection lanes", "cannot go with levels"),
    ] {
        let message = refusal(&format!("export z -d 2 {flags} --format svg -o -"), b"");
        assert!(message.contains(expected), "{message}");
    }
}

/// The points of the paths in an SVG that have this stroke, as fractions of its width and height.
fn points_stroked(query: &str, colour: &str) -> Vec<[f64; 2]> {
    let svg = String::from_utf8(export(query, Format::Svg)).unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let page: svgtypes::ViewBox =
        document.root_element().attribute("viewBox").unwrap().parse().unwrap();
    let paths = document.descendants().filter(|node| node.attribute("stroke") == Some(colour));
    let segments = paths.filter_map(|node| node.attribute("d"));
    let point = |segment| match segment {
        svgtypes::SimplePathSegment::MoveTo { x, y }
        | svgtypes::SimplePathSegment::LineTo { x, y } => Some([x / page.w, y / page.h]),
        _ => None,
    };
    segments.flat_map(svgtypes::SimplifyingPathParser::from).flatten().filter_map(point).collect()
}

#[test]
fn a_following_camera_has_the_head_in_the_middle_and_nine_cells_across() {
    let cells = path(&curve("butz", 2), 5);
    for head in [100, 333, 700] {
        let time = head as f64 / 1023.0;
        let query = format!("dim=2&level=5&labels=none&color=123456&time={time}&follow=on");
        let [x, y] = *points_stroked(&query, "#123456").last().unwrap();
        // The camera aims at a mean of the cells around the head, with weights from 7 down to 0.
        let aim = |axis: usize| {
            let weighted = |at: usize| (7 - at.abs_diff(head)) as f64 * cells[at][axis] as f64;
            (head - 7..=head + 7).map(weighted).sum::<f64>() / 49.0
        };
        let [right, up] = [0, 1].map(|axis| (cells[head][axis] as f64 - aim(axis)) / 9.0);
        assert!((x - 0.5 - right).hypot(y - 0.5 + up) < 0.002, "{head}: {x}, {y}");
    }
}

#[test]
fn a_following_camera_leaves_out_the_distant_cells_of_a_solid() {
    let bytes = |follow| export(&format!("level=4&time=0.5&follow={follow}"), Format::Svg).len();
    assert!(10 * bytes("on") < bytes("off"));
    let warnings =
        |query| Export::new(&Settings::from_query(query).unwrap(), Format::Svg).unwrap().warnings();
    assert_eq!(warnings("follow=on"), ["follow has no effect without time"]);
    assert!(warnings("follow=on&time=0.5").is_empty());
}

#[test]
fn a_section_of_one_cell_shows_in_every_style() {
    for look in
        ["dim=2", "dim=2&style=tiles", "style=line&thickness=0.3", "style=tube", "style=tiles"]
    {
        let cell = if look.contains("dim=2") { "3,1" } else { "3,1,3" };
        let query = format!("{look}&level=2&labels=none&color=0000ff&size=300px");
        let (_, pixels) = pixels_of(&format!("{query}&cover={cell}:{cell}"));
        let is_strong_blue = |pixel: &&[u8]| pixel[0] < 90 && pixel[2] > 120;
        assert!(pixels.chunks(3).filter(is_strong_blue).count() > 4, "{look}");
    }
}

#[test]
fn a_comparison_has_one_legend_and_says_how_its_curves_differ() {
    let pair = "curve=u&dim=2&level=3&compare=butz&labels=ends";
    let words = texts(&format!("{pair}&color=axis"));
    assert_eq!(words.iter().filter(|text| *text == "Step along").count(), 1);
    assert!(
        words.join(" ").contains("The definitions differ in columns 1, 3 and 4, but child 3 has"),
        "{words:?}"
    );
    assert_eq!(words[..6], ["1", "4", "U", "1", "4", "Hilbert's curve"]);
    for subject in ["cover=1,1:4,5", "highlight=3..9", "range=3..9&measure=wba"] {
        let words = texts(&format!("{pair}&{subject}"));
        let is_of_differences = |text: &String| {
            text.contains("differ") || (text == "4" && !subject.starts_with("cover"))
        };
        assert!(!words.iter().any(is_of_differences), "{words:?}");
    }
}

#[test]
fn a_drawing_counts_the_runs_of_its_cover() {
    let cover = "dim=2&level=4&cover=3,3:8,10";
    assert!(texts(cover).join(" ").contains("10 runs fill the box. Joined into 6,"));
    let beside_z = texts(&format!("{cover}&compare=z")).join(" ");
    assert!(beside_z.contains("10 runs") && beside_z.contains("20 runs"));
}

#[test]
fn a_drawing_gives_the_numbers_of_its_question() {
    for (query, numbers) in [
        ("level=4&at=1/5&compare=snake", &["0.03030303…", "(2/5, 1/5)", "do not settle"][..]),
        ("level=4&visits=1/4,1/2", &["5/48", "7/48", "41/48", "43/48"]),
        ("level=3&at=1/5&squaring=on", &["τ(x₁)", "(1, 1/3, 2/5, 1/5)"]),
        ("level=6&clusters=8x8&compare=z", &["7.86", "13.95", "1.77 times", "Runs"]),
    ] {
        let text = texts(&format!("dim=2&{query}")).join(" ");
        assert!(numbers.iter().all(|number| text.contains(number)), "{query}: {text}");
    }
}
