//! One map, and the targets that name them.

use crate::gl_error::{GlError, GlResult, require};
use crate::immediate::Attribute;
use crate::tokens::{GL_COEFF, GL_DOMAIN, GL_MAP1_COLOR_4, GL_MAP2_COLOR_4, GL_ORDER};
use glam::DVec4;
use glurbs_core::geometry::{MAX_ORDER, NormalScale, Patch};
use std::sync::atomic::{AtomicU64, Ordering};

/// Whether a map has one parameter or two.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Arity {
    #[default]
    Curve,
    Surface,
}

impl Arity {
    /// The number of parameters.
    pub fn axes(self) -> usize {
        self as usize + 1
    }
}

/// What a map gives, in the order of the tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Color4,
    Index,
    Normal,
    TexCoord1,
    TexCoord2,
    TexCoord3,
    TexCoord4,
    Vertex3,
    Vertex4,
}

impl Kind {
    pub const ALL: [Self; 9] = {
        use Kind::*;
        [
            Color4, Index, Normal, TexCoord1, TexCoord2, TexCoord3, TexCoord4, Vertex3, Vertex4,
        ]
    };

    /// The values in a control point.
    pub fn components(self) -> usize {
        [4, 1, 3, 1, 2, 3, 4, 3, 4][self as usize]
    }

    #[inline]
    pub fn attribute(self) -> Attribute {
        match self {
            Self::Color4 => Attribute::Color,
            Self::Index => Attribute::ColorIndex,
            Self::Normal => Attribute::Normal,
            Self::TexCoord1 | Self::TexCoord2 | Self::TexCoord3 | Self::TexCoord4 => {
                Attribute::TexCoord
            }
            Self::Vertex3 | Self::Vertex4 => Attribute::Position,
        }
    }

    /// A control point from its components, padded as OpenGL pads them.
    #[inline]
    pub fn point(self, component: impl Fn(usize) -> f64) -> DVec4 {
        let or = |index: usize, padding: f64| {
            if index < self.components() {
                component(index)
            } else {
                padding
            }
        };
        DVec4::new(component(0), or(1, 0.0), or(2, 0.0), or(3, 1.0))
    }
}

/// One of the eighteen maps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Target {
    pub arity: Arity,
    pub kind: Kind,
}

impl Target {
    const FIRST_TOKENS: [u32; 2] = [GL_MAP1_COLOR_4, GL_MAP2_COLOR_4];

    #[inline]
    pub fn from_token(token: u32) -> Option<Self> {
        [Arity::Curve, Arity::Surface]
            .into_iter()
            .find_map(|arity| {
                let kind = *Kind::ALL
                    .get(token.wrapping_sub(Self::FIRST_TOKENS[arity as usize]) as usize)?;
                Some(Self { arity, kind })
            })
    }

    pub fn token(self) -> u32 {
        Self::FIRST_TOKENS[self.arity as usize] + self.kind as u32
    }
}

/// A valid `glMap` call, whose control points are still in the program's memory.
pub struct MapCall<'a> {
    pub target: Target,
    pub order: [usize; 2],
    pub domain: [[f32; 2]; 2],
    /// Appends the coefficients.
    pub gather: &'a dyn Fn(&mut Vec<f32>),
}

impl MapCall<'_> {
    /// Copies the control points into `buffer`. They can be 14 kB, too much for a program's stack.
    pub fn read<'a>(&self, buffer: &'a mut Vec<f32>) -> MapDefinition<'a> {
        buffer.clear();
        (self.gather)(buffer);
        MapDefinition {
            target: self.target,
            order: self.order,
            domain: self.domain,
            coefficients: buffer,
        }
    }
}

/// All that defines a map. Each order is between 1 and [`MAX_ORDER`].
#[derive(PartialEq)]
pub struct MapDefinition<'a> {
    pub target: Target,
    pub order: [usize; 2],
    /// The two ends in u, and in v.
    pub domain: [[f32; 2]; 2],
    /// The components of the control points, u-major and tightly packed.
    pub coefficients: &'a [f32],
}

/// A Bézier patch over a rectangle. A curve has order 1 in v.
#[derive(Clone, Debug)]
pub struct Map {
    order: [usize; 2],
    /// The two ends in u, and in v.
    domain: [[f32; 2]; 2],
    points: Vec<DVec4>,
    normal_scale: NormalScale,
    weighted: bool,
    /// Different for different contents, among all maps.
    revision: u64,
}

impl Map {
    pub fn initial(kind: Kind) -> Self {
        let point = match kind {
            Kind::Color4 => DVec4::ONE,
            Kind::Index => DVec4::X + DVec4::W,
            Kind::Normal => DVec4::Z + DVec4::W,
            _ => DVec4::W,
        };
        Self {
            order: [1, 1],
            domain: [[0.0, 1.0]; 2],
            points: vec![point],
            normal_scale: NormalScale::default(),
            weighted: false,
            revision: kind as u64,
        }
    }

    /// Checks the ends, stride and order that `glMap` got for one axis.
    pub fn check_axis(kind: Kind, [start, end]: [f32; 2], stride: i32, order: i32) -> GlResult {
        require(
            start != end
                && (1..=MAX_ORDER as i32).contains(&order)
                && stride >= kind.components() as i32,
            GlError::InvalidValue,
        )
    }

    pub fn new(definition: &MapDefinition) -> Self {
        let mut map = Self::initial(definition.target.kind);
        map.define(definition);
        map
    }

    #[inline]
    pub fn define(&mut self, definition: &MapDefinition) {
        static NEXT_REVISION: AtomicU64 = AtomicU64::new(Kind::ALL.len() as u64);
        let kind = definition.target.kind;
        let points = definition.coefficients.chunks_exact(kind.components());
        self.revision = NEXT_REVISION.fetch_add(1, Ordering::Relaxed);
        self.order = definition.order;
        self.domain = definition.domain;
        self.points.clear();
        self.points
            .extend(points.map(|point| kind.point(|k| point[k].into())));
        self.weighted = self.points.iter().any(|point| point.w != 1.0);
        self.normal_scale = self.patch().normal_scale();
    }

    #[inline]
    pub fn patch(&self) -> Patch<'_> {
        Patch {
            order: self.order,
            points: &self.points,
        }
    }

    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub fn domain(&self) -> [[f32; 2]; 2] {
        self.domain
    }

    pub fn normal_scale(&self) -> &NormalScale {
        &self.normal_scale
    }

    /// Whether the fourth component is anything but 1.
    pub fn is_weighted(&self) -> bool {
        self.weighted
    }

    /// Where `parameter` lies between the ends of an axis, from 0 to 1.
    #[inline]
    pub fn local(&self, axis: usize, parameter: f64) -> f64 {
        let [start, end] = self.domain[axis].map(f64::from);
        (parameter - start) / (end - start)
    }

    /// The answer of `glGetMap`, if this is the map of `target`.
    pub fn query(&self, target: Target, query: u32) -> GlResult<Vec<f64>> {
        let axes = target.arity.axes();
        match query {
            GL_COEFF => Ok(self
                .points
                .iter()
                .flat_map(|point| point.to_array().into_iter().take(target.kind.components()))
                .collect()),
            GL_ORDER => Ok(self.order[..axes]
                .iter()
                .map(|&order| order as f64)
                .collect()),
            GL_DOMAIN => Ok(self.domain[..axes]
                .as_flattened()
                .iter()
                .map(|&end| end.into())
                .collect()),
            _ => Err(GlError::InvalidEnum),
        }
    }
}
