//! The vertices in the plane, and the order in which a sweep meets them.

use crate::error::Error;
use crate::geometry::{Rect, SortKey, sort_keys};
use crate::polygon::contours::Vertex;
use crate::polygon::room::{MAX_VERTICES, Room};
use glam::DVec2;
use std::cmp::Ordering;

/// How a vertex that was not given is made of earlier ones.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Blend {
    /// For a crossing, two vertices on one side and two on the other. For two vertices that are
    /// merged, those two, twice.
    pub vertices: [u32; 4],
    /// The share of each. They add up to 1, and for a merge the last two are 0. A merge has the
    /// position of its first vertex, even if the second lies further along the normal.
    pub weights: [f64; 4],
}

impl Blend {
    /// Whether sides cross here. Otherwise two vertices lie here, and either could stand for both.
    #[inline]
    pub fn is_crossing(&self) -> bool {
        self.weights[2] + self.weights[3] > 0.0
    }
}

/// An index into the sites. It compares as they do: by x, and then by y.
pub type Rank = u32;

/// A place that has a vertex.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub point: DVec2,
    pub vertex: Vertex,
}

#[derive(Clone, Debug, Default)]
pub struct Vertices {
    /// The given vertices, and then those that were made.
    pub points: Vec<DVec2>,
    /// Around the given ones, and so around all.
    pub bounds: Rect,
    /// For each that was made.
    pub blends: Vec<Blend>,
    /// As of the last [`Vertices::sort`].
    pub sites: Vec<Site>,
    ranks: Vec<Rank>,
    /// The vertices that the next sort takes.
    enlisted: Vec<SortKey>,
}

impl Vertices {
    pub fn reset(&mut self, points: impl ExactSizeIterator<Item = DVec2>) -> Result<(), Error> {
        self.points.renew(points.len())?;
        self.enlisted.renew(points.len())?;
        self.points.extend(points);
        self.bounds = Rect::around(self.points.iter().copied());
        self.blends.clear();
        Ok(())
    }

    #[inline]
    pub fn point(&self, vertex: Vertex) -> DVec2 {
        self.points[vertex as usize]
    }

    #[inline]
    pub fn site(&self, rank: Rank) -> &Site {
        &self.sites[rank as usize]
    }

    /// The site of a vertex that was sorted.
    #[inline]
    pub fn rank(&self, vertex: Vertex) -> Rank {
        self.ranks[vertex as usize]
    }

    #[inline]
    pub fn enlist(&mut self, vertex: Vertex) -> Result<(), Error> {
        self.enlisted.add(SortKey::new(0, vertex)).map(drop)
    }

    /// Enlists the vertices of the sites for another sort.
    pub fn enlist_sites(&mut self) -> Result<(), Error> {
        self.enlisted.try_reserve(self.sites.len())?;
        let keys = self.sites.iter().map(|site| SortKey::new(0, site.vertex));
        self.enlisted.extend(keys);
        Ok(())
    }

    pub fn make(&mut self, point: DVec2, blend: Blend) -> Result<Vertex, Error> {
        if self.points.len() >= MAX_VERTICES {
            return Err(Error::TooLarge);
        }
        self.blends.add(blend)?;
        self.points.add(point)
    }

    /// Makes the sites of the enlisted vertices. Those that coincide are merged.
    pub fn sort(&mut self) -> Result<(), Error> {
        let mut keys = std::mem::take(&mut self.enlisted);
        // Each step here rounds, but none reverses an order.
        let scale = f64::from(u32::MAX) / self.bounds.size().x;
        for key in &mut keys {
            let prefix = (self.point(key.index()).x - self.bounds.min.x) * scale;
            *key = SortKey::new(prefix as u32, key.index());
        }
        sort_keys(&mut keys, &|one, other| {
            // Where contours meet, the latest vertex comes first, as it mostly does in Mesa.
            let place = |vertex| self.point(vertex).to_array();
            let order = place(one).partial_cmp(&place(other));
            order.unwrap_or(Ordering::Equal).then(other.cmp(&one))
        });
        self.sites.renew(keys.len())?;
        self.ranks.renew(self.points.len())?;
        self.ranks.resize(self.points.len(), 0);
        for vertex in keys.drain(..).map(SortKey::index) {
            self.settle(vertex)?;
        }
        self.enlisted = keys;
        Ok(())
    }

    /// Gives `vertex` a site after the last, or merges it into that one.
    #[inline]
    fn settle(&mut self, mut vertex: Vertex) -> Result<(), Error> {
        let point = self.point(vertex);
        let twin = self.sites.pop_if(|last| last.point == point);
        self.ranks[vertex as usize] = self.sites.len() as Rank;
        if let Some(twin) = twin {
            vertex = self.merge([twin.vertex, vertex])?;
        }
        self.sites.push(Site { point, vertex });
        Ok(())
    }

    /// Gives two sites one vertex, so that they are one after the next sort.
    pub fn weld(&mut self, ranks: [Rank; 2]) -> Result<(), Error> {
        let vertex = self.merge(ranks.map(|rank| self.site(rank).vertex))?;
        for rank in ranks {
            self.sites[rank as usize].vertex = vertex;
        }
        Ok(())
    }

    /// A vertex that stands for two, at the place of the first.
    #[inline(never)]
    pub fn merge(&mut self, [one, other]: [Vertex; 2]) -> Result<Vertex, Error> {
        if one == other {
            return Ok(one);
        }
        let blend = Blend {
            vertices: [one, other, one, other],
            weights: [0.5, 0.5, 0.0, 0.0],
        };
        self.make(self.point(one), blend)
    }
}
