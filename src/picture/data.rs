//! A view's descriptions of the user's data, and the checks of settings against that data.

use super::settings::{Choice, Colour, Scale, Summary};
use super::{Colouring, View};
use crate::engine::error::{Error, Result};
use crate::picture::route::Node;

impl View {
    /// Describes the row or the values of the user's data that a node stands for. Returns `None` if
    /// the view has no data or the path has no such node.
    pub fn datum_in_words(&self, node: Node) -> Option<String> {
        self.route().check_node(node).ok()?;
        let Some(points) = &self.path.points else {
            return Some(Colouring::new(self, node.level)?.in_words(node));
        };
        let row = points.ordered.row_in_words(node.index as usize);
        Some(if self.settings.parts.is_some() {
            format!("Part {}: {row}", points.part_of(node.index) + 1)
        } else {
            row
        })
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
        let name = self.path.points.as_ref()?.ordered.dataset.head.chosen.get(axis)?;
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
        Err(Error::invalid(match settings.color {
            _ if !summary.suits(values, body) => {
                format!("these {} have no {}", values.nouns()[1], summary.word())
            }
            _ if summary == Summary::Class && has_scale => {
                "classes have colours of their own, so leave out color, scale and bounds".into()
            }
            Some(Colour::Axis | Colour::Child | Colour::Plain(_)) => {
                "colour shows the values, so color must be a scale".into()
            }
            _ if settings.scale == Some(Scale::Log) && highest <= 0.0 => {
                "a log scale needs values above 0".into()
            }
            _ => return Ok(()),
        }))
    }
}
