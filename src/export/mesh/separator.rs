//! Makes the points of a model distinct, for formats that identify a point only by its position.
//!
//! A reader of such a file welds equal points. Where tiles or turns of a tube touch, or the path
//! repeats itself, that would leave edges with four faces.

use glam::{DVec3, IVec3};
use rustc_hash::FxHashSet;

use super::sink::to_f32;
use crate::export::rounding;

/// The number of steps across the model in the lattice that points are snapped to. A step is 0.4 µm
/// at 100 mm, which single precision still tells apart.
const STEPS: f64 = 262_144.0;
const BLOCKS_ACROSS: i32 = 16;
/// The most points that are made distinct. With more, their hash set would take too much memory.
pub(in crate::export) const MAX_SEPARATED_POINTS: f64 = 3.5e6;

/// Snaps points to a fine lattice, and nudges each one that would coincide with an earlier point.
pub(in crate::export) struct PointSeparator {
    step: f64,
    /// Whether points keep their height, so that tops stay level and cliffs upright.
    keeps_heights: bool,
    /// The points so far, in a set for each block of space. A path stays in a block for a while, so the
    /// set that is in use stays in the processor's cache.
    taken: Vec<FxHashSet<IVec3>>,
    /// The state of a pseudorandom generator. Its seed is fixed, so that every run gives the same
    /// file.
    random_state: u64,
}

impl PointSeparator {
    /// A separator for a model whose longest side is `size`.
    pub fn new(size: f64, keeps_heights: bool) -> Self {
        let taken = vec![FxHashSet::default(); BLOCKS_ACROSS.pow(3) as usize];
        Self { step: size / STEPS, keeps_heights, taken, random_state: 0 }
    }

    /// Returns a lattice point near `position` that has not been returned before. The search widens
    /// with each attempt that fails.
    pub fn unique_position(&mut self, position: DVec3) -> DVec3 {
        let mut nearest = IVec3::from_array(
            (position / self.step).to_array().map(|steps| rounding::nearest(steps) as i32),
        );
        let mut freedom = IVec3::ONE;
        if self.keeps_heights {
            (nearest.z, freedom.z) = (to_f32(position.z).to_bits() as i32, 0);
        }
        let mut candidate = nearest;
        let mut tries = 0;
        while !self.taken[block_of(candidate)].insert(candidate) {
            let reach = 1 + tries / 4;
            candidate = nearest.saturating_add(
                freedom * IVec3::from_array([(); 3].map(|()| self.random_offset(reach))),
            );
            tries += 1;
        }
        let snapped = candidate.as_dvec3() * self.step;
        if self.keeps_heights { snapped.with_z(position.z) } else { snapped }
    }

    /// A pseudorandom integer from `-reach` to `reach`, from Knuth's linear congruential generator.
    fn random_offset(&mut self, reach: i32) -> i32 {
        self.random_state = self
            .random_state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.random_state >> 33) as i32 % (2 * reach + 1) - reach
    }
}

/// The number of the block that holds a lattice point.
fn block_of(point: IVec3) -> usize {
    let [x, y, z] = point
        .to_array()
        .map(|steps| steps.div_euclid(STEPS as i32 / BLOCKS_ACROSS).rem_euclid(BLOCKS_ACROSS));
    (x + BLOCKS_ACROSS * (y + BLOCKS_ACROSS * z)) as usize
}
