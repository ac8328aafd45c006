//! Finds the columns of a table that could be coordinates or values, and guesses which are meant.

use super::columns::{AXIS_NAMES, canonical, column_index, is_label_name, is_usual_name};
use super::fields::is_number;
use super::survey::Survey;
use crate::data::formats::dates;
use crate::data::formats::shapes::{ShapeBox, looks_like_wkt};
use crate::engine::error::{Error, Result};
use crate::engine::notation::MAX_DIM;
use crate::engine::words::normalised;

/// The columns of a table that mostly hold numbers, dates or shapes, by the names that the user can
/// choose them by.
pub(crate) struct NumericColumns<'a> {
    survey: &'a Survey,
    /// All such columns, from left to right.
    pub all: Vec<String>,
    /// The columns of numbers.
    numbers: Vec<String>,
    /// The columns of numbers that hold data, leaving out those that identify rows, such as `id`.
    data: Vec<String>,
}

impl<'a> NumericColumns<'a> {
    pub fn new(survey: &'a Survey) -> Self {
        let mut found = Self { survey, all: Vec::new(), numbers: Vec::new(), data: Vec::new() };
        for (column, name) in survey.names().into_iter().enumerate() {
            let heading = survey.top.header.get(column);
            // A column with a telling name is meant, even if its first fields are empty or malformed.
            let may_have_numbers =
                survey.fields(column).next().is_none() || survey.fields(column).any(is_number);
            let is_named = may_have_numbers && heading.is_some_and(|own| is_usual_name(own));
            let is_of_numbers = is_named || survey.is_mostly(column, is_number);
            if is_of_numbers {
                found.numbers.push(name.clone());
                found.data.extend(
                    Some(name.clone()).filter(|_| !heading.is_some_and(|own| is_label_name(own))),
                );
            }
            let is_coordinate =
                |field: &str| dates::seconds(field).is_some() || looks_like_wkt(field);
            if is_of_numbers || survey.is_mostly(column, is_coordinate) {
                found.all.push(name);
            }
        }
        found
    }

    /// The most axes that the sampled shapes of a column have, or `None` if it does not hold shapes.
    pub fn dim_of_shapes(&self, name: &str) -> Option<usize> {
        let column = column_index(name, &self.survey.top.header).ok()?;
        let dims = self
            .survey
            .fields(column)
            .filter_map(|field| Some(ShapeBox::of_wkt(field).ok()?.dim()));
        self.survey.is_mostly(column, looks_like_wkt).then(|| dims.fold(2, usize::max))
    }

    /// The column of numbers that is called `name`, or failing that has it as a word, as in
    /// "Latitude (deg)".
    fn find(&self, name: &str) -> Option<String> {
        let has_word = |column: &&String| {
            column
                .split(|letter: char| !letter.is_alphanumeric())
                .any(|word| normalised(word) == name)
        };
        let whole = self.numbers.iter().find(|column| canonical(column) == name);
        whole.or_else(|| self.numbers.iter().find(has_word)).cloned()
    }

    /// The columns that are named as coordinates, in axis order: one of [`AXIS_NAMES`], and any
    /// further axes such as z. Returns `None` if the table has no such pair.
    fn named_axes(&self) -> Option<Vec<String>> {
        let [first, second] = AXIS_NAMES
            .iter()
            .find_map(|&[a, b]| Some([self.find(a)?, self.find(b)?]).filter(|[a, b]| a != b))?;
        let later: Vec<_> = match canonical(&first).as_str() {
            "x" => ["z", "w"].iter().map_while(|name| self.find(name)).collect(),
            "x0" => (2..MAX_DIM).map_while(|axis| self.find(&format!("x{axis}"))).collect(),
            "x1" => (3..=MAX_DIM).map_while(|axis| self.find(&format!("x{axis}"))).collect(),
            _ => Vec::new(),
        };
        Some([vec![first, second], later].concat())
    }

    fn first_of_shapes(&self) -> Option<String> {
        self.all
            .iter()
            .find(|name| !self.numbers.contains(name) && self.dim_of_shapes(name).is_some())
            .cloned()
    }

    /// Whether the table seems to hold points, and not a single series of values.
    pub fn has_points(&self) -> bool {
        self.named_axes().is_some() || self.first_of_shapes().is_some() || self.data.len() >= 2
    }

    /// Whether the table's only numbers are two named coordinates, apart from any that identify rows.
    pub fn is_plane(&self) -> bool {
        self.named_axes().is_some_and(|axes| axes.len() == 2) && self.data.len() == 2
    }

    /// The default columns to read points from: those named as coordinates, or else a column of
    /// shapes, or else the first columns of data. There are `dim` of them if the table allows it,
    /// and `weights` is not among them.
    pub fn default_for_points(
        &self,
        dim: Option<usize>,
        weights: Option<&str>,
    ) -> Result<Vec<String>> {
        let named = self.named_axes();
        if let (None, Some(shapes)) = (&named, self.first_of_shapes()) {
            return Ok(vec![shapes]);
        }
        let index = |name: &str| column_index(name, &self.survey.top.header).ok();
        let is_free = |name: &&String| weights.is_none_or(|weights| index(weights) != index(name));
        let [data, numbers, all] = [&self.data, &self.numbers, &self.all]
            .map(|columns| columns.iter().filter(is_free).cloned().collect::<Vec<_>>());
        // Dates are coordinates by default only if the numbers are too few.
        let is_enough = |columns: &&Vec<String>| columns.len() >= dim.unwrap_or(1);
        let not_labels: Vec<_> = all
            .iter()
            .filter(|name| data.contains(name) || !numbers.contains(name))
            .cloned()
            .collect();
        let others = [&data, &not_labels, &numbers].into_iter().find(is_enough).unwrap_or(&all);
        let count =
            dim.or(named.as_ref().map(Vec::len)).unwrap_or(if others.len() == 3 { 3 } else { 2 });
        let named = named.unwrap_or_default();
        let others = others.iter().filter(|name| !named.contains(name));
        let columns: Vec<_> = named.iter().chain(others).take(count).cloned().collect();
        if columns.is_empty() { Err(no_numbers()) } else { Ok(columns) }
    }

    /// The default column to read values from: the one named "value", or else the last of data.
    pub fn default_for_values(&self) -> Result<String> {
        let last = self.data.last().or(self.numbers.last());
        self.find("value").or(last.cloned()).ok_or_else(no_numbers)
    }
}

fn no_numbers() -> Error {
    Error::invalid("the table has no column that is mostly numbers; --columns chooses one")
}
