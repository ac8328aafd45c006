//! Animates a signed permutation as a smooth motion: rotations in planes, and then reflections.

use std::f64::consts::{FRAC_PI_2, PI};

use glam::DVec2;

use crate::engine::notation::Transform;

/// A rotation in the plane of two axes, which takes axis `from` towards axis `towards`.
#[derive(Clone, Copy, Debug)]
struct Rotation {
    from: usize,
    towards: usize,
    angle: f64,
}

impl Rotation {
    /// Rotates `vector` in place by a fraction of the angle.
    fn apply(self, vector: &mut [f64], fraction: f64) {
        let in_plane = DVec2::new(vector[self.from], vector[self.towards]);
        let turned = DVec2::from_angle(self.angle * fraction).rotate(in_plane);
        vector[self.from] = turned.x;
        vector[self.towards] = turned.y;
    }
}

/// A signed permutation, split into plane rotations and reflections that can be applied gradually.
#[derive(Clone, Debug)]
pub(in crate::picture) struct AnimatedTransform {
    /// The rotations, which are applied from the last to the first.
    rotations: Vec<Rotation>,
    /// The axes that are reflected after the rotations.
    mirrors: Vec<usize>,
}

impl AnimatedTransform {
    pub fn new(transform: &Transform) -> Self {
        let dim = transform.dim();
        // An axis that maps to its own negative is shown as a reflection, which is how the notation
        // reads.
        let own_negatives = transform.targets().enumerate().filter(|&(own, to)| to == (own, true));
        let mut mirrors: Vec<_> = own_negatives.map(|(own, _)| own).collect();
        let mut rotations = rotations_before(transform, &mirrors);
        if rotations.is_none() {
            let moved = (0..dim)
                .rev()
                .find(|&own| transform.entries()[own].unsigned_abs() as usize != own + 1);
            mirrors.push(moved.expect("axes that stay in place are settled by their mirrors"));
            rotations = rotations_before(transform, &mirrors);
        }
        Self { rotations: rotations.expect("one more mirror leaves a rotation"), mirrors }
    }

    /// Applies the fraction `turned` of the rotations to `vector`, and then the fraction `mirrored`
    /// of the reflections.
    pub fn apply(&self, vector: &mut [f64], turned: f64, mirrored: f64) {
        for rotation in self.rotations.iter().rev() {
            rotation.apply(vector, turned);
        }
        // The axes are reflected one after another, or the shape would shrink to a point on the
        // way.
        for (number, &axis) in self.mirrors.iter().enumerate() {
            let fraction = (mirrored * self.mirrors.len() as f64 - number as f64).clamp(0.0, 1.0);
            vector[axis] *= (PI * fraction).cos();
        }
    }
}

/// The rotations that make `transform` when they are followed by reflecting the axes in `mirrors`.
/// Returns `None` if what is left for them to do is not a rotation.
fn rotations_before(transform: &Transform, mirrors: &[usize]) -> Option<Vec<Rotation>> {
    let dim = transform.dim();
    // These are the images of the axes under what remains of the transform. Undoing each rotation
    // returns one more axis to its place.
    let mut images: Vec<_> = transform
        .targets()
        .map(|(axis, is_negative)| {
            let mut image = vec![0.0_f64; dim];
            image[axis] = if is_negative == mirrors.contains(&axis) { 1.0 } else { -1.0 };
            image
        })
        .collect();
    let mut rotations = Vec::new();
    for from in 0..dim {
        let is_away = |axis: &usize| images[*axis][*axis] < 0.5;
        if !is_away(&from) {
            continue;
        }
        let target = (0..dim).find(|&axis| images[from][axis].abs() > 0.5)?;
        let rotation = if target == from {
            Rotation { from, towards: (from + 1..dim).find(is_away)?, angle: PI }
        } else {
            Rotation { from, towards: target, angle: FRAC_PI_2.copysign(images[from][target]) }
        };
        for image in &mut images {
            rotation.apply(image, -1.0);
        }
        rotations.push(rotation);
    }
    Some(rotations)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The entries of every signed permutation of `dim` axes.
    fn all(dim: i8) -> Vec<Vec<i8>> {
        let mut lists = vec![Vec::new()];
        for _ in 0..dim {
            let longer = |list: Vec<i8>| {
                let is_new =
                    |entry: &i8| *entry != 0 && list.iter().all(|old| old.abs() != entry.abs());
                let entries: Vec<_> = (-dim..=dim).filter(is_new).collect();
                entries.into_iter().map(move |entry| [&list[..], &[entry]].concat())
            };
            lists = lists.into_iter().flat_map(longer).collect();
        }
        lists
    }

    #[test]
    fn every_motion_starts_at_rest_keeps_lengths_and_ends_as_its_column_says() {
        for entries in (1..=5).flat_map(all) {
            let transform = Transform::forwards(entries);
            let start = &[1.0, 20.0, 300.0, 4000.0, 50_000.0][..transform.dim()];
            let moved = |turned, mirrored| {
                let mut vector = start.to_vec();
                AnimatedTransform::new(&transform).apply(&mut vector, turned, mirrored);
                vector
            };
            let length = |vector: &[f64]| vector.iter().map(|x| x * x).sum::<f64>().sqrt();
            let end: Vec<_> = moved(1.0, 1.0).iter().map(|x| x.round()).collect();
            assert_eq!(moved(0.0, 0.0), start, "{transform}");
            assert_eq!(end, transform.apply(start)[..], "{transform}");
            assert!((length(&moved(0.4, 0.0)) - length(start)).abs() < 1e-6, "{transform}");
        }
    }
}
