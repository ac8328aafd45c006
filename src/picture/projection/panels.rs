//! The interface to the layout of a picture that is divided into panels.

use glam::{DVec2, DVec3};

use crate::picture::View;
use crate::picture::route::Node;

/// Where the panels of a picture lie, in picture space. Each vertex belongs to one panel, either by
/// its cell or by the child that holds it.
pub(crate) trait Panels {
    /// The offset from the picture's centre to the centre of its outermost panels, on each axis.
    fn half_spread(&self) -> DVec3;

    /// The panels that get a frame and a title, or an empty list if there are too many.
    /// `picture_half` is half the size of the whole picture.
    fn framed(&self, view: &View, picture_half: DVec3) -> Vec<Panel>;

    /// The centre of the panel that holds a cell, or `None` if panels are not assigned by cell.
    fn middle_of_cell(&self, _cell: &[u64]) -> Option<DVec3> {
        None
    }

    /// The centre and half the size of the panel of the child at `position`, or `None` if panels
    /// are not assigned by child. A position past the last child gives the last panel.
    fn of_child(&self, _position: u128) -> Option<(DVec3, DVec2)> {
        None
    }

    /// The position of the child whose panel contains or nearly contains a point, if there is one.
    fn child_at(&self, _point: DVec2) -> Option<u128> {
        None
    }
}

impl std::fmt::Debug for dyn Panels {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Panels").finish_non_exhaustive()
    }
}

/// What is needed to draw one panel's frame and title.
pub(crate) struct Panel {
    pub middle: DVec3,
    /// The child that the panel holds, if panels are assigned by child. The child's outline is then
    /// the panel's frame.
    pub child: Option<Node>,
    pub title: String,
    pub title_position: DVec3,
}
