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

/// Bounds the memory that a run of bare numbers or points can claim.
const LONGEST_LIST: usize = 1 << 18;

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

/// Reads a lone number such as `-1/4`.
pub(super) fn fraction(text: &str) -> Option<Fraction> {
    let mut parser = Parser::new(text).ok()?;
    match (parser.take().ok()?, parser.token) {
        (Token::Number(value), Token::End) => Some(value),
        _ => None,
    }
}

/// Only a child may follow a move.
fn refuse_move(steps: &[Axis]) -> Result<()> {
    match steps.first() {
        Some(step) => Err(Error::at(step.place, "this move leads to no child")),
        None => Ok(()),
    }
}

/// The next token and its place, and the text after it.
#[derive(Clone)]
struct Parser<'a> {
    lexer: Lexer<'a>,
    token: Token,
    place: Place,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Result<Self> {
        let mut lexer = Lexer::new(text);
        let (token, place) = lexer.next_token()?;
        Ok(Self { lexer, token, place })
    }

    fn take(&mut self) -> Result<Token> {
        let (next, place) = self.lexer.next_token()?;
        self.place = place;
        Ok(std::mem::replace(&mut self.token, next))
    }

    /// Takes the name of a rule, if one comes next.
    fn rule_name(&mut self) -> Result<Option<String>> {
        let name = match &self.token {
            Token::Name(name) if name != "shape" => name.clone(),
            _ => return Ok(None),
        };
        self.take()?;
        Ok(Some(name))
    }

    /// Takes this mark if it comes next, and says whether it did.
    fn skip(&mut self, mark: char) -> Result<bool> {
        let found = self.token == Token::Mark(mark);
        if found {
            self.take()?;
        }
        Ok(found)
    }

    /// A move, which may be in braces as in the paper. Anywhere else than before a child, braces
    /// are more likely a child with a wrong bracket.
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

    fn axes(&mut self) -> Result<Vec<Axis>> {
        let mut axes = Vec::new();
        while let Token::Number(value) = self.token {
            if !value.is_integer() {
                return Err(Error::at(
                    self.place,
                    format!("an axis is a whole number, not {value}"),
                ));
            }
            self.check_room(axes.len(), LONGEST_LIST)?;
            axes.push(Axis { value: value.to_integer(), place: self.place });
            self.take()?;
        }
        Ok(axes)
    }

    /// A child's axes and closing bracket. It opened with `open`, and started at `place`.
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
            self.check_room(points.len(), LONGEST_LIST)?;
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
            self.check_room(point.len(), MAX_DIM)?;
            point.push(value);
            self.take()?;
        }
        if !self.skip(')')? {
            return Err(Error::at(place, "unclosed bracket: a point closes with )"));
        }
        Ok(point)
    }

    fn check_room(&self, length: usize, limit: usize) -> Result<()> {
        if length == limit {
            return Err(Error::at(self.place, format!("this list is past the limit of {limit}")));
        }
        Ok(())
    }
}
