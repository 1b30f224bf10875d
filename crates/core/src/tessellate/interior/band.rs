//! The band: the part of the kept region that whole cells do not cover, as triangles.

use super::cells::Cells;
use super::grid::Grid;
use super::skeleton::Skeleton;
use super::strips::Strips;
use crate::tessellate::error::RetryReason;
use crate::tessellate::limits::MAX_BAND_VERTICES;
use crate::tessellate::surface::Partition;
use crate::tessellate::trim::Polygons;
use crate::triangulation::{Cdt, ConstraintKind, NONE, Overrun, Vertex, next};
use glam::DVec2;

/// A vertex that lies on a crease.
#[derive(Clone, Copy, Debug)]
struct OnCrease {
    crease: f64,
    along: f64,
    vertex: Vertex,
}

/// The triangles with a positive winding number are the band.
#[derive(Clone, Debug, Default)]
pub struct Band {
    pub cdt: Cdt,
    /// The grid nodes among the vertices, from vertex `first_node` on.
    nodes: Vec<[usize; 2]>,
    first_node: Vertex,
    on_creases: Vec<OnCrease>,
    strips: Strips,
    skeleton: Skeleton,
}

impl Band {
    pub fn triangulate(
        &mut self,
        partition: &Partition,
        grid: &Grid,
        cells: &mut Cells,
        boundary: &Polygons,
    ) -> Result<(), RetryReason> {
        let [columns, rows] = grid.cells();
        let rect = partition.rect;
        let metric = DVec2::new(columns as f64, rows as f64) / rect.size();
        self.cdt.reset([rect.min, rect.max], metric);
        self.cdt.reserve(boundary.points.len())?;
        boundary.push_points(&mut self.cdt);
        self.first_node = self.cdt.points().len() as Vertex;
        if !partition.has_creases() && self.zip(grid, cells, boundary)? {
            return Ok(());
        }
        self.nodes.clear();
        cells.append_band_nodes(&mut self.nodes);
        self.push_nodes(grid)?;
        for &u in &partition.creases[0] {
            let i = grid.axes[0].cell_at(u);
            for &v in partition.creases[1]
                .iter()
                .filter(|&&v| !cells.is_kept([i, grid.axes[1].cell_at(v)]))
            {
                self.cdt.push(DVec2::new(u, v));
            }
        }
        let given = self.cdt.points().len();
        self.skeleton.rebuild(boundary, metric);
        if self.triangulate_skeleton(cells) != Ok(true) {
            self.cdt.keep_first(given);
            self.cdt.triangulate()?;
            self.cut_out_whole_cells(cells)?;
            boundary.constrain_sides(&mut self.cdt)?;
        }
        for axis in (0..2).filter(|&axis| !partition.creases[axis].is_empty()) {
            self.constrain_creases(axis, given, partition, grid, cells)?;
        }
        self.cdt.fill_windings();
        Ok(())
    }

    fn push_nodes(&mut self, grid: &Grid) -> Result<(), RetryReason> {
        let count = self.first_node as usize + self.nodes.len();
        if count > MAX_BAND_VERTICES {
            return Err(RetryReason::TooFine(
                count as f64 / MAX_BAND_VERTICES as f64,
            ));
        }
        self.cdt.keep_first(self.first_node as usize);
        self.cdt.reserve(self.nodes.len())?;
        for &node in &self.nodes {
            self.cdt.push(grid.node(node));
        }
        Ok(())
    }

    /// Triangulates the band as strips, and returns whether it has the shape for that.
    fn zip(
        &mut self,
        grid: &Grid,
        cells: &mut Cells,
        loops: &Polygons,
    ) -> Result<bool, RetryReason> {
        if loops.loop_ends.len() == 1 && !cells.keeps_a_node() {
            let [columns, rows] = grid.cells();
            let longer = usize::from(rows > columns);
            let mut along = |axis| self.strips.zip_sides(&mut self.cdt, &loops.points, axis);
            self.nodes.clear();
            return Ok(along(longer).or_else(|| along(1 - longer)).is_some());
        }
        if self
            .strips
            .find_rings(grid, cells, loops, &mut self.nodes)
            .is_none()
        {
            return Ok(false);
        }
        self.push_nodes(grid)?;
        Ok(self.strips.zip_rings(&mut self.cdt, loops).is_some())
    }

