//! The program's debug callback.
//!
//! The driver calls it from within the library's own calls, where it must not run: it may call GL,
//! throw, jump or exit. So its messages wait until the library holds nothing, and so do the
//! messages for the library's own errors.

use super::gl;
use super::lock::lock;
use super::sharing::entry;
use crate::gl_error::GlError;
use std::cell::{Cell, RefCell};
use std::ffi::{CStr, CString, c_char, c_void};
use std::mem::ManuallyDrop;
use std::sync::Mutex;

/// Of one call of the program's. A display list can have any number of faulty commands.
const MOST_WAITING: usize = 1024;

/// A callback, and the exposed address of its data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Listener {
    callback: usize,
    data: usize,
}

/// The source, type, id and severity of a message.
type Heading = [u32; 4];

impl Listener {
    fn tell(&self, [source, kind, id, severity]: Heading, text: &CStr) {
        let length = text.count_bytes() as i32;
        let [callback, data] = [self.callback, self.data].map(std::ptr::with_exposed_provenance);
        // SAFETY: the program gave the driver this callback, for such calls with this data.
        unsafe {
            let callback = std::mem::transmute::<*const c_void, gl::DebugProc>(callback);
            callback(source, kind, id, severity, length, text.as_ptr(), data);
        }
    }
}

enum Message {
    FromDriver(Listener, Heading, CString),
    Raised(GlError),
}

// These have no destructor, so they still work while the process exits.
thread_local! {
    static IS_HOLDING: Cell<bool> = const { Cell::new(false) };
    static HAS_WAITING: Cell<bool> = const { Cell::new(false) };
    static WAITING: RefCell<ManuallyDrop<Vec<Message>>> =
        const { RefCell::new(ManuallyDrop::new(Vec::new())) };
}

fn postpone(message: Message) {
    HAS_WAITING.set(true);
    WAITING.with_borrow_mut(|waiting| {
        if waiting.len() < MOST_WAITING {
            waiting.push(message);
        }
    });
}

/// Stands in for the program's callback. A driver may also call it from a thread of its own.
unsafe extern "C-unwind" fn intercept(
    source: u32,
    kind: u32,
    id: u32,
    severity: u32,
    length: i32,
    text: *const c_char,
    listener: *const c_void,
) {
    // SAFETY: `Hold::begin` gave the driver a listener that is never freed, and the message has
    // that length.
    let (listener, text) = unsafe {
        let text = std::slice::from_raw_parts(text.cast::<u8>(), length.max(0) as usize);
        (*listener.cast::<Listener>(), text)
    };
    let heading = [source, kind, id, severity];
    let text = CString::new(text).unwrap_or_default();
    if IS_HOLDING.get() {
        postpone(Message::FromDriver(listener, heading, text));
    } else {
        listener.tell(heading, &text);
    }
}

/// Holds back the messages of the current context until it is dropped.
#[derive(Debug)]
pub struct Hold(&'static Listener);

impl Hold {
    /// `None` if the current context, which must have debug output, has no callback.
    #[inline]
    pub fn begin() -> Option<Self> {
        let callback = gl::pointer(gl::DEBUG_CALLBACK_FUNCTION);
        (!callback.is_null()).then(|| Self::replace(callback))
    }

    #[cold]
    fn replace(callback: *const c_void) -> Self {
        /// A driver's thread may use a listener at any later time, so each is kept for good.
        static LISTENERS: Mutex<Vec<(Listener, &Listener)>> = Mutex::new(Vec::new());
        let listener = Listener {
            callback: callback.expose_provenance(),
            data: gl::pointer(gl::DEBUG_CALLBACK_USER_PARAM).expose_provenance(),
        };
        let kept = *entry(&mut lock(&LISTENERS), listener, || {
            Box::leak(Box::new(listener))
        });
        IS_HOLDING.set(true);
        let intercept: gl::DebugProc = intercept;
        // SAFETY: the callback has the signature, and takes a listener as its data.
        unsafe { gl::DebugMessageCallback(intercept as _, std::ptr::from_ref(kept).cast()) };
        Self(kept)
    }
}

impl Drop for Hold {
    fn drop(&mut self) {
        let [callback, data] =
            [self.0.callback, self.0.data].map(std::ptr::with_exposed_provenance);
        // SAFETY: this is what the program itself had set.
        unsafe { gl::DebugMessageCallback(callback, data) };
        IS_HOLDING.set(false);
    }
}

/// Turns off the debug output that the current context has, until the guard is dropped.
pub fn silence() -> Option<impl Sized> {
    gl::is_enabled(gl::DEBUG_OUTPUT).then(|| {
        gl::Disable(gl::DEBUG_OUTPUT);
        gl::Restore(|| gl::Enable(gl::DEBUG_OUTPUT))
    })
}

/// Has a message sent for an error of the library's own, on a context that has debug output.
pub fn announce(error: GlError) {
    postpone(Message::Raised(error));
}

/// Sends the messages that wait. No lock or borrow may be held.
#[inline]
pub fn deliver() {
    if HAS_WAITING.get() {
        deliver_waiting();
    }
}

#[cold]
fn deliver_waiting() {
    HAS_WAITING.set(false);
    for message in WAITING.with_borrow_mut(|waiting| std::mem::take(&mut **waiting)) {
        match message {
            Message::FromDriver(listener, heading, text) => listener.tell(heading, &text),
            Message::Raised(error) => insert(error),
        }
    }
}

/// Through the driver, so that its filters and its log apply. Only it may give the API as a source.
fn insert(error: GlError) {
    let text = format!("{error} in a call that glurbs serves\0");
    // SAFETY: a negative length says that the text ends with a NUL. Mesa passes it on as it is.
    unsafe {
        gl::DebugMessageInsert(
            gl::DEBUG_SOURCE_THIRD_PARTY,
            gl::DEBUG_TYPE_ERROR,
            error as u32,
            gl::DEBUG_SEVERITY_HIGH,
            -1,
            text.as_ptr(),
        );
    }
}
