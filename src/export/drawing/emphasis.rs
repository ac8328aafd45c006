//! Which cells are drawn at full strength, where `highlight`, `cover` or `time` fade the rest.

use std::io;

use crate::export::job::Job;
use crate::picture::route::{IndexRange, Node};
use crate::picture::{Connection, Vertex};

/// Indices are of the level drawn.
pub(super) struct Emphasis {
    /// In order. With none, all that is reached is lit.
    sections: Option<Vec<IndexRange>>,
    /// The last cell that the path has reached, unless it is all drawn.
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
            Some(time) => job.stage(0.1, |job| head(job, time))?,
            None => None,
        };
        Ok(Self { sections: sections.map(|sections| sections.iter().map(drawn).collect()), head })
    }

    pub fn fades_any(&self) -> bool {
        self.sections.is_some() || self.head.is_some()
    }

    pub fn has_sections(&self) -> bool {
        self.sections.is_some()
    }

    pub fn lights_cell(&self, index: u128) -> bool {
        self.lights(index, index)
    }

    /// Whether the step to an index is lit, which takes both its ends.
    pub fn lights_step(&self, index: u128) -> bool {
        self.lights(index.saturating_sub(1), index)
    }

    /// The link that leads to a vertex, or if none does, the vertex itself.
    pub fn lights_connection(&self, vertex: &Vertex) -> bool {
        if matches!(vertex.connection, Connection::None | Connection::Arc) {
            self.lights_cell(vertex.index)
        } else {
            self.lights_step(vertex.index)
        }
    }

    fn lights(&self, first: u128, last: u128) -> bool {
        let holds_both = |section: &IndexRange| section.first <= first && last <= section.last;
        let is_reached = self.head.is_none_or(|head| last <= head);
        is_reached && self.sections.as_ref().is_none_or(|sections| sections.iter().any(holds_both))
    }
}

/// Time runs through the cells that are drawn, which in a slice or a cut must be counted.
fn head(job: &mut Job, time: f64) -> io::Result<Option<u128>> {
    /// A time that was rounded for a link still means a whole cell, if it is this near one.
    const TOLERANCE: f64 = 0.03;
    let mut count = 0_u64;
    job.stage(0.5, |job| {
        job.each(|_, _| {
            count += 1;
            Ok(())
        })
    })?;
    let steps_taken = (count.saturating_sub(1) as f64 * time + TOLERANCE) as u64;
    let mut order = 0;
    let mut head = None;
    job.each(|vertex, _| {
        if order == steps_taken {
            head = Some(vertex.index);
        }
        order += 1;
        Ok(())
    })?;
    Ok(head)
}
