//! Asks glibc and Linux for memory in huge pages. With small ones, page faults take up to a fifth of
//! a run, and mostly hold up all threads. Only the command does this: the library leaves the heap
//! to its host. Every request is advice, so a refusal changes nothing but the speed.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::c_int;
use std::hint::black_box;

/// A block of this size that the heap has no room for gets a mapping of its own.
const LARGE: usize = 4 << 20;
/// A block of this size may set the peak, so the heap first gives back the pages that it has spare.
const VAST: usize = 64 << 20;
/// The address space that is set aside for smaller blocks. It takes no memory until it is used.
const RESERVE: c_int = 256 << 20;
/// A run that needs less heap than this is quicker without a huge page to clear.
const MODEST: usize = 2 << 20;
/// glibc's default for how much further than needed its heap grows.
const USUAL_PAD: c_int = 128 << 10;

#[global_allocator]
static ALLOCATOR: HugePages = HugePages;

/// Grows the heap once, in huge pages, and keeps it from shrinking. Call it before any thread starts.
pub fn prepare() {
    // SAFETY: no other thread is allocating, `sbrk(0)` only reads, and `free` accepts null.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, LARGE as c_int);
        libc::mallopt(libc::M_TRIM_THRESHOLD, c_int::MAX);
        // Under a limit, the reserve would take the room that other threads need, and so would
        // the 64 MiB of addresses that each of them gets for a heap of its own.
        if [libc::RLIMIT_AS, libc::RLIMIT_DATA]
            .into_iter()
            .any(is_limited)
        {
            libc::mallopt(libc::M_ARENA_MAX, 1);
            return;
        }
        let start = libc::sbrk(0).wrapping_byte_add(MODEST);
        libc::mallopt(libc::M_TOP_PAD, RESERVE);
        let block = black_box(libc::malloc(2 * USUAL_PAD as usize));
        libc::mallopt(libc::M_TOP_PAD, USUAL_PAD);
        libc::free(block);
        advise(
            start.cast(),
            libc::sbrk(0).addr().saturating_sub(start.addr()),
        );
    }
}

fn is_limited(resource: libc::__rlimit_resource_t) -> bool {
    let mut limit = libc::rlimit {
        rlim_cur: 0,
        rlim_max: 0,
    };
    // SAFETY: it writes to `limit` alone.
    unsafe { libc::getrlimit(resource, &raw mut limit) };
    limit.rlim_cur != libc::RLIM_INFINITY
}

/// Runs an allocation of `size` bytes.
#[inline]
fn obtain(size: usize, allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
    if size >= VAST {
        // SAFETY: a trim touches no block that is in use.
        unsafe { libc::malloc_trim(0) };
    }
    advise(allocate(), size)
}

/// Asks for huge pages if the block is large, and returns it.
#[inline]
fn advise(block: *mut u8, size: usize) -> *mut u8 {
    if size >= LARGE && !block.is_null() {
        // SAFETY: this advice changes no byte. It covers whole pages, so that the mapping stays in
        // one piece, which `realloc` can move without copying.
        unsafe {
            let offset = block.addr() % libc::sysconf(libc::_SC_PAGESIZE) as usize;
            libc::madvise(
                block.wrapping_sub(offset).cast(),
                size + offset,
                libc::MADV_HUGEPAGE,
            );
        }
    }
    block
}

struct HugePages;

// SAFETY: every call goes to the system's allocator with its own arguments and result.
unsafe impl GlobalAlloc for HugePages {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        obtain(layout.size(), || unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        obtain(layout.size(), || unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        obtain(size, || unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
