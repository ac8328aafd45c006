//! Tests of the explanatory pictures against the cells that the engine lists.

mod legibility;

use std::ops::ControlFlow;

use glam::{DVec2, DVec3};

use super::chart::Mark;
use super::{Connection, Depth, Guides, Ink, LineKind, Occlusion, Scene, Settings, Vertex, View};
use crate::engine::traversal::Curve;
use crate::picture::colour::ink::axis_tint;

/// Query strings for curves that have a single rule.
const CURVES: [&str; 8] = [
    "curve=butz&dim=2",
    "curve=meurthe&dim=2",
    "curve=beta&dim=3",
    "curve=base-camp&dim=3",
    "curve=alfa&dim=4&projection=orthographic&rotate=1:4:20",
    "curve=inside-out&dim=5&projection=petrie",
    "curve=maehara&dim=3",
    "curve=sub8",
];

fn scene(query: &str) -> Scene {
    Scene::exact(&View::new(&Settings::from_query(query).unwrap()).unwrap().into(), 1.0)
}

fn points(query: &str) -> Vec<Vertex> {
    scene(query).stream().collect()
}

fn cells(name: &str, dim: usize, level: u32) -> Vec<Vec<u64>> {
    Curve::named(name, dim).unwrap().grid(level).unwrap().path().collect()
}

/// The steps of a path, scaled so that the first is 1 long.
fn shape(path: &[Vertex]) -> Vec<DVec3> {
    let steps: Vec<_> =
        path.array_windows().map(|[from, to]| to.position - from.position).collect();
    steps.iter().map(|step| step / steps[0].length()).collect()
}

fn are_close(a: &[DVec3], b: &[DVec3]) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.distance(*b) < 1e-6)
}

fn positions(query: &str) -> Vec<DVec3> {
    points(query).iter().map(|vertex| vertex.position).collect()
}

#[test]
fn growth_leads_from_the_level_before_to_this_one() {
    for curve in CURVES.into_iter().chain(["curve=ar2w2", "curve=beta&dim=4&slice=4:0"]) {
        for more in ["", "&apart=0.5", "&focus=2"] {
            let at = |rest: &str| positions(&format!("{curve}{more}&{rest}"));
            assert!(are_close(&at("level=3&grow=0"), &at("level=2")), "{curve}{more}");
            assert!(are_close(&at("level=3&grow=0.99999"), &at("level=3")), "{curve}{more}");
        }
    }
}

#[test]
fn each_copy_starts_as_the_level_before_and_is_reversed_as_its_column_says() {
    for curve in CURVES {
        let before = points(&format!("{curve}&level=1"));
        let scene = scene(&format!("{curve}&level=2&grow=0.35"));
        let definition = scene.view.route().curve().unwrap();
        for (digit, copy) in (0..).zip(scene.stream().collect().chunks(before.len())) {
            let mut copy = copy.to_vec();
            if definition.child(0, digit).transform.reversed {
                copy.reverse();
            }
            assert!(are_close(&shape(&copy), &shape(&before)), "{curve}, child {digit}");
            assert!(copy.is_sorted_by_key(|vertex| vertex.tint), "{curve}, child {digit}");
        }
    }
}

#[test]
fn children_that_are_apart_keep_their_shapes_and_are_joined_thinly() {
    for curve in CURVES {
        let together = points(&format!("{curve}&level=2"));
        let apart = points(&format!("{curve}&level=2&apart=0.7"));
        let children = together.len().isqrt();
        for (own, plain) in apart.chunks(children).zip(together.chunks(children)) {
            assert!(are_close(&shape(own), &shape(plain)), "{curve}");
            assert_eq!(
                own[0].connection == Connection::Join,
                plain[0].connection == Connection::Step,
                "{curve}"
            );
            assert!(
                own[1..].iter().zip(&plain[1..]).all(|(a, b)| a.connection == b.connection),
                "{curve}"
            );
        }
    }
    let stretch = |query| {
        let path = positions(query);
        path[16].distance(path[15]) / path[1].distance(path[0])
    };
    assert!(
        stretch("curve=butz&dim=2&level=3&apart=0.5") > 3.0 * stretch("curve=butz&dim=2&level=3")
    );
}

