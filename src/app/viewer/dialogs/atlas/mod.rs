//! The atlas dialog, which browses all the curves of one rule on the cube's octants or on the tiles
//! of a simplex.

mod chosen;
mod cubes;
mod filters;
mod pages;
mod plot;
mod simplices;

use egui::{Ui, Vec2};

use crate::app::protocol::Slot;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::Button;
use crate::engine::blueprint::SimplexTiling;
use cubes::Cubes;
use simplices::Simplices;

/// The height of the screen that the dialog's title and margins take.
const HEIGHT_AROUND: f32 = 110.0;

#[derive(Default)]
pub(super) struct Browser {
    cubes: Cubes,
    /// The traversals of a simplex, if they are shown in place of the cube's.
    simplices: Option<Simplices>,
}

impl Browser {
    /// Shows the dialog's contents. Returns whether the user opened a curve or chose one for
    /// comparison.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) -> bool {
        // A steady height keeps the buttons in place while the curves are being found.
        ui.set_min_height(ui.ctx().content_rect().height() - HEIGHT_AROUND);
        let current = self.simplices.as_ref().map(Simplices::tiling);
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = Vec2::splat(4.0);
            for tiling in std::iter::once(None).chain(SimplexTiling::ALL.map(Some)) {
                let title = tiling.map_or("3D Hilbert curves".into(), SimplexTiling::title);
                if Button::new(&title).selected(tiling == current).show(ui).clicked() {
                    self.simplices = tiling.map(Simplices::new);
                    for slot in [Slot::Census, Slot::Plot, Slot::Best] {
                        session.jobs.forget(slot);
                    }
                }
            }
        });
        match &mut self.simplices {
            Some(simplices) => simplices.show(ui, session),
            None => self.cubes.show(ui, session),
        }
    }
}
