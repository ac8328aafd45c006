//! Decides which kind of lookup tables a curve gets, and when they are built.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use super::machine::StateMachine;
use super::shuffles::ChildTables;
use super::strides::StrideTables;
use crate::engine::traversal::Curve;

/// The number of queries at which a curve's lookup tables are built. Earlier queries do without
/// them, as building can take 50 ms.
const QUERIES_BEFORE_TABLES: usize = 64;

/// The lookup tables that are derived from a curve's rules to answer queries at any level.
#[derive(Debug)]
pub(super) enum Tables {
    /// The curve is Z order, whose index interleaves the bits of the coordinates, so no table is
    /// needed.
    Interleaving,
    Machine(Arc<StateMachine>),
    Children(Arc<ChildTables>),
    Strides(Arc<StrideTables>),
    /// Every kind of table would be too large for this curve.
    None,
}

/// A curve's lookup tables, built once it has had enough queries to repay their cost.
#[derive(Default)]
pub(crate) struct LazyTables {
    /// The number of queries so far, counted until the tables are built.
    queries: AtomicUsize,
    tables: OnceLock<Tables>,
}

impl Curve {
    /// Counts `queries` more queries, and returns the curve's lookup tables, building them if need
    /// be. Returns `None` while there have been too few queries to build them.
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
        match StateMachine::new(curve) {
            Some(machine) if machine.is_identity() => Self::Interleaving,
            Some(machine) => Self::Machine(machine.into()),
            None => ChildTables::new(curve).map_or(Self::None, |made| Self::Children(made.into())),
        }
    }
}
