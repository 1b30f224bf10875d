//! The objects of a share group, by id.
#![forbid(unsafe_code)]

use super::definition::Definition;
use super::frame::{Accuracy, Frame};
use super::pool::Pool;
use super::resident::Resident;
use crate::gl_error::{GlError, GlResult, require};
use crate::host::log_once;
use glurbs_core::geometry::Bounds;
use glurbs_core::tessellate::{Error, Preparer, Shape, View};
use std::collections::BTreeMap;

/// Objects from one call of `gluGenNurbsObjectsEXT`.
const MOST_AT_ONCE: i32 = 1 << 20;

#[derive(Debug, Default)]
struct Object {
    definition: Definition,
    /// Made when it is first needed after an edit. `Ok(None)` if there is nothing to draw.
    prepared: Option<Result<Option<Box<Resident>>, Error>>,
}

impl Object {
    fn resident(&mut self, preparer: &mut Preparer) -> GlResult<Option<&mut Resident>> {
        let prepare = || {
            self.definition.shape()?.map_or(Ok(None), |shape| {
                Ok(Resident::new(shape, preparer)?.map(Box::new))
            })
        };
        match self.prepared.get_or_insert_with(prepare) {
            Ok(resident) => Ok(resident.as_deref_mut()),
            Err(error) => {
                log_once(|| format!("a NURBS object is not drawn: {error}"));
                Err(if *error == Error::TooLarge {
                    GlError::OutOfMemory
                } else {
                    GlError::InvalidOperation
                })
            }
        }
    }

    fn evict(&mut self, pool: &mut Pool) {
        if let Some(Ok(Some(resident))) = &mut self.prepared {
            resident.evict(pool);
        }
    }
}

/// Objects, and their data on the GPU.
#[derive(Debug, Default)]
pub struct Store {
    objects: BTreeMap<i32, Object>,
    /// Ids are never used twice.
    last_id: i32,
    pub(super) pool: Pool,
    preparer: Preparer,
}

impl Store {
    /// The first of `count` new ids, or 0 for none.
    pub fn generate(&mut self, count: i32) -> GlResult<i32> {
        require(count >= 0, GlError::InvalidValue)?;
        let last = self
            .last_id
            .checked_add(count)
            .filter(|&last| count <= MOST_AT_ONCE && last < i32::MAX)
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
            .evict(&mut self.pool);
        self.collect_garbage();
        Ok(())
    }

    pub fn edit<R>(
        &mut self,
        id: i32,
        change: impl FnOnce(&mut Definition) -> GlResult<R>,
    ) -> GlResult<R> {
        let object = self.objects.get_mut(&id).ok_or(GlError::InvalidValue)?;
        let result = change(&mut object.definition)?;
        object.evict(&mut self.pool);
        object.prepared = None;
        Ok(result)
    }

    pub fn bounds(&mut self, id: i32) -> GlResult<Bounds> {
        let object = self.objects.get_mut(&id).ok_or(GlError::InvalidValue)?;
        match object.definition.hull() {
            Some(bounds) => Ok(bounds),
            None => object
                .resident(&mut self.preparer)?
                .map(|resident| resident.surface.bounds)
                .ok_or(GlError::InvalidOperation),
        }
    }

    fn collect_garbage(&mut self) {
        if self.pool.is_mostly_garbage() {
            self.objects
                .values_mut()
                .for_each(|object| object.evict(&mut self.pool));
            self.pool.empty();
        }
    }

    /// A call with an unknown id draws nothing.
    pub fn check_ids(&self, mut ids: impl Iterator<Item = i32>) -> GlResult {
        require(
            ids.all(|id| self.objects.contains_key(&id)),
            GlError::InvalidValue,
        )
    }

    /// Visits the objects that can be drawn, and returns the first error of the others.
    fn visit(
        &mut self,
        ids: impl Iterator<Item = i32>,
        mut visit: impl FnMut(&mut Resident, &mut Pool, &mut Preparer) -> GlResult,
    ) -> GlResult {
        let one = |id| match self
            .objects
            .get_mut(&id)
            .ok_or(GlError::InvalidValue)?
            .resident(&mut self.preparer)?
        {
            Some(resident) => visit(resident, &mut self.pool, &mut self.preparer),
            None => Ok(()),
        };
        ids.map(one).fold(Ok(()), Result::and)
    }

    pub(super) fn plan(
        &mut self,
        ids: impl Iterator<Item = i32>,
        view: &View,
        accuracy: Accuracy,
        frame: &mut Frame,
    ) -> GlResult {
        self.collect_garbage();
        frame.clear();
        self.visit(ids, |resident, pool, preparer| {
            frame.add(resident, view, accuracy, pool, preparer)
        })
    }

    /// Visits the shapes of the objects, for the tessellator.
    pub fn for_each_shape(
        &mut self,
        ids: impl Iterator<Item = i32>,
        mut visit: impl FnMut(&Shape) -> GlResult,
    ) -> GlResult {
        self.visit(ids, |resident, _, _| visit(&resident.shape))
    }
}
