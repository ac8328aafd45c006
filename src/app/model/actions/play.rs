//! Playing, stepping and the other animations.

use super::aim::{go_to, set_camera};
use super::drag::set_slice;
use super::rounded_time;
use super::show::check_has_children;
use crate::app::model::next::{Action, Next, Recording};
use crate::app::model::panels::Motion;
use crate::engine::error::{Error, Result};
use crate::picture::animation::{
    GROW_SECONDS, PLAY_CELLS_PER_SECOND, SECONDS_PER_GENERATION, SECONDS_PER_SLICE, play_seconds,
};
use crate::picture::settings::{Animation, List, Switch};
use crate::picture::{Camera, Phase, Playhead, Settings, View};

const SPIN_DEGREES_PER_SECOND: f64 = 20.0;
/// The level at which the first screen's curve comes to rest.
const LAST_WELCOME_LEVEL: u32 = 5;
const SECONDS_PER_WELCOME_LEVEL: f64 = 1.3;

#[derive(Clone, Debug)]
pub(crate) enum Play {
    /// Plays the path, or the growth that the timeline shows, from where it is.
    Resume,
    Pause,
    /// Starts this animation, and makes it the one that the play button runs.
    Start(Animation),
    /// Makes this animation the one that the play button and a GIF run through.
    Prepare(Animation),
    /// Grows the level from the one before: only the child at this position, or else all of them.
    Grow(Option<u128>),
    StopGrowing,
    /// Passes the slice of this axis, counted from 0, through the grid.
    Sweep(usize),
    /// Keeps turning the rotation at this index.
    Spin(usize),
    /// Moves the playhead, or the growth, to this fraction of its way.
    Scrub(f64),
    /// Moves by one cell, or by one phase of a growth. `cells` is how many are drawn.
    Step {
        is_forward: bool,
        cells: usize,
    },
    /// Runs the animation on by some time. `cells` is how many are drawn.
    Advance {
        seconds: f64,
        cells: usize,
    },
    /// The cells that are passed in a second, or `None` for a speed that suits the path.
    Speed(Option<f64>),
    /// Whether the camera stays with the head of the path.
    Follow(bool),
    /// Takes the first screen's curve back to its first level.
    RewindWelcome,
}

impl Action for Play {
    fn recording(&self) -> Recording {
        match self {
            Self::Pause | Self::Spin(_) => Recording::None,
            Self::Resume | Self::Scrub(_) | Self::Step { .. } => Recording::Amendment,
            Self::Advance { .. } | Self::RewindWelcome => Recording::Amendment,
            Self::Start(_) | Self::Prepare(_) | Self::Grow(_) | Self::StopGrowing => {
                Recording::Step
            }
            Self::Sweep(_) | Self::Speed(_) | Self::Follow(_) => Recording::Step,
        }
    }

    fn leaves_evidence(&self) -> bool {
        matches!(self, Self::Grow(_) | Self::Start(Animation::Grow | Animation::Outward))
    }

    fn apply(&self, next: &mut Next) -> Result<()> {
        let view = next.view();
        match *self {
            Self::Resume => resume(next),
            Self::Pause => next.panels.motion = None,
            Self::Start(animation) => start(next, animation)?,
            Self::Prepare(animation) => prepare(next, animation)?,
            Self::Grow(child) => grow(next, child)?,
            Self::StopGrowing => {
                let settings = next.settings();
                settings.grow = None;
                settings.range.take_if(|_| view.lone_child().is_some());
            }
            Self::Sweep(axis) => {
                set_slice(next, axis, view.settings.slice_of(axis).or(Some(0)))?;
                next.panels.motion = Some(Motion::Sweep { axis, waited: 0.0 });
            }
            Self::Spin(number) => next.panels.motion = Some(Motion::Spin(number)),
            Self::Scrub(fraction) => {
                next.panels.motion = None;
                scrub(next.settings(), fraction);
            }
            Self::Step { is_forward, cells } => step(next, is_forward, cells)?,
            Self::Advance { seconds, cells } => advance(next, seconds, cells),
            Self::Speed(speed) => next.settings().speed = speed,
            Self::Follow(follows) => next.settings().follow = follows.then_some(Switch::On),
            Self::RewindWelcome => next.settings().level = Some(1),
        }
        Ok(())
    }
}

