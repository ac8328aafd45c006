//! Indices and points, one at a time and in batches, on random cells.

use std::hint::black_box;
use std::process::Command;

use wellfolded::{Curve, Grid};

use crate::{Target, row, time, time_both};

const COUNT: usize = 1 << 18;

fn sample(name: &str, dim: usize, level: u32) -> (Grid, Vec<u32>) {
    let mut random = fastrand::Rng::with_seed(1);
    let cells = (0..COUNT * dim).map(|_| random.u32(..) >> (32 - level)).collect();
    (Curve::named(name, dim).unwrap().grid(level).unwrap(), cells)
}

/// Each input and result passes through `black_box`, so that calls are not merged into a batch.
#[inline(never)]
fn call_each<T: Copy, R>(inputs: &[T], call: &impl Fn(T) -> R) {
    inputs.iter().for_each(|&input| drop(black_box(call(black_box(input)))));
}

fn singly<T: Copy, A, B>(inputs: &[T], own: impl Fn(T) -> A, peer: impl Fn(T) -> B) -> (f64, f64) {
    time_both(inputs.len(), || call_each(inputs, &own), || call_each(inputs, &peer))
}

/// The times of `hilbertsfc` for indices and points, if `$HILBERTSFC_PYTHON` can run it.
fn hilbertsfc(dim: usize, level: u32) -> Option<[f64; 2]> {
    let mut python = Command::new(std::env::var_os("HILBERTSFC_PYTHON")?);
    python
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/hilbertsfc_peer.py"))
        .args([dim, level as usize, COUNT].map(|n| n.to_string()));
    let printed = String::from_utf8(python.output().ok()?.stdout).ok()?;
    printed
        .split_whitespace()
        .filter_map(|word| word.parse().ok())
        .collect::<Vec<_>>()
        .try_into()
        .ok()
}

pub fn run() {
    let (grid, cells) = sample("hilbert", 2, 32);
    let (pairs, mut indices) = (cells.as_chunks::<2>().0, vec![0_u64; COUNT]);
    grid.indices(&cells, &mut indices).unwrap();
    let (own, peer) =
        singly(pairs, |cell| grid.index(&cell).unwrap(), |[x, y]| fast_hilbert::xy2h(x, y, 32));
    row("One 2D Hilbert index", own, "`fast_hilbert`", peer, Target::Faster(1.5));
    let (own, peer) = singly(
        &indices,
        |index| grid.point_array::<u32, 2>(index.into()).unwrap(),
        |index| fast_hilbert::h2xy::<u32>(index, 32),
    );
    row("One 2D Hilbert point", own, "`fast_hilbert`", peer, Target::Faster(1.5));

    for (dim, level) in [(2, 32), (3, 21)] {
        let (grid, mut cells) = sample("hilbert", dim, level);
        let own = [
            time(COUNT, || grid.indices(&cells, black_box(&mut indices))),
            time(COUNT, || grid.points(&indices, black_box(&mut cells))),
        ];
        let Some(peer) = hilbertsfc(dim, level) else {
            eprintln!("hilbertsfc did not run; own times in {dim}D: {own:.2?} ns");
            continue;
        };
        for (place, what) in ["indices", "points"].into_iter().enumerate() {
            row(
                &format!("Batch of {dim}D {what}, {level} bits"),
                own[place],
                "`hilbertsfc`",
                peer[place],
                Target::Faster(1.0),
            );
        }
    }

    let (grid, _) = sample("z", 2, 32);
    let (own, peer) = singly(pairs, |cell| grid.index(&cell).unwrap(), zorder::index_of);
    row("One Z index", own, "`zorder`", peer, Target::Within(1.2));
    let mut others = indices.clone();
    let (own, peer) = time_both(
        COUNT,
        || grid.indices(&cells, black_box(&mut indices)),
        || {
            let slots = black_box(&mut others).iter_mut();
            slots.zip(pairs).for_each(|(slot, &cell)| *slot = zorder::index_of(cell))
        },
    );
    row("Batch of Z indices", own, "`zorder` loop", peer, Target::Within(1.2));

    let (grid, cells) = sample("hilbert", 4, 32);
    let (own, peer) =
        singly(cells.as_chunks::<4>().0, |cell| grid.index(&cell).unwrap(), lindel::hilbert_encode);
    row("One 4D Hilbert index, 32 bits", own, "`lindel`", peer, Target::Faster(3.0));
    let (grid, cells) = sample("hilbert", 8, 16);
    let (own, peer) = singly(
        cells.as_chunks::<8>().0,
        |cell| grid.index(&cell).unwrap(),
        |cell| lindel::hilbert_encode(cell.map(|value| value as u16)),
    );
    row("One 8D Hilbert index, 16 bits", own, "`lindel`", peer, Target::Faster(3.0));
}
