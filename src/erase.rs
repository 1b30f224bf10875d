//! Handing a closure to code that all callers share.
#![forbid(unsafe_code)]

/// Lets `run` call `work`, at most once, through a pointer. Returns the result if it did.
///
/// A function that took `work` itself would be compiled again for each of hundreds of exports.
#[inline(always)]
pub fn erased<T, R>(work: impl FnOnce(&mut T) -> R, run: impl FnOnce(&mut dyn FnMut(&mut T))) -> Option<R> {
    let mut work = Some(work);
    let mut result = None;
    run(&mut |argument| result = work.take().map(|work| work(argument)));
    result
}
