//! The `grow` setting: the stages by which one level becomes the next.

/// The level before shrinks and is copied. Then each copy does what its column says.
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

    /// The phase that a value of `grow` lies in. Where two meet, it is the earlier.
    pub fn at(grow: f64) -> Self {
        let is_reached = |phase: &Self| grow <= phase.end();
        Self::ALL.into_iter().find(is_reached).unwrap_or(Self::Join)
    }

    /// The values of `grow` at which this phase starts and ends. Links rely on them.
    pub fn start(self) -> f64 {
        (self as usize).checked_sub(1).map_or(0.0, |before| Self::ALL[before].end())
    }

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

    /// How much of this phase is done, from 0 to 1, starting and stopping gently.
    pub fn progress(self, grow: f64) -> f64 {
        let share = ((grow - self.start()) / (self.end() - self.start())).clamp(0.0, 1.0);
        share * share * (3.0 - 2.0 * share)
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

    /// What happens on the way to `level`. `has_columns` is whether the definition is in the
    /// paper's notation.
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
