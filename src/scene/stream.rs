//! The points of a scene in order, a batch at a time.

use std::rc::Rc;

use glam::{DVec3, DVec4};
use rustc_hash::FxHashMap;

use super::settings::{Style, Through};
use super::solids::Solids;
use super::{Scene, Solid};
use crate::notation::Vector;
use crate::traversal::{Block, Blocks, Curve, RuleId, Shape, Span, Tile, Walk};

const BATCH: usize = 1024;

/// How the path gets to a point from the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Link {
    /// Nothing is drawn: the path starts, or comes from off screen or from another panel.
    None,
    /// The two tiles touch.
    Step,
    /// The two tiles follow each other but do not touch.
    Jump,
    /// The curve leaves the slice in between.
    Departure,
}

impl Link {
    /// The link's width, as a share of the line's.
    pub fn weight(self) -> f64 {
        match self {
            Self::None => 0.0,
            Self::Step => 1.0,
            Self::Jump => 0.36,
            Self::Departure => 0.26,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Vertex {
    pub index: u128,
    pub position: DVec3,
    /// The place on the colour scale, from 0 to 1.
    pub tint: f32,
    pub link: Link,
    /// The tile's number in [`Stream::solids`], if tiles are drawn.
    pub solid: u32,
}

/// What the colour scale runs along.
#[derive(Clone, Copy, Debug)]
enum Tint {
    Index {
        first: u128,
        count: f64,
    },
    /// The cells of a slice, which would otherwise use a few narrow parts of the scale.
    Order {
        count: f64,
    },
    /// Up and down the scale once in this many cells, since a deep zoom sees almost none of it.
    Cycle {
        cells: u128,
    },
}

/// A block as points to draw.
struct Stencil {
    block: std::sync::Arc<Block>,
    points: Vec<f64>,
    /// Whether each tile touches the one before.
    steps: Vec<bool>,
}

pub(crate) struct Stream {
    walk: Walk,
    maker: Maker,
}

/// Turns the walk's tiles into vertices.
struct Maker {
    scene: Scene,
    blocks: Blocks,
    stencils: FxHashMap<RuleId, Rc<Stencil>>,
    solids: Option<Solids>,
    /// The point to draw through for each shape, or none if that is the centre.
    centroids: Option<Vec<Vec<f64>>>,
    tint: Tint,
    /// Cells on this box's sides may lead out of the window.
    rim: Option<Span<i128>>,
    previous: Tile,
    previous_panel: DVec3,
    made: u64,
    batch: Vec<Vertex>,
}

impl Scene {
    pub fn stream(&self) -> Stream {
        Stream::new(self.clone(), self.view.style == Style::Tiles)
    }

    /// Only the cells in a range of indices. Their links and tints need not match the whole.
    pub fn stream_of(&self, first: u128, last: u128, with_solids: bool) -> Stream {
        let selection = self.selection.clone().range(first..=last);
        Stream::new(Self { selection, ..self.clone() }, with_solids)
    }

    /// Whether colours follow the order of the cells drawn rather than their indices.
    pub fn is_tinted_by_order(&self) -> bool {
        let view = &self.view;
        let is_counted = view.curve().is_cube() && view.settings.range.is_none();
        view.settings.slice.is_some() && is_counted && self.window.is_none()
    }

    fn tint(&self, block_depth: u32) -> Tint {
        let curve = self.view.curve();
        let (first, last) = self.grid.cells_of(self.view.focus.level, self.view.focus.index);
        let zoom = self.window.map_or(1.0, |window| window.camera.zoom);
        let zoomed_levels = (zoom / 4.0).log(f64::from(curve.scale())).ceil() as u32;
        let depth = self.grid.level() - self.view.focus.level;
        match curve
            .children()
            .checked_pow(depth.saturating_sub(zoomed_levels + 1).max(block_depth).max(1))
        {
            Some(cells) if zoomed_levels > 0 => Tint::Cycle { cells },
            _ if self.is_tinted_by_order() => Tint::Order { count: self.cells as f64 },
            _ => Tint::Index { first, count: (last - first) as f64 + 1.0 },
        }
    }
}

impl Stream {
    fn new(scene: Scene, with_solids: bool) -> Self {
        let curve = scene.view.curve();
        let solids_differ = with_solids && !(curve.is_cube() && scene.projector.is_linear());
        // Past half the levels, preparing a block costs more than walking above it.
        let deepest =
            scene.grid.level().div_ceil(2).min((BATCH as u128).ilog(curve.children()).max(1));
        let deepest = scene.window.map_or(deepest, |window| deepest.min(window.block_depth.max(1)));
        let is_by_leaf = solids_differ || scene.projector.panels.is_some();
        let blocks = Blocks::new(curve, if is_by_leaf { 0 } else { deepest }, !curve.is_cube());
        let through_centroids = with_solids || scene.view.settings.through != Some(Through::Anchor);
        let centroids = curve.shapes.by_rule.iter().map(|shape| match shape {
            Shape::Polytope(polytope) if through_centroids => Some(polytope.centroid()),
            _ => None,
        });
        let maker = Maker {
            stencils: FxHashMap::default(),
            solids: with_solids.then(Solids::default),
            centroids: centroids.collect(),
            tint: scene.tint(blocks.depth),
            rim: scene.window.and_then(|_| scene.selection.window(&scene.grid)),
            previous: scene.grid.root(),
            previous_panel: DVec3::ZERO,
            made: 0,
            batch: Vec::new(),
            blocks,
            scene,
        };
        Self {
            walk: Walk::new(&maker.scene.grid, &maker.scene.selection, maker.blocks.depth),
            maker,
        }
    }

    /// The next vertices, or none at the end.
    pub fn next_batch(&mut self) -> Option<&[Vertex]> {
        let maker = &mut self.maker;
        maker.batch.clear();
        // Working out a solid is slow, and callers share their time between batches.
        let solids = maker.solids.as_ref().map(|solids| solids.all.len());
        while maker.batch.len() < BATCH
            && solids == maker.solids.as_ref().map(|solids| solids.all.len())
            && let Some(tile) = self.walk.next_tile()
        {
            if tile.level == maker.scene.grid.level() {
                maker.add_leaf(tile)
            } else {
                maker.add_block(tile)
            }
        }
        Some(&maker.batch[..]).filter(|batch| !batch.is_empty())
    }

    /// Every vertex that is left.
    pub fn collect(&mut self) -> Vec<Vertex> {
        let mut vertices = Vec::new();
        while let Some(batch) = self.next_batch() {
            vertices.extend_from_slice(batch);
        }
        vertices
    }

    /// The shapes of the tiles so far.
    pub fn solids(&self) -> &[Solid] {
        self.maker.solids.as_ref().map_or(&[], |solids| &solids.all)
    }

    /// The batch that [`Stream::next_batch`] last gave.
    pub fn batch(&self) -> &[Vertex] {
        &self.maker.batch
    }
}

impl Maker {
    /// From a tile's centre to the point drawn, in ticks.
    fn offset(&self, tile: &Tile) -> Option<Vector<f64>> {
        let centroids = self.centroids.as_ref()?;
        Some(tile.transform.apply(&centroids[(tile.rule as usize).min(centroids.len() - 1)]))
    }

    fn add_leaf(&mut self, tile: &Tile) {
        let placement = &self.scene.placement;
        let centre = placement.lift(&tile.centre);
        let offset = self.offset(tile).map_or(DVec4::ZERO, |offset| placement.lift_offset(&offset));
        let (position, panel) = (placement.finish(centre + offset), placement.panel(&tile.centre));
        let solid =
            self.solids.as_mut().map_or(0, |all| all.number(&self.scene, tile, centre, position));
        let link = if panel == self.previous_panel { self.link_to(tile) } else { Link::None };
        let tint = self.tint.of(tile.index, self.made).0;
        self.batch.push(Vertex {
            index: tile.index,
            position: position + panel,
            tint,
            link,
            solid,
        });
        self.previous.copy_from(tile);
        self.previous_panel = panel;
        self.made += 1;
    }

    fn add_block(&mut self, tile: &Tile) {
        let stencil = self.stencil(tile.rule);
        let (curve, count) = (self.scene.view.curve().clone(), stencil.steps.len());
        let leaf = |position| stencil.block.leaf(&curve, tile, self.blocks.depth, position);
        let (first, last) = (leaf(0), leaf(count - 1));
        self.add_leaf(&first);

        let placement = &self.scene.placement;
        let width = i128::from(curve.scale()).pow(self.blocks.depth);
        let origin = placement.lift(&tile.centre.iter().map(|c| c * width).collect::<Vector<_>>());
        let column = |(axis, mirror): (usize, bool)| {
            placement.columns[axis] * if mirror { -1.0 } else { 1.0 }
        };
        let columns: Vec<_> = tile.transform.targets().map(column).collect();
        let (tint, tint_step) = self.tint.of(first.index, self.made - 1);
        let reversed = tile.transform.reversed;
        self.batch.extend((1..count).map(|position| {
            let digit = if reversed { count - 1 - position } else { position };
            let point = stencil.points[digit * columns.len()..].iter().zip(&columns);
            Vertex {
                index: first.index + position as u128,
                position: placement
                    .finish(point.fold(origin, |sum, (&ticks, &column)| sum + column * ticks)),
                tint: tint + tint_step * position as f32,
                link: if stencil.steps[digit + usize::from(reversed)] {
                    Link::Step
                } else {
                    Link::Jump
                },
                solid: 0,
            }
        }));
        self.previous = last;
        self.made += count as u64 - 1;
    }

    fn link_to(&self, tile: &Tile) -> Link {
        let on_rim = |tile: &Tile| {
            let axes = self.scene.plane.iter().flat_map(|plane| &plane.axes);
            self.rim.as_ref().is_some_and(|rim| {
                axes.clone().any(|&axis| {
                    [rim.sides[axis].low, rim.sides[axis].high].contains(&tile.centre[axis])
                })
            })
        };
        if self.made == 0 {
            Link::None
        } else if tile.index == self.previous.index + 1 {
            if tile.touches(&self.previous, self.scene.view.curve()) {
                Link::Step
            } else {
                Link::Jump
            }
        } else if self.scene.view.settings.slice.is_none() || on_rim(tile) || on_rim(&self.previous)
        {
            Link::None
        } else {
            Link::Departure
        }
    }

    fn stencil(&mut self, rule: RuleId) -> Rc<Stencil> {
        if let Some(stencil) = self.stencils.get(&rule) {
            return stencil.clone();
        }
        let block = self.blocks.get(rule);
        let curve: &Curve = self.scene.view.curve();
        let root = Tile::root(curve, rule);
        let (mut points, mut steps, mut previous) = (Vec::new(), Vec::new(), root.clone());
        for position in 0..block.centres.len() / curve.dim() {
            let tile = block.leaf(curve, &root, self.blocks.depth, position);
            let offset = self.offset(&tile);
            let axes = tile.centre.iter().enumerate();
            points.extend(
                axes.map(|(axis, &c)| {
                    f64::from(c as i32) + offset.as_ref().map_or(0.0, |o| o[axis])
                }),
            );
            steps.push(tile.touches(&previous, curve));
            previous.copy_from(&tile);
        }
        if self.stencils.len() >= Blocks::MOST {
            self.stencils.clear();
        }
        self.stencils.entry(rule).or_insert(Rc::new(Stencil { block, points, steps })).clone()
    }
}

impl Tint {
    /// The tint of a cell, and how much it grows from cell to cell within a block.
    fn of(self, index: u128, order: u64) -> (f32, f32) {
        let (place, count, is_falling) = match self {
            Self::Index { first, count } => ((index - first) as f64, count, false),
            Self::Order { count } => (order as f64, count, false),
            Self::Cycle { cells } => ((index % cells) as f64, cells as f64, index / cells % 2 == 1),
        };
        let (tint, step) = (((place + 0.5) / count) as f32, count.recip() as f32);
        if is_falling { (1.0 - tint, -step) } else { (tint, step) }
    }
}
