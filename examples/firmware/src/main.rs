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

/// The compiler knows how much input `TIDY` can hold back. For the others there is no bound, so the
/// firmware sets one.
const TIDY_HOLD: usize = TIDY.max_held().unwrap();
const LONGEST_NUMBER: usize = 16;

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

#[entry]
fn main() -> ! {
    let Ok(mut console) = hio::hstdout() else { exit(debug::EXIT_FAILURE) };
    let mut send = |bytes: &[u8]| console.write_all(bytes).unwrap_or_else(|()| exit(debug::EXIT_FAILURE));
    let result = rewrite(&TIDY, &mut [0; TIDY_HOLD], "inlet \t 21,5 degC,   outlet 19,25 degC\n", &mut send)
        .and_then(|()| rewrite(&UNITS, &mut [0; LONGEST_NUMBER], "retry 3 after 1500ms, not 1500m\n", &mut send))
        .and_then(|()| rewrite(&GROUPS, &mut [0; LONGEST_NUMBER], "1234567 cycles in 999 runs\n", &mut send))
        .and_then(|()| rewrite(&WORDS, &mut [], "Größe: 42, размер, 大小\n", &mut send));
    exit(result.map_err(drop))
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
