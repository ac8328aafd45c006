//! The curve that is being built by hand. The model holds it; this is what the user is doing to it.

use std::rc::Rc;
use std::sync::Arc;

use super::Session;
use crate::app::protocol::{Answer, Effect, Slot, Task};
use crate::engine::blueprint::{Blueprint, Centre};
use crate::engine::catalog::CatalogMatch;
use crate::engine::notation::Transform;
use crate::picture::route::Route;

/// The size to begin with, if the curve shown has none of the builder's.
const DEFAULT_SIZE: (usize, u32) = (2, 3);
/// A typed curve with more children than this is not searched for among the named ones.
const MAX_RECOGNISED_CHILDREN: u128 = 1024;

#[derive(Default)]
pub(in crate::app::viewer) struct Builder {
    pub is_open: bool,
    /// The child that is being turned, by its place in the order.
    pub chosen: Option<usize>,
    /// While the order is being drawn, the cells clicked so far.
    clicked: Option<Vec<Centre>>,
    pub draft: Option<Rc<Draft>>,
    /// The named curve that a typed one is, up to a symmetry.
    pub likeness: Option<CatalogMatch>,
    /// The route that those two were worked out for.
    route: Option<Arc<dyn Route>>,
}

/// The curve shown, if the builder can work on it.
pub(in crate::app::viewer) struct Draft {
    pub blueprint: Blueprint,
    pub broken_joins: Vec<usize>,
}

impl Builder {
    /// While the order is being drawn, how many children have their place. Undo takes some back.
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

    pub fn draw_order(&mut self) {
        self.clicked = Some(Vec::new());
        self.chosen = None;
    }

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
    /// Opens the builder on the curve shown, or if that will not do, on a new one.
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

    pub fn build_afresh(&mut self, (dim, scale): (usize, u32)) {
        self.model.begin_building(&Blueprint::in_rows(dim, scale));
        self.builder.draw_order();
    }

    /// Brings the builder in line with the model, whatever has changed that.
    pub fn follow_blueprint(&mut self) {
        self.take_mended();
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
        builder.likeness = small.and_then(|curve| CatalogMatch::all_of(curve).first().copied());
        match &builder.draft {
            Some(draft) => {
                builder.chosen =
                    builder.chosen.filter(|&child| child < draft.blueprint.child_count())
            }
            None => builder.close(),
        }
    }

    /// Those that the picture marks: in the builder, and after a column was reversed.
    pub fn broken_joins(&self) -> &[usize] {
        let builder = &self.builder;
        let was_reversed = self.editor.origin.is_some() && self.model.view().named().is_none();
        let is_wanted =
            (builder.is_open && builder.clicked.is_none()) || (!builder.is_open && was_reversed);
        builder.draft.as_ref().filter(|_| is_wanted).map_or(&[], |draft| &draft.broken_joins)
    }

    /// Gives a child the next place while the order is being drawn, and otherwise chooses it.
    pub fn click_child(&mut self, child: usize) {
        let Some(draft) = self.builder.draft.clone() else { return };
        let Some(placed) = self.builder.placed() else {
            self.builder.chosen = Some(child).filter(|_| self.builder.chosen != Some(child));
            return;
        };
        if child < placed {
            // A second click takes back that cell and those after it.
            self.builder.clicked = Some(draft.blueprint.order[..child].to_vec());
            return;
        }
        let moved = draft.blueprint.with_child_moved(child, placed);
        let is_whole = placed + 1 == moved.child_count();
        self.builder.clicked = (!is_whole).then(|| moved.order[..=placed].to_vec());
        self.set_blueprint(&moved);
    }

    pub fn turn_chosen(&mut self, transform: Transform) {
        if let Some((draft, child)) = self.builder.draft.clone().zip(self.builder.chosen) {
            self.set_blueprint(&draft.blueprint.with_transform(child, transform));
            self.effects.push(Effect::Announce { text: self.joins_in_words() });
        }
    }

    pub fn joins_in_words(&self) -> String {
        match self.broken_joins() {
            [] => "The curve is continuous.".into(),
            [join] => format!("The join from child {} to {} is broken.", join + 1, join + 2),
            joins => format!("{} joins are broken.", joins.len()),
        }
    }

    pub fn mend(&mut self) {
        if let Some(definition) =
            self.builder.draft.as_ref().and_then(|draft| draft.blueprint.text().ok())
        {
            self.jobs.start(Slot::Mend, Task::Mend { definition });
        }
    }

    fn take_mended(&mut self) {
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
        self.follow_blueprint();
    }
}
