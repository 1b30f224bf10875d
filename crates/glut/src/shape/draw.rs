//! Handing a mesh to OpenGL.

use super::mesh::Mesh;
use crate::gl;

/// Draws in immediate mode, which no array or buffer of the program's can disturb, and which a
/// display list records. The current normal and texture coordinates are put back.
pub fn with_fixed_pipeline(mesh: &Mesh) {
    gl::glPushAttrib(gl::CURRENT_BIT);
    for primitive in &mesh.primitives {
        gl::glBegin(primitive.mode);
        for vertex in &mesh.vertices[primitive.vertices.clone()] {
            if mesh.is_textured {
                gl::glTexCoord2f(vertex.texture.x, vertex.texture.y);
            }
            gl::glNormal3f(vertex.normal.x, vertex.normal.y, vertex.normal.z);
            gl::glVertex3f(vertex.position.x, vertex.position.y, vertex.position.z);
        }
        gl::glEnd();
    }
    gl::glPopAttrib();
}
