//! The file from which these macros were loaded.
//!
//! It lies in the target folder under rustc, rustdoc and rust-analyzer alike, where no argument or variable names
//! that folder for all three. A build script could, but would put a path into the library and slow a clean build.
#![allow(unsafe_code)]

use std::path::PathBuf;

#[cfg(any(target_os = "linux", target_os = "macos", target_os = "freebsd"))]
pub(super) fn path() -> Option<PathBuf> {
    use std::ffi::{CStr, OsStr, c_char, c_int, c_void};
    use std::os::unix::ffi::OsStrExt;

    unsafe extern "C" {
        /// `info` is a `Dl_info`: four pointers, of which the first is the file's name.
        fn dladdr(address: *const c_void, info: *mut [*const c_char; 4]) -> c_int;
    }
    let mut info = [std::ptr::null(); 4];
    // SAFETY: `info` has the layout that `dladdr` fills, and the address is only looked up.
    if unsafe { dladdr(path as *const c_void, &raw mut info) } == 0 || info[0].is_null() {
        return None;
    }
    // SAFETY: the name is a C string that lives as long as this library is loaded.
    let name = unsafe { CStr::from_ptr(info[0]) };
    std::fs::canonicalize(OsStr::from_bytes(name.to_bytes())).ok()
}

#[cfg(windows)]
pub(super) fn path() -> Option<PathBuf> {
    use std::ffi::{OsString, c_void};
    use std::os::windows::ffi::OsStringExt;

    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GetModuleHandleExW(flags: u32, address: *const c_void, module: *mut *mut c_void) -> i32;
        fn GetModuleFileNameW(module: *mut c_void, name: *mut u16, capacity: u32) -> u32;
    }
    const FROM_ADDRESS_UNCOUNTED: u32 = 4 | 2;
    let (mut module, mut name) = (std::ptr::null_mut(), vec![0; 1 << 15]);
    // SAFETY: the address is only looked up, and `module` may be written.
    if unsafe { GetModuleHandleExW(FROM_ADDRESS_UNCOUNTED, path as *const c_void, &raw mut module) } == 0 {
        return None;
    }
    // SAFETY: `module` is this library, and `name` has the capacity that is given.
    let length = unsafe { GetModuleFileNameW(module, name.as_mut_ptr(), name.len() as u32) };
    std::fs::canonicalize(OsString::from_wide(name.get(..length as usize)?)).ok()
}

#[cfg(not(any(target_os = "linux", target_os = "macos", target_os = "freebsd", windows)))]
pub(super) fn path() -> Option<PathBuf> {
    None
}
