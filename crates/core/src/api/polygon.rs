//! Polygons, and making their triangles and outlines.

use crate::error::Error;
use crate::polygon::{self, Blend, Contours, WindingRule};
use glam::DVec3;

/// A flat polygon. Its contours may be concave, lie within each other, touch, overlap and cross.
///
/// Its vertices are numbered from 0 through all contours, in the order in which they were added.
#[derive(Clone, Debug)]
pub struct Polygon {
    contours: Contours,
    /// Zero if it is to be found.
    normal: DVec3,
    rule: WindingRule,
}

impl Polygon {
    /// One with no contours yet, which is seen from the side that `normal` points to:
    /// `[0.0, 0.0, 1.0]` for a drawing in x and y. A normal of zero is found from the contours, on
    /// the side from which their areas add up to no less than zero.
    ///
    /// # Errors
    /// If `normal` is not finite.
    pub fn new(rule: WindingRule, normal: [f64; 3]) -> Result<Self, Error> {
        Ok(Self {
            contours: Contours::default(),
            normal: finite(normal)?,
            rule,
        })
    }

    /// Adds a contour of points in two or three dimensions. A side joins the last to the first.
    ///
    /// # Errors
    /// If a coordinate is not finite, or there would be over 2²⁴ vertices. Nothing is then added.
    pub fn add_contour<const D: usize>(&mut self, points: &[[f64; D]]) -> Result<(), Error> {
        const { assert!(D == 2 || D == 3, "a point has two or three coordinates") };
        let mut add = || {
            for point in points {
                let point = std::array::from_fn(|axis| point.get(axis).copied().unwrap_or(0.0));
                self.contours.push(finite(point)?)?;
            }
            self.contours.close()
        };
        add().inspect_err(|_| self.contours.abandon())
    }
}

fn finite(point: [f64; 3]) -> Result<DVec3, Error> {
    let point = DVec3::from(point);
    point.is_finite().then_some(point).ok_or(Error::NotFinite)
}

/// The triangles and the outline of a polygon.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PolygonMesh {
    /// The polygon's own vertices, and then one for each of the `blends`. Some may be unused.
    pub positions: Vec<[f64; 3]>,
    /// How each of the last vertices is made of earlier ones, for blending their attributes.
    pub blends: Vec<Blend>,
    /// Counter-clockwise. Each has an area, and none overlaps another or crosses a contour.
    pub triangles: Vec<[u32; 3]>,
    /// The vertices of all loops of the outline, one loop after another.
    outline: Vec<u32>,
    /// Where each loop starts there, and where the last ends.
    starts: Vec<usize>,
}

impl PolygonMesh {
    /// The outline, as closed loops of vertices with the triangles on their left. Loops may touch,
    /// but do not cross.
    pub fn loops(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.starts
            .windows(2)
            .map(|range| &self.outline[range[0]..range[1]])
    }

    fn clear(&mut self) {
        self.positions.clear();
        self.blends.clear();
        self.triangles.clear();
        self.outline.clear();
        self.starts.clear();
    }
}

/// Makes the meshes of polygons. Use one for many: it keeps its working memory.
///
/// ```
/// # use glurbs_core as glurbs;
/// use glurbs::{Polygon, PolygonTessellator, WindingRule};
///
/// // Two squares that overlap, as their union.
/// let mut polygon = Polygon::new(WindingRule::NonZero, [0.0, 0.0, 1.0])?;
/// polygon.add_contour(&[[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0]])?;
/// polygon.add_contour(&[[1.0, 1.0], [3.0, 1.0], [3.0, 3.0], [1.0, 3.0]])?;
///
/// let mesh = PolygonTessellator::new().mesh(&polygon)?;
/// assert_eq!(mesh.positions[8..], [[1.0, 2.0, 0.0], [2.0, 1.0, 0.0]]);
/// assert_eq!(mesh.triangles.len(), 10);
/// assert_eq!(mesh.loops().map(<[_]>::len).collect::<Vec<_>>(), [8]);
/// # Ok::<(), glurbs::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct PolygonTessellator {
    inner: polygon::Tessellator,
}

impl PolygonTessellator {
    /// A tessellator that has not allocated yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// The mesh of `polygon`. Equal input gives an equal mesh.
    ///
    /// # Errors
    /// If there would be over 2²⁴ vertices, with those where contours cross and meet.
    pub fn mesh(&mut self, polygon: &Polygon) -> Result<PolygonMesh, Error> {
        let mut mesh = PolygonMesh::default();
        self.fill(polygon, &mut mesh)?;
        Ok(mesh)
    }

    /// The same in place of what `mesh` held. Once the buffers of both have grown, this allocates
    /// nothing.
    ///
    /// # Errors
    /// As for [`PolygonTessellator::mesh`]. The mesh is then empty.
    pub fn fill(&mut self, polygon: &Polygon, mesh: &mut PolygonMesh) -> Result<(), Error> {
        mesh.clear();
        self.append(polygon, mesh).inspect_err(|_| mesh.clear())
    }

    fn append(&mut self, polygon: &Polygon, mesh: &mut PolygonMesh) -> Result<(), Error> {
        self.inner.arrange(&polygon.contours, polygon.normal)?;

        let given = polygon.contours.points();
        let made = self.inner.made();
        mesh.positions.try_reserve(given.len() + made.len())?;
        mesh.blends.try_reserve(made.len())?;
        mesh.positions.extend(given.iter().map(DVec3::to_array));
        for (position, &blend) in made {
            mesh.positions.push(position.to_array());
            mesh.blends.push(blend);
        }

        let triangles = self.inner.triangles(polygon.rule)?;
        mesh.triangles.try_reserve(triangles.len())?;
        mesh.triangles.extend(triangles.iter().map(|it| it.corners));

        mesh.starts.push(0);
        for vertices in self.inner.boundary(polygon.rule)?.iter() {
            mesh.outline.try_reserve(vertices.len())?;
            mesh.starts.try_reserve(1)?;
            mesh.outline.extend(vertices);
            mesh.starts.push(mesh.outline.len());
        }
        Ok(())
    }
}
