//! Nothing is built at run time, not even on first use.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::fmt::Write;

use fst_replace::{Transducer, replace};

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call goes on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: as above.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations(run: impl FnOnce()) -> usize {
    let before = ALLOCATIONS.get();
    run();
    ALLOCATIONS.get() - before
}

#[test]
fn only_a_changed_output_is_allocated() {
    static RULES: [Transducer; 3] =
        [replace!("{color} @-> {hue}"), replace!(r"\p{Lu} \p{L}* %. @-> x"), replace!("c ? ->@ x || _ l")];
    let (changed, unchanged) = ("A color. Ab. ".repeat(500), "nothing to see, é ".repeat(500));
    let (mut buffer, mut text) = (vec![0; changed.len()], String::with_capacity(2 * changed.len()));
    for rule in &RULES {
        assert_eq!(allocations(|| assert_ne!(rule.apply_to_slice(&changed, &mut buffer).unwrap(), changed)), 0);
        assert_eq!(allocations(|| assert_eq!(rule.apply(&unchanged), unchanged)), 0);
        assert_eq!(
            allocations(|| assert!(rule.stream([0; 64]).feed(changed.as_bytes(), &mut buffer).unwrap().done)),
            0
        );
        text.clear();
        assert_eq!(allocations(|| write!(text, "{}", rule.display(&changed)).unwrap()), 0);
        assert_eq!(allocations(|| assert_eq!(rule.apply(&changed), text)), 1);
    }
}
