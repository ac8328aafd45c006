//! Decides what each column of a table of ranges means: from its format, or else from its header
//! and a sample of its rows, and in either case from what the user says.

use super::chromosomes::looks_like_chromosome;
use super::overruling::{Family, Overruling};
use super::published::{Published, REGISTRY, REGISTRY_TYPE};
use super::signs::{has_name, holds_addresses, holds_endpoints, holds_masks, holds_values};
use crate::data::dataset::ColumnRole::{
    self, Chromosome, Label, Last, Length, Mask, Position, Start, Stop, Value,
};
use crate::data::dataset::Reading;
use crate::data::formats::addresses::Block;
use crate::data::tabular::columns::{canonical, column_index};
use crate::data::tabular::fields::{is_number, printable};
use crate::data::tabular::survey::Survey;
use crate::engine::error::{Error, Result};
use crate::engine::words::{in_a_list, quoted};

/// What the columns of a table of ranges mean.
pub(super) struct Layout {
    /// The index of the column of each role. There is always a start or a position.
    pub roles: Vec<(ColumnRole, usize)>,
    /// Whether the starts are IP addresses.
    pub has_addresses: bool,
    /// The only kind of range that is read, if the file may have several.
    pub family: Option<Family>,
    pub is_published: bool,
    pub is_registry: bool,
    title: &'static str,
    /// Whether any role was not given by the user.
    is_guess: bool,
    /// Whether any role was given by the user.
    is_overruled: bool,
}

impl Layout {
    /// Returns `None` if the table is not one of ranges.
    pub fn new(
        survey: &Survey,
        published: Option<&Published>,
        overruling: &Overruling,
    ) -> Result<Option<Self>> {
        let is_registry = published == Some(&REGISTRY);
        let (family, colour) = family_and_colour(survey, overruling, is_registry);
        let mut layout = Self {
            roles: Vec::new(),
            has_addresses: false,
            family,
            is_published: published.is_some(),
            is_registry,
            title: published.map_or("ranges", |format| format.title),
            is_guess: false,
            is_overruled: overruling.has_roles(),
        };
        layout.assign(survey, overruling)?;
        let given = layout.roles.len();
        match published {
            Some(format) => layout.follow(format, survey, overruling),
            None => layout.guess_range(survey, overruling),
        }
        let Some((_, start)) = layout.of_group(Start) else {
            let lack =
                || Error::invalid("say where the ranges start, as in --columns start:2,end:3");
            return if overruling.has_roles() { Err(lack()) } else { Ok(None) };
        };
        layout.has_addresses = family.map_or_else(
            || holds_addresses(survey, start, overruling.assigns(Start)),
            |family| family != Family::Asn,
        );
        if !layout.has_addresses
            && layout.column(Chromosome).is_none()
            && layout.of_group(Last).is_none()
            && !overruling.assigns(Start)
        {
            return Ok(None);
        }
        if published.is_none() {
            layout.guess_colours(survey, overruling);
        }
        layout.exclude_ends_on_chromosomes(overruling);
        layout.is_guess = layout.roles.len() > given;
        colour.map_or(Ok(()), |name| layout.colour_by(name, survey))?;
        Ok(Some(layout))
    }

    pub fn column(&self, role: ColumnRole) -> Option<usize> {
        self.roles.iter().find(|(own, _)| *own == role).map(|&(_, column)| column)
    }

    /// The role in the same group as `role` that some column has, and that column.
    pub fn of_group(&self, role: ColumnRole) -> Option<(ColumnRole, usize)> {
        self.roles.iter().find(|(own, _)| own.group() == role.group()).copied()
    }

    fn is_free(&self, column: usize) -> bool {
        self.roles.iter().all(|&(_, own)| own != column)
    }

    /// Gives the columns the roles that the user has named.
    fn assign(&mut self, survey: &Survey, overruling: &Overruling) -> Result<()> {
        for assignment in overruling.assignments.iter().filter(|own| !own.column.is_empty()) {
            self.roles.push((assignment.role, existing_column(assignment.column, survey)?));
        }
        Ok(())
    }

