//! Sets lines of text in the font, and embeds that with the letter that each glyph stands for.

use std::collections::BTreeMap;
use std::io;

use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Name, Pdf, Rect, Ref, Str};
use ttf_parser::{Face, GlyphId};

use crate::export::writers::font::{FONT, font, glyph};

const BASE_FONT: Name = Name(b"Inter-Regular");
/// Says that the codes in a string are the font's own numbers of its glyphs.
const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

/// A line of text as glyphs.
pub(super) struct Line {
    /// Two bytes for each glyph.
    pub codes: Vec<u8>,
    /// The width in font sizes.
    pub width: f64,
    pub lacks_letters: bool,
}

/// The letter of each glyph that has been set.
#[derive(Default)]
pub(super) struct UsedGlyphs(BTreeMap<u16, char>);

/// A length of the font in thousandths of its size, which is PDF's unit for fonts.
fn thousandths(font: &Face, length: impl Into<f32>) -> f32 {
    1000.0 * length.into() / f32::from(font.units_per_em())
}

fn advance(font: &Face, glyph: u16) -> f32 {
    thousandths(font, font.glyph_hor_advance(GlyphId(glyph)).unwrap_or(0))
}

impl UsedGlyphs {
    pub fn set(&mut self, text: &str) -> Line {
        let font = font();
        let mut line = Line { codes: Vec::new(), width: 0.0, lacks_letters: false };
        for letter in text.chars() {
            let GlyphId(code) = glyph(&font, letter);
            let is_lacking = font.glyph_index(letter).is_none();
            self.0.entry(code).or_insert(if is_lacking { '?' } else { letter });
            line.codes.extend(code.to_be_bytes());
            line.width += f64::from(advance(&font, code)) / 1000.0;
            line.lacks_letters |= is_lacking;
        }
        line
    }

    /// Writes the font as the object `id`, and its parts as further ones.
    pub fn embed(
        &self,
        pdf: &mut Pdf,
        id: Ref,
        next_id: &mut Ref,
        compressed: &dyn Fn(&[u8]) -> io::Result<Vec<u8>>,
    ) -> io::Result<()> {
        let font = font();
        let [glyphs_id, descriptor_id, file_id, letters_id] = [(); 4].map(|()| next_id.bump());
        pdf.type0_font(id)
            .base_font(BASE_FONT)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(glyphs_id)
            .to_unicode(letters_id);
        let mut letters = UnicodeCmap::new(Name(b"Letters"), IDENTITY);
        {
            let mut glyphs = pdf.cid_font(glyphs_id);
            glyphs
                .subtype(CidFontType::Type0)
                .base_font(BASE_FONT)
                .system_info(IDENTITY)
                .font_descriptor(descriptor_id);
            let mut widths = glyphs.widths();
            for (&code, &letter) in &self.0 {
                widths.consecutive(code, [advance(&font, code)]);
                letters.pair(code, letter);
            }
        }
        pdf.cmap(letters_id, &letters.finish());
        let bounds = font.global_bounding_box();
        let [left, bottom, right, top] = [bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max]
            .map(|side| thousandths(&font, side));
        pdf.font_descriptor(descriptor_id)
            .name(BASE_FONT)
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(left, bottom, right, top))
            .italic_angle(0.0)
            .ascent(thousandths(&font, font.ascender()))
            .descent(thousandths(&font, font.descender()))
            .cap_height(thousandths(&font, font.capital_height().unwrap_or(font.ascender())))
            .stem_v(80.0)
            .font_file3(file_id);
        pdf.stream(file_id, &compressed(FONT)?)
            .filter(Filter::FlateDecode)
            .pair(Name(b"Subtype"), Name(b"OpenType"));
        Ok(())
    }
}
