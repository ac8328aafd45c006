//! Fuzzes the table reader. Any bytes must be refused with a line number or the name of their
//! format, or give rows with the requested number of columns.

#![no_main]

use wellfolded::bench::read_table;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let chosen = ["lat".to_string(), "1".to_string()];
    let requests: [(usize, &[String]); 4] = [(1, &[]), (2, &[]), (3, &[]), (2, &chosen)];
    // Each input gets only one of the requests, since setting up a reader takes most of the time.
    let (count, columns) = requests[bytes.len() % requests.len()];
    match read_table(bytes, count, columns) {
        Ok(rows) => {
            assert!(rows.iter().all(|(_, numbers)| numbers.len() == count));
            assert!(rows.is_sorted_by_key(|(line, _)| line));
            assert_no_plain_row_is_lost(bytes, &rows, count);
        }
        Err(error) => {
            let message = error.to_string();
            assert!(message.starts_with("line ") || message.starts_with("this is "), "{error}");
        }
    }
});

/// Asserts that every line of exactly `count` comma-separated integers became a row. Input with
/// quotes, brackets or unusual bytes is not checked.
fn assert_no_plain_row_is_lost(bytes: &[u8], rows: &[(usize, Vec<f64>)], count: usize) {
    if !bytes.is_ascii() || bytes.iter().any(|byte| b"\"([\r\0".contains(byte)) {
        return;
    }
    for (number, line) in (1..).zip(bytes.split(|&byte| byte == b'\n')) {
        let fields: Vec<_> = line.split(|&byte| byte == b',').collect();
        let is_digits = |field: &&[u8]| !field.is_empty() && field.iter().all(u8::is_ascii_digit);
        if fields.len() == count && fields.iter().all(is_digits) {
            assert!(rows.iter().any(|&(line, _)| line == number), "line {number} is lost");
        }
    }
}