#[test]
fn a_step_has_the_colour_of_its_axis_even_if_that_is_not_drawn() {
    for (name, dim, level) in
        [("alfa", 4, 2), ("z", 3, 3), ("peano", 2, 3), ("base-camp", 3, 2), ("butz", 10, 1)]
    {
        let path = points(&format!("curve={name}&dim={dim}&level={level}&color=axis&axes=1,2"));
        for ([from, to], vertex) in cells(name, dim, level).array_windows().zip(&path[1..]) {
            let moved: Vec<_> = (0..dim).filter(|&axis| from[axis] != to[axis]).collect();
            assert_eq!(
                vertex.tint,
                axis_tint((moved.len() == 1).then(|| moved[0])),
                "{name}: {}",
                vertex.index
            );
        }
    }
}

#[test]
fn a_cell_keeps_its_colour_in_a_slice_a_range_and_a_cut() {
    for colour in ["viridis", "child"] {
        let query = format!("curve=beta&dim=4&level=2&color={colour}");
        let whole = points(&query);
        for subset in ["slice=4:1", "range=40..90", "cut=2:0.5", "projection=children"] {
            for vertex in points(&format!("{query}&{subset}")) {
                assert_eq!(vertex.tint, whole[vertex.index as usize].tint, "{colour}, {subset}");
            }
        }
    }
}

#[test]
fn a_cut_hides_the_cells_beyond_it_and_the_steps_to_them() {
    let all = cells("beta", 4, 2);
    for (axis, fraction, kept) in [(3, 0.5, 2), (4, 0.3, 1), (1, 1.0, 4), (2, 0.0, 0)] {
        let path = points(&format!("curve=beta&dim=4&level=2&axes=1,2&cut={axis}:{fraction}"));
        let is_kept = |index: &u128| all[*index as usize][axis - 1] < kept;
        assert!(path.iter().map(|vertex| vertex.index).eq((0..256).filter(is_kept)));
        for [from, to] in path.array_windows() {
            assert_eq!(to.connection == Connection::Step, to.index == from.index + 1);
        }
    }
}

#[test]
fn panels_lie_as_the_children_do_and_hide_no_cell() {
    for dim in 2..=8 {
        let scene = scene(&format!("curve=harmonious&dim={dim}&level=2&projection=children"));
        let panels = scene.projector.panels.as_ref().unwrap();
        let path = scene.stream().collect();
        for (position, child) in (0..).zip(path.chunks(1 << dim)) {
            assert!(
                child
                    .iter()
                    .all(|vertex| panels.child_at(vertex.position.truncate()) == Some(position))
            );
        }
        let first = &path[..1 << dim];
        for (number, vertex) in first.iter().enumerate() {
            let is_clear =
                |other: &Vertex| other.position.distance(vertex.position) > 2.0 * scene.radius();
            assert!(first[..number].iter().all(is_clear), "dimension {dim}");
        }
        let middles: Vec<_> =
            (0..1 << dim).map(|child| panels.of_child(child).unwrap().0).collect();
        // A move along an odd axis goes across, and along an even one up, in its own direction.
        for ([from, to], [before, after]) in
            cells("harmonious", dim, 1).array_windows().zip(middles.array_windows())
        {
            let axis = (0..dim).find(|&axis| from[axis] != to[axis]).unwrap();
            let sign = to[axis] as f64 - from[axis] as f64;
            assert!((after - before).normalize().distance(DVec3::AXES[axis % 2] * sign) < 1e-9);
        }
        assert_eq!(Guides::new(&scene).arcs.len(), (1 << dim) - 1);
    }
}

