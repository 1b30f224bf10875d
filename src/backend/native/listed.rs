//! A shape of GLU's in one of the driver's display lists.
//!
//! `GL_AUTO_NORMAL` and the program's own maps apply as they are when the list is called, and only
//! the driver's evaluators can go by that. So the list gets each Bézier patch as a map, and each
//! vertex of the mesh as a `glEvalCoord`.
#![forbid(unsafe_code)]

use super::client_arrays::record_polygon_state;
use super::maps::{DriverMaps, evaluate_at, load};
use crate::evaluator::{Arity, Kind, MapDefinition, ShapeMaps, Target};
use crate::host::gl;
use crate::immediate::Mode;
use crate::tokens::GL_EVAL_BIT;
use glurbs_core::tessellate::{MeshPatch, Primitive, PrimitiveKind};

/// Adds `patches`, whose vertices are at `parameters`, to the list that is being compiled.
pub fn record(
    maps: &mut DriverMaps,
    shape: &ShapeMaps,
    polygon_mode: u32,
    patches: &[MeshPatch],
    parameters: &[[f32; 2]],
) {
    // No attribute group holds control points. The list can only put back those of this moment.
    let displaced: Vec<_> = shape.targets().filter_map(|it| maps.saved(it)).collect();
    let state = record_polygon_state(Some(polygon_mode), GL_EVAL_BIT);
    // The program's own map of this kind would outrank one of three components.
    let arity = shape.arity;
    gl::Disable(
        Target {
            arity,
            kind: Kind::Vertex4,
        }
        .token(),
    );
    shape
        .targets()
        .for_each(|target| gl::Enable(target.token()));
    let mut coefficients = Vec::new();
    for patch in patches {
        let domain = [0, 1].map(|axis| [patch.rect.min[axis] as f32, patch.rect.max[axis] as f32]);
        if domain.iter().any(|[start, end]| start == end) {
            continue;
        }
        for target in shape.targets() {
            let Some(net) = patch.maps[target.kind.attribute().channel().index()] else {
                continue;
            };
            coefficients.clear();
            for point in net.points {
                coefficients.extend(&point.as_vec4().to_array()[..target.kind.components()]);
            }
            load(&MapDefinition {
                target,
                order: net.order,
                domain,
                coefficients: &coefficients,
            });
        }
        for primitive in &patch.primitives {
            evaluate(arity, primitive, parameters);
        }
    }
    drop(state);
    displaced.iter().for_each(|map| load(&map.definition()));
}

fn evaluate(arity: Arity, primitive: &Primitive, parameters: &[[f32; 2]]) {
    let mode = match primitive.kind {
        // Outlined, it then shows the diagonals that it has outside a list.
        PrimitiveKind::QuadStrip => Mode::TriangleStrip,
        PrimitiveKind::Fan => Mode::TriangleFan,
        PrimitiveKind::LineStrip => Mode::LineStrip,
    };
    gl::Begin(mode as u32);
    for &index in primitive.indices {
        evaluate_at(arity, parameters[index as usize]);
    }
    gl::End();
}
