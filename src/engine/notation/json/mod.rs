//! The JSON form of a definition.

mod value;

use super::builder::{Axis, Builder, Draft};
use super::{Definition, Entry, Fraction, Outline, Position, parser};
use crate::engine::error::{Error, Result};
use crate::engine::words::{joined, quoted};
use value::Value;

const VERSION: u32 = 1;
const WHOLE: &str = "a whole number";

/// Whether the text looks like JSON: an opening brace and then a quote. A reversed child in the
/// text notation also opens with a brace, but no quote follows it.
pub(super) fn is_json(text: &str) -> bool {
    text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
}

pub(super) fn parse(text: &str) -> Result<Definition> {
    let document = Value::document(text)?;
    let [version, dim, shape, rules] = document.fields(["version", "dim", "shape", "rules"])?;
    if let Some(version) = version
        && version.scalar::<u32>(WHOLE)? != VERSION
    {
        return Err(version.unexpected(&format!("version {VERSION} of the format")));
    }
    let mut builder = Builder::default();
    if let Some(shape) = shape {
        let vertices = shape.items()?.into_iter().map(fractions).collect::<Result<_>>()?;
        builder.shape = Some(Outline { vertices, place: shape.place });
    }
    for rule in required(rules, "rules", document)?.items()? {
        let [name, children] = rule.fields(["name", "children"])?;
        builder.begin_rule(optional_name(name)?, rule.place)?;
        for child in required(children, "children", rule)?.items()? {
            builder.add_child(draft(child)?)?;
        }
    }
    let definition = builder.finish()?;
    if let Some(dim) = dim {
        let stated: usize = dim.scalar(WHOLE)?;
        let found = definition.dim();
        if stated != found {
            let cause = format!("mixed dimensions: dim is {stated} but the children have {found}");
            return Err(Error::at(dim.place, cause));
        }
    }
    Ok(definition)
}

/// Reads one child from its JSON object.
fn draft(child: Value) -> Result<Draft> {
    let [steps, centre, rule, permutation, reversed] =
        child.fields(["move", "centre", "rule", "permutation", "reversed"])?;
    Ok(Draft {
        steps: steps.map(axes).transpose()?.unwrap_or_default(),
        rule: optional_name(rule)?,
        axes: axes(required(permutation, "permutation", child)?)?,
        reversed: reversed.map_or(Ok(false), |flag| flag.scalar("true or false"))?,
        centre: centre.map(fractions).transpose()?,
        place: child.place,
    })
}

/// Returns the field's value, or an error that says that `object` lacks `key`.
fn required<'a>(field: Option<Value<'a>>, key: &str, object: Value) -> Result<Value<'a>> {
    field.ok_or_else(|| Error::at(object.place, format!("JSON: {} is missing", quoted(key))))
}

/// Reads a rule's name, which is empty if the field is absent.
fn optional_name(field: Option<Value>) -> Result<String> {
    field.map_or(Ok(String::new()), Value::string)
}

/// Reads a list of signed axis numbers.
fn axes(list: Value) -> Result<Vec<Axis>> {
    let axis = |item: Value| Ok(Axis { value: item.scalar(WHOLE)?, place: item.place });
    list.items()?.into_iter().map(axis).collect()
}

/// Reads a list of fractions, each written as a string such as `"1/2"`.
fn fractions(list: Value) -> Result<Vec<Fraction>> {
    let fraction = |item: Value| {
        parser::fraction(&item.string()?).ok_or_else(|| item.unexpected("a number such as \"1/2\""))
    };
    list.items()?.into_iter().map(fraction).collect()
}

/// Prints a definition as JSON, with one child on each line so that files are easy to diff and
/// edit.
pub(super) fn print(definition: &Definition) -> String {
    let mut text = format!("{{\n  \"version\": {VERSION},\n  \"dim\": {},\n", definition.dim());
    if let Some(shape) = &definition.shape {
        let vertices = joined(shape.vertices.iter().map(|vertex| point(vertex)), ",");
        text += &format!("  \"shape\": [{vertices}],\n");
    }
    // Names are letters, digits, `_` and `'`, so none needs escaping.
    let rules = definition.rules.iter().map(|rule| {
        let children =
            joined(rule.children.iter().map(|entry| child(definition, entry)), ",\n      ");
        format!("    {{\"name\": \"{}\", \"children\": [\n      {children}\n    ]}}", rule.name)
    });
    text + &format!("  \"rules\": [\n{}\n  ]\n}}", joined(rules, ",\n"))
}

/// Prints one child as a JSON object.
fn child(definition: &Definition, entry: &Entry) -> String {
    let mut text = match &entry.position {
        Position::Move(steps) if steps.is_empty() => String::new(),
        Position::Move(steps) => format!("\"move\":[{}],", joined(steps.iter(), ",")),
        Position::Centre(centre) => format!("\"centre\":{},", point(centre)),
    };
    let rule = &definition.rules[entry.rule].name;
    let transform = &entry.transform;
    if !rule.is_empty() {
        text += &format!("\"rule\":\"{rule}\",");
    }
    let permutation = joined(transform.entries().iter(), ",");
    format!("{{{text}\"permutation\":[{permutation}],\"reversed\":{}}}", transform.reversed)
}

/// Prints a point as a JSON list of strings.
fn point(coordinates: &[Fraction]) -> String {
    format!("[\"{}\"]", joined(coordinates, "\",\""))
}
