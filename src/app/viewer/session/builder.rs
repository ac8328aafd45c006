//! The state and actions of the builder, in which the user makes a curve by hand. The curve itself
//! is in the model's settings.

use std::rc::Rc;
use std::sync::Arc;

use super::Session;
use crate::app::protocol::{Answer, Effect, Slot, Task};
use crate::engine::blueprint::{Blueprint, Centre};
use crate::engine::catalog::CatalogMatch;
use crate::engine::notation::Transform;
use crate::picture::route::Route;

/// The dimension and scale of a new curve, for when the builder cannot edit the current one.
const DEFAULT_SIZE: (usize, u32) = (2, 3);
/// The most children that a typed curve may have to be looked up in the catalogue.
const MAX_RECOGNISED_CHILDREN: u128 = 1024;

/// The state of the panel in which the user orders and turns a curve's children.
#[derive(Default)]
pub(in crate::app::viewer) struct Builder {
    pub is_open: bool,
    /// The position of the child that is selected for turning.
    pub chosen: Option<usize>,
    /// The cells clicked so far, while the user is setting the children's order. `None` at other
    /// times.
    clicked: Option<Vec<Centre>>,
    /// The current curve in editable form, or `None` if the builder cannot edit it.
    pub draft: Option<Rc<Draft>>,
    /// The catalogue's curve that equals the current typed curve up to a symmetry, if there is one.
    pub catalog_match: Option<CatalogMatch>,
    /// The route that `draft` and the catalogue match were computed for, to tell when they are
    /// stale.
    route: Option<Arc<dyn Route>>,
}

/// A curve that the builder can edit, with the joins at which it is discontinuous.
pub(in crate::app::viewer) struct Draft {
    pub blueprint: Blueprint,
    /// The position of each child that does not end where the next child begins.
    pub broken_joins: Vec<usize>,
}

impl Builder {
    /// How many children the user has put in order so far, or `None` if the order is not being set.
    /// Clicks that were undone do not count.
    pub fn placed(&self) -> Option<usize> {
        let order = self.draft.as_ref()?.blueprint.order.iter();
        Some(
            self.clicked
                .as_ref()?
                .iter()
                .zip(order)
                .take_while(|(clicked, placed)| clicked == placed)
                .count(),
        )
    }

    /// Starts setting the children's order, which the user does by clicking their cells in turn.
    pub fn draw_order(&mut self) {
        self.clicked = Some(Vec::new());
        self.chosen = None;
    }

    /// Stops setting the children's order, and keeps it as it is.
    pub fn keep_order(&mut self) {
        self.clicked = None;
    }

    pub fn close(&mut self) {
        self.is_open = false;
        self.chosen = None;
        self.clicked = None;
    }
}

impl Session {
    /// Opens the builder on the current curve, or on a new curve if it cannot edit that one. Shows
    /// a notice instead if the editor holds invalid text, which would be lost.
    pub fn open_builder(&mut self) {
        if self.editor.has_fault() {
            self.notice = Some("Mend the text first, so that none of it is lost".into());
            return;
        }
        match self.model.blueprint() {
            Some(blueprint) => self.model.begin_building(&blueprint),
            None => self.build_afresh(DEFAULT_SIZE),
        }
        self.builder.is_open = true;
        self.editor.is_open = false;
        self.example = None;
        self.motion = None;
    }

    /// Starts a new curve whose children go row by row, and lets the user set their order.
    pub fn build_afresh(&mut self, (dim, scale): (usize, u32)) {
        self.model.begin_building(&Blueprint::in_rows(dim, scale));
        self.builder.draw_order();
    }

