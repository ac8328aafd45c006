//! What finishes a drawing: layers, texts, margins, worksheets, shapes to cut, and PDF.

use glam::DVec2;
use roxmltree::{Document, Node};
use svgtypes::{SimplePathSegment, SimplifyingPathParser};

use super::*;

fn svg(query: &str) -> String {
    String::from_utf8(export(query, Format::Svg)).unwrap()
}

fn layer<'a>(document: &'a Document, id: &str) -> Node<'a, 'a> {
    document
        .descendants()
        .find(|node| node.attribute("id") == Some(id))
        .unwrap_or_else(|| panic!("no {id}"))
}

fn texts<'a>(layer: Node<'a, 'a>) -> Vec<&'a str> {
    layer
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| node.text())
        .collect()
}

/// The corners of each stroke or contour on a layer, and whether all are closed.
fn lines(layer: Node) -> (Vec<Vec<DVec2>>, bool) {
    let (mut lines, mut closings) = (Vec::<Vec<_>>::new(), 0);
    for segment in layer
        .descendants()
        .filter_map(|node| node.attribute("d"))
        .flat_map(SimplifyingPathParser::from)
    {
        match segment.unwrap() {
            SimplePathSegment::MoveTo { x, y } => lines.push(vec![DVec2::new(x, y)]),
            SimplePathSegment::LineTo { x, y } => lines.last_mut().unwrap().push(DVec2::new(x, y)),
            _ => closings += 1,
        }
    }
    let are_closed = closings == lines.len();
    (lines, are_closed)
}

