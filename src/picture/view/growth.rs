//! The `grow` setting: the phases of the animation in which one level becomes the next.

/// A phase of the `grow` animation. The level before shrinks and is copied into each child. The
/// copies are then rotated, mirrored and reversed as the definition says, and finally joined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    Shrink,
    Copy,
    Turn,
    Mirror,
    Reverse,
    Join,
}

impl Phase {
    pub const ALL: [Self; 6] =
        [Self::Shrink, Self::Copy, Self::Turn, Self::Mirror, Self::Reverse, Self::Join];

    /// The phase that a value of `grow` lies in. A value on a boundary belongs to the earlier
    /// phase.
    pub fn at(grow: f64) -> Self {
        let is_reached = |phase: &Self| grow <= phase.end();
        Self::ALL.into_iter().find(is_reached).unwrap_or(Self::Join)
    }

    /// The value of `grow` at which this phase starts.
    pub fn start(self) -> f64 {
        (self as usize).checked_sub(1).map_or(0.0, |before| Self::ALL[before].end())
    }

    /// The value of `grow` at which this phase ends. Links rely on these values, so they must not
    /// change.
    pub fn end(self) -> f64 {
        match self {
            Self::Shrink => 0.15,
            Self::Copy => 0.35,
            Self::Turn => 0.55,
            Self::Mirror => 0.7,
            Self::Reverse => 0.85,
            Self::Join => 1.0,
        }
    }

    /// The fraction of this phase that is complete at `grow`, from 0 to 1, eased at both ends.
    pub fn progress(self, grow: f64) -> f64 {
        let fraction = ((grow - self.start()) / (self.end() - self.start())).clamp(0.0, 1.0);
        fraction * fraction * (3.0 - 2.0 * fraction)
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Shrink => "Shrink",
            Self::Copy => "Copy",
            Self::Turn => "Turn",
            Self::Mirror => "Mirror",
            Self::Reverse => "Reverse",
            Self::Join => "Join",
        }
    }

    /// A caption that explains this phase of growing to `level`. `has_columns` is whether the
    /// definition is in the paper's notation, which has a column for each child.
    pub fn sentence(self, level: u32, has_columns: bool) -> String {
        let before = level.saturating_sub(1);
        match self {
            Self::Shrink => format!("Level {before} shrinks to the size of one child."),
            Self::Copy => {
                format!("Each child gets a copy of level {before}. A ring marks its start.")
            }
            Self::Turn if has_columns => {
                "Each copy turns, so that its axes go where its column says.".into()
            }
            Self::Turn => "Each copy turns to lie along its step.".into(),
            Self::Mirror => "A copy that no turn brings into place is mirrored.".into(),
            Self::Reverse if has_columns => {
                "A copy in { ] is walked backwards: its start moves to the other end.".into()
            }
            Self::Reverse => {
                "Some copies may be walked backwards: their start moves to the other end.".into()
            }
            Self::Join => {
                format!("Each copy's end is joined to the next one's start. That is level {level}.")
            }
        }
    }
}
