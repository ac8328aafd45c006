//! Agreement with other crates.

use crate::support::*;

#[case]
fn hilbert_agrees_with_fast_hilbert() {
    for level in 1..=7 {
        for (index, cell) in (0..).zip(path(&curve("hilbert", 2), level)) {
            // The axes are swapped, since `fast_hilbert` takes its first step along its second
            // axis.
            let (y, x) = fast_hilbert::h2xy::<u32>(index, level as u8);
            assert_eq!(cell, [u64::from(x), u64::from(y)], "level {level}, index {index}");
        }
    }
}

#[case]
fn z_agrees_with_zorder() {
    for (index, cell) in (0..).zip(path(&curve("z", 2), 6)) {
        assert_eq!(zorder::index_of([cell[0] as u32, cell[1] as u32]), index);
    }
    for (index, cell) in (0..).zip(path(&curve("z", 3), 4)) {
        assert_eq!(zorder::index_of([cell[0] as u16, cell[1] as u16, cell[2] as u16]), index);
    }
}
