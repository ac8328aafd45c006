//! Guide lines, dots and captions, and the style of each. The viewer and the exports draw them as
//! they are described here.

use glam::{DVec2, DVec3};

use crate::data::dataset::MAX_CLASSES;
use crate::picture::chart::text_width;
use crate::picture::settings::Style;
use crate::picture::{CameraMap, Ink, Rgb, Scene};

/// How far the name of an axis may extend to either side of its position before it is shifted, in
/// font sizes.
const SHORT_NAME_REACH: f64 = 1.1;

/// Whether a guide is drawn before or after the curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Depth {
    Behind,
    InFront,
}

/// A straight guide line in picture space.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    pub ends: [DVec3; 2],
    pub kind: LineKind,
}

/// What a guide line shows, which decides its style.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LineKind {
    Grid,
    Frame,
    /// The hairline of paper between the tiles of a mesh.
    Seam,
    /// The path, as a thin line over the tiles of a mesh.
    Thread,
    /// The path one level coarser.
    Previous,
    /// The line through the shape's vertices, in the order in which the curve visits them.
    Vertices,
    /// The distance between a section's ends, from which its locality ratio is computed.
    Distance,
    /// The bounding box of a part, with the class of the part's colour.
    Part(u8),
    /// The box that the `query` setting gives.
    Query,
    /// A wider line under a border, which sets it off from values of any colour.
    BorderCasing,
    /// The border of a region of a user's values, such as a chromosome.
    Border,
}

/// How lines of one kind are drawn at one depth.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LineStyle {
    pub colour: Rgb,
    pub opacity: f64,
    /// The line's width in picture space, or `None` for a hairline.
    pub width: Option<f64>,
}

/// A text label at a point of picture space.
#[derive(Clone, Debug)]
pub(crate) struct Caption {
    pub at: DVec3,
    pub text: String,
    pub kind: CaptionKind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum CaptionKind {
    /// The name of an axis, set a little away from its point in the direction `outward`.
    Axis { axis: usize, outward: DVec3 },
    /// The number of a child, set to the left of the corner of its panel on a pill that hides arcs.
    Child,
    /// The title of a panel, set just above its point.
    Panel,
    /// The index of a vertex, centred on its point on a pill of the paper's colour. `width` is
    /// that of its cell in picture space.
    Number { index: u128, width: f64 },
    /// The number of a row or a column, which has `width` of picture space to itself.
    Coordinate { width: f64 },
    /// The label of a range of values, drawn like a number. It must fit in `width` of picture
    /// space.
    Range { width: f64 },
}

/// A small circle that marks a point of the picture.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dot {
    pub at: DVec3,
    pub kind: DotKind,
    /// The index of the vertex with which the dot is faded or highlighted, if there is one.
    pub index: Option<u128>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DotKind {
    /// Marks where the path enters a child.
    Ring,
    /// Marks where the path leaves a child.
    Disc,
    /// A child's copy of the first subcube. It is larger, so that a ring fits inside it.
    Open,
    /// A cell of a section's box that the section misses.
    Missed,
    /// One of the points that a tree was grown from.
    Point,
}

/// How a dot is drawn.
pub(crate) struct DotStyle {
    /// The dot's radius in picture space.
    pub radius: f64,
    /// The width of the dot's outline in picture space.
    pub outline_width: f64,
    pub fill: Rgb,
    /// The colour of the dot's outline.
    pub rim: Rgb,
}

impl Dot {
    pub fn depth(&self) -> Depth {
        if self.kind == DotKind::Missed { Depth::Behind } else { Depth::InFront }
    }

    pub fn style(&self, scene: &Scene, ink: &Ink) -> DotStyle {
        if self.kind == DotKind::Missed {
            let grey = ink.grey(0.32);
            return DotStyle {
                radius: scene.radius().min(0.012),
                outline_width: 0.001,
                fill: grey,
                rim: grey,
            };
        }
        if self.kind == DotKind::Point {
            let red = ink.fault();
            return DotStyle { radius: 0.002, outline_width: 0.0004, fill: red, rim: red };
        }
        let radii = if scene.view.style == Style::Tube { 1.3 } else { 2.1 };
        let radius = radii * scene.radius() * if self.kind == DotKind::Open { 1.25 } else { 1.0 };
        let fill = if self.kind == DotKind::Disc { ink.text() } else { ink.paper() };
        DotStyle { radius, outline_width: 0.42 * radius, fill, rim: ink.text() }
    }
}

impl Line {
    /// Whether the line is drawn behind or in front of the curve. Those over tiles and the
    /// near edges of a 3D frame are in front.
    pub fn depth(&self, camera_map: &CameraMap) -> Depth {
        let [start, end] = self.ends;
        let is_near = camera_map.see(start.midpoint(end)).depth > 1e-3;
        match self.kind {
            LineKind::Frame if is_near => Depth::InFront,
            LineKind::Frame
            | LineKind::Grid
            | LineKind::Previous
            | LineKind::Vertices
            | LineKind::Part(_) => Depth::Behind,
            _ => Depth::InFront,
        }
    }
}

impl LineKind {
    /// Every kind of line, in the order of drawing.
    pub fn all() -> impl Iterator<Item = Self> {
        let parts = (0..MAX_CLASSES as u8).map(Self::Part);
        [Self::Grid, Self::Frame, Self::Vertices, Self::Previous].into_iter().chain(parts).chain([
            Self::Seam,
            Self::Thread,
            Self::BorderCasing,
            Self::Border,
            Self::Distance,
            Self::Query,
        ])
    }

