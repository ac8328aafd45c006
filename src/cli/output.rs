//! Writes to a file, a pipe or a device. Nothing is destroyed but a regular file's old contents.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::failure::Failure;
use super::signals::Interruption;

/// The maximum number of symbolic links that are followed, which is the same as on Linux.
const MAX_LINKS: usize = 40;

/// What an output path refers to, once symbolic links have been followed.
enum Target {
    StandardOutput,
    StandardError,
    /// A pipe, a device or an open descriptor, which cannot be replaced.
    Stream(PathBuf),
    /// A regular file, which need not exist yet. The path is not a symbolic link.
    File(PathBuf),
}

/// Opens `path`, and calls `write` with it and with a flag that says whether to stop early. `-`
/// means the writer `standard`. A regular file is replaced only if `write` succeeds.
pub(super) fn write_to(
    path: &Path,
    standard: &mut impl Write,
    write: impl FnOnce(&mut dyn Write, &Interruption) -> io::Result<()>,
) -> io::Result<()> {
    let unwatched = Interruption::default();
    match target(path)? {
        Target::StandardOutput => write(standard, &unwatched),
        Target::StandardError => write(&mut io::stderr().lock(), &unwatched),
        // A folder fails to open here, with the system's explanation.
        Target::Stream(path) => write(&mut File::options().append(true).open(path)?, &unwatched),
        Target::File(path) => {
            let interruption = Interruption::watch();
            let written = replace(&path, |file| write(file, &interruption));
            interruption.end_if_signalled();
            written
        }
    }
}

/// Returns an error if writing to `output` would replace `input`, under whatever name or link. `-`
/// stands for standard output and standard input, which a shell may have joined to a file.
pub(super) fn check_is_not(output: &Path, input: &Path) -> Result<(), Failure> {
    // Opening a pipe would wait for its other end, and only a regular file can be lost.
    let regular_file = |path: &Path, standard: fn() -> io::Result<Handle>| {
        let handle = if path == "-" {
            standard()
        } else if path.is_file() {
            Handle::from_path(path)
        } else {
            return None;
        };
        handle.ok().filter(|handle| handle.as_file().metadata().is_ok_and(|own| own.is_file()))
    };
    match (regular_file(output, Handle::stdout), regular_file(input, Handle::stdin)) {
        (Some(written), Some(read)) if written == read => Err(Failure::at(
            output.display(),
            "this is an input of the export, and would be lost; name another output",
        )),
        _ => Ok(()),
    }
}

/// Finds out what a path refers to. Symbolic links are followed one at a time, since a link that
/// stands for a file descriptor must not be followed.
fn target(path: &Path) -> io::Result<Target> {
    if path == "-" {
        return Ok(Target::StandardOutput);
    }
    let mut path = path.to_path_buf();
    for _ in 0..MAX_LINKS {
        let folder = fs::canonicalize(folder_of(&path))?;
        let has_descriptors = folder == Path::new("/dev/fd")
            || (folder.starts_with("/proc") && folder.ends_with("fd"));
        let is_own = has_descriptors && fs::canonicalize("/dev/fd").is_ok_and(|own| own == folder);
        match path.symlink_metadata() {
            _ if is_own && path.ends_with("1") => return Ok(Target::StandardOutput),
            _ if is_own && path.ends_with("2") => return Ok(Target::StandardError),
            _ if has_descriptors => return Ok(Target::Stream(path)),
            Ok(found) if found.is_symlink() => path = folder.join(fs::read_link(&path)?),
            Ok(found) if !found.is_file() => return Ok(Target::Stream(path)),
            _ => return Ok(Target::File(path)),
        }
    }
    Err(io::Error::other("too many links lead to each other"))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| folder != &"").unwrap_or(Path::new("."))
}

/// Writes a temporary file beside `path` and then replaces `path` with it, so that a failed write
/// leaves the old file untouched.
fn replace(path: &Path, write: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.is_some() {
        // Renaming would replace even a file that may not be written.
        File::options().append(true).open(path)?;
    }
    let create = |path: &Path| File::create_new(path);
    let mut scratch =
        tempfile::Builder::new().prefix(".wellfolded-").make_in(folder_of(path), create)?;
    write(scratch.as_file_mut())?;
    match existing {
        Some(existing) if has_hard_links(&existing) => {
            scratch.rewind()?;
            return io::copy(scratch.as_file_mut(), &mut File::create(path)?).map(drop);
        }
        Some(existing) => scratch.as_file().set_permissions(existing.permissions())?,
        None => {}
    }
    scratch.persist(path).map(drop).map_err(|failure| failure.error)
}

/// Whether a file has other hard links, which renaming over it would leave with the old contents.
#[cfg(unix)]
fn has_hard_links(file: &fs::Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(file) > 1
}

#[cfg(not(unix))]
fn has_hard_links(_: &fs::Metadata) -> bool {
    false
}
