//! Reads an L-system in the forms that textbooks print. `docs/notation.md` describes them.

use std::str::FromStr;

use super::compass::Compass;
use super::{Action, Command, ROOT, Symbol, SymbolId, System};
use crate::engine::error::{Error, Place, Result};
use crate::engine::words::quoted;

const MOST_BYTES: usize = 10_000;
/// In the axiom and all the rules together.
const MOST_COMMANDS: usize = 1000;

const ARROWS: [&str; 7] = ["-->", "->", "−>", "=>", "→", "⇒", "="];
const ANGLE: [&str; 5] = ["angle", "delta", "δ", "θ", "α"];
const AXIOM: [&str; 4] = ["axiom", "start", "initiator", "ω"];
const LEVEL: [&str; 4] = ["level", "iterations", "order", "n"];
/// These only head what follows them.
const HEADINGS: [&str; 4] = ["production rules", "productions", "rules", "rule"];
/// These list what the rules show anyway.
const DECLARATIONS: [&str; 3] = ["variables", "constants", "alphabet"];

/// Whether a text looks more like an L-system than like the paper's notation.
pub(crate) fn is_meant(text: &str) -> bool {
    let has_keyword = |line: &str| {
        after(line.trim_start(), &ANGLE).or(after(line.trim_start(), &AXIOM)).is_some()
    };
    let has_arrow = |line: &str| line.contains("->") || line.contains('→');
    text.len() <= 16 * MOST_BYTES && lines(text).any(|line| has_keyword(line) || has_arrow(line))
}

/// Without their comments.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.trim_start_matches('\u{feff}')
        .split(['\n', '\r'])
        .map(|line| line.split('#').next().unwrap_or_default())
}

/// What follows one of the keywords and its colon or equals sign, if the text starts with one.
fn after<'a>(text: &'a str, keywords: &[&str]) -> Option<&'a str> {
    keywords.iter().find_map(|keyword| {
        let (start, rest) = text.split_at_checked(keyword.len())?;
        let is_word =
            start.eq_ignore_ascii_case(keyword) && !rest.starts_with(char::is_alphanumeric);
        is_word.then(|| rest.trim_start().trim_start_matches([':', '=']).trim_start())
    })
}

/// The statements of a text, not yet understood. Each is a slice of it, and so knows its place.
#[derive(Default)]
struct Statements<'a> {
    text: &'a str,
    angle: Option<&'a str>,
    axiom: Option<&'a str>,
    drawing: Option<&'a str>,
    level: Option<u32>,
    rules: Vec<(&'a str, &'a str)>,
}

impl FromStr for System {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if text.len() > MOST_BYTES {
            return Err(Error::limit(format!("an L-system may have at most {MOST_BYTES} bytes")));
        }
        let mut statements = Statements { text, ..Statements::default() };
        for line in lines(text).map(str::trim) {
            statements.add_line(line)?;
        }
        statements.system()
    }
}

impl<'a> Statements<'a> {
    fn fault(&self, part: &str, cause: impl Into<String>) -> Error {
        let before = &self.text[..part.as_ptr().addr() - self.text.as_ptr().addr()];
        let before = before.replace("\r\n", "\n");
        let lines: Vec<_> = before.split(['\n', '\r']).collect();
        Error::at(
            Place { line: lines.len(), column: lines[lines.len() - 1].chars().count() + 1 },
            cause,
        )
    }

    fn add_line(&mut self, line: &'a str) -> Result<()> {
        for clause in line.split(';').map(str::trim) {
            if let Some(letters) = after(clause, &["draw"]) {
                if self.drawing.replace(letters).is_some() {
                    return Err(self.fault(clause, "this is a second list of what draws"));
                }
            } else if after(clause, &DECLARATIONS).is_none() {
                let rest = after(clause, &HEADINGS).unwrap_or(clause);
                for statement in
                    rest.split([',', '(', ')']).map(str::trim).filter(|part| !part.is_empty())
                {
                    self.add(statement)?;
                }
            }
        }
        Ok(())
    }

    fn add(&mut self, statement: &'a str) -> Result<()> {
        let arrow = ARROWS.iter().find_map(|arrow| statement.split_once(arrow));
        let (name, is_repeated) = if let Some(angle) = after(statement, &ANGLE) {
            ("angle", self.angle.replace(angle).is_some())
        } else if let Some(axiom) = after(statement, &AXIOM) {
            ("axiom", self.axiom.replace(axiom).is_some())
        } else if let Some(level) = after(statement, &LEVEL).and_then(|level| level.parse().ok()) {
            ("level", self.level.replace(level).is_some())
        } else if let Some((head, body)) = arrow {
            // A label such as "p1:" may stand before it.
            let head = head.rsplit(':').next().unwrap_or(head).trim();
            let is_known = self.rules.iter().any(|&(known, _)| known == head);
            self.rules.push((head, body));
            ("rule for one symbol", is_known)
        } else {
            ("axiom, or a rule without an arrow", self.axiom.replace(statement).is_some())
        };
        if is_repeated {
            Err(self.fault(statement, format!("this is a second {name}")))
        } else {
            Ok(())
        }
    }

