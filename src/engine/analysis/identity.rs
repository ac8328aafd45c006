//! Identifies the curve that visits a list of cells in order: "which Hilbert curve is my
//! library's?"

use num_integer::Integer;
use rustc_hash::FxHashMap;

use crate::engine::blueprint::{Blueprint, Inference, LevelPath, PathColumns};
use crate::engine::boxes::BoxOrder;
use crate::engine::catalog::{CatalogMatch, curves_with_dim_and_scale, listed};
use crate::engine::error::{Error, Result};
use crate::engine::notation::{MAX_CHILDREN, Transform, too_many_children};
use crate::engine::words::{grouped, in_a_list, joined};

/// The most cells that a caller may give to be identified.
pub(crate) const MAX_CELLS: usize = 1 << 22;
/// Any order of a cube's cells is level 1 of some rule. With more cells than this, that is an
/// unlikely explanation, and a box order is preferred if one fits.
const MAX_PLAUSIBLE_CHILDREN: usize = 32;

/// The result of identifying which curve visits a list of cells.
#[derive(Clone, Debug, serde::Deserialize, serde::Serialize)]
pub(crate) struct Identity {
    /// Sentences that explain the result to the user. The first is the verdict.
    pub remarks: Vec<String>,
    /// The rule or box order that produces the cells.
    pub found: Found,
}

/// What produces a list of cells: a curve at some level, or a named box order.
#[derive(Clone, Debug, serde::Deserialize, serde::Serialize)]
pub(crate) enum Found {
    Rule {
        definition: String,
        level: u32,
    },
    /// A curve of several rules, which cannot be inferred but can be recognised in the catalogue.
    Named {
        name: String,
        dim: usize,
        level: u32,
    },
    Box {
        name: String,
        sides: Vec<u64>,
    },
}

/// A user's list of cells, checked to visit every cell of a cube exactly once.
struct CubePath {
    columns: PathColumns,
    /// The number of cells along each side of the cube.
    side: u32,
    /// The lowest coordinate in the input, which was subtracted from every coordinate.
    origin: i128,
}

impl Identity {
    /// Identifies the path whose coordinates on each axis are in `columns`. The error says why no
    /// curve of one rule and no box order produces it.
    pub fn of(columns: &[Vec<i128>]) -> Result<Self> {
        let step = common_step(columns);
        let lowest = |column: &Vec<i128>| column.iter().copied().min().unwrap_or(0);
        let origins: Vec<_> = columns.iter().map(lowest).collect();
        let from_zero = |(column, origin): (&Vec<i128>, &i128)| {
            column
                .iter()
                .map(|value| (value.abs_diff(*origin) / step).min(i128::MAX as u128) as i128)
                .collect()
        };
        if step == 1 && origins.iter().all(|&origin| origin == 0) {
            return Self::from_zero(columns);
        }
        let moved: Vec<_> = columns.iter().zip(&origins).map(from_zero).collect();
        // An error should name a cell as the file does.
        let mut identity = Self::from_zero(&moved).or_else(|_| Self::from_zero(columns))?;
        let is_alike = origins.iter().all(|&origin| origin == origins[0]);
        let start =
            if is_alike { origins[0].to_string() } else { format!("({})", joined(origins, ", ")) };
        let steps = if step == 1 { String::new() } else { format!(" in steps of {step}") };
        identity
            .remarks
            .push(format!("The coordinates count from {start}{steps}, and ours from 0."));
        Ok(identity)
    }

    /// Identifies a path whose coordinates count from 0 in steps of 1.
    fn from_zero(columns: &[Vec<i128>]) -> Result<Self> {
        let in_cube = Self::of_cube(columns);
        let is_plausible = |identity: &Self| {
            matches!(identity.found, Found::Rule { level: 2.., .. } | Found::Named { .. })
                || columns[0].len() <= MAX_PLAUSIBLE_CHILDREN
        };
        if in_cube.as_ref().is_ok_and(is_plausible) {
            in_cube
        } else {
            Self::of_box(columns).map_or(in_cube, Ok)
        }
    }

