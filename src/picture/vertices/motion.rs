//! How `apart`, `grow`, `measure` and the children projection move the nodes of the path.
//!
//! All of them move whole nodes rigidly, in the path's own dimensions and before the projection. So
//! a scene consists of rigid sections, each with a placement of its own.

use std::f64::consts::{PI, TAU};

use glam::{DVec2, DVec3, FloatExt};

use crate::engine::notation::Transform;
use crate::picture::Scene;
use crate::picture::projection::animated_transform::AnimatedTransform;
use crate::picture::projection::placement::Placement;
use crate::picture::route::{Bounds, Node};
use crate::picture::view::growth::Phase;

/// The fraction of their width that children lose when `apart` is 1. Each deeper level loses half
/// as much as the one above.
const WIDEST_GAP: f64 = 0.5;
/// The most levels below the focus that `apart` separates.
const MAX_GENERATIONS: u32 = 3;
/// The size of a growing copy before it joins the others, as a fraction of its final size.
const COPY_SIZE: f64 = 0.8;

/// The similarity that moves one node. It takes a point p of the focus to `target + scale × turn(p
/// − pivot)`.
struct Motion {
    pivot: Vec<f64>,
    target: Vec<f64>,
    scale: f64,
    turn: Option<CopyTurn>,
    /// The offset to the node's panel, which is added after the projection.
    panel: DVec3,
}

/// The orientation of a growing copy. It undoes the child's transform, and then redoes as much of
/// it as `grow` has reached.
struct CopyTurn {
    undoing: Transform,
    animation: AnimatedTransform,
    /// The child's further rotation relative to the focus, in radians. See [`Bounds::angle`].
    angle: f64,
    grow: f64,
}

impl CopyTurn {
    fn apply(&self, vector: &[f64]) -> Vec<f64> {
        let mut turned = self.undoing.apply(&rotated(vector.to_vec(), -self.angle)).to_vec();
        self.animation.apply(
            &mut turned,
            Phase::Turn.progress(self.grow),
            Phase::Mirror.progress(self.grow),
        );
        rotated(turned, self.angle * Phase::Turn.progress(self.grow))
    }
}

/// Rotates a vector by `angle` radians in the plane of the first two axes.
fn rotated(mut vector: Vec<f64>, angle: f64) -> Vec<f64> {
    if let [x, y, ..] = &mut vector[..] {
        [*x, *y] = DVec2::from_angle(angle).rotate(DVec2::new(*x, *y)).to_array();
    }
    vector
}

impl Motion {
    fn at_rest(pivot: Vec<f64>) -> Self {
        Self { target: pivot.clone(), pivot, scale: 1.0, turn: None, panel: DVec3::ZERO }
    }

    /// Appends a second motion to this one: scale and turn about `from`, and then move `from` to
    /// `to`. At most one of the two may have a turn.
    fn then(&mut self, from: &[f64], to: &[f64], scale: f64, turn: Option<CopyTurn>) {
        debug_assert!(self.turn.is_none() || turn.is_none());
        let offset: Vec<_> = self.target.iter().zip(from).map(|(own, from)| own - from).collect();
        let offset = turn.as_ref().map_or(offset.clone(), |turn| turn.apply(&offset));
        self.target = to.iter().zip(offset).map(|(to, offset)| to + scale * offset).collect();
        self.scale *= scale;
        self.turn = self.turn.take().or(turn);
    }

    /// Applies the motion's turn and scale to a direction.
    fn direction(&self, vector: &[f64]) -> Vec<f64> {
        let turned = self.turn.as_ref().map_or(vector.to_vec(), |turn| turn.apply(vector));
        turned.iter().map(|value| value * self.scale).collect()
    }

    /// Applies the motion to a point.
    fn point(&self, point: &[f64]) -> Vec<f64> {
        let offset: Vec<_> =
            point.iter().zip(&self.pivot).map(|(own, pivot)| own - pivot).collect();
        self.direction(&offset).iter().zip(&self.target).map(|(offset, to)| to + offset).collect()
    }
}

