//! Ambient occlusion: how much of the sky each place in a solid picture sees past the path itself.
//!
//! It depends on no camera, so it is worked out once, on a coarse grid of voxels.

use glam::{DVec3, IVec3, UVec3};

use crate::picture::Scene;
use crate::picture::settings::Style;

const MAX_VOXELS_ACROSS: f64 = 40.0;
const MAX_SAMPLES: usize = 100_000;
/// The share of its own cell's outline that a tube and a tile stand in the light of.
const TUBE_SHADOW: f64 = 0.36;
const TILE_SHADOW: f64 = 0.6;
/// A place on the flat side of a full cube sees about this share of the sky, and is fully lit.
const OPEN_SKY: f64 = 0.44;
/// The light in a place that sees none.
const DIMMEST: f64 = 0.16;

#[derive(Clone, Debug)]
pub(crate) struct Occlusion {
    /// Voxels along each side of a cube that reaches `half` from the picture's middle.
    pub across: usize,
    pub half: f64,
    /// From 0 to 255 for each voxel, x running fastest.
    pub light: Vec<u8>,
}

impl Occlusion {
    /// Of so many vertices, every nth is enough. It is odd, so as not to keep step with the curve.
    pub fn stride(count: usize) -> usize {
        (count / MAX_SAMPLES) | 1
    }

    /// `samples` are the positions of every [`Occlusion::stride`]th of `count` vertices.
    pub fn new(scene: &Scene, count: usize, samples: impl Iterator<Item = DVec3>) -> Self {
        let half = scene.projector.half.max_element().max(0.01);
        let across = (2.0 * half / scene.spacing()).round().clamp(2.0, MAX_VOXELS_ACROSS) as usize;
        let mut occlusion = Self { across, half, light: Vec::new() };
        let shadow = if scene.view.style == Style::Tiles { TILE_SHADOW } else { TUBE_SHADOW };
        let cells_a_voxel_side = 2.0 * half / across as f64 / scene.spacing();
        let weight = shadow * Self::stride(count) as f64 / cells_a_voxel_side.powi(2);
        // How strongly each voxel dims the light that crosses it.
        let mut density = vec![0.0; across.pow(3)];
        for sample in samples {
            for (voxel, share) in occlusion.around(sample) {
                density[voxel] += weight * share;
            }
        }
        occlusion.light = occlusion.sky_seen(&density).into_iter().map(as_light).collect();
        occlusion
    }

    /// The share of full light at a point.
    pub fn at(&self, point: DVec3) -> f64 {
        self.around(point).map(|(voxel, share)| f64::from(self.light[voxel]) / 255.0 * share).sum()
    }

    /// The eight voxels nearest to a point, each with its weight.
    fn around(&self, point: DVec3) -> impl Iterator<Item = (usize, f64)> + use<> {
        let across = self.across;
        let place = (point / self.half + 1.0) / 2.0 * across as f64 - 0.5;
        let place = place.clamp(DVec3::ZERO, DVec3::splat(across as f64 - 1.0 - 1e-9));
        (0..8).map(move |corner| {
            let side = UVec3::new(corner & 1, (corner >> 1) & 1, corner >> 2);
            let weights = (1.0 - side.as_dvec3() - place.fract()).abs();
            (number((place.as_uvec3() + side).as_ivec3(), across), weights.element_product())
        })
    }

    /// For each voxel, the mean share of the light that reaches it along the axes and the diagonals.
    fn sky_seen(&self, density: &[f64]) -> Vec<f64> {
        let along_axes = IVec3::AXES.into_iter().flat_map(|axis| [axis, -axis]);
        let diagonals =
            (0..8).map(|corner| IVec3::new(corner & 1, (corner >> 1) & 1, corner >> 2) * 2 - 1);
        let directions: Vec<_> = along_axes.chain(diagonals).collect();
        let passed: Vec<_> = density.iter().map(|density| (-density).exp()).collect();
        let mut seen = vec![0.0; density.len()];
        for &direction in &directions {
            for (sum, light) in seen.iter_mut().zip(self.light_from(direction, &passed)) {
                *sum += light / directions.len() as f64;
            }
        }
        seen
    }

    /// `passed` is the share of the light that each voxel lets through.
    fn light_from(&self, direction: IVec3, passed: &[f64]) -> Vec<f64> {
        let across = self.across as i32;
        // The voxels nearer to the light come first, so each can take its neighbour's result.
        let order = |sign: i32| {
            (0..across).map(move |step| if sign > 0 { across - 1 - step } else { step })
        };
        let mut light = vec![1.0; passed.len()];
        for z in order(direction.z) {
            for y in order(direction.y) {
                for x in order(direction.x) {
                    let voxel = IVec3::new(x, y, z);
                    let source = voxel + direction;
                    if source.min_element() >= 0 && source.max_element() < across {
                        let source = number(source, self.across);
                        light[number(voxel, self.across)] = light[source] * passed[source];
                    }
                }
            }
        }
        light
    }
}

fn number(voxel: IVec3, across: usize) -> usize {
    voxel.x as usize + across * (voxel.y as usize + across * voxel.z as usize)
}

fn as_light(sky: f64) -> u8 {
    let open = (sky / OPEN_SKY).min(1.0);
    (255.0 * (DIMMEST + (1.0 - DIMMEST) * open * open)).round() as u8
}
