//! How large and how thick a file will come out of a machine, and what may go wrong there. The export
//! dialog says it.

use super::drawing::DrawingLayout;
use super::format::{self, Format};
use super::job::Job;
use super::mesh::{Kind, Model, bounds};
use super::plan::{Export, job, scenes};
use super::writer::MAX_QUICK_CELLS;
use crate::picture::Scene;
use crate::picture::settings::Style;

/// The thinnest wall that prints reliably, in millimetres: two passes of the usual nozzle.
const THINNEST_WALL: f64 = 0.8;
/// The usual height of a layer, in millimetres.
const LAYER: f64 = 0.2;
/// The most cells of a model or an outline that is built only to be measured.
const MAX_MEASURED_CELLS: u128 = 1 << 15;

/// What is known of the object that a file will become.
#[derive(Default)]
pub(crate) struct Making {
    /// The sides of its bounding box in millimetres. The list is empty if they were not measured.
    pub sides: Vec<f64>,
    /// The width of its tube, its wall or the band that is cut out.
    pub width: Option<Width>,
    /// A sentence on each thing that may go wrong.
    pub advice: Vec<String>,
}

#[derive(Clone, Copy)]
pub(crate) struct Width {
    pub millimetres: f64,
    /// The same as a fraction of the distance between cells.
    pub relative: f64,
}

impl Width {
    /// Whether the gaps between neighbouring steps are gone, or too narrow for a machine to keep.
    fn closes_gaps(self) -> bool {
        const NEARLY_FULL: f64 = 0.85;
        let gap = self.millimetres * (self.relative.recip() - 1.0);
        self.relative > NEARLY_FULL && gap < THINNEST_WALL
    }
}

impl Export {
    /// Measures the object that the file will become.
    pub(crate) fn making(&self) -> Making {
        let measure = |scenes: Vec<Scene>| Making::of(&mut job(&scenes, self.format), self.format);
        scenes(&self.view, self.format).map(measure).unwrap_or_default()
    }
}

impl Making {
    fn of(job: &mut Job, format: Format) -> Self {
        let view = &job.scene.view;
        let mut making = match format.row().kind {
            format::Kind::Model => Self::of_model(job),
            format::Kind::Drawing if view.settings.is_for_plotter() => Self::of_drawing(job),
            _ => Self::default(),
        };
        if making.width.is_some_and(Width::closes_gaps) && view.settings.radius.is_some() {
            making.advise("At this width the turns of the curve merge, or nearly; choose a smaller one, a lower level or a larger size.");
        }
        for note in view.notes_on_tree() {
            making.advise(format!("{note}."));
        }
        if format == Format::Stl {
            making.advise_on_printing(job);
        }
        making
    }

    fn of_model(job: &mut Job) -> Self {
        let scene = job.scene;
        let is_small = scene.cells <= MAX_MEASURED_CELLS;
        let is_quick = scene.cells <= MAX_QUICK_CELLS;
        let is_tube = scene.view.style == Style::Tube;
        let model =
            (is_small || (is_tube && is_quick)).then(|| Model::in_one_piece(job).ok()).flatten();
        let width = match scene.view.style {
            Style::Tube => model.as_ref().map(|model| Width {
                millimetres: 2.0 * model.radius,
                relative: 2.0 * model.radius / model.scale / scene.spacing(),
            }),
            Style::Wall | Style::Outline if is_quick => width_of_wall(job),
            _ => None,
        };
        let counts = model.filter(|_| is_small).and_then(|model| model.counts(job).ok());
        let sides = counts.map(|counts| (counts.bounds.high - counts.bounds.low).to_array().into());
        Self { sides: sides.unwrap_or_default(), width, advice: Vec::new() }
    }

    fn of_drawing(job: &mut Job) -> Self {
        let scene = job.scene;
        let is_measured = job.scenes.len() == 1 && scene.cells <= MAX_MEASURED_CELLS;
        let layout = is_measured.then(|| DrawingLayout::new(job, job.size()).ok()).flatten();
        let Some(layout) = layout else { return Self::default() };
        let (sides, radius, per_unit) = layout.measurements();
        let width = Width {
            millimetres: 2.0 * radius * per_unit,
            relative: 2.0 * radius / scene.spacing(),
        };
        let width = Some(width).filter(|_| scene.view.style == Style::Outline);
        Self { sides: sides.to_array().into(), width, advice: Vec::new() }
    }

    fn advise(&mut self, sentence: impl Into<String>) {
        self.advice.push(sentence.into());
    }

    fn advise_on_printing(&mut self, job: &Job) {
        let scene = job.scene;
        let view = &scene.view;
        match Kind::of(scene) {
            Kind::Tube if view.obstacle_to_shapes().is_none() => {
                self.advise("A round tube needs supports; a wall does not.")
            }
            Kind::Tube => self.advise("This model needs supports."),
            Kind::Tiles if !view.is_flat() => self.advise("This model may need supports."),
            _ => {}
        }
        let width = self.width.map(|width| width.millimetres);
        if let Some(thin) = width.filter(|&width| width < THINNEST_WALL) {
            self.advise(format!("At {thin:.2} mm it is too thin to print; choose a lower level, a larger size or a larger width."));
        }
        let [base, rise] = view.heights(job.size().longest().millimetres());
        if view.style == Style::Terrain && base + rise / (scene.cells as f64) < LAYER {
            self.advise("Its first cells are too thin to print; give it a base.");
        }
    }
}

fn width_of_wall(job: &mut Job) -> Option<Width> {
    let size = job.size().longest().millimetres();
    let bounds = bounds(job).ok()?;
    let extent = (bounds.high - bounds.low).truncate().max_element();
    let width = 2.0 * job.scene.radius_of_wall(size, extent);
    Some(Width {
        millimetres: size * width / (extent + width + 2.0 * job.scene.rim_of_plate()),
        relative: width / job.scene.spacing(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::picture::Settings;

    fn making(query: &str, format: Format) -> Making {
        Export::new(&Settings::from_query(query).unwrap(), format).unwrap().making()
    }

    /// A band of 4 mm runs through cells that are (200 − 4) / 19 mm apart.
    #[test]
    fn a_wall_and_its_outline_have_the_size_that_their_cells_give() {
        let path = "curve=gilbert&sides=20x12&radius=2mm";
        for (rest, format) in [
            ("style=wall&size=200mm", Format::Stl),
            ("style=outline&plotter=on&size=200x120mm&margin=0mm", Format::Svg),
        ] {
            let Making { sides, width, advice } = making(&format!("{path}&{rest}"), format);
            let measured = [sides[0], sides[1], width.unwrap().millimetres];
            for (own, expected) in measured.into_iter().zip([200.0, 4.0 + 11.0 * 196.0 / 19.0, 4.0])
            {
                assert!((own - expected).abs() < 0.15, "{rest}: {measured:?}");
            }
            assert!(advice.is_empty(), "{advice:?}");
        }
    }

    #[test]
    fn a_tube_that_fills_its_gaps_is_pointed_out() {
        for (level, merges) in [(2, false), (3, true)] {
            let making = making(&format!("dim=3&level={level}&size=60mm&radius=4mm"), Format::Stl);
            assert_eq!(making.advice.iter().any(|line| line.contains("merge")), merges);
        }
    }
}