impl Scene {
    /// How many levels below the focus the separately moved nodes are, or 0 if the path is not
    /// split.
    pub(in crate::picture) fn split_depth(&self) -> u32 {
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
        let separated =
            if view.settings.apart() > 0.0 { above_cells.min(MAX_GENERATIONS) } else { 0 };
        separated.max(least).min(depth)
    }

    /// The factor by which every rigid section is scaled.
    pub(in crate::picture) fn rigid_section_scale(&self) -> f64 {
        let view = &self.view;
        if !view.moves_nodes() {
            return 1.0;
        }
        let level = view.focus.level + self.split_depth();
        self.motion(Node { level, index: view.route().indices_of(view.focus, level).first }).scale
    }

    /// The placement of the vertices within a node, including the node's motion.
    pub(in crate::picture) fn placement_of(&self, node: Node) -> Placement {
        if !self.view.moves_nodes() {
            return self.placement.clone();
        }
        let motion = self.motion(node);
        let dim = self.view.facts().dim;
        let column = |&axis: &usize| {
            let mut unit = vec![0.0; dim];
            unit[axis] = 1.0;
            self.projector.lift(motion.direction(&unit))
        };
        let columns = self.view.moving_axes().iter().map(column).collect();
        let base = self.projector.lift(motion.point(&vec![0.0; dim]));
        self.placement.moved(columns, base, motion.panel)
    }

    /// The position in picture space of a point of the focus that moves with `node`. `point` must
    /// have a coordinate for every axis.
    pub fn locate(&self, node: Node, point: &[f64]) -> DVec3 {
        if !self.view.moves_nodes() {
            return self.windowed(self.projector.project(point.iter().copied()));
        }
        let motion = self.motion(node);
        self.projector.project(motion.point(point)) + motion.panel
    }

    /// A child's transform relative to the focus, which is what its copy must undergo as it grows.
    pub(in crate::picture) fn turn_of(&self, child: &Bounds) -> Transform {
        let view = &self.view;
        child.turn.compose(&view.route().bounds(view.focus, view.focus).turn.inverse())
    }

    /// A child's further rotation relative to the focus, from −π to π. `turn` must be the child's
    /// [`Scene::turn_of`].
    fn angle_of(&self, child: &Bounds, turn: &Transform) -> f64 {
        let view = &self.view;
        let own = view.route().bounds(view.focus, view.focus).angle;
        let is_mirrored = turn.entries().last().is_some_and(|&entry| entry < 0);
        let angle = if is_mirrored { child.angle + own } else { child.angle - own };
        (angle + PI).rem_euclid(TAU) - PI
    }

    /// The motion of a node. It composes the motions of the node's ancestors, from the deepest one
    /// that moves separately up to the focus.
    fn motion(&self, node: Node) -> Motion {
        let view = &self.view;
        let whole = view.route().bounds(view.focus, view.focus).centroid();
        let mut motion = Motion::at_rest(whole.clone());
        let shrunk = view.settings.growth().map_or(0.0, |grow| Phase::Shrink.progress(grow));
        for generation in (1..=self.split_depth().min(node.level - view.focus.level)).rev() {
            let holder = view.route().ancestor(node, view.focus.level + generation);
            let bounds = view.route().bounds(view.focus, holder);
            if generation == 1 && !view.is_shrinking() {
                self.place_child(&mut motion, holder, &bounds, &whole);
            } else {
                // As the level before shrinks, its children become grandchildren.
                let age = f64::from(generation) + if view.is_shrinking() { shrunk } else { 0.0 };
                let parent =
                    view.route().bounds(view.focus, view.route().ancestor(node, holder.level - 1));
                let centroid = bounds.centroid();
                let place = self.spread(&centroid, &parent.centroid(), age);
                motion.then(&centroid, &place, self.width_fraction(age), None);
            }
        }
        if view.is_shrinking() {
            let one_child = COPY_SIZE * self.child_scale() / view.facts().scale;
            motion.then(
                &whole,
                &whole,
                self.projector.scale_to_fill_panels().lerp(one_child, shrunk),
                None,
            );
        }
        self.enlarge_to_fill(&mut motion);
        motion
    }

