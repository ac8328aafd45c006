//! A view's descriptions of the user's data, and the checks of settings against that data.

use super::settings::{Choice, Colour, Scale, Summary};
use super::{Colouring, View};
use crate::data::dataset::FileStyle;
use crate::engine::error::{Error, Result};
use crate::picture::route::Node;

impl View {
    /// Describes the row, the values or the leaf that a node stands for, with its part. Returns
    /// `None` if the view has none of those, or the path has no such node.
    pub fn datum_in_words(&self, node: Node) -> Option<String> {
        self.route().check_node(node).ok()?;
        let of_points =
            self.path.points.as_ref().map(|own| own.ordered.row_in_words(node.index as usize));
        let of_values = || Colouring::new(self, node.level).map(|values| values.in_words(node));
        let words = of_points.or_else(of_values).or_else(|| self.runs_in_words(node));
        let words = words.or_else(|| self.leaf_in_words(node));
        let Some(part) = self.part_of(node) else { return words };
        let words = words.unwrap_or_else(|| format!("index {}", self.index_in_words(node)));
        Some(format!(
            "Part {}{}: {words}",
            part + 1,
            self.figures_of_part(part).unwrap_or_default()
        ))
    }

    /// Whether the view's points are the features of a GeoJSON file.
    pub fn has_features(&self) -> bool {
        let style = self.path.points.as_ref().map(|points| &points.ordered.points().style);
        matches!(style, Some(FileStyle::Features(_)))
    }

    /// The statistic, such as the mean, that a cell shows of its values, or `None` if the view has
    /// no values.
    pub fn summary(&self) -> Option<Summary> {
        let values = self.path.values.as_ref()?;
        Some(self.settings.summary.unwrap_or(values.default_summary))
    }

    /// The name of the data column that is plotted along an axis, truncated to fit beside the
    /// picture. Returns `None` if there is no such column, or its name does not start with a
    /// letter.
    pub(super) fn column_name(&self, axis: usize) -> Option<String> {
        // Only along the edge of a plain square is there room for more than a short word.
        let is_map = self.facts().dim == 2 && self.is_flat() && self.settings.rotate.is_none();
        let longest = if is_map { 24 } else { 4 };
        // A column of shapes gives several axes, and names none of them.
        let chosen = &self.path.points.as_ref()?.ordered.dataset.head.reading.chosen;
        let name = chosen.get(axis).filter(|_| chosen.len() == self.facts().dim)?;
        let start: String = name.chars().take(longest).collect();
        let start = start.trim_end_matches([' ', '(', '[', '_']);
        name.starts_with(char::is_alphabetic).then(|| start.into())
    }

    /// Returns an error if `query`, `bounds`, `summary`, `color` or `scale` does not suit the data.
    pub(super) fn check_against_data(&self) -> Result<()> {
        let settings = &self.settings;
        if let Some(query) = &settings.query {
            query.check_dim("query", self.facts().dim)?;
        }
        let Some((on_path, summary)) = self.path.values.as_ref().zip(self.summary()) else {
            return Ok(());
        };
        let (values, body) = on_path.data();
        if let Some(bounds) = &settings.bounds {
            bounds.check_dim("bounds", 1)?;
        }
        let has_scale =
            settings.color.is_some() || settings.scale.is_some() || settings.bounds.is_some();
        let highest =
            settings.bounds.as_ref().map_or(values.overall().max, |bounds| bounds.high[0]);
        let may_overflow =
            values.overall().max.max(-values.overall().min) > f64::MAX / f64::from(u32::MAX);
        Err(Error::invalid(match settings.color {
            _ if !summary.suits(values, body) => {
                format!("these {} have no {}", values.nouns()[1], summary.word())
            }
            _ if summary == Summary::Class && has_scale => {
                "classes have colours of their own, so leave out color, scale and bounds".into()
            }
            Some(Colour::Axis | Colour::Child | Colour::Pieces | Colour::Plain(_)) => {
                "colour shows the values, so color must be a scale".into()
            }
            _ if summary == Summary::Sum
                && may_overflow
                && !on_path.extreme_sums(self.level).iter().all(|sum| sum.is_finite()) =>
            {
                "the sum of a cell's values is out of range; use the mean, or a higher level".into()
            }
            _ if settings.scale == Some(Scale::Log) && highest <= 0.0 => {
                "a log scale needs values above 0".into()
            }
            _ => return Ok(()),
        }))
    }
}
