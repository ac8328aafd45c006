//! The settings that name a user's data and say how to read it.

use std::sync::Arc;

use super::{Names, Settings};
use crate::data::dataset::{Dataset, Kind, OrderedPoints, ReadOptions};
use crate::engine::catalog::Named;
use crate::engine::error::{Error, Result};
use crate::engine::words::quoted;

impl Settings {
    /// The kind and the name of the data file that `points`, `values` or `bytes` names, if any
    /// does.
    pub(crate) fn file(&self) -> Option<(Kind, &str)> {
        let named = [
            (Kind::Points, &self.points),
            (Kind::Values, &self.values),
            (Kind::Bytes, &self.bytes),
        ];
        named.into_iter().find_map(|(kind, name)| Some((kind, name.as_deref()?)))
    }

    /// Names a data file in the setting for its `kind`, and clears the settings for the other
    /// kinds.
    pub(crate) fn set_file(&mut self, kind: Kind, name: &str) {
        let named = |own: Kind| (own == kind).then(|| name.into());
        [self.points, self.values, self.bytes] =
            [Kind::Points, Kind::Values, Kind::Bytes].map(named);
    }

    /// The options for reading the data file, or `None` if the settings name no file.
    pub(crate) fn read_options(&self) -> Option<ReadOptions> {
        let (kind, file) = self.file()?;
        Some(ReadOptions {
            kind,
            file: file.into(),
            columns: self.columns.as_ref().map_or(Vec::new(), |columns| columns.0.clone()),
            bounds: self.bounds.clone().filter(|_| kind == Kind::Points),
        })
    }

    /// The curves that points must be sorted by: the main curve, and any that it is compared with.
    /// Each is returned as settings that name only that curve.
    pub(crate) fn ordering_curves(&self) -> Vec<Self> {
        let Self { curve, definition, dim, compare, .. } = self.clone();
        let first = Self { curve, definition, dim, ..Self::default() };
        let compared = compare.map(|name| Self { curve: Some(name), ..Self::default() });
        std::iter::once(first).chain(compared).collect()
    }

    /// The key under which a dataset keeps the order of its points along this curve.
    pub(crate) fn curve_key(&self) -> String {
        let name = self.named().ok().flatten().map(Named::name);
        name.or(self.definition.clone()).or(self.curve.clone()).unwrap_or_default()
    }

    /// Whether the settings name a file that must still be read, given the dataset that is already
    /// `loaded`. Points must also be read again for a curve that they have not been sorted by.
    pub(crate) fn awaits_data(&self, loaded: Option<&Arc<Dataset>>) -> bool {
        let Some(options) = self.read_options() else { return false };
        let Some(dataset) = loaded.filter(|data| data.head.options == options) else {
            return true;
        };
        let is_unsorted = |curve: &Self| OrderedPoints::new(dataset, &curve.curve_key()).is_none();
        dataset.points().is_some() && self.ordering_curves().iter().any(is_unsorted)
    }

    /// A copy of the settings without the data file, its options, or any setting that refers to
    /// particular cells or axes.
    pub(crate) fn without_data(&self) -> Self {
        let mut settings = self.clone();
        settings.clear(|setting| setting.names != Names::Nothing || setting.is_about_data);
        settings
    }

    /// Returns an error if several data files are named, or if a setting does not suit the kind of
    /// data. These checks do not need the file's content.
    pub(crate) fn check_data(&self) -> Result<()> {
        if [&self.points, &self.values, &self.bytes].into_iter().flatten().count() > 1 {
            return Err(Error::invalid("give only one of points, values and bytes"));
        }
        let kind = self.file().map(|(kind, _)| kind);
        let is_values = matches!(kind, Some(Kind::Values | Kind::Bytes));
        let needs = [
            (
                "columns",
                self.columns.is_some(),
                matches!(kind, Some(Kind::Points | Kind::Values)),
                "points or values",
            ),
            ("bounds", self.bounds.is_some(), kind.is_some(), "points, values or bytes"),
            ("parts", self.parts.is_some(), kind == Some(Kind::Points), "points"),
            ("query", self.query.is_some(), kind == Some(Kind::Points), "points"),
            ("summary", self.summary.is_some(), is_values, "values or bytes"),
            ("scale", self.scale.is_some(), is_values, "values or bytes"),
            ("outward", self.outward.is_some(), kind.is_none(), "a curve without data"),
            (
                "compare-dim",
                self.compare_dim.is_some(),
                kind != Some(Kind::Points),
                "a curve without points",
            ),
            (
                "exponent",
                self.exponent.is_some(),
                kind != Some(Kind::Points),
                "a curve without points",
            ),
            ("sides", self.sides.is_some(), kind != Some(Kind::Points), "a curve without points"),
        ];
        match needs.into_iter().find(|&(_, is_given, is_met, _)| is_given && !is_met) {
            Some((name, .., needed)) => Err(Error::invalid(format!("{name} needs {needed}"))),
            None => Ok(()),
        }
    }

    /// The error to report when the data file that the settings name has not been loaded.
    pub(crate) fn missing_data_error(&self) -> Error {
        let name = self.file().map_or("", |(_, name)| name);
        Error::invalid(format!("this view needs the file {}", quoted(name)))
    }
}
