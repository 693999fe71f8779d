//! Memory for the rows of an expansion.

/// Makes `storage` at least `length` long. What it held is of no use.
pub fn grow<T: Clone>(storage: &mut Vec<T>, length: usize, filler: T) {
    if storage.capacity() < length {
        *storage = Vec::new();
        storage.reserve_exact(length);
        #[cfg(target_os = "linux")]
        prefer_huge_pages(storage.spare_capacity_mut());
    }
    storage.resize(length.max(storage.len()), filler);
}

/// Rows are written once and read out of order, so small pages cost as much as the arithmetic.
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
fn prefer_huge_pages<T>(memory: &mut [T]) {
    const HUGE_PAGE: usize = 1 << 21;
    let start = memory.as_mut_ptr().cast::<libc::c_void>();
    let skipped = start.addr().wrapping_neg() % HUGE_PAGE;
    let length = size_of_val(memory).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if length > 0 {
        // SAFETY: the pages lie within `memory`, and this advice changes no byte. A refusal only
        // costs time.
        unsafe { libc::madvise(start.byte_add(skipped), length, libc::MADV_HUGEPAGE) };
    }
}
