//! Searches the atlas of three-dimensional Hilbert curves.

use std::io::Write;

use super::question::{Arguments, print_best, print_list, with_progress};
use crate::cli::failure::{Failure, warn};
use crate::engine::analysis::BestCurve;
use crate::engine::analysis::census::{self, Criterion};
use crate::engine::atlas::{Atlas, DIM, Filter, Property};
use crate::engine::catalog::Named;
use crate::engine::error::{Error, Result};

pub(super) fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let matches = Atlas::get().matches(&filter(arguments)?);
    let curve = |number| Ok((Named::InAtlas(number), Atlas::get().blueprint(number)?));
    if arguments.count {
        return Ok(writeln!(out, "{}", matches.count())?);
    }
    if matches.count() == 0 {
        warn("no curve has all of that");
        return Ok(());
    }
    if let Some(criterion) = arguments.best {
        let Criterion::Locality(measure) = criterion else {
            return Err(only_for_tilings("--best pieces").into());
        };
        let best = with_progress(|progress| BestCurve::among(&matches, measure, progress))
            .expect("there is a match");
        return print_best(curve(best.number)?, criterion, &best.in_words(), out);
    }
    let Some(size) = arguments.random else {
        return print_list(matches.numbers().map(curve), matches.count(), out);
    };
    let sample = matches.sample(size, arguments.seed_for(size, matches.count()));
    print_list(sample.iter().copied().map(curve), sample.len() as u32, out)
}

fn filter(arguments: &Arguments) -> Result<Filter> {
    if let Some(dim) = arguments.dim.filter(|&dim| dim != DIM) {
        return Err(only_for_tilings(&format!("dimension {dim}")));
    }
    // Every curve of the atlas is continuous.
    let words = arguments
        .properties
        .iter()
        .filter(|word| !word.eq_ignore_ascii_case(census::Property::Continuous.word()));
    let property = |word: &String| {
        Property::ALL
            .into_iter()
            .find(|own| own.word().eq_ignore_ascii_case(word))
            .ok_or_else(|| only_for_tilings(word))
    };
    Ok(Filter { properties: words.map(property).collect::<Result<_>>()?, gates: arguments.gates })
}

fn only_for_tilings(what: &str) -> Error {
    Error::invalid(format!(
        "{what} needs --tiling; without it, the search is of the cube's Hilbert curves in dimension {DIM}"
    ))
}
