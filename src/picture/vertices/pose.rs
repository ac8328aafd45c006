//! Where `apart`, `grow`, `measure` and the children projection move each part of the path.
//!
//! All of them move whole parts rigidly, in the path's own dimensions and before the projection. So
//! a scene is a few *pieces*, each with a placement of its own.

use std::f64::consts::{PI, TAU};

use glam::{DVec2, DVec3, FloatExt};

use crate::engine::notation::Transform;
use crate::picture::Scene;
use crate::picture::projection::placement::Placement;
use crate::picture::projection::turning::Turning;
use crate::picture::route::{Bounds, Node};
use crate::picture::view::growth::Phase;

/// At the most `apart`, children lose this share of their width, and each later generation half as much.
const WIDEST_GAP: f64 = 0.5;
const MAX_GENERATIONS: u32 = 3;
/// Copies are this much smaller than their places until they join.
const COPY_SIZE: f64 = 0.8;

/// Takes a point p of the focus to `target + scale × turn(p − pivot)`.
struct Pose {
    pivot: Vec<f64>,
    target: Vec<f64>,
    scale: f64,
    turn: Option<PartTurn>,
    /// Added after the projection.
    panel: DVec3,
}

/// Undoes a child's turn, and then makes as much of it as has grown.
struct PartTurn {
    undoing: Transform,
    turning: Turning,
    /// See [`Bounds::angle`].
    angle: f64,
    grow: f64,
}

impl PartTurn {
    fn apply(&self, vector: &[f64]) -> Vec<f64> {
        let mut turned = self.undoing.apply(&rotated(vector.to_vec(), -self.angle)).to_vec();
        self.turning.apply(
            &mut turned,
            Phase::Turn.progress(self.grow),
            Phase::Mirror.progress(self.grow),
        );
        rotated(turned, self.angle * Phase::Turn.progress(self.grow))
    }
}

/// In the plane of the first two axes.
fn rotated(mut vector: Vec<f64>, angle: f64) -> Vec<f64> {
    if let [x, y, ..] = &mut vector[..] {
        [*x, *y] = DVec2::from_angle(angle).rotate(DVec2::new(*x, *y)).to_array();
    }
    vector
}

impl Pose {
    fn at_rest(pivot: Vec<f64>) -> Self {
        Self { target: pivot.clone(), pivot, scale: 1.0, turn: None, panel: DVec3::ZERO }
    }

    /// Follows this pose by shrinking about `from`, turning, and moving from there to `to`.
    fn then(&mut self, from: &[f64], to: &[f64], scale: f64, turn: Option<PartTurn>) {
        debug_assert!(self.turn.is_none() || turn.is_none());
        let offset: Vec<_> = self.target.iter().zip(from).map(|(own, from)| own - from).collect();
        let offset = turn.as_ref().map_or(offset.clone(), |turn| turn.apply(&offset));
        self.target = to.iter().zip(offset).map(|(to, offset)| to + scale * offset).collect();
        self.scale *= scale;
        self.turn = self.turn.take().or(turn);
    }

    fn direction(&self, vector: &[f64]) -> Vec<f64> {
        let turned = self.turn.as_ref().map_or(vector.to_vec(), |turn| turn.apply(vector));
        turned.iter().map(|value| value * self.scale).collect()
    }

    fn point(&self, point: &[f64]) -> Vec<f64> {
        let offset: Vec<_> =
            point.iter().zip(&self.pivot).map(|(own, pivot)| own - pivot).collect();
        self.direction(&offset).iter().zip(&self.target).map(|(offset, to)| to + offset).collect()
    }
}

impl Scene {
    /// How many levels below the focus the pieces are: 0 if the path is in one piece.
    pub(in crate::picture) fn generations(&self) -> u32 {
        let view = &self.view;
        let depth = self.level() - view.focus.level;
        let is_copied = view.settings.growth().is_some() && !view.is_shrinking();
        let has_panels = self.projector.has_child_panels() && !view.is_shrinking();
        let least = u32::from(is_copied || has_panels);
        // Single cells are drawn apart only if they are the children themselves.
        let above_cells = if view.level == view.focus.level + 1 {
            1
        } else {
            view.drawn_level().saturating_sub(view.focus.level + 1)
        };
        let parted = if view.settings.apart() > 0.0 { above_cells.min(MAX_GENERATIONS) } else { 0 };
        parted.max(least).min(depth)
    }

    /// The factor by which every piece is scaled.
    pub(in crate::picture) fn piece_scale(&self) -> f64 {
        let view = &self.view;
        if !view.is_posed() {
            return 1.0;
        }
        let level = view.focus.level + self.generations();
        self.pose(Node { level, index: view.route().indices_of(view.focus, level).first }).scale
    }

    /// The placement of the vertices within a part.
    pub(in crate::picture) fn placement_of(&self, node: Node) -> Placement {
        if !self.view.is_posed() {
            return self.placement.clone();
        }
        let pose = self.pose(node);
        let dim = self.view.facts().dim;
        let column = |&axis: &usize| {
            let mut unit = vec![0.0; dim];
            unit[axis] = 1.0;
            self.projector.lift(pose.direction(&unit))
        };
        let columns = self.view.moving_axes().iter().map(column).collect();
        let base = self.projector.lift(pose.point(&vec![0.0; dim]));
        self.placement.posed(columns, base, pose.panel)
    }

    /// Where a point of the focus is drawn, if it moves with a part. It is on every axis.
    pub fn locate(&self, node: Node, point: &[f64]) -> DVec3 {
        if !self.view.is_posed() {
            return self.windowed(self.projector.project(point.iter().copied()));
        }
        let pose = self.pose(node);
        self.projector.project(pose.point(point)) + pose.panel
    }

