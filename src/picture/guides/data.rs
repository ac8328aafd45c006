//! Guides for a user's data: the boxes of parts, the query, and the names of large ranges.

use super::Guides;
use super::marks::{Caption, CaptionKind, Line, LineKind};
use crate::data::dataset::{Corners, MAX_CLASSES};
use crate::picture::Scene;
use crate::picture::path::{PointsOnPath, ValuesOnPath};
use crate::picture::route::Node;

/// A box with more axes in view has too many edges to read.
const MAX_BOX_AXES: usize = 3;
/// A range is named if it has at least this share of what is on the screen.
const LEAST_NAMED_SHARE: f64 = 1.0 / 300.0;

impl Guides {
    pub(super) fn add_data(&mut self, scene: &Scene) {
        let view = &scene.view;
        if let Some(points) =
            view.path.points.as_ref().filter(|_| view.axes.visible.len() <= MAX_BOX_AXES)
        {
            self.add_parts(scene, points);
        }
        if let Some(values) =
            view.path.values.as_ref().filter(|_| scene.plane.is_some() && view.shows_legend())
        {
            self.add_names_of_ranges(scene, values);
        }
    }

    /// Beside a query, the parts that it misses are faint.
    fn add_parts(&mut self, scene: &Scene, points: &PointsOnPath) {
        let settings = &scene.view.settings;
        let query = settings.query.as_ref().map(|query| points.bounds().scaled(query));
        for (number, part) in
            points.tour.boxes.iter().enumerate().filter(|_| settings.parts.is_some())
        {
            let is_missed = query.as_ref().is_some_and(|query| !part.meets(query));
            self.add_box(
                scene,
                part,
                if is_missed {
                    LineKind::Grid
                } else {
                    LineKind::Part((number % MAX_CLASSES) as u8)
                },
            );
        }
        if let Some(query) = query {
            self.add_box(scene, &query, LineKind::Query);
        }
    }

    fn add_box(&mut self, scene: &Scene, corners: &Corners, kind: LineKind) {
        let visible = &scene.view.axes.visible;
        // Bit k of a corner's number is its side on the k-th axis in view.
        let corner = |number: usize| {
            let mut point = corners.low.clone();
            for (_, &axis) in visible.iter().enumerate().filter(|(bit, _)| (number >> bit) & 1 == 1)
            {
                point[axis] = corners.high[axis];
            }
            scene.locate(
                Node::WHOLE,
                &Vec::from_iter(point.iter().map(|share| share.clamp(0.0, 1.0) - 0.5)),
            )
        };
        for low in 0..1 << visible.len() {
            for high in (0..visible.len()).map(|bit| low | (1 << bit)).filter(|&high| high != low) {
                self.lines.push(Line { ends: [corner(low), corner(high)], kind });
            }
        }
    }

    /// Each stands on the first of the largest parts that lie wholly in its range.
    fn add_names_of_ranges(&mut self, scene: &Scene, on_path: &ValuesOnPath) {
        let view = &scene.view;
        let (values, body) = on_path.data();
        let Some(in_focus) =
            on_path.offsets(view.focus).filter(|_| !view.route().children(Node::WHOLE).is_empty())
        else {
            return;
        };
        let on_screen =
            (in_focus.end() - in_focus.start()) as f64 / scene.magnification().max(1.0).powi(2);
        let mut named = Vec::new();
        for (offsets, text) in values.labels(body, (on_screen * LEAST_NAMED_SHARE) as u128) {
            let is_within = |part: &Node| {
                on_path
                    .offsets(*part)
                    .is_some_and(|own| offsets.contains(own.start()) && offsets.contains(own.end()))
            };
            let middle = offsets.start().midpoint(*offsets.end());
            let mut holders = (view.focus.level..=scene.level()).flat_map(|level| {
                [*offsets.start(), middle].map(|place| on_path.holder(place, level))
            });
            let is_new = |part: &Node| in_focus.contains(&middle) && !named.contains(part);
            let Some(part) = holders.find(is_within).filter(is_new) else { continue };
            named.push(part);
            let bounds = view.route().bounds(view.focus, part);
            let kind = CaptionKind::Range { width: bounds.width * scene.magnification() };
            self.captions.push(Caption { at: scene.locate(part, &bounds.centroid()), text, kind });
        }
    }
}
