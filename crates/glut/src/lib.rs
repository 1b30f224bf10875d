//! GLUT on winit and glutin: one window, on X11 or Wayland, with a context of any profile.
//!
//! It calls OpenGL through the symbols of libglurbs, which the program links beside it.
#![allow(non_snake_case)]

mod app;
mod capi;
mod fatal;
mod front_buffer;
mod gl;
mod input;
mod main_loop;
mod pointer;
mod teapot;
mod window;
