//! Settings checked against each other and against the curve, with defaults filled in.

use super::Settings;
use super::affine::Affine;
use super::detail::MOST_FLAT_CELLS;
use super::projector::Projector;
use super::settings::{CellBox, List, Projection, Style, Vertices, repeated};
use crate::catalog::Entry;
use crate::error::{Error, Result};
use crate::traversal::{Curve, Grid, Selection, Tile, positions};
use crate::words::joined;

/// Valid settings. Making one of these is the only place where settings are judged.
#[derive(Clone, Debug)]
pub(crate) struct View {
    pub settings: Settings,
    /// None for a typed-in definition.
    pub entry: Option<&'static Entry>,
    /// The curve before any exponent.
    pub base: Curve,
    pub grid: Grid,
    pub selection: Selection,
    /// The tile that fills the picture: the whole shape, unless the user stepped into a child.
    pub focus: Tile,
    pub affine: Option<Affine>,
    pub projection: Projection,
    /// The axes that go to the picture's x, y and z, from 0.
    pub shown: Vec<usize>,
    /// The axes that are neither shown nor sliced.
    pub hidden: Vec<usize>,
    pub style: Style,
}

impl View {
    pub fn new(settings: &Settings) -> Result<Self> {
        let view = Self::of_curve(settings, settings.base_curve()?)?;
        view.rival()?;
        Ok(view)
    }

    /// As [`View::new`], for a caller that already has the settings' base curve.
    pub fn of_curve(settings: &Settings, base: Curve) -> Result<Self> {
        settings.check_amounts()?;
        let grid = settings.grid_of(&base)?;
        let selection = settings.selection()?;
        selection.check(&grid)?;
        settings
            .cell
            .into_iter()
            .chain(settings.highlight.map(|range| range.last))
            .try_for_each(|index| grid.check_index(index))?;
        let cover = settings.cover.as_ref().map(|CellBox(low, high)| grid.cover(low, high));
        cover.transpose().map_err(|error| Error::invalid(format!("cover: {error}")))?;
        let focus = focus(settings, &grid)?;
        let (first, last) = grid.cells_of(focus.level, focus.index);
        let affine = match &settings.vertices {
            Some(Vertices::Regular(name)) => Some(Affine::regular(grid.curve(), name)?),
            Some(Vertices::Points(points)) => Some(Affine::onto(grid.curve(), points)?),
            None => None,
        };
        let (projection, shown, hidden) = axes(settings, grid.curve().dim())?;
        let is_flat = shown.len() < 3 || projection == Projection::Petrie;
        let view = Self {
            settings: settings.clone(),
            entry: settings.entry()?,
            selection: selection.range(first..=last),
            style: settings.style.unwrap_or(if is_flat { Style::Line } else { Style::Tube }),
            base,
            grid,
            focus,
            affine,
            projection,
            shown,
            hidden,
        };
        view.check_tiles()?;
        Ok(view)
    }

    /// The same view of the curve named by `compare`.
    pub fn rival(&self) -> Result<Option<Self>> {
        let Some(name) = &self.settings.compare else { return Ok(None) };
        let settings = Settings {
            curve: Some(name.clone()),
            definition: None,
            dim: Some(self.base.dim() as u32),
            level: Some(self.grid.level()),
            compare: None,
            cell: None,
            highlight: None,
            ..self.settings.clone()
        };
        let rival =
            Self::new(&settings).map_err(|error| Error::invalid(format!("compare: {error}")));
        rival.map(Some)
    }

    pub fn curve(&self) -> &Curve {
        self.grid.curve()
    }

    pub fn is_flat(&self) -> bool {
        self.shown.len() < 3 || self.projection == Projection::Petrie
    }

    /// The position of the focus's child that holds a tile, if one does.
    pub fn child_holding(&self, level: u32, index: u128) -> Option<u128> {
        let below = level.checked_sub(self.focus.level + 1)?;
        let child = (0..below).fold(index, |index, _| self.curve().split(index).0);
        let (parent, position) = self.curve().split(child);
        (parent == self.focus.index).then_some(position)
    }

