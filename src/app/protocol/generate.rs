//! Generates the files of `web/` and `python/` that are derived from Rust's tables and types, and
//! tests that the saved copies are up to date.

use std::fmt::Write;

use ts_rs::{Config, TS};

use super::accessibility::{AccessibleNode, Amount, Group, GroupKind, Operation, Role};
use super::{
    Answer, Arrival, Control, Effect, Host, JobUpdate, Message, Movement, Note, Report, Site, Slot,
    Snippet, Task,
};
use crate::app::lesson::{Exercise, ExerciseKind, Lesson, Slide};
use crate::engine::words::joined;
use crate::export::format::FORMATS;
use crate::picture::Ink;
use crate::picture::settings::{Kind, SETTINGS};

const NOTICE: &str = "// Written by scripts/generate from the tables in src/. Do not edit.\n";

#[test]
fn generated_files_are_up_to_date() {
    let files = [
        ("web/lib/tables.js", tables()),
        ("web/lib/protocol.d.ts", protocol()),
        ("python/wellfolded/_table.py", python_table()),
    ];
    for (name, text) in files {
        let path = format!("{}/{name}", env!("CARGO_MANIFEST_DIR"));
        if std::env::var_os("WELLFOLDED_GENERATE").is_some() {
            std::fs::write(&path, &text).unwrap();
        }
        let saved = std::fs::read_to_string(&path).unwrap();
        assert!(saved == text, "{name} is out of date; run scripts/generate");
    }
}

/// Returns the contents of `protocol.d.ts`: a TypeScript declaration for each message type.
fn protocol() -> String {
    let config = Config::default();
    let declarations = [
        Message::decl(&config),
        Arrival::decl(&config),
        Report::decl(&config),
        Movement::decl(&config),
        Host::decl(&config),
        Site::decl(&config),
        Control::decl(&config),
        Effect::decl(&config),
        Note::decl(&config),
        Snippet::decl(&config),
        Slot::decl(&config),
        JobUpdate::decl(&config),
        Task::decl(&config),
        Answer::decl(&config),
        Group::decl(&config),
        GroupKind::decl(&config),
        AccessibleNode::decl(&config),
        Role::decl(&config),
        Amount::decl(&config),
        Operation::decl(&config),
        Lesson::decl(&config),
        Slide::decl(&config),
        Exercise::decl(&config),
        ExerciseKind::decl(&config),
    ];
    let exported = declarations.map(|declaration| format!("\nexport {declaration}\n")).concat();
    format!("{NOTICE}\nimport type {{ Settings }} from \"./tables.js\";\n{exported}")
}

/// Returns the contents of `tables.js`: the names of settings and controls, and the colours.
fn tables() -> String {
    let extensions = in_quotes(FORMATS.iter().flat_map(|row| row.extensions).copied(), " | ");
    let controls = Control::inline(&Config::default()).replace(" | ", ", ");
    format!(
        r#"{NOTICE}
/** @typedef {{string | number | bigint | null | undefined}} Value */
/** @typedef {{(string & {{}}) | number | bigint | null}} Other Any value is accepted, and checked by the engine. */

{settings}
/** @typedef {{KnownSettings & Record<string, Value>}} Settings */
/** @typedef {{{extensions} | "html"}} Format */

export const SETTING_NAMES = [{all}];

export const CONTROL_NAMES = [{controls}];

/** The picture's colours, as CSS variables. */
export const COLOURS = {{
  light: "{light}",
  dark: "{dark}",
}};
"#,
        settings = settings_type(),
        all = in_quotes(SETTINGS.iter().map(|setting| setting.name), ", "),
        light = colours(Ink::usual(false)),
        dark = colours(Ink::usual(true)),
    )
}

/// Returns a JSDoc type definition with a property for each setting.
fn settings_type() -> String {
    let mut text = String::from("/**\n * @typedef {object} KnownSettings\n");
    for setting in SETTINGS {
        let own_type = match setting.kind {
            Kind::Choice(words) => in_quotes(words.iter().copied(), " | ") + " | Other",
            Kind::Count | Kind::Amount | Kind::Text => "Value".into(),
        };
        writeln!(text, " * @property {{{own_type}}} [{}] {}", setting.name, setting.full_help())
            .unwrap();
    }
    text + " */\n"
}

/// Returns the contents of `_table.py`: a Python class with an attribute for each setting.
fn python_table() -> String {
    let mut text = NOTICE.replacen("//", "#", 1);
    text += "\nfrom ._setting import Setting\n\n\nclass Table:\n";
    text += "    \"\"\"An attribute for each setting.\"\"\"\n\n";
    for setting in SETTINGS {
        // Every widget has a method `close`, which the notebook calls.
        let suffix = if setting.name == "close" { "_" } else { "" };
        let attribute = setting.name.replace('-', "_") + suffix;
        writeln!(text, "    {attribute} = Setting({:?})", setting.full_help()).unwrap();
    }
    text
}

/// Returns the ink's main colours as declarations of CSS variables.
fn colours(ink: Ink) -> String {
    let colours = [
        ("paper", ink.paper()),
        ("text", ink.text()),
        ("fault", ink.fault()),
        ("accent", ink.accent()),
    ];
    joined(colours.map(|(name, colour)| format!("--{name}: {colour};")), " ")
}

fn in_quotes<'a>(words: impl Iterator<Item = &'a str>, separator: &str) -> String {
    joined(words.map(|word| format!("\"{word}\"")), separator)
}
