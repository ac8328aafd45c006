use std::rc::Rc;

use glam::DVec2;

use super::*;
use crate::picture::pictures::pictures;
use crate::picture::route::{IndexRange, Node};
use crate::picture::settings::{Exact, Stage, Value};
use crate::picture::{Depth, Projected, Settings, Surface};

fn try_view(query: &str) -> Result<View> {
    View::new(&Settings::from_query(&format!("dim=2&{query}"))?)
}

fn view(query: &str) -> Rc<View> {
    Rc::new(try_view(query).unwrap())
}

fn row(query: &str) -> Vec<Rc<View>> {
    let main = view(query);
    let compared = main.compared(None).unwrap().map(Rc::new);
    pictures(&Vec::from_iter(std::iter::once(main).chain(compared)))
}

/// The marks in front of a flat picture that is 1,000 pixels wide, measured from its lowest corner.
fn marks(query: &str) -> Vec<Mark> {
    let scene = Scene::exact(&view(query), 1.0);
    let see = &|point: glam::DVec3| Projected {
        at: (point.truncate() + 0.5) * 1000.0,
        depth: 0.0,
        scale: 1000.0,
    };
    let surface = Surface { see, pixel: 1.0, radius: 0.0 };
    scene.annotations().marks(Depth::InFront, &surface, &Ink::usual(false))
}

fn place_of_text(marks: &[Mark], wanted: &str) -> Option<DVec2> {
    marks.iter().find_map(|mark| match mark {
        Mark::Text { centre, text, .. } if text == wanted => Some(centre.round()),
        _ => None,
    })
}

#[test]
fn each_answer_is_said_with_its_numbers() {
    for (query, words) in [
        ("at=1/5", "t = 1/5 is 0.03030303… in base 4."),
        ("at=0.2", "The cells close in on (2/5, 1/5)."),
        ("at=1", "t = 1 is 1 in base 4."),
        ("at=1/3&dim=4", "0.5·5·5·5·5·5… in base 16"),
        ("at=1/173", "close in on about (0."),
        ("curve=z&at=1/2", "jumps from τ⁻ = (1, 1/2) to τ⁺ = (0, 1/2)."),
        (
            "curve=snake&at=1/5",
            "not inside the one before, and the points do not settle: at levels 17 to 20, x₁ is 0.40, 0.80, 0.40 and 0.80.",
        ),
        ("curve=snake&at=1/3", "the points settle: by level 20 they are near (0.6667, 0.3333)."),
        ("visits=1/2,1/2", "visited 3 times, at t = 1/6, 1/2 and 5/6."),
        ("visits=0,0", "visited once, at t = 0."),
        ("curve=z&visits=0.5,0.5", "1/4 (before a jump), 5/12, 7/12 and 3/4 (after a jump)."),
        ("dim=6&visits=0.5,0.5,0.5,0.5,0.5,0.5", "visited 64 times. The first 32 are"),
        ("dim=3&slice=3:0&at=1/5", "does not mark the point"),
        (
            "level=4&cover=3,3:8,10",
            "10 runs fill the box. Joined into 6, they take 17% more cells.",
        ),
        (
            "curve=z&level=4&cover=3,3:8,10",
            "20 runs fill the box. Joined into 6, they take 77% more",
        ),
        ("level=4&cover=0,0:7,7", "1 run fills the box."),
        (
            "level=30&cover=1,1:1073741822,1073741822&max-ranges=1",
            "More than 1,000 runs fill the box. Joined into 1, they take under 1% more cells.",
        ),
        ("level=6&clusters=8x8", "has 7.86 runs on average, 1 at least and 14 at most."),
        (
            "level=30&clusters=8x8",
            "8.00 runs on average, 1 at least and 14 at most. This level has too many",
        ),
        ("curve=rows&level=4&clusters=3x5", "5.00 runs on average, 5 at least and 5 at most."),
    ] {
        let caption = view(query).caption().unwrap();
        assert!(caption.contains(words), "{query}: {caption}");
    }
    assert_eq!(
        view("level=4&cover=3,3:8,10&max-ranges=10").caption().unwrap(),
        "10 runs fill the box."
    );
}

