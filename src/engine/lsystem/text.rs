//! Parses an L-system in the forms that textbooks print, and in Fractint's. `docs/notation.md` describes them.

use std::str::FromStr;

use super::angles::Angles;
use super::fractint::{self, BareBody};
use super::{Action, Command, ROOT, Symbol, SymbolId, System};
use crate::engine::error::{Error, Place, Result};
use crate::engine::words::{grouped, quoted};

/// The longest text that is parsed as an L-system.
const MAX_BYTES: usize = 10_000;
/// The longest file of several L-systems.
const MAX_FILE_BYTES: usize = 1 << 20;
/// The most symbols and turns in the axiom and all the rules together.
const MAX_COMMANDS: usize = 1000;

const ARROWS: [&str; 7] = ["-->", "->", "−>", "=>", "→", "⇒", "="];
const ANGLE: [&str; 5] = ["angle", "delta", "δ", "θ", "α"];
const AXIOM: [&str; 4] = ["axiom", "start", "initiator", "ω"];
const LEVEL: [&str; 4] = ["level", "iterations", "order", "n"];
/// Keywords that only introduce the rules after them, and are skipped.
const HEADINGS: [&str; 4] = ["production rules", "productions", "rules", "rule"];
/// Keywords that introduce a list of symbols. The rules imply such a list, so it is ignored.
const DECLARATIONS: [&str; 3] = ["variables", "constants", "alphabet"];

/// Whether a text looks more like an L-system than like the paper's notation.
pub(crate) fn looks_like_lsystem(text: &str) -> bool {
    let has_keyword = |line: &str| {
        strip_keyword(line.trim_start(), &ANGLE)
            .or(strip_keyword(line.trim_start(), &AXIOM))
            .is_some()
    };
    let has_arrow = |line: &str| line.contains("->") || line.contains('→');
    text.len() <= MAX_FILE_BYTES && lines(text).any(|line| has_keyword(line) || has_arrow(line))
}

/// Iterates over the lines of a text, without `#` comments or a leading byte-order mark.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.trim_start_matches('\u{feff}')
        .split(['\n', '\r'])
        .map(|line| line.split('#').next().unwrap_or_default())
}

/// If `text` starts with one of `keywords` as a whole word, in either ASCII case, returns the rest
/// after any colon or equals sign.
fn strip_keyword<'a>(text: &'a str, keywords: &[&str]) -> Option<&'a str> {
    keywords.iter().find_map(|keyword| {
        let (start, rest) = text.split_at_checked(keyword.len())?;
        let is_word =
            start.eq_ignore_ascii_case(keyword) && !rest.starts_with(char::is_alphanumeric);
        is_word.then(|| rest.trim_start().trim_start_matches([':', '=']).trim_start())
    })
}

/// An L-system's text, split into statements whose contents are not yet parsed. Each is a slice of
/// `text`, so that an error can give its line and column.
#[derive(Default)]
struct Statements<'a> {
    text: &'a str,
    is_fractint: bool,
    angle: Option<&'a str>,
    axiom: Option<&'a str>,
    /// The list of symbols after `draw`, if the text has one.
    drawing: Option<&'a str>,
    level: Option<u32>,
    /// Each rule's left-hand and right-hand side.
    rules: Vec<(&'a str, &'a str)>,
}

impl FromStr for System {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let fractint_body = match &fractint::entries(text)[..] {
            [] => BareBody::of(text).filter(|body| body.needs_any_case).map(|_| text),
            [only] => Some(only.body),
            several => return Err(fractint::several(several)),
        };
        let body = fractint_body.unwrap_or(text);
        if body.len() > MAX_BYTES {
            let limit = grouped(MAX_BYTES as u128);
            return Err(Error::limit(format!("an L-system may have at most {limit} bytes")));
        }
        let is_fractint = fractint_body.is_some();
        let mut statements = Statements { text, is_fractint, ..Statements::default() };
        for line in lines(body) {
            statements.add_line(if is_fractint { fractint::code(line) } else { line }.trim())?;
        }
        statements.system()
    }
}

