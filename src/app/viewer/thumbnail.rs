//! A small picture of a curve, and the card that shows it.
//!
//! Up to three dimensions, the picture is the path. In more, it is a mosaic of steps, each in the
//! colour of its axis, since that is what tells such curves apart.

use std::rc::Rc;

use egui::{Align2, Rect, Response, Shape, Stroke, Ui, Vec2, pos2, vec2};

use crate::app::viewer::theme::{Palette, colour, regular};
use crate::app::viewer::widgets::select_area;
use crate::engine::catalog::Named;
use crate::picture::OpenPath;
use crate::picture::route::{IndexRange, Route};
use crate::picture::settings::{Colour, Projection, Sides, Style};
use crate::picture::{Camera, Connection, Ink, Scene, Settings, View, shading};

/// A thumbnail in 2D or 3D uses the deepest level with at most this many cells.
const MAX_CELLS: u128 = 81;
/// The most vertices in the thumbnail of a 2D path that has no cells.
const MAX_POINTS: u128 = 130;
/// The number of rows in a mosaic, and of squares in each row.
const MOSAIC_SIDE: u128 = 8;

/// A small picture of a curve, ready to paint. It is empty if the curve could not be opened.
#[derive(Default)]
pub(super) struct Thumbnail {
    /// The `color` setting that the tints belong to.
    colour: Option<Colour>,
    /// The steps of the path, sorted from back to front. Empty for a mosaic.
    segments: Vec<Segment>,
    /// The tints of a mosaic's squares, row by row. Empty if the path itself is drawn.
    tiles: Vec<f32>,
}

/// One step of a thumbnail's path, in coordinates that run from −1 to 1.
struct Segment {
    ends: [Vec2; 2],
    /// The sum of the two ends' depths, which grow towards the viewer.
    depth: f32,
    tint: f32,
    connection: Connection,
}

impl Thumbnail {
    pub fn of_named(named: Named, dim: usize) -> Self {
        // Gilbert's curve gets an oblong box, since on a cube it would look like Hilbert's.
        let sides = (named.name() == "gilbert")
            .then(|| Sides(if dim == 2 { vec![11, 7] } else { vec![6, 4, 2] }));
        Self::new(Settings {
            curve: Some(named.name()),
            dim: Some(dim as u32),
            sides,
            ..Settings::default()
        })
    }

    pub fn of_definition(text: String) -> Self {
        Self::new(Settings { definition: Some(text), ..Settings::default() })
    }

    fn new(source: Settings) -> Self {
        let Ok(path) = OpenPath::new(&source, None) else { return Self::default() };
        let dim = path.route.facts().dim;
        let settings = settings_for(source, &*path.route);
        let Ok(view) = View::of_path(&settings, path) else { return Self::default() };
        let scene = Scene::exact(&Rc::new(view), 1.0);
        if dim > 3 {
            return Self { tiles: mosaic(&scene), colour: settings.color, segments: Vec::new() };
        }
        let camera_map = scene.camera_map(&Camera::new(&settings), 1.0);
        let vertices = scene.stream().collect();
        let seen: Vec<_> = vertices.iter().map(|vertex| camera_map.see(vertex.position)).collect();
        let points: Vec<_> =
            seen.iter().map(|seen| pos2(seen.at.x as f32, -seen.at.y as f32)).collect();
        let bounds = Rect::from_points(&points);
        let in_square =
            |point: usize| (points[point] - bounds.center()) * 2.0 / bounds.size().max_elem();

        let mut segments = Vec::new();
        for end in 1..vertices.len() {
            segments.push(Segment {
                ends: [in_square(end - 1), in_square(end)],
                depth: (seen[end - 1].depth + seen[end].depth) as f32,
                tint: vertices[end].tint,
                connection: vertices[end].connection,
            });
        }
        segments.sort_by(|a, b| a.depth.total_cmp(&b.depth));
        Self { colour: settings.color, segments, tiles: Vec::new() }
    }

