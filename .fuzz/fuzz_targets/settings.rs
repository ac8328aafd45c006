//! Fuzzes the settings in a link. Any fragment must be refused, or give settings that survive a
//! round trip and can be drawn.

#![no_main]

use wellfolded::{Export, Format, Settings};

/// Exports that are expected to reach these sizes are skipped, since they would slow the fuzzer.
const MAX_SVG_BYTES: u64 = 40_000;
const MAX_BYTES: u64 = 400_000;

libfuzzer_sys::fuzz_target!(|query: &str| {
    let Ok(mut settings) = Settings::from_query(query) else { return };
    let written = settings.to_query();
    assert_eq!(Settings::from_query(&written).unwrap().to_query(), written);
    let Ok(drawing) = Export::new(&settings, Format::Svg) else { return };
    if drawing.expected_bytes() >= MAX_SVG_BYTES {
        return;
    }
    wellfolded::bench::pack(&settings).unwrap();
    if !written.contains("size=") {
        settings.set("size", "96px").unwrap();
    }
    for format in [Format::Svg, Format::Png, Format::Obj, Format::Stl] {
        let max_bytes = if format == Format::Png { MAX_SVG_BYTES } else { MAX_BYTES };
        if let Ok(export) = Export::new(&settings, format)
            && export.expected_bytes() < max_bytes
        {
            export.write(std::io::sink()).unwrap();
        }
    }
});
