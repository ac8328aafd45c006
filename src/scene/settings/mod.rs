//! The one set of settings behind the URL, the element, the viewer and the command line.

mod choices;
mod meaning;
mod values;

use serde::de::{Deserialize, Deserializer, Error as _};
use serde::ser::{Serialize, SerializeMap, Serializer};

pub(crate) use choices::{Label, Palette, Plotter, Projection, Style, Theme, Through};
pub(super) use meaning::repeated;
pub(crate) use values::{
    CellBox, Colour, IndexRange, Length, List, Pair, Size, Slice, Turn, Unit, Value, Vertices,
};

use super::fixed::Fixed;
use crate::error::{Error, Result};
use crate::words::{joined, nearest, quoted};

macro_rules! settings {
    ($($field:ident $name:literal: $type:ty = $help:literal,)*) => {
        /// What to show and how. Every setting is optional, and has the name and syntax that it
        /// has in a link or on the command line.
        ///
        /// ```
        /// let mut settings = wellfolded::Settings::from_query("curve=beta&dim=4")?;
        /// settings.set("slice", "4:0")?;
        /// assert_eq!(settings.to_query(), "curve=beta&dim=4&slice=4:0");
        /// # Ok::<(), wellfolded::Error>(())
        /// ```
        #[derive(Clone, Debug, Default, PartialEq)]
        pub struct Settings {
            $(pub(crate) $field: Option<$type>,)*
        }

        /// Each setting's name, and a line on what it means.
        pub(crate) const NAMES: &[(&str, &str)] = &[$(($name, $help),)*];

        impl Settings {
            fn store(&mut self, name: &str, text: &str) -> Option<Result<()>> {
                match name {
                    $($name => Some(read(name, text).map(|value| self.$field = value)),)*
                    _ => None,
                }
            }

            /// The name and value of each setting that is given.
            pub(crate) fn pairs(&self) -> Vec<(&'static str, String)> {
                let all = [$(($name, self.$field.as_ref().map(Value::write)),)*];
                all.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
            }
        }
    };
}

settings! {
    curve "curve": String = "The name of a curve",
    definition "definition": String = "A curve in the paper's notation, instead of a name",
    dim "dim": u32 = "The dimension, 1 to 64",
    level "level": u32 = "The level of refinement, from 0",
    exponent "exponent": u32 = "2 for the squared traversal, or more",
    range "range": IndexRange = "A..B: only indices A to B - 1",
    slice "slice": List<Slice> = "4:0,5:3: only cells at 0 on axis 4 and at 3 on axis 5",
    focus "focus": List<u128> = "3,1: step into child 3, then into its child 1",
    projection "projection": Projection = "orthographic, perspective, oblique, petrie or grid",
    axes "axes": List<u32> = "1,3 or 1,2,4: the axes shown",
    rotate "rotate": List<Turn> = "1:4:30: turn 30 degrees in the plane of axes 1 and 4",
    vertices "vertices": Vertices = "equilateral, tetrahedron, or points as in 0,0;2,0;1,1",
    style "style": Style = "line, tube or tiles",
    through "through": Through = "Draw through each tile's centroid or its anchor",
    thickness "thickness": f64 = "The width of the line or tube, in cells",
    explode "explode": f64 = "How far tiles shrink apart, 0 to 0.9",
    color "color": Colour = "viridis, plasma, cividis, or one colour as #rrggbb",
    labels "labels": List<Label> = "none, or some of axes, ends, grid, numbers, previous",
    theme "theme": Theme = "auto, light or dark",
    camera "camera": Pair<f64> = "The camera's yaw and pitch, in degrees",
    zoom "zoom": f64 = "The magnification; 1 shows everything",
    pan "pan": Pair<Fixed> = "The point in the middle of the picture, as x,y",
    compare "compare": String = "Viewer only: a second curve to show beside the first",
    time "time": f64 = "Viewer only: how much of the path is drawn, 0 to 1",
    cell "cell": u128 = "Viewer only: the index of the picked cell",
    highlight "highlight": IndexRange = "Viewer only: A..B lights that section and rings its ends",
    cover "cover": CellBox = "Viewer only: 3,3:8,10 lights the sections that cover this box",
    max_ranges "max-ranges": u32 = "Viewer only: the most sections that cover the box",
    size "size": Size = "The longest side of an export, as 100mm, or a page, as 1600x900px",
    radius "radius": Length = "The radius of an exported line or tube, as 1.5mm",
    corners "corners": f64 = "How round the corners of a flat drawing are, 0 to 1",
    plotter "plotter": Plotter = "on draws one plain stroke; lift raises the pen at jumps",
}

