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
    /// The number of a child, set to the left of the corner of its panel.
    Child,
    /// The title of a panel, set just above its point.
    Panel,
    /// The index of a vertex, centred on its point on a pill of the paper's colour.
    Number,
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
        let radii = if scene.view.style == Style::Tube { 1.3 } else { 2.1 };
        let radius = radii * scene.radius() * if self.kind == DotKind::Open { 1.25 } else { 1.0 };
        let fill = if self.kind == DotKind::Disc { ink.text() } else { ink.paper() };
        DotStyle { radius, outline_width: 0.42 * radius, fill, rim: ink.text() }
    }
}

impl Line {
    /// Whether the line is drawn behind or in front of the curve. Distances, queries and the near
    /// edges of a 3D frame are in front.
    pub fn depth(&self, camera_map: &CameraMap) -> Depth {
        let [start, end] = self.ends;
        let is_near = camera_map.see(start.midpoint(end)).depth > 1e-3;
        if matches!(self.kind, LineKind::Distance | LineKind::Query)
            || (self.kind == LineKind::Frame && is_near)
        {
            Depth::InFront
        } else {
            Depth::Behind
        }
    }
}

impl LineKind {
    /// Every kind of line, in the order of drawing.
    pub fn all() -> impl Iterator<Item = Self> {
        let parts = (0..MAX_CLASSES as u8).map(Self::Part);
        [Self::Grid, Self::Frame, Self::Vertices, Self::Previous]
            .into_iter()
            .chain(parts)
            .chain([Self::Distance, Self::Query])
    }

    pub fn style(self, depth: Depth, scene: &Scene, ink: &Ink) -> LineStyle {
        let grey = |strength| LineStyle { colour: ink.grey(strength), opacity: 1.0, width: None };
        match (self, depth) {
            (Self::Distance, _) => {
                LineStyle { colour: ink.fault(), opacity: 1.0, width: Some(0.012) }
            }
            (Self::Query, _) => LineStyle { colour: ink.fault(), opacity: 1.0, width: Some(0.005) },
            (Self::Part(class), _) => {
                LineStyle { colour: ink.axis(class.into()), opacity: 0.8, width: None }
            }
            // The near edges are translucent, so that they do not seem to cut the curve.
            (_, Depth::InFront) => LineStyle { colour: ink.text(), opacity: 0.26, width: None },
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
            CaptionKind::Child => DVec2::new(-0.1 - 0.3 * self.text.len() as f64, -0.3),
            CaptionKind::Number | CaptionKind::Range { .. } => DVec2::ZERO,
        }
    }

    /// The font size at which the caption fits, up to `max_size`, when one unit of picture space is
    /// `scale` long.
    pub fn size(&self, scene: &Scene, scale: f64, max_size: f64) -> f64 {
        let letters = self.text.chars().count() as f64;
        let fitting = match self.kind {
            CaptionKind::Axis { .. } => max_size,
            CaptionKind::Panel => scale * (2.1 / letters).min(0.17),
            CaptionKind::Child => scale * 0.21,
            CaptionKind::Range { width } => scale * width * 1.6 / (letters + 1.0),
            CaptionKind::Number => scale * scene.spacing() * 1.25 / (letters.max(2.0) + 1.0),
        };
        fitting.min(max_size)
    }

    pub fn colour(&self, ink: &Ink) -> Rgb {
        match self.kind {
            CaptionKind::Axis { axis, .. } => ink.axis_text(axis),
            CaptionKind::Number | CaptionKind::Range { .. } => ink.grey(0.95),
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
            CaptionKind::Number | CaptionKind::Range { .. } => {
                Some(DVec2::new(HEIGHT + DIGIT_WIDTH * further_letters, HEIGHT))
            }
            CaptionKind::Panel => {
                Some(DVec2::new(HEIGHT + MEAN_LETTER_WIDTH * further_letters, 1.0))
            }
            _ => None,
        }
    }
}
