//! What moves by itself. At most one thing does, and only when the user asked for it.

/// The thing that is moving.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::app::viewer) enum Motion {
    /// Moves the head of the path along the timeline.
    Play,
    /// Makes a level from the one before.
    Grow,
    /// Zooms out into all of space.
    Outward,
    /// Steps through the slices of an axis; `due` is when next.
    Sweep { axis: usize, due: f64 },
    /// Takes the camera round.
    Orbit,
    /// Turns the rotation with this number.
    Spin(usize),
}
