//! The inputs that a command names.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use crate::arguments::{InputArguments, Invalid};
use crate::decoder::Decoded;
use crate::failure::Failure;
use crate::output::Output;

pub type Input = Decoded<Box<dyn Read>>;

/// Calls `run` with the path and the text of each input, and says of an error whose it was. What was put out
/// before an error is still written.
pub fn for_each_input(
    arguments: &InputArguments,
    mut run: impl FnMut(&Path, Input, &mut Output) -> io::Result<()>,
) -> Result<(), Failure> {
    let standard_input = [PathBuf::from("-")];
    let mut output = Output::new(arguments.invalid == Invalid::Keep);
    for path in if arguments.paths.is_empty() { &standard_input[..] } else { &arguments.paths } {
        let input = open(path).map(|source| Decoded::new(source, arguments.encoding, arguments.invalid));
        let result = input.and_then(|input| run(path, input, &mut output));
        let flushed = output.flush();
        flushed.and(result).map_err(|error| match (output.has_failed(), path == Path::new("-")) {
            (true, _) => Failure::writing(error),
            (false, true) => Failure::new(format!("standard input: {error}")),
            (false, false) => Failure::new(format!("{}: {error}", path.display())),
        })?;
    }
    Ok(())
}

fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) })
}
