//! Which axes are shown, and where the projection sends each.

use std::f64::consts::PI;

use glam::{DVec2, DVec3, DVec4};

use super::affine::Affine;
use crate::engine::error::{Error, Result};
use crate::engine::traversal::faults::no_axis;
use crate::engine::words::joined;
use crate::picture::settings::{List, Projection, Settings, first_repeated};

/// In perspective, how strongly the first hidden axis shrinks the picture, and each later one
/// against the one before. Unequal strengths keep cells apart that differ on several.
const FIRST_RECESSION: f64 = 0.82;
const RECESSION_RATIO: f64 = 0.57;
/// An axis whose image is shorter than this is seen end-on.
const SHORTEST_IMAGE: f64 = 1e-9;

/// So many axes have a direction of their own in a child's panel.
pub(in crate::picture) const CHOSEN_DIRECTIONS: usize = 8;
const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;

/// Axes count from 0 here.
#[derive(Clone, Debug)]
pub(crate) struct Axes {
    pub projection: Projection,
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
        let usual_count = match projection {
            Projection::Grid => 2,
            Projection::Oblique if free.len() == 3 => 2,
            _ => 3,
        };
        let shown = chosen.unwrap_or_else(|| free.iter().copied().take(usual_count).collect());
        let hidden = free.into_iter().filter(|axis| !shown.contains(axis)).collect();
        let mut axes = Self { projection, shown, hidden, visible: Vec::new(), images: Vec::new() };
        axes.images = axes.images_of(&turned_axes(settings, dim, affine));
        axes.visible = (0..dim).filter(|&axis| axes.images[axis] != DVec4::ZERO).collect();
        Ok(axes)
    }

    pub fn is_flat(&self) -> bool {
        self.shown.len() < 3
            || matches!(
                self.projection,
                Projection::Petrie | Projection::Children | Projection::Lanes
            )
    }

    /// Whether the hidden axes choose a panel, rather than moving a point within the picture.
    pub fn has_panels(&self) -> bool {
        self.projection == Projection::Grid && !self.hidden.is_empty()
    }

    fn images_of(&self, directions: &[Vec<f64>]) -> Vec<DVec4> {
        let targets = self.targets(directions.len());
        let image = |(axis, direction): (usize, &Vec<f64>)| {
            let is_drawn =
                self.shown.contains(&axis) || (self.hidden.contains(&axis) && !self.has_panels());
            let parts = direction.iter().zip(&targets);
            let image: DVec4 = parts.map(|(&part, &target)| part * target).sum();
            if is_drawn && image.length() > SHORTEST_IMAGE { image } else { DVec4::ZERO }
        };
        directions.iter().enumerate().map(image).collect()
    }

    /// Where the projection alone sends each axis.
    fn targets(&self, dim: usize) -> Vec<DVec4> {
        let mut targets = vec![DVec4::ZERO; dim];
        if self.projection == Projection::Petrie {
            let mut free = [&self.shown[..], &self.hidden[..]].concat();
            free.sort_unstable();
            for (place, &axis) in free.iter().enumerate() {
                let direction = DVec2::from_angle(PI * place as f64 / free.len() as f64);
                targets[axis] = direction.extend(0.0).extend(0.0);
            }
            return targets;
        }
        if self.projection == Projection::Children {
            for (place, &axis) in self.shown.iter().chain(&self.hidden).enumerate() {
                targets[axis] = panel_direction(place).extend(0.0).extend(0.0);
            }
            return targets;
        }
        for (&axis, direction) in self.shown.iter().zip(DVec4::AXES) {
            targets[axis] = direction;
        }
        for (place, &axis) in self.hidden.iter().enumerate() {
            let place = place as f64;
            targets[axis] = match self.projection {
                Projection::Perspective => {
                    DVec4::NEG_W * FIRST_RECESSION * RECESSION_RATIO.powf(place)
                }
                Projection::Oblique => self.slant(place).extend(0.0),
                _ => DVec4::ZERO,
            };
        }
        targets
    }

    /// A direction for a hidden axis. The numbers have no simple ratios, so that steps along it
    /// cannot be undone by steps along the others.
    fn slant(&self, place: f64) -> DVec3 {
        const FIRST_ANGLE: f64 = 0.56;
        let count = self.hidden.len() as f64;
        let across = DVec2::from_angle(FIRST_ANGLE + GOLDEN_ANGLE * place);
        let length = if self.hidden.len() == 1 { 0.59 } else { 0.83 - 0.4 * place / count };
        let direction = if self.shown.len() == 3 {
            let inwards = 0.37 * (1.0 + place * 1.7).cos();
            DVec3::new(across.x, inwards, across.y)
        } else {
            across.extend(0.0)
        };
        direction.normalize() * length
    }
}

/// The direction of an axis in a child's panel. The first eight were searched for, to keep the
/// corners of a cube as far apart as they can be.
fn panel_direction(place: usize) -> DVec2 {
    const FIRST: [[f64; 2]; CHOSEN_DIRECTIONS] = [
        [1.0, 0.0],
        [0.0, 1.0],
        [0.48, 0.3],
        [-0.27, 0.46],
        [0.38, -0.095],
        [0.257, 0.313],
        [-0.252, 0.119],
        [-0.044, -0.041],
    ];
    match FIRST.get(place) {
        Some(&direction) => direction.into(),
        None => DVec2::from_angle(GOLDEN_ANGLE * place as f64) * 0.6 / place as f64,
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
