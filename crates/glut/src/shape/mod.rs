//! The stock shapes. Each has the place, the size and the turn that freeglut gives it, as read
//! from OpenGL's feedback.

pub mod draw;
pub mod mesh;
pub mod polyhedra;
pub mod round;
pub mod teapot;
