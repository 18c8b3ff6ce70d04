//! What a program needs to link with no operating system. The programs of `src/bin` prove that the
//! type crates need no `std`, and show the flash that they take. They are linked, and never run.

#![no_std]

use linked_list_allocator::LockedHeap;

#[global_allocator]
static HEAP: LockedHeap = LockedHeap::empty();

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

/// Makes the linker keep `$function`, with all that it calls.
#[macro_export]
macro_rules! keep {
    ($function:ident) => {
        #[used]
        static KEPT: fn(&[u8]) = |bytes| _ = core::hint::black_box($function(bytes));
    };
}
