//! Runs the scene, every export format and a few changes of settings on a route, which they know only
//! through the trait.

use std::rc::Rc;

use crate::export::format::{FORMATS, Kind};
use crate::export::{Export, Format};
use crate::picture::change::Change;
use crate::picture::path::OpenPath;
use crate::picture::route::{Node, Route, Tiling};
use crate::picture::{Guides, Packer, Scene, Settings, View};

/// The combinations of settings that each route is drawn with.
const QUERIES: [&str; 17] = [
    "highlight=2..9&cell=3&time=0.8",
    "levels=0,1",
    "",
    "style=tube&labels=axes,ends,grid,numbers,previous",
    "style=tiles",
    "projection=petrie&range=1..4",
    "projection=grid&axes=1",
    "slice=1:1",
    "focus=2",
    "zoom=3&vertices=regular",
    "color=axis&cut=1:0.7&labels=lanes",
    "apart=0.5&color=child&labels=dots,vertices,grid",
    "apart=1&style=tiles",
    "grow=0.1",
    "grow=0.3&color=axis",
    "projection=children",
    "range=2..9&measure=wba",
];

pub fn run(path: &OpenPath) {
    let route = &*path.route;
    let level =
        (route.facts().min_level.max(1)..).find(|&level| route.last_index(level) >= 15).unwrap();
    for query in QUERIES {
        let settings = Settings::from_query(&format!("level={level}&{query}")).unwrap();
        match View::of_path(&settings, path.clone()) {
            Ok(view) => {
                is_drawn_and_picked(&view);
                is_written(&view);
            }
            Err(error) => assert!(lacks_what_it_needs(route, query), "{query}: {error}"),
        }
    }
    is_explored(
        View::of_path(&Settings { level: Some(level), ..Settings::default() }, path.clone())
            .unwrap(),
    );
}

/// Whether the route lacks something that the settings in `query` need, so that an error is
/// expected.
fn lacks_what_it_needs(route: &dyn Route, query: &str) -> bool {
    let needs_cells = query.contains("slice") || query.contains("projection=grid");
    (needs_cells && route.cells().is_none())
        || (query.contains("tiles") && route.facts().tiling == Tiling::None)
        || (query.contains("measure") && !route.facts().is_cube())
        || (query.contains("levels") && route.facts().has_one_level())
        || (query.contains("previous")
            && (route.facts().has_one_level() || route.cells().is_none()))
        || (query.contains("dots") && route.curve().is_none())
        || (["focus", "apart", "grow", "children"].iter().any(|word| query.contains(word))
            && route.children(Node::WHOLE).is_empty())
}

fn is_drawn_and_picked(view: &View) {
    let scene = Scene::on_screen(&view.clone().into(), 1.0);
    let vertices = scene.stream().collect();
    assert!(!vertices.is_empty(), "{:?}", view.settings);
    Guides::new(&scene);
    assert!(view.description().contains(&view.cell_count()));

    let camera_map = scene.camera_map(&crate::picture::Camera::DEFAULT, 1.0);
    let mut packer = Packer::new(scene);
    while packer.advance() {}
    assert_eq!(packer.packed.count, vertices.len());
    for (number, vertex) in vertices.iter().enumerate() {
        let at = camera_map.see(vertex.position).at;
        assert!(at.abs().max_element() <= 1.0, "{at} is off the screen: {:?}", view.settings);
        assert!(packer.packed.pick(&camera_map, at, 0.01).is_some());
        assert_eq!(packer.packed.index_at(number), Some(vertex.index));
    }
}

fn is_written(view: &View) {
    let mut view = view.clone();
    view.settings.set("size", "200px").unwrap();
    let is_cut = view.settings.cut.is_some();
    // GIF is skipped, since it only repeats the PNG's drawing for many frames.
    let rows = FORMATS.iter().filter(|row| row.format != Format::Gif);
    for row in rows.filter(|row| !is_cut || row.kind != Kind::Table) {
        let mut bytes = Vec::new();
        Export::of_view(view.clone(), row.format).unwrap().write(&mut bytes).unwrap();
        assert!(!bytes.is_empty(), "{}", row.title);
        assert!(!bytes.windows(4).any(|word| word == b" NaN"), "{}", row.title);
    }
}

fn is_explored(view: View) {
    let level = view.level;
    let has_children = !view.route().children(Node::WHOLE).is_empty();
    let mut views = vec![Rc::new(view)];
    let mut change = |name: &str, value: &str| {
        let mut settings = views[0].settings.clone();
        settings.set(name, value).unwrap();
        views = Change::between(&views[0].settings, settings, &[]).apply(&views, None).ok()?.views;
        Some(views[0].settings.to_query())
    };
    change("cell", "7").unwrap();
    let deeper = change("level", &(level + 1).to_string());
    assert_eq!(change("focus", "2").is_some(), has_children, "{deeper:?}");
    change("focus", "").unwrap();
    assert_eq!(change("level", &level.to_string()), Some(format!("level={level}&cell=7")));
}
