//! GIFs, as ffmpeg decodes them.

use super::drawings::pixels_of;
use super::*;

const SIDE: usize = 96;
const PAGE: &str = "size=96x96px";

/// Exports a GIF, decodes it with ffmpeg, and returns the RGB bytes of each frame.
fn frames(query: &str) -> Vec<Vec<u8>> {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("film.gif");
    std::fs::write(&file, export(&format!("{query}&{PAGE}"), Format::Gif)).unwrap();
    let output = Command::new("ffmpeg")
        .args(["-v", "error", "-i"])
        .arg(&file)
        .args("-vsync passthrough -f rawvideo -pix_fmt rgb24 -".split(' '))
        .output();
    let output = output.unwrap_or_else(|error| panic!("ffmpeg: {error}; scripts/test installs it"));
    assert!(output.status.success() && output.stderr.is_empty(), "{query}: {output:?}");
    output.stdout.chunks(3 * SIDE * SIDE).map(Vec::from).collect()
}

/// Returns the mean absolute difference between two images' colour channels.
fn difference(a: &[u8], b: &[u8]) -> f64 {
    a.iter().zip(b).map(|(a, b)| f64::from(a.abs_diff(*b))).sum::<f64>() / a.len() as f64
}

#[track_caller]
fn assert_is_the_png_of(frame: &[u8], query: &str) {
    let apart = difference(frame, &pixels_of(&format!("{query}&{PAGE}")).1);
    assert!(apart < 0.8, "{query}: {apart}");
}

#[test]
fn time_takes_a_short_path_a_cell_a_frame() {
    let frames = frames("dim=2&level=2");
    assert_eq!(frames.len(), 16);
    for number in [0, 6, 15] {
        assert_is_the_png_of(
            &frames[number],
            &format!("dim=2&level=2&time={}", number as f64 / 15.0),
        );
    }
}

#[test]
fn a_slice_passes_through_every_layer() {
    let frames = frames("curve=beta&dim=3&level=2&animate=slice");
    assert_eq!(frames.len(), 4);
    for (layer, frame) in frames.iter().enumerate() {
        assert_is_the_png_of(frame, &format!("curve=beta&dim=3&level=2&slice=3:{layer}"));
    }
}

#[test]
fn growth_ends_in_the_level_itself() {
    let frames = frames("dim=2&level=2&animate=grow");
    assert_is_the_png_of(&frames[0], "dim=2&level=2&grow=0");
    assert_is_the_png_of(frames.last().unwrap(), "dim=2&level=2");
    assert!(self::frames("dim=2&level=2&grow=0.3") == frames, "a growing level goes on growing");
}

#[test]
fn a_turn_comes_round_with_no_jump_and_no_frame_twice() {
    for query in ["dim=3&level=1", "dim=4&level=1&rotate=1:4:20", "dim=2&level=1"] {
        let frames = frames(&format!("{query}&animate=turn"));
        let steps = frames.array_windows().map(|[a, b]| difference(a, b));
        let largest = steps.fold(0.0, f64::max);
        let seam = difference(frames.last().unwrap(), &frames[0]);
        assert!(seam > 0.0 && seam < 1.5 * largest, "{query}: {seam} against {largest}");
    }
}

#[test]
fn the_estimate_is_within_a_factor_of_two() {
    for query in ["dim=2&level=3", "dim=2&level=3&animate=grow", "dim=3&level=1&animate=turn"] {
        let query = format!("{query}&size=200px");
        let settings = Settings::from_query(&query).unwrap();
        let expected = Export::new(&settings, Format::Gif).unwrap().expected_bytes();
        let ratio = expected as f64 / export(&query, Format::Gif).len() as f64;
        assert!((0.5..2.0).contains(&ratio), "{query}: {ratio}");
    }
}

#[test]
fn a_gif_can_be_cancelled_and_one_that_cannot_be_made_is_refused() {
    let settings = Settings::from_query("dim=2&level=3&size=64px").unwrap();
    let stop_halfway =
        |share| if share < 0.5 { Ok(()) } else { Err(std::io::Error::other("stop")) };
    let stopped = Export::new(&settings, Format::Gif)
        .unwrap()
        .write_with_progress(std::io::sink(), stop_halfway);
    assert_eq!(stopped.unwrap_err().to_string(), "stop");
    for (flags, expected) in [
        ("-l 0 --animate grow", "grow needs a level before"),
        ("-l 9 --animate slice", "at most 256 slices"),
        ("--animate turn --projection lanes", "not lanes"),
        ("--size 3000px", "past the limit of 2048"),
        ("-l 10", "262,144 cells"),
    ] {
        let message = refusal(&format!("export z -d 2 {flags} --format gif -o -"), b"");
        assert!(message.contains(expected), "{flags}: {message}");
    }
}

#[test]
fn every_slice_has_its_own_colours() {
    let query = "curve=rows&dim=3&level=3&style=tiles&labels=none";
    let frames = frames(&format!("{query}&animate=slice"));
    for layer in [1, 2, 5, 6] {
        assert_is_the_png_of(&frames[layer], &format!("{query}&slice=3:{layer}"));
    }
}
