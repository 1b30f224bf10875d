//! The GLUT library, on X11 and Wayland.

#[path = "../support/mod.rs"]
mod support;

mod drawing;
mod editor;
mod menus;
mod program;
mod screen;
mod windows;
