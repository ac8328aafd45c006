//! Prints a definition as text or LaTeX.

use std::fmt::Display;

use super::{Definition, Entry, Fraction, Position, check_length, json};
use crate::engine::error::{Error, Result};
use crate::engine::words::{joined, quoted};

/// The number of a shape's vertices on each line of LaTeX: as many as fit the text width of the
/// article class.
const VERTICES_PER_LINE: usize = 3;

/// A way to write a definition down. [`Curve`](crate::Curve) reads each of them back.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// Plain text such as `[2,1} 1 [1,2} 2 [1,2} -1 [-2,-1}`, with one rule on each line.
    #[default]
    Text,
    /// LaTeX with column vectors as in the paper, for a document that loads `amsmath`.
    Latex,
    /// A JSON object with a list of rules, each with a list of children.
    Json,
}

impl Notation {
    /// The notation that JavaScript and Python call `"text"`, `"latex"` or `"json"`.
    pub(crate) fn named(name: &str) -> Result<Self> {
        match name {
            "text" => Ok(Self::Text),
            "latex" => Ok(Self::Latex),
            "json" => Ok(Self::Json),
            _ => Err(Error::invalid(format!(
                "format {} is not one of text, latex, json",
                quoted(name)
            ))),
        }
    }
}

impl Definition {
    /// Prints the definition in a notation. Fails if the text would be too long to parse again.
    pub fn print(&self, notation: Notation) -> Result<String> {
        let text = match notation {
            Notation::Text => self.text(),
            Notation::Latex => self.latex(),
            Notation::Json => json::print(self),
        };
        // The extra byte allows for a final line break, so that a saved file can be read back.
        check_length(text.len() + 1)?;
        Ok(text)
    }

    fn text(&self) -> String {
        let child_text = |child: &Entry| {
            let body = format!("{}{}", self.rules[child.rule].name, child.transform);
            match &child.position {
                Position::Move(steps) if steps.is_empty() => body,
                Position::Move(steps) => format!("{} {body}", joined(steps, ",")),
                Position::Centre(centre) => format!("{body}@{}", point(centre)),
            }
        };
        let shape = self.shape.iter().map(|shape| format!("shape {}", points(&shape.vertices)));
        let rules = self.rules.iter().map(|rule| {
            let children = joined(rule.children.iter().map(child_text), " ");
            if rule.name.is_empty() { children } else { format!("{} = {children}", rule.name) }
        });
        joined(shape.chain(rules), "\n")
    }

    fn latex(&self) -> String {
        let mut lines = Vec::new();
        if let Some(shape) = &self.shape {
            for (row, vertices) in shape.vertices.chunks(VERTICES_PER_LINE).enumerate() {
                let head = if row == 0 { "\\text{shape}\\ " } else { "" };
                lines.push(format!("{head}& {}", points(vertices)));
            }
        }
        // TeX's maths fonts lack most letters, so one unusual name renames every rule.
        let is_plain = |name: &str| name.chars().all(|c| c.is_ascii_alphanumeric());
        let keep_names = self.rules.iter().all(|rule| is_plain(&rule.name));
        let name = |rule: usize| match self.rules[rule].name.as_str() {
            "" => String::new(),
            name if keep_names => format!("\\mathrm{{{name}}}"),
            _ => format!("\\mathrm{{R{rule}}}"),
        };
        // This many children fit the text width of the article class.
        let max_per_line = match (&self.rules[0].children[0].position, self.rules.len()) {
            (Position::Centre(_), _) => 2,
            (_, 1) => 6,
            _ => 4,
        };
        for (number, rule) in self.rules.iter().enumerate() {
            // The children are spread evenly over as few rows as possible.
            let rows = rule.children.len().div_ceil(max_per_line);
            let per_line = rule.children.len().div_ceil(rows);
            for (row, children) in rule.children.chunks(per_line).enumerate() {
                let is_head = row == 0 && !rule.name.is_empty();
                let head = if is_head { name(number) + " = {}" } else { String::new() };
                let children = children.iter().map(|child| latex_child(child, &name(child.rule)));
                lines.push(format!("{head}& {}", joined(children, "\n  ")));
            }
        }
        let body = lines.join(" \\\\\n");
        format!("{{\\allowdisplaybreaks\n\\begin{{align*}}\n{body}\n\\end{{align*}}}}")
    }
}

/// Prints one child as LaTeX. `name` is the name of its rule, already in LaTeX.
fn latex_child(child: &Entry, name: &str) -> String {
    let (open, close) = if child.transform.reversed { ("\\{", "]") } else { ("[", "\\}") };
    let body = format!("{name}\\left{open}{}\\right{close}", column(child.transform.entries()));
    match &child.position {
        Position::Move(steps) if steps.is_empty() => body,
        Position::Move(steps) => format!("{} {body}", column(steps)),
        Position::Centre(centre) => format!("{body}@{}\\quad", point(centre)),
    }
}

/// Prints the entries as a LaTeX column vector.
fn column(entries: &[impl Display]) -> String {
    format!("\\begin{{smallmatrix}}{}\\end{{smallmatrix}}", joined(entries, "\\\\"))
}

fn point(coordinates: &[Fraction]) -> String {
    format!("({})", joined(coordinates, ","))
}

fn points(vertices: &[Vec<Fraction>]) -> String {
    joined(vertices.iter().map(|vertex| point(vertex)), " ")
}
