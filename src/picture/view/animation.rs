//! What `animate` runs through, for play on the screen and for the frames of a file.

use crate::engine::error::{Error, Result};
use crate::picture::settings::{Animation, List, Names, Pair, Settings, Slice, Turn};
use crate::picture::{Camera, View};

/// A path is played at this speed, within the two limits.
pub(crate) const PLAY_CELLS_A_SECOND: f64 = 10.0;
const SHORTEST_PLAY_SECONDS: f64 = 3.0;
const LONGEST_PLAY_SECONDS: f64 = 24.0;
pub(crate) const GROW_SECONDS: f64 = 9.0;
pub(crate) const SECONDS_A_SLICE: f64 = 0.5;
pub(crate) const SECONDS_A_GENERATION: f64 = 2.4;
const GENERATIONS_IN_FILM: f64 = 5.0;
/// A loop must not take long to come round.
const TURN_SECONDS: f64 = 7.2;
const FRAMES_A_SECOND: f64 = 50.0 / 3.0;
const MAX_FRAMES: u64 = 256;

/// How long it takes to play a path of this many steps.
pub(crate) fn play_seconds(settings: &Settings, steps: f64) -> f64 {
    let usual = (steps / PLAY_CELLS_A_SECOND).clamp(SHORTEST_PLAY_SECONDS, LONGEST_PLAY_SECONDS);
    settings.speed.map_or(usual, |speed| steps / speed)
}

/// The frames of one run through the motion.
#[derive(Clone, Debug)]
pub(crate) struct Film {
    pub animation: Animation,
    pub frames: u32,
    pub seconds: f64,
    /// With what moves already in them.
    start: Settings,
}

impl Film {
    /// `cells` is how many the picture has.
    pub fn new(view: &View, cells: u128) -> Result<Self> {
        let animation = view.settings.animation();
        let start = view.ready_to_animate()?;
        let smooth =
            |seconds: f64| ((seconds * FRAMES_A_SECOND).round() as u64).clamp(2, MAX_FRAMES);
        let (frames, seconds) = match animation {
            Animation::Time => {
                let seconds = play_seconds(&start, cells.saturating_sub(1).max(1) as f64);
                (cells.clamp(1, smooth(seconds).into()) as u64, seconds)
            }
            Animation::Grow => (smooth(GROW_SECONDS), GROW_SECONDS),
            Animation::Outward => {
                let seconds = GENERATIONS_IN_FILM * SECONDS_A_GENERATION;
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
                (last + 1, ((last + 1) as f64 * SECONDS_A_SLICE).min(LONGEST_PLAY_SECONDS))
            }
        };
        Ok(Self { animation, frames: frames as u32, seconds, start })
    }

    /// Whether the last frame leads on to the first, as each does to the next.
    pub fn is_seamless(&self) -> bool {
        matches!(self.animation, Animation::Turn | Animation::Slice)
    }

    pub fn frame(&self, number: u32) -> Settings {
        let mut settings = self.start.clone();
        let way =
            if self.frames == 1 { 1.0 } else { f64::from(number) / f64::from(self.frames - 1) };
        let degrees = 360.0 * f64::from(number) / f64::from(self.frames);
        match (self.animation, &mut settings.rotate, &mut settings.slice) {
            (Animation::Time, ..) => settings.time = Some(way),
            (Animation::Outward, ..) => {
                settings.outward =
                    self.start.outward.map(|start| start + way * GENERATIONS_IN_FILM);
            }
            (Animation::Grow, ..) => settings.grow = Some(way),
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
    /// The settings, with a slice or a rotation to move if `animate` needs one and there is none.
    pub fn ready_to_animate(&self) -> Result<Settings> {
        let mut settings = Settings { level: Some(self.level), ..self.settings.clone() };
        let dim = self.facts().dim;
        match settings.animate {
            Some(Animation::Slice) if settings.slices().is_empty() => {
                self.route().cells_for("animate=slice")?;
                settings.slice = Some(List(vec![Slice { axis: dim, coordinate: 0 }]));
            }
            Some(Animation::Outward) => {
                // The level follows the generation.
                settings.clear(|setting| setting.names == Names::Cells);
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
                // A flat picture has no camera to go round, so it turns through an axis out of view.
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
