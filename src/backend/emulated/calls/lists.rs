//! Display lists. A list is the calls themselves, with their arguments copied, so whatever a call
//! reads of the state (maps, grids, `GL_AUTO_NORMAL`) is read when the list runs.
#![forbid(unsafe_code)]

use crate::backend::emulated::interest::Interest;
use crate::backend::emulated::layer::Layer;
use crate::backend::emulated::numbers::{read_number, size_of_type};
use crate::backend::emulated::state::{Commands, Recording};
use crate::gl_error::{GlError, GlResult, require};
use crate::host::gl;
use std::sync::Arc;

pub const MAX_NESTING: u32 = 64;
/// Names from one `glGenLists`.
const MAX_RANGE: u32 = 1 << 22;
/// A list that calls itself twice would run for 2⁶⁴ calls. After this many calls have been ignored
/// for their depth, the outermost call gives up.
const MAX_OVERFLOWS: u32 = 1 << 10;

impl Layer {
    pub fn new_list(&mut self, name: u32, mode: u32) -> GlResult {
        require(name != 0, GlError::InvalidValue)?;
        require(
            matches!(mode, gl::COMPILE | gl::COMPILE_AND_EXECUTE),
            GlError::InvalidEnum,
        )?;
        require(!self.is_compiling(), GlError::InvalidOperation)?;
        Interest::IN_USE.raise();
        self.recording = Some(Recording {
            name,
            mode,
            commands: Commands(Vec::new()),
        });
        Ok(())
    }

    pub fn end_list(&mut self) -> GlResult {
        let Recording {
            name, mut commands, ..
        } = self.recording.take().ok_or(GlError::InvalidOperation)?;
        commands.0.shrink_to_fit();
        self.lists().insert(name, Arc::new(commands));
        Ok(())
    }

    pub fn set_list_base(&mut self, base: u32) -> GlResult {
        self.state.list_base = base;
        Ok(())
    }

    /// Runs the lists at `offsets` from the name `base`.
    pub fn call_lists(&mut self, base: u32, offsets: &[u32]) -> GlResult {
        for offset in offsets {
            self.call_list(base.wrapping_add(*offset));
        }
        if self.nesting.depth == 0 {
            self.draw_ended();
        }
        Ok(())
    }

    fn call_list(&mut self, name: u32) {
        if self.nesting.depth == 0 {
            self.nesting.overflows = 0;
        }
        self.nesting.overflows += u32::from(self.nesting.depth == MAX_NESTING);
        if self.nesting.depth == MAX_NESTING || self.nesting.overflows >= MAX_OVERFLOWS {
            return;
        }
        let list = self.lists().get(&name).cloned();
        self.nesting.depth += 1;
        for (scope, command) in list.iter().flat_map(|list| &list.0) {
            self.run(*scope, &**command);
        }
        self.nesting.depth -= 1;
    }

    /// The first of `count` new names, or 0 if there is no such run.
    pub fn generate_lists(&mut self, count: i32) -> GlResult<u32> {
        let count = u32::try_from(count).map_err(|_| GlError::InvalidValue)?;
        require(count <= MAX_RANGE, GlError::OutOfMemory)?;
        let lists = &mut self.lists();
        let is_free = |first: &u32| {
            count > 0
                && first
                    .checked_add(count - 1)
                    .is_some_and(|last| lists.range(*first..=last).next().is_none())
        };
        let mut candidates = lists
            .keys()
            .rev()
            .filter_map(|name| name.checked_add(1))
            .chain([1]);
        let Some(first) = candidates.find(is_free) else {
            return Ok(0);
        };
        let empty = Arc::new(Commands(Vec::new()));
        lists.extend((0..count).map(|offset| (first + offset, Arc::clone(&empty))));
        Ok(first)
    }

    pub fn delete_lists(&mut self, first: u32, count: i32) -> GlResult {
        let count = u32::try_from(count).map_err(|_| GlError::InvalidValue)?;
        let lists = &mut self.lists();
        while let Some((&name, _)) = lists
            .range(first..)
            .next()
            .filter(|(name, _)| **name - first < count)
        {
            lists.remove(&name);
        }
        Ok(())
    }

    pub fn is_list(&self, name: u32) -> bool {
        self.lists().contains_key(&name)
    }
}

/// The bytes in one element of the array of `glCallLists`.
pub fn offset_size(kind: u32) -> GlResult<usize> {
    match kind {
        gl::BYTE..=gl::FLOAT => size_of_type(kind),
        gl::TWO_BYTES..=gl::FOUR_BYTES => Ok((kind - gl::TWO_BYTES) as usize + 2),
        _ => Err(GlError::InvalidEnum),
    }
}

/// One element of the array of `glCallLists`.
pub fn read_offset(kind: u32, bytes: &[u8]) -> u32 {
    match kind {
        gl::BYTE..=gl::FLOAT => read_number(kind, bytes, false) as i64 as u32,
        _ => bytes
            .iter()
            .fold(0, |offset, &byte| offset << 8 | u32::from(byte)),
    }
}
