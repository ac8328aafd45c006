//! Finds the scale of a definition and the centre of each child.

use num_integer::{Integer, Roots};

use crate::error::{Error, Place, Result};
use crate::notation::{Definition, Fraction, Position, Rule};

/// The finest unit of centres and vertices is a cell divided by twice this.
const FINEST_GRAIN: i64 = 64;
/// Centres and vertices lie within this many widths of the origin.
const FARTHEST: i64 = 8;

pub(super) struct Layout {
    pub dim: usize,
    pub scale: u32,
    pub grain: i64,
    /// By rule and child, in ticks.
    pub centres: Vec<Vec<Vec<i32>>>,
    /// The stated shape, in ticks.
    pub outline: Option<Vec<Vec<i64>>>,
}

impl Layout {
    pub fn new(definition: &Definition) -> Result<Self> {
        let (dim, scale) = (definition.dim(), scale(definition)?);
        let grain = grain(definition, scale)?;
        let ticks =
            |vertex: &Vec<Fraction>| vertex.iter().map(|v| (v * 2 * grain).to_integer()).collect();
        let outline =
            definition.shape.as_ref().map(|shape| shape.vertices.iter().map(ticks).collect());
        let mut layout = Self { dim, scale, grain, centres: Vec::new(), outline };
        layout.centres =
            definition.rules.iter().map(|rule| layout.place(rule)).collect::<Result<_>>()?;
        Ok(layout)
    }

    pub fn is_cell_centre(&self, centre: &[i32]) -> bool {
        let outermost = self.scale as i32 - 1;
        self.grain == 1 && centre.iter().all(|c| c.abs() <= outermost && (c + outermost).is_even())
    }

    fn place(&self, rule: &Rule) -> Result<Vec<Vec<i32>>> {
        let (cell, scale) = (2 * self.grain, i64::from(self.scale));
        let anchored = matches!(rule.children[0].position, Position::Centre(_));
        let widest = cell * if self.outline.is_some() { FARTHEST * scale } else { scale - 1 };
        let mut centre = vec![0_i64; self.dim];
        let mut extent = vec![(i64::MAX, i64::MIN); self.dim];
        let mut centres = Vec::new();
        for (number, child) in (1..).zip(&rule.children) {
            match &child.position {
                Position::Move(steps) => {
                    for step in steps {
                        centre[usize::from(step.unsigned_abs()) - 1] +=
                            cell * i64::from(step.signum());
                    }
                }
                Position::Centre(_) if !anchored => {
                    return Err(Error::at(
                        child.place,
                        "this child has a centre, so the first needs one too",
                    ));
                }
                Position::Centre(stated) => {
                    centre =
                        stated.iter().map(|value| (value * cell * scale).to_integer()).collect();
                }
            }
            for (axis, (side, &value)) in (1..).zip(extent.iter_mut().zip(&centre)) {
                *side = (side.0.min(value), side.1.max(value));
                if side.1 - side.0 > widest {
                    return Err(Error::at(
                        child.place,
                        format!(
                            "child {number} lies outside the grid, which is {scale} cells wide on \
                         axis {axis}, so the children leave a gap"
                        ),
                    ));
                }
            }
            centres.push(centre.clone());
        }
        // The paper centres the mean, which suits cubes only. Centring the box places every shape.
        let shift =
            |axis: usize| if anchored { 0 } else { extent[axis].0.midpoint(extent[axis].1) };
        let centred = |centre: Vec<i64>| {
            (0..self.dim).map(|axis| (centre[axis] - shift(axis)) as i32).collect()
        };
        Ok(centres.into_iter().map(centred).collect())
    }
}

fn scale(definition: &Definition) -> Result<u32> {
    let dim = definition.dim() as u32;
    let expected = definition.rules[0].children.len();
    let scale = expected.nth_root(dim).max(2) as u128;
    for rule in &definition.rules {
        let count = rule.children.len();
        let needed = match count == expected {
            true if scale.pow(dim) == count as u128 => continue,
            true => format!(
                "in dimension {dim} a rule needs {} (scale {scale}) or {} (scale {}) or another power",
                scale.pow(dim),
                (scale + 1).pow(dim),
                scale + 1
            ),
            false => format!("every rule needs as many as the first, {expected}"),
        };
        return Err(Error::at(rule.place, format!("wrong number of children, {count}: {needed}")));
    }
    Ok(scale as u32)
}

/// The smallest grain that makes every stated number a whole number of ticks.
fn grain(definition: &Definition, scale: u32) -> Result<i64> {
    let mut grain = 1;
    let mut admit = |point: &[Fraction], cells: i64, place: Place| {
        for value in point {
            if value.numer().abs() > FARTHEST * value.denom() {
                return Err(Error::at(place, format!("{value} is past the limit of ±{FARTHEST}")));
            }
            grain = grain.lcm(&(value.denom() / value.denom().gcd(&(2 * cells))));
            if grain > FINEST_GRAIN {
                let unit = 2 * FINEST_GRAIN;
                let cause =
                    format!("{value} needs a unit finer than the limit of 1/{unit} of a cell");
                return Err(Error::at(place, cause));
            }
        }
        Ok(())
    };
    if let Some(shape) = &definition.shape {
        shape.vertices.iter().try_for_each(|vertex| admit(vertex, 1, shape.place))?;
    }
    for child in definition.rules.iter().flat_map(|rule| &rule.children) {
        if let Position::Centre(centre) = &child.position {
            admit(centre, scale.into(), child.place)?;
        }
    }
    Ok(grain)
}
