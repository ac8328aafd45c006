//! From settings, and perhaps a user's data, to the path that they describe.
//!
//! `spec` parses the settings once into a [`PathSpec`], and is the only file that knows the kinds
//! of path. Everything later asks an [`OpenPath`] and its [`Route`].

#[cfg(feature = "data")]
pub(crate) mod loading;
mod points;
mod spec;
mod suits;
mod values;

use std::sync::Arc;

pub(crate) use points::PointsOnPath;
pub(crate) use spec::{PathSpec, curve_of};
pub(crate) use values::ValuesOnPath;

use crate::data::dataset::{Dataset, OrderedPoints};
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
        let spec = Arc::new(PathSpec::parse(settings, scale)?);
        let Some(dataset) = dataset.filter(|_| settings.file().is_some()) else {
            return Ok(Self { route: spec.route()?, spec, points: None, values: None });
        };
        if let Some(ordered) = OrderedPoints::new(dataset, &settings.curve_key()) {
            let points = Some(Arc::new(PointsOnPath::new(ordered.clone(), settings)?));
            return Ok(Self {
                spec,
                route: Arc::new(PointRoute::new(ordered)),
                points,
                values: None,
            });
        }
        let values = ValuesOnPath::new(spec.route()?, dataset.clone(), settings);
        Ok(Self { spec, route: values.route(), points: None, values: Some(Arc::new(values)) })
    }

    /// The user's data that the path was opened with, if any.
    pub fn dataset(&self) -> Option<&Arc<Dataset>> {
        let of_points = self.points.as_ref().map(|points| &points.ordered.dataset);
        of_points.or(self.values.as_ref().map(|values| &values.dataset))
    }
}