    fn system(&self) -> Result<System> {
        let lacking = |what| self.fault(self.text, format!("an L-system needs {what}"));
        let axiom = self.axiom.ok_or_else(|| lacking("an axiom, as in \"axiom F\""))?;
        let angle = self.angle.ok_or_else(|| lacking("an angle, as in \"angle 90\""))?;
        let compass = Compass::read(angle).ok_or_else(|| {
            self.fault(
                angle,
                format!("{} is not an angle such as 60, 22.5 or 360/7", quoted(angle)),
            )
        })?;
        let mut system = System { symbols: Vec::new(), compass, level: self.level };
        assert_eq!(system.symbol(""), ROOT);
        for &(head, _) in &self.rules {
            let mut letters = head.chars();
            let is_suffix = |letter: char| {
                (letter.is_alphanumeric() && !letter.is_uppercase()) || letter == '_'
            };
            if !letters.next().is_some_and(char::is_alphabetic) || !letters.all(is_suffix) {
                return Err(self.fault(
                    head,
                    format!("a rule rewrites one symbol, such as F or Fl, not {}", quoted(head)),
                ));
            }
            system.symbol(head);
        }
        let mut length = 0;
        for &(head, body) in [("", axiom)].iter().chain(&self.rules) {
            let rule = self.word(body, &mut system)?;
            length += rule.len();
            if length > MOST_COMMANDS {
                return Err(Error::limit(format!(
                    "an L-system may have at most {MOST_COMMANDS} symbols and turns"
                )));
            }
            let symbol = system.symbol(head);
            system.symbols[symbol].rule = rule;
        }
        self.give_actions(&mut system)?;
        Ok(system)
    }

    fn word(&self, mut rest: &str, system: &mut System) -> Result<Vec<Command>> {
        let Compass { whole, angle, .. } = system.compass;
        let mut commands = Vec::new();
        while let Some(letter) = rest.chars().next() {
            let heads =
                self.rules.iter().map(|(head, _)| head).filter(|head| rest.starts_with(**head));
            let (name, later) =
                rest.split_at(heads.map(|head| head.len()).max().unwrap_or(letter.len_utf8()));
            match letter {
                '+' => commands.push(Command::Turn(angle)),
                '-' | '−' | '–' => commands.push(Command::Turn((whole - angle) % whole)),
                '|' => commands.push(Command::Turn(whole / 2)),
                '[' | ']' => {
                    return Err(self.fault(rest, "brackets make branches, and a curve is one path"));
                }
                _ if letter.is_alphabetic() => commands.push(Command::Symbol(system.symbol(name))),
                _ if letter.is_whitespace() => {}
                _ => {
                    return Err(
                        self.fault(rest, format!("{} is not a letter, +, - or |", quoted(name)))
                    );
                }
            }
            rest = later;
        }
        Ok(commands)
    }

    fn give_actions(&self, system: &mut System) -> Result<()> {
        let known = system.symbols.len();
        let listed = self.drawing.map(|list| {
            let words = list.split(',').map(|word| self.word(word, system));
            words.collect::<Result<Vec<_>>>().map(|words| words.concat())
        });
        let listed = listed.transpose()?;
        if let Some((unknown, list)) = system.symbols.get(known).zip(self.drawing) {
            return Err(self.fault(
                list,
                format!("{} is in neither the axiom nor a rule", quoted(&unknown.name)),
            ));
        }
        let is_forward = |symbol: &Symbol| symbol.name.starts_with(['F', 'G']);
        let has_forward = system.symbols.iter().any(is_forward);
        for (id, symbol) in system.symbols.iter_mut().enumerate().skip(1) {
            let draws = match &listed {
                Some(listed) => listed
                    .iter()
                    .any(|command| matches!(*command, Command::Symbol(own) if own == id)),
                None if has_forward => is_forward(symbol),
                None => !symbol.name.starts_with(['W', 'X', 'Y', 'Z', 'f']),
            };
            symbol.action = match symbol.name.as_str() {
                _ if draws => Action::Draw,
                "f" => Action::Move,
                _ => Action::Nothing,
            };
        }
        Ok(())
    }
}

impl System {
    /// The symbol of this name, which is added if it is new.
    fn symbol(&mut self, name: &str) -> SymbolId {
        self.symbols.iter().position(|symbol| symbol.name == name).unwrap_or_else(|| {
            let id = self.symbols.len();
            self.symbols.push(Symbol {
                name: name.into(),
                action: Action::Nothing,
                rule: vec![Command::Symbol(id)],
            });
            id
        })
    }
}
