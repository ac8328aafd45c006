//! Lets a frame of an animation shade only the pixels that differ from the frame before.

use std::ops::Range;

/// The most windows that are remembered, which is enough for two curves side by side.
const MAX_WINDOWS: usize = 2;

/// Some columns, and some rows.
pub(in crate::export) type Window = [Range<usize>; 2];

/// A digest, for each column and each row, of all the shapes that reach into it and of their order.
#[derive(Default)]
pub(super) struct Fingerprint([Vec<u64>; 2]);

impl Fingerprint {
    /// Adds a shape, given by a hash of all that decides its look.
    pub fn add(&mut self, shape: u64, extent: Window) {
        const ODD_FACTOR: u64 = 0x9e37_79b9_7f4a_7c15;
        for (digests, extent) in self.0.iter_mut().zip(extent) {
            digests.resize(digests.len().max(extent.end), 0);
            for digest in digests.get_mut(extent).unwrap_or_default() {
                *digest = (digest.rotate_left(29) ^ shape).wrapping_mul(ODD_FACTOR);
            }
        }
    }

    /// The smallest window outside which the two fingerprints' shapes are the same.
    fn difference(&self, other: &Self) -> Window {
        [0, 1].map(|axis| {
            let [own, other] = [&self.0[axis], &other.0[axis]];
            let mut differing =
                (0..own.len().max(other.len())).filter(|&place| own.get(place) != other.get(place));
            differing.next().map_or(0..0, |first| first..differing.next_back().unwrap_or(first) + 1)
        })
    }
}

/// One window of a frame, as it was before and after its shapes were painted.
struct Painting {
    window: Window,
    shapes: Fingerprint,
    before: Vec<[u8; 4]>,
    after: Vec<[u8; 4]>,
}

/// What the frame before has painted. All the frames must have one size.
#[derive(Default)]
pub(in crate::export) struct Repaint(Vec<Painting>);

impl Repaint {
    /// Has the same effect as `paint` on the whole `window` of a bitmap that is `width` pixels wide, but
    /// calls it only for the part in which `shapes` have changed.
    pub(super) fn paint<E>(
        &mut self,
        (rgba, width): (&mut [[u8; 4]], usize),
        window: Window,
        shapes: Fingerprint,
        paint: impl FnOnce(&mut [[u8; 4]], Window) -> Result<(), E>,
    ) -> Result<(), E> {
        let rows_of = |[columns, rows]: &Window| {
            let columns = columns.clone();
            rows.clone().map(move |row| {
                row * width + columns.start..row * width + columns.end.max(columns.start)
            })
        };
        let before = rgba.to_vec();
        let mut changed = window.clone();
        let earlier = self.0.extract_if(.., |painting| painting.window == window).next();
        if let Some(earlier) = earlier
            && rows_of(&window).all(|row| earlier.before[row.clone()] == before[row])
        {
            changed = shapes.difference(&earlier.shapes);
            for (source, part) in [(&earlier.after, &window), (&before, &changed)] {
                for row in rows_of(part) {
                    rgba[row.clone()].copy_from_slice(&source[row]);
                }
            }
        }
        paint(rgba, changed)?;
        // Windows that move from frame to frame must not pile up.
        self.0.truncate(MAX_WINDOWS - 1);
        self.0.insert(0, Painting { window, shapes, before, after: rgba.to_vec() });
        Ok(())
    }
}