    /// Identifies the cells as one of the named box orders; `None` if none matches exactly.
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
                    .all(|(coordinate, column)| column[index] == i128::from(coordinate))
            };
            count > 2 && order.last_index() + 1 == count as u128 && (0..count).all(fits)
        })?;
        let remark =
            format!("This is {} with sides {}, exactly.", entry.name(), joined(&sides, "x"));
        Some(Self { remarks: vec![remark], found: Found::Box { name: entry.name().into(), sides } })
    }

    /// Identifies the cells as one level of a cube curve of one rule, trying the smallest scale
    /// first.
    fn of_cube(columns: &[Vec<i128>]) -> Result<Self> {
        let path = CubePath::new(columns)?;
        // A side of 16 may be level 4 of scale 2, or level 2 of scale 4. Larger scales are not
        // tried at level 1, which would fit any order.
        let mut interpretations = (2..=path.side).filter_map(|scale| {
            let level = path.side.ilog(scale);
            (scale.pow(level) == path.side).then_some(LevelPath {
                path: &path.columns,
                scale,
                level,
            })
        });
        let finest = interpretations.next().expect("the side is a power of itself");
        if (finest.scale as usize).pow(columns.len() as u32) > MAX_CHILDREN {
            return Err(too_many_children());
        }
        match finest.infer() {
            Inference::Mismatch(index) => interpretations
                .filter(|coarser| coarser.level > 1)
                .find_map(|coarser| Self::of_inference(&coarser, coarser.infer()))
                .or_else(|| Self::of_several_rules(&finest).map(Ok))
                .unwrap_or_else(|| Err(path.mismatch_error(index))),
            found => Self::of_inference(&finest, found).expect("it fits"),
        }
    }

    /// Finds the path among the catalogue's curves; `None` if none of them agrees with it.
    fn of_several_rules(given: &LevelPath) -> Option<Self> {
        let matches = agreeing_curves(given);
        let found = Found::Named {
            name: matches.first()?.named.name(),
            dim: given.path.0.len(),
            level: given.level,
        };
        let mut remarks = match_sentences("This agrees with", &matches);
        remarks.push("It has several rules, so other curves may have these cells too.".into());
        Some(Self { remarks, found })
    }

    /// Puts an inferred rule into words; `None` if the inference found no rule.
    fn of_inference(given: &LevelPath, inference: Inference) -> Option<Result<Self>> {
        let (remarks, blueprint) = match inference {
            Inference::Decided(blueprint) => (decided_remarks(given, &blueprint), blueprint),
            Inference::TooShort(blueprint) => (too_short_remarks(given), blueprint),
            Inference::Mismatch(_) => return None,
        };
        Some(blueprint.text().map(|definition| Self {
            remarks,
            found: Found::Rule { definition, level: given.level },
        }))
    }

    /// The text to print: the remarks as `#` comments, followed by the rule's definition if there
    /// is one.
    pub fn text(&self) -> String {
        let comments = self.remarks.iter().map(|remark| format!("# {remark}"));
        match &self.found {
            Found::Rule { definition, .. } => joined(comments.chain([definition.clone()]), "\n"),
            Found::Named { .. } | Found::Box { .. } => joined(comments, "\n"),
        }
    }
}

/// The greatest distance of which all steps between consecutive cells are multiples, on every axis. It
/// is 2 for coordinates that count from the centre of a grid with even sides.
pub(crate) fn common_step(columns: &[Vec<i128>]) -> u128 {
    let steps =
        columns.iter().flat_map(|column| column.array_windows()).map(|[a, b]| a.abs_diff(*b));
    let mut common = 0;
    for step in steps {
        common = step.gcd(&common);
        if common == 1 {
            break;
        }
    }
    common.max(1)
}

