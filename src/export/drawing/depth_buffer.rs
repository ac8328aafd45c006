//! Finds the nearest triangle at each sample of some rows of pixels.

use std::ops::Range;

use glam::{DVec2, DVec3};

/// The number of samples along each side of a pixel.
pub(super) const SAMPLES: usize = 2;

/// A projected corner of a triangle.
#[derive(Clone, Copy)]
pub(super) struct Corner {
    /// The corner's place, in samples.
    pub at: DVec2,
    /// The corner's two coordinates on the ground and its depth, all times `scale`.
    pub values: DVec3,
    /// The magnification at the corner.
    pub scale: f64,
}

/// The nearest surface at one sample.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub facet: usize,
    pub ground: DVec2,
    depth: f64,
}

/// The samples of some consecutive rows.
pub(super) struct Strip {
    width: usize,
    rows: Range<usize>,
    samples: Vec<Sample>,
}

impl Strip {
    const NOTHING: Sample = Sample { facet: 0, ground: DVec2::ZERO, depth: f64::MIN };

    pub fn new(width: usize, rows: Range<usize>) -> Self {
        Self { width, samples: vec![Self::NOTHING; width * rows.len()], rows }
    }

    /// Adds a triangle of the facet with this number.
    pub fn add(&mut self, facet: usize, [a, b, c]: &[Corner; 3]) {
        let [low, high] = [a.at.min(b.at).min(c.at), a.at.max(b.at).max(c.at)];
        let rows = ((low.y + 0.5) as usize).max(self.rows.start)
            ..((high.y + 0.5) as usize).min(self.rows.end);
        let area = (b.at - a.at).perp_dot(c.at - a.at);
        for row in rows.filter(|_| area != 0.0) {
            let y = row as f64 + 0.5;
            let crossings = [[a, b], [b, c], [c, a]].into_iter().filter_map(|[from, to]| {
                let share = (y - from.at.y) / (to.at.y - from.at.y);
                (0.0..=1.0).contains(&share).then(|| from.at.lerp(to.at, share).x)
            });
            let (left, right) = crossings
                .fold((f64::MAX, f64::MIN), |(left, right), x| (left.min(x), right.max(x)));
            // Triangles overlap by a hair, so that rounding leaves no crack between them.
            for column in (left + 0.499) as usize..((right + 0.501) as usize).min(self.width) {
                let offset = DVec2::new(column as f64 + 0.5, y) - a.at;
                let [of_b, of_c] =
                    [offset.perp_dot(c.at - a.at) / area, (b.at - a.at).perp_dot(offset) / area];
                let scale = a.scale + (b.scale - a.scale) * of_b + (c.scale - a.scale) * of_c;
                let values =
                    (a.values + (b.values - a.values) * of_b + (c.values - a.values) * of_c)
                        / scale;
                let sample = &mut self.samples[(row - self.rows.start) * self.width + column];
                if values.z > sample.depth {
                    *sample = Sample { facet, ground: values.truncate(), depth: values.z };
                }
            }
        }
    }

    /// The samples of a pixel that some triangle covers.
    pub fn samples_of(&self, column: usize, row: usize) -> impl Iterator<Item = Sample> {
        let first = (SAMPLES * row - self.rows.start) * self.width + SAMPLES * column;
        let all = (0..SAMPLES)
            .flat_map(move |down| &self.samples[first + down * self.width..][..SAMPLES]);
        all.copied().filter(|sample| sample.depth > Self::NOTHING.depth)
    }
}
