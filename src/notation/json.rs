//! The JSON form of a definition.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::builder::{Builder, Draft};
use super::{Definition, Entry, Fraction, Outline, Position, parser};
use crate::error::{Error, Place, Result};
use crate::words::{joined, quoted};

const VERSION: u32 = 1;

/// Parts stay raw until they are needed, so that a fault can be traced to its line.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Document<'a> {
    version: Option<u32>,
    dim: Option<usize>,
    shape: Option<Vec<Vec<String>>>,
    #[serde(borrow)]
    rules: Vec<JsonRule<'a>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct JsonRule<'a> {
    #[serde(default)]
    name: String,
    #[serde(borrow)]
    children: Vec<&'a RawValue>,
}

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct JsonChild {
    #[serde(default, rename = "move", skip_serializing_if = "Vec::is_empty")]
    steps: Vec<i32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    centre: Option<Vec<String>>,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    rule: String,
    permutation: Vec<i32>,
    #[serde(default)]
    reversed: bool,
}

/// A reversed child also opens with a brace, but no quote follows it.
pub(super) fn is_json(text: &str) -> bool {
    text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
}

pub(super) fn parse(text: &str) -> Result<Definition> {
    let document: Document = read(text, Place::START)?;
    if let Some(version) = document.version.filter(|&version| version != VERSION) {
        let cause = format!("this is version {version} of the format; only {VERSION} is known");
        return Err(Error::at(Place::START, cause));
    }
    let mut builder = Builder::default();
    if let Some(shape) = &document.shape {
        let vertices = shape.iter().map(|vertex| fractions(vertex, Place::START));
        builder.shape =
            Some(Outline { vertices: vertices.collect::<Result<_>>()?, place: Place::START });
    }
    let (mut place, mut passed) = (Place::START, 0);
    let mut place_of = |raw: &RawValue| {
        let offset = raw.get().as_ptr().addr() - text.as_ptr().addr();
        place = after(place, &text[std::mem::replace(&mut passed, offset)..offset]);
        place
    };
    for rule in document.rules {
        let start = rule.children.first().map_or(Place::START, |first| place_of(first));
        builder.begin_rule(rule.name, start)?;
        for raw in rule.children {
            builder.add_child(draft(raw, place_of(raw))?)?;
        }
    }
    let definition = builder.finish()?;
    match document.dim {
        Some(dim) if dim != definition.dim() => Err(Error::at(
            Place::START,
            format!("mixed dimensions: dim is {dim} but the children have {}", definition.dim()),
        )),
        _ => Ok(definition),
    }
}

fn draft(raw: &RawValue, place: Place) -> Result<Draft> {
    let child: JsonChild = read(raw.get(), place)?;
    let placed = |axes: &[i32]| axes.iter().map(|&axis| (axis.into(), place)).collect();
    Ok(Draft {
        steps: placed(&child.steps),
        rule: child.rule,
        axes: placed(&child.permutation),
        reversed: child.reversed,
        centre: child.centre.map(|centre| fractions(&centre, place)).transpose()?,
        place,
    })
}

fn read<'a, T: Deserialize<'a>>(text: &'a str, start: Place) -> Result<T> {
    serde_json::from_str(text).map_err(|error| {
        let indent = if error.line() <= 1 { start.column - 1 } else { 0 };
        let line = start.line + error.line().saturating_sub(1);
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        let cause: String = cause.chars().take(200).collect();
        Error::at(Place { line, column: indent + error.column().max(1) }, format!("JSON: {cause}"))
    })
}

fn after(start: Place, text: &str) -> Place {
    text.chars().fold(start, |place, character| match character {
        '\n' => Place { line: place.line + 1, column: 1 },
        _ => Place { column: place.column + 1, ..place },
    })
}

fn fractions(texts: &[String], place: Place) -> Result<Vec<Fraction>> {
    let not_a_number = |text: &str| Error::at(place, format!("{} is not a number", quoted(text)));
    texts.iter().map(|text| parser::fraction(text).ok_or_else(|| not_a_number(text))).collect()
}

/// One child a line, so that files compare and edit well.
pub(super) fn print(definition: &Definition) -> String {
    let mut text = format!("{{\n  \"version\": {VERSION},\n  \"dim\": {},\n", definition.dim());
    if let Some(shape) = &definition.shape {
        let vertices: Vec<_> = shape.vertices.iter().map(|vertex| strings(vertex)).collect();
        text += &format!("  \"shape\": {},\n", compact(&vertices));
    }
    let rules = definition.rules.iter().map(|rule| {
        let children = rule.children.iter().map(|child| compact(&json_child(definition, child)));
        let (name, children) = (compact(&rule.name), joined(children, ",\n      "));
        format!("    {{\"name\": {name}, \"children\": [\n      {children}\n    ]}}")
    });
    text + &format!("  \"rules\": [\n{}\n  ]\n}}", joined(rules, ",\n"))
}

fn json_child(definition: &Definition, child: &Entry) -> JsonChild {
    let widened = |axes: &[i8]| axes.iter().map(|&axis| axis.into()).collect();
    let (steps, centre) = match &child.position {
        Position::Move(steps) => (widened(steps), None),
        Position::Centre(centre) => (Vec::new(), Some(strings(centre))),
    };
    JsonChild {
        steps,
        centre,
        rule: definition.rules[child.rule].name.clone(),
        permutation: widened(child.transform.entries()),
        reversed: child.transform.reversed,
    }
}

fn strings(point: &[Fraction]) -> Vec<String> {
    point.iter().map(Fraction::to_string).collect()
}

fn compact(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("strings and integers always serialise")
}