    /// Applies a finished repair, and updates the builder's state if the model's route has changed
    /// for any reason.
    pub fn sync_builder(&mut self) {
        self.apply_mended();
        let view = self.model.view().clone();
        if self.builder.route.as_ref().is_some_and(|known| Arc::ptr_eq(known, &view.path.route)) {
            return;
        }
        self.jobs.forget(Slot::Mend);
        let builder = &mut self.builder;
        builder.route = Some(view.path.route.clone());
        builder.draft = self
            .model
            .blueprint()
            .map(|blueprint| Rc::new(Draft { broken_joins: blueprint.broken_joins(), blueprint }));
        let typed = view.route().plain_curve().filter(|_| view.named().is_none());
        let small = typed.filter(|curve| curve.children() <= MAX_RECOGNISED_CHILDREN);
        builder.catalog_match =
            small.and_then(|curve| CatalogMatch::all_of(curve).first().copied());
        match &builder.draft {
            Some(draft) => {
                builder.chosen =
                    builder.chosen.filter(|&child| child < draft.blueprint.child_count())
            }
            None => builder.close(),
        }
    }

    /// The discontinuous joins to mark in the picture, each as the position of the child before it.
    /// With the builder open, joins are marked unless the order is being set. With it closed, they
    /// are marked only after the user has reversed a child of a named curve.
    pub fn broken_joins(&self) -> &[usize] {
        let builder = &self.builder;
        let was_reversed = self.editor.origin.is_some() && self.model.view().named().is_none();
        let is_wanted =
            (builder.is_open && builder.clicked.is_none()) || (!builder.is_open && was_reversed);
        builder.draft.as_ref().filter(|_| is_wanted).map_or(&[], |draft| &draft.broken_joins)
    }

    /// Handles a click on the child at position `child`. While the order is being set, the child
    /// becomes the next in order. Otherwise it is selected, or deselected if it already was.
    pub fn click_child(&mut self, child: usize) {
        let Some(draft) = self.builder.draft.clone() else { return };
        let Some(placed) = self.builder.placed() else {
            self.builder.chosen = Some(child).filter(|_| self.builder.chosen != Some(child));
            return;
        };
        if child < placed {
            // Clicking a cell again removes it, and those after it, from the order so far.
            self.builder.clicked = Some(draft.blueprint.order[..child].to_vec());
            return;
        }
        let moved = draft.blueprint.with_child_moved(child, placed);
        let is_whole = placed + 1 == moved.child_count();
        self.builder.clicked = (!is_whole).then(|| moved.order[..=placed].to_vec());
        self.set_blueprint(&moved);
    }

    /// Gives the selected child a new transform, and announces the state of the joins to screen
    /// readers.
    pub fn turn_chosen(&mut self, transform: Transform) {
        if let Some((draft, child)) = self.builder.draft.clone().zip(self.builder.chosen) {
            self.set_blueprint(&draft.blueprint.with_transform(child, transform));
            self.effects.push(Effect::Announce { text: self.joins_in_words() });
        }
    }

    /// A sentence that says which joins are broken, or that the curve is continuous.
    pub fn joins_in_words(&self) -> String {
        match self.broken_joins() {
            [] => "The curve is continuous.".into(),
            [join] => format!("The join from child {} to {} is broken.", join + 1, join + 2),
            joins => format!("{} joins are broken.", joins.len()),
        }
    }

    /// Starts a background search for the fewest children to turn to make the curve continuous.
    pub fn mend(&mut self) {
        if let Some(definition) =
            self.builder.draft.as_ref().and_then(|draft| draft.blueprint.text().ok())
        {
            self.jobs.start(Slot::Mend, Task::Mend { definition });
        }
    }

    /// Applies the curve that `mend` searched for, if it has been found, and says how much changed.
    fn apply_mended(&mut self) {
        let Some(Ok(Answer::Mended { definition })) =
            self.jobs.get(Slot::Mend).and_then(|job| job.result.as_ref())
        else {
            return;
        };
        let mended = definition.parse().ok().and_then(|curve| Blueprint::of(&curve));
        self.jobs.forget(Slot::Mend);
        if let Some((draft, mended)) = self.builder.draft.clone().zip(mended) {
            self.notice = Some(match draft.blueprint.changes_to(&mended) {
                1 => "Mended by turning one child".into(),
                changes => format!("Mended by turning {changes} children; no fewer would do"),
            });
            self.builder.chosen = None;
            self.model.set_blueprint(&mended);
        }
    }

    fn set_blueprint(&mut self, blueprint: &Blueprint) {
        self.model.set_blueprint(blueprint);
        self.sync_builder();
    }
}
