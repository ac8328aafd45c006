//! `wellfolded search`: counts, samples and ranks the curves of the atlas, or those of a tiling.

mod cubes;
mod question;
mod simplices;

use std::io::Write;

use super::failure::Failure;
pub(super) use question::Arguments;

pub(super) fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    match arguments.tiling {
        Some(scheme) => simplices::run(arguments, scheme, out),
        None => cubes::run(arguments, out),
    }
}
