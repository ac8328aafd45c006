//! Times every built-in curve in each of several dimensions, so that no slow case goes unseen.
//! `sweep.py` runs it and picks out the best and the worst.

use std::fmt;
use std::hint::black_box;

use divan::Bencher;
use wellfolded::{Curve, Family, Grid, bench, catalog};

const DIMS: [usize; 6] = [2, 3, 4, 8, 16, 32];
/// The highest dimension that the `lindel` crate supports.
const MAX_PEER_AXES: usize = 16;
/// The number of queries or cells in one timed run. `sweep.py` has the same constant.
const COUNT: usize = 1 << 14;

fn main() {
    divan::main();
}

#[derive(Clone, Copy, PartialEq)]
struct Case {
    name: &'static str,
    dim: usize,
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.name, self.dim)
    }
}

impl Case {
    fn curve(self) -> Curve {
        Curve::named(self.name, self.dim).unwrap()
    }

    /// The deepest grid whose coordinates fit the widest type that `lindel` has in this dimension.
    fn grid_for_single_queries(self) -> Grid {
        let coordinate_bits = (128 / self.dim.next_power_of_two()).min(32);
        self.grid_within(coordinate_bits * self.dim)
    }

    fn grid_for_batches(self) -> Grid {
        self.grid_within(64)
    }

    /// Returns the deepest grid whose indices fit `index_bits` bits and whose coordinates fit
    /// `u32`.
    fn grid_within(self, index_bits: usize) -> Grid {
        let curve = self.curve();
        // The coordinates are checked too, since those of a curve that is off the grid need an
        // extra bit.
        let fits = |grid: &Grid| {
            grid.last_index() <= u128::MAX >> (128 - index_bits)
                && grid.points::<u128, u32>(&[], &mut []).is_ok()
        };
        let grids = (0..=curve.max_level()).rev().map(|level| curve.grid(level).unwrap());
        grids.into_iter().find(fits).unwrap()
    }
}

/// Returns every curve in each of `DIMS`, and the Hilbert curves also in every other dimension that
/// `lindel` supports.
fn all_cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for entry in catalog() {
        let has_peer = entry.family() == Family::Hilbert || entry.name() == "skilling";
        for dim in entry.dims() {
            let is_listed = DIMS.contains(&dim) || (has_peer && (2..=MAX_PEER_AXES).contains(&dim));
            if is_listed && Curve::named(entry.name(), dim).is_ok() {
                cases.push(Case { name: entry.name(), dim });
            }
        }
    }
    cases
}

/// Returns the cases whose curves fill a cube, since only there does a cell have exactly one index.
fn cube_cases() -> Vec<Case> {
    let has_index =
        |case: &Case| case.curve().grid(1).unwrap().index(&vec![0_u32; case.dim]).is_ok();
    all_cases().into_iter().filter(has_index).collect()
}

fn simplex_cases() -> Vec<Case> {
    let cubes = cube_cases();
    all_cases().into_iter().filter(|case| !cubes.contains(case)).collect()
}

fn random_indices(grid: &Grid) -> Vec<u128> {
    let mut random = fastrand::Rng::with_seed(1);
    (0..COUNT).map(|_| random.u128(..=grid.last_index())).collect()
}

/// Returns the cells at these indices. This also builds the curve's lookup tables before timing
/// starts.
fn cells_of(grid: &Grid, indices: &[u128]) -> Vec<u32> {
    let mut cells = vec![0; indices.len() * grid.curve().dim()];
    grid.points(indices, &mut cells).unwrap();
    cells
}

#[divan::bench(args = all_cases(), sample_count = 15)]
fn path(bencher: Bencher, case: Case) {
    let mut path = case.grid_for_single_queries().path();
    let mut cells = vec![0_u32; COUNT * case.dim];
    bencher.bench_local(|| path.read(black_box(&mut cells)).unwrap());
}

