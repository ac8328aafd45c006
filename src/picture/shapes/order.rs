//! The order in which a plan's faces are painted, so that near ones cover far ones.

use std::collections::BinaryHeap;

use glam::DVec2;

use super::plan::Plan;
use crate::picture::CameraMap;

impl Plan {
    /// The numbers of all faces. Of two that share an edge, the one on the eye's side comes later.
    /// Otherwise the farther comes first.
    pub fn far_to_near(&self, camera_map: &CameraMap) -> Vec<usize> {
        let towards_eye = |point: DVec2| camera_map.towards_eye(point.extend(0.0)).truncate();
        // A face lies to the left of its edges, so this is positive if the eye is on the face's side.
        let side_of_eye = |corner: usize| {
            let [from, to] = [corner, self.next(corner)].map(|own| self.place(own));
            (to - from).perp_dot(towards_eye(from.midpoint(to)))
        };
        let beyond = |face: usize, sign: f64| {
            let corners =
                self.corners_of(face).filter(move |&corner| sign * side_of_eye(corner) > 0.0);
            corners.filter_map(|corner| self.face_beyond(corner))
        };
        let by_distance = |face: usize| {
            let corners = self.corners_of(face);
            let middle = corners.clone().map(|corner| self.place(corner)).sum::<DVec2>()
                / corners.len() as f64;
            ((-1e9 * camera_map.see(middle.extend(0.0)).depth) as i64, face)
        };
        let faces = 0..self.faces.len();
        let mut waits_for: Vec<_> = faces.clone().map(|face| beyond(face, 1.0).count()).collect();
        let mut ready: BinaryHeap<_> =
            faces.clone().filter(|&face| waits_for[face] == 0).map(by_distance).collect();
        // In perspective, faces can wait for each other in a ring. The farthest then goes first.
        let mut all: BinaryHeap<_> = faces.map(by_distance).collect();
        let mut is_painted = vec![false; self.faces.len()];
        let mut order = Vec::new();
        while let Some((_, face)) = ready.pop().or_else(|| all.pop()) {
            if std::mem::replace(&mut is_painted[face], true) {
                continue;
            }
            order.push(face);
            for nearer in beyond(face, -1.0) {
                waits_for[nearer] -= 1;
                ready.extend((waits_for[nearer] == 0).then(|| by_distance(nearer)));
            }
        }
        order
    }
}
