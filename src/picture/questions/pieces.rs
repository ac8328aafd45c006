//! `color=pieces`: the connected pieces of a section, each in a colour of its own.

use std::sync::Arc;

use crate::engine::error::{Error, Result};
use crate::engine::union_find::UnionFind;
use crate::engine::words::grouped;
use crate::picture::View;
use crate::picture::route::{IndexRange, Node};
use crate::picture::settings::Colour;

/// The most tiles of a section, each of which is asked for its neighbours.
const MAX_TILES: u128 = 4096;

/// The pieces of a section. Tiles that share a facet are in one piece.
pub(in crate::picture) struct Pieces {
    level: u32,
    section: IndexRange,
    /// The piece of each tile of the section. Pieces are numbered in the order in which they begin.
    of_tiles: Vec<usize>,
    count: usize,
}

impl View {
    /// The pieces of the highlight, or else of all that is drawn, if colour shows them.
    pub(in crate::picture) fn pieces(&self) -> Result<Option<Arc<Pieces>>> {
        if self.settings.color != Some(Colour::Pieces) {
            return Ok(None);
        }
        let section =
            self.settings.highlight.or(self.settings.range).unwrap_or(self.focus_indices());
        let question = format!("pieces {} {} {}", self.level, section.first, section.last);
        self.path.memo.answer(question, || Pieces::new(self, section)).map(Some)
    }
}

impl Pieces {
    fn new(view: &View, section: IndexRange) -> Result<Self> {
        let cells = view.route().cells_for("color=pieces")?;
        if section.count() > MAX_TILES {
            return Err(Error::limit(format!(
                "pieces are coloured in a section of at most {} cells, and this one has {}",
                grouped(MAX_TILES),
                grouped(section.count())
            )));
        }
        let place = |index: u128| (index - section.first) as usize;
        let mut sets = UnionFind::new(section.count() as usize);
        for index in section.first..=section.last {
            let neighbours = cells.neighbours(view.node(index))?;
            sets.add(
                place(index),
                neighbours.into_iter().filter(|&other| section.holds(other)).map(place),
            );
        }
        let mut roots = Vec::new();
        let number = |index| {
            let root = sets.root(place(index));
            roots.iter().position(|&known| known == root).unwrap_or_else(|| {
                roots.push(root);
                roots.len() - 1
            })
        };
        let of_tiles = (section.first..=section.last).map(number).collect();
        Ok(Self { level: view.level, section, of_tiles, count: roots.len() })
    }

    /// The number of the piece that holds a tile, or `None` if it is not in the section.
    pub fn of(&self, node: Node) -> Option<usize> {
        (node.level == self.level && self.section.holds(node.index))
            .then(|| self.of_tiles[(node.index - self.section.first) as usize])
    }

    pub(super) fn sentence(&self) -> String {
        match self.count {
            1 => "The section is in one piece.".into(),
            count => format!("The section falls into {count} pieces."),
        }
    }
}