impl<'a> Statements<'a> {
    /// An error located at the start of `part`, which must be a slice of the L-system's text.
    fn error_at(&self, part: &str, cause: impl Into<String>) -> Error {
        let before = &self.text[..part.as_ptr().addr() - self.text.as_ptr().addr()];
        let before = before.replace("\r\n", "\n");
        let lines: Vec<_> = before.split(['\n', '\r']).collect();
        Error::at(
            Place { line: lines.len(), column: lines[lines.len() - 1].chars().count() + 1 },
            cause,
        )
    }

    /// Splits a line into statements and records each.
    fn add_line(&mut self, line: &'a str) -> Result<()> {
        for clause in line.split(';').map(str::trim) {
            if let Some(letters) = strip_keyword(clause, &["draw"]) {
                if self.drawing.replace(letters).is_some() {
                    return Err(self.error_at(clause, "this is a second list of what draws"));
                }
            } else if strip_keyword(clause, &DECLARATIONS).is_none() {
                let rest = strip_keyword(clause, &HEADINGS).unwrap_or(clause);
                for statement in
                    rest.split([',', '(', ')']).map(str::trim).filter(|part| !part.is_empty())
                {
                    self.add(statement)?;
                }
            }
        }
        Ok(())
    }

    /// Records one statement as the angle, the axiom, the level or a rule. Fails if it repeats an
    /// earlier one.
    fn add(&mut self, statement: &'a str) -> Result<()> {
        let arrow = ARROWS.iter().find_map(|arrow| statement.split_once(arrow));
        let (name, is_repeated) = if let Some(angle) = strip_keyword(statement, &ANGLE) {
            ("angle", self.angle.replace(angle).is_some())
        } else if let Some(axiom) = strip_keyword(statement, &AXIOM) {
            ("axiom", self.axiom.replace(axiom).is_some())
        } else if let Some(level) =
            strip_keyword(statement, &LEVEL).and_then(|level| level.parse().ok())
        {
            ("level", self.level.replace(level).is_some())
        } else if let Some(error) = self.misspelling(statement) {
            return Err(error);
        } else if let Some((head, body)) = arrow {
            // A label such as "p1:" may stand before the rule's symbol.
            let head = head.rsplit(':').next().unwrap_or(head).trim();
            let is_known = self.rules.iter().any(|&(known, _)| known == head);
            self.rules.push((head, body));
            ("rule for one symbol", is_known && !self.is_fractint)
        } else {
            ("axiom, or a rule without an arrow", self.axiom.replace(statement).is_some())
        };
        if is_repeated {
            Err(self.error_at(statement, format!("this is a second {name}")))
        } else {
            Ok(())
        }
    }

    /// The error for a statement whose first word is nearly a keyword. A symbol may look so too, but
    /// would occur more than once.
    fn misspelling(&self, statement: &str) -> Option<Error> {
        const MIN_LETTERS: usize = 4;
        let word = statement.split(|letter: char| !letter.is_alphabetic()).next()?;
        let is_near =
            |keyword: &&str| strsim::damerau_levenshtein(&word.to_ascii_lowercase(), keyword) == 1;
        let is_lone =
            word.len() >= MIN_LETTERS && word != statement && self.text.matches(word).count() == 1;
        let keyword =
            is_lone.then(|| ANGLE.into_iter().chain(AXIOM).chain(LEVEL).find(is_near))??;
        Some(self.error_at(
            statement,
            format!("unknown word {}; did you mean \"{keyword}\"?", quoted(word)),
        ))
    }

    /// The name of the symbol that is written as `text`.
    fn name_of(&self, text: &str) -> String {
        if self.is_fractint { text.to_ascii_uppercase() } else { text.into() }
    }

    fn angles(&self, angle: &str) -> Result<Angles> {
        let (degrees, expected) = if self.is_fractint {
            (format!("360/{angle}"), "a number of turns in a circle, such as 4")
        } else {
            (angle.into(), "an angle such as 60, 22.5 or 360/7")
        };
        Angles::parse(&degrees)
            .ok_or_else(|| self.error_at(angle, format!("{} is not {expected}", quoted(angle))))
    }

