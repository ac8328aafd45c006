//! Tests that a path above 3D can be followed, and its signed steps read, from the picture alone.

use glam::{DVec2, DVec3};

use super::{cells, scene};
use crate::picture::chart::Mark;
use crate::picture::guides::arrowheads::distance_to_step;
use crate::picture::{
    Camera, CameraMap, CaptionKind, Depth, Guides, Ink, Projected, Scene, Step, Surface, axis_name,
    half_screen,
};

/// The picture's share of a desktop's pane and of a phone's, when the lanes are under it.
const PANES: [DVec2; 2] = [DVec2::new(960.0, 300.0), DVec2::new(390.0, 300.0)];

/// A scene in a pane of some size, measured in pixels from the pane's top left corner.
struct Pane {
    scene: Scene,
    camera_map: CameraMap,
    size: DVec2,
}

impl Pane {
    fn new(query: &str, size: DVec2) -> Self {
        let scene = scene(query);
        let camera_map = scene.camera_map(&Camera::new(&scene.view.settings), size.x / size.y);
        Self { scene, camera_map, size }
    }

    fn see(&self, point: DVec3) -> Projected {
        let seen = self.camera_map.see(point);
        let unit = self.size.x / 2.0 / half_screen(self.size.x / self.size.y).x;
        let at = self.size / 2.0 + seen.at * DVec2::new(unit, -unit);
        Projected { at, scale: seen.scale * unit, ..seen }
    }

    fn points(&self) -> Vec<DVec2> {
        self.scene.stream().collect().iter().map(|vertex| self.see(vertex.position).at).collect()
    }

    fn compass(&self) -> (Vec<Mark>, DVec2) {
        let compass = Guides::new(&self.scene).compass.expect("the picture has a compass");
        compass.marks(&self.camera_map, self.size.min_element(), &Ink::usual(false))
    }
}

/// The unit vector along which an arrowhead points, or `None` if the mark is no arrowhead.
fn pointing(mark: &Mark) -> Option<DVec2> {
    let Mark::Polygon { corners, .. } = mark else { return None };
    let [tip, left, right] = &corners[..] else { return None };
    Some((tip - left.midpoint(*right)).normalize())
}

fn texts(marks: Vec<Mark>) -> Vec<(DVec2, String)> {
    let text =
        |mark| if let Mark::Text { centre, text, .. } = mark { Some((centre, text)) } else { None };
    marks.into_iter().filter_map(text).collect()
}

fn steps(name: &str, dim: usize) -> Vec<Step> {
    cells(name, dim, 1).array_windows().map(|[from, to]| Step::between(from, to)).collect()
}

/// The least distance from a vertex of a grid to an edge that does not end there. The vertices are
/// `cells`, and are drawn at `points`.
fn least_clearance(cells: &[Vec<u64>], points: &[DVec2]) -> f64 {
    let mut least = f64::INFINITY;
    for (a, b) in (0..cells.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
        if cells[a].iter().zip(&cells[b]).map(|(a, b)| a.abs_diff(*b)).sum::<u64>() == 1 {
            let others = (0..cells.len()).filter(|&other| other != a && other != b);
            let distances =
                others.map(|other| distance_to_step(points[other], [points[a], points[b]]));
            least = distances.fold(least, f64::min);
        }
    }
    least
}

#[test]
fn no_vertex_comes_near_an_edge_that_any_curve_could_use() {
    // The figures are the least clearances in pixels, in the children and the oblique projection.
    let grids = [
        ("butz", 4, [60.0, 45.0]),
        ("butz", 5, [20.0, 20.0]),
        ("butz", 6, [9.5, 7.0]),
        ("butz", 7, [3.3, 5.0]),
        ("butz", 8, [1.8, 1.2]),
        ("peano", 4, [15.0, 5.0]),
        ("peano", 5, [3.5, 2.0]),
    ];
    for (name, dim, figures) in grids {
        for (projection, figure) in ["children", "oblique"].into_iter().zip(figures) {
            let query = format!("curve={name}&dim={dim}&level=1&projection={projection}");
            let pane = Pane::new(&query, DVec2::new(960.0, 520.0));
            let least = least_clearance(&cells(name, dim, 1), &pane.points());
            assert!(least > figure, "{query}: {least}");
            let cell = pane.scene.placement.cell_width * pane.see(DVec3::ZERO).scale;
            let stated = pane.scene.view.kind().clearance(&pane.scene).unwrap() * cell;
            assert!((0.85 * least..least + 1e-6).contains(&stated), "{query}: {stated} of {least}");
        }
    }
}

