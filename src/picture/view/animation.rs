//! The motions of the `animate` setting: their timing on the screen, and their frames in a file.

use crate::engine::error::{Error, Result};
use crate::picture::settings::{Animation, List, Pair, Settings, Slice, Turn};
use crate::picture::{Camera, View};

/// The default speed at which a path is played, in cells a second. The total time is then clamped
/// to the two limits below.
pub(crate) const PLAY_CELLS_PER_SECOND: f64 = 10.0;
const MIN_PLAY_SECONDS: f64 = 3.0;
const MAX_PLAY_SECONDS: f64 = 24.0;
pub(crate) const GROW_SECONDS: f64 = 9.0;
pub(crate) const SECONDS_PER_SLICE: f64 = 0.5;
pub(crate) const SECONDS_PER_GENERATION: f64 = 2.4;
/// The number of generations that an exported `outward` animation zooms out by.
const EXPORTED_GENERATIONS: f64 = 5.0;
/// The duration of one full rotation. It is short so that a looping GIF soon repeats.
const TURN_SECONDS: f64 = 7.2;
const FRAMES_PER_SECOND: f64 = 50.0 / 3.0;
const MAX_FRAMES: u64 = 256;

/// The time, in seconds, that it takes to play a path with this many `steps`.
pub(crate) fn play_seconds(settings: &Settings, steps: f64) -> f64 {
    let default = (steps / PLAY_CELLS_PER_SECOND).clamp(MIN_PLAY_SECONDS, MAX_PLAY_SECONDS);
    settings.speed.map_or(default, |speed| steps / speed)
}

/// The sequence of frames in one pass of an animation, for export as a GIF.
#[derive(Clone, Debug)]
pub(crate) struct FrameSequence {
    pub animation: Animation,
    pub frames: u32,
    pub seconds: f64,
    /// The settings that every frame is derived from. They include the slice or rotation that
    /// moves.
    start: Settings,
}

impl FrameSequence {
    /// Plans the frames of the view's animation. `cells` is the number of cells in the picture. It
    /// is an error if the view cannot be animated in this way, or has too many slices.
    pub fn new(view: &View, cells: u128) -> Result<Self> {
        let animation = view.settings.animation();
        let start = view.ready_to_animate()?;
        let smooth =
            |seconds: f64| ((seconds * FRAMES_PER_SECOND).round() as u64).clamp(2, MAX_FRAMES);
        let (frames, seconds) = match animation {
            Animation::Time => {
                let seconds = play_seconds(&start, cells.saturating_sub(1).max(1) as f64);
                (cells.clamp(1, smooth(seconds).into()) as u64, seconds)
            }
            Animation::Grow => (smooth(GROW_SECONDS), GROW_SECONDS),
            Animation::Outward => {
                let seconds = EXPORTED_GENERATIONS * SECONDS_PER_GENERATION;
                (smooth(seconds), seconds)
            }
            Animation::Turn => (smooth(TURN_SECONDS), TURN_SECONDS),
            Animation::Slice => {
                let last =
                    view.max_coordinate(start.slices()[0].axis - 1).expect("it can be sliced");
                if last >= MAX_FRAMES {
                    return Err(Error::limit(format!(
                        "animate=slice takes at most {MAX_FRAMES} slices; use a lower level"
                    )));
                }
                (last + 1, ((last + 1) as f64 * SECONDS_PER_SLICE).min(MAX_PLAY_SECONDS))
            }
        };
        Ok(Self { animation, frames: frames as u32, seconds, start })
    }

    /// Whether the animation loops smoothly from its last frame back to its first.
    pub fn is_seamless(&self) -> bool {
        matches!(self.animation, Animation::Turn | Animation::Slice)
    }

    /// The settings that draw the frame with this `number`, counted from 0.
    pub fn frame(&self, number: u32) -> Settings {
        let mut settings = self.start.clone();
        let progress =
            if self.frames == 1 { 1.0 } else { f64::from(number) / f64::from(self.frames - 1) };
        let degrees = 360.0 * f64::from(number) / f64::from(self.frames);
        match (self.animation, &mut settings.rotate, &mut settings.slice) {
            (Animation::Time, ..) => settings.time = Some(progress),
            (Animation::Outward, ..) => {
                settings.outward =
                    self.start.outward.map(|start| start + progress * EXPORTED_GENERATIONS);
            }
            (Animation::Grow, ..) => settings.grow = Some(progress),
            (Animation::Turn, Some(List(turns)), _) => turns[0].degrees += degrees,
            (Animation::Turn, None, _) => {
                let Camera { yaw, pitch, .. } = Camera::new(&self.start);
                settings.camera = Some(Pair(yaw + degrees, pitch));
            }
            (Animation::Slice, _, slices) => {
                let List(slices) = slices.as_mut().expect("there is a slice to move");
                slices[0].coordinate = number.into();
            }
        }
        settings
    }
}

impl View {
    /// Returns the view's settings, with a slice, a rotation or `outward` added if the animation
    /// needs one to vary. It is an error if the view cannot be animated in this way.
    pub fn ready_to_animate(&self) -> Result<Settings> {
        let mut settings = Settings { level: Some(self.stated_level()), ..self.settings.clone() };
        let dim = self.facts().dim;
        match settings.animate {
            Some(Animation::Slice) if settings.slices().is_empty() => {
                self.route().cells_for("animate=slice")?;
                settings.slice = Some(List(vec![Slice { axis: dim, coordinate: 0 }]));
            }
            Some(Animation::Outward) => {
                // The level and the indices change with the generation, so settings that name them
                // are cleared.
                settings.forget_cells();
                settings.grow = None;
                settings.outward = self.settings.outward.or(Some(1.0));
                View::with_data(&settings, self.path.dataset())?;
            }
            Some(Animation::Turn) if !self.has_space() || dim == 1 => {
                return Err(Error::invalid(
                    "animate=turn needs a picture of two dimensions or more, and not lanes",
                ));
            }
            Some(Animation::Turn) if settings.rotate.is_none() && self.is_flat() => {
                // A flat picture has no camera to orbit, so it rotates instead, through the last
                // unsliced axis.
                let free = self.free_axes();
                let (&from, others) = free
                    .split_first()
                    .ok_or_else(|| Error::invalid("every axis is sliced, so none can turn"))?;
                let to = others.last().copied().unwrap_or((from + 1) % dim);
                settings.rotate =
                    Some(List(vec![Turn { from: from + 1, to: to + 1, degrees: 0.0 }]));
            }
            _ => {}
        }
        Ok(settings)
    }
}
