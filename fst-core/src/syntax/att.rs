//! Reads AT&T text as foma, HFST and OpenFst write it.

use std::collections::HashMap;

use super::files::lines;
use super::tree::{Att, AttLabel};
use super::unsupported::{equality_flag, not_supported};
use crate::diagnostic::{Diagnostic, Fallible, Span};

const FORM: &str = "write an arc as `source<TAB>target<TAB>upper<TAB>lower`, and a final state as its number alone";

pub(super) fn parse(source: usize, text: &str) -> Fallible<Att> {
    let mut att = Att { finals: Vec::new(), arcs: Vec::new() };
    let mut numbers = HashMap::new();
    for (line, span) in lines(source, text).filter(|(line, _)| !line.trim_ascii().is_empty()) {
        // foma writes a space as itself, so spaces separate only where no tab does.
        let fields: Vec<&str> =
            if line.contains('\t') { line.split('\t').collect() } else { line.split_ascii_whitespace().collect() };
        let mut state = |field: &str| {
            let name: u64 =
                field.trim_ascii().parse().map_err(|_| Diagnostic::new(span, "a state must be a number", FORM))?;
            let next = numbers.len() as u32;
            let number = *numbers.entry(name).or_insert(next);
            att.finals.resize(numbers.len(), false);
            Ok(number)
        };
        let (ends, labels, weight) = match fields[..] {
            ["--"] => {
                return Err(Diagnostic::new(
                    span,
                    "the file holds more than one net",
                    "keep each net in a file of its own",
                ));
            }
            [last] => ((last, last), None, None),
            [last, weight] => ((last, last), None, Some(weight)),
            [from, to, both] => ((from, to), Some((both, both)), None),
            [from, to, upper, lower] => ((from, to), Some((upper, lower)), None),
            [from, to, upper, lower, weight] => ((from, to), Some((upper, lower)), Some(weight)),
            _ => return Err(Diagnostic::new(span, "this line has too many fields", FORM)),
        };
        let (from, to) = (state(ends.0)?, state(ends.1)?);
        match weight.map(|weight| weight.trim_ascii().parse::<f64>()) {
            None | Some(Ok(0.0)) => {}
            Some(Ok(_)) => return Err(not_supported(span, "weights are")),
            Some(Err(_)) => return Err(Diagnostic::new(span, "the last field is not a weight", FORM)),
        }
        let Some((upper, lower)) = labels else {
            att.finals[from as usize] = true;
            continue;
        };
        let (upper, lower) = (label(upper, span)?, label(lower, span)?);
        if (upper == AttLabel::Identity) != (lower == AttLabel::Identity) {
            let help = "write it on both sides, or `@_UNKNOWN_SYMBOL_@` on one";
            return Err(Diagnostic::new(span, "`@_IDENTITY_SYMBOL_@` stands on one side only", help));
        }
        att.arcs.push((from, to, upper, lower));
    }
    att.finals.resize(att.finals.len().max(1), false);
    Ok(att)
}

fn label(field: &str, span: Span) -> Fallible<AttLabel> {
    equality_flag(field, span).map_or(Ok(()), Err)?;
    Ok(match field {
        "" => {
            return Err(Diagnostic::new(
                span,
                "a symbol is missing",
                "write `@0@` for the empty string, and `@_TAB_@` for a tab",
            ));
        }
        "@0@" | "@_EPSILON_SYMBOL_@" | "<eps>" | "<epsilon>" => AttLabel::Symbol(String::new()),
        "@_IDENTITY_SYMBOL_@" => AttLabel::Identity,
        "@_UNKNOWN_SYMBOL_@" => AttLabel::Unknown,
        _ => AttLabel::Symbol(field.replace("@_SPACE_@", " ").replace("@_TAB_@", "\t").replace("@_COLON_@", ":")),
    })
}
