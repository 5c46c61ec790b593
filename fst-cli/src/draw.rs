//! The `draw` command.

use std::io::{self, Write};
use std::process::{Command, Stdio};

use fst_core::Rule;

use crate::arguments::Format;
use crate::failure::Failure;

pub fn draw(rule: &Rule, format: Format) -> Result<String, Failure> {
    match format {
        Format::Dot => Ok(rule.to_dot()?),
        Format::Mermaid => Ok(rule.to_mermaid()?),
        Format::Svg => svg(&rule.to_dot()?)
            .map_err(|error| Failure::new(format!("cannot run Graphviz's `dot`: {error}\n  = help: install Graphviz, or use `--format dot` or `--format mermaid`"))),
    }
}

/// `dot` reads a whole graph before it writes, so one thread can do both.
fn svg(dot: &str) -> io::Result<String> {
    let mut child = Command::new("dot").arg("-Tsvg").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let written = child.stdin.take().map_or(Ok(()), |mut stdin| stdin.write_all(dot.as_bytes()));
    let output = child.wait_with_output()?;
    if !output.status.success() {
        return Err(io::Error::other(output.status.to_string()));
    }
    written.and_then(|()| String::from_utf8(output.stdout).map_err(io::Error::other))
}
