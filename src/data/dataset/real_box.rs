//! An axis-aligned box with real coordinates.

use serde::{Deserialize, Serialize};

use crate::engine::error::{Error, Result};

/// An axis-aligned box with real coordinates, given by its lowest and its highest corner.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
pub(crate) struct RealBox {
    #[serde(with = "as_text")]
    pub low: Vec<f64>,
    #[serde(with = "as_text")]
    pub high: Vec<f64>,
}

/// Serialises coordinates as strings, since `serde_json` may change the last digit of a number when
/// it parses it.
mod as_text {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(corner: &[f64], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(corner.iter().map(f64::to_string))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<f64>, D::Error> {
        let texts = Vec::<String>::deserialize(deserializer)?;
        texts.iter().map(|text| text.parse().map_err(D::Error::custom)).collect()
    }
}

impl RealBox {
    /// An empty box, to be grown into a bounding box with [`Self::include`].
    pub fn empty(dim: usize) -> Self {
        Self { low: vec![f64::INFINITY; dim], high: vec![f64::NEG_INFINITY; dim] }
    }

    /// The bounding box of a flat list of coordinates, which has `dim` for each point.
    pub fn around(coordinates: &[f64], dim: usize) -> Self {
        let mut bounds = Self::empty(dim);
        for point in coordinates.chunks(dim) {
            bounds.include(point.iter().copied());
        }
        bounds
    }

    /// Grows the box just enough to contain `point`.
    pub fn include(&mut self, point: impl IntoIterator<Item = f64>) {
        for (axis, value) in point.into_iter().enumerate() {
            self.low[axis] = self.low[axis].min(value);
            self.high[axis] = self.high[axis].max(value);
        }
    }

    /// Returns an error unless the box has `dim` axes. `name` is the setting that the message
    /// blames.
    pub fn check_dim(&self, name: &str, dim: usize) -> Result<()> {
        match self.low.len() {
            found if found == dim => Ok(()),
            found => Err(Error::invalid(format!(
                "{name} has {found} coordinates in each corner, and needs {dim}"
            ))),
        }
    }

    /// How far across the box `value` lies on an axis: 0 at the low side, and 1 at the high side.
    pub fn fraction(&self, axis: usize, value: f64) -> f64 {
        // Halving first keeps the difference of even the largest doubles finite.
        let [low, high, value] =
            [self.low[axis], self.high[axis], value].map(|number| number / 2.0);
        if low == high { value - low } else { (value - low) / (high - low) }
    }

    /// The coordinate that lies `fraction` of the way across the box on an axis.
    pub fn value(&self, axis: usize, fraction: f64) -> f64 {
        self.low[axis] * (1.0 - fraction) + self.high[axis] * fraction
    }

    /// Rescales `point` in place, by the map that takes this box to the unit cube. Returns an error
    /// if the point is outside the box.
    pub fn scale(&self, point: &mut [f64]) -> Result<()> {
        for (axis, value) in point.iter_mut().enumerate() {
            let [low, high] = [self.low[axis], self.high[axis]];
            if !(low..=high).contains(value) {
                return Err(Error::invalid(format!(
                    "{value} is outside the bounds, {low} to {high}"
                )));
            }
            *value = self.fraction(axis, *value);
        }
        Ok(())
    }

    /// Returns `other`, rescaled by the map that takes this box to the unit cube.
    pub fn scaled(&self, other: &Self) -> Self {
        let [low, high] = [&other.low, &other.high].map(|corner| {
            corner.iter().enumerate().map(|(axis, &value)| self.fraction(axis, value)).collect()
        });
        Self { low, high }
    }

    /// Whether the two boxes overlap or touch.
    pub fn meets(&self, other: &Self) -> bool {
        (0..self.low.len())
            .all(|axis| self.low[axis] <= other.high[axis] && other.low[axis] <= self.high[axis])
    }

    pub fn volume(&self) -> f64 {
        self.low.iter().zip(&self.high).map(|(low, high)| high - low).product()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The viewer compares the bounds that it asked for with those that the worker sends back.
    #[test]
    fn corners_come_back_from_json_bit_for_bit() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut corner = || (0..500).map(|_| (random.f64() - 0.5) * 360.0).collect();
        let corners = RealBox { low: corner(), high: corner() };
        let json = serde_json::to_string(&corners).unwrap();
        assert_eq!(serde_json::from_str::<RealBox>(&json).unwrap(), corners);
    }
}
