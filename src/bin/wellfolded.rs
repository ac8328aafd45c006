//! The `wellfolded` command-line program.

fn main() -> std::process::ExitCode {
    wellfolded::cli::main()
}
