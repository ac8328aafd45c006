//! Times wellfolded against other libraries, its peers, on one thread, and prints the rows of a
//! Markdown table.

mod batches;
mod checks;
mod clusters;
mod locality;
mod paths;
mod queries;
mod scenes;
mod table;
mod timing;

fn main() {
    let only = std::env::args().skip(1).find(|word| word != "--bench");
    let groups: [(_, fn()); 7] = [
        ("paths", paths::run),
        ("queries", queries::run),
        ("batches", batches::run),
        ("scenes", scenes::run),
        ("locality", locality::run),
        ("clusters", clusters::run),
        ("checks", checks::run),
    ];
    for (name, run) in groups {
        if only.as_deref().is_none_or(|only| only == name) {
            run();
        }
    }
}
