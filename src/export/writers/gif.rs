//! An animated GIF, made and written a frame at a time.

use std::borrow::Cow;
use std::io;

use color_quant::NeuQuant;
use glam::DVec2;
use rustc_hash::FxHashMap;
use tiny_skia::Pixmap;

use super::raster::{Band, longest_side, size_in_pixels};
use crate::engine::error::{Error, Result};
use crate::export::drawing::{self, DrawingLayout, Repaint};
use crate::export::job::{Job, Output};
use crate::export::writer::Writer;
use crate::picture::animation::FrameSequence;
use crate::picture::settings::{Animation, Length, Size, Unit};
use crate::picture::{Rgb, View};

pub(in crate::export) const WRITER: Writer = Writer {
    style: drawing::style,
    expected_bytes,
    max_cells: |scene| drawing::limit_on_cells(scene).unwrap_or(MAX_CELLS).min(MAX_CELLS),
    check,
    caveat: super::font::caveat,
    write,
};

/// The most cells in a GIF. The limit is low because every frame draws them all.
const MAX_CELLS: u128 = 1 << 18;
const LONGEST_SIDE: f64 = 2048.0;
/// How much longer the last frame is shown when the animation does not loop seamlessly.
const PAUSE_SECONDS: f64 = 1.2;
/// The shortest delay between frames, in hundredths of a second. Browsers slow down any frame that
/// is shorter.
const SHORTEST_DELAY: f64 = 2.0;
/// The palette index of the paper's colour, which is reserved so that the colour is exact.
const PAPER: u8 = 254;
/// The palette index that is transparent, for pixels that are as in the frame before.
const UNCHANGED: u8 = 255;

fn sequence(job: &Job) -> Result<FrameSequence> {
    let cells = job.scenes.iter().map(|scene| scene.cells).max().expect("there is a scene");
    FrameSequence::new(&job.scene.view, cells)
}

/// Estimates the file's size. The constants are fitted to files of 64 to 1,024 cells, at 300 and
/// 600 pixels.
fn expected_bytes(job: &Job) -> f64 {
    /// The bytes taken by a pixel that is as in the frame before.
    const UNCHANGED_BYTES: f64 = 0.003;
    /// The side in pixels that the estimate is relative to. In a larger picture, fewer of the
    /// pixels lie on an edge.
    const FITTED_SIDE: f64 = 300.0;
    let Ok(sequence) = sequence(job) else { return 0.0 };
    let view = &job.scene.view;
    let side = longest_side(job) / view.settings.levels().len().max(1) as f64;
    let shading = if view.is_flat() { 1.0 } else { 2.0 };
    let density = (job.scene.cells as f64).powf(0.25) * (FITTED_SIDE / side).powf(0.75);
    let redrawn_bytes = (0.04 * shading * density).min(1.0);
    let fraction_redrawn = match sequence.animation {
        Animation::Time => 0.02,
        Animation::Slice => 0.15,
        Animation::Grow | Animation::Outward => 0.45,
        Animation::Turn => 1.0,
    };
    f64::from(sequence.frames) * side * side * (UNCHANGED_BYTES + fraction_redrawn * redrawn_bytes)
}

fn check(job: &Job) -> Result<()> {
    let side = longest_side(job).round();
    if side > LONGEST_SIDE {
        return Err(Error::limit(format!(
            "a GIF of {side} pixels a side is past the limit of {LONGEST_SIDE}; use a smaller size"
        )));
    }
    // Settings that are invalid for any frame are invalid for the first, so only that is checked.
    frame_view(job, &sequence(job)?, 0).map(drop)
}

/// The view for the frame with this number, or an error if its settings are invalid.
fn frame_view(job: &Job, sequence: &FrameSequence, number: u32) -> Result<View> {
    let mut view = View::of_path(&sequence.frame(number), job.scene.view.path.clone())?;
    view.compared(None)?;
    view.style = drawing::style(&view);
    Ok(view)
}