    /// Returns whether the short way, by the skeleton of the loops, worked out.
    fn triangulate_skeleton(&mut self, cells: &Cells) -> Result<bool, Overrun> {
        let others = self.first_node..self.cdt.points().len() as Vertex;
        self.cdt
            .triangulate_only(self.skeleton.vertices().chain(others))?;
        self.cut_out_whole_cells(cells)?;
        self.skeleton.constrain_sides(&mut self.cdt)
    }

    /// The grid node that `vertex` stands for, if any.
    #[inline]
    pub fn node_of(&self, vertex: Vertex) -> Option<[usize; 2]> {
        self.nodes
            .get(vertex.wrapping_sub(self.first_node) as usize)
            .copied()
    }

    /// Runs a hole around the whole cells, as often as the loops run around them.
    fn cut_out_whole_cells(&mut self, cells: &Cells) -> Result<(), Overrun> {
        let mut above = 0;
        for (index, &[i, j]) in self.nodes.iter().enumerate() {
            let vertex = |index: usize| self.first_node + index as Vertex;
            let whole = |cell| cells.winding_if_whole(cell);
            let delta_across = whole([i, j - 1]) - whole([i, j]);
            if delta_across != 0 {
                self.cdt.constrain(
                    [vertex(index), vertex(index + 1)],
                    ConstraintKind::Fixed,
                    delta_across,
                )?;
            }
            let delta_along = whole([i, j]) - whole([i - 1, j]);
            if delta_along != 0 {
                while self.nodes[above] != [i, j + 1] {
                    above += 1;
                }
                self.cdt.constrain(
                    [vertex(index), vertex(above)],
                    ConstraintKind::Fixed,
                    delta_along,
                )?;
            }
        }
        Ok(())
    }

    /// Joins the first `given` vertices along each crease across `axis`, except through whole
    /// cells.
    fn constrain_creases(
        &mut self,
        axis: usize,
        given: usize,
        partition: &Partition,
        grid: &Grid,
        cells: &Cells,
    ) -> Result<(), Overrun> {
        self.on_creases.clear();
        for (vertex, point) in (0..).zip(&self.cdt.points()[..given]) {
            if partition.has_crease_at(axis, point[axis]) {
                self.on_creases.push(OnCrease {
                    crease: point[axis] + 0.0,
                    along: point[1 - axis],
                    vertex,
                });
            }
        }
        self.on_creases.sort_unstable_by(|a, b| {
            a.crease
                .total_cmp(&b.crease)
                .then(a.along.total_cmp(&b.along))
        });
        for link in self
            .on_creases
            .windows(2)
            .filter(|link| link[0].crease == link[1].crease)
        {
            let mut cell = [0; 2];
            cell[axis] = grid.axes[axis].cell_at(link[0].crease);
            cell[1 - axis] = grid.axes[1 - axis].cell_at(link[0].along);
            if !cells.is_whole(cell) {
                self.cdt
                    .constrain([link[0].vertex, link[1].vertex], ConstraintKind::Crease, 0)?;
            }
        }
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        (0..self.cdt.triangle_count()).all(|triangle| self.cdt.winding(triangle) <= 0)
    }

    /// Whether the polygons cover some place twice, or backwards.
    pub fn is_tangled(&self) -> bool {
        (0..self.cdt.triangle_count()).any(|triangle| !matches!(self.cdt.winding(triangle), 0 | 1))
    }

    /// The sides of the polygons that bound nothing: with no kept region on either side, or within
    /// one that is kept twice.
    pub fn stranded_edges(&self) -> impl Iterator<Item = [DVec2; 2]> {
        let cdt = &self.cdt;
        let is_stranded = |&edge: &u32| {
            let twin = cdt.twin(edge);
            edge < twin
                && twin != NONE
                && cdt.constraint_kind(edge) == ConstraintKind::Fixed
                && cdt.winding(edge / 3).max(cdt.winding(twin / 3)) != 1
        };
        (0..3 * cdt.triangle_count())
            .filter(is_stranded)
            .map(|edge| [edge, next(edge)].map(|side| cdt.point(cdt.origin(side))))
    }
}
