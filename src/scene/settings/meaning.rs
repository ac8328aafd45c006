//! What settings stand for, with their defaults: a curve, a grid, a selection.

use std::ops::RangeInclusive;

use super::{Label, Plotter, Settings, Slice, Value};
use crate::catalog::Entry;
use crate::error::{Error, Result};
use crate::scene::Camera;
use crate::traversal::{Curve, Grid, Selection};

impl Settings {
    /// The entry that is named, or none if there is a definition.
    pub(crate) fn entry(&self) -> Result<Option<&'static Entry>> {
        let name = self.curve.as_deref().unwrap_or("butz");
        self.definition.is_none().then(|| Entry::find(name)).transpose()
    }

    /// The curve that is named or defined, before any exponent.
    pub(crate) fn base_curve(&self) -> Result<Curve> {
        let dim = self.dim.map(|dim| dim as usize);
        if let Some(entry) = self.entry()? {
            let usual = if self.exponent.unwrap_or(1) > 1 { 2 } else { 3 };
            return entry
                .curve(dim.unwrap_or(usual.clamp(*entry.dims().start(), *entry.dims().end())));
        }
        let curve: Curve = self.definition.as_deref().unwrap_or_default().parse()?;
        match dim {
            Some(dim) if dim != curve.dim() => Err(Error::invalid(format!(
                "the definition has dimension {}, not {dim}; leave dim out",
                curve.dim()
            ))),
            _ => Ok(curve),
        }
    }

    /// The curve with its exponent.
    pub(crate) fn curve(&self) -> Result<Curve> {
        self.base_curve()?.power(self.exponent.unwrap_or(1))
    }

    pub(crate) fn grid_of(&self, base: &Curve) -> Result<Grid> {
        let curve = base.power(self.exponent.unwrap_or(1))?;
        curve.grid(self.level.unwrap_or_else(|| usual_level(&curve)))
    }

    /// The range and the slice.
    pub(crate) fn selection(&self) -> Result<Selection> {
        let mut selection = Selection::all();
        if let Some(range) = self.range {
            selection = selection.range(range.first..=range.last);
        }
        if let Some(axis) = repeated(self.slices().iter().map(|slice| slice.axis)) {
            return Err(Error::invalid(format!("the slice names axis {axis} twice")));
        }
        Ok(self
            .slices()
            .iter()
            .fold(selection, |all, slice| all.slice(slice.axis, slice.coordinate)))
    }

    pub(crate) fn slices(&self) -> &[Slice] {
        self.slice.as_ref().map_or(&[], |list| &list.0)
    }

    pub(crate) fn shows(&self, label: Label) -> bool {
        let usual = [Label::Axes, Label::Ends];
        self.labels.as_ref().map_or(&usual[..], |list| &list.0).contains(&label)
    }

    pub(crate) fn is_for_plotter(&self) -> bool {
        self.plotter.is_some_and(|plotter| plotter != Plotter::Off)
    }

    pub(in crate::scene) fn check_amounts(&self) -> Result<()> {
        let amounts: [(&str, Option<f64>, RangeInclusive<f64>); 7] = [
            ("thickness", self.thickness, 0.01..=1.0),
            ("explode", self.explode, 0.0..=0.9),
            ("zoom", self.zoom, Camera::ZOOMS),
            ("time", self.time, 0.0..=1.0),
            ("corners", self.corners, 0.0..=1.0),
            ("the camera's pitch", self.camera.map(|camera| camera.1), -90.0..=90.0),
            ("max-ranges", self.max_ranges.map(f64::from), 1.0..=64.0),
        ];
        for (name, amount, range) in amounts {
            if let Some(amount) = amount.filter(|amount| !range.contains(amount)) {
                let [amount, low, high] = [amount, *range.start(), *range.end()].map(|n| n.write());
                return Err(Error::invalid(format!("{name} {amount} is outside {low} to {high}")));
            }
        }
        Ok(())
    }
}

/// The deepest level that is still easy to follow by eye.
fn usual_level(curve: &Curve) -> u32 {
    let most_cells = match (curve.dim(), curve.is_cube()) {
        (1, _) => 32,
        (2, true) => 1024,
        (3, true) => 729,
        (2, false) | (3, false) => 512,
        _ => 256,
    };
    u128::ilog(most_cells, curve.children()).max(1)
}

pub(in crate::scene) fn repeated(axes: impl Iterator<Item = usize>) -> Option<usize> {
    let axes: Vec<_> = axes.collect();
    (0..axes.len()).find(|&later| axes[..later].contains(&axes[later])).map(|later| axes[later])
}
