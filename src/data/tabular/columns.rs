//! Chooses which columns of a table to read.

use super::dialect::Dialect;
use super::fields::{Separator, is_missing, is_number, printable};
use crate::engine::error::{Error, Result};
use crate::engine::words::{in_a_list, normalised, quoted};

/// The normalised names of columns that identify rows and hold no data. The empty name is there for
/// the index column that pandas writes.
const LABELS: [&str; 9] = ["", "id", "index", "name", "label", "key", "no", "nr", "unnamed0"];

/// Common pairs of names for the first two axes, the likeliest first.
pub(super) const AXIS_NAMES: [[&str; 2]; 11] = [
    ["x", "y"],
    ["x0", "x1"],
    ["x1", "x2"],
    ["lon", "lat"],
    ["lng", "lat"],
    ["long", "lat"],
    ["longitude", "latitude"],
    ["decimallongitude", "decimallatitude"],
    ["easting", "northing"],
    ["east", "north"],
    ["länge", "breite"],
];

/// Which numbers the caller wants from each row of a table.
#[derive(Clone, Copy)]
pub(crate) struct ColumnRequest<'a> {
    /// How many numbers to read from each row.
    pub count: usize,
    pub names: ColumnNames<'a>,
    /// Whether the numbers may have decimals, and so whether a comma may be a decimal mark.
    pub is_real: bool,
    pub dialect: &'a Dialect,
}

/// The names by which the wanted columns are looked for in a table's header.
#[derive(Clone, Copy)]
pub(crate) enum ColumnNames<'a> {
    /// Coordinates, named x, y, z and w, or x1, x2 and so on.
    Axes,
    /// A single column, with the first of these names that the table has.
    OneOf(&'a [&'a str]),
    /// The columns that the user chose, by name or by number from 1.
    Chosen(&'a [String]),
    /// No names: every number in the row is read, however they are separated. The request's `count`
    /// is then a minimum.
    All,
}

/// The columns that have been chosen for a request.
pub(super) struct Columns {
    /// The columns' indices, counted from 0, in the order requested.
    pub indices: Vec<usize>,
    /// A warning for the user, if the choice may not be what they meant.
    pub warning: Option<String>,
}

impl<'a> ColumnRequest<'a> {
    /// A request for `count` whole numbers from a table of which nothing is known.
    pub fn whole(count: usize, names: ColumnNames<'a>) -> Self {
        Self { count, names, is_real: false, dialect: Dialect::with_decimal_mark(None) }
    }

    /// A request for real numbers from the columns with these names, or numbers from 1.
    pub fn reals(columns: &'a [String], dialect: &'a Dialect) -> Self {
        Self { count: columns.len(), names: ColumnNames::Chosen(columns), is_real: true, dialect }
    }

    /// For each wanted name, the indices of the header's fields that match it. Returns `None` if
    /// any name has no match.
    ///
    /// A name may match a whole field or, unless the user chose it, one word of a field, as in
    /// `pos_x` or `x (mm)`.
    pub(super) fn find_in(&self, header: &[String]) -> Option<Vec<Vec<usize>>> {
        let is_whole: fn(&str, &str) -> bool = |field, name| canonical(field) == name;
        let is_a_word: fn(&str, &str) -> bool = |field, name| {
            field
                .split(|letter: char| !letter.is_alphanumeric())
                .any(|word| canonical(word) == name)
        };
        let indices = |name: &String, is_named: fn(&str, &str) -> bool| {
            let indices: Vec<_> =
                (0..header.len()).filter(|&column| is_named(&header[column], name)).collect();
            (!indices.is_empty()).then_some(indices)
        };
        if let ColumnNames::Chosen(names) = self.names {
            let find = |name: &String| {
                indices(name, |field, name| field == name)
                    .or_else(|| indices(&canonical(name), is_whole))
            };
            return names.iter().map(find).collect();
        }
        let spellings = self.spellings();
        let find_all = |is_named| {
            spellings.iter().find_map(|names| {
                names.iter().map(|name| indices(name, is_named)).collect::<Option<Vec<_>>>()
            })
        };
        let are_distinct = |found: &Vec<Vec<usize>>| {
            (1..found.len()).all(|later| !found[..later].contains(&found[later]))
        };
        let is_prose = |found: &Vec<Vec<usize>>| {
            found.iter().flatten().any(|&column| header[column].split_whitespace().count() > 2)
        };
        find_all(is_whole)
            .or_else(|| find_all(is_a_word).filter(|found| are_distinct(found) && !is_prose(found)))
    }

