//! Clips segments and polygons to a rectangle.

use glam::DVec2;

/// An axis-aligned rectangle to clip to.
#[derive(Clone, Copy)]
pub(super) struct ClipRect {
    low: DVec2,
    high: DVec2,
}

/// The line along one of a rectangle's four sides.
#[derive(Clone, Copy)]
struct Border {
    axis: usize,
    coordinate: f64,
    /// 1 if the rectangle lies towards higher coordinates from the border, and −1 if towards lower
    /// ones.
    inward: f64,
}

impl Border {
    fn has_inside(self, point: DVec2) -> bool {
        (point[self.axis] - self.coordinate) * self.inward >= 0.0
    }

    /// The point at which a segment crosses the border. Its ends must lie on opposite sides.
    fn crossing(self, from: DVec2, to: DVec2) -> DVec2 {
        let fraction = (self.coordinate - from[self.axis]) / (to[self.axis] - from[self.axis]);
        let mut crossing = from + (to - from) * fraction;
        // From far away, rounding would miss the border by more than the rectangle is wide.
        crossing[self.axis] = self.coordinate;
        crossing
    }
}

impl ClipRect {
    pub fn of_size(size: DVec2) -> Self {
        Self { low: DVec2::ZERO, high: size }
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { low: self.low - margin, high: self.high + margin }
    }

    pub fn corners(self) -> [DVec2; 2] {
        [self.low, self.high]
    }

    pub fn middle(self) -> DVec2 {
        self.low.midpoint(self.high)
    }

    pub fn diagonal(self) -> f64 {
        self.low.distance(self.high)
    }

    pub fn contains(self, point: DVec2) -> bool {
        point.cmpge(self.low).all() && point.cmple(self.high).all()
    }

    /// Clips a segment to the rectangle, or returns `None` if it lies wholly outside or is not
    /// finite.
    pub fn clip_segment(self, [mut from, mut to]: [DVec2; 2]) -> Option<[DVec2; 2]> {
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

    /// Clips a polygon to the rectangle by Sutherland and Hodgman's method: each border in turn
    /// cuts off what lies beyond it.
    pub fn clip_polygon(self, mut corners: Vec<DVec2>) -> Vec<DVec2> {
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
        let low = |axis| Border { axis, coordinate: self.low[axis], inward: 1.0 };
        let high = |axis| Border { axis, coordinate: self.high[axis], inward: -1.0 };
        [low(0), high(0), low(1), high(1)]
    }
}