    /// Parses the recorded statements into an L-system.
    fn system(&self) -> Result<System> {
        let lacking = |what| self.error_at(self.text, format!("an L-system needs {what}"));
        let axiom = self.axiom.ok_or_else(|| lacking("an axiom, as in \"axiom F\""))?;
        let angle = self.angle.ok_or_else(|| lacking("an angle, as in \"angle 90\""))?;
        let mut system =
            System { symbols: Vec::new(), angles: self.angles(angle)?, level: self.level };
        assert_eq!(system.symbol(""), ROOT);
        for &(head, _) in &self.rules {
            let mut letters = head.chars();
            let is_suffix = |letter: char| {
                (letter.is_alphanumeric() && !letter.is_uppercase()) || letter == '_'
            };
            if !letters.next().is_some_and(char::is_alphabetic) || !letters.all(is_suffix) {
                return Err(self.error_at(
                    head,
                    format!("a rule rewrites one symbol, such as F or Fl, not {}", quoted(head)),
                ));
            }
            let symbol = system.symbol(&self.name_of(head));
            system.symbols[symbol].rule.clear();
        }
        system.symbols[ROOT].rule.clear();
        let mut length = 0;
        for &(head, body) in [("", axiom)].iter().chain(&self.rules) {
            let rule = self.parse_word(body, &mut system)?;
            length += rule.len();
            if length > MAX_COMMANDS {
                return Err(Error::limit(format!(
                    "an L-system may have at most {MAX_COMMANDS} symbols and turns"
                )));
            }
            let symbol = system.symbol(&self.name_of(head));
            system.symbols[symbol].rule.extend(rule);
        }
        self.assign_actions(&mut system)?;
        Ok(system)
    }

    /// Parses an axiom or a rule's right-hand side into commands, adding any new symbols to
    /// `system`.
    fn parse_word(&self, mut rest: &str, system: &mut System) -> Result<Vec<Command>> {
        let Angles { full_turn, angle, .. } = system.angles;
        let mut commands = Vec::new();
        while let Some(letter) = rest.chars().next() {
            let heads =
                self.rules.iter().map(|(head, _)| head).filter(|head| rest.starts_with(**head));
            let (name, later) =
                rest.split_at(heads.map(|head| head.len()).max().unwrap_or(letter.len_utf8()));
            match letter {
                '+' => commands.push(Command::Turn(angle)),
                '-' | '−' | '–' => {
                    commands.push(Command::Turn((full_turn - angle) % full_turn))
                }
                '|' => commands.push(Command::Turn(full_turn / 2)),
                '[' | ']' => {
                    return Err(
                        self.error_at(rest, "brackets make branches, and a curve is one path")
                    );
                }
                'D' | 'd' | 'M' | 'm' | '!' | '@' | '\\' | '/' | '<' | '>' if self.is_fractint => {
                    let cause = format!(
                        "Fractint's command {letter} is not read; only F, G, +, - and | are"
                    );
                    return Err(self.error_at(rest, cause));
                }
                _ if letter.is_alphabetic() => {
                    commands.push(Command::Symbol(system.symbol(&self.name_of(name))))
                }
                _ if letter.is_whitespace() => {}
                _ => {
                    return Err(
                        self.error_at(rest, format!("{} is not a letter, +, - or |", quoted(name)))
                    );
                }
            }
            rest = later;
        }
        Ok(commands)
    }

    /// Decides which symbols draw: those in the `draw` list; without one, those that start with F
    /// or G; and without any of those, all that do not start with W to Z or f. A symbol `f` that
    /// does not draw moves with the pen lifted, as Fractint's `G` does.
    fn assign_actions(&self, system: &mut System) -> Result<()> {
        let known = system.symbols.len();
        let listed = self.drawing.map(|list| {
            let words = list.split(',').map(|word| self.parse_word(word, system));
            words.collect::<Result<Vec<_>>>().map(|words| words.concat())
        });
        let listed = listed.transpose()?;
        if let Some((unknown, list)) = system.symbols.get(known).zip(self.drawing) {
            return Err(self.error_at(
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
                None if self.is_fractint => symbol.name == "F",
                None if has_forward => is_forward(symbol),
                None => !symbol.name.starts_with(['W', 'X', 'Y', 'Z', 'f']),
            };
            symbol.action = match symbol.name.as_str() {
                _ if draws => Action::Draw,
                "f" => Action::Move,
                "G" if self.is_fractint => Action::Move,
                _ => Action::Nothing,
            };
        }
        Ok(())
    }
}

impl System {
    /// The id of the symbol with this name, which is added if it is new.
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
