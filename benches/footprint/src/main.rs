//! Runs one job on a long input, and prints how deep the stack went. `run` builds it for each job.

#![no_std]
#![no_main]

mod jobs;

use core::hint::black_box;

use cortex_m_semihosting::{debug, hio};

const PAINT: u32 = 0xDEAD_BEEF;
/// How many words under the stack pointer are painted: more than any job's limit.
const DEPTH: usize = 4096;

#[cortex_m_rt::entry]
fn main() -> ! {
    let input = concat!(include_str!("input.txt"), include_str!("input.txt"));
    let mut output = core::mem::MaybeUninit::<[u8; 4096]>::uninit();
    let top: *mut u32;
    // SAFETY: no interrupt is enabled, so the free stack is ours to paint and to read. The output is
    // filled by volatile writes, so that the baseline links no `memset` that a job could share.
    let (length, untouched) = unsafe {
        (0..4096).for_each(|index| output.as_mut_ptr().cast::<u8>().add(index).write_volatile(0));
        core::arch::asm!("mov {}, sp", out(reg) top);
        for depth in 1..=DEPTH {
            top.sub(depth).write_volatile(PAINT);
        }
        let length = jobs::run(black_box(input), black_box(output.assume_init_mut()));
        (length, (1..=DEPTH).rev().take_while(|&depth| top.sub(depth).read_volatile() == PAINT).count())
    };
    let used = 4 * (DEPTH - untouched);
    let digits = [used / 10_000, used / 1000, used / 100, used / 10, used].map(|high| b'0' + (high % 10) as u8);
    let printed = hio::hstdout().and_then(|mut console| console.write_all(&digits));
    loop {
        debug::exit(if black_box(length).is_some() { printed } else { debug::EXIT_FAILURE });
    }
}

/// It is never inlined, so that `run` can tell by its name whether anything can panic.
#[panic_handler]
#[inline(never)]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        debug::exit(debug::EXIT_FAILURE);
    }
}
