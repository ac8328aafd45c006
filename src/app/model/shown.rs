//! The views of the settings on screen, and what is worked out from them once for all the panels.

use std::rc::Rc;
use std::sync::Arc;

use crate::engine::blueprint::{Blueprint, Mending};
use crate::engine::catalog::CatalogMatch;
use crate::engine::traversal::Budget;
use crate::picture::pictures::pictures;
use crate::picture::{Comparison, Settings, View};

/// The most children that a typed curve may have to be looked up in the catalogue.
const MAX_RECOGNISED_CHILDREN: u128 = 1024;

/// Everything that is derived from the settings.
#[derive(Clone)]
pub(crate) struct Shown {
    /// The main curve's view, followed by the compared curve's if there is one.
    pub views: Vec<Rc<View>>,
    /// The view that each pane draws: one for each of `views`, or several in a row of levels.
    pub pictures: Vec<Rc<View>>,
    /// How the main and the compared curve differ, if there are two and they can be compared.
    pub comparison: Option<Rc<Comparison>>,
    /// The indices of the picked cell's neighbours. Empty if no cell is picked, and `None` if they
    /// take too long to find.
    pub neighbours: Option<Vec<u128>>,
    /// The main curve in the builder's form, or `None` if the builder cannot edit it.
    pub buildable: Option<Rc<Buildable>>,
    /// The catalogue's curve that equals the typed curve up to a symmetry, if there is one.
    pub catalog_match: Option<CatalogMatch>,
}

/// A curve that the builder can edit, with the joins at which it is discontinuous.
pub(crate) struct Buildable {
    pub blueprint: Blueprint,
    /// The position of each child that does not end where the next child begins.
    pub broken_joins: Vec<usize>,
    /// Whether no turning can join the children. That is known at once only for a simplex.
    pub is_hopeless: bool,
}

impl Buildable {
    fn new(blueprint: Blueprint) -> Self {
        let is_hopeless = blueprint.scheme.is_some()
            && matches!(blueprint.mended(&mut Budget::new(u64::MAX)), Mending::Impossible);
        Self { broken_joins: blueprint.broken_joins(), is_hopeless, blueprint }
    }
}

impl Default for Shown {
    fn default() -> Self {
        let view = View::new(&Settings::default()).expect("the defaults are valid");
        let (buildable, catalog_match) = recognise(&view);
        let views = vec![Rc::new(view)];
        Self {
            pictures: pictures(&views),
            views,
            comparison: None,
            neighbours: Some(Vec::new()),
            buildable,
            catalog_match,
        }
    }
}

impl Shown {
    /// The main curve's view.
    pub fn view(&self) -> &Rc<View> {
        &self.views[0]
    }

    /// How many cells each curve has, as in "64 cells and 729 cells".
    pub fn cell_counts(&self) -> String {
        let mut counts: Vec<_> = self.views.iter().map(|view| view.cell_count()).collect();
        counts.dedup();
        counts.join(" and ")
    }

    /// Converts an index into `pictures` to the index into `views` of the curve that it shows.
    pub fn view_in_picture(&self, picture: usize) -> usize {
        picture * self.views.len() / self.pictures.len()
    }

    /// Whether there is a compared curve with the main curve's scale and dimension, so that a range
    /// of indices is a section of the same size in both.
    pub fn compared_has_same_indices(&self) -> bool {
        let grid = |view: &View| (view.facts().scale, view.facts().dim);
        self.views.get(1).is_some_and(|compared| grid(compared) == grid(self.view()))
    }

    /// What is shown by `views`. Whatever their difference from the old ones leaves alone is reused.
    pub(super) fn with_views(&self, views: Vec<Rc<View>>) -> Self {
        let (old, view) = (self.view(), views[0].clone());
        let changed = view.settings.names_that_differ(&old.settings);
        let changes = |names: &[&str]| names.iter().any(|name| changed.contains(name));
        let is_new_route = !Arc::ptr_eq(&view.path.route, &old.path.route);
        let has_new_cells = is_new_route
            || view.level != old.level
            || changes(&["compare", "compare-dim", "compare-section"]);

        let mut shown = Self { pictures: pictures(&views), views, ..self.clone() };
        if is_new_route {
            (shown.buildable, shown.catalog_match) = recognise(&view);
        }
        if has_new_cells {
            let comparison = shown.views.get(1).and_then(|other| Comparison::new(&view, other));
            shown.comparison = comparison.map(Rc::new);
        }
        if has_new_cells || changes(&["cell"]) {
            shown.neighbours = neighbours(&view);
        }
        shown
    }
}

/// The view's curve in the builder's form, and the catalogue's curve that it equals if it is typed.
fn recognise(view: &View) -> (Option<Rc<Buildable>>, Option<CatalogMatch>) {
    let curve = view.route().plain_curve();
    let buildable =
        curve.and_then(Blueprint::of).map(|blueprint| Rc::new(Buildable::new(blueprint)));
    let typed = curve.filter(|_| view.named().is_none());
    let small = typed.filter(|curve| curve.children() <= MAX_RECOGNISED_CHILDREN);
    (buildable, small.and_then(|curve| CatalogMatch::all_of(curve).first().copied()))
}

fn neighbours(view: &View) -> Option<Vec<u128>> {
    match view.route().cells().zip(view.settings.cell) {
        Some((cells, index)) => cells.neighbours(view.node(index)).ok(),
        None => Some(Vec::new()),
    }
}
