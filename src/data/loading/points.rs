//! Reads points, threads them, and ranks the curves on them.

use super::{Gaps, Progress, Watched, few};
use crate::data::dataset::{
    Aside, Body, Content, Corners, Dataset, Head, Points, Ranked, Recipe, RowStyle, Texts, Tour,
};
use crate::data::tabular::{Names, Proposal, Request, Table};
use crate::engine::catalog::listed;
use crate::engine::error::{Error, Result};
use crate::engine::notation::MAX_DIM;
use crate::engine::words::{grouped, joined};
use crate::picture::Settings;
use crate::picture::route::{Ordering, Source};

const MOST_POINTS: usize = 1 << 21;
const MOST_COORDINATES: usize = 1 << 24;

/// Texts as they are gathered.
#[derive(Default)]
struct Pile {
    letters: Vec<u8>,
    ends: Vec<u32>,
}

impl Pile {
    fn add(&mut self, text: &[u8]) {
        self.letters.extend_from_slice(text);
        self.ends.push(self.letters.len() as u32);
    }

    fn put_in(&self, body: &mut Body) -> Texts {
        body.add_texts(&self.letters, &self.ends)
    }
}

/// A table of points that are in no order yet.
struct Reading {
    /// In the unit cube.
    coordinates: Vec<f64>,
    points: Points,
    body: Body,
    offered: Vec<String>,
    chosen: Vec<String>,
    notes: Vec<String>,
}

pub(super) fn load(
    settings: &Settings,
    recipe: Recipe,
    file: &[u8],
    progress: Progress,
) -> Result<Dataset> {
    let Reading { coordinates, mut points, mut body, offered, chosen, notes } =
        read(settings, file, progress)?;
    for thread in settings.threads() {
        let order = ordering(thread, points.dim())?.order(&coordinates);
        points
            .orders
            .push((thread.key(), body.add(order.iter().map(|number| number.to_le_bytes()))));
    }
    Ok(Dataset {
        head: Head { recipe, content: Content::Points(points), offered, chosen, notes },
        body,
    })
}

fn ordering(thread: Source, dim: usize) -> Result<Ordering> {
    Ordering::new(thread.through_columns(dim)?, None)
}

fn read(settings: &Settings, file: &[u8], progress: Progress) -> Result<Reading> {
    let proposal = Proposal::new(file);
    let chosen = match &settings.columns {
        Some(columns) => columns.0.clone(),
        None => proposal.as_ref().map_err(Error::clone)?.for_points(),
    };
    let dim = chosen.len();
    if dim > MAX_DIM {
        return Err(Error::limit(format!("{dim} columns are past the limit of {MAX_DIM}")));
    }
    let request = Request { count: dim, names: Names::Chosen(&chosen), is_real: true };
    let mut table = Table::open_to_copy(Watched::new(file, progress), &request)?;
    let mut gathered = Gathered::new(dim, settings.bounds.clone());
    if let Some(bounds) = &gathered.given {
        bounds.check_dim("bounds", dim)?;
    }
    gathered.take_rows(&mut table)?;
    let mut notes = few(table.take_warnings());
    notes.extend(gathered.gaps.note("no coordinate, and no dot"));
    drop(table);
    let (coordinates, points, body) = gathered.finish();
    let offered = proposal.map_or(chosen.clone(), |proposal| proposal.offered);
    Ok(Reading { coordinates, points, body, offered, chosen, notes })
}

/// The rows so far.
struct Gathered {
    coordinates: Vec<f64>,
    bounds: Corners,
    given: Option<Corners>,
    top: Option<(Vec<Aside>, Option<RowStyle>)>,
    rows: Pile,
    incomplete: Pile,
    asides: Pile,
    gaps: Gaps,
}

impl Gathered {
    fn new(dim: usize, given: Option<Corners>) -> Self {
        let [rows, incomplete, asides] = Default::default();
        Self {
            coordinates: Vec::new(),
            bounds: Corners::empty(dim),
            given,
            top: None,
            rows,
            incomplete,
            asides,
            gaps: Gaps::default(),
        }
    }

    fn take_rows(&mut self, table: &mut Table) -> Result<()> {
        let most = MOST_POINTS.min(MOST_COORDINATES / self.bounds.low.len());
        let mut point = Vec::new();
        while let Some(line) = table.next_reals(&mut point)? {
            let mut passage = table.passage();
            self.top.get_or_insert_with(|| {
                let style = table.style(&passage).ok();
                (std::mem::take(&mut passage.asides), style)
            });
            for aside in &passage.asides {
                self.asides.add(&aside.bytes);
            }
            if point.iter().any(|value| value.is_nan()) {
                self.incomplete.add(&passage.row);
                self.gaps.add(line);
                continue;
            }
            if self.rows.ends.len() == most {
                let limit = grouped(most as u128);
                return Err(Error::limit(format!(
                    "there are more points than the limit of {limit}; `wellfolded sort` takes any number"
                )));
            }
            if table.has_lists() {
                passage.row = joined(&point, ", ").into();
            }
            match &self.given {
                Some(bounds) => bounds
                    .scale(&mut point)
                    .map_err(|error| error.after(&format!("line {line}: ")))?,
                None => self.bounds.include(point.iter().copied()),
            }
            self.rows.add(&passage.row);
            self.coordinates.extend_from_slice(&point);
        }
        for aside in &table.passage().asides {
            self.asides.add(&aside.bytes);
        }
        if self.coordinates.is_empty() {
            Err(Error::invalid("no row has all its coordinates"))
        } else {
            Ok(())
        }
    }

    fn finish(mut self) -> (Vec<f64>, Points, Body) {
        if self.given.is_none() {
            for point in self.coordinates.chunks_mut(self.bounds.low.len()) {
                self.bounds.scale(point).expect("the bounds hold every point");
            }
        }
        let mut body = Body::default();
        let (top, style) = self.top.expect("there is a row");
        let points = Points {
            bounds: self.given.unwrap_or(self.bounds),
            coordinates: body
                .add(self.coordinates.iter().map(|&share| (share as f32).to_le_bytes())),
            orders: Vec::new(),
            rows: self.rows.put_in(&mut body),
            style,
            top,
            incomplete: self.incomplete.put_in(&mut body),
            asides: self.asides.put_in(&mut body),
        };
        (self.coordinates, points, body)
    }
}

/// Every named curve that can thread the points. `report` gets those so far, after each.
pub(crate) fn rank(
    settings: &Settings,
    file: &[u8],
    report: impl Fn(&[Ranked]),
) -> Result<Vec<Ranked>> {
    let Reading { coordinates, points, body, .. } = read(settings, file, &|_| {})?;
    let dim = points.dim();
    let parts = (settings.parts.unwrap_or(1) as usize).clamp(1, points.count());
    let query = settings.query.as_ref().map(|query| points.bounds.scaled(query));
    let mut ranking = Vec::new();
    for entry in listed() {
        let Ok(ordering) = ordering(Source { curve: Some(entry.name()), ..Source::default() }, dim)
        else {
            continue;
        };
        let order = ordering.order(&coordinates);
        let tour =
            Tour::new(order.iter().map(|&number| points.point(&body, number as usize)), dim, parts);
        let touched = query.as_ref().map(|query| tour.touched(query));
        ranking.push(Ranked {
            name: entry.name().into(),
            length: tour.length,
            volume: tour.volume(),
            touched,
        });
        report(&ranking);
    }
    Ok(ranking)
}