#[test]
fn a_turned_or_reordered_path_has_few_crossings_too() {
    for view in
        ["beta&level=1", "skilling&level=1", "beta&level=2&focus=5", "butz&level=3&focus=9,2"]
    {
        let points =
            Pane::new(&format!("curve={view}&dim=6&projection=children"), PANES[0]).points();
        let steps: Vec<_> = points.array_windows().collect();
        let splits = |[a, b]: &[DVec2; 2], ends: &[DVec2; 2]| {
            ends.iter().map(|end| (b - a).perp_dot(end - a)).product::<f64>() < -1e-6
        };
        let pairs = (0..steps.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
        let crossings = pairs
            .filter(|&(a, b)| splits(steps[a], steps[b]) && splits(steps[b], steps[a]))
            .count();
        assert!(crossings < steps.len() / 2, "{view}: {crossings}");
    }
}

#[test]
fn compared_curves_share_their_directions() {
    let view = scene("curve=beta&dim=6&level=1&projection=children&compare=skilling").view;
    assert_eq!(view.axes.images, view.compared(None).unwrap().unwrap().axes.images);
}

#[test]
fn a_line_and_its_gap_stay_clear_of_other_vertices_in_a_childs_panel() {
    for (name, dim) in [("beta", 4), ("alfa", 5), ("beta", 6), ("meurthe", 4)] {
        let pane =
            Pane::new(&format!("curve={name}&dim={dim}&level=2&projection=children"), PANES[0]);
        let count = cells(name, dim, 1).len();
        let third_child = 2 * count..3 * count;
        let least =
            least_clearance(&cells(name, dim, 2)[third_child.clone()], &pane.points()[third_child]);
        let radius = pane.scene.radius() * pane.see(DVec3::ZERO).scale;
        assert!(least > (1.0 + crate::picture::shading::HALO) * radius, "{name}, {dim}");
    }
}

#[test]
fn arrowheads_and_the_compass_give_the_signed_steps() {
    let views = [
        ("beta", 6, "children"),
        ("alfa", 4, "children"),
        ("peano", 4, "children"),
        ("butz", 5, "oblique&camera=40,25"),
    ];
    for (name, dim, projection) in views {
        let query = format!("curve={name}&dim={dim}&level=1&projection={projection}");
        let pane = Pane::new(&query, PANES[0]);
        let needles: Vec<_> = pane.compass().0.iter().filter_map(pointing).collect();
        let surface =
            Surface { see: &|point| pane.see(point), pixel: 1.0, radius: pane.scene.radius() };
        let heads = Guides::new(&pane.scene).arrowheads.marks(&surface, &Ink::usual(false));
        let steps = steps(name, dim);
        assert!(10 * heads.len() >= 8 * steps.len(), "{query}: {}", heads.len());
        for (index, head) in heads {
            let cosines = needles.iter().map(|needle| needle.dot(pointing(&head).unwrap()));
            let parallel = cosines.enumerate().filter(|(_, cosine)| cosine.abs() > 0.999);
            let changes = parallel.map(|(axis, cosine)| (axis, cosine.round() as i128)).collect();
            assert_eq!(Step { changes }, steps[index as usize - 1], "{query}: step {index}");
        }
    }
}

#[test]
fn the_compass_accounts_for_every_axis_in_every_projection_above_3d() {
    for projection in ["orthographic", "perspective", "oblique", "petrie", "grid", "children"] {
        for more in ["", "&zoom=5000", "&focus=3", "&style=tiles"] {
            let query = format!("curve=beta&dim=4&level=2&projection={projection}{more}");
            let words = texts(Pane::new(&query, PANES[0]).compass().0);
            let is_named = |axis| words.iter().any(|(_, text)| text.contains(&axis_name(axis)));
            let axes_in_a_panel = if projection == "grid" { 2 } else { 4 };
            assert!((0..axes_in_a_panel).all(is_named), "{query}");
        }
    }
    for query in ["dim=3", "dim=4&slice=4:0", "dim=4&labels=none", "dim=2&projection=children"] {
        let pane = Pane::new(&format!("curve=butz&level=1&{query}"), PANES[0]);
        let guides = Guides::new(&pane.scene);
        let surface = Surface { see: &|point| pane.see(point), pixel: 1.0, radius: 0.001 };
        let heads = guides.arrowheads.marks(&surface, &Ink::usual(false));
        assert!(
            guides.compass.is_none() && heads.is_empty() && !pane.scene.has_gaps_at_crossings(),
            "{query}"
        );
    }
}

#[test]
fn a_picture_leaves_room_for_the_compass() {
    let sizes = PANES.into_iter().chain([DVec2::splat(400.0), DVec2::new(360.0, 600.0)]);
    for size in sizes {
        for view in [
            "4&level=2&projection=children",
            "6&level=1&projection=children",
            "5&level=2&projection=children",
            "6&level=1",
            "4&level=2",
        ] {
            let pane = Pane::new(&format!("curve=beta&dim={view}"), size);
            let names = texts(pane.compass().0).into_iter().map(|(centre, _)| centre);
            let corner = names.fold(DVec2::ZERO, DVec2::max) + 10.0;
            let is_clear = |point: &DVec2| point.cmpgt(corner).any() && point.cmplt(size).all();
            assert!(pane.points().iter().all(is_clear), "{view} in {size}");
        }
    }
}

#[test]
fn a_panels_number_is_beside_its_steps_and_hides_the_arcs_behind_it() {
    const FONT_SIZE: f64 = 13.0;
    for dim in 2..=5 {
        let pane = Pane::new(
            &format!("curve=butz&dim={dim}&level=2&projection=children"),
            DVec2::new(960.0, 520.0),
        );
        let guides = Guides::new(&pane.scene);
        let numbers: Vec<_> = guides.captions(Depth::InFront, &pane.camera_map).collect();
        assert_eq!(numbers.len(), 1 << dim);
        for (number, panel) in numbers.into_iter().zip(pane.points().chunks(1 << dim)) {
            assert_eq!(number.kind, CaptionKind::Child);
            let seen = pane.see(number.at);
            let size = number.size(seen.scale, FONT_SIZE);
            let right = seen.at.x
                + size * (number.offset(&pane.camera_map).x + number.pill().unwrap().x / 2.0);
            let radius = pane.scene.radius() * seen.scale;
            assert!(panel.iter().all(|point| point.x - radius >= right), "dimension {dim}");
        }
    }
}

fn texts_of_lanes(query: &str, size: DVec2) -> Vec<(DVec2, String)> {
    texts(
        scene(&format!("{query}&labels=lanes"))
            .view
            .chart()
            .unwrap()
            .marks(size, &Ink::usual(false)),
    )
}

#[test]
fn lanes_name_the_first_twenty_steps_on_a_desktop_and_a_phone() {
    for (dim, width) in [(5, 960.0), (6, 960.0), (7, 960.0), (5, 390.0), (6, 390.0)] {
        let words =
            texts_of_lanes(&format!("curve=beta&dim={dim}&level=1"), DVec2::new(width, 190.0));
        let from_first_sign =
            words.iter().map(|(_, text)| text.as_str()).skip_while(|text| !text.starts_with('+'));
        let read: String =
            from_first_sign.filter(|text| text.starts_with(['+', '−', 'x'])).collect();
        let expected: String = steps("beta", dim)[..20].iter().map(Step::to_string).collect();
        assert!(read.starts_with(&expected), "dimension {dim}, width {width}: {read}");
    }
}

#[test]
fn lanes_have_their_coordinates_at_the_edge_and_along_the_line() {
    let size = DVec2::new(960.0, 170.0);
    let query = "curve=beta&dim=4&level=3&range=2100..2124";
    let words = texts_of_lanes(query, size);
    let time_axis = scene(&format!("{query}&labels=lanes")).view.chart().unwrap().time_axis(size);
    let cells = &cells("beta", 4, 3)[2100..2124];
    for axis in 0..4 {
        let (name, _) = words.iter().find(|(_, text)| *text == axis_name(axis)).unwrap();
        let in_lane =
            words.iter().filter(|(at, _)| (at.y - name.y).abs() < 12.0 && at.x < time_axis.x(1.0));
        let numbers = in_lane.filter_map(|(at, text)| Some((at.x, text.parse::<u64>().ok()?)));
        let (edge, line): (Vec<_>, Vec<_>) = numbers.partition(|&(x, _)| x < time_axis.x(0.0));
        let mut coordinates: Vec<_> = cells.iter().map(|cell| cell[axis]).collect();
        coordinates.dedup();
        assert_eq!(Vec::from_iter(line.iter().map(|&(_, value)| value)), coordinates);
        coordinates.sort_unstable();
        let ends = [edge[0].1, edge[edge.len() - 1].1];
        assert_eq!(ends, [coordinates[0], coordinates[coordinates.len() - 1]]);
    }
}
