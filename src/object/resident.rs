//! A complete object, prepared: its blocks in the pool, and what a frame needs to know of it.
#![forbid(unsafe_code)]

use super::definition::Definition;
use super::pool::trim_cells::TrimCells;
use super::pool::{Block, BlockKind, Pool, net};
use super::shaders::Orders;
use glurbs_core::Error;
use glurbs_core::geometry::{Effort, Rect};
use glurbs_core::tessellate::Shape;
use glurbs_core::tessellate::retained::{Bends, Outline, Preparer, Shares};

/// What preparing an object works with.
#[derive(Debug, Default)]
pub struct Workspace {
    pub pool: Pool,
    pub preparer: Preparer,
    pub shape: Shape,
}

/// Trims that cut something off.
#[derive(Debug)]
pub struct Trims {
    pub outline: Outline,
    pub cells: TrimCells,
}

#[derive(Debug)]
pub struct Resident {
    /// The part of the domain that the unit square of places stands for.
    pub rect: Rect,
    /// These last as long as the knots and the loops do.
    pub trims: Option<Box<Trims>>,
    pub orders: Orders,
    pub net: Block,
    pub bends: Bends,
    /// The part of any error that single precision takes.
    pub rounding: f64,
    /// If the net and the bends are out of date, the effort that new ones are worth. Control points
    /// that have moved once are likely to move again in the next frame.
    pub stale: Option<Effort>,
}

impl Resident {
    /// With its trims, but stale. `None` if the object is incomplete, or its trims keep nothing.
    pub fn new(definition: &Definition, workspace: &mut Workspace) -> Result<Option<Self>, Error> {
        let Workspace {
            pool,
            preparer,
            shape,
        } = workspace;
        if !definition.is_complete() {
            return Ok(None);
        }
        definition.write_shape(shape)?;
        let Some((rect, outline)) = preparer.trims(shape)? else {
            return Ok(None);
        };
        let mut trims = None;
        if let Some(outline) = outline {
            let (arcs, runs) = preparer.conics();
            let cells = TrimCells::new(arcs, runs, pool).map_err(|_| Error::TooLarge)?;
            trims = Some(Box::new(Trims { outline, cells }));
        }
        Ok(Some(Self {
            rect,
            trims,
            orders: Orders::of(definition.order()),
            net: Block::empty(BlockKind::Net),
            bends: Bends::default(),
            rounding: 0.0,
            stale: Some(Effort::Thorough),
        }))
    }

    /// Brings the net and the bends up to date. After an error they are still stale.
    pub fn refresh(
        &mut self,
        definition: &Definition,
        workspace: &mut Workspace,
    ) -> Result<(), Error> {
        let Workspace {
            pool,
            preparer,
            shape,
        } = workspace;
        if let Some(effort) = self.stale {
            definition.write_surface(shape)?;
            let points = preparer.surface(shape, self.rect, effort, &mut self.bends)?;
            let centre = self.bends.bounds.centre();
            net::write(points, self.rect, centre, &mut self.net, pool)
                .map_err(|_| Error::TooLarge)?;
            self.rounding = Shares::rounding(&self.bends, self.outline());
            self.stale = None;
        }
        Ok(())
    }

    pub fn outline(&self) -> Option<&Outline> {
        self.trims.as_ref().map(|trims| &trims.outline)
    }

    pub fn blocks(&mut self) -> impl Iterator<Item = &mut Block> {
        let trims = self.trims.as_mut().map(|trims| &mut trims.cells.block);
        trims.into_iter().chain([&mut self.net])
    }
}
