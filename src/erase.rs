//! Handing a closure to code that all callers share.
#![forbid(unsafe_code)]

/// Work on a `T` whose closure is not known. It stands in for `dyn FnMut`, whose table of methods
/// would keep two more copies of each closure in the library.
pub trait Work<T> {
    /// Does nothing the second time.
    fn run(&mut self, argument: &mut T);
}

struct Closure<F, R> {
    work: Option<F>,
    result: Option<R>,
}

impl<T, R, F: FnOnce(&mut T) -> R> Work<T> for Closure<F, R> {
    fn run(&mut self, argument: &mut T) {
        if let Some(work) = self.work.take() {
            self.result = Some(work(argument));
        }
    }
}

/// Lets `shared` run `work` through a pointer. Returns the result if it did.
///
/// A function that took `work` itself would be compiled again for each of hundreds of exports.
#[inline(always)]
pub fn erased<T, R>(
    work: impl FnOnce(&mut T) -> R,
    shared: impl FnOnce(&mut dyn Work<T>),
) -> Option<R> {
    let mut closure = Closure {
        work: Some(work),
        result: None,
    };
    shared(&mut closure);
    closure.result
}
