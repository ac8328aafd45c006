//! The values of the `heading` and `note` settings, which are a user's own words.

use super::value::Value;
use crate::engine::words::joined;

/// One line of a user's text.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Phrase(pub String);

impl Value for Phrase {
    fn read(text: &str) -> Result<Self, String> {
        const MAX_CHARS: usize = 200;
        let text = joined(text.split_whitespace(), " ");
        // XML has no way to write these characters.
        let is_unwritable =
            |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}');
        if !(1..=MAX_CHARS).contains(&text.chars().count()) || text.contains(is_unwritable) {
            return Err(format!(
                "a text of 1 to {MAX_CHARS} characters, with no control character"
            ));
        }
        Ok(Self(text))
    }

    fn write(&self) -> String {
        self.0.clone()
    }
}

/// Texts that are tied to cells, each with its cell's index.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Notes(pub Vec<(u128, Phrase)>);

impl Notes {
    pub const MAX_COUNT: usize = 64;
}

impl Value for Notes {
    fn read(text: &str) -> Result<Self, String> {
        let mut notes: Vec<(u128, String)> = Vec::new();
        for piece in text.trim().split(';') {
            let own = piece
                .split_once(':')
                .and_then(|(index, words)| Some((u128::read(index).ok()?, words.into())));
            match (own, notes.last_mut()) {
                (Some(note), _) => notes.push(note),
                // A semicolon that no index follows belongs to the text.
                (None, Some((_, words))) => *words += &format!(";{piece}"),
                (None, None) => {
                    return Err("a list of notes, as in 5:start here;12:the turn".into());
                }
            }
        }
        if notes.len() > Self::MAX_COUNT {
            return Err(format!("within the limit of {} notes", Self::MAX_COUNT));
        }
        // A list may end in a semicolon, so a note that did would change when it is read again.
        let is_spare = |letter: char| letter == ';' || letter.is_whitespace();
        let checked: Result<_, String> = notes
            .into_iter()
            .map(|(index, words)| Ok((index, Phrase::read(words.trim_end_matches(is_spare))?)))
            .collect();
        checked.map(Self).map_err(|expected| format!("a list in which each note is {expected}"))
    }

    fn write(&self) -> String {
        joined(self.0.iter().map(|(index, Phrase(words))| format!("{index}:{words}")), ";")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn notes_are_read_back_as_they_are_written() {
        const PIECES: [&str; 6] = ["7", ":", ";", " ", "a", ";2:"];
        let mut random = fastrand::Rng::with_seed(1);
        let mut accepted = 0;
        for _ in 0..5000 {
            let rest = (0..random.usize(1..8)).map(|_| PIECES[random.usize(..PIECES.len())]);
            let text = format!("5:{}", rest.collect::<String>());
            if let Ok(notes) = Notes::read(&text) {
                assert_eq!(Notes::read(&notes.write()), Ok(notes), "{text}");
                accepted += 1;
            }
        }
        assert!(accepted > 1000);
    }
}
