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
    assert_eq!(
        texts("dim=2&labels=none&compare=peano&level=2"),
        ["Butz (Hilbert's curve)", "Peano"]
    );
    assert_eq!(texts("dim=2&labels=none&levels=1,2,3"), ["Level 1", "Level 2", "Level 3"]);
    assert_eq!(
        texts("dim=2&labels=none&levels=1,2&compare=z"),
        ["Butz, level 1", "Butz, level 2", "Z, level 1", "Z, level 2"]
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
