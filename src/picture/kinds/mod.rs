//! The kinds of picture. Each is a type, which the `projection` setting chooses.
//!
//! Other code never asks which kind it has. It reads the kind's [`Features`], and draws whatever
//! [`Panels`] or [`Chart`] the kind makes. So a new kind needs a file here, a case in
//! [`Projection::kind`] and a word in the list of projections.

mod child_panels;
mod lanes;
mod slants;
mod slice_panels;
mod space;

use std::rc::Rc;

use glam::{DVec2, DVec4};

use super::chart::Chart;
use super::projection::panels::Panels;
use super::route::VertexSet;
use super::settings::{Label, Projection};
use super::view::axes::Subject;
use super::view::features::Features;
use super::view::no_effect::NoEffect;
use super::{OpenPath, Scene, View};
use crate::engine::error::Result;

/// A way to lay a path out as a picture. The default methods suit a picture that draws the path in
/// one space.
pub(crate) trait PictureKind {
    fn features(&self) -> Features;

    /// Whether `path` can be drawn as this kind of picture. The viewer offers only the kinds that
    /// suit it.
    fn suits(&self, _path: &OpenPath) -> bool {
        true
    }

    /// Returns an error if the view's other settings conflict with this kind of picture.
    fn check(&self, _view: &View) -> Result<()> {
        Ok(())
    }

    /// The settings that have no effect on this kind of picture.
    fn no_effect_case(&self) -> Option<NoEffect> {
        None
    }

    /// The number of axes to show if the `axes` setting is left out, given how many are not sliced.
    fn default_axis_count(&self, _free_axes: usize) -> usize {
        3
    }

    /// The direction in picture space of each of a path's axes. A direction's w component gives
    /// perspective: cells shrink as their w grows.
    fn axis_directions(&self, subject: &Subject, shown: &[usize], _hidden: &[usize]) -> Vec<DVec4> {
        space::upright_directions(subject.route.facts().dim, shown)
    }

    /// The default width of a line as a fraction of a cell, or `None` to use the general default.
    fn default_line_thickness(&self, _view: &View) -> Option<f64> {
        None
    }

    /// The least distance between a vertex and a step that does not end there, in cell widths. It is
    /// `None` unless this kind has chosen its directions to keep the scene's steps apart.
    fn clearance(&self, _scene: &Scene) -> Option<f64> {
        None
    }

    /// The panels that the picture of a level is divided into, or `None` if it is in one piece.
    /// `half` is half the size of the shape that one panel holds.
    fn panels(&self, _view: &View, _level: u32, _half: DVec2) -> Option<Rc<dyn Panels>> {
        None
    }

    /// Makes the chart that is the whole picture, or returns `None` if this kind is drawn in space.
    /// A kind that has no space must return a chart.
    fn chart(&self, _view: &Rc<View>) -> Option<Box<dyn Chart>> {
        None
    }

    /// The vertices that this kind's chart shows, or `None` if it has no chart. A kind that has no
    /// space must return them.
    fn chart_vertices(&self, _view: &View) -> Option<VertexSet> {
        None
    }

    /// Whether this kind guarantees that no two cells of the scene are drawn at the same spot, even
    /// though it projects more than two axes onto a plane.
    fn keeps_cells_apart(&self, _scene: &Scene) -> bool {
        false
    }

    /// Sentences that warn the reader of what this kind leaves out of a scene.
    fn notes(&self, _scene: &Scene) -> Vec<String> {
        Vec::new()
    }

    /// A sentence that tells the viewer's user how to read or explore the picture.
    fn advice(&self, _view: &View) -> Option<String> {
        None
    }
}

impl Projection {
    /// The kind of picture that this word of the `projection` setting stands for.
    pub(crate) fn kind(self) -> &'static dyn PictureKind {
        match self {
            Self::Orthographic => &space::Orthographic,
            Self::Perspective => &space::Perspective,
            Self::Oblique => &space::Oblique,
            Self::Petrie => &space::Petrie,
            Self::Grid => &slice_panels::PanelPerSlice,
            Self::Children => &child_panels::PanelPerChild,
            Self::Lanes => &lanes::LanesPicture,
        }
    }
}

impl View {
    pub fn kind(&self) -> &'static dyn PictureKind {
        self.axes.projection.kind()
    }

    /// Whether the view has a chart, either as its picture or under the picture.
    pub fn has_chart(&self) -> bool {
        !self.has_space() || self.settings.shows(Label::Lanes)
    }

    /// Makes the chart that is the view's picture or stands under it, if there is one.
    pub fn chart(self: &Rc<Self>) -> Option<Box<dyn Chart>> {
        let lanes_below = || self.settings.shows(Label::Lanes).then(|| lanes::below_picture(self));
        self.kind().chart(self).or_else(lanes_below)
    }
}
