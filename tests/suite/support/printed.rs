//! The definitions that the paper prints.

/// A definition as the paper prints it: one row of `paper-definitions.txt`.
pub struct Printed {
    pub name: &'static str,
    pub dim: usize,
    pub definition: &'static str,
}

pub fn printed() -> impl Iterator<Item = Printed> {
    include_str!("../../data/paper-definitions.txt").lines().skip(1).map(read_row)
}

pub fn printed_text(name: &str) -> &'static str {
    printed().find(|row| row.name == name).unwrap().definition
}

fn read_row(line: &'static str) -> Printed {
    let mut fields = line.split('\t');
    let name = fields.next().unwrap();
    let dim = fields.next().unwrap().parse().unwrap();
    let definition = fields.next().unwrap();
    Printed { name, dim, definition }
}
