//! Building a curve by hand: ordering its children, and turning them.

use super::switching;
use crate::app::model::next::{Action, Next, Recording};
use crate::app::model::panels::Tab;
use crate::app::model::state::Builder;
use crate::engine::blueprint::{Blueprint, Subdivision};
use crate::engine::catalog::CatalogMatch;
use crate::engine::error::{Error, Result};
use crate::engine::notation::Transform;
use crate::picture::Settings;
use crate::picture::settings::{Colour, Projection, Style};

#[derive(Clone, Debug)]
pub(crate) enum Build {
    /// Opens the builder on the current curve, or on a new one if it cannot edit that.
    Open,
    /// Starts a new curve on these tiles, whose order the user then draws.
    Afresh(Subdivision),
    Close,
    DrawOrder,
    KeepOrder,
    /// Makes the child at this position the next in the order that is being drawn. A child that is
    /// already placed is taken out again, with those after it.
    Place(usize),
    /// Selects the child at this position for turning.
    Select(Option<usize>),
    /// Gives the selected child this transform.
    Turn(Transform),
    /// Takes the continuous curve that a search has found.
    Mended(Blueprint),
}

impl Build {
    /// The tiles of a new curve, until the user chooses others.
    pub const DEFAULT_TILES: Subdivision = Subdivision::Cube(2, 3);

    /// What a click on the child at `position` does.
    pub fn of_click(builder: Builder, position: usize) -> Self {
        match builder.placed {
            Some(_) => Self::Place(position),
            None => Self::Select(Some(position).filter(|_| builder.chosen != Some(position))),
        }
    }
}

impl Action for Build {
    fn recording(&self) -> Recording {
        if matches!(self, Self::Select(_)) { Recording::Amendment } else { Recording::Step }
    }

    fn leaves_evidence(&self) -> bool {
        !matches!(self, Self::Close | Self::Select(_))
    }

    fn apply(&self, next: &mut Next) -> Result<()> {
        let current = next.shown.buildable.as_ref().map(|buildable| &buildable.blueprint);
        match (self, current, next.state.builder) {
            (Self::Open, Some(blueprint), _) => begin(next, blueprint, None)?,
            (Self::Open, None, _) => Self::Afresh(Self::DEFAULT_TILES).apply(next)?,
            (Self::Afresh(tiles), ..) => begin(next, &tiles.first_blueprint(), Some(0))?,
            (Self::Close, ..) => next.state.builder = None,
            (_, None, _) | (_, _, None) => return Err(Error::invalid("the builder is closed")),
            (Self::DrawOrder, ..) => {
                next.state.builder = Some(Builder { chosen: None, placed: Some(0) })
            }
            (Self::KeepOrder, ..) => next.state.builder = Some(Builder::default()),
            (&Self::Select(chosen), _, Some(builder)) => {
                next.state.builder = Some(Builder { chosen, ..builder });
            }
            (&Self::Place(child), Some(blueprint), Some(builder)) => {
                place(next, blueprint, child, builder.placed.unwrap_or(0))?;
            }
            (&Self::Turn(transform), Some(blueprint), Some(builder)) => {
                let child = builder.chosen.ok_or_else(|| Error::invalid("click a child first"))?;
                switch_to(next, &blueprint.with_transform(child, transform))?;
            }
            (Self::Mended(mended), Some(blueprint), _) => {
                next.notice = Some(match blueprint.changes_to(mended) {
                    1 => "Mended by turning one child".into(),
                    changes => format!("Mended by turning {changes} children; no fewer would do"),
                });
                next.state.builder = Some(Builder::default());
                switch_to(next, mended)?;
            }
        }
        Ok(())
    }
}

/// Opens the builder on a blueprint's curve, in a view where each child can be seen and clicked.
fn begin(next: &mut Next, blueprint: &Blueprint, placed: Option<usize>) -> Result<()> {
    let old = next.settings().clone();
    let dim = blueprint.dim();
    let view = Settings {
        level: Some(if blueprint.child_count() == 4 { 3 } else { 2 }),
        color: Some(if dim > 3 { Colour::Axis } else { Colour::Child }),
        apart: (dim == 3).then_some(0.6),
        projection: (dim > 3).then_some(Projection::Children),
        style: (dim == 2 && blueprint.scheme.is_some()).then_some(Style::Line),
        camera: old.camera,
        ..Settings::default()
    };
    if old.compare.is_some() {
        next.notice = Some("The builder shows one curve. Undo brings the comparison back.".into());
    }
    let is_shown = next.shown.buildable.as_ref().is_some_and(|own| own.blueprint == *blueprint);
    next.replace_settings(if is_shown {
        let dim = next.view().named().map(|_| dim as u32);
        Settings { curve: old.curve, definition: old.definition, dim, ..view }
    } else {
        Settings { definition: Some(blueprint.text()?), ..view }
    });
    next.state.editor = None;
    next.state.builder = Some(Builder { chosen: None, placed });
    next.panels.open(Tab::Invent);
    Ok(())
}

fn place(next: &mut Next, blueprint: &Blueprint, child: usize, placed: usize) -> Result<()> {
    let now_placed = if child < placed { child } else { placed + 1 };
    let is_whole = now_placed == blueprint.child_count();
    next.state.builder = Some(Builder { chosen: None, placed: (!is_whole).then_some(now_placed) });
    if child < placed {
        Ok(())
    } else {
        switch_to(next, &blueprint.with_child_moved(child, placed))
    }
}

/// Switches to a blueprint's curve, by its name if the catalogue has it.
fn switch_to(next: &mut Next, blueprint: &Blueprint) -> Result<()> {
    let matches = CatalogMatch::all_of(&blueprint.curve());
    match matches.iter().find(|found| found.is_exact()) {
        Some(found) => switching::to_named(next, found.named),
        None => switching::to_definition(next, &blueprint.text()?),
    }
}
