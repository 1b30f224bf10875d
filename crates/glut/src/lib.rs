//! GLUT on winit and glutin: one window, on X11 or Wayland, with a context of any profile.
//!
//! It calls OpenGL through the symbols of libglurbs, which the program links beside it.
#![allow(non_snake_case, non_upper_case_globals)]

mod app;
mod capi;
mod context;
mod events;
mod fatal;
mod font;
mod gl;
mod pointer;
mod shape;
mod window;
