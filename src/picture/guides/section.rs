//! What `measure` draws: the cells of the box that a section misses, or the distance that it spans.

use super::Guides;
use super::marks::{Dot, DotKind, Line, LineKind};
use crate::picture::Scene;
use crate::picture::route::IndexRange;
use crate::picture::settings::Measure;
use crate::picture::view::section::Section;

/// The largest bounding box, in cells, in which missed cells are marked.
const MAX_MISSED_CELLS: f64 = 1000.0;

impl Guides {
    /// Adds the guides that illustrate the measure of a section.
    pub(super) fn add_section(&mut self, scene: &Scene, section: &Section) {
        match section.measure {
            Measure::Wba => self.add_missed_cells(scene, section),
            _ => self.add_distance(scene, section),
        }
    }

    /// Adds a dot in each cell of the section's bounding box that the section does not visit.
    fn add_missed_cells(&mut self, scene: &Scene, section: &Section) {
        let sides = section.sides();
        let count: f64 = sides.iter().product();
        if count > MAX_MISSED_CELLS {
            return;
        }
        let visited = scene.points_of(IndexRange::ALL);
        for number in 0..count as usize {
            let mut rest = number as f64;
            let mut offsets = Vec::new();
            for side in &sides {
                offsets.push(rest % side + 0.5);
                rest = (rest / side).floor();
            }
            let at = in_cell(scene, &section.low, &offsets);
            if visited.iter().all(|vertex| vertex.position.distance(at) > 1e-6) {
                self.dots.push(Dot { at, kind: DotKind::Missed, index: None });
            }
        }
    }

    /// Adds the line between the farthest corners of the section's first and last cells.
    fn add_distance(&mut self, scene: &Scene, section: &Section) {
        let [first, last] = &section.ends;
        let rises: Vec<_> =
            first.iter().zip(last).map(|(first, last)| f64::from(last >= first)).collect();
        let falls: Vec<_> = rises.iter().map(|rise| 1.0 - rise).collect();
        let ends = [in_cell(scene, first, &falls), in_cell(scene, last, &rises)];
        self.lines.push(Line { ends, kind: LineKind::Distance });
    }
}

/// The position in picture space of the point that lies `offsets` cell widths from a cell's lowest
/// corner.
fn in_cell(scene: &Scene, cell: &[u64], offsets: &[f64]) -> glam::DVec3 {
    let view = &scene.view;
    let cells_across = view.route().cells_across(view.focus, view.level);
    let axes = view.lowest_corner(cell).into_iter().zip(offsets);
    let point: Vec<_> = axes.map(|(corner, offset)| corner + offset / cells_across).collect();
    scene.locate(view.focus, &point)
}
