//! The name and the size that the viewer gives for a file that it offers.

use super::format::Format;
use super::plan::Export;
use super::unused;

impl Export {
    /// The size to tell the user. A small file that has no pixels is quick to make, so it is measured.
    pub(crate) fn bytes_to_announce(&self) -> u64 {
        const MAX_MEASURED_BYTES: u64 = 100_000;
        let has_pixels = matches!(self.format, Format::Png | Format::Gif);
        let mut file = Vec::new();
        let is_quick = !has_pixels && self.expected_bytes() <= MAX_MEASURED_BYTES;
        if is_quick && self.write(&mut file).is_ok() {
            file.len() as u64
        } else {
            self.expected_bytes()
        }
    }

    /// The suggested name of the file, which mentions no setting that the format leaves out.
    pub(crate) fn file_name(&self) -> String {
        let mut view = self.view.clone();
        view.settings
            .clear(|setting| unused::is_left_out(setting, &self.view.settings, self.format));
        let is_geojson = self.format == Format::Json && view.has_features();
        view.file_name(if is_geojson { "geojson" } else { self.format.row().extension() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::picture::Settings;

    fn export(query: &str, format: Format) -> Export {
        Export::new(&Settings::from_query(query).unwrap(), format).unwrap()
    }

    #[test]
    fn a_name_has_only_what_the_file_holds() {
        let query = "curve=peano&dim=2&level=2&compare=z&solution=on";
        for (format, name) in [
            (Format::Pdf, "worksheet-peano-and-z-2d-level2.pdf"),
            (Format::Svg, "peano-and-z-2d-level2.svg"),
            (Format::Csv, "peano-2d-level2.csv"),
        ] {
            assert_eq!(export(query, format).file_name(), name);
        }
    }

    #[test]
    fn the_size_of_a_small_outline_is_exact() {
        let outline =
            export("curve=gosper&level=3&style=outline&plotter=on&corners=1", Format::Svg);
        let mut file = Vec::new();
        outline.write(&mut file).unwrap();
        assert_eq!(outline.bytes_to_announce(), file.len() as u64);
    }
}
