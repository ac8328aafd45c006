//! Trees as they are drawn: their lines, their parts, and what points and images make of them.

use std::rc::Rc;

use fastrand::Rng;
use glam::{DVec2, Vec3Swizzles};

use crate::engine::error::{Error, Result};
use crate::engine::words::joined;
use crate::picture::path::loading::dataset_of;
use crate::picture::{Camera, Connection, Packer, Scene, Settings, Vertex, View};

fn view_of_file(query: &str, file: Vec<u8>) -> Result<View> {
    let settings = Settings::from_query(query)?;
    View::with_data(&settings, dataset_of(&settings, |_| Ok::<_, Error>(file))?.as_ref())
}

fn view(query: &str) -> View {
    view_of_file(query, Vec::new()).unwrap()
}

fn scene(view: &View) -> Scene {
    Scene::exact(&Rc::new(view.clone()), 1.0)
}

fn line(view: &View) -> Vec<Vertex> {
    scene(view).stream().collect()
}

fn random_splits(children: u32, seed: u64) -> String {
    let random = &mut Rng::with_seed(seed);
    let chain = |_| joined((0..random.u32(1..6)).map(|_| random.u32(1..=children)), ",");
    joined((0..12).map(chain), ";")
}

/// A PNG whose pixels have this lightness and opacity.
fn png(width: u32, height: u32, pixel: impl Fn(u32, u32) -> [u8; 2]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(png::ColorType::GrayscaleAlpha);
    let pixels: Vec<_> = (0..width * height).flat_map(|n| pixel(n % width, n / width)).collect();
    encoder.write_header().unwrap().write_image_data(&pixels).unwrap();
    file
}

/// The length of the line in each of `count` upright strips of the unit square.
fn ink_in_strips(view: &View, count: usize) -> Vec<f64> {
    let mut lengths = vec![0.0; count];
    for [from, to] in line(view).array_windows() {
        let across = from.position.x.midpoint(to.position.x) + 0.5;
        lengths[(across * count as f64) as usize] += from.position.distance(to.position);
    }
    lengths
}

fn meet([a, b]: [DVec2; 2], [c, d]: [DVec2; 2]) -> bool {
    let overlap = a.min(b).cmple(c.max(d) + 1e-12).all() && c.min(d).cmple(a.max(b) + 1e-12).all();
    let straddles = |from: DVec2, to: DVec2, ends: [DVec2; 2]| {
        let [one, other] = ends.map(|end| (to - from).normalize().perp_dot(end - from));
        one.min(other) < 1e-12 && one.max(other) > -1e-12
    };
    overlap && straddles(a, b, [c, d]) && straddles(c, d, [a, b])
}

#[test]
fn the_line_of_a_face_continuous_curve_never_meets_itself() {
    let curves = [("butz", 4), ("moore", 4), ("peano", 9), ("meander", 9), ("polya", 4)];
    for ((name, children), seed) in curves.into_iter().cycle().zip(0..20) {
        let query = format!("curve={name}&dim=2&refine={}", random_splits(children, seed));
        let vertices = line(&view(&query));
        assert!(vertices[1..].iter().all(|vertex| vertex.connection == Connection::Step));
        let steps: Vec<_> = vertices
            .array_windows()
            .map(|ends: &[Vertex; 2]| ends.map(|end| end.position.xy()))
            .collect();
        for (number, &step) in steps.iter().enumerate() {
            assert!(name == "polya" || (step[1] - step[0]).abs().min_element() < 1e-12, "{query}");
            assert!(!steps.iter().skip(number + 2).any(|&later| meet(step, later)), "{query}");
        }
    }
}

#[test]
fn a_tree_of_one_depth_is_drawn_as_that_level() {
    for curve in ["butz&dim=3", "z&dim=2", "hill-z&dim=3", "polya", "sub8", "beta&dim=4&slice=2:1"]
    {
        let [even, tree] =
            ["", "&refine=1"].map(|rest| line(&view(&format!("curve={curve}&level=2{rest}"))));
        assert_eq!(even.len(), tree.len(), "{curve}");
        for (own, other) in even.iter().zip(&tree) {
            assert_eq!((own.index, own.connection), (other.index, other.connection), "{curve}");
            assert!(own.position.distance(other.position) < 1e-12, "{curve}");
        }
    }
}

#[test]
fn a_slice_has_every_leaf_that_it_passes_through() {
    for coordinate in 0..32 {
        let view = view(&format!("dim=3&refine=1,2,3,4;7,7&slice=3:{coordinate}&style=tiles"));
        let area = |vertex: &Vertex| {
            0.25_f64.powi(view.route().address(view.node(vertex.index)).level as i32)
        };
        assert_eq!(line(&view).iter().map(area).sum::<f64>(), 1.0);
    }
}

#[test]
fn the_screen_finds_each_leaf_among_the_bends() {
    let view = view(&format!("curve=peano&dim=2&level=1&refine={}", random_splits(9, 1)));
    let (scene, vertices) = (scene(&view), line(&view));
    let camera_map = scene.camera_map(&Camera::DEFAULT, 1.0);
    let mut packer = Packer::new(scene);
    while packer.advance() {}
    assert!(vertices.len() > 256 && vertices.len() as u128 > view.focus_indices().count());
    for (number, vertex) in vertices.iter().enumerate() {
        assert_eq!(packer.packed.index_at(number), Some(vertex.index));
        assert_eq!(
            packer.packed.ordinal_of(vertex.index),
            vertices.partition_point(|own| own.index < vertex.index)
        );
        assert_eq!(
            packer.packed.pick(&camera_map, camera_map.see(vertex.position).at, 0.0),
            Some(vertex.index)
        );
    }
}

