//! The folder that holds a launch's stand-ins: `BASE/glurbs-run-UID/HASH`.
//!
//! It is named for its contents, so launches share it and none changes what another is using.
//! Programs load code from it, so nobody else may be able to write to it or to replace it.

use crate::variables;
use std::collections::BTreeMap;
use std::fs::{self, DirBuilder, File};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, RandomState};
use std::io::{self, Write};
use std::os::unix::fs::{DirBuilderExt, MetadataExt, symlink};
use std::path::{Path, PathBuf};

/// How the name of a user's folder starts.
const PREFIX: &str = "glurbs-run-";

/// What a name in the folder leads to.
#[derive(Debug, Hash)]
pub enum Entry {
    File(Vec<u8>),
    Link(PathBuf),
}

/// The entries of a folder, by name.
pub type Contents = BTreeMap<&'static str, Entry>;

/// Whether `path` has the form of those that [`provide`] gives.
pub fn is_one_of_ours(path: &Path) -> bool {
    path.parent()
        .and_then(|parent| parent.file_name()?.to_str()?.strip_prefix(PREFIX))
        .is_some_and(|user| user.parse::<libc::uid_t>().is_ok())
}

/// A folder with `contents`, in the first place that will take it.
pub fn provide(contents: &Contents) -> io::Result<PathBuf> {
    let mut message = String::from("there is no place for the stand-in libraries");
    for base in bases() {
        match provide_in(&base, contents) {
            Ok(folder) => return Ok(folder),
            Err(error) => message += &format!("\n  {}: {error}", base.display()),
        }
    }
    Err(io::Error::other(message))
}

/// The places to try. The last is writable even in a container whose files are all read-only.
fn bases() -> impl Iterator<Item = PathBuf> {
    let variable = |name| {
        let path = PathBuf::from(std::env::var_os(name)?);
        path.is_absolute().then_some(path)
    };
    let places = [
        variable("XDG_RUNTIME_DIR"),
        variable("XDG_CACHE_HOME").or_else(|| Some(variable("HOME")?.join(".cache"))),
        variable("TMPDIR"),
        Some("/tmp".into()),
        Some("/dev/shm".into()),
    ];
    places.into_iter().flatten()
}

fn provide_in(base: &Path, contents: &Contents) -> io::Result<PathBuf> {
    let mut folder = base.canonicalize()?;
    if !variables::can_hold(&folder) {
        return Err(io::Error::other("the loader cannot be given this path"));
    }
    // SAFETY: it takes no arguments and cannot fail.
    let user = unsafe { libc::geteuid() };
    check_ancestors(&folder, user)?;
    let hash = BuildHasherDefault::<DefaultHasher>::new().hash_one(contents);
    for name in [format!("{PREFIX}{user}"), format!("{hash:016x}")] {
        folder.push(name);
        make_private(&folder, user)?;
    }
    // Every entry is checked every time, since a cleaner of old files may have taken any.
    for (name, entry) in contents {
        let path = folder.join(name);
        if !entry.is_at(&path) {
            entry.put_at(&path)?;
        }
    }
    Ok(folder)
}

/// Checks that only `user` and the system can rename what `user` puts into `base`.
fn check_ancestors(base: &Path, user: libc::uid_t) -> io::Result<()> {
    // In a user namespace, the system's folders do not belong to user 0.
    let system = fs::metadata("/")?.uid();
    for ancestor in base.ancestors() {
        let folder = fs::metadata(ancestor)?;
        let is_shared = folder.mode() & (libc::S_IWGRP | libc::S_IWOTH) != 0;
        let is_sticky = folder.mode() & libc::S_ISVTX != 0;
        if ![user, system, 0].contains(&folder.uid()) || (is_shared && !is_sticky) {
            return Err(open_to_others(ancestor));
        }
    }
    Ok(())
}

/// Makes the folder `path` for `user` alone, or checks that it is such a folder.
fn make_private(path: &Path, user: libc::uid_t) -> io::Result<()> {
    match DirBuilder::new().mode(libc::S_IRWXU).create(path) {
        Err(error) if error.kind() != io::ErrorKind::AlreadyExists => return Err(error),
        _ => {}
    }
    let folder = fs::symlink_metadata(path)?;
    let is_private = folder.mode() & (libc::S_IRWXG | libc::S_IRWXO) == 0;
    if folder.is_dir() && folder.uid() == user && is_private {
        Ok(())
    } else {
        Err(open_to_others(path))
    }
}

fn open_to_others(path: &Path) -> io::Error {
    io::Error::other(format!("{} is open to other users", path.display()))
}

impl Entry {
    fn is_at(&self, path: &Path) -> bool {
        match self {
            Self::File(bytes) => fs::read(path).is_ok_and(|found| found == *bytes),
            Self::Link(target) => fs::read_link(path).is_ok_and(|found| found == *target),
        }
    }

    /// A launch that runs at the same time sees all of the entry or nothing.
    fn put_at(&self, path: &Path) -> io::Result<()> {
        // Not the process's ID, which two containers that share the folder can both have.
        let random = RandomState::new().hash_one(());
        let draft = path.with_file_name(format!("draft-{random:016x}"));
        let written = match self {
            Self::File(bytes) => {
                File::create_new(&draft).and_then(|mut file| file.write_all(bytes))
            }
            Self::Link(target) => symlink(target, &draft),
        };
        let placed = written.and_then(|()| fs::rename(&draft, path));
        if placed.is_err() {
            // The first error is the one to report.
            let _ = fs::remove_file(&draft);
        }
        placed
    }
}
