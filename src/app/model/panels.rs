//! The part of the viewer's state that undo leaves alone: what is open, and what is running.

use serde::{Deserialize, Serialize};

/// What is open around the picture, and the animation in it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Panels {
    /// The tab that the user has opened. With `None`, the first that suits the figure is open.
    pub tab: Option<Tab>,
    pub dialog: Option<Dialog>,
    /// The text in the search box, once the user has turned to it. Its results replace the tab.
    pub search: Option<String>,
    pub motion: Option<Motion>,
    /// Whether the panels are hidden, to present only the picture.
    pub is_presenting: bool,
    /// Whether playback plays a note for the axis of each step.
    pub has_sound: bool,
    /// Whether the panel that explains the picked cell is open.
    pub shows_cell_details: bool,
    /// Whether dragging on the picture draws a box, instead of moving the camera.
    pub is_drawing_box: bool,
    /// What a click or a drag on the picture does to the cells, if it reshapes them.
    pub brush: Option<Brush>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Brush {
    Split,
    Merge,
}

/// A page of the panel beside or under the picture.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
pub(crate) enum Tab {
    Start,
    Curves,
    Compare,
    Invent,
    Data,
    Learn,
    Look,
    Axes,
    Properties,
    Definition,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Dialog {
    Export,
    Table,
    Atlas,
    Identity,
    Ranking,
    Share,
    Help,
}

/// An animation that is running.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Motion {
    /// Moves the playhead, up to which the path is drawn, along the timeline.
    Play,
    /// Grows the current level from the one before.
    Grow,
    /// Zooms out from the curve's cube into all of space.
    Outward,
    /// Steps through the slices of `axis`. `waited` is the seconds spent on the current one.
    Sweep { axis: usize, waited: f64 },
    /// Moves the camera around the picture.
    Orbit,
    /// Increases the angle of the rotation at this index in the `rotate` setting.
    Spin(usize),
    /// Raises the level of the first screen's curve. `waited` is the seconds spent on this level.
    Welcome { waited: f64 },
}

impl Panels {
    /// Brings `tab` to the front.
    pub fn open(&mut self, tab: Tab) {
        self.tab = Some(tab);
        self.search = None;
        self.shows_cell_details = false;
        self.is_presenting = false;
    }
}

impl Motion {
    /// Whether the motion rests between steps, and so needs few frames.
    pub fn is_stepped(self) -> bool {
        matches!(self, Self::Sweep { .. } | Self::Welcome { .. })
    }
}
