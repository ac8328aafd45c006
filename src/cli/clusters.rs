//! `wellfolded clusters`.

use std::io::Write;

use clap::Args;

use super::failure::{Failure, warn};
use super::flags::{Flags, GRID};
use super::reports::Format;
use crate::engine::analysis::CLUSTER_OPERATIONS;
use crate::engine::query::to_f64;
use crate::engine::words::quoted;
use crate::picture::settings::{Sides, Value};

#[derive(Args)]
#[group(skip)]
pub(super) struct Arguments {
    #[command(flatten)]
    flags: Flags<GRID>,
    /// The sides of the box in cells, as 8x8
    #[arg(long = "box", value_name = "SIDES")]
    size: String,
    /// How to print the answers
    #[arg(long, default_value = "text")]
    format: Format,
}

pub(super) fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let size = &arguments.size;
    let Sides(sides) = Sides::read(size)
        .map_err(|form| Failure::new(format!("box {} is not {form}", quoted(size))))?;
    let loaded = arguments.flags.load()?;
    let found = loaded.route().clusters(loaded.numbering()?.level, &sides, CLUSTER_OPERATIONS)?;
    let (least, most) = (found.least, found.most);
    if least.is_none() {
        warn(
            "the least and the most are past the limit on work; a smaller box or a lower level may settle them",
        );
    }
    match arguments.format {
        Format::Text => {
            let [least, most] =
                [least, most].map(|runs| runs.map_or("undecided".into(), |runs| runs.to_string()));
            writeln!(out, "mean {}\nleast {least}\nmost {most}", found.rounded_mean(4))?;
        }
        Format::Json => {
            let (mean, exact_mean) = (to_f64(&found.mean), found.mean.to_string());
            writeln!(
                out,
                "{:#}",
                serde_json::json!({ "mean": mean, "exact_mean": exact_mean, "least": least, "most": most })
            )?;
        }
    }
    Ok(())
}
