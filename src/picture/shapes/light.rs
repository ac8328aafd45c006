//! The light that falls on the ground of a wall or a terrain, where higher ground shades it.

use glam::{DVec2, DVec3, IVec2};

use super::plan::Plan;
use crate::picture::shading::{CLIFF_LIGHT, daylight};

/// How steeply the sky's light and the sun's come down, as a rise over a run.
const SLOPES: [f64; 2] = [1.3, 0.85];
/// The most that the lack of the sky's light and of the sun's darkens the ground.
const SHADES: [f64; 2] = [0.62, 0.2];
/// The depth of shadow, in picture space, at which it has half its strength.
const SOFTNESS: f64 = 0.004;

/// The brightness of the ground, in a square of picture space about the origin.
pub(crate) struct Light {
    /// Half the square's side.
    pub half: f64,
    /// The brightness of each texel, from 0 to 255, with x running fastest.
    pub texels: Vec<u8>,
}

impl Light {
    /// The number of texels along a side.
    pub const ACROSS: usize = 512;

    /// `low_side` is the angle in degrees by which the camera is turned. The sun turns with it.
    pub fn new(plan: &Plan, heights: [f64; 2], low_side: f64) -> Self {
        let [low, high] = plan.bounds();
        let half = low.abs().max(high.abs()).max_element().max(1e-9);
        let ground = ground(plan, heights, half);
        let sun = DVec2::from_angle(low_side.to_radians())
            .rotate(DVec2::new(-1.0, 1.0))
            .round()
            .as_ivec2();
        let around = (-1..=1).flat_map(|x| (-1..=1).map(move |y| IVec2::new(x, y)));
        let sky = around
            .filter(|&towards| towards != IVec2::ZERO)
            .map(|towards| (towards, SLOPES[0], SHADES[0] / 8.0));
        let mut light = vec![1.0; ground.len()];
        for (towards, slope, shade) in sky.chain([(sun, SLOPES[1], SHADES[1])]) {
            let drop = slope * towards.as_dvec2().length() * 2.0 * half / Self::ACROSS as f64;
            for ((light, shadow), ground) in
                light.iter_mut().zip(shadows(&ground, towards, drop)).zip(&ground)
            {
                *light -= shade * (shadow - ground) / (shadow - ground + SOFTNESS);
            }
        }
        Self { half, texels: light.into_iter().map(|own| (255.0 * own) as u8).collect() }
    }

    /// The brightness at a point of a facet with this `normal`, which is `turned` in the camera's
    /// coordinates. This must agree with `facet.frag`.
    pub fn on_facet(&self, point: DVec2, normal: DVec3, turned: DVec3) -> f64 {
        if normal.z > 0.5 { self.at(point) } else { CLIFF_LIGHT * daylight(turned) }
    }

    fn at(&self, point: DVec2) -> f64 {
        let last = Self::ACROSS as f64 - 1.0;
        let place = ((point / self.half + 1.0) / 2.0 * Self::ACROSS as f64 - 0.5)
            .clamp(DVec2::ZERO, DVec2::splat(last - 1e-9));
        let first = place.y as usize * Self::ACROSS + place.x as usize;
        let mix = |[a, b]: [f64; 2], share: f64| a + (b - a) * share.fract();
        let in_row =
            |start: usize| mix([start, start + 1].map(|own| self.texels[own].into()), place.x);
        mix([first, first + Self::ACROSS].map(in_row), place.y) / 255.0
    }
}

/// The height of the plan at the middle of each texel.
fn ground(plan: &Plan, [base, rise]: [f64; 2], half: f64) -> Vec<f64> {
    let mut ground = vec![0.0; Light::ACROSS * Light::ACROSS];
    let in_texels =
        |corner: usize| (plan.place(corner) / half + 1.0) / 2.0 * Light::ACROSS as f64 - 0.5;
    let covered = |low: f64, high: f64| {
        (low - 1e-6).ceil() as usize..((high + 1.0 + 1e-6) as usize).min(Light::ACROSS)
    };
    for (number, face) in plan.faces.iter().enumerate() {
        let sides: Vec<_> = plan
            .corners_of(number)
            .map(|corner| [corner, plan.next(corner)].map(in_texels))
            .collect();
        let ys = || sides.iter().map(|[from, _]| from.y);
        for row in covered(ys().fold(f64::MAX, f64::min), ys().fold(f64::MIN, f64::max)) {
            let crossings = sides.iter().filter_map(|[from, to]| {
                let share = (row as f64 - from.y) / (to.y - from.y);
                (-1e-6..=1.0 + 1e-6).contains(&share).then(|| from.lerp(*to, share).x)
            });
            let (left, right) = crossings
                .fold((f64::MAX, f64::MIN), |(left, right), x| (left.min(x), right.max(x)));
            for column in covered(left, right) {
                ground[row * Light::ACROSS + column] = base + rise * face.share;
            }
        }
    }
    ground
}

/// For each texel, the height up to which it is in shadow, or else that of its ground. The light
/// comes from the neighbour at `towards`, and sinks by `drop` on the way.
fn shadows(ground: &[f64], towards: IVec2, drop: f64) -> Vec<f64> {
    let across = Light::ACROSS as i32;
    // The texels nearer to the light come first, so each can take its neighbour's result.
    let order =
        |sign: i32| (0..across).map(move |step| if sign > 0 { across - 1 - step } else { step });
    let mut shadows = ground.to_vec();
    for y in order(towards.y) {
        for x in order(towards.x) {
            let source = IVec2::new(x, y) + towards;
            if source.min_element() >= 0 && source.max_element() < across {
                let cast = shadows[(source.y * across + source.x) as usize] - drop;
                let own = &mut shadows[(y * across + x) as usize];
                *own = own.max(cast);
            }
        }
    }
    shadows
}
