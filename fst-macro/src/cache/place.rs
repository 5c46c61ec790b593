//! Where the cache may be. Its entries become the user's code, so no one else may be able to write them.

use std::fs;
use std::path::{Path, PathBuf};

/// What Cargo keeps in the folder of a profile, such as `target/debug`.
const MARKS: [&str; 3] = [".fingerprint", ".cargo-lock", ".cargo-build-lock"];

/// `None` if Cargo did not put `library` where it is.
pub(super) fn folder(library: &Path) -> Option<PathBuf> {
    let mut folders = library.ancestors().skip(1).take(5);
    let profile = folders.find(|folder| MARKS.iter().any(|mark| folder.join(mark).exists()))?;
    Some(profile.join("fst-replace-cache"))
}

/// Whether `folder`, the profile's folder and the target folder are the user's alone.
pub(super) fn is_safe(folder: &Path) -> bool {
    folder.ancestors().take(3).all(is_private)
}

/// Whether `folder` now exists and is safe.
pub(super) fn create(folder: &Path) -> bool {
    if folder.ancestors().skip(1).take(2).all(is_private) {
        let builder = &mut fs::DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(builder, 0o700);
        let _ = builder.create(folder);
    }
    is_safe(folder)
}

#[cfg(unix)]
#[allow(unsafe_code)]
fn is_private(folder: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;

    unsafe extern "C" {
        safe fn geteuid() -> u32;
    }
    fs::symlink_metadata(folder).is_ok_and(|folder| {
        // Systems whose folders are open to the group by default give each user a group of the same number.
        let others_write = if folder.gid() == folder.uid() { 0o002 } else { 0o022 };
        folder.is_dir() && folder.uid() == geteuid() && folder.mode() & others_write == 0
    })
}

/// `std` cannot read access lists. What lies in the user's profile is private unless the user has shared it.
#[cfg(not(unix))]
fn is_private(folder: &Path) -> bool {
    let profile = std::env::var_os("USERPROFILE").and_then(|profile| fs::canonicalize(profile).ok());
    profile.is_some_and(|profile| folder.starts_with(profile))
        && fs::symlink_metadata(folder).is_ok_and(|it| it.is_dir())
}
