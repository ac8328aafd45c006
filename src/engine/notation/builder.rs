//! Assembles a [`Definition`] and makes the checks that all notations share.

use rustc_hash::FxHashMap;

use super::{
    Definition, Entry, Fraction, MAX_CHILDREN, MAX_DIM, Outline, Position, Rule, Transform, lexer,
    too_many_children,
};
use crate::engine::error::{Error, Place, Result};
use crate::engine::words::quoted;

/// A signed axis number as parsed, not yet checked against the dimension.
#[derive(Clone, Copy)]
pub(super) struct Axis {
    pub value: i64,
    pub place: Place,
}

/// A child as parsed, before its axes, position and rule name are checked.
pub(super) struct Draft {
    /// The move from the previous child: one signed axis for each step of one cell.
    pub steps: Vec<Axis>,
    /// The name of the rule that the child follows, or empty if it names none.
    pub rule: String,
    /// The entries of the child's signed permutation.
    pub axes: Vec<Axis>,
    pub reversed: bool,
    pub centre: Option<Vec<Fraction>>,
    pub place: Place,
}

/// A definition under construction. Each child is added to the rule that was begun last.
#[derive(Default)]
pub(super) struct Builder {
    pub shape: Option<Outline>,
    rules: Vec<Rule>,
    rule_numbers: FxHashMap<String, usize>,
    /// The rule name that each child gave, in order. Names are resolved at the end, because a rule
    /// may be used before it is defined.
    references: Vec<String>,
    /// The dimension, which the first child fixes.
    dim: Option<usize>,
}

impl Builder {
    /// Starts a new rule. `name` may be empty only if this is the definition's only rule.
    pub fn begin_rule(&mut self, name: String, place: Place) -> Result<()> {
        let shown = quoted(&name);
        if !name.is_empty() && !lexer::is_name(&name) {
            return Err(Error::at(place, format!("{shown} cannot be the name of a rule")));
        }
        if self.rules.first().is_some_and(|first| first.name.is_empty() || name.is_empty()) {
            return Err(Error::at(place, "with several rules, each needs a name, as in A = …"));
        }
        self.check_last_rule()?;
        if self.rule_numbers.insert(name.clone(), self.rules.len()).is_some() {
            return Err(Error::at(place, format!("rule {shown} is defined twice")));
        }
        self.rules.push(Rule { name, children: Vec::new(), place });
        Ok(())
    }

    /// Checks a child and adds it to the current rule, starting an unnamed rule if there is none.
    pub fn add_child(&mut self, draft: Draft) -> Result<()> {
        if self.references.len() == MAX_CHILDREN {
            return Err(too_many_children());
        }
        if self.rules.is_empty() {
            self.begin_rule(String::new(), draft.place)?;
        }
        let dim = *self.dim.get_or_insert(draft.axes.len());
        let transform = Transform::new(permutation(&draft, dim)?, draft.reversed);
        let last = self.rules.len() - 1;
        let children = &mut self.rules[last].children;
        let position = match (draft.centre, draft.steps.first()) {
            (_, Some(step)) if children.is_empty() => {
                return Err(Error::at(step.place, "a move cannot come before the first child"));
            }
            (Some(_), Some(step)) => {
                return Err(Error::at(step.place, "a child with a centre takes no move"));
            }
            (Some(centre), None) => {
                check_point(&centre, dim, draft.place)?;
                Position::Centre(centre)
            }
            (None, _) => {
                let steps = draft.steps.iter().map(|&step| checked_axis(step, dim));
                Position::Move(steps.collect::<Result<_>>()?)
            }
        };
        // Rule 0 is a placeholder until `resolve_rules` fills in the real number.
        children.push(Entry { position, transform, rule: 0, place: draft.place });
        self.references.push(draft.rule);
        Ok(())
    }

