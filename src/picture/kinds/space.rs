//! The kinds of picture that project the whole path into one space.

use std::f64::consts::PI;

use glam::{DVec2, DVec3, DVec4};

use super::PictureKind;
use super::slants;
use crate::engine::cold_sort::ColdSort;
use crate::picture::Scene;
use crate::picture::view::axes::Subject;
use crate::picture::view::features::{Features, HiddenAxes};

/// The golden angle, in radians. Its multiples spread any number of directions evenly around a
/// circle.
pub(super) const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;

/// The directions that send the shown axes to x, y and z, and drop all other axes.
pub(super) fn upright_directions(dim: usize, shown: &[usize]) -> Vec<DVec4> {
    let mut directions = vec![DVec4::ZERO; dim];
    for (&axis, direction) in shown.iter().zip(DVec4::AXES) {
        directions[axis] = direction;
    }
    directions
}

/// The projection in which parallel lines stay parallel, and hidden axes are dropped.
pub(super) struct Orthographic;

impl PictureKind for Orthographic {
    fn features(&self) -> Features {
        Features::in_space(HiddenAxes::Dropped)
    }
}

/// The projection in which far cells shrink, in depth and along each hidden axis.
pub(super) struct Perspective;

impl PictureKind for Perspective {
    fn features(&self) -> Features {
        Features::in_space(HiddenAxes::Receding)
    }

    fn axis_directions(&self, subject: &Subject, shown: &[usize], hidden: &[usize]) -> Vec<DVec4> {
        /// How strongly the first hidden axis shrinks the picture.
        const FIRST_STRENGTH: f64 = 0.82;
        /// The factor by which each later hidden axis is weaker. Unequal strengths keep apart cells
        /// that differ on several axes.
        const WEAKENING: f64 = 0.57;
        let mut directions = upright_directions(subject.route.facts().dim, shown);
        for (number, &axis) in hidden.iter().enumerate() {
            directions[axis] = DVec4::NEG_W * FIRST_STRENGTH * WEAKENING.powf(number as f64);
        }
        directions
    }
}

/// The projection in which each hidden axis runs off in a slanted direction of its own.
pub(super) struct Oblique;

impl PictureKind for Oblique {
    fn features(&self) -> Features {
        Features::in_space(HiddenAxes::Slanted)
    }

    /// Shows three axes, or two if only three are free, so that a cube is drawn flat with its third
    /// axis slanted.
    fn default_axis_count(&self, free_axes: usize) -> usize {
        if free_axes == 3 { 2 } else { 3 }
    }

    fn axis_directions(&self, subject: &Subject, shown: &[usize], hidden: &[usize]) -> Vec<DVec4> {
        let mut directions = upright_directions(subject.route.facts().dim, shown);
        let chosen = slants::in_depth(subject.route.facts(), shown.len(), hidden.len());
        // The chosen slants are so long that they would only blur the shape of a deeper level.
        let chosen = chosen.filter(|_| subject.is_one_level());
        for (number, &axis) in hidden.iter().enumerate() {
            let direction = match chosen {
                Some(chosen) => chosen.directions[number].into(),
                None => slant(number as f64, hidden.len(), shown.len()),
            };
            directions[axis] = direction.extend(0.0);
        }
        directions
    }

    fn clearance(&self, scene: &Scene) -> Option<f64> {
        let view = &scene.view;
        let chosen = slants::in_depth(view.facts(), view.axes.shown.len(), view.axes.hidden.len())?;
        (view.level == view.focus.level + 1).then_some(chosen.clearance)
    }
}

/// The oblique direction of the hidden axis with this `number`, counted from 0, where no slants
/// have been chosen. The constants have no simple ratios, so that steps along this axis cannot be undone by steps along the others.
fn slant(number: f64, hidden_count: usize, shown_count: usize) -> DVec3 {
    const FIRST_ANGLE: f64 = 0.56;
    let across = DVec2::from_angle(FIRST_ANGLE + GOLDEN_ANGLE * number);
    let length = if hidden_count == 1 { 0.59 } else { 0.83 - 0.4 * number / hidden_count as f64 };
    let direction = if shown_count == 3 {
        let inwards = 0.37 * (1.0 + number * 1.7).cos();
        DVec3::new(across.x, inwards, across.y)
    } else {
        across.extend(0.0)
    };
    direction.normalize() * length
}

/// The Petrie projection, in which all axes fan out evenly in the plane.
pub(super) struct Petrie;

impl PictureKind for Petrie {
    fn features(&self) -> Features {
        Features::in_space(HiddenAxes::Fanned)
    }

    fn axis_directions(&self, subject: &Subject, shown: &[usize], hidden: &[usize]) -> Vec<DVec4> {
        let mut free_axes = [shown, hidden].concat();
        free_axes.cold_sort();
        let mut directions = vec![DVec4::ZERO; subject.route.facts().dim];
        for (number, &axis) in free_axes.iter().enumerate() {
            let angle = PI * number as f64 / free_axes.len() as f64;
            directions[axis] = DVec2::from_angle(angle).extend(0.0).extend(0.0);
        }
        directions
    }
}
