//! Which columns of a table are meant.

use super::fields::{is_missing, is_number};
use crate::engine::error::{Error, Result};
use crate::engine::words::{in_a_list, normalised, quoted};

/// Names of columns that number or name the rows. An index from pandas has none.
const LABELS: [&str; 9] = ["", "id", "index", "name", "label", "key", "no", "nr", "unnamed0"];

/// What a reader wants of each row.
pub(crate) struct Request<'a> {
    /// How many numbers.
    pub count: usize,
    pub names: Names<'a>,
    /// Whether they may have decimals.
    pub is_real: bool,
}

/// What the columns are called.
#[derive(Clone, Copy)]
pub(crate) enum Names<'a> {
    /// x, y, z and w; or x1, x2 and so on.
    Axes,
    /// One column, by the first of these names that the table has.
    OneOf(&'a [&'a str]),
    /// The user's choice: names, or numbers from 1.
    Chosen(&'a [String]),
    /// Every number of the row, however they are separated. There are at least `count`.
    All,
}

/// The columns that are read.
pub(super) struct Columns {
    /// From 0, in the order wanted.
    pub places: Vec<usize>,
    /// What the user should know of the choice.
    pub warning: Option<String>,
}

impl Request<'_> {
    /// The places of the wanted names in a header, if it has them all. A name may be the whole of a
    /// field, or else one of its words, as in `pos_x` or `x (mm)`.
    pub(super) fn find_in(&self, header: &[String]) -> Option<Vec<Vec<usize>>> {
        let is_whole: fn(&str, &str) -> bool = |field, name| plain(field) == name;
        let is_a_word: fn(&str, &str) -> bool = |field, name| {
            field.split(|letter: char| !letter.is_alphanumeric()).any(|word| plain(word) == name)
        };
        let places = |name: &String, is_named: fn(&str, &str) -> bool| {
            let places: Vec<_> =
                (0..header.len()).filter(|&place| is_named(&header[place], name)).collect();
            (!places.is_empty()).then_some(places)
        };
        if let Names::Chosen(names) = self.names {
            let find = |name: &String| {
                places(name, |field, name| field == name).or_else(|| places(&plain(name), is_whole))
            };
            return names.iter().map(find).collect();
        }
        let spellings = self.spellings();
        let find_all = |is_named| {
            spellings.iter().find_map(|names| {
                names.iter().map(|name| places(name, is_named)).collect::<Option<Vec<_>>>()
            })
        };
        let are_apart = |found: &Vec<Vec<usize>>| {
            (1..found.len()).all(|later| !found[..later].contains(&found[later]))
        };
        let is_prose = |found: &Vec<Vec<usize>>| {
            found.iter().flatten().any(|&place| header[place].split_whitespace().count() > 2)
        };
        find_all(is_whole)
            .or_else(|| find_all(is_a_word).filter(|found| are_apart(found) && !is_prose(found)))
    }

    /// The ways to name all the columns, the likeliest first.
    fn spellings(&self) -> Vec<Vec<String>> {
        let numbered =
            |first: usize| (first..first + self.count).map(|axis| format!("x{axis}")).collect();
        match self.names {
            Names::Axes => {
                let letters = ["x", "y", "z", "w"]
                    .get(..self.count)
                    .map(|letters| letters.iter().map(|&letter| letter.into()).collect());
                [numbered(0), numbered(1)].into_iter().chain(letters).collect()
            }
            Names::OneOf(names) => names.iter().map(|&name| vec![name.into()]).collect(),
            Names::Chosen(_) | Names::All => Vec::new(),
        }
    }

    /// Chooses by the `header`, which may be empty, and failing that by what the first row holds.
    pub(super) fn choose(&self, header: &[String], first_row: &[String]) -> Result<Columns> {
        if let Some(found) = self.find_in(header) {
            return self.by_name(header, &found);
        }
        match self.names {
            Names::Chosen(names) => {
                let places =
                    names.iter().map(|name| place_of(name, header)).collect::<Result<_>>()?;
                Ok(Columns { places, warning: None })
            }
            _ => self.by_position(header, first_row),
        }
    }

    fn by_name(&self, header: &[String], found: &[Vec<usize>]) -> Result<Columns> {
        if let Some(places) = found.iter().find(|places| places.len() > 1) {
            let cause = format!(
                "columns {} have the same name; choose by number with --columns",
                described(&[], places)
            );
            return Err(Error::invalid(cause));
        }
        let places = found.concat();
        let one_more = Request { count: self.count + 1, ..*self };
        let next_axis = one_more.find_in(header).filter(|_| matches!(self.names, Names::Axes));
        let warning = next_axis.map(|found| {
            format!(
                "column {} is not read, since the dimension is {}",
                described(header, &found[self.count]),
                self.count
            )
        });
        Ok(Columns { places, warning })
    }

    /// Leaves out the columns that hold words, or that are named as labels.
    fn by_position(&self, header: &[String], first_row: &[String]) -> Result<Columns> {
        let width = header.len().max(first_row.len());
        let name = |place: usize| header.get(place).map(|name| plain(name));
        let value = |place: usize| first_row.get(place).map_or("", String::as_str);
        let is_label = |place| name(place).is_some_and(|name| is_label_name(&name));
        let is_margin = |place| {
            (0..=place).all(|place| {
                value(place).is_empty() && name(place).is_none_or(|name| name.is_empty())
            })
        };
        let may_be_number =
            |place| is_number(value(place)) || (is_missing(value(place)) && !is_margin(place));
        let all: Vec<_> = (0..width).collect();
        let places: Vec<_> =
            all.iter().copied().filter(|&place| may_be_number(place) && !is_label(place)).collect();

        let has_labels = width > 1 && all.iter().any(|&place| is_label(place));
        // Beside axes, or with no name at all, a label is surely no coordinate.
        let is_telling = |name: &String| name.is_empty() || axis_number(name).is_some();
        if width == self.count && !(has_labels && header.iter().any(is_telling)) {
            check_order(header)?;
            let warning =
                has_labels.then(|| format!("reading {} as coordinates", with_noun(header, &all)));
            return Ok(Columns { places: all, warning });
        }
        if places.len() != self.count {
            return Err(self.wrong_count(header, &places, width));
        }
        let is_all_there_is = all.iter().all(|&place| places.contains(&place) || is_margin(place));
        let warning = (!is_all_there_is)
            .then(|| format!("reading {}; --columns chooses others", with_noun(header, &places)));
        Ok(Columns { places, warning })
    }

    fn wrong_count(&self, header: &[String], places: &[usize], width: usize) -> Error {
        let expected = if self.count == 1 && !matches!(self.names, Names::Axes) {
            "expected one number".into()
        } else {
            format!("wrong number of coordinates: expected {}", self.count)
        };
        let mut cause = format!("{expected}, found {}", places.len());
        if !header.is_empty() && !places.is_empty() {
            cause += &format!(", in {}", with_noun(header, places));
        }
        if width >= self.count {
            cause += "; choose with --columns";
        }
        Error::invalid(cause)
    }
}

