//! Cortex-M firmware with no allocator, which rewrites text as it arrives. `cargo run` starts it in QEMU.

#![no_std]
#![no_main]

use cortex_m_rt::entry;
use cortex_m_semihosting::{debug, hio};
use fst_replace::{StreamError, Transducer, replace};

/// Tidies a sensor's log line, in one pass.
const TIDY: Transducer = replace!(
    r#"    [" " | "\t"]+ @-> " "
       .o. {degC} -> {°C}
       .o. "," -> "." || 0..9 _ 0..9 "#
);
/// Only the end of a run of digits tells whether it is a number of milliseconds.
const UNITS: Transducer = replace!(r#" 0..9+ {ms} @-> "<" ... ">" "#);
/// Groups digits in threes, from the right.
const GROUPS: Transducer = replace!(r#" [0..9]^3 ->@ "'" ... || 0..9 _ "#);
/// Marks the words of any script.
const WORDS: Transducer = replace!(r#" \p{L}+ @-> "[" ... "]" "#);
/// A table over a wide alphabet.
const GLOSSARY: Transducer = replace!(file = "rules/alarms.foma", name = "Glossary");
/// The same table amid other steps, which become several stages. The table is then a matcher.
const ALARM: Transducer = replace!(file = "rules/alarms.foma", name = "Alarm");

/// The compiler knows how much input these can hold back. For the others there is no bound, so the
/// firmware sets one.
const TIDY_HOLD: usize = TIDY.max_held().unwrap();
const GLOSSARY_HOLD: usize = GLOSSARY.max_held().unwrap();
const LONGEST_NUMBER: usize = 16;
/// Stages keep their state in the hold buffer too.
const ALARM_HOLD: usize = 3072;

/// The size of a UART's FIFO. It cuts some characters in two.
const FIFO: usize = 5;

fn rewrite(rule: &Transducer, hold: &mut [u8], line: &str, mut send: impl FnMut(&[u8])) -> Result<(), StreamError> {
    let mut stream = rule.stream(hold);
    let mut output = [0; 8];
    for mut received in line.as_bytes().chunks(FIFO) {
        loop {
            let progress = stream.feed(received, &mut output)?;
            send(&output[..progress.written]);
            received = &received[progress.read..];
            if progress.done {
                break;
            }
        }
    }
    loop {
        let progress = stream.finish(&mut output)?;
        send(&output[..progress.written]);
        if progress.done {
            return Ok(());
        }
    }
}

/// Sends the output twice: from the whole line, and from a stream.
fn both_ways(rule: &Transducer, hold: &mut [u8], line: &str, mut send: impl FnMut(&[u8])) -> Option<()> {
    send(rule.apply_to_slice(line, &mut [0; 96]).ok()?.as_bytes());
    rewrite(rule, hold, line, send).ok()
}

fn run(mut send: impl FnMut(&[u8])) -> Option<()> {
    rewrite(&TIDY, &mut [0; TIDY_HOLD], "inlet \t 21,5 degC,   outlet 19,25 degC\n", &mut send).ok()?;
    rewrite(&UNITS, &mut [0; LONGEST_NUMBER], "retry 3 after 1500ms, not 1500m\n", &mut send).ok()?;
    rewrite(&GROUPS, &mut [0; LONGEST_NUMBER], "1234567 cycles in 999 runs\n", &mut send).ok()?;
    rewrite(&WORDS, &mut [], "Größe: 42, размер, 大小\n", &mut send).ok()?;
    both_ways(&GLOSSARY, &mut [0; GLOSSARY_HOLD], "入口 温度 过高, 温度传感器 正常, 温度传 电\n", &mut send)?;
    both_ways(&ALARM, &mut [0; ALARM_HOLD], "水泵 转速：1234567，电池组 电压 过低 --> 检查 A-1\n", &mut send)?;

    // This arrow is longer than all the memory that `apply_to_slice` gives the stages.
    let (mut line, start, end) = ([b'-'; 700], "阀门 ".as_bytes(), "> 关闭 1000\n".as_bytes());
    line[..start.len()].copy_from_slice(start);
    line[700 - end.len()..].copy_from_slice(end);
    both_ways(&ALARM, &mut [0; ALARM_HOLD], str::from_utf8(&line).ok()?, &mut send)
}

#[entry]
fn main() -> ! {
    let Ok(mut console) = hio::hstdout() else { exit(debug::EXIT_FAILURE) };
    exit(run(|bytes| console.write_all(bytes).unwrap_or_else(|()| exit(debug::EXIT_FAILURE))).ok_or(()))
}

fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    exit(debug::EXIT_FAILURE)
}
