//! The solid and the wire shapes.

use crate::app;
use crate::shape::mesh::{Mesh, Style};
use crate::shape::{draw, polyhedra, round, teapot};
use glam::DVec3;
use glow::HasContext;

/// `None` is a shape with too few divisions to exist.
fn draw(mesh: Option<Mesh>) {
    let Some(mesh) = mesh else { return };
    let shader = app::with_window(|window| (window.attributes, window.drawable.context.clone()))
        .filter(|(attributes, _)| attributes.position.is_some())
        .filter(|(_, context)| context.glow().version().major >= 3);
    match shader {
        Some((attributes, context)) => draw::with_attributes(&mesh, attributes, context.glow()),
        None => draw::with_fixed_pipeline(&mesh),
    }
}

/// An `index` of -1 is no attribute.
#[unsafe(no_mangle)]
extern "C" fn glutSetVertexAttribCoord3(index: i32) {
    app::with_window(|window| window.attributes.position = index.try_into().ok());
}

#[unsafe(no_mangle)]
extern "C" fn glutSetVertexAttribNormal(index: i32) {
    app::with_window(|window| window.attributes.normal = index.try_into().ok());
}

#[unsafe(no_mangle)]
extern "C" fn glutSetVertexAttribTexCoord2(index: i32) {
    app::with_window(|window| window.attributes.texture = index.try_into().ok());
}

/// Each row defines the two functions of a shape, from its mesh in a style.
macro_rules! shapes {
    ($($solid:ident, $wire:ident $parameters:tt => |$style:ident| $mesh:expr;)*) => {$(
        #[unsafe(no_mangle)]
        extern "C-unwind" fn $solid $parameters {
            let $style = Style::Solid;
            draw($mesh.into());
        }

        #[unsafe(no_mangle)]
        extern "C-unwind" fn $wire $parameters {
            let $style = Style::Wire;
            draw($mesh.into());
        }
    )*};
}

shapes! {
    glutSolidSphere, glutWireSphere(radius: f64, slices: i32, stacks: i32)
        => |style| round::sphere(style, radius as f32, slices, stacks);
    glutSolidCone, glutWireCone(radius: f64, height: f64, slices: i32, stacks: i32)
        => |style| round::cone(style, radius as f32, height as f32, slices, stacks);
    glutSolidCylinder, glutWireCylinder(radius: f64, height: f64, slices: i32, stacks: i32)
        => |style| round::cylinder(style, radius as f32, height as f32, slices, stacks);
    glutSolidTorus, glutWireTorus(tube: f64, ring: f64, sides: i32, rings: i32)
        => |style| round::torus(style, tube as f32, ring as f32, sides, rings);
    glutSolidCube, glutWireCube(side: f64)
        => |style| polyhedra::CUBE.mesh(style, side as f32);
    glutSolidTetrahedron, glutWireTetrahedron()
        => |style| polyhedra::TETRAHEDRON.mesh(style, 1.0);
    glutSolidOctahedron, glutWireOctahedron()
        => |style| polyhedra::OCTAHEDRON.mesh(style, 1.0);
    glutSolidDodecahedron, glutWireDodecahedron()
        => |style| polyhedra::DODECAHEDRON.mesh(style, 1.0);
    glutSolidIcosahedron, glutWireIcosahedron()
        => |style| polyhedra::ICOSAHEDRON.mesh(style, 1.0);
    glutSolidRhombicDodecahedron, glutWireRhombicDodecahedron()
        => |style| polyhedra::RHOMBIC_DODECAHEDRON.mesh(style, 1.0);
    glutSolidSierpinskiSponge,
    glutWireSierpinskiSponge(levels: i32, centre: Option<&[f64; 3]>, scale: f64)
        => |style| {
            let centre = DVec3::from(centre.copied().unwrap_or_default());
            polyhedra::sponge(style, levels, centre.as_vec3(), scale as f32)
        };
    glutSolidTeapot, glutWireTeapot(size: f64)
        => |style| teapot::teapot(style, size as f32);
}
