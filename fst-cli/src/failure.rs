//! Why a command stops early.

use std::io;

pub enum Failure {
    Message(String),
    /// Whoever reads the output has seen enough, which is no error.
    ClosedPipe,
}

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
        Self::Message(message.into())
    }

    pub fn writing(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::BrokenPipe {
            Self::ClosedPipe
        } else {
            Self::new(format!("cannot write the output: {error}"))
        }
    }
}

impl From<fst_core::Error> for Failure {
    fn from(error: fst_core::Error) -> Self {
        Self::new(error.to_string())
    }
}
