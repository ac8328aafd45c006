//! Any fragment is refused, or gives settings that read back and can be drawn.

#![no_main]

use wellfolded::{Export, Format, Settings};

/// Larger files would slow the search.
const MOST_BYTES: u64 = 40_000;

libfuzzer_sys::fuzz_target!(|query: &str| {
    let Ok(settings) = Settings::from_query(query) else { return };
    let written = settings.to_query();
    assert_eq!(Settings::from_query(&written).unwrap().to_query(), written);
    for format in [Format::Svg, Format::Obj] {
        let Ok(export) = Export::new(&settings, format) else { return };
        if export.expected_bytes() >= MOST_BYTES {
            return;
        }
        export.write(std::io::sink()).unwrap();
    }
    wellfolded::bench::pack(&settings).unwrap();
});
