//! Fuzzes the parser of L-systems, with Fractint's files. Any text must be refused, or give a path
//! that can be listed.

#![no_main]

use wellfolded::{Export, Format, Settings};

const MAX_BYTES: u64 = 40_000;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut settings = Settings::from_query("level=1").unwrap();
    settings.set("definition", text).unwrap();
    if let Ok(export) = Export::new(&settings, Format::Csv)
        && export.expected_bytes() < MAX_BYTES
    {
        export.write(std::io::sink()).unwrap();
    }
});
