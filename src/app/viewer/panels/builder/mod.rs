//! The builder's panel, in which the user chooses a curve's tiles, the order of its children and
//! each child's transform.

mod board;

use std::rc::Rc;

use egui::{RichText, ScrollArea, Ui, Vec2, vec2};

use crate::app::model::Buildable;
use crate::app::model::actions::Build;
use crate::app::protocol::Slot;
use crate::app::viewer::icons::Icon;
use crate::app::viewer::jobs::JobState;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::bold;
use crate::app::viewer::thumbnail::{Thumbnail, card, card_size};
use crate::app::viewer::widgets::{
    Button, Choice, fault, heading, hint, menu, scrolled, selectable, title_row,
};
use crate::engine::blueprint::Subdivision;
use crate::engine::notation::Transform;
use crate::engine::words::joined;

/// The height at which the builder shows its title, its buttons, its status and the whole board.
pub(in crate::app::viewer) const HEIGHT: f32 = 265.0;
const MIN_CARD_SIZE: Vec2 = vec2(84.0, 88.0);

/// The panel for building a curve by hand.
#[derive(Default)]
pub(in crate::app::viewer) struct BuilderPanel {
    /// The cached transforms that fit the chosen child.
    fitting: Option<FittingTransforms>,
}

/// The transforms with which one child of a draft connects to the children before and after it.
struct FittingTransforms {
    draft: Rc<Buildable>,
    child: usize,
    /// Each transform that fits, with its thumbnail once that has come into view.
    transforms: Vec<(Transform, Option<Thumbnail>)>,
}

impl BuilderPanel {
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) {
        let Some(draft) = session.model.shown().buildable.clone() else { return };
        let title = |ui: &mut Ui| ui.label(RichText::new("Build a curve").font(bold(14.0)));
        title_row(ui, title, |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            if Button::icon(Icon::Close, "Close the builder").show(ui).clicked() {
                session.act(Build::Close);
            }
            tiles_menu(ui, session, &draft);
        });
        let available_height = ui.available_height();
        scrolled(ui, ScrollArea::vertical().id_salt("builder").auto_shrink(false), |ui| {
            ui.horizontal_wrapped(|ui| buttons(ui, session, &draft));
            status_line(ui, session, &draft);
            board::show(ui, session, &draft, available_height - 88.0);
            if let Some(child) = session.model.state().builder.and_then(|builder| builder.chosen) {
                self.transform_cards(ui, session, &draft, child);
            } else if session.model.state().builder.is_some_and(|builder| builder.placed.is_none())
            {
                hint(
                    ui,
                    "Each disc is a child: a small copy of the whole curve. Click one for the ways to turn it.",
                );
            }
        });
    }

    /// Shows a card for each transform with which `child` connects to its neighbours. Clicking a
    /// card gives the child that transform.
    fn transform_cards(
        &mut self,
        ui: &mut Ui,
        session: &mut Session,
        draft: &Rc<Buildable>,
        child: usize,
    ) {
        let blueprint = &draft.blueprint;
        self.fitting
            .take_if(|fitting| !Rc::ptr_eq(&fitting.draft, draft) || fitting.child != child);
        let fitting = self.fitting.get_or_insert_with(|| {
            let transforms =
                blueprint.fitting_transforms(child).into_iter().map(|transform| (transform, None));
            FittingTransforms { draft: draft.clone(), child, transforms: transforms.collect() }
        });
        heading(ui, &format!("Ways in which child {} fits", child + 1));
        if fitting.transforms.is_empty() {
            hint(ui, "None meets both its neighbours. Turn one of those, or press Mend.");
        }
        let (size, _) = card_size(ui, MIN_CARD_SIZE);
        ui.spacing_mut().item_spacing = vec2(0.0, 2.0);
        ui.horizontal_wrapped(|ui| {
            for (transform, thumbnail) in &mut fitting.transforms {
                let caption = transform.to_string().replace('-', "−");
                let is_current = *transform == blueprint.transforms[child];
                let (response, picture) =
                    card(ui, size, &format!("Turn it to {transform}"), &caption, is_current);
                let copy = || {
                    blueprint
                        .with_transform(child, *transform)
                        .image(transform)
                        .text()
                        .unwrap_or_default()
                };
                if ui.is_rect_visible(picture) {
                    thumbnail.get_or_insert_with(|| Thumbnail::of_definition(copy())).paint(
                        ui,
                        picture,
                        session.ink().dark,
                    );
                }
                if response.clicked() {
                    session.turn_chosen(*transform);
                }
            }
        });
    }
}