impl Play {
    /// Whether the animation that the play button controls is running.
    pub fn is_running(settings: &Settings, motion: Option<Motion>) -> bool {
        match settings.animate {
            Some(Animation::Turn | Animation::Slice | Animation::Outward) => motion.is_some(),
            _ => matches!(motion, Some(Motion::Play | Motion::Grow)),
        }
    }

    /// What the play button does now.
    pub fn of_button(settings: &Settings, motion: Option<Motion>) -> Self {
        match settings.animation() {
            _ if Self::is_running(settings, motion) => Self::Pause,
            _ if settings.grow.is_some() => Self::Resume,
            Animation::Time => Self::Resume,
            animation => Self::Start(animation),
        }
    }
}

fn resume(next: &mut Next) {
    let settings = next.settings();
    if settings.grow.is_some() {
        settings.grow = settings.growth().or(Some(0.0));
        next.panels.motion = Some(Motion::Grow);
    } else {
        settings.time = settings.time.filter(|&time| time < 1.0).or(Some(0.0));
        next.panels.motion = Some(Motion::Play);
    }
}

fn prepare(next: &mut Next, animation: Animation) -> Result<()> {
    if !animation.suits(&next.view().path) {
        return Err(Error::invalid("this path cannot be animated in that way"));
    }
    next.panels.motion = None;
    let settings = next.settings();
    // The setting stays unset if the chosen animation is the default.
    settings.animate = None;
    settings.animate = (settings.animation() != animation).then_some(animation);
    Ok(())
}

fn start(next: &mut Next, animation: Animation) -> Result<()> {
    prepare(next, animation)?;
    let view = next.view();
    match animation {
        Animation::Time => resume(next),
        Animation::Grow => grow(next, None)?,
        Animation::Turn if !view.has_space() || view.facts().dim == 1 => {
            return Err(Error::invalid("this picture has nothing to turn"));
        }
        Animation::Turn => {
            let chosen = View { settings: next.settings().clone(), ..View::clone(view) };
            next.state.settings = chosen.ready_to_animate()?;
            let spins = next.settings().rotate.is_some();
            next.panels.motion = Some(if spins { Motion::Spin(0) } else { Motion::Orbit });
        }
        Animation::Slice => {
            let axis =
                view.settings.slices().first().map_or(view.facts().dim, |slice| slice.axis) - 1;
            Play::Sweep(axis).apply(next)?;
        }
        Animation::Outward if view.settings.file().is_some() => {
            return Err(Error::invalid("close your file to zoom out into all of space"));
        }
        Animation::Outward => {
            set_outward(next.settings(), view.settings.outward.unwrap_or(1.0));
            next.panels.motion = Some(Motion::Outward);
        }
    }
    Ok(())
}

fn set_outward(settings: &mut Settings, generations: f64) {
    settings.forget_cells();
    settings.grow = None;
    settings.outward = Some((generations * 1e3).round() / 1e3);
}

fn grow(next: &mut Next, child: Option<u128>) -> Result<()> {
    check_has_children(next)?;
    let view = next.view();
    if view.is_tree() {
        return Err(Error::invalid(
            "the children of a tree differ, so they are not grown as copies",
        ));
    }
    // Each child needs more than one cell, or there would be no shape to see turning.
    let level = view.level.max(view.focus.level + 2).min(view.facts().max_level);
    if level <= view.focus.level || view.settings.outward.is_some() {
        return Err(Error::invalid("there is no level here to grow from"));
    }
    let child = child.and_then(|position| view.route().child(view.focus, position));
    if view.settings.range.is_some() && view.settings.grow.is_none() {
        next.notice =
            Some("The section is closed while the curve grows. Undo brings it back.".into());
    }
    let settings = next.settings();
    settings.level = Some(level);
    settings.range = child.map(|child| view.route().indices_of(child, level));
    (settings.time, settings.grow) = (None, Some(0.0));
    next.restated.extend(["range", "grow"]);
    next.panels.motion = Some(Motion::Grow);
    Ok(())
}

/// From the end of the path on, `time` is cleared, so that the picture is simply whole.
fn scrub(settings: &mut Settings, fraction: f64) {
    if settings.grow.is_some() {
        settings.grow = Some((fraction.clamp(0.0, 1.0) * 1e4).round() / 1e4);
    } else {
        settings.time = (fraction < 1.0).then(|| rounded_time(fraction));
    }
}