#[test]
fn every_step_of_the_grid_projection_and_of_a_line_is_drawn_once() {
    for query in ["curve=beta&dim=4&level=2&projection=grid", "curve=gray&dim=1&level=5"] {
        let scene = scene(query);
        let path = scene.stream().collect();
        let straight = path
            .iter()
            .filter(|vertex| vertex.connection == Connection::Step)
            .map(|vertex| vertex.index);
        let arcs = Guides::new(&scene).arcs;
        let mut drawn: Vec<_> = straight.chain(arcs.iter().map(|arc| arc.index)).collect();
        drawn.sort_unstable();
        assert!(!arcs.is_empty() && drawn.into_iter().eq(1..path.len() as u128), "{query}");
    }
}

#[test]
fn pictures_with_hidden_axes_fill_the_screen() {
    for dim in 4..=7 {
        for projection in ["perspective", "oblique", "petrie", "children"] {
            let scene =
                scene(&format!("curve=butz&dim={dim}&level=2&projection={projection}&labels=none"));
            let camera_map = scene.camera_map(&super::Camera::DEFAULT, 1.0);
            let seen = || {
                scene
                    .stream()
                    .collect()
                    .into_iter()
                    .map(|vertex| camera_map.see(vertex.position).at)
            };
            let [low, high] =
                [seen().fold(DVec2::ONE, DVec2::min), seen().fold(-DVec2::ONE, DVec2::max)];
            assert!(
                (1.7..2.0).contains(&(high - low).max_element()),
                "{projection}, {dim}: {low} to {high}"
            );
            assert!((high + low).length() < 0.1, "{projection}, {dim}: {low} to {high}");
        }
    }
}

#[test]
fn the_papers_marks_are_where_its_figures_have_them() {
    let scene = scene("curve=butz&dim=2&level=2&labels=vertices,dots");
    let guides = Guides::new(&scene);
    let camera_map = scene.camera_map(&super::Camera::DEFAULT, 1.0);
    let line = guides.lines(LineKind::Vertices, Depth::Behind, &camera_map);
    let corners: Vec<_> = line.map(|line| line.ends[1].truncate().to_array()).collect();
    assert_eq!(corners, [[0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]]);
    // The first and the third child are reversed, so their first subcubes come last.
    let dots: Vec<_> = guides.dots.iter().map(|dot| dot.at).collect();
    assert!(are_close(&dots, &[3, 4, 11, 12].map(|index| scene.point_at(index).unwrap().position)));
}

fn words_of_lanes(query: &str) -> Vec<String> {
    let marks =
        scene(query).view.chart().unwrap().marks(DVec2::new(900.0, 900.0), &Ink::usual(false));
    let text = |mark| if let Mark::Text { text, .. } = mark { Some(text) } else { None };
    marks.into_iter().filter_map(text).collect()
}

#[test]
fn lanes_name_each_step_and_count_the_changes() {
    let words = words_of_lanes("curve=alfa&dim=4&level=2&range=19..26&projection=lanes");
    let steps: Vec<_> = words.iter().filter(|word| word.starts_with(['+', '−'])).cloned().collect();
    let in_words = |[from, to]: &[Vec<u64>; 2]| {
        let axis = (0..4).find(|&axis| from[axis] != to[axis]).unwrap();
        format!("{}{}", if to[axis] > from[axis] { '+' } else { '−' }, super::axis_name(axis))
    };
    assert_eq!(steps, Vec::from_iter(cells("alfa", 4, 2)[19..26].array_windows().map(in_words)));

    let words = words_of_lanes("curve=harmonious&dim=6&level=2&focus=1&projection=lanes");
    let child = &cells("harmonious", 6, 2)[..64];
    for axis in 0..6 {
        let changes = child.array_windows().filter(|[from, to]| from[axis] != to[axis]).count();
        let name = words.iter().position(|word| *word == super::axis_name(axis)).unwrap();
        assert_eq!(words[name + 1], changes.to_string());
    }
}

