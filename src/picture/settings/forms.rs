//! Reads and writes settings as text: one at a time by name, in a link, and as JSON.

use serde::de::{Deserialize, Deserializer, Error as _};
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::{Kind, SETTINGS, Settings};
use crate::engine::error::{Error, Result};
use crate::engine::words::{joined, nearest, quoted};

impl Settings {
    /// Sets the setting called `name` by parsing `value`. An empty value restores the default.
    ///
    /// # Errors
    /// If the name is unknown or the value has the wrong form. Whether the value suits the curve
    /// is checked when the settings are used.
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        match SETTINGS.iter().position(|setting| setting.name == name) {
            Some(number) => self.fields_mut()[number].set(name, value),
            None => Err(unknown(name)),
        }
    }

    /// The value of the setting called `name`, as it is written, or `None` if it has none.
    pub(crate) fn get(&self, name: &str) -> Option<String> {
        self.fields()[SETTINGS.iter().position(|setting| setting.name == name)?].text()
    }

    /// Reads settings from a JSON object. Null restores a default, and any other value that is not
    /// a string is parsed from its JSON text.
    pub(crate) fn from_map(values: serde_json::Map<String, serde_json::Value>) -> Result<Self> {
        let mut settings = Self::default();
        for (name, value) in values {
            match value {
                serde_json::Value::Null => settings.set(&name, "")?,
                serde_json::Value::String(text) => settings.set(&name, &text)?,
                other => settings.set(&name, &other.to_string())?,
            }
        }
        Ok(settings)
    }

    /// Reads the part of a link after `#`, such as `curve=beta&dim=4`.
    ///
    /// # Errors
    /// If a name is unknown or a value has the wrong form, as for [`Settings::set`].
    pub fn from_query(query: &str) -> Result<Self> {
        let mut settings = Self::default();
        for (name, value) in form_urlencoded::parse(query.trim_start_matches('#').as_bytes()) {
            settings.set(&name, &value)?;
        }
        Ok(settings)
    }

    /// Writes the settings that have a value as the part of a link after `#`.
    pub fn to_query(&self) -> String {
        let pairs = SETTINGS.iter().zip(self.fields()).filter_map(|(setting, field)| {
            let encoded: String =
                form_urlencoded::byte_serialize(field.text()?.as_bytes()).collect();
            // Commas and colons are safe in a URL's fragment, and unescaped they keep links
            // legible.
            let legible = encoded.replace("%2C", ",").replace("%3A", ":");
            let legible = match setting.name {
                "at" | "visits" => legible.replace("%2F", "/"),
                "refine" | "note" => legible.replace("%3B", ";"),
                _ => legible,
            };
            Some(format!("{}={legible}", setting.name))
        });
        joined(pairs, "&")
    }
}

/// The error for an unknown setting, which suggests the most similar name.
fn unknown(name: &str) -> Error {
    let known = SETTINGS.iter().map(|setting| (setting.name, setting.name));
    let near = nearest(name, known).expect("there are settings");
    Error::invalid(format!("unknown setting {}; did you mean \"{near}\"?", quoted(name)))
}

/// Settings serialise as a flat map. Counts and real numbers become JSON numbers, and all other
/// values, including indices, become strings.
impl Serialize for Settings {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let rows = SETTINGS.iter().zip(self.fields());
        let given: Vec<_> = rows
            .filter_map(|(setting, field)| Some((setting, field.text()?, field.number())))
            .collect();
        let mut map = serializer.serialize_map(Some(given.len()))?;
        for (setting, text, number) in given {
            match (setting.kind, number) {
                (Kind::Count, Some(count)) => map.serialize_entry(setting.name, &(count as u32))?,
                (Kind::Amount, Some(amount)) => map.serialize_entry(setting.name, &amount)?,
                _ => map.serialize_entry(setting.name, &text)?,
            }
        }
        map.end()
    }
}

impl<'de> Deserialize<'de> for Settings {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_map(Deserialize::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}
