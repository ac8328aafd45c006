//! Which cells are drawn at full strength, where `highlight`, `cover` or `time` fade the rest.

use std::io;

use crate::export::job::Job;
use crate::picture::route::{IndexRange, Node};
use crate::picture::{Connection, Vertex};

/// The set of emphasised cells: those that are drawn at full strength while the rest are faded. Its
/// indices are those of the level that is drawn.
pub(super) struct Emphasis {
    /// The highlighted sections, in order, or `None` if every cell that is reached is emphasised.
    sections: Option<Vec<IndexRange>>,
    /// The last cell that the `time` setting has reached, or `None` if the whole path is reached.
    pub head: Option<u128>,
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
        let sections = view.cover().or(view.settings.highlight.map(|section| vec![section]));
        let head = match view.settings.time.filter(|&time| time < 1.0) {
            Some(time) => job.subtask(0.1, |job| head(job, time))?,
            None => None,
        };
        Ok(Self { sections: sections.map(|sections| sections.iter().map(drawn).collect()), head })
    }

    /// Whether `highlight`, `cover` or `time` is set, so that cells may be faded.
    pub fn fades_any(&self) -> bool {
        self.sections.is_some() || self.head.is_some()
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

    /// Whether the cells from `first` to `last` are all reached, and lie in one highlighted section
    /// if there are any.
    fn includes(&self, first: u128, last: u128) -> bool {
        let holds_both = |section: &IndexRange| section.first <= first && last <= section.last;
        let is_reached = self.head.is_none_or(|head| last <= head);
        is_reached && self.sections.as_ref().is_none_or(|sections| sections.iter().any(holds_both))
    }
}

/// The index of the last cell that is reached at `time`, from 0 to 1, or `None` if the scene is
/// empty. Time runs through the cells that are drawn, which in a slice or a cut must be counted.
fn head(job: &mut Job, time: f64) -> io::Result<Option<u128>> {
    /// The tolerance, in steps, within which a time that was rounded for a link still reaches its
    /// cell.
    const TOLERANCE: f64 = 0.03;
    let mut count = 0_u64;
    job.subtask(0.5, |job| {
        job.for_each_vertex(|_, _| {
            count += 1;
            Ok(())
        })
    })?;
    let steps_taken = (count.saturating_sub(1) as f64 * time + TOLERANCE) as u64;
    let mut ordinal = 0;
    let mut head = None;
    job.for_each_vertex(|vertex, _| {
        if ordinal == steps_taken {
            head = Some(vertex.index);
        }
        ordinal += 1;
        Ok(())
    })?;
    Ok(head)
}
