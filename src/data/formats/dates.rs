//! Reads dates and times as ISO 8601 writes them.

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::Offset;

/// The seconds from the start of 1970 to a date such as `2026-03-01` or `2026-03-01T12:00+01:00`.
/// A time without an offset is taken to be in UTC. Returns `None` for any other text.
pub(crate) fn seconds(text: &str) -> Option<f64> {
    // The library also reads 20260301, which in a table is a number.
    if !matches!(text.as_bytes(), [_, _, _, _, b'-', _, _, b'-', ..]) {
        return None;
    }
    let in_utc = || Offset::UTC.to_timestamp(text.parse::<DateTime>().ok()?).ok();
    let instant = text.parse::<Timestamp>().ok().or_else(in_utc)?;
    Some(instant.as_duration().as_secs_f64())
}
