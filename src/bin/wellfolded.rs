//! The command line.

fn main() -> std::process::ExitCode {
    wellfolded::cli::main()
}