    pub fn style(self, depth: Depth, scene: &Scene, ink: &Ink) -> LineStyle {
        // In a file a grey is thin ink, which suits any paper that the drawing is put on.
        let grey = |opacity| {
            if ink.is_for_file {
                LineStyle { colour: ink.text(), opacity, width: None }
            } else {
                LineStyle { colour: ink.grey(opacity), opacity: 1.0, width: None }
            }
        };
        let border = |colour, width: f64| LineStyle {
            colour,
            opacity: 1.0,
            width: Some(width / scene.magnification().max(1.0)),
        };
        match (self, depth) {
            (Self::Distance, _) => {
                LineStyle { colour: ink.fault(), opacity: 1.0, width: Some(0.012) }
            }
            (Self::Query, _) => LineStyle { colour: ink.fault(), opacity: 1.0, width: Some(0.005) },
            (Self::BorderCasing, _) => border(ink.paper(), 0.0055),
            (Self::Border, _) => border(ink.text(), 0.0018),
            (Self::Seam, _) => LineStyle { colour: ink.paper(), opacity: 1.0, width: None },
            (Self::Thread, _) => border(ink.text(), (0.16 * scene.spacing()).clamp(0.0012, 0.004)),
            (Self::Part(class), _) => {
                LineStyle { colour: ink.axis(class.into()), opacity: 0.8, width: None }
            }
            // The near edges are translucent, so that they do not seem to cut the curve.
            (_, Depth::InFront) => LineStyle { colour: ink.text(), opacity: 0.26, width: None },
            (Self::Grid | Self::Frame, _) if ink.is_for_print => {
                let width = if self == Self::Grid { 0.0016 } else { 0.004 };
                border(ink.grey(if self == Self::Grid { 0.6 } else { 1.0 }), width)
            }
            (Self::Grid, _) => grey(0.16),
            (Self::Frame, _) => grey(0.3),
            (Self::Previous, _) => {
                let radii = if scene.view.is_flat() { 4.0 } else { 1.0 };
                LineStyle { width: Some(scene.radius() * radii), ..grey(0.2) }
            }
            (Self::Vertices, _) => LineStyle { width: Some(0.032), ..grey(0.24) },
        }
    }
}

impl Caption {
    /// Whether the caption is drawn behind or in front of the curve. Only the names of axes on the
    /// far side are behind.
    pub fn depth(&self, camera_map: &CameraMap) -> Depth {
        match self.kind {
            CaptionKind::Axis { .. } if camera_map.see(self.at).depth < 0.0 => Depth::Behind,
            _ => Depth::InFront,
        }
    }

    /// The offset from the caption's point to the centre of its text, in font sizes, with y up.
    pub fn offset(&self, camera_map: &CameraMap) -> DVec2 {
        match self.kind {
            CaptionKind::Axis { outward, .. } => {
                let away = (camera_map.rotation * outward).truncate().normalize_or(DVec2::X);
                // A long name, such as a column's, is shifted back along the edge to keep it in the
                // picture.
                let overhang = (text_width(&self.text, 1.0) / 2.0 - SHORT_NAME_REACH).max(0.0);
                1.05 * away - DVec2::X * away.x.signum() * overhang
            }
            CaptionKind::Panel => DVec2::Y * 0.8,
            CaptionKind::Child => DVec2::new(-0.3 - 0.27 * self.text.len() as f64, -0.3),
            CaptionKind::Number { .. }
            | CaptionKind::Coordinate { .. }
            | CaptionKind::Range { .. } => DVec2::ZERO,
        }
    }

    /// The font size at which the caption fits, up to `max_size`, when one unit of picture space is
    /// `scale` long.
    pub fn size(&self, scale: f64, max_size: f64) -> f64 {
        let letters = self.text.chars().count() as f64;
        let fitting = match self.kind {
            CaptionKind::Axis { .. } => max_size,
            CaptionKind::Panel => scale * (2.1 / letters).min(0.17),
            CaptionKind::Child => (scale * 0.21).min(0.85 * max_size),
            CaptionKind::Range { width } => scale * width * 1.6 / (letters + 1.0),
            CaptionKind::Number { width, .. } => scale * width * 1.25 / (letters.max(2.0) + 1.0),
            CaptionKind::Coordinate { width } => {
                scale * (1.3 * width / letters.max(2.0)).min(0.026)
            }
        };
        fitting.min(max_size)
    }

    pub fn colour(&self, ink: &Ink) -> Rgb {
        match self.kind {
            CaptionKind::Axis { axis, .. } => ink.axis_text(axis),
            CaptionKind::Number { .. }
            | CaptionKind::Coordinate { .. }
            | CaptionKind::Range { .. } => ink.grey(0.95),
            CaptionKind::Panel | CaptionKind::Child => ink.grey(0.7),
        }
    }

    /// The width and height, in font sizes, of the rounded background behind the text, or `None` if
    /// the caption has no background.
    pub fn pill(&self) -> Option<DVec2> {
        const HEIGHT: f64 = 1.35;
        const DIGIT_WIDTH: f64 = 0.54;
        const MEAN_LETTER_WIDTH: f64 = 0.44;
        let further_letters = (self.text.chars().count() - 1) as f64;
        match self.kind {
            CaptionKind::Number { .. } | CaptionKind::Range { .. } => {
                Some(DVec2::new(HEIGHT + DIGIT_WIDTH * further_letters, HEIGHT))
            }
            CaptionKind::Panel => {
                Some(DVec2::new(HEIGHT + MEAN_LETTER_WIDTH * further_letters, 1.0))
            }
            CaptionKind::Child => Some(DVec2::new(1.1 + DIGIT_WIDTH * further_letters, 1.1)),
            CaptionKind::Axis { .. } | CaptionKind::Coordinate { .. } => None,
        }
    }
}
