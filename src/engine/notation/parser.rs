//! The grammar of the text and LaTeX notations.
//!
//! ```text
//! definition = ["shape" point+] (children | (name "=" children)+)
//! children   = child (move child)*
//! move       = axis* | "{" axis* "}"
//! child      = [name] ("[" axis+ "}" | "{" axis+ "]") ["@" point]
//! point      = "(" number+ ")"
//! ```

use super::builder::{Axis, Builder, Draft};
use super::lexer::{Lexer, Token};
use super::{Definition, Fraction, MAX_DIM, Outline};
use crate::engine::error::{Error, Place, Result};
use crate::engine::words::quoted;

/// The most axes or points in one list. It bounds the memory that parsing can use.
const MAX_LIST_LENGTH: usize = 1 << 18;

pub(super) fn parse(text: &str) -> Result<Definition> {
    let mut parser = Parser::new(text)?;
    let mut builder = Builder::default();
    loop {
        let steps = parser.steps()?;
        let place = parser.place;
        let name = parser.rule_name()?;
        match (parser.take()?, name) {
            (Token::Mark(open @ ('[' | '{')), name) => {
                let axes = parser.bracketed(open, place)?;
                let centre = if parser.skip('@')? { Some(parser.point()?) } else { None };
                let rule = name.unwrap_or_default();
                let reversed = open == '{';
                builder.add_child(Draft { steps, rule, axes, reversed, centre, place })?;
            }
            (Token::Mark('='), Some(name)) => {
                refuse_move(&steps)?;
                builder.begin_rule(name, place)?;
            }
            (_, Some(name)) => {
                let cause = format!("expected =, [ or {{ after {}", quoted(&name));
                return Err(Error::at(place, cause));
            }
            (Token::Mark(mark), None) => {
                if mark == '=' {
                    refuse_move(&steps)?;
                }
                let cause = format!("unexpected {mark}; a child opens with [ or {{");
                return Err(Error::at(place, cause));
            }
            (Token::End, None) => {
                refuse_move(&steps)?;
                return builder.finish();
            }
            // Numbers and other names were taken above, which leaves the word `shape`.
            (Token::Name(_) | Token::Number(_), None) => {
                refuse_move(&steps)?;
                if builder.shape.is_some() {
                    return Err(Error::at(place, "the shape is given twice"));
                }
                builder.shape = Some(Outline { vertices: parser.points()?, place });
            }
        }
    }
}

/// Parses a text that is a single number, such as `-1/4`. Returns `None` for anything else.
pub(super) fn fraction(text: &str) -> Option<Fraction> {
    let mut parser = Parser::new(text).ok()?;
    match (parser.take().ok()?, parser.token) {
        (Token::Number(value), Token::End) => Some(value),
        _ => None,
    }
}

/// Fails if `steps` holds a move. Call it where no child follows, as a move must lead to a child.
fn refuse_move(steps: &[Axis]) -> Result<()> {
    match steps.first() {
        Some(step) => Err(Error::at(step.place, "this move leads to no child")),
        None => Ok(()),
    }
}

/// A lexer with one token of lookahead.
#[derive(Clone)]
struct Parser<'a> {
    lexer: Lexer<'a>,
    /// The next token, which has not been consumed yet.
    token: Token,
    /// Where `token` starts.
    place: Place,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Result<Self> {
        let mut lexer = Lexer::new(text);
        let (token, place) = lexer.next_token()?;
        Ok(Self { lexer, token, place })
    }

    /// Consumes the next token and returns it.
    fn take(&mut self) -> Result<Token> {
        let (next, place) = self.lexer.next_token()?;
        self.place = place;
        Ok(std::mem::replace(&mut self.token, next))
    }

    /// Consumes and returns the name of a rule, or returns `None` if no name comes next.
    fn rule_name(&mut self) -> Result<Option<String>> {
        let name = match &self.token {
            Token::Name(name) if name != "shape" => name.clone(),
            _ => return Ok(None),
        };
        self.take()?;
        Ok(Some(name))
    }

    /// Consumes the punctuation `mark` if it comes next, and returns whether it did.
    fn skip(&mut self, mark: char) -> Result<bool> {
        let found = self.token == Token::Mark(mark);
        if found {
            self.take()?;
        }
        Ok(found)
    }

    /// Parses a move, which may be empty, or in braces as in the paper. Braces count as a move only
    /// if a child follows them; otherwise they are more likely a child with a wrong bracket.
    fn steps(&mut self) -> Result<Vec<Axis>> {
        let mut ahead = self.clone();
        if ahead.skip('{')? {
            let steps = ahead.axes()?;
            if ahead.skip('}')? && matches!(ahead.token, Token::Name(_) | Token::Mark('[' | '{')) {
                *self = ahead;
                return Ok(steps);
            }
        }
        self.axes()
    }

    /// Parses zero or more signed axis numbers.
    fn axes(&mut self) -> Result<Vec<Axis>> {
        let mut axes = Vec::new();
        while let Token::Number(value) = self.token {
            if !value.is_integer() {
                return Err(Error::at(
                    self.place,
                    format!("an axis is a whole number, not {value}"),
                ));
            }
            self.check_list_length(axes.len(), MAX_LIST_LENGTH)?;
            axes.push(Axis { value: value.to_integer(), place: self.place });
            self.take()?;
        }
        Ok(axes)
    }

    /// Parses a child's axes and closing bracket. `open` is the opening bracket, already consumed,
    /// and `place` is where the child starts.
    fn bracketed(&mut self, open: char, place: Place) -> Result<Vec<Axis>> {
        let axes = self.axes()?;
        let (close, direction) = if open == '[' { ('}', "forward") } else { (']', "reversed") };
        if self.skip(close)? {
            return Ok(axes);
        }
        let rule = format!("a {direction} child opens with {open} and closes with {close}");
        Err(match self.token {
            Token::Mark(']' | '}') => Error::at(self.place, format!("wrong bracket: {rule}")),
            _ => Error::at(place, format!("unclosed bracket: {rule}")),
        })
    }

    fn points(&mut self) -> Result<Vec<Vec<Fraction>>> {
        let mut points = vec![self.point()?];
        while self.token == Token::Mark('(') {
            self.check_list_length(points.len(), MAX_LIST_LENGTH)?;
            points.push(self.point()?);
        }
        Ok(points)
    }

    fn point(&mut self) -> Result<Vec<Fraction>> {
        let place = self.place;
        if !self.skip('(')? {
            return Err(Error::at(place, "expected a point, such as (1/4,-1/2)"));
        }
        let mut point = Vec::new();
        while let Token::Number(value) = self.token {
            self.check_list_length(point.len(), MAX_DIM)?;
            point.push(value);
            self.take()?;
        }
        if !self.skip(')')? {
            return Err(Error::at(place, "unclosed bracket: a point closes with )"));
        }
        Ok(point)
    }

    /// Fails if a list that already has `length` items may not take another.
    fn check_list_length(&self, length: usize, limit: usize) -> Result<()> {
        if length == limit {
            return Err(Error::at(self.place, format!("this list is past the limit of {limit}")));
        }
        Ok(())
    }
}
