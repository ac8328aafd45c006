//! A signed permutation as a smooth motion: rotations in planes, and then mirrors.

use std::f64::consts::{FRAC_PI_2, PI};

use glam::DVec2;

use crate::engine::notation::Transform;

/// A rotation that takes one axis towards another.
#[derive(Clone, Copy, Debug)]
struct Rotation {
    from: usize,
    towards: usize,
    angle: f64,
}

impl Rotation {
    fn apply(self, vector: &mut [f64], share: f64) {
        let in_plane = DVec2::new(vector[self.from], vector[self.towards]);
        let turned = DVec2::from_angle(self.angle * share).rotate(in_plane);
        vector[self.from] = turned.x;
        vector[self.towards] = turned.y;
    }
}

#[derive(Clone, Debug)]
pub(in crate::picture) struct Turning {
    /// The last is made first.
    rotations: Vec<Rotation>,
    mirrors: Vec<usize>,
}

impl Turning {
    pub fn new(transform: &Transform) -> Self {
        let dim = transform.dim();
        // An axis that goes to its own negative is mirrored, as the column reads.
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

    /// Moves a vector by these shares of the rotations and of the mirrors.
    pub fn apply(&self, vector: &mut [f64], turned: f64, mirrored: f64) {
        for rotation in self.rotations.iter().rev() {
            rotation.apply(vector, turned);
        }
        // One after another, or the shape would shrink to a point on the way.
        for (number, &axis) in self.mirrors.iter().enumerate() {
            let share = (mirrored * self.mirrors.len() as f64 - number as f64).clamp(0.0, 1.0);
            vector[axis] *= (PI * share).cos();
        }
    }
}

/// The rotations that, followed by `mirrors`, make the transform; or none if no rotation does.
fn rotations_before(transform: &Transform, mirrors: &[usize]) -> Option<Vec<Rotation>> {
    let dim = transform.dim();
    // Where each axis has yet to go. Each rotation that is undone brings one more of them home.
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

    /// Every signed permutation of a dimension, as entries.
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
                Turning::new(&transform).apply(&mut vector, turned, mirrored);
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
