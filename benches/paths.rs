//! Whole paths into a buffer.

use std::hint::black_box;

use wellfolded::{Curve, Grid, catalog};

use crate::{Target, row, time, time_both};

/// The level nearest to a million cells.
fn grid(curve: &Curve) -> (Grid, usize) {
    let grid = curve
        .grid((1e6_f64.log(curve.scale().into()) / curve.dim() as f64).round() as u32)
        .unwrap();
    let cells = grid.last_index() as usize + 1;
    (grid, cells)
}

pub fn run() {
    let (square, cells) = grid(&Curve::named("hilbert", 2).unwrap());
    let mut buffer = vec![0_u32; 2 * cells];
    let own = time(cells, || square.path().read(black_box(&mut buffer)));
    let peer = time(cells, || {
        for (index, cell) in (0..).zip(black_box(&mut buffer).chunks_exact_mut(2)) {
            (cell[0], cell[1]) = fast_hilbert::h2xy(index, 10);
        }
    });
    row("2D Hilbert path", own, "`fast_hilbert` loop", peer, Target::Faster(20.0));

    let (cube, cells) = grid(&Curve::named("butz", 3).unwrap());
    let (mut buffer, other) = (
        vec![0_u32; 3 * cells],
        spacecurve::curve_from_name("hilbert", 3, 1 << cube.level()).unwrap(),
    );
    let own = time(cells, || cube.path().read(black_box(&mut buffer)));
    let peer = time(cells, || {
        for (index, cell) in (0..).zip(black_box(&mut buffer).chunks_exact_mut(3)) {
            cell.copy_from_slice(&other.point(index));
        }
    });
    row("3D Butz path", own, "`spacecurve`", peer, Target::Faster(100.0));

    for dim in 2..=5 {
        let timed =
            catalog()[..16].iter().filter(|entry| entry.dims().contains(&dim)).map(|entry| {
                let (grid, cells) = grid(&Curve::named(entry.name(), dim).unwrap());
                let (own, fill) = time_both(
                    cells,
                    || grid.path().into_vec::<u32>(),
                    || vec![black_box(7_u32); dim * cells],
                );
                (entry.title(), own, fill)
            });
        let (name, own, fill) = timed.max_by(|a, b| (a.1 / a.2).total_cmp(&(b.1 / b.2))).unwrap();
        row(
            &format!("Worst path of the sixteen, d = {dim} ({name})"),
            own,
            "allocate and fill",
            fill,
            Target::Within(3.0),
        );
    }
}
