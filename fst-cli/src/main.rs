//! `fst-replace`: try, check and draw rules with no rebuild.

mod apply;
mod arguments;
mod decoder;
mod draw;
mod failure;
mod find;
mod input;
mod lines;
mod output;
mod progress;
mod stand_ins;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;
use fst_core::{Compiler, Dialect, ErrorKind, Rule};

use arguments::{Arguments, Command, InputArguments, Kind, RuleArguments, Tool};
use failure::Failure;
use progress::Spinner;

fn main() -> ExitCode {
    let spinner = Spinner::new();
    let result = run(Arguments::parse().command, &spinner);
    spinner.clear();
    match result {
        Err(Failure::Message(message)) => {
            let _ = writeln!(io::stderr(), "error: {message}");
            ExitCode::FAILURE
        }
        Ok(()) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
    }
}

fn run(command: Command, spinner: &Spinner) -> Result<(), Failure> {
    let text = match command {
        Command::Apply(mut arguments) => {
            move_first_input(&mut arguments.rule, &mut arguments.input);
            return apply::apply(&compile(&arguments.rule, spinner)?, &arguments, spinner);
        }
        Command::Find(mut arguments) => {
            move_first_input(&mut arguments.rule, &mut arguments.input);
            let finder = compile(&arguments.rule, spinner)?.finder()?;
            spinner.clear();
            return find::find(&finder, &arguments);
        }
        Command::Check { rule, finder: true, .. } => size_row(compile(&rule, spinner)?.finder()?.table_bytes()),
        Command::Check { rule, aligner: true, .. } => size_row(compile(&rule, spinner)?.aligner()?.table_bytes()),
        Command::Check { rule, .. } => compile(&rule, spinner)?.report()?.to_string(),
        Command::Draw { rule, format } => draw::draw(&compile(&rule, spinner)?, format)?,
        Command::Export { rule, reader } => compile(&rule, spinner)?.to_att(match reader {
            Tool::Foma => Dialect::Foma,
            Tool::Hfst => Dialect::Hfst,
        })?,
        Command::Expand { rule, kind, runtime } => expand(&compile(&rule, spinner)?, &kind, &runtime)?,
    };
    spinner.clear();
    let mut output = io::stdout().lock();
    output.write_all(text.as_bytes()).and_then(|()| output.flush()).map_err(Failure::writing)
}

/// With `-f`, what stands in the place of the rule is the first input.
fn move_first_input(rule: &mut RuleArguments, input: &mut InputArguments) {
    if rule.file.is_some() {
        input.paths.splice(..0, rule.text.take().map(Into::into));
    }
}

fn size_row(table_bytes: usize) -> String {
    format!("table bytes  {table_bytes}\n")
}

fn compile(arguments: &RuleArguments, spinner: &Spinner) -> Result<Rule, Failure> {
    let mut compiler = Compiler::new().bare_metal(arguments.bare_metal).__progress_by_part(spinner.reporter());
    if let Some(name) = &arguments.name {
        compiler = compiler.name(name);
    }
    if let Some(limit) = arguments.limit {
        compiler = compiler.limit(limit);
    }
    let rule = match (&arguments.text, &arguments.file) {
        (Some(text), None) => compiler.literal(text.to_str().ok_or_else(|| Failure::new("the rule is not UTF-8"))?)?,
        (None, Some(file)) => compiler.file(file)?,
        _ => return Err(Failure::new("give either a rule or `-f FILE`; see `--help`")),
    };
    spinner.clear();
    for warning in rule.warnings() {
        let _ = writeln!(io::stderr(), "warning: {warning}");
    }
    Ok(if arguments.up { rule.inverse()? } else { rule })
}

fn expand(rule: &Rule, kind: &Kind, runtime: &str) -> Result<String, Failure> {
    let (kind, code) = if kind.relation {
        ("Relation", rule.relation()?.to_rust(runtime))
    } else if kind.finder {
        ("Finder", rule.finder()?.to_rust(runtime))
    } else if kind.aligner {
        ("Aligner", rule.aligner()?.to_rust(runtime))
    } else {
        ("Transducer", transducer(rule, "--relation")?.to_rust(runtime))
    };
    let version = env!("CARGO_PKG_VERSION");
    Ok(format!(
        "/// Generated for version {version} of the runtime, and no other.\npub static RULE: {runtime}::{kind} = {code};\n"
    ))
}

/// `flag` is what makes the command take any relation.
fn transducer(rule: &Rule, flag: &str) -> Result<fst_core::CompiledTransducer, Failure> {
    rule.transducer().map_err(|error| match error.kind() {
        ErrorKind::NotAFunction => {
            Failure::new(format!("{error}\n  = help: on the command line, `{flag}` takes the place of `relation!`"))
        }
        _ => error.into(),
    })
}
