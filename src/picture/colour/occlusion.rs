//! Ambient occlusion: how much of the sky is visible past the path from each point of a 3D picture.
//!
//! It does not depend on the camera, so it is computed once, on a coarse grid of voxels.

use glam::{DVec3, IVec3, UVec3};

use crate::picture::Scene;
use crate::picture::settings::Style;

const MAX_VOXELS_ACROSS: f64 = 40.0;
const MAX_SAMPLES: usize = 100_000;
/// The fraction of its cell's cross-section in which a tube blocks the light.
const TUBE_SHADOW: f64 = 0.36;
/// The fraction of its cell's cross-section in which a tile blocks the light.
const TILE_SHADOW: f64 = 0.6;
/// The fraction of the sky that a point must see to be fully lit. A point on a face of a full cube
/// sees about this much.
const OPEN_SKY: f64 = 0.44;
/// The brightness, from 0 to 1, of a point that sees no sky.
const DIMMEST: f64 = 0.16;

/// The ambient light in a 3D picture, sampled on a cubic grid of voxels.
#[derive(Clone, Debug)]
pub(crate) struct Occlusion {
    /// The number of voxels along each side of the grid.
    pub across: usize,
    /// Half the grid's width in picture space. The grid is centred on the origin.
    pub half: f64,
    /// The brightness of each voxel, from 0 to 255, with x running fastest.
    pub light: Vec<u8>,
}

impl Occlusion {
    /// The interval at which to sample `count` vertices. It is odd, so that the samples do not keep
    /// step with the curve's own period.
    pub fn stride(count: usize) -> usize {
        (count / MAX_SAMPLES) | 1
    }

    /// Computes the occlusion of a scene with `count` vertices. `samples` must be the positions of
    /// every nth vertex, where n is [`Occlusion::stride`].
    pub fn new(scene: &Scene, count: usize, samples: impl Iterator<Item = DVec3>) -> Self {
        let half = scene.projector.half.max_element().max(0.01);
        let across = (2.0 * half / scene.spacing()).round().clamp(2.0, MAX_VOXELS_ACROSS) as usize;
        let mut occlusion = Self { across, half, light: Vec::new() };
        let shadow = if scene.view.style == Style::Tiles { TILE_SHADOW } else { TUBE_SHADOW };
        let cells_per_voxel_side = 2.0 * half / across as f64 / scene.spacing();
        let weight = shadow * Self::stride(count) as f64 / cells_per_voxel_side.powi(2);
        // A voxel's density says how strongly it dims the light that crosses it.
        let mut density = vec![0.0; across.pow(3)];
        for sample in samples {
            for (voxel, fraction) in occlusion.around(sample) {
                density[voxel] += weight * fraction;
            }
        }
        occlusion.light = occlusion.sky_seen(&density).into_iter().map(as_light).collect();
        occlusion
    }

    /// The brightness at a point, from 0 to 1, interpolated between voxels.
    pub fn at(&self, point: DVec3) -> f64 {
        self.around(point)
            .map(|(voxel, fraction)| f64::from(self.light[voxel]) / 255.0 * fraction)
            .sum()
    }

    /// The indices of the eight voxels nearest to a point, each with its trilinear weight.
    fn around(&self, point: DVec3) -> impl Iterator<Item = (usize, f64)> + use<> {
        let across = self.across;
        let in_grid = (point / self.half + 1.0) / 2.0 * across as f64 - 0.5;
        let in_grid = in_grid.clamp(DVec3::ZERO, DVec3::splat(across as f64 - 1.0 - 1e-9));
        (0..8).map(move |corner| {
            let side = UVec3::new(corner & 1, (corner >> 1) & 1, corner >> 2);
            let weights = (1.0 - side.as_dvec3() - in_grid.fract()).abs();
            (voxel_index((in_grid.as_uvec3() + side).as_ivec3(), across), weights.element_product())
        })
    }

    /// For each voxel, the fraction of the light that reaches it, averaged over the 14 directions
    /// along the axes and the diagonals.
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

    /// For each voxel, the fraction of the light from `direction` that reaches it. `passed` is the
    /// fraction that each voxel lets through.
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
                        let source = voxel_index(source, self.across);
                        light[voxel_index(voxel, self.across)] = light[source] * passed[source];
                    }
                }
            }
        }
        light
    }
}

/// The index of a voxel in a flat array, for a grid that is `across` voxels wide.
fn voxel_index(voxel: IVec3, across: usize) -> usize {
    voxel.x as usize + across * (voxel.y as usize + across * voxel.z as usize)
}

/// The brightness, from 0 to 255, of a point that sees this fraction of the sky.
fn as_light(sky: f64) -> u8 {
    let open = (sky / OPEN_SKY).min(1.0);
    (255.0 * (DIMMEST + (1.0 - DIMMEST) * open * open)).round() as u8
}
