//! A control net in the pool.
//!
//! ```text
//! texel 0      the centre
//! texel 1      the rectangle of the domain that the unit square stands for
//! texel 2      spans in u, spans in v, columns, 32 times the order in u plus that in v
//! each span    its range of places and its first row or column; its knots. Those in u come first.
//! each point   wx, wy, wz, w
//! ```
//!
//! Points are relative to the centre, so that single precision is spent on the face rather than on
//! its distance from the origin. The greatest weight is 1.
#![forbid(unsafe_code)]

use super::texels::{Block, Pool};
use crate::gl_error::GlResult;
use glam::{DVec3, DVec4};
use glurbs_core::geometry::Rect;
use glurbs_core::tessellate::retained::Net;

const HEADER: usize = 3;

pub fn write(net: &Net, rect: Rect, centre: DVec3, block: &mut Block, pool: &mut Pool) -> GlResult {
    let [across, along] = &net.spans;
    let first_point = HEADER + 2 * (across.len() + along.len());
    let texels = pool.write(block, first_point + net.points.len())?;
    let centre = centre.as_vec3().extend(0.0);
    let orders = 32 * net.order[0] + net.order[1];
    texels[0] = centre.into();
    texels[1] = DVec4::from((rect.min, rect.max)).as_vec4().into();
    texels[2] = [across.len(), along.len(), net.columns, orders].map(|size| size as f32);
    let (pairs, _) = texels[HEADER..].as_chunks_mut();
    for (pair, span) in pairs.iter_mut().zip(across.iter().chain(along)) {
        let [start, end] = span.range;
        *pair = [[start, end, span.first as f32, 0.0], span.knots];
    }
    let heavier = |most: f64, point: &DVec4| if point.w > most { point.w } else { most };
    let unit = net.points.iter().fold(0.0, heavier).recip();
    for (texel, &point) in texels[first_point..].iter_mut().zip(&net.points) {
        *texel = ((point - centre.as_dvec4() * point.w) * unit)
            .as_vec4()
            .into();
    }
    Ok(())
}
