//! Times batches beside a loop of wellfolded's own single calls, which must never be faster.

use std::hint::black_box;

use wellfolded::Curve;

use crate::table::{Target, row};
use crate::timing::{Times, time_both_briefly};

const COUNT: usize = 4096;
const CURVES: [&str; 7] = ["z", "gray", "hilbert", "skilling", "beta", "peano", "meurthe"];

pub fn run() {
    for length in [8, COUNT] {
        let mut cases = [
            cases::<2>(length),
            cases::<3>(length),
            cases::<4>(length),
            cases::<8>(length),
            cases::<12>(length),
        ]
        .concat();
        cases.sort_by(|(_, a), (_, b)| a.ratio().total_cmp(&b.ratio()));
        for (rank, (case, times)) in [("best", &cases[0]), ("worst", &cases[cases.len() - 1])] {
            row(
                &format!("Batches of {length}, {rank} ({case})"),
                "Single calls",
                *times,
                Target::Within(1.0),
            );
        }
    }
}

/// Times each curve in batches of `length`, at a shallow level and at the deepest of 64 bits.
fn cases<const DIM: usize>(length: usize) -> Vec<(String, Times)> {
    let mut cases = Vec::new();
    for (name, curve) in
        CURVES.iter().filter_map(|name| Some((name, Curve::named(name, DIM).ok()?)))
    {
        let deepest = (1_u128 << u64::BITS).ilog(u128::from(curve.scale()).pow(DIM as u32));
        for level in [3, deepest] {
            let grid = curve.grid(level).unwrap();
            let mut random = fastrand::Rng::with_seed(1);
            let indices: Vec<_> =
                (0..COUNT).map(|_| random.u64(..=grid.last_index() as u64)).collect();
            let mut cells = vec![[0_u32; DIM]; COUNT];
            let mut single_cells = cells.clone();
            let in_batches = || {
                for (indices, cells) in
                    indices.chunks(length).zip(black_box(&mut cells).chunks_mut(length))
                {
                    grid.points(indices, cells.as_flattened_mut()).unwrap();
                }
            };
            let singly = || {
                for (&index, cell) in indices.iter().zip(black_box(&mut single_cells)) {
                    *cell = grid.point_array(index.into()).unwrap();
                }
            };
            let case = |what| format!("{name} {what}, d = {DIM}, level {level}");
            cases.push((case("points"), time_both_briefly(COUNT, in_batches, singly)));

            let [mut found, mut single_found] = [(); 2].map(|()| vec![0_u64; COUNT]);
            let in_batches = || {
                for (cells, found) in
                    cells.chunks(length).zip(black_box(&mut found).chunks_mut(length))
                {
                    grid.indices(cells.as_flattened(), found).unwrap();
                }
            };
            let singly = || {
                for (cell, index) in cells.iter().zip(black_box(&mut single_found)) {
                    *index = grid.index(cell).unwrap() as u64;
                }
            };
            cases.push((case("indices"), time_both_briefly(COUNT, in_batches, singly)));
        }
    }
    cases
}
