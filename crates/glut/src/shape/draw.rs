//! Handing a mesh to OpenGL.

use super::mesh::{Mesh, Vertex};
use crate::gl;
use glow::HasContext;
use std::mem::offset_of;

/// The attributes of the program's own shader that the shapes go to.
#[derive(Clone, Copy, Debug, Default)]
pub struct Attributes {
    pub position: Option<u32>,
    pub normal: Option<u32>,
    pub texture: Option<u32>,
}

/// Draws in immediate mode, which no array or buffer of the program's can disturb, and which a
/// display list records. The current normal and texture coordinates are put back.
pub fn with_fixed_pipeline(mesh: &Mesh) {
    // Mesa 22 notes a change of colour or material only when asked for a current value. Noted under
    // this push, it would be missed by the program's own pop.
    // SAFETY: there is room for a normal.
    unsafe { gl::glGetFloatv(gl::CURRENT_NORMAL, [0.0; 3].as_mut_ptr()) };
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

/// Draws from a buffer and a vertex array of its own, and puts the program's back. `glow` belongs
/// to the current context, which has version 3 or later.
pub fn with_attributes(mesh: &Mesh, attributes: Attributes, glow: &glow::Context) {
    let texture = attributes.texture.filter(|_| mesh.is_textured);
    let layout = [
        (attributes.position, 3, offset_of!(Vertex, position)),
        (attributes.normal, 3, offset_of!(Vertex, normal)),
        (texture, 2, offset_of!(Vertex, texture)),
    ];
    let stride = size_of::<Vertex>() as i32;
    // SAFETY: the context is current, and every draw lies within the buffer.
    unsafe {
        let (Ok(array), Ok(buffer)) = (glow.create_vertex_array(), glow.create_buffer()) else {
            return;
        };
        let outer_array = glow.get_parameter_vertex_array(glow::VERTEX_ARRAY_BINDING);
        let outer_buffer = glow.get_parameter_buffer(glow::ARRAY_BUFFER_BINDING);
        glow.bind_vertex_array(Some(array));
        glow.bind_buffer(glow::ARRAY_BUFFER, Some(buffer));
        let bytes = bytemuck::cast_slice(&mesh.vertices);
        glow.buffer_data_u8_slice(glow::ARRAY_BUFFER, bytes, glow::STREAM_DRAW);
        for (index, size, offset) in layout {
            let Some(index) = index else { continue };
            glow.enable_vertex_attrib_array(index);
            glow.vertex_attrib_pointer_f32(index, size, glow::FLOAT, false, stride, offset as i32);
        }
        for primitive in &mesh.primitives {
            let vertices = &primitive.vertices;
            glow.draw_arrays(primitive.mode, vertices.start as i32, vertices.len() as i32);
        }
        glow.bind_vertex_array(outer_array);
        glow.bind_buffer(glow::ARRAY_BUFFER, outer_buffer);
        glow.delete_vertex_array(array);
        glow.delete_buffer(buffer);
    }
}
