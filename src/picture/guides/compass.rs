//! The compass, which shows the positive direction of each axis in a picture above 3D.

use glam::{DVec2, DVec3, Vec4Swizzles};

use super::arrowheads::triangle;
use crate::picture::chart::{Mark, text_width};
use crate::picture::{CameraMap, Ink, View, axis_name};

/// The length of a needle that lies in the screen's plane. Like all lengths here, it is in pixels
/// at the compass's usual size.
const NEEDLE_LENGTH: f64 = 32.0;
const NEEDLE_WIDTH: f64 = 1.8;
const HEAD_HALF_WIDTH: f64 = 3.4;
const FONT_SIZE: f64 = 12.0;
const LINE_HEIGHT: f64 = 14.0;
/// The distance from a needle's tip to the middle of its name.
const NAME_DISTANCE: f64 = 9.0;
const MARGIN: f64 = 4.0;
/// The shorter side of a pane in which the compass has its usual size.
const USUAL_PANE: f64 = 330.0;
/// The most axes that get a needle. More could not be told apart.
const MAX_NEEDLES: usize = 10;
/// The most axes without a needle that get a line of text each.
const MAX_REMARKS: usize = 2;

/// A needle for each axis that has a direction in the picture, and remarks on the other axes.
#[derive(Clone, Debug)]
pub(crate) struct Compass {
    /// Each axis with its positive direction, as a unit vector in picture space.
    needles: Vec<(usize, DVec3)>,
    /// Each line of text, with the axis whose colour it takes if it is about only one.
    remarks: Vec<(Option<usize>, String)>,
    /// Whether the needles turn with the camera.
    turns: bool,
}

impl Compass {
    /// The compass of a view, or `None` if it has none.
    pub(super) fn of(view: &View) -> Option<Self> {
        if !view.has_compass() {
            return None;
        }
        let mut needles = Vec::new();
        let mut others = Vec::new();
        for axis in view.free_axes() {
            match view.axes.images[axis].xyz().try_normalize() {
                Some(direction) => needles.push((axis, direction)),
                // The panels' titles already give the coordinates on the axes that choose a panel.
                None if view.axes.has_slice_panels() => {}
                None => others.push(axis),
            }
        }
        let own_remark = |&axis: &usize| (Some(axis), remark(view, axis, &axis_name(axis)));
        let mut remarks = match others[..] {
            [first, .., last] if others.len() > MAX_REMARKS => {
                let names = format!("{}…{}", axis_name(first), axis_name(last));
                vec![(None, remark(view, first, &names))]
            }
            _ => others.iter().map(own_remark).collect(),
        };
        if needles.len() > MAX_NEEDLES {
            remarks.push((None, format!("and {} more", needles.len() - MAX_NEEDLES)));
            needles.truncate(MAX_NEEDLES);
        }
        Some(Self { needles, remarks, turns: !view.is_flat() })
    }

    /// Draws the compass for the top left corner of a pane whose shorter side is `pane` pixels
    /// long. Returns the marks, and the size of the rectangle that they take.
    pub fn marks(&self, camera_map: &CameraMap, pane: f64, ink: &Ink) -> (Vec<Mark>, DVec2) {
        let tips = self.tips(camera_map);
        let names = self.name_positions(&tips);
        let half_name = DVec2::new(FONT_SIZE * 0.7, LINE_HEIGHT / 2.0);
        // A compass that turns has room for every angle, so that its hub stays in place.
        let reach = DVec2::splat(if self.turns { NEEDLE_LENGTH + NAME_DISTANCE } else { 0.0 });
        let fixed_names = || names.iter().copied().filter(|_| !self.turns);
        let low = fixed_names().fold(-reach, DVec2::min) - half_name - MARGIN;
        let high = fixed_names().fold(reach, DVec2::max) + half_name + MARGIN;
        let widths = self.remarks.iter().map(|(_, text)| text_width(text, FONT_SIZE));
        let width = widths.fold(high.x - low.x, f64::max);
        let hub = DVec2::new(
            width / 2.0 - low.x.midpoint(high.x),
            self.remarks.len() as f64 * LINE_HEIGHT - low.y,
        );

        let mut marks = Vec::new();
        for (&(axis, _), &tip) in self.needles.iter().zip(&tips) {
            marks.extend(needle(hub, hub + tip, axis, ink));
        }
        let text = |centre, text, colour| Mark::Text { centre, text, size: FONT_SIZE, colour };
        for (&(axis, _), &name) in self.needles.iter().zip(&names) {
            marks.push(text(hub + name, axis_name(axis), ink.axis_text(axis)));
        }
        for (line, (axis, remark)) in self.remarks.iter().enumerate() {
            let colour = axis.map_or(ink.grey(0.7), |axis| ink.axis_text(axis));
            let centre = DVec2::new(width / 2.0, MARGIN + (line as f64 + 0.5) * LINE_HEIGHT);
            marks.push(text(centre, remark.clone(), colour));
        }
        let scale = (pane / USUAL_PANE).clamp(0.8, 1.25);
        let marks = marks.into_iter().map(|mark| mark.placed(scale, DVec2::ZERO));
        (marks.collect(), DVec2::new(width, hub.y + high.y) * scale)
    }

    /// The offset of each needle's tip from the hub, with y down.
    fn tips(&self, camera_map: &CameraMap) -> Vec<DVec2> {
        let to_pixels = DVec2::new(NEEDLE_LENGTH, -NEEDLE_LENGTH);
        let tip = |&(_, direction): &(usize, DVec3)| (camera_map.rotation * direction).truncate();
        self.needles.iter().map(|needle| tip(needle) * to_pixels).collect()
    }

    /// The offset of each needle's name from the hub. A name lies beyond its needle's tip, and moves
    /// farther out until it is clear of the names before it.
    fn name_positions(&self, tips: &[DVec2]) -> Vec<DVec2> {
        let spacing = DVec2::new(FONT_SIZE, 0.85 * FONT_SIZE);
        let mut names: Vec<DVec2> = Vec::new();
        for &tip in tips {
            let outward = tip.normalize_or(DVec2::Y);
            let mut name = tip + outward * NAME_DISTANCE;
            while names.iter().any(|other| (name - *other).abs().cmplt(spacing).all()) {
                name += outward;
            }
            names.push(name);
        }
        names
    }
}

/// The arrow of one axis. It has no head if it points so nearly at the viewer that none fits.
fn needle(hub: DVec2, tip: DVec2, axis: usize, ink: &Ink) -> Vec<Mark> {
    let colour = ink.axis(axis);
    let neck = tip.move_towards(hub, HEAD_HALF_WIDTH);
    let mut marks = vec![Mark::Line { points: vec![hub, neck], width: NEEDLE_WIDTH, colour }];
    if hub.distance(tip) > 2.0 * HEAD_HALF_WIDTH {
        marks.push(triangle(neck, (tip - hub).normalize(), HEAD_HALF_WIDTH, colour));
    }
    marks
}

/// Says how the picture shows an axis that has no direction in it. `name` stands for the axis.
fn remark(view: &View, axis: usize, name: &str) -> String {
    let shrinking = view.axes.images[axis].w;
    if shrinking < 0.0 {
        format!("+{name} outwards")
    } else if shrinking > 0.0 {
        format!("+{name} inwards")
    } else {
        format!("{name} not drawn")
    }
}