    /// Gives a column a role, unless the column is taken or the role is settled.
    fn propose(&mut self, role: ColumnRole, column: Option<usize>, overruling: &Overruling) {
        let is_open = !overruling.assigns(role) && self.of_group(role).is_none();
        self.roles.extend(
            column.filter(|&column| is_open && self.is_free(column)).map(|column| (role, column)),
        );
    }

    fn follow(&mut self, format: &Published, survey: &Survey, overruling: &Overruling) {
        for &(role, column) in format.roles {
            let mut fields = survey.fields(column).filter(|field| *field != ".");
            let is_used = match role {
                Label => fields.next().is_some() || self.is_registry,
                // A file without scores has the same number throughout, since the column must be there.
                Value if format.roles.iter().any(|&(own, _)| own == Label) => {
                    let first = fields.next();
                    let is_filler = matches!(first, None | Some("0" | "1000"))
                        && fields.all(|field| Some(field) == first);
                    !is_filler
                        && survey.is_mostly(column, |field| is_number(field) || field == ".")
                        && !overruling.assigns(Label)
                }
                _ => true,
            };
            // A registry gives the size of a block of IPv6 as the length of its prefix.
            let role =
                if role == Length && self.family == Some(Family::Ipv6) { Mask } else { role };
            self.propose(role, is_used.then_some(column), overruling);
        }
    }

    /// Finds the columns that say where a range lies.
    fn guess_range(&mut self, survey: &Survey, overruling: &Overruling) {
        let columns = || 0..survey.names().len();
        let named = |role| {
            columns()
                .find(|&column| has_name(survey, column, role) && holds_endpoints(survey, column))
        };
        let addresses = columns().filter(|&column| holds_addresses(survey, column, false));
        let address = addresses.min_by_key(|&column| !has_name(survey, column, Start));
        self.propose(Start, address.or(named(Start)), overruling);
        if address.is_none() {
            let by_content =
                || columns().find(|&column| survey.is_mostly(column, looks_like_chromosome));
            let chromosome =
                columns().find(|&column| has_name(survey, column, Chromosome)).or_else(by_content);
            self.propose(Chromosome, chromosome, overruling);
            self.propose(Position, self.column(Chromosome).and(named(Position)), overruling);
        }
        let Some((_, start)) = self.of_group(Start) else { return };
        if !holds_endpoints(survey, start) {
            return;
        }
        let is_address =
            |column| survey.is_mostly(column, |field| Block::of_address(field).is_some());
        self.propose(
            Last,
            named(Last).filter(|&end| is_address(end) == is_address(start)),
            overruling,
        );
        self.propose(Length, named(Length), overruling);
        if is_address(start) {
            self.propose(Mask, named(Mask), overruling);
            let next =
                (start + 1..survey.width()).find(|&column| survey.fields(column).next().is_some());
            if let Some(next) = next.filter(|&next| is_address(next)) {
                self.propose(
                    if holds_masks(survey, next) { Mask } else { Last },
                    Some(next),
                    overruling,
                );
            }
        }
    }

    /// Finds the columns of values and of labels. A label that the user gave is what they want to see.
    fn guess_colours(&mut self, survey: &Survey, overruling: &Overruling) {
        let is_filled = |column| survey.fields(column).any(|field| field != ".");
        let free = (0..survey.names().len()).filter(|&column| self.is_free(column));
        let (numbers, words): (Vec<_>, Vec<_>) = free
            .filter(|&column| is_filled(column) || has_name(survey, column, Value))
            .partition(|&column| holds_values(survey, column));
        let value =
            numbers.iter().find(|&&column| has_name(survey, column, Value)).or(numbers.first());
        self.propose(Value, value.copied().filter(|_| !overruling.assigns(Label)), overruling);
        // Numbers that identify the rows are the last resort for a label.
        let label = words.iter().min_by_key(|&&column| survey.is_mostly(column, is_number));
        self.propose(Label, label.copied(), overruling);
    }

    /// Follows BED in leaving out the end of a range on a chromosome, unless it is said to be the last.
    fn exclude_ends_on_chromosomes(&mut self, overruling: &Overruling) {
        let is_stated =
            overruling.assignments.iter().any(|own| own.role == Last && !own.is_plain_end);
        if self.column(Chromosome).is_some() && self.column(Start).is_some() && !is_stated {
            for (role, _) in self.roles.iter_mut().filter(|(role, _)| *role == Last) {
                *role = Stop;
            }
        }
    }

