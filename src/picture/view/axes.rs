//! Which axes are shown, and where the projection sends each.

use glam::{DVec2, DVec4};

use super::affine::Affine;
use super::features::{Features, HiddenAxes};
use crate::engine::error::{Error, Result};
use crate::engine::traversal::errors::no_axis;
use crate::engine::words::joined;
use crate::picture::route::{Node, Route};
use crate::picture::settings::{List, Projection, Settings, first_repeated};

/// The length below which an axis's projection counts as zero, because the axis is seen end-on.
const MIN_IMAGE_LENGTH: f64 = 1e-9;

/// The role of each of the path's axes in the picture, and its direction there. Axes count from 0.
#[derive(Clone, Debug)]
pub(crate) struct Axes {
    pub projection: Projection,
    /// The features that the projection's kind of picture declares.
    pub features: Features,
    /// The axes that are mapped to the picture's x, y and z, in that order.
    pub shown: Vec<usize>,
    /// The axes that are neither shown nor sliced.
    pub hidden: Vec<usize>,
    /// The axes along which a step moves a point within its panel: those whose projection is not
    /// zero.
    pub visible: Vec<usize>,
    /// The projection of each axis's unit vector into picture space. A projected point is divided
    /// by 1 plus its w, which gives perspective.
    pub(in crate::picture) images: Vec<DVec4>,
}

/// What a picture shows, as far as the directions of its axes depend on it.
pub(crate) struct Subject<'a> {
    pub settings: &'a Settings,
    pub route: &'a dyn Route,
    pub focus: Node,
    pub level: u32,
}

impl Subject<'_> {
    /// Whether each child of the focus is drawn as a single cell.
    pub fn is_one_level(&self) -> bool {
        self.level == self.focus.level + 1
    }
}

impl Axes {
    pub fn new(subject: &Subject, affine: Option<&Affine>) -> Result<Self> {
        let settings = subject.settings;
        let dim = subject.route.facts().dim;
        let chosen = checked_choice(settings, dim)?;
        let free: Vec<_> = (0..dim).filter(|&axis| settings.slice_of(axis).is_none()).collect();
        let projection = settings.projection.unwrap_or(match free.len() {
            _ if chosen.is_some() => Projection::Orthographic,
            0..=2 => Projection::Orthographic,
            3 | 4 => Projection::Perspective,
            _ => Projection::Oblique,
        });
        let default_count = projection.kind().default_axis_count(free.len());
        let shown = chosen.unwrap_or_else(|| free.iter().copied().take(default_count).collect());
        let hidden = free.into_iter().filter(|axis| !shown.contains(axis)).collect();
        let features = projection.kind().features();
        let mut axes =
            Self { projection, features, shown, hidden, visible: Vec::new(), images: Vec::new() };
        axes.images = axes.images_of(subject, &turned_axes(settings, dim, affine));
        axes.visible = (0..dim).filter(|&axis| axes.images[axis] != DVec4::ZERO).collect();
        Ok(axes)
    }

    /// Whether the picture is two-dimensional, and so has no camera to orbit.
    pub fn is_flat(&self) -> bool {
        self.shown.len() < 3
            || self.features.hidden_axes == HiddenAxes::Fanned
            || !self.features.has_space
    }

    /// Whether the hidden axes choose a panel, rather than moving a point within the picture.
    pub fn has_slice_panels(&self) -> bool {
        self.features.hidden_axes == HiddenAxes::Panelled && !self.hidden.is_empty()
    }

    /// Projects each axis's direction from d dimensions into picture space. The result is zero for
    /// an axis that is not drawn.
    fn images_of(&self, subject: &Subject, directions: &[Vec<f64>]) -> Vec<DVec4> {
        let targets = self.projection.kind().axis_directions(subject, &self.shown, &self.hidden);
        let image = |(axis, direction): (usize, &Vec<f64>)| {
            let is_drawn = self.shown.contains(&axis)
                || (self.hidden.contains(&axis) && !self.has_slice_panels());
            let components = direction.iter().zip(&targets);
            let image: DVec4 = components.map(|(&component, &target)| component * target).sum();
            if is_drawn && image.length() > MIN_IMAGE_LENGTH { image } else { DVec4::ZERO }
        };
        directions.iter().enumerate().map(image).collect()
    }
}

/// The axes that the `axes` setting names, counted from 0, or `None` if it is not set. It is an
/// error if they are repeated or more than three, or if `axes`, `rotate` or `cut` names an axis
/// that does not exist.
fn checked_choice(settings: &Settings, dim: usize) -> Result<Option<Vec<usize>>> {
    let listed = settings.axes.iter().flat_map(|List(axes)| axes);
    let named: Vec<_> = listed.map(|&axis| axis as usize).collect();
    let turns = settings.rotate.iter().flat_map(|List(turns)| turns);
    let turned: Vec<_> = turns.flat_map(|turn| [turn.from, turn.to]).collect();
    let cut: Vec<_> = settings.cut.iter().map(|cut| cut.axis).collect();
    for (setting, axes) in [("axes", &named), ("rotate", &turned), ("cut", &cut)] {
        if let Some(&axis) = axes.iter().find(|axis| !(1..=dim).contains(axis)) {
            return Err(no_axis(setting, axis, dim));
        }
    }
    if named.len() > 3 || first_repeated(&named).is_some() {
        let named = joined(named, ",");
        return Err(Error::invalid(format!(
            "axes {named} must be one, two or three different axes"
        )));
    }
    Ok((!named.is_empty()).then(|| named.iter().map(|axis| axis - 1).collect()))
}

/// The direction of each axis after the `vertices` and `rotate` settings are applied, still in d
/// dimensions.
fn turned_axes(settings: &Settings, dim: usize, affine: Option<&Affine>) -> Vec<Vec<f64>> {
    let unit = |axis| (0..dim).map(|other| if other == axis { 1.0 } else { 0.0 }).collect();
    let mut directions = affine.map_or_else(|| (0..dim).map(unit).collect(), Affine::unit_axes);
    for turn in settings.rotate.iter().flat_map(|List(turns)| turns) {
        let rotation = DVec2::from_angle(turn.degrees.to_radians());
        let [from, to] = [turn.from - 1, turn.to - 1];
        for direction in &mut directions {
            let turned = rotation.rotate(DVec2::new(direction[from], direction[to]));
            direction[from] = turned.x;
            direction[to] = turned.y;
        }
    }
    directions
}

/// The name of an axis in pictures and messages, such as x₁ for axis 0.
pub(crate) fn axis_name(axis: usize) -> String {
    const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
    let number = (axis + 1).to_string();
    let digits = number.bytes().map(|digit| SUBSCRIPTS[usize::from(digit - b'0')]);
    std::iter::once('x').chain(digits).collect()
}