#[test]
fn parts_are_described_on_every_kind_of_path() {
    for (query, expected) in [
        (
            "dim=2&level=40&parts=4",
            "4 parts of 302,231,454,903,657,293,676,544 cells. Each is in one piece. The boundary between parts is 2 sides long.",
        ),
        (
            "curve=z&dim=2&level=1&refine=2&parts=2",
            "2 parts of 4 and 3 leaves. Each is in one piece. The boundary between parts is 1.25 sides long.",
        ),
        (
            "curve=z&dim=2&level=2&parts=3",
            "3 parts of 6, 5 and 5 cells. They have 1, 2 and 1 pieces, 4 in all. The boundary between parts is 2.5 sides long.",
        ),
        (
            "curve=rows&sides=6x4&parts=2",
            "2 parts of 12 cells. Each is in one piece. The boundary between parts is 1 side long.",
        ),
        ("curve=dragon&level=2&parts=2", "2 parts of 3 and 2 points."),
    ] {
        assert_eq!(view(query).parts_in_words().unwrap(), expected);
    }
}

#[test]
fn a_leaf_holds_at_most_its_capacity_and_its_parent_more() {
    for curve in ["butz", "peano", "polya", "hill-z"] {
        let view = view(&format!("curve={curve}&points=sample:towns&capacity=5"));
        let (tree, growth) = (view.route().tree().unwrap(), view.path.growth.as_ref().unwrap());
        assert!(growth.point_counts.iter().all(|&count| count <= 5));
        for cell in tree.last_splits() {
            assert!(growth.point_counts[tree.leaves_at(cell)].iter().sum::<u32>() > 5);
        }
        let outside = 800 - growth.point_counts.iter().sum::<u32>();
        assert_eq!(outside == 0, view.facts().is_cube());
        assert_eq!(growth.notes.concat().contains(&format!("leaves out {outside} ")), outside > 0);
    }
}

#[test]
fn points_that_coincide_end_the_splitting_and_weights_move_the_cuts() {
    let table = || b"x,y,w\n0,0,1\n0,0,2\n0,1,1\n1,1,1\n1,0,1\n".to_vec();
    let query = "points=a.csv&columns=x,y&capacity=1&parts=2";
    let [even, weighted] =
        ["", "&weights=w"].map(|rest| view_of_file(&format!("{query}{rest}"), table()).unwrap());
    assert_eq!((even.cell_count(), even.notes_on_tree().len()), ("4 leaves".into(), 1));
    assert_eq!(weighted.partition.unwrap().weights, [3.0, 3.0]);
}

#[test]
fn a_grey_ramp_gives_steadily_rising_ink() {
    for curve in ["butz&level=8", "peano&level=5", "z&level=8"] {
        let ramp = || png(256, 256, |x, _| [255 - x as u8, 255]);
        let [plain, inverted] = ["", "&invert=on"].map(|rest| {
            ink_in_strips(
                &view_of_file(&format!("curve={curve}&image=a{rest}"), ramp()).unwrap(),
                9,
            )
        });
        assert!(
            plain.array_windows().all(|[a, b]| a < b) && plain[8] > 8.0 * plain[0],
            "{plain:?}"
        );
        assert!(inverted.array_windows().all(|[a, b]| a > b), "{inverted:?}");
    }
}

#[test]
fn transparency_is_paper_and_an_edge_is_sharp() {
    for (rest, lightness) in [("", 0), ("&invert=on", 255)] {
        let file = png(64, 64, |x, _| [lightness, if x < 24 { 255 } else { 0 }]);
        let ink =
            ink_in_strips(&view_of_file(&format!("image=a&level=7{rest}"), file).unwrap(), 32);
        assert!(
            ink[11] > 0.9 * ink[2] && ink[13..].iter().all(|&own| own < 0.3 * ink[11]),
            "{ink:?}"
        );
    }
}

#[test]
fn an_image_keeps_its_proportions_on_any_shape() {
    for (curve, width, height) in [("butz", 30, 20), ("peano", 10, 50), ("polya", 20, 30)] {
        let view = view_of_file(
            &format!("curve={curve}&image=a&radius=0.2mm"),
            png(width, height, |_, _| [0, 255]),
        )
        .unwrap();
        let is_finest =
            |vertex: &&Vertex| view.route().address(view.node(vertex.index)).level == view.level;
        let vertices = line(&view);
        let places = || vertices.iter().filter(is_finest).map(|vertex| vertex.position.xy());
        let sides = places().reduce(DVec2::max).unwrap() - places().reduce(DVec2::min).unwrap();
        assert!(
            (sides.x / sides.y * f64::from(height) / f64::from(width) - 1.0).abs() < 0.06,
            "{curve} {sides}"
        );
    }
}

#[test]
fn no_leaf_is_narrower_than_the_pen() {
    let black = || png(8, 8, |_, _| [0, 255]);
    for (pen, depth) in [
        ("plotter=on", 8),
        ("radius=1mm", 6),
        ("radius=1mm&size=40mm", 4),
        ("radius=0.5mm&size=200x100mm", 6),
    ] {
        let view = view_of_file(&format!("image=a&level=12&{pen}"), black()).unwrap();
        assert_eq!(view.level, depth, "{pen}");
        assert!(view.notes_on_tree()[0].contains("finer than the pen"));
    }
}