/// Moves a growth by one phase. Otherwise the playhead moves by one cell, or the picked cell does
/// if there is no playhead. On a whole path, forwards starts at its start, and backwards at its end.
fn step(next: &mut Next, is_forward: bool, cells: usize) -> Result<()> {
    next.panels.motion = None;
    let view = next.view();
    let sign = if is_forward { 1 } else { -1 };
    if let Some(grow) = view.settings.grow {
        let phase = Phase::at(grow + f64::from(sign) * 1e-6);
        scrub(next.settings(), if is_forward { phase.end() } else { phase.start() });
        return Ok(());
    }
    if let (None, Some(cell)) = (view.settings.time, view.settings.cell) {
        let last = view.route().last_index(view.level);
        return go_to(next, cell.saturating_add_signed(sign.into()).min(last));
    }
    let steps = cells.saturating_sub(1).max(1) as f64;
    let start = if is_forward { 0.0 } else { 1.0 };
    let head = Playhead::new(cells, view.settings.time.or(Some(start))).steps;
    let reached = if is_forward { head.floor() + 1.0 } else { head.ceil() - 1.0 };
    next.settings().time = Some(rounded_time(reached / steps));
    Ok(())
}

fn advance(next: &mut Next, seconds: f64, cells: usize) {
    let Some(motion) = next.panels.motion else { return };
    let has_sound = next.panels.has_sound;
    let view = next.view();
    let settings = next.settings();
    let goes_on = match motion {
        Motion::Play => advance_playhead(settings, seconds, cells, has_sound).then_some(motion),
        Motion::Grow => settings.growth().map(|grow| {
            scrub(settings, grow + seconds / GROW_SECONDS);
            motion
        }),
        Motion::Outward => settings.outward.map(|outward| {
            set_outward(settings, outward + seconds / SECONDS_PER_GENERATION);
            motion
        }),
        Motion::Orbit => {
            let camera = Camera::new(settings);
            set_camera(
                settings,
                Camera { yaw: camera.yaw + seconds * SPIN_DEGREES_PER_SECOND, ..camera },
            );
            Some(motion)
        }
        Motion::Spin(number) => spin(settings, number, seconds).then_some(motion),
        Motion::Sweep { axis, waited } => sweep(settings, view, axis, waited + seconds),
        Motion::Welcome { waited } => welcome(settings, view.level, waited + seconds),
    };
    next.panels.motion = goes_on;
}

/// Returns whether there is more of the path to play.
fn advance_playhead(settings: &mut Settings, seconds: f64, cells: usize, has_sound: bool) -> bool {
    let steps = cells.saturating_sub(1).max(1) as f64;
    // With sound or a following camera, a long path would pass too quickly in the default time.
    let needs_steady_pace = has_sound || settings.follow == Some(Switch::On);
    let duration = if needs_steady_pace && settings.speed.is_none() {
        steps / PLAY_CELLS_PER_SECOND
    } else {
        play_seconds(settings, steps)
    };
    let time = settings.time.unwrap_or(1.0) + seconds / duration;
    settings.time = (time < 1.0).then(|| rounded_time(time));
    settings.time.is_some()
}

/// Returns whether the rotation still exists.
fn spin(settings: &mut Settings, number: usize, seconds: f64) -> bool {
    let Some(turn) = settings.rotate.as_mut().and_then(|List(turns)| turns.get_mut(number)) else {
        return false;
    };
    let degrees = turn.degrees + seconds * SPIN_DEGREES_PER_SECOND;
    let within_half_turn = (degrees + 180.0).rem_euclid(360.0) - 180.0;
    turn.degrees = (within_half_turn * 100.0).round() / 100.0;
    true
}

fn sweep(settings: &mut Settings, view: &View, axis: usize, waited: f64) -> Option<Motion> {
    let last = view.max_coordinate(axis)?;
    let List(slices) = settings.slice.as_mut()?;
    let slice = slices.iter_mut().find(|slice| slice.axis == axis + 1)?;
    if waited < SECONDS_PER_SLICE {
        return Some(Motion::Sweep { axis, waited });
    }
    slice.coordinate = if slice.coordinate < last { slice.coordinate + 1 } else { 0 };
    Some(Motion::Sweep { axis, waited: 0.0 })
}

fn welcome(settings: &mut Settings, level: u32, waited: f64) -> Option<Motion> {
    if waited < SECONDS_PER_WELCOME_LEVEL {
        return Some(Motion::Welcome { waited });
    }
    settings.level = Some((level + 1).min(LAST_WELCOME_LEVEL));
    (level < LAST_WELCOME_LEVEL).then_some(Motion::Welcome { waited: 0.0 })
}
