//! Splits text or LaTeX into tokens, tolerating the dashes, spaces and macros that word processors
//! and typesetting introduce.

use std::str::Chars;

use super::Fraction;
use crate::engine::error::{Error, Place, Result};
use crate::engine::words::quoted;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Number(Fraction),
    Name(String),
    /// A punctuation mark: one of `[]{}()=@`.
    Mark(char),
    End,
}

/// One of the paper's LaTeX macros: `\fwd`, `\rev` or `\edge`. Each takes its argument in square
/// brackets, whichever brackets it prints.
#[derive(Clone, Copy)]
enum Macro {
    Forward,
    Reverse,
    Edge,
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    rest: Chars<'a>,
    place: Place,
    /// Whether the text is LaTeX, where unescaped braces only group and so are skipped.
    latex: bool,
    /// The macro whose argument is being read, which decides what the next `]` means.
    open_macro: Option<Macro>,
}

/// LaTeX macros that the lexer skips, because they only affect layout or stand for an empty move.
const IGNORED_MACROS: [&str; 16] = [
    "emptyset",
    "varnothing",
    "descr",
    "left",
    "right",
    "big",
    "bigl",
    "bigr",
    "mathrm",
    "text",
    "mbox",
    "quad",
    "qquad",
    "ensuremath",
    "allowdisplaybreaks",
    "displaystyle",
];
/// The most consecutive digits in a number. With this many on each side of a decimal point, the
/// numerator still fits 64 bits.
const MAX_DIGITS: usize = 9;

/// Whether the character is a minus sign, or a hyphen or dash that may stand for one.
fn is_minus(character: char) -> bool {
    matches!(character, '-' | '\u{2010}'..='\u{2014}' | '\u{2212}' | '\u{fe63}' | '\u{ff0d}')
}

fn is_line_break(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Whether the character is white space, including the zero-width kinds.
fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{2060}' | '\u{feff}')
}

fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '\'')
}

/// Whether the text is a valid name for a rule.
pub(super) fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(is_name_character) && text != "shape"
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        // A backslash in a comment does not make the text LaTeX.
        let has_macro = |line: &str| line.chars().find(|c| "\\#%".contains(*c)) == Some('\\');
        let latex = text.contains('\\') && text.split(is_line_break).any(has_macro);
        Self { rest: text.chars(), place: Place::START, latex, open_macro: None }
    }

    /// Returns the next token and where it starts, or [`Token::End`] at the end of the text.
    pub fn next_token(&mut self) -> Result<(Token, Place)> {
        loop {
            let place = self.place;
            let Some(character) = self.peek() else { return Ok((Token::End, place)) };
            if character.is_ascii_digit() {
                return Ok((self.number(1, place)?, place));
            }
            if character.is_alphabetic() {
                return Ok((Token::Name(self.take_while(is_name_character).into()), place));
            }
            self.advance();
            if let Some(token) = self.symbol(character, place)? {
                return Ok((token, place));
            }
        }
    }

    /// Reads the token that starts with `character`, which has just been consumed. Returns `None`
    /// for what is skipped, such as a space, a comma or a comment.
    fn symbol(&mut self, character: char, place: Place) -> Result<Option<Token>> {
        Ok(match character {
            '#' | '%' => {
                self.take_while(|c| !is_line_break(c));
                None
            }
            '\\' => return self.command(place),
            '+' => Some(self.number(1, place)?),
            c if is_minus(c) => Some(self.number(-1, place)?),
            ']' => match self.open_macro.take() {
                Some(Macro::Forward) => Some(Token::Mark('}')),
                Some(Macro::Edge) => None,
                Some(Macro::Reverse) | None => Some(Token::Mark(']')),
            },
            '{' | '}' | '&' | '~' if self.latex => None,
            '[' | '{' | '}' | '(' | ')' | '=' | '@' => Some(Token::Mark(character)),
            // A full stop may end the sentence that the definition was copied from.
            '.' if !self.peek().is_some_and(|c| c.is_ascii_digit()) => None,
            // The empty set is the paper's move that stays in place.
            ',' | ';' | '$' | '`' | '∅' | '⌀' => None,
            c if is_blank(c) => None,
            c => return Err(Error::at(place, format!("unexpected {}", quoted(&c.to_string())))),
        })
    }

    /// Reads the LaTeX command after a backslash. Returns `None` if the command yields no token.
    fn command(&mut self, place: Place) -> Result<Option<Token>> {
        let name = self.take_while(|c| c.is_ascii_alphabetic());
        let (kind, token) = match name {
            "" => return Ok(self.advance().filter(|c| "{}".contains(*c)).map(Token::Mark)),
            "m" => return self.number(-1, place).map(Some),
            "begin" | "end" => {
                self.take_while(|c| c != '}');
                return Ok(None);
            }
            "fwd" => (Macro::Forward, Some(Token::Mark('['))),
            "rev" => (Macro::Reverse, Some(Token::Mark('{'))),
            "edge" => (Macro::Edge, None),
            _ if IGNORED_MACROS.contains(&name) => return Ok(None),
            _ => return Err(Error::at(place, format!("unknown LaTeX macro {}", quoted(name)))),
        };
        self.take_while(is_blank);
        if self.advance() != Some('[') {
            return Err(Error::at(place, format!("\\{name} must be followed by [")));
        }
        self.open_macro = Some(kind);
        Ok(token)
    }

    /// Reads an unsigned number such as `3`, `0.25` or `1/4`, and multiplies it by `sign`.
    fn number(&mut self, sign: i64, place: Place) -> Result<Token> {
        self.take_while(|c| is_blank(c) && !is_line_break(c));
        let (whole, _) = self.digits(place)?;
        let mut ahead = self.rest.clone();
        let value = match (ahead.next(), ahead.next()) {
            (Some('/'), _) => {
                self.advance();
                let (denominator, _) = self.digits(place)?;
                if denominator == 0 {
                    return Err(Error::at(place, "this fraction divides by zero"));
                }
                Fraction::new(whole, denominator)
            }
            (Some('.'), Some('0'..='9')) => {
                self.advance();
                let (decimals, scale) = self.digits(place)?;
                Fraction::new(whole * scale + decimals, scale)
            }
            _ => whole.into(),
        };
        Ok(Token::Number(value * sign))
    }

    /// Reads consecutive digits. Returns their value, and ten to the power of their count.
    fn digits(&mut self, place: Place) -> Result<(i64, i64)> {
        let digits = self.take_while(|c| c.is_ascii_digit());
        if digits.len() > MAX_DIGITS {
            return Err(Error::at(place, format!("the number {} is too long", quoted(digits))));
        }
        let value = digits.parse().map_err(|_| Error::at(place, "a number is missing here"))?;
        Ok((value, 10_i64.pow(digits.len() as u32)))
    }

    fn peek(&self) -> Option<char> {
        self.rest.clone().next()
    }

    /// Consumes one character, and updates the line and column.
    fn advance(&mut self) -> Option<char> {
        let character = self.rest.next()?;
        if is_line_break(character) && !(character == '\r' && self.peek() == Some('\n')) {
            self.place = Place { line: self.place.line + 1, column: 1 };
        } else {
            self.place.column += 1;
        }
        Some(character)
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let start = self.rest.as_str();
        while self.peek().is_some_and(&wanted) {
            self.advance();
        }
        &start[..start.len() - self.rest.as_str().len()]
    }
}