    /// Colours by the column called `name`: by its values if it has numbers, and otherwise by its labels.
    fn colour_by(&mut self, name: &str, survey: &Survey) -> Result<()> {
        let column = existing_column(name, survey)?;
        let role = if survey.is_mostly(column, is_number) { Value } else { Label };
        self.roles.retain(|&(own, at)| {
            own != Value && !(own == Label && (role == Label || at == column))
        });
        if !self.is_free(column) && self.column(Chromosome) != Some(column) {
            let series = quoted(&format!("{}:{name}", ColumnRole::SERIES));
            return Err(Error::invalid(format!(
                "column {} gives the ranges; for its numbers alone, say {series}",
                quoted(name)
            )));
        }
        self.roles.push((role, column));
        Ok(())
    }

    /// What the table is read as. A published format says by itself where its ranges are.
    fn summary(&self, roles: &[(ColumnRole, String)]) -> String {
        let is_told = |(role, name): &&(ColumnRole, String)| {
            !self.is_published
                || self.is_overruled
                || (matches!(role, Label | Value) && name != role.word())
        };
        let in_words = |(role, name): &(ColumnRole, String)| {
            format!("the {} in column {}", role.noun(), printable(name))
        };
        let columns = in_a_list(&roles.iter().filter(is_told).map(in_words).collect::<Vec<_>>());
        let family = self.family.map_or(String::new(), |family| format!(" of {}", family.word()));
        let with = if columns.is_empty() { "" } else { ", with " };
        let lengths =
            self.column(Chromosome).map_or("", |_| "; each chromosome ends with its last range");
        format!("{}{family}{with}{columns}{lengths}", self.title)
    }

    /// How the table is read, without any notes.
    pub fn reading(&self, survey: &Survey) -> Reading {
        let in_order = ColumnRole::ALL
            .into_iter()
            .filter_map(|role| Some((role, survey.name(self.column(role)?))));
        let roles: Vec<_> = in_order.collect();
        let columns = survey.names();
        let is_offered = |&(column, _): &(usize, &String)| {
            self.roles.iter().all(|&(role, own)| own != column || matches!(role, Label | Value))
                && survey.fields(column).next().is_some()
        };
        Reading {
            summary: self.summary(&roles),
            remedy: self
                .is_guess
                .then(|| "--columns chooses others, as in start:1,length:2,label:3".into()),
            offered: columns
                .iter()
                .enumerate()
                .filter(is_offered)
                .map(|(_, name)| name.clone())
                .collect(),
            chosen: self
                .column(Value)
                .or(self.column(Label))
                .map(|column| survey.name(column))
                .into_iter()
                .collect(),
            columns,
            roles,
            family: self.family.map(|family| family.word().into()),
            notes: Vec::new(),
        }
    }
}

/// The family of addresses to read, and the name of the column to colour by.
fn family_and_colour<'a>(
    survey: &Survey,
    overruling: &Overruling<'a>,
    is_registry: bool,
) -> (Option<Family>, Option<&'a str>) {
    let family_of = |word: &str| {
        let is_column = survey.top.header.iter().any(|name| canonical(name) == canonical(word));
        Family::ALL.into_iter().find(|family| {
            family.word() == word && !is_column && (is_registry || *family != Family::Asn)
        })
    };
    let (families, names): (Vec<&str>, Vec<&str>) =
        overruling.others.iter().partition(|word| family_of(word).is_some());
    // The sample may end among the autonomous systems, which come first.
    let has_only_ipv6 = survey.fields(REGISTRY_TYPE).any(|word| word == "ipv6")
        && survey.fields(REGISTRY_TYPE).all(|word| word != "ipv4");
    let default = is_registry.then_some(if has_only_ipv6 { Family::Ipv6 } else { Family::Ipv4 });
    (families.first().and_then(|word| family_of(word)).or(default), names.first().copied())
}

fn existing_column(name: &str, survey: &Survey) -> Result<usize> {
    let (column, width) = (column_index(name, &survey.top.header)?, survey.width());
    if column < width {
        return Ok(column);
    }
    Err(Error::invalid(format!("there is no column {}; the table has {width}", quoted(name))))
}
