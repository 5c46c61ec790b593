//! The `apply` command.

use std::fs::File;
use std::io::{self, BufRead, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use fst_core::{CompiledRelation, CompiledTransducer, Rule};

use crate::arguments::ApplyArguments;
use crate::failure::Failure;
use crate::input::Decoded;
use crate::progress::Spinner;

enum Mode {
    Whole(CompiledTransducer),
    Lines(CompiledTransducer),
    All(CompiledRelation),
}

pub fn apply(rule: &Rule, arguments: &ApplyArguments, spinner: &Spinner) -> Result<(), Failure> {
    let mode = match (arguments.all, arguments.lines) {
        (true, _) => Mode::All(rule.relation()?),
        (false, true) => Mode::Lines(crate::transducer(rule, "--all")?),
        (false, false) => Mode::Whole(crate::transducer(rule, "--all")?),
    };
    spinner.clear();
    let standard_input = [PathBuf::from("-")];
    for path in if arguments.inputs.is_empty() { &standard_input[..] } else { &arguments.inputs } {
        let mut output = Output { has_failed: false };
        let result = open(path).and_then(|source| mode.run(Decoded::new(source, arguments.encoding), &mut output));
        result.map_err(|error| match (output.has_failed, path == Path::new("-")) {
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

impl Mode {
    fn run(&self, input: Decoded<impl Read>, output: &mut Output) -> io::Result<()> {
        match self {
            Self::Whole(transducer) => transducer.copy(input, output).map(drop),
            Self::Lines(transducer) => {
                for_lines(input, output, |line, end, output| write!(output, "{}{end}", transducer.apply(line)))
            }
            Self::All(relation) => for_lines(input, output, |line, _, output| {
                let mut outputs = relation.outputs(line).peekable();
                if outputs.peek().is_none() {
                    writeln!(output, "{line}\t+?")?;
                }
                outputs.try_for_each(|text| writeln!(output, "{line}\t{text}"))
            }),
        }
    }
}

/// Hands over each line and its line end. The output is flushed whenever the input may keep us waiting.
fn for_lines(
    mut input: Decoded<impl Read>,
    output: &mut Output,
    mut each: impl FnMut(&str, &str, &mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut output = BufWriter::with_capacity(64 * 1024, output);
    let mut line = String::new();
    while input.read_line(&mut line)? > 0 {
        let text = line.strip_suffix("\r\n").or_else(|| line.strip_suffix('\n')).unwrap_or(&line);
        each(text, &line[text.len()..], &mut output)?;
        if input.is_drained() {
            output.flush()?;
        }
        line.clear();
    }
    output.flush()
}

/// Standard output with no buffer, which remembers whether an error was its own.
struct Output {
    has_failed: bool,
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut stdout = io::stdout().lock();
        stdout.write_all(bytes).and_then(|()| stdout.flush()).inspect_err(|_| self.has_failed = true)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
