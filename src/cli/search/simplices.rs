//! Searches the traversals of one tiling of the triangle or the tetrahedron.

use std::io::Write;

use super::question::{Arguments, print_best, print_list, with_progress};
use crate::cli::failure::{Failure, warn};
use crate::engine::analysis::BestCurve;
use crate::engine::analysis::census::{Census, Criterion, Property, Score};
use crate::engine::atlas::distinct_indices;
use crate::engine::blueprint::{Scheme, SimplexTiling};
use crate::engine::catalog::Named;
use crate::engine::error::{Error, Result};

pub(super) fn run(
    arguments: &Arguments,
    scheme: Scheme,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let tiling = SimplexTiling { scheme, dim: arguments.dim.unwrap_or(0) };
    if !SimplexTiling::ALL.contains(&tiling) {
        return Err(Error::limit(format!(
            "tilings are searched in dimension 2 and 3, and not {}",
            tiling.dim
        ))
        .into());
    }
    let mut wanted: Vec<_> =
        arguments.properties.iter().map(|word| property(word)).collect::<Result<_>>()?;
    let needed = arguments.best.map(Criterion::finite_if).filter(|needed| !wanted.contains(needed));
    wanted.extend(needed);
    let mut census = with_progress(|progress| Census::take(tiling, &wanted, progress));
    let count = census.count();
    let curve = |number| Ok((Named::OnTiling(tiling, number), tiling.numbered(number)));
    if arguments.count {
        return Ok(writeln!(out, "{count}")?);
    }
    if count == 0 {
        warn(needed.map_or("no curve has all of that".into(), |needed| {
            format!("no such curve is {}, so the measure is infinite for all", needed.word())
        }));
        return Ok(());
    }
    if let Some(criterion) = arguments.best {
        let numbers: Vec<_> = census.numbers_from(0).collect();
        let scores = with_progress(|progress| criterion.rank(tiling, &numbers, progress))?;
        return print_best(
            curve(scores[0].number)?,
            criterion,
            &best_in_words(criterion, &scores),
            out,
        );
    }
    let Some(size) = arguments.random else {
        return print_list(census.numbers_from(0).map(curve), count, out);
    };
    let indices = distinct_indices(count, size, arguments.seed_for(size, count));
    let numbers = indices.filter_map(|index| census.numbers_from(index).next());
    print_list(numbers.map(curve), size.min(count as usize) as u32, out)
}

fn property(word: &str) -> Result<Property> {
    let found = Property::ALL.into_iter().find(|own| own.word().eq_ignore_ascii_case(word));
    found.ok_or_else(|| {
        Error::invalid(format!("{word} is defined for cubes only, so it cannot go with --tiling"))
    })
}

fn best_in_words(criterion: Criterion, scores: &[Score]) -> String {
    let Score { number, lower, upper } = scores[0];
    if criterion == Criterion::Pieces {
        let ties = scores.iter().filter(|score| score.upper <= upper).count();
        return format!("{upper}; {ties} of {} have so few, and none fewer", scores.len());
    }
    let floor = scores.iter().map(|score| score.lower).fold(lower, f64::min);
    BestCurve { number, lower, upper, floor }.in_words()
}