    /// The alternative lists of names that the wanted columns may have, the likeliest first.
    fn spellings(&self) -> Vec<Vec<String>> {
        let numbered =
            |first: usize| (first..first + self.count).map(|axis| format!("x{axis}")).collect();
        match self.names {
            ColumnNames::Axes => {
                let letters = ["x", "y", "z", "w"]
                    .get(..self.count)
                    .map(|letters| letters.iter().map(|&letter| letter.into()).collect());
                [numbered(0), numbered(1)].into_iter().chain(letters).collect()
            }
            ColumnNames::OneOf(names) => names.iter().map(|&name| vec![name.into()]).collect(),
            ColumnNames::Chosen(_) | ColumnNames::All => Vec::new(),
        }
    }

    /// Chooses the columns to read by their names in `header`, which may be empty, or failing that
    /// by which fields of the first row hold numbers.
    pub(super) fn choose(&self, header: &[String], first_row: &[String]) -> Result<Columns> {
        if let Some(found) = self.find_in(header) {
            return self.by_name(header, &found);
        }
        match self.names {
            ColumnNames::Chosen(names) => {
                let indices =
                    names.iter().map(|name| column_index(name, header)).collect::<Result<_>>()?;
                Ok(Columns { indices, warning: None })
            }
            _ => self.by_position(header, first_row),
        }
    }

    /// Chooses the columns that [`Self::find_in`] has `found`. A name that matches twice is an
    /// error.
    fn by_name(&self, header: &[String], found: &[Vec<usize>]) -> Result<Columns> {
        if let Some(indices) = found.iter().find(|indices| indices.len() > 1) {
            let cause = format!(
                "columns {} have the same name; choose by number with --columns",
                listed(&[], indices)
            );
            return Err(Error::invalid(cause));
        }
        let indices = found.concat();
        let one_more = ColumnRequest { count: self.count + 1, ..*self };
        let next_axis =
            one_more.find_in(header).filter(|_| matches!(self.names, ColumnNames::Axes));
        let warning = next_axis.map(|found| {
            format!(
                "column {} is not read, since the dimension is {}",
                listed(header, &found[self.count]),
                self.count
            )
        });
        Ok(Columns { indices, warning })
    }

    /// Chooses columns from left to right, when their names do not help. If there are too many,
    /// those that hold words or are named like labels are skipped.
    fn by_position(&self, header: &[String], first_row: &[String]) -> Result<Columns> {
        let width = header.len().max(first_row.len());
        let name = |column: usize| header.get(column).map(|name| canonical(name));
        let value = |column: usize| first_row.get(column).map_or("", String::as_str);
        let is_label = |column| name(column).is_some_and(|name| is_label_name(&name));
        let is_margin = |column| {
            (0..=column).all(|column| {
                value(column).is_empty() && name(column).is_none_or(|name| name.is_empty())
            })
        };
        let may_be_number =
            |column| is_number(value(column)) || (is_missing(value(column)) && !is_margin(column));
        let all: Vec<_> = (0..width).collect();
        let indices: Vec<_> = all
            .iter()
            .copied()
            .filter(|&column| may_be_number(column) && !is_label(column))
            .collect();

        let has_labels = width > 1 && all.iter().any(|&column| is_label(column));
        // A label column is surely not a coordinate if another is named as an axis, or if it has no
        // name at all.
        let marks_label = |name: &String| name.is_empty() || axis_number(name).is_some();
        if width == self.count && !(has_labels && header.iter().any(marks_label)) {
            check_order(header)?;
            let of_labels = has_labels
                .then(|| format!("reading {} as coordinates", listed_with_noun(header, &all)));
            let warning = warning_of_swap(header, &all).or(of_labels);
            return Ok(Columns { indices: all, warning });
        }
        if indices.len() != self.count {
            return Err(self.wrong_count(header, &indices, width));
        }
        let is_all_there_is =
            all.iter().all(|&column| indices.contains(&column) || is_margin(column));
        let of_others = (!is_all_there_is).then(|| {
            format!("reading {}; --columns chooses others", listed_with_noun(header, &indices))
        });
        let warning = warning_of_swap(header, &indices).or(of_others);
        Ok(Columns { indices, warning })
    }

    /// The error for a table of `width` columns whose numeric ones, `indices`, are too many or few.
    fn wrong_count(&self, header: &[String], indices: &[usize], width: usize) -> Error {
        let expected = if self.count == 1 && !matches!(self.names, ColumnNames::Axes) {
            "expected one number".into()
        } else {
            format!("wrong number of coordinates: expected {}", self.count)
        };
        let mut cause = format!("{expected}, found {}", indices.len());
        if !header.is_empty() && !indices.is_empty() {
            cause += &format!(", in {}", listed_with_noun(header, indices));
        }
        if width >= self.count {
            cause += "; choose with --columns";
        }
        Error::invalid(cause)
    }
}

/// Whether a column with this name identifies the rows, as `id` or `name` does.
pub(super) fn is_label_name(name: &str) -> bool {
    LABELS.contains(&canonical(name).as_str())
}

/// Whether many tables have a column with this name, so that a line that has it is the header.
pub(super) fn is_usual_name(name: &str) -> bool {
    let name = canonical(name);
    AXIS_NAMES.as_flattened().contains(&&*name) || ["value", "geometry", "wkt"].contains(&&*name)
}