/// The remarks for a path that only one curve produces: its known names, and that it is unique.
fn decided_remarks(given: &LevelPath, blueprint: &Blueprint) -> Vec<String> {
    let matches = CatalogMatch::all_of(&blueprint.curve());
    let mut remarks = match_sentences("This is", &matches);
    for entry in matches.iter().filter_map(|candidate| candidate.named.entry()) {
        let name = entry.name();
        remarks.extend(entry.known_as().map(|known| format!("{name} is also known as {known}.")));
    }
    if remarks.is_empty() {
        remarks.push("This curve has no name here, under any symmetry.".into());
    }
    let LevelPath { level, path, .. } = given;
    remarks.push(format!(
        "No other curve of one rule has these {} cells as its level {level}.",
        grouped(path.len() as u128)
    ));
    remarks
}

/// The remarks for a path that several curves produce: which level to give next, and the named
/// curves that agree so far.
fn too_short_remarks(given: &LevelPath) -> Vec<String> {
    let LevelPath { level, path, scale } = *given;
    let next_count = path.len() as u128 * u128::from(scale).pow(path.0.len() as u32);
    let mut remarks = vec![format!(
        "Too short to decide: several curves have these cells as their level {level}. Give level {}, which has {} cells.",
        level + 1,
        grouped(next_count)
    )];
    remarks.extend(match_sentences("So far it agrees with", &agreeing_curves(given)));
    remarks.push("This definition is one of those that give the cells.".into());
    remarks
}

/// The catalogue's curves that have the given path at its level, up to a symmetry. Exact matches
/// come first.
fn agreeing_curves(given: &LevelPath) -> Vec<CatalogMatch> {
    let dim = given.path.0.len();
    let side = given.scale.pow(given.level) as i32;
    let mut found = Vec::new();
    for (named, curve) in
        curves_with_dim_and_scale(dim, given.scale).filter(|(_, curve)| curve.is_cube())
    {
        let mut known = PathColumns(vec![Vec::new(); dim]);
        for cell in curve.grid(given.level).expect("its cells were listed").path() {
            for (column, coordinate) in known.0.iter_mut().zip(cell) {
                column.push(2 * coordinate as i32 + 1 - side);
            }
        }
        found.extend(
            given.path.any_symmetry_from(&known).map(|symmetry| CatalogMatch { named, symmetry }),
        );
    }
    found.sort_by_key(|candidate| !candidate.is_exact());
    found
}

/// Describes matches in one sentence for each distinct symmetry. A sentence starts with `prefix`
/// and names all the curves that match under that symmetry.
fn match_sentences(prefix: &str, matches: &[CatalogMatch]) -> Vec<String> {
    let mut sentences = Vec::new();
    let mut said = Vec::new();
    for candidate in matches {
        if said.contains(&candidate.symmetry) {
            continue;
        }
        said.push(candidate.symmetry);
        let alike = matches.iter().filter(|other| other.symmetry == candidate.symmetry);
        let names = in_a_list(&alike.map(|other| other.named.name()).collect::<Vec<_>>());
        let manner = if candidate.is_exact() {
            "exactly".into()
        } else {
            describe_symmetry(&candidate.symmetry)
        };
        sentences.push(format!("{prefix} {names}, {manner}."));
    }
    sentences
}

/// Describes a symmetry in words, as in "under a symmetry: axis 1 is mirrored".
fn describe_symmetry(symmetry: &Transform) -> String {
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

impl CubePath {
    /// Checks and centres the coordinates in `columns`. Fails if there are fewer than two cells,
    /// they do not fill a cube, or a cell is repeated.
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
                column.iter().max().map_or(0, |max| max.abs_diff(origin)).saturating_add(1)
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
            columns: PathColumns(columns.iter().map(centred).collect()),
            side: side as u32,
            origin,
        })
    }

    /// The error for a path that no curve of one rule produces. It names the cell at `index`, the
    /// first that does not fit.
    fn mismatch_error(&self, index: usize) -> Error {
        let coordinate =
            |column: &Vec<i32>| i128::from(column[index] + self.side as i32 - 1) / 2 + self.origin;
        Error::invalid(format!(
            "no curve of one rule gives this path: index {index}, the cell ({}), is the first that does not fit",
            joined(self.columns.0.iter().map(coordinate), ", ")
        ))
    }
}
