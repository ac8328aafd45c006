//! What stands in the way of printing a model, for the export dialog to say.

use super::model::{Kind, Model, bounds};
use crate::export::job::Job;
use crate::export::writer::MAX_QUICK_CELLS;
use crate::picture::settings::Style;

/// The thinnest wall that prints reliably, in millimetres: two passes of the usual nozzle.
const THINNEST_WALL: f64 = 0.8;
/// The usual height of a layer, in millimetres.
const LAYER: f64 = 0.2;

/// What is known of how a model will print.
#[derive(Default)]
pub(in crate::export) struct Printing {
    /// The thickness of a tube or a wall in millimetres, if it was measured.
    pub thickness: Option<f64>,
    /// A sentence on each thing that may go wrong.
    pub advice: Vec<String>,
}

impl Printing {
    pub fn of(job: &mut Job) -> Self {
        let scene = job.scene;
        let view = &scene.view;
        let kind = Kind::of(scene);
        let size = job.size().longest().millimetres();
        let thickness = match view.style {
            Style::Tube if scene.cells <= MAX_QUICK_CELLS => {
                Model::in_one_piece(job).ok().map(|model| 2.0 * model.radius)
            }
            Style::Wall | Style::Outline if scene.cells <= MAX_QUICK_CELLS => {
                wall_thickness(job, size)
            }
            _ => None,
        };
        let mut advice = Vec::new();
        if kind == Kind::Tube && view.obstacle_to_shapes().is_none() {
            advice.push("A round tube needs supports; a wall does not.".into());
        } else if kind == Kind::Tube || (kind == Kind::Tiles && !view.is_flat()) {
            let verb = if kind == Kind::Tube { "needs" } else { "may need" };
            advice.push(format!("This model {verb} supports."));
        }
        if let Some(thin) = thickness.filter(|&thickness| thickness < THINNEST_WALL) {
            advice.push(format!("At {thin:.2} mm it is too thin to print; choose a lower level, a larger size or a larger radius."));
        }
        let [base, rise] = view.heights(size);
        if view.style == Style::Terrain && base + rise / (scene.cells as f64) < LAYER {
            advice.push("Its first cells are too thin to print; give it a base.".into());
        }
        Self { thickness, advice }
    }
}

fn wall_thickness(job: &mut Job, size: f64) -> Option<f64> {
    let bounds = bounds(job).ok()?;
    let extent = (bounds.high - bounds.low).truncate().max_element();
    let thickness = 2.0 * job.scene.radius_of_wall(size, extent);
    Some(size * thickness / (extent + thickness + 2.0 * job.scene.rim_of_plate()))
}
