//! A box of real coordinates.

use serde::{Deserialize, Serialize};

use crate::engine::error::{Error, Result};

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
pub(crate) struct Corners {
    pub low: Vec<f64>,
    pub high: Vec<f64>,
}

impl Corners {
    /// It holds nothing until a point is included.
    pub fn empty(dim: usize) -> Self {
        Self { low: vec![f64::INFINITY; dim], high: vec![f64::NEG_INFINITY; dim] }
    }

    pub fn include(&mut self, point: impl IntoIterator<Item = f64>) {
        for (axis, value) in point.into_iter().enumerate() {
            self.low[axis] = self.low[axis].min(value);
            self.high[axis] = self.high[axis].max(value);
        }
    }

    /// `name` is that of the setting.
    pub fn check_dim(&self, name: &str, dim: usize) -> Result<()> {
        match self.low.len() {
            own if own == dim => Ok(()),
            own => Err(Error::invalid(format!(
                "{name} has {own} coordinates in each corner, and needs {dim}"
            ))),
        }
    }

    /// How far along an axis a value lies: from 0 to 1, if it is in the box.
    pub fn share(&self, axis: usize, value: f64) -> f64 {
        // Halves keep the differences of the largest doubles finite.
        let [low, high, value] =
            [self.low[axis], self.high[axis], value].map(|number| number / 2.0);
        if low == high { value - low } else { (value - low) / (high - low) }
    }

    pub fn value(&self, axis: usize, share: f64) -> f64 {
        self.low[axis] * (1.0 - share) + self.high[axis] * share
    }

    /// Takes a point into the unit cube.
    pub fn scale(&self, point: &mut [f64]) -> Result<()> {
        for (axis, value) in point.iter_mut().enumerate() {
            let [low, high] = [self.low[axis], self.high[axis]];
            if !(low..=high).contains(value) {
                return Err(Error::invalid(format!(
                    "{value} is outside the bounds, {low} to {high}"
                )));
            }
            *value = self.share(axis, *value);
        }
        Ok(())
    }

    /// Another box, in this one's unit cube.
    pub fn scaled(&self, other: &Self) -> Self {
        let [low, high] = [&other.low, &other.high].map(|corner| {
            corner.iter().enumerate().map(|(axis, &value)| self.share(axis, value)).collect()
        });
        Self { low, high }
    }

    pub fn meets(&self, other: &Self) -> bool {
        (0..self.low.len())
            .all(|axis| self.low[axis] <= other.high[axis] && other.low[axis] <= self.high[axis])
    }

    pub fn volume(&self) -> f64 {
        self.low.iter().zip(&self.high).map(|(low, high)| high - low).product()
    }
}
