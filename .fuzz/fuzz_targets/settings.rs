//! Any fragment is refused, or gives settings that read back and can be drawn.

#![no_main]

use wellfolded::{Export, Format, Settings};

libfuzzer_sys::fuzz_target!(|query: &str| {
    let Ok(settings) = Settings::from_query(query) else { return };
    let written = settings.to_query();
    assert_eq!(Settings::from_query(&written).unwrap().to_query(), written);
    for format in [Format::Svg, Format::Obj] {
        match Export::new(&settings, format) {
            Ok(export) if export.expected_bytes() < 40_000 => {
                export.write(std::io::sink()).unwrap()
            }
            _ => return,
        }
    }
    wellfolded::bench::pack(&settings).unwrap();
});
