//! Times the generation of whole paths.

use std::hint::black_box;

use wellfolded::{Curve, Grid, catalog};

use crate::table::{Target, row};
use crate::timing::{Times, time, time_both};

pub fn run() {
    hilbert_in_two_dimensions();
    hilbert_a_cell_at_a_time();
    butz_in_three_dimensions();
    for dim in 2..=5 {
        worst_of_the_sixteen(dim);
    }
}

/// Returns a named curve's grid at the level whose size is nearest to a million cells.
fn million_cells(name: &str, dim: usize) -> Grid {
    let curve = Curve::named(name, dim).unwrap();
    let level = 1e6_f64.log(curve.scale().into()) / dim as f64;
    curve.grid(level.round() as u32).unwrap()
}

fn cell_count(grid: &Grid) -> usize {
    grid.last_index() as usize + 1
}

fn hilbert_in_two_dimensions() {
    let grid = million_cells("hilbert", 2);
    let cells = cell_count(&grid);
    let level = grid.level() as u8;
    let mut buffer = vec![0_u32; 2 * cells];
    let own = time(cells, || grid.path().read(black_box(&mut buffer)));
    let peer = time(cells, || {
        for (index, cell) in (0..).zip(black_box(&mut buffer).chunks_exact_mut(2)) {
            (cell[0], cell[1]) = fast_hilbert::h2xy(index, level);
        }
    });
    row("2D Hilbert path", "`fast_hilbert` loop", Times { own, peer }, Target::Faster(20.0));
}

/// Times iteration over single cells. Each cell goes through `black_box`, for both libraries.
fn hilbert_a_cell_at_a_time() {
    let grid = million_cells("hilbert", 2);
    let cells = cell_count(&grid);
    let level = grid.level() as u8;
    let own = || {
        for cell in grid.path().arrays::<u32, 2>().unwrap() {
            black_box(cell);
        }
    };
    let peer = || {
        for index in 0..cells as u64 {
            black_box(fast_hilbert::h2xy::<u32>(index, level));
        }
    };
    let times = time_both(cells, own, peer);
    row("2D Hilbert, `Path::arrays`", "`fast_hilbert` loop", times, Target::Faster(3.0));
}

fn butz_in_three_dimensions() {
    let grid = million_cells("butz", 3);
    let cells = cell_count(&grid);
    let mut buffer = vec![0_u32; 3 * cells];
    let peer_curve = spacecurve::curve_from_name("hilbert", 3, 1 << grid.level()).unwrap();
    let own = time(cells, || grid.path().read(black_box(&mut buffer)));
    let peer = time(cells, || {
        for (index, cell) in (0..).zip(black_box(&mut buffer).chunks_exact_mut(3)) {
            cell.copy_from_slice(&peer_curve.point(index));
        }
    });
    row("3D Butz path", "`spacecurve`", Times { own, peer }, Target::Faster(100.0));
}

/// Prints a table row for the slowest path among the paper's sixteen curves, which come first in
/// the catalogue.
fn worst_of_the_sixteen(dim: usize) {
    let (name, times) = catalog()[..16]
        .iter()
        .filter(|entry| entry.dims().contains(&dim))
        .map(|entry| (entry.title(), against_filling(entry.name(), dim)))
        .max_by(|(_, a), (_, b)| a.ratio().total_cmp(&b.ratio()))
        .unwrap();
    let work = format!("Worst path of the sixteen, d = {dim} ({name})");
    row(&work, "allocate and fill", times, Target::Within(3.0));
}

/// Times collecting a path into a new vector, against filling one of that size with a constant.
fn against_filling(name: &str, dim: usize) -> Times {
    let grid = million_cells(name, dim);
    let cells = cell_count(&grid);
    time_both(cells, || grid.path().into_vec::<u32>(), || vec![black_box(7_u32); dim * cells])
}
