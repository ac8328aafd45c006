//! Finds the scale of a definition and the centre of each child.

use num_integer::{Integer, Roots};

use crate::engine::error::{Error, Place, Result};
use crate::engine::notation::{Definition, Fraction, Position, Rule};
use crate::engine::traversal::Interval;

/// The most ticks in half a cell, which limits how fine a definition's fractions can be.
const MAX_HALF_CELL_TICKS: i64 = 64;
/// The largest magnitude of a coordinate of a stated centre or vertex, in widths of the parent.
const MAX_COORDINATE: i64 = 8;

/// The geometry of a definition, converted to whole ticks.
pub(super) struct Layout {
    pub dim: usize,
    pub scale: u32,
    pub half_cell_ticks: i64,
    /// The centre of each child of each rule, measured from the parent's centre in the child's
    /// ticks.
    pub centres: Vec<Vec<Vec<i32>>>,
    /// The vertices of the definition's `shape` line in ticks, if it has one.
    pub outline: Option<Vec<Vec<i64>>>,
}

impl Layout {
    pub fn new(definition: &Definition) -> Result<Self> {
        let dim = definition.dim();
        let scale = scale(definition)?;
        let half_cell_ticks = half_cell_ticks(definition, scale)?;
        let ticks = |vertex: &Vec<Fraction>| {
            vertex.iter().map(|v| (v * 2 * half_cell_ticks).to_integer()).collect()
        };
        let outline =
            definition.shape.as_ref().map(|shape| shape.vertices.iter().map(ticks).collect());
        let mut layout = Self { dim, scale, half_cell_ticks, centres: Vec::new(), outline };
        layout.centres = definition
            .rules
            .iter()
            .map(|rule| layout.child_centres(rule))
            .collect::<Result<_>>()?;
        Ok(layout)
    }

    /// Whether a child's `centre` is the centre of one of the parent's grid cells.
    pub fn is_cell_centre(&self, centre: &[i32]) -> bool {
        let outermost = self.scale as i32 - 1;
        self.half_cell_ticks == 1
            && centre.iter().all(|c| c.abs() <= outermost && (c + outermost).is_even())
    }

    /// Computes the centres of a rule's children from their moves or stated centres. Fails if they
    /// spread too far to fit the parent.
    fn child_centres(&self, rule: &Rule) -> Result<Vec<Vec<i32>>> {
        let cell = 2 * self.half_cell_ticks;
        let scale = i64::from(self.scale);
        let is_anchored = matches!(rule.children[0].position, Position::Centre(_));
        let cells_apart = if self.outline.is_some() { MAX_COORDINATE * scale } else { scale - 1 };
        let mut centre = vec![0_i64; self.dim];
        let mut extent = vec![Interval { low: i64::MAX, high: i64::MIN }; self.dim];
        let mut centres = Vec::new();
        for (number, child) in (1..).zip(&rule.children) {
            if !is_anchored && matches!(child.position, Position::Centre(_)) {
                let cause = "this child has a centre, so the first needs one too";
                return Err(Error::at(child.place, cause));
            }
            self.go_to(&mut centre, &child.position);
            for (axis, (interval, &value)) in (1..).zip(extent.iter_mut().zip(&centre)) {
                *interval = interval.union(Interval::at(value));
                if interval.high - interval.low > cells_apart * cell {
                    let cause = format!(
                        "child {number} lies outside the grid, which is {scale} cells wide on \
                         axis {axis}, so the children leave a gap"
                    );
                    return Err(Error::at(child.place, cause));
                }
            }
            centres.push(centre.clone());
        }
        // The paper puts the mean of the centres at the origin, which suits only cubes. Putting the
        // middle of their bounding box there works for every shape.
        let middle = |interval: &Interval<i64>| {
            if is_anchored { 0 } else { interval.low.midpoint(interval.high) }
        };
        let centred = |centre: Vec<i64>| {
            centre
                .iter()
                .zip(&extent)
                .map(|(ticks, interval)| (ticks - middle(interval)) as i32)
                .collect()
        };
        Ok(centres.into_iter().map(centred).collect())
    }

    /// Updates `centre` from the previous child's centre to that of the child with this `position`.
    fn go_to(&self, centre: &mut [i64], position: &Position) {
        let cell = 2 * self.half_cell_ticks;
        match position {
            Position::Move(steps) => {
                for step in steps {
                    let axis = usize::from(step.unsigned_abs()) - 1;
                    centre[axis] += cell * i64::from(step.signum());
                }
            }
            Position::Centre(stated) => {
                for (ticks, value) in centre.iter_mut().zip(stated) {
                    *ticks = (value * cell * i64::from(self.scale)).to_integer();
                }
            }
        }
    }
}

/// Finds the scale: the s for which every rule has sᵈ children. Fails if there is none.
fn scale(definition: &Definition) -> Result<u32> {
    let dim = definition.dim() as u32;
    let expected = definition.rules[0].children.len();
    let scale = expected.nth_root(dim).max(2) as u128;
    let wrong = |rule: &Rule, needed: String| {
        let count = rule.children.len();
        Error::at(rule.place, format!("wrong number of children, {count}: {needed}"))
    };
    if scale.pow(dim) != expected as u128 {
        let needed = format!(
            "in dimension {dim} a rule needs {} (scale {scale}) or {} (scale {}) or another power",
            scale.pow(dim),
            (scale + 1).pow(dim),
            scale + 1
        );
        return Err(wrong(&definition.rules[0], needed));
    }
    if let Some(rule) = definition.rules.iter().find(|rule| rule.children.len() != expected) {
        return Err(wrong(rule, format!("every rule needs as many as the first, {expected}")));
    }
    Ok(scale as u32)
}

/// The fewest ticks in half a cell that make every stated centre and vertex a whole number of
/// ticks.
fn half_cell_ticks(definition: &Definition, scale: u32) -> Result<i64> {
    let mut half_cell_ticks = 1;
    if let Some(shape) = &definition.shape {
        for vertex in &shape.vertices {
            half_cell_ticks = refined(half_cell_ticks, vertex, 1, shape.place)?;
        }
    }
    for child in definition.rules.iter().flat_map(|rule| &rule.children) {
        if let Position::Centre(centre) = &child.position {
            half_cell_ticks = refined(half_cell_ticks, centre, scale.into(), child.place)?;
        }
    }
    Ok(half_cell_ticks)
}

/// Returns the least multiple of `half_cell_ticks` that makes each coordinate of `point` a whole
/// number of ticks. The point's unit is `cells` cells. Fails if a coordinate is too large or too
/// fine.
fn refined(mut half_cell_ticks: i64, point: &[Fraction], cells: i64, place: Place) -> Result<i64> {
    for value in point {
        if value.numer().abs() > MAX_COORDINATE * value.denom() {
            return Err(Error::at(
                place,
                format!("{value} is past the limit of ±{MAX_COORDINATE}"),
            ));
        }
        let half_cells = 2 * cells;
        let needed = value.denom() / value.denom().gcd(&half_cells);
        half_cell_ticks = half_cell_ticks.lcm(&needed);
        if half_cell_ticks > MAX_HALF_CELL_TICKS {
            let unit = 2 * MAX_HALF_CELL_TICKS;
            let cause = format!("{value} needs a unit finer than the limit of 1/{unit} of a cell");
            return Err(Error::at(place, cause));
        }
    }
    Ok(half_cell_ticks)
}
