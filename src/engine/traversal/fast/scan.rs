//! Hilbert's curve in the plane, with all levels of a query worked out at once and no table.
//!
//! A tile's orientation is two bits: whether its axes are swapped, and whether both are mirrored.
//! Each level changes them by an affine map over GF(2), so a parallel prefix scan gives the
//! orientation at every level in five rounds. The idea is rawrunprotected's. In each word below, a
//! bit belongs to one level, with the coarsest on top. The loops are plain, so that the compiler turns
//! them into the vector instructions of any processor.

use super::transitions::Transition;
use crate::engine::traversal::{Coordinate, Processor};

/// How a curve is turned from the one that the scan follows, which runs up, right and down.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scan {
    /// All ones if the axes are swapped, and otherwise 0.
    swap: u32,
    /// All ones for each axis that is then mirrored.
    mirrors: [u32; 2],
}

impl Scan {
    /// The scan of the flat curve with these transitions, if that is Hilbert's. Their states must
    /// include the mirrored axes.
    pub fn of(transitions: &[Transition]) -> Option<Self> {
        let mask = |choices: u32, bit: u32| ((choices >> bit) & 1).wrapping_neg();
        let mut all = (0..8).map(|choices| Self {
            swap: mask(choices, 0),
            mirrors: [mask(choices, 1), mask(choices, 2)],
        });
        all.find(|scan| scan.follows(transitions))
    }

    /// Proves that the scan gives a curve's cells at all levels, by trying each pair of a state and an
    /// orientation that can arise together.
    fn follows(self, transitions: &[Transition]) -> bool {
        let mut pairs = vec![(0, [0, 0])];
        let mut tried = 0;
        while let Some(&(state, [swapped, mirrored])) = pairs.get(tried) {
            tried += 1;
            for (position, step) in (0..4_u32).zip(&transitions[4 * state as usize..]) {
                let [low, high] = [position & 1, position >> 1];
                let x = high ^ mirrored ^ (swapped & low);
                let [x, y] = self.turned([x, x ^ low]).map(|value| u64::from(value & 1));
                if step.cell != x + 2 * y {
                    return false;
                }
                let next = (step.state, [swapped ^ 1 ^ low ^ high, mirrored ^ (low & high)]);
                pairs.extend((!pairs.contains(&next)).then_some(next));
            }
        }
        true
    }

    #[inline(always)]
    fn turned(self, [x, y]: [u32; 2]) -> [u32; 2] {
        let exchange = (x ^ y) & self.swap;
        [x ^ exchange ^ self.mirrors[0], y ^ exchange ^ self.mirrors[1]]
    }

    /// Converts each cell to the low and the high bits of its index's digits if `TO_INDEX`, and otherwise
    /// the reverse. Returns the bitwise OR of the inputs. `level` must be from 1 to 32.
    pub fn convert<const TO_INDEX: bool>(
        self,
        processor: Processor,
        level: u32,
        inputs: &[[impl Coordinate; 2]],
        out: &mut [[impl Coordinate; 2]],
    ) -> u64 {
        match processor {
            #[cfg(target_arch = "x86_64")]
            // SAFETY: the processor has AVX2.
            Processor { avx2: Some(_), .. } => unsafe {
                self.convert_with_avx2::<TO_INDEX>(level, inputs, out)
            },
            _ => self.convert_all::<TO_INDEX>(level, inputs, out),
        }
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn convert_with_avx2<const TO_INDEX: bool>(
        self,
        level: u32,
        inputs: &[[impl Coordinate; 2]],
        out: &mut [[impl Coordinate; 2]],
    ) -> u64 {
        self.convert_all::<TO_INDEX>(level, inputs, out)
    }

    #[inline(always)]
    fn convert_all<const TO_INDEX: bool>(
        self,
        level: u32,
        inputs: &[[impl Coordinate; 2]],
        out: &mut [[impl Coordinate; 2]],
    ) -> u64 {
        // The words are padded with deeper levels, whose output is dropped.
        let padding = u32::BITS - level;
        // The two halves of the OR are kept apart, so that every lane of the vectors has 32 bits.
        let [mut all_low, mut all_high] = [0_u32; 2];
        for (&[first, second], slots) in inputs.iter().zip(out) {
            let [first, second]: [u64; 2] = [first.into(), second.into()];
            all_low |= (first | second) as u32;
            all_high |= ((first | second) >> u32::BITS) as u32;
            let padded = [(first as u32) << padding, (second as u32) << padding];
            let [first, second] = if TO_INDEX {
                digits_of(self.turned_back(padded))
            } else {
                self.turned(cell_of(padded))
            };
            *slots = [narrow(first >> padding), narrow(second >> padding)];
        }
        (u64::from(all_high) << u32::BITS) | u64::from(all_low)
    }

    #[inline(always)]
    fn turned_back(self, [x, y]: [u32; 2]) -> [u32; 2] {
        Self { mirrors: [0; 2], ..self }.turned([x ^ self.mirrors[0], y ^ self.mirrors[1]])
    }
}

#[inline(always)]
fn narrow<C: Coordinate>(value: u32) -> C {
    C::narrow(value.into())
}

/// The cell whose index has digits with these low and high bits. Digits 0 and 3 swap the axes, and
/// digit 3 mirrors them, so the orientation is a matter of parities.
#[inline(always)]
fn cell_of([low, high]: [u32; 2]) -> [u32; 2] {
    let [swapped, mirrored] = [parities_above(!(low ^ high)), parities_above(low & high)];
    let x = high ^ mirrored ^ (swapped & low);
    [x, x ^ low]
}

/// For each bit, the parity of the bits above it.
#[inline(always)]
fn parities_above(mut word: u32) -> u32 {
    for span in [1, 2, 4, 8, 16] {
        word ^= word >> span;
    }
    word >> 1
}

/// The low and the high bits of the digits of a cell's index.
///
/// Where x and y differ, a level takes the orientation (s, m) to (m + x, s + x), and elsewhere to
/// (s + m + x + 1, m). The linear part of any two such maps together is a power of one matrix W of
/// order three. It is written p + qW, and these multiply as the elements of GF(4) do.
#[inline(always)]
fn digits_of([x, y]: [u32; 2]) -> [u32; 2] {
    let low = x ^ y;
    let [own_swap, own_mirror] = [!y, low & x];
    let [swap_above, mirror_above, low_above] = [own_swap >> 1, own_mirror >> 1, low >> 1];
    // From here on, each bit holds the map of a span of levels that ends with its own.
    let mut swapped = own_swap ^ mirror_above ^ (!low & swap_above);
    let mut mirrored = own_mirror ^ mirror_above ^ (low & (swap_above ^ mirror_above));
    let [mut p, mut q] = [!low | low_above, low ^ low_above];
    for span in [2, 4, 8, 16] {
        let times = |a: u32, b: u32| [(p & a) ^ (q & b), (q & a) ^ ((p ^ q) & b)];
        let [more_swapped, more_mirrored] = times(swapped >> span, mirrored >> span);
        [p, q] = times(p >> span, q >> span);
        [swapped, mirrored] = [swapped ^ more_swapped, mirrored ^ more_mirrored];
    }
    [low, x ^ (mirrored >> 1) ^ ((swapped >> 1) & low)]
}