fn write(job: &mut Job, out: &mut Output) -> io::Result<()> {
    let sequence = sequence(job).map_err(io::Error::other)?;
    let frame_size = frame_size(job)?;
    let mut repaint = Repaint::default();
    let samples = sample_frames(&sequence)
        .map(|number| render(job, &sequence, frame_size, number, &mut repaint));
    let samples: Vec<_> = samples.collect::<io::Result<_>>()?;
    let mut palette = Palette::new(&samples, job.ink.paper());
    let [width, height] = [samples[0].width(), samples[0].height()].map(|side| side as u16);
    drop(samples);

    let mut encoder =
        gif::Encoder::new(out, width, height, &palette.bytes()).map_err(io::Error::other)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(io::Error::other)?;
    let mut screen = Screen {
        indices: vec![UNCHANGED; usize::from(width) * usize::from(height)],
        picture: None,
    };
    for number in 0..sequence.frames {
        let picture = render(job, &sequence, frame_size, number, &mut repaint)?;
        let frame =
            gif::Frame { delay: delay(&sequence, number), ..screen.show(picture, &mut palette) };
        encoder.write_frame(&frame).map_err(io::Error::other)?;
        job.report(number as usize + 1, sequence.frames.into())?;
    }
    encoder.into_inner().map(drop).map_err(io::Error::other)
}

/// What a player shows after the frames so far.
struct Screen {
    indices: Vec<u8>,
    /// The last frame in its true colours.
    picture: Option<Pixmap>,
}

impl Screen {
    /// Returns the frame that changes the screen to `picture`. It has only the rows that differ.
    fn show(&mut self, picture: Pixmap, palette: &mut Palette) -> gif::Frame<'static> {
        let [width, height] = [picture.width(), picture.height()].map(|side| side as usize);
        let pixels = picture.data().as_chunks::<4>().0;
        let old = self.picture.as_ref().map(|old| old.data().as_chunks::<4>().0);
        let mut differing = (0..height).filter(|row| {
            let row = row * width..(row + 1) * width;
            old.is_none_or(|old| old[row.clone()] != pixels[row])
        });
        let top = differing.next().unwrap_or(0);
        let bottom = differing.next_back().unwrap_or(top) + 1;
        let rows = top * width..bottom * width;
        let change = |(new, shown): (u8, &mut u8)| {
            if std::mem::replace(shown, new) == new { UNCHANGED } else { new }
        };
        let changes = palette
            .indices(&pixels[rows.clone()])
            .zip(&mut self.indices[rows])
            .map(change)
            .collect();
        self.picture = Some(picture);
        gif::Frame {
            top: top as u16,
            width: width as u16,
            height: (bottom - top) as u16,
            dispose: gif::DisposalMethod::Keep,
            transparent: Some(UNCHANGED),
            buffer: Cow::Owned(changes),
            ..gif::Frame::default()
        }
    }
}

/// The numbers of the frames that the palette is learnt from. Each slice may have colours of its own,
/// while the other motions show nearly all colours at one end.
fn sample_frames(sequence: &FrameSequence) -> impl Iterator<Item = u32> + use<> {
    let count = if sequence.animation == Animation::Slice { 16 } else { 3 }.min(sequence.frames);
    let last = sequence.frames - 1;
    (0..count).map(move |sample| (sample * last).div_ceil((count - 1).max(1)))
}

/// The size in pixels that all frames share. A size that was fitted to each frame would change as
/// the picture moves.
fn frame_size(job: &mut Job) -> io::Result<Size> {
    let size = job.size();
    let is_free = size.aspect().is_none() && job.scenes.len() == 1 && !job.scene.view.has_chart();
    let shape = if is_free { DVec2::ONE } else { DrawingLayout::new(job, size)?.size };
    let pixels = (shape * longest_side(job) / shape.max_element()).round().max(DVec2::ONE);
    Ok(Size { width: Some(pixels.x), side: Length(pixels.y, Unit::PX) })
}

/// Draws the frame with this number.
fn render(
    job: &Job,
    sequence: &FrameSequence,
    frame_size: Size,
    number: u32,
    repaint: &mut Repaint,
) -> io::Result<Pixmap> {
    let view = frame_view(job, sequence, number).map_err(io::Error::other)?;
    let scenes =
        drawing::scenes(view, frame_size, drawing::scene_in_file).map_err(io::Error::other)?;
    let job = &mut Job::new(&scenes, Some(frame_size));
    let layout = DrawingLayout::steady(job)?;
    let scale = longest_side(job) / layout.size.max_element();
    let size = size_in_pixels(&layout, scale);
    let mut band = Band::new(job, size, scale, 0)?;
    band.repaint = Some(std::mem::take(repaint));
    layout.draw(job, &mut band)?;
    *repaint = band.repaint.unwrap_or_default();
    Ok(band.pixmap)
}

