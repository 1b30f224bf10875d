//! Display lists. A list is the calls themselves, with their arguments copied, so whatever a call
//! reads of the state (maps, grids, `GL_AUTO_NORMAL`) is read when the list runs.
#![forbid(unsafe_code)]

use super::Layer;
use super::pixels::{read_number, size_of_type};
use crate::gl_error::{GlError, GlResult, require};
use crate::host::gl;
use std::collections::BTreeMap;
use std::sync::Arc;

pub const MAX_NESTING: u32 = 64;
/// Names from one `glGenLists`.
const MAX_RANGE: u32 = 1 << 22;
/// A list that calls itself twice would run for 2⁶⁴ calls. After this many calls have been ignored
/// for their depth, the outermost call gives up.
const MAX_OVERFLOWS: u32 = 1 << 10;

type Command = Box<dyn Fn(&mut Layer) -> GlResult + Send + Sync>;

#[derive(Default)]
struct Commands(Vec<Command>);

impl std::fmt::Debug for Commands {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{} commands", self.0.len())
    }
}

/// The lists of a share group.
#[derive(Debug, Default)]
pub struct Lists(BTreeMap<u32, Arc<Commands>>);

#[derive(Debug)]
struct Recording {
    name: u32,
    mode: u32,
    commands: Commands,
}

/// The list state of one context.
#[derive(Debug, Default)]
pub struct Compiler {
    recording: Option<Recording>,
    depth: u32,
    overflows: u32,
}

impl Compiler {
    pub fn name_and_mode(&self) -> (u32, u32) {
        self.recording.as_ref().map_or((0, 0), |recording| (recording.name, recording.mode))
    }
}

impl Layer {
    pub fn is_compiling(&self) -> bool {
        self.compiler.recording.is_some()
    }

    /// Runs or records a call that may come anywhere.
    #[inline]
    pub fn vertex_command(&mut self, call: impl Fn(&mut Self) -> GlResult + Send + Sync + 'static) {
        if self.compiler.recording.as_ref().is_none_or(|recording| recording.mode == gl::COMPILE_AND_EXECUTE) {
            let outcome = call(self);
            self.report(outcome);
        }
        if let Some(recording) = &mut self.compiler.recording {
            recording.commands.0.push(Box::new(call));
        }
    }

    pub fn new_list(&mut self, name: u32, mode: u32) -> GlResult {
        require(name != 0, GlError::InvalidValue)?;
        require(matches!(mode, gl::COMPILE | gl::COMPILE_AND_EXECUTE), GlError::InvalidEnum)?;
        require(!self.is_compiling(), GlError::InvalidOperation)?;
        self.compiler.recording = Some(Recording { name, mode, commands: Commands::default() });
        Ok(())
    }

    pub fn end_list(&mut self) -> GlResult {
        let Recording { name, mut commands, .. } = self.compiler.recording.take().ok_or(GlError::InvalidOperation)?;
        commands.0.shrink_to_fit();
        self.shared().lists.0.insert(name, Arc::new(commands));
        Ok(())
    }

    pub fn call_list(&mut self, name: u32) -> GlResult {
        if self.compiler.depth == 0 {
            self.compiler.overflows = 0;
        }
        self.compiler.overflows += u32::from(self.compiler.depth == MAX_NESTING);
        if self.compiler.depth == MAX_NESTING || self.compiler.overflows >= MAX_OVERFLOWS {
            return Ok(());
        }
        let list = self.shared().lists.0.get(&name).cloned();
        self.compiler.depth += 1;
        for command in list.iter().flat_map(|list| &list.0) {
            let outcome = command(self);
            self.report(outcome);
        }
        self.compiler.depth -= 1;
        Ok(())
    }

    pub fn set_list_base(&mut self, base: u32) -> GlResult {
        self.state.list_base = base;
        Ok(())
    }

    pub fn call_lists(&mut self, offsets: &[u32]) -> GlResult {
        let base = self.state.list_base;
        offsets.iter().try_for_each(|offset| self.call_list(base.wrapping_add(*offset)))
    }

    /// The first of `count` new names, or 0 if there is no such run.
    pub fn generate_lists(&mut self, count: i32) -> GlResult<u32> {
        let count = u32::try_from(count).map_err(|_| GlError::InvalidValue)?;
        require(count <= MAX_RANGE, GlError::OutOfMemory)?;
        let lists = &mut self.shared().lists.0;
        let is_free = |first: &u32| {
            count > 0 && first.checked_add(count - 1).is_some_and(|last| lists.range(*first..=last).next().is_none())
        };
        let mut candidates = lists.keys().rev().filter_map(|name| name.checked_add(1)).chain([1]);
        let Some(first) = candidates.find(is_free) else {
            return Ok(0);
        };
        let empty = Arc::<Commands>::default();
        lists.extend((0..count).map(|offset| (first + offset, Arc::clone(&empty))));
        Ok(first)
    }

    pub fn delete_lists(&mut self, first: u32, count: i32) -> GlResult {
        let count = u32::try_from(count).map_err(|_| GlError::InvalidValue)?;
        let lists = &mut self.shared().lists.0;
        while let Some((&name, _)) = lists.range(first..).next().filter(|(name, _)| **name - first < count) {
            lists.remove(&name);
        }
        Ok(())
    }

    pub fn is_list(&self, name: u32) -> bool {
        self.shared().lists.0.contains_key(&name)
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
        _ => bytes.iter().fold(0, |offset, &byte| offset << 8 | u32::from(byte)),
    }
}
