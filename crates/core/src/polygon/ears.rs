//! Triangulating a monotone polygon by cutting ears (Garey, Johnson, Preparata and Tarjan,
//! "Triangulating a simple polygon", 1978).
//!
//! ```text
//!        back  o--.              The vertices come from right to left. What is not cut yet of
//!                  o             those that came is the frontier, which runs counter-clockwise
//!   next  *         \            from the lower chain to the upper. A new vertex joins at its
//!                    o           own end, and cuts off all the ears that it makes there.
//!     front  o------'
//! ```

use super::arrangement::Site;
use super::contours::Vertex;
use super::room::Room;
use crate::error::Error;
use crate::triangulation::orient;
use std::collections::VecDeque;

/// A side of a triangle. Triangle `t` has `3t`, `3t + 1` and `3t + 2`, each from the corner of that
/// number to the next.
pub type HalfEdge = u32;

/// What lies beyond a side: a half-edge of the same polygon, or one of two marks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Beyond(u32);

impl Beyond {
    /// A face that is not kept.
    const BOUNDARY: Self = Self(u32::MAX);
    /// Another monotone polygon.
    const SEAM: Self = Self(u32::MAX - 1);

    #[inline]
    fn outline(is_boundary: bool) -> Self {
        if is_boundary {
            Self::BOUNDARY
        } else {
            Self::SEAM
        }
    }

    #[inline]
    pub fn twin(self) -> Option<HalfEdge> {
        (self.0 < Self::SEAM.0).then_some(self.0)
    }
}

/// Its first two sides were on the frontier, so only the third can have a later triangle beyond it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Triangle {
    /// Counter-clockwise.
    pub corners: [Vertex; 3],
    pub(super) beyond: [Beyond; 3],
}

impl Triangle {
    /// For each corner, whether the side from it to the next is on the boundary of what is kept.
    #[inline]
    pub fn edge_flags(&self) -> [bool; 3] {
        self.beyond.map(|beyond| beyond == Beyond::BOUNDARY)
    }
}

/// One of the two chains of a monotone polygon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chain {
    Lower,
    Upper,
}

#[derive(Clone, Copy, Debug)]
struct Corner {
    site: Site,
    /// That of the side to the next corner of the frontier.
    beyond: Beyond,
}

#[derive(Clone, Debug, Default)]
pub struct EarCutter {
    pub triangles: Vec<Triangle>,
    frontier: VecDeque<Corner>,
}

impl EarCutter {
    /// Begins a polygon at its rightmost vertex.
    #[inline]
    pub fn begin(&mut self, site: Site) -> Result<(), Error> {
        self.frontier.clear();
        self.frontier.try_reserve(1)?;
        let beyond = Beyond::SEAM;
        self.frontier.push_back(Corner { site, beyond });
        Ok(())
    }

    /// Takes the next vertex, and whether the side that leads to it `is_boundary`.
    #[inline(never)]
    pub fn add(&mut self, site: Site, chain: Chain, is_boundary: bool) -> Result<(), Error> {
        let mut new = Corner {
            site,
            beyond: Beyond::outline(is_boundary),
        };
        self.frontier.try_reserve(1)?;
        match chain {
            Chain::Lower => {
                while let (Some(&tip), Some(&next)) = (self.frontier.front(), self.frontier.get(1))
                    && let Some(ear) = self.cut([new, tip, next])?
                {
                    self.frontier.pop_front();
                    new.beyond = ear;
                }
                self.frontier.push_front(new);
            }
            Chain::Upper => {
                while let Some(tip) = self.frontier.back_mut() {
                    tip.beyond = new.beyond;
                    let tip = *tip;
                    if let Some(&before) = self.frontier.iter().nth_back(1)
                        && let Some(ear) = self.cut([before, tip, new])?
                    {
                        self.frontier.pop_back();
                        new.beyond = ear;
                    } else {
                        break;
                    }
                }
                self.frontier.push_back(new);
            }
        }
        Ok(())
    }

    /// Ends the polygon at its leftmost vertex, with a side on each chain.
    #[inline]
    pub fn end(&mut self, site: Site, [lower, upper]: [bool; 2]) -> Result<(), Error> {
        self.add(site, Chain::Upper, upper)?;
        // The last ear is all that was left, so its third side is no diagonal.
        if let Some(last) = self.triangles.last_mut() {
            last.beyond[2] = Beyond::outline(lower);
        }
        Ok(())
    }

    /// Makes a triangle if the middle one of three corners is convex, and returns its new side.
    #[inline(always)]
    fn cut(&mut self, [a, b, c]: [Corner; 3]) -> Result<Option<Beyond>, Error> {
        if orient(a.site.point, b.site.point, c.site.point) <= 0.0 {
            return Ok(None);
        }
        let first = 3 * self.triangles.add(Triangle {
            corners: [a.site.vertex, b.site.vertex, c.site.vertex],
            beyond: [a.beyond, b.beyond, Beyond::SEAM],
        })?;
        for (side, beyond) in [(first, a.beyond), (first + 1, b.beyond)] {
            if let Some(twin) = beyond.twin() {
                self.triangles[twin as usize / 3].beyond[2] = Beyond(side);
            }
        }
        Ok(Some(Beyond(first + 2)))
    }
}
