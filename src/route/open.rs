//! From the settings that say which path is meant, to its route. Each kind of path has a case here.

use std::sync::Arc;

use super::{Recursive, Route};
use crate::catalog::Named;
use crate::error::{Error, Result};
use crate::traversal::Curve;

const USUAL_NAME: &str = "butz";
const USUAL_DIM: usize = 3;
/// An exponent multiplies the dimension, so it starts from a lower one.
const USUAL_DIM_OF_POWER: usize = 2;

/// The settings of these names, as given.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Source<'a> {
    pub curve: Option<&'a str>,
    pub definition: Option<&'a str>,
    pub dim: Option<usize>,
    pub exponent: Option<u32>,
}

impl Source<'_> {
    pub fn route(&self) -> Result<Arc<dyn Route>> {
        Ok(Arc::new(Recursive::new(self.base_curve()?, self.exponent())?))
    }

    /// The curve that is named, or none if there is a definition.
    pub fn named(&self) -> Result<Option<Named>> {
        match self.definition {
            Some(_) => Ok(None),
            None => Named::find(self.curve.unwrap_or(USUAL_NAME)).map(Some),
        }
    }

    pub fn exponent(&self) -> u32 {
        self.exponent.unwrap_or(1)
    }

    /// The curve with its exponent.
    pub fn curve(&self) -> Result<Curve> {
        self.base_curve()?.power(self.exponent())
    }

    /// The curve that is named or defined, before any exponent.
    pub fn base_curve(&self) -> Result<Curve> {
        if let Some(text) = self.definition {
            return self.defined_curve(text);
        }
        let named = Named::find(self.curve.unwrap_or(USUAL_NAME))?;
        let usual = if self.exponent() > 1 { USUAL_DIM_OF_POWER } else { USUAL_DIM };
        named.curve(self.dim.unwrap_or(named.nearest_dim(usual)))
    }

    fn defined_curve(&self, text: &str) -> Result<Curve> {
        let curve: Curve = text.parse()?;
        match self.dim {
            Some(dim) if dim != curve.dim() => Err(Error::invalid(format!(
                "the definition has dimension {}, not {dim}; leave dim out",
                curve.dim()
            ))),
            _ => Ok(curve),
        }
    }
}