    /// Makes the checks that need the whole definition, and returns it.
    pub fn finish(mut self) -> Result<Definition> {
        self.check_last_rule()?;
        let Some(dim) = self.dim else {
            let example = "[2,1} 1 [1,2} 2 [1,2} -1 [-2,-1}";
            return Err(Error::at(Place::START, format!("the definition is empty; try {example}")));
        };
        if let Some(shape) = &self.shape {
            for vertex in &shape.vertices {
                check_point(vertex, dim, shape.place)?;
            }
        }
        self.resolve_rules()?;
        Ok(Definition { shape: self.shape, rules: self.rules })
    }

    /// Gives each child the number of the rule that it names.
    fn resolve_rules(&mut self) -> Result<()> {
        let hint =
            if self.rules[0].name.is_empty() { "; a move is an axis, such as 1 or -2" } else { "" };
        let has_several_rules = self.rules.len() > 1;
        let children = self.rules.iter_mut().flat_map(|rule| &mut rule.children);
        for (child, name) in children.zip(&self.references) {
            if !name.is_empty() {
                let Some(&rule) = self.rule_numbers.get(name) else {
                    let cause = format!("rule {} is undefined{hint}", quoted(name));
                    return Err(Error::at(child.place, cause));
                };
                child.rule = rule;
            } else if has_several_rules {
                let cause = "with several rules, each child must name its rule";
                return Err(Error::at(child.place, cause));
            }
        }
        Ok(())
    }

    /// Fails if the rule that was begun last has no children.
    fn check_last_rule(&self) -> Result<()> {
        match self.rules.last() {
            Some(rule) if rule.children.is_empty() => {
                Err(Error::at(rule.place, "this rule has no children"))
            }
            _ => Ok(()),
        }
    }
}

/// Returns the entries of a child's transform, or an error if they are not a signed permutation of
/// `dim` axes.
fn permutation(draft: &Draft, dim: usize) -> Result<Vec<i8>> {
    let length = draft.axes.len();
    let fail = |cause: String| Err(Error::at(draft.place, cause));
    if length == 0 {
        return fail("this child lists no axes".into());
    }
    if length > MAX_DIM {
        return fail(format!("this child has more axes than the limit of {MAX_DIM} dimensions"));
    }
    let missing =
        (1..=dim as i64).find(|&axis| draft.axes.iter().all(|given| given.value.abs() != axis));
    let missing = missing.map_or(String::new(), |axis| format!(", so axis {axis} is missing"));
    if length != dim {
        let counts = format!("this child has dimension {length} but the first has {dim}");
        return fail(format!("mixed dimensions: {counts}{missing}"));
    }
    let mut entries = Vec::<i8>::with_capacity(dim);
    for &axis in &draft.axes {
        let entry = checked_axis(axis, dim)
            .map_err(|_| Error::at(axis.place, no_such_axis(axis, dim) + &missing))?;
        if entries.iter().any(|earlier| earlier.abs() == entry.abs()) {
            let cause = format!("axis {} is repeated{missing}", entry.abs());
            return Err(Error::at(axis.place, cause));
        }
        entries.push(entry);
    }
    Ok(entries)
}

/// Returns the signed axis, or an error if its magnitude is not from 1 to `dim`.
fn checked_axis(axis: Axis, dim: usize) -> Result<i8> {
    if (1..=dim as u64).contains(&axis.value.unsigned_abs()) {
        Ok(axis.value as i8)
    } else {
        Err(Error::at(axis.place, no_such_axis(axis, dim)))
    }
}

fn no_such_axis(axis: Axis, dim: usize) -> String {
    format!("there is no axis {}: axes run from 1 to {dim}", axis.value.unsigned_abs())
}

/// Fails unless the point has `dim` coordinates.
fn check_point(point: &[Fraction], dim: usize, place: Place) -> Result<()> {
    let length = point.len();
    if length == dim {
        return Ok(());
    }
    let cause = format!("mixed dimensions: a point here has {length} coordinates, not {dim}");
    Err(Error::at(place, cause))
}
