//! Which cells are drawn at full strength, where `highlight`, `cover`, `time` or `follow` fade the
//! rest.

use std::io;

use super::head;
use crate::export::job::Job;
use crate::picture::route::{IndexRange, Node};
use crate::picture::settings::Style;
use crate::picture::{Connection, TRAIL_CELLS, Vertex};

/// The fraction of a line's trail that is emphasised. The screen fades the trail gradually, and has
/// it at half strength here.
const EMPHASISED_TRAIL: f64 = 0.625;
/// A following camera is inside a 3D shape, where distant cells would fill the view. So a line is
/// drawn for only this many trails on either side of the playhead, as on the screen.
const TRAILS_IN_SIGHT: f64 = 3.0;

/// The set of emphasised cells: those that are drawn at full strength while the rest are faded. Its
/// indices are those of the level that is drawn.
pub(super) struct Emphasis {
    /// The highlighted sections, in order, or `None` if every cell that is reached is emphasised.
    sections: Option<Vec<IndexRange>>,
    /// The last cell that the `time` setting has reached, or `None` if the whole path is reached.
    pub head: Option<u128>,
    /// The first cell of the trail behind a following camera's playhead, and otherwise 0.
    trail_start: u128,
    /// The cells that a 3D line is drawn through.
    in_sight: IndexRange,
    /// Whether the cells after `head` are left out, and not faded.
    hides_rest: bool,
}

impl Emphasis {
    pub fn new(job: &mut Job) -> io::Result<Self> {
        let scene = job.scene;
        let view = &scene.view;
        // The highlight may be that of another curve, with more cells.
        let all = view.route().indices_of(Node::WHOLE, view.level);
        let drawn = |section: &IndexRange| {
            view.route().range_at(section.within(all), view.level, scene.level())
        };
        let sections = view.lit_by_cover();
        let sections = sections.or(view.settings.highlight.map(|section| vec![section]));
        let sections = sections.map(|sections| sections.iter().map(drawn).collect());
        let mut emphasis = Self {
            sections,
            head: None,
            trail_start: 0,
            in_sight: IndexRange::ALL,
            hides_rest: view.settings.hides_rest() && !view.style.is_shape(),
        };
        if view.settings.time.is_some_and(|time| time < 1.0) || view.settings.follows_playhead() {
            job.subtask(0.1, |job| emphasis.find_head(job))?;
        }
        Ok(emphasis)
    }

    /// Finds the cell at the playhead, and the cells around it that a following camera shows.
    fn find_head(&mut self, job: &mut Job) -> io::Result<()> {
        let view = &job.scene.view;
        let playhead = head::playhead(job)?;
        let trail = TRAIL_CELLS * if view.style == Style::Tiles { 1.0 } else { EMPHASISED_TRAIL };
        let [trail_start, _] = playhead.cells_within(trail);
        let [first, last] = playhead.cells_within(TRAILS_IN_SIGHT * TRAIL_CELLS);
        let found = head::indices_at(job, [playhead.steps as usize, trail_start, first, last])?;
        let Some([head, trail_start, first, last]) = found else { return Ok(()) };
        self.head = Some(head);
        if view.settings.follows_playhead() {
            self.trail_start = trail_start;
            self.in_sight = IndexRange { first, last };
        }
        Ok(())
    }

    /// The points that a 3D line draws for a vertex. There is none out of a following camera's
    /// sight. A section of one cell has no step to emphasise, so it gets a second point as a dot.
    pub fn on_strand(&self, vertex: &Vertex) -> impl Iterator<Item = Vertex> {
        let IndexRange { first, last } = self.in_sight;
        let index = vertex.index;
        let dot = Vertex { connection: Connection::None, ..*vertex };
        let own = if index == first { dot } else { *vertex };
        let is_alone = self.includes_cell(index)
            && !self.includes_connection(&own)
            && !self.includes(index, index.saturating_add(1));
        let count = if (first..=last).contains(&index) && !self.hides(index) {
            1 + usize::from(is_alone)
        } else {
            0
        };
        [own, dot].into_iter().take(count)
    }

    /// Whether `highlight`, `cover` or `time` is set, so that cells may be faded.
    pub fn fades_any(&self) -> bool {
        self.sections.is_some() || self.head.is_some()
    }

    pub fn hides(&self, index: u128) -> bool {
        self.hides_rest && self.head.is_some_and(|head| index > head)
    }

    /// Whether any cell may be drawn faded.
    pub fn shows_faded(&self) -> bool {
        self.sections.is_some() || self.trail_start > 0 || (self.head.is_some() && !self.hides_rest)
    }

    pub fn has_sections(&self) -> bool {
        self.sections.is_some()
    }

    pub fn includes_cell(&self, index: u128) -> bool {
        self.includes(index, index)
    }

    /// Whether the step that leads to `index` is emphasised, which needs both its ends to be.
    pub fn includes_step(&self, index: u128) -> bool {
        self.includes(index.saturating_sub(1), index)
    }

    /// Whether the connection that leads to a vertex is emphasised. If no line leads to the vertex,
    /// returns whether the vertex itself is.
    pub fn includes_connection(&self, vertex: &Vertex) -> bool {
        if matches!(vertex.connection, Connection::None | Connection::Arc) {
            self.includes_cell(vertex.index)
        } else {
            self.includes_step(vertex.index)
        }
    }

    /// Whether the cells from `first` to `last` are all reached and on the trail, and lie in one
    /// highlighted section if there are any.
    fn includes(&self, first: u128, last: u128) -> bool {
        let holds_both = |section: &IndexRange| section.first <= first && last <= section.last;
        let is_reached = self.trail_start <= first && self.head.is_none_or(|head| last <= head);
        is_reached && self.sections.as_ref().is_none_or(|sections| sections.iter().any(holds_both))
    }
}
