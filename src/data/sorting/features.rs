//! Writes the features of a GeoJSON file: as they came but for one property, or as rows of CSV.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use serde_json::value::RawValue;

use super::PART;
use crate::data::dataset::{OrderedPoints, Parts};
use crate::engine::words::joined;

/// The members of a JSON object, each as a slice of the object's text. Anything else has none.
fn members(object: &str) -> BTreeMap<String, &str> {
    let members: BTreeMap<String, &RawValue> = serde_json::from_str(object).unwrap_or_default();
    members.into_iter().map(|(name, value)| (name, value.get())).collect()
}

fn properties(feature: &[u8]) -> BTreeMap<String, &str> {
    let feature = members(str::from_utf8(feature).unwrap_or_default());
    feature.get("properties").map_or_else(BTreeMap::new, |properties| members(properties))
}

/// Writes a feature. If a `property` is given, as its name and its JSON, it is added or replaced.
pub(super) fn write_feature(
    out: &mut impl Write,
    feature: &[u8],
    property: Option<(&str, &str)>,
) -> io::Result<()> {
    let Some((name, value)) = property else { return out.write_all(feature) };
    let feature = str::from_utf8(feature).expect("GeoJSON has been read as UTF-8");
    let old = members(feature).get("properties").copied().filter(|old| *old != "null");
    let properties = with_member(old.unwrap_or("{}"), name, value);
    out.write_all(with_member(feature, "properties", &properties).as_bytes())
}

/// The text of a JSON object, with `value` for the member `name` and all else as it was.
fn with_member(object: &str, name: &str, value: &str) -> String {
    let members = members(object);
    if let Some(old) = members.get(name) {
        let start = old.as_ptr().addr() - object.as_ptr().addr();
        return format!("{}{value}{}", &object[..start], &object[start + old.len()..]);
    }
    let (content, closing) = object.split_at(object[..object.len() - 1].trim_end().len());
    let comma = if members.is_empty() { "" } else { "," };
    format!("{content}{comma}\"{name}\":{value}{closing}")
}

/// A user's text as a field of CSV. A spreadsheet would run text that starts like a formula, even in
/// quotes, so that gets an apostrophe in front.
pub(crate) fn csv_field(text: &str) -> String {
    let is_formula =
        text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    format!("\"{}{}\"", if is_formula { "'" } else { "" }, text.replace('"', "\"\""))
}

/// Writes a row of CSV for each feature in order, with its coordinates, its properties and any part.
pub(crate) fn write_features_as_table(
    ordered: &OrderedPoints,
    parts: Option<&Parts>,
    out: &mut impl Write,
) -> io::Result<()> {
    let (points, dataset) = (ordered.points(), &ordered.dataset);
    let unplaced =
        (0..points.incomplete.count()).map(|number| dataset.body.text(points.incomplete, number));
    let features = || (0..points.count()).map(|index| ordered.row(index)).chain(unplaced.clone());
    let mut names: BTreeSet<_> =
        features().flat_map(|feature| properties(feature).into_keys()).collect();
    names.retain(|name| parts.is_none() || name != PART);
    let headings = dataset.head.reading.chosen.iter().chain(&names).map(|name| csv_field(name));
    writeln!(out, "{}", joined(headings.chain(parts.map(|_| PART.into())), ","))?;
    for (index, feature) in features().enumerate() {
        let is_placed = index < points.count();
        let mut fields: Vec<Cow<str>> = vec!["".into(); points.dim()];
        if is_placed {
            fields = ordered.exact_point(index).map(|value| value.to_string().into()).collect();
        }
        let properties = properties(feature);
        fields.extend(names.iter().map(|name| as_field(properties.get(name).unwrap_or(&"null"))));
        let part = |parts: &Parts| {
            if is_placed { (parts.holding(index) + 1).to_string() } else { String::new() }
        };
        fields.extend(parts.map(|parts| part(parts).into()));
        writeln!(out, "{}", fields.join(","))?;
    }
    Ok(())
}

/// A JSON value as a field of CSV.
fn as_field(value: &str) -> Cow<'_, str> {
    match value.as_bytes() {
        b"null" => "".into(),
        [b'"', ..] => {
            csv_field(&serde_json::from_str::<String>(value).unwrap_or(value.into())).into()
        }
        [b'{' | b'[', ..] => csv_field(value).into(),
        _ => value.into(),
    }
}
