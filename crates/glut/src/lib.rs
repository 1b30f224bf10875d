//! GLUT on winit and glutin: windows on X11 or Wayland, with contexts of any profile.
//!
//! It calls OpenGL through the symbols of libglurbs, which the program links beside it.
//!
//! ```text
//! capi -> events -> app -> menu   -> font
//!      -> shape         -> window -> context
//!                                 -> system: X11 | Wayland
//! ```
#![allow(non_snake_case, non_upper_case_globals)]

mod agenda;
mod app;
mod capi;
mod context;
mod events;
mod font;
mod gl;
mod ids;
mod menu;
mod plane;
mod report;
mod settings;
mod shape;
mod system;
mod window;
