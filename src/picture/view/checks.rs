//! Rejects settings that are valid one by one, but that the path does not support or that conflict.

use super::View;
use crate::engine::error::{Error, Result};
use crate::engine::words::grouped;
use crate::picture::limits::{MAX_MOVED_CHILDREN, MAX_TILE_AXES};
use crate::picture::route::{Node, Route, Tiling};
use crate::picture::settings::{CellBox, Choice, Colour, Label, Settings, Style};

impl View {
    /// Checks the settings that move or colour children. The path must have children, and not too
    /// many to move, and `grow` must have a level to grow from.
    pub(super) fn check_children(&self) -> Result<()> {
        let is_by_child = self.settings.color == Some(Colour::Child);
        if (self.moves_children() || is_by_child) && self.route().children(Node::WHOLE).is_empty() {
            return Err(Error::invalid(
                "apart, grow, color=child and projection=children need a path made of children, \
                 and this one is not",
            ));
        }
        if self.settings.growth().is_some() && self.level == self.focus.level {
            return Err(Error::invalid(format!(
                "grow needs a level before level {}; raise the level",
                self.level
            )));
        }
        let children = self.route().children(self.focus).count();
        if self.moves_each_child() && children > MAX_MOVED_CHILDREN {
            let [children, max] = [children, MAX_MOVED_CHILDREN].map(grouped);
            return Err(Error::limit(format!(
                "apart and grow move at most {max} children, and this path has {children}"
            )));
        }
        Ok(())
    }

    fn moves_each_child(&self) -> bool {
        self.has_space() && (self.settings.apart() > 0.0 || self.settings.growth().is_some())
    }

    /// Returns an error if the path does not support one of the labels, or cannot be drawn in the
    /// chosen style.
    pub(super) fn check_drawable(&self) -> Result<()> {
        let labels = self.settings.labels.iter().flat_map(|list| &list.0);
        // The axes label is among the defaults, so asking for it is never an error.
        if let Some(label) =
            labels.filter(|&&label| label != Label::Axes).find(|label| !label.suits(&self.path))
        {
            return Err(Error::invalid(format!(
                "labels has {}, which this path lacks",
                label.word()
            )));
        }
        if self.style != Style::Tiles {
            return Ok(());
        }
        if self.facts().tiling == Tiling::None {
            return Err(Error::invalid("this path has no tiles; draw it as a line or a tube"));
        }
        if self.settings.growth().is_some() && self.facts().dim > MAX_TILE_AXES {
            let cause = format!("tiles grow in at most {MAX_TILE_AXES} dimensions; draw a line");
            return Err(Error::limit(cause));
        }
        if self.axes.visible.len() > MAX_TILE_AXES {
            return Err(Error::limit(format!(
                "tiles are drawn with at most {MAX_TILE_AXES} axes in view; slice the others, or \
                 use the orthographic projection"
            )));
        }
        Ok(())
    }
}

/// Returns an error unless the `cell`, `highlight`, `note` and `cover` settings refer to cells that exist
/// at `level`.
pub(super) fn check_marks(settings: &Settings, route: &dyn Route, level: u32) -> Result<()> {
    let end_of_highlight = settings.highlight.map(|range| range.last);
    for index in [settings.cell, end_of_highlight].into_iter().flatten() {
        route.check_node(Node { level, index })?;
    }
    for &(index, _) in settings.notes() {
        route.check_node(Node { level, index }).map_err(|error| error.prefixed("note: "))?;
    }
    let Some(CellBox(low, high)) = &settings.cover else { return Ok(()) };
    route
        .cells_for("cover")?
        .cover(level, low, high, None)
        .map(drop)
        .map_err(|error| error.prefixed("cover: "))
}
