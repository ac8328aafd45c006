//! SVG, PNG and TikZ.

use std::collections::HashSet;

use glam::DVec2;
use svgtypes::{SimplePathSegment, SimplifyingPathParser};

use super::*;
use crate::support::{Cell, curve, path};

/// One unbroken line of an SVG, in one colour.
struct Stroke {
    colour: String,
    points: Vec<DVec2>,
}

/// The strokes and the width parsed from an exported SVG.
struct Drawing {
    strokes: Vec<Stroke>,
    /// The SVG's `width` attribute, including its unit.
    width: String,
}

impl Drawing {
    fn new(query: &str) -> Self {
        let svg = String::from_utf8(export(query, Format::Svg)).unwrap();
        let document = roxmltree::Document::parse(&svg).unwrap();
        let paths = document.descendants().filter(|node| node.has_tag_name("path"));
        let strokes = paths.flat_map(strokes_of).collect();
        let width = document.root_element().attribute("width").unwrap().into();
        Self { strokes, width }
    }
}

fn strokes_of(element: roxmltree::Node) -> Vec<Stroke> {
    let colour = element.attribute("stroke").or(element.attribute("fill")).unwrap();
    let mut strokes = Vec::new();
    for segment in SimplifyingPathParser::from(element.attribute("d").unwrap()) {
        match segment.unwrap() {
            SimplePathSegment::MoveTo { x, y } => {
                strokes.push(Stroke { colour: colour.into(), points: vec![DVec2::new(x, y)] });
            }
            SimplePathSegment::LineTo { x, y } | SimplePathSegment::Quadratic { x, y, .. } => {
                strokes.last_mut().unwrap().points.push(DVec2::new(x, y));
            }
            _ => {}
        }
    }
    strokes
}

/// Returns the points of an exported SVG in order, as cell coordinates with y up.
fn cells(query: &str, side: u64) -> Vec<Cell> {
    let strokes = Drawing::new(query).strokes;
    let mut points: Vec<_> = strokes.into_iter().flat_map(|stroke| stroke.points).collect();
    // One stroke starts where the last ended, to within rounding.
    points.dedup_by(|a, b| a.distance(*b) < 0.02);
    let top_left = points.iter().copied().reduce(DVec2::min).unwrap();
    let bottom_right = points.iter().copied().reduce(DVec2::max).unwrap();
    let spacing = (bottom_right.x - top_left.x) / (side - 1) as f64;
    let in_cells = |offset: f64| (offset / spacing).round() as u64;
    let cell =
        |point: DVec2| vec![in_cells(point.x - top_left.x), in_cells(bottom_right.y - point.y)];
    points.into_iter().map(cell).collect()
}

#[test]
fn a_flat_drawing_passes_through_the_cells_in_order() {
    assert_eq!(cells("curve=meurthe&dim=2&level=3&labels=none", 27), path(&curve("meurthe", 2), 3));
    assert!(cells("curve=butz&dim=2&level=8&labels=none", 256) == path(&curve("butz", 2), 8));
    let seen_from_above: Vec<_> =
        path(&curve("peano", 3), 1).iter().map(|cell| vec![cell[2], cell[0]]).collect();
    let drawn: HashSet<_> =
        cells("curve=peano&dim=3&level=1&axes=3,1&labels=none", 3).into_iter().collect();
    assert_eq!(drawn, seen_from_above.into_iter().collect());
}

#[test]
fn a_deep_zoom_draws_only_what_is_in_view_and_draws_it_exactly() {
    let drawing =
        Drawing::new("curve=butz&dim=2&level=60&labels=none&zoom=5e16&pan=0.123456789,-0.3");
    let steps = drawing.strokes.iter().flat_map(|stroke| stroke.points.array_windows());
    let lengths: Vec<_> = steps
        .map(|[from, to]| (to - from).abs().element_sum())
        .filter(|&length| length > 0.0)
        .collect();
    assert!((600..1500).contains(&lengths.len()), "{}", lengths.len());
    assert!(lengths.iter().all(|length| (length - lengths[0]).abs() < 0.03));
}

fn is_a_bend([before, at, after]: &[Cell; 3]) -> bool {
    (0..at.len()).any(|axis| before[axis] + after[axis] != 2 * at[axis])
}