fn sides(contour: &[DVec2]) -> impl Iterator<Item = [DVec2; 2]> {
    contour.iter().zip(contour.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
}

fn assert_no_crossing(contours: &[Vec<DVec2>], query: &str) {
    let all: Vec<_> = contours.iter().flat_map(|contour| sides(contour)).collect();
    let separates = |[a, b]: [DVec2; 2], ends: [DVec2; 2]| {
        let [first, second] = ends.map(|end| (b - a).normalize().perp_dot(end - a));
        first.min(second) < -0.02 && first.max(second) > 0.02
    };
    for (number, &side) in all.iter().enumerate() {
        assert!(
            !all[..number].iter().any(|&other| separates(side, other) && separates(other, side)),
            "{query}"
        );
    }
}

fn bounds(points: &[DVec2]) -> [DVec2; 2] {
    [DVec2::min, DVec2::max].map(|pick| points.iter().copied().reduce(pick).unwrap())
}

#[test]
fn moores_curve_closed_and_filled_is_one_simple_path_round_half_its_cells_less_one() {
    for level in 1..=5 {
        let query = format!("curve=moore&dim=2&level={level}&style=fill&close=on");
        let text = svg(&query);
        let (contours, are_closed) = lines(layer(&Document::parse(&text).unwrap(), "curve"));
        assert!(are_closed && contours.len() == 1, "{query}");
        assert_no_crossing(&contours, &query);
        let [low, high] = bounds(&contours[0]);
        let cell = (high - low).x / f64::from((1 << level) - 1);
        let area = sides(&contours[0]).map(|[from, to]| from.perp_dot(to)).sum::<f64>().abs() / 2.0;
        assert!((area / cell / cell - (4_f64.powi(level) / 2.0 - 1.0)).abs() < 0.01, "{query}");
    }
}

#[test]
fn outlines_are_closed_and_never_cross() {
    for (path, count) in [
        ("curve=butz&dim=2&level=3", Some(1)),
        ("curve=moore&dim=2&level=3&close=on", Some(2)),
        ("curve=gosper&level=2&corners=1", Some(1)),
        ("curve=z&dim=2&level=3", None),
        ("curve=dragon&level=7", None),
    ] {
        let text = svg(&format!("{path}&style=outline"));
        let (contours, are_closed) = lines(layer(&Document::parse(&text).unwrap(), "curve"));
        assert!(are_closed && count.is_none_or(|count| count == contours.len()), "{path}");
        assert_no_crossing(&contours, path);
    }
}

#[test]
fn a_plotted_path_or_outline_fills_the_page_inside_its_margin() {
    for style in ["line", "outline"] {
        let text =
            svg(&format!("curve=butz&dim=2&level=3&plotter=on&size=A4&margin=15mm&style={style}"));
        let document = Document::parse(&text).unwrap();
        let root = document.root_element();
        assert_eq!(
            [root.attribute("width"), root.attribute("height")],
            [Some("210mm"), Some("297mm")]
        );
        let width: f64 =
            root.attribute("viewBox").unwrap().split(' ').nth(2).unwrap().parse().unwrap();
        let [low, high] = bounds(&lines(root).0.concat()).map(|corner| corner * 210.0 / width);
        assert!(
            low.abs_diff_eq(DVec2::new(15.0, 58.5), 0.3)
                && high.abs_diff_eq(DVec2::new(195.0, 238.5), 0.3)
        );
    }
    assert!(refusal("export butz --margin 80mm --format svg -o -", b"").contains("leaves no room"));
}

#[test]
fn an_svg_has_named_layers_few_paths_and_nothing_white() {
    let text = svg(
        "curve=butz&dim=2&level=4&labels=axes,ends,grid,numbers&heading=A&note=3:B&color=child",
    );
    let document = Document::parse(&text).unwrap();
    let groups = |parent: Node| {
        Vec::from_iter(
            parent
                .children()
                .filter(|node| node.has_tag_name("g"))
                .map(|node| node.attribute("id").unwrap().to_owned()),
        )
    };
    assert_eq!(
        groups(document.root_element()),
        ["grid", "frame", "curve", "labels", "notes", "legend", "heading"]
    );
    assert_eq!(groups(layer(&document, "curve")), ["child-1", "child-2", "child-3", "child-4"]);
    for (query, most_paths) in [
        ("dim=2&level=6", 34),
        ("dim=2&level=6&color=teal", 2),
        ("dim=2&level=2&labels=numbers", 18),
        ("dim=3&level=1", 40),
    ] {
        let text = svg(query);
        assert!(
            text.matches("<path").count() <= most_paths && !text.contains("#ffffff"),
            "{query}"
        );
    }
    for query in ["dim=3&level=2&color=child", "dim=3&level=2&color=child&style=tiles"] {
        let text = svg(query);
        let mut children = groups(layer(&Document::parse(&text).unwrap(), "curve"));
        children.sort();
        assert_eq!(children, Vec::from_iter((1..=8).map(|number| format!("child-{number}"))));
    }
}

#[test]
fn a_worksheet_keeps_its_whole_grid_and_does_not_give_its_answer_away() {
    for part in ["time=0.25&rest=none", "range=0..16"] {
        let text = svg(&format!("curve=butz&dim=2&level=3&theme=print&labels=grid,numbers&{part}"));
        let document = Document::parse(&text).unwrap();
        let [grid, curve] =
            ["grid", "curve"].map(|id| bounds(&lines(layer(&document, id)).0.concat()));
        assert!(
            ((curve[1] - curve[0]) / (grid[1] - grid[0]))
                .abs_diff_eq(DVec2::splat(3.0 / 8.0), 0.001),
            "{part}"
        );
        assert!(!text.contains("id=\"rest\""));
        // Eight rows, eight columns and sixteen cells have numbers.
        assert_eq!(texts(document.root_element()).len(), 32, "{part}");
    }
}

#[test]
fn titles_and_notes_stay_text() {
    let query = "dim=2&level=2&heading=%3Cb%3E+%26+Łódź+(曲)&note=5:%5Cinput%7Bx%7D;7:a%3Bb";
    let text = svg(query);
    let document = Document::parse(&text).unwrap();
    assert_eq!(texts(layer(&document, "heading")), ["<b> & Łódź (曲)"]);
    assert_eq!(texts(layer(&document, "notes")), ["\\input{x}", "a;b"]);
    let read = read_with("pdftotext {} -", &export(query, Format::Pdf), "pdf");
    assert!(
        ["<b> & Łódź (曲)", "\\input{x}", "a;b"].iter().all(|own| read.contains(own)),
        "{read}"
    );
    assert!(!String::from_utf8(export(query, Format::Tikz)).unwrap().contains("\\input"));
    assert!(warnings("export butz --heading 曲 --format pdf -o -", b"").contains("question marks"));
    assert_eq!(warnings("export butz --heading Łódź-Кривая --format pdf -o -", b""), "");
    assert!(
        refusal("export butz -d 2 -l 2 --note 16:late --format svg -o -", b"").contains("note")
    );
}

#[test]
fn only_the_answer_key_counts_the_runs_of_a_box() {
    let pdf = export("dim=2&level=3&cover=1,1:4,4&time=0.3&rest=none&solution=on", Format::Pdf);
    let [sheet, key] =
        [1, 2].map(|page| read_with(&format!("pdftotext -f {page} -l {page} {{}} -"), &pdf, "pdf"));
    assert!(!sheet.contains('6') && key.contains("6 runs fill the box"), "{sheet}{key}");
    let alone = export("dim=2&level=3&cover=1,1:4,4&time=0.3&rest=none&solution=off", Format::Pdf);
    assert_eq!(read_with("pdftotext {} -", &alone, "pdf"), sheet);
}

#[test]
fn a_pdf_is_sound_and_has_its_pages() {
    for (query, pages, size) in [
        ("dim=2&level=3&size=A4&time=0.3&rest=none&solution=on&labels=grid,ends", 2, "(A4)"),
        ("dim=4&level=2&slice=4:1&size=letter-landscape&paper=ivory", 1, "792 x 612 pts"),
        ("dim=2&level=3&style=terrain&compare=z&size=100x50mm", 1, "283.46"),
    ] {
        let pdf = export(query, Format::Pdf);
        assert!(
            read_with("qpdf --check {}", &pdf, "pdf")
                .contains("No syntax or stream encoding errors")
        );
        let info = read_with("pdfinfo {}", &pdf, "pdf");
        assert!(info.contains(&format!(" {pages}\nEncrypted")) && info.contains(size), "{info}");
    }
}

#[test]
fn the_figures_of_points_are_in_the_file() {
    let text = stdout("export butz --points sample:towns --parts 4 --format svg -o -", b"");
    assert!(text.contains("Tour: ") && text.contains("Boxes: "));
}

#[test]
fn runs_among_numbered_cells_are_listed_by_their_indices() {
    let pdf = export("dim=2&level=3&cover=3,3:5,6&labels=numbers&size=A4", Format::Pdf);
    let text = read_with("pdftotext {} -", &pdf, "pdf").replace('\n', " ");
    assert!(text.contains("5 runs fill the box: 10, 28, 31–35, 45–46, 51–53."), "{text}");
}

#[test]
fn two_pictures_stay_level_when_only_one_caption_wraps() {
    let query = "curve=skilling&dim=2&level=3&compare=z&cover=1,1:6,6&labels=numbers&max-ranges=64&size=700px";
    let words = read_with("pdftotext -bbox {} -", &export(query, Format::Pdf), "pdf");
    let tops = |word: &str| -> Vec<f64> {
        let lines = words.lines().filter(|line| line.ends_with(&format!(">{word}</word>")));
        lines.map(|line| line.split('"').nth(3).unwrap().parse().unwrap()).collect()
    };
    let [left, right] = tops("runs")[..] else { panic!("{words}") };
    assert!((left - right).abs() < 0.01, "{left} and {right}");
}
