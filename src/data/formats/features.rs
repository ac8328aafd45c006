//! Reads GeoJSON: a collection or a list of features, or one feature after another.
//!
//! Each feature keeps its own text, so that a sorted copy loses no property and no digit.

use std::collections::BTreeMap;

use geojson::{Geometry, GeometryValue, Position};
use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;

use super::Records;
use super::shapes::ShapeBox;
use crate::data::dataset::{FeatureStyle, FileStyle};
use crate::engine::error::{Error, Result};
use crate::engine::words::{in_a_list, quoted};

/// The byte that RFC 8142 puts before each feature of a sequence.
pub(super) const RECORD_SEPARATOR: u8 = 0x1e;
/// The names of a position's coordinates.
pub(crate) const AXES: [&str; 3] = ["x", "y", "z"];
/// How many features are looked at for the properties to offer.
const SAMPLED_FEATURES: usize = 200;

/// What a JSON object must show to be told apart as a collection, a feature or something else.
#[derive(Deserialize)]
struct Outermost<'a> {
    #[serde(rename = "type")]
    kind: Option<Value>,
    #[serde(borrow)]
    features: Option<Vec<&'a RawValue>>,
}

#[derive(Deserialize)]
struct Feature<'a> {
    /// The feature's geometry, which is `None` if it is null. The member itself must be there.
    #[serde(deserialize_with = "Option::deserialize")]
    geometry: Option<Geometry>,
    #[serde(borrow)]
    properties: Option<&'a RawValue>,
}

/// Where in a feature a wanted number is.
enum Source<'a> {
    Axis(usize),
    Property(&'a str),
}

/// Reads the numbers with these `names` from each feature: coordinates, or else properties.
pub(crate) fn read<'a>(text: &'a str, names: &[String]) -> Result<Records<'a>> {
    let (features, style) = split(text)?;
    let offered = offered(&features)?;
    let sources: Vec<_> = names.iter().map(|name| source(name, &offered)).collect::<Result<_>>()?;
    let mut numbers = Vec::with_capacity(features.len() * names.len());
    for (number, text) in (1..).zip(&features) {
        let feature = Feature::parse(number, text)?;
        let bounds = feature.bounds();
        for source in &sources {
            numbers.push(match *source {
                Source::Axis(axis) => bounds.middle(axis),
                Source::Property(name) => {
                    feature.number(name).map_err(|error| in_feature(number, error))?
                }
            });
        }
    }
    let texts = features.iter().map(|text| text.as_bytes().into()).collect();
    Ok(Records { noun: "feature", numbers, texts, style: FileStyle::Features(style), offered })
}

fn in_feature(number: usize, cause: impl std::fmt::Display) -> Error {
    Error::invalid(format!("feature {number}: {cause}"))
}

/// Finds the text of each feature, and the text that stands around and between them.
fn split(text: &str) -> Result<(Vec<&str>, FeatureStyle)> {
    let malformed = |error| Error::invalid(format!("this is not well-formed GeoJSON: {error}"));
    let is_space = |letter: char| letter.is_ascii_whitespace() || letter == RECORD_SEPARATOR.into();
    let mut rest = text.trim_start_matches(is_space);
    let mut features = Vec::new();
    let mut is_sequence = false;
    while !rest.is_empty() {
        // Only a sequence has a second value, and its lines are counted as features.
        let located = |error| match features.len() {
            0 => malformed(error),
            count => in_feature(count + 1, without_place(&error)),
        };
        let mut values = serde_json::Deserializer::from_str(rest).into_iter::<&RawValue>();
        let value = values.next().expect("there is more than white space").map_err(located)?.get();
        let members = members(value)?;
        if !features.is_empty() && (members.is_some() || !is_sequence) {
            return Err(Error::invalid("there is more than one collection; join them first"));
        }
        is_sequence = members.is_none();
        features.extend(members.unwrap_or(vec![value]));
        rest = rest[values.byte_offset()..].trim_start_matches(is_space);
    }
    let offset = |part: &str| part.as_ptr().addr() - text.as_ptr().addr();
    let end = |part: &str| offset(part) + part.len();
    let [opening, between, closing] = match features[..] {
        [] => [text, "", ""],
        [only] => [&text[..offset(only)], "", &text[end(only)..]],
        [first, second, ..] => {
            let last = features[features.len() - 1];
            [&text[..offset(first)], &text[end(first)..offset(second)], &text[end(last)..]]
        }
    }
    .map(String::from);
    Ok((features, FeatureStyle { opening, between, closing }))
}

