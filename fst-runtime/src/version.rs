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

/// What code of format 1, which names no format, refers to. rustc reports unknown names before types, and says
/// nothing of a call that has one. With these known, its first error is the message of `Current`.
#[expect(missing_docs)]
pub mod format_1 {
    /// No type has it.
    #[diagnostic::on_unimplemented(
        message = "this code was generated for version 0.1.0 of fst-replace; generate it again",
        label = "the errors after this one have the same cause",
        note = "run `fst-replace expand`, or the build script, of the version that the program now uses"
    )]
    pub trait Current {}

    pub const fn transducer<T: Current>(_: T, _: Option<usize>) -> ! {
        panic!()
    }

    pub const fn relation<T: Current>(_: T) -> ! {
        panic!()
    }

    pub type Engine<'a> = crate::function::Function<'a>;
    pub struct Probe;
    pub struct Search;
}
