//! The kinds of animation. At most one runs at a time, and only when the user has asked for it.

/// An animation that is running.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::app::viewer) enum Motion {
    /// Moves the playhead, up to which the path is drawn, along the timeline.
    Play,
    /// Grows the current level from the one before.
    Grow,
    /// Zooms out from the curve's cube into all of space.
    Outward,
    /// Steps through the slices of `axis`. `due` is the time of the next step on egui's clock.
    Sweep { axis: usize, due: f64 },
    /// Moves the camera around the picture.
    Orbit,
    /// Increases the angle of the rotation at this index in the `rotate` setting.
    Spin(usize),
}
