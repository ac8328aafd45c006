//! The file formats and their names.

use std::str::FromStr;

use crate::error::Error;
use crate::words::{joined, quoted};

/// A kind of file to [`Export`](crate::Export). It parses from its extension.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A vector drawing.
    Svg,
    /// The same drawing in pixels.
    Png,
    /// The same drawing for LaTeX.
    Tikz,
    /// Lines or a mesh, with colours.
    Obj,
    /// A binary mesh for 3D printing.
    Stl,
    /// Binary glTF.
    Glb,
    /// The cells as a table.
    Csv,
    /// The cells as an array of arrays.
    Json,
}

const EXTENSIONS: [(&str, Format); 9] = [
    ("svg", Format::Svg),
    ("png", Format::Png),
    ("tikz", Format::Tikz),
    ("tex", Format::Tikz),
    ("obj", Format::Obj),
    ("stl", Format::Stl),
    ("glb", Format::Glb),
    ("csv", Format::Csv),
    ("json", Format::Json),
];

impl Format {
    pub(super) fn is_drawing(self) -> bool {
        matches!(self, Self::Svg | Self::Png | Self::Tikz)
    }

    pub(super) fn is_model(self) -> bool {
        matches!(self, Self::Obj | Self::Stl | Self::Glb)
    }

    /// The format's media type, such as `image/svg+xml`.
    pub fn media_type(self) -> &'static str {
        match self {
            Self::Svg => "image/svg+xml",
            Self::Png => "image/png",
            Self::Tikz => "text/x-tex",
            Self::Obj => "model/obj",
            Self::Stl => "model/stl",
            Self::Glb => "model/gltf-binary",
            Self::Csv => "text/csv",
            Self::Json => "application/json",
        }
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(extension: &str) -> Result<Self, Error> {
        let found = EXTENSIONS.iter().find(|(known, _)| known.eq_ignore_ascii_case(extension));
        found.map(|&(_, format)| format).ok_or_else(|| {
            let known = joined(EXTENSIONS.map(|(known, _)| known), ", ");
            Error::invalid(format!("unknown format {}; the formats are {known}", quoted(extension)))
        })
    }
}