#[test]
fn a_plotter_gets_one_stroke_of_the_size_asked_for() {
    let drawing = Drawing::new("curve=peano&dim=2&level=2&plotter=on&size=100mm");
    assert_eq!(drawing.width, "100mm");
    assert_eq!(drawing.strokes.len(), 1);
    let stroke = &drawing.strokes[0];
    assert_eq!(stroke.colour, "#000000");
    let bends = path(&curve("peano", 2), 2).array_windows().filter(|run| is_a_bend(run)).count();
    let ends = 2;
    assert_eq!(stroke.points.len(), bends + ends);
    assert_eq!(Drawing::new("curve=z&dim=2&level=2&plotter=on").strokes.len(), 1);
    assert_eq!(Drawing::new("curve=z&dim=2&level=2&plotter=lift").strokes.len(), 2);
}

#[test]
fn a_plotters_pen_stays_on_the_page() {
    for size in ["37mm", "100mm", "200mm", "297mm", "7.5in", "297x210mm"] {
        for rest in [
            "curve=butz&dim=2&level=6",
            "curve=peano&dim=2&level=2&radius=2mm",
            "curve=beta&level=2",
            "dim=2&level=4&zoom=3",
        ] {
            let svg =
                String::from_utf8(export(&format!("{rest}&plotter=on&size={size}"), Format::Svg))
                    .unwrap();
            let document = roxmltree::Document::parse(&svg).unwrap();
            let page: svgtypes::ViewBox =
                document.root_element().attribute("viewBox").unwrap().parse().unwrap();
            let element = document.descendants().find(|node| node.has_tag_name("path")).unwrap();
            let is_cropped = rest.contains("zoom");
            let pen: f64 = element.attribute("stroke-width").unwrap().parse().unwrap();
            let margin = if is_cropped { 0.001 } else { pen / 2.0 };
            let strokes = strokes_of(element);
            let is_inside = |point: &DVec2| {
                point.min_element() > margin
                    && (DVec2::new(page.w, page.h) - point).min_element() > margin
            };
            assert!(
                strokes.iter().flat_map(|stroke| &stroke.points).all(is_inside),
                "{rest} at {size}"
            );
            assert!(is_cropped || strokes.len() == 1, "{rest} at {size}");
        }
    }
}

pub(super) fn pixels_of(query: &str) -> (png::Info<'static>, Vec<u8>) {
    let mut reader =
        png::Decoder::new(std::io::Cursor::new(export(query, Format::Png))).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut pixels).unwrap();
    (reader.info().clone(), pixels)
}

#[test]
fn a_png_in_real_units_says_how_large_it_is() {
    let (info, _) = pixels_of("dim=2&level=1&size=80mm");
    let resolution = info.pixel_dims.unwrap();
    assert_eq!(resolution.unit, png::Unit::Meter);
    assert!((f64::from(info.width) / f64::from(resolution.xppu) - 0.08).abs() < 1e-5);
    assert!(pixels_of("dim=2&level=1&size=80px").0.pixel_dims.is_none());
}

#[test]
fn any_zoom_can_be_drawn() {
    for zoom in ["30", "1e4", "1e7", "1e12", "1e20"] {
        for rest in [
            "dim=3&level=2",
            "dim=3&level=1&style=tiles",
            "curve=z&dim=4&level=1&slice=4:0&labels=axes,ends,numbers",
        ] {
            let query = format!("{rest}&zoom={zoom}&size=64px");
            assert_eq!(pixels_of(&query).1.len(), 3 * 64 * 64);
            read_with("rsvg-convert {}", &export(&query, Format::Svg), "svg");
        }
    }
}

#[test]
fn a_line_far_wider_than_the_page_has_its_edge_in_the_right_place() {
    // The first step runs along y = −¼, and a thickness of ½ cell takes its edge to −⅛.
    for zoom in ["100", "1e7"] {
        let (_, pixels) = pixels_of(&format!(
            "dim=2&level=1&labels=none&color=000000&thickness=0.5&pan=0,-0.125&zoom={zoom}&size=64px"
        ));
        let inked_rows: Vec<_> =
            pixels.chunks(3 * 64).map(|row| row.iter().all(|&value| value < 128)).collect();
        assert_eq!(inked_rows, [[false; 32], [true; 32]].concat(), "{zoom}");
    }
}

