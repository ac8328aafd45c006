//! The types of the settings for a user's data.

use super::value::{List, MAX_LIST_LEN, Value, split_exactly};
use crate::data::dataset::RealBox;
use crate::engine::words::joined;

/// The columns to read from a table, each a name or a number from 1. Only commas separate them,
/// since a name may contain spaces.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Columns(pub Vec<String>);

impl Value for Columns {
    fn read(text: &str) -> Result<Self, String> {
        let names: Vec<String> =
            text.splitn(MAX_LIST_LEN, ',').map(|name| name.trim().into()).collect();
        if names.iter().any(String::is_empty) {
            Err("a list of names, as in lon,lat".into())
        } else {
            Ok(Self(names))
        }
    }

    fn write(&self) -> String {
        self.0.join(",")
    }
}

impl Value for RealBox {
    fn read(text: &str) -> Result<Self, String> {
        let corner = |text: &str| List::read(text).ok().map(|List(coordinates)| coordinates);
        let corners = split_exactly(text, ':')
            .and_then(|[low, high]| Some(Self { low: corner(low)?, high: corner(high)? }));
        let is_box = |Self { low, high }: &Self| {
            low.len() == high.len() && low.iter().zip(high).all(|(low, high)| low <= high)
        };
        corners
            .filter(is_box)
            .ok_or("the lowest and the highest corner, as in -180,-90:180,90".into())
    }

    fn write(&self) -> String {
        joined(
            [&self.low, &self.high].map(|corner| joined(corner.iter().map(f64::write), ",")),
            ":",
        )
    }
}
