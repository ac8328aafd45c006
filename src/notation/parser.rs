//! The grammar of the text and LaTeX notations.
//!
//! ```text
//! definition = ["shape" point+] (children | (name "=" children)+)
//! children   = child (axis* child)*
//! child      = [name] ("[" axis+ "}" | "{" axis+ "]") ["@" point]
//! point      = "(" number+ ")"
//! ```

use super::builder::{Axis, Builder, Draft};
use super::lexer::{Lexer, Token};
use super::{Definition, Fraction, MAX_DIM, Outline};
use crate::error::{Error, Place, Result};
use crate::words::quoted;

/// Bounds the memory that a run of bare numbers or points can claim.
const LONGEST_LIST: usize = 1 << 18;

pub(super) fn parse(text: &str) -> Result<Definition> {
    let mut parser = Parser::new(text)?;
    let mut builder = Builder::default();
    loop {
        let steps = parser.axes()?;
        let (mut token, place) = parser.take()?;
        let mut rule = String::new();
        if let Token::Name(name) = &token
            && name != "shape"
        {
            rule.clone_from(name);
            token = parser.take()?.0;
        }
        match (token, steps.first()) {
            (Token::Mark(open @ ('[' | '{')), _) => {
                let axes = parser.bracketed(open, place)?;
                let centre = parser.skip('@')?.then(|| parser.point()).transpose()?;
                let reversed = open == '{';
                builder.add_child(Draft { steps, rule, axes, reversed, centre, place })?;
            }
            (Token::Mark('='), None) if !rule.is_empty() => builder.begin_rule(rule, place)?,
            (Token::Mark('='), Some(&(_, place))) => return Err(dangling_move(place)),
            _ if !rule.is_empty() => {
                let cause = format!("expected =, [ or {{ after {}", quoted(&rule));
                return Err(Error::at(place, cause));
            }
            (Token::Mark(mark), _) => {
                return Err(Error::at(
                    place,
                    format!("unexpected {mark}; a child opens with [ or {{"),
                ));
            }
            (_, Some(&(_, place))) => return Err(dangling_move(place)),
            (Token::End, None) => return builder.finish(),
            _ if builder.shape.is_some() => {
                return Err(Error::at(place, "the shape is given twice"));
            }
            _ => builder.shape = Some(Outline { vertices: parser.points()?, place }),
        }
    }
}

/// Reads a lone number such as `-1/4`.
pub(super) fn fraction(text: &str) -> Option<Fraction> {
    let mut parser = Parser::new(text).ok()?;
    match (parser.take().ok()?.0, parser.token) {
        (Token::Number(value), Token::End) => Some(value),
        _ => None,
    }
}

fn dangling_move(place: Place) -> Error {
    Error::at(place, "this move leads to no child")
}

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

    fn take(&mut self) -> Result<(Token, Place)> {
        let (token, place) = self.lexer.next_token()?;
        Ok((std::mem::replace(&mut self.token, token), std::mem::replace(&mut self.place, place)))
    }

    fn skip(&mut self, mark: char) -> Result<bool> {
        let found = self.token == Token::Mark(mark);
        if found {
            self.take()?;
        }
        Ok(found)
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
            axes.push((value.to_integer(), self.take()?.1));
        }
        Ok(axes)
    }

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
