//! Quadrics on the driver's fixed pipeline.
#![forbid(unsafe_code)]

use super::client_arrays::ClientArrays;
use crate::glu::quadric::{Call, Loan, Quadric};
use crate::host::{Version, gl, guard};
use crate::immediate::Attribute;

/// With fewer slices times stacks, Mesa takes the calls sooner than the library could save and
/// restore the client arrays. It also joins such calls with those around them.
const FEWEST_BATCHED: u32 = 96;

/// Whether [`send_quadric`] is the faster way.
#[inline]
pub fn is_small_quadric(quadric: &Quadric) -> bool {
    quadric.layout.slices * quadric.layout.stacks < FEWEST_BATCHED
}

/// Draws vertex by vertex. That takes no query, and is right in any state of the driver.
#[inline(never)]
pub fn send_quadric(quadric: &Quadric) {
    let Some(mesh) = guard(|| Loan::of(quadric)) else {
        return;
    };
    // The driver may call the program's debug callback, which may throw. So this is not guarded.
    mesh.replay(|call| match call {
        Call::Begin(mode) => gl::Begin(mode as u32),
        Call::Give(Attribute::Normal, normal) => gl::Normal3fv(normal),
        Call::Give(Attribute::TexCoord, texcoord) => gl::TexCoord2fv(texcoord),
        Call::Give(_, position) => gl::Vertex3fv(position),
        Call::End => gl::End(),
    });
    mesh.give_back();
}

/// Whether separate triangles would draw as fans and strips of quads do.
fn admits_triangles(version: Version) -> bool {
    gl::integers(gl::POLYGON_MODE) == [gl::FILL as i32; 2]
        && (version < (3, 2) || gl::name(gl::PROVOKING_VERTEX) != gl::FIRST_VERTEX_CONVENTION)
}

/// Draws in batches, outside a display list.
pub(super) fn draw(arrays: &mut ClientArrays, version: Version, quadric: &Quadric) {
    let mut mesh = Loan::of(quadric);
    mesh.inherit_normal(|| gl::floats(gl::CURRENT_NORMAL));
    let [normal, texcoord] = mesh.last_values();
    normal.iter().for_each(gl::Normal3fv);
    texcoord.iter().for_each(gl::TexCoord2fv);
    mesh.draw(
        || admits_triangles(version),
        |batch| arrays.draw(batch, None, false),
    );
    mesh.give_back();
}