    /// The width of the line or tube, as a share of the distance between cells.
    pub fn thickness(&self) -> f64 {
        self.settings.thickness.unwrap_or(match self.style {
            Style::Tube if self.hidden.is_empty() => 0.36,
            Style::Tube => 0.27,
            _ if self.is_flat() => 0.3,
            _ => 0.1,
        })
    }

    pub fn explode(&self) -> f64 {
        self.settings.explode.unwrap_or(if self.is_flat() { 0.08 } else { 0.25 })
    }

    /// The settings as given, and the three that say which curve this is even if they were not.
    pub fn explicit_settings(&self) -> Settings {
        Settings {
            curve: self.entry.map(|entry| entry.name().into()),
            dim: self.entry.map(|_| self.base.dim() as u32),
            level: Some(self.grid.level()),
            ..self.settings.clone()
        }
    }

    fn check_tiles(&self) -> Result<()> {
        let most = super::solids::MOST_VISIBLE_AXES;
        if self.style == Style::Tiles
            && Projector::new(self, self.focus.level).visible_axes().len() > most
        {
            return Err(Error::limit(format!(
                "tiles are drawn with at most {most} axes in view; slice the others, or use the \
                 orthographic projection"
            )));
        }
        Ok(())
    }
}

fn focus(settings: &Settings, grid: &Grid) -> Result<Tile> {
    let (curve, mut tile) = (grid.curve(), grid.root());
    let Some(List(chain)) = &settings.focus else {
        // A section of a curve too large to draw whole would be a speck, so close in on it.
        if let Some(range) = settings.range.filter(|range| range.first < range.last)
            && grid.last_index() >= MOST_FLAT_CELLS
            && settings.slice.is_none()
        {
            let [first, last] =
                [range.first, range.last].map(|end| positions(curve, grid.level(), end));
            let common = first.iter().zip(&last).take_while(|(a, b)| a == b);
            common.for_each(|(&position, _)| tile.descend(curve, position));
        }
        return Ok(tile);
    };
    if chain.len() > grid.level() as usize {
        let (steps, level) = (chain.len(), grid.level());
        return Err(Error::invalid(format!(
            "focus goes {steps} levels down, but the level is {level}"
        )));
    }
    for &child in chain {
        if !(1..=curve.children()).contains(&child) {
            let children = curve.children();
            return Err(Error::invalid(format!(
                "focus names child {child}, but they run from 1 to {children}"
            )));
        }
        tile.descend(curve, child - 1);
    }
    Ok(tile)
}

/// The projection, the axes shown and the axes hidden.
fn axes(settings: &Settings, dim: usize) -> Result<(Projection, Vec<usize>, Vec<usize>)> {
    let is_sliced = |axis: &usize| settings.slices().iter().any(|slice| slice.axis == axis + 1);
    let free: Vec<_> = (0..dim).filter(|axis| !is_sliced(axis)).collect();
    let given = settings.axes.iter().flat_map(|list| &list.0).map(|&axis| axis as usize);
    let turned =
        settings.rotate.iter().flat_map(|list| &list.0).flat_map(|turn| [turn.from, turn.to]);
    for (name, axis) in
        given.clone().map(|axis| ("axes", axis)).chain(turned.map(|axis| ("rotate", axis)))
    {
        if !(1..=dim).contains(&axis) {
            return Err(Error::invalid(format!(
                "{name} names axis {axis}, but axes run from 1 to {dim}"
            )));
        }
    }
    if given.clone().count() > 3 || repeated(given.clone()).is_some() {
        let cause = format!("axes {} must be one, two or three different axes", joined(given, ","));
        return Err(Error::invalid(cause));
    }
    let projection = settings.projection.unwrap_or(match free.len() {
        _ if settings.axes.is_some() => Projection::Orthographic,
        0..=2 => Projection::Orthographic,
        3 | 4 => Projection::Perspective,
        _ => Projection::Oblique,
    });
    let usual_count = match projection {
        Projection::Grid => 2,
        Projection::Oblique if free.len() == 3 => 2,
        _ => 3,
    };
    let mut shown: Vec<_> = given.map(|axis| axis - 1).collect();
    if shown.is_empty() {
        shown.extend(free.iter().take(usual_count));
    }
    let hidden = free.into_iter().filter(|axis| !shown.contains(axis)).collect();
    Ok((projection, shown, hidden))
}
