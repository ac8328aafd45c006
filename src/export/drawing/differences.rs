//! Draws the marks on the children in which two compared curves differ.

use std::io;

use glam::DVec2;

use super::canvas::{Canvas, Op, Paint, rectangle};
use super::viewport::Viewport;
use crate::export::job::Job;
use crate::picture::{ChildMark, Comparison};

/// The height of the pill behind a child's number, in font sizes.
const PILL_HEIGHT: f64 = 1.35;
/// The width that each digit after the first adds to a pill, in font sizes.
const DIGIT_WIDTH: f64 = 0.6;

pub(super) fn draw(
    job: &Job,
    viewport: &Viewport,
    comparison: &Comparison,
    canvas: &mut impl Canvas,
) -> io::Result<()> {
    let colour = job.ink.fault();
    for mark in comparison.marks(job.scene) {
        match mark {
            ChildMark::Frame { corners } => {
                let [low, high] = corners.map(|corner| viewport.see(corner).at);
                let line = Paint::line(colour, viewport.hairline());
                canvas.path(
                    &rectangle(low, high),
                    Paint { opacity: ChildMark::FRAME_OPACITY, ..line },
                )?;
            }
            ChildMark::Number { at, text } => {
                let centre = viewport.see(at).at;
                let size = viewport.font_size();
                let half = DVec2::X * size * DIGIT_WIDTH * (text.len() - 1) as f64 / 2.0;
                let spine = [Op::Move(centre - half), Op::Line(centre + half)];
                canvas.path(&spine, Paint::line(job.ink.paper(), PILL_HEIGHT * size))?;
                canvas.text(centre, &text, size, colour)?;
            }
        }
    }
    Ok(())
}