#[divan::bench(args = cube_cases(), sample_count = 15)]
fn index(bencher: Bencher, case: Case) {
    let grid = case.grid_for_single_queries();
    let cells = cells_of(&grid, &random_indices(&grid));
    bencher.bench_local(|| {
        for cell in cells.chunks_exact(case.dim) {
            black_box(grid.index(black_box(cell)).unwrap());
        }
    });
}

#[divan::bench(args = all_cases(), sample_count = 15)]
fn point(bencher: Bencher, case: Case) {
    let grid = case.grid_for_single_queries();
    let indices = random_indices(&grid);
    let mut cell = cells_of(&grid, &indices)[..case.dim].to_vec();
    bencher.bench_local(|| {
        for &index in &indices {
            grid.points(&[black_box(index)], black_box(&mut cell)).unwrap();
        }
    });
}

#[divan::bench(args = simplex_cases(), sample_count = 5)]
fn plain_point(bencher: Bencher, case: Case) {
    let grid = case.grid_for_single_queries();
    let indices = random_indices(&grid);
    let mut cell = vec![0; case.dim];
    bencher.bench_local(|| {
        for &index in &indices {
            bench::plain_point(&grid, black_box(index), black_box(&mut cell));
        }
    });
}

#[divan::bench(args = cube_cases(), sample_count = 15)]
fn indices(bencher: Bencher, case: Case) {
    let grid = case.grid_for_batches();
    let cells = cells_of(&grid, &random_indices(&grid));
    let mut indices = vec![0_u64; COUNT];
    bencher.bench_local(|| grid.indices(&cells, black_box(&mut indices)).unwrap());
}

#[divan::bench(args = all_cases(), sample_count = 15)]
fn points(bencher: Bencher, case: Case) {
    let grid = case.grid_for_batches();
    let indices = random_indices(&grid);
    let mut cells = cells_of(&grid, &indices);
    let indices: Vec<u64> = indices.into_iter().map(|index| index as u64).collect();
    bencher.bench_local(|| grid.points(&indices, black_box(&mut cells)).unwrap());
}

/// Calls `$time` with random cells and `lindel`'s functions for dimension `$dim`. This is a macro
/// because `lindel` fixes its dimension and coordinate type at compile time.
macro_rules! with_lindel {
    ($dim:expr, $time:ident, $bencher:expr) => {
        with_lindel!($dim, $time, $bencher, u32: 2 3 4, u16: 5 6 7 8, u8: 9 10 11 12 13 14 15 16)
    };
    ($dim:expr, $time:ident, $bencher:expr, $($type:ident: $($known:literal)*),*) => {
        match $dim {
            $($($known => {
                let mut random = fastrand::Rng::with_seed(1);
                let cells = (0..COUNT).map(|_| [(); $known].map(|()| random.$type(..))).collect();
                $time($bencher, cells, lindel::hilbert_encode, lindel::hilbert_decode);
            })*)*
            _ => unreachable!("only these dimensions are listed"),
        }
    };
}

fn time_encoding<Cell: Copy, Key>(
    bencher: Bencher,
    cells: Vec<Cell>,
    encode: impl Fn(Cell) -> Key,
    _decode: impl Fn(Key) -> Cell,
) {
    bencher.bench_local(|| {
        for &cell in &cells {
            black_box(encode(black_box(cell)));
        }
    });
}

fn time_decoding<Cell, Key: Copy>(
    bencher: Bencher,
    cells: Vec<Cell>,
    encode: impl Fn(Cell) -> Key,
    decode: impl Fn(Key) -> Cell,
) {
    let keys: Vec<_> = cells.into_iter().map(encode).collect();
    bencher.bench_local(|| {
        for &key in &keys {
            black_box(decode(black_box(key)));
        }
    });
}

#[divan::bench(args = 2..=MAX_PEER_AXES, sample_count = 15)]
fn lindel_index(bencher: Bencher, dim: usize) {
    with_lindel!(dim, time_encoding, bencher);
}

#[divan::bench(args = 2..=MAX_PEER_AXES, sample_count = 15)]
fn lindel_point(bencher: Bencher, dim: usize) {
    with_lindel!(dim, time_decoding, bencher);
}
