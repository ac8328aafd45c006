//! Says which curve a list of cells is: "which Hilbert curve is my library's?"

use rustc_hash::FxHashMap;

use crate::engine::blueprint::{Blueprint, Columns, Inference, Samples};
use crate::engine::boxes::BoxOrder;
use crate::engine::catalog::{CatalogMatch, listed, of_like_grid};
use crate::engine::error::{Error, Result};
use crate::engine::notation::{MAX_CHILDREN, Transform, too_many_children};
use crate::engine::words::{grouped, in_a_list, joined};

pub(crate) const MOST_CELLS: usize = 1 << 22;
/// More cells than this are hardly meant as level 1 of a rule.
const MOST_CHILDREN_MEANT: usize = 32;

#[derive(Clone, Debug, serde::Deserialize, serde::Serialize)]
pub(crate) struct Identity {
    /// Sentences, of which the first is the verdict.
    pub remarks: Vec<String>,
    /// What gives the cells.
    pub found: Found,
}

#[derive(Clone, Debug, serde::Deserialize, serde::Serialize)]
pub(crate) enum Found {
    Rule { definition: String, level: u32 },
    Box { name: String, sides: Vec<u64> },
}

/// A list of cells that fills a cube.
struct Path {
    columns: Columns,
    side: u32,
    /// What was taken from every coordinate.
    origin: i128,
}

impl Identity {
    /// `columns` has the coordinates on each axis.
    pub fn of(columns: &[Vec<i128>]) -> Result<Self> {
        let in_cube = Self::of_cube(columns);
        let is_telling = |identity: &Self| {
            matches!(identity.found, Found::Rule { level: 2.., .. })
                || columns[0].len() <= MOST_CHILDREN_MEANT
        };
        if in_cube.as_ref().is_ok_and(is_telling) {
            in_cube
        } else {
            Self::of_box(columns).map_or(in_cube, Ok)
        }
    }

    fn of_box(columns: &[Vec<i128>]) -> Option<Self> {
        let side = |column: &Vec<i128>| u64::try_from(*column.iter().max()?).ok()?.checked_add(1);
        let sides: Vec<_> = columns.iter().map(side).collect::<Option<_>>()?;
        let count = columns[0].len();
        let entry = listed().find(|entry| {
            let Ok(order) = BoxOrder::named(entry.name(), &sides) else { return false };
            let fits = |index: usize| {
                let cell = order.point(index as u128).expect("it has as many cells");
                cell.into_iter()
                    .zip(columns)
                    .all(|(coordinate, column)| column[index] == coordinate.into())
            };
            count > 2 && order.last_index() + 1 == count as u128 && (0..count).all(fits)
        })?;
        let remark =
            format!("This is {} with sides {}, exactly.", entry.name(), joined(&sides, "x"));
        Some(Self { remarks: vec![remark], found: Found::Box { name: entry.name().into(), sides } })
    }

    fn of_cube(columns: &[Vec<i128>]) -> Result<Self> {
        let path = Path::new(columns)?;
        // A side of 16 may be level 4 of scale 2, or level 2 of scale 4. Level 1 would fit any order.
        let mut readings = (2..=path.side).filter_map(|scale| {
            let level = path.side.ilog(scale);
            (scale.pow(level) == path.side).then_some(Samples { path: &path.columns, scale, level })
        });
        let finest = readings.next().expect("the side is a power of itself");
        if (finest.scale as usize).pow(columns.len() as u32) > MAX_CHILDREN {
            return Err(too_many_children());
        }
        let mut identity = match finest.infer() {
            Inference::Misfit(index) => readings
                .filter(|coarser| coarser.level > 1)
                .find_map(|coarser| Self::of_inference(&coarser, coarser.infer()))
                .unwrap_or_else(|| Err(path.misfit(&finest, index))),
            found => Self::of_inference(&finest, found).expect("it fits"),
        }?;
        if path.origin != 0 {
            identity
                .remarks
                .push(format!("The coordinates count from {}, and ours from 0.", path.origin));
        }
        Ok(identity)
    }

    fn of_inference(samples: &Samples, inference: Inference) -> Option<Result<Self>> {
        let (remarks, blueprint) = match inference {
            Inference::Decided(blueprint) => (decided(samples, &blueprint), blueprint),
            Inference::TooShort(blueprint) => (too_short(samples), blueprint),
            Inference::Misfit(_) => return None,
        };
        Some(blueprint.text().map(|definition| Self {
            remarks,
            found: Found::Rule { definition, level: samples.level },
        }))
    }

    /// The definition, under the remarks as comments.
    pub fn text(&self) -> String {
        let comments = self.remarks.iter().map(|remark| format!("# {remark}"));
        match &self.found {
            Found::Rule { definition, .. } => joined(comments.chain([definition.clone()]), "\n"),
            Found::Box { .. } => joined(comments, "\n"),
        }
    }
}

fn decided(samples: &Samples, blueprint: &Blueprint) -> Vec<String> {
    let likenesses = CatalogMatch::all_of(&blueprint.curve());
    let mut remarks = in_sentences("This is", &likenesses);
    for entry in likenesses.iter().filter_map(|likeness| likeness.named.entry()) {
        let name = entry.name();
        remarks.extend(entry.known_as().map(|known| format!("{name} is also known as {known}.")));
    }
    if remarks.is_empty() {
        remarks.push("This curve has no name here, under any symmetry.".into());
    }
    let Samples { level, path, .. } = samples;
    remarks.push(format!(
        "No other curve of one rule has these {} cells as its level {level}.",
        grouped(path.len() as u128)
    ));
    remarks
}

