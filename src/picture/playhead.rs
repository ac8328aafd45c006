//! Where the `time` setting stands among the cells that are drawn, and the camera that follows it.

use glam::DVec4;

use super::route::IndexRange;
use super::settings::Switch;
use super::{CameraMap, Scene, Settings};

/// The number of cells over which the path fades out behind a playhead that the camera follows.
pub(crate) const TRAIL_CELLS: f64 = 48.0;
/// How many cells span the screen when the camera follows the playhead.
const CELLS_AROUND_HEAD: f64 = 9.0;
/// A camera that follows the playhead aims at an average of this many cells on each side of it.
const SMOOTHED_CELLS: f64 = 7.0;
/// The playhead snaps to a cell within this fraction of a step, since times in links are rounded.
const CELL_TOLERANCE: f64 = 0.03;

/// A place along the cells that a scene draws. A cell's *draw index* is its number among them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Playhead {
    /// The steps taken from the first cell. The fractional part is the progress towards the next.
    pub steps: f64,
    /// The draw index of the last cell.
    last: usize,
}

impl Playhead {
    /// The playhead at `time` among `count` cells, where `None` means the end.
    pub fn new(count: usize, time: Option<f64>) -> Self {
        let last = count.saturating_sub(1);
        let steps = last as f64 * time.unwrap_or(1.0);
        let is_at_cell = (steps - steps.round()).abs() < CELL_TOLERANCE;
        Self { steps: if is_at_cell { steps.round() } else { steps }, last }
    }

    /// The draw indices of the first and the last cell within `reach` steps of the playhead.
    pub fn cells_within(self, reach: f64) -> [usize; 2] {
        let first = (self.steps - reach).ceil().max(0.0) as usize;
        [first, ((self.steps + reach) as usize).min(self.last)]
    }

    /// The draw indices of the first and the last cell that a following camera aims at.
    pub fn cells_aimed_at(self) -> [usize; 2] {
        self.cells_within(SMOOTHED_CELLS)
    }
}

impl Settings {
    /// Whether the camera follows the playhead.
    pub(crate) fn follows_playhead(&self) -> bool {
        self.follow == Some(Switch::On) && self.time.is_some()
    }
}

impl Scene {
    /// Centres `camera_map` on the playhead and zooms it in, for a screen of this aspect ratio.
    /// `aimed_at` must be the indices of the [cells aimed at](Playhead::cells_aimed_at).
    pub fn following(
        &self,
        camera_map: CameraMap,
        aspect: f64,
        playhead: Playhead,
        aimed_at: IndexRange,
    ) -> CameraMap {
        // The camera aims at a weighted mean, so that it does not jerk at each turn.
        let mut sum = DVec4::ZERO;
        let [first, _] = playhead.cells_aimed_at();
        for (draw_index, vertex) in (first..).zip(self.points_of(aimed_at)) {
            let weight = SMOOTHED_CELLS - (draw_index as f64 - playhead.steps).abs();
            sum += vertex.position.extend(1.0) * weight;
        }
        let cells_across_screen = 2.0 / (self.fit(aspect) * self.spacing());
        let closeness = (cells_across_screen / CELLS_AROUND_HEAD).max(1.0);
        CameraMap {
            pan: camera_map.see(sum.truncate() / sum.w).at / camera_map.scale + camera_map.pan,
            scale: camera_map.scale * closeness,
            ..camera_map
        }
    }
}
