//! The `image` setting: a tree whose line is dense where an image is dark.
//!
//! The line in a leaf is about as long as the leaf is wide, so a split multiplies the ink there by
//! the scale. A tile is split if that comes nearer to the ink that the image asks for. What a leaf
//! gets wrong is carried along the curve, so that the tones between two depths come out as a mixture.

use glam::DVec2;

use super::Growth;
use super::darkness::Darkness;
use crate::data::dataset::{Body, Image};
use crate::engine::error::{Error, Result};
use crate::engine::traversal::{Curve, Tile};
use crate::engine::tree::Tree;
use crate::picture::route::{Node, Outline, Route, RuleRoute};
use crate::picture::settings::Settings;

/// The number of lines across the image's longest side, where it is black, unless `level` is set.
const DEFAULT_LINES_ACROSS: f64 = 480.0;
/// The most lines across by default for a pen, however fine it is.
const MAX_LINES_ACROSS: f64 = 800.0;
/// The widest leaf, in finest leaves. Wider ones would draw the eye on blank paper.
const WIDEST_LEAF: f64 = 32.0;
/// A leaf may always be as wide as this share of the shape, so that blank paper costs little.
const WIDE_SHARE: f64 = 1.0 / 16.0;
/// The most that a square's cells are stretched to an image's proportions. Paper fills the rest.
const MAX_STRETCH: f64 = 2.0;
/// The share of a drawing's side that is sure to be left for the path, after its margins.
const SHARE_IN_MARGINS: f64 = 0.85;

pub(super) fn grow(
    even: &RuleRoute,
    settings: &Settings,
    image: &Image,
    body: &Body,
) -> Result<(Tree, Growth)> {
    let curve = even.curve().expect("the route has rules");
    if curve.dim() != 2 {
        let cause = format!("an image is flat, and this curve has dimension {}", curve.dim());
        return Err(Error::invalid(cause));
    }
    let frame = Frame::new(&even.bounds(Node::WHOLE, Node::WHOLE).outline, image.aspect);
    let (depth, note) = depth(even, settings, &frame);
    let mut inker = Inker {
        curve,
        darkness: Darkness::new(image, body, settings),
        frame: &frame,
        depth,
        spacing: even.facts().spacing,
        owed: 0.0,
    };
    let tree = Tree::grow(curve, |tile| inker.is_split(tile))?;
    let sides = Some(frame.stretch.to_array());
    Ok((tree, Growth { level: depth, sides, notes: Vec::from_iter(note), ..Growth::default() }))
}

/// The greatest depth, with a warning if the pen keeps it from being the `level` that was asked for.
fn depth(even: &RuleRoute, settings: &Settings, frame: &Frame) -> (u32, Option<String>) {
    let facts = even.facts();
    let level_for =
        |cells_across: f64| cells_across.log(facts.scale).clamp(0.0, facts.max_level.into());
    let for_lines = |lines: f64| level_for(lines * facts.spacing / frame.longest_side());
    let Some(pen) = settings.pen_share() else {
        return (settings.level.unwrap_or(for_lines(DEFAULT_LINES_ACROSS).round() as u32), None);
    };
    let narrowest_step = facts.spacing * frame.stretch.min_element() * SHARE_IN_MARGINS;
    let deepest = level_for(narrowest_step / pen) as u32;
    match settings.level {
        Some(level) if level > deepest => {
            let cause =
                format!("level {level} is finer than the pen, so the greatest depth is {deepest}");
            (deepest, Some(cause))
        }
        level => (level.unwrap_or(deepest.min(for_lines(MAX_LINES_ACROSS) as u32)), None),
    }
}

/// Where the image lies in the unit square, and how that square is stretched in the picture.
struct Frame {
    middle: DVec2,
    size: DVec2,
    stretch: DVec2,
}

impl Frame {
    /// A square is stretched to the image. Any other shape has the largest image that fits inside.
    fn new(shape: &Outline, aspect: f64) -> Self {
        const TRIES: u32 = 64;
        let sides_of = |aspect: f64| DVec2::new(aspect, 1.0) / aspect.max(1.0);
        let Outline::Polytope { vertices, edges } = shape else {
            let stretched = aspect.clamp(MAX_STRETCH.recip(), MAX_STRETCH);
            let size = sides_of(aspect / stretched);
            return Self { middle: DVec2::splat(0.5), size, stretch: sides_of(stretched) };
        };
        let corners: Vec<_> = vertices.iter().map(|own| DVec2::from_slice(own) + 0.5).collect();
        let inside = corners.iter().sum::<DVec2>() / corners.len() as f64;
        let largest_at = |middle: DVec2| {
            let rooms = edges.iter().map(|&[from, to]| {
                let normal = (corners[to] - corners[from]).perp();
                let inward = normal * normal.dot(inside - corners[from]).signum();
                2.0 * inward.dot(middle - corners[from]) / normal.abs().dot(sides_of(aspect))
            });
            let size = sides_of(aspect) * rooms.fold(f64::INFINITY, f64::min);
            Self { middle, size, stretch: DVec2::ONE }
        };
        let places = (0..TRIES * TRIES).map(|n| DVec2::new((n % TRIES).into(), (n / TRIES).into()));
        let frames = places.map(|place| largest_at(place / f64::from(TRIES)));
        frames.max_by(|a, b| a.size.x.total_cmp(&b.size.x)).expect("some places are tried")
    }

    /// The image's longest side in the picture, where the square's is 1.
    fn longest_side(&self) -> f64 {
        (self.size * self.stretch).max_element()
    }
}

/// Decides on each tile in the order of travel. Ink is counted in widths of the finest leaf.
struct Inker<'a> {
    curve: &'a Curve,
    darkness: Darkness,
    frame: &'a Frame,
    depth: u32,
    /// The typical distance between the middles of tiles, in cells.
    spacing: f64,
    /// The ink that the leaves so far lack, or have too much of if it is negative.
    owed: f64,
}

impl Inker<'_> {
    fn is_split(&mut self, tile: &Tile) -> bool {
        let scale = f64::from(self.curve.scale());
        let width = scale.powi((self.depth - tile.level) as i32);
        let [mean, root_mean_square] = self.ink_around(tile);
        let asked = root_mean_square * width * width;
        let gain = (scale - 1.0) * width;
        // What larger leaves owe must not push this one by more than a level.
        let carried = self.owed.clamp(-gain / 2.0, gain / 2.0);
        let is_too_wide = width > WIDEST_LEAF && scale.powi(-(tile.level as i32)) > WIDE_SHARE;
        if tile.level < self.depth && (is_too_wide || asked + carried > width + gain / 2.0) {
            return true;
        }
        let limit = scale * gain;
        self.owed = (self.owed + mean * width * width - width).clamp(-limit, limit);
        false
    }

    fn ink_around(&self, tile: &Tile) -> [f64; 2] {
        let cell = f64::from(self.curve.scale()).powi(-(tile.level as i32));
        // Around a triangle the square reaches a little past it, so that a corner's detail is seen too.
        let side = cell * self.spacing.sqrt();
        let centroid = DVec2::from_slice(&tile.centroid(self.curve)) + 0.5;
        let middle = (centroid - self.frame.middle) / self.frame.size + 0.5;
        self.darkness.around(middle, side / 2.0 / self.frame.size)
    }
}