/// Shows the menu of shapes and their tiles. Choosing one starts a new curve.
fn tiles_menu(ui: &mut Ui, session: &mut Session, draft: &Buildable) {
    let in_words = |tiles| match tiles {
        Subdivision::Cube(dim, scale) => joined(std::iter::repeat_n(scale, dim), "×"),
        Subdivision::Simplex(tiling) => tiling.title(),
    };
    let choices = Subdivision::ALL.map(|tiles| Choice::new(tiles, in_words(tiles)));
    let current = draft.blueprint.subdivision();
    let shown = draft.blueprint.scheme.map_or(in_words(current), |scheme| scheme.title().into());
    if let Some(size) = menu(ui, "Size", &shown, Some(current), &choices) {
        session.act(Build::Afresh(size));
    }
}

/// Shows the buttons that start or finish drawing the children's order, and that start or stop
/// mending broken joins.
fn buttons(ui: &mut Ui, session: &mut Session, draft: &Buildable) {
    ui.spacing_mut().item_spacing.x = 4.0;
    if session.model.state().builder.and_then(|builder| builder.placed).is_some() {
        let keep = Button::new("Use the order in the picture").show(ui);
        if keep.on_hover_text("Stop clicking cells, and go on to turn the children.").clicked() {
            session.act(Build::KeepOrder);
        }
        return;
    }
    if Button::new("Draw a new order").show(ui).clicked() {
        session.act(Build::DrawOrder);
    }
    if session.jobs.get(Slot::Mend).is_some_and(|job| job.state == JobState::Running) {
        if Button::new("Stop mending").show(ui).clicked() {
            session.jobs.forget(Slot::Mend);
        }
    } else if !draft.broken_joins.is_empty()
        && !draft.is_hopeless
        && draft.blueprint.first_gap().is_none()
    {
        let mend = Button::new("Mend").primary().show(ui);
        if mend.on_hover_text("Turn the fewest children that make the curve continuous.").clicked()
            && let Some(task) = session.mending_task()
        {
            session.jobs.start(Slot::Mend, task);
        }
    }
}

/// Shows the builder's status line: whether the curve is continuous, or what to do next.
fn status_line(ui: &mut Ui, session: &Session, draft: &Buildable) {
    let blueprint = &draft.blueprint;
    let failure = session.jobs.get(Slot::Mend).and_then(|job| job.result.clone()?.err());
    // Always keeping space for two lines stops the diagram below from moving.
    ui.allocate_ui(vec2(ui.available_width(), 34.0), |ui| {
        ui.set_min_height(34.0);
        if let Some(placed) = session.model.state().builder.and_then(|builder| builder.placed) {
            let count = blueprint.child_count();
            selectable(ui, format!("Click the cells in the order in which the curve visits them: {placed} of {count}."));
        } else if let Some(child) = blueprint.first_gap() {
            fault(ui, &format!("children {} and {} do not touch, so no turning can join them.", child + 1, child + 2));
        } else if draft.is_hopeless && blueprint.dim() > 2 {
            fault(ui, "no order of these tetrahedra is continuous with one rule.");
        } else if draft.is_hopeless {
            fault(ui, "no turning can join the children in this order. Draw another.");
        } else if let Some(failure) = failure {
            fault(ui, &format!("{failure}."));
        } else if draft.broken_joins.is_empty() {
            let catalog_match = session.model.shown().catalog_match.map(|catalog_match| catalog_match.sentence());
            let catalog_match = catalog_match.or(session.model.view().named().map(|named| format!("It is known as {}.", named.title())));
            selectable(ui, format!("{} {}", session.joins_in_words(), catalog_match.unwrap_or_default()).trim());
        } else {
            fault(ui, &session.joins_in_words());
        }
    });
}
