//! SVG, PNG and TikZ.

use std::collections::HashSet;

use super::*;
use crate::support::{curve, path};

type Stroke = Vec<[f64; 2]>;

/// The strokes of an SVG's paths with each path's colour, and its width in real units.
fn strokes(query: &str) -> (Vec<(String, Stroke)>, String) {
    let svg = String::from_utf8(export(query, Format::Svg)).unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let mut strokes: Vec<(String, Stroke)> = Vec::new();
    for element in document.descendants().filter(|node| node.has_tag_name("path")) {
        let colour = element.attribute("stroke").or(element.attribute("fill")).unwrap();
        for segment in svgtypes::SimplifyingPathParser::from(element.attribute("d").unwrap()) {
            use svgtypes::SimplePathSegment::*;
            match segment.unwrap() {
                MoveTo { x, y } => strokes.push((colour.into(), vec![[x, y]])),
                LineTo { x, y } | Quadratic { x, y, .. } => {
                    strokes.last_mut().unwrap().1.push([x, y])
                }
                _ => {}
            }
        }
    }
    (strokes, document.root_element().attribute("width").unwrap().into())
}

/// The points of a drawing in order, scaled to cell coordinates with y up.
fn cells(query: &str, side: u64) -> Vec<Vec<u64>> {
    let mut points: Stroke = strokes(query).0.into_iter().flat_map(|(_, stroke)| stroke).collect();
    points.dedup_by(|a, b| (a[0] - b[0]).hypot(a[1] - b[1]) < 0.02);
    let extreme = |axis: usize, pick: fn(f64, f64) -> f64| {
        points.iter().map(|point| point[axis]).reduce(pick).unwrap()
    };
    let (left, bottom) = (extreme(0, f64::min), extreme(1, f64::max));
    let cell = (extreme(0, f64::max) - left) / (side - 1) as f64;
    points
        .iter()
        .map(|[x, y]| [x - left, bottom - y].map(|offset| (offset / cell).round() as u64).into())
        .collect()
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
    let (strokes, _) =
        strokes("curve=butz&dim=2&level=60&labels=none&zoom=5e16&pan=0.123456789,-0.3");
    let steps: Vec<_> = strokes
        .iter()
        .flat_map(|(_, stroke)| stroke.windows(2))
        .map(|p| (p[0][0] - p[1][0]).abs() + (p[0][1] - p[1][1]).abs())
        .filter(|&step| step > 0.0)
        .collect();
    assert!((600..1500).contains(&steps.len()), "{}", steps.len());
    assert!(steps.iter().all(|step| (step - steps[0]).abs() < 0.03));
}

#[test]
fn a_plotter_gets_one_stroke_of_the_size_asked_for() {
    let (whole, width) = strokes("curve=peano&dim=2&level=2&plotter=on&size=100mm");
    assert_eq!((whole.len(), width.as_str(), whole[0].0.as_str()), (1, "100mm", "#000000"));
    let cells = path(&curve("peano", 2), 2);
    let corners = cells
        .windows(3)
        .filter(|run| (0..2).any(|axis| run[0][axis] + run[2][axis] != 2 * run[1][axis]));
    assert_eq!(whole[0].1.len(), corners.count() + 2);
    assert_eq!(strokes("curve=z&dim=2&level=2&plotter=on").0.len(), 1);
    assert_eq!(strokes("curve=z&dim=2&level=2&plotter=lift").0.len(), 2);
}

#[test]
fn near_strands_are_drawn_after_far_ones() {
    // Seen from above, the second half of the curve is the nearer; from below, the farther.
    for (pitch, later_is_nearer) in [(89, true), (-89, false)] {
        let (strokes, _) = strokes(&format!(
            "curve=butz&dim=3&level=1&style=line&labels=none&color=cividis&camera=0,{pitch}"
        ));
        let inks: Vec<_> = strokes
            .iter()
            .map(|(colour, _)| colour)
            .filter(|colour| *colour != "#fdfcf9")
            .collect();
        let brightness = |colour: &str| i32::from_str_radix(&colour[1..3], 16).unwrap();
        assert_eq!(brightness(inks[inks.len() - 1]) > brightness(inks[0]), later_is_nearer);
    }
}

#[test]
fn other_programs_accept_the_drawings() {
    for query in [
        "curve=butz&dim=2&level=11",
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
    let bytes =
        export("curve=peano&dim=2&level=1&labels=none&color=000000&size=3200x3000px", Format::Png);
    let mut reader = png::Decoder::new(std::io::Cursor::new(bytes)).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut pixels).unwrap();
    assert_eq!((frame.width, frame.height), (3200, 3000));
    let inked: Vec<_> = pixels.chunks(3 * 3200).map(|row| row.contains(&0)).collect();
    assert_eq!(
        inked.chunk_by(bool::eq).map(|run| run[0]).collect::<Vec<_>>(),
        [false, true, false]
    );
}

#[test]
fn files_carry_their_settings_and_users_text_stays_text() {
    let mut settings = Settings::from_query("level=2&camera=10,20&style=tiles").unwrap();
    settings.set("definition", "# </metadata><script>\"&\n[1} 1 {-1]").unwrap();
    for format in [Format::Svg, Format::Png, Format::Tikz, Format::Obj, Format::Glb] {
        let file =
            String::from_utf8_lossy(&export(&settings.to_query(), format)).replace("&amp;", "&");
        let stamp = file
            .split_once("wellfolded-settings:")
            .unwrap()
            .1
            .split(['<', '"', '\n'])
            .next()
            .unwrap();
        assert_eq!(Settings::from_query(stamp).unwrap(), settings, "{format:?}");
        assert!(!file.contains("<script"));
    }
}

#[test]
fn tables_list_the_cells_or_the_points_that_they_map_to() {
    let cells: Vec<Vec<u64>> =
        serde_json::from_slice(&export("curve=alfa&dim=4&level=2", Format::Json)).unwrap();
    assert_eq!(cells, path(&curve("alfa", 4), 2));
    let centroid: Vec<Vec<f64>> =
        serde_json::from_slice(&export("curve=polya&level=0&vertices=0,0;6,0;3,9", Format::Json))
            .unwrap();
    assert!((centroid[0][0] - 3.0).abs() + (centroid[0][1] - 3.0).abs() < 1e-12, "{centroid:?}");
    assert_eq!(
        export("curve=z&dim=2&level=1&range=1..3&vertices=0,0;4,0;4,8", Format::Csv),
        b"x1,x2\n4,2\n4,6\n"
    );
}
