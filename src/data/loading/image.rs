//! Reads an image, and makes it grey, small and upright.

use crate::data::dataset::{Body, Content, Dataset, DatasetHead, Image, ReadOptions, Reading};
use crate::data::formats::images::{Decoded, decode};
use crate::engine::error::Result;
use crate::engine::words::grouped;

/// The most pixels that are kept along a side. It is more than a tree has leaves along one.
const MAX_SIDE: usize = 1536;

pub(super) fn load(options: ReadOptions, file: &[u8]) -> Result<Dataset> {
    let decoded = decode(file)?;
    let factor = decoded.width.max(decoded.height).div_ceil(MAX_SIDE);
    let stored = [decoded.width, decoded.height].map(|side| side.div_ceil(factor));
    let small = shrunk(&decoded, factor);
    let turn = Turn::of(decoded.orientation);
    let [width, height] = turn.sides(stored);
    let mut body = Body::default();
    let pixels = body.add((0..width * height).map(|number| {
        let [x, y] = turn.source([number % width, number / width], [width, height]);
        small[y * stored[0] + x]
    }));
    let full = turn.sides([decoded.width, decoded.height]);
    let [across, down] = full.map(|side| grouped(side as u128));
    let turned = if decoded.orientation == 1 { "" } else { ", turned upright" };
    let summary = format!("a {} image of {across} × {down} pixels{turned}", decoded.format);
    let image = Image { width, height, aspect: full[0] as f64 / full[1] as f64, pixels };
    let reading = Reading { summary, ..Reading::default() };
    Ok(Dataset { head: DatasetHead { options, content: Content::Image(image), reading }, body })
}

/// The mean lightness and opacity of each square of `factor` pixels a side, row by row.
fn shrunk(image: &Decoded, factor: usize) -> Vec<[u8; 2]> {
    let row_length = image.samples.len() / image.height;
    let channels = row_length / image.width;
    let mut pixels = Vec::new();
    for band in image.samples.chunks(factor * row_length) {
        let mut blocks = vec![Block::default(); image.width.div_ceil(factor)];
        for row in band.chunks(row_length) {
            for (block, samples) in blocks.iter_mut().zip(row.chunks(factor * channels)) {
                for pixel in samples.chunks_exact(channels) {
                    block.add(pixel);
                }
            }
        }
        pixels.extend(blocks.iter().map(Block::mean));
    }
    pixels
}

/// The sums over some pixels. Lightness is weighted by opacity, since what is not seen has none.
#[derive(Clone, Default)]
struct Block {
    lightness: u64,
    opacity: u64,
    count: u64,
}

impl Block {
    fn add(&mut self, pixel: &[u8]) {
        // These are the weights of luma in ITU-R BT.601, in 256ths.
        let luma = |red: u8, green: u8, blue: u8| {
            (77 * u64::from(red) + 150 * u64::from(green) + 29 * u64::from(blue)) >> 8
        };
        let (lightness, opacity) = match *pixel {
            [grey] => (grey.into(), u8::MAX),
            [grey, opacity] => (grey.into(), opacity),
            [red, green, blue, opacity] => (luma(red, green, blue), opacity),
            _ => (luma(pixel[0], pixel[1], pixel[2]), u8::MAX),
        };
        self.lightness += lightness * u64::from(opacity);
        self.opacity += u64::from(opacity);
        self.count += 1;
    }

    fn mean(&self) -> [u8; 2] {
        [self.lightness / self.opacity.max(1), self.opacity / self.count].map(|mean| mean as u8)
    }
}

/// The way from a pixel of the upright image to its place in the file.
struct Turn {
    /// Whether x and y of the upright image run backwards.
    mirrors: [bool; 2],
    swaps_axes: bool,
}

impl Turn {
    fn of(orientation: u32) -> Self {
        let mirrors = [matches!(orientation, 2 | 3 | 6 | 7), matches!(orientation, 3 | 4 | 7 | 8)];
        Self { mirrors, swaps_axes: orientation >= 5 }
    }

    fn sides(&self, [first, second]: [usize; 2]) -> [usize; 2] {
        if self.swaps_axes { [second, first] } else { [first, second] }
    }

    fn source(&self, place: [usize; 2], upright_sides: [usize; 2]) -> [usize; 2] {
        self.sides([0, 1].map(|axis| {
            if self.mirrors[axis] { upright_sides[axis] - 1 - place[axis] } else { place[axis] }
        }))
    }
}