#[test]
fn a_question_without_an_answer_is_refused() {
    for (query, words) in [
        ("at=3/2", "the time 3/2 is out of range"),
        ("at=-0.1", "out of range"),
        ("at=1/0", "a fraction or a decimal"),
        ("at=0.123456789", "past the limit of 5,000 levels"),
        ("curve=gilbert&sides=7x5&at=0", "a box of one size"),
        ("visits=1/2,9/8", "outside the curve's shape"),
        ("visits=1/2", "expected 2, found 1"),
        ("compare=snake&visits=0,0", "this path has none"),
        ("level=2&clusters=5x1", "from 1 to 4"),
        ("curve=polya&clusters=2x2", "cubes"),
        ("curve=polya&at=0&squaring=on", "fills a square"),
    ] {
        let error = try_view(query).unwrap_err().to_string();
        assert!(error.contains(words), "{query}: {error}");
    }
}

#[test]
fn the_appendix_s_six_points_are_one_link() {
    let row = row("curve=meander&at=17/324,18/324,19/324,21/324,22/324,23/324&squaring=on");
    assert_eq!(row.len(), 3);
    let text = remarks(&row).join(" ").replace('\u{a0}', " ");
    for statement in [
        "a: 17/324 → (2/9, 1/3) → (2/3, 0, 2/3, 1/3).",
        "b: 18/324 → (1/3, 1/3) → (2/3, 1/3, 2/3, 1/3).",
        "c: 19/324 → (5/18, 5/18) → (1, 1/3, 1, 1/3).",
        "d: 21/324 → (1/3, 1/9) → (2/3, 1/3, 1/3, 0).",
        "e: 22/324 → (2/9, 1/9) → (2/3, 0, 1/3, 0).",
        "f: 23/324 → (5/18, 1/6) → (1, 1/3, 2/3, 1/3).",
    ] {
        assert!(text.contains(statement), "{text}");
    }
}

#[test]
fn marks_stand_where_their_points_are() {
    let jump = marks("curve=z&level=3&at=1/2");
    assert_eq!(place_of_text(&jump, "τ⁻"), Some(DVec2::new(1000.0, 500.0)));
    assert_eq!(place_of_text(&jump, "τ⁺"), Some(DVec2::new(0.0, 500.0)));
    assert_eq!(place_of_text(&marks("at=1/5"), "2"), Some(DVec2::new(375.0, 125.0)));
    assert_eq!(place_of_text(&marks("at=1/5,0&focus=1"), "a"), Some(DVec2::new(800.0, 400.0)));
    assert_eq!(place_of_text(&marks("at=1/5,1&focus=1"), "b"), None);
    let ends_at_point = |mark: &&Mark| matches!(mark, Mark::Line { points, .. } if points[points.len() - 1].round() == DVec2::new(250.0, 500.0));
    assert_eq!(marks("level=4&visits=1/4,1/2").iter().filter(ends_at_point).count(), 4);
}

#[test]
fn only_jumps_get_a_bridge() {
    let colour_of_bridges = Ink::usual(false).axis(4);
    let is_bridge =
        |mark: &&Mark| matches!(mark, Mark::Line { colour, .. } if *colour == colour_of_bridges);
    for (curve, count) in [("z", 15), ("butz", 0), ("polya", 0), ("kochel", 0)] {
        let marks = marks(&format!("curve={curve}&level=2&labels=bridges"));
        assert_eq!(marks.iter().filter(is_bridge).count(), count, "{curve}");
    }
}

#[test]
fn the_map_gives_each_cell_the_runs_of_the_box_around_it() {
    for query in ["curve=gray&level=4", "curve=gilbert&sides=13x9"] {
        let map = view(&format!("{query}&clusters=3x4"));
        let cells = map.route().cells().unwrap();
        for node in (0..=map.route().last_index(map.level)).map(|index| map.node(index)) {
            let [x, y] = cells.cell(node)[..] else { panic!() };
            let cover = (x > 0 && y > 0)
                .then(|| cells.cover(map.level, &[x - 1, y - 1], &[x + 1, y + 2], None).ok());
            let expected = cover
                .flatten()
                .map_or("The box does not fit".into(), |runs| format!("{} run", runs.count()));
            assert!(map.runs_in_words(node).unwrap().starts_with(&expected), "{query} at {x}, {y}");
        }
    }
}

#[test]
fn two_maps_share_one_scale_and_a_verdict() {
    let row = row("level=6&clusters=8x8&compare=z");
    let [own, other] = [0, 1].map(|number| row[number].run_colouring().unwrap().key());
    assert_eq!(own, other);
    assert_eq!(own.last().unwrap().1, "22");
    assert_eq!(
        remarks(&row),
        ["At this level Z needs on average 1.77 times as many runs as Hilbert's curve."]
    );
}