    /// Paints the thumbnail in the square `rect`. Near segments are thicker, and far ones fade into
    /// the background.
    pub fn paint(&self, ui: &Ui, rect: Rect, dark: bool) {
        let plain = Ink::usual(dark);
        let ink = Ink { colour: self.colour.unwrap_or(plain.colour), ..plain };
        let side = (rect.width() - 8.0) / MOSAIC_SIDE as f32;
        for (number, &tint) in self.tiles.iter().enumerate() {
            let (row, column) = num_integer::div_rem(number, MOSAIC_SIDE as usize);
            let corner = rect.min + vec2(4.0, 4.0) + side * vec2(column as f32, row as f32);
            let tile = Rect::from_min_size(corner, Vec2::splat(side - 1.0));
            ui.painter().rect_filled(tile, 1.0, colour(ink.at(tint)));
        }
        let radius = rect.width() / 2.0 - 2.0;
        for segment in &self.segments {
            let [start, end] = segment.ends.map(|end| rect.center() + end * radius);
            let width =
                2.0 * shading::weight(segment.connection) as f32 * (1.0 + 0.3 * segment.depth);
            let fading = f64::from(-segment.depth * 0.45).clamp(0.0, 0.5);
            let faded =
                ink.of_connection(segment.connection, segment.tint).mixed(ink.paper(), fading);
            // Extending each end by about half the line's width fills the corners.
            let overshoot = (end - start).normalized() * width * 0.4;
            let points = vec![start - overshoot, end + overshoot];
            ui.painter().add(Shape::line(points, Stroke::new(width, colour(faded))));
        }
    }
}

/// Returns the tints of a mosaic, row by row. Each row shows the first steps of one child, and the
/// children are spread along the curve.
fn mosaic(scene: &Scene) -> Vec<f32> {
    let view = &scene.view;
    let children = view.route().children(view.focus);
    let mut tints = Vec::new();
    for row in 0..MOSAIC_SIDE {
        // Adding 1 makes the stride uneven, so that the rows sample children in varied positions.
        let position = row * (children.count() / (2 * MOSAIC_SIDE) + 1) % children.count().max(1);
        let first = view
            .route()
            .child(view.focus, position)
            .map_or(row * MOSAIC_SIDE, |child| scene.indices_of(child).first);
        let points = scene.points_of(IndexRange { first, last: first.saturating_add(MOSAIC_SIDE) });
        tints.extend(points.iter().skip(1).map(|vertex| vertex.tint));
    }
    tints
}

/// Adds to `source`, which names a curve, the level and style that make a legible thumbnail.
fn settings_for(source: Settings, route: &dyn Route) -> Settings {
    let facts = route.facts();
    let dim = facts.dim;
    let deepest_with = |max_cells| {
        (1..=facts.max_level).take_while(|&level| route.last_index(level) < max_cells).last()
    };
    let level = match dim {
        1 => deepest_with(16),
        2 if route.cells().is_none() => deepest_with(MAX_POINTS),
        2 | 3 => deepest_with(MAX_CELLS),
        _ => Some(facts.max_level.min(2)),
    };
    Settings {
        level: level.or(Some(1)).filter(|_| !facts.has_one_level()),
        style: Some(Style::Line),
        projection: (dim > 3).then_some(Projection::Orthographic),
        color: (dim > 2).then_some(Colour::Axis),
        apart: (dim == 3 && level > Some(1) && route.curve().is_some()).then_some(0.5),
        ..source
    }
}

/// Adds a selectable card with a caption, whose accessible name is `name`. Returns its response,
/// and the square above the caption in which to paint a thumbnail.
pub(super) fn card(
    ui: &mut Ui,
    size: Vec2,
    name: &str,
    caption: &str,
    is_selected: bool,
) -> (Response, Rect) {
    const CAPTION_HEIGHT: f32 = 32.0;
    let palette = Palette::of(ui);
    let (_, rect) = ui.allocate_space(size);
    let response = select_area(ui, rect.shrink(1.0), name, is_selected);
    let colour = if is_selected { palette.accent } else { palette.text };
    let foot = rect.center_bottom() - vec2(0.0, 6.0);
    ui.painter().text(foot, Align2::CENTER_BOTTOM, caption, regular(11.5), colour);
    let side = size.y - CAPTION_HEIGHT;
    (
        response,
        Rect::from_center_size(rect.center_top() + vec2(0.0, 7.0 + side / 2.0), Vec2::splat(side)),
    )
}

/// Returns the size of cards that are widened from `min_size` to fill a row, and the number of
/// cards in a row.
pub(super) fn card_size(ui: &Ui, min_size: Vec2) -> (Vec2, usize) {
    let columns = (ui.available_width() / min_size.x).floor().max(1.0);
    (vec2((ui.available_width() / columns).floor(), min_size.y), columns as usize)
}
