//! Pop-up menus. They are painted without OpenGL, on surfaces of their own, so they touch neither
//! the program's state nor its picture.

mod layout;
pub mod model;
mod picture;
pub mod session;
