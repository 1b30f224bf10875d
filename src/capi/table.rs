//! The macros that turn a row of a table into an exported function and its GetProcAddress entry.

use std::ffi::c_void;

/// Exports, for GetProcAddress.
#[derive(Clone, Copy)]
pub struct Entries {
    /// Each is followed by a space. A string for each would take a relocation for each.
    pub names: &'static str,
    pub addresses: &'static [*const c_void],
}

impl Entries {
    pub fn find(&self, name: &[u8]) -> Option<*const c_void> {
        let mut names = self.names.as_bytes().split(|&byte| byte == b' ');
        self.addresses
            .get(names.position(|own| own == name)?)
            .copied()
    }
}

/// Defines the `ENTRIES` of some exports.
macro_rules! entries {
    ($($name:ident),* $(,)?) => {
        pub const ENTRIES: $crate::capi::table::Entries = $crate::capi::table::Entries {
            names: concat!($(stringify!($name), " "),*),
            addresses: &[$($name as *const std::ffi::c_void),*],
        };
    };
}

/// Defines an export that jumps to the driver `if` a test holds, and otherwise evaluates
/// `$elsewhere`, in which `$forward()` makes the driver's call. The program's debug callback may
/// throw through it.
macro_rules! export {
    (
        $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?
        $(, first $first:block)?,
        if $jumps:expr,
        |$forward:ident| $elsewhere:expr
    ) => {
        /// # Safety
        /// Each pointer is as the OpenGL specification requires.
        #[unsafe(no_mangle)]
        #[allow(unused_unsafe, clippy::macro_metavars_in_unsafe)]
        pub unsafe extern "C-unwind" fn $name($($argument: $type),*) $(-> $result)? {
            use std::mem::transmute;
            use $crate::host::symbol::{Address, Symbol, symbol};

            const SYMBOL: Symbol = symbol!(stringify!($name));
            type Function = unsafe extern "C-unwind" fn($($type),*) $(-> $result)?;

            #[inline(never)]
            unsafe extern "C-unwind" fn elsewhere($($argument: $type),*) $(-> $result)? {
                // SAFETY: the row has the specification's signature, and reads no more behind a
                // pointer than the specification has the caller provide.
                unsafe {
                    let $forward = move || match SYMBOL.get() {
                        Some(address) => transmute::<Address, Function>(address)($($argument),*),
                        None => Default::default(),
                    };
                    $elsewhere
                }
            }

            // SAFETY: as above.
            unsafe {
                $($first)?
                let jumps = $jumps;
                match SYMBOL.known() {
                    Some(address) if jumps => {
                        transmute::<Address, Function>(address)($($argument),*)
                    }
                    _ => elsewhere($($argument),*),
                }
            }
        }
    };
}

/// What the layer does for each kind of row.
macro_rules! emulation {
    // The driver's own call, which display lists record.
    (listed $layer:ident $forward:ident []) => {
        $layer.command(move |_| {
            $forward();
            Ok(())
        })
    };
    // The driver's own call, which they do not.
    (unlisted $layer:ident $forward:ident []) => {
        $layer.at_once(|_| Ok($forward()))
    };
    // The layer's call, which display lists record once `$given` has been copied.
    (command $layer:ident $forward:ident [$($given:pat = $copy:expr)?] $action:expr) => {{
        let outcome = (|| {
            $(let $given = $copy?;)?
            $layer.command(move |$layer| $action);
            Ok(())
        })();
        $layer.report(outcome)
    }};
    // The same, but allowed between glBegin and glEnd.
    (anywhere $layer:ident $forward:ident [$($given:pat = $copy:expr)?] $action:expr) => {{
        let outcome = (|| {
            $(let $given = $copy?;)?
            $layer.command_anywhere(move |$layer| $action);
            Ok(())
        })();
        $layer.report(outcome)
    }};
    // The layer's call, which they do not record.
    (at_once $layer:ident $forward:ident [] $action:expr) => {
        $layer.at_once(|$layer| $action)
    };
    // Anything else.
    (custom $layer:ident $forward:ident [] $action:expr) => {{
        let outcome = $action;
        $layer.report(outcome)
    }};
}

/// Defines the export of one row: of a function that only compatibility contexts have, or of a
/// `modern` one.
macro_rules! row {
    ($name:ident $signature:tt [$($first:block)?] [] |$forward:ident| $emulate:expr) => {
        row!(
            @export $name $signature [$($first)?] $crate::capi::route::is_direct(),
            |$forward| $crate::capi::route::call_old($emulate, $forward)
        );
    };
    (
        $name:ident $signature:tt [$($first:block)?]
        [$interest:expr, $dialect:pat_param, $rejects:expr $(, $inquiry:block)?]
        |$forward:ident| $emulate:expr
    ) => {
        // The test is spelt out for each of the least dialects, so that it folds to a few steps.
        row!(
            @export $name $signature [$($first)?]
            {
                use $crate::context::Lane;
                use $crate::host::Dialect;
                let lane = $crate::context::lane();
                let core = Dialect { has_wide_lines: lane == Lane::DESKTOP, ..Dialect::LEAST_CORE };
                let es = Dialect::LEAST_ES;
                lane == Lane::DIRECT || !(
                    $interest.is_raised()
                        || (lane != Lane::ES && { let $dialect = &core; $rejects })
                        || (lane != Lane::DESKTOP && { let $dialect = &es; $rejects })
                )
            },
            |$forward| {
                $($inquiry)?
                let rejects = |$dialect: &$crate::host::Dialect| $rejects;
                $crate::capi::route::call_modern($interest, &rejects, $emulate, $forward)
            }
        );
    };
    (
        @export $name:ident [$arguments:tt $($result:ty)?] [$($first:block)?] $jumps:expr,
        |$forward:ident| $elsewhere:expr
    ) => {
        export!($name $arguments $(-> $result)? $(, first $first)?, if $jumps, |$forward| {
            #[allow(clippy::redundant_closure_call, clippy::unit_arg)]
            $elsewhere
        });
    };
}

/// A table of OpenGL functions. The first line names the layer and the driver's call for its rows.
/// Each row has:
///
/// - a kind from [`emulation`], and a signature;
/// - perhaps a block to run `first` on every context;
/// - if core or ES contexts have the function too, `modern` with the layer's interest in it, and
///   with a test of whether the driver of a dialect rejects these arguments. A block after that
///   runs where the test leaves doubt, and may settle it;
/// - for most kinds, the layer's action.
macro_rules! functions {
    (|$layer:ident, $forward:ident|
     $($kind:ident $name:ident($($argument:ident: $type:ty),* $(,)?) $(-> $result:ty)?
       $(, first $first:block)?
       $(, modern($interest:expr, |$dialect:pat_param| $rejects:expr $(,)?) $($inquiry:block)?)?
       $(, with $given:pat = $copy:expr)? $(=> $action:expr)?;)*) => {
        $(row!(
            $name [($($argument: $type),*) $($result)?] [$($first)?]
            [$($interest, $dialect, $rejects $(, $inquiry)?)?]
            |$forward| |$layer| emulation!($kind $layer $forward [$($given = $copy)?] $($action)?)
        );)*
        entries!($($name),*);
    };
}
