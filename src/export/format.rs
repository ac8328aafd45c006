//! The table of file formats, which the command line, the viewer and `Export` all read.

use std::str::FromStr;

#[cfg(feature = "export")]
use super::writer::Writer;
use crate::engine::error::Error;
use crate::engine::words::{joined, quoted};
use crate::picture::settings::{Length, Size, Unit};

/// A kind of file to [`Export`](crate::Export). It parses from its extension.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A vector drawing.
    Svg,
    /// The drawing as a raster image.
    Png,
    /// The drawing as TikZ source for LaTeX.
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
    /// An animated drawing, which shows the motion that `animate` chooses.
    Gif,
    /// A vector drawing on a page, with its font.
    Pdf,
}

/// What a format holds, which decides the settings that matter to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Drawing,
    Model,
    Table,
}

/// The description of one format in [`FORMATS`].
pub(crate) struct Row {
    pub format: Format,
    /// The format's file extensions, without the dot. The first is the default.
    pub extensions: &'static [&'static str],
    pub title: &'static str,
    pub media_type: &'static str,
    pub kind: Kind,
    /// The size that is used unless the settings give one. It is `None` only for tables.
    pub default_size: Option<Size>,
    /// A sentence on what the format is for.
    pub purpose: &'static str,
    #[cfg(feature = "export")]
    pub(super) writer: Writer,
}

/// Every format.
pub(crate) static FORMATS: &[Row] = &[
    Row {
        format: Format::Svg,
        extensions: &["svg"],
        title: "SVG",
        media_type: "image/svg+xml",
        kind: Kind::Drawing,
        default_size: Some(Size::OF_DRAWING),
        purpose: "A vector drawing, for papers, Inkscape and plotters.",
        #[cfg(feature = "export")]
        writer: super::writers::svg::WRITER,
    },
    Row {
        format: Format::Png,
        extensions: &["png"],
        title: "PNG",
        media_type: "image/png",
        kind: Kind::Drawing,
        default_size: Some(longest_side(1600.0, Unit::PX)),
        purpose: "The drawing in pixels.",
        #[cfg(feature = "export")]
        writer: super::writers::png::WRITER,
    },
    Row {
        format: Format::Tikz,
        extensions: &["tikz", "tex"],
        title: "TikZ",
        media_type: "text/x-tex",
        kind: Kind::Drawing,
        // Fits the text width of the article class.
        default_size: Some(longest_side(120.0, Unit::MM)),
        purpose: "The drawing as LaTeX source.",
        #[cfg(feature = "export")]
        writer: super::writers::tikz::WRITER,
    },
    Row {
        format: Format::Gif,
        extensions: &["gif"],
        title: "GIF",
        media_type: "image/gif",
        kind: Kind::Drawing,
        default_size: Some(longest_side(600.0, Unit::PX)),
        purpose: "The drawing in motion, for slides.",
        #[cfg(feature = "export")]
        writer: super::writers::gif::WRITER,
    },
    Row {
        format: Format::Obj,
        extensions: &["obj"],
        title: "OBJ",
        media_type: "model/obj",
        kind: Kind::Model,
        default_size: Some(Size::OF_MODEL),
        purpose: "A coloured model, for Blender and its like.",
        #[cfg(feature = "export")]
        writer: super::writers::obj::WRITER,
    },
    Row {
        format: Format::Stl,
        extensions: &["stl"],
        title: "STL",
        media_type: "model/stl",
        kind: Kind::Model,
        default_size: Some(Size::OF_MODEL),
        purpose: "A mesh without colours, for 3D printing.",
        #[cfg(feature = "export")]
        writer: super::writers::stl::WRITER,
    },
    Row {
        format: Format::Glb,
        extensions: &["glb"],
        title: "glTF",
        media_type: "model/gltf-binary",
        kind: Kind::Model,
        default_size: Some(Size::OF_MODEL),
        purpose: "A coloured model in one compact file.",
        #[cfg(feature = "export")]
        writer: super::writers::glb::WRITER,
    },
    Row {
        format: Format::Csv,
        extensions: &["csv"],
        title: "CSV",
        media_type: "text/csv",
        kind: Kind::Table,
        default_size: None,
        purpose: "The cells in order, as a table.",
        #[cfg(feature = "export")]
        writer: super::writers::cells::CSV_WRITER,
    },
    Row {
        format: Format::Json,
        extensions: &["json"],
        title: "JSON",
        media_type: "application/json",
        kind: Kind::Table,
        default_size: None,
        purpose: "The cells in order, as an array.",
        #[cfg(feature = "export")]
        writer: super::writers::cells::JSON_WRITER,
    },
    Row {
        format: Format::Pdf,
        extensions: &["pdf"],
        title: "PDF",
        media_type: "application/pdf",
        kind: Kind::Drawing,
        default_size: Some(Size::OF_DRAWING),
        purpose: "A vector drawing, to print or to include in LaTeX.",
        #[cfg(feature = "export")]
        writer: super::writers::pdf::WRITER,
    },
];

/// A size that fixes only the longest side, and leaves the aspect ratio free.
const fn longest_side(length: f64, unit: Unit) -> Size {
    Size { width: None, side: Length(length, unit) }
}

impl Row {
    /// The format's default file extension, without the dot.
    pub fn extension(&self) -> &'static str {
        self.extensions[0]
    }

    fn has_extension(&self, extension: &str) -> bool {
        self.extensions.iter().any(|known| known.eq_ignore_ascii_case(extension))
    }
}

impl Format {
    pub(crate) fn row(self) -> &'static Row {
        FORMATS.iter().find(|row| row.format == self).expect("every format has a row")
    }

    /// The format's media type, such as `image/svg+xml`.
    pub fn media_type(self) -> &'static str {
        self.row().media_type
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(extension: &str) -> Result<Self, Error> {
        if let Some(row) = FORMATS.iter().find(|row| row.has_extension(extension)) {
            return Ok(row.format);
        }
        if extension.eq_ignore_ascii_case("html") {
            return Err(Error::invalid(
                "a web page is made by the viewer: choose Export, then HTML",
            ));
        }
        if extension.eq_ignore_ascii_case("geojson") {
            return Err(Error::invalid(
                "sorted GeoJSON is written by `wellfolded sort`, or with --format json",
            ));
        }
        let known = joined(FORMATS.iter().flat_map(|row| row.extensions), ", ");
        let message = format!("unknown format {}; the formats are {known}", quoted(extension));
        Err(Error::invalid(message))
    }
}
