//! The settings that name a user's data, and the data once it has been read.

use std::sync::Arc;

use super::value::Value;
use super::{Names, Settings};
use crate::data::dataset::{Dataset, Kind, Recipe};
use crate::engine::error::{Error, Result};
use crate::engine::words::quoted;
use crate::picture::route::Source;

impl Settings {
    /// The file that is named, and how it is to be read.
    pub(crate) fn file(&self) -> Option<(Kind, &str)> {
        let named = [
            (Kind::Points, &self.points),
            (Kind::Values, &self.values),
            (Kind::Bytes, &self.bytes),
        ];
        named.into_iter().find_map(|(kind, name)| Some((kind, name.as_deref()?)))
    }

    pub(crate) fn set_file(&mut self, kind: Kind, name: &str) {
        let named = |own: Kind| (own == kind).then(|| name.into());
        [self.points, self.values, self.bytes] =
            [Kind::Points, Kind::Values, Kind::Bytes].map(named);
    }

    pub(crate) fn recipe(&self) -> Option<Recipe> {
        let (kind, file) = self.file()?;
        Some(Recipe {
            kind,
            file: file.into(),
            columns: self.columns.as_ref().map_or(Vec::new(), |columns| columns.0.clone()),
            bounds: self.bounds.as_ref().filter(|_| kind == Kind::Points).map(Value::write),
        })
    }

    /// The paths that points are threaded by: the first, and the one that it is compared with.
    pub(crate) fn threads(&self) -> Vec<Source<'_>> {
        let first = Source { data: None, beside: None, ..self.source() };
        let rival =
            self.compare.as_deref().map(|name| Source { curve: Some(name), ..Source::default() });
        std::iter::once(first).chain(rival).collect()
    }

    /// The attached data, if it is what these settings name.
    pub(crate) fn dataset(&self) -> Option<&Arc<Dataset>> {
        self.data.0.as_ref().filter(|data| self.recipe().as_ref() == Some(&data.head.recipe))
    }

    /// Whether a file has yet to be read, or its points put in order.
    pub(crate) fn awaits_data(&self) -> bool {
        match self.dataset().map(|data| data.points()) {
            None => self.file().is_some(),
            Some(None) => false,
            Some(Some(points)) => {
                self.threads().iter().any(|thread| points.order_of(&thread.key()).is_none())
            }
        }
    }

    /// The same curve with no data, and without what referred to the data's picture.
    pub(crate) fn without_data(&self) -> Self {
        let mut settings = self.clone();
        settings.clear(|setting| setting.names != Names::Nothing || setting.is_of_data);
        settings
    }

    /// What can be checked before the file is read.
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

    pub(crate) fn lack_of_data(&self) -> Error {
        let name = self.file().map_or("", |(_, name)| name);
        Error::invalid(format!("this view needs the file {}", quoted(name)))
    }
}
