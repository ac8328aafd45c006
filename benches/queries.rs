//! Times index and point queries on random cells, one at a time and in batches.

use std::hint::black_box;
use std::process::Command;

use wellfolded::{Curve, Grid};

use crate::table::{Target, row};
use crate::timing::{Times, time, time_both};

const COUNT: usize = 1 << 18;

pub fn run() {
    single_hilbert_queries();
    hilbert_batches(2, 32);
    hilbert_batches(3, 21);
    z_indices();
    higher_dimensions();
}

fn grid(name: &str, dim: usize, level: u32) -> Grid {
    Curve::named(name, dim).unwrap().grid(level).unwrap()
}

/// Returns the coordinates of `COUNT` random cells, which are the same on every run.
fn random_cells(grid: &Grid) -> Vec<u32> {
    let mut random = fastrand::Rng::with_seed(1);
    let spare_bits = u32::BITS - grid.level();
    (0..COUNT * grid.curve().dim()).map(|_| random.u32(..) >> spare_bits).collect()
}

/// Calls `call` on each input. Inputs and results pass through `black_box`, so that the compiler
/// cannot merge the calls into a batch.
#[inline(never)]
fn call_each<T: Copy, R>(inputs: &[T], call: &impl Fn(T) -> R) {
    for &input in inputs {
        black_box(call(black_box(input)));
    }
}

/// Times `own` and `peer`, calling each once for every input.
fn singly<T: Copy, A, B>(inputs: &[T], own: impl Fn(T) -> A, peer: impl Fn(T) -> B) -> Times {
    time_both(inputs.len(), || call_each(inputs, &own), || call_each(inputs, &peer))
}

fn single_hilbert_queries() {
    let grid = grid("hilbert", 2, 32);
    let coordinates = random_cells(&grid);
    let (cells, _) = coordinates.as_chunks::<2>();
    let mut indices = vec![0_u64; COUNT];
    grid.indices(&coordinates, &mut indices).unwrap();

    let times =
        singly(cells, |cell| grid.index(&cell).unwrap(), |[x, y]| fast_hilbert::xy2h(x, y, 32));
    row("One 2D Hilbert index", "`fast_hilbert`", times, Target::Faster(1.5));
    let times = singly(
        &indices,
        |index| grid.point_array::<u32, 2>(index.into()).unwrap(),
        |index| fast_hilbert::h2xy::<u32>(index, 32),
    );
    row("One 2D Hilbert point", "`fast_hilbert`", times, Target::Faster(1.5));
}

/// The nanoseconds per cell that a batch takes, to compute indices and to compute points.
struct BatchTimes {
    indices: f64,
    points: f64,
}

/// Times the Python package `hilbertsfc`. Returns `None` unless `$HILBERTSFC_PYTHON` can run it.
fn hilbertsfc(dim: usize, level: u32) -> Option<BatchTimes> {
    let output = Command::new(std::env::var_os("HILBERTSFC_PYTHON")?)
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/hilbertsfc_peer.py"))
        .args([dim.to_string(), level.to_string(), COUNT.to_string()])
        .output()
        .ok()?;
    let printed = String::from_utf8(output.stdout).ok()?;
    let numbers: Vec<_> = printed.split_whitespace().filter_map(|word| word.parse().ok()).collect();
    let [indices, points] = numbers[..] else { return None };
    Some(BatchTimes { indices, points })
}

fn hilbert_batches(dim: usize, level: u32) {
    let grid = grid("hilbert", dim, level);
    let peer = hilbertsfc(dim, level);
    let mut coordinates = random_cells(&grid);
    let mut indices = vec![0_u64; COUNT];
    let own = BatchTimes {
        indices: time(COUNT, || grid.indices(&coordinates, black_box(&mut indices))),
        points: time(COUNT, || grid.points(&indices, black_box(&mut coordinates))),
    };
    let Some(peer) = peer else {
        return eprintln!(
            "hilbertsfc did not run; own times in {dim}D: {:.2?} ns",
            [own.indices, own.points]
        );
    };
    let target = || Target::Faster(if dim == 2 { 1.5 } else { 1.0 });
    for (what, own, peer) in
        [("indices", own.indices, peer.indices), ("points", own.points, peer.points)]
    {
        row(
            &format!("Batch of {dim}D {what}, {level} bits"),
            "`hilbertsfc`",
            Times { own, peer },
            target(),
        );
    }
}

/// Times Z-order indices against the fastest form of `zorder` that this processor supports.
fn z_indices() {
    match zorder::bmi2::HardwareSupportToken::new() {
        Some(token) => {
            z_indices_beside("`zorder::bmi2`", |cell| zorder::bmi2::index_of(cell, token))
        }
        None => z_indices_beside("`zorder`", zorder::index_of),
    }
}

fn z_indices_beside(peer_name: &str, peer_index: impl Fn([u32; 2]) -> u64) {
    let grid = grid("z", 2, 32);
    let coordinates = random_cells(&grid);
    let (cells, _) = coordinates.as_chunks::<2>();
    let times = singly(cells, |cell| grid.index(&cell).unwrap(), &peer_index);
    row("One Z index", peer_name, times, Target::Within(1.2));

    let mut own_indices = vec![0_u64; COUNT];
    let mut peer_indices = vec![0_u64; COUNT];
    let own = || grid.indices(&coordinates, black_box(&mut own_indices));
    let peer = || {
        for (index, &cell) in black_box(&mut peer_indices).iter_mut().zip(cells) {
            *index = peer_index(cell);
        }
    };
    let times = time_both(COUNT, own, peer);
    row("Batch of Z indices", &format!("{peer_name} loop"), times, Target::Within(1.2));
}

fn higher_dimensions() {
    let times = single_hilbert_indices::<4>(32, lindel::hilbert_encode);
    row("One 4D Hilbert index, 32 bits", "`lindel`", times, Target::Faster(3.0));
    let in_16_bits = |cell: [u32; 8]| lindel::hilbert_encode(cell.map(|value| value as u16));
    let times = single_hilbert_indices(16, in_16_bits);
    row("One 8D Hilbert index, 16 bits", "`lindel`", times, Target::Faster(3.0));
}

fn single_hilbert_indices<const DIM: usize>(
    level: u32,
    peer: impl Fn([u32; DIM]) -> u128,
) -> Times {
    let grid = grid("hilbert", DIM, level);
    let coordinates = random_cells(&grid);
    let (cells, _) = coordinates.as_chunks::<DIM>();
    singly(cells, |cell| grid.index(&cell).unwrap(), peer)
}
