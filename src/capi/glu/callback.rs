//! One callback of a GLU object, in its two forms.
//!
//! A callback may do anything: call GL, change the callbacks, delete the object, throw or exit. So
//! none runs while a lock is held, and each is looked up at the moment that it is due.

use std::ffi::c_void;
use std::mem::transmute;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

/// A function of the program's, of any signature.
pub type Function = Option<unsafe extern "C" fn()>;

#[derive(Clone, Copy, Debug)]
pub enum Form {
    Plain,
    /// It takes the program's data last, and the place of the plain one.
    WithData,
}

#[derive(Debug, Default)]
pub struct Callback([AtomicPtr<c_void>; 2]);

/// Defines a method that calls whichever form is set.
macro_rules! caller {
    ($name:ident($($argument:ident: $type:ident),*)) => {
        /// # Safety
        /// The program gave functions with these parameters.
        #[inline(always)]
        pub unsafe fn $name<$($type),*>(&self, $($argument: $type,)* data: *mut c_void) {
            let [plain, with_data] = self.functions();
            // SAFETY: neither is called if null, and the caller vouches for the signatures.
            unsafe {
                if !with_data.is_null() {
                    transmute::<*mut c_void, unsafe extern "C-unwind" fn($($type,)* *mut c_void)>(
                        with_data,
                    )($($argument,)* data);
                } else if !plain.is_null() {
                    transmute::<*mut c_void, unsafe extern "C-unwind" fn($($type),*)>(plain)(
                        $($argument),*
                    );
                }
            }
        }
    };
}

impl Callback {
    pub fn set(&self, form: Form, function: Function) {
        let address = function.map_or(std::ptr::null_mut(), |function| function as *mut c_void);
        self.0[form as usize].store(address, Relaxed);
    }

    pub fn clear(&self) {
        self.set(Form::Plain, None);
        self.set(Form::WithData, None);
    }

    #[inline(always)]
    fn functions(&self) -> [*mut c_void; 2] {
        [self.0[0].load(Relaxed), self.0[1].load(Relaxed)]
    }

    #[inline]
    pub fn is_set(&self) -> bool {
        self.functions().iter().any(|function| !function.is_null())
    }

    caller!(call0());
    caller!(call1(first: A));
    caller!(call4(first: A, second: B, third: C, fourth: D));
}

/// The callback and the form that `token` names, where the tokens from `first` on name the plain
/// forms of all `callbacks`, and then their other forms.
pub fn named(callbacks: &[Callback], first: u32, token: u32) -> Option<(&Callback, Form)> {
    let index = token.checked_sub(first)? as usize;
    let form = *[Form::Plain, Form::WithData].get(index / callbacks.len())?;
    Some((&callbacks[index % callbacks.len()], form))
}
