//! From settings, and perhaps a user's data, to the path that they describe.
//!
//! `spec` parses the settings once into a [`PathSpec`], and is the only file that knows the kinds
//! of path. Everything later asks an [`OpenPath`] and its [`Route`].

#[cfg(feature = "data")]
pub(crate) mod loading;
mod memo;
mod points;
mod spec;
mod suits;
mod tree;
mod values;

use std::sync::Arc;

pub(crate) use points::PointsOnPath;
pub(crate) use spec::{PathSpec, curve_of};
pub(crate) use tree::Growth;
pub(crate) use values::ValuesOnPath;

use crate::data::dataset::{self, Dataset, OrderedPoints, Points};
use crate::engine::error::Result;
use crate::picture::route::{PointRoute, Route};
use crate::picture::settings::Settings;

/// A path that is ready to be queried: its route, and any user's data that lies along it.
///
/// It is cheap to clone. It is worth reusing, since a route caches tables that take time to build.
#[derive(Clone, Debug)]
pub(crate) struct OpenPath {
    pub spec: Arc<PathSpec>,
    pub route: Arc<dyn Route>,
    /// The user's points, if they are the route's vertices.
    pub points: Option<Arc<PointsOnPath>>,
    /// The user's values, if they lie along the route.
    pub values: Option<Arc<ValuesOnPath>>,
    /// How the tree was grown, if its leaves are the route's vertices.
    pub growth: Option<Arc<Growth>>,
    pub memo: Arc<memo::Memo>,
}

impl OpenPath {
    /// Opens the path of some settings. If they name a file, `dataset` must have been read from it.
    pub fn new(settings: &Settings, dataset: Option<&Arc<Dataset>>) -> Result<Self> {
        Self::with_scale(settings, dataset, None)
    }

    /// Opens a path that may be compared with another. An order of a cubic box takes `scale`, the
    /// other path's scale, so that their grids match.
    pub fn with_scale(
        settings: &Settings,
        dataset: Option<&Arc<Dataset>>,
        scale: Option<u32>,
    ) -> Result<Self> {
        if settings.awaits_data(dataset) {
            return Err(settings.missing_data_error());
        }
        let dataset = dataset.filter(|_| dataset::CAN_EXIST && settings.file().is_some());
        if settings.has_tree() {
            return Self::of_tree(settings, dataset);
        }
        let spec = PathSpec::parse(settings, scale)?;
        let Some(dataset) = dataset else { return Ok(Self::bare(spec.route()?, spec)) };
        if let Some(ordered) = OrderedPoints::new(dataset, &settings.curve_key()) {
            let points = Some(Arc::new(PointsOnPath::new(ordered.clone(), settings)?));
            return Ok(Self { points, ..Self::bare(Arc::new(PointRoute::new(ordered)), spec) });
        }
        let values = ValuesOnPath::new(spec.route()?, dataset.clone(), settings);
        let route = values.route();
        Ok(Self { values: Some(Arc::new(values)), ..Self::bare(route, spec) })
    }

    fn bare(route: Arc<dyn Route>, spec: PathSpec) -> Self {
        let (spec, memo) = (Arc::new(spec), Arc::default());
        Self { spec, route, points: None, values: None, growth: None, memo }
    }

    fn of_tree(settings: &Settings, dataset: Option<&Arc<Dataset>>) -> Result<Self> {
        settings.check_limits()?;
        settings.check_data()?;
        let columns = dataset.and_then(|dataset| dataset.points()).map(Points::dim);
        let spec = match columns {
            Some(columns) => PathSpec::for_points(settings, columns)?,
            None => PathSpec::parse(settings, None)?,
        };
        let even = spec.rule_route()?;
        if let Some(columns) = columns {
            points::check_columns(even.facts().dim, columns)?;
        }
        let (route, growth) = tree::grow(even, settings, dataset)?;
        Ok(Self { growth: Some(Arc::new(growth)), ..Self::bare(Arc::new(route), spec) })
    }

    /// The user's data that the path was opened with, if any.
    pub fn dataset(&self) -> Option<&Arc<Dataset>> {
        let of_points = self.points.as_ref().map(|points| &points.ordered.dataset);
        let of_tree = self.growth.as_ref().and_then(|growth| growth.dataset.as_ref());
        of_points.or(self.values.as_ref().map(|values| &values.dataset)).or(of_tree)
    }
}
