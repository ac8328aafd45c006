//! What is drawn besides the curve: the shape's edges, axis names, grid, numbers and the like.

use glam::{DVec2, DVec3};

use super::frame::{axis_tip, frame};
use super::settings::{Label, Style};
use super::solids::MOST_VISIBLE_AXES;
use super::{Ink, Lens, Link, Rgb, Scene, Vertex, edges};
use crate::words::joined;

const MOST_PANELS: u128 = 256;
/// With more hidden axes, a panel is labelled with their values alone.
pub(super) const MOST_NAMED_AXES: usize = 2;
const MOST_NUMBERS: u128 = 1100;
const MOST_PREVIOUS_CELLS: u128 = 20_000;

#[derive(Clone, Debug, Default)]
pub(crate) struct Guides {
    pub lines: Vec<Line>,
    pub labels: Vec<Caption>,
    /// The first and last point of the path.
    pub ends: [Option<Vertex>; 2],
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    pub ends: [DVec3; 2],
    pub kind: LineKind,
}

/// In the order of drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum LineKind {
    Grid,
    Frame,
    Previous,
}

#[derive(Clone, Debug)]
pub(crate) struct Caption {
    pub at: DVec3,
    /// The direction away from the shape.
    outward: DVec3,
    pub text: String,
    pub kind: LabelKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LabelKind {
    /// Set a little away from the middle of the picture.
    Axis,
    /// Set just above its point.
    Panel,
    Number,
}

impl Line {
    /// Whether to draw the line over the curve: the near edges of a solid shape are.
    pub fn is_in_front(&self, lens: &Lens) -> bool {
        self.kind == LineKind::Frame && lens.see(self.ends[0].midpoint(self.ends[1])).depth > 1e-3
    }
}

impl Caption {
    /// Whether to draw the caption over the curve: all are but the names of far axes.
    pub fn is_in_front(&self, lens: &Lens) -> bool {
        self.kind != LabelKind::Axis || lens.see(self.at).depth >= 0.0
    }

    /// From the caption's point to the middle of its text, in font sizes, with y up.
    pub fn offset(&self, lens: &Lens) -> DVec2 {
        match self.kind {
            LabelKind::Axis => {
                (lens.rotation * self.outward).truncate().normalize_or(DVec2::X) * 1.05
            }
            LabelKind::Panel => DVec2::Y * 0.8,
            LabelKind::Number => DVec2::ZERO,
        }
    }

    /// The font size that fits, where one unit of picture space is `scale` long.
    pub fn size(&self, scene: &Scene, scale: f64, usual: f64) -> f64 {
        let letters = self.text.chars().count() as f64;
        usual.min(match self.kind {
            LabelKind::Axis => usual,
            LabelKind::Panel => scale * (2.1 / letters).min(0.17),
            LabelKind::Number => scale * scene.spacing() * 1.25 / (letters.max(2.0) + 1.0),
        })
    }

    pub fn colour(&self, ink: &Ink) -> Rgb {
        ink.grey(if self.kind == LabelKind::Number { 0.95 } else { 0.7 })
    }
}

impl LineKind {
    pub fn colour(self, ink: &Ink) -> Rgb {
        ink.grey(match self {
            Self::Grid => 0.16,
            Self::Frame => 0.3,
            Self::Previous => 0.2,
        })
    }

    /// The width in picture space, for the one kind that is not a hairline.
    pub fn width(self, scene: &Scene) -> Option<f64> {
        (self == Self::Previous)
            .then(|| scene.radius() * if scene.view.is_flat() { 4.0 } else { 1.0 })
    }
}

/// An axis as it is named in pictures and messages: x₁ for axis 0.
pub(crate) fn axis_name(axis: usize) -> String {
    let subscript =
        |digit: char| digit.to_digit(10).and_then(|digit| char::from_u32(0x2080 + digit));
    std::iter::once('x').chain((axis + 1).to_string().chars().filter_map(subscript)).collect()
}

impl Guides {
    pub fn new(scene: &Scene) -> Self {
        let settings = &scene.view.settings;
        let mut guides = Self::default();
        if settings.shows(Label::Grid) && scene.projector.visible_axes().len() <= MOST_VISIBLE_AXES
        {
            guides.add_grid(scene);
        }
        if settings.shows(Label::Axes) {
            guides.add_frames(scene);
        }
        if settings.shows(Label::Previous) {
            guides.add_previous(scene);
        }
        if settings.shows(Label::Numbers) && scene.cells <= MOST_NUMBERS {
            let number = |vertex: Vertex| Caption {
                at: vertex.position,
                outward: DVec3::ZERO,
                text: vertex.index.to_string(),
                kind: LabelKind::Number,
            };
            guides
                .labels
                .extend(scene.stream_of(0, u128::MAX, false).collect().into_iter().map(number));
        }
        if settings.shows(Label::Ends) && scene.view.style != Style::Tiles {
            let (first, last) = scene.selection.indices(&scene.grid);
            guides.ends =
                [first, last].map(|index| scene.stream_of(index, index, false).collect().pop());
        }
        guides
    }

