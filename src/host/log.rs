//! Messages for users who set `GLURBS_LOG`. Otherwise the library prints nothing.

use std::fmt::Arguments;
use std::io::Write;
use std::sync::{Mutex, OnceLock};

#[inline(never)]
pub fn is_logging() -> bool {
    static LOGGING: OnceLock<bool> = OnceLock::new();
    *LOGGING.get_or_init(|| {
        std::env::var_os("GLURBS_LOG").is_some_and(|value| !value.is_empty() && value != "0")
    })
}

/// A closed standard error is no fault.
#[cold]
#[inline(never)]
pub fn write_line(message: Arguments) {
    let line = format!("glurbs: {message}\n");
    let _ = std::io::stderr().write_all(line.as_bytes());
}

/// Writes a line to standard error, if logging is on.
macro_rules! log {
    ($($message:tt)*) => {
        if $crate::host::log::is_logging() {
            $crate::host::log::write_line(format_args!($($message)*));
        }
    };
}
pub(crate) use log;

/// Logs a message that would otherwise come every frame, the first time only.
#[inline(never)]
pub fn log_once(message: Arguments) {
    static SAID: Mutex<Vec<String>> = Mutex::new(Vec::new());
    const MOST: usize = 1024;
    if is_logging()
        && let Ok(mut said) = SAID.lock()
        && said.len() < MOST
    {
        let message = message.to_string();
        if !said.contains(&message) {
            log!("{message}");
            said.push(message);
        }
    }
}
