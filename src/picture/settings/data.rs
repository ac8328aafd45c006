//! The settings that name a user's data and say how to read it.

use std::sync::Arc;

use super::{Decimal, List, Settings, Turn};
use crate::data::dataset::{Dataset, Kind, OrderedPoints, ReadOptions};
use crate::engine::catalog::Named;
use crate::engine::error::{Error, Result};
use crate::engine::words::quoted;

/// The turn after which Hilbert's curve runs from the top left to the top right, as maps of addresses do.
const MAP_TURN: Turn = Turn { from: 1, to: 2, degrees: -90.0 };

impl Decimal {
    pub(crate) fn mark(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }
}

impl Settings {
    /// The kind and the name of the data file that `points`, `values`, `bytes` or `image` names,
    /// if any does.
    pub(crate) fn file(&self) -> Option<(Kind, &str)> {
        let named = [
            (Kind::Points, &self.points),
            (Kind::Values, &self.values),
            (Kind::Bytes, &self.bytes),
            (Kind::Image, &self.image),
        ];
        named.into_iter().find_map(|(kind, name)| Some((kind, name.as_deref()?)))
    }

    /// Names a data file in the setting for its `kind`, and clears the settings for the other
    /// kinds.
    pub(crate) fn set_file(&mut self, kind: Kind, name: &str) {
        let named = |own: Kind| (own == kind).then(|| name.into());
        [self.points, self.values, self.bytes, self.image] =
            [Kind::Points, Kind::Values, Kind::Bytes, Kind::Image].map(named);
    }

    pub(crate) fn is_turned_as_map(&self) -> bool {
        self.rotate == Some(List(vec![MAP_TURN]))
    }

    /// Turns the picture as maps of addresses are turned, or not at all.
    pub(crate) fn turn_as_map(&mut self, is_turned: bool) {
        self.rotate = is_turned.then(|| List(vec![MAP_TURN]));
    }

    /// The options for reading the data file, or `None` if the settings name no file.
    pub(crate) fn read_options(&self) -> Option<ReadOptions> {
        let (kind, file) = self.file()?;
        Some(ReadOptions {
            kind,
            file: file.into(),
            columns: self.columns.as_ref().map_or(Vec::new(), |columns| columns.0.clone()),
            bounds: self.bounds.clone().filter(|_| kind == Kind::Points),
            decimal_mark: self.decimal.map(Decimal::mark),
            weights: self.weights.clone(),
        })
    }

    /// The curves that points must be sorted by: the main curve, and any that it is compared with.
    /// Each is returned as settings that name only that curve. A tree sorts the points itself.
    pub(crate) fn ordering_curves(&self) -> Vec<Self> {
        if self.has_tree() {
            return Vec::new();
        }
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
        settings.forget_cells_and_axes();
        settings.clear(|setting| setting.is_about_data);
        settings.parts = None;
        settings
    }

    /// Returns an error if several data files are named, or if a setting does not suit the kind of
    /// data. These checks do not need the file's content.
    pub(crate) fn check_data(&self) -> Result<()> {
        if [&self.points, &self.values, &self.bytes, &self.image].into_iter().flatten().count() > 1
        {
            return Err(Error::invalid("give only one of points, values, bytes and image"));
        }
        self.check_tree()?;
        let kind = self.file().map(|(kind, _)| kind);
        let is_values = matches!(kind, Some(Kind::Values | Kind::Bytes));
        let is_table = matches!(kind, Some(Kind::Points | Kind::Values));
        let [is_points, is_image] = [Kind::Points, Kind::Image].map(|own| kind == Some(own));
        let no_points = "a curve without points";
        let needs = [
            ("columns", self.columns.is_some(), is_table, "points or values"),
            ("decimal", self.decimal.is_some(), is_table, "points or values"),
            ("bounds", self.bounds.is_some(), is_points || is_values, "points, values or bytes"),
            ("parts", self.parts.is_some(), !is_values, "a curve without values or bytes"),
            ("weights", self.weights.is_some(), self.parts.is_some(), "parts"),
            ("weights", self.weights.is_some(), is_points, "points"),
            ("capacity", self.capacity.is_some(), is_points, "points"),
            ("contrast", self.contrast.is_some(), is_image, "an image"),
            ("invert", self.invert.is_some(), is_image, "an image"),
            ("query", self.query.is_some(), is_points, "points"),
            ("summary", self.summary.is_some(), is_values, "values or bytes"),
            ("scale", self.scale.is_some(), is_values, "values or bytes"),
            ("outward", self.outward.is_some(), kind.is_none(), "a curve without data"),
            ("compare-dim", self.compare_dim.is_some(), !is_points, no_points),
            ("exponent", self.exponent.is_some(), !is_points, no_points),
            ("sides", self.sides.is_some(), !is_points, no_points),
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
