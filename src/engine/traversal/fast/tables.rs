//! Which tables a curve gets, and when.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use super::machine::Machine;
use super::shuffles::Children;
use super::strides::StrideTables;
use crate::engine::traversal::Curve;

/// Fewer queries than this are answered without tables, which can take 50 ms to make.
const QUERIES_BEFORE_TABLES: usize = 64;

/// What is derived from a curve's rules to answer queries at any level.
#[derive(Debug)]
pub(super) enum Tables {
    /// An index is the bits of the coordinates in turn, so no table is needed.
    Interleaving,
    Machine(Arc<Machine>),
    Children(Arc<Children>),
    Strides(Arc<StrideTables>),
    /// Every kind would be too large.
    None,
}

/// A curve's tables, made when they are first worth their cost.
#[derive(Default)]
pub(crate) struct LazyTables {
    queries: AtomicUsize,
    tables: OnceLock<Tables>,
}

impl Curve {
    /// The tables, if the curve has had enough queries, counting these.
    pub(super) fn tables_for(&self, queries: usize) -> Option<&Tables> {
        let LazyTables { queries: asked, tables } = &*self.tables;
        if let Some(tables) = tables.get() {
            return Some(tables);
        }
        let so_far = asked.fetch_add(queries, Ordering::Relaxed).saturating_add(queries);
        (so_far >= QUERIES_BEFORE_TABLES).then(|| tables.get_or_init(|| Tables::new(self)))
    }
}

impl Tables {
    fn new(curve: &Curve) -> Self {
        if curve.rules.interleaves() {
            return Self::Interleaving;
        }
        if curve.scale() != 2 || !curve.shapes.on_grid {
            return StrideTables::new(curve).map_or(Self::None, |made| Self::Strides(made.into()));
        }
        match Machine::new(curve) {
            Some(machine) if machine.changes_nothing() => Self::Interleaving,
            Some(machine) => Self::Machine(machine.into()),
            None => Children::new(curve).map_or(Self::None, |made| Self::Children(made.into())),
        }
    }
}
