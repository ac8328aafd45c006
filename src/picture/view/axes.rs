//! Which axes are shown, and where the projection sends each.

use glam::{DVec2, DVec4};

use super::affine::Affine;
use super::features::{Features, HiddenAxes};
use crate::engine::error::{Error, Result};
use crate::engine::traversal::errors::no_axis;
use crate::engine::words::joined;
use crate::picture::settings::{List, Projection, Settings, first_repeated};

/// An axis whose image is shorter than this is seen end-on.
const SHORTEST_IMAGE: f64 = 1e-9;

/// Axes count from 0 here.
#[derive(Clone, Debug)]
pub(crate) struct Axes {
    pub projection: Projection,
    /// What the projection's kind of picture declares about itself.
    pub features: Features,
    /// Those that go to the picture's x, y and z.
    pub shown: Vec<usize>,
    /// Those that are neither shown nor sliced.
    pub hidden: Vec<usize>,
    /// Those along which a step moves a point within its panel.
    pub visible: Vec<usize>,
    /// The image of each axis. A point is divided by 1 plus its w, which gives perspective.
    pub(in crate::picture) images: Vec<DVec4>,
}

impl Axes {
    pub fn new(settings: &Settings, dim: usize, affine: Option<&Affine>) -> Result<Self> {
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
        axes.images = axes.images_of(&turned_axes(settings, dim, affine));
        axes.visible = (0..dim).filter(|&axis| axes.images[axis] != DVec4::ZERO).collect();
        Ok(axes)
    }

    pub fn is_flat(&self) -> bool {
        self.shown.len() < 3
            || self.features.hidden_axes == HiddenAxes::Fanned
            || !self.features.has_space
    }

    /// Whether the hidden axes choose a panel, rather than moving a point within the picture.
    pub fn has_slice_panels(&self) -> bool {
        self.features.hidden_axes == HiddenAxes::Panelled && !self.hidden.is_empty()
    }

    fn images_of(&self, directions: &[Vec<f64>]) -> Vec<DVec4> {
        let targets =
            self.projection.kind().axis_directions(directions.len(), &self.shown, &self.hidden);
        let image = |(axis, direction): (usize, &Vec<f64>)| {
            let is_drawn = self.shown.contains(&axis)
                || (self.hidden.contains(&axis) && !self.has_slice_panels());
            let parts = direction.iter().zip(&targets);
            let image: DVec4 = parts.map(|(&part, &target)| part * target).sum();
            if is_drawn && image.length() > SHORTEST_IMAGE { image } else { DVec4::ZERO }
        };
        directions.iter().enumerate().map(image).collect()
    }
}

/// The axes that the `axes` setting names. Checks those of `rotate` and `cut` too.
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

/// Where each axis points after the `vertices` and `rotate` settings, still in d dimensions.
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

/// An axis as it is named in pictures and messages: x₁ for axis 0.
pub(crate) fn axis_name(axis: usize) -> String {
    const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
    let number = (axis + 1).to_string();
    let digits = number.bytes().map(|digit| SUBSCRIPTS[usize::from(digit - b'0')]);
    std::iter::once('x').chain(digits).collect()
}