    fn add_grid(&mut self, scene: &Scene) {
        let is_plain = scene.view.is_flat() && scene.view.hidden.is_empty();
        let most_tiles = if is_plain || scene.projector.panels.is_some() { 6600 } else { 81 };
        let mut tiles = scene.clone();
        while tiles.cells > most_tiles && tiles.grid.level() > scene.view.focus.level {
            // Panels of another level would be elsewhere.
            if scene.projector.panels.is_some() {
                return;
            }
            tiles = tiles.coarsened(tiles.grid.level() - 1);
        }
        let mut stream = tiles.stream_of(0, u128::MAX, true);
        for vertex in stream.collect() {
            let solid = &stream.solids()[vertex.solid as usize];
            let sides = solid.faces.iter().flat_map(|face| edges(face));
            for (a, b) in sides.filter(|(a, b)| a < b || solid.faces.len() == 1) {
                let ends = [a, b].map(|corner| vertex.position + solid.corners[corner]);
                self.lines.push(Line { ends, kind: LineKind::Grid });
            }
        }
    }

    fn add_previous(&mut self, scene: &Scene) {
        if scene.grid.level() == scene.view.focus.level || scene.projector.panels.is_some() {
            return;
        }
        let previous = scene.coarsened(scene.grid.level() - 1);
        if previous.cells <= MOST_PREVIOUS_CELLS {
            let points = previous.stream_of(0, u128::MAX, false).collect();
            let links =
                points.windows(2).filter(|pair| matches!(pair[1].link, Link::Step | Link::Jump));
            let line = |pair: &[Vertex]| Line {
                ends: [pair[0].position, pair[1].position],
                kind: LineKind::Previous,
            };
            self.lines.extend(links.map(line));
        }
    }

    fn add_frames(&mut self, scene: &Scene) {
        let frame = frame(scene);
        let Some(panels) = &scene.projector.panels else {
            return self.add_frame(scene, &frame, DVec3::ZERO, true);
        };
        let hidden = &scene.view.hidden;
        let count =
            panels.values.checked_pow(hidden.len() as u32).filter(|&count| count <= MOST_PANELS);
        for panel in 0..count.unwrap_or(0) {
            let place = |axis| hidden.iter().position(|&other| other == axis).unwrap_or(0);
            let value = |axis| panel / panels.values.pow(place(axis) as u32) % panels.values;
            let middle = panels.middle(value);
            self.add_frame(scene, &frame, middle, false);
            let coordinate = |&axis: &usize| {
                let lowest = scene.placement.origin[axis] - scene.grid.extent.sides[axis].low;
                let first = (lowest >> scene.grid.tick_shift()) - (panels.values as i128 - 1) / 2;
                let name = if hidden.len() <= MOST_NAMED_AXES {
                    axis_name(axis) + " = "
                } else {
                    String::new()
                };
                format!("{name}{}", first + value(axis) as i128)
            };
            let top = (scene.projector.half - panels.half_spread()) * panels.up;
            let at = middle + top * if scene.view.is_flat() { 1.0 } else { 1.4 };
            let text = joined(hidden.iter().map(coordinate), ", ");
            self.labels.push(Caption { at, outward: DVec3::Y, text, kind: LabelKind::Panel });
        }
    }

    fn add_frame(&mut self, scene: &Scene, frame: &[[DVec3; 2]], middle: DVec3, with_names: bool) {
        // Far in, the frame is off screen or too long a line to draw precisely.
        if scene.window.is_some_and(|window| window.camera.zoom > 1000.0) {
            return;
        }
        let place = |point: DVec3| scene.windowed(point) + middle;
        self.lines
            .extend(frame.iter().map(|ends| Line { ends: ends.map(place), kind: LineKind::Frame }));
        let visible = scene.projector.visible_axes();
        if with_names && visible.len() <= 12 && scene.view.affine.is_none() {
            let dim = scene.view.curve().dim();
            for &axis in &visible {
                let outward = axis_tip(scene, axis, dim);
                self.labels.push(Caption {
                    at: place(outward),
                    outward,
                    text: axis_name(axis),
                    kind: LabelKind::Axis,
                });
            }
        }
    }
}

impl Scene {
    /// The radius of the marks at the ends of the path, in radii of the line.
    pub fn end_size(&self) -> f64 {
        if self.view.style == Style::Tube { 1.35 } else { 2.2 }
    }

    /// Takes a point that the projector gave to picture space, which a window moves and magnifies.
    pub fn windowed(&self, point: DVec3) -> DVec3 {
        let Some(window) = self.window else { return point };
        let focus = &self.view.focus;
        let width = i128::from(self.view.curve().scale()).pow(self.grid.level() - focus.level);
        let centre: Vec<_> = focus.centre.iter().map(|centre| centre * width).collect();
        (point + self.projector.middle) * window.camera.zoom
            + self.placement.finish(self.placement.lift(&centre))
    }
}