#[test]
fn a_large_tikz_picture_is_true_to_size_or_refused() {
    let text =
        String::from_utf8(export("dim=2&level=1&labels=none&size=2000mm", Format::Tikz)).unwrap();
    assert!(text.contains("rectangle (2000,2000)"), "{text}");
    assert!(refusal("export z -o z.tex --size 6000mm", b"").contains("past the limit of 2500mm"));
}

#[test]
fn near_strands_are_drawn_after_far_ones() {
    const PAPER: &str = "#ffffff";
    // The cividis colour map grows redder along the curve.
    let red = |stroke: &Stroke| u8::from_str_radix(&stroke.colour[1..3], 16).unwrap();
    // Seen from above, the second half of the curve is the nearer; from below, the farther.
    for (pitch, later_is_nearer) in [(89, true), (-89, false)] {
        let drawing = Drawing::new(&format!(
            "curve=butz&dim=3&level=1&style=line&labels=none&color=cividis&camera=0,{pitch}"
        ));
        let reds: Vec<_> =
            drawing.strokes.iter().filter(|stroke| stroke.colour != PAPER).map(red).collect();
        assert_eq!(reds[reds.len() - 1] > reds[0], later_is_nearer);
    }
}

#[test]
fn other_programs_accept_the_drawings() {
    for query in [
        "curve=butz&dim=2&level=12",
        "curve=butz&dim=2&level=11&plotter=on",
        "curve=beta&dim=4&theme=dark",
        "curve=z&dim=4&projection=grid&labels=axes,grid,numbers&corners=1",
        "curve=sub8&level=2&style=tiles",
        "curve=alfa&dim=3&level=6&style=line",
        "curve=z&dim=1&level=0",
    ] {
        let svg = export(query, Format::Svg);
        read_with("xmllint --noout {}", &svg, "svg");
        assert!(read_with("rsvg-convert --width 64 {}", &svg, "svg").contains("PNG"), "{query}");
    }
}

#[test]
fn a_png_has_the_size_asked_for_and_no_seam_between_bands() {
    let (info, pixels) =
        pixels_of("curve=peano&dim=2&level=1&labels=none&color=000000&size=3200x3000px");
    assert_eq!((info.width, info.height), (3200, 3000));
    let mut rows_with_ink: Vec<_> = pixels.chunks(3 * 3200).map(|row| row.contains(&0)).collect();
    rows_with_ink.dedup();
    assert_eq!(rows_with_ink, [false, true, false]);
}

#[test]
fn files_carry_their_settings_and_users_text_stays_text() {
    let mut settings = Settings::from_query("level=2&camera=10,20&style=tiles").unwrap();
    settings.set("definition", "# </metadata><script>\"&\n[1} 1 {-1]").unwrap();
    for format in [Format::Svg, Format::Png, Format::Tikz, Format::Obj, Format::Glb] {
        let file =
            String::from_utf8_lossy(&export(&settings.to_query(), format)).replace("&amp;", "&");
        let (_, after_label) = file.split_once("wellfolded-settings:").unwrap();
        let stamp = after_label.split(['<', '"', '\n']).next().unwrap();
        assert_eq!(Settings::from_query(stamp).unwrap(), settings, "{format:?}");
        assert!(!file.contains("<script"));
    }
}

#[test]
fn tables_list_the_cells_or_the_points_that_they_map_to() {
    let cells: Vec<Vec<u64>> =
        serde_json::from_slice(&export("curve=alfa&dim=4&level=2", Format::Json)).unwrap();
    assert_eq!(cells, path(&curve("alfa", 4), 2));
    let table = export("curve=polya&level=0&vertices=0,0;6,0;3,9", Format::Json);
    let [[x, y]]: [[f64; 2]; 1] = serde_json::from_slice(&table).unwrap();
    assert!((x - 3.0).abs() + (y - 3.0).abs() < 1e-12, "the centroid is at {x}, {y}");
    assert_eq!(
        export("curve=z&dim=2&level=1&range=1..3&vertices=0,0;4,0;4,8", Format::Csv),
        b"x1,x2\n4,2\n4,6\n"
    );
}