/// Adds an empty name to a header that leaves out a first column of row names, as R writes tables,
/// and returns a warning that says so. Such a name is a word or, by R's default, the number 1.
pub(super) fn name_row_names(
    header: &mut Vec<String>,
    first_row: &[String],
    separator: Separator,
) -> Option<String> {
    let is_spaced = matches!(separator, Separator::Blanks | Separator::Tab);
    let is_name = |field: &str| !is_number(field) || (field == "1" && is_spaced);
    let is_one_short = !header.is_empty() && first_row.len() == header.len() + 1;
    (is_one_short && is_name(&first_row[0]) && is_number(&first_row[header.len()])).then(|| {
        header.insert(0, String::new());
        "the header is one name short, so the first column is taken to name the rows".into()
    })
}

/// Returns an error if a header names axes out of order, as `z,x` does, since reading its columns
/// from left to right would swap them.
fn check_order(header: &[String]) -> Result<()> {
    if header.iter().filter_map(|name| axis_number(name)).is_sorted() {
        return Ok(());
    }
    Err(Error::invalid("the columns name some axes, out of order; give their order with --columns"))
}

/// A warning if the first two of these columns are named as `lat` and `lon` are, the second axis first.
/// They are still read in that order, since stored indices depend on it.
fn warning_of_swap(header: &[String], indices: &[usize]) -> Option<String> {
    let [first, second] = [header.get(*indices.first()?)?, header.get(*indices.get(1)?)?];
    AXIS_NAMES.contains(&[&canonical(second), &canonical(first)]).then(|| {
        format!(
            "{} is read as the first axis, where sort and the viewer take {}; --columns gives the order",
            quoted(first),
            quoted(second)
        )
    })
}

/// A number to order a column named like an axis by: 0 to 2 for `x` to `z`, and n for `xn`. Returns
/// `None` for any other name.
fn axis_number(name: &str) -> Option<usize> {
    let name = canonical(name);
    let by_letter = ["x", "y", "z"].iter().position(|&letter| name == letter);
    by_letter.or_else(|| name.strip_prefix('x')?.parse().ok())
}

/// Normalises a column's name: lower case, without spaces or punctuation, and with x₁ as x1.
pub(super) fn canonical(name: &str) -> String {
    let lowered = |letter: char| match letter {
        '₀'..='₉' => char::from(b'0' + (u32::from(letter) - u32::from('₀')) as u8),
        _ => letter,
    };
    normalised(name).chars().map(lowered).collect()
}

/// The index of the column that the user gave by name, or by number from 1.
pub(super) fn column_index(name: &str, header: &[String]) -> Result<usize> {
    let exactly = header.iter().position(|field| field == name);
    let by_name =
        || exactly.or(header.iter().position(|field| canonical(field) == canonical(name)));
    let by_number = || name.parse::<usize>().ok()?.checked_sub(1);
    by_name().or_else(by_number).ok_or_else(|| {
        let all: Vec<_> = (0..header.len()).collect();
        let known = if header.is_empty() {
            "the table has no header, so give numbers from 1".into()
        } else {
            format!("the columns are {}", listed(header, &all))
        };
        Error::invalid(format!("there is no column {}; {known}", quoted(name)))
    })
}

/// The name by which a user can choose a column: its heading, or its number from 1 if it has no
/// heading of its own that could be typed in a list.
pub(super) fn column_name(header: &[String], column: usize) -> String {
    let is_unique =
        |name: &str| header.iter().filter(|other| canonical(other) == canonical(name)).count() == 1;
    let can_be_typed =
        |name: &str| !canonical(name).is_empty() && !name.contains(',') && !is_number(name);
    let name = header.get(column).filter(|name| can_be_typed(name) && is_unique(name));
    name.cloned().unwrap_or((column + 1).to_string())
}

/// Lists columns by the names that [`column_name`] gives, as in "columns lon and lat".
pub(crate) fn columns_in_words(names: &[String]) -> String {
    let noun = if names.len() == 1 { "column" } else { "columns" };
    format!("{noun} {}", in_a_list(&names.iter().map(|name| printable(name)).collect::<Vec<_>>()))
}

/// Lists columns for a message as [`listed`] does, after the word "column" or "columns".
fn listed_with_noun(header: &[String], indices: &[usize]) -> String {
    let noun = if indices.len() == 1 { "column" } else { "columns" };
    format!("{noun} {}", listed(header, indices))
}

/// Lists columns for a message, by their names, or by their numbers from 1 if they have none.
fn listed(header: &[String], indices: &[usize]) -> String {
    let one = |&column: &usize| match header.get(column) {
        Some(name) if !name.is_empty() => quoted(name),
        _ => (column + 1).to_string(),
    };
    in_a_list(&indices.iter().map(one).collect::<Vec<_>>())
}
