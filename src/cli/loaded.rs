//! The path that a command's flags describe, and access to its curve and its cells.

use super::failure::Failure;
use crate::engine::traversal::{Curve, Grid};
use crate::picture::path::curve_of;
use crate::picture::route::{Cells, Route};
use crate::picture::{OpenPath, Settings};

/// A command's parsed settings, and the path that they describe.
pub(super) struct Loaded {
    pub settings: Settings,
    pub path: OpenPath,
}

/// A path's cells at one level, for commands that convert between cells and indices.
pub(super) struct Numbering<'a> {
    pub route: &'a dyn Route,
    pub cells: &'a dyn Cells,
    pub level: u32,
    /// The level's grid if its tiles are not cubes, so that a cell does not identify a tile.
    pub grid_of_tiles: Option<Grid>,
}

impl Loaded {
    pub fn route(&self) -> &dyn Route {
        &*self.path.route
    }

    /// The curve, with any exponent applied. Returns an error if the path has no rules in the
    /// paper's notation.
    pub fn curve(&self) -> Result<Curve, Failure> {
        match self.route().curve() {
            Some(curve) => Ok(curve.clone()),
            None => Ok(curve_of(&self.settings)?),
        }
    }

    /// The cells of the level that a query is about. Returns an error unless the level or the box
    /// was given, since an index would otherwise silently refer to the picture's default level.
    pub fn numbering(&self) -> Result<Numbering<'_>, Failure> {
        let route = self.route();
        let cells = route.cells_for("this command")?;
        if self.settings.level.is_none() && self.settings.sides.is_none() {
            let or_sides =
                if self.path.spec.takes_sides() { ", or the box with --sides" } else { "" };
            return Err(Failure::new(format!("give the level with -l{or_sides}")));
        }
        let level = route.level_or_default(self.settings.level)?;
        let curve_of_tiles = route.curve().filter(|curve| !curve.is_cube());
        let grid_of_tiles = curve_of_tiles.map(|curve| curve.grid(level)).transpose()?;
        Ok(Numbering { route, cells, level, grid_of_tiles })
    }
}

impl Numbering<'_> {
    pub fn dim(&self) -> usize {
        self.route.facts().dim
    }
}
