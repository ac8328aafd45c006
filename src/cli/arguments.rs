//! The commands, and the line of help for each.

use clap::{Parser, Subcommand, ValueEnum};

use super::flags::{CURVE, Flags};
use super::{
    clusters, compare, convert, cover, export, identify, neighbours, path, reports, search, sort,
};
use crate::engine::notation::Notation;

/// Space-filling curves and traversals of cubes and simplices, in any dimension
#[derive(Parser)]
#[command(name = "wellfolded", version)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// List the curves, their dimensions and a line on each
    List,
    /// Print a curve's definition
    Describe {
        #[command(flatten)]
        curve: Flags<CURVE>,
        /// The notation to print
        #[arg(long, default_value = "text")]
        format: NotationName,
    },
    /// Print the cells in order, one a line
    Path(path::Arguments),
    /// Write a drawing, a model or a table to a file
    Export(export::Arguments),
    /// Print the cell of each index read
    Point(convert::PointArguments),
    /// Print the index of each cell read
    Index(convert::IndexArguments),
    /// Print a table with its rows in the order of a curve
    Sort(sort::Arguments),
    /// Print the ranges of indices that cover a box or a set of cells; 4..8 stops before 8
    Cover(cover::Arguments),
    /// Print the mean, least and most runs of a box over all its positions
    Clusters(clusters::Arguments),
    /// Print the indices of the tiles that share a facet with one
    #[command(alias = "neighbors")]
    Neighbours(neighbours::Arguments),
    /// Print -1, 0 or 1 as the first point comes before, with or after the second
    Compare(compare::Arguments),
    /// Print a curve's properties, each with its proof or its witness
    Check(reports::Check),
    /// Print bounds on a curve's locality
    Measure(reports::Measure),
    /// Print the properties and locality of every curve in a dimension, as Markdown
    Table(reports::Table),
    /// Count, list or rank the 3D Hilbert curves, or the traversals of a triangle or a tetrahedron
    Search(search::Arguments),
    /// Print a definition that gives the cells read, and say which known curve it is
    Identify(identify::Arguments),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum NotationName {
    Text,
    Latex,
    Json,
}

impl From<NotationName> for Notation {
    fn from(name: NotationName) -> Self {
        match name {
            NotationName::Text => Self::Text,
            NotationName::Latex => Self::Latex,
            NotationName::Json => Self::Json,
        }
    }
}
