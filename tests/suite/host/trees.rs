//! Trees of uneven depth on the command line: their tables, their images and their refusals.

use super::{published, refusal, run, stdout};

/// The rows of a CSV export, without the header.
fn rows(flags: &str, file: &[u8]) -> Vec<Vec<u64>> {
    let table = stdout(&format!("export {flags} --format csv -o -"), file);
    let numbers = |line: &str| line.split(',').map(|field| field.parse().unwrap()).collect();
    table.lines().skip(1).map(numbers).collect()
}

#[test]
fn leaves_are_listed_with_their_levels_and_parts() {
    let leaves = stdout("path z -d 2 -l 1 --refine 3", b"");
    assert_eq!(leaves, "1 0 0\n1 1 0\n2 0 2\n2 1 2\n2 0 3\n2 1 3\n1 1 1\n");
    assert_eq!(stdout("path z -d 2 --refine 3,1;3;2,4,4", b"").lines().count(), 4 + 5 * 3);
    assert_eq!(stdout("path z -d 1 --refine 2 --tiles", b""), "1; 0; 1\n2; 2; 3\n2; 3; 4\n");
    let table = |flags: &str| stdout(&format!("export z -d 1 {flags} -o -"), b"");
    assert_eq!(table("--refine 2 --parts 2 --format csv"), "level,x1,part\n1,0,1\n2,2,1\n2,3,2\n");
    assert_eq!(table("--refine 2 --parts 2 --format json"), "[\n[1,0,1],\n[2,2,1],\n[2,3,2]\n]\n");
    assert_eq!(table("-l 2 --parts 3 --format csv"), "x1,part\n0,1\n1,1\n2,2\n3,3\n");
}

#[test]
fn a_tree_is_written_in_every_style_and_format() {
    for curve in ["hilbert -d 2", "hilbert -d 4 --slice 4:1", "polya", "maehara -d 3"] {
        for style in ["line", "tube", "tiles"] {
            for format in ["svg", "png", "tikz", "obj", "glb", "stl"] {
                let flags = format!("--refine 2,3;1 --parts 3 --style {style} --size 60mm");
                let output = run(&format!("export {curve} {flags} --format {format} -o -"), b"");
                assert!(output.status.success(), "{curve} {style} {format}");
                assert!(!output.stdout.windows(3).any(|word| word == b"NaN") || format == "png");
            }
        }
    }
}

#[test]
fn a_photograph_is_turned_upright() {
    const ORIENTATION_AT: usize = 49;
    // The dark quarter of each orientation, as Pillow's exif_transpose places it.
    let quarters = [[0, 1], [1, 1], [1, 0], [0, 0], [0, 1], [1, 1], [1, 0], [0, 0]];
    for (orientation, quarter) in (1..).zip(quarters) {
        let mut file = published("corner.jpg");
        file[ORIENTATION_AT] = orientation;
        let leaves = rows("hilbert --image - -l 5", &file);
        let is_in_quarter =
            |leaf: &&Vec<u64>| leaf[0] == 5 && [leaf[1] / 16, leaf[2] / 16] == quarter;
        assert!(leaves.iter().filter(is_in_quarter).count() > 230, "{orientation}");

        let drawing = stdout("export hilbert --image - -l 5 --plotter --format svg -o -", &file);
        let side = if orientation < 5 { "width" } else { "height" };
        assert!(drawing.contains(&format!(" {side}=\"160mm\"")), "{orientation}");
    }
}

#[test]
fn a_portrait_for_a_plotter_is_one_stroke() {
    for curve in ["hilbert", "z", "polya"] {
        let drawing = stdout(
            &format!("export {curve} --image sample:still-life -l 7 --plotter --format svg -o -"),
            b"",
        );
        let paths: Vec<_> = drawing.split(" d=\"").skip(1).collect();
        assert_eq!(paths.len(), 1);
        assert_eq!(paths[0].split('"').next().unwrap().matches(['M', 'm']).count(), 1);
    }
}

#[test]
fn an_image_that_cannot_be_read_is_refused_with_its_cause() {
    let jpeg = published("corner.jpg");
    let png = run("export hilbert --format png --size 99px -o -", b"").stdout;
    let frame = jpeg.windows(2).position(|marker| marker == b"\xff\xc2").unwrap();
    let mut huge = jpeg.clone();
    huge[frame + 5..frame + 9].fill(0x75);
    let mut changed = png.clone();
    changed[png.len() / 2] ^= 0x55;
    let cases: [(&[u8], &str); 8] = [
        (&jpeg[..jpeg.len() - 90], "JPEG image is damaged"),
        (&jpeg[..30], "JPEG image is damaged"),
        (&png[..png.len() / 2], "PNG image is damaged"),
        (&changed, "PNG image is damaged"),
        (&huge, "30,069 × 30,069 pixels, past the limit of 64 million"),
        (b"RIFF\0\0\0\0WEBPVP8 ", "a WebP image; save it as PNG or JPEG"),
        (b"\0\0\0\x18ftypheic", "a HEIC image"),
        (b"x,y\n1,2\n", "not a PNG or JPEG"),
    ];
    for (file, cause) in cases {
        let message = refusal("export hilbert --image - --format svg -o -", file);
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn what_a_tree_cannot_do_is_refused_with_its_cause() {
    for (flags, cause) in [
        ("hilbert -d 2 --refine 5", "child 5, but they run from 1 to 4"),
        ("hilbert -d 2 --refine 1,x", "a list of cells"),
        ("hilbert -d 2 --refine 1 -l 30", "2,097,152 leaves"),
        ("hilbert -d 2 --refine 1 --parts 8", "more than the path's 7 leaves"),
        ("hilbert -d 2 --refine 1 --at 1/2", "at is for cells of one level"),
        ("gilbert --refine 1", "has no tree"),
        ("hilbert --capacity 3", "capacity needs points"),
        ("hilbert -d 3 --image sample:still-life", "an image is flat"),
        ("hilbert --image sample:still-life --refine 1", "only one of"),
    ] {
        let message = refusal(&format!("export {flags} --format svg -o -"), b"");
        assert!(message.contains(cause), "{message}");
    }
}