/// How long the frame with this number is shown, in hundredths of a second.
fn delay(sequence: &FrameSequence, number: u32) -> u16 {
    let pause =
        if number + 1 == sequence.frames && !sequence.is_seamless() { PAUSE_SECONDS } else { 0.0 };
    let seconds = sequence.seconds / f64::from(sequence.frames) + pause;
    (100.0 * seconds).round().max(SHORTEST_DELAY) as u16
}

/// One set of colours for all frames, so that nothing flickers.
struct Palette {
    network: NeuQuant,
    paper: [u8; 4],
    /// A cache of the palette index of each colour that has been looked up.
    known: FxHashMap<[u8; 4], u8>,
}

impl Palette {
    /// Learns a palette from some sample frames, and reserves an entry for the paper's colour.
    fn new(samples: &[Pixmap], Rgb([red, green, blue]): Rgb) -> Self {
        /// The quantiser learns from about this many pixels, each seen once.
        const PIXELS_TO_LEARN_FROM: usize = 120_000;
        let paper = [red, green, blue, u8::MAX];
        let pixels = samples.iter().flat_map(|sample| sample.data().as_chunks::<4>().0);
        let inked: Vec<_> =
            pixels.copied().filter(|pixel| *pixel != paper).chain([paper]).collect();
        let stride = inked.len().div_ceil(PIXELS_TO_LEARN_FROM);
        let training = inked.iter().step_by(stride).cycle().take(PIXELS_TO_LEARN_FROM);
        let training: Vec<u8> = training.flatten().copied().collect();
        Self {
            network: NeuQuant::new(1, PAPER.into(), &training),
            paper,
            known: FxHashMap::default(),
        }
    }

    /// The GIF's colour table, with three bytes for each entry.
    fn bytes(&self) -> Vec<u8> {
        [&self.network.color_map_rgb(), &self.paper[..3], &self.paper[..3]].concat()
    }

    /// The palette index of the nearest colour to each pixel.
    fn indices(&mut self, pixels: &[[u8; 4]]) -> impl Iterator<Item = u8> {
        /// The size at which the cache is cleared, so that memory does not grow with the frames.
        const MAX_KNOWN: usize = 1 << 18;
        if self.known.len() > MAX_KNOWN {
            self.known.clear();
        }
        let nearest = |pixel: &[u8; 4]| {
            if *pixel == self.paper {
                return PAPER;
            }
            *self.known.entry(*pixel).or_insert_with(|| self.network.index_of(pixel) as u8)
        };
        pixels.iter().map(nearest)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::{Format, plan};
    use crate::picture::Settings;

    #[test]
    fn a_frame_is_the_same_whatever_was_painted_before_it() {
        for query in [
            "curve=hilbert&level=2",
            "curve=z&level=1&compare=beta",
            "curve=beta&levels=1,2&color=axis&rest=none",
            "curve=butz&dim=4&level=1&projection=orthographic&zoom=2",
            "curve=hilbert&level=2&animate=slice&slice=3:0",
        ] {
            let settings = Settings::from_query(&format!("dim=3&{query}&size=120px")).unwrap();
            let scenes = plan::scenes(&View::new(&settings).unwrap(), Format::Gif).unwrap();
            let job = &mut plan::job(&scenes, Format::Gif);
            let (sequence, size) = (sequence(job).unwrap(), frame_size(job).unwrap());
            let mut repaint = Repaint::default();
            for number in [0, 1, 2, 2, 3, 7, 6].map(|number: u32| number.min(sequence.frames - 1)) {
                let [again, afresh] = [&mut repaint, &mut Repaint::default()]
                    .map(|repaint| render(job, &sequence, size, number, repaint).unwrap());
                assert!(again == afresh, "{query}, frame {number}");
            }
        }
    }
}
