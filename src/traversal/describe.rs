//! Writes a curve's rules out as a [`Definition`].

use super::{Curve, RuleId, Shape};
use crate::error::{Place, Result};
use crate::notation::{
    Definition, Entry, Fraction, MAX_CHILDREN, Outline, Position, Rule, too_many_children,
};

impl Curve {
    pub(crate) fn definition(&self) -> Result<Definition> {
        let named = self.named_rules()?;
        let numbers: rustc_hash::FxHashMap<_, _> =
            named.iter().map(|rule| rule.0).zip(0..).collect();
        let rules = named.into_iter().map(|(id, name)| {
            let entry = |digit| {
                let child = self.child(id, digit);
                let (position, rule) = (self.position(id, digit), numbers[&child.rule]);
                Entry { position, transform: child.transform, rule, place: Place::START }
            };
            Rule { name, children: (0..self.children()).map(entry).collect(), place: Place::START }
        });
        Ok(Definition { shape: self.outline(), rules: rules.collect() })
    }

    /// As [`Curve::rule_ids`], with each rule's name.
    pub(crate) fn named_rules(&self) -> Result<Vec<(RuleId, String)>> {
        let ids = self.rule_ids()?;
        let names = self.rules.names().unwrap_or_else(|| match ids.len() {
            1 => vec![String::new()],
            count => (0..count).map(|number| format!("R{number}")).collect(),
        });
        Ok(ids.into_iter().zip(names).collect())
    }

    /// Every rule, the start first, if their children are few enough to list.
    pub(crate) fn rule_ids(&self) -> Result<Vec<RuleId>> {
        let most_rules = (MAX_CHILDREN as u128 / self.children()) as usize;
        if let Some(names) = self.rules.names() {
            let ids = (0..names.len() as RuleId).collect();
            return if names.len() <= most_rules { Ok(ids) } else { Err(too_many_children()) };
        }
        let (mut ids, mut seen) = (vec![0], rustc_hash::FxHashSet::from_iter([0]));
        let mut expanded = 0;
        while let Some(&id) = ids.get(expanded) {
            if ids.len() > most_rules {
                return Err(too_many_children());
            }
            let rules = (0..self.children()).map(|digit| self.child(id, digit).rule);
            ids.extend(rules.filter(|&rule| seen.insert(rule)));
            expanded += 1;
        }
        Ok(ids)
    }

    /// How the notation places a child: by the move that leads to it, or else by its centre.
    pub(crate) fn position(&self, rule: RuleId, digit: u128) -> Position {
        let centre = self.child(rule, digit).centre;
        if !self.shapes.on_grid {
            let width = 2 * self.shapes.grain * i64::from(self.scale());
            return Position::Centre(
                centre.iter().map(|&c| Fraction::new(c.into(), width)).collect(),
            );
        }
        let previous = self.child(rule, digit.saturating_sub(1)).centre;
        let steps = (1..).zip(centre.iter().zip(&previous)).flat_map(|(axis, (to, from))| {
            let cells = (to - from) / 2;
            std::iter::repeat_n(axis * cells.signum() as i8, cells.unsigned_abs() as usize)
        });
        Position::Move(steps.collect())
    }

    /// The shape, if reading the children alone would not give it.
    pub(crate) fn outline(&self) -> Option<Outline> {
        let Shape::Polytope(polytope) = self.shape(0) else { return None };
        let width = 2 * self.shapes.grain;
        let fractions =
            |vertex: &Vec<i64>| vertex.iter().map(|&v| Fraction::new(v, width)).collect();
        let vertices = polytope.vertices.iter().map(fractions).collect();
        self.shapes.stated.then_some(Outline { vertices, place: Place::START })
    }
}
