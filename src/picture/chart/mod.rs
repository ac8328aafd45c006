//! Flat diagrams that are laid out in pixels, with y running down: charts and the legend.
//!
//! A diagram is a list of [`Mark`]s, so the screen and every file draw it alike.

mod legend;
mod marks;

use std::rc::Rc;

use glam::{DVec2, FloatExt};

pub(crate) use legend::Legend;
pub(crate) use marks::{Mark, sentence, text_width, wrapped};

use super::route::{IndexRange, Node};
use super::{Ink, View};

/// A diagram of a view, whose horizontal axis is time along the path, from 0 to 1.
///
/// The viewer and the exports add the timeline, the highlight and the picked cell to any chart.
pub(crate) trait Chart {
    /// The name by which a screen reader announces the chart.
    fn name(&self) -> &'static str;

    /// The view that the chart was made from.
    fn view(&self) -> &Rc<View>;

    /// The height in pixels that the chart takes if it has room.
    fn default_height(&self) -> f64;

    /// Draws the chart in a rectangle of this size, whose top left corner is the origin.
    fn marks(&self, size: DVec2, ink: &Ink) -> Vec<Mark>;

    /// The rectangle that the time axis spans when the chart is drawn at this size.
    fn time_axis(&self, size: DVec2) -> TimeAxis;

    /// The times, from 0 to 1, at which a node of any level starts and ends.
    fn time_of(&self, node: Node) -> [f64; 2];

    /// The cell that is nearest to a time, or `None` if the chart is empty.
    fn cell_at(&self, time: f64) -> Option<Node>;

    /// The indices that the chart shows, at the view's level.
    fn indices(&self) -> IndexRange;

    /// Whether the children's numbers are shown above the time axis, so that a click there selects
    /// a child.
    fn has_child_numbers(&self) -> bool;

    /// A sentence on what the chart leaves out, if it leaves anything out.
    fn note(&self) -> Option<String>;
}

/// The rectangle of a chart across which time runs from 0 to 1, in the chart's pixels.
#[derive(Clone, Copy)]
pub(crate) struct TimeAxis {
    pub top_left: DVec2,
    pub bottom_right: DVec2,
}

impl TimeAxis {
    /// The x coordinate of a time.
    pub fn x(&self, time: f64) -> f64 {
        self.top_left.x.lerp(self.bottom_right.x, time)
    }

    /// The time at an x coordinate. It is below 0 or above 1 if `x` is outside the rectangle.
    pub fn time(&self, x: f64) -> f64 {
        f64::inverse_lerp(self.top_left.x, self.bottom_right.x, x)
    }
}
