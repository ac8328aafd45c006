//! Sound: as the playhead moves, each axis whose coordinate changes plays a note.

use crate::app::protocol::{Effect, Note};
use crate::app::viewer::session::Session;
use crate::picture::route::{CellLayer, Node};

/// The most notes played in one frame, in which the playhead may pass many cells.
const MAX_NOTES: usize = 6;

/// Turns the movement of the playhead into notes.
#[derive(Default)]
pub(super) struct AxisSounds {
    /// The coordinates of the cell at the playhead in the last frame, if sound was on.
    cell: Option<Vec<u64>>,
}

impl AxisSounds {
    /// If sound is on, asks the page to play a note for each axis along which the playhead's cell,
    /// `head`, has moved since the last frame.
    pub fn follow(&mut self, session: &mut Session, head: Option<Node>) {
        let view = session.model.view();
        let is_in_view =
            |&head: &Node| head.level >= view.focus.level && view.route().check_node(head).is_ok();
        let head = head.filter(|head| session.model.panels().has_sound && is_in_view(head));
        let Some((head, cells)) = head.zip(view.route().cells()) else {
            self.cell = None;
            return;
        };
        // A leaf sounds as the first of the finest cells that it spans.
        let own_level = view.route().address(head).level;
        let finest = |(axis, coordinate)| {
            *cells.coordinates_at(CellLayer { axis, coordinate }, own_level, head.level).start()
        };
        let cell: Vec<_> = cells.cell(head).into_iter().enumerate().map(finest).collect();
        let Some(before) =
            self.cell.replace(cell.clone()).filter(|before| before.len() == cell.len())
        else {
            return;
        };
        let note = |axis: usize| {
            let (first, last) = cells.coordinates_in(view.focus, head.level, axis).into_inner();
            let coordinate = (i128::from(cell[axis]) - first).max(0) as f64;
            Note { axis, dim: cell.len(), coordinate, coordinates: (last - first + 1) as f64 }
        };
        let changed = (0..cell.len()).filter(|&axis| cell[axis] != before[axis]);
        let notes: Vec<_> = changed.take(MAX_NOTES).map(note).collect();
        if !notes.is_empty() {
            session.effects.push(Effect::Sound { notes });
        }
    }
}