/// The value of a setting, or none for an empty text.
pub(crate) fn read<T: Value>(name: &str, text: &str) -> Result<Option<T>> {
    let fault = |expected| Error::invalid(format!("{name} {} is not {expected}", quoted(text)));
    if text.trim().is_empty() { Ok(None) } else { T::read(text).map(Some).map_err(fault) }
}

impl Settings {
    /// Gives a setting a value. An empty value restores the default.
    ///
    /// # Errors
    /// If the name is unknown or the value has the wrong form. Whether the value suits the curve
    /// is checked when the settings are used.
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        self.store(name, value).unwrap_or_else(|| {
            let near =
                nearest(name, NAMES.iter().map(|&(name, _)| (name, name))).unwrap_or_default();
            Err(Error::invalid(format!(
                "unknown setting {}; did you mean \"{near}\"?",
                quoted(name)
            )))
        })
    }

    pub(crate) fn merge(
        &mut self,
        values: serde_json::Map<String, serde_json::Value>,
    ) -> Result<()> {
        values.into_iter().try_for_each(|(name, value)| match value {
            serde_json::Value::Null => self.set(&name, ""),
            serde_json::Value::String(text) => self.set(&name, &text),
            other => self.set(&name, &other.to_string()),
        })
    }

    /// Reads the part of a link after `#`, such as `curve=beta&dim=4`.
    ///
    /// # Errors
    /// As [`Settings::set`].
    pub fn from_query(query: &str) -> Result<Self> {
        let mut settings = Self::default();
        for (name, value) in form_urlencoded::parse(query.trim_start_matches('#').as_bytes()) {
            settings.set(&name, &value)?;
        }
        Ok(settings)
    }

    /// The settings that are given, as the part of a link after `#`.
    pub fn to_query(&self) -> String {
        let pairs = self.pairs().into_iter().map(|(name, value)| {
            let encoded: String = form_urlencoded::byte_serialize(value.as_bytes()).collect();
            // These are safe in a fragment, and keep links legible.
            format!("{name}={}", encoded.replace("%2C", ",").replace("%3A", ":"))
        });
        joined(pairs, "&")
    }
}

/// A flat map. Counts and amounts are numbers; the rest, indices included, are strings.
impl Serialize for Settings {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        const COUNTS: [&str; 4] = ["dim", "level", "exponent", "max-ranges"];
        const AMOUNTS: [&str; 5] = ["thickness", "explode", "zoom", "time", "corners"];
        let pairs = self.pairs();
        let mut map = serializer.serialize_map(Some(pairs.len()))?;
        for (name, text) in pairs {
            match (text.parse::<u32>(), text.parse::<f64>()) {
                (Ok(count), _) if COUNTS.contains(&name) => map.serialize_entry(name, &count)?,
                (_, Ok(amount)) if AMOUNTS.contains(&name) => map.serialize_entry(name, &amount)?,
                _ => map.serialize_entry(name, &text)?,
            }
        }
        map.end()
    }
}

impl<'de> Deserialize<'de> for Settings {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut settings = Self::default();
        settings.merge(Deserialize::deserialize(deserializer)?).map_err(D::Error::custom)?;
        Ok(settings)
    }
}
