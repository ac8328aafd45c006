//! Recognises the L-systems of Fractint, whose files hold entries such as `Koch { … }`.
//!
//! They differ from the textbooks' in that `Angle 4` means a quarter turn, case does not matter, `;`
//! starts a comment, only `F` draws, and a second rule for a symbol continues the first.

use crate::engine::error::{Error, Place, Result};
use crate::engine::words::{joined, nearest, quoted};

/// One L-system of a file.
pub(crate) struct Entry<'a> {
    pub name: &'a str,
    /// The entry from its name to its closing brace.
    pub text: &'a str,
    /// The text between the braces.
    pub(super) body: &'a str,
}

/// A line without any comment.
pub(super) fn code(line: &str) -> &str {
    line.split(';').next().unwrap_or_default()
}

/// The entries of a Fractint file. Any other text has none.
pub(crate) fn entries(file: &str) -> Vec<Entry<'_>> {
    let offset = |part: &str| part.as_ptr().addr() - file.as_ptr().addr();
    let mut entries = Vec::new();
    // The name of the entry that is open, and the offset of its body.
    let mut open = None;
    for line in file.trim_start_matches('\u{feff}').split(['\n', '\r']).map(code) {
        if let Some((name, rest)) = line.split_once('{').filter(|_| open.is_none()) {
            open = Some((name.trim(), offset(rest)));
        }
        let end = line.rfind('}').map(|brace| offset(line) + brace);
        if let Some(((name, start), end)) = open.zip(end).filter(|&((_, start), end)| start <= end)
        {
            let body = &file[start..end];
            let has_axiom = |line: &str| {
                line.trim_start().get(..5).is_some_and(|word| word.eq_ignore_ascii_case("axiom"))
            };
            // Entries without a name or an axiom are comments.
            if !name.is_empty() && !name.contains('#') && body.split(['\n', '\r']).any(has_axiom) {
                entries.push(Entry { name, text: &file[offset(name)..=end], body });
            }
            open = None;
        }
    }
    entries
}

/// The entry called `name`, in either case, after as many blank lines as there are lines above it, so
/// that an error in it names the file's line.
pub(crate) fn entry_named(file: &str, name: &str) -> Result<String> {
    let entries = entries(file);
    let Some(entry) = entries.iter().find(|entry| entry.name.eq_ignore_ascii_case(name)) else {
        let near = nearest(name, entries.iter().map(|entry| (entry.name, entry.name)));
        let advice = near.map_or("this is no Fractint file".into(), |near| {
            format!("did you mean {}?", quoted(near))
        });
        return Err(Error::invalid(format!("there is no entry {}; {advice}", quoted(name))));
    };
    let above = &file[..entry.text.as_ptr().addr() - file.as_ptr().addr()];
    Ok("\n".repeat(above.matches('\n').count()) + entry.text)
}

/// The error for a file in which no entry has been chosen.
pub(super) fn several(entries: &[Entry]) -> Error {
    const MAX_LISTED: usize = 100;
    let names = joined(entries.iter().take(MAX_LISTED).map(|entry| quoted(entry.name)), ", ");
    let more = if entries.len() > MAX_LISTED { ", …" } else { "" };
    let count = entries.len();
    Error::at(
        Place::START,
        format!(
            "choose one of this Fractint file's {count} entries, as with --entry NAME: {names}{more}"
        ),
    )
}

/// A text without braces that has only Fractint's kinds of statement.
pub(super) struct BareBody {
    /// The number after `Angle`.
    pub divisions: u32,
    /// Whether some rule would be lost if case mattered, which shows that the text is Fractint's.
    pub needs_any_case: bool,
}

impl BareBody {
    pub fn of(text: &str) -> Option<Self> {
        /// Fractint divides the full turn into no fewer and no more parts than these.
        const DIVISIONS: std::ops::RangeInclusive<u32> = 3..=50;
        let mut divisions = None;
        let mut heads = String::new();
        let mut words = String::new();
        let lines =
            text.trim_start_matches('\u{feff}').split(['\n', '\r']).map(|line| code(line).trim());
        for line in lines.filter(|line| !line.is_empty()) {
            match (line.split_once(char::is_whitespace), line.split_once('=')) {
                (Some((word, rest)), None) if word.eq_ignore_ascii_case("angle") => {
                    divisions = rest.trim().parse().ok()
                }
                (Some((word, rest)), None) if word.eq_ignore_ascii_case("axiom") => words += rest,
                (_, Some((head, body))) if head.trim().len() == 1 && !body.starts_with('>') => {
                    heads += head.trim();
                    words += body;
                }
                _ => return None,
            }
        }
        // In the textbooks, f and F are different steps, and only one of them need have a rule.
        let is_lost = |letter: char| {
            let has_other_rule = heads.contains(|head: char| head.eq_ignore_ascii_case(&letter));
            !heads.contains(letter) && has_other_rule && !letter.eq_ignore_ascii_case(&'f')
        };
        let is_never_used = |head: char| {
            !words.contains(head) && words.to_ascii_uppercase().contains(head.to_ascii_uppercase())
        };
        let has_only_small_f = words.contains('f') && !words.contains(['F', 'G']);
        let needs_any_case =
            words.contains(is_lost) || heads.contains(is_never_used) || has_only_small_f;
        Some(Self {
            divisions: divisions.filter(|count| DIVISIONS.contains(count))?,
            needs_any_case,
        })
    }
}

/// A warning if a text without braces is read as Fractint's, or perhaps should be.
pub(crate) fn warning(text: &str) -> Option<String> {
    /// Few curves turn by this many degrees or less.
    const SMALL_ANGLE: u32 = 16;
    let BareBody { divisions, needs_any_case } = BareBody::of(text)?;
    if needs_any_case {
        return Some(format!(
            "this is read as Fractint's, where case does not matter and Angle {divisions} is 360/{divisions} degrees"
        ));
    }
    (divisions <= SMALL_ANGLE).then(|| {
        format!("the angle is {divisions} degrees; if this is from Fractint, put it in braces, as in Name {{ … }}, to turn by 360/{divisions}")
    })
}
