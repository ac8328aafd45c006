//! Writes to whatever a name leads to, and destroys nothing but the old contents of a plain file.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};

use super::signals::Interruption;

/// As on Linux.
const MAX_LINKS: usize = 40;

enum Target {
    StandardOutput,
    StandardError,
    /// A pipe, a device or an open descriptor, which cannot be replaced.
    Stream(PathBuf),
    /// A plain file, which need not exist yet. It is not a link.
    File(PathBuf),
}

/// `-` is standard output. `write` is told how to find out whether it should stop.
pub(super) fn write_to(
    path: &Path,
    standard: &mut impl Write,
    write: impl FnOnce(&mut dyn Write, &Interruption) -> io::Result<()>,
) -> io::Result<()> {
    let unwatched = Interruption::default();
    match target(path)? {
        Target::StandardOutput => write(standard, &unwatched),
        Target::StandardError => write(&mut io::stderr().lock(), &unwatched),
        // A folder fails here, with the reason.
        Target::Stream(path) => write(&mut File::options().append(true).open(path)?, &unwatched),
        Target::File(path) => {
            let interruption = Interruption::watch();
            let written = replace(&path, |file| write(file, &interruption));
            interruption.end_if_signalled();
            written
        }
    }
}

/// Follows links one at a time, since one that names a descriptor must not be followed further.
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

/// Writes beside the file and then takes its place, so that a failure leaves it untouched.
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
        Some(existing) if has_other_names(&existing) => {
            scratch.rewind()?;
            return io::copy(scratch.as_file_mut(), &mut File::create(path)?).map(drop);
        }
        Some(existing) => scratch.as_file().set_permissions(existing.permissions())?,
        None => {}
    }
    scratch.persist(path).map(drop).map_err(|failure| failure.error)
}

/// Renaming would part a file from its hard links.
#[cfg(unix)]
fn has_other_names(file: &fs::Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(file) > 1
}

#[cfg(not(unix))]
fn has_other_names(_: &fs::Metadata) -> bool {
    false
}
