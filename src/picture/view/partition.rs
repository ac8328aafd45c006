//! The `parts` setting on a path of cells or leaves. A user's points have parts of their own.

use std::sync::Arc;

use num_bigint::BigUint;

use super::View;
use crate::data::dataset::{PartCutter, format_number};
use crate::engine::error::{Error, Result};
use crate::engine::tree::Survey;
use crate::engine::words::{grouped, in_a_list};
use crate::picture::path::OpenPath;
use crate::picture::route::{IndexRange, Node, Route};
use crate::picture::settings::Settings;

/// The most cells of a path without rules whose parts are surveyed, times its dimension.
const MAX_SURVEYED: u128 = 1 << 17;
/// With more parts than this, a sentence gives only the least and the greatest of their figures.
const MAX_LISTED: usize = 8;

/// The runs that the vertices of one level are cut into.
#[derive(Debug)]
pub(crate) struct Partition {
    pub parts: Vec<IndexRange>,
    /// The sum of each part's weights. It is empty unless the parts share weights.
    pub weights: Vec<f64>,
    /// How the parts lie in space, or `None` if the path has no tiles, or that is too much work.
    pub survey: Option<Survey>,
}

impl Partition {
    /// The partition that the settings ask for, if they do and the vertices are not a user's points.
    pub(super) fn of(
        settings: &Settings,
        path: &OpenPath,
        level: u32,
    ) -> Result<Option<Arc<Self>>> {
        let Some(count) = settings.parts.filter(|_| path.points.is_none()) else { return Ok(None) };
        let question = format!("parts {count} {level}");
        path.memo.answer(question, || Self::new(path, level, count)).map(Some)
    }

    fn new(path: &OpenPath, level: u32, count: u32) -> Result<Self> {
        let last = path.route.last_index(level);
        if u128::from(count - 1) > last {
            let noun = if path.growth.is_some() { "leaves" } else { "cells" };
            let cause =
                format!("{count} parts are more than the path's {} {noun}", grouped(last + 1));
            return Err(Error::invalid(cause));
        }
        let of_leaves = path.growth.as_ref().map_or(&[][..], |growth| &growth.weights);
        let starts = if of_leaves.is_empty() {
            even_starts(last, count)
        } else {
            weighted_starts(of_leaves, count)?
        };
        let lasts = starts[1..].iter().map(|next| next - 1).chain([last]);
        let parts: Vec<_> =
            starts.iter().zip(lasts).map(|(&first, last)| IndexRange { first, last }).collect();
        let weight = |part: &IndexRange| {
            Some(of_leaves.get(part.first as usize..=part.last as usize)?.iter().sum::<f64>())
        };
        let weights = parts.iter().filter_map(weight).collect();
        Ok(Self { survey: survey(&*path.route, level, &starts), parts, weights })
    }

    /// The number, from 0, of the part that holds the vertex with this index.
    pub fn holding(&self, index: u128) -> usize {
        self.parts.partition_point(|part| part.first <= index) - 1
    }
}

fn even_starts(last_index: u128, count: u32) -> Vec<u128> {
    let cells = BigUint::from(last_index) + 1_u8;
    let start = |part: u32| (&cells * part + (count - 1)) / count;
    (0..count).map(|part| start(part).try_into().expect("a part starts at a cell")).collect()
}

fn weighted_starts(weights: &[f64], count: u32) -> Result<Vec<u128>> {
    let total: f64 = weights.iter().sum();
    if total <= 0.0 {
        return Err(Error::invalid("the points in the curve's shape have no weight"));
    }
    let mut cutter = PartCutter::new(count as usize, weights.len(), Some(total));
    let mut starts = Vec::new();
    for (index, &weight) in (0..).zip(weights) {
        if cutter.take(weight) == starts.len() {
            starts.push(index);
        }
    }
    Ok(starts)
}

