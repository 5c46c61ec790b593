//! Generated code holds tables that only the runtime of its own version can read.

/// Changes with each release that changes a table, or a name that generated code uses.
pub const FORMAT: u32 = 2;

/// Generated code calls this in a constant.
///
/// # Panics
///
/// While the program builds, if the code is for another format.
pub const fn expect_format(format: u32) {
    assert!(format == FORMAT, "this code was generated for another version of fst-replace; generate it again");
}

/// No type has it.
#[diagnostic::on_unimplemented(
    message = "this code was generated for version 0.1.0 of fst-replace; generate it again",
    note = "run `fst-replace expand`, or the build script, of the version that the program now uses"
)]
pub trait Current {}

/// What code of format 1, which names no format, calls. No type implements the bound, so rustc gives its message.
pub const fn transducer<T: Current>(_: T, _: Option<usize>) -> ! {
    panic!()
}
