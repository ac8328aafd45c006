//! Splitting and merging cells by hand, and cutting a path into parts.

use super::show::set_label;
use crate::app::model::next::{Action, Next, Recording};
use crate::app::model::panels::Brush;
use crate::engine::error::{Error, Result};
use crate::engine::tree::{Address, Tree};
use crate::picture::settings::Label;
use crate::picture::{Settings, View};

/// The most cells with which splitting by hand starts, so that each is large enough to aim at.
const MAX_FIRST_CELLS: u128 = 64;
/// What is shown if the picture cannot be split.
const FIRST_MESH: &str = "curve=butz&dim=2&level=2";

#[derive(Clone, Debug)]
pub(crate) enum Mesh {
    /// Takes up the brush, on cells that can be split.
    Start,
    Split(Address),
    /// Merges a tile with the other children of its parent.
    Merge(Address),
    /// The number of runs to cut the path into.
    Parts(u32),
}

impl Mesh {
    /// Whether the view's cells can be split and merged by hand.
    pub fn suits(view: &View) -> bool {
        let settings = &view.settings;
        view.route().curve().is_some()
            && view.has_space()
            && settings.file().is_none()
            && settings.outward.is_none()
    }

    /// The most parts that the view's path can be cut into. It is 1 if colours show values.
    pub fn max_parts(view: &View) -> u32 {
        let count = view.route().last_index(view.level).saturating_add(1);
        let limit =
            if view.path.values.is_some() { 1.0 } else { *Settings::limits_of("parts").end() };
        count.min(limit as u128) as u32
    }
}

impl Action for Mesh {
    fn recording(&self) -> Recording {
        match self {
            Self::Split(_) | Self::Merge(_) => Recording::Gesture("brush"),
            Self::Start | Self::Parts(_) => Recording::Step,
        }
    }

    fn leaves_evidence(&self) -> bool {
        matches!(self, Self::Start)
    }

    fn apply(&self, next: &mut Next) -> Result<()> {
        match *self {
            Self::Start => start(next),
            Self::Split(tile) => reshape(next, |tree| tree.with(tile, true)),
            Self::Merge(tile) => reshape(next, |tree| {
                let whole =
                    || Error::invalid("this is the whole shape, so there is nothing to merge");
                tree.with(tile.parent(tree.curve()).ok_or_else(whole)?.0, false)
            }),
            Self::Parts(parts) => {
                let settings = next.settings();
                settings.parts = (parts > 1).then_some(parts);
                settings.weights.take_if(|_| parts <= 1);
                Ok(())
            }
        }
    }
}

fn start(next: &mut Next) -> Result<()> {
    let view = next.view();
    if !Mesh::suits(view) {
        next.replace_settings(Settings::from_query(FIRST_MESH)?);
    } else if !view.is_tree() {
        let is_few = |&level: &u32| view.route().last_index(level) < MAX_FIRST_CELLS;
        next.settings().level = (1..=view.level).rfind(is_few).or(Some(view.level.min(1)));
    }
    super::ask::close(next);
    next.stop_inventing();
    let settings = next.settings();
    (settings.cell, settings.grow, settings.levels) = (None, None, None);
    set_label(settings, Label::Grid, true);
    next.panels.motion = None;
    next.panels.brush = Some(Brush::Split);
    Ok(())
}

/// Replaces the view's tree, or its level taken as a tree, by what `change` makes of it.
fn reshape(next: &mut Next, change: impl Fn(&Tree) -> Result<Tree>) -> Result<()> {
    let view = next.view();
    let no_cells = || Error::invalid("the cells of this picture cannot be split by hand");
    let curve = view.route().curve().filter(|_| Mesh::suits(view)).ok_or_else(no_cells)?;
    let tree = match view.route().tree() {
        Some(tree) => change(tree)?,
        None => change(&Tree::refined(curve, view.level, [])?)?,
    };
    next.settings().set_tree(&tree)?;
    next.restated.extend(["level", "refine"]);
    Ok(())
}
