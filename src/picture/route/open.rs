//! From the settings that say which path is meant, to its route. Each kind of path has a case here.

use std::sync::Arc;

use super::boxes::BoxRoute;
use super::points::Threaded;
use super::turtle::TurtleRoute;
use super::{PointRoute, Recursive, Route, ValueRoute};
use crate::data::dataset::Dataset;
use crate::engine::boxes::Order;
use crate::engine::catalog::{Construction, Named};
use crate::engine::error::{Error, Result};
use crate::engine::lsystem;
use crate::engine::traversal::Curve;

const USUAL_NAME: &str = "butz";
const USUAL_DIM: usize = 3;
const USUAL_DIM_OF_VALUES: usize = 2;
/// An exponent multiplies the dimension, so it starts from a lower one.
const USUAL_DIM_OF_POWER: usize = 2;

/// The settings of these names, as given.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Source<'a> {
    pub curve: Option<&'a str>,
    pub definition: Option<&'a str>,
    pub dim: Option<usize>,
    pub exponent: Option<u32>,
    pub sides: Option<&'a [u64]>,
    /// `outward`, rounded up.
    pub generations: Option<u32>,
    /// What a box takes its grid from.
    pub beside: Option<Beside<'a>>,
    pub data: Option<&'a Arc<Dataset>>,
    pub parts: Option<u32>,
}

/// The other of two paths that are compared.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Beside<'a> {
    Name(&'a str),
    Scale(u32),
}

impl Source<'_> {
    pub fn route(&self) -> Result<Arc<dyn Route>> {
        if let Some(dataset) = self.data {
            return self.route_with(dataset.clone());
        }
        if let Some(order) = self.box_order() {
            return Ok(Arc::new(self.box_route(order)?));
        }
        if self.sides.is_some() {
            return Err(Error::invalid(
                "sides is for gilbert, rows and snake; other curves take dim and level",
            ));
        }
        if let Some(text) = self.l_system() {
            return Ok(Arc::new(self.turtle_route(text)?));
        }
        let route = Recursive::new(self.base_curve()?, self.exponent())?;
        Ok(Arc::new(match self.generations {
            Some(generations) => {
                route.outward(generations).map_err(|error| error.after("outward: "))?
            }
            None => route,
        }))
    }

    fn route_with(&self, dataset: Arc<Dataset>) -> Result<Arc<dyn Route>> {
        let Some(points) = dataset.points() else {
            let usual_dim = self
                .named()?
                .filter(|_| self.sides.is_none())
                .map(|named| named.nearest_dim(USUAL_DIM_OF_VALUES));
            let path = Source { data: None, dim: self.dim.or(usual_dim), ..*self }.route()?;
            return Ok(Arc::new(ValueRoute::new(path, dataset)));
        };
        check_columns(self.dim.unwrap_or(points.dim()), points.dim())?;
        let order = points
            .order_of(&self.key())
            .ok_or_else(|| Error::invalid("the points are not yet in this curve's order"))?;
        Ok(Arc::new(PointRoute::new(
            Threaded { dataset, order },
            self.parts.unwrap_or(1) as usize,
        )?))
    }

    /// The route through a space that has an axis for each of so many columns.
    pub fn through_columns(&self, columns: usize) -> Result<Arc<dyn Route>> {
        let takes_any_dim = self.definition.is_none() && self.exponent() == 1;
        let route =
            Source { dim: self.dim.or(takes_any_dim.then_some(columns)), ..*self }.route()?;
        check_columns(route.facts().dim, columns)?;
        Ok(route)
    }

    /// What tells one curve's order of some points from another's.
    pub fn key(&self) -> String {
        let name = self.named().ok().flatten().map(Named::name);
        name.unwrap_or_else(|| self.definition.or(self.curve).unwrap_or_default().into())
    }

    /// The order that is named, if it is one of a box of any size.
    pub fn box_order(&self) -> Option<Order> {
        match self.named().ok()??.entry()?.maker() {
            Construction::Box(order) => Some(*order),
            _ => None,
        }
    }

    fn l_system(&self) -> Option<&str> {
        if let Some(text) = self.definition {
            // A rule of the paper's notation may be named "start".
            return (lsystem::is_meant(text) && text.parse::<Curve>().is_err()).then_some(text);
        }
        match self.named().ok()??.entry()?.maker() {
            Construction::LSystem(text) => Some(text),
            _ => None,
        }
    }

    fn box_route(&self, order: Order) -> Result<BoxRoute> {
        self.check_plain("an order of a box")?;
        let named = self.named()?.expect("an order has a name");
        let dim = self.dim.or(self.sides.map(<[u64]>::len)).unwrap_or(named.nearest_dim(USUAL_DIM));
        named.check_dim(dim)?;
        match self.sides {
            Some(sides) if sides.len() == dim => BoxRoute::of_sides(order, sides),
            Some(sides) => Err(Error::invalid(format!(
                "sides has dimension {}, not {dim}; leave dim out",
                sides.len()
            ))),
            None => Ok(BoxRoute::of_cube(order, dim, self.scale_beside(dim).unwrap_or(2))),
        }
    }

    fn scale_beside(&self, dim: usize) -> Option<u32> {
        match self.beside? {
            Beside::Name(name) => Some(Curve::named(name, dim).ok()?.scale()),
            Beside::Scale(scale) => Some(scale),
        }
    }

    fn turtle_route(&self, text: &str) -> Result<TurtleRoute> {
        self.check_plain("an L-system")?;
        match self.dim {
            None | Some(2) => TurtleRoute::new(text),
            Some(dim) => Err(Error::invalid(format!(
                "an L-system has dimension 2, not {dim}; leave dim out"
            ))),
        }
    }

    /// Refuses the settings that need rules in the paper's notation.
    fn check_plain(&self, kind: &str) -> Result<()> {
        let setting = match (self.exponent(), self.generations) {
            (1, None) => return Ok(()),
            (1, Some(_)) => "outward",
            _ => "exponent",
        };
        Err(Error::invalid(format!(
            "{setting} needs a curve that cuts a cube into smaller ones, and this is {kind}"
        )))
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
        let curve: Curve = text.parse().map_err(|error| {
            if lsystem::is_meant(text) {
                Error::invalid(format!("this is an L-system, {}", Named::LACKS_RULES))
            } else {
                error
            }
        })?;
        match self.dim {
            Some(dim) if dim != curve.dim() => Err(Error::invalid(format!(
                "the definition has dimension {}, not {dim}; leave dim out",
                curve.dim()
            ))),
            _ => Ok(curve),
        }
    }
}

fn check_columns(dim: usize, columns: usize) -> Result<()> {
    if dim == columns {
        Ok(())
    } else {
        Err(Error::invalid(format!(
            "the curve has dimension {dim}, but there are {columns} columns"
        )))
    }
}