    /// How a child is turned against the focus, which is what its copy has to do.
    pub(in crate::picture) fn turn_of(&self, child: &Bounds) -> Transform {
        let view = &self.view;
        child.turn.compose(&view.route().bounds(view.focus, view.focus).turn.inverse())
    }

    /// The angle that goes with that turn, the shorter way round.
    fn angle_of(&self, child: &Bounds, turn: &Transform) -> f64 {
        let view = &self.view;
        let own = view.route().bounds(view.focus, view.focus).angle;
        let is_mirrored = turn.entries().last().is_some_and(|&entry| entry < 0);
        let angle = if is_mirrored { child.angle + own } else { child.angle - own };
        (angle + PI).rem_euclid(TAU) - PI
    }

    /// From the smallest piece that holds the part, up through the generations to the focus.
    fn pose(&self, node: Node) -> Pose {
        let view = &self.view;
        let whole = view.route().bounds(view.focus, view.focus).centroid();
        let mut pose = Pose::at_rest(whole.clone());
        let shrunk = view.settings.growth().map_or(0.0, |grow| Phase::Shrink.progress(grow));
        for generation in (1..=self.generations().min(node.level - view.focus.level)).rev() {
            let holder = view.route().ancestor(node, view.focus.level + generation);
            let bounds = view.route().bounds(view.focus, holder);
            if generation == 1 && !view.is_shrinking() {
                self.place_child(&mut pose, holder, &bounds, &whole);
            } else {
                // As the level before shrinks, its children become grandchildren.
                let age = f64::from(generation) + if view.is_shrinking() { shrunk } else { 0.0 };
                let parent =
                    view.route().bounds(view.focus, view.route().ancestor(node, holder.level - 1));
                let centroid = bounds.centroid();
                let place = self.spread(&centroid, &parent.centroid(), age);
                pose.then(&centroid, &place, self.shrinkage(age), None);
            }
        }
        if view.is_shrinking() {
            let one_child = COPY_SIZE * self.child_scale() / view.facts().scale;
            pose.then(
                &whole,
                &whole,
                self.projector.whole_in_panels().lerp(one_child, shrunk),
                None,
            );
        }
        self.fill_picture(&mut pose);
        pose
    }

    /// Enlarges the section, or the cube that is yet to shrink.
    fn fill_picture(&self, pose: &mut Pose) {
        let view = &self.view;
        if let Some((child, progress)) = view.shrinking_cube() {
            let place = view.route().bounds(view.focus, child).centroid();
            let on_the_way: Vec<_> = place.iter().map(|end| end * progress).collect();
            pose.then(&place, &on_the_way, view.facts().scale.lerp(1.0, progress), None);
        }
        if let Some(section) = &view.section {
            let cell_width = view.route().cells_across(view.focus, view.level).recip();
            let corners = view.lowest_corner(&section.low).into_iter().zip(section.sides());
            let centre: Vec<_> = corners.map(|(low, side)| low + side * cell_width / 2.0).collect();
            pose.then(
                &centre,
                &vec![0.0; centre.len()],
                (cell_width * section.longest_side()).recip(),
                None,
            );
        }
    }

    /// The share of its width that `apart` leaves to a part of this generation, from 1.
    fn shrinkage(&self, generation: f64) -> f64 {
        1.0 - self.view.settings.apart() * WIDEST_GAP * 0.5_f64.powf(generation - 1.0)
    }

    /// Where a part goes as it shrinks: outwards, so that its parent keeps its size.
    fn spread(&self, centroid: &[f64], parent: &[f64], generation: f64) -> Vec<f64> {
        let width = self.view.facts().scale.recip();
        let factor = (1.0 - width * self.shrinkage(generation)) / (1.0 - width);
        centroid.iter().zip(parent).map(|(&own, parent)| parent.lerp(own, factor)).collect()
    }

    /// The scale of a child that is in its place.
    fn child_scale(&self) -> f64 {
        let fills_panel = self.projector.has_child_panels();
        self.shrinkage(1.0) * if fills_panel { self.view.facts().scale } else { 1.0 }
    }

    fn place_child(&self, pose: &mut Pose, child: Node, bounds: &Bounds, whole: &[f64]) {
        let centroid = bounds.centroid();
        let mut place = self.spread(&centroid, whole, 1.0);
        if self.projector.has_child_panels() {
            // A last vertex that belongs to no child stays with the last of them.
            let position = self.view.child_holding(child).unwrap_or(u128::MAX);
            (pose.panel, _) =
                self.projector.panel_of_child(position).expect("each child has a panel");
            let offsets = centroid.iter().zip(&bounds.centre);
            place = offsets.map(|(own, centre)| (own - centre.to_f64()) / bounds.width).collect();
        }
        let Some(grow) = self.view.settings.growth() else {
            pose.then(&centroid, &place, self.child_scale(), None);
            return;
        };
        let moved = Phase::Copy.progress(grow);
        let on_the_way: Vec<_> =
            whole.iter().zip(place).map(|(start, end)| start.lerp(end, moved)).collect();
        let scale = self.child_scale() * COPY_SIZE.lerp(1.0, Phase::Join.progress(grow));
        let turn = self.turn_of(bounds);
        let angle = self.angle_of(bounds, &turn);
        let turn = PartTurn { undoing: turn.inverse(), turning: Turning::new(&turn), angle, grow };
        pose.then(&centroid, &on_the_way, scale, Some(turn));
        pose.panel *= moved;
    }
}