#[test]
fn lanes_have_every_axis_in_any_dimension_and_say_what_they_leave_out() {
    for dim in 1..=64 {
        for level in [1, 128 / dim.max(2)] {
            let query = format!("curve=butz&dim={dim}&level={level}&projection=lanes");
            let words = words_of_lanes(&query);
            assert!((0..dim).all(|axis| words.contains(&super::axis_name(axis))), "{query}");
            assert_eq!(
                scene(&query).view.chart().unwrap().note().is_some(),
                dim * level > 11,
                "{query}"
            );
        }
    }
}

#[test]
fn a_rated_section_is_drawn_with_its_ratio() {
    for (name, dim) in [("butz", 2), ("peano", 2), ("alfa", 3), ("z", 3), ("beta", 4), ("butz", 4)]
    {
        let curve = Curve::named(name, dim).unwrap();
        let locality = curve.measure(0.02, |_| ControlFlow::Continue(())).unwrap();
        let rows = locality.rows_to_draw(&curve);
        for (row, measure) in rows.into_iter().zip(["wl_inf", "wl_2", "wl_1", "wba"]) {
            let sections = row.rating.unwrap().sections;
            for rated in [sections[0], sections[sections.len() - 1]] {
                let [first, last] = rated.indices();
                let section = format!("level={}&range={first}..{}", rated.level, last + 1);
                let query = format!("curve={name}&dim={dim}&{section}&measure={measure}");
                let drawn = scene(&query);
                assert_eq!(drawn.view.section.as_ref().unwrap().ratio(), rated.ratio, "{query}");
                assert_eq!(drawn.stream().collect().len(), rated.cells, "{query}");
            }
        }
    }
}

#[test]
fn the_inside_of_a_cube_is_darker_than_its_sides() {
    let scene = scene("curve=butz&dim=3&level=4");
    let path = scene.stream().collect();
    let occlusion = Occlusion::new(&scene, path.len(), path.iter().map(|vertex| vertex.position));
    let light = [0.47, 0.41, 0.34, 0.0].map(|x| occlusion.at(DVec3::X * x));
    assert!(light[0] > 0.8 && light[3] < 0.25 && light.is_sorted_by(|a, b| a > b), "{light:?}");
}

#[test]
fn a_file_is_named_after_all_that_it_shows() {
    for (query, name) in [
        ("curve=hilbert&dim=2&level=3", "hilbert-2d-level3.svg"),
        ("curve=gosper&level=2&plotter=on", "plot-gosper-2d-level2.svg"),
        ("curve=gosper&level=2&plotter=on&style=outline", "cut-gosper-2d-level2.svg"),
        ("curve=skilling&dim=2&level=3", "upright-hilbert-2d-level3.svg"),
        ("curve=hilbert&dim=3&level=3", "butz-3d-level3.svg"),
        ("curve=double-gray&dim=2&level=1&compare=butz", "double-gray-and-hilbert-2d-level1.svg"),
        ("curve=beta&dim=4&level=2&compare=Alfa", "beta-and-alfa-4d-level2.svg"),
        ("curve=gilbert&sides=7x5&compare=rows", "gilbert-and-rows-7x5.svg"),
    ] {
        assert_eq!(scene(query).view.file_name("svg"), name);
    }
}

#[test]
fn too_many_children_to_move_are_refused() {
    for setting in ["apart=0.5", "grow=0.2"] {
        let view = |dim: u32| {
            let query = format!("curve=hill-z&dim={dim}&level=1&{setting}");
            View::new(&Settings::from_query(&query).unwrap())
                .map(drop)
                .map_err(|error| error.to_string())
        };
        assert_eq!(view(10), Ok(()));
        assert_eq!(
            view(13),
            Err("apart and grow move at most 1,024 children, and this path has 8,192".into())
        );
    }
}