#[test]
fn moving_a_time_a_point_or_a_box_redoes_no_path() {
    for (rest, before, after) in [
        ("squaring=on", "at=1/5", "at=2/7"),
        ("compare=z", "visits=0,0", "visits=1/2,1/4"),
        ("compare=z&clusters=2x2", "cover=0,0:1,1", "cover=3,4:4,5"),
    ] {
        let [old, new] = [before, after].map(|moved| row(&format!("{rest}&{moved}")));
        for (old, new) in old.iter().zip(&new) {
            assert_eq!(new.invalidates(old), Some(Stage::Look), "{after}");
        }
    }
}

#[test]
fn a_drag_rests_on_simple_fractions_and_a_pick_on_coarse_corners() {
    let near = |time| Exact::simplest_near(time, 0.003).write();
    assert_eq!([0.498, 0.2021, -3.0, 0.999, 0.13].map(near), ["1/2", "1/5", "0", "1", "3/23"]);
    let scene = Scene::exact(&view("level=8"), 1.0);
    let index = scene.view.route().cells().unwrap().index(8, &[65, 129]).unwrap();
    let pointer = scene.points_of(IndexRange::only(index))[0].position + 0.001;
    let corner = |tolerance| {
        let corner = scene.corner_near(
            Node { level: 8, index },
            |place| place.truncate().distance(pointer.truncate()),
            tolerance,
        );
        crate::engine::words::joined(corner.unwrap(), ",")
    };
    assert_eq!([corner(0.02), corner(0.0)], ["1/4,1/2", "33/128,65/128"]);
}

#[test]
fn the_coloured_pieces_are_as_many_as_check_finds() {
    for name in ["hill-z", "freudenthal-1", "freudenthal-2", "z", "burstedde-holke"] {
        let found = crate::Curve::named(name, 2).unwrap().check().unwrap().components;
        let Some(section) = found.witness.filter(|section| section.level <= 6) else { continue };
        let view = view(&format!(
            "curve={name}&level={}&highlight={}..{}&color=pieces",
            section.level,
            section.indices[0],
            section.indices[1] + 1
        ));
        let most = found.most.unwrap();
        assert_eq!(view.answers(), [format!("The section falls into {most} pieces.")]);
        let vertices = Scene::exact(&view, 1.0).stream().collect();
        let tints = std::collections::BTreeSet::from_iter(
            vertices.iter().map(|vertex| vertex.tint.to_bits()),
        );
        assert_eq!(tints.len(), most.min(8) + 1, "{name}");
    }
    assert!(try_view("level=7&color=pieces").is_err());
}

#[test]
fn a_stack_is_in_order_exactly_on_palindromic_traversals() {
    for (name, dim) in [
        ("polya", 2),
        ("butz", 2),
        ("z", 2),
        ("inside-out", 2),
        ("maehara", 3),
        ("palindromic-tetrahedral", 3),
    ] {
        let pairs =
            (1..=1 << dim).flat_map(|later| (1..later).map(move |earlier| (earlier, later)));
        let views = pairs.filter_map(|(a, b)| {
            try_view(&format!("curve={name}&dim={dim}&level=3&stack={a},{b}")).ok()
        });
        let answers: Vec<_> = views.flat_map(|view| view.answers()).collect();
        let is_palindromic =
            crate::Curve::named(name, dim).unwrap().check().unwrap().palindromic.holds;
        assert!(answers.len() >= 3);
        assert_eq!(
            Some(answers.iter().all(|answer| answer.contains("on top"))),
            is_palindromic,
            "{name}"
        );
    }
    for faulty in ["1,3", "1,1", "0,1", "1,5", "1,2&at=1/2"] {
        assert!(try_view(&format!("curve=butz&stack={faulty}")).is_err());
    }
}

#[test]
fn the_levels_of_a_time_do_not_cover_the_numbers_of_cells() {
    let count_texts =
        |query| marks(query).iter().filter(|mark| matches!(mark, Mark::Text { .. })).count();
    assert!(count_texts("level=3&at=1/3") > 0);
    assert_eq!(count_texts("level=3&at=1/3&labels=numbers"), 0);
}
