//! The objects of a share group, by id.
#![forbid(unsafe_code)]

use super::accuracy::{Accuracy, usable_units};
use super::definition::{Change, Definition};
use super::frame::Frame;
use super::pool::{Block, Pool};
use super::resident::{Resident, Workspace};
use super::visibility::Visibility;
use crate::gl_error::{GlError, GlResult, require};
use crate::host::log_once;
use foldhash::HashMap;
use glurbs_core::Error;
use glurbs_core::geometry::{Bounds, Effort};
use glurbs_core::tessellate::retained::Shares;
use glurbs_core::tessellate::{Shape, View};

/// Objects from one call of `gluGenNurbsObjectsEXT`.
const MOST_AT_ONCE: i32 = 1 << 20;

fn gl_error(error: Error) -> GlError {
    log_once(format_args!("a NURBS object is not drawn: {error}"));
    if error == Error::TooLarge {
        GlError::OutOfMemory
    } else {
        GlError::InvalidOperation
    }
}

#[derive(Debug, Default)]
struct Object {
    definition: Definition,
    /// Made when it is first needed after an edit. `Ok(None)` if there is nothing to draw.
    prepared: Option<Result<Option<Box<Resident>>, Error>>,
}

impl Object {
    /// Does what is left to do after edits, and returns the object unless it has nothing to draw.
    #[inline]
    fn prepare(&mut self, workspace: &mut Workspace) -> GlResult<Option<(&Definition, &Resident)>> {
        let definition = &self.definition;
        let make = || Ok(Resident::new(definition, workspace)?.map(Box::new));
        match self.prepared.get_or_insert_with(make) {
            Ok(Some(resident)) => resident
                .refresh(definition, workspace)
                .map(|()| Some((definition, &**resident))),
            Ok(None) => Ok(None),
            Err(error) => Err(*error),
        }
        .map_err(gl_error)
    }

    fn blocks(&mut self) -> impl Iterator<Item = &mut Block> {
        let resident = self.prepared.iter_mut().flatten().flatten();
        resident.flat_map(|resident| resident.blocks())
    }

    fn evict(&mut self, pool: &mut Pool) {
        self.blocks().for_each(|block| pool.release(block));
        self.prepared = None;
    }
}

/// Objects, and their data on the GPU.
#[derive(Debug, Default)]
pub struct Store {
    objects: HashMap<i32, Object>,
    /// Ids are never used twice.
    last_id: i32,
    workspace: Workspace,
}

impl Store {
    /// The first of `count` new ids, or 0 for none.
    pub fn generate(&mut self, count: i32) -> GlResult<i32> {
        require(count >= 0, GlError::InvalidValue)?;
        let last = self
            .last_id
            .checked_add(count)
            .filter(|&last| count <= MOST_AT_ONCE && last < i32::MAX)
            .filter(|_| self.objects.try_reserve(count as usize).is_ok())
            .ok_or(GlError::OutOfMemory)?;
        let first = std::mem::replace(&mut self.last_id, last) + 1;
        self.objects
            .extend((first..=last).map(|id| (id, Object::default())));
        Ok(if count > 0 { first } else { 0 })
    }

    pub fn delete(&mut self, id: i32) -> GlResult {
        self.objects
            .remove(&id)
            .ok_or(GlError::InvalidValue)?
            .evict(&mut self.workspace.pool);
        self.collect_garbage();
        Ok(())
    }

    pub fn edit(
        &mut self,
        id: i32,
        edit: &mut dyn FnMut(&mut Definition) -> GlResult<Change>,
    ) -> GlResult {
        let object = self.objects.get_mut(&id).ok_or(GlError::InvalidValue)?;
        match (edit(&mut object.definition)?, &mut object.prepared) {
            (Change::Nothing, _) => {}
            (Change::Points, Some(Ok(Some(resident)))) => {
                resident.stale.get_or_insert(Effort::Quick);
            }
            _ => object.evict(&mut self.workspace.pool),
        }
        Ok(())
    }

    pub fn bounds(&mut self, id: i32) -> GlResult<Bounds> {
        let object = self.objects.get_mut(&id).ok_or(GlError::InvalidValue)?;
        match object.definition.hull() {
            Some(bounds) => Ok(bounds),
            None => object
                .prepare(&mut self.workspace)?
                .map(|(_, resident)| resident.bends.bounds)
                .ok_or(GlError::InvalidOperation),
        }
    }

    /// No instance may be waiting, since this moves blocks.
    pub(super) fn collect_garbage(&mut self) {
        let pool = &mut self.workspace.pool;
        if pool.wants_compacting() {
            // Without memory for a second pool, the first stays as it is.
            let _ = pool.compact(self.objects.values_mut().flat_map(Object::blocks));
            // There may be room now for those that had none.
            for object in self.objects.values_mut() {
                object
                    .prepared
                    .take_if(|prepared| matches!(prepared, Err(Error::TooLarge)));
            }
        }
    }

    pub(super) fn pool(&mut self) -> &mut Pool {
        &mut self.workspace.pool
    }

    /// A call with an unknown id draws nothing.
    pub fn check_ids(&self, mut ids: impl Iterator<Item = i32>) -> GlResult {
        require(
            ids.all(|id| self.objects.contains_key(&id)),
            GlError::InvalidValue,
        )
    }

    /// Adds the object `id` to `frame`.
    pub(super) fn plan(
        &mut self,
        id: i32,
        view: &View,
        accuracy: Accuracy,
        frame: &mut Frame,
    ) -> GlResult {
        let object = self.objects.get_mut(&id).ok_or(GlError::InvalidValue)?;
        let Some((definition, object)) = object.prepare(&mut self.workspace)? else {
            return Ok(());
        };
        let visibility = Visibility {
            view,
            definition,
            object,
        };
        frame.add(visibility, accuracy)
    }

    /// The shape of the object `id`, for the tessellator, unless it has nothing to draw.
    pub(super) fn shape(&mut self, id: i32, accuracy: Accuracy) -> GlResult<Option<&Shape>> {
        let object = self.objects.get_mut(&id).ok_or(GlError::InvalidValue)?;
        let Some((definition, object)) = object.prepare(&mut self.workspace)? else {
            return Ok(None);
        };
        if let Accuracy::Units(error) = accuracy {
            // The tessellator rounds no places.
            usable_units(Shares::rounding(&object.bends, None), error)?;
        }
        let shape = &mut self.workspace.shape;
        definition.write_shape(shape).map_err(gl_error)?;
        Ok(Some(shape))
    }
}
