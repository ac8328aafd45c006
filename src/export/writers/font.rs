//! The font in which PNG, GIF and PDF set their text.

use ttf_parser::{Face, GlyphId};

use crate::engine::words::quoted;
use crate::export::job::Job;

/// The font has more letters than the viewer's, which can ask the browser for the others.
pub(super) const FONT: &[u8] = include_bytes!("../../../assets/fonts/Inter-Files.otf");

pub(super) fn font() -> Face<'static> {
    Face::parse(FONT, 0).expect("the font is part of the program")
}

/// The glyph of a letter, which is a question mark if the font lacks it.
pub(super) fn glyph(font: &Face, letter: char) -> GlyphId {
    font.glyph_index(letter).or(font.glyph_index('?')).unwrap_or_default()
}

/// A warning if a user's text has a letter that the font lacks.
pub(super) fn caveat(job: &Job) -> Option<String> {
    let font = font();
    let texts = job.users_texts();
    let text =
        texts.iter().find(|text| text.chars().any(|letter| font.glyph_index(letter).is_none()))?;
    Some(format!(
        "the text {} has letters that this format shows as question marks; SVG keeps them",
        quoted(text)
    ))
}
