//! GLUT on winit and glutin: one window, on X11 or Wayland, with a context of any profile.
//!
//! It calls OpenGL through the symbols of libglurbs, which the program links beside it.
#![allow(non_snake_case)]

mod app;
mod capi;
mod front_buffer;
mod gl;
mod input;
mod main_loop;
mod teapot;
mod window;

/// Says in one line why the program cannot go on, and ends it. GLUT has no other way to fail.
fn fatal(reason: impl std::fmt::Display) -> ! {
    eprintln!("glurbs-glut: {reason}");
    std::process::exit(1);
}