/// Whether a column of this name numbers or names the rows.
pub(super) fn is_label_name(name: &str) -> bool {
    LABELS.contains(&plain(name).as_str())
}

/// A header such as `z,x` names axes, but not the ones that its positions would mean.
fn check_order(header: &[String]) -> Result<()> {
    if header.iter().filter_map(|name| axis_number(name)).is_sorted() {
        return Ok(());
    }
    Err(Error::invalid("the columns name some axes, out of order; give their order with --columns"))
}

/// For `x`, `y` and `z`, or `x1`, `x2` and so on.
fn axis_number(name: &str) -> Option<usize> {
    let name = plain(name);
    let by_letter = ["x", "y", "z"].iter().position(|&letter| name == letter);
    by_letter.or_else(|| name.strip_prefix('x')?.parse().ok())
}

/// A name without case, spaces or punctuation, and with x₁ as x1.
fn plain(name: &str) -> String {
    let lowered = |letter: char| match letter {
        '₀'..='₉' => char::from(b'0' + (u32::from(letter) - u32::from('₀')) as u8),
        _ => letter,
    };
    normalised(name).chars().map(lowered).collect()
}

/// One column of the user's choice.
fn place_of(name: &str, header: &[String]) -> Result<usize> {
    let by_name = || header.iter().position(|field| plain(field) == plain(name));
    let by_number = || name.parse::<usize>().ok()?.checked_sub(1);
    by_name().or_else(by_number).ok_or_else(|| {
        let all: Vec<_> = (0..header.len()).collect();
        let known = if header.is_empty() {
            "the table has no header, so give numbers from 1".into()
        } else {
            format!("the columns are {}", described(header, &all))
        };
        Error::invalid(format!("there is no column {}; {known}", quoted(name)))
    })
}

fn with_noun(header: &[String], places: &[usize]) -> String {
    let noun = if places.len() == 1 { "column" } else { "columns" };
    format!("{noun} {}", described(header, places))
}

/// Columns by their names, or where they have none by their numbers.
fn described(header: &[String], places: &[usize]) -> String {
    let one = |&place: &usize| match header.get(place) {
        Some(name) if !name.is_empty() => quoted(name),
        _ => (place + 1).to_string(),
    };
    in_a_list(&places.iter().map(one).collect::<Vec<_>>())
}