    /// Appends the enlargement that makes a measured section, or the cube that `outward` is
    /// shrinking, fill the picture.
    fn enlarge_to_fill(&self, motion: &mut Motion) {
        let view = &self.view;
        if let Some((child, progress)) = view.shrinking_cube() {
            let place = view.route().bounds(view.focus, child).centroid();
            let on_the_way: Vec<_> = place.iter().map(|end| end * progress).collect();
            motion.then(&place, &on_the_way, view.facts().scale.lerp(1.0, progress), None);
        }
        if let Some(section) = &view.section {
            let cell_width = view.route().cells_across(view.focus, view.level).recip();
            let corners = view.lowest_corner(&section.low).into_iter().zip(section.sides());
            let centre: Vec<_> = corners.map(|(low, side)| low + side * cell_width / 2.0).collect();
            motion.then(
                &centre,
                &vec![0.0; centre.len()],
                (cell_width * section.longest_side()).recip(),
                None,
            );
        }
    }

    /// The fraction of its width that `apart` leaves to a node that is `generation` levels below
    /// the focus. Children are generation 1.
    fn width_fraction(&self, generation: f64) -> f64 {
        1.0 - self.view.settings.apart() * WIDEST_GAP * 0.5_f64.powf(generation - 1.0)
    }

    /// The new centroid of a node that `apart` shrinks. It moves away from its parent's centroid,
    /// so that the parent keeps its overall size.
    fn spread(&self, centroid: &[f64], parent: &[f64], generation: f64) -> Vec<f64> {
        let width = self.view.facts().scale.recip();
        let factor = (1.0 - width * self.width_fraction(generation)) / (1.0 - width);
        centroid.iter().zip(parent).map(|(&own, parent)| parent.lerp(own, factor)).collect()
    }

    /// The factor by which a child of the focus is scaled once it is in its final place.
    fn child_scale(&self) -> f64 {
        let fills_panel = self.projector.has_child_panels();
        self.width_fraction(1.0) * if fills_panel { self.view.facts().scale } else { 1.0 }
    }

    /// Appends the motion of a child of the focus: apart from its siblings, into its panel, and as
    /// far as `grow` has reached. `whole` is the focus's centroid.
    fn place_child(&self, motion: &mut Motion, child: Node, bounds: &Bounds, whole: &[f64]) {
        let centroid = bounds.centroid();
        let mut place = self.spread(&centroid, whole, 1.0);
        if self.projector.has_child_panels() {
            // A last vertex that belongs to no child stays with the last of them.
            let position = self.view.child_holding(child).unwrap_or(u128::MAX);
            (motion.panel, _) =
                self.projector.panel_of_child(position).expect("each child has a panel");
            let offsets = centroid.iter().zip(&bounds.centre);
            place = offsets.map(|(own, centre)| (own - centre.to_f64()) / bounds.width).collect();
        }
        let Some(grow) = self.view.settings.growth() else {
            motion.then(&centroid, &place, self.child_scale(), None);
            return;
        };
        let moved = Phase::Copy.progress(grow);
        let on_the_way: Vec<_> =
            whole.iter().zip(place).map(|(start, end)| start.lerp(end, moved)).collect();
        let scale = self.child_scale() * COPY_SIZE.lerp(1.0, Phase::Join.progress(grow));
        let turn = self.turn_of(bounds);
        let angle = self.angle_of(bounds, &turn);
        let turn = CopyTurn {
            undoing: turn.inverse(),
            animation: AnimatedTransform::new(&turn),
            angle,
            grow,
        };
        motion.then(&centroid, &on_the_way, scale, Some(turn));
        motion.panel *= moved;
    }
}
