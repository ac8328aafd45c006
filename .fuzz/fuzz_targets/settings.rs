//! Any fragment is refused, or gives settings that read back and can be drawn.

#![no_main]

use wellfolded::{Export, Format, Settings};

/// Larger files would slow the search.
const MOST_SVG_BYTES: u64 = 40_000;
const MOST_BYTES: u64 = 400_000;

libfuzzer_sys::fuzz_target!(|query: &str| {
    let Ok(mut settings) = Settings::from_query(query) else { return };
    let written = settings.to_query();
    assert_eq!(Settings::from_query(&written).unwrap().to_query(), written);
    let Ok(drawing) = Export::new(&settings, Format::Svg) else { return };
    if drawing.expected_bytes() >= MOST_SVG_BYTES {
        return;
    }
    wellfolded::bench::pack(&settings).unwrap();
    if !written.contains("size=") {
        settings.set("size", "96px").unwrap();
    }
    for format in [Format::Svg, Format::Png, Format::Obj, Format::Stl] {
        let most_bytes = if format == Format::Png { MOST_SVG_BYTES } else { MOST_BYTES };
        if let Ok(export) = Export::new(&settings, format)
            && export.expected_bytes() < most_bytes
        {
            export.write(std::io::sink()).unwrap();
        }
    }
});
