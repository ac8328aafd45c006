//! Changes to a definition that keep the rest of the user's text as it is.

use super::{Definition, Notation};
use crate::engine::error::{Place, Result};

/// Converts a line and column to a byte offset in `text`. Returns the length of the text if they
/// lie past its end.
pub(crate) fn offset_of(text: &str, place: Place) -> usize {
    let line: usize = text.split_inclusive('\n').take(place.line - 1).map(str::len).sum();
    text[line..]
        .char_indices()
        .nth(place.column - 1)
        .map_or(text.len(), |(offset, _)| line + offset)
}

/// Returns the definition `text` with the direction of one child reversed. `rule` and `child` count
/// from 0; if there is no such child, the text is returned unchanged.
pub(crate) fn flipped(text: &str, rule: usize, child: usize) -> Result<String> {
    let mut definition = Definition::parse(text)?;
    let Some(entry) = definition.rules.get_mut(rule).and_then(|rule| rule.children.get_mut(child))
    else {
        return Ok(text.into());
    };
    let (before, rest) = text.split_at(offset_of(text, entry.place));
    let (old_open, old_close) = entry.transform.brackets();
    entry.transform.reversed = !entry.transform.reversed;
    let (open, close) = entry.transform.brackets();
    let printed = definition.print(Notation::Text)?;
    let rest = rest.replacen(old_close, &close.to_string(), 1);
    let rest = rest.replacen(old_open, &open.to_string(), 1);
    let edited = format!("{before}{rest}");
    // Swapping brackets works for plain text. LaTeX and JSON are printed afresh.
    let read_back = Definition::parse(&edited).and_then(|edited| edited.print(Notation::Text));
    let is_right = read_back.is_ok_and(|read_back| read_back == printed);
    Ok(if is_right { edited } else { printed })
}

#[cfg(test)]
mod tests {
    use super::flipped;

    #[test]
    fn flipping_keeps_comments_and_layout() {
        let text = "# β [mine]\n[1}  1\t{-1] # last";
        assert_eq!(flipped(text, 0, 0).unwrap(), "# β [mine]\n{1]  1\t{-1] # last");
        assert_eq!(flipped(text, 0, 1).unwrap(), "# β [mine]\n[1}  1\t[-1} # last");
        assert_eq!(flipped(r"\fwd[1]\edge[1]\fwd[1]", 0, 1).unwrap(), "[1} 1 {1]");
    }
}