fn survey(route: &dyn Route, level: u32, starts: &[u128]) -> Option<Survey> {
    if let Some(curve) = route.curve() {
        let starts: Vec<_> =
            starts.iter().map(|&index| route.address(Node { level, index })).collect();
        return Survey::of_curve(curve, &starts);
    }
    let (last, dim) = (route.last_index(level), route.facts().dim);
    let cells = route.cells().filter(|_| last < MAX_SURVEYED / dim as u128)?;
    let facet = route.cells_across(Node::WHOLE, level).powi(1 - dim as i32);
    let mut contacts = Vec::new();
    for index in 0..=last {
        let earlier =
            cells.neighbours(Node { level, index }).ok()?.into_iter().filter(|&own| own < index);
        contacts.extend(earlier.map(|other| ([other as usize, index as usize], Some(facet))));
    }
    let firsts: Vec<_> = starts.iter().map(|&start| start as usize).collect();
    Some(Survey::of_contacts(last as usize + 1, &firsts, &contacts))
}

impl View {
    /// The number, from 0, of the part that a node begins in, or `None` if there are no parts.
    pub fn part_of(&self, node: Node) -> Option<usize> {
        self.settings.parts?;
        if let Some(points) = &self.path.points {
            return Some(points.part_of(node.index));
        }
        let is_exact = node.level == self.level;
        let index =
            if is_exact { node.index } else { self.route().indices_of(node, self.level).first };
        Some(self.partition.as_ref()?.holding(index))
    }

    /// Gives the sizes of the parts, their pieces and the boundary between them.
    pub fn parts_in_words(&self) -> Option<String> {
        let Partition { parts, weights, survey } =
            self.partition.as_deref().filter(|own| own.parts.len() > 1)?;
        let sizes: Vec<_> = parts.iter().map(|part| part.count()).collect();
        let (count, noun) = (
            parts.len(),
            self.nouns_of_vertices()[usize::from(sizes.iter().any(|&size| size > 1))],
        );
        let mut sentences =
            vec![format!("{count} parts of {} {noun}.", figures(&sizes, |&size| grouped(size)))];
        if !weights.is_empty() {
            sentences
                .push(format!("They weigh {}.", figures(weights, |&weight| format_number(weight))));
        }
        match survey {
            Some(Survey { pieces, boundary }) => {
                sentences.push(pieces_in_words(pieces));
                sentences.extend(boundary.map(|size| self.boundary_in_words(size)));
            }
            None if self.route().cells().is_some() => {
                sentences.push("Counting their pieces is past the limit on work.".into());
            }
            None => {}
        }
        Some(sentences.join(" "))
    }

    /// The size and the pieces of one part, in brackets, if there are too many parts to list them.
    pub(in crate::picture) fn figures_of_part(&self, part: usize) -> Option<String> {
        let partition = self.partition.as_ref().filter(|own| own.parts.len() > MAX_LISTED)?;
        let size = partition.parts[part].count();
        let pieces =
            partition.survey.as_ref().map(|survey| survey.pieces[part]).filter(|&count| count > 1);
        let pieces = pieces.map_or(String::new(), |count| format!(" in {count} pieces"));
        Some(format!(
            " ({} {}{pieces})",
            grouped(size),
            self.nouns_of_vertices()[usize::from(size > 1)]
        ))
    }

    fn boundary_in_words(&self, size: f64) -> String {
        let size = format_number(size);
        match self.facts().dim {
            1 => format!("Points of boundary: {size}."),
            2 if size == "1" => "The boundary between parts is 1 side long.".into(),
            2 => format!("The boundary between parts is {size} sides long."),
            _ => format!("The boundary between parts is {size} times the cube's facet."),
        }
    }
}

fn pieces_in_words(pieces: &[usize]) -> String {
    match pieces.iter().sum::<usize>() {
        total if total == pieces.len() => "Each is in one piece.".into(),
        total => format!("They have {} pieces, {total} in all.", figures(pieces, usize::to_string)),
    }
}

/// One figure if all the parts have it; else each part's if they are few, or the least and greatest.
fn figures<T: PartialOrd>(values: &[T], write: impl Fn(&T) -> String) -> String {
    let least = values.iter().fold(&values[0], |least, own| if own < least { own } else { least });
    let most = values.iter().fold(least, |most, own| if own > most { own } else { most });
    match values.len() {
        _ if least == most => write(least),
        ..=MAX_LISTED => in_a_list(&values.iter().map(write).collect::<Vec<_>>()),
        _ => format!("{} to {}", write(least), write(most)),
    }
}
