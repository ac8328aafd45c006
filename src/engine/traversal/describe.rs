//! Writes a curve's rules out as a [`Definition`].

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Curve, RuleId, START_RULE, Shape};
use crate::engine::error::{Place, Result};
use crate::engine::notation::{
    Definition, Entry, Fraction, MAX_CHILDREN, Notation, Outline, Position, Rule, too_many_children,
};

impl Curve {
    /// Writes out the curve's definition, which parses back to the same traversal.
    ///
    /// # Errors
    /// If it has more than 262,144 children or is longer than 32 MiB.
    pub fn describe(&self, notation: Notation) -> Result<String> {
        self.definition()?.print(notation)
    }

    /// Lists the curve's rules as a [`Definition`]. Fails if they have too many children.
    pub(crate) fn definition(&self) -> Result<Definition> {
        let named = self.named_rules()?;
        let numbers: FxHashMap<_, _> = named.iter().map(|&(id, _)| id).zip(0..).collect();
        let mut rules = Vec::new();
        for (id, name) in named {
            let children = (0..self.children()).map(|digit| self.entry(id, digit, &numbers));
            rules.push(Rule { name, children: children.collect(), place: Place::START });
        }
        Ok(Definition { shape: self.outline(), rules })
    }

    /// Child `digit` of a rule, as an entry of a definition. `numbers` maps each rule's id to its
    /// index in that definition.
    fn entry(&self, rule: RuleId, digit: u128, numbers: &FxHashMap<RuleId, usize>) -> Entry {
        let child = self.child(rule, digit);
        Entry {
            position: self.position(rule, digit),
            transform: child.transform,
            rule: numbers[&child.rule],
            place: Place::START,
        }
    }

    /// Lists every rule's id and name, the start rule first. Rules without names get `R0`, `R1` and
    /// so on. Fails if the rules have too many children to list.
    pub(crate) fn named_rules(&self) -> Result<Vec<(RuleId, String)>> {
        let ids = self.rule_ids()?;
        let names = self.rules.names().unwrap_or_else(|| match ids.len() {
            1 => vec![String::new()],
            count => (0..count).map(|number| format!("R{number}")).collect(),
        });
        Ok(ids.into_iter().zip(names).collect())
    }

    /// Lists every rule's id, the start rule first. Fails if the rules together have more than
    /// [`MAX_CHILDREN`] children.
    pub(crate) fn rule_ids(&self) -> Result<Vec<RuleId>> {
        let max_rules = (MAX_CHILDREN as u128 / self.children()) as usize;
        if let Some(names) = self.rules.names() {
            let ids = (0..names.len() as RuleId).collect();
            return if names.len() <= max_rules { Ok(ids) } else { Err(too_many_children()) };
        }
        let mut ids = vec![0];
        let mut seen = FxHashSet::from_iter([0]);
        let mut expanded = 0;
        while let Some(&id) = ids.get(expanded) {
            if ids.len() > max_rules {
                return Err(too_many_children());
            }
            for digit in 0..self.children() {
                let rule = self.child(id, digit).rule;
                if seen.insert(rule) {
                    ids.push(rule);
                }
            }
            expanded += 1;
        }
        Ok(ids)
    }

    /// How the notation gives the location of a child: as the move from the previous child if the
    /// curve is on the grid, and otherwise as its centre.
    pub(crate) fn position(&self, rule: RuleId, digit: u128) -> Position {
        let centre = self.child(rule, digit).centre;
        if !self.shapes.on_grid {
            let width = 2 * self.shapes.half_cell_ticks * i64::from(self.scale());
            return Position::Centre(
                centre.iter().map(|&c| Fraction::new(c.into(), width)).collect(),
            );
        }
        let previous = self.child(rule, digit.saturating_sub(1)).centre;
        Position::of_move(&previous, &centre)
    }

    /// The vertices for the definition's `shape` line, or `None` if it needs no such line because
    /// the shape can be inferred from the children.
    pub(crate) fn outline(&self) -> Option<Outline> {
        let Shape::Polytope(polytope) = self.shape(START_RULE) else { return None };
        let width = 2 * self.shapes.half_cell_ticks;
        let fractions =
            |vertex: &Vec<i64>| vertex.iter().map(|&v| Fraction::new(v, width)).collect();
        let vertices = polytope.vertices.iter().map(fractions).collect();
        self.shapes.stated.then_some(Outline { vertices, place: Place::START })
    }
}
