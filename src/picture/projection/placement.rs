//! Takes the coordinates that a route gives to picture space.

use glam::{DVec2, DVec3, DVec4, Vec3Swizzles};

use super::projector::{Plane, Projector, in_perspective};
use crate::picture::View;
use crate::picture::camera::Camera;
use crate::picture::route::{self, Fixed, WindowExtent};

/// The region of a plane for which vertices are generated. With a window, picture space is centred
/// on the camera and magnified by its zoom, so that floats stay precise at any depth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Window {
    /// The camera that the window was made for.
    pub camera: Camera,
    /// Half the window's width and height, in picture space.
    pub half: DVec2,
    /// See [`route::Window::may_widen`].
    pub may_widen: bool,
}

impl Window {
    /// The point that the camera is centred on, in the focus's coordinates on the plane's two axes.
    fn centre(&self, plane: &Plane, projector: &Projector) -> [Fixed; 2] {
        let middle = plane.matrix.inverse() * projector.middle.xy();
        [0, 1].map(|number| self.camera.pan[number] + Fixed::new(middle[number]))
    }

    /// This window's bounding box in the focus's coordinates, which is how a route takes a window.
    pub(in crate::picture) fn in_focus(
        &self,
        plane: &Plane,
        projector: &Projector,
    ) -> route::Window {
        let centre = self.centre(plane, projector);
        let half = plane.matrix.inverse().abs() * self.half / self.camera.zoom;
        let side = |(number, &axis): (usize, &usize)| WindowExtent {
            axis,
            centre: centre[number],
            half_length: half[number],
        };
        let sides = plane.axes.iter().enumerate().map(side).collect();
        route::Window { sides, may_widen: self.may_widen }
    }
}

/// The map from a route's coordinates on the visible axes to picture space.
#[derive(Clone, Debug)]
pub(crate) struct Placement {
    /// The homogeneous image of the unit vector of each axis that moves a point.
    pub columns: Vec<DVec4>,
    /// The homogeneous image of the point that coordinates are measured from.
    base: DVec4,
    /// On each visible axis, the point of the focus that coordinates are measured from.
    origin: Vec<Fixed>,
    /// The translation that is applied after the perspective division.
    shift: DVec3,
    /// The width of a cell, in picture space.
    pub cell_width: f64,
}

impl Placement {
    pub fn new(view: &View, projector: &Projector, level: u32) -> Self {
        let visible = &view.axes.visible;
        Self {
            columns: visible.iter().map(|&axis| projector.columns[axis]).collect(),
            base: DVec4::ZERO,
            origin: vec![Fixed::ZERO; visible.len()],
            shift: -projector.middle,
            cell_width: view.route().cells_across(view.focus, level).recip(),
        }
    }

    /// Returns this placement centred on a window's camera and magnified by its zoom.
    pub fn in_window(self, window: &Window, plane: &Plane, projector: &Projector) -> Self {
        let zoom = window.camera.zoom;
        let centre = window.centre(plane, projector);
        // A plane of one axis can still be panned across its line.
        let across = if plane.axes.len() == 1 { centre[1].to_f64() } else { 0.0 };
        Self {
            columns: self.columns.iter().map(|column| column * zoom).collect(),
            base: DVec4::ZERO,
            origin: centre[..plane.axes.len()].to_vec(),
            shift: -(plane.matrix.y_axis * across * zoom).extend(0.0),
            cell_width: self.cell_width * zoom,
        }
    }

    /// Returns the placement for a moved section of the path, with new `columns` and `base`, in the
    /// panel whose centre is `panel`.
    pub fn moved(&self, columns: Vec<DVec4>, base: DVec4, panel: DVec3) -> Self {
        Self { columns, base, shift: self.shift + panel, ..self.clone() }
    }

    /// Maps coordinates on the visible axes to a homogeneous point, which [`Placement::finish`]
    /// then takes to picture space.
    #[inline]
    pub fn lift(&self, coordinates: &[f64]) -> DVec4 {
        // The loop is slow to set up, and nearly every picture has two or three axes.
        match (&self.columns[..], coordinates) {
            (&[a, b], &[x, y, ..]) => return self.base + a * x + b * y,
            (&[a, b, c], &[x, y, z, ..]) => return self.base + a * x + b * y + c * z,
            _ => {}
        }
        let mut image = self.base;
        for (&column, &coordinate) in self.columns.iter().zip(coordinates) {
            image += column * coordinate;
        }
        image
    }

    /// Like [`Placement::lift`], for exact coordinates that are measured from the centre of the
    /// focus.
    pub fn lift_exact(&self, coordinates: impl Iterator<Item = Fixed>) -> DVec4 {
        let offsets = coordinates.zip(&self.origin).map(|(own, &origin)| (own - origin).to_f64());
        self.lift(&offsets.collect::<Vec<_>>())
    }

    /// Takes a homogeneous point to picture space, by the perspective division and a translation.
    #[inline]
    pub fn finish(&self, lifted: DVec4) -> DVec3 {
        in_perspective(lifted) + self.shift
    }
}
