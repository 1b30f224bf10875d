//! The steps of a launch.

use crate::elf::{self, Executable};
use crate::folder::{self, Contents, Entry};
use crate::libraries::{GLU, GLURBS, REPLACED, unversioned};
use crate::loader;
use crate::variables::{self, LIBRARY_PATH, PRELOAD};
use std::ffi::{OsStr, OsString};
use std::io;
use std::path::{Path, PathBuf};

/// Where glurbs may be, from the launcher's folder: as it is built, as it is installed in `bin`,
/// and as it is installed in `LIBDIR/glurbs` when `LIBDIR` is not `lib`.
const GLURBS_FOLDERS: [&str; 3] = [".", "../lib", ".."];

/// Makes the stand-ins for `program`, and gives the variables that put it under glurbs.
pub fn prepare(program: &OsStr) -> io::Result<[(&'static str, OsString); 2]> {
    let launcher = std::env::current_exe()
        .and_then(|path| Executable::read(&path))
        .map_err(|error| io::Error::other(format!("cannot read its own file: {error}")))?;
    let glurbs = find_glurbs(&launcher.path)?;

    // An outer launch's stand-ins must not be taken for the real libraries.
    let mut library_path = variables::entries(LIBRARY_PATH);
    library_path.retain(|entry| !folder::is_one_of_ours(entry.as_ref()));
    let real = loader::locate(&REPLACED, program, &library_path, &launcher)?;

    let mut contents = Contents::from([(GLURBS, Entry::Link(glurbs.clone()))]);
    for soname in REPLACED {
        let real = match real.get(soname) {
            // GLU is all glurbs's.
            _ if soname == GLU => None,
            Some(path) => Some(path.as_path()),
            // A library that is missing must stay so, for the program to try another.
            None => continue,
        };
        let needed: Vec<_> = [Path::new(GLURBS)].into_iter().chain(real).collect();
        let stand_in = elf::stand_in(&launcher, soname, &needed).map_err(io::Error::other)?;
        contents.insert(soname, Entry::File(stand_in));
        contents.insert(unversioned(soname), Entry::Link(soname.into()));
    }
    let stand_ins = folder::provide(&contents)?;

    // Its own path serves children that run as another user too. The link serves any prefix.
    let preloaded = match variables::can_hold(&glurbs) {
        true => glurbs,
        false => stand_ins.join(GLURBS),
    };
    library_path.insert(0, stand_ins.into());
    Ok([
        (LIBRARY_PATH, variables::join(&library_path)),
        (PRELOAD, variables::preload_with(&preloaded)),
    ])
}

fn find_glurbs(launcher: &Path) -> io::Result<PathBuf> {
    let here = launcher.parent().unwrap_or(launcher);
    GLURBS_FOLDERS
        .iter()
        .filter_map(|folder| here.join(folder).canonicalize().ok())
        // Cargo makes only the unversioned name.
        .flat_map(|folder| [folder.join(GLURBS), folder.join(unversioned(GLURBS))])
        .find(|path| path.is_file())
        .ok_or_else(|| {
            let here = here.display();
            io::Error::other(format!(
                "{GLURBS} is neither in {here} nor in {here}/../lib"
            ))
        })
}
