//! Fuzzes the parser of definitions. Any text must be refused, or give a curve that can be printed,
//! parsed again and traversed.

#![no_main]

use wellfolded::{Curve, Notation};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(curve) = text.parse::<Curve>() else { return };
    let start = |curve: &Curve| curve.grid(2).unwrap().path().take(100).collect::<Vec<_>>();
    for notation in [Notation::Text, Notation::Latex, Notation::Json] {
        let read: Curve = curve.describe(notation).unwrap().parse().unwrap();
        assert_eq!(start(&read), start(&curve));
    }
    let deepest = curve.grid(curve.max_level()).unwrap();
    let index = deepest.last_index() / 3;
    assert_eq!(deepest.index_of_tile(&deepest.vertices(index).unwrap()), Ok(index));
});
