//! What a `GLUquadric` pointer leads to.
//!
//! Many programs give a quadric to `free`, or to C++'s `delete`, and on Mesa that works. So unlike
//! GLU's other objects it is no handle, but one block from `malloc` that holds all its state.
//!
//! A deleted one is marked and kept for a later `gluNewQuadric`, so that a stale pointer still
//! leads to memory of the library's, and is ignored.

use crate::capi::glu::callback::Callback;
use crate::capi::glu::handles::may_be_allocated;
use crate::glu::quadric::Settings;
use std::collections::VecDeque;
use std::ptr::NonNull;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// A quadric object. Opaque.
#[derive(Debug)]
pub struct GLUquadric {
    _opaque: [u8; 0],
}

/// The marks. An object of the system's GLU starts with a token, and a free block with an address.
const LIVE: u64 = u64::from_ne_bytes(*b"glurbs:q");
const DELETED: u64 = u64::from_ne_bytes(*b"glurbs:-");

/// Linux maps nothing below this, by its usual `vm.mmap_min_addr`.
const LOWEST_ADDRESS: usize = 1 << 16;

/// A deleted object is used again once this many more are deleted. They take 4 kB.
const QUARANTINE: usize = 64;

/// The oldest first. Nobody waits for the lock, so a child that is forked at any moment goes on.
static DELETED_OBJECTS: Mutex<VecDeque<&Object>> = Mutex::new(VecDeque::new());

#[derive(Debug, Default)]
// With this alignment no object looks like a handle.
#[repr(C, align(16))]
pub struct Object {
    mark: AtomicU64,
    pub settings: Settings,
    pub on_error: Callback,
}

/// A new object, or null if there is no memory.
pub fn create() -> *mut GLUquadric {
    let Some(object) = reuse().or_else(allocate) else {
        return std::ptr::null_mut();
    };
    object.mark.store(LIVE, Relaxed);
    std::ptr::from_ref(object).cast_mut().cast()
}

fn reuse() -> Option<&'static Object> {
    let mut deleted = DELETED_OBJECTS.try_lock().ok()?;
    let oldest = (deleted.len() > QUARANTINE).then(|| deleted.pop_front())??;
    // It has lost its mark if the program has freed it too.
    (oldest.mark.load(Relaxed) == DELETED).then_some(oldest)
}

fn allocate() -> Option<&'static Object> {
    // SAFETY: the block is new, and has the size and the alignment of an object.
    unsafe {
        let block = libc::aligned_alloc(align_of::<Object>(), size_of::<Object>());
        let block = NonNull::new(block.cast::<Object>())?;
        block.write(Object::default());
        Some(block.as_ref())
    }
}

/// # Safety
/// `quad` is null, or some GLU gave it out and the program has not freed it.
#[inline]
unsafe fn mark_of(quad: *mut GLUquadric) -> Option<u64> {
    let is_block = quad.addr() >= LOWEST_ADDRESS && may_be_allocated(quad.addr());
    // SAFETY: the caller vouches for the block, and no GLU has an object smaller than a mark.
    is_block.then(|| unsafe { &*quad.cast::<AtomicU64>() }.load(Relaxed))
}

/// Whether `quad` is from this library, deleted or not.
///
/// # Safety
/// As for [`mark_of`].
pub unsafe fn is_own(quad: *mut GLUquadric) -> bool {
    // SAFETY: the caller vouches for the pointer.
    matches!(unsafe { mark_of(quad) }, Some(LIVE | DELETED))
}

/// # Safety
/// As for [`mark_of`], for as long as the result is used.
#[inline(never)]
pub unsafe fn find(quad: *mut GLUquadric) -> Option<&'static Object> {
    // SAFETY: the caller vouches for the pointer, and only an object has this mark.
    unsafe { (mark_of(quad)? == LIVE).then(|| &*quad.cast::<Object>()) }
}

/// # Safety
/// As for [`mark_of`].
pub unsafe fn delete(quad: *mut GLUquadric) {
    // SAFETY: the caller vouches for the pointer.
    let Some(object) = (unsafe { find(quad) }) else {
        return;
    };
    object.mark.store(DELETED, Relaxed);
    object.settings.reset();
    object.on_error.clear();
    if let Ok(mut deleted) = DELETED_OBJECTS.try_lock()
        && deleted.try_reserve(1).is_ok()
    {
        deleted.push_back(object);
    } else {
        // SAFETY: it is from `aligned_alloc`, and no call uses an object after its callback.
        unsafe { libc::free(quad.cast()) };
    }
}
