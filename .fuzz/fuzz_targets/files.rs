//! Fuzzes the readers of files: the survey of tables, ranges, GeoJSON, WKT, dates and PLY. Any bytes
//! must be refused, or give data that can be described and written out.

#![no_main]

const COLUMNS: [&str; 6] = ["", "", "", "1,2", "start:1,length:2", "chrom:1,pos:2,last:3"];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    wellfolded::bench::read_file(bytes, COLUMNS[bytes.len() % COLUMNS.len()]);
});
