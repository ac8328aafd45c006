//! The published formats of ranges, whose columns have fixed meanings and no header.

use super::chromosomes::{is_bare_chromosome, looks_like_chromosome};
use crate::data::dataset::ColumnRole::{
    self, Chromosome, Label, Last, Length, Position, Start, Stop, Value,
};
use crate::data::dataset::Reading;
use crate::data::formats::has_extension;
use crate::data::tabular::fields::{Separator, is_number};
use crate::data::tabular::survey::Survey;

/// A format whose columns have fixed meanings.
#[derive(PartialEq)]
pub(super) struct Published {
    /// The format's name, as words that follow "read as".
    pub title: &'static str,
    /// The names that its specification gives the columns.
    header: &'static [&'static str],
    /// The meanings of the columns. A label or a value counts only if the file has any there.
    pub roles: &'static [(ColumnRole, usize)],
}

const BED: Published = Published {
    title: "BED",
    header: &["chrom", "start", "end", "name", "score", "strand"],
    roles: &[(Chromosome, 0), (Start, 1), (Stop, 2), (Label, 3), (Value, 4)],
};

const BED_GRAPH: Published = Published {
    title: "bedGraph",
    header: &["chrom", "start", "end", "value"],
    roles: &[(Chromosome, 0), (Start, 1), (Stop, 2), (Value, 3)],
};

const PEAKS: Published = Published {
    title: "narrowPeak or broadPeak",
    header: &[
        "chrom",
        "start",
        "end",
        "name",
        "score",
        "strand",
        "signalValue",
        "pValue",
        "qValue",
        "peak",
    ],
    roles: &[(Chromosome, 0), (Start, 1), (Stop, 2), (Label, 3), (Value, 6)],
};

const GFF: Published = Published {
    title: "GFF or GTF",
    header: &["seqid", "source", "type", "start", "end", "score", "strand", "phase", "attributes"],
    roles: &[(Chromosome, 0), (Position, 3), (Last, 4), (Label, 2)],
};

pub(super) const REGISTRY: Published = Published {
    title: "a registry's delegations",
    header: &["registry", "country", "type", "start", "size", "date", "status"],
    roles: &[(Start, 3), (Length, 4), (Label, 1)],
};
/// The column of a registry's file that says whether a row is of IPv4, IPv6 or autonomous systems.
pub(super) const REGISTRY_TYPE: usize = 2;

/// Finds the format of the file called `name` that begins with `start`, and gives the survey the
/// format's header. Returns `None` for a table that has a header of its own, or no known format.
pub(super) fn recognise(
    name: &str,
    start: &[u8],
    survey: &mut Survey,
) -> Option<&'static Published> {
    let is_type = |field: &str| Reading::FAMILIES.contains(&field);
    let format = if survey.top.separator == Separator::Bar
        && survey.is_mostly(REGISTRY_TYPE, is_type)
        && survey.top.header_lines.is_none()
    {
        // The lines that sum the file up were taken for titles, and are skipped by their type.
        survey.top.first_line = 1;
        survey.top.warnings.clear();
        &REGISTRY
    } else if survey.top.header.is_empty() {
        of_genome(name, start, survey)?
    } else {
        return None;
    };
    survey.top.header =
        format.header.iter().take(survey.width()).map(|&name| name.into()).collect();
    Some(format)
}

fn of_genome(name: &str, start: &[u8], survey: &Survey) -> Option<&'static Published> {
    let is_whole =
        |column| survey.is_mostly(column, |field| field.bytes().all(|byte| byte.is_ascii_digit()));
    let is_strand = |column: usize| {
        survey.rows.iter().all(|(_, row)| {
            row.get(column).is_some_and(|field| matches!(&**field, "+" | "-" | "." | "?"))
        })
    };
    let says = |words: &str| {
        let mut tracks = start
            .split(|&byte| byte == b'\n')
            .take(50)
            .filter(|line| line.starts_with(b"track") || line.starts_with(b"browser "));
        tracks.any(|line| String::from_utf8_lossy(line).contains(words))
    };
    if is_whole(3) && is_whole(4) && is_strand(6) && !is_whole(1) {
        return Some(&GFF);
    }
    let is_graph = says("type=bedGraph") || has_extension(name, &["bedgraph", "bg", "bdg"]);
    let is_peaks = says("Peak") || has_extension(name, &["narrowpeak", "broadpeak"]);
    let is_declared = is_graph || is_peaks || says(" ") || has_extension(name, &["bed"]);
    // Ensembl's chromosomes are bare numbers, so a table of those needs a letter or a strand too.
    let is_of_ensembl = survey.fields(0).all(is_bare_chromosome)
        && (!survey.fields(0).all(is_number) || is_strand(5));
    let is_genome = is_declared || survey.is_mostly(0, looks_like_chromosome) || is_of_ensembl;
    let has_scores = (6..9).all(|column| survey.is_mostly(column, is_number));
    Some(match survey.width() {
        _ if !(is_genome && is_whole(1) && is_whole(2)) => return None,
        9 | 10 if has_scores && (is_peaks || !has_thick_part(survey)) => &PEAKS,
        4 if survey.is_mostly(3, is_number) => &BED_GRAPH,
        _ if is_graph => &BED_GRAPH,
        _ => &BED,
    })
}

/// Whether the seventh column of every row lies within the row's range, as BED's `thickStart` does,
/// or is 0 for want of one.
fn has_thick_part(survey: &Survey) -> bool {
    survey.rows.iter().all(|(_, row)| {
        let [start, end, thick] =
            [1, 2, 6].map(|column| row.get(column).and_then(|field| field.parse::<u64>().ok()));
        thick.is_some() && (thick == Some(0) || (start..=end).contains(&thick))
    })
}