fn too_short(samples: &Samples) -> Vec<String> {
    let Samples { level, path, scale } = *samples;
    let next_count = path.len() as u128 * u128::from(scale).pow(path.0.len() as u32);
    let mut remarks = vec![format!(
        "Too short to decide: several curves have these cells as their level {level}. Give level {}, which has {} cells.",
        level + 1,
        grouped(next_count)
    )];
    remarks.extend(in_sentences("So far it agrees with", &agreeing(samples)));
    remarks.push("This definition is one of those that give the cells.".into());
    remarks
}

/// The catalogue's curves whose path at this level is the same, up to a symmetry.
fn agreeing(samples: &Samples) -> Vec<CatalogMatch> {
    let dim = samples.path.0.len();
    let side = samples.scale.pow(samples.level) as i32;
    let mut found = Vec::new();
    for (named, curve) in of_like_grid(dim, samples.scale).filter(|(_, curve)| curve.is_cube()) {
        let mut known = Columns(vec![Vec::new(); dim]);
        for cell in curve.grid(samples.level).expect("its cells were listed").path() {
            for (column, coordinate) in known.0.iter_mut().zip(cell) {
                column.push(2 * coordinate as i32 + 1 - side);
            }
        }
        found.extend(
            samples.path.any_symmetry_from(&known).map(|symmetry| CatalogMatch { named, symmetry }),
        );
    }
    found.sort_by_key(|likeness| !likeness.is_exact());
    found
}

/// One for each symmetry, with the curves that it leads from.
fn in_sentences(lead: &str, likenesses: &[CatalogMatch]) -> Vec<String> {
    let mut sentences = Vec::new();
    let mut said = Vec::new();
    for likeness in likenesses {
        if said.contains(&likeness.symmetry) {
            continue;
        }
        said.push(likeness.symmetry);
        let alike = likenesses.iter().filter(|other| other.symmetry == likeness.symmetry);
        let names = in_a_list(&alike.map(|other| other.named.name()).collect::<Vec<_>>());
        let manner =
            if likeness.is_exact() { "exactly".into() } else { in_words(&likeness.symmetry) };
        sentences.push(format!("{lead} {names}, {manner}."));
    }
    sentences
}

fn in_words(symmetry: &Transform) -> String {
    let moved = (1..).zip(symmetry.entries()).filter(|&(axis, &entry)| entry != axis);
    let mut changes: Vec<_> = moved
        .map(|(axis, &entry)| match (entry.abs() == axis, entry < 0) {
            (true, _) => format!("axis {axis} is mirrored"),
            (false, false) => format!("axis {axis} becomes axis {entry}"),
            (false, true) => format!("axis {axis} becomes axis {}, mirrored", entry.abs()),
        })
        .collect();
    changes.extend(symmetry.reversed.then(|| "it is walked backwards".into()));
    format!("under a symmetry: {}", joined(changes, "; "))
}

impl Path {
    fn new(columns: &[Vec<i128>]) -> Result<Self> {
        let count = columns[0].len();
        let values = || columns.iter().flatten().copied();
        let (Some(origin), Some(highest), 2..) = (values().min(), values().max(), count) else {
            return Err(Error::invalid(
                "too short to decide: give all the cells of level 3, in order",
            ));
        };
        let cell = |index: usize| columns.iter().map(|column| column[index]).collect::<Vec<_>>();
        let side = highest.abs_diff(origin).saturating_add(1);
        let whole = side.checked_pow(columns.len() as u32);
        if whole.is_none_or(|whole| whole > count as u128) {
            let extent = |column: &Vec<i128>| {
                column.iter().max().map_or(0, |most| most.abs_diff(origin)).saturating_add(1)
            };
            return Err(Error::invalid(format!(
                "too short to decide: these {} cells span {}, and do not fill a cube; give all the cells of one level",
                grouped(count as u128),
                joined(columns.iter().map(extent), " × ")
            )));
        }
        let number = |index: usize| {
            columns.iter().fold(0, |number, column| number * side + column[index].abs_diff(origin))
        };
        let mut first_visits = FxHashMap::default();
        for index in 0..count {
            if let Some(earlier) = first_visits.insert(number(index) as u32, index as u32) {
                let cell = joined(cell(index), ", ");
                return Err(Error::invalid(format!(
                    "index {index} does not fit: the cell ({cell}) is at index {earlier} too"
                )));
            }
        }
        let centred = |column: &Vec<i128>| {
            column.iter().map(|value| (2 * (value - origin) + 1 - side as i128) as i32).collect()
        };
        Ok(Self {
            columns: Columns(columns.iter().map(centred).collect()),
            side: side as u32,
            origin,
        })
    }

    fn misfit(&self, samples: &Samples, index: usize) -> Error {
        let coordinate =
            |column: &Vec<i32>| i128::from(column[index] + self.side as i32 - 1) / 2 + self.origin;
        let mut sentences = vec![format!(
            "no curve of one rule gives this path: index {index}, the cell ({}), is the first that does not fit.",
            joined(self.columns.0.iter().map(coordinate), ", ")
        )];
        sentences.extend(in_sentences("With several rules, it agrees with", &agreeing(samples)));
        Error::invalid(sentences.join(" ").trim_end_matches('.'))
    }
}
