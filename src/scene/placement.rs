//! Where exact ticks become floats: relative to the focus or the camera, never to a far corner.

use glam::{DVec3, DVec4, Vec4Swizzles};

use super::View;
use super::fixed::Fixed;
use super::panels::Panels;
use super::projector::{Plane, Projector};
use crate::notation::Vector;

/// Takes ticks of one level to picture space.
#[derive(Clone, Debug)]
pub(crate) struct Placement {
    pub origin: Vector<i128>,
    /// The image of one tick along each axis.
    pub columns: Vec<DVec4>,
    /// The width of the focus tile, in ticks.
    pub ticks_across: f64,
    /// The width of a cell, in picture space.
    pub cell_width: f64,
    visible: Vec<usize>,
    /// The exact factors of `ticks_across`.
    factors: Vec<i128>,
    shift: DVec3,
    panels: Option<Panels>,
}

impl Placement {
    pub fn new(view: &View, projector: &Projector, level: u32) -> Self {
        let (curve, depth) = (view.curve(), level - view.focus.level);
        let cells_across = i128::from(curve.scale()).pow(depth);
        let cell_ticks = 2 * i128::from(curve.shapes.grain);
        let ticks_across = (cells_across * cell_ticks) as f64;
        let scales = std::iter::repeat_n(i128::from(curve.scale()), depth as usize);
        Self {
            origin: view.focus.centre.iter().map(|centre| centre * cells_across).collect(),
            columns: projector.columns.iter().map(|&column| column / ticks_across).collect(),
            ticks_across,
            cell_width: 1.0 / cells_across as f64,
            visible: projector.visible_axes(),
            factors: scales.chain([cell_ticks]).collect(),
            shift: -projector.middle,
            panels: projector.panels.clone(),
        }
    }

    /// Moves a point of the plane, given in widths of the focus tile, to the picture's origin.
    pub fn look_at(&mut self, plane: &Plane, centre: [Fixed; 2], zoom: f64) {
        self.columns.iter_mut().for_each(|column| *column *= zoom);
        self.cell_width *= zoom;
        self.shift = DVec3::ZERO;
        for (&axis, centre) in plane.axes.iter().zip(centre) {
            let (whole, rest) = centre.times(self.factors.iter().copied());
            self.origin[axis] += whole;
            self.shift -= self.columns[axis].xyz() * rest;
        }
        if plane.axes.len() == 1 {
            self.shift -= (plane.matrix.y_axis * centre[1].to_f64() * zoom).extend(0.0);
        }
    }

    /// The image of a point in ticks, before [`Placement::finish`].
    pub fn lift(&self, ticks: &[i128]) -> DVec4 {
        let offset = |axis: usize| {
            let offset = ticks[axis] - self.origin[axis];
            // Converting 128 bits is a slow library call, and is hardly ever needed.
            i64::try_from(offset).map_or_else(|_| wide_to_f64(offset), |offset| offset as f64)
        };
        self.visible.iter().map(|&axis| self.columns[axis] * offset(axis)).sum()
    }

    /// The image of a small offset in ticks, to add to a lifted point.
    pub fn lift_offset(&self, ticks: &[f64]) -> DVec4 {
        self.visible.iter().map(|&axis| self.columns[axis] * ticks[axis]).sum()
    }

    pub fn finish(&self, lifted: DVec4) -> DVec3 {
        if lifted.w == 0.0 {
            lifted.xyz() + self.shift
        } else {
            lifted.xyz() / (1.0 + lifted.w) + self.shift
        }
    }

    /// How far the panel of a cell with this centre is moved.
    pub fn panel(&self, ticks: &[i128]) -> DVec3 {
        let of_cell = |panels: &Panels| panels.of_cell(|axis| ticks[axis] - self.origin[axis]);
        self.panels.as_ref().map_or(DVec3::ZERO, of_cell)
    }
}

#[cold]
#[inline(never)]
fn wide_to_f64(value: i128) -> f64 {
    value as f64
}
