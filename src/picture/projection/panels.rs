//! What is asked of a picture that is divided into panels, whatever decides the division.

use glam::{DVec2, DVec3};

use crate::picture::View;
use crate::picture::route::Node;

/// Where the panels of a picture lie, in picture space. Each vertex belongs to one panel, either by
/// its cell or by the child that holds it.
pub(crate) trait Panels: std::fmt::Debug {
    /// How far the middles of the outermost panels are from the middle of the picture.
    fn half_spread(&self) -> DVec3;

    /// The panels to frame and title, or none if they are too many. `picture_half` is half the size
    /// of the whole picture.
    fn framed(&self, view: &View, picture_half: DVec3) -> Vec<Panel>;

    /// The middle of the panel that holds a cell, or `None` if panels do not go by cells.
    fn middle_of_cell(&self, _cell: &[u64]) -> Option<DVec3> {
        None
    }

    /// The middle and half the size of the panel of the child at a position, or `None` if panels do
    /// not go by children. A position past the last child gives the last panel.
    fn of_child(&self, _position: u128) -> Option<(DVec3, DVec2)> {
        None
    }

    /// The position of the child whose panel holds a point, or lies very near it.
    fn child_at(&self, _point: DVec2) -> Option<u128> {
        None
    }
}

/// One panel, as the guides need it.
pub(crate) struct Panel {
    pub middle: DVec3,
    /// The child that the panel holds, if panels go by children. Its own shape frames the panel.
    pub child: Option<Node>,
    pub title: String,
    pub title_position: DVec3,
}
