//! Built-in sample files for trying out the data features. Their names start with `sample:`.

use std::fmt::Write;

use fastrand::Rng;

use crate::engine::error::{Error, Result};
use crate::engine::words::quoted;

/// Generates the sample file with this name. Returns `None` if the name does not start with
/// `sample:`, and an error if it does but there is no such sample.
pub(crate) fn sample(name: &str) -> Option<Result<Vec<u8>>> {
    let random = &mut Rng::with_seed(1);
    Some(match name.strip_prefix("sample:")? {
        "towns" => Ok(towns(random).into()),
        "program" => Ok(program(random)),
        "networks" => Ok(NETWORKS.into()),
        "still-life" => Ok(super::still_life::png()),
        other => Err(Error::invalid(format!(
            "there is no sample {}; there are towns, program, networks and still-life",
            quoted(other)
        ))),
    })
}

/// A CSV table of the special-purpose blocks of IPv4 addresses, as the RFCs list them.
const NETWORKS: &str = "block,use
0.0.0.0/8,This network
10.0.0.0/8,Private
100.64.0.0/10,Shared
127.0.0.0/8,Loopback
169.254.0.0/16,Link-local
172.16.0.0/12,Private
192.168.0.0/16,Private
198.18.0.0/15,Benchmarks
224.0.0.0/4,Multicast
240.0.0.0/4,Reserved
";

/// Generates a CSV table of random towns. Most cluster around a few cities, and the rest lie
/// anywhere.
fn towns(random: &mut Rng) -> String {
    const COUNT: usize = 800;
    let cities = [
        (22.0, 25.0, 22.0),
        (70.0, 68.0, 26.0),
        (28.0, 78.0, 12.0),
        (80.0, 20.0, 10.0),
        (50.0, 50.0, 50.0),
    ];
    let mut table = String::from("name,x,y,people\n");
    for number in 0..COUNT {
        let (x, y, reach) = cities[number % cities.len()];
        let [east, north] =
            [x, y].map(|middle: f64| middle + reach * (random.f64() - random.f64()));
        let people = (200.0 / (random.f64() + 0.004)).round();
        writeln!(table, "Town {},{east:.2},{north:.2},{people}", number + 1)
            .expect("a string has room");
    }
    table
}

/// Generates bytes that resemble an executable, with regions of code, text, a table, compressed
/// data and padding.
fn program(random: &mut Rng) -> Vec<u8> {
    const KIB: usize = 1024;
    const INSTRUCTIONS: [&[u8]; 7] = [
        b"\x48\x89\xe5",
        b"\x48\x8b\x45\xf8",
        b"\xe8\x1c\x02\0\0",
        b"\x0f\x85\x9a\0\0\0",
        b"\xc3",
        b"\x83\xc4\x10",
        b"\x31\xc0",
    ];
    const WORDS: [&str; 8] = ["the ", "file ", "could ", "not ", "be ", "opened", "error: ", ".\n"];
    let mut file = Vec::new();
    let mut fill_to = |end: usize, next: &mut dyn FnMut(usize) -> Vec<u8>| {
        while file.len() < end * KIB {
            file.extend(next(file.len()));
        }
        file.truncate(end * KIB);
    };
    fill_to(76, &mut |_| {
        [INSTRUCTIONS[random.usize(..INSTRUCTIONS.len())], &[random.u8(..)]].concat()
    });
    fill_to(88, &mut |_| vec![0]);
    fill_to(132, &mut |_| WORDS[random.usize(..WORDS.len())].into());
    fill_to(164, &mut |offset| (offset as u64 / 8).to_le_bytes().into());
    fill_to(236, &mut |_| vec![random.u8(..)]);
    fill_to(256, &mut |_| vec![0xff]);
    file
}
