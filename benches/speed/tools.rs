//! The tokenizer under `flookup` and `hfst-optimized-lookup`, where they are installed.
//!
//! They take a line at a time and run as processes, so the time of a run on no input is subtracted.
//! HFST gets foma's net, since its own compiler takes minutes on this rule.

use std::time::Instant;

use fst_replace::Transducer;

use crate::harness::megabytes_per_second;
use crate::shared::{data_folder, foma_tokenizer, is_installed, run};

pub fn rows(rule: &Transducer, text: &str, ours: f64) -> String {
    if !is_installed("foma") {
        return String::new();
    }
    // HFST reads a tab as the end of the input, and both tools skip empty lines.
    let lines: Vec<String> = text
        .lines()
        .filter(|line| line.is_ascii() && !line.trim().is_empty())
        .map(|line| line.replace('\t', " "))
        .collect();
    let input = lines.join("\n") + "\n";
    std::fs::write(data_folder().join("lines.txt"), &input).unwrap();
    // HFST's optimised format has no `?`, so the net is restricted to printable ASCII.
    let printable: Vec<String> = (' '..='~').map(|character| format!("%{character}")).collect();
    let script = format!(
        "{}define Tokenizer;\nregex [{}]* .o. Tokenizer;\nsave stack tokenizer.bin\nwrite att tokenizer.att\n",
        foma_tokenizer(560),
        printable.join(" | ")
    );
    std::fs::write(data_folder().join("lookup.foma"), script).unwrap();
    run("foma", &["-q", "-f", "lookup.foma"], None);
    let mut tools = vec![("flookup", vec!["-i", "tokenizer.bin"])];
    if is_installed("hfst-optimized-lookup") {
        let att = crate::shared::data("tokenizer.att");
        let fields = |line: &str| {
            line.split('\t').map(|field| if field == " " { "@_SPACE_@" } else { field }).collect::<Vec<_>>().join("\t")
                + "\n"
        };
        std::fs::write(data_folder().join("hfst.att"), att.lines().map(fields).collect::<String>()).unwrap();
        run("hfst-txt2fst", &["hfst.att", "-o", "tokenizer.hfst"], None);
        run("hfst-fst2fst", &["-O", "tokenizer.hfst", "-o", "tokenizer.hfstol"], None);
        tools.push(("hfst-optimized-lookup", vec!["tokenizer.hfstol"]));
    }
    let row = |(tool, arguments): (&str, Vec<&str>)| {
        let timed = |input| {
            let start = Instant::now();
            (run(tool, &arguments, input), start.elapsed().as_secs_f64())
        };
        let ((_, loading), (output, total)) = (timed(None), timed(Some("lines.txt")));
        let outputs = output.lines().filter_map(|line| Some(line.split_once('\t')?.1));
        assert!(outputs.eq(lines.iter().map(|line| rule.apply(line))), "{tool} differs");
        let speed = megabytes_per_second(input.len(), total - loading);
        format!("| tokenizer | {ours:.0} | `{tool}`, {speed:.1} | {:.0}× | |\n", ours / speed)
    };
    tools.into_iter().map(row).collect()
}