/// The features in a collection or a list, or `None` if `value` is itself a feature.
fn members(value: &str) -> Result<Option<Vec<&str>>> {
    const NOT_GEOJSON: &str = "this is JSON, but not GeoJSON with features; save it as CSV first";
    let not_geojson = |_| Error::invalid(NOT_GEOJSON);
    let members = if value.starts_with('[') {
        let members: Vec<&RawValue> = serde_json::from_str(value).map_err(not_geojson)?;
        let first = members.first().map(|first| serde_json::from_str::<Outermost>(first.get()));
        let kind = first.transpose().map_err(not_geojson)?.and_then(|first| first.kind);
        kind.filter(|kind| kind == "Feature").and(Some(members))
    } else {
        let Outermost { kind, features } = serde_json::from_str(value).map_err(not_geojson)?;
        match kind.as_ref().and_then(Value::as_str) {
            Some("Feature") => return Ok(None),
            Some("FeatureCollection") => features,
            Some("Topology") => {
                return Err(Error::invalid("this is TopoJSON; convert it with topo2geo first"));
            }
            _ => None,
        }
    };
    let members = members.ok_or_else(|| Error::invalid(NOT_GEOJSON))?;
    Ok(Some(members.into_iter().map(RawValue::get).collect()))
}

/// An error's cause without its line and column, which count from the feature and not the file.
fn without_place(error: &serde_json::Error) -> String {
    let text = error.to_string();
    text.rsplit_once(" at line ").map_or(&*text, |(cause, _)| cause).into()
}

/// The coordinates that the first features have, and then their numeric properties.
fn offered(features: &[&str]) -> Result<Vec<String>> {
    const MAX_PROPERTIES: usize = 64;
    let mut dim = 2;
    let mut properties = Vec::new();
    for (number, text) in (1..).zip(features).take(SAMPLED_FEATURES) {
        let feature = Feature::parse(number, text)?;
        dim = dim.max(feature.bounds().dim());
        for name in feature.properties().into_keys() {
            let is_new = properties.len() < MAX_PROPERTIES && !properties.contains(&name);
            let can_be_chosen = !name.is_empty() && !name.contains(',') && !AXES.contains(&&*name);
            if is_new && can_be_chosen && feature.number(&name).is_ok_and(f64::is_finite) {
                properties.push(name);
            }
        }
    }
    Ok(AXES[..dim].iter().map(|&axis| axis.into()).chain(properties).collect())
}

/// Finds what a name, or a number from 1 in the `offered` list, stands for.
fn source<'a>(name: &str, offered: &'a [String]) -> Result<Source<'a>> {
    let by_name = offered.iter().find(|own| *own == name);
    let by_number = || offered.get(name.parse::<usize>().ok()?.checked_sub(1)?);
    let by_alias = || match name.to_lowercase().as_str() {
        "lon" | "lng" | "longitude" => offered.first(),
        "lat" | "latitude" => offered.get(1),
        lowered => offered.iter().find(|own| own.to_lowercase() == lowered),
    };
    let found = by_name.or_else(by_number).or_else(by_alias).ok_or_else(|| {
        let (name, known) = (quoted(name), in_a_list(offered));
        Error::invalid(format!("the features have no number called {name}; they have {known}"))
    })?;
    Ok(AXES.iter().position(|axis| axis == found).map_or(Source::Property(found), Source::Axis))
}

impl<'a> Feature<'a> {
    /// Parses the feature with this number, from 1.
    fn parse(number: usize, text: &'a str) -> Result<Self> {
        let feature: Self = serde_json::from_str(text)
            .map_err(|error| in_feature(number, without_place(&error)))?;
        let has_other_properties =
            feature.properties.is_some_and(|own| !own.get().starts_with('{'));
        if !text.starts_with('{') || has_other_properties {
            return Err(in_feature(number, "a feature and its properties must be objects"));
        }
        Ok(feature)
    }

    fn properties(&self) -> BTreeMap<String, &'a RawValue> {
        self.properties.and_then(|own| serde_json::from_str(own.get()).ok()).unwrap_or_default()
    }

    /// The value of a property, which may be a number in quotes, or NaN if it is absent or null.
    fn number(&self, name: &str) -> Result<f64> {
        let text = self.properties().get(name).map_or("null", |value| value.get());
        if text == "null" {
            return Ok(f64::NAN);
        }
        let number = text.trim_matches('"').parse().ok().filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| Error::invalid(format!("{} is not a number", quoted(name))))
    }

    fn bounds(&self) -> ShapeBox {
        let mut bounds = ShapeBox::default();
        if let Some(geometry) = &self.geometry {
            include(&mut bounds, geometry);
        }
        bounds
    }
}

fn include(bounds: &mut ShapeBox, geometry: &Geometry) {
    let positions: Vec<&Position> =
        match &geometry.value {
            GeometryValue::Point { coordinates } => vec![coordinates],
            GeometryValue::MultiPoint { coordinates }
            | GeometryValue::LineString { coordinates } => coordinates.iter().collect(),
            GeometryValue::MultiLineString { coordinates }
            | GeometryValue::Polygon { coordinates } => coordinates.iter().flatten().collect(),
            GeometryValue::MultiPolygon { coordinates } => {
                coordinates.iter().flatten().flatten().collect()
            }
            GeometryValue::GeometryCollection { geometries } => {
                for member in geometries {
                    include(bounds, member);
                }
                Vec::new()
            }
        };
    for position in positions {
        bounds.include(position.as_slice().iter().copied());
    }
}
