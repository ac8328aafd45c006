//! A rectangle, and the parts of segments and polygons that lie in it.

use glam::DVec2;

#[derive(Clone, Copy)]
pub(super) struct Window {
    low: DVec2,
    high: DVec2,
}

/// One of a window's four sides.
#[derive(Clone, Copy)]
struct Border {
    axis: usize,
    place: f64,
    /// 1 if the window lies above it on the axis, and −1 if below.
    inward: f64,
}

impl Border {
    fn has_inside(self, point: DVec2) -> bool {
        (point[self.axis] - self.place) * self.inward >= 0.0
    }

    /// The two ends lie on either side.
    fn crossing(self, from: DVec2, to: DVec2) -> DVec2 {
        let share = (self.place - from[self.axis]) / (to[self.axis] - from[self.axis]);
        let mut crossing = from + (to - from) * share;
        // From far away, rounding would miss the border by more than the window is wide.
        crossing[self.axis] = self.place;
        crossing
    }
}

impl Window {
    pub fn of_page(size: DVec2) -> Self {
        Self { low: DVec2::ZERO, high: size }
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { low: self.low - margin, high: self.high + margin }
    }

    pub fn middle(self) -> DVec2 {
        self.low.midpoint(self.high)
    }

    pub fn diagonal(self) -> f64 {
        self.low.distance(self.high)
    }

    pub fn holds(self, point: DVec2) -> bool {
        point.cmpge(self.low).all() && point.cmple(self.high).all()
    }

    pub fn part_of_segment(self, [mut from, mut to]: [DVec2; 2]) -> Option<[DVec2; 2]> {
        for border in self.borders() {
            match (border.has_inside(from), border.has_inside(to)) {
                (true, true) => {}
                (true, false) => to = border.crossing(from, to),
                (false, true) => from = border.crossing(to, from),
                (false, false) => return None,
            }
        }
        (from.is_finite() && to.is_finite()).then_some([from, to])
    }

    /// By Sutherland and Hodgman's method: each border in turn cuts off what lies beyond it.
    pub fn part_of_polygon(self, mut corners: Vec<DVec2>) -> Vec<DVec2> {
        for border in self.borders() {
            let mut kept = Vec::new();
            for (number, &from) in corners.iter().enumerate() {
                let to = corners[(number + 1) % corners.len()];
                if border.has_inside(from) {
                    kept.push(from);
                }
                if border.has_inside(from) != border.has_inside(to) {
                    kept.push(border.crossing(from, to));
                }
            }
            corners = kept;
        }
        corners.retain(|corner| corner.is_finite());
        corners
    }

    fn borders(self) -> [Border; 4] {
        let low = |axis| Border { axis, place: self.low[axis], inward: 1.0 };
        let high = |axis| Border { axis, place: self.high[axis], inward: -1.0 };
        [low(0), high(0), low(1), high(1)]
    }
}
