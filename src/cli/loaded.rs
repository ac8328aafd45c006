//! The path that a command's flags name, and the ways in which commands ask about it.

use std::sync::Arc;

use super::failure::Failure;
use crate::engine::traversal::{Curve, Grid};
use crate::picture::Settings;
use crate::picture::route::{Cells, Route};

pub(super) struct Loaded {
    pub settings: Settings,
    pub route: Arc<dyn Route>,
}

/// The cells of one level of any path that has some.
#[derive(Clone, Copy)]
pub(super) struct Numbering<'a> {
    pub route: &'a dyn Route,
    pub cells: &'a dyn Cells,
    pub level: u32,
}

impl Loaded {
    /// With its exponent. It is an error if the path has no rules in the paper's notation.
    pub fn curve(&self) -> Result<Curve, Failure> {
        match self.route.rules() {
            Some(rules) => Ok(rules.curve.clone()),
            None => Ok(self.settings.source().curve()?),
        }
    }

    /// For a query. Without a level, a number would silently mean a cell of the picture's default level.
    pub fn numbering(&self) -> Result<Numbering<'_>, Failure> {
        let cells = self.route.cells_for("this command")?;
        if self.settings.level.is_none() && self.settings.sides.is_none() {
            let or_sides =
                if self.route.rules().is_none() { ", or the box with --sides" } else { "" };
            return Err(Failure::new(format!("give the level with -l{or_sides}")));
        }
        Ok(Numbering {
            route: &*self.route,
            cells,
            level: self.route.level_or_usual(self.settings.level)?,
        })
    }
}

impl Numbering<'_> {
    pub fn dim(&self) -> usize {
        self.route.facts().dim
    }

    /// The grid, if its tiles are not cubes, and so are not named by their cells.
    pub fn grid_of_tiles(&self) -> Option<&Grid> {
        Some(self.route.rules().filter(|rules| !rules.curve.is_cube())?.grid(self.level))
    }
}
