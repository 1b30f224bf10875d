//! Either back end, as a context holds it.
#![forbid(unsafe_code)]

use super::emulated::Layer;
use super::interface::Backend;
use super::native::Native;
use std::ops::{Deref, DerefMut};

/// Who has the fixed pipeline. It is used as a [`Backend`]; only the routing of plain OpenGL calls,
/// which the driver takes itself where it can, looks at which one it is.
#[derive(Debug)]
pub enum AnyBackend {
    Native(Box<Native>),
    Emulated(Box<Layer>),
}

impl Deref for AnyBackend {
    type Target = dyn Backend;

    #[inline]
    fn deref(&self) -> &Self::Target {
        match self {
            Self::Native(native) => &**native,
            Self::Emulated(layer) => &**layer,
        }
    }
}

impl DerefMut for AnyBackend {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        match self {
            Self::Native(native) => &mut **native,
            Self::Emulated(layer) => &mut **layer,
        }
    }
}
