//! Joining triangles into fans and strips, which take fewer vertices to hand over.

use super::contours::Vertex;
use super::ears::{HalfEdge, Triangle};
use super::room::Room;
use crate::error::Error;
use crate::runs::runs;

/// A primitive takes two calls and two vertices more than it has triangles, where a lone triangle
/// takes three vertices. It pays from this many on.
const FEWEST_TRIANGLES: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PrimitiveKind {
    Triangles,
    Strip,
    Fan,
}

/// Counter-clockwise triangles, in the orders of OpenGL.
#[derive(Clone, Copy, Debug)]
pub struct Primitive<'a> {
    pub kind: PrimitiveKind,
    pub vertices: &'a [Vertex],
}

/// The turns that lead through a fan or a strip: the first, and whether they alternate.
///
/// ```text
///             apex
///            /    \          A triangle is entered by the side from `from` to `to`. To leave it
///      left /      \ right   on the left is to go counter-clockwise about `from`, and on the
///          /        \        right clockwise about `to`.
///       from ------- to
/// ```
#[derive(Clone, Copy, Debug)]
struct Course {
    turns_left: bool,
    alternates: bool,
}

const COURSES: [Course; 4] = [
    Course {
        turns_left: true,
        alternates: false,
    },
    Course {
        turns_left: true,
        alternates: true,
    },
    Course {
        turns_left: false,
        alternates: false,
    },
    Course {
        turns_left: false,
        alternates: true,
    },
];

impl Course {
    /// The side by which the course enters each triangle after `seed`, while `is_free` holds.
    #[inline(always)]
    fn follow(
        mut self,
        triangles: &[Triangle],
        seed: usize,
        is_free: impl Fn(usize) -> bool,
    ) -> impl Iterator<Item = HalfEdge> {
        let mut beyond = triangles[seed].beyond[2];
        std::iter::from_fn(move || {
            let entrance = beyond.twin().filter(|&side| is_free(side as usize / 3))?;
            let exit = (entrance + 1 + u32::from(self.turns_left)) % 3;
            beyond = triangles[entrance as usize / 3].beyond[exit as usize];
            self.turns_left ^= self.alternates;
            Some(entrance)
        })
    }
}

#[derive(Clone, Debug, Default)]
pub struct Strips {
    vertices: Vec<Vertex>,
    /// For each fan or strip, where it ends among the vertices, and which it is.
    ends: Vec<usize>,
    kinds: Vec<PrimitiveKind>,
    /// The corners of the triangles that are in neither.
    lone: Vec<Vertex>,
    is_taken: Vec<bool>,
}

impl Strips {
    /// The fans and the strips, and then all the other triangles as one primitive.
    pub fn iter(&self) -> impl Iterator<Item = Primitive<'_>> {
        let joined = self.kinds.iter().zip(runs(&self.vertices, &self.ends));
        let joined = joined.map(|(&kind, vertices)| Primitive { kind, vertices });
        let lone = Primitive {
            kind: PrimitiveKind::Triangles,
            vertices: &self.lone,
        };
        joined.chain((!self.lone.is_empty()).then_some(lone))
    }

    /// Joins `triangles` greedily. All before a seed are taken, so every course leaves it by its
    /// third side. The courses that are passed over are no longer, so this takes linear time.
    pub(super) fn join(&mut self, triangles: &[Triangle]) -> Result<(), Error> {
        self.vertices.renew(2 * triangles.len())?;
        self.lone.renew(3 * triangles.len())?;
        self.is_taken.renew(triangles.len())?;
        self.is_taken.resize(triangles.len(), false);
        self.ends.clear();
        self.kinds.clear();
        for (seed, triangle) in triangles.iter().enumerate() {
            if std::mem::replace(&mut self.is_taken[seed], true) {
                continue;
            }
            let (course, count) = self.longest_course(triangles, seed);
            if count < FEWEST_TRIANGLES {
                self.lone.extend(triangle.corners);
            } else {
                self.take(triangles, seed, course, count)?;
            }
        }
        Ok(())
    }

    /// With the number of its triangles.
    #[inline]
    fn longest_course(&self, triangles: &[Triangle], seed: usize) -> (Course, usize) {
        let mut longest = (COURSES[0], 1);
        for course in COURSES {
            let is_free = |triangle: usize| !self.is_taken[triangle];
            let mut count = 1 + course.follow(triangles, seed, is_free).count();
            if course.alternates && !course.turns_left {
                // OpenGL's strips turn left first. This one does from its far end, if it is odd.
                count -= 1 - count % 2;
            }
            if count > longest.1 {
                longest = (course, count);
            }
        }
        longest
    }

    fn take(
        &mut self,
        triangles: &[Triangle],
        seed: usize,
        course: Course,
        count: usize,
    ) -> Result<(), Error> {
        let start = self.vertices.len();
        let [a, b, c] = triangles[seed].corners;
        let (kind, first) = match (course.alternates, course.turns_left) {
            (false, true) => (PrimitiveKind::Fan, [a, b, c]),
            (false, false) => (PrimitiveKind::Fan, [c, b, a]),
            (true, true) => (PrimitiveKind::Strip, [b, c, a]),
            (true, false) => (PrimitiveKind::Strip, [b, a, c]),
        };
        self.vertices.extend(first);
        for entrance in course.follow(triangles, seed, |_| true).take(count - 1) {
            let triangle = entrance as usize / 3;
            self.is_taken[triangle] = true;
            self.vertices
                .push(triangles[triangle].corners[(entrance as usize + 2) % 3]);
        }
        if !course.turns_left {
            let centre = usize::from(kind == PrimitiveKind::Fan);
            self.vertices[start + centre..].reverse();
        }
        self.kinds.add(kind)?;
        self.ends.add(self.vertices.len()).map(drop)
    }
}
